//! GraphML: <http://graphml.graphdrawing.org/specification.html>.

#[cfg(test)]
mod tests;
mod yed;

use netatlas_model::{Attributes, Network, Result};
use rustc_hash::FxHashSet;

use self::yed::Graphics;
use super::{
    draft::Draft,
    keys::{Key, Keys},
    scalar,
    xml::{self, Element, Xml},
};
use crate::ports::{Ports, SOURCE_PORT, TARGET_PORT};

pub fn read(text: &str) -> Result<Network> {
    xml::read(text, |xml, root| {
        let mut reader = Reader {
            xml,
            draft: Draft::new("GraphML"),
            keys: Default::default(),
            drawing_keys: FxHashSet::default(),
            hyperedges: Vec::new(),
            ports: Ports::default(),
            skipped: Skipped::default(),
            points_up: false,
        };
        reader.document(&root)?;
        reader.finish()
    })
}

struct Reader<'x, 'a> {
    xml: &'x mut Xml<'a>,
    draft: Draft<'a>,
    /// By domain.
    keys: [Keys; 2],
    /// The keys whose data is yEd's markup, and not a value.
    drawing_keys: FxHashSet<String>,
    /// They become nodes last, when it is known which ids are free.
    hyperedges: Vec<Hyperedge>,
    ports: Ports,
    skipped: Skipped,
    /// Whether the nodes' `y` is Gephi's, which has that key.
    points_up: bool,
}

#[derive(Clone, Copy)]
enum Domain {
    Node,
    Edge,
}

/// What has been read of a node or an edge.
struct Description {
    domain: Domain,
    attributes: Attributes,
    drawing: Graphics,
}

impl Description {
    fn finish(mut self, draft: &mut Draft) -> Result<Attributes> {
        self.drawing.describe(draft, &mut self.attributes)?;
        Ok(self.attributes)
    }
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
        let [node_keys, edge_keys] = &mut self.keys;
        let domain = element.get("for").unwrap_or("all");
        self.points_up |= domain == "node" && id == "y" && element.get("attr.name") == Some("y");
        if matches!(domain, "node" | "all") {
            node_keys.declare(&mut self.draft, &id, key.clone(), &default)?;
        }
        if matches!(domain, "edge" | "hyperedge" | "all") {
            let default = if domain == "hyperedge" { "" } else { &default };
            edge_keys.declare(&mut self.draft, &id, key, default)?;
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
        let mut description = self.description(Domain::Node)?;
        while let Some(child) = self.xml.child(element)? {
            match child.name {
                "data" | "desc" => self.datum(&child, &mut description)?,
                "port" => self.port(&child, node)?,
                "graph" => self.graph(&child, Some(&id), is_directed)?,
                "locator" => self.skipped.locators += 1,
                _ => {}
            }
        }
        let mut attributes = description.finish(&mut self.draft)?;
        if let Some(parent) = parent {
            self.draft.impose(&mut attributes, "parent", parent)?;
        }
        self.draft.describe(node, attributes)
    }

    fn edge(&mut self, element: &Element<'a>, parent: Option<&str>, is_directed: bool) -> Result<()> {
        let mut ends = Vec::new();
        if element.name == "edge" {
            for end in ["source", "target"] {
                ends.push(self.draft.end(element.require(end)?)?);
            }
        }
        let mut description = self.description(Domain::Edge)?;
        while let Some(child) = self.xml.child(element)? {
            match child.name {
                "data" | "desc" => self.datum(&child, &mut description)?,
                "graph" => self.graph(&child, parent, is_directed)?,
                "endpoint" => ends.push(self.draft.builder.node(child.require("node")?)),
                _ => {}
            }
        }
        let mut attributes = description.finish(&mut self.draft)?;

        if let ("edge", &[source, target]) = (element.name, &ends[..]) {
            for name in ["id", "sourceport", "targetport"] {
                if let Some(value) = element.get(name).filter(|_| attributes.get(name).is_none()) {
                    self.draft.set(&mut attributes, name, value)?;
                }
            }
            for (name, own_name) in [(SOURCE_PORT, "sourceport"), (TARGET_PORT, "targetport")] {
                if let Some(port) = element.get(own_name).filter(|_| attributes.get(name).is_none()) {
                    self.draft.set(&mut attributes, name, port)?;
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

    /// Ports within a port count as the node's own.
    fn port(&mut self, element: &Element, node: u32) -> Result<()> {
        if let Some(name) = element.get("name") {
            self.ports.declare(node, name, None, None);
        }
        while let Some(child) = self.xml.child(element)? {
            if child.name == "port" {
                self.port(&child, node)?;
            }
        }
        Ok(())
    }

    fn description(&mut self, domain: Domain) -> Result<Description> {
        let attributes = self.keys[domain as usize].defaults(&mut self.draft)?;
        Ok(Description { domain, attributes, drawing: Graphics::default() })
    }

    /// A `data` or a `desc` element.
    fn datum(&mut self, element: &Element<'a>, description: &mut Description) -> Result<()> {
        let Description { domain, attributes, drawing } = description;
        if element.name == "desc" {
            return self.draft.set(attributes, "desc", self.xml.text(element)?);
        }
        let key = element.require("key")?;
        if self.drawing_keys.contains(&*key) {
            return drawing.read(self.xml, element);
        }
        self.keys[*domain as usize].assign(&mut self.draft, attributes, &key, &self.xml.text(element)?)
    }

    fn finish(self) -> Result<Network> {
        let Self { mut draft, keys: [node_keys, edge_keys], skipped, .. } = self;
        for node in draft.builder.network.nodes.iter_mut().filter(|_| self.points_up) {
            if let Some(y) = node.attributes.get("y").and_then(netatlas_model::network::number) {
                node.attributes.set("y".into(), (0.0 - y).into());
            }
        }
        draft.builder.note_declarations();
        draft.builder.note_count(self.hyperedges.len(), "hyperedge", "drawn as a node that joins its ends");
        for Hyperedge { id, mut attributes, ends } in self.hyperedges {
            let hub = draft.builder.distinct_node(&id);
            draft.impose(&mut attributes, "type", "hyperedge")?;
            draft.describe(hub, attributes)?;
            ends.into_iter().for_each(|end| draft.edge(hub, end, false, Attributes::default()));
        }
        node_keys.note_undeclared(&mut draft, "node value");
        edge_keys.note_undeclared(&mut draft, "edge value");
        draft.builder.note_count(skipped.graphs, "graph", "after the first: skipped");
        draft.builder.note_count(skipped.graph_values, "attribute", "of the graph as a whole: skipped");
        draft.builder.note_count(skipped.locators, "link", "to a graph in another file: not followed");
        self.ports.attach(&mut draft.builder);
        draft.finish()
    }
}
