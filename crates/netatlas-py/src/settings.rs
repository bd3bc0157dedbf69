//! Keyword arguments, which arrive as JSON.

use netatlas::Request;
use netatlas_model::request::Group;
use pyo3::{PyResult, exceptions::PyValueError};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};

use crate::errors::exception;

pub fn request(keywords: &str) -> PyResult<Request> {
    let groups = [Group::ReadOptions, Group::Options, Group::Roles, Group::Presentation];
    let settings = Request::settings(serde_json::from_str(keywords).map_err(exception)?, &groups);
    settings.and_then(|settings| Request::from_settings(&settings)).map_err(exception)
}

/// Those of a route or a picture, which are all optional. An error names the one that is wrong.
pub fn parse<T: DeserializeOwned>(keywords: &str) -> PyResult<T> {
    let members: Map<String, Value> = serde_json::from_str(keywords).map_err(exception)?;
    for (name, value) in &members {
        T::deserialize(json!({ name: value }))
            .map_err(|error| PyValueError::new_err(format!("{name}: {error}")))?;
    }
    T::deserialize(Value::Object(members)).map_err(exception)
}
