//! A map as vector tiles. Each tile is cut from its parent, so the work at each zoom is about the map's size.

mod clip;
mod contents;
mod grid;
mod layers;
mod mvt;
mod pmtiles;
mod protobuf;

use std::io;

use netatlas_model::parallel::prelude::*;
use serde_json::{Value, json};

use self::{
    contents::Contents,
    grid::{Tile, World},
    pmtiles::Archive,
};
use super::{Source, gzip};
use crate::write::geojson::degrees;

/// The whole map is about 900 pixels across there.
const OPENING_ZOOM: u8 = 5;

/// Returns where the tiles lie on the map.
pub fn write(source: Source, out: &mut dyn io::Write) -> io::Result<Value> {
    let (map, frame) = (source.map, source.map.bounds());
    let world @ World { last_zoom, .. } = World::of(map);
    let all = Contents::all(map, source.scene);
    let tiles = pyramid(source, world.tile(0, 0, 0), &all);

    let metadata = json!({
        "name": map.name(), "type": "baselayer", "generator": "netatlas", "vector_layers": layers::described(&all, last_zoom),
    });
    let [[west, north], [east, south]] = [frame.min, frame.max].map(|corner| degrees(frame, corner));
    let archive = Archive {
        tiles,
        metadata: &metadata.to_string(),
        last_zoom,
        bounds: [west, south, east, north],
        opening_zoom: OPENING_ZOOM.min(last_zoom),
    };
    archive.write(out)?;
    Ok(json!({ "corner": world.corner.to_array(), "side": world.side, "lastZoom": last_zoom }))
}

/// A tile and all below it, gzipped and with their ids.
fn pyramid(source: Source, tile: Tile, contents: &Contents) -> Vec<(u64, Vec<u8>)> {
    if contents.is_empty() {
        return Vec::new();
    }
    let below = |child| pyramid(source, child, &contents.on(child, source.map));
    let mut tiles = if tile.is_last() {
        Vec::new()
    } else {
        tile.children().into_par_iter().flat_map_iter(below).collect()
    };
    let encoded = layers::encode(source, tile, contents);
    tiles.extend((!encoded.is_empty()).then(|| (pmtiles::id_of(tile), gzip(&encoded))));
    tiles
}
