//! All that search, details and routes need of an atlas, in blocks of a kilobyte or two.

mod blocks;
mod links;
mod places;
mod words;

use std::io;

use netatlas_model::{
    Map,
    query::{self, Describer},
};
use serde_json::{Value, json};

use self::blocks::Blocks;
use super::Source;
use crate::scene::{Scene, classes};

const PLACES_IN_BLOCK: usize = 64;
/// On average.
const IDS_IN_BLOCK: usize = 256;
/// Each attribute that the legend can colour by takes a pass over all places.
const MOST_COLOURINGS: usize = 64;
/// The details of an area list so many of its members, and of its links to each partner.
const MOST_MEMBERS: usize = 120;
const MOST_LINKS: usize = 20;

/// Returns the numbers of the blocks where the tables start.
pub fn write(source: Source, out: &mut Vec<u8>) -> io::Result<Value> {
    let mut blocks = Blocks::new(out);
    let runs = || source.numbering.places.chunks(PLACES_IN_BLOCK);
    let cards =
        blocks.append(runs(), |run| Vec::from_iter(run.iter().map(|&place| places::card(source, place))))?;
    let details = blocks
        .append(runs(), |run| Vec::from_iter(run.iter().map(|&place| places::details(source, place))))?;
    let links = blocks.append(runs(), |run| links::Links::of(source, run))?;
    let (ids, colourings) = (write_ids(source, &mut blocks)?, write_colourings(source, &mut blocks)?);
    let (describer, areas) = (Describer::of(source.map), 0..source.map.area_count());
    let area_names = blocks.append([()], |()| query::area_names(source.map))?;
    let areas = blocks.append(areas, |&area| describer.details(area, MOST_MEMBERS, MOST_LINKS))?;
    let words = words::write(source, &mut blocks)?;
    let lengths =
        (0..source.map.links.len() as u32).map(|link| query::connection(source.map, link).all.length);
    let shortest = lengths.reduce(f64::min).unwrap_or(0.0);
    Ok(json!({
        "placesInBlock": PLACES_IN_BLOCK, "cards": cards, "details": details, "links": links, "shortest": shortest,
        "ids": ids, "colourings": colourings, "areaNames": area_names, "areas": areas, "words": words,
        "offsets": blocks.finish(),
    }))
}

/// A hash table from ids to numbers, with a block for each bucket.
fn write_ids(Source { map, numbering, .. }: Source, blocks: &mut Blocks) -> io::Result<Value> {
    let count = map.places.len() / IDS_IN_BLOCK + 1;
    let mut buckets = vec![Vec::new(); count];
    for &place in &numbering.places {
        buckets[fnv1a(map.id(place)) as usize % count].push(place);
    }
    let entry = |&place: &u32| (map.id(place), numbering.number(place));
    let first = blocks.append(buckets, |bucket| Vec::from_iter(bucket.iter().map(entry)))?;
    Ok(json!({ "first": first, "count": count }))
}

fn fnv1a(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// What the legend can colour by. Whatever the site was built with is among them.
pub fn colourings(map: &Map, scene: &Scene) -> Vec<(String, bool)> {
    let attributes = map.network.node_attribute_names();
    let mut variables = query::variables(map);
    variables
        .retain(|(name, _)| attributes.contains(&&**name) && map.report.roles.kind.as_ref() != Some(name));
    variables.truncate(MOST_COLOURINGS);
    let own = scene.colours.iter().map(|colours| (colours.title.clone(), false));
    variables.extend(Vec::from_iter(own.filter(|own| variables.iter().all(|other| other.0 != own.0))));
    variables
}

/// A block for each of those, with a letter for each place's class, and one more with a letter for each place's size.
/// Returns the first.
fn write_colourings(Source { map, numbering, scene }: Source, blocks: &mut Blocks) -> io::Result<Value> {
    let letters = |column: &[u8]| {
        let letter = |&place: &u32| char::from_u32(u32::from(b'0') + u32::from(column[place as usize]));
        String::from_iter(numbering.places.iter().filter_map(letter))
    };
    let first = blocks.append(colourings(map, scene), |(name, _)| {
        classes(map, name).map(|mut classes| {
            let letters = letters(&std::mem::take(&mut classes.of_place.0));
            (classes, letters)
        })
    })?;
    blocks.append([()], |()| scene.sizes.as_ref().map(|sizes| letters(&sizes.of_place.0)))?;
    Ok(first.into())
}
