//! How a map differs from the edition before it. Nodes are named by their ids, which both editions share.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Map;
use crate::{Attributes, Network, Note, Report, request::options::is_default};

/// How a map differs from the edition before it. Nodes are named by their ids.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
pub struct Changes {
    /// The name of the earlier edition.
    pub since: String,
    /// Whether the map that has them is that earlier edition.
    #[serde(skip_serializing_if = "is_default")]
    pub are_to_come: bool,
    /// The nodes that only the later edition has.
    #[cfg_attr(feature = "typescript", tsify(type = "string[]"))]
    pub new_nodes: BTreeSet<String>,
    /// Those that only the earlier one has.
    #[cfg_attr(feature = "typescript", tsify(type = "Map<string, GoneNode>"))]
    pub gone_nodes: BTreeMap<String, GoneNode>,
    /// For each node that is now in another country, the name of the one that it has left.
    #[cfg_attr(feature = "typescript", tsify(type = "Map<string, string>"))]
    pub former_countries: BTreeMap<String, String>,
    /// The links that only the later edition has, the strongest first. In a directed network each way is a link.
    pub new_links: Vec<[String; 2]>,
    /// Likewise for the earlier one.
    pub gone_links: Vec<[String; 2]>,
    /// The links whose weight has risen, the greatest change first.
    pub grown_links: Vec<[String; 2]>,
    /// Those whose weight has fallen.
    pub shrunk_links: Vec<[String; 2]>,
    /// Only those that have changed.
    pub countries: Vec<CountryChange>,
}

/// A node that only the earlier edition has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct GoneNode {
    /// Its label there.
    pub label: String,
    /// Where it would be on the later edition.
    pub x: f64,
    /// The same, downwards.
    pub y: f64,
}

/// What has become of a country.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct CountryChange {
    /// As in both editions' regions.
    pub id: String,
    /// Its name.
    pub label: String,
    /// `new`, `gone`, `grew`, `shrank`, `split`, `split off` or `merged`.
    pub change: String,
    /// Its places, before and after.
    pub sizes: [usize; 2],
    /// The names of the other countries of a split or a merger.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub with: Vec<String>,
}

/// The values of the field `change`.
pub const NEW: &str = "new";
pub const GONE: &str = "gone";
pub const CHANGED_COUNTRY: &str = "changed country";
pub const GREW: &str = "grew";
pub const SHRANK: &str = "shrank";
pub const SAME: &str = "same";

#[doc(hidden)]
impl Changes {
    pub fn of_node(&self, id: &str) -> &'static str {
        match () {
            () if self.new_nodes.contains(id) => NEW,
            () if self.gone_nodes.contains_key(id) => GONE,
            () if self.former_countries.contains_key(id) => CHANGED_COUNTRY,
            () => SAME,
        }
    }

    pub fn of_country(&self, id: &str) -> &str {
        self.countries.iter().find(|country| country.id == id).map_or(SAME, |country| &country.change)
    }

    /// For each edge of one of the two editions. An edge has the change of its link.
    pub fn of_edges(&self, network: &Network) -> Vec<&'static str> {
        let numbers: FxHashMap<&str, u32> = network.nodes.iter().map(|node| &*node.id).zip(0..).collect();
        let own = if self.are_to_come { (&self.gone_links, GONE) } else { (&self.new_links, NEW) };
        let key =
            |ends: [u32; 2]| if network.directed || ends[0] < ends[1] { ends } else { [ends[1], ends[0]] };
        let mut changed = FxHashMap::default();
        for (links, change) in [(&self.grown_links, GREW), (&self.shrunk_links, SHRANK), own] {
            let ends = |[a, b]: &[String; 2]| Some([*numbers.get(&**a)?, *numbers.get(&**b)?]);
            changed.extend(links.iter().filter_map(ends).map(|ends| (key(ends), change)));
        }
        network
            .edges
            .iter()
            .map(|edge| *changed.get(&key([edge.source, edge.target])).unwrap_or(&SAME))
            .collect()
    }

    /// In one sentence.
    pub fn summary(&self) -> String {
        let list = |counts: &[(usize, &str)]| {
            let parts =
                counts.iter().filter(|count| count.0 > 0).map(|(count, what)| format!("{count} {what}"));
            Vec::from_iter(parts).join(", ")
        };
        let of_countries = [NEW, GONE, GREW, SHRANK, "split", "split off", "merged"]
            .map(|change| (self.countries.iter().filter(|country| country.change == change).count(), change));
        let kinds = [
            (
                "places",
                list(&[
                    (self.new_nodes.len(), NEW),
                    (self.gone_nodes.len(), GONE),
                    (self.former_countries.len(), CHANGED_COUNTRY),
                ]),
            ),
            (
                "links",
                list(&[
                    (self.new_links.len(), NEW),
                    (self.gone_links.len(), GONE),
                    (self.grown_links.len(), GREW),
                    (self.shrunk_links.len(), SHRANK),
                ]),
            ),
            ("countries", list(&of_countries)),
        ];
        let told =
            kinds.iter().filter(|kind| !kind.1.is_empty()).map(|(kind, list)| format!("{kind}: {list}"));
        match &*Vec::from_iter(told).join("; ") {
            "" => format!("since {}, no place or link has changed", self.since),
            told => format!("changes since {}: {told}", self.since),
        }
    }
}

impl Map {
    /// What has changed since the map that this one is an [update](Self::update) of.
    pub fn changes(&self) -> Option<&Changes> {
        self.changes.as_deref()
    }

    /// The same map, as the edition before the one that has these changes.
    pub fn before(self, changes: Changes) -> Self {
        Self {
            changes: Some(Changes { are_to_come: true, ..changes }.into()),
            indexes: Default::default(),
            ..self
        }
    }

    /// For each node of another network, the place here of the node with the same id.
    pub fn places_of(&self, network: &Network) -> Vec<Option<u32>> {
        let places: FxHashMap<&str, u32> =
            (0..self.places.len() as u32).map(|place| (self.original(place), place)).collect();
        network.nodes.iter().map(|node| places.get(&*node.id).copied()).collect()
    }

    /// Whether the user's clusters of a place are those of a node of another network.
    pub fn has_clusters(&self, place: u32, attributes: &Attributes, report: &Report<Note>) -> bool {
        let roles = self.report.roles.cluster.as_ref().zip(report.roles.cluster.as_ref());
        roles.is_some_and(|(own, other)| self.attributes(place).get(own) == attributes.get(other))
    }

    /// Whether an atlas follows the positions in its file.
    pub fn is_geographic(&self) -> bool {
        self.report.roles.x.is_some()
    }
}
