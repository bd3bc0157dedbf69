//! Indexes for segments of which very many may share one end. In a grid, each of the spokes of a great hub would
//! be in many cells, and the cells around the hub would hold all of them.

use super::{Buckets, Lattice, Point, Rect, Segment};

const SPOKES_IN_A_SECTOR: usize = 4;

/// Spokes from one hub, by their direction.
pub struct Fan {
    hub: Point,
    bounds: Rect,
    sectors: Vec<Vec<u32>>,
}

impl Fan {
    /// With room for about so many spokes.
    pub fn new(hub: Point, count: usize) -> Self {
        Self { hub, bounds: Rect::around([hub]), sectors: vec![Vec::new(); count / SPOKES_IN_A_SECTOR + 1] }
    }

    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    pub fn add(&mut self, id: u32, tip: Point) {
        self.bounds = Rect::union([self.bounds, Rect::around([tip])]);
        let sector = self.sector(turns(tip - self.hub));
        self.sectors[sector].push(id);
    }

    /// Visits at least the spokes that come within `margin` of the segment.
    pub fn near(&self, segment: Segment, margin: f64, mut visit: impl FnMut(u32)) {
        if !self.bounds.meets(segment.bounds().grown(margin)) {
            return;
        }
        // The corners of a square margin reach further than its sides.
        let reach = 1.5 * margin + 1e-6;
        let count = self.sectors.len();
        let (first, last) = if segment.distance_squared(self.hub) <= reach * reach {
            (0, count - 1)
        } else {
            // Seen from the hub, the segment with its margin takes up less than half a turn.
            let nearest = turns(segment.at(segment.nearest_share(self.hub)) - self.hub);
            let squares =
                [segment.from, segment.to].map(|end| Rect::around([end - self.hub]).grown(margin + 1e-7));
            let offset = |corner: Point| (turns(corner) - nearest + 1.5).fract() - 0.5;
            let offsets = squares.into_iter().flat_map(Rect::corners).map(offset);
            let (least, most) =
                offsets.fold((0.0_f64, 0.0_f64), |(least, most), at| (least.min(at), most.max(at)));
            let first = self.sector((nearest + least + 1.0).fract());
            (first, first + ((most - least) * count as f64) as usize + 1)
        };
        (first..=last).take(count).flat_map(|sector| &self.sectors[sector % count]).for_each(|&id| visit(id));
    }

    fn sector(&self, turns: f64) -> usize {
        ((turns * self.sectors.len() as f64) as usize).min(self.sectors.len() - 1)
    }
}

/// Rises with the angle from 0 to 1, and is a half more for the opposite direction. It needs no trigonometry.
fn turns(direction: Point) -> f64 {
    let slope = direction.y / direction.abs().element_sum().max(f64::MIN_POSITIVE);
    (if direction.x < 0.0 { 2.0 - slope } else { 4.0 + slope } / 4.0).fract()
}

/// A grid of segments, with a fan for each great hub. It also remembers where a segment was, which does no harm.
pub struct SegmentIndex {
    plain: Buckets,
    /// Each with its hub's id, in rising order.
    fans: Vec<(u32, Fan)>,
}

impl SegmentIndex {
    pub fn new(lattice: Lattice, fans: Vec<(u32, Fan)>) -> Self {
        Self { plain: Buckets::new(lattice), fans }
    }

    /// `hub` is the great hub that the segment starts at, if any.
    pub fn add(&mut self, id: u32, segment: Segment, hub: Option<u32>) {
        match hub.and_then(|hub| self.fans.binary_search_by_key(&hub, |fan| fan.0).ok()) {
            Some(fan) => self.fans[fan].1.add(id, segment.to),
            None => self.plain.add_segment(id, segment, 0.0),
        }
    }

    /// Visits at least the segments within `margin` of this one, other than the spokes of `own_hub`. An id may come
    /// more than once.
    pub fn near(&self, segment: Segment, margin: f64, own_hub: u32, mut visit: impl FnMut(u32)) {
        self.plain.near_segment(segment, margin, &mut visit);
        self.fans
            .iter()
            .filter(|fan| fan.0 != own_hub)
            .for_each(|fan| fan.1.near(segment, margin, &mut visit));
    }

    /// Follows a drawing that has grown about the origin.
    pub fn grow(&mut self, factor: f64) {
        self.plain.lattice = self.plain.lattice.scaled(factor);
        for (_, Fan { hub, bounds, .. }) in &mut self.fans {
            (*hub, *bounds) = (*hub * factor, Rect { min: bounds.min * factor, max: bounds.max * factor });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fan_finds_every_spoke_near_a_segment_and_few_others() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut point = |reach: f64| (Point::new(rng.f64(), rng.f64()) * 2.0 - 1.0) * reach;
        let hub = point(10.0);
        let spokes: Vec<Segment> = (0..1000).map(|_| Segment::new(hub, point(100.0))).collect();
        let mut fan = Fan::new(hub, spokes.len());
        spokes.iter().zip(0..).for_each(|(spoke, id)| fan.add(id, spoke.to));
        let mut visits = 0;
        for round in 0..2000 {
            let (from, margin) = (point(if round % 4 == 0 { 15.0 } else { 110.0 }), f64::from(round % 3));
            let (segment, mut found) = (Segment::new(from, from + point(20.0)), vec![false; spokes.len()]);
            fan.near(segment, margin, |id| (found[id as usize], visits) = (true, visits + 1));
            assert!(
                spokes.iter().zip(found).all(|(spoke, found)| found || !spoke.comes_within(segment, margin))
            );
        }
        assert!(visits < 2000 * spokes.len() / 6, "{visits}");
    }
}
