//! The discs that show a number.

use netatlas_model::{Map, query};
use serde::Serialize;

use super::{Uint8Array, classes::FIXED};

/// Values are told apart from their least, rather than from 0, if that is more than this share of the greatest.
const NARROW: f64 = 0.25;
/// Areas follow the logarithm if nine in ten values are below this share of the greatest, and all are positive.
const STEEP: f64 = 1e-3;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Sizes {
    /// The attribute's name.
    pub title: String,
    /// How its values became areas, unless they are in proportion.
    pub remark: Option<&'static str>,
    /// For a legend: some values with their radii.
    pub samples: Vec<(String, u8)>,
    /// For each place its radius, where 255 is the style's. With 0 it has no disc.
    pub of_place: Uint8Array,
}

impl Sizes {
    pub fn of(map: &Map, attribute: &str) -> Option<Self> {
        let variable = query::variable(map, attribute).ok()?;
        let quantities = variable.quantities().ok()?;
        let (mut sorted, fixed) = (quantities.sorted(), query::fixed_scale(map, attribute));
        let is_signed = sorted.first().is_some_and(|&least| least < 0.0);
        sorted.iter_mut().for_each(|value| *value = value.abs());
        sorted.sort_unstable_by(f64::total_cmp);
        if let Some(fixed) = fixed {
            let most = rounded_up(sorted.last().map_or(fixed, |own| own.max(fixed)));
            sorted = vec![0.0, most / 25.0, most / 3.9, most];
        }
        let (least, most) = (*sorted.first()?, sorted[sorted.len() - 1]);
        let is_narrow = least > NARROW * most && least < most;
        let is_steep = least > 0.0 && sorted[sorted.len() * 9 / 10] < STEEP * most;
        let radius = |value: f64| {
            let area = match value.abs() {
                value if is_steep => (libm::log(value / least) / libm::log(most / least)).powi(2),
                value if is_narrow => (value - least) / (most - least),
                value => value / most,
            };
            ((area.sqrt() * 255.0).round() as u8).max(1)
        };
        let first_from = |wanted: u8| {
            sorted[sorted.partition_point(|&value| radius(value) < wanted).min(sorted.len() - 1)]
        };
        // A round number reads better, where the values have room for one.
        let round = |value: f64| {
            let near =
                format!("{value:.0e}").parse().ok().filter(|near| !is_narrow && (least..most).contains(near));
            near.unwrap_or(value)
        };
        let mut samples = [round(first_from(50)), round(first_from(128)), most].to_vec();
        samples.dedup();
        let remarks = [
            (is_steep, "on a logarithmic scale"),
            (is_narrow, "from the least on"),
            (is_signed, "above or below 0"),
            (fixed.is_some(), FIXED),
        ];
        Some(Self {
            title: variable.name.clone(),
            remark: remarks.into_iter().find_map(|(applies, remark)| applies.then_some(remark)),
            samples: samples.into_iter().map(|value| (quantities.brief(value), radius(value))).collect(),
            of_place: (0..)
                .zip(&quantities.values)
                .map(|(place, value)| value.filter(|_| !map.is_folded(place)).map_or(0, radius))
                .collect(),
        })
    }
}

/// To two digits.
fn rounded_up(value: f64) -> f64 {
    let unit = libm::exp10(libm::log10(value).floor() - 1.0);
    format!("{:.1e}", (value / unit - 1e-9).ceil() * unit)
        .parse()
        .ok()
        .filter(|round: &f64| round.is_finite())
        .unwrap_or(value)
}
