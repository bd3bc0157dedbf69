//! The multi-level Steiner tree: nested forests, one tree for each component that a level reaches.
//!
//! It is built top-down (Ahmed et al., 2019): each level joins its nodes to the tree so far by
//! shortest paths, and local search then shortens what the level added.

mod agenda;
mod improve;
mod join;

use self::join::{Joiner, Member};
use crate::network::{Arc, Graph};

/// Rounds at one degree limit before it is doubled for the nodes that are still apart.
const ROUNDS_AT_A_LIMIT: usize = 6;

pub struct Hierarchy {
    /// Each node's level: the wanted one, or an earlier one if a road needs it there.
    pub level: Vec<u8>,
    /// Each node's arcs in the tree.
    pub roads: Vec<Vec<Arc>>,
}

pub struct Problem<'a> {
    pub graph: &'a Graph,
    /// The level by which each node must be in the tree, from 1.
    pub wanted: &'a [u8],
    /// All nodes, the most important first.
    pub ranking: &'a [u32],
    /// The cost of each link for the top level, and for the others.
    pub costs: [&'a [f64]; 2],
    pub max_degree: usize,
}

impl Problem<'_> {
    pub fn solve(&self) -> Hierarchy {
        let graph = self.graph;
        let components = graph.parts(|_, _| true);
        let has_choices = graph.link_count() + components.count > graph.len();
        let mut is_begun = vec![false; components.count];
        let mut tree = Hierarchy { level: vec![0; graph.len()], roads: vec![Vec::new(); graph.len()] };
        let mut joiner = Joiner::new(graph);
        let arc_costs = self.costs.map(|costs| graph.by_arc(costs));

        let mut terminals = self.ranking.to_vec();
        terminals.sort_by_key(|&node| self.wanted[node as usize]);
        for (step, terminals) in
            terminals.chunk_by(|&a, &b| self.wanted[a as usize] == self.wanted[b as usize]).enumerate()
        {
            let level = self.wanted[terminals[0] as usize];
            let mut apart = Vec::new();
            for &node in terminals {
                if tree.level[node as usize] == 0 {
                    tree.level[node as usize] = level;
                    if std::mem::replace(&mut is_begun[components.part[node as usize] as usize], true) {
                        apart.push(node);
                    }
                }
            }
            // In the order of memory.
            apart.sort_unstable();
            let apart =
                apart.into_iter().zip(1..).map(|(node, fragment)| Member { node, fragment }).collect();
            let max_degree = if has_choices { self.max_degree.max(2) } else { usize::MAX };
            let stage = Level {
                level,
                costs: self.costs[step.min(1)],
                arc_costs: &arc_costs[step.min(1)],
                max_degree,
            };
            connect(&mut tree, apart, stage, &mut joiner);
            if has_choices && tree.level.contains(&0) {
                // Everyone sees the top level, so it gets most of the effort.
                let effort = if step == 0 {
                    3_000_000 + graph.link_count()
                } else {
                    (graph.link_count() / 2).min(100_000)
                };
                improve::improve(&mut tree, self.wanted, stage, effort, &mut joiner);
            }
        }
        tree
    }
}

#[derive(Clone, Copy)]
struct Level<'a> {
    level: u8,
    costs: &'a [f64],
    /// The same, by arc.
    arc_costs: &'a [f64],
    max_degree: usize,
}

/// Hubs fill up as a round goes on, so the next round looks for ways around them.
fn connect(tree: &mut Hierarchy, mut apart: Vec<Member>, mut stage: Level, joiner: &mut Joiner) {
    let mut rounds = 0;
    while !apart.is_empty() {
        let built = joiner.join(tree, &mut apart, stage, f64::INFINITY);
        rounds += 1;
        if built.is_empty() || rounds == ROUNDS_AT_A_LIMIT {
            (rounds, stage.max_degree) = (0, stage.max_degree.saturating_mul(2));
        }
    }
}

/// An arc with the node that it leaves.
#[derive(Clone, Copy)]
struct Step {
    from: u32,
    arc: Arc,
}

impl Hierarchy {
    /// The links that are roads.
    pub fn links(&self) -> Vec<usize> {
        let arcs =
            self.roads.iter().zip(0..).flat_map(|(arcs, node)| arcs.iter().filter(move |arc| arc.to > node));
        arcs.map(|arc| arc.link as usize).collect()
    }

    fn add(&mut self, Step { from, arc }: Step, level: u8) {
        for (from, to) in [(from, arc.to), (arc.to, from)] {
            self.roads[from as usize].push(Arc { to, link: arc.link });
            if self.level[from as usize] == 0 {
                self.level[from as usize] = level;
            }
        }
    }

    /// An end that is left without a road leaves the tree, unless it `must_stay`.
    fn remove(&mut self, Step { from, arc }: Step, must_stay: impl Fn(usize) -> bool) {
        for end in [from as usize, arc.to as usize] {
            self.roads[end].retain(|road| road.link != arc.link);
            if self.roads[end].is_empty() && !must_stay(end) {
                self.level[end] = 0;
            }
        }
    }
}
