//! Places each frame on one of the four sides of the one that it opens from: near its node, and so that the whole suits
//! a screen. The paper's tree grows only right and down, which makes a strip of a wide model.

use netatlas_model::{
    geometry::{Point, Rect},
    sort::Sort,
};

/// In pixels: the least room between frames, in which connectors run.
const GAP: f64 = 34.0;
const ROUNDING: f64 = 1e-3;
/// The width over the height that the whole aims at.
const ASPECT: f64 = 1.6;
/// Beside a pixel between a frame and its node: what it costs if the screen that holds the whole gets a pixel higher,
/// and if the whole's outline gets a pixel longer.
const GROWTH: f64 = 2.0;
const SPRAWL: f64 = 0.2;
/// On each side a frame tries so many spots across the whole, and so many against other frames. The latter are fewer
/// where frames times spots would be above the last number.
const SPREAD_SPOTS: u8 = 6;
const SNUG_SPOTS: usize = 24;
const MOST_TRIES: usize = 6000;

pub struct Branch {
    /// With the room that its title and its ports' labels take.
    pub size: Point,
    /// An earlier branch, and the centre of the collapsed node within that.
    pub parent: Option<(usize, Point)>,
}

/// Each branch's box, with the first at the origin. They are placed level by level, the largest first, so opening a
/// deeper group moves no frame above it.
pub fn arrange(branches: &[Branch]) -> Vec<Rect> {
    let mut depths = vec![0; branches.len()];
    for (index, branch) in branches.iter().enumerate() {
        depths[index] = branch.parent.map_or(0, |(parent, _)| depths[parent] + 1);
    }
    let mut order: Vec<usize> = (0..branches.len()).collect();
    order.stable_sort_by_key(|&index| {
        (depths[index], std::cmp::Reverse(branches[index].size.element_product().to_bits()))
    });
    let mut boxes: Vec<Rect> =
        branches.iter().map(|branch| Rect { min: Point::ZERO, max: branch.size }).collect();
    let mut placed = Vec::new();
    for index in order {
        if let Some((parent, node)) = branches[index].parent {
            boxes[index] = best_spot(branches[index].size, boxes[parent], boxes[parent].min + node, &placed);
        }
        placed.push(boxes[index]);
    }
    boxes
}

fn best_spot(size: Point, parent: Rect, node: Point, placed: &[Rect]) -> Rect {
    let whole = Rect::union(placed.iter().copied());
    let cost = |spot: &Rect| {
        let size = Rect::union([whole, *spot]).size();
        let off_centre = spot.centre().distance(node) / 10.0;
        spot.distance(node)
            + off_centre
            + GROWTH * (size.x / ASPECT).max(size.y)
            + SPRAWL * size.element_sum()
    };
    let mut spots = Vec::new();
    for axis in 0..2 {
        let across = 1 - axis;
        let level = node[across] - size[across] / 2.0;
        let beside = |other: &Rect| [other.min[across] - size[across] - GAP, other.max[across] + GAP];
        let mut offsets: Vec<f64> = placed.iter().flat_map(beside).collect();
        let snug = (MOST_TRIES / placed.len()).clamp(1, SNUG_SPOTS).min(offsets.len());
        offsets.select_nth_unstable_by(snug - 1, |a, b| {
            (a - level).abs().total_cmp(&(b - level).abs()).then(a.total_cmp(b))
        });
        offsets.truncate(snug);
        offsets.sort_unstable_by(f64::total_cmp);
        let slack = whole.size()[across] - size[across];
        let spread = (0..=SPREAD_SPOTS)
            .map(|step| whole.min[across] + slack * f64::from(step) / f64::from(SPREAD_SPOTS));
        for offset in [level].into_iter().chain(spread).chain(offsets) {
            let in_line = |other: &&Rect| {
                offset + ROUNDING < other.max[across] + GAP
                    && other.min[across] - GAP + ROUNDING < offset + size[across]
            };
            // Where the frame's corner cannot be, along the axis.
            let mut barred = Vec::from_iter(
                placed
                    .iter()
                    .filter(in_line)
                    .map(|other| [other.min[axis] - size[axis] - GAP, other.max[axis] + GAP]),
            );
            let is_within = |at: f64, [from, to]: [f64; 2]| from + ROUNDING < at && at + ROUNDING < to;
            barred.stable_sort_by(|a, b| a[0].total_cmp(&b[0]));
            let after = barred
                .iter()
                .fold(parent.max[axis] + GAP, |at, &range| if is_within(at, range) { range[1] } else { at });
            barred.stable_sort_by(|a, b| b[1].total_cmp(&a[1]));
            let before = barred.iter().fold(parent.min[axis] - size[axis] - GAP, |at, &range| {
                if is_within(at, range) { range[0] } else { at }
            });
            spots.extend([after, before].map(|at| {
                let min = (Point::AXES[axis] * at + Point::AXES[across] * offset).round();
                Rect { min, max: min + size }
            }));
        }
    }
    spots.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(parent)
}
