//! Tells the kinds of JSON apart, and holds what their readers share.

use std::{borrow::Cow, collections::BTreeMap};

use netatlas_model::{Error, Network, Result};
use serde::{Deserialize, Deserializer, de::IgnoredAny};
use serde_json::{Value, error::Category};

use super::{elk, foreign, gromet, json_graph, neighbours, nested, node_link, vosviewer};

pub fn read(text: &str) -> Result<Network> {
    let text = without_non_finite_numbers(text);
    reader(&text).and_then(|read| read(&text)).or_else(|error| rarer(&text).unwrap_or(Err(error)))
}

/// These are tried only once the usual readers have failed, which spares most files a tree of values.
fn rarer(text: &str) -> Option<Result<Network>> {
    let Ok(mut file) = serde_json::from_str::<Value>(text) else { return foreign::json(text).map(Err) };
    let has_lists = |graph: &Value| graph.get("nodes").or(graph.get("edges")).is_some();
    if let Some(network) =
        file.get("network").filter(|network| network.get("items").or(network.get("links")).is_some())
    {
        return Some(vosviewer::read(network));
    }
    if let Some(graph) = file.get_mut("graph").filter(|graph| has_lists(graph)) {
        return Some(json_graph::read(&[graph.take()]));
    }
    let graphs =
        file.get("graphs").and_then(Value::as_array).filter(|graphs| graphs.first().is_some_and(has_lists));
    let is_forest =
        file.as_array().is_some_and(|trees| trees.iter().any(|tree| tree.get("children").is_some()));
    graphs
        .map(|graphs| json_graph::read(graphs))
        .or_else(|| is_forest.then(|| nested::read(text)))
        .or_else(|| file.as_object().filter(|file| neighbours::are_neighbours(file)).map(neighbours::read))
        .or_else(|| foreign::json(text).map(Err))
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
        // Without any of these, it is a mere tree.
        let is_elk = ["edges", "ports", "labels", "layoutOptions", "properties", "width"]
            .iter()
            .any(|key| text.contains(&format!("\"{key}\"")));
        if is_elk && has("id") || has("edges") { elk::read } else { nested::read }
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
pub fn without_non_finite_numbers(text: &str) -> Cow<'_, str> {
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
            format!("the JSON nests deeper than the limit of {}", crate::limits::NESTING)
        }
        Category::Syntax => format!("not valid JSON: {message}"),
        Category::Data | Category::Io => message.replace("expected i64", "expected a whole number"),
    };
    Error::new(cause).at(format_args!("line {}, column {}", error.line(), error.column()))
}
