//! The JSON of the Eclipse Layout Kernel:
//! <https://eclipse.dev/elk/documentation/tooldevelopers/graphdatastructure/jsonformat.html>.

mod schema;
#[cfg(test)]
mod tests;

use glam::DVec2;
use netatlas_model::{Attributes, Error, Network, Result, network};
use rustc_hash::FxHashMap;

use self::schema::{Details, Edge, Id, Node};
use super::{
    draft::{self, Draft},
    json,
};
use crate::{
    ports::{Ports, SOURCE_PORT, Side, TARGET_PORT},
    text::excerpt,
};

/// The fields that hold the line of an edge that has been laid out.
const ROUTE: [&str; 5] = ["sections", "junctionPoints", "sourcePoint", "targetPoint", "bendPoints"];

pub fn read(text: &str) -> Result<Network> {
    let root: Node = json::parse(text)?;
    let mut reader = Reader {
        draft: Draft::new("ELK JSON"),
        ports: Ports::default(),
        port_owners: FxHashMap::default(),
        edges: Vec::new(),
    };
    let outside = Scope { group: None, origin: DVec2::ZERO, flow: ["WEST", "EAST"] };
    // The outermost node is the graph itself, but its ports need a node to be on.
    if root.ports.is_empty() {
        reader.contents(&root, "", outside)?;
    } else {
        reader.node(&root, "", outside)?;
    }
    Ok(Network { is_nested: true, ..reader.finish()? })
}

struct Reader<'a> {
    draft: Draft<'a>,
    ports: Ports,
    /// `None` if several nodes have a port with this id.
    port_owners: FxHashMap<&'a str, Option<u32>>,
    /// With their pointers. They come last, as they may name nodes anywhere in the file.
    edges: Vec<(&'a Edge, String)>,
}

/// What a node takes from those around it.
#[derive(Clone, Copy)]
struct Scope<'a> {
    group: Option<&'a str>,
    origin: DVec2,
    /// The borders where edges come in and go out.
    flow: [&'static str; 2],
}

/// A node, and perhaps a port.
type End<'a> = (u32, Option<&'a str>);

impl<'a> Reader<'a> {
    fn contents(&mut self, node: &'a Node, pointer: &str, mut scope: Scope<'a>) -> Result<()> {
        scope.flow = match node.details.option("direction").as_deref() {
            Some("RIGHT") => ["WEST", "EAST"],
            Some("LEFT") => ["EAST", "WEST"],
            Some("DOWN") => ["NORTH", "SOUTH"],
            Some("UP") => ["SOUTH", "NORTH"],
            _ => scope.flow,
        };
        for (index, child) in node.children.iter().enumerate() {
            let pointer = format!("{pointer}/children/{index}");
            self.node(child, &pointer, scope).map_err(|error| error.at(&pointer))?;
        }
        self.edges.extend(
            node.edges.iter().zip(0..).map(|(edge, index)| (edge, format!("{pointer}/edges/{index}"))),
        );
        Ok(())
    }

    fn node(&mut self, node: &'a Node, pointer: &str, scope: Scope<'a>) -> Result<()> {
        let Id(id) = node.id.as_ref().ok_or_else(|| Error::new("expected \"id\" in this ELK node"))?;
        if self.draft.builder.find(id).is_some() {
            return Err(Error::new(format!("expected each node once, found {} again", excerpt(id))));
        }
        let index = self.draft.builder.declare(id.into());
        let mut attributes = self.attributes(&node.details)?;
        let mut origin = scope.origin;
        if let (Some(x), Some(y)) = (node.details.number("x"), node.details.number("y")) {
            origin += DVec2::new(x, y);
            self.draft.set(&mut attributes, "x", origin.x)?;
            self.draft.set(&mut attributes, "y", origin.y)?;
        }
        if let Some(group) = scope.group {
            self.draft.impose(&mut attributes, "parent", group)?;
        }
        self.draft.impose(&mut attributes, "pointer", pointer)?;
        self.draft.describe(index, attributes)?;

        for schema::Port { id: Id(id), details } in &node.ports {
            let border = details.option("port.side");
            let mut sides = scope.flow.into_iter().zip([Side::In, Side::Out]);
            let side = sides.find(|&(name, _)| Some(name) == border.as_deref()).map(|(_, side)| side);
            self.ports.declare(index, id, details.label(), side);
            let owner = self.port_owners.entry(id).or_insert(Some(index));
            *owner = owner.filter(|&owner| owner == index);
        }
        self.contents(node, pointer, Scope { group: Some(id), origin, ..scope })
    }

    fn attributes(&mut self, details: &Details) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        for (name, value) in details.values().filter(|(name, _)| !ROUTE.contains(name)) {
            // These are the size of an icon, and must not be taken for the label's box.
            let name = match name {
                "width" => "shape_width",
                "height" => "shape_height",
                other => other,
            };
            self.draft.set(&mut attributes, name, value.clone())?;
        }
        if let Some(label) = details.label() {
            self.draft.impose(&mut attributes, "label", label)?;
        }
        Ok(attributes)
    }

    /// Joins every source to every target, and tells how many edges that made.
    fn edge(&mut self, edge: &'a Edge, pointer: &str) -> Result<usize> {
        let sources = self.ends("source", &edge.sources, &edge.source, &edge.source_port)?;
        let targets = self.ends("target", &edge.targets, &edge.target, &edge.target_port)?;
        let mut shared = self.attributes(&edge.details)?;
        self.draft.impose(&mut shared, "pointer", pointer)?;
        let count = sources.len().saturating_mul(targets.len());
        let each =
            size_of::<network::Edge>() + draft::size(&shared) + 2 * size_of::<(&str, serde_json::Value)>();
        self.draft.budget.imply(count)?;
        self.draft.budget.spend(each.saturating_mul(count))?;
        for &(source, source_port) in &sources {
            for &(target, target_port) in &targets {
                let mut attributes = shared.clone();
                for (name, port) in [(SOURCE_PORT, source_port), (TARGET_PORT, target_port)] {
                    port.map_or(Ok(()), |port| self.draft.impose(&mut attributes, name, port))?;
                }
                self.draft.edge(source, target, true, attributes);
            }
        }
        Ok(count)
    }

    fn ends(
        &mut self,
        name: &str,
        list: &'a [Id],
        node: &'a Option<Id>,
        port: &'a Option<Id>,
    ) -> Result<Vec<End<'a>>> {
        match (list, node, port) {
            ([], Some(Id(node)), Some(Id(port))) => {
                Ok(vec![(self.draft.builder.node(node.into()), Some(port))])
            }
            ([], Some(only), None) | ([], None, Some(only)) => Ok(vec![self.end(only)?]),
            ([], None, None) => Err(Error::new(format!("expected \"{name}s\" or \"{name}\" in this edge"))),
            _ => list.iter().map(|id| self.end(id)).collect(),
        }
    }

    fn end(&mut self, Id(id): &'a Id) -> Result<End<'a>> {
        match self.port_owners.get(&**id).filter(|_| self.draft.builder.find(id).is_none()) {
            Some(&Some(owner)) => Ok((owner, Some(id))),
            Some(None) => {
                Err(Error::new(format!("expected one port {}, found it on several nodes", excerpt(id))))
            }
            None => Ok((self.draft.builder.node(id.into()), None)),
        }
    }

    fn finish(mut self) -> Result<Network> {
        let (mut hyperedges, mut routes) = (0, 0);
        for (edge, pointer) in std::mem::take(&mut self.edges) {
            hyperedges += usize::from(self.edge(edge, &pointer).map_err(|error| error.at(pointer))? > 1);
            routes += usize::from(edge.details.values().any(|(name, _)| ROUTE.contains(&name)));
        }
        let builder = &mut self.draft.builder;
        builder.note_declarations();
        builder.note_count(hyperedges, "hyperedge", "drawn as an edge from each source to each target");
        builder.note_count(routes, "route", "of an earlier layout: skipped");
        self.ports.attach(builder);
        builder.network.directed = true;
        Ok(self.draft.builder.finish())
    }
}
