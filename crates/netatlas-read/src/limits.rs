//! Bounds far above real use, past which a file is refused before it can exhaust the machine.

use netatlas_model::{Error, Result, network::check_implied_edges};

/// The size of a file after unpacking, and of what its defaults and shorthands expand to. A browser
/// gives wasm 4 GiB at most, and a network takes many times the room of its file.
pub const BYTES: usize = if cfg!(target_arch = "wasm32") { 1 << 28 } else { 1 << 30 };

/// The size of a text that is kept to be shown beside its map.
pub const SOURCE_BYTES: usize = 2 << 20;

/// The depth of subgraphs, XML elements and GML lists. serde_json sets the same bound on arrays and objects.
pub const NESTING: usize = 128;

/// The attributes of one node or edge, and so the columns of a table.
pub const ATTRIBUTES: usize = 1000;

/// The different weights that a reader remembers, so that edges with the same one can share their attributes.
pub const SHARED_WEIGHTS: usize = 4096;

/// The nodes that a header may claim, beyond one for each byte of its file.
const UNLISTED_NODES: u64 = 1_000_000;

/// The nodes of a file in which they cost next to nothing: a count in a header, or a comma in a tree.
pub const CHEAP_NODES: u64 = if cfg!(target_arch = "wasm32") { 2_000_000 } else { 10_000_000 };

/// The rows that are linked by their similarity, and all their numbers. The search takes more than linear time.
pub const COMPARED_ROWS: usize = if cfg!(target_arch = "wasm32") { 100_000 } else { 500_000 };
pub const COMPARED_NUMBERS: usize = if cfg!(target_arch = "wasm32") { 50_000_000 } else { 250_000_000 };

/// Checks a count of nodes that will be created on a header's word alone.
pub fn claimed_nodes(count: u64, file_size: usize) -> Result<u32> {
    let limit = UNLISTED_NODES + file_size as u64;
    if count > limit {
        let cause = format!(
            "the header claims {count} nodes, more than the limit of {limit} for a file of this size"
        );
        return Err(Error::new(cause));
    }
    if count > CHEAP_NODES {
        return Err(Error::too_large(format!(
            "the header claims more than the limit of {CHEAP_NODES} nodes"
        )));
    }
    Ok(count as u32)
}

/// Counts the bytes that the graph has expanded to, before they are allocated.
#[derive(Default)]
pub struct Budget {
    spent: usize,
    implied_edges: usize,
}

impl Budget {
    /// Counts the edges that join a group of nodes, or two groups.
    pub fn imply(&mut self, edges: usize) -> Result<()> {
        // A file's size bounds the edges that it lists one by one.
        self.implied_edges = self.implied_edges.saturating_add(if edges > 1 { edges } else { 0 });
        check_implied_edges(self.implied_edges)
    }

    /// The same for an edge between each two of so many nodes.
    pub fn imply_clique(&mut self, members: usize) -> Result<()> {
        self.imply(members * members.saturating_sub(1) / 2)
    }

    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.spent = self.spent.saturating_add(bytes);
        if self.spent > BYTES {
            let cause = format!("the graph expands to more than the limit of {} MiB", BYTES >> 20);
            return Err(Error::too_large(cause));
        }
        Ok(())
    }
}
