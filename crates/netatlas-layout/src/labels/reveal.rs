//! Semantic zoom: the scale from which each label shows.
//!
//! Labels keep their size on screen, so two of them overlap exactly below some scale. Each label
//! waits until it is clear of all that rank above it, and so it never has to leave again.

use netatlas_model::{
    Banner, Map, Place,
    geometry::{Lattice, Rect, Segment},
    map::signs::{Shown, Sign, round_up},
    sort::Sort,
};
use rayon::prelude::*;

/// The share of the map that labels would cover on screen if none had to wait for a neighbour.
const COVERAGE: f64 = 0.4;

/// What a layout has go before the labels of its places.
#[derive(Default)]
pub struct Precedence {
    /// The name of each region, if there are any.
    pub banners: Vec<Option<Banner>>,
    /// Labels wait until none of these roads runs under them.
    pub roads: Vec<[u32; 2]>,
    /// So many of the first labels do not wait for the roads.
    pub leading: usize,
}

/// For a map without names of regions. See [`reveal_after`].
pub fn reveal(map: &mut Map) {
    reveal_after(map, |_, _, _| Precedence::default());
}

/// Sets the scales from which places, levels and the names of regions show. Labels must not overlap at scale 1.
///
/// `precede` gets the places in the order in which they will appear, which it may change, and the level of each.
pub fn reveal_after(map: &mut Map, precede: impl FnOnce(&Map, &mut [u32], &[u8]) -> Precedence) {
    let pins = (0..map.places.len() as u32).map(|place| map.pin(place));
    let levels: Vec<u8> =
        map.places.iter().zip(pins.clone()).map(|(place, pin)| pin.unwrap_or(1).max(place.level)).collect();
    let is_pinned: Vec<bool> = pins.map(|pin| pin.is_some()).collect();
    // A pinned label leads its level: the user wants to see it there. Equals are shuffled by their positions, which
    // spreads them over the map, whatever the order of the file.
    let key = |(place, index): (&Place, u32)| {
        let lot = fastrand::Rng::with_seed(place.x.to_bits() ^ place.y.to_bits().rotate_left(32)).u32(..);
        (levels[index as usize], !is_pinned[index as usize], -place.weight, lot, index)
    };
    let mut keys: Vec<_> =
        map.places.iter().zip(0..).filter(|&(_, index)| !map.is_folded(index)).map(key).collect();
    keys.par_sort_unstable_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    let mut order: Vec<u32> = keys.into_iter().map(|(.., index)| index).collect();
    let Precedence { mut banners, roads, leading } = precede(map, &mut order, &levels);
    banners.resize(map.regions.len(), None);
    let named = map.regions.iter().zip(&banners).filter(|(_, banner)| banner.is_some());
    let nameplates =
        Vec::from_iter(named.filter_map(|(region, _)| Some(region.nameplate.as_ref()?.bounds())));

    let labels: f64 = map.places.iter().map(|place| place.width * place.height).sum();
    let canvas = (map.bounds().area() * COVERAGE).max(labels);
    let mut shown = Shown::new(map.bounds(), (labels / map.places.len() as f64).sqrt() * 2.5, order.len());
    let mut covered = 0.0;
    map.level_reveals.clear();
    let turn = |(rank, index): (usize, u32)| {
        let (place, level) = (&map.places[index as usize], levels[index as usize]);
        // Töpfer's radical law: the number of labels grows with the square of the scale. The top level
        // fills whatever room there is.
        let scale = round_up(if level == 1 { 0.0 } else { (covered / canvas).sqrt() });
        covered += place.width * place.height;
        map.level_reveals.resize(usize::from(level), scale);
        let scale =
            if rank < leading { scale } else { scale.max(clear_of_roads(&map.places, index, &roads)) };
        Turn { place: index, level, sign: Sign::of(place), scale }
    };
    let mut turns: Vec<Turn> = order.into_iter().enumerate().map(turn).collect();
    group_neighbours(&mut turns, map.bounds());
    for level in turns.chunk_by_mut(|a, b| a.level == b.level) {
        // The earlier levels are settled, so only the labels of this one need to wait for each other.
        level.par_iter_mut().with_min_len(256).for_each(|Turn { sign, scale, .. }| {
            let after_banners =
                banners.iter().flatten().fold(*scale, |scale, banner| sign.yield_to(banner, scale));
            let clear_of_names = nameplates.iter().map(|&name| sign.parting_from(name).min(1.0));
            *scale = shown.clear_from(sign, clear_of_names.fold(after_banners, f64::max), 0);
        });
        let first = shown.count();
        for Turn { sign, scale, .. } in level {
            *scale = round_up(shown.clear_from(sign, *scale, first)).min(1.0);
            shown.add(*sign, *scale);
        }
    }
    turns.into_iter().for_each(|turn| map.places[turn.place as usize].reveal = turn.scale);
    map.regions.iter_mut().zip(banners).for_each(|(region, banner)| region.banner = banner);
}

/// The scale from which none of the other places' `roads` runs under this one's label.
fn clear_of_roads(places: &[Place], index: u32, roads: &[[u32; 2]]) -> f64 {
    let (place, at) = (&places[index as usize], |end: u32| places[end as usize].position());
    let foreign =
        roads.iter().filter(|ends| !ends.contains(&index)).map(|&[a, b]| Segment::new(at(a), at(b)));
    foreign.map(|road| road.room_for(place.position(), place.size() / 2.0).recip()).fold(0.0, f64::max)
}

/// A label that waits to be given its scale.
struct Turn {
    place: u32,
    level: u8,
    sign: Sign,
    /// The least that it may get.
    scale: f64,
}

/// Far down the ranking, labels of much the same rank go in their order on the map, which memory is
/// quicker to follow.
fn group_neighbours(turns: &mut [Turn], bounds: Rect) {
    const RANKED_STRICTLY: usize = 10_000;
    let lattice = Lattice::bounded(bounds, 1.0, turns.len() / 64 + 1);
    let similar = turns.get_mut(RANKED_STRICTLY..).unwrap_or_default();
    for level in similar.chunk_by_mut(|a, b| a.level == b.level) {
        level.par_chunks_mut(level.len().div_ceil(4)).for_each(|turns| {
            turns.stable_sort_by_key(|turn| lattice.cell(turn.sign.centre));
        });
    }
}
