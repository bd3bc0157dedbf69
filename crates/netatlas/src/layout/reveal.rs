//! Semantic zoom: the scale from which each label shows.
//!
//! Labels keep their size on screen, so two of them overlap exactly below some scale. Each label
//! waits until it is clear of all that rank above it, and so it never has to leave again.

use rustc_hash::FxHashMap;

use crate::{
    Place,
    geometry::{Point, Rect},
};

/// The share of the map that labels would cover on screen if none had to wait for a neighbour.
const COVERAGE: f64 = 0.3;
/// The pixels of air between labels, where the layout leaves room for it.
const AIR: Point = Point::new(8.0, 5.0);
/// Scales are whole multiples of one over this.
const STEPS: f64 = 100_000.0;

/// Sets each place's `reveal`, and returns the scale from which each level shows. `order` lists the
/// places by level and then importance. Their labels must not overlap at scale 1.
pub fn reveal(places: &mut [Place], order: &[u32], frame: Rect) -> Vec<f64> {
    let labels: f64 = places.iter().map(|place| place.width * place.height).sum();
    let canvas = (frame.area() * COVERAGE).max(labels);
    let mut shown = Shown::new((labels / places.len() as f64).sqrt() * 2.5);
    let (mut covered, mut level_reveals) = (0.0, Vec::new());
    for &index in order {
        let place = &places[index as usize];
        // Töpfer's radical law: the number of labels grows with the square of the scale.
        let due = round_up((covered / canvas).sqrt());
        covered += place.width * place.height;
        level_reveals.resize(usize::from(place.level), due);
        let reveal = round_up(shown.clear_from(place, due, places));
        places[index as usize].reveal = reveal;
        shown.add(index, &places[index as usize]);
    }
    level_reveals
}

fn round_up(scale: f64) -> f64 {
    (scale * STEPS).ceil().clamp(1.0, STEPS) / STEPS
}

/// A grid for each octave of scales. The labels that appear within an octave do not overlap at its
/// top, so its cells hold few of them.
struct Shown {
    octaves: Vec<Octave>,
}

struct Octave {
    least_scale: f64,
    step: f64,
    cells: FxHashMap<(i32, i32), Vec<u32>>,
}

impl Shown {
    fn new(cell_on_screen: f64) -> Self {
        let scales = std::iter::successors(Some(0.5), |&scale| (scale * STEPS > 1.0).then_some(scale / 2.0));
        let octave =
            |scale| Octave { least_scale: scale, step: cell_on_screen / scale, cells: FxHashMap::default() };
        Self { octaves: scales.map(octave).collect() }
    }

    fn add(&mut self, index: u32, place: &Place) {
        if let Some(octave) = self.octaves.iter_mut().find(|octave| octave.least_scale <= place.reveal) {
            for cell in octave.cells_under(place, place.reveal) {
                octave.cells.entry(cell).or_default().push(index);
            }
        }
    }

    /// The least scale, from `scale` on, above which `place` meets no label that shows.
    fn clear_from(&self, place: &Place, mut scale: f64, places: &[Place]) -> f64 {
        for octave in self.octaves.iter().filter(|octave| !octave.cells.is_empty()) {
            let cells = octave.cells_under(place, scale.max(octave.least_scale));
            for other in cells
                .filter_map(|cell| octave.cells.get(&cell))
                .flatten()
                .map(|&other| &places[other as usize])
            {
                let parting =
                    ((room(place) + room(other)) / (place.position() - other.position()).abs()).min_element();
                if parting > other.reveal {
                    scale = scale.max(parting.min(1.0));
                }
            }
        }
        scale
    }
}

impl Octave {
    fn cells_under(&self, place: &Place, scale: f64) -> impl Iterator<Item = (i32, i32)> + use<> {
        let Rect { min, max } = Rect::centred(place.position(), room(place) / scale);
        let (min, max) = ((min / self.step).floor().as_ivec2(), (max / self.step).floor().as_ivec2());
        (min.y..=max.y).flat_map(move |row| (min.x..=max.x).map(move |column| (column, row)))
    }
}

/// Half the size of a label with its air.
fn room(place: &Place) -> Point {
    (Point::new(place.width, place.height) + AIR) / 2.0
}
