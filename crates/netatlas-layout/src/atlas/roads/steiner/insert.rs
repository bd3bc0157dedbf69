//! Steiner-vertex insertion (Uchoa and Werneck, 2012), for the top level. It finds the junctions that lie on no
//! shortest path: three or more arms from one node can cost less than the roads that they replace, though no two
//! of them do.

use std::{cmp::Reverse, collections::BinaryHeap};

use netatlas_model::{network::Graph, sort::Sort};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::{Hierarchy, Level, Step};

/// Tries each node that is not in the tree, until the `work` reaches the `deadline`. Its arms lead through at most
/// `reach` nodes, itself included. Returns whether the tree got cheaper.
pub(super) fn insert(
    tree: &mut Hierarchy,
    graph: &Graph,
    wanted: &[u8],
    stage: Level,
    reach: usize,
    work: &mut usize,
    deadline: usize,
) -> bool {
    let nodes = (0..graph.len() as u32).filter(|&node| tree.level[node as usize] > 0).collect();
    let mut skeleton = Skeleton::new(tree, nodes, wanted, stage);
    let mut has_improved = false;
    for node in (0..graph.len()).filter(|&node| graph.arcs(node).len() >= 3) {
        if *work > deadline {
            break;
        }
        if tree.level[node] > 0 {
            continue;
        }
        let arms = Arms::find(node as u32, tree, graph, stage, reach, skeleton.dearest(), work);
        if arms.feet.len() >= 3 && skeleton.promises_gain(&arms) {
            *work += 4 * skeleton.roads.len();
            if let Some(nodes) = skeleton.exchange(&arms, tree, wanted, stage) {
                skeleton = Skeleton::new(tree, nodes, wanted, stage);
                has_improved = true;
            }
        }
    }
    has_improved
}

/// The shortest paths from a node to the tree.
struct Arms {
    /// The nodes of the tree that they reach, each with its distance.
    feet: Vec<(u32, f64)>,
    /// For each node that they reach, its distance and its step towards the start.
    back: FxHashMap<u32, (f64, Option<Step>)>,
}

impl Arms {
    fn find(
        start: u32,
        tree: &Hierarchy,
        graph: &Graph,
        stage: Level,
        reach: usize,
        longest: f64,
        work: &mut usize,
    ) -> Self {
        let mut back = FxHashMap::from_iter([(start, (0.0, None))]);
        // Lengths are positive, so their bits sort as they do.
        let mut frontier = BinaryHeap::from([Reverse((0, start))]);
        let mut feet = Vec::new();
        for settled in 1..=reach {
            let Some(Reverse((_, node))) = frontier.pop() else { break };
            let distance = back[&node].0;
            *work += graph.arcs(node as usize).len();
            for (&arc, cost) in
                graph.arcs(node as usize).iter().zip(&stage.arc_costs[graph.span(node as usize)])
            {
                let (length, is_foot) = (distance + cost, tree.level[arc.to as usize] > 0);
                if length < longest
                    && (is_foot || settled < reach)
                    && back.get(&arc.to).is_none_or(|known| length < known.0)
                {
                    let is_new = back.insert(arc.to, (length, Some(Step { from: node, arc }))).is_none();
                    if is_foot {
                        feet.extend(is_new.then_some(arc.to));
                    } else {
                        frontier.push(Reverse((length.to_bits(), arc.to)));
                    }
                }
            }
        }
        Self { feet: feet.into_iter().map(|foot| (foot, back[&foot].0)).collect(), back }
    }

    /// Each with the length of the arm that it is on. Those that arms share come more than once.
    fn steps(&self) -> impl Iterator<Item = (f64, Step)> {
        self.feet.iter().flat_map(|&(foot, length)| {
            std::iter::successors(self.back[&foot].1, |step| self.back[&step.from].1)
                .map(move |step| (length, step))
        })
    }
}

/// The tree as Kruskal's method would have built it.
struct Skeleton {
    nodes: Vec<u32>,
    /// Each with the cost of its whole key path, which is what tearing it out saves. The cheapest comes first.
    roads: Vec<(f64, Step)>,
    /// Each node's place in a row in which the dearest road between any two nodes is the widest gap between them.
    places: FxHashMap<u32, usize>,
    /// After each place.
    gaps: Vec<f64>,
}

impl Skeleton {
    fn new(tree: &Hierarchy, nodes: Vec<u32>, wanted: &[u8], stage: Level) -> Self {
        let is_key = |node: usize| wanted[node] <= stage.level || tree.roads[node].len() != 2;
        let mut roads = Vec::new();
        for &from in nodes.iter().filter(|&&node| is_key(node as usize)) {
            for path in tree.roads[from as usize].iter().map(|&arc| tree.key_path(Step { from, arc }, is_key))
            {
                let cost = stage.cost(&path);
                roads.extend(
                    path.iter().filter(|_| from < path[path.len() - 1].arc.to).map(|&step| (cost, step)),
                );
            }
        }
        roads.stable_sort_by(|a, b| a.0.total_cmp(&b.0));

        // Each road joins the rows of its two sides end to end. The shorter row is the one that moves.
        let mut places: FxHashMap<u32, usize> = nodes.iter().copied().zip(0..).collect();
        let mut rows: Vec<Vec<(u32, f64)>> = nodes.iter().map(|&node| vec![(node, f64::INFINITY)]).collect();
        for &(cost, Step { from, arc }) in &roads {
            let mut sides = [places[&from], places[&arc.to]];
            sides.stable_sort_by_key(|&side| rows[side].len());
            let moved = std::mem::take(&mut rows[sides[0]]);
            moved.iter().for_each(|&(node, _)| _ = places.insert(node, sides[1]));
            rows[sides[1]].last_mut().into_iter().for_each(|last| last.1 = cost);
            rows[sides[1]].extend(moved);
        }
        let (nodes, gaps): (Vec<u32>, _) = rows.into_iter().flatten().unzip();
        Self { places: nodes.iter().copied().zip(0..).collect(), nodes, roads, gaps }
    }

    fn dearest(&self) -> f64 {
        self.roads.last().map_or(0.0, |road| road.0)
    }

    /// A quick estimate. Along the row, each further arm closes a cycle, whose dearest part goes.
    fn promises_gain(&self, arms: &Arms) -> bool {
        let mut feet: Vec<(usize, f64)> =
            arms.feet.iter().map(|(foot, length)| (self.places[foot], *length)).collect();
        feet.stable_sort_by_key(|foot| foot.0);
        let (mut gain, mut dearest) = (-feet[0].1, feet[0].1);
        for pair in feet.windows(2) {
            let gap =
                self.gaps[pair[0].0..pair[1].0].iter().copied().fold(0.0, netatlas_model::geometry::larger);
            let (arm, way_round) = (pair[1].1, dearest.max(gap));
            gain += (way_round - arm).max(0.0);
            dearest = arm.min(way_round);
        }
        gain > 0.0
    }

    /// Takes the cheapest spanning tree of the roads and the arms, without its dead ends, if that is cheaper and
    /// overfills no node. Then it returns the nodes of the new tree.
    fn exchange(&self, arms: &Arms, tree: &mut Hierarchy, wanted: &[u8], stage: Level) -> Option<Vec<u32>> {
        let mut candidates: Vec<(f64, Step)> = self.roads.iter().copied().chain(arms.steps()).collect();
        candidates.stable_sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut nodes, mut numbers) = (self.nodes.clone(), self.places.clone());
        for (_, step) in arms.steps() {
            numbers.entry(step.from).or_insert_with(|| {
                nodes.push(step.from);
                nodes.len() - 1
            });
        }
        let ends = |step: &Step| [numbers[&step.from], numbers[&step.arc.to]];
        let mut sets = UnionFind::new(nodes.len());
        let mut kept: Vec<(Step, [usize; 2])> =
            candidates.iter().map(|(_, step)| (*step, ends(step))).collect();
        kept.retain(|&(_, [a, b])| sets.union(a, b));

        let mut degrees = vec![0; nodes.len()];
        kept.iter().flat_map(|(_, ends)| ends).for_each(|&end| degrees[end] += 1);
        let mut count = usize::MAX;
        while std::mem::replace(&mut count, kept.len()) > kept.len() {
            kept.retain(|(_, ends)| {
                let is_dead_end =
                    ends.iter().any(|&end| degrees[end] == 1 && wanted[nodes[end] as usize] > stage.level);
                ends.iter().for_each(|&end| degrees[end] -= usize::from(is_dead_end));
                !is_dead_end
            });
        }

        let before: Vec<Step> = self.roads.iter().map(|road| road.1).collect();
        let after: Vec<Step> = kept.into_iter().map(|(step, _)| step).collect();
        let fits = |(&node, &degree): (&u32, &usize)| {
            degree <= stage.limit(node).max(tree.roads[node as usize].len())
        };
        if stage.cost(&after) >= stage.cost(&before) * (1.0 - 1e-9) || !nodes.iter().zip(&degrees).all(fits) {
            return None;
        }
        before.into_iter().for_each(|step| tree.remove(step, |node| wanted[node] <= stage.level));
        after.into_iter().for_each(|step| tree.add(step, stage.level));
        nodes.retain(|&node| tree.level[node as usize] > 0);
        Some(nodes)
    }
}
