//! Divides numbers and dates into ranges that suit how they are spread, and gives each a colour.

use netatlas_model::query::Quantities;

use super::{classes::Class, palette};

/// So few distinct values get a class each.
const FEW: usize = 8;
const RANGES: usize = 5;
/// Numbers have a long tail if less than this share of them is above their mean.
const TAIL: f64 = 0.3;
/// Numbers are signed if each sign has this share of them.
const EACH_SIGN: f64 = 0.05;

/// The classes from the least to the greatest, and the one of each value.
pub fn ranges(quantities: &Quantities) -> (Vec<Class>, Vec<Option<usize>>) {
    let sorted = quantities.sorted();
    let (negative, rest) = sorted.split_at(sorted.partition_point(|&value| value < 0.0));
    let (zero, positive) = rest.split_at(rest.partition_point(|&value| value <= 0.0));
    let is_signed = negative.len().min(positive.len()) as f64 > EACH_SIGN * sorted.len() as f64;
    let (parts, swatches): (Vec<&[f64]>, Vec<String>) = if is_signed {
        let half = palette::length_of("diverging") / 2;
        let (below, above) = (quantiles(negative, half), quantiles(positive, half));
        let steps = (0..below.len())
            .chain((!zero.is_empty()).then_some(half))
            .chain(2 * half + 1 - above.len()..=2 * half);
        let parts = below.into_iter().chain((!zero.is_empty()).then_some(zero)).chain(above);
        parts.zip(steps.map(|step| format!("diverging.{step}"))).unzip()
    } else {
        let distinct = Vec::from_iter(sorted.chunk_by(|a, b| a == b).take(FEW + 1));
        let parts = match above_mean(&sorted).len() as f64 {
            _ if distinct.len() <= FEW => distinct,
            head if head < TAIL * sorted.len() as f64 && !quantities.are_dates => heads_and_tails(&sorted),
            _ => quantiles(&sorted, RANGES),
        };
        let (last, last_step) = (parts.len().saturating_sub(1).max(1), palette::length_of("ramp") - 1);
        let swatch =
            |class: usize| format!("ramp.{}", (class as f64 / last as f64 * last_step as f64).round());
        let swatches = (0..parts.len()).map(swatch).collect();
        (parts, swatches)
    };
    let class = |(part, swatch): (&&[f64], String)| {
        let mut ends = vec![part[0], part[part.len() - 1]];
        ends.dedup();
        let spelt = |spell: fn(&Quantities, f64) -> String| {
            Vec::from_iter(ends.iter().map(|&end| spell(quantities, end)))
        };
        Class {
            name: spelt(Quantities::brief).join(" to "),
            swatch,
            values: spelt(Quantities::exact).join(".."),
        }
    };
    let class_of =
        |value: &Option<f64>| value.map(|value| parts.partition_point(|part| part[part.len() - 1] < value));
    (parts.iter().zip(swatches).map(class).collect(), quantities.values.iter().map(class_of).collect())
}

/// Ranges from 0 to about `most`, whatever the values. Those of a measure with a long tail grow threefold.
pub fn fixed_ranges(name: &str, quantities: &Quantities, most: f64) -> (Vec<Class>, Vec<Option<usize>>) {
    let is_even = ["closeness", "clustering", "bridging", "core"].contains(&name);
    let share = |step: usize| {
        if is_even { step as f64 / RANGES as f64 } else { 3_f64.powi(step as i32 - RANGES as i32) }
    };
    let round = |value: f64| format!("{value:.0e}").parse().unwrap_or(value);
    let least = if most >= RANGES as f64 { 2.0 } else { 0.0 };
    let mut breaks = Vec::from_iter((1..RANGES).map(|step| round(most * share(step)).max(least)));
    breaks.dedup();
    let last_step = (palette::length_of("ramp") - 1) as f64;
    let swatch = |class: usize| format!("ramp.{}", (class as f64 / breaks.len() as f64 * last_step).round());
    between(&breaks, &quantities.values, &|value| quantities.brief(value), &swatch)
}

/// Losses and gains that undo each other are alike in strength.
pub fn growth_ranges(rates: &[Option<f64>]) -> (Vec<Class>, Vec<Option<usize>>) {
    let percent = |rate: f64| format!("{:+}%", (100.0 * rate).round()).replace('-', "−");
    between(&[-0.5, -0.25, -0.1, 0.1, 0.33, 1.0], rates, &percent, &|class| format!("diverging.{class}"))
}

/// A value at a break belongs to the class above it.
fn between(
    breaks: &[f64],
    values: &[Option<f64>],
    spelt: &dyn Fn(f64) -> String,
    swatch: &dyn Fn(usize) -> String,
) -> (Vec<Class>, Vec<Option<usize>>) {
    let class = |class: usize| {
        let (from, to) = (class.checked_sub(1).map(|before| breaks[before]), breaks.get(class).copied());
        let name = match (from.map(spelt), to.map(spelt)) {
            (Some(from), Some(to)) => format!("{from} to under {to}"),
            (Some(from), None) => format!("{from} or more"),
            (None, to) => format!("under {}", to.unwrap_or_default()),
        };
        let [from, to] =
            [from, to.map(f64::next_down)].map(|end| end.map(|end| end.to_string()).unwrap_or_default());
        Class { name, swatch: swatch(class), values: format!("{from}..{to}") }
    };
    let class_of = |value: &Option<f64>| value.map(|value| breaks.partition_point(|&step| step <= value));
    ((0..=breaks.len()).map(class).collect(), values.iter().map(class_of).collect())
}

/// At most `count` parts of about the same length. Equal values stay together.
fn quantiles(mut rest: &[f64], count: usize) -> Vec<&[f64]> {
    let mut parts = Vec::new();
    while !rest.is_empty() {
        let greatest = rest[(rest.len() - 1) / (count - parts.len())];
        let (part, after) = rest.split_at(rest.partition_point(|&value| value <= greatest));
        parts.push(part);
        rest = after;
    }
    parts
}

/// Jiang's head/tail breaks (2013): again and again at the mean, which sets the few greatest apart.
fn heads_and_tails(mut rest: &[f64]) -> Vec<&[f64]> {
    let mut parts = Vec::new();
    while !rest.is_empty() {
        let head = if parts.len() + 1 < RANGES { above_mean(rest) } else { &[] };
        parts.push(&rest[..rest.len() - head.len()]);
        rest = head;
    }
    parts
}

/// Never all of them, however the sum is rounded.
fn above_mean(sorted: &[f64]) -> &[f64] {
    let mean = sorted.iter().map(|value| value / sorted.len() as f64).sum::<f64>();
    &sorted[sorted.partition_point(|&value| value <= mean.max(sorted[0]))..]
}
