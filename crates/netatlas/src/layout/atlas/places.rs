use rayon::prelude::*;

use super::plan::Plan;
use crate::{Place, network::Facts, text};

/// The font sizes of the first and the last level, in pixels.
const FONT_SIZES: (f64, f64) = (15.0, 12.0);

/// A place with its label set, and as yet no position, for each node.
pub fn places(facts: &Facts, plan: &Plan) -> Vec<Place> {
    let last_level = plan.label_levels.iter().copied().max().unwrap_or(1);
    let indent = facts.report.marker_room();
    let place = |(node, label): (usize, &String)| {
        let font_size = font_size(plan.label_levels[node], last_level);
        let set = match facts.boxes.get(node).copied().flatten() {
            Some(size) => text::fit(label, font_size, indent, size),
            None => text::set(label, font_size, indent),
        };
        let label = text::one_line(label);
        Place {
            wrapped: Some(set.text).filter(|text| *text != label),
            label,
            x: 0.0,
            y: 0.0,
            width: set.size.x,
            height: set.size.y,
            font_size: set.font_size,
            level: plan.hierarchy.level[node],
            weight: plan.importance.weights[node],
            reveal: 1.0,
            region: 0,
        }
    };
    facts.labels.par_iter().enumerate().map(place).collect()
}

/// Most of the difference goes to the first levels, which have few labels.
fn font_size(level: u8, last_level: u8) -> f64 {
    let height =
        if last_level == 1 { 0.7 } else { f64::from(last_level - level) / f64::from(last_level - 1) };
    ((FONT_SIZES.1 + (FONT_SIZES.0 - FONT_SIZES.1) * height * height * height) * 2.0).round() / 2.0
}
