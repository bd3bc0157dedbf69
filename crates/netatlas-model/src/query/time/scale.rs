//! Keeps a measure's discs and colours on one scale in all periods of the same length.

use super::{Period, period};
use crate::{
    Map, NodeMeasure, Presentation,
    memo::Memo,
    network::measures::{self, Subject},
    query,
};

/// For each measure, the most that it reaches.
#[derive(Default)]
pub struct Scales([Memo<f64>; NodeMeasure::ALL.len()]);

/// The scales hold for as long as this stays the same.
pub fn scale_basis(map: &Map) -> Option<impl PartialEq + use<>> {
    let period = period(map).filter(|period| period.range.is_some())?;
    Some((
        period.times.name.clone(),
        period.length(),
        period.moved_to(None),
        map.presentation.measure_matches,
    ))
}

/// The top of a scale from 0, if the name is that of a measure whose values depend on the period.
pub fn fixed_scale(map: &Map, name: &str) -> Option<f64> {
    use NodeMeasure::*;
    let measure = NodeMeasure::lacking(name, &[])?;
    let applies = |period: &Period| {
        period.range.is_some() && (period.times.is_of_links || map.presentation.measure_matches)
    };
    let Some(period) = period(map).filter(applies).filter(|_| map.options.measure.contains(&measure)) else {
        let is_unfiltered = map.presentation.link_filters.is_empty();
        return map.network.excerpt.as_ref().filter(|_| is_unfiltered)?.scales.get(&measure.name()).copied();
    };
    match measure {
        Component => None,
        // These are shares, and too slow to take of every period.
        Betweenness | Closeness | Clustering | Eigenvector | Bridging => Some(1.0),
        _ => Some(*map.indexes.scales.0[measure as usize].get_or_init(|| most(map, &period, measure))),
    }
}

/// Windows that are a third longer than the period, and a third of it apart, contain all periods of its length.
fn most(map: &Map, period: &Period, measure: NodeMeasure) -> f64 {
    let (count, length) = (period.times.bins.len(), period.length());
    let stride = length.div_ceil(3);
    let most_in = |first: usize| {
        let [filters, link_filters] =
            period.moved_to(Some([first, (first + length + stride - 2).min(count - 1)]));
        let measure_matches = map.presentation.measure_matches;
        let scope = &query::scope(
            map,
            &Presentation { filters, link_filters, measure_matches, ..Default::default() },
        );
        let query::Within { nodes, edges } = query::within(map, scope).ok()?;
        let subject = Subject {
            network: &map.network,
            scope,
            nodes: nodes.as_deref(),
            connections: &query::connections(map, |edge| edges.as_ref().is_none_or(|edges| edges[edge])),
            has_distances: false,
            countries: &[],
            is_exact: false,
        };
        Some(measures::compute(&subject, &[measure], &mut |_| {}).first()?.most())
    };
    (0..=count - length).step_by(stride).filter_map(most_in).fold(0.0, f64::max)
}
