//! The frame of an atlas, and the scale from which each label and each name shows. The first view has the whole map on a
//! screen, so the labels that lead in it come first.

mod banners;
mod provinces;
mod spots;

use netatlas_model::{
    Map, Place,
    geometry::{Point, Rect},
    map::signs::Sign,
};

use self::banners::banners;
use super::draw::SMALL;
use crate::labels::reveal::{Precedence, reveal_after};

/// So many of the most important labels go before all else.
const FOREMOST: usize = 8;
/// Labels are sought among so many of the first.
const MOST_TRIED: usize = 20_000;

pub fn frame_and_reveal(map: &mut Map) {
    let coasts = map.regions.iter().flat_map(|region| &region.polygons).flat_map(|polygon| &polygon[0]);
    let coasts = Rect::around(coasts.copied().map(Point::from));
    let Rect { min, max } = Rect::union(map.places.iter().map(Place::label_box).chain([coasts]));
    map.frame = [min.x.floor(), min.y.floor(), max.x.ceil(), max.y.ceil()];
    reveal(map);
}

/// Sets the scales from which all on an atlas shows.
pub fn reveal(map: &mut Map) {
    reveal_after(map, |map, order, levels| {
        let leading = put_leaders_first(map, order, |place| levels[place as usize] == 1);
        // A small atlas has room for labels to wait until no road runs under them.
        let roads = if map.places.len() <= SMALL { map.road_ends() } else { Vec::new() };
        Precedence { banners: banners(map, order, leading), roads, leading }
    });
    provinces::reveal(map);
}

/// Moves those places to the front of the `order` that must show in the overview, and returns their number: the
/// foremost, and for each country without one of those, the first that has room. `is_top` tells which may show.
fn put_leaders_first(map: &Map, order: &mut [u32], is_top: impl Fn(u32) -> bool) -> usize {
    let overview = map.overview_scale();
    let (mut signs, mut has_label) = (Vec::<Sign>::new(), vec![false; map.regions.len()]);
    for rank in 0..order.partition_point(|&place| is_top(place)).min(MOST_TRIED) {
        let place = &map.places[order[rank] as usize];
        let (sign, has_label) = (Sign::of(place), &mut has_label[place.region as usize]);
        if (rank < FOREMOST || !*has_label) && signs.iter().all(|other| sign.parting(other) <= overview) {
            order[signs.len()..=rank].rotate_right(1);
            signs.push(sign);
            *has_label = true;
        }
    }
    signs.len()
}
