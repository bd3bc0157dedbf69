//! Every place of an atlas is a dot from afar. Where they would be too many to tell apart, an even sample shows their density.

use netatlas_model::{Map, Place};

use super::Batch;

/// A map of more places has a sample, of at least so many dots on a screen and at most twice that.
const MOST_PLACES: usize = 30_000;
const SAMPLE: f64 = 10_000.0;

/// For each place the scale from which its dot shows, which is no later than its level does. A smaller map has none.
pub fn thinned(map: &Map, levels: &[Batch]) -> Vec<f32> {
    let overview = map.overview_scale();
    let reveal = |place: &Place| {
        // Twice as many show whenever the screen holds half as much of the map.
        let doublings = (place.lot() * map.places.len() as f64 / (2.0 * SAMPLE)) as u32;
        let own =
            doublings.checked_ilog2().map_or(0.0, |step| overview * libm::exp2(f64::from(step + 1) / 2.0));
        own.min(levels[usize::from(place.level) - 1].reveal) as f32
    };
    if map.places.len() > MOST_PLACES { map.places.iter().map(reveal).collect() } else { Vec::new() }
}
