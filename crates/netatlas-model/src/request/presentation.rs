//! What the user asks to see of a finished map. Nothing here moves a place.

use serde::{Deserialize, Serialize};

use super::options::is_default;
use crate::RouteOptions;

/// A map's style, its filters and its set, for [`Map::present`](crate::Map::present). Start from
/// [`Presentation::default`] and set what you need.
///
/// Wherever an attribute is named, a [`NodeMeasure`](crate::NodeMeasure) can be, and so can `id`, `label`, `importance`,
/// `level`, `country` (or `district` or `cluster`) and `province`, and after an [update](crate::Map::update) `change`,
/// `country_change` and `former_country`. An attribute of the network goes first, and the map's
/// own of that name is then `map_country` and so on.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default)]
#[non_exhaustive]
pub struct Presentation {
    /// The attribute or measure that colours the places, or '' for none. By default they have the file's own colours.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, alias = "color-by", value_name = "NAME"))]
    pub colour_by: Option<String>,
    /// The number or date that gives each place a disc, whose area follows it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub size_by: Option<String>,
    /// Shades each country, district or cluster by the mean or the commonest value of its places, or by its growth.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub shade_by: Option<String>,
    /// The number that sets the width of each edge, or '' for none. It is the edge's own, or else that of a node at its
    /// end, such as a reaction's flux. By default edges have the file's own widths, or else their weights. Not on an atlas.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub width_by: Option<String>,
    /// The attribute of the edges that colours the links, such as their relation.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, alias = "color-links-by", value_name = "NAME"))]
    pub colour_links_by: Option<String>,
    /// The heading of a picture or a page.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "TEXT"))]
    pub title: Option<String>,
    /// Where the data comes from, for the foot of a picture or a page.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "TEXT"))]
    pub credit: Option<String>,
    /// Shows only the nodes that match, as in 'age > 40', 'year = 1990..1999', 'kind = ship | boat' or 'name ~ port'.
    /// A node must match all that are given.
    #[serde(rename = "where", skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "cli", arg(long = "where", id = "where", value_name = "FILTER"))]
    pub filters: Vec<String>,
    /// The same for edges. Those that match, and the nodes at their ends, are then the network that all numbers are of.
    #[serde(rename = "where_link", skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "cli", arg(long = "where-link", id = "where_link", value_name = "FILTER"))]
    pub link_filters: Vec<String>,
    /// The period that growth is measured from, such as '2019' or '2020-01..2020-03'. By default it is the one before
    /// that of the filters, or else their first half.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "PERIOD"))]
    pub baseline: Option<String>,
    /// Measures only the nodes that match the filters, as if there were no others.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(long))]
    pub measure_matches: bool,
    /// Never estimates betweenness or closeness, however long they take.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(long))]
    pub exact: bool,
    /// The ids or labels of the nodes in the set, which is lit on the map, and is all that a table or a network then has.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub set: Vec<String>,
    /// Adds to the set all that is within so many steps of it, among the matches of the filters.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub steps: Option<u32>,
    /// The attribute or measure that sorts a table, the greatest first.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub rank_by: Option<String>,
    /// Sorts the least first.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(long))]
    pub ascending: bool,
    /// The ids or labels of the start and the goal of a route to show.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "cli", arg(long, num_args = 2, value_names = ["FROM", "TO"]))]
    pub route: Vec<String>,
    /// How that route is found.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "cli", arg(skip))]
    pub route_options: RouteOptions,
    /// More of the set, as the page's user picked it.
    #[doc(hidden)]
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(skip))]
    pub gather: Option<Gather>,
    /// The view and the selection that a page opens on, as in the fragment of its address.
    #[doc(hidden)]
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "cli", arg(skip))]
    pub address: Option<String>,
}

/// A way to pick many nodes that stays short enough for an address.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Gather {
    /// All hits of a search.
    Search(String),
    /// The places of the region or province with this id.
    Area(String),
    /// Those within a ring, in the map's units.
    Lasso(Vec<[f64; 2]>),
    /// The matches of filters on nodes and on edges.
    Matches([Vec<String>; 2]),
}

impl Presentation {
    #[doc(hidden)]
    pub fn has_filters(&self) -> bool {
        !self.filters.is_empty() || !self.link_filters.is_empty()
    }

    #[doc(hidden)]
    pub fn has_set(&self) -> bool {
        !self.set.is_empty() || self.gather.is_some()
    }

    /// With nothing that picks out nodes, edges or a view.
    #[doc(hidden)]
    pub fn style(&self) -> Self {
        let Self { colour_by, size_by, shade_by, width_by, colour_links_by, title, credit, .. } =
            self.clone();
        Self { colour_by, size_by, shade_by, width_by, colour_links_by, title, credit, ..Self::default() }
    }

    /// Those that colour, size, shade and rank.
    #[doc(hidden)]
    pub fn attributes(&self) -> impl Iterator<Item = &str> {
        [&self.colour_by, &self.size_by, &self.shade_by, &self.rank_by].into_iter().filter_map(given)
    }

    /// Those on nodes and those on edges, with any that the set was gathered by.
    #[doc(hidden)]
    pub fn all_filters(&self) -> [Vec<&str>; 2] {
        let gathered = |side: usize| match &self.gather {
            Some(Gather::Matches(filters)) => &filters[side][..],
            _ => &[],
        };
        [(&self.filters, gathered(0)), (&self.link_filters, gathered(1))]
            .map(|(own, more)| own.iter().chain(more).map(String::as_str).collect())
    }
}

/// An empty text stands for none.
pub fn given(text: &Option<String>) -> Option<&str> {
    text.as_deref().filter(|text| !text.is_empty())
}
