//! From the bytes of a file to a [`Network`].

use crate::{Error, Network, Result};

/// Reads a network file. `name` appears in error messages.
pub fn read(name: &str, _bytes: &[u8]) -> Result<Network> {
    Err(Error::new("not a known format").in_file(name))
}
