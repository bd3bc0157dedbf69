//! Keeps convex shapes apart that would rather stay where they are.

use netatlas_model::geometry::{Buckets, GOLDEN_ANGLE, Lattice, Point, Rect, heading, snap};

/// How far to move each of a few outlines, so that it is at least `gap` from those before it.
pub fn nudged(outlines: &[&[Point]], gap: f64) -> Vec<Point> {
    let mut offsets: Vec<Point> = Vec::new();
    for outline in outlines {
        let placed = Rect::around(outlines[..=offsets.len()].iter().copied().flatten().copied());
        let step = (placed.size().max_element() / 200.0).max(gap / 4.0);
        let spiral =
            (0_u32..).map(f64::from).map(|turn| snap(heading(turn * GOLDEN_ANGLE) * step * turn.sqrt()));
        let is_free = |&offset: &Point| {
            outlines.iter().zip(&offsets).all(|(other, by)| are_apart(other, outline, offset - by, gap))
        };
        let offset = spiral.into_iter().find(is_free).unwrap_or_default();
        offsets.push(offset);
    }
    offsets
}

/// Those of the outlines that `may_stay`, and are at least `gap` from all before them that do.
pub fn with_room(outlines: &[&[Point]], mut may_stay: Vec<bool>, gap: f64) -> Vec<bool> {
    let bounds = Vec::from_iter(outlines.iter().map(|outline| Rect::around(outline.iter().copied())));
    let staying = Vec::from_iter((0..outlines.len()).filter(|&index| may_stay[index]));
    if staying.is_empty() {
        return may_stay;
    }
    let mut index = Buckets::new(Lattice::bounded(
        Rect::union(staying.iter().map(|&own| bounds[own])),
        gap,
        staying.len(),
    ));
    for own in staying {
        index.near_rect(bounds[own].grown(gap), |other| {
            may_stay[own] &= are_apart(outlines[other as usize], outlines[own], Point::ZERO, gap);
        });
        if may_stay[own] {
            index.add_rect(own as u32, bounds[own]);
        }
    }
    may_stay
}

/// Whether a side of one outline has all of the other at least `gap` beyond it, once the second is moved.
fn are_apart(first: &[Point], second: &[Point], by: Point, gap: f64) -> bool {
    let parts = |own: &[Point], other: &[Point], by: Point| {
        own.iter().zip(own.iter().cycle().skip(1)).any(|(&from, &to)| {
            let outward = -(to - from).perp().normalize_or_zero();
            other.iter().all(|point| (point + by - from).dot(outward) >= gap)
        })
    };
    parts(first, second, by) || parts(second, first, -by)
}
