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

/// A box that keeps its size on screen, at a point of the map. The point lies in the box, so two signs that are apart at
/// one scale are apart at all greater ones.
#[derive(Clone, Copy)]
pub struct Sign {
    pub anchor: Point,
    /// From there to its middle, in pixels.
    offset: Point,
    /// Half its size, with its air.
    room: Point,
}

impl Sign {
    #[inline]
    pub fn new(centre: Point, size: Point) -> Self {
        Self::without_air(centre, size + AIR)
    }

    #[inline]
    pub fn without_air(centre: Point, size: Point) -> Self {
        Self { anchor: centre, offset: Point::ZERO, room: size / 2.0 }
    }

    /// By so many pixels, and no further than its anchor stays in it.
    pub(super) fn moved(self, offset: Point) -> Self {
        Self { offset, ..self }
    }

    /// Of a place below scale 1.
    #[inline]
    pub fn of(place: &Place) -> Self {
        place
            .placement
            .as_ref()
            .map_or_else(|| Self::centred_on(place), |beside| beside.sign(place.position()))
    }

    /// Of a place from scale 1 on.
    #[inline]
    pub fn centred_on(place: &Place) -> Self {
        Self::new(place.position(), place.size())
    }

    /// The least scale, from `scale` on, above which the sign does not meet the banner.
    pub fn yield_to(&self, banner: &Banner, scale: f64) -> f64 {
        if scale >= banner.until {
            return scale;
        }
        let parting = self.parting_from_banner(banner);
        if parting > banner.reveal { scale.max(parting.min(banner.until)) } else { scale }
    }

    /// The same for a label with its reveal. At scale 1 all labels are apart.
    #[inline]
    fn wait_for(&self, (other, reveal): &(Self, f64), scale: f64) -> f64 {
        let parting = self.parting(other);
        if parting > *reveal { scale.max(parting.min(1.0)) } else { scale }
    }

    /// The scale below which the two would meet, if the banner showed at all scales.
    pub fn parting_from_banner(&self, banner: &Banner) -> f64 {
        let name = Self::new(banner.position(), banner.size());
        let parting = self.parting(&name);
        if parting >= banner.full_from {
            parting
        } else {
            self.parting_from(name.footprint(banner.full_from))
        }
    }

    /// The scale below which it meets something that shrinks with the map.
    #[inline]
    pub fn parting_from(&self, rect: Rect) -> f64 {
        let [ahead, behind] =
            [rect.min - self.anchor, self.anchor - rect.max].map(|gap| gap.max(Point::ZERO));
        ((self.room + self.offset) / ahead).min((self.room - self.offset) / behind).min_element()
    }

    /// What it covers of the map.
    #[inline]
    pub fn footprint(&self, scale: f64) -> Rect {
        Rect::centred(self.anchor + self.offset / scale, self.room / scale)
    }

    /// The scale below which the two meet.
    #[inline]
    pub fn parting(&self, other: &Self) -> f64 {
        let way = other.anchor - self.anchor;
        ((self.room + other.room - (other.offset - self.offset) * way.signum()) / way.abs()).min_element()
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
                if other as usize >= first {
                    scale = sign.wait_for(&self.signs[other as usize], scale);
                }
            });
        }
        scale
    }

    /// What a sign within `reach` can meet from this scale on, of the labels and of the `names`.
    pub fn around<'a>(
        &self,
        reach: &Sign,
        scale: f64,
        names: impl Iterator<Item = &'a Banner>,
    ) -> Surroundings<'a> {
        let mut near = Vec::new();
        for octave in self.octaves.iter().filter(|octave| octave.newest.is_some()) {
            octave.signs.near_rect(reach.footprint(scale.max(octave.least_scale)), |other| near.push(other));
        }
        near.sort_unstable();
        near.dedup();
        let labels = near.into_iter().map(|other| self.signs[other as usize]);
        Surroundings {
            scale,
            labels: labels.filter(|other| reach.wait_for(other, scale) > scale).collect(),
            names: names.filter(|name| reach.yield_to(name, scale) > scale).collect(),
        }
    }
}

/// The few labels and names near a town, which all its sides are tried against.
pub struct Surroundings<'a> {
    scale: f64,
    labels: Vec<(Sign, f64)>,
    names: Vec<&'a Banner>,
}

impl Surroundings<'_> {
    /// The least scale above which the sign meets none of them.
    pub fn clear_from(&self, sign: &Sign) -> f64 {
        let scale = self.names.iter().fold(self.scale, |scale, name| sign.yield_to(name, scale));
        self.labels.iter().fold(scale, |scale, other| sign.wait_for(other, scale))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::map::Town;

    #[test]
    fn two_towns_meet_below_their_parting_and_never_above_it() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut town = || {
            let at = Point::new(rng.f64(), rng.f64()) * 500.0;
            Town::new(&"name ".repeat(rng.usize(1..9)), rng.u8(1..=3))
                .sign(at, rng.usize(..Town::SIDES.len()))
        };
        for _ in 0..500 {
            let (one, other) = (town(), town());
            let (parting, land) = (one.parting(&other), other.footprint(5.0));
            for factor in [0.1, 0.99, 1.01, 10.0] {
                let scale = factor * parting;
                assert_eq!(one.footprint(scale).meets(other.footprint(scale)), factor < 1.0);
                let scale = factor * one.parting_from(land);
                assert!(scale.is_infinite() || one.footprint(scale).meets(land) == (factor < 1.0));
            }
        }
    }
}
