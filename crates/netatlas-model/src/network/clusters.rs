use rustc_hash::FxHashMap;
use serde_json::Value;

use super::{Partition, attributes::display, column::Column};

/// The name of the region of the nodes that are in none.
pub const NO_CLUSTER: &str = "No cluster";

/// The clusters that the user gave.
pub struct Clusters {
    pub names: Vec<String>,
    /// For each node, indexes into `names`, in the order of its list.
    pub of_node: Vec<Vec<u32>>,
}

impl Clusters {
    /// By each node's first cluster, with one part for the nodes that have none.
    pub fn partition(&self) -> Partition {
        let none = self.names.len() as u32;
        Partition::new(self.of_node.iter().map(|own| own.first().copied().unwrap_or(none)).collect())
    }

    /// Whether the lists are paths from the outermost cluster inwards, rather than several that a node is in. Then few
    /// names stand at more than one depth.
    pub fn are_nested(&self) -> bool {
        let mut depths = vec![0_u64; self.names.len()];
        for (depth, &cluster) in self.of_node.iter().flat_map(|path| path.iter().take(64).enumerate()) {
            depths[cluster as usize] |= 1 << depth;
        }
        let inner = || depths.iter().filter(|&&depths| depths > 1);
        4 * inner().filter(|depths| depths.count_ones() > 1).count() < inner().count()
    }

    /// Of the node's first cluster.
    pub fn name_of(&self, node: u32) -> &str {
        self.of_node[node as usize].first().map_or(NO_CLUSTER, |&cluster| &self.names[cluster as usize])
    }

    pub(super) fn new(column: Column) -> Option<Self> {
        let mut numbers = FxHashMap::default();
        let mut names = Vec::new();
        let mut number = |name: String| {
            *numbers.entry(name).or_insert_with_key(|name| {
                names.push(name.clone());
                names.len() as u32 - 1
            })
        };
        let list = |value: Option<&Value>| {
            let items = value
                .map_or(&[][..], |value| value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice));
            let mut own = Vec::new();
            for name in
                items.iter().map(|item| display(item).trim().to_owned()).filter(|name| !name.is_empty())
            {
                own.extend(Some(number(name)).filter(|cluster| !own.contains(cluster)));
            }
            own
        };
        let of_node = column.values().map(list).collect();
        (!names.is_empty()).then_some(Self { names, of_node })
    }
}
