//! Places frames as a tree that grows right and down: the paper's two-direction variant of the non-layered
//! Reingold–Tilford algorithm (van der Ploeg, 2014).

use crate::geometry::{Point, Rect};

/// In pixels: between a frame and those that it opens, and between any others.
const REACH: f64 = 44.0;
const GAP: f64 = 20.0;
const ROUNDING: f64 = 1e-3;

pub struct Branch {
    /// With the room that its title and its ports' labels take.
    pub size: Point,
    /// An earlier branch, and the centre of the collapsed node within that.
    pub parent: Option<(usize, Point)>,
}

/// A frame and all that it opens, each box with its branch.
type Subtree = Vec<(usize, Rect)>;

/// Each branch's top left corner, with the first at the origin, and the axis along which it left its parent.
pub fn arrange(branches: &[Branch]) -> Vec<(Point, usize)> {
    let mut children: Vec<[Vec<(Point, Subtree)>; 2]> = branches.iter().map(|_| Default::default()).collect();
    let mut placed = vec![(Point::ZERO, 0); branches.len()];
    for (index, branch) in branches.iter().enumerate().rev() {
        let own = Rect { min: Point::ZERO, max: branch.size };
        let [right, below] = std::mem::take(&mut children[index]);
        let flanks = [flank(own, right, 0), flank(own, below, 1)];
        // Where the two meet, the one that has the shorter way out takes it.
        let [by_right, by_below] = [0, 1].map(|axis| {
            let fixed = [(index, own)].into_iter().chain(flanks[1 - axis].iter().flatten().copied());
            give_way(&flanks[axis], fixed.collect(), axis)
        });
        let (_, subtree) = if by_right.0 <= by_below.0 { by_right } else { by_below };
        match branch.parent {
            Some((parent, node)) => {
                let axis = (branches[parent].size - node).min_position();
                placed[index].1 = axis;
                children[parent][axis].push((node, subtree));
            }
            None => subtree.into_iter().for_each(|(branch, frame)| placed[branch].0 = frame.min),
        }
    }
    placed
}

/// The subtrees on one side of a frame, which `axis` leads to, each as near to its node as the others allow.
fn flank(own: Rect, mut subtrees: Vec<(Point, Subtree)>, axis: usize) -> Vec<Subtree> {
    let along = 1 - axis;
    subtrees.sort_by(|a, b| a.0[along].total_cmp(&b.0[along]));
    let (mut contour, mut displacement) = (Subtree::new(), 0.0);
    for (node, subtree) in &mut subtrees {
        let mut corner = *node - subtree[0].1.centre();
        corner[axis] = own.max[axis] + REACH;
        shift(subtree, corner);
        let way = way_past(subtree, &contour, along);
        shift(subtree, Point::AXES[along] * way);
        displacement += way;
        contour.extend(&*subtree);
    }
    // The parent moves by its children's mean displacement, which is the same as moving them back.
    let back = Point::AXES[along] * -displacement / subtrees.len().max(1) as f64;
    subtrees.iter_mut().for_each(|(_, subtree)| shift(subtree, back));
    let way = subtrees.iter().map(|(_, subtree)| way_past(subtree, &[(0, own)], axis)).fold(0.0, f64::max);
    subtrees.iter_mut().for_each(|(_, subtree)| shift(subtree, Point::AXES[axis] * way));
    subtrees.into_iter().map(|(_, subtree)| subtree).collect()
}

/// Adds each subtree to what is `placed`, at the first free spot along the axis. The paper moves a whole side
/// instead, which takes far away the frames that were in nobody's way. It also returns how far all went.
fn give_way(subtrees: &[Subtree], mut placed: Subtree, axis: usize) -> (f64, Subtree) {
    let mut total = 0.0;
    for mut subtree in subtrees.iter().cloned() {
        let mut barred: Vec<[f64; 2]> = barred_ways(&subtree, &placed, axis).collect();
        barred.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let way =
            barred.iter().fold(0.0, |way, &[from, to]| if from + ROUNDING < way { to.max(way) } else { way });
        shift(&mut subtree, Point::AXES[axis] * way);
        total += way;
        placed.extend(subtree);
    }
    (total, placed)
}

fn shift(subtree: &mut Subtree, by: Point) {
    subtree.iter_mut().for_each(|(_, frame)| *frame = Rect { min: frame.min + by, max: frame.max + by });
}

/// How far `moving` must go along an axis to be past the contour of `fixed`.
fn way_past(moving: &[(usize, Rect)], fixed: &[(usize, Rect)], axis: usize) -> f64 {
    barred_ways(moving, fixed, axis).map(|[_, to]| to).fold(0.0, f64::max)
}

/// The ranges of moves along an axis that would bring two boxes too close.
fn barred_ways(
    moving: &[(usize, Rect)],
    fixed: &[(usize, Rect)],
    axis: usize,
) -> impl Iterator<Item = [f64; 2]> {
    let pairs = moving.iter().flat_map(|&(_, a)| fixed.iter().map(move |&(_, b)| (a, b.grown(GAP))));
    let in_line = move |(a, b): &(Rect, Rect)| {
        a.min[1 - axis] + ROUNDING < b.max[1 - axis] && b.min[1 - axis] + ROUNDING < a.max[1 - axis]
    };
    pairs.filter(in_line).map(move |(a, b)| [b.min[axis] - a.max[axis], b.max[axis] - a.min[axis]])
}
