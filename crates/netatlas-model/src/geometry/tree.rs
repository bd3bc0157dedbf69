//! A k-d tree, for points that may be spread very unevenly.
//!
//! It is not rstar, because the forces sum values over each branch, and need branches with indexes for that.

use std::ops::Range;

use super::{Point, Rect};

const LEAF_SIZE: usize = 6;

pub struct PointTree {
    /// The root first, and each branch before its children.
    pub branches: Vec<Branch>,
    order: Vec<u32>,
}

pub struct Branch {
    pub bounds: Rect,
    pub children: Option<[usize; 2]>,
    range: Range<usize>,
}

impl PointTree {
    pub fn new(points: &[Point]) -> Self {
        let mut tree = Self { branches: Vec::new(), order: (0..points.len() as u32).collect() };
        tree.grow(points, 0..points.len());
        tree
    }

    /// Indexes of the points under a branch.
    #[inline]
    pub fn members(&self, branch: &Branch) -> impl Iterator<Item = usize> + Clone {
        self.order[branch.range.clone()].iter().map(|&point| point as usize)
    }

    /// For each branch, the values of its points joined.
    pub fn summarise<T: Copy + Default>(
        &self,
        value: impl Fn(usize) -> T,
        join: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        let mut sums = vec![T::default(); self.branches.len()];
        for (index, branch) in self.branches.iter().enumerate().rev() {
            sums[index] = match branch.children {
                Some([low, high]) => join(sums[low], sums[high]),
                None => self.members(branch).map(&value).reduce(&join).unwrap_or_default(),
            };
        }
        sums
    }

    /// Walks down from the root, the side nearer to `point` first, into the branches that `enter` accepts.
    pub fn descend(&self, point: Point, mut enter: impl FnMut(usize, &Branch) -> bool) {
        // Each level leaves one branch waiting, and there are at most 32.
        let (mut waiting, mut count) = ([0; 34], 1);
        while count > 0 {
            count -= 1;
            let branch = &self.branches[waiting[count]];
            if let (true, Some([low, high])) = (enter(waiting[count], branch), branch.children) {
                let away = |child: usize| self.branches[child].bounds.distance_squared(point);
                [waiting[count], waiting[count + 1]] =
                    if away(low) <= away(high) { [high, low] } else { [low, high] };
                count += 2;
            }
        }
    }

    /// The `count` points nearest to the one at `index`, the nearest first.
    pub fn nearest(&self, points: &[Point], index: usize, count: usize) -> Vec<u32> {
        let mut found: Vec<(f64, u32)> = Vec::with_capacity(count + 1);
        self.descend(points[index], |_, branch| {
            let reach = found.get(count - 1).map_or(f64::INFINITY, |last| last.0);
            let is_near = branch.bounds.distance_squared(points[index]) < reach;
            if is_near && branch.children.is_none() {
                for other in self.members(branch).filter(|&other| other != index) {
                    let away = points[other].distance_squared(points[index]);
                    found.insert(found.partition_point(|nearer| nearer.0 <= away), (away, other as u32));
                    found.truncate(count);
                }
            }
            is_near
        });
        found.into_iter().map(|(_, other)| other).collect()
    }

    fn grow(&mut self, points: &[Point], range: Range<usize>) -> usize {
        let members = &mut self.order[range.clone()];
        let bounds = Rect::around(members.iter().map(|&point| points[point as usize]));
        let index = self.branches.len();
        self.branches.push(Branch { bounds, children: None, range: range.clone() });
        if members.len() > LEAF_SIZE {
            let (axis, half) = (bounds.size().max_position(), members.len() / 2);
            let along = |point: u32| points[point as usize][axis];
            members.select_nth_unstable_by(half, |&a, &b| along(a).total_cmp(&along(b)).then(a.cmp(&b)));
            let halves = [range.start..range.start + half, range.start + half..range.end];
            self.branches[index].children = Some(halves.map(|half| self.grow(points, half)));
        }
        index
    }
}
