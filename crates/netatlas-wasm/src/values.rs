//! Values on their way to and from JavaScript.

use js_sys::Function;
use netatlas::Request;
use netatlas_model::{Key, request::Group};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;
use wasm_bindgen::prelude::*;

use crate::failure::Result;

pub type Answer = Result<JsValue>;

/// Options by their names.
pub type Members = serde_json::Map<String, Value>;

pub fn answer(value: impl Serialize) -> Answer {
    Ok(serde_wasm_bindgen::to_value(&value)?)
}

/// A listener that fails is no reason to lose the map.
pub fn tell(listener: &Function, news: impl Serialize) {
    if let Ok(news) = answer(news) {
        let _ = listener.call1(&JsValue::UNDEFINED, &news);
    }
}

/// By way of JSON, since serde-wasm-bindgen looks only at the keys that it expects, and so would refuse no others.
pub fn given<T: DeserializeOwned>(value: JsValue) -> Result<T> {
    Ok(serde_json::from_value(without_undefined(serde_wasm_bindgen::from_value(value)?))?)
}

/// A member that is `undefined` or `null` is not given.
fn without_undefined(mut value: Value) -> Value {
    if let Value::Object(members) = &mut value {
        members.retain(|_, member| !member.is_null());
        members.values_mut().for_each(|member| *member = without_undefined(member.take()));
    }
    value
}

/// The options of one group. Those of a layout have the roles within them.
pub fn settings(mut members: Members, group: Group) -> Result<Vec<(Key, Value)>> {
    let roles = (group == Group::Options).then(|| members.remove("roles")).flatten();
    let roles = roles.map(serde_json::from_value).transpose()?.unwrap_or_default();
    Ok([Request::settings(members, &[group])?, Request::settings(roles, &[Group::Roles])?].concat())
}

/// A request that has only the options of one group.
pub fn request_of(options: JsValue, group: Group) -> Result<Request> {
    Ok(Request::from_settings(&settings(given(options)?, group)?)?)
}
