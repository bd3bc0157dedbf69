//! Orders each layer, and the ports that are free to move, for few crossings: barycentre sweeps with
//! sifting (Matuszewski, Schönfeld and Molitor, 1999), from several starts.

use fastrand::Rng;
use netatlas_model::random::shuffle;

use super::{
    Diagram, Role,
    proper::{Layers, Segments},
};

/// In pairs of vertices that share a layer, summed over all sweeps.
const BUDGET: usize = 600_000;
const MOST_STARTS: usize = 40;
const MOST_SWEEPS: usize = 10;
/// A start is given up after so many sweeps that do not improve on it.
const PATIENCE: usize = 2;
/// A longer layer is not sifted.
const LONGEST_SIFTED: usize = 400;

struct Sorter<'a> {
    diagram: &'a Diagram,
    segments: &'a Segments,
    layers: Layers,
}

pub fn order(diagram: &Diagram, layers: Layers, segments: &Segments, rng: &mut Rng) -> Layers {
    let mut sorter = Sorter { diagram, segments, layers };
    let (mut best, mut work) = ((usize::MAX, sorter.layers.clone()), 0);
    for start in 0..MOST_STARTS {
        let mut roots: Vec<usize> = (0..diagram.blocks.len()).collect();
        if start > 0 {
            shuffle(&mut roots, rng);
        }
        sorter.start(roots);
        let (mut least, mut stale) = (usize::MAX, 0);
        for sweep in 0..MOST_SWEEPS {
            sorter.sweep((start + sweep) % 2);
            work +=
                sorter.layers.rows.iter().map(|row| row.len() * row.len().min(LONGEST_SIFTED)).sum::<usize>();
            let crossings = sorter.crossings();
            if crossings < best.0 {
                best = (crossings, sorter.layers.clone());
            }
            (least, stale) = if crossings < least { (crossings, 0) } else { (least, stale + 1) };
            if crossings == 0 || stale == PATIENCE || (work > 20 * BUDGET && sweep > 2) {
                break;
            }
        }
        if best.0 == 0 || work > BUDGET {
            break;
        }
    }
    best.1
}

impl Sorter<'_> {
    /// In depth-first order, which draws a tree without crossings.
    fn start(&mut self, mut waiting: Vec<usize>) {
        self.layers.rows.iter_mut().for_each(Vec::clear);
        let mut is_placed = vec![false; self.layers.rank.len()];
        waiting.reverse();
        while let Some(vertex) = waiting.pop() {
            if !std::mem::replace(&mut is_placed[vertex], true) {
                self.layers.rows[self.layers.rank[vertex]].push(vertex);
                waiting.extend(
                    [0, 1]
                        .into_iter()
                        .flat_map(|side| self.segments.on(vertex, side))
                        .map(|(_, other)| other.vertex),
                );
            }
        }
        for row in 0..self.layers.rows.len() {
            if self.is_fixed(row) {
                self.layers.rows[row].sort_unstable();
            }
            self.number(row);
        }
    }

    fn is_fixed(&self, row: usize) -> bool {
        match self.diagram.blocks.get(self.layers.rows[row][0]).map(|block| block.role) {
            Some(Role::Input) => self.diagram.keeps_border_order[0],
            Some(Role::Output) => self.diagram.keeps_border_order[1],
            _ => false,
        }
    }

    fn number(&mut self, row: usize) {
        self.layers.rows[row]
            .iter()
            .enumerate()
            .for_each(|(position, &vertex)| self.layers.position[vertex] = position);
    }

    /// Down if `side` is the top and else up, sorting each layer by its neighbours on that side. Then it sifts
    /// on the way back.
    fn sweep(&mut self, side: usize) {
        let mut rows: Vec<usize> = (0..self.layers.rows.len()).collect();
        if side == 1 {
            rows.reverse();
        }
        for &row in &rows {
            if !self.is_fixed(row) {
                self.sort_by_barycentre(row, side);
            }
            self.sort_ports(row);
        }
        for &row in rows.iter().rev().chain(&rows) {
            if !self.is_fixed(row) && self.layers.rows[row].len() <= LONGEST_SIFTED {
                self.sift(row);
            }
            self.sort_ports(row);
        }
    }

    /// A vertex with no neighbours there stays where it is.
    fn sort_by_barycentre(&mut self, row: usize, side: usize) {
        let barycentre = |&vertex: &usize| {
            Some((mean(self.segments.on(vertex, side).map(|(_, other)| self.layers.key(other)))?, vertex))
        };
        let mut movers: Vec<(f64, usize)> = self.layers.rows[row].iter().filter_map(barycentre).collect();
        let positions: Vec<usize> = movers.iter().map(|mover| self.layers.position[mover.1]).collect();
        movers.sort_by(|a, b| a.0.total_cmp(&b.0));
        positions
            .into_iter()
            .zip(movers)
            .for_each(|(position, (_, vertex))| self.layers.rows[row][position] = vertex);
        self.number(row);
    }

    fn sort_ports(&mut self, row: usize) {
        let free = self.layers.rows[row]
            .iter()
            .filter_map(|&vertex| Some((vertex, self.diagram.blocks.get(vertex)?)));
        for (vertex, block) in free.filter(|(_, block)| !block.keeps_port_order) {
            for side in (0..2).filter(|&side| block.ports[side] > 0) {
                let first = self.segments.first_slots[vertex][side];
                let barycentre = |slot: usize| {
                    let others = self.segments.on(vertex, side).filter(|(own, _)| own.slot == slot);
                    (mean(others.map(|(_, other)| self.layers.key(other))).unwrap_or(f64::INFINITY), slot)
                };
                let mut slots: Vec<(f64, usize)> =
                    (first..=first + block.ports[side]).map(barycentre).collect();
                slots.sort_by(|a, b| a.0.total_cmp(&b.0));
                for (rank, &(_, slot)) in slots.iter().enumerate() {
                    self.layers.shares[slot] = (rank + 1) as f64 / (slots.len() + 1) as f64;
                }
            }
        }
    }

    /// Moves each vertex in turn to where its segments cross the fewest.
    fn sift(&mut self, row: usize) {
        let members = self.layers.rows[row].clone();
        let keys = |&vertex: &usize| {
            [0, 1]
                .map(|side| self.segments.on(vertex, side).map(|(_, other)| self.layers.key(other)).collect())
        };
        let keys: Vec<[Vec<f64>; 2]> = members.iter().map(keys).collect();
        // What it adds to move one vertex from just before another to just after it.
        let passing = |mover: usize, passed: usize| -> i32 {
            let sides = keys[mover].iter().zip(&keys[passed]);
            let pairs = sides
                .flat_map(|(own, theirs)| own.iter().flat_map(move |a| theirs.iter().map(move |b| (a, b))));
            pairs.map(|(a, b)| i32::from(a < b) - i32::from(a > b)).sum()
        };
        let mut order: Vec<usize> = (0..members.len()).collect();
        for mover in 0..members.len() {
            let from = order.iter().position(|&member| member == mover).unwrap_or(0);
            order.remove(from);
            let (mut cost, mut best) = (0, (0, from, 0));
            for (position, &passed) in (1_usize..).zip(&order) {
                cost += passing(mover, passed);
                best = best.min((cost, position.abs_diff(from), position));
            }
            order.insert(best.2, mover);
        }
        self.layers.rows[row] = order.into_iter().map(|member| members[member]).collect();
        self.number(row);
    }

    fn crossings(&self) -> usize {
        let below = |row: &Vec<usize>| {
            let segments = row.iter().flat_map(|&vertex| self.segments.on(vertex, 1));
            let mut keys: Vec<[f64; 2]> =
                segments.map(|(upper, lower)| [upper, lower].map(|end| self.layers.key(end))).collect();
            keys.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
            let mut earlier: Vec<f64> = Vec::new();
            let crossed = |[_, lower]: [f64; 2]| {
                let at = earlier.partition_point(|&other| other <= lower);
                earlier.insert(at, lower);
                earlier.len() - 1 - at
            };
            keys.into_iter().map(crossed).sum::<usize>()
        };
        self.layers.rows.iter().map(below).sum()
    }
}

fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}
