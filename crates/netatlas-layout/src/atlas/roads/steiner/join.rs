//! Joins fragments of a tree by shortest paths: Dijkstra's search from all of them at once, with
//! Kruskal's rule where two searches meet (Wu, Widmayer and Wong, 1986).
//!
//! The main tree is fragment 0. It does not search, so the work follows the size of the others.

use netatlas_model::network::{Arc, Graph};
use petgraph::unionfind::UnionFind;

use super::{
    Hierarchy, Level, Step,
    agenda::{Agenda, Event},
};

#[derive(Clone, Copy)]
pub struct Member {
    pub node: u32,
    pub fragment: u32,
}

#[derive(Clone, Copy, Default)]
struct Visit {
    is_settled: bool,
    fragment: u32,
    distance: f64,
    /// Towards the fragment.
    back: Arc,
}

pub struct Joiner<'a> {
    graph: &'a Graph,
    visits: Vec<Visit>,
    /// The search that each visit belongs to. Most looks need no more, and this much stays in the cache.
    visited_in: Vec<u32>,
    search: u32,
    events: Agenda,
    /// The neighbours of the node being settled, how far they are, and whether the search has been there.
    reached: Vec<(Arc, f64, bool)>,
    /// Arcs looked at so far.
    pub work: usize,
}

impl<'a> Joiner<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            visits: vec![Visit::default(); graph.len()],
            visited_in: vec![0; graph.len()],
            search: 0,
            events: Agenda::default(),
            reached: Vec::new(),
            work: 0,
        }
    }

    /// Builds roads from the fragments that are `apart`, for less than `budget` in all, and returns
    /// them. What is still apart from the main tree stays in `apart`.
    pub(super) fn join(
        &mut self,
        tree: &mut Hierarchy,
        apart: &mut Vec<Member>,
        stage: Level,
        mut budget: f64,
    ) -> Vec<Step> {
        self.search += 1;
        self.events.clear();
        let mut fragments =
            UnionFind::<u32>::new(apart.iter().map(|member| member.fragment as usize).max().unwrap_or(0) + 1);
        let mut is_counted = vec![false; fragments.len()];
        let mut left = apart
            .iter()
            .filter(|member| !std::mem::replace(&mut is_counted[member.fragment as usize], true))
            .count();
        for &Member { node, fragment } in apart.iter() {
            self.visits[node as usize] = Visit { fragment, ..Visit::default() };
            self.visited_in[node as usize] = self.search;
        }
        apart.iter().for_each(|member| self.settle(member.node, tree, &mut fragments, stage, budget));

        self.events.begin();
        let mut built = Vec::new();
        while let Some(Event { length_bits, node, meets }) = self.events.pop() {
            if left == 0 || f64::from_bits(length_bits) >= budget {
                break;
            }
            let Some((to, link)) = meets else {
                if !self.visits[node as usize].is_settled {
                    self.settle(node, tree, &mut fragments, stage, budget);
                }
                continue;
            };
            let sides =
                [node, to].map(|end| fragments.find_mut(self.visit(end).map_or(0, |visit| visit.fragment)));
            if sides[0] == sides[1] {
                continue;
            }
            let start = built.len();
            built.push(Step { from: node, arc: Arc { to, link } });
            let feet = [node, to].map(|end| self.walk_back(end, tree, &mut built));
            if feet.iter().any(|&foot| stage.is_full(tree, foot)) {
                built.truncate(start);
                continue;
            }
            for &step in &built[start..] {
                tree.add(step, stage.level);
                budget -= stage.costs[step.arc.link as usize];
            }
            apart
                .extend(built[start + 1..].iter().map(|step| Member { node: step.from, fragment: sides[0] }));
            fragments.union(sides[0], sides[1]);
            left -= 1;
        }
        let main = fragments.find_mut(0);
        apart.iter_mut().for_each(|member| member.fragment = fragments.find_mut(member.fragment));
        apart.retain(|member| member.fragment != main);
        built
    }

    fn visit(&self, node: u32) -> Option<&Visit> {
        (self.visited_in[node as usize] == self.search).then(|| &self.visits[node as usize])
    }

    fn settle(
        &mut self,
        node: u32,
        tree: &Hierarchy,
        fragments: &mut UnionFind<u32>,
        stage: Level,
        budget: f64,
    ) {
        let is_full = |node: u32| stage.is_full(tree, node);
        self.visits[node as usize].is_settled = true;
        if is_full(node) {
            return;
        }
        let Visit { fragment, distance, .. } = self.visits[node as usize];
        let own = fragments.find_mut(fragment);
        let still_searching = own != fragments.find_mut(0);
        self.work += self.graph.arcs(node as usize).len();
        let arcs =
            self.graph.arcs(node as usize).iter().zip(&stage.arc_costs[self.graph.span(node as usize)]);
        let affordable =
            arcs.map(|(&arc, cost)| (arc, distance + cost)).filter(|&(_, length)| length < budget);
        // A loop of its own asks memory for all neighbours at once.
        let visited = |arc: Arc| self.visited_in[arc.to as usize] == self.search;
        self.reached.clear();
        self.reached.extend(affordable.map(|(arc, length)| (arc, length, visited(arc))));
        for &(Arc { to, link }, length, is_visited) in &self.reached {
            let met = match is_visited.then(|| &self.visits[to as usize]) {
                Some(other) if other.is_settled => Some((other.fragment, length + other.distance)),
                None if tree.level[to as usize] > 0 => Some((0, length)),
                other => {
                    if still_searching && other.is_none_or(|other| length < other.distance) {
                        let back = Arc { to: node, link };
                        self.visits[to as usize] =
                            Visit { is_settled: false, fragment, distance: length, back };
                        self.visited_in[to as usize] = self.search;
                        self.events.push(Event { length_bits: length.to_bits(), node: to, meets: None });
                    }
                    None
                }
            };
            if let Some((_, length)) =
                met.filter(|&(other, _)| fragments.find_mut(other) != own && !is_full(to))
            {
                self.events.push(Event { length_bits: length.to_bits(), node, meets: Some((to, link)) });
            }
        }
    }

    /// Adds the way from `node` to the tree to `steps`, and returns where it arrives.
    fn walk_back(&self, mut node: u32, tree: &Hierarchy, steps: &mut Vec<Step>) -> u32 {
        while tree.level[node as usize] == 0 {
            let arc = self.visits[node as usize].back;
            steps.push(Step { from: node, arc });
            node = arc.to;
        }
        node
    }
}
