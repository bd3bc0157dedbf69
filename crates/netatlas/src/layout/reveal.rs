//! Semantic zoom: the scale from which each label shows.
//!
//! Labels keep their size on screen, so two of them overlap exactly below some scale. Each label
//! waits until it is clear of all that rank above it, and so it never has to leave again.

use rustc_hash::FxHashMap;

use super::{banners::banners, districts};
use crate::{
    Layout, Map, Place,
    geometry::{Point, Rect},
};

/// The share of the map that labels would cover on screen if none had to wait for a neighbour.
const COVERAGE: f64 = 0.4;
/// The pixels of air between labels, where the layout leaves room for it.
const AIR: Point = Point::new(10.0, 7.0);
/// Scales are whole multiples of one over this.
const STEPS: f64 = 100_000.0;

/// Sets the scales from which places, levels and the names of regions show. Labels must not overlap
/// at scale 1.
pub fn reveal(map: &mut Map) {
    let pins = (0..map.places.len() as u32).map(|place| map.pin(place));
    let levels: Vec<u8> =
        map.places.iter().zip(pins.clone()).map(|(place, pin)| pin.unwrap_or(1).max(place.level)).collect();
    let is_pinned: Vec<bool> = pins.map(|pin| pin.is_some()).collect();
    let mut order: Vec<u32> = (0..map.places.len() as u32).filter(|&place| !map.is_folded(place)).collect();
    // A pinned label leads its level: the user wants to see it there.
    let key =
        |place: u32| (levels[place as usize], !is_pinned[place as usize], -map.places[place as usize].weight);
    order.sort_by(|&a, &b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
    let banners = match map.options.layout {
        Layout::Atlas => banners(map, &order),
        Layout::Districts => districts::banners(map),
        Layout::Labelled | Layout::Split | Layout::Compound => vec![None; map.regions.len()],
    };

    let labels: f64 = map.places.iter().map(|place| place.width * place.height).sum();
    let canvas = (map.bounds().area() * COVERAGE).max(labels);
    let mut shown = Shown::new((labels / map.places.len() as f64).sqrt() * 2.5);
    let mut covered = 0.0;
    map.level_reveals.clear();
    for index in order {
        let (place, level) = (&mut map.places[index as usize], levels[index as usize]);
        // Töpfer's radical law: the number of labels grows with the square of the scale. The top level
        // fills whatever room there is.
        let mut scale = round_up(if level == 1 { 0.0 } else { (covered / canvas).sqrt() });
        covered += place.width * place.height;
        map.level_reveals.resize(usize::from(level), scale);
        let sign = Sign::of(place);
        for banner in banners.iter().flatten() {
            if scale < banner.until {
                let parting = sign.parting(&Sign::new(
                    Point::new(banner.x, banner.y),
                    Point::new(banner.width, banner.height),
                ));
                scale = if parting > banner.reveal { scale.max(parting.min(banner.until)) } else { scale };
            }
        }
        place.reveal = round_up(shown.clear_from(&sign, scale)).min(1.0);
        shown.add(sign, place.reveal);
    }
    map.regions.iter_mut().zip(banners).for_each(|(region, banner)| region.banner = banner);
}

pub fn round_up(scale: f64) -> f64 {
    ((scale * STEPS).ceil().max(1.0) / STEPS).max(scale)
}

/// A box that keeps its size on screen.
#[derive(Clone, Copy)]
pub struct Sign {
    centre: Point,
    /// Half its size, with its air.
    room: Point,
}

impl Sign {
    pub fn new(centre: Point, size: Point) -> Self {
        Self { centre, room: (size + AIR) / 2.0 }
    }

    pub fn of(place: &Place) -> Self {
        Self::new(place.position(), place.size())
    }

    /// The scale below which the two meet.
    pub fn parting(&self, other: &Self) -> f64 {
        ((self.room + other.room) / (self.centre - other.centre).abs()).min_element()
    }
}

/// A grid for each octave of scales. The labels that appear within an octave do not overlap at its
/// top, so its cells hold few of them.
struct Shown {
    octaves: Vec<Octave>,
    /// Each with its reveal.
    signs: Vec<(Sign, f64)>,
}

struct Octave {
    least_scale: f64,
    step: f64,
    cells: FxHashMap<(i32, i32), Vec<u32>>,
}

impl Shown {
    fn new(cell_on_screen: f64) -> Self {
        let scales = std::iter::successors(Some(0.5), |&scale| (scale * STEPS > 1.0).then_some(scale / 2.0));
        let step = cell_on_screen.max(AIR.x);
        let octave = |scale| Octave { least_scale: scale, step: step / scale, cells: FxHashMap::default() };
        Self { octaves: scales.map(octave).collect(), signs: Vec::new() }
    }

    fn add(&mut self, sign: Sign, reveal: f64) {
        if let Some(octave) = self.octaves.iter_mut().find(|octave| octave.least_scale <= reveal) {
            for cell in octave.cells_under(&sign, reveal) {
                octave.cells.entry(cell).or_default().push(self.signs.len() as u32);
            }
        }
        self.signs.push((sign, reveal));
    }

    /// The least scale, from `scale` on, above which `sign` meets no label that shows.
    fn clear_from(&self, sign: &Sign, mut scale: f64) -> f64 {
        for octave in self.octaves.iter().filter(|octave| !octave.cells.is_empty()) {
            let cells = octave.cells_under(sign, scale.max(octave.least_scale));
            for &other in cells.filter_map(|cell| octave.cells.get(&cell)).flatten() {
                let (other, reveal) = &self.signs[other as usize];
                if sign.parting(other) > *reveal {
                    scale = scale.max(sign.parting(other).min(1.0));
                }
            }
        }
        scale
    }
}

impl Octave {
    fn cells_under(&self, sign: &Sign, scale: f64) -> impl Iterator<Item = (i32, i32)> + use<> {
        let Rect { min, max } = Rect::centred(sign.centre, sign.room / scale);
        let (min, max) = ((min / self.step).floor().as_ivec2(), (max / self.step).floor().as_ivec2());
        (min.y..=max.y).flat_map(move |row| (min.x..=max.x).map(move |column| (column, row)))
    }
}
