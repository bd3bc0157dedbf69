//! The order in which the labels of an atlas appear.

use netatlas_model::{Map, parallel::prelude::*};

use crate::labels::reveal::{Turn, ranked};

/// A pinned label leads its level: the user wants to see it there.
pub fn turns(map: &Map) -> Vec<Turn> {
    let earned = map.report.roles.level.is_none().then(|| earned_levels(map));
    ranked(map, |index| {
        let (own, pin) = (map.places[index as usize].level, map.pin(index));
        let unpinned = earned.as_ref().map_or(own, |earned| earned[index as usize]);
        (pin.map_or(unpinned, |pin| pin.max(own)), pin.is_some())
    })
}

/// A humble place is on a high level if a highway runs through it. Its label must not go before those of greater places
/// for that, so it gets the lowest level that any of those has. The capital of a country or a province keeps its own.
fn earned_levels(map: &Map) -> Vec<u8> {
    let mut ranking =
        Vec::from_iter(map.places.iter().zip(0..).map(|(place, index): (_, u32)| {
            (([-place.weight, place.level.into(), place.x, place.y]), index)
        }));
    ranking.par_sort_unstable_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    let mut levels = vec![1; map.places.len()];
    let (mut lowest, mut has_capital) = (1, vec![false; map.area_count() as usize]);
    for (_, index) in ranking.into_iter().filter(|&(_, index)| map.pin(index).is_none()) {
        let own = map.places[index as usize].level;
        lowest = own.max(lowest);
        let is_capital = !std::mem::replace(&mut has_capital[map.area_on(1, index) as usize], true);
        levels[index as usize] = if is_capital { own } else { lowest };
    }
    levels
}
