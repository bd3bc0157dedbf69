//! The filters on a map's time.

use super::{Times, all_times};
use crate::{
    Map, Presentation,
    query::{
        Choice,
        filter::{Filter, Operator},
        quoted,
        variable::position,
    },
};

/// A busy period may hold so many times its share of all.
const BUSY: f64 = 3.0;

/// The time that a map goes by, and the part of it that the filters keep.
pub struct Period<'a> {
    pub times: &'a Times,
    /// With both its ends, unless all time is kept.
    pub range: Option<[f64; 2]>,
    /// Those that say so.
    pub filters: Vec<&'a String>,
    map: &'a Map,
}

/// Of the first time that a filter names, or else of the map's first. There is none on a map without times.
pub fn period(map: &Map) -> Option<Period<'_>> {
    let mut all = all_times(map).map(|times| Period::of(map, times));
    all.clone().find(|period| period.range.is_some()).or_else(|| all.next())
}

/// Those of the period if they are the edges', or else the edges' first.
pub fn edge_times(map: &Map) -> Option<&Times> {
    let period = map.presentation.has_filters().then(|| period(map)).flatten();
    period.map(|period| period.times).into_iter().chain(all_times(map)).find(|times| times.is_of_links)
}

impl<'a> Period<'a> {
    fn of(map: &'a Map, times: &'a Times) -> Self {
        let Presentation { filters, link_filters, .. } = &map.presentation;
        let range = |text: &'a String| {
            let filter = Filter::parse(text).ok()?;
            position(&filter.name, &[&times.name])?;
            let is_range =
                !matches!(filter.operator, Operator::IsNot | Operator::Contains) && filter.values.len() == 1;
            Some((text, *filter.ranges(times.are_dates).ok().filter(|_| is_range)?.first()?))
        };
        let own = if times.is_of_links { link_filters } else { filters };
        let (filters, ranges): (_, Vec<[f64; 2]>) = own.iter().filter_map(range).unzip();
        let range = ranges.into_iter().reduce(|a, b| [a[0].max(b[0]), a[1].min(b[1])]);
        Self { times, range, filters, map }
    }

    /// The first and the last bin that it reaches into.
    pub fn span(&self) -> Option<[usize; 2]> {
        self.range.map(|range| self.times.span_of(range)).map(|[first, last]| [first, last.max(first)])
    }

    /// Whether it has no start.
    pub fn is_growing(&self) -> bool {
        self.range.is_some_and(|[start, _]| start == f64::NEG_INFINITY)
    }

    /// The number of bins that periods like it have at most.
    pub fn length(&self) -> usize {
        let span = self.span().filter(|_| !self.is_growing());
        span.map_or(self.times.bins.len(), |[first, last]| last - first + 1)
    }

    /// The share of all that a busy period of its length may hold. Lines are scaled by it, and so compare across periods.
    pub fn busy_share(&self) -> f64 {
        (BUSY * self.length() as f64 / self.times.bins.len() as f64).min(1.0)
    }

    /// The map's filters on nodes and on links, with some bins in its stead, or else with all time.
    pub fn moved_to(&self, span: Option<[usize; 2]>) -> [Vec<String>; 2] {
        let Presentation { filters, link_filters, .. } = &self.map.presentation;
        let mut all = [filters.clone(), link_filters.clone()];
        let own = &mut all[usize::from(self.times.is_of_links)];
        own.retain(|text| !self.filters.contains(&text));
        own.extend(span.map(|span| format!("{} = {}", quoted(&self.times.name), self.times.text_of(span))));
        all
    }

    /// What all other filters keep.
    pub fn all_time(&self) -> Choice {
        let [filters, link_filters] = self.moved_to(None);
        // They are some of those that were checked.
        Choice::matching(self.map, &filters, &link_filters).unwrap_or_default()
    }
}
