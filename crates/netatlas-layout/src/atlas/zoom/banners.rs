//! Finds a spot for each region's name, and the scales between which it shows.

use netatlas_model::{
    Banner, Map,
    geometry::{Point, Rect, ring_contains, signed_area},
    map::signs::{Sign, round_up},
    sort::Sort,
    text,
};
use rayon::prelude::*;

use super::{
    provinces,
    spots::{rough_outline, spots},
};

/// Names are gone once the map is this much closer than the overview, or later if provinces are slow to take over.
const LIFETIME: f64 = 3.6;
/// From an overview of this scale on, names stay beyond scale 1.
const LARGEST_TO_PASS: f64 = 0.5;
const FONT_SIZE: f64 = 12.5;
const MOST_BANNERS: usize = 120;
/// A name would rather not hold back so many labels after the leading ones.
const VALUED: usize = 400;
/// On a screen that is too small for the overview, names hold back all but so many labels.
const FOREMOST: usize = 2;

/// One for each region. `order` lists the places, the first to show first. No name keeps the `leading` ones out of the
/// overview.
pub fn banners(map: &Map, order: &[u32], leading: usize) -> Vec<Option<Banner>> {
    let overview = map.overview_scale();
    // Every label shows at scale 1, so a name that outlives it must yield to all of them.
    let (protected, until) = if overview < LARGEST_TO_PASS {
        (leading, (LIFETIME * overview).max(provinces::handover(map).unwrap_or(0.0)).min(1.0))
    } else {
        (order.len(), LIFETIME * overview)
    };
    let labels = order.iter().map(|&place| Sign::of(&map.places[place as usize]));
    let mut taken: Vec<Sign> = labels.clone().take(protected).collect();
    // Those that others hide anyway are no loss.
    let mut valued: Vec<Sign> = Vec::new();
    for label in labels.skip(protected).take(VALUED) {
        if taken.iter().chain(&valued).all(|other| label.parting(other) <= overview) {
            valued.push(label);
        }
    }

    let mut largest: Vec<(usize, Vec<Point>)> = map.regions.iter().map(rough_outline).enumerate().collect();
    largest.retain(|&(region, _)| !map.regions[region].label.is_empty());
    largest.stable_sort_by_key(|(_, ring)| std::cmp::Reverse(signed_area(ring) as u64));
    largest.truncate(MOST_BANNERS);
    let bounds: Vec<Rect> = largest.iter().map(|(_, ring)| Rect::around(ring.iter().copied())).collect();
    // A name over another country seems to name that. One over the sea does no harm, unless a picture cuts it off.
    let cost_of_straying = |point: Point| {
        let mut near =
            largest.iter().zip(&bounds).filter(|(_, bounds)| bounds.distance_squared(point) == 0.0);
        match () {
            () if map.bounds().distance(point) > 0.0 => 0.7,
            () if near.any(|((_, ring), _)| ring_contains(ring, point)) => 0.35,
            () => 0.1,
        }
    };
    let mut banners = vec![None; map.regions.len()];
    let all_spots: Vec<_> = largest.par_iter().map(|(_, ring)| spots(ring)).collect();
    for (&(region, ref ring), spots) in largest.iter().zip(all_spots) {
        let set = text::set_banner(&map.regions[region].label, FONT_SIZE);
        // A name much wider than its country would seem to name the neighbours.
        let fits_from = 0.4 * set.size.x / signed_area(ring).sqrt();
        let rate = |(centre, depth): (Point, f64)| {
            let sign = Sign::new(centre, set.size);
            let partings = taken.iter().map(|other| sign.parting(other)).enumerate();
            let clear_from = partings.clone().map(|(_, parting)| parting).fold(fits_from, f64::max);
            let must_wait = |&(rank, parting): &(usize, f64)| {
                !(FOREMOST..protected).contains(&rank) || parting > overview
            };
            let reveal =
                round_up(partings.filter(must_wait).map(|(_, parting)| parting).fold(fits_from, f64::max));
            let hidden = valued.iter().filter(|label| sign.parting(label) > overview).count();
            let Rect { min, max } = Rect::centred(centre, set.size / overview / 2.0);
            let rim =
                [min.x, centre.x, max.x].into_iter().flat_map(|x| [min.y, max.y].map(|y| Point::new(x, y)));
            let abroad: f64 = rim.filter(|&point| !ring_contains(ring, point)).map(cost_of_straying).sum();
            (
                depth
                    - abroad
                    - 0.25 * hidden as f64
                    - 3.0 * (clear_from / overview).max(0.7)
                    - (reveal / overview).max(0.4),
                centre,
                reveal,
            )
        };
        let best = spots.into_iter().map(rate).max_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((_, centre, reveal)) = best.filter(|&(_, _, reveal)| reveal < 0.7 * until) {
            taken.push(Sign::new(centre, set.size));
            let (Point { x, y }, Point { x: width, y: height }) = (centre, set.size);
            banners[region] =
                Some(Banner { text: set.text, x, y, width, height, font_size: FONT_SIZE, reveal, until });
        }
    }
    banners
}
