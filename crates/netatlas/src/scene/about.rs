use serde::Serialize;

use crate::{Map, Options, Report};

/// What the page's captions, legend and forms need to know of a map.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct About<'a> {
    options: &'a Options,
    report: &'a Report,
    directed: bool,
    node_count: usize,
    edge_count: usize,
    has_unimportant: bool,
    /// Whether any link weighs other than 1.
    has_strengths: bool,
    pub(crate) node_attributes: Vec<&'a str>,
    edge_attributes: Vec<&'a str>,
    /// Whether there is an edit to undo.
    pub can_undo: bool,
    /// On a split map: before any split and after each, shown or not.
    pub crossings: Vec<u32>,
    splits_shown: usize,
}

impl<'a> About<'a> {
    /// Of a map that has no history of edits.
    pub fn of(map: &'a Map) -> Self {
        Self {
            options: &map.options,
            report: &map.report,
            directed: map.network.directed,
            node_count: map.network.node_count(),
            edge_count: map.network.edge_count(),
            has_unimportant: map.places.iter().any(|place| place.is_unimportant),
            has_strengths: map.links.iter().any(|link| link.weight != 1.0),
            node_attributes: map.network.node_attribute_names(),
            edge_attributes: map.network.edge_attribute_names(),
            can_undo: false,
            crossings: map.crossings_by_split(),
            splits_shown: map.splits.len(),
        }
    }
}
