//! Lets what the user has asked for show from afar: a route's stops, a set, a filter's matches and the largest discs.
//!
//! Their labels go before all others, by the rule that gave the map its scales, so that still no two overlap.

use std::cmp::Reverse;

use netatlas_model::{
    Banner, Layout, Map, Place, Placement,
    map::{
        Town,
        signs::{Shown, Sign, round_up},
    },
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
/// So many of them may take any side of their places, if they are due before this scale.
const MOST_TOWNS: usize = 600;
const LATEST_TOWN: f64 = 0.5;
/// A label takes another side than its own if it then appears so much sooner, and a side that readers like less if so much.
const WORTH_OF_STAYING: f64 = 1.1;
const WORTH_OF_A_SIDE: f64 = 0.01;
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
    show_dots(map, &mut places.dot_reveals, &order[..dots]);
    let texts = layers.iter_mut().filter_map(|layer| {
        if let Features::Texts(texts) = &mut layer.features { Some(texts) } else { None }
    });
    let mut banners = Vec::from_iter(texts.flatten().map(|text| &mut text.banner));
    show_labels(map, places, &order[..labels.min(MOST_LABELS)], &mut banners);
}

/// Without any `reveals`, all show anyway.
fn show_dots(map: &Map, reveals: &mut [f32], promoted: &[u32]) {
    if reveals.is_empty() {
        return;
    }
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
}

/// From their own scales on, labels are clear of each other and of the names. So only the promoted ones can be in the way.
fn show_labels(map: &Map, places: &mut Places, promoted: &[u32], banners: &mut [&mut Banner]) {
    let side = (map.places.iter().map(|place| place.width * place.height).sum::<f64>()
        / map.places.len() as f64)
        .sqrt();
    let mut shown = Shown::new(map.bounds(), 2.5 * side, promoted.len());
    let mut reveals = vec![None; map.places.len()];
    let mut covered = 0.0;
    for (rank, &index) in promoted.iter().enumerate() {
        let place = &map.places[index as usize];
        let earliest = round_up((covered / (COVERAGE * map.bounds().area())).sqrt());
        covered += place.width * place.height;
        let (own, names) = (Sign::of(place), &*banners);
        let after_names = names.iter().fold(earliest, |scale, banner| own.yield_to(banner, scale));
        let mut scale = shown.clear_from(&own, after_names.min(place.reveal), 0);
        let may_move = map.options.layout == Layout::Atlas && rank < MOST_TOWNS;
        let beside = may_move.then(|| better_side(map, place, [earliest, scale], names, &shown)).flatten();
        let sign = beside.as_ref().map_or(own, |(placement, _)| placement.sign(place.position()));
        // In its own spot, it is clear of the names from its own scale on.
        let mut clear_from = place.reveal;
        if let Some((placement, sooner)) = beside {
            (scale, clear_from) = (sooner, 1.0);
            places.moved.insert(index, placement);
        }
        // A leading label has a side that spares the names, but does not wait for them.
        let scale = if rank < LEADING { shown.clear_from(&sign, earliest.min(scale), 0) } else { scale };
        let scale = round_up(scale).min(1.0);
        for banner in banners.iter_mut().filter(|_| rank < LEADING) {
            let parting = sign.parting_from_banner(banner).min(clear_from);
            if parting > scale && scale < banner.until {
                banner.reveal = banner.reveal.max(parting);
            }
        }
        shown.add(sign, scale);
        reveals[index as usize] = Some(scale);
    }
    let reveal = |(reveal, place): (Option<f64>, &Place)| {
        reveal.unwrap_or_else(|| shown.clear_from(&Sign::of(place), place.reveal, 0))
    };
    places.label_reveals = reveals.into_iter().zip(&map.places).map(reveal).collect();
}

/// A side on which a label appears sooner than at its `usual` scale, or which makes a town of one that is none, and from
/// which scale. It keeps clear of the `names`.
fn better_side(
    map: &Map,
    place: &Place,
    [earliest, usual]: [f64; 2],
    names: &[&mut Banner],
    shown: &Shown,
) -> Option<(Placement, f64)> {
    let (at, overview) = (place.position(), map.overview_scale());
    // Nothing is gained by appearing further out than a phone's screen shows.
    let worth = |scale: f64| scale.max(overview / 3.0);
    let mut least = if place.placement.is_some() {
        worth(usual) / WORTH_OF_STAYING
    } else {
        LATEST_TOWN.max(overview.min(0.9))
    };
    (worth(earliest) < least && earliest < place.reveal).then_some(())?;
    let town = Town::new(&place.label, place.placement.as_ref().map_or(Town::GRADES, |own| own.grade));
    let surroundings = shown.around(&town.reach(at), earliest, names.iter().map(|name| &**name));
    let mut best = None;
    for side in 0..Town::SIDES.len() {
        let (sign, delay) = (town.sign(at, side), 1.0 + WORTH_OF_A_SIDE * side as f64);
        if worth(earliest) * delay < least {
            let scale = surroundings.clear_from(&sign);
            if worth(scale) * delay < least {
                (best, least) = (Some((side, scale)), worth(scale) * delay);
            }
        }
    }
    best.map(|(side, scale)| (town.placement(side), scale))
}
