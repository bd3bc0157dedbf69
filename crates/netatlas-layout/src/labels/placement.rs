//! Labels inside an outline that keep clear of each other and of its border.

use std::cmp::Reverse;

use netatlas_model::{
    geometry::{Buckets, GOLDEN_ANGLE, Lattice, Point, Rect, heading, ring_covers, snap},
    sort::Sort,
};

/// A label looks at so many spots, ever further from its own.
const SPOTS: usize = 3000;

pub struct Placement<'a> {
    outline: &'a [Point],
    /// For each label, if they have outlines of their own to keep to.
    homes: Vec<&'a [Point]>,
    /// Half of each label's size.
    pub half: &'a [Point],
    /// The least room between two labels, and between a label and the border.
    air: f64,
    margin: f64,
    pub points: Vec<Point>,
    pub labels: Buckets,
}

impl<'a> Placement<'a> {
    pub fn empty(outline: &'a [Point], half: &'a [Point], wishes: &[Point], [air, margin]: [f64; 2]) -> Self {
        let labels = Buckets::new(Lattice::bounded(Rect::around(outline.iter().copied()), 0.0, half.len()));
        Self { outline, homes: Vec::new(), half, air, margin, points: wishes.to_vec(), labels }
    }

    pub fn within(self, homes: Vec<&'a [Point]>) -> Self {
        Self { homes, ..self }
    }

    /// With the `fixed` labels on their wishes, and the others on the nearest free spots to theirs, from the largest
    /// down. It fails if one finds none.
    pub fn filled(mut self, fixed: &[u32]) -> Option<Self> {
        let mut is_fixed = vec![false; self.half.len()];
        for label in fixed.iter().map(|&label| label as usize) {
            is_fixed[label] = true;
            self.put(label, self.points[label]);
        }
        let mut order = Vec::from_iter((0..self.half.len()).filter(|&label| !is_fixed[label]));
        order.stable_sort_by_key(|&label| Reverse(self.half[label].element_product().to_bits()));
        for label in order {
            self.put(label, self.free_spot(label)?);
        }
        Some(self)
    }

    pub fn put(&mut self, label: usize, spot: Point) {
        self.points[label] = spot;
        self.labels.add_rect(label as u32, self.label_box(label));
    }

    /// The nearest to where the label is.
    pub fn free_spot(&self, label: usize) -> Option<Point> {
        let reach = Rect::around(self.outline.iter().copied()).size().length();
        let spot = |rank: usize| {
            let share = rank as f64 / SPOTS as f64;
            let away = 1.5 * (rank as f64).sqrt() + reach * share * share * share;
            snap(self.points[label] + heading(rank as f64 * GOLDEN_ANGLE) * away)
        };
        (0..SPOTS).map(spot).find(|&spot| self.is_free(label, spot))
    }

    pub fn label_box(&self, label: usize) -> Rect {
        Rect::centred(self.points[label], self.half[label])
    }

    pub fn is_free(&self, label: usize, spot: Point) -> bool {
        let (room, mut is_free) = (Rect::centred(spot, self.half[label] + self.air), true);
        self.labels.near_rect(room, |other| {
            is_free &= other as usize == label || !room.meets(self.label_box(other as usize))
        });
        is_free
            && ring_covers(
                self.homes.get(label).unwrap_or(&self.outline),
                spot,
                self.half[label] + self.margin,
            )
    }
}
