//! `netatlas._native`. It speaks in ids and JSON; the package in `python/` makes that Python's own.

mod errors;
mod job;
mod map;
mod settings;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use netatlas_cli::{Content, bundles};
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::map::Map;
    use crate::{errors::exception, job, settings};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        netatlas_cli::hush_readers();
        Ok(())
    }

    #[pyfunction]
    #[expect(clippy::too_many_arguments, reason = "they are Python's")]
    fn build(
        files: Vec<(String, Bound<'_, pyo3::types::PyBytes>)>,
        reading: &str,
        assignments: &str,
        options: &str,
        presentation: &str,
        like: Option<Py<Map>>,
        threads: u8,
        progress: &Bound<'_, PyAny>,
    ) -> PyResult<Map> {
        let names_layout = settings::parse::<serde_json::Value>(options)?.get("layout").is_some();
        let (reading, mut options) =
            (settings::parse(reading)?, settings::parse::<netatlas::Options>(options)?);
        let presentation = settings::parse(presentation)?;
        let assignments: Vec<netatlas::Assignment> =
            serde_json::from_str(assignments).map_err(|error| exception(error.into()))?;
        // Copies, since a job that was given up may outlive the interpreter.
        let files: Vec<_> =
            files.into_iter().map(|(name, bytes)| (name, bytes.as_bytes().to_vec())).collect();
        let lay_out = move |report: &mut dyn FnMut(_)| {
            let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
            let mut content = Content::read(&files, &reading)?;
            if !names_layout {
                options.layout = content.usual_layout();
            }
            if !assignments.is_empty() {
                let mut network = content.into_network();
                assignments.into_iter().try_for_each(|assignment| network.assign(assignment))?;
                content = Content::Network(network);
            }
            content.into_map(options, like.as_ref().map(|like| &like.get().0), &presentation, report)
        };
        let show = |step: netatlas::Progress| progress.call1((step.stage.to_string(), step.done)).map(drop);
        job::run(progress.py(), threads, lay_out, show).map(Map)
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
