//! Tells the kinds of JSON apart, and holds what their readers share.

use std::{borrow::Cow, collections::BTreeMap};

use serde::{Deserialize, Deserializer, de::IgnoredAny};
use serde_json::error::Category;

use super::{elk, gromet, node_link};
use crate::{Error, Network, Result};

pub fn read(text: &str) -> Result<Network> {
    let text = without_non_finite_numbers(text);
    reader(&text)?(&text)
}

/// Goes by the keys of the outermost object.
fn reader(text: &str) -> Result<fn(&str) -> Result<Network>> {
    // This spares nearly all large files a second parse.
    let may_nest = [r#""children""#, r#""fn""#].iter().any(|key| text.contains(key));
    if !may_nest || !text.trim_start().starts_with('{') {
        return Ok(node_link::read);
    }
    let outline: BTreeMap<String, IgnoredAny> = parse(text)?;
    let has = |wanted: &str| outline.keys().any(|key| key.eq_ignore_ascii_case(wanted));
    Ok(if ["nodes", "links", "elements", "reactions"].into_iter().any(has) {
        node_link::read
    } else if has("children") {
        elk::read
    } else if has("fn") || has("modules") {
        gromet::read
    } else {
        node_link::read
    })
}

pub fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T> {
    serde_json::from_str(text).map_err(located)
}

/// For a field that may be null where it is empty.
pub fn or_empty<'a, D: Deserializer<'a>, T: Deserialize<'a> + Default>(field: D) -> Result<T, D::Error> {
    Option::deserialize(field).map(Option::unwrap_or_default)
}

/// Python writes `NaN` and `Infinity`, which are not JSON, mostly for missing values. They become null.
fn without_non_finite_numbers(text: &str) -> Cow<'_, str> {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text.into();
    }
    let mut repaired = Cow::Borrowed("");
    let (mut copied, mut position, mut in_string) = (0, 0, false);
    while let Some(rest @ [byte, ..]) = text.as_bytes().get(position..) {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => position += 1,
            b'N' | b'I' | b'-' if !in_string => {
                let mut words = ["NaN", "Infinity", "-Infinity"].into_iter();
                if let Some(word) = words.find(|word| rest.starts_with(word.as_bytes())) {
                    repaired.to_mut().extend([&text[copied..position], "null"]);
                    copied = position + word.len();
                    position = copied - 1;
                }
            }
            _ => {}
        }
        position += 1;
    }
    repaired + &text[copied..]
}

pub fn located(error: serde_json::Error) -> Error {
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    let cause = match error.classify() {
        Category::Eof => "expected more JSON, found the end of the file".to_owned(),
        _ if message.starts_with("recursion limit") => {
            format!("the JSON nests deeper than the limit of {}", crate::read::limits::NESTING)
        }
        Category::Syntax => format!("not valid JSON: {message}"),
        Category::Data | Category::Io => message.replace("expected i64", "expected a whole number"),
    };
    Error::new(cause).at(format_args!("line {}, column {}", error.line(), error.column()))
}
