//! When nodes and edges are there. A period is a filter like any other, on an attribute that holds times.

mod activity;
mod growth;
mod period;
mod scale;
mod sources;

pub use self::{
    activity::{Actor, Timeline, activity, timeline},
    growth::{GROWTH, Growth, check_baseline, growth, growth_name, is_growth},
    period::{Period, edge_times, period},
    scale::{Scales, fixed_scale, scale_basis},
    sources::{ACTIVE, all_times, spans_named},
};
use super::{
    Quantities,
    histogram::{Bin, bin_of, empty_bins},
};

/// Six years still have a bar for each month.
const MOST_BINS: usize = 72;

/// The times of all places, or of all edges. Each has one moment or none, or else any number of spans.
pub struct Times {
    /// As a filter has it.
    pub name: String,
    pub is_of_links: bool,
    /// Otherwise they are numbers, such as years.
    pub are_dates: bool,
    pub has_spans: bool,
    pub bins: Vec<Bin>,
    /// What a bin spans, such as "a month".
    pub width: String,
    /// Each with both its ends, and with the first and the last bin that it reaches into.
    spans: Vec<([f64; 2], [u8; 2])>,
    /// Where each row's spans start. One more is the end.
    starts: Vec<u32>,
}

impl Times {
    /// There are none if no row has a time.
    fn new<Spans: IntoIterator<Item = [f64; 2]>>(
        (name, is_of_links): (&str, bool),
        are_dates: bool,
        has_spans: bool,
        rows: impl Iterator<Item = Spans>,
    ) -> Option<Self> {
        let (mut spans, mut starts) = (Vec::new(), vec![0]);
        for own in rows {
            spans.extend(own);
            starts.push(spans.len() as u32);
        }
        let ends = spans.iter().flat_map(|span| &span[..1 + usize::from(has_spans)]);
        let values = ends.filter(|time| time.is_finite()).copied().map(Some).collect();
        let (bins, width) = empty_bins(&Quantities { values, are_dates }, MOST_BINS)?;
        let spans =
            spans.into_iter().map(|span| (span, span.map(|time| bin_of(&bins, time) as u8))).collect();
        Some(Self { name: name.to_owned(), is_of_links, are_dates, has_spans, bins, width, spans, starts })
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    fn spans_of(&self, row: usize) -> &[([f64; 2], [u8; 2])] {
        &self.spans[self.starts[row] as usize..self.starts[row + 1] as usize]
    }

    /// Whether a row is there at any time in a range.
    pub fn meets(&self, row: usize, [least, most]: [f64; 2]) -> bool {
        self.spans_of(row).iter().any(|&([start, end], _)| start <= most && least <= end)
    }

    /// For each bin, the sum of the amounts of those rows that are there at any time in it.
    pub fn sums(&self, rows: &mut dyn Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut sums = vec![0.0; self.bins.len()];
        for (row, amount) in rows {
            // Spans are in order, and two may share a bin.
            let mut next = 0;
            for &(_, [first, last]) in self.spans_of(row) {
                let end = usize::from(last) + 1;
                sums[next.max(first.into()).min(end)..end].iter_mut().for_each(|sum| *sum += amount);
                next = next.max(end);
            }
        }
        sums
    }

    /// The first and the last bin that a range reaches into.
    pub fn span_of(&self, range: [f64; 2]) -> [usize; 2] {
        range.map(|time| bin_of(&self.bins, time))
    }

    /// Some bins as the value of a filter.
    pub fn text_of(&self, [first, last]: [usize; 2]) -> String {
        range_text([&self.bins[first].bounds[0], &self.bins[last].bounds[1]])
    }

    /// Of some rows. A span that is open on a side has none there.
    pub fn first_and_last(&self, rows: &mut dyn Iterator<Item = usize>) -> [Option<String>; 2] {
        let spans = rows.flat_map(|row| self.spans_of(row)).map(|span| span.0);
        let ends = spans.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        [0, 1].map(|side| {
            ends.map(|ends| ends[side]).filter(|time| time.is_finite()).map(|time| self.spelt(time))
        })
    }

    fn spelt(&self, time: f64) -> String {
        Quantities { values: Vec::new(), are_dates: self.are_dates }.exact(time)
    }
}

fn range_text([from, to]: [&str; 2]) -> String {
    if from == to { from.to_owned() } else { format!("{from}..{to}") }
}
