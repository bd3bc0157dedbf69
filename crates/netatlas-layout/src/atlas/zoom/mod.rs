//! The frame of an atlas, and the scale from which each label and each name shows. The first view has the whole map on a
//! screen, so the labels that lead in it come first.

mod banners;
mod cover;
mod leaders;
mod order;
mod provinces;
mod spots;
mod towns;

use netatlas_model::{
    Map, Place,
    geometry::{Point, Rect},
    map::signs::round_up,
};

use self::{leaders::Leaders, towns::Towns};
use crate::labels::reveal::{Lettering, pace};

pub fn frame_and_reveal(map: &mut Map) {
    let coasts = map.regions.iter().flat_map(|region| &region.polygons).flat_map(|polygon| &polygon[0]);
    let coasts = Rect::around(coasts.copied().map(Point::from));
    let Rect { min, max } = Rect::union(map.places.iter().map(Place::label_box).chain([coasts]));
    map.frame = [min.x.floor(), min.y.floor(), max.x.ceil(), max.y.ceil()];
    reveal(map);
}

/// Sets the scales from which all on an atlas shows, and the side of each town's label.
pub fn reveal(map: &mut Map) {
    map.places.iter_mut().for_each(|place| place.placement = None);
    let mut turns = order::turns(map);
    pace(map, &mut turns);

    // Names avoid the labels that would lead without them, and then those make way for the names.
    let towns = Towns::new(map, &turns);
    let mut banners = banners::banners(map, &Leaders::seat(map, &towns, &turns, &[]).claims());
    let leaders = Leaders::seat(map, &towns, &turns, &Vec::from_iter(banners.iter().flatten()));
    // However far out one zooms, no name hides the first label.
    for (name, first) in banners.iter_mut().flatten().zip(leaders.first().into_iter().cycle()) {
        name.reveal = name.reveal.max(round_up(first.parting_from_banner(name)));
    }
    map.regions.iter_mut().zip(banners).for_each(|(region, banner)| region.banner = banner);

    let mut lettering = Lettering::new(map);
    let settled = towns.settle(map, &turns, &leaders.sides(), &mut lettering);
    lettering.finish(map, &mut turns[settled..]);
    provinces::reveal(map);
    map.places.iter_mut().filter(|place| place.reveal == 1.0).for_each(|place| place.placement = None);
}
