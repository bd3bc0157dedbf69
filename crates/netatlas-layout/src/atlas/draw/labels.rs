//! Moves single nodes until no labels overlap and no edges come near to crossing.
//!
//! First all nodes look for better spots, in strips of the drawing that threads can take on side by side.
//! Then only those with a fault do, and overlaps cost more in each round, most of all with a label that is
//! stuck. If some remain, the drawing grows and the search goes on.

use netatlas_model::{
    geometry::{Point, snap},
    parallel::prelude::*,
};

use super::{
    search::{POLISHING, Search},
    strips::Strip,
    surroundings::Index,
    tree::Tree,
};

/// In a larger tree, the second look is only for the nodes that the first has left in doubt. It then has a little more of its
/// labels under roads, and takes a fifteenth less time.
const POLISHED_TWICE: usize = 300_000;
const ROUNDS: usize = 90;
/// From this round on, a drawing that still has faults grows.
const PATIENCE: usize = 14;
/// By this one it has twice its size.
const LAST_ROUND_FOR_STRIKES: usize = 40;

/// Returns whether it succeeded. Then every position is in whole hundredths. A node that is not restless moves only
/// to mend a fault. Unless the drawing `may_grow` to clear its labels of roads, it does so only for the guarantees.
pub fn place_labels(
    tree: &Tree,
    lengths: &[f64],
    may_grow: bool,
    positions: &mut [Point],
    rng: &mut fastrand::Rng,
) -> bool {
    positions.iter_mut().for_each(|position| *position = snap(*position));
    let polish = tree.may_move.contains(&true);
    let mut pending: Vec<usize> = (0..tree.len()).collect();
    for round in 0..if polish { POLISHING } else { 0 } {
        let mut is_due = vec![tree.len() <= POLISHED_TWICE; tree.len()];
        pending.iter().for_each(|&node| is_due[node] = true);
        pending = polish_strips(tree, lengths, round, &is_due, positions, rng);
    }
    let strikes_until = if !polish {
        0
    } else if may_grow {
        LAST_ROUND_FOR_STRIKES
    } else {
        PATIENCE - 1
    };
    let index = Index::new(tree, positions, tree.bounds(positions), tree.len());
    let mut search = Search::new(tree, lengths, index, strikes_until, rng.fork());
    for round in POLISHING..ROUNDS {
        if round >= PATIENCE && round % 2 == 0 {
            search.grow(1.0 + 0.02 * libm::pow(1.15, (round - PATIENCE) as f64 / 2.0), positions);
        }
        // A road that moves does not name the labels that it then strikes, so all must look.
        if search.forbids_strikes(round) {
            pending = (0..tree.len()).collect();
        }
        let (mut faulty, before) = (Vec::new(), search.forbids_strikes(round).then(|| positions.to_vec()));
        for node in leaves_first(tree, pending) {
            search.improve(node, round, positions, &mut faulty);
        }
        // A move makes no fault without naming both parties, and growth makes none, so nobody else has one.
        if faulty.is_empty() && before.is_none_or(|before| before == positions) {
            positions.iter_mut().for_each(|position| *position = snap(*position));
            return true;
        }
        pending = faulty;
    }
    false
}

/// A node that reaches beyond its strip stays where it is. Returns the nodes that may have a fault.
fn polish_strips(
    tree: &Tree,
    lengths: &[f64],
    round: usize,
    is_due: &[bool],
    positions: &mut [Point],
    rng: &mut fastrand::Rng,
) -> Vec<usize> {
    let count = if tree.len() < 1000 { 1 } else { 2 + 2 * (tree.len().isqrt() / 150) };
    let strips: Vec<_> =
        Strip::cut(positions, count, round).into_iter().map(|strip| (strip, rng.fork())).collect();
    let bounds = tree.bounds(positions);
    let polish = |(strip, rng): (Strip, fastrand::Rng)| {
        let area = strip.clip(bounds);
        let members = (0..tree.len()).filter(|&node| strip.holds(positions[node])).collect();
        let (count, mut members) = (Vec::len(&members).max(1), leaves_first(tree, members));
        members.retain(|&node| is_due[node]);
        let mut own = positions.to_vec();
        let mut search = Search::new(tree, lengths, Index::new(tree, &own, area, count), 0, rng);
        let mut doubtful = Vec::new();
        for &node in &members {
            if tree.may_move[node] && strip.encloses(search.reach(node, round, &own)) {
                search.improve(node, round, &mut own, &mut doubtful);
            } else {
                doubtful.push(node);
            }
        }
        (members.into_iter().map(|node| (node, own[node])).collect::<Vec<_>>(), doubtful)
    };
    let (moves, doubtful): (Vec<_>, Vec<_>) = strips.into_par_iter().with_max_len(1).map(polish).unzip();
    moves.into_iter().flatten().for_each(|(node, position)| positions[node] = position);
    doubtful.concat()
}

/// Leaves move most cheaply.
fn leaves_first(tree: &Tree, mut nodes: Vec<usize>) -> Vec<usize> {
    nodes.sort_unstable();
    nodes.dedup();
    let (leaves, others): (Vec<_>, Vec<_>) = nodes.into_iter().partition(|&node| tree.is_leaf(node));
    [leaves, others].concat()
}
