//! The search among positions, in a k-d tree.

use glam::DVec3;

use super::nearest::Nearest;

/// In km.
const EARTH_RADIUS: f64 = 6371.0;

type Spot = (DVec3, u32);

/// Each score is a distance with a minus. On the earth, positions are longitudes and latitudes.
pub fn nearest(points: &[[f64; 2]], is_on_earth: bool, count: usize) -> Vec<Nearest> {
    let in_space = |&[x, y]: &[f64; 2]| {
        let ((sin_x, cos_x), (sin_y, cos_y)) = (libm::sincos(x.to_radians()), libm::sincos(y.to_radians()));
        if is_on_earth {
            EARTH_RADIUS * DVec3::new(cos_x * cos_y, sin_x * cos_y, sin_y)
        } else {
            DVec3::new(x, y, 0.0)
        }
    };
    let mut tree =
        Vec::from_iter(points.iter().map(in_space).zip(0..).filter(|(point, _)| point.is_finite()));
    let mut axes = vec![0; tree.len()];
    arrange(&mut tree, &mut axes);
    let mut lists = vec![Nearest::new(count, f32::MIN); points.len()];
    for spot in &tree {
        let mut chords = Nearest::new(count, f32::MIN);
        search(&tree, &axes, spot, &mut chords);
        for &(score, row) in chords.found() {
            let arc = || 2.0 * EARTH_RADIUS * libm::asin((f64::from(score) / (2.0 * EARTH_RADIUS)).max(-1.0));
            lists[spot.1 as usize].offer(if is_on_earth { arc() as f32 } else { score }, row);
        }
    }
    lists
}

/// The middle one of each part divides it along its longest axis.
fn arrange(spots: &mut [Spot], axes: &mut [usize]) {
    if spots.len() < 2 {
        return;
    }
    let widen = |(low, high): (DVec3, DVec3), &(point, _): &Spot| (low.min(point), high.max(point));
    let (low, high) = spots.iter().fold((DVec3::MAX, DVec3::MIN), widen);
    let (axis, middle) = ((high - low).max_position(), spots.len() / 2);
    spots.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1)));
    axes[middle] = axis;
    arrange(&mut spots[..middle], &mut axes[..middle]);
    arrange(&mut spots[middle + 1..], &mut axes[middle + 1..]);
}

fn search(spots: &[Spot], axes: &[usize], own: &Spot, list: &mut Nearest) {
    let middle = spots.len() / 2;
    let Some(&(point, row)) = spots.get(middle) else { return };
    let beyond = own.0[axes[middle]] - point[axes[middle]];
    let [near, far] = match beyond < 0.0 || (beyond == 0.0 && own.1 < row) {
        true => [0..middle, middle + 1..spots.len()],
        false => [middle + 1..spots.len(), 0..middle],
    };
    search(&spots[near.clone()], &axes[near], own, list);
    let is_worth = |distance: f64, list: &Nearest| -distance as f32 > list.least;
    if row != own.1 && is_worth(point.distance(own.0), list) {
        list.offer(-point.distance(own.0) as f32, row);
    }
    if is_worth(beyond.abs(), list) {
        search(&spots[far.clone()], &axes[far], own, list);
    }
}
