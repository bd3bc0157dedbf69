//! Bounds far above real use, past which a file is refused before it can exhaust the machine.

/// The size of a file after unpacking, and of what DOT's shorthands expand to.
pub const BYTES: usize = 1 << 30;

/// The depth of subgraphs. serde_json sets the same bound on arrays and objects.
pub const NESTING: usize = 128;

/// The attributes of one node or edge, and so the columns of a table.
pub const ATTRIBUTES: usize = 1000;
