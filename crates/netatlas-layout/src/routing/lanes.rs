//! Keeps apart the paths that would run together.

use netatlas_model::sort::Sort;

use super::{
    CROSSING,
    curve::{COARSE, Path},
    obstacles::Obstacles,
    traffic::{GAP, Traffic},
};

/// In pixels: the outermost lane.
const WIDEST: f64 = 7.0 * GAP;
/// The lanes that a path tries at a turn, in gaps from its own.
const SHIFTS: [f64; 4] = [-0.7, 0.6, 1.2, 2.2];
const ROUNDS: usize = 2;
/// In pixels of length: what a pixel costs on which two lines coincide, and how much of that is not worth a search.
const TOGETHER: f64 = 0.6;
const NEGLIGIBLE: f64 = 6.0;
/// The search stops after about so many comparisons of two pieces, which bounds its time on dense figures.
const MOST_WORK: usize = 30_000_000;

/// Gives each path at a corner a lane of its own. The sharpest turn goes innermost, so that they need not cross.
pub fn assign(obstacles: &Obstacles, paths: &mut [Path]) {
    let mut visits = Vec::new();
    for (index, path) in paths.iter().enumerate() {
        let [start, goal] = path.passage.ends;
        let across = (goal - start).normalize_or_zero().perp();
        visits.extend(path.turns.iter().enumerate().map(|(at, turn)| {
            // Paths with the same legs are in the order that their straight lines have.
            let depth =
                (obstacles.point(turn.corner) - start).dot(across) * across.dot(turn.outwards).signum();
            (turn.corner, -turn.angle, -depth, index, at)
        }));
    }
    visits.stable_sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)).then(a.2.total_cmp(&b.2)));
    for visits in visits.chunk_by(|a, b| a.0 == b.0).filter(|visits| visits.len() > 1) {
        // The corner across the gap may need its half.
        let gap = (obstacles.room(visits[0].0, 2.0 * WIDEST) / 2.0 / (visits.len() as f64 - 0.5)).min(GAP);
        for (lane, &(.., path, turn)) in visits.iter().enumerate() {
            paths[path].turns[turn].lane = lane as f64 * gap;
        }
    }
    for path in paths {
        while let Some(leg) = path.blocked_leg() {
            let turns = path.turns.iter_mut().take(leg + 1).skip(leg.saturating_sub(1));
            let wide = turns.filter(|turn| turn.lane > 0.0);
            if wide.map(|turn| turn.lane = (0.7 * turn.lane - 0.2).max(0.0)).count() == 0 {
                break;
            }
        }
    }
}

/// Shifts each turn to the lane in which its path runs least along any other line, straight ones included.
pub fn keep_apart(paths: &mut [Path], traffic: &mut Traffic) {
    for (line, path) in paths.iter().enumerate().filter(|(_, path)| !path.is_straight()) {
        traffic.replace(line, &path.curve(COARSE));
    }
    for line in (0..paths.len()).cycle().take(ROUNDS * paths.len()) {
        let path = &mut paths[line];
        if path.turns.is_empty() || traffic.work() > MOST_WORK {
            continue;
        }
        let judge = |path: &Path, traffic: &mut Traffic| {
            let curve = path.curve(COARSE);
            let (crossings, together) = traffic.conflicts(line, &curve);
            let length: f64 = curve.windows(2).map(|piece| piece[0].distance(piece[1])).sum();
            (length + CROSSING * crossings as f64 + TOGETHER * together, together, curve)
        };
        let mut best = judge(path, traffic);
        for turn in 0..path.turns.len() {
            let own = path.turns[turn].lane;
            for lane in SHIFTS.map(|shift| own + shift * GAP) {
                if best.1 < NEGLIGIBLE || !(0.0..=WIDEST).contains(&lane) {
                    continue;
                }
                let before = std::mem::replace(&mut path.turns[turn].lane, lane);
                match path.blocked_leg().is_none().then(|| judge(path, traffic)) {
                    Some(tried) if tried.0 < best.0 => best = tried,
                    _ => path.turns[turn].lane = before,
                }
            }
        }
        traffic.replace(line, &best.2);
    }
}
