//! Breadth-first searches from many sources at once, each with a bit of its own (Then et al., 2014). In a small world
//! they reach a node in only two or three different steps, so they share most of their work.

use std::{array, mem};

use super::{Digraph, Findings, Source, Targets};

/// So many searches count their paths side by side, in vector instructions.
pub const LANES: usize = 16;
/// A very large grid has more shortest paths than a number holds.
const MOST_PATHS: f64 = 1e300;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Lanes([f64; LANES]);

impl Lanes {
    #[inline]
    fn add(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(sum, value)| *sum += value);
    }

    /// With zeros for all other searches.
    #[inline]
    fn only(&self, searches: u64) -> Self {
        Self(array::from_fn(|lane| {
            f64::from_bits(self.0[lane].to_bits() & (searches >> lane & 1).wrapping_neg())
        }))
    }
}

/// The numbers of the searches in a set.
fn lanes(searches: u64) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(searches), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

/// Up to 64 searches.
pub struct Frontier<'a> {
    graph: &'a Digraph,
    /// For each node, the searches that have reached it before this step, and those that reach it now.
    seen: Vec<u64>,
    next: Vec<u64>,
    /// Step by step, each node that some searches reach, with those.
    visits: Vec<(u32, u64)>,
    /// Where each step starts in the `visits`, and where the last one ends.
    steps: Vec<usize>,
}

impl<'a> Frontier<'a> {
    pub fn new(graph: &'a Digraph) -> Self {
        let [seen, next] = [(); 2].map(|()| vec![0; graph.len()]);
        Self { graph, seen, next, visits: Vec::new(), steps: Vec::new() }
    }

    /// For each node: how many of the sources reach it, and the sum of their distances.
    pub fn distances(&mut self, sources: &[Source]) -> Findings<2> {
        self.start(sources);
        let mut findings = Vec::new();
        while self.advance(|_, _| |_| ()) {
            let distance = (self.steps.len() - 2) as f64;
            let counts =
                self.latest().iter().map(|&(node, searches)| (node, f64::from(searches.count_ones())));
            findings.extend(counts.map(|(node, count)| (node, [count, count * distance])));
        }
        findings
    }

    /// For each source: how many nodes it reaches, and the sum of their distances.
    pub fn totals(&mut self, sources: &[Source]) -> Vec<[f64; 2]> {
        self.start(sources);
        let mut totals = vec![[0.0; 2]; sources.len()];
        while self.advance(|_, _| |_| ()) {
            let distance = (self.steps.len() - 2) as f64;
            for lane in self.latest().iter().flat_map(|&(_, searches)| lanes(searches)) {
                totals[lane] = [totals[lane][0] + 1.0, totals[lane][1] + distance];
            }
        }
        totals
    }

    fn start(&mut self, sources: &[Source]) {
        self.visits.drain(..).for_each(|(node, _)| self.seen[node as usize] = 0);
        self.visits.extend(sources.iter().enumerate().map(|(lane, source)| (source.node, 1 << lane)));
        self.visits.iter().for_each(|&(node, search)| self.seen[node as usize] = search);
        self.steps = vec![0, sources.len()];
    }

    fn step(&self, step: usize) -> &[(u32, u64)] {
        &self.visits[self.steps[step]..self.steps[step + 1]]
    }

    fn latest(&self) -> &[(u32, u64)] {
        self.step(self.steps.len() - 2)
    }

    /// Takes a step, and returns whether it has reached anything. `leave` gets each visit of the step before, and returns
    /// what to do at the neighbours that are new to any of its searches.
    #[inline]
    fn advance<Reach: FnMut(usize)>(&mut self, mut leave: impl FnMut(usize, u64) -> Reach) -> bool {
        let Self { graph, seen, next, visits, steps } = self;
        let (start, end) = (steps[steps.len() - 2], visits.len());
        for visit in start..end {
            let (node, searches) = visits[visit];
            let mut reach = leave(node as usize, searches);
            for &head in graph.heads(node) {
                let new = searches & !seen[head as usize];
                if new != 0 {
                    if next[head as usize] == 0 {
                        visits.push((head, 0));
                    }
                    next[head as usize] |= new;
                    reach(head as usize);
                }
            }
        }
        for (node, searches) in &mut visits[end..] {
            *searches = mem::take(&mut next[*node as usize]);
            seen[*node as usize] |= *searches;
        }
        steps.push(visits.len());
        visits.len() > end
    }
}

/// Up to [`LANES`] searches that count shortest paths.
pub struct Counting<'a> {
    frontier: Frontier<'a>,
    /// For each node, its number of paths, and on the way back its credit: its size and its dependency over its paths.
    values: Vec<Lanes>,
    /// What one step hands to another. It is zero between batches.
    handed: Vec<Lanes>,
}

impl<'a> Counting<'a> {
    pub fn new(graph: &'a Digraph) -> Self {
        let [values, handed] = [(); 2].map(|()| vec![Lanes::default(); graph.len()]);
        Self { frontier: Frontier::new(graph), values, handed }
    }

    /// How much the sources depend on each node.
    pub fn dependencies(&mut self, sources: &[Source], targets: Targets) -> Findings<1> {
        self.count_paths(sources);
        let Self { frontier, values, handed } = self;
        let Frontier { graph, next: onward, visits, steps, .. } = frontier;
        let (mut findings, mut beyond) = (Vec::with_capacity(visits.len()), &[][..]);
        let inwards = steps.windows(2).map(|step| &visits[step[0]..step[1]]).enumerate().skip(1).rev();
        for (distance, step) in inwards.chain([(0, &[][..])]) {
            let [share, worth] = targets.factors(distance as f64);
            for &(node, searches) in step {
                let mut credits = Lanes::default();
                for &head in graph.heads(node).iter().filter(|&&head| onward[head as usize] & searches != 0) {
                    credits.add(&handed[head as usize]);
                }
                let (own, mut sum) = (&mut values[node as usize].0, 0.0);
                for lane in lanes(searches) {
                    let dependency = (own[lane] * credits.0[lane]).min(f64::from(u32::MAX));
                    sum += sources[lane].weight * dependency;
                    own[lane] = (share * targets.sizes[node as usize] + dependency) / own[lane];
                }
                findings.push((node, [worth * sum]));
            }
            beyond.iter().for_each(|&(node, _): &(u32, u64)| onward[node as usize] = 0);
            for &(node, searches) in step {
                (onward[node as usize], handed[node as usize]) =
                    (searches, values[node as usize].only(searches));
            }
            beyond = step;
        }
        visits.iter().for_each(|&(node, _)| handed[node as usize] = Lanes::default());
        findings
    }

    fn count_paths(&mut self, sources: &[Source]) {
        let Self { frontier, values, handed } = self;
        frontier.start(sources);
        sources.iter().enumerate().for_each(|(lane, source)| values[source.node as usize].0[lane] = 1.0);
        let handed = std::cell::Cell::from_mut(&mut handed[..]).as_slice_of_cells();
        while frontier.advance(|node, searches| {
            let paths = values[node].only(searches);
            move |head: usize| {
                let mut sum = handed[head].get();
                sum.add(&paths);
                handed[head].set(sum);
            }
        }) {
            for &(node, searches) in frontier.latest() {
                let paths = handed[node as usize].take().0;
                lanes(searches).for_each(|lane| values[node as usize].0[lane] = paths[lane].min(MOST_PATHS));
            }
        }
    }
}
