//! A number as the widths of lines.

use netatlas_model::{
    Layout, Link, Map,
    network::Stroke,
    query::{self, STRENGTH},
    request::presentation::given,
};
use serde::Serialize;

/// In widths of the usual line: that of the median, of the greatest at most, and of the least that is not 0 at least.
/// Weights that nobody has asked for keep to the first, and a number that was chosen gets the second.
const QUIET: [f64; 3] = [1.0, 3.6, 0.65];
const BOLD: [f64; 3] = [2.5, 8.0, 0.8];

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Widths {
    /// The attribute's name.
    pub title: String,
    /// How its values became widths, unless they are in proportion.
    pub remark: Option<&'static str>,
    /// For a legend: some values, each with its width in those of the usual line.
    pub samples: Vec<(String, f64)>,
    #[serde(skip)]
    of_edge: Vec<Option<f64>>,
    /// The median, its width, the power by which the others follow it, and the least width.
    #[serde(skip)]
    scale: [f64; 4],
}

impl Widths {
    pub fn of(map: &Map) -> Option<Self> {
        let chosen = given(&map.presentation.width_by);
        let has_own = || map.network.edges.iter().any(|edge| Stroke::of(&edge.attributes).width().is_some());
        let name = match (map.options.layout, &map.presentation.width_by) {
            (Layout::Atlas, _) => None,
            (_, Some(_)) => chosen,
            // A wire may carry many edges, and Graphviz's weights only make some of them short.
            (Layout::Compound, None) => None,
            (_, None) => Some(STRENGTH).filter(|_| !has_own()),
        }?;
        let (title, mut numbers) = query::edge_numbers(map, name).ok()?;
        let lines = |(link, edges): (&Link, Vec<u32>)| match map.strands(link) {
            [] => vec![edges],
            strands => strands.iter().map(|strand| strand.among(&edges)).collect(),
        };
        let groups = Vec::from_iter(map.links.iter().zip(map.edges_by_link()).flat_map(lines));
        let is_own = query::edge_names(map).contains(&&*title);
        let is_strength = title == STRENGTH && !is_own;
        if is_strength {
            numbers.values = (0..map.network.edges.len())
                .map(|edge| Some(query::sorted_edges(map).weight(edge)))
                .collect();
        } else if !is_own {
            // What belongs to a node counts once, however many edges there are.
            let repeats = groups.iter().flat_map(|edges| edges.iter().skip(1));
            repeats.for_each(|&edge| numbers.values[edge as usize] = None);
        }
        let mut matching = numbers.values.clone();
        let unmatched =
            matching.iter_mut().enumerate().filter(|(edge, _)| !query::choice(map).edge_matches(*edge));
        unmatched.filter(|_| is_own || is_strength).for_each(|(_, value)| *value = None);
        // All periods are drawn on the scale of all time.
        let is_in_period = query::period(map).is_some_and(|period| period.range.is_some());
        let scaled = if is_strength && !is_in_period { &matching } else { &numbers.values };
        let totals = groups.iter().filter_map(|edges| total(scaled, edges));
        let mut sorted = Vec::from_iter(totals.map(f64::abs).filter(|&value| value > 0.0));
        sorted.sort_unstable_by(f64::total_cmp);
        let (least, median, most) = (*sorted.first()?, sorted[sorted.len() / 2], *sorted.last()?);
        (chosen.is_some() || least < most).then_some(())?;
        let [usual, widest, narrowest] = if chosen.is_some() { BOLD } else { QUIET };
        let power = (libm::log(widest / usual) / libm::log(most / median)).min(1.0);
        let remark = (power < 1.0 || usual * least / median < narrowest).then_some("not in proportion");
        let mut values = vec![least, median, most];
        values.dedup();
        let names = Vec::from_iter(values.iter().map(|&value| numbers.brief(value)));
        let scale = [median, usual, power, narrowest];
        let widths = Self { title, remark, samples: Vec::new(), of_edge: matching, scale };
        let samples =
            names.into_iter().zip(values).map(|(name, value)| (name, widths.width(value))).collect();
        Some(Self { samples, ..widths })
    }

    /// Of a line that carries these edges.
    pub fn value(&self, edges: &[u32]) -> Option<f64> {
        total(&self.of_edge, edges)
    }

    pub fn width(&self, value: f64) -> f64 {
        let [median, usual, power, narrowest] = self.scale;
        (usual * libm::pow(value.abs() / median, power)).max(narrowest)
    }
}

fn total(values: &[Option<f64>], edges: &[u32]) -> Option<f64> {
    edges.iter().filter_map(|&edge| values[edge as usize]).reduce(|sum, value| sum + value)
}
