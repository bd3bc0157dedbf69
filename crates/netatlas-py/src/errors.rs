use std::io;

use pyo3::{PyErr, exceptions::PyValueError};

/// The fitting `OSError` if the system refused, and a `ValueError` for bad input.
pub fn exception(error: anyhow::Error) -> PyErr {
    let message = format!("{error:#}");
    match error.downcast_ref().map(io::Error::kind) {
        None | Some(io::ErrorKind::InvalidInput) => PyValueError::new_err(message),
        Some(kind) => io::Error::new(kind, message).into(),
    }
}
