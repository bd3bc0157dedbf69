//! The multi-level Steiner tree: nested forests, one tree for each component that a level reaches.
//!
//! It is built top-down (Ahmed et al., 2019): each level joins its nodes to the tree so far by
//! shortest paths, and local search then shortens what the level added.

mod agenda;
mod improve;
mod insert;
mod join;

use netatlas_model::{
    network::{Arc, Graph},
    sort::Sort,
};

use self::join::{Joiner, Member};

/// Rounds at one degree limit before it is doubled for the nodes that are still apart.
const ROUNDS_AT_A_LIMIT: usize = 6;

/// In the search for junctions, arms first take one step, and then lead through up to so many nodes.
const REACHES: [usize; 2] = [1, 12];

/// With effort to spare, the top level is shaken so many times, by costs that are up to this share off.
const SHAKES: usize = 12;
const NOISE: f64 = 0.3;

#[derive(Clone)]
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
    /// The most roads at each node, for as long as there is another way.
    pub limits: &'a [u32],
    /// Everyone sees the top level, so local search gives it several rounds. Each looks at up to so many arcs.
    pub efforts: &'a [usize],
}

impl Problem<'_> {
    /// `costs` gives the cost of each link, given the tree so far and whether the top level is in hand. It is asked
    /// again before each round.
    pub fn solve(&self, mut costs: impl FnMut(&Hierarchy, bool) -> Vec<f64>) -> Hierarchy {
        let graph = self.graph;
        let components = graph.parts(|_, _| true);
        let has_choices = graph.link_count() + components.count > graph.len();
        let mut is_begun = vec![false; components.count];
        let mut tree = Hierarchy { level: vec![0; graph.len()], roads: vec![Vec::new(); graph.len()] };
        let mut joiner = Joiner::new(graph);

        let mut terminals = self.ranking.to_vec();
        terminals.stable_sort_by_key(|&node| self.wanted[node as usize]);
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
            let mut apart: Vec<_> =
                apart.into_iter().zip(1..).map(|(node, fragment)| Member { node, fragment }).collect();
            let leeway = if has_choices { 1 } else { u32::MAX };
            let mut round = |tree: &mut Hierarchy, run: &mut dyn FnMut(&mut Hierarchy, Level)| {
                let costs = &costs(tree, step == 0);
                run(
                    tree,
                    Level { level, costs, arc_costs: &graph.by_arc(costs), limits: self.limits, leeway },
                );
            };
            round(&mut tree, &mut |tree, stage| {
                connect(tree, std::mem::take(&mut apart), stage, &mut joiner)
            });
            if !has_choices || !tree.level.contains(&0) {
                continue;
            }
            if step == 0 {
                for &effort in self.efforts {
                    round(&mut tree, &mut |tree, stage| self.improve_top(tree, stage, effort, &mut joiner));
                }
            } else {
                let deadline = joiner.work + (graph.link_count() / 2).min(100_000);
                round(&mut tree, &mut |tree, stage| {
                    improve::improve(tree, self.wanted, stage, deadline, &mut joiner)
                });
            }
        }
        tree
    }

    /// Iterated local search, as far as the `effort` goes.
    fn improve_top(&self, tree: &mut Hierarchy, stage: Level, effort: usize, joiner: &mut Joiner) {
        let deadline = joiner.work + effort;
        self.descend(tree, stage, deadline, joiner);
        let cost = |tree: &Hierarchy| tree.links().iter().map(|&link| stage.costs[link]).sum::<f64>();
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..SHAKES {
            joiner.work += 4 * (self.graph.len() + stage.costs.len());
            if joiner.work > deadline {
                return;
            }
            let costs = &Vec::from_iter(
                stage.costs.iter().map(|cost| cost * (1.0 + NOISE * (2.0 * rng.f64() - 1.0))),
            );
            let mut shaken = tree.clone();
            self.descend(
                &mut shaken,
                Level { costs, arc_costs: &self.graph.by_arc(costs), ..stage },
                deadline,
                joiner,
            );
            self.descend(&mut shaken, stage, deadline, joiner);
            if cost(&shaken) < cost(tree) {
                *tree = shaken;
            }
        }
    }

    /// To a local optimum.
    fn descend(&self, tree: &mut Hierarchy, stage: Level, deadline: usize, joiner: &mut Joiner) {
        loop {
            improve::improve(tree, self.wanted, stage, deadline, joiner);
            let insert = |reach| {
                insert::insert(tree, self.graph, self.wanted, stage, reach, &mut joiner.work, deadline)
            };
            if !REACHES.into_iter().any(insert) {
                return;
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Level<'a> {
    level: u8,
    costs: &'a [f64],
    /// The same, by arc.
    arc_costs: &'a [f64],
    limits: &'a [u32],
    /// The factor by which the limits are raised.
    leeway: u32,
}

impl Level<'_> {
    fn limit(&self, node: u32) -> usize {
        self.limits[node as usize].max(1).saturating_mul(self.leeway) as usize
    }

    fn is_full(&self, tree: &Hierarchy, node: u32) -> bool {
        // The levels are in the cache, and most nodes that a search meets have none yet.
        tree.level[node as usize] > 0 && tree.roads[node as usize].len() >= self.limit(node)
    }

    fn cost(&self, steps: &[Step]) -> f64 {
        steps.iter().map(|step| self.costs[step.arc.link as usize]).sum()
    }
}

/// Hubs fill up as a round goes on, so the next round looks for ways around them.
fn connect(tree: &mut Hierarchy, mut apart: Vec<Member>, mut stage: Level, joiner: &mut Joiner) {
    let mut rounds = 0;
    while !apart.is_empty() {
        let built = joiner.join(tree, &mut apart, stage, f64::INFINITY);
        rounds += 1;
        if built.is_empty() || rounds == ROUNDS_AT_A_LIMIT {
            (rounds, stage.leeway) = (0, stage.leeway.saturating_mul(2));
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

    /// The level of a road between these nodes.
    pub fn level_of(&self, [a, b]: [u32; 2]) -> u8 {
        self.level[a as usize].max(self.level[b as usize])
    }

    /// Joins two trees by a link.
    pub fn connect(&mut self, link: usize, [from, to]: [u32; 2]) {
        self.add(Step { from, arc: Arc { to, link: link as u32 } }, self.level_of([from, to]));
    }

    /// From its `first` step on to the next node that `is_key`.
    fn key_path(&self, first: Step, is_key: impl Fn(usize) -> bool) -> Vec<Step> {
        let onward = |&Step { arc, .. }: &Step| {
            let passed = (!is_key(arc.to as usize)).then_some(&self.roads[arc.to as usize])?;
            passed.iter().find(|next| next.link != arc.link).map(|&next| Step { from: arc.to, arc: next })
        };
        std::iter::successors(Some(first), onward).collect()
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
