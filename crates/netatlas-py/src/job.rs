//! Long work on threads of its own, so that Python stays free and Ctrl-C answers at once.

use std::{
    panic, process,
    sync::{
        Mutex, PoisonError,
        mpsc::{self, RecvTimeoutError},
    },
    time::Duration,
};

use netatlas::Progress;
use pyo3::{exceptions::PyRuntimeError, prelude::*};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::errors::exception;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// As much as the command's main thread has.
const STACK_SIZE: usize = 8 << 20;

enum News<T> {
    Progress(Progress),
    Done(anyhow::Result<T>),
}

/// The global pool would have no threads in a process that `multiprocessing` has forked.
fn new_pool(threads: u8) -> PyResult<ThreadPool> {
    let builder = ThreadPoolBuilder::new().num_threads(threads.into()).stack_size(STACK_SIZE);
    builder.panic_handler(drop).build().map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

/// Does work to its end, on threads of this process. Ctrl-C waits for it, and so leaves no file half-written.
pub fn finish<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    // A forked process has its parent's pool without the threads, and can neither use it nor drop it.
    static POOL: Mutex<Option<(u32, &'static ThreadPool)>> = Mutex::new(None);
    let pool = {
        let mut known = POOL.lock().unwrap_or_else(PoisonError::into_inner);
        match *known {
            Some((owner, pool)) if owner == process::id() => pool,
            _ => known.insert((process::id(), Box::leak(Box::new(new_pool(0)?)))).1,
        }
    };
    Ok(py.detach(|| pool.install(work)))
}

/// Waits for `work`, and hands its progress to `show` on this thread. If that or a signal handler raises,
/// this returns at once, and the work unwinds at its next report.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: u8,
    work: impl FnOnce(&mut dyn FnMut(Progress)) -> anyhow::Result<T> + Send + 'static,
    mut show: impl FnMut(Progress) -> PyResult<()>,
) -> PyResult<T> {
    let pool = new_pool(threads)?;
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
