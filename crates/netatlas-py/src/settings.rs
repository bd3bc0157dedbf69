use pyo3::{PyResult, exceptions::PyValueError};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};

/// Reads a JSON object whose members are all optional. An error names the member that is wrong.
pub fn parse<T: DeserializeOwned>(text: &str) -> PyResult<T> {
    let invalid = |error: serde_json::Error| PyValueError::new_err(error.to_string());
    let members: Map<String, Value> = serde_json::from_str(text).map_err(invalid)?;
    for (name, value) in &members {
        T::deserialize(json!({ name: value }))
            .map_err(|error| PyValueError::new_err(format!("{name}: {error}")))?;
    }
    T::deserialize(Value::Object(members)).map_err(invalid)
}
