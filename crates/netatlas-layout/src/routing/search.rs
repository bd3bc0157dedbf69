//! A short way between two points, from corner to corner of the obstacles.
//!
//! It is an A* search of the visibility graph, which is never built: from each corner it looks towards the goal, then
//! at the outline of whatever hides that, and so on. So its cost follows the obstacles on the way, and not all of them.

use std::{cmp::Reverse, collections::BinaryHeap};

use netatlas_model::geometry::Segment;
use rustc_hash::FxHashMap;

use super::{
    CROSSING,
    obstacles::{Corner, Passage},
};

/// In pixels of length: what a turn costs for its squared angle, and a corner in the narrowest of gaps.
const BEND: f64 = 45.0;
const SQUEEZE: f64 = 16.0;
/// The search expects the rest of the way to cost at least this much of what the straight line does. Above 1 it
/// may miss the best way by that factor, and looks at far fewer corners.
const OPTIMISM: f64 = 1.02;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Stop {
    Start,
    At(Corner),
    Goal,
}

/// The corners to turn at, or none if there is no way. `crossings` counts the other lines that a leg would cross.
pub fn corners(passage: Passage, crossings: impl Fn(Segment) -> usize) -> Vec<Corner> {
    let (obstacles, [start, goal]) = (passage.obstacles, passage.ends);
    let point = |stop| match stop {
        Stop::Start => start,
        Stop::At(corner) => obstacles.point(corner),
        Stop::Goal => goal,
    };
    let cost_of = |leg: Segment| leg.length() + CROSSING * crossings(leg) as f64;
    // Another way may have fewer crossings, so only half of them are expected.
    let rate = OPTIMISM * 1.0_f64.midpoint(cost_of(Segment::new(start, goal)) / start.distance(goal));
    let estimate = |stop, cost: f64| (cost + rate * point(stop).distance(goal)).to_bits();

    let mut reached = FxHashMap::from_iter([(Stop::Start, (0.0, Stop::Start, false))]);
    let mut frontier = BinaryHeap::from([Reverse((0, Stop::Start))]);
    let (mut sights, mut in_the_way) = (Vec::new(), Vec::new());
    while let Some(Reverse((_, stop))) = frontier.pop().filter(|next| next.0.1 != Stop::Goal) {
        let Some((cost, before, is_done @ false)) = reached.get_mut(&stop) else { continue };
        let (cost, heading) = (*cost, (point(stop) - point(*before)).try_normalize());
        *is_done = true;
        in_the_way.clear();
        sights.push(Stop::Goal);
        while let Some(sight) = sights.pop() {
            let leg = Segment::new(point(stop), point(sight));
            if let Some(obstacle) = passage.first_in_the_way(leg) {
                if !in_the_way.contains(&obstacle) {
                    in_the_way.push(obstacle);
                    sights.extend(obstacles.silhouette(obstacle, leg.from).map(Stop::At));
                }
                continue;
            }
            let squeeze = if let Stop::At(corner) = sight { obstacles.tightness(corner) } else { 0.0 };
            let turn = heading
                .map_or(0.0, |heading| heading.distance_squared((leg.to - leg.from).normalize_or_zero()));
            let onward = cost + cost_of(leg) + BEND * turn + SQUEEZE * squeeze;
            if reached.get(&sight).is_none_or(|&(known, _, is_done)| !is_done && onward < known) {
                reached.insert(sight, (onward, stop, false));
                frontier.push(Reverse((estimate(sight, onward), sight)));
            }
        }
    }

    // Backwards from the goal, without the corners that were only looked from.
    let (mut kept, mut ahead) = (Vec::new(), goal);
    let mut next = reached.get(&Stop::Goal).map(|arrival| arrival.1);
    while let Some(stop @ Stop::At(corner)) = next {
        let before = reached[&stop].1;
        if passage.first_in_the_way(Segment::new(point(before), ahead)).is_some() {
            kept.push(corner);
            ahead = point(stop);
        }
        next = Some(before);
    }
    kept.reverse();
    kept
}
