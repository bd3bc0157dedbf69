//! Counts numbers or dates in ranges that are equal and round.

use serde::Serialize;

use super::Quantities;
use crate::dates;

const MOST_BINS: usize = 48;
/// This share of the values at either end gets a bin of its own, if it would take up most of the others.
const STRAYS: f64 = 0.01;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Bin {
    /// Its first and its last value, as a filter has them.
    pub bounds: [String; 2],
    pub count: usize,
    /// It holds the strays before or after the others, and so is wider than those.
    pub is_rest: bool,
    /// The least value that it takes, and the least that it does not.
    #[serde(skip)]
    pub range: [f64; 2],
}

/// The bins for all values, and what each spans, in words. Only the rows that are `counted` add to them.
pub fn bins(quantities: &Quantities, is_counted: impl Fn(usize) -> bool) -> Option<(Vec<Bin>, String)> {
    let (mut bins, span) = empty_bins(quantities, MOST_BINS)?;
    for (_, value) in quantities.values.iter().enumerate().filter(|&(row, _)| is_counted(row)) {
        value.map(|value| bin_of(&bins, value)).into_iter().for_each(|bin| bins[bin].count += 1);
    }
    Some((bins, span))
}

/// The first or the last for a value beyond them.
pub fn bin_of(bins: &[Bin], value: f64) -> usize {
    bins.partition_point(|bin| bin.range[1] <= value).min(bins.len() - 1)
}

/// At most so many, beside those of the strays.
pub fn empty_bins(quantities: &Quantities, most_bins: usize) -> Option<(Vec<Bin>, String)> {
    let sorted = quantities.sorted();
    let [least, most] = [*sorted.first()?, *sorted.last()?];
    let strays = (STRAYS * sorted.len() as f64) as usize;
    let [low, high] = [sorted[strays], sorted[sorted.len() - 1 - strays]];
    let is_far = |gap: f64| gap > high - low && high > low;
    // A log often starts and ends thinly, and those dates are no strays.
    let reach = if quantities.are_dates { (high - low) / 4.0 } else { 0.0 };
    let bulk = [
        if is_far(low - least) {
            sorted[sorted.partition_point(|&value| value < low - reach)]
        } else {
            least
        },
        if is_far(most - high) {
            sorted[sorted.partition_point(|&value| value <= high + reach) - 1]
        } else {
            most
        },
    ];
    let (mut bins, span) = if quantities.are_dates {
        let (periods, span) = dates::periods(bulk, most_bins);
        (periods.into_iter().map(|(range, bounds)| Bin::new(range, bounds)).collect(), span)
    } else {
        of_numbers(quantities, &sorted, bulk, most_bins)
    };
    let [start, end] = [bins.first()?.range[0], bins.last()?.range[1]];
    let rest = |values: &[f64], range: [f64; 2]| {
        let bounds = [values.first()?, values.last()?].map(|&value| quantities.exact(value));
        Some(Bin { is_rest: true, ..Bin::new(range, bounds) })
    };
    let [first, last] = [start, end].map(|edge| sorted.partition_point(|&value| value < edge));
    bins.splice(..0, rest(&sorted[..first], [least, start]));
    bins.extend(rest(&sorted[last..], [end, f64::INFINITY]));
    Some((bins, span))
}

impl Bin {
    fn new(range: [f64; 2], bounds: [String; 2]) -> Self {
        Self { bounds, count: 0, is_rest: false, range }
    }
}

/// Each is 1, 2 or 5 times a power of ten wide.
fn of_numbers(
    quantities: &Quantities,
    sorted: &[f64],
    [low, high]: [f64; 2],
    most_bins: usize,
) -> (Vec<Bin>, String) {
    let are_whole = sorted.iter().all(|value| value.fract() == 0.0);
    // Halves cannot overflow, and narrower bins could not be told apart.
    let least_width =
        ((high / 2.0 - low / 2.0) / (most_bins / 2 - 1) as f64).max(1e-12 * low.abs().max(high.abs()));
    let least_width = least_width.max(if are_whole { 1.0 } else { 1e-300 });
    let power = libm::log10(least_width).floor();
    // A decimal that is read from text is the one that the user would type.
    let decimal = |units: f64| format!("{units}e{power}").parse::<f64>().map_or(0.0, |edge| edge + 0.0);
    let units = [1.0, 2.0, 5.0].into_iter().find(|&units| decimal(units) >= least_width).unwrap_or(10.0);
    let edge = |step: f64| decimal(step * units);
    let first = (low / decimal(units)).floor();
    let ranges =
        (-1..=most_bins as i32).map(|step| [0.0, 1.0].map(|side| edge(first + f64::from(step) + side)));
    let bin = |range @ [start, end]: [f64; 2]| {
        let after = sorted.partition_point(|&value| value < end);
        let last = match () {
            () if are_whole => end - 1.0,
            // A filter's range has both its ends, so it must stop short of a value of the next bin.
            () if sorted.get(after) == Some(&end) => sorted[after.max(1) - 1].max(start),
            () => end,
        };
        Bin::new(range, [start.max(f64::MIN), last.min(f64::MAX)].map(|bound| quantities.exact(bound)))
    };
    let bins = ranges.filter(|&[start, end]| end > low && start <= high).map(bin);
    (bins.collect(), quantities.exact(decimal(units)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::query::filter::Filter;

    fn of(values: impl IntoIterator<Item = f64>, are_dates: bool) -> (Quantities, Vec<Bin>, String) {
        let quantities = Quantities { values: values.into_iter().map(Some).collect(), are_dates };
        let (bins, span) = bins(&quantities, |_| true).unwrap();
        (quantities, bins, span)
    }

    #[test]
    fn steady_years_make_level_bars() {
        let (_, bins, span) = of((0..260).map(|paper| f64::from(1990 + paper % 26)), false);
        assert_eq!((bins.len(), &*span), (26, "1"));
        assert!(bins.iter().all(|bin| bin.count == 10));
    }

    #[test]
    fn stray_dates_do_not_squash_the_others() {
        let day = |text| dates::period(text).unwrap()[0];
        let days = (0..730).map(|days| day("2000-01-01") + f64::from(days) * dates::DAY);
        let (_, bins, span) = of(days.chain([day("1979-12-31")]), true);
        assert_eq!((bins.len(), &*span), (25, "a month"));
        assert!(bins[0].is_rest && bins[0].count == 1);
        assert_eq!((&*bins[2].bounds.join(".."), bins[2].count), ("2000-02..2000-02", 29));
    }

    #[test]
    fn the_filter_of_a_bar_matches_what_the_bar_counts() {
        let mut rng = fastrand::Rng::with_seed(1);
        for case in 0..300 {
            let (are_dates, scale) = (case % 3 == 0, libm::exp10(f64::from(rng.i32(-4..10))));
            let value = |_| match (rng.f64().powi(case % 7 + 1) * 1000.0).round() {
                amount if are_dates => 6e10 + (amount * scale.min(1e7)).round(),
                amount => (amount - f64::from(case % 2 * 300)) * scale,
            };
            let (quantities, bins, _) = of((0..case + 1).map(value), are_dates);
            assert!(bins.len() <= MOST_BINS + 2);
            assert_eq!(bins.iter().map(|bin| bin.count).sum::<usize>(), quantities.values.len());
            for bin in bins {
                let filter = Filter::parse(&format!("x = {}", bin.bounds.join(".."))).unwrap();
                let [least, most] = filter.ranges(are_dates).unwrap()[0];
                let within =
                    quantities.values.iter().flatten().filter(|value| (least..=most).contains(value));
                assert_eq!(within.count(), bin.count, "{bin:?}");
            }
        }
    }
}
