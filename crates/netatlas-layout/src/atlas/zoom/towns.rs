//! The places that show from afar are towns: each has a grade, and its label on one side of its symbol. A label keeps
//! its side up to scale 1, after Been, Daiches and Yap, "Dynamic Map Labeling" (2006), so it never jumps about.

use netatlas_model::{
    Map,
    geometry::{Rect, Segment},
    map::Town,
    sort::Sort,
};
use rustc_hash::FxHashMap;

use crate::{
    atlas::draw::SMALL,
    labels::reveal::{Lettering, RANKED_STRICTLY, Turn},
};

/// For the first two grades: one in so many places has it or a higher one, within these bounds.
const GRADE_SIZES: [(usize, usize, usize); 2] = [(25, 1, 8), (6, 3, 50)];
/// A label that finds no room before this scale, nor in the overview, stands on its place from the start.
const LATEST: f64 = 0.42;
/// No town appears this close to scale 1, where its label moves onto it.
pub const TOO_LATE: f64 = 0.95;
/// Each point of a side's cost counts as appearing so much later.
const DELAY_OF_A_COST: f64 = 0.008;
/// The costs of a road under the label and of a label that the frame cuts, beside 1 for each rank among the sides.
const COST_OF_A_ROAD: f64 = 6.0;
const COST_OF_THE_EDGE: f64 = 10.0;

/// What the choice of a grade and a side depends on.
pub struct Towns {
    overview: f64,
    bounds: Rect,
    /// A place has each grade if its weight is above this.
    thresholds: [f64; 2],
    /// For each of the first places, its roads that show when it does.
    own_roads: FxHashMap<u32, Vec<Segment>>,
    /// All of them with their ends, on an atlas so small that it has room for labels to keep off them.
    roads: Vec<([u32; 2], Segment)>,
}

impl Towns {
    pub fn new(map: &Map, turns: &[Turn]) -> Self {
        let first = &turns[..turns.len().min(RANKED_STRICTLY)];
        let mut weights = Vec::from_iter(first.iter().map(|turn| map.places[turn.place as usize].weight));
        weights.stable_sort_by(|a, b| b.total_cmp(a));
        let threshold = |(one_in, least, most): (usize, usize, usize)| {
            let rank = (turns.len() / one_in).clamp(least, most);
            weights.get(rank).copied().unwrap_or(f64::NEG_INFINITY)
        };
        let segment = |[a, b]: [u32; 2]| {
            Segment::new(map.places[a as usize].position(), map.places[b as usize].position())
        };
        let mut own_roads: FxHashMap<_, _> = first.iter().map(|turn| (turn.place, Vec::new())).collect();
        let last_level = first.last().map_or(1, |turn| turn.level);
        for link in &map.links {
            let (ends, Some(road)) = ([link.source, link.target], link.road) else { continue };
            for end in ends.into_iter().filter(|_| road.level <= last_level) {
                if let Some(own) =
                    own_roads.get_mut(&end).filter(|_| road.level <= map.places[end as usize].level)
                {
                    own.push(segment(ends));
                }
            }
        }
        let all = if map.places.len() <= SMALL { map.road_ends() } else { Vec::new() };
        Self {
            overview: map.overview_scale(),
            bounds: map.bounds(),
            thresholds: GRADE_SIZES.map(threshold),
            own_roads,
            roads: all.into_iter().map(|ends| (ends, segment(ends))).collect(),
        }
    }

    pub fn grade(&self, map: &Map, place: u32) -> u8 {
        1 + self.thresholds.iter().filter(|&&least| map.places[place as usize].weight <= least).count() as u8
    }

    pub fn town(&self, map: &Map, place: u32) -> Town {
        Town::new(&map.places[place as usize].label, self.grade(map, place))
    }

    /// The sides with their costs, the best first, for a label that appears at about this scale.
    pub fn sides(&self, map: &Map, place: u32, town: &Town, scale: f64) -> Vec<(usize, f64)> {
        let (at, scale) = (map.places[place as usize].position(), scale.max(self.overview));
        let own = self.own_roads.get(&place).into_iter().flatten();
        let all = Rect::union((0..Town::SIDES.len()).map(|side| town.label_box(side)));
        let reach = Rect::centred(at + all.centre() / scale, all.size() / 2.0 / scale);
        let roads = own.chain(self.roads.iter().map(|(_, road)| road));
        let roads = Vec::from_iter(roads.filter(|road| road.bounds().meets(reach)));
        let side = |side: usize| {
            let label = town.label_box(side);
            // A road may graze the margin.
            let (centre, half) = (at + label.centre() / scale, (label.size() / 2.0 - 3.0) / scale);
            let is_struck = roads.iter().any(|road| road.strikes(centre, half));
            let is_cut = Rect::union([Rect::centred(centre, half), self.bounds]) != self.bounds;
            (side, side as f64 + f64::from(is_struck) * COST_OF_A_ROAD + f64::from(is_cut) * COST_OF_THE_EDGE)
        };
        let mut sides = Vec::from_iter((0..Town::SIDES.len()).map(side));
        sides.stable_sort_by(|a, b| a.1.total_cmp(&b.1));
        sides
    }

    /// Gives the first labels their sides and scales, and tells how many of the `turns` that were. The `leaders` go
    /// first: each is an index into the turns, and a side.
    pub fn settle(
        &self,
        map: &mut Map,
        turns: &[Turn],
        leaders: &[(usize, usize)],
        lettering: &mut Lettering,
    ) -> usize {
        let count = turns.len().min(RANKED_STRICTLY);
        let others = (0..count).filter(|rank| leaders.iter().all(|leader| leader.0 != *rank));
        let seated = leaders.iter().map(|&(rank, side)| (rank, Some(side)));
        for (rank, side) in seated.chain(others.map(|rank| (rank, None))) {
            let turn = &turns[rank];
            let (sign, scale, placement) = match self.beside(map, turn, side, lettering) {
                Some((town, side, scale)) => {
                    (town.sign(turn.sign.anchor, side), scale, Some(Box::new(town.placement(side))))
                }
                None => {
                    let earliest = turn.scale.max(self.clear_of_roads(map, turn.place));
                    (turn.sign, lettering.clear_from(&turn.sign, earliest), None)
                }
            };
            let place = &mut map.places[turn.place as usize];
            (place.reveal, place.placement) = (lettering.add(sign, scale), placement);
        }
        count
    }

    /// The side that lets a label appear soonest, unless one is `given`, and from which scale.
    fn beside(
        &self,
        map: &Map,
        turn: &Turn,
        given: Option<usize>,
        lettering: &Lettering,
    ) -> Option<(Town, usize, f64)> {
        let latest =
            if turn.level == 1 || given.is_some() { TOO_LATE } else { self.overview.clamp(LATEST, TOO_LATE) };
        let (at, grade) = (turn.sign.anchor, self.grade(map, turn.place));
        (turn.scale < latest && self.overview < TOO_LATE).then_some(())?;
        let earliest = Some(lettering.clear_from(&Town::symbol(at, grade), turn.scale))
            .filter(|&scale| scale < latest)?;
        let town = self.town(map, turn.place);
        let sides =
            given.map_or_else(|| self.sides(map, turn.place, &town, earliest), |side| vec![(side, 0.0)]);
        let surroundings = lettering.around(&town.reach(at), earliest);
        let (mut best, mut least) = (None, f64::INFINITY);
        for (side, cost) in sides {
            let delay = 1.0 + DELAY_OF_A_COST * cost;
            if earliest * delay < least {
                let scale = surroundings.clear_from(&town.sign(at, side));
                if scale * delay < least && scale < latest {
                    (best, least) = (Some((side, scale)), scale * delay);
                }
            }
        }
        best.map(|(side, scale)| (town, side, scale))
    }

    /// The scale from which none of the other places' roads runs under a label that stands on its place.
    fn clear_of_roads(&self, map: &Map, index: u32) -> f64 {
        let place = &map.places[index as usize];
        let foreign = self.roads.iter().filter(|(ends, _)| !ends.contains(&index));
        foreign
            .map(|(_, road)| road.room_for(place.position(), place.size() / 2.0).recip())
            .fold(0.0, f64::max)
    }
}
