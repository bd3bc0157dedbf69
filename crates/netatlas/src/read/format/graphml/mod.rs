//! GraphML: <http://graphml.graphdrawing.org/specification.html>.

#[cfg(test)]
mod tests;
mod yed;

use rustc_hash::FxHashSet;

use super::draft::Draft;
use super::keys::{Key, Keys};
use super::scalar;
use super::xml::{self, Element, Xml};
use crate::{Attributes, Network, Result};
use yed::Drawing;

pub fn read(text: &str) -> Result<Network> {
    xml::read(text, |xml, root| {
        let mut reader = Reader {
            xml,
            draft: Draft::new("GraphML"),
            node_keys: Keys::default(),
            edge_keys: Keys::default(),
            drawing_keys: FxHashSet::default(),
            hyperedges: Vec::new(),
            skipped: Skipped::default(),
        };
        reader.document(&root)?;
        reader.finish()
    })
}

struct Reader<'x, 'a> {
    xml: &'x mut Xml<'a>,
    draft: Draft<'a>,
    node_keys: Keys,
    edge_keys: Keys,
    /// The keys whose data is yEd's markup, and not a value.
    drawing_keys: FxHashSet<String>,
    /// They become nodes last, when it is known which ids are free.
    hyperedges: Vec<Hyperedge>,
    skipped: Skipped,
}

struct Hyperedge {
    id: String,
    attributes: Attributes,
    ends: Vec<u32>,
}

#[derive(Default)]
struct Skipped {
    graphs: usize,
    graph_values: usize,
    locators: usize,
}

impl<'a> Reader<'_, 'a> {
    fn document(&mut self, root: &Element) -> Result<()> {
        let mut has_graph = false;
        while let Some(child) = self.xml.child(root)? {
            match child.name {
                "key" => self.key(&child)?,
                "graph" if has_graph => self.skipped.graphs += 1,
                "graph" => {
                    has_graph = true;
                    self.graph(&child, None, false)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn key(&mut self, element: &Element) -> Result<()> {
        let id = element.require("id")?;
        if yed::is_drawing(element) {
            self.drawing_keys.insert(id.into_owned());
            return Ok(());
        }
        let key = Key::new(element.get("attr.name").unwrap_or(&id), element.get("attr.type"));
        let mut default = String::new();
        while let Some(child) = self.xml.child(element)? {
            if child.name == "default" {
                default = self.xml.text(&child)?;
            }
        }
        let domain = element.get("for").unwrap_or("all");
        if matches!(domain, "node" | "all") {
            self.node_keys.declare(&mut self.draft, &id, key.clone(), &default)?;
        }
        if matches!(domain, "edge" | "hyperedge" | "all") {
            let default = if domain == "hyperedge" { "" } else { &default };
            self.edge_keys.declare(&mut self.draft, &id, key, default)?;
        }
        Ok(())
    }

    fn graph(&mut self, graph: &Element, parent: Option<&str>, outer_is_directed: bool) -> Result<()> {
        let is_directed =
            graph.get("edgedefault").map_or(outer_is_directed, |word| word.eq_ignore_ascii_case("directed"));
        while let Some(child) = self.xml.child(graph)? {
            match child.name {
                "node" => self.node(&child, parent, is_directed)?,
                "edge" | "hyperedge" => self.edge(&child, parent, is_directed)?,
                "data" => self.skipped.graph_values += usize::from(!self.xml.text(&child)?.is_empty()),
                "locator" => self.skipped.locators += 1,
                _ => {}
            }
        }
        Ok(())
    }

    fn node(&mut self, element: &Element<'a>, parent: Option<&str>, is_directed: bool) -> Result<()> {
        let id = element.require("id")?;
        let node = self.draft.builder.declare(id.clone());
        let mut attributes = self.node_keys.defaults(&mut self.draft)?;
        let mut drawing = Drawing::default();
        while let Some(child) = self.xml.child(element)? {
            match child.name {
                "data" if self.holds_drawing(&child) => drawing.read(self.xml, &child)?,
                "data" => {
                    let (key, text) = (child.require("key")?, self.xml.text(&child)?);
                    self.node_keys.assign(&mut self.draft, &mut attributes, &key, &text)?;
                }
                "desc" => self.draft.set(&mut attributes, "desc", self.xml.text(&child)?)?,
                "graph" => self.graph(&child, Some(&id), is_directed)?,
                "locator" => self.skipped.locators += 1,
                _ => {}
            }
        }
        drawing.describe(&mut self.draft, &mut attributes)?;
        if let Some(parent) = parent {
            self.draft.impose(&mut attributes, "parent", parent)?;
        }
        self.draft.describe(node, attributes)
    }

    fn edge(&mut self, element: &Element<'a>, parent: Option<&str>, is_directed: bool) -> Result<()> {
        let mut ends = Vec::new();
        if element.name == "edge" {
            for end in ["source", "target"] {
                ends.push(self.draft.builder.node(element.require(end)?));
            }
        }
        let mut attributes = self.edge_keys.defaults(&mut self.draft)?;
        let mut drawing = Drawing::default();
        while let Some(child) = self.xml.child(element)? {
            match child.name {
                "data" if self.holds_drawing(&child) => drawing.read(self.xml, &child)?,
                "data" => {
                    let (key, text) = (child.require("key")?, self.xml.text(&child)?);
                    self.edge_keys.assign(&mut self.draft, &mut attributes, &key, &text)?;
                }
                "desc" => self.draft.set(&mut attributes, "desc", self.xml.text(&child)?)?,
                "graph" => self.graph(&child, parent, is_directed)?,
                "endpoint" => ends.push(self.draft.builder.node(child.require("node")?)),
                _ => {}
            }
        }
        drawing.describe(&mut self.draft, &mut attributes)?;

        if let ("edge", &[source, target]) = (element.name, &ends[..]) {
            for name in ["id", "sourceport", "targetport"] {
                if let Some(value) = element.get(name).filter(|_| attributes.get(name).is_none()) {
                    self.draft.set(&mut attributes, name, value)?;
                }
            }
            let own_direction = element.get("directed").and_then(|word| scalar::boolean(word).as_bool());
            self.draft.edge(source, target, own_direction.unwrap_or(is_directed), attributes);
        } else {
            let id = element.get("id").unwrap_or("hyperedge").to_owned();
            self.hyperedges.push(Hyperedge { id, attributes, ends });
        }
        Ok(())
    }

    fn holds_drawing(&self, data: &Element) -> bool {
        data.get("key").is_some_and(|key| self.drawing_keys.contains(key))
    }

    fn finish(self) -> Result<Network> {
        let Self { mut draft, skipped, .. } = self;
        draft.builder.note_declarations();
        draft.builder.note_count(self.hyperedges.len(), "hyperedge", "drawn as a node that joins its ends");
        for Hyperedge { id, mut attributes, ends } in self.hyperedges {
            let hub = draft.builder.distinct_node(&id);
            draft.impose(&mut attributes, "type", "hyperedge")?;
            draft.describe(hub, attributes)?;
            ends.into_iter().for_each(|end| draft.edge(hub, end, false, Attributes::default()));
        }
        self.node_keys.note_undeclared(&mut draft, "node value");
        self.edge_keys.note_undeclared(&mut draft, "edge value");
        draft.builder.note_count(skipped.graphs, "graph", "after the first: skipped");
        draft.builder.note_count(skipped.graph_values, "attribute", "of the graph as a whole: skipped");
        draft.builder.note_count(skipped.locators, "link", "to a graph in another file: not followed");
        draft.finish()
    }
}
