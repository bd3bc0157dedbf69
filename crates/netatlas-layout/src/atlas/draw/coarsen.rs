//! Ever simpler tiers of a tree, by the rake and compress steps of Miller and Reif (1985).
//! Both can be undone without a crossing: a raked tip sprouts again, and a compressed node is put
//! back on the edge that passed it by.

use std::ops::{AddAssign, Div};

use netatlas_model::geometry::Point;

use super::crowds::crowds;

/// A tree in which a node stands for a cluster of nodes and an edge for a path. Node 0 is the
/// root, and parents come before their children.
pub struct TreeTier {
    pub parent: Vec<u32>,
    /// The ground that each node needs.
    pub area: Vec<f64>,
    pub path: Vec<Path>,
    /// The middle of that ground in the embedding. Empty if there is no embedding.
    pub target: Vec<Point>,
    /// What becomes of each node in the next coarser tier.
    pub fate: Vec<Fate>,
}

/// The edges between a node and its parent.
#[derive(Clone, Copy, Default)]
pub struct Path {
    pub edges: u32,
    pub length: f64,
    /// The sum of the squared lengths, which is the mean squared span of a random walk.
    pub squares: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Kept { index: u32 },
    Raked,
    Compressed { child: u32 },
}

impl Path {
    pub fn single(length: f64) -> Self {
        Self { edges: 1, length, squares: length * length }
    }

    fn then(self, next: Self) -> Self {
        Self {
            edges: self.edges + next.edges,
            length: self.length + next.length,
            squares: self.squares + next.squares,
        }
    }
}

impl TreeTier {
    pub fn len(&self) -> usize {
        self.parent.len()
    }

    pub fn child_counts(&self) -> Vec<u32> {
        let mut counts = vec![0; self.len()];
        self.parent[1..].iter().for_each(|&parent| counts[parent as usize] += 1);
        counts
    }

    /// For each node, its parent if it is one of a crowd of tips there.
    pub fn hubs(&self) -> Vec<Option<u32>> {
        let children = self.child_counts();
        crowds(&self.parent, |node| children[node] == 0)
    }

    /// This tier and all coarser ones, down to the root alone.
    pub fn with_coarser(self) -> Vec<Self> {
        let mut tiers = vec![self];
        while let Some(finest) = tiers.last_mut().filter(|tier| tier.len() > 1) {
            finest.choose_fates();
            let coarser = finest.contract();
            tiers.push(coarser);
        }
        tiers
    }

    /// Removes small nodes first, so that the clusters of a tier are of much the same size.
    fn choose_fates(&mut self) {
        let children = self.child_counts();
        let mut limit = 1.2 * self.area.iter().sum::<f64>() / self.len() as f64;
        loop {
            self.fate = vec![Fate::Kept { index: 0 }; self.len()];
            let mut survivors = vec![(0, 0); self.len()];
            let mut removed = 0;
            for node in (1..self.len()).rev() {
                let small = self.area[node] <= limit;
                self.fate[node] = match survivors[node] {
                    _ if small && children[node] == 0 => Fate::Raked,
                    (1, child) if small && matches!(self.fate[child as usize], Fate::Kept { .. }) => {
                        Fate::Compressed { child }
                    }
                    _ => Fate::Kept { index: 0 },
                };
                removed += usize::from(!matches!(self.fate[node], Fate::Kept { .. }));
                if self.fate[node] != Fate::Raked {
                    let parent = &mut survivors[self.parent[node] as usize];
                    *parent = (parent.0 + 1, node as u32);
                }
            }
            if removed * 4 >= self.len() - 1 || limit == f64::INFINITY {
                return;
            }
            limit *= 2.0;
        }
    }

    fn contract(&mut self) -> Self {
        let area = self.gather(self.area.clone());
        let moments =
            self.gather(self.target.iter().zip(&self.area).map(|(target, area)| target * area).collect());
        let mut coarser = Self {
            parent: Vec::new(),
            area: Vec::new(),
            path: Vec::new(),
            target: Vec::new(),
            fate: Vec::new(),
        };
        for (node, area) in area.into_iter().enumerate() {
            let Fate::Kept { index } = &mut self.fate[node] else { continue };
            *index = coarser.len() as u32;
            let (mut above, mut path) = (self.parent[node] as usize, self.path[node]);
            loop {
                if let Fate::Kept { index } = self.fate[above] {
                    break coarser.parent.push(index);
                }
                (above, path) = (self.parent[above] as usize, path.then(self.path[above]));
            }
            coarser.area.push(area);
            coarser.target.extend(moments.get(node).map(|moment| moment / area));
            coarser.path.push(path);
        }
        coarser
    }

    /// Hands the values of the nodes that go to those that stay. An empty list stays empty.
    fn gather<T: Copy + AddAssign + Div<f64, Output = T>>(&self, mut values: Vec<T>) -> Vec<T> {
        for node in (1..values.len()).rev() {
            let (parent, own) = (self.parent[node] as usize, values[node]);
            match self.fate[node] {
                Fate::Kept { .. } => {}
                Fate::Raked => values[parent] += own,
                Fate::Compressed { child } => {
                    values[parent] += own / 2.0;
                    values[child as usize] += own / 2.0;
                }
            }
        }
        values
    }
}
