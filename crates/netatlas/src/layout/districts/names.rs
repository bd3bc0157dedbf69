//! A district's name has a spot of its own, and shows at any zoom where it fits.

use crate::{
    Banner, Map, Region,
    geometry::{Point, signed_area},
    layout::reveal::{Sign, round_up},
    text::{self, SetLabel},
};

const FONT_SIZE: f64 = 13.0;
/// Beyond any zoom.
const NEVER: f64 = 1000.0;

pub fn set(name: &str) -> SetLabel {
    text::set_banner(name, FONT_SIZE)
}

pub fn banner(name: &str, centre: Point) -> Banner {
    let SetLabel { text, font_size, size } = set(name);
    let (Point { x, y }, Point { x: width, y: height }) = (centre, size);
    Banner { text, x, y, width, height, font_size, reveal: 1.0, until: NEVER }
}

/// For each region, its present name in the box that the layout kept free. Large districts go first.
pub fn banners(map: &Map) -> Vec<Option<Banner>> {
    let width = |region: &Region| {
        let ring = region.polygons.iter().flatten().take(1).flatten();
        signed_area(&ring.copied().map(Point::from).collect::<Vec<_>>()).max(1.0).sqrt()
    };
    let mut largest: Vec<(usize, f64)> = map.regions.iter().map(width).enumerate().collect();
    largest.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut banners: Vec<_> = map.regions.iter().map(|region| region.banner.clone()).collect();
    let mut taken: Vec<Sign> = Vec::new();
    for (region, width) in largest {
        let Some(banner) = &mut banners[region] else { continue };
        let (set, size) = (set(&map.regions[region].label), Point::new(banner.width, banner.height));
        (banner.text, banner.font_size) =
            (set.text, set.font_size * (size / set.size).min_element().min(1.0));
        let sign = Sign::new(Point::new(banner.x, banner.y), size);
        // A name much wider than its district would seem to name the neighbours.
        let clear_from = taken.iter().map(|other| sign.parting(other)).fold(0.7 * size.x / width, f64::max);
        banner.reveal = round_up(clear_from).min(1.0);
        taken.push(sign);
    }
    banners
}
