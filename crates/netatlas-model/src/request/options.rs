//! The options of a build. The comment of each is also its help on the command line.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Key, Keyed};

/// How to build a map. Start from [`Options::default`] and set what you need. A layout ignores the
/// options of the others, but those of a labelled figure also shape the drawing that a split one starts from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// The kind of map. The default is an atlas, a map file's own, or compound for an ELK or GroMEt file.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t, hide_default_value = true))]
    pub layout: Layout,
    /// Another seed gives another map of the same network.
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t))]
    pub seed: u32,
    /// Keeps only the nodes of this type, linked by how many neighbours of other types they share.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "TYPE"))]
    pub project: Option<String>,
    /// Keeps only the links that are among so many of the strongest at either of their ends.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub strongest: Option<u32>,
    /// Above 1 it finds more and smaller countries, and below 1 fewer. From 0.01 to 100; the default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NUMBER"))]
    pub resolution: Option<f64>,
    /// Adds a measure of each node as an attribute; repeat it for more. One that is named as the weight is added too.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "cli", arg(long, value_enum, value_name = "NAME"))]
    pub measure: Vec<NodeMeasure>,
    /// The number of levels of an atlas. By default it follows the network's size, or the levels it gives.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..)))]
    pub levels: Option<u8>,
    /// Which way an atlas leans when nearness, desired edge lengths and a small map conflict.
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub prefer: Preference,
    /// The most roads at a node of an atlas, wherever another edge can serve. 0 means no limit; the default is 24.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub max_degree: Option<u32>,
    /// How many of an atlas's links that are not roads are drawn. The default is near.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_enum))]
    pub links: Option<Links>,
    /// Which attributes give labels, weights and the like.
    #[cfg_attr(feature = "cli", arg(skip))]
    pub roles: Roles,
    /// Levels of an atlas that override the ones that nodes earn or are given, by node id.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(feature = "typescript", tsify(type = "Map<string, number>"))]
    #[cfg_attr(feature = "cli", arg(skip))]
    pub pins: BTreeMap<String, u8>,
    /// The width of a poster of districts over its height, from 0.1 to 10. The default is 4:3.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "W:H", value_parser = super::flags::ratio))]
    pub aspect: Option<f64>,
    /// Among districts, a node with more neighbours than this is unimportant, and gets a copy for each. With 0 only
    /// those that are named as unimportant are. By default it is those that the network marks, or a limit that follows it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "DEGREE"))]
    pub duplicate_above: Option<u32>,
    /// The ids or labels of nodes that are unimportant among districts, whatever their degree; repeat it for more.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub unimportant: Vec<String>,
    /// Leave the unimportant nodes off a poster of districts.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(long))]
    pub hide_unimportant: bool,
    /// The shape of the districts' borders.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub corners: Corners,
    /// The width and the height of a labelled figure, in pixels. By default the canvas is as large as the labels need.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "WxH", value_parser = super::flags::size))]
    pub canvas: Option<[f64; 2]>,
    /// How the need for room spreads from label to label in a labelled figure.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub blend: Blend,
    /// The shape of the labels' cells in a labelled figure.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub metric: Metric,
    /// Keep the clusters of a labelled figure together, the user's or else the network's communities.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(long))]
    pub clustered: bool,
    /// The ids or labels of nodes that a labelled figure draws as dots; repeat it for more.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub unlabelled: Vec<String>,
    /// The most splits of a split figure.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub splits: Option<u32>,
    /// The share of the crossings that splits resolve, from 0 to 1. The default is a half, or all if `splits` is set.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE"))]
    pub resolve: Option<f64>,
    /// The ids or labels of nodes to split first; repeat it for more. Without `splits` or `resolve`, no others are.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub split: Vec<String>,
    /// The ids or labels of nodes that are never split; repeat it for more.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub keep_whole: Vec<String>,
    /// What makes a pair of spots best for the copies of a split node.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub rule: SplitRule,
    /// After the splits, lay the copies and all other nodes out afresh.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(long))]
    pub relayout: bool,
    /// How many levels of groups are open on a compound map. The default is 1, or as many as show some wires.
    /// The greatest number opens all.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "DEPTH|all", value_parser = super::flags::depth))]
    pub expand: Option<u32>,
    /// The ids of groups that are open whatever their depth, if the group around them is.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "cli", arg(skip))]
    pub open: Vec<String>,
    /// The ids of groups that are closed whatever their depth.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "cli", arg(skip))]
    pub closed: Vec<String>,
    /// How identical groups in one frame of a compound map open.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub duplicates: Duplicates,
}

pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The kind of map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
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

/// How identical groups in one frame open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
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
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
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
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Metric {
    /// Cells like the labels themselves.
    #[default]
    Chebyshev,
    /// Round cells.
    Euclidean,
    /// Cells like diamonds.
    Manhattan,
}

/// What makes a pair of spots best for a node's two copies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum SplitRule {
    /// The fewest crossings in all, with copies clear of edges, good angles and short edges.
    #[default]
    Crossings,
    /// The most edges without any crossing, and then the fewest crossings.
    Sight,
}

/// The shape of the districts' borders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Corners {
    /// With their corners rounded off.
    #[default]
    Round,
    /// With their corners as they are.
    Sharp,
}

/// Which way to lean when nearness, desired edge lengths and a small map conflict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Preference {
    /// Related nodes are near each other, and lengths that the network gives are kept.
    #[default]
    Balanced,
    /// Roads by weight alone, with their desired lengths.
    Lengths,
    /// Roads by weight alone, on a small map.
    Compact,
}

/// A number that follows from a node's place in the network. All but the last two are as networkx defines them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum), value(rename_all = "snake_case"))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum NodeMeasure {
    /// How many links it has.
    Degree,
    /// How many lead to it.
    InDegree,
    /// How many lead from it.
    OutDegree,
    /// The sum of its links' weights.
    Strength,
    /// The same for those that lead to it.
    InStrength,
    /// The same for those that lead from it.
    OutStrength,
    /// How often a random walk along the weights is there.
    Pagerank,
    /// How central the nodes are that link to it.
    Eigenvector,
    /// The share of the shortest paths between other nodes that pass through it.
    Betweenness,
    /// How near it is to the other nodes.
    Closeness,
    /// The greatest k such that it is in a part of the network where all have at least k links.
    Core,
    /// The share of the pairs of its neighbours that are linked.
    Clustering,
    /// The rank of its connected component by size, from 1 for the largest.
    Component,
    /// How evenly its links are spread over the countries, from 0 to 1.
    Bridging,
}

impl NodeMeasure {
    #[doc(hidden)]
    pub const ALL: [Self; 14] = [
        Self::Degree,
        Self::InDegree,
        Self::OutDegree,
        Self::Strength,
        Self::InStrength,
        Self::OutStrength,
        Self::Pagerank,
        Self::Eigenvector,
        Self::Betweenness,
        Self::Closeness,
        Self::Core,
        Self::Clustering,
        Self::Component,
        Self::Bridging,
    ];

    /// The measure of this name, unless the network has an attribute of its own that goes by it.
    #[doc(hidden)]
    pub fn lacking(name: &str, attributes: &[&str]) -> Option<Self> {
        let is_taken = attributes.iter().any(|own| own.eq_ignore_ascii_case(name));
        Self::ALL.into_iter().find(|measure| !is_taken && measure.name().eq_ignore_ascii_case(name))
    }

    /// Whether it takes little longer than reading the edges.
    #[doc(hidden)]
    pub fn is_quick(self) -> bool {
        !matches!(self, Self::Betweenness | Self::Closeness | Self::Eigenvector | Self::Clustering)
    }

    /// That of its attribute.
    #[doc(hidden)]
    pub fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().to_owned()
    }
}

/// How many of an atlas's links that are not roads are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Links {
    /// Roads alone.
    None,
    /// Corridors between areas from afar, and short links as lanes close up.
    #[default]
    Near,
    /// Also all others, each as a stub at both its ends.
    All,
}

/// The attribute that plays each role. `None` picks the attribute of the role's own name, in any
/// letter case, and an empty name leaves the role unplayed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Roles {
    /// A node's text. By default its `label` or `name`, or else its id.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub label: Option<String>,
    /// A node's kind, which gives it a marker.
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long = "type", id = "type", value_name = "NAME"))]
    pub kind: Option<String>,
    /// A node's importance. Without one it follows the strength of its edges.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub weight: Option<String>,
    /// The level by which a node shows.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub level: Option<String>,
    /// A node's country, district or cluster. Without one it is its community.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub cluster: Option<String>,
    /// The group around a node, in the compound layout. Without one it is its clusters, the outermost first.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub parent: Option<String>,
    /// A node's position, such as its longitude. The labelled and split layouts start from it, and an atlas follows it if it is named.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub x: Option<String>,
    /// The same, downwards. A latitude and the second axis of a UMAP run upwards.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub y: Option<String>,
    /// An edge's strength. By default its `weight`, or else a number such as its `value`, `score` or `count`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub edge_weight: Option<String>,
    /// An edge's distance, which gives it the strength 1 / distance, and its desired length unless
    /// `length` does. By its own name it counts only where edges have no weight.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub distance: Option<String>,
    /// An edge's desired length. Without one it is its distance, or else follows its level.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub length: Option<String>,
    /// The text along an edge, on any map but an atlas. By default its `label`, or its coefficient in a reaction.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub edge_label: Option<String>,
}

impl Options {
    /// The keys of its own fields, and then those of its roles.
    #[doc(hidden)]
    pub fn keys() -> impl Iterator<Item = Key> {
        Self::KEYS.iter().chain(Roles::KEYS).copied()
    }

    /// The defaults, but for its own values of these keys.
    #[doc(hidden)]
    pub fn only(&self, keys: impl IntoIterator<Item = Key>) -> Self {
        let mut kept = Self::default();
        keys.into_iter().for_each(|key| kept.copy(self, key));
        kept
    }
}

#[doc(hidden)]
impl Roles {
    /// Those that links are made by. The others may name a measure, which can be computed only once the links are there.
    pub fn of_links(&self) -> Self {
        let (Self { edge_weight, distance, .. }, unplayed) = (self.clone(), Some(String::new()));
        Self { edge_weight, distance, weight: unplayed.clone(), level: unplayed, ..Self::default() }
    }

    /// Takes away those that name neither an attribute of the network nor one of the `measures`, and returns those names.
    pub fn drop_lost(&mut self, measures: &[NodeMeasure], network: &crate::Network) -> Vec<String> {
        let names = [network.node_attribute_names(), network.edge_attribute_names()].concat();
        let is_lost = |name: &mut String| {
            let is_measure =
                NodeMeasure::lacking(name, &[]).is_some_and(|measure| measures.contains(&measure));
            !(name.is_empty() || is_measure || names.iter().any(|own| own.eq_ignore_ascii_case(name)))
        };
        self.names_mut().into_iter().filter_map(|role| role.take_if(is_lost)).collect()
    }

    /// The attribute that is named for each role.
    pub fn names_mut(&mut self) -> [&mut Option<String>; 12] {
        let Self {
            label,
            kind,
            weight,
            level,
            cluster,
            parent,
            x,
            y,
            edge_weight,
            distance,
            length,
            edge_label,
        } = self;
        [label, kind, weight, level, cluster, parent, x, y, edge_weight, distance, length, edge_label]
    }
}
