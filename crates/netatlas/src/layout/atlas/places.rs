use rayon::prelude::*;

use super::{analysis::Analysis, plan::Plan};
use crate::Place;

/// The font sizes of the first and the last level, in pixels.
const FONT_SIZES: (f64, f64) = (15.0, LEAST_FONT_SIZE);
pub const LEAST_FONT_SIZE: f64 = 12.0;

/// A place with its label set, and as yet no position, for each node.
pub fn places(analysis: &Analysis, plan: &Plan) -> Vec<Place> {
    let last_level = (0..analysis.canonical.len()).map(|node| plan.label_level(node)).max().unwrap_or(1);
    let place = |node: usize| {
        let font_size = font_size(plan.label_level(node), last_level);
        Place {
            level: plan.hierarchy.level[node],
            weight: analysis.importance.weights[node],
            region: plan.countries.nodes.part[node],
            ..analysis.facts.place(analysis.canonical.nodes[node] as usize, font_size)
        }
    };
    (0..analysis.canonical.len()).into_par_iter().map(place).collect()
}

/// Most of the difference goes to the first levels, which have few labels.
fn font_size(level: u8, last_level: u8) -> f64 {
    let height =
        if last_level == 1 { 0.7 } else { f64::from(last_level - level) / f64::from(last_level - 1) };
    ((FONT_SIZES.1 + (FONT_SIZES.0 - FONT_SIZES.1) * height * height * height) * 2.0).round() / 2.0
}
