//! Which part of the network a map's measures are of.

use super::{
    choice::matching_places,
    edges::matching_edges,
    filter::{Filter, Operator},
    time::spans_named,
};
use crate::{Map, NodeMeasure, Presentation, Result, network::measures::Scope, query};

/// The nodes and the edges within a scope. A list is missing if it has all.
pub struct Within {
    pub nodes: Option<Vec<bool>>,
    pub edges: Option<Vec<bool>>,
}

/// Filters on measures are never part of it, since they apply to its outcome.
pub fn scope(map: &Map, presentation: &Presentation) -> Scope {
    let mut filters = if presentation.measure_matches { presentation.filters.clone() } else { Vec::new() };
    let is_measure = |name: &str| {
        let is_had = |measure: NodeMeasure| map.options.measure.contains(&measure);
        NodeMeasure::lacking(name, &[]).is_some_and(is_had)
            || NodeMeasure::lacking(name, &map.network.node_attribute_names()).is_some()
    };
    filters.retain(|text| !Filter::parse(text).is_ok_and(|filter| is_measure(&filter.name)));
    Scope { filters, link_filters: presentation.link_filters.clone() }
}

/// With filters on links, it has only the nodes at the ends of its edges.
pub fn within(map: &Map, Scope { filters, link_filters }: &Scope) -> Result<Within> {
    let (network, mut edges) = (&map.network, matching_edges(map, link_filters)?);
    let mut nodes = matching_places(map, filters)?.map(|places| {
        let mut nodes = vec![false; network.nodes.len()];
        for (place, _) in map.places.iter().zip(places).filter(|(_, matches)| *matches) {
            // A compound map may have groups that the network has not.
            nodes.get_mut(place.node as usize).into_iter().for_each(|node| *node = true);
        }
        let edges = edges.get_or_insert_with(|| vec![true; network.edges.len()]);
        for (matches, edge) in edges.iter_mut().zip(&network.edges) {
            *matches &= nodes[edge.source as usize] && nodes[edge.target as usize];
        }
        nodes
    });
    if !link_filters.is_empty() {
        let ends = nodes.insert(vec![false; network.nodes.len()]);
        for (edge, _) in network.edges.iter().zip(edges.iter().flatten()).filter(|(_, matches)| **matches) {
            (ends[edge.source as usize], ends[edge.target as usize]) = (true, true);
        }
    }
    Ok(Within { nodes, edges })
}

/// A sentence on what the map's measures are of, if it has any and there could be a doubt.
pub fn scope_in_words(map: &Map) -> Option<String> {
    let measure = map.options.measure.first()?;
    let whole = Scope::default();
    let Scope { filters, link_filters } = map.network.measured_under.get(&measure.name()).unwrap_or(&whole);
    let cut_by = map.network.excerpt.iter().map(|excerpt| &excerpt.conditions);
    let [filters, link_filters] = [
        &Vec::from_iter(cut_by.clone().flat_map(|cut| &cut.filters).chain(filters).cloned()),
        &Vec::from_iter(cut_by.flat_map(|cut| &cut.link_filters).chain(link_filters).cloned()),
    ];
    let parts = [("nodes", filters), ("links", link_filters)].into_iter().filter(|(_, own)| !own.is_empty());
    let parts = Vec::from_iter(parts.map(|(noun, own)| format!("the {noun} with {}", own.join(" and "))));
    let hides_more = !map.presentation.filters.iter().all(|filter| filters.contains(filter));
    let subject = if parts.is_empty() { "the whole network".into() } else { parts.join(", and ") };
    let rest = if hides_more { ", also where a node is filtered out" } else { "" };
    (hides_more || !parts.is_empty()).then(|| format!("Measures are of {subject}{rest}."))
}

/// The filters of the `whole` map, as far as its `cut` bears them out. A filter can name just what it hides, as
/// `name != Ann` does, and is then told by its attribute alone.
pub fn conditions(whole: &Map, cut: &Map) -> Scope {
    let told = |texts: &[String], is_of_links: bool| {
        let tell = |text: &String| {
            let filter = Filter::parse(text).ok()?;
            let excludes =
                filter.operator == Operator::IsNot && filter.values.iter().any(|value| !value.is_empty());
            let variable = query::variable_of(cut, &filter.name, is_of_links);
            let is_borne_out = variable.is_ok_and(|variable| filter.check_categories(&variable).is_ok());
            let is_safe =
                !excludes && (is_borne_out || spans_named(whole, &filter.name, is_of_links).is_some());
            Some(if is_safe { text.clone() } else { format!("some values of {}", filter.name) })
        };
        let mut told = Vec::from_iter(texts.iter().filter_map(tell));
        told.dedup();
        told
    };
    let Presentation { filters, link_filters, .. } = &whole.presentation;
    Scope { filters: told(filters, false), link_filters: told(link_filters, true) }
}
