//! Lets what the user has asked for show from afar: a route's stops, a set, a filter's matches and the largest discs.
//!
//! Their labels go before all others, by the rule that gave the map its scales, so that still no two overlap.

use std::cmp::Reverse;

use netatlas_model::{
    Banner, Map,
    map::signs::{Shown, Sign, round_up},
    query,
    sort::Sort,
};
use rustc_hash::FxHashSet;

use super::{
    Features, Layer, Places, Sizes,
    emphasis::{FILTERED, LIT, MATCHING},
};

/// So many labels are promoted at most, and the first of those even hold the names of areas back.
const MOST_LABELS: usize = 5000;
const LEADING: usize = 12;
/// The share of the map that promoted labels would cover on screen if none had to wait for a neighbour.
const COVERAGE: f64 = 0.3;
/// Without a filter or a set, so many of the largest discs show from afar, and so many of their labels.
const LARGEST: [usize; 2] = [400, 25];
/// So many dots show at every zoom. Any more wait until they have a square of so many pixels to themselves.
const CERTAIN_DOTS: usize = 2500;
const DOT_ROOM: f64 = 9.0;

pub fn promote(
    map: &Map,
    places: &mut Places,
    layers: &mut [Layer],
    stops: &[u32],
    states: Option<&[u8]>,
    sizes: Option<&Sizes>,
) {
    let state = |place: u32| states.map_or(0, |states| states[place as usize]);
    let size = |place: u32| sizes.map_or(0, |sizes| sizes.of_place.0[place as usize]);
    let is_narrow = query::choice(map).is_narrow();
    let is_asked_for = |place: u32| [LIT, MATCHING].contains(&state(place)) || is_narrow;
    let may_lead = |&place: &u32| state(place) != FILTERED && (is_asked_for(place) || size(place) > 0);
    let mut order = Vec::from_iter((0..map.places.len() as u32).filter(may_lead));
    // A set that has grown around a few nodes is about those, as a route is about its ends.
    let centres = Some(&map.presentation.set[..]).filter(|named| named.len() <= LEADING).unwrap_or_default();
    order.stable_sort_by_key(|&place| {
        let is_centre = stops.first() == Some(&place)
            || stops.last() == Some(&place)
            || centres.iter().any(|id| id == map.original(place));
        (
            !is_centre,
            !stops.contains(&place),
            state(place) != LIT,
            Reverse(size(place)),
            map.places[place as usize].reveal.to_bits(),
        )
    });
    let asked = order.partition_point(|&place| is_asked_for(place));
    let [dots, labels] = LARGEST
        .map(|largest| if map.presentation.has_set() { asked } else { order.len().min(asked + largest) });
    places.dot_reveals = dot_reveals(map, places, &order[..dots]);
    let texts = layers.iter_mut().filter_map(|layer| {
        if let Features::Texts(texts) = &mut layer.features { Some(texts) } else { None }
    });
    let mut banners = Vec::from_iter(texts.flatten().map(|text| &mut text.banner));
    places.label_reveals = label_reveals(map, &order[..labels.min(MOST_LABELS)], &mut banners);
}

fn dot_reveals(map: &Map, places: &Places, promoted: &[u32]) -> Vec<f32> {
    let mut reveals =
        Vec::from_iter((0..map.places.len() as u32).map(|place| places.dot_reveal(place) as f32));
    let first = map.overview_scale().min(1.0);
    for scale in std::iter::successors(Some(first), |&scale| (scale < 1.0).then_some(2.0 * scale)) {
        let mut taken = FxHashSet::default();
        for (rank, &place) in promoted.iter().enumerate() {
            let square = (map.places[place as usize].position() * scale / DOT_ROOM).floor().as_ivec2();
            if taken.insert(square) || rank < CERTAIN_DOTS {
                let reveal = &mut reveals[place as usize];
                *reveal = reveal.min(if scale == first { 0.0 } else { scale as f32 });
            }
        }
    }
    reveals
}

/// From their own scales on, labels are clear of each other and of the names. So only the promoted ones can be in the way.
fn label_reveals(map: &Map, promoted: &[u32], banners: &mut [&mut Banner]) -> Vec<f64> {
    let side = (map.places.iter().map(|place| place.width * place.height).sum::<f64>()
        / map.places.len() as f64)
        .sqrt();
    let mut shown = Shown::new(map.bounds(), 2.5 * side, promoted.len());
    let mut reveals = vec![None; map.places.len()];
    let mut covered = 0.0;
    for (rank, &index) in promoted.iter().enumerate() {
        let place = &map.places[index as usize];
        let (sign, is_leading) = (Sign::of(place), rank < LEADING);
        let mut scale = round_up((covered / (COVERAGE * map.bounds().area())).sqrt());
        covered += place.width * place.height;
        if !is_leading {
            scale = banners.iter().fold(scale, |scale, banner| sign.yield_to(banner, scale));
        }
        let scale = round_up(shown.clear_from(&sign, scale.min(place.reveal), 0)).min(1.0);
        if is_leading && scale < place.reveal {
            for banner in banners.iter_mut() {
                let parting = sign.parting(&Sign::new(banner.position(), banner.size())).min(place.reveal);
                if parting > scale && scale < banner.until {
                    banner.reveal = banner.reveal.max(parting);
                }
            }
        }
        shown.add(sign, scale);
        reveals[index as usize] = Some(scale);
    }
    let reveal = |(reveal, place): (Option<f64>, &netatlas_model::Place)| {
        reveal.unwrap_or_else(|| shown.clear_from(&Sign::of(place), place.reveal, 0))
    };
    reveals.into_iter().zip(&map.places).map(reveal).collect()
}
