//! The data of a static site: vector tiles to draw, and a gazetteer to ask. docs/site.md has the formats.

mod gazetteer;
mod numbering;
mod tiles;

use std::io::{self, Write};

use flate2::{Compression, Crc, write::GzEncoder};
use netatlas_model::Map;
use serde::Serialize;
use serde_json::Value;

use self::numbering::Numbering;
use super::map_file::write_columns;
use crate::scene::{About, Scene, Snapshot};

/// A smaller part would save a visitor little beside the headers of its request.
const SHORTEST_PART: usize = 16_384;
/// Cloudflare Pages takes 20,000 files, and the user may have some of their own.
const MOST_PARTS: usize = 18_000;

/// What the page of an atlas's site reads: the tiles and then the gazetteer, cut into parts of one length. The page fetches
/// each part whole, since some hosts ignore a request for a range, and others compress the answer beyond use.
pub struct Site {
    bytes: Vec<u8>,
    tiles_length: usize,
    parts: Parts,
    manifest: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Parts {
    /// How their names start. It has the checksum of them all, so that no cache can mix two versions of a site.
    prefix: String,
    part_length: usize,
    total_length: usize,
}

impl Site {
    pub fn of(map: &Map) -> io::Result<Self> {
        let (numbering, scene) = (Numbering::of(map), Scene::unfiltered(map));
        let source = Source { map, numbering: &numbering, scene: &scene };
        let mut bytes = Vec::new();
        let tiles = tiles::write(source, &mut bytes)?;
        let tiles_length = bytes.len();
        let gazetteer = gazetteer::write(source, &mut bytes)?;
        let parts = Parts::of(&bytes);

        let mut about = About::unfiltered(map);
        about.variables = gazetteer::colourings(map, &scene);
        let snapshot = Snapshot { scene: scene.without_geometry(), about };
        let mut manifest = Vec::new();
        write_columns(&Manifest { snapshot, parts: &parts, tiles, gazetteer }, &mut manifest)?;
        let manifest = String::from_utf8(manifest).map_err(io::Error::other)?;
        Ok(Self { bytes, tiles_length, parts, manifest })
    }

    /// The JSON that the page starts from.
    pub fn manifest(&self) -> &str {
        &self.manifest
    }

    /// As [`write_tiles`] has them.
    pub fn tiles(&self) -> &[u8] {
        &self.bytes[..self.tiles_length]
    }

    /// Each with the name of its file.
    pub fn parts(&self) -> impl Iterator<Item = (String, &[u8])> {
        let parts = self.bytes.chunks(self.parts.part_length).enumerate();
        parts.map(|(at, part)| (format!("{}{at}.bin", self.parts.prefix), part))
    }

    /// Whether some site could have a part of this name.
    pub fn is_part(name: &str) -> bool {
        let middle =
            name.strip_prefix("netatlas-").and_then(|rest| rest.strip_suffix(".bin")?.split_once('-'));
        middle.is_some_and(|(checksum, number)| {
            checksum.len() == 8
                && u32::from_str_radix(checksum, 16).is_ok()
                && number.parse::<usize>().is_ok()
        })
    }

    /// Whether a part is one of this site's.
    pub fn has_part(&self, name: &str) -> bool {
        name.starts_with(&self.parts.prefix)
    }
}

impl Parts {
    fn of(bytes: &[u8]) -> Self {
        let mut checksum = Crc::new();
        checksum.update(bytes);
        Self {
            prefix: format!("netatlas-{:08x}-", checksum.sum()),
            part_length: bytes.len().div_ceil(MOST_PARTS).max(SHORTEST_PART),
            total_length: bytes.len(),
        }
    }
}

/// Writes a map of any layout as a PMTiles archive.
pub fn write_tiles(map: &Map, out: &mut dyn Write) -> io::Result<()> {
    tiles::write(Source { map, numbering: &Numbering::of(map), scene: &Scene::unfiltered(map) }, out)
        .map(drop)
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
    parts: &'a Parts,
    tiles: Value,
    gazetteer: Value,
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::new(4));
    let mut packed =
        encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("a vector takes any bytes");
    packed.shrink_to_fit();
    packed
}
