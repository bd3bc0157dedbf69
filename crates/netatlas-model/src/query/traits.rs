//! The attribute values that set some places apart from the others.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::Value;

use super::variable::{is_class_number, is_spelt_code};
use crate::{
    Map,
    network::{display, is_missing, is_of_drawing, number},
    query,
    sort::Sort,
};

const MOST_TRAITS: usize = 6;
/// An attribute with more values than this names things, and is not looked at.
const MOST_VALUES: usize = 20_000;
/// Numbers with no more values than this are codes for categories.
const MOST_CODES: usize = 12;
/// A value is telling if so many of the places have it, and their share is so much above that among the others.
const LEAST_BEARERS: usize = 2;
const LEAST_GAP: f64 = 0.1;
const LEAST_RATIO: f64 = 1.5;
/// Means are telling if they are so many standard deviations apart. One of those is worth such a gap between shares.
const LEAST_DEVIATIONS: f64 = 0.5;
const GAP_OF_A_DEVIATION: f64 = 0.2;

/// What is so here, and what elsewhere on the map: the shares that have a value or, without one, the means.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Trait<'a> {
    pub attribute: &'a str,
    pub value: Option<String>,
    pub here: f64,
    pub elsewhere: f64,
}

/// Sums over all places that match, which those of any places are held against.
pub struct Norms<'a> {
    map: &'a Map,
    count: usize,
    attributes: Vec<(&'a str, Sums<'a>)>,
}

#[derive(Default)]
struct Sums<'a> {
    bearers: FxHashMap<Cow<'a, str>, usize>,
    /// Of the numbers: how many, their sum, and that of their squares.
    moments: [f64; 3],
    has_text: bool,
}

impl<'a> Sums<'a> {
    fn of(map: &'a Map, attribute: &str, places: impl Iterator<Item = u32>) -> Self {
        let mut sums = Self::default();
        for value in
            places.filter_map(|place| map.attributes(place).get(attribute)).filter(|value| !is_missing(value))
        {
            match number(value).filter(|_| !is_spelt_code(value) && !is_class_number(attribute, value)) {
                Some(number) => {
                    sums.moments =
                        [sums.moments[0] + 1.0, sums.moments[1] + number, sums.moments[2] + number * number]
                }
                None => sums.has_text = true,
            }
            if sums.bearers.len() <= MOST_VALUES {
                let mut items = Vec::from_iter(
                    value
                        .as_array()
                        .map_or(std::slice::from_ref(value), Vec::as_slice)
                        .iter()
                        .filter(|item| !matches!(item, Value::Object(_)))
                        .map(display),
                );
                items.stable_sort_by(Ord::cmp);
                items.dedup();
                items.into_iter().for_each(|item| *sums.bearers.entry(item).or_default() += 1);
            }
        }
        sums
    }
}

impl<'a> Norms<'a> {
    pub fn of(map: &'a Map) -> Self {
        let roles = &map.report.roles;
        let is_telling = |name: &&str| {
            !is_of_drawing(name)
                && ![&roles.label, &roles.cluster, &roles.parent]
                    .iter()
                    .any(|role| role.as_deref() == Some(name))
        };
        let all = query::matching(map);
        let sums = |name| (name, Sums::of(map, name, all.clone()));
        Self {
            map,
            count: all.clone().count(),
            attributes: map.network.node_attribute_names().into_iter().filter(is_telling).map(sums).collect(),
        }
    }

    /// The most telling first.
    pub fn traits(&self, places: &[u32]) -> Vec<Trait<'a>> {
        let (size, others) = (places.len() as f64, (self.count - places.len()) as f64);
        let mut found = Vec::new();
        for &(attribute, ref all) in self.attributes.iter().filter(|_| others > 0.0) {
            let own = Sums::of(self.map, attribute, places.iter().copied());
            if !all.has_text && all.bearers.len() > MOST_CODES {
                let ([count, sum, _], [all_count, all_sum, squares]) = (own.moments, all.moments);
                let (here, elsewhere) = (sum / count, (all_sum - sum) / (all_count - count));
                let deviations =
                    (here - elsewhere).abs() / (squares / all_count - (all_sum / all_count).powi(2)).sqrt();
                if deviations.is_finite() && deviations >= LEAST_DEVIATIONS && count >= LEAST_BEARERS as f64 {
                    found.push((
                        deviations.min(2.0) * GAP_OF_A_DEVIATION,
                        Trait { attribute, value: None, here, elsewhere },
                    ));
                }
            } else if all.bearers.len() <= MOST_VALUES {
                for (value, count) in own.bearers.into_iter().filter(|&(_, count)| count >= LEAST_BEARERS) {
                    let (here, elsewhere) =
                        (count as f64 / size, (all.bearers[&value] - count) as f64 / others);
                    if here - elsewhere >= LEAST_GAP && here >= LEAST_RATIO * elsewhere {
                        found.push((
                            here - elsewhere,
                            Trait { attribute, value: Some(value.into()), here, elsewhere },
                        ));
                    }
                }
            }
        }
        found.stable_sort_by(|(a, one), (b, other)| {
            b.total_cmp(a).then_with(|| (one.attribute, &one.value).cmp(&(other.attribute, &other.value)))
        });
        found.into_iter().take(MOST_TRAITS).map(|(_, found)| found).collect()
    }
}
