use std::io;

use netatlas_model::message::{Literal, Setting};
use pyo3::{PyErr, exceptions::PyValueError};

/// The fitting `OSError` if the system refused, and a `ValueError` for bad input.
pub fn exception(error: impl Into<anyhow::Error>) -> PyErr {
    let error = error.into();
    let message = netatlas_cli::worded(&error, as_keywords);
    match error.downcast_ref().map(io::Error::kind) {
        None | Some(io::ErrorKind::InvalidInput) => PyValueError::new_err(message),
        Some(kind) => io::Error::new(kind, message).into(),
    }
}

/// As Python has them.
pub fn as_keywords(settings: &[Setting]) -> String {
    let keyword = |Setting { key, value }: &Setting| match value {
        None => format!("{}=", key.name()),
        Some(Literal::Switch(is_on)) => format!("{}={}", key.name(), if *is_on { "True" } else { "False" }),
        Some(Literal::Choice(text) | Literal::Text(text)) => format!("{}={text:?}", key.name()),
    };
    Vec::from_iter(settings.iter().map(keyword)).join(", ")
}
