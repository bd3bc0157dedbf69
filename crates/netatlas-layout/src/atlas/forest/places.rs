//! Sets each node's label in the size of its level.

use netatlas_model::Place;
use rayon::prelude::*;

use crate::atlas::{
    analysis::{Analysis, WantedLevels, font_size},
    roads::Hierarchy,
};

/// A place for each node, as yet without a position.
pub fn places(analysis: &Analysis, wanted: &WantedLevels, hierarchy: &Hierarchy) -> Vec<Place> {
    // A label ranks with its node's level, or with a later one that the user has pinned it to.
    let label_level = |node: usize| wanted.pins[node].unwrap_or(hierarchy.level[node]);
    let last_level = (0..analysis.canonical.len()).map(label_level).max().unwrap_or(1);
    let place = |node: usize| Place {
        level: hierarchy.level[node],
        weight: analysis.importance.weights[node],
        ..analysis
            .facts
            .place(analysis.canonical.nodes[node] as usize, font_size(label_level(node), last_level))
    };
    (0..analysis.canonical.len()).into_par_iter().map(place).collect()
}
