//! The data of a static site, made to be read in small ranges: vector tiles to draw, and a gazetteer to ask.
//! docs/site.md has the formats.

mod gazetteer;
mod numbering;
mod tiles;

use std::io::{self, Write};

use flate2::{Compression, Crc, write::GzEncoder};
use serde_json::{Value, json};

use self::numbering::Numbering;
use crate::{Banner, Classes, LINE_HEIGHT, Layout, Map, geometry::Point, geometry::Rect};

impl Map {
    /// Writes each data file of a site to what `create` returns for its name. For an atlas it returns the
    /// manifest, which is JSON that the tiled page starts from. Other maps get only their tiles.
    #[doc(hidden)] // The manifest suits only the page of the same version, which the command has.
    pub fn write_site<W: Write>(
        &self,
        mut create: impl FnMut(&str) -> io::Result<W>,
    ) -> io::Result<Option<String>> {
        let numbering = Numbering::of(self);
        let types = self.report.roles.kind.as_deref().map(|attribute| self.classes(attribute));
        let source = Source { map: self, numbering: &numbering, types: types.as_ref() };
        let tiles = write_file("map.pmtiles", &mut create, |out| tiles::write(source, out))?;
        if self.options.layout != Layout::Atlas {
            return Ok(None);
        }
        let gazetteer = write_file("gazetteer.bin", &mut create, |out| gazetteer::write(source, out))?;
        Ok(Some(manifest(source, tiles, gazetteer).to_string()))
    }
}

#[derive(Clone, Copy)]
struct Source<'a> {
    map: &'a Map,
    numbering: &'a Numbering,
    types: Option<&'a Classes>,
}

impl Source<'_> {
    fn class_of(self, place: u32) -> Option<u8> {
        self.types.map(|types| types.of_place[place as usize])
    }
}

fn manifest(Source { map, types, .. }: Source, tiles: Value, gazetteer: Value) -> Value {
    let mut sizes = vec![0; map.regions.len()];
    map.places.iter().for_each(|place| sizes[place.region as usize] += 1);
    let regions = map.regions.iter().zip(sizes).map(|(region, size)| {
        let Rect { min, max } =
            Rect::around(region.polygons.iter().flatten().flatten().copied().map(Point::from));
        let bounds = if min.is_finite() { [min.x, min.y, max.x, max.y] } else { map.frame };
        let mut record =
            json!({ "label": region.label, "colour": region.colour, "size": size, "bounds": bounds });
        region.banner.iter().for_each(|banner| record["banner"] = json!(banner));
        record
    });
    json!({
        "scene": {
            "name": map.name(), "layout": map.options.layout, "frame": map.frame,
            "levelReveals": map.level_reveals, "lineHeight": LINE_HEIGHT, "markerRoom": map.report.marker_room(),
            "letterSpacing": Banner::LETTER_SPACING, "regions": Value::from_iter(regions),
        },
        "placeCount": map.places.len(), "directed": map.network.directed, "report": map.report,
        "types": types.map(legend), "tiles": tiles, "gazetteer": gazetteer,
    })
}

/// All but each place's class.
fn legend(classes: &Classes) -> Value {
    let mut sizes = vec![0; classes.names.len()];
    classes.of_place.iter().for_each(|&class| sizes[usize::from(class)] += 1);
    json!({ "names": classes.names, "proper": classes.proper, "isOrdered": classes.is_ordered, "sizes": sizes })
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
