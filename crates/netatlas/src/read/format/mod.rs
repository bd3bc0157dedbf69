//! A reader for each format, and what tells the formats apart by their content.

mod dot;
mod draft;
mod elk;
mod gexf;
mod gml;
mod graphml;
mod gromet;
mod json;
mod keys;
mod lines;
mod matrix_market;
mod metabolism;
mod newick;
mod node_link;
mod pajek;
mod sbml;
mod scalar;
pub mod table;
pub mod workbook;
pub mod xml;

use encoding_rs::Encoding;

use super::text::excerpt;
use crate::{Error, Network, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Dot,
    Gexf,
    Gml,
    GraphMl,
    Json,
    MatrixMarket,
    Newick,
    Pajek,
    Sbml,
}

type Signature = fn(&str) -> bool;

/// In the order in which they are tried.
const SIGNATURES: [(Format, Signature); 6] = [
    (Format::Dot, dot::is_dot),
    (Format::Json, is_json),
    (Format::MatrixMarket, matrix_market::is_matrix_market),
    (Format::Pajek, pajek::is_pajek),
    (Format::Gml, gml::is_gml),
    (Format::Newick, newick::is_newick),
];

impl Format {
    /// `None` for a table. It has no signature, so other formats must be refused here or they might pass
    /// for one.
    pub fn of(text: &str) -> Result<Option<Self>> {
        let start = text.trim_start();
        if is_xml(start) {
            return Self::of_xml(text).map(Some);
        }
        match SIGNATURES.iter().find(|(_, matches)| matches(start)) {
            Some(&(format, _)) => Ok(Some(format)),
            None => foreign_format(start).map_or(Ok(None), |name| Err(unsupported(name))),
        }
    }

    fn of_xml(text: &str) -> Result<Self> {
        match xml::root_name(text)? {
            "gexf" => Ok(Self::Gexf),
            "graphml" => Ok(Self::GraphMl),
            "sbml" => Ok(Self::Sbml),
            root if root.eq_ignore_ascii_case("html") => Err(unsupported("a web page (HTML)")),
            root => Err(unsupported(&format!("XML whose root element is {}", excerpt(root)))),
        }
    }

    pub fn read(self, text: &str) -> Result<Network> {
        match self {
            Self::Dot => dot::read(text),
            Self::Gexf => gexf::read(text),
            Self::Gml => gml::read(text),
            Self::GraphMl => graphml::read(text),
            Self::Json => json::read(text),
            Self::MatrixMarket => matrix_market::read(text),
            Self::Newick => newick::read(text),
            Self::Pajek => pajek::read(text),
            Self::Sbml => sbml::read(text),
        }
    }
}

/// The encoding that a file names, in the formats that can name one.
pub fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    xml::declared_encoding(bytes).or_else(|| dot::declared_encoding(bytes))
}

/// Names the binary files that people are likely to try.
pub fn refuse_binary(bytes: &[u8]) -> Result<()> {
    match bytes {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Err(unsupported("an old Office document; save it as .xlsx or CSV")),
        [b'%', b'P', b'D', b'F', b'-', ..] => Err(unsupported("a PDF document")),
        _ => Ok(()),
    }
}

fn unsupported(found: &str) -> Error {
    let formats = "a table, JSON, DOT, GraphML, GEXF, GML, Pajek, Matrix Market, Newick or SBML";
    Error::new(format!("expected {formats}, found {found}"))
}

/// A table's first cell may be in angle brackets too, as `<http://example.org/a>` is.
fn is_xml(text: &str) -> bool {
    let Some(tag) = text.strip_prefix('<') else { return false };
    let name = tag.split(|c: char| c.is_whitespace() || matches!(c, '>' | '/')).next().unwrap_or_default();
    let local_name = name.rsplit(':').next().unwrap_or_default().to_ascii_lowercase();
    tag.starts_with(['?', '!'])
        || matches!(&*local_name, "graphml" | "gexf" | "sbml" | "html" | "svg")
        || (text.trim_end().ends_with('>') && text.contains("</"))
}

fn is_json(text: &str) -> bool {
    let opens_list = |rest: &str| rest.trim_start().starts_with(['{', '[', ']']);
    text.starts_with('{') || text.strip_prefix('[').is_some_and(opens_list)
}

fn foreign_format(text: &str) -> Option<&'static str> {
    let head = text.chars().take(2000).collect::<String>().to_ascii_lowercase();
    let words: Vec<&str> = head.split_whitespace().collect();
    let starts_with_any = |prefixes: &[&str]| prefixes.iter().any(|prefix| head.starts_with(prefix));
    if head.starts_with("```") {
        Some("a Markdown code fence")
    } else if head.starts_with("#nexus") {
        Some("NEXUS; export its tree as Newick")
    } else if words.contains(&"*vertices") {
        Some("other text before Pajek's *Vertices; start such lines with %")
    } else if words.contains(&"graph[") || words.windows(2).any(|pair| pair == ["graph", "["]) {
        Some("other text before GML's graph [; start such lines with #")
    } else if starts_with_any(&["//", "/*"]) && words.iter().any(|word| word.starts_with('{')) {
        Some("a comment before something other than a DOT graph")
    } else {
        None
    }
}
