//! What the page needs to show a filter as a histogram or as a list to tick.

use serde::Serialize;

use super::{
    Choice, Quantities, Timeline, Variable,
    filter::{Filter, Operator, quoted},
    histogram::{Bin, bins},
    variable::position,
};
use crate::{Map, Result, query};

const MOST_CATEGORIES: usize = 60;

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
    bins: Vec<Bin>,
    /// What each spans, such as "5" or "a month".
    width: String,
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
    let is_named = |times: &&query::Times| {
        times.is_of_links == is_of_links && [&*times.name, &quoted(&times.name)].contains(&name)
    };
    if let Some(times) = query::all_times(map).find(is_named) {
        return Ok(format!("{} = {}", quoted(&times.name), times.text_of([0, times.bins.len() - 1])));
    }
    let variable = query::variable_of(map, name, is_of_links)?;
    let value = match variable.amounts().and_then(|amounts| bins(amounts, |_| false)) {
        Some((bins, _)) => format!("{}..{}", bins[0].bounds[0], bins[bins.len() - 1].bounds[1]),
        None => quoted(variable.categories().names.first().map_or("", |name| &name.0)),
    };
    Ok(format!("{} = {value}", quoted(&variable.name)))
}

/// Each counts what the other filters leave, which is what it can choose from. The period has the map's `timeline`.
pub fn filter_editors(map: &Map, timeline: Option<&Timeline>) -> Vec<FilterEditor> {
    let own = [&map.presentation.filters, &map.presentation.link_filters];
    let editor = |is_of_links: bool, text: &String| {
        let filter = Filter::parse(text).ok()?;
        let plain = |name: &str, histogram| FilterEditor {
            text: text.clone(),
            is_of_links,
            name: quoted(name),
            histogram,
            categories: Vec::new(),
        };
        if let Some(Timeline { bins, width, span: Some(span), .. }) =
            timeline.filter(|own| own.filters == [&**text])
        {
            return Some(plain(
                &filter.name,
                Some(Histogram { bins: bins.clone(), width: width.clone(), span: *span }),
            ));
        }
        let Ok(variable) = query::variable_of(map, &filter.name, is_of_links) else {
            return Some(plain(&filter.name, None));
        };
        let mut others = own.map(Vec::clone);
        others[usize::from(is_of_links)].retain(|other| other != text);
        let others = Choice::matching(map, if is_of_links { &[] } else { &others[0] }, &others[1]).ok()?;
        let is_counted =
            |row: usize| if is_of_links { others.edge_matches(row) } else { others.matches(row as u32) };
        let (histogram, categories) = match (filter.operator, variable.amounts()) {
            (Operator::IsNot | Operator::Contains, _) => (None, Vec::new()),
            (_, Some(amounts)) => (histogram(&filter, amounts, is_counted), Vec::new()),
            (Operator::Is, None) => (None, categories(&filter, &variable, is_counted)),
            _ => (None, Vec::new()),
        };
        Some(FilterEditor { categories, ..plain(&variable.name, histogram) })
    };
    let sides = own.into_iter().zip([false, true]);
    sides
        .flat_map(|(texts, is_of_links)| texts.iter().filter_map(move |text| editor(is_of_links, text)))
        .collect()
}

fn histogram(filter: &Filter, amounts: &Quantities, is_counted: impl Fn(usize) -> bool) -> Option<Histogram> {
    let [[least, most]] = filter.ranges(amounts.are_dates).ok()?[..] else { return None };
    let (bins, width) = bins(amounts, is_counted)?;
    let first = bins.partition_point(|bin| bin.range[1] <= least).min(bins.len() - 1);
    // A range that ends where a bin starts takes it in only if that has such a value.
    let is_reached =
        |bin: &Bin| bin.range[0] < most || (bin.range[0] == most && amounts.values.contains(&Some(most)));
    let last = bins.partition_point(is_reached).saturating_sub(1).max(first);
    Some(Histogram { bins, width, span: [first, last] })
}

/// The commonest, and any others that are chosen. There are none if the filter has a value that cannot be listed.
fn categories(filter: &Filter, variable: &Variable, is_counted: impl Fn(usize) -> bool) -> Vec<Category> {
    let categories = variable.categories();
    let mut all = Vec::from_iter(categories.names.iter().map(|(name, _)| (name.clone(), 0)));
    for (_, own) in categories.rows().enumerate().filter(|&(row, _)| is_counted(row)) {
        own.iter().for_each(|&category| all[category as usize].1 += 1);
    }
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
