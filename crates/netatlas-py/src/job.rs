//! Long work on threads of its own, so that Python stays free and Ctrl-C answers at once.

use std::{
    panic,
    sync::mpsc::{self, RecvTimeoutError},
    time::Duration,
};

use netatlas::Progress;
use pyo3::{exceptions::PyRuntimeError, prelude::*};

use crate::errors::exception;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// As much as the command's main thread has.
const STACK_SIZE: usize = 8 << 20;

enum News<T> {
    Progress(Progress),
    Done(anyhow::Result<T>),
}

/// Waits for `work`, and hands its progress to `show` on this thread. If that or a signal handler raises,
/// this returns at once, and the work unwinds at its next report.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: u8,
    work: impl FnOnce(&mut dyn FnMut(Progress)) -> anyhow::Result<T> + Send + 'static,
    mut show: impl FnMut(Progress) -> PyResult<()>,
) -> PyResult<T> {
    // The global pool would have no threads in a process that `multiprocessing` has forked.
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads.into())
        .stack_size(STACK_SIZE)
        .panic_handler(drop)
        .build()
        .map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    let (sender, mut receiver) = mpsc::channel();
    pool.spawn(move || {
        // Unlike `panic!`, this prints nothing.
        let tell = |news| sender.send(news).unwrap_or_else(|_| panic::resume_unwind(Box::new(())));
        tell(News::Done(work(&mut |progress| tell(News::Progress(progress)))));
    });
    loop {
        py.check_signals()?;
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(News::Progress(progress)) => show(progress)?,
            Ok(News::Done(outcome)) => return outcome.map_err(exception),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("netatlas met a bug of its own; see standard error"));
            }
        }
    }
}
