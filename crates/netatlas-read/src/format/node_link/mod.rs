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

use netatlas_model::{Network, Result};
use serde::Deserializer;

use self::document::Document;
use super::json::located;

pub fn read(text: &str) -> Result<Network> {
    let mut document = Document::default();
    let mut parser = serde_json::Deserializer::from_str(text);
    parser.deserialize_any(visitors::Root(&mut document)).and_then(|()| parser.end()).map_err(located)?;
    document.finish()
}
