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
    /// Districts: a node with more neighbours than this is unimportant, and gets a copy for each. 0 means
    /// no limit; by default the limit follows the network.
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
    /// A road map: a tree of the strongest links, without crossings, in countries.
    #[default]
    Atlas,
    /// A poster: a district for each cluster, with copies of the nodes that are in several.
    Districts,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Corners {
    #[default]
    Round,
    Sharp,
}

/// Which way to lean when desired edge lengths and a small map conflict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Preference {
    #[default]
    Balanced,
    Lengths,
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
