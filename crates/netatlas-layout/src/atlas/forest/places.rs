//! Sets each node's label in the size of the level that it is wanted on.

use netatlas_model::{Place, parallel::prelude::*};

use crate::atlas::{
    analysis::{Analysis, WantedLevels, font_size},
    roads::Hierarchy,
};

/// A place for each node, as yet without a position.
pub fn places(analysis: &Analysis, wanted: &WantedLevels, hierarchy: &Hierarchy) -> Vec<Place> {
    // A humble place that a highway runs through keeps the size that it has earned.
    let label_level = |node: usize| wanted.levels[node];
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
