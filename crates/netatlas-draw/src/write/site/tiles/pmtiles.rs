//! An archive of gzipped vector tiles, by version 3 of the PMTiles specification.
//!
//! The writer of the crate `pmtiles` would bring some twenty crates into every build, to replace this file.

use std::io::{self, Write};

use netatlas_model::{geometry::hilbert_index, sort::Sort};

use super::{grid::Tile, protobuf::Message};
use crate::write::site::gzip;

const HEADER_LENGTH: usize = 127;
/// A reader's first request must cover the header and the root directory.
const FIRST_REQUEST: usize = 16_384;
/// The entries of a leaf directory, unless the root could not hold so many leaves.
const LEAF_LENGTH: usize = 2048;
const GZIP: u8 = 2;
const MVT: u8 = 1;

pub struct Archive<'a> {
    /// Each with its id.
    pub tiles: Vec<(u64, Vec<u8>)>,
    pub metadata: &'a str,
    pub last_zoom: u8,
    /// West, south, east and north, around 0° N 0° E.
    pub bounds: [f64; 4],
    pub opening_zoom: u8,
}

struct Entry {
    id: u64,
    offset: u64,
    length: u64,
    is_tile: bool,
}

/// Tiles are counted zoom by zoom, along a Hilbert curve.
pub fn id_of(Tile { zoom, column, row, .. }: Tile) -> u64 {
    let before = ((1 << (2 * zoom)) - 1) / 3;
    before + hilbert_index([column.into(), row.into()], zoom.into())
}

impl Archive<'_> {
    pub fn write(mut self, out: &mut dyn Write) -> io::Result<()> {
        self.tiles.stable_sort_by_key(|&(id, _)| id);
        let entries = entries_for(&self.tiles, true);
        let (root, leaves) = directories(&entries);
        let metadata = gzip(self.metadata.as_bytes());
        let data_length = self.tiles.iter().map(|(_, tile)| tile.len()).sum();
        out.write_all(&self.header([root.len(), metadata.len(), leaves.len(), data_length]))?;
        let tiles = self.tiles.iter().map(|(_, tile)| tile);
        [&root, &metadata, &leaves].into_iter().chain(tiles).try_for_each(|part| out.write_all(part))
    }

    fn header(&self, section_lengths: [usize; 4]) -> Vec<u8> {
        let mut header = b"PMTiles\x03".to_vec();
        let mut offset = HEADER_LENGTH as u64;
        for length in section_lengths.map(|length| length as u64) {
            header.extend([offset, length].map(u64::to_le_bytes).as_flattened());
            offset += length;
        }
        // No tile is repeated, so there are as many addresses as entries and contents.
        header.extend([(self.tiles.len() as u64).to_le_bytes(); 3].as_flattened());
        let is_clustered = 1;
        header.extend([is_clustered, GZIP, GZIP, MVT, 0, self.last_zoom]);
        header
            .extend(self.bounds.map(|degrees| ((degrees * 1e7).round() as i32).to_le_bytes()).as_flattened());
        header.push(self.opening_zoom);
        header.extend([0; 8]);
        header
    }
}

/// For parts that lie end to end.
fn entries_for(parts: &[(u64, Vec<u8>)], is_tile: bool) -> Vec<Entry> {
    let mut end = 0;
    let entry = |(id, part): &(u64, Vec<u8>)| {
        let (offset, length) = (end, part.len() as u64);
        end += length;
        Entry { id: *id, offset, length, is_tile }
    };
    parts.iter().map(entry).collect()
}

/// The root, and the leaves end to end.
fn directories(entries: &[Entry]) -> (Vec<u8>, Vec<u8>) {
    if entries.len() <= LEAF_LENGTH / 2 {
        return (directory(entries), Vec::new());
    }
    let mut leaf_length = LEAF_LENGTH;
    loop {
        let leaves: Vec<_> = entries.chunks(leaf_length).map(|leaf| (leaf[0].id, directory(leaf))).collect();
        let root = directory(&entries_for(&leaves, false));
        if HEADER_LENGTH + root.len() <= FIRST_REQUEST {
            return (root, leaves.into_iter().flat_map(|(_, leaf)| leaf).collect());
        }
        leaf_length *= 2;
    }
}

fn directory(entries: &[Entry]) -> Vec<u8> {
    let mut columns = Message::default();
    columns.varint(entries.len() as u64);
    let mut last_id = 0;
    entries.iter().for_each(|entry| columns.varint(entry.id - std::mem::replace(&mut last_id, entry.id)));
    entries.iter().for_each(|entry| columns.varint(entry.is_tile.into()));
    entries.iter().for_each(|entry| columns.varint(entry.length));
    // Zero stands for the end of the entry before.
    (0..)
        .zip(entries)
        .for_each(|(index, entry)| columns.varint(if index == 0 { entry.offset + 1 } else { 0 }));
    gzip(&columns.0)
}
