//! From the bytes of a file to a [`Network`].
//!
//! Every file takes the same way: it is unpacked (`gzip`), decoded (`text`), recognised (`format`) and
//! handed to its format's reader, which fills a `Builder`. A reader sees only UTF-8 with `\n` line ends.

mod builder;
mod cell;
mod dot;
mod format;
mod gzip;
mod limits;
mod node_link;
mod table;
#[cfg(test)]
mod tests;
mod text;

use crate::{Error, Network, Result};
use format::Format;

/// Reads a DOT file, an edge list or node-link JSON, gzipped or not, in time linear in its size.
///
/// The format is told by the content; `name` appears in error messages.
///
/// ```
/// let network = netatlas::read("trips.csv", b"from,to\nOslo,Bergen\nOslo,Lund")?;
/// assert_eq!((network.node_count(), network.edge_count()), (3, 2));
/// # Ok::<(), netatlas::Error>(())
/// ```
pub fn read(name: &str, bytes: &[u8]) -> Result<Network> {
    let network = read_unnamed(bytes).map_err(|error| error.in_file(name))?;
    Ok(Network { name: name.to_owned(), ..network })
}

fn read_unnamed(bytes: &[u8]) -> Result<Network> {
    let bytes = gzip::unpack(bytes, limits::BYTES)?;
    format::refuse_binary(&bytes)?;
    let text = text::decode(&bytes, format::declared_encoding)?;
    let network = match Format::of(&text)? {
        Format::Table => table::read(&text)?,
        format => format.read(&text)?,
    };
    if network.nodes.is_empty() {
        return Err(Error::new("expected a network, found no nodes and no edges"));
    }
    Ok(network)
}
