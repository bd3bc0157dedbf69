//! A JSON array of flat records is a table, and may have any of a table's shapes.

use netatlas_model::Attributes;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::Value;

use crate::limits;

/// Records with one of these keys are those of another reader.
const OTHERS: [&str; 5] = ["source", "from", "data", "children", "cxversion"];

/// With tabs, and a line for each record under a header. Nothing, if the text is anything else.
pub fn as_table(text: &str) -> Option<String> {
    let first = text.trim_start().strip_prefix('[')?.trim_start();
    let first = Attributes::deserialize(&mut serde_json::Deserializer::from_str(first)).ok()?;
    let is_foreign = |(name, value): (&str, &Value)| {
        OTHERS.contains(&&*name.to_ascii_lowercase()) || value.get(0).is_some_and(Value::is_object)
    };
    if first.iter().any(is_foreign) {
        return None;
    }
    let records: Vec<Attributes> =
        serde_json::from_str(&super::json::without_non_finite_numbers(text)).ok()?;
    let (mut columns, mut names) = (FxHashMap::default(), Vec::new());
    for (name, _) in records.iter().flat_map(Attributes::iter) {
        columns.entry(name).or_insert_with(|| {
            names.push(name);
            names.len() - 1
        });
    }
    if names.len() > limits::ATTRIBUTES
        || names.contains(&"children")
        || names.len() * records.len() > limits::BYTES / 4
    {
        return None;
    }
    let line = |cells: &[String]| {
        Vec::from_iter(cells.iter().map(|cell| format!("\"{}\"", cell.replace('"', "\"\"")))).join("\t")
            + "\n"
    };
    let mut table = line(&Vec::from_iter(names.iter().map(|&name| name.to_owned())));
    for record in &records {
        let mut cells = vec![String::new(); names.len()];
        for (name, value) in record.iter().filter(|(_, value)| !value.is_null()) {
            cells[columns[name]] = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        }
        table += &line(&cells);
    }
    Some(table)
}
