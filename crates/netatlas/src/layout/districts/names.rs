//! A district's name has a spot of its own, and shows at any zoom where it fits.

use crate::{
    Banner, Map, Place, Region,
    geometry::{Point, signed_area},
    layout::{
        placement::Placement,
        reveal::{Precedence, reveal_after},
    },
    map::signs::{Sign, round_up},
    text::{self, SetLabel},
};

const FONT_SIZE: f64 = 13.0;
const LEAST_FONT_SIZE: u8 = 5;
/// Beyond any zoom.
const NEVER: f64 = 1000.0;

pub fn set(name: &str) -> SetLabel {
    text::set_banner(name, FONT_SIZE)
}

pub fn banner(SetLabel { text, font_size, size }: SetLabel, centre: Point) -> Banner {
    let (Point { x, y }, Point { x: width, y: height }) = (centre, size);
    Banner { text, x, y, width, height, font_size, reveal: 1.0, until: NEVER }
}

/// Sets the scales from which all on a poster shows.
pub fn reveal(map: &mut Map) {
    reveal_after(map, |map, _, _| Precedence { banners: banners(map), ..Precedence::default() });
}

/// One for each region. From afar, the names of large districts go first.
fn banners(map: &Map) -> Vec<Option<Banner>> {
    let width = |region: &Region| signed_area(&region.outline()).max(1.0).sqrt();
    let mut largest: Vec<(usize, f64)> = map.regions.iter().map(width).enumerate().collect();
    largest.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut banners: Vec<_> = (0..map.regions.len()).map(|region| current(map, region)).collect();
    let mut taken: Vec<Sign> = Vec::new();
    for (region, width) in largest {
        let Some(banner) = &mut banners[region] else { continue };
        let sign = Sign::new(banner.position(), banner.size());
        // A name much wider than its district would seem to name the neighbours.
        let fits_from = 0.7 * banner.width / width;
        banner.reveal =
            round_up(taken.iter().map(|other| sign.parting(other)).fold(fits_from, f64::max)).min(1.0);
        taken.push(sign);
    }
    banners
}

/// A new name takes the nearest free spot to the old one, in the largest size that finds one.
fn current(map: &Map, index: usize) -> Option<Banner> {
    let Region { label, banner: old, .. } = &map.regions[index];
    if old.as_ref().is_some_and(|old| old.text == set(label).text) {
        return old.clone();
    }
    let outline = map.regions[index].outline();
    let members: Vec<&Place> = map.places.iter().filter(|place| place.region as usize == index).collect();
    let wish = old.as_ref().map_or(members.first()?.position(), |old| Point::new(old.x, old.y));
    let points: Vec<Point> = members.iter().map(|place| place.position()).chain([wish]).collect();
    (LEAST_FONT_SIZE..=FONT_SIZE as u8).rev().find_map(|font_size| {
        let set = text::set_banner(label, font_size.into());
        let half: Vec<Point> =
            members.iter().map(|place| place.size()).chain([set.size]).map(|size| size / 2.0).collect();
        let mut placement = Placement::empty(&outline, &half, &points, [2.0; 2]);
        (0..members.len()).for_each(|member| placement.put(member, points[member]));
        Some(banner(set, placement.free_spot(members.len())?))
    })
}
