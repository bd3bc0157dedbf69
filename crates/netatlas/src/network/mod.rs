//! A network as its file has it: nothing merged, and no attribute interpreted.

mod attributes;

pub use attributes::Attributes;

/// Nodes and edges with all their attributes, as [`read`](crate::read()) found them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Network {
    /// The file's name, for titles and error messages.
    pub(crate) name: String,
    pub(crate) directed: bool,
    pub(crate) nodes: Vec<Node>,
    pub(crate) edges: Vec<Edge>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Node {
    /// Unique in the network.
    pub id: String,
    pub attributes: Attributes,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Edge {
    pub source: u32,
    pub target: u32,
    pub attributes: Attributes,
}

impl Network {
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Loops and repeated edges count, as in the file.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn is_directed(&self) -> bool {
        self.directed
    }
}
