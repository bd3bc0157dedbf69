//! The data of a static site, made to be read in small ranges: vector tiles to draw, and a gazetteer to ask.
//! docs/site.md has the formats.

mod gazetteer;
mod numbering;
mod tiles;

use std::io::{self, Write};

use flate2::{Compression, Crc, write::GzEncoder};
use netatlas_model::{Layout, Map};
use serde::Serialize;
use serde_json::{Value, json};

use self::numbering::Numbering;
use super::map_file::write_columns;
use crate::scene::{About, Scene, Snapshot};

/// Writes each data file of a site to what `create` returns for its name. For an atlas it returns the
/// manifest, which is JSON that the tiled page starts from. Other maps get only their tiles.
pub fn write_site<W: Write>(
    map: &Map,
    mut create: impl FnMut(&str) -> io::Result<W>,
) -> io::Result<Option<String>> {
    let numbering = Numbering::of(map);
    let scene = Scene::unfiltered(map);
    let source = Source { map, numbering: &numbering, scene: &scene };
    let tiles = write_file("map.pmtiles", &mut create, |out| tiles::write(source, out))?;
    if map.options.layout != Layout::Atlas {
        return Ok(None);
    }
    let gazetteer = write_file("gazetteer.bin", &mut create, |out| gazetteer::write(source, out))?;
    let mut about = About::unfiltered(map);
    about.variables = gazetteer::colourings(map, &scene);
    let snapshot = Snapshot { scene: scene.without_geometry(), about };
    let mut manifest = Vec::new();
    write_columns(&Manifest { snapshot, tiles, gazetteer }, &mut manifest)?;
    String::from_utf8(manifest).map(Some).map_err(io::Error::other)
}

#[derive(Clone, Copy)]
struct Source<'a> {
    map: &'a Map,
    numbering: &'a Numbering,
    scene: &'a Scene<'a>,
}

impl Source<'_> {
    fn class_of(self, place: u32) -> Option<u8> {
        self.scene.types.as_ref().map(|types| types.of_place.0[place as usize])
    }
}

#[derive(Serialize)]
struct Manifest<'a> {
    snapshot: Snapshot<'a>,
    tiles: Value,
    gazetteer: Value,
}

/// Adds the file's name, size and checksum to what `write` tells of it.
fn write_file<W: Write>(
    name: &str,
    create: &mut impl FnMut(&str) -> io::Result<W>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<Value>,
) -> io::Result<Value> {
    let mut out = Measured { out: create(name)?, size: 0, checksum: Crc::new() };
    let mut facts = write(&mut out)?;
    out.flush()?;
    facts["file"] = json!({ "name": name, "size": out.size, "checksum": out.checksum.sum() });
    Ok(facts)
}

struct Measured<W> {
    out: W,
    size: u64,
    checksum: Crc,
}

impl<W: Write> Write for Measured<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.out.write(bytes)?;
        self.size += written as u64;
        self.checksum.update(&bytes[..written]);
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::new(4));
    let mut packed =
        encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("a vector takes any bytes");
    packed.shrink_to_fit();
    packed
}
