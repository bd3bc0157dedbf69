//! Semantic zoom: the scale from which each label shows.
//!
//! Labels keep their size on screen, so two of them overlap exactly below some scale. Each label
//! waits until it is clear of all that rank above it, and so it never has to leave again.

use netatlas_model::{
    Banner, Map, Place,
    geometry::{Lattice, Rect},
    map::signs::{Shown, Sign, Surroundings, round_up},
    parallel::prelude::*,
    sort::Sort,
};

/// The share of the map that labels would cover on screen if none had to wait for a neighbour.
const COVERAGE: f64 = 0.4;
/// So many labels have their turns strictly by rank.
pub const RANKED_STRICTLY: usize = 10_000;

/// A label that waits to be given its scale.
#[derive(Clone, Copy)]
pub struct Turn {
    pub place: u32,
    /// The level that it appears with. It is no higher than its place's.
    pub level: u8,
    pub sign: Sign,
    /// The least that it may get.
    pub scale: f64,
}

/// The labels that show so far, and the names of regions, which go before all of them.
pub struct Lettering {
    shown: Shown,
    banners: Vec<Banner>,
    nameplates: Vec<Rect>,
}

/// Sets the scales from which places and levels show, around the banners that the regions have. Labels must not overlap
/// at scale 1.
pub fn reveal(map: &mut Map) {
    let mut turns = ranked(map, |place| (map.places[place as usize].level, false));
    pace(map, &mut turns);
    Lettering::new(map).finish(map, &mut turns);
}

/// By level, and then by weight. `rank` gives a place's level, and whether it leads that.
pub fn ranked(map: &Map, rank: impl Fn(u32) -> (u8, bool)) -> Vec<Turn> {
    // Equals are shuffled, which spreads them over the map.
    let key = |(place, index): (&Place, u32)| {
        let (level, leads) = rank(index);
        (level, !leads, -place.weight, place.lot(), index)
    };
    let mut keys: Vec<_> =
        map.places.iter().zip(0..).filter(|&(_, index)| !map.is_folded(index)).map(key).collect();
    keys.par_sort_unstable_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    let turn = |(level, _, _, _, place): (u8, _, _, _, u32)| Turn {
        place,
        level,
        sign: Sign::centred_on(&map.places[place as usize]),
        scale: 0.0,
    };
    keys.into_par_iter().map(turn).collect()
}

/// Gives each turn and each level its least scale, by Töpfer's radical law: the number of labels grows with the square
/// of the scale. The top level fills whatever room there is.
pub fn pace(map: &mut Map, turns: &mut [Turn]) {
    let canvas = (map.bounds().area() * COVERAGE).max(area_of_labels(map));
    let mut covered = 0.0;
    map.level_reveals.clear();
    for turn in turns {
        turn.scale = round_up(if turn.level == 1 { 0.0 } else { (covered / canvas).sqrt() });
        covered += map.places[turn.place as usize].size().element_product();
        map.level_reveals.resize(usize::from(turn.level), turn.scale);
    }
}

fn area_of_labels(map: &Map) -> f64 {
    map.places.iter().map(|place| place.width * place.height).sum()
}

impl Lettering {
    pub fn new(map: &Map) -> Self {
        let named = map.regions.iter().filter(|region| region.banner.is_some());
        let side = (area_of_labels(map) / map.places.len() as f64).sqrt();
        Self {
            shown: Shown::new(map.bounds(), 2.5 * side, map.places.len()),
            banners: named.clone().filter_map(|region| region.banner.clone()).collect(),
            nameplates: named.filter_map(|region| Some(region.nameplate.as_ref()?.bounds())).collect(),
        }
    }

    /// The least scale, from `scale` on, above which the sign meets nothing.
    pub fn clear_from(&self, sign: &Sign, scale: f64) -> f64 {
        let after_banners = self.banners.iter().fold(scale, |scale, banner| sign.yield_to(banner, scale));
        let clear_of_names = self.nameplates.iter().map(|&name| sign.parting_from(name).min(1.0));
        self.shown.clear_from(sign, clear_of_names.fold(after_banners, f64::max), 0)
    }

    /// On an atlas, which has no nameplates.
    pub fn around(&self, reach: &Sign, scale: f64) -> Surroundings<'_> {
        self.shown.around(reach, scale, self.banners.iter())
    }

    /// Shows a label from a scale at which it is clear, and returns that as the map has it.
    pub fn add(&mut self, sign: Sign, scale: f64) -> f64 {
        let scale = round_up(scale).min(1.0);
        self.shown.add(sign, scale);
        scale
    }

    /// Gives the remaining labels their scales.
    pub fn finish(mut self, map: &mut Map, turns: &mut [Turn]) {
        group_neighbours(turns, map.bounds());
        for level in turns.chunk_by_mut(|a, b| a.level == b.level) {
            // The earlier levels are settled, so only the labels of this one need to wait for each other.
            let clear = |turn: &mut Turn| turn.scale = self.clear_from(&turn.sign, turn.scale);
            level.par_iter_mut().with_min_len(256).for_each(clear);
            let first = self.shown.count();
            for turn in level {
                turn.scale = self.add(turn.sign, self.shown.clear_from(&turn.sign, turn.scale, first));
            }
        }
        turns.iter().for_each(|turn| map.places[turn.place as usize].reveal = turn.scale);
    }
}

/// Far down the ranking, labels of much the same rank go in their order on the map, which memory is
/// quicker to follow.
fn group_neighbours(turns: &mut [Turn], bounds: Rect) {
    let lattice = Lattice::bounded(bounds, 1.0, turns.len() / 64 + 1);
    let similar = turns.get_mut(RANKED_STRICTLY..).unwrap_or_default();
    for level in similar.chunk_by_mut(|a, b| a.level == b.level) {
        level.par_chunks_mut(level.len().div_ceil(4)).for_each(|turns| {
            turns.stable_sort_by_key(|turn| lattice.cell(turn.sign.anchor));
        });
    }
}
