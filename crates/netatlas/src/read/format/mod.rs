//! Tells formats apart by their content, and hands each to its reader.

#[allow(dead_code)]
pub mod metabolism;

use encoding_rs::Encoding;

use super::{dot, node_link, table};
use crate::{Error, Network, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Dot,
    NodeLink,
    Table,
}

impl Format {
    /// A table has no signature, so other formats must be refused here or they might pass for one.
    pub fn of(text: &str) -> Result<Self> {
        let text = text.trim_start();
        if dot::is_dot(text) {
            Ok(Self::Dot)
        } else if is_json(text) {
            Ok(Self::NodeLink)
        } else {
            foreign_format(text).map_or(Ok(Self::Table), |name| Err(unsupported(name)))
        }
    }

    pub fn read(self, text: &str) -> Result<Network> {
        match self {
            Self::Dot => dot::read(text),
            Self::NodeLink => node_link::read(text),
            Self::Table => table::read(text),
        }
    }
}

/// The encoding that a file names, in the formats that can name one.
pub fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    dot::declared_encoding(bytes)
}

/// Names the binary files that people are likely to try.
pub fn refuse_binary(bytes: &[u8]) -> Result<()> {
    match bytes {
        [b'P', b'K', 3, 4, ..] => Err(unsupported("a zip archive or a workbook")),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Err(unsupported("an Office document")),
        [b'%', b'P', b'D', b'F', b'-', ..] => Err(unsupported("a PDF document")),
        _ => Ok(()),
    }
}

fn unsupported(found: &str) -> Error {
    Error::new(format!("expected DOT, an edge list (CSV, TSV) or node-link JSON, found {found}"))
}

fn is_json(text: &str) -> bool {
    let opens_list = |rest: &str| rest.trim_start().starts_with(['{', '[', ']']);
    text.starts_with('{') || text.strip_prefix('[').is_some_and(opens_list)
}

fn foreign_format(text: &str) -> Option<&'static str> {
    let head = text.chars().take(2000).collect::<String>().to_ascii_lowercase();
    let words: Vec<&str> = head.split_whitespace().collect();
    let starts_with_any = |prefixes: &[&str]| prefixes.iter().any(|prefix| head.starts_with(prefix));
    if starts_with_any(&["<?xml", "<!", "<graphml", "<gexf", "<sbml", "<html", "<svg"]) {
        Some("XML or HTML")
    } else if head.starts_with("```") {
        Some("a Markdown code fence")
    } else if starts_with_any(&["//", "/*"]) && words.iter().any(|word| word.starts_with('{')) {
        Some("a comment before something other than a DOT graph")
    } else if head.starts_with("%%matrixmarket") {
        Some("Matrix Market")
    } else if words.contains(&"*vertices") {
        Some("Pajek")
    } else if words.contains(&"graph[") || words.windows(2).any(|pair| pair == ["graph", "["]) {
        Some("GML")
    } else if starts_with_any(&["(", "[&"]) && text.trim_end().ends_with(';') {
        Some("Newick")
    } else {
        None
    }
}
