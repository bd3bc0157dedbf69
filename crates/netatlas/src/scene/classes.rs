//! Sorts places into the few classes that a legend can show.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::Value;

use super::{Column, Uint8Array, palette, style::STYLE};
use crate::{
    Map,
    network::{display, is_missing, number},
};

const MOST_CATEGORIES: usize = 8;
const RANGES: usize = 5;

/// The classes of one attribute: its commonest values, or for many numbers, ranges that hold about
/// as many places each.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Classes {
    /// At most eight, then "Other" and "No value" if any place needs them.
    pub names: Vec<String>,
    /// How many of the names are values or ranges.
    #[serde(skip)]
    pub proper: usize,
    /// For each name: how many places it has.
    pub sizes: Vec<u32>,
    /// For each name: its colour, as a path into the palette. Rising numbers are on a ramp.
    pub swatches: Vec<String>,
    /// For each name: its marker, as SVG path data.
    pub shapes: Vec<&'static str>,
    /// For each place, an index into `names`.
    pub of_place: Uint8Array,
}

impl Map {
    #[doc(hidden)]
    pub fn classes(&self, attribute: &str) -> Classes {
        let values = (0..self.places.len() as u32)
            .map(|place| self.attributes(place).get(attribute).filter(|value| !is_missing(value)));
        let values: Vec<Option<&Value>> = values.collect();
        let numbers: Option<Vec<f64>> = values.iter().flatten().map(|value| number(value)).collect();
        let is_ordered = numbers.is_some();
        let (mut names, classes) = match numbers {
            Some(numbers) => ranges(&numbers),
            None => categories(values.iter().flatten().copied()),
        };
        let proper = names.len();
        names.extend(classes.contains(&proper).then(|| "Other".to_owned()));
        let missing = names.len();
        names.extend(values.contains(&None).then(|| "No value".to_owned()));
        let mut classes = classes.into_iter();
        let of_place: Vec<u8> =
            values.iter().map(|value| value.and_then(|_| classes.next()).unwrap_or(missing) as u8).collect();
        let mut sizes = vec![0; names.len()];
        of_place.iter().for_each(|&class| sizes[usize::from(class)] += 1);
        let last_step = (palette::length_of("ramp") - 1) as f64;
        let look = |class: usize| match class.checked_sub(proper) {
            Some(other) => (format!("unclassed.{other}"), &*STYLE.marker.no_shape),
            None if is_ordered => {
                let step = (class as f64 / (proper - 1).max(1) as f64 * last_step).round();
                (format!("ramp.{step}"), &*STYLE.marker.shapes[class])
            }
            None => (format!("categories.{class}"), &*STYLE.marker.shapes[class]),
        };
        let (swatches, shapes) = (0..names.len()).map(look).unzip();
        Classes { names, proper, sizes, swatches, shapes, of_place: Column(of_place) }
    }
}

/// The names, and each value's class. One past the last name is for all others.
fn categories<'a>(values: impl Iterator<Item = &'a Value>) -> (Vec<String>, Vec<usize>) {
    let texts: Vec<_> = values.map(display).collect();
    let mut counts = FxHashMap::<&str, usize>::default();
    texts.iter().for_each(|text| *counts.entry(text).or_default() += 1);
    let mut names: Vec<&str> = counts.keys().copied().collect();
    names.sort_unstable_by_key(|name| (Reverse(counts[name]), *name));
    names.truncate(MOST_CATEGORIES);
    let classes =
        texts.iter().map(|text| names.iter().position(|name| name == text).unwrap_or(names.len())).collect();
    (names.into_iter().map(str::to_owned).collect(), classes)
}

fn ranges(numbers: &[f64]) -> (Vec<String>, Vec<usize>) {
    let mut sorted = numbers.to_vec();
    sorted.sort_by(f64::total_cmp);
    let few_values = sorted.chunk_by(|a, b| a == b).count() <= MOST_CATEGORIES;
    let (mut ranges, mut rest) = (Vec::new(), &sorted[..]);
    while let Some(&least) = rest.first() {
        let greatest = if few_values { least } else { rest[(rest.len() - 1) / (RANGES - ranges.len())] };
        ranges.push((least, greatest));
        rest = &rest[rest.partition_point(|&number| number <= greatest)..];
    }
    let name = |&(least, greatest): &(f64, f64)| {
        if least == greatest { brief(least) } else { format!("{} to {}", brief(least), brief(greatest)) }
    };
    let classes = numbers.iter().map(|&number| ranges.partition_point(|range| range.1 < number)).collect();
    (ranges.iter().map(name).collect(), classes)
}

/// A fraction gets five significant digits at most.
fn brief(number: f64) -> String {
    let rounded = format!("{number:.4e}").parse().unwrap_or(number);
    if number.fract() == 0.0 && number.abs() < 1e15 {
        number.to_string()
    } else {
        Value::from(rounded).to_string()
    }
}
