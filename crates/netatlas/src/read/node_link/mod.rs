//! JSON: node-link as networkx and d3 write it, graphology's, Cytoscape's and COBRA's.
//!
//! Nodes and edges go straight from the parser into the network, with no tree of values in between.

mod cobra;
mod document;
mod ends;
mod name;
#[cfg(test)]
mod tests;
mod visitors;

use std::borrow::Cow;

use serde::Deserializer;
use serde_json::error::Category;

use crate::{Error, Network, Result};
use document::Document;

pub fn read(text: &str) -> Result<Network> {
    let text = without_non_finite_numbers(text);
    let mut document = Document::default();
    let mut parser = serde_json::Deserializer::from_str(&text);
    parser.deserialize_any(visitors::Root(&mut document)).and_then(|()| parser.end()).map_err(located)?;
    document.finish()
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

fn located(error: serde_json::Error) -> Error {
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    let cause = match error.classify() {
        Category::Eof => "expected more JSON, found the end of the file".to_owned(),
        _ if message.starts_with("recursion limit") => {
            format!("the JSON nests deeper than the limit of {}", super::limits::NESTING)
        }
        Category::Syntax => format!("not valid JSON: {message}"),
        Category::Data | Category::Io => message.to_owned(),
    };
    Error::new(cause).at(format_args!("line {}, column {}", error.line(), error.column()))
}
