//! Errors and panics as JavaScript gets them.

use std::{cell::Cell, io};

use netatlas_model::{
    Error,
    message::{Literal, Message, Setting},
    request::Group,
};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

pub type Result<T, E = Failure> = std::result::Result<T, E>;

/// It is thrown as an `Error` that has JavaScript's names for the options, and a [`Fault`] as its `fault`.
pub struct Failure(JsValue);

/// What the page needs to word an error in its own way.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Fault {
    message: Message,
    /// Whether the command would have room for the input.
    is_too_large: bool,
}

/// As a program gives them.
pub fn as_keys(settings: &[Setting]) -> String {
    let key = |Setting { key, value }: &Setting| {
        let name = match key.group() {
            Group::Files => "a second file".to_owned(),
            Group::Roles => format!("roles.{}", key.name()),
            _ => key.name().to_owned(),
        };
        match value {
            None => name,
            Some(Literal::Switch(is_on)) => format!("{name}: {is_on}"),
            Some(Literal::Choice(text) | Literal::Text(text)) => format!("{name}: {text:?}"),
        }
    };
    Vec::from_iter(settings.iter().map(key)).join(", ")
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let fault = Fault { message: error.message(), is_too_large: error.is_too_large() };
        let thrown = js_sys::Error::new(&fault.message.worded(as_keys));
        _ = js_sys::Reflect::set(
            &thrown,
            &"fault".into(),
            &serde_wasm_bindgen::to_value(&fault).unwrap_or_default(),
        );
        Self(thrown.into())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Error::new(error.to_string()).into()
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Error::new(error.to_string()).into()
    }
}

impl From<serde_wasm_bindgen::Error> for Failure {
    fn from(error: serde_wasm_bindgen::Error) -> Self {
        Self(error.into())
    }
}

impl From<JsValue> for Failure {
    fn from(thrown: JsValue) -> Self {
        Self(thrown)
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

thread_local!(static LAST_PANIC: Cell<Option<&'static str>> = const { Cell::new(None) });

#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        LAST_PANIC.set(Some(if netatlas_read::is_unpacking() { "workbook" } else { "bug" }));
        web_sys::console::error_1(&panic.to_string().into());
    }));
}

/// A panic ends in the same trap as a lack of memory does. This tells, once, the cause of the last.
#[wasm_bindgen(js_name = lastPanic, unchecked_return_type = "'workbook' | 'bug' | undefined")]
pub fn last_panic() -> Option<String> {
    LAST_PANIC.take().map(str::to_owned)
}
