//! Chooses the roads within the countries. They go in batches, which threads take on side by side,
//! and which each fit into a processor's cache.

use netatlas_model::{
    geometry::{Point, Segment},
    network::{Arc, Graph, Partition},
    parallel::prelude::*,
};

use super::{
    MOST_EFFORT,
    steiner::{Hierarchy, Problem},
    tolls::Tolls,
};

/// A batch is closed once it has half of the nodes, within these bounds. Its roads pay no tolls for crossing those of another.
const BATCH: (f64, f64) = (1000.0, 40_000.0);

pub struct Inland<'a> {
    /// Of all links, and so are the `costs`: on the top level, and below it.
    pub ends: &'a [[u32; 2]],
    pub costs: [&'a [f64]; 2],
    /// The connected pieces of the countries.
    pub pieces: &'a Partition,
    pub spots: &'a [Point],
    pub wanted: &'a [u8],
    pub limits: &'a [u32],
    pub ranking: &'a [u32],
    /// The roads between countries, each with its level.
    pub crossings: &'a [(Segment, u8)],
}

impl Inland<'_> {
    pub fn roads(&self) -> Hierarchy {
        let batches = self.batches();
        let (members, mut numbers) = (batches.members(), vec![0; self.spots.len()]);
        members
            .iter()
            .flat_map(|own| own.iter().zip(0..))
            .for_each(|(&node, number)| numbers[node as usize] = number);
        let (mut links, mut rankings) = (vec![Vec::new(); batches.count], vec![Vec::new(); batches.count]);
        for (&[a, b], link) in self.ends.iter().zip(0..) {
            if self.pieces.part[a as usize] == self.pieces.part[b as usize] {
                links[batches.part[a as usize] as usize].push(link);
            }
        }
        for &node in self.ranking {
            rankings[batches.part[node as usize] as usize].push(numbers[node as usize]);
        }

        let solve = |batch: usize| self.solve(&members[batch], &links[batch], &rankings[batch], &numbers);
        let solved: Vec<_> = (0..batches.count).into_par_iter().with_max_len(1).map(solve).collect();
        let mut whole = Hierarchy { level: vec![0; numbers.len()], roads: vec![Vec::new(); numbers.len()] };
        for ((Hierarchy { level, roads }, nodes), links) in solved.into_iter().zip(&members).zip(&links) {
            for ((&node, level), mut arcs) in nodes.iter().zip(level).zip(roads) {
                for Arc { to, link } in &mut arcs {
                    (*to, *link) = (nodes[*to as usize], links[*link as usize]);
                }
                (whole.level[node as usize], whole.roads[node as usize]) = (level, arcs);
            }
        }
        whole
    }

    fn batches(&self) -> Partition {
        let (mut batch, mut filled, full) = (0, 0.0, (self.spots.len() as f64 / 2.0).clamp(BATCH.0, BATCH.1));
        let batch_of = |size: f64| {
            if filled >= full {
                (batch, filled) = (batch + 1, 0.0);
            }
            filled += size;
            batch
        };
        let sizes = self.pieces.sums(&vec![1.0; self.spots.len()]);
        self.pieces.then(&Partition::new(sizes.into_iter().map(batch_of).collect()))
    }

    /// In the `numbers` that the nodes have in their batch, and with the links numbered as they come.
    fn solve(&self, nodes: &[u32], links: &[u32], ranking: &[u32], numbers: &[u32]) -> Hierarchy {
        let ends = Vec::from_iter(
            links.iter().map(|&link| self.ends[link as usize].map(|end| numbers[end as usize])),
        );
        let graph = &Graph::new(nodes.len(), ends.iter().copied().enumerate());
        let (spots, wanted, limits) =
            (picked(self.spots, nodes), &picked(self.wanted, nodes), &picked(self.limits, nodes));
        let [top, below] = self.costs.map(|costs| picked(costs, links));
        let mut tolls = Tolls::new(&ends, &spots, wanted, self.crossings);
        let share = nodes.len() as f64 / self.spots.len() as f64;
        // Each round takes the tolls that the one before has left.
        let efforts =
            &[(links.len() + 20 * nodes.len()).min((MOST_EFFORT as f64 / 10.0 * share) as usize); 3];
        Problem { graph, wanted, ranking, limits, efforts }.solve(|tree, is_top| {
            tolls.update(tree);
            tolls.added_to(if is_top { &top } else { &below })
        })
    }
}

fn picked<T: Copy>(all: &[T], indexes: &[u32]) -> Vec<T> {
    indexes.iter().map(|&index| all[index as usize]).collect()
}
