//! How large the labels can be on a canvas, and which nodes must go without.

use netatlas_model::{Map, Note, Place, geometry::Point, message::counted, network::Facts, sort::Sort};

use crate::figure::{FONT_SIZE, full_label};

const LEAST_FONT_SIZE: f64 = 8.0;
/// In pixels: the box of a node without a label, and the room that each box is reckoned to need around it.
const DOT: Point = Point::splat(8.0);
pub const AIR: f64 = 3.0;

/// What had to give.
pub struct Sizing {
    /// The share of the canvas that the boxes take, with their air.
    pub crowding: f64,
    pub labelled: usize,
    scale: f64,
    left_out: usize,
}

/// Sets the labels so that they take at most `crowding` of the canvas: first smaller, and then fewer.
pub fn set_labels(map: &mut Map, facts: &Facts, unlabelled: &[usize], crowding: f64) -> Sizing {
    let canvas = map.bounds().size();
    let full: Vec<Place> = map.places.iter().map(|place| full_label(facts, place.node)).collect();
    let mut wanted: Vec<usize> =
        (0..full.len()).filter(|&place| !unlabelled.contains(&(full[place].node as usize))).collect();
    wanted.stable_sort_by(|&a, &b| map.places[b].weight.total_cmp(&map.places[a].weight));
    let share = |size: Point| (size + AIR).element_product() / canvas.element_product();
    let dots = share(DOT) * full.len() as f64;
    let fits = |size: Point| (size + 2.0 * AIR).cmplt(canvas).all();
    let extra = |size: Point| share(size) - share(DOT);
    let all_fit = |&scale: &f64| {
        let sizes = wanted.iter().map(|&place| full[place].size() * scale);
        sizes.clone().all(fits) && dots + sizes.map(extra).sum::<f64>() <= crowding
    };
    let font_sizes =
        (2 * LEAST_FONT_SIZE as u8..=2 * FONT_SIZE as u8).rev().map(|halves| f64::from(halves) / 2.0);
    let scale = font_sizes.map(|size| size / FONT_SIZE).find(all_fit).unwrap_or(LEAST_FONT_SIZE / FONT_SIZE);

    map.places.iter_mut().for_each(make_dot);
    let (mut sizing, is_short) =
        (Sizing { crowding: dots, labelled: 0, scale, left_out: 0 }, !all_fit(&scale));
    for &index in wanted.iter().filter(|&&place| fits(full[place].size() * scale)) {
        let (full, place) = (&full[index], &mut map.places[index]);
        if is_short && sizing.crowding + extra(full.size() * scale) > crowding {
            break;
        }
        give_label(place, full, scale);
        sizing.crowding += extra(place.size());
        sizing.labelled += 1;
    }
    Sizing { left_out: wanted.len() - sizing.labelled, ..sizing }
}

/// Gives some places their labels in the size that the others have, or takes them away. `is_bare` tells for each node
/// whether the user wants none.
pub fn change_labels(map: &mut Map, facts: &Facts, places: &[u32], shown: bool, is_bare: &[bool]) -> Sizing {
    let full: Vec<Place> = map.places.iter().map(|place| full_label(facts, place.node)).collect();
    let labelled = map.places.iter().zip(&full).find(|(place, _)| place.is_labelled());
    let scale = match labelled {
        Some((place, full)) => (place.font_size / full.font_size).min(1.0),
        None => set_labels(&mut map.clone(), facts, &[], super::MOST_CROWDING).scale,
    };
    for index in places.iter().map(|&place| place as usize) {
        if shown {
            give_label(&mut map.places[index], &full[index], scale)
        } else {
            make_dot(&mut map.places[index])
        }
    }
    let is_left_out = |(place, full): &(&Place, &Place)| {
        full.is_labelled() && !place.is_labelled() && !is_bare[place.node as usize]
    };
    Sizing {
        crowding: 0.0,
        labelled: 0,
        scale,
        left_out: map.places.iter().zip(&full).filter(is_left_out).count(),
    }
}

fn make_dot(place: &mut Place) {
    (place.width, place.height, place.font_size) = (DOT.x, DOT.y, LEAST_FONT_SIZE);
    (place.wrapped, place.plate) = (Some(String::new()), None);
}

fn give_label(place: &mut Place, full: &Place, scale: f64) {
    (place.width, place.height, place.font_size) =
        (full.width * scale, full.height * scale, full.font_size * scale);
    (place.wrapped, place.plate) = (full.wrapped.clone(), full.plate);
}

impl Sizing {
    pub fn notes(&self) -> impl Iterator<Item = Note> {
        let (percent, font_size) = (100.0 * self.scale, FONT_SIZE * self.scale);
        let shrunk = format!(
            "labels shrunk to {percent:.0}% to fit the canvas: {font_size:.1} pixels, and the least is {LEAST_FONT_SIZE}"
        );
        let left_out = counted(self.left_out, "label", "left out for lack of room: the least important");
        (self.scale < 1.0).then(|| Note::new(shrunk)).into_iter().chain(left_out)
    }
}
