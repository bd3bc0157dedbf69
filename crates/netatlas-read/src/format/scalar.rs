//! Values whose type the format states, so that `2.50` and `1e3` are known to be numbers.

use serde_json::Value;

use crate::cell;

pub fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// What is no number after all stays text, and so does a whole number that would lose digits.
pub fn number(text: &str) -> Value {
    let text = text.trim();
    match text.parse::<i128>() {
        Ok(whole) => cell::value(&whole.to_string()),
        Err(_) => finite(text).map_or_else(|| text.into(), Value::from),
    }
}

/// What is neither true nor false stays text.
pub fn boolean(text: &str) -> Value {
    match text.trim().to_ascii_lowercase().as_str() {
        "true" | "1" => true.into(),
        "false" | "0" => false.into(),
        _ => text.into(),
    }
}
