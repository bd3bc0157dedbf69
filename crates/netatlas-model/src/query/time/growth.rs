//! How the activity of each region differs between two periods.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Period, Times, all_times, period, range_text};
use crate::{
    Error, Key, Map, Presentation, Result, dates,
    query::{
        edge_index::{all_edges_of, sorted_edges},
        filter::{Filter, Operator},
        variable::position,
    },
    request::presentation::given,
};

pub const GROWTH: &str = "growth";

/// Activity is the weight of the edges at a region's places, or where the nodes have the times, the number of its places.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Growth {
    /// The baseline and the period, as filters spell them.
    pub periods: [String; 2],
    /// The activity in each, by the region's id.
    pub activity: BTreeMap<String, [f64; 2]>,
}

impl Growth {
    /// 1 for twice as much. It is infinite for a region that had no activity, and missing if that has none now either.
    pub fn rate(&self, region: &str) -> Option<f64> {
        self.activity
            .get(region)
            .map(|[before, now]| (now - before) / before.abs())
            .filter(|rate| !rate.is_nan())
    }

    pub fn in_words(&self) -> String {
        format!("from {} to {}", self.periods[0], self.periods[1])
    }
}

/// What the regions' growth is called, on a map that may have one. The network's own attribute keeps the name.
pub fn growth_name(map: &Map) -> Option<&'static str> {
    (map.has_regions() && (all_times(map).next().is_some() || kept(map).is_some())).then_some(())?;
    Some(if position(GROWTH, &map.network.node_attribute_names()).is_some() { "map_growth" } else { GROWTH })
}

pub fn is_growth(map: &Map, name: &str) -> bool {
    position(name, &[GROWTH, "map_growth"]).is_some()
        && growth_name(map).is_some_and(|own| position(name, &[own]).is_some())
}

/// From the baseline to the period. Without a baseline it is from the period before, and where there is none, from the
/// period's first half to its second. A map that was cut from a larger one keeps the growth that it showed.
pub fn growth(map: &Map) -> Option<&Growth> {
    let period = period(map);
    let is_asked = given(&map.presentation.baseline).is_some()
        || period.as_ref().is_some_and(|period| period.range.is_some());
    let measured = || map.indexes.growth.get_or_init(|| measured(map, &period?)).as_ref();
    kept(map).filter(|_| !is_asked).or_else(measured)
}

fn kept(map: &Map) -> Option<&Growth> {
    map.network.excerpt.as_ref()?.growth.as_ref()
}

fn measured(map: &Map, period: &Period) -> Option<Growth> {
    let (times, others) = (period.times, period.all_time());
    let periods = compared(map, period)?;
    let ranges = [range(times, &periods[0]).ok()?, range(times, &periods[1]).ok()?];
    let mut sums = vec![[0.0; 2]; map.regions.len()];
    let mut add = |region: u32, row: usize, amount: f64| {
        let met = sums[region as usize].iter_mut().zip(ranges).filter(|(_, range)| times.meets(row, *range));
        met.for_each(|(sum, _)| *sum += amount);
    };
    let region = |place: u32| map.places[place as usize].region;
    if times.is_of_links {
        let sorted = sorted_edges(map);
        for (index, link) in (0..).zip(&map.links).filter(|&(index, _)| others.has_link(map, index)) {
            let ends = [link.source, link.target].map(region);
            for edge in all_edges_of(map, index, None).filter(|&edge| others.edge_matches(edge)) {
                ends[usize::from(ends[0] == ends[1])..]
                    .iter()
                    .for_each(|&end| add(end, edge, sorted.weight(edge)));
            }
        }
    } else {
        let places = (0..map.places.len() as u32).filter(|&place| others.matches(place));
        places.for_each(|place| add(region(place), place as usize, 1.0));
    }
    Some(Growth { periods, activity: map.regions.iter().map(|region| region.id.clone()).zip(sums).collect() })
}

fn compared(map: &Map, period: &Period) -> Option<[String; 2]> {
    let (times, count) = (period.times, period.times.bins.len());
    let regular =
        [usize::from(times.bins[0].is_rest), count - 1 - usize::from(times.bins[count - 1].is_rest)];
    let span @ [first, last] = period.span().unwrap_or(regular);
    let is_of_bins =
        period.range.is_none_or(|own| range(times, &times.text_of(span)).is_ok_and(|bins| bins == own));
    let spelt = |range: [f64; 2]| {
        let numbers = range.map(|time| if time.is_finite() { time.to_string() } else { String::new() });
        range_text(
            (if times.are_dates { dates::range_texts(range) } else { numbers })
                .each_ref()
                .map(String::as_str),
        )
    };
    let own = period.range.filter(|_| !is_of_bins).map_or_else(|| times.text_of(span), spelt);
    if let Some(baseline) = given(&map.presentation.baseline) {
        return Some([baseline.to_owned(), own]);
    }
    if let Some([start, end]) = period.range.filter(|[start, end]| !is_of_bins && (end - start).is_finite()) {
        let before = if times.are_dates {
            dates::preceding([start, end])
        } else {
            [2.0 * start - end - 1.0, start - 1.0]
        };
        return Some([spelt(before), own]);
    }
    let [first, last] = [first.max(regular[0]), last.min(regular[1])];
    let length = (last + 1).checked_sub(first)?;
    if is_of_bins && span == [first, last] && first >= regular[0] + length {
        return Some([times.text_of([first - length, first - 1]), own]);
    }
    let half = Some(length / 2).filter(|&half| half > 0)?;
    Some([[last + 1 - 2 * half, last - half], [last + 1 - half, last]].map(|span| times.text_of(span)))
}

pub(super) fn baseline(map: &Map, times: &Times) -> Option<[f64; 2]> {
    range(times, given(&map.presentation.baseline)?).ok()
}

fn range(times: &Times, text: &str) -> Result<[f64; 2]> {
    let filter = Filter { name: String::new(), operator: Operator::Is, values: vec![text.to_owned()] };
    Ok(filter.ranges(times.are_dates)?[0])
}

/// It must make sense for one of the map's times.
pub fn check_baseline(map: &Map, presentation: &Presentation) -> Result<()> {
    let Some(text) = given(&presentation.baseline) else { return Ok(()) };
    let outcome = all_times(map).map(|times| range(times, text)).reduce(Result::or);
    let outcome = outcome.unwrap_or_else(|| Err(Error::new("neither the nodes nor the edges have a time")));
    outcome.map(drop).map_err(|error| error.at(format!("the baseline {text:?}")).see([Key::Baseline]))
}
