//! What the page needs to show a filter as a histogram or as a list to tick.

use serde::Serialize;

use super::{
    Quantities, Variable,
    dates::DAY,
    filter::{Filter, Operator, quoted},
    variable::position,
};
use crate::{Map, Result, query};

const BINS: usize = 24;
const MOST_CATEGORIES: usize = 40;

/// Names and bounds are spelt as a filter needs them.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct FilterEditor {
    text: String,
    is_of_links: bool,
    name: String,
    histogram: Option<Histogram>,
    categories: Vec<Category>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Histogram {
    /// The least and the greatest value of each bin.
    bounds: Vec<[String; 2]>,
    counts: Vec<usize>,
    /// The first and the last bin that the filter reaches into.
    span: [usize; 2],
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Category {
    name: String,
    value: String,
    count: u32,
    is_chosen: bool,
}

/// A filter on this attribute to start from: its whole range, or its commonest value.
pub fn first_filter(map: &Map, name: &str, is_of_links: bool) -> Result<String> {
    let variable = query::variable_of(map, name, is_of_links)?;
    let bins = variable
        .quantities()
        .ok()
        .map(|quantities| (bins(&quantities.sorted(), quantities.are_dates), quantities));
    let value = match bins.filter(|(bins, _)| !bins.is_empty()) {
        Some((bins, quantities)) => {
            [bins[0][0], bins[bins.len() - 1][1]].map(|end| quantities.exact(end)).join("..")
        }
        None => quoted(variable.categories().names.first().map_or("", |name| &name.0)),
    };
    Ok(format!("{} = {value}", quoted(&variable.name)))
}

pub fn filter_editors(map: &Map) -> Vec<FilterEditor> {
    let sides = [(&map.presentation.filters, false), (&map.presentation.link_filters, true)];
    let texts =
        sides.into_iter().flat_map(|(texts, is_of_links)| texts.iter().map(move |text| (text, is_of_links)));
    let editor = |(text, is_of_links): (&String, bool)| {
        let filter = Filter::parse(text).ok()?;
        let variable = query::variable_of(map, &filter.name, is_of_links).ok()?;
        let (histogram, categories) = match (filter.operator, variable.quantities()) {
            (Operator::IsNot | Operator::Contains, _) => (None, Vec::new()),
            (_, Ok(quantities)) => (histogram(&filter, &quantities), Vec::new()),
            (_, Err(_)) => (None, categories(&filter, &variable)),
        };
        Some(FilterEditor {
            text: text.clone(),
            is_of_links,
            name: quoted(&variable.name),
            histogram,
            categories,
        })
    };
    texts.filter_map(editor).collect()
}

fn histogram(filter: &Filter, quantities: &Quantities) -> Option<Histogram> {
    let [[least, most]] = filter.ranges(quantities).ok()?[..] else { return None };
    let sorted = quantities.sorted();
    let bins = bins(&sorted, quantities.are_dates);
    let last = bins.len().checked_sub(1)?;
    let below = |bin: usize| {
        bins.get(bin).map_or(sorted.len(), |bin| sorted.partition_point(|&value| value < bin[0]))
    };
    let first = bins.partition_point(|bin| bin[0] <= least).saturating_sub(1);
    Some(Histogram {
        bounds: bins.iter().map(|bin| bin.map(|end| quantities.exact(end))).collect(),
        counts: (0..=last).map(|bin| below(bin + 1) - below(bin)).collect(),
        span: [first, bins.partition_point(|bin| bin[1] < most).clamp(first, last)],
    })
}

/// Each from its least value to its greatest. With a long tail they grow wider, or all would be in the first.
fn bins(sorted: &[f64], are_dates: bool) -> Vec<[f64; 2]> {
    let distinct = Vec::from_iter(sorted.chunk_by(|a, b| a == b).take(BINS + 1).map(|equal| [equal[0]; 2]));
    if distinct.len() <= BINS {
        return distinct;
    }
    let (least, most) = (sorted[0], sorted[sorted.len() - 1]);
    let has_tail = !are_dates && sorted[sorted.len() * 9 / 10] - least < (most - least) / 5.0;
    let edge =
        |step: usize| least + (most - least) * (step as f64 / BINS as f64).powi(if has_tail { 3 } else { 1 });
    if are_dates {
        let mut starts =
            Vec::from_iter((0..BINS).map(|step| sorted.partition_point(|&value| value < edge(step))));
        starts.push(sorted.len());
        starts.dedup();
        let unit = if most - least > 10.0 * BINS as f64 * DAY { DAY } else { 1.0 };
        return starts
            .windows(2)
            .map(|bin| [bin[0], bin[1] - 1].map(|at| sorted[at] - sorted[at] % unit))
            .collect();
    }
    let are_whole = sorted.iter().all(|value| value.fract() == 0.0);
    let round = |step: usize| {
        let width = edge(step.max(1)) - edge(step.max(1) - 1);
        let power = (libm::log10(width).floor() as i32).max(if are_whole { 0 } else { i32::MIN });
        let units = edge(step) / libm::exp10(power.into());
        format!("{}e{power}", if step == BINS { units.ceil() } else { units.floor() })
            .parse()
            .unwrap_or(edge(step))
    };
    let mut edges: Vec<f64> = (0..=BINS).map(round).collect();
    (edges[0], edges[BINS]) = (edges[0].min(least), edges[BINS].max(most));
    edges.sort_unstable_by(f64::total_cmp);
    edges.dedup();
    edges.windows(2).map(|bin| [bin[0], bin[1]]).collect()
}

/// The commonest, and any others that are chosen. There are none if the filter has a value that cannot be listed.
fn categories(filter: &Filter, variable: &Variable) -> Vec<Category> {
    let all = variable.categories().names;
    let names = Vec::from_iter(all.iter().map(|name| &*name.0));
    let chosen: Option<Vec<usize>> =
        filter.values.iter().filter(|value| !value.is_empty()).map(|value| position(value, &names)).collect();
    let Some(chosen) = chosen else { return Vec::new() };
    let listed =
        all.into_iter().enumerate().filter(|(rank, _)| *rank < MOST_CATEGORIES || chosen.contains(rank));
    listed
        .map(|(rank, (name, count))| Category {
            value: quoted(&name),
            name,
            count,
            is_chosen: chosen.contains(&rank),
        })
        .collect()
}
