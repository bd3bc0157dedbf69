//! A reader for each format, and what tells the formats apart by their content.

mod dot;
mod draft;
mod elk;
mod foreign;
mod gdf;
mod gexf;
mod gml;
mod graphml;
mod gromet;
mod json;
mod json_graph;
mod keys;
mod lines;
mod matrix_market;
mod metabolism;
mod neighbours;
mod nested;
mod newick;
mod nexus;
pub mod node_link;
pub mod npy;
mod pajek;
pub mod records;
mod sbml;
mod scalar;
mod sif;
pub mod table;
mod vosviewer;
pub mod workbook;
pub mod xml;

use encoding_rs::Encoding;
use netatlas_model::{Network, Result};

pub use self::foreign::refuse_binary;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Dot,
    Gdf,
    Gexf,
    Gml,
    GraphMl,
    Json,
    MatrixMarket,
    Newick,
    Nexus,
    Pajek,
    Sbml,
    Sif,
}

type Signature = fn(&str) -> bool;

/// In the order in which they are tried.
const SIGNATURES: [(Format, Signature); 8] = [
    (Format::Dot, dot::is_dot),
    (Format::Json, is_json),
    (Format::Gdf, gdf::is_gdf),
    (Format::Nexus, nexus::is_nexus),
    (Format::MatrixMarket, matrix_market::is_matrix_market),
    (Format::Pajek, pajek::is_pajek),
    (Format::Gml, gml::is_gml),
    (Format::Newick, newick::is_newick),
];

impl Format {
    /// `None` for a table. It has no signature, so other formats must be refused here or they might pass
    /// for one.
    pub fn of(text: &str, extension: &str) -> Result<Option<Self>> {
        let start = text.trim_start();
        if is_xml(start) {
            return Self::of_xml(text).map(Some);
        }
        foreign::refuse_by_start(start)?;
        match SIGNATURES.iter().find(|(_, matches)| matches(start)) {
            Some(&(format, _)) => Ok(Some(format)),
            None if sif::is_sif(start, extension) => Ok(Some(Self::Sif)),
            None => foreign::refuse_text(start, extension).map(|()| None),
        }
    }

    fn of_xml(text: &str) -> Result<Self> {
        match xml::root_name(text)? {
            "gexf" => Ok(Self::Gexf),
            "graphml" => Ok(Self::GraphMl),
            "sbml" => Ok(Self::Sbml),
            root => Err(foreign::xml(root)),
        }
    }

    pub fn read(self, text: &str) -> Result<Network> {
        match self {
            Self::Dot => dot::read(text),
            Self::Gdf => gdf::read(text),
            Self::Nexus => nexus::read(text),
            Self::Sif => sif::read(text),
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

/// In lower case, and without any `.gz`.
pub fn extension(name: &str) -> String {
    let name = name.to_lowercase();
    name.trim_end_matches(".gz").rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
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
