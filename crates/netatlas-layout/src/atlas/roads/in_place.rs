//! Roads among places that are to stay where they are. Unfolding a tree may take whole branches round the wrong side.
//! This keeps nearly every place on its spot instead, and gives up the roads that would cross.

use netatlas_model::{
    geometry::{Point, snap},
    parallel::prelude::*,
};

use super::{
    Hierarchy, among,
    regrow::{Basis, Regrown, Spots, Task, regrow},
};
use crate::atlas::{
    analysis::{Analysis, Communities, LEAST_FONT_SIZE},
    draw::Style,
};

/// A node that has moved by more spacings than this counts as displaced.
const FAR: f64 = 3.0;

/// Roads with positions at which none crosses another. Labels may still overlap.
pub struct DrawnRoads {
    pub hierarchy: Hierarchy,
    pub positions: Vec<Point>,
    /// For each node, whether it may move although its label overlaps none.
    pub may_move: Vec<bool>,
    /// How many nodes are far from their spots.
    pub displaced: usize,
}

/// As many of the `planned` roads as can be built on the `spots`, which are in spacings, and others in place of the rest.
/// It fails if too many nodes would have to move.
pub fn on_spots(
    analysis: &Analysis,
    communities: &Communities,
    planned: &Hierarchy,
    spots: &[Point],
    is_geographic: bool,
) -> Option<DrawnRoads> {
    let canonical = &analysis.canonical;
    let half = |&node: &u32| analysis.facts.place(node as usize, LEAST_FONT_SIZE).size() / 2.0;
    let half: Vec<Point> = canonical.nodes.par_iter().map(half).collect();
    let spacing = Style::FOLLOWING_EMBEDDING.spacing_in_tree(&half);
    let positions = spots.iter().map(|spot| Some(snap(spot * spacing))).collect();
    let mut levels = vec![None; canonical.ends.len()];
    planned.links().into_iter().for_each(|link| levels[link] = Some(planned.level_of(canonical.ends[link])));
    let basis = Basis { is_drawn: false, is_geographic };
    grown(analysis, communities, basis, Spots { positions, half, spacing }, levels)
}

/// The same on any basis. `planned` has a level for each link that is planned as a road.
pub fn grown(
    analysis: &Analysis,
    Communities { countries, affinities, wanted, .. }: &Communities,
    basis: Basis,
    spots: Spots,
    planned: Vec<Option<u8>>,
) -> Option<DrawnRoads> {
    let (before, spacing, wanted) = (spots.positions.clone(), spots.spacing, &wanted.levels);
    let task = Task { basis, spots, planned, countries: &countries.nodes, affinities, wanted };
    let Regrown { is_road, positions } = regrow(analysis, task)?;
    let is_far = |&(spot, &position): &(&Option<Point>, &Point)| {
        spot.is_some_and(|spot| spot.distance(position) > FAR * spacing)
    };
    let displaced = before.iter().zip(&positions).filter(is_far).count();
    let costs = Vec::from_iter(is_road.iter().map(|&is_road| if is_road { 1.0 } else { f64::INFINITY }));
    let may_move = vec![true; positions.len()];
    Some(DrawnRoads { hierarchy: among(analysis, wanted, &costs), positions, may_move, displaced })
}
