//! Changes to a finished map. Each returns a new map, so the old one is the way back.

mod cut;
mod names;

use netatlas_model::{
    Error, Layout, Map, Result,
    geometry::{Point, Rect},
    network::Facts,
};

pub use self::{
    cut::{cut, keep_true_names},
    names::{GivenName, give_names, given_names, redraw, rename, rename_named},
};
use crate::{Watch, atlas, labelled, split};
pub use crate::{
    compound::{open_group, open_groups, open_way_to},
    labelled::{show_labels, tidy},
    split::{first_splits, split_place},
};

/// Pins a place of an atlas to a level, or with `None` returns it to the level that it earns.
pub fn pin(map: &Map, place: u32, level: Option<u8>) -> Result<Map> {
    if map.options.layout != Layout::Atlas {
        return Err(Error::new("only the places of an atlas can be pinned"));
    }
    map.require_place(place)?;
    let (id, levels) = (map.id(place), map.level_reveals.len());
    let mut options = map.options.clone();
    match level {
        None => _ = options.pins.remove(id),
        Some(level) if (1..=levels).contains(&level.into()) => _ = options.pins.insert(id.to_owned(), level),
        Some(level) => {
            return Err(Error::new(format!("there is no level {level}: the map has 1 to {levels}")));
        }
    }
    let facts = Facts::new(&map.network, &options.roles)?;
    let pinned = match map.network.excerpt {
        None => atlas::repin(map, facts, &options, place),
        // Its roads have gaps, which an update fills.
        Some(_) => {
            Watch::unseen(|watch| atlas::build(map.network.clone(), facts, &options, Some(map), watch))?
        }
    };
    Ok(Map { presentation: map.presentation.clone(), ..pinned })
}

/// Moves places of a figure together, as far as its canvas allows.
pub fn move_places(map: &Map, places: &[u32], by: [f64; 2]) -> Result<Map> {
    let moved = match map.options.layout {
        Layout::Labelled => labelled::moved,
        Layout::Split => split::moved,
        _ => return Err(Error::new("only a labelled figure or a split one can be changed in this way")),
    };
    places.iter().try_for_each(|&place| map.require_place(place))?;
    let block = Rect::union(places.iter().map(|&place| map.places[place as usize].label_box())).grown(2.0);
    let by = Point::from(by).max(map.bounds().min - block.min).min(map.bounds().max - block.max);
    let mut targets = map.positions();
    places.iter().for_each(|&place| targets[place as usize] = map.places[place as usize].position() + by);
    moved(map, places, &targets).ok_or_else(|| Error::new("the other labels find no room"))
}
