//! The map file, which ends with the map's scene so that a page can show it without the engine.

use std::io::{self, Write};

use base64::{prelude::BASE64_STANDARD, write::EncoderWriter};
use flate2::CrcWriter;
use netatlas_model::{Map, map::file, parallel};
use serde::Serialize;
use serde_json::{Serializer, ser::Formatter};

use crate::scene::{Snapshot, style::STYLE};

/// The engine opens a larger map, in a worker: the page would stall on it.
const MOST_PLACES_WITH_SCENE: usize = 200_000;

/// Writes the map file, which also holds the whole network. Give it a buffered writer.
pub fn write_json(map: &Map, out: &mut dyn Write) -> io::Result<()> {
    if map.places.len() > MOST_PLACES_WITH_SCENE {
        return write_json_without_scene(map, out);
    }
    // The checksum tells a page that another program has changed the map since, and that the scene is stale.
    let mut out = CrcWriter::new(out);
    let mut snapshot = Vec::new();
    let (scene, records) = parallel::alongside(
        || write_columns(&Snapshot::of(map), &mut snapshot),
        || file::write_records(map, &mut out),
    );
    records.and(scene)?;
    let (checksum, revision) = (out.crc().sum(), STYLE.revision);
    let out = out.into_inner();
    write!(out, ",\n\"viewer\":{{\"revision\":{revision},\"checksum\":{checksum},\"snapshot\":")?;
    out.write_all(&snapshot)?;
    out.write_all(b"}}")
}

/// For a saved page. A small map has its scene, to show while the engine starts. A larger one would double in weight.
pub fn write_json_for_page(map: &Map, out: &mut dyn Write) -> io::Result<()> {
    let is_small = map.places.len() <= 1000 && map.links.len() <= 10_000;
    if is_small { write_json(map, out) } else { write_json_without_scene(map, out) }
}

/// For an engine.
pub fn write_json_without_scene(map: &Map, out: &mut dyn Write) -> io::Result<()> {
    file::write_records(map, out)?;
    out.write_all(b"}")
}

/// As JSON, with the bytes of its columns in Base64.
pub fn write_columns(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    Ok(value.serialize(&mut Serializer::with_formatter(out, Base64Bytes))?)
}

struct Base64Bytes;

impl Formatter for Base64Bytes {
    fn write_byte_array<W: Write + ?Sized>(&mut self, out: &mut W, bytes: &[u8]) -> io::Result<()> {
        out.write_all(b"\"")?;
        let mut encoder = EncoderWriter::new(out, &BASE64_STANDARD);
        encoder.write_all(bytes)?;
        encoder.finish()?.write_all(b"\"")
    }
}
