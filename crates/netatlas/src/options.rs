use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// How to build a map. Start from [`Options::default`] and set what you need. A layout ignores the
/// options of the others.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    #[serde(skip_serializing_if = "is_default")]
    pub layout: Layout,
    /// The same network, options and seed give the same map.
    pub seed: u32,
    /// The number of levels. By default it follows the network's size, or the levels it gives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub levels: Option<u8>,
    pub prefer: Preference,
    /// The most roads at a node, wherever another edge can serve. 0 means no limit; the default is 24.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_degree: Option<u32>,
    pub roles: Roles,
    /// Levels that override the ones that nodes earn or are given, by node id.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(feature = "typescript", tsify(type = "Map<string, number>"))]
    pub pins: BTreeMap<String, u8>,
    /// Districts: the frame's width over its height, from 0.1 to 10. The default is 4 / 3.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub aspect: Option<f64>,
    /// Districts: a node with more neighbours than this is unimportant, and gets a copy for each. With 0 only
    /// those in `unimportant` are. By default it is those that the network marks, or a limit that follows it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duplicate_above: Option<u32>,
    /// Districts: the ids or labels of nodes that are unimportant whatever their degree.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unimportant: Vec<String>,
    /// Districts: leave the unimportant nodes off the map.
    #[serde(skip_serializing_if = "is_default")]
    pub hide_unimportant: bool,
    /// Districts: the shape of the borders.
    #[serde(skip_serializing_if = "is_default")]
    pub corners: Corners,
    /// Labelled: the width and the height in pixels. By default the canvas is as large as the labels need.
    /// This and the next four also shape the drawing that a split figure starts from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub canvas: Option<[f64; 2]>,
    /// Labelled: how the call for room spreads from label to label.
    #[serde(skip_serializing_if = "is_default")]
    pub blend: Blend,
    /// Labelled: the shape of the labels' cells.
    #[serde(skip_serializing_if = "is_default")]
    pub metric: Metric,
    /// Labelled: keep clusters together, the user's or else the network's communities.
    #[serde(skip_serializing_if = "is_default")]
    pub clustered: bool,
    /// Labelled: the ids or labels of nodes to draw as dots.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unlabelled: Vec<String>,
    /// Split: the most splits.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub splits: Option<u32>,
    /// Split: the share of the crossings to resolve. The default is a half, or all if `splits` is set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub resolve: Option<f64>,
    /// Split: the ids or labels of nodes to split first. Without `splits` or `resolve`, no others are.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub split: Vec<String>,
    /// Split: the ids or labels of nodes to leave whole.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub keep_whole: Vec<String>,
    /// Split: what makes a pair of spots best.
    #[serde(skip_serializing_if = "is_default")]
    pub rule: SplitRule,
    /// Split: lay the copies and all other nodes out afresh at the end.
    #[serde(skip_serializing_if = "is_default")]
    pub relayout: bool,
    /// Compound: how many levels of groups are open. The default is 1, and `u32::MAX` opens all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expand: Option<u32>,
    /// Compound: the ids of groups that are open whatever their depth, if the group around them is.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub open: Vec<String>,
    /// Compound: the ids of groups that are closed whatever their depth.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub closed: Vec<String>,
    /// Compound: how identical groups in one frame open.
    #[serde(skip_serializing_if = "is_default")]
    pub duplicates: Duplicates,
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The kind of map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Layout {
    /// A road map: a tree of strong links, without crossings, in countries.
    #[default]
    Atlas,
    /// A poster: a district for each cluster, with copies of the nodes that are in several.
    Districts,
    /// A figure of a small network, with all edges and all labels on a fixed canvas.
    Labelled,
    /// A figure of a small network, with the nodes that cause most crossings split in two.
    Split,
    /// Nested groups, each of which opens as a frame beside the one that it is in.
    Compound,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Duplicates {
    /// A frame for each.
    #[default]
    Separate,
    /// One frame for all of them.
    Shared,
}

/// How the labels' shares of the force towards their cells' centroids are smoothed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Blend {
    /// A share for each label, which spreads to its neighbours without fading.
    #[default]
    Taubin,
    /// A share for each label, averaged over its neighbours.
    Laplacian,
    /// One share for all.
    Uniform,
}

/// The distance by which ground belongs to a label, stretched to that label's shape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Metric {
    #[default]
    Chebyshev,
    Euclidean,
    Manhattan,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum SplitRule {
    /// The fewest crossings in all, with copies clear of edges, good angles and short edges.
    #[default]
    Crossings,
    /// The most edges without any crossing, and then the fewest crossings.
    Sight,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Corners {
    #[default]
    Round,
    Sharp,
}

/// Which way to lean when nearness, desired edge lengths and a small map conflict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Preference {
    /// Related nodes are near each other, and lengths that the network gives are kept.
    #[default]
    Balanced,
    /// Roads by weight alone, with their desired lengths.
    Lengths,
    /// Roads by weight alone, on a small map.
    Compact,
}

/// The attribute that plays each role. `None` picks the attribute of the role's own name, in any
/// letter case, and an empty name leaves the role unplayed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct Roles {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub kind: Option<String>,
    /// A node's importance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub level: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cluster: Option<String>,
    /// The group around a node, in the compound layout.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<String>,
    /// A node's position, which the labelled and split layouts start from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub y: Option<String>,
    /// An edge's strength; by default its `weight`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edge_weight: Option<String>,
    /// An edge's distance, which gives it the strength 1 / distance, and its desired length unless
    /// `length` does. By its own name it counts only where edges have no weight.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distance: Option<String>,
    /// An edge's desired length.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length: Option<String>,
}
