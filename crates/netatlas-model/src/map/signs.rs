//! Boxes that keep their size on screen, as labels and names do, and the scales from which they are clear of each other.

use crate::{
    Banner, Place,
    geometry::{Buckets, Lattice, Point, Rect},
};

/// The pixels of air between labels, where the layout leaves room for it.
const AIR: Point = Point::new(10.0, 7.0);
/// Scales are whole multiples of one over this.
const STEPS: f64 = 100_000.0;

pub fn round_up(scale: f64) -> f64 {
    ((scale * STEPS).ceil().max(1.0) / STEPS).max(scale)
}

/// A box that keeps its size on screen.
#[derive(Clone, Copy)]
pub struct Sign {
    pub centre: Point,
    /// Half its size, with its air.
    room: Point,
}

impl Sign {
    #[inline]
    pub fn new(centre: Point, size: Point) -> Self {
        Self { centre, room: (size + AIR) / 2.0 }
    }

    pub fn without_air(centre: Point, size: Point) -> Self {
        Self { centre, room: size / 2.0 }
    }

    #[inline]
    pub fn of(place: &Place) -> Self {
        Self::new(place.position(), place.size())
    }

    /// The least scale, from `scale` on, above which the sign does not meet the banner.
    pub fn yield_to(&self, banner: &Banner, scale: f64) -> f64 {
        if scale >= banner.until {
            return scale;
        }
        let parting = self.parting(&Self::new(banner.position(), banner.size()));
        if parting > banner.reveal { scale.max(parting.min(banner.until)) } else { scale }
    }

    /// The scale below which it meets something that shrinks with the map.
    #[inline]
    pub fn parting_from(&self, rect: Rect) -> f64 {
        let gap = (rect.min - self.centre).max(self.centre - rect.max).max(Point::ZERO);
        (self.room / gap).min_element()
    }

    /// What it covers of the map.
    #[inline]
    pub fn footprint(&self, scale: f64) -> Rect {
        Rect::centred(self.centre, self.room / scale)
    }

    /// The scale below which the two meet.
    #[inline]
    pub fn parting(&self, other: &Self) -> f64 {
        ((self.room + other.room) / (self.centre - other.centre).abs()).min_element()
    }
}

/// A grid for each octave of scales. The labels that appear within an octave do not overlap at its
/// top, so its cells hold few of them.
pub struct Shown {
    octaves: Vec<Octave>,
    /// Each with its reveal.
    signs: Vec<(Sign, f64)>,
}

struct Octave {
    least_scale: f64,
    signs: Buckets,
    newest: Option<usize>,
}

impl Shown {
    #[inline]
    pub fn new(bounds: Rect, cell_on_screen: f64, sign_count: usize) -> Self {
        let scales = std::iter::successors(Some(0.5), |&scale| (scale * STEPS > 1.0).then_some(scale / 2.0));
        let octave = |scale| {
            let lattice = Lattice::bounded(bounds, cell_on_screen.max(AIR.x) / scale, sign_count.max(1));
            Octave { least_scale: scale, signs: Buckets::new(lattice), newest: None }
        };
        Self { octaves: scales.map(octave).collect(), signs: Vec::new() }
    }

    pub fn count(&self) -> usize {
        self.signs.len()
    }

    pub fn add(&mut self, sign: Sign, reveal: f64) {
        if let Some(octave) = self.octaves.iter_mut().find(|octave| octave.least_scale <= reveal) {
            octave.signs.add_rect(self.signs.len() as u32, sign.footprint(reveal));
            octave.newest = Some(self.signs.len());
        }
        self.signs.push((sign, reveal));
    }

    /// The least scale, from `scale` on, above which `sign` meets no label that shows, from the `first` on.
    pub fn clear_from(&self, sign: &Sign, mut scale: f64, first: usize) -> f64 {
        for octave in self.octaves.iter().filter(|octave| octave.newest >= Some(first)) {
            octave.signs.near_rect(sign.footprint(scale.max(octave.least_scale)), |other| {
                if (other as usize) < first {
                    return;
                }
                let (other, reveal) = &self.signs[other as usize];
                let parting = sign.parting(other);
                if parting > *reveal {
                    scale = scale.max(parting.min(1.0));
                }
            });
        }
        scale
    }
}
