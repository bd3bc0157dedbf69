//! The Hilbert curve, which visits every cell of a square grid and keeps near cells mostly near on its way.

use super::{Point, Rect};

/// Fine enough to tell any two places apart.
const FINEST_ORDER: u32 = 20;

/// How many cells come before this one, in a grid with 2<sup>`order`</sup> on a side.
pub fn hilbert_index([mut x, mut y]: [u64; 2], order: u32) -> u64 {
    let mut index = 0;
    for half in (0..order).rev().map(|bit| 1_u64 << bit) {
        let (is_right, is_low) = (x >= half, y >= half);
        (x, y) = (x % half, y % half);
        let quarter;
        (quarter, x, y) = match (is_right, is_low) {
            (false, false) => (0, y, x),
            (false, true) => (1, x, y),
            (true, true) => (2, x, y),
            (true, false) => (3, half - 1 - y, half - 1 - x),
        };
        index += quarter * half * half;
    }
    index
}

/// Whether the points lie along a few lines, and leave nearly all of the square around them empty.
pub fn is_wiry(points: &[Point]) -> bool {
    // The grid has between a quarter as many cells as there are points, and as many.
    let order = points.len().max(1).ilog(4);
    let mut cells = indices(points, order);
    cells.sort_unstable();
    cells.dedup();
    8 * cells.len() <= 1 << (2 * order)
}

/// Spreads the points evenly over `room`. Those that follow each other on the curve still do.
pub fn folded_into(points: &[Point], room: Rect) -> Vec<Point> {
    let size = room.size();
    let columns = ((points.len() as f64 * size.x / size.y).sqrt().ceil() as usize).clamp(1, points.len());
    let rows = points.len().div_ceil(columns);
    let step = size / Point::new(columns as f64, rows as f64);
    let spot = |at: usize| room.min + step * (Point::new((at % columns) as f64, (at / columns) as f64) + 0.5);
    let spots: Vec<Point> = (0..columns * rows).map(spot).collect();
    let spot_order = along_curve(&spots);
    let mut folded = points.to_vec();
    for (rank, point) in along_curve(points).into_iter().enumerate() {
        let share = rank as f64 / points.len() as f64;
        folded[point] = spots[spot_order[(share * spots.len() as f64).round() as usize]];
    }
    folded
}

fn along_curve(points: &[Point]) -> Vec<usize> {
    let mut order: Vec<(u64, usize)> = indices(points, FINEST_ORDER).into_iter().zip(0..).collect();
    order.sort_unstable();
    order.into_iter().map(|(_, point)| point).collect()
}

/// In a grid over the square around the points.
fn indices(points: &[Point], order: u32) -> Vec<u64> {
    let bounds = Rect::around(points.iter().copied());
    let side = 1_u64 << order;
    let scale = side as f64 / bounds.size().max_element().max(f64::MIN_POSITIVE);
    let cell = |point: Point| ((point - bounds.min) * scale).to_array().map(|at| (at as u64).min(side - 1));
    points.iter().map(|&point| hilbert_index(cell(point), order)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_folded_to_fill_a_square_with_its_neighbours_side_by_side() {
        let line: Vec<Point> = (0..1024).map(|at| Point::new(at.into(), 0.0)).collect();
        let folded = folded_into(&line, Rect { min: Point::ZERO, max: Point::splat(32.0) });
        assert!(is_wiry(&line) && !is_wiry(&folded));
        assert!(folded.windows(2).all(|pair| pair[0].distance(pair[1]) == 1.0));
    }
}
