//! Ties the copies of a node together, after Wu, Nöllenburg and Viola, *Multi-level Area Balancing of
//! Clustered Graphs* (2020), sections 6.2 and 7.4.

mod channels;
mod tree;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Map,
    geometry::{Point, Segment},
};

pub use self::channels::Channels;

/// The distance between two lanes, where the channel has room for it.
const LANE_WIDTH: f64 = 5.0;
/// How far from the middle of its gates a tie may stray to run straighter, as a share of their width.
const PLAY: f64 = 0.15;
/// The same, for the outermost lane.
const VERGE: f64 = 0.3;
const STRAIGHTENINGS: usize = 4;
const ROUNDINGS: usize = 2;

/// A short tree that joins all copies of a place's node, and at scale 1 runs over no other label and
/// no region's name. Each of its lines ends at the centre of a copy, or where others end. Ties in
/// different `lane`s run side by side where they share a way, and lane 0 keeps to the middle.
///
/// The first call on a map with copies indexes its labels, in O(n log n).
///
/// # Panics
/// If there is no such place.
pub fn tie(map: &Map, place: u32, lane: u8) -> Vec<Vec<[f64; 2]>> {
    let copies = map.copies(place);
    if copies.len() == 1 {
        return Vec::new();
    }
    let channels = map.indexes.channels.get_or_init(|| Channels::new(map));
    let branches = tree::branches(channels, copies.clone());
    let forks: FxHashSet<u32> = branches.iter().filter_map(|branch| branch.last().copied()).collect();
    let is_blocked = |segment| channels.is_blocked(segment, |owner| copies.contains(&owner));

    let mut fork_points = FxHashMap::default();
    let mut lines = Vec::new();
    for branch in &branches {
        let spans: Vec<Segment> = branch.iter().map(|&gate| channels.gates[gate as usize].span).collect();
        let mut line = Vec::new();
        for (&gate, point) in branch.iter().zip(thread(&spans, lane)) {
            if forks.contains(&gate) && !line.is_empty() {
                // Rounding moves all of a line but its ends, so lines end at every fork.
                let fork = *fork_points.entry(gate).or_insert(point);
                line.push(fork);
                lines.push(std::mem::replace(&mut line, vec![fork]));
            } else {
                line.push(point);
            }
        }
    }
    let round = |line| (0..ROUNDINGS).fold(line, |line: Vec<Point>, _| cut_corners(&line, is_blocked));
    lines.into_iter().map(|line| round(line).into_iter().map(Into::into).collect()).collect()
}

/// A point in each gate: near its middle, and then to the right by the lane.
fn thread(gates: &[Segment], lane: u8) -> Vec<Point> {
    let mut shares = vec![0.5; gates.len()];
    let chord = |shares: &[f64], at: usize| {
        Segment::new(gates[at - 1].at(shares[at - 1]), gates[at + 1].at(shares[at + 1]))
    };
    let inner = 1..gates.len() - 1;
    for at in (0..STRAIGHTENINGS).flat_map(|_| inner.clone()) {
        let chord = chord(&shares, at);
        let straight = gates[at].crossing(chord).unwrap_or_else(|| gates[at].nearest_share(chord.at(0.5)));
        shares[at] = straight.clamp(0.5 - PLAY, 0.5 + PLAY);
    }
    let lane = f64::from(lane);
    let shift = |at: usize| {
        let chord = chord(&shares, at);
        let across = (chord.to - chord.from).normalize_or_zero().perp_dot(gates[at].to - gates[at].from);
        (lane * LANE_WIDTH / across.abs().max(1.0)).min(VERGE * lane / (lane + 1.0)).copysign(across)
    };
    let share = |at: usize| shares[at] + if inner.contains(&at) { shift(at) } else { 0.0 };
    gates.iter().enumerate().map(|(at, gate)| gate.at(share(at))).collect()
}

/// One round of Chaikin's method, which keeps each corner whose cut `is_blocked`.
fn cut_corners(line: &[Point], is_blocked: impl Fn(Segment) -> bool) -> Vec<Point> {
    let mut rounded = vec![line[0]];
    for corner in line.windows(3) {
        let cut = Segment::new(corner[1].lerp(corner[0], 0.25), corner[1].lerp(corner[2], 0.25));
        if is_blocked(cut) {
            rounded.push(corner[1]);
        } else {
            rounded.extend([cut.from, cut.to]);
        }
    }
    rounded.extend(line.last());
    rounded
}
