//! A district's name has a spot of its own, and is large enough to be read on the whole poster. On a screen, where the
//! poster is smaller still, a banner stands in for it.

use netatlas_model::{
    Banner, Map, Place, Region,
    geometry::{Point, ring_covers, signed_area},
    map::{
        MapText,
        signs::{Sign, round_up},
    },
    sort::Sort,
    text::{self, SetLabel},
};

use super::district::District;
use crate::labels::{placement::Placement, reveal};

/// In pixels: that of a small poster's names and of the largest banners, and the least of each.
const FONT_SIZE: f64 = 13.0;
const LEAST_FONT_SIZE: f64 = 5.0;
const LEAST_BANNER_SIZE: f64 = 8.0;
/// The page's longer side in font sizes: 10 pixels on a screen, or 4 millimetres on a sheet of A2.
const PAGE_SIDE: f64 = 135.0;
/// The share of a district's width that its name may take.
const WIDEST: f64 = 0.7;
/// In pixels: the room that a laptop has for the whole poster.
const SCREEN: Point = Point::new(1200.0, 650.0);

pub fn set(names: &[String], districts: &[District], aspect: f64) -> Vec<SetLabel> {
    let side = (districts.iter().map(District::area).sum::<f64>() * aspect.max(1.0 / aspect)).sqrt();
    let set = |(name, district): (&String, &District)| {
        fitted(name, WIDEST * district.area().sqrt(), FONT_SIZE, (side / PAGE_SIDE).max(FONT_SIZE))
    };
    names.iter().zip(districts).map(set).collect()
}

/// As wide as it may be, in a size from the `least` to the `most`.
fn fitted(name: &str, width: f64, least: f64, most: f64) -> SetLabel {
    text::set_banner(name, (most * width / text::set_banner(name, most).size.x).clamp(least, most).floor())
}

/// Sets the scales from which all on a poster shows.
pub fn reveal(map: &mut Map) {
    for region in 0..map.regions.len() {
        map.regions[region].nameplate = current(map, region);
    }
    let banners = banners(map);
    map.regions.iter_mut().zip(banners).for_each(|(region, banner)| region.banner = banner);
    let mut turns = reveal::ranked(map, |place| (map.places[place as usize].level, false));
    reveal::pace(map, &mut turns);
    let outlines = Vec::from_iter(map.regions.iter().map(Region::outline));
    for turn in &mut turns {
        let place = &map.places[turn.place as usize];
        turn.scale =
            within_from(&outlines[place.region as usize], place.position(), place.size(), turn.scale);
    }
    reveal::Lettering::new(map).finish(map, &mut turns);
}

/// About the least scale, from `scale` on, at which a box that keeps its size on screen stays within its district.
fn within_from(outline: &[Point], centre: Point, size: Point, scale: f64) -> f64 {
    let scales = std::iter::successors(Some(scale.max(0.01)), |scale| Some(scale * 1.06));
    let fits = |&scale: &f64| ring_covers(outline, centre, (size / 2.0 + 1.0) / scale);
    scales.take_while(|&scale| scale < 1.0).find(fits).unwrap_or(1.0)
}

/// One for each region. From afar, the names of large districts go first.
fn banners(map: &Map) -> Vec<Option<Banner>> {
    let whole = (SCREEN / map.bounds().size()).min_element();
    let width = |region: &Region| signed_area(&region.outline()).max(1.0).sqrt();
    let mut largest: Vec<(usize, f64)> = map.regions.iter().map(width).enumerate().collect();
    largest.stable_sort_by(|a, b| b.1.total_cmp(&a.1));
    let (mut banners, mut taken) = (vec![None; largest.len()], Vec::<Sign>::new());
    for (index, width) in largest {
        let Region { label, nameplate: Some(name), .. } = &map.regions[index] else { continue };
        let mut set = fitted(label, width * whole, LEAST_BANNER_SIZE, FONT_SIZE);
        let (outline, centre) = (map.regions[index].outline(), name.bounds().centre());
        while set.font_size > LEAST_BANNER_SIZE && !ring_covers(&outline, centre, set.size / 2.0 / whole) {
            set = text::set_banner(label, set.font_size - 1.0);
        }
        let (size, until) = (set.size, (set.font_size / name.font_size).min(Banner::LAST_ON_A_POSTER));
        let sign = Sign::without_air(name.bounds().centre(), size);
        // A name much wider than its district would seem to name the neighbours.
        let fits_from = 0.55 * size.x / width;
        let reveal =
            round_up(taken.iter().map(|other| sign.parting(other)).fold(fits_from, f64::max)).min(until);
        banners[index] = Some(Banner { until, ..MapText::new(set, sign.anchor).banner(reveal) });
        taken.push(sign);
    }
    banners
}

/// A new name takes the nearest free spot to the old one, in the largest size that finds one.
fn current(map: &Map, index: usize) -> Option<MapText> {
    let region @ Region { label, .. } = &map.regions[index];
    let old = region.nameplate.clone();
    let largest = old.as_ref().map_or(FONT_SIZE, |old| old.font_size.max(FONT_SIZE));
    if old.as_ref().is_some_and(|old| old.text == text::set_banner(label, largest).text) {
        return old;
    }
    let outline = region.outline();
    let members: Vec<&Place> = map.places.iter().filter(|place| place.region as usize == index).collect();
    let wish = old.map_or(members.first()?.position(), |old| old.bounds().centre());
    let points: Vec<Point> = members.iter().map(|place| place.position()).chain([wish]).collect();
    let font_sizes = std::iter::successors(Some(largest), |size| Some((0.93 * size).floor()));
    font_sizes.take_while(|&size| size >= LEAST_FONT_SIZE).find_map(|font_size| {
        let set = text::set_banner(label, font_size);
        let half: Vec<Point> =
            members.iter().map(|place| place.size()).chain([set.size]).map(|size| size / 2.0).collect();
        let mut placement = Placement::empty(&outline, &half, &points, [2.0; 2]);
        (0..members.len()).for_each(|member| placement.put(member, points[member]));
        Some(MapText::new(set, placement.free_spot(members.len())?))
    })
}
