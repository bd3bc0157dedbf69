//! Places frames as a tree that grows right and down: the paper's two-direction variant of the non-layered
//! Reingold–Tilford algorithm (van der Ploeg, 2014).

use crate::geometry::{Point, Rect};

/// In pixels: between a frame and those that it opens, and between any others.
const REACH: f64 = 44.0;
const GAP: f64 = 20.0;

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
        let mut flanks = [flank(own, right, 0), flank(own, below, 1)];
        // If the two meet, the one that has the shorter way out takes it.
        if meet(&flanks[0], &flanks[1]) {
            let ways = [0, 1].map(|axis| way_past(&flanks[axis], &flanks[1 - axis], axis));
            let axis = usize::from(ways[1] < ways[0]);
            shift(&mut flanks[axis], Point::AXES[axis] * ways[axis]);
        }
        let subtree: Subtree = [(index, own)].into_iter().chain(flanks.into_iter().flatten()).collect();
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
fn flank(own: Rect, mut subtrees: Vec<(Point, Subtree)>, axis: usize) -> Subtree {
    let along = 1 - axis;
    subtrees.sort_by(|a, b| a.0[along].total_cmp(&b.0[along]));
    let (mut flank, mut displacement, count) = (Subtree::new(), 0.0, subtrees.len().max(1));
    for (node, mut subtree) in subtrees {
        let mut corner = node - subtree[0].1.centre();
        corner[axis] = own.max[axis] + REACH;
        shift(&mut subtree, corner);
        let way = way_past(&subtree, &flank, along);
        shift(&mut subtree, Point::AXES[along] * way);
        displacement += way;
        flank.extend(subtree);
    }
    // The parent moves by its children's mean displacement, which is the same as moving them back.
    shift(&mut flank, Point::AXES[along] * -(displacement / count as f64));
    let way = way_past(&flank, &[(0, own)], axis);
    shift(&mut flank, Point::AXES[axis] * way);
    flank
}

fn shift(subtree: &mut Subtree, by: Point) {
    subtree.iter_mut().for_each(|(_, frame)| *frame = Rect { min: frame.min + by, max: frame.max + by });
}

fn meet(one: &Subtree, other: &Subtree) -> bool {
    one.iter().any(|(_, a)| other.iter().any(|(_, b)| a.grown(GAP / 2.0).meets(*b)))
}

/// How far `moving` must go along an axis to be past the contour of `fixed`.
fn way_past(moving: &[(usize, Rect)], fixed: &[(usize, Rect)], axis: usize) -> f64 {
    let in_line =
        |a: Rect, b: Rect| a.min[1 - axis] < b.max[1 - axis] + GAP && b.min[1 - axis] < a.max[1 - axis] + GAP;
    let pairs = moving.iter().flat_map(|&(_, a)| fixed.iter().map(move |&(_, b)| (a, b)));
    pairs.filter(|&(a, b)| in_line(a, b)).map(|(a, b)| b.max[axis] + GAP - a.min[axis]).fold(0.0, f64::max)
}
