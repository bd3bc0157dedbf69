//! `netatlas._native`. It speaks in ids and JSON; the package in `python/` makes that Python's own.

mod errors;
mod job;
mod map;
mod settings;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use netatlas_cli::bundles;
    use pyo3::{prelude::*, types::PyBytes};

    #[pymodule_export]
    use crate::map::Map;
    use crate::{errors::exception, job, settings};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        netatlas_cli::hush_damaged_workbooks();
        Ok(())
    }

    /// The `extras` are the request's assignments and its frame's ends, as JSON.
    #[pyfunction]
    fn build(
        files: Vec<(String, Bound<'_, PyBytes>)>,
        keywords: &str,
        extras: &str,
        reset: bool,
        like: Option<Py<Map>>,
        threads: u8,
        progress: &Bound<'_, PyAny>,
    ) -> PyResult<Map> {
        let mut request = settings::request(keywords)?;
        request.reset = reset;
        (request.assignments, request.frame_ends) = serde_json::from_str(extras).map_err(exception)?;
        // Copies, since a job that was given up may outlive the interpreter.
        let files: Vec<_> =
            files.into_iter().map(|(name, bytes)| (name, bytes.as_bytes().to_vec())).collect();
        Map::made(threads, progress, move |report| {
            let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
            request.make(request.read(&files)?, like.as_ref().map(|like| &like.get().0), report)
        })
    }

    #[pyfunction]
    fn load(py: Python<'_>, name: String, bytes: &[u8]) -> PyResult<Map> {
        let bytes = bytes.to_vec();
        job::run(py, 0, move |_| Ok(netatlas::Map::from_json(&name, &bytes)?), |_| Ok(())).map(Map)
    }

    #[pyfunction]
    fn run_command(py: Python<'_>, command_line: Vec<OsString>) -> u8 {
        py.detach(|| netatlas_cli::run(command_line))
    }

    #[pyfunction]
    fn widget_part(name: &str) -> Option<&'static [u8]> {
        bundles::WIDGET.into_iter().find_map(|(own, bytes)| (own == name).then_some(bytes))
    }
}
