//! Living within the 4 GiB that wasm can address.

use std::{
    cell::Cell,
    io::{self, BufWriter, Write},
};

use js_sys::{Array, Uint8Array};
use netatlas_model::{Error, Network};
use web_sys::Blob;

use crate::failure::Result;

const ROOM: u64 = 4 << 30;
/// What a build takes at its peak, in bytes, rounded down: a network that may just fit gets its try.
const NODE_BYTES: u64 = 1000;
const EDGE_BYTES: u64 = 100;
/// The least and the most that is set aside during an edit. A larger reserve would itself make edits fail.
const RESERVE_BYTES: [u64; 2] = [2 << 20, ROOM / 8];
const PIECE_BYTES: usize = 1 << 16;

/// Refuses at once what would run out of memory after minutes.
pub fn check_room(network: &Network) -> Result<(), Error> {
    if peak_bytes(network) <= ROOM {
        return Ok(());
    }
    let (nodes, edges) = (network.node_count(), network.edge_count());
    let cause =
        format!("a map of {nodes} nodes and {edges} edges takes more than the limit of {} MiB", ROOM >> 20);
    Err(Error::too_large(cause).in_file(&network.name))
}

fn peak_bytes(network: &Network) -> u64 {
    network.node_count() as u64 * NODE_BYTES + network.edge_count() as u64 * EDGE_BYTES
}

/// Memory that is set aside during an edit. An edit that runs out of memory never gives back what it took, and
/// this is what the map is then searched, drawn and saved with.
#[derive(Default)]
pub struct Reserve(Cell<Vec<u8>>);

impl Reserve {
    pub fn set_aside(&self, network: &Network) {
        let [least, most] = RESERVE_BYTES;
        self.0.set(Vec::with_capacity((least + peak_bytes(network)).min(most) as usize));
    }

    pub fn release(&self) {
        self.0.take();
    }
}

/// Hands a file to JavaScript piece by piece, so that a map that only just fits can still be saved.
pub fn in_pieces(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<Blob> {
    let mut pieces = Pieces(Array::new());
    let mut buffer = BufWriter::with_capacity(PIECE_BYTES, &mut pieces);
    write(&mut buffer)?;
    buffer.flush()?;
    drop(buffer);
    Ok(Blob::new_with_u8_array_sequence(&pieces.0)?)
}

struct Pieces(Array);

impl Write for Pieces {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.push(&Uint8Array::from(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
