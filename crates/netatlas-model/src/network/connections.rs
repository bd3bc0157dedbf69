//! What the user's own edges say of each pair of nodes. A layout's links repair weights and ignore filters, so every
//! number that a user reads comes from here instead.

use super::{
    Network, Report,
    column::{Column, Rows, number},
    links, strength,
};
use crate::{Roles, sort::Sort};

/// Some edges between two nodes, taken together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Way {
    pub edges: u32,
    /// The sum of their weights, with their signs.
    pub weight: f64,
    /// What it adds to a route: the shortest distance, or else one over the strength. It is infinite without an edge.
    pub length: f64,
}

/// The edges between two nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Connection {
    pub nodes: [u32; 2],
    /// Whatever their direction.
    pub all: Way,
    /// Those that can be taken from each of the `nodes`. In an undirected network, that is all.
    pub ways: [Way; 2],
}

impl Default for Way {
    fn default() -> Self {
        Self { edges: 0, weight: 0.0, length: f64::INFINITY }
    }
}

impl Way {
    pub fn exists(&self) -> bool {
        self.edges > 0
    }
}

impl Connection {
    /// The way from one of its nodes, and the way back.
    pub fn ways_from(&self, node: u32) -> [Way; 2] {
        let [forth, back] = self.ways;
        if node == self.nodes[0] { [forth, back] } else { [back, forth] }
    }
}

/// A list is empty where no attribute gives it.
#[derive(Default)]
struct EdgeValues {
    weights: Vec<f64>,
    /// Positive, as the layout has them.
    strengths: Vec<f64>,
    distances: Vec<f64>,
}

impl EdgeValues {
    fn new(network: &Network, roles: &Roles) -> Self {
        let numbers = |name: &str| {
            let column = Column { rows: Rows::Edges(network), name, is_chosen: true };
            Vec::from_iter(column.values().map(|value| value.and_then(number)))
        };
        // The layout has told of these repairs.
        let told = &mut Report::default();
        if let Some(name) = &roles.distance {
            let given = numbers(name);
            let repaired = links::distances(&given, told);
            let strengths = Vec::from_iter(repaired.iter().map(|distance| distance.recip()));
            let distances = given.iter().zip(repaired).map(|(given, usual)| given.unwrap_or(usual).max(0.0));
            return Self { weights: strengths.clone(), strengths, distances: distances.collect() };
        }
        let Some(name) = &roles.edge_weight else { return Self::default() };
        let mut given = numbers(name);
        if strength::names_a_correlation(name) {
            given.iter_mut().flatten().for_each(|weight| *weight = weight.abs());
        }
        let weights = given.iter().map(|weight| links::bounded(weight.unwrap_or(1.0))).collect();
        Self { weights, strengths: links::strengths(&given, told), distances: Vec::new() }
    }

    fn way(&self, edges: impl Iterator<Item = usize>) -> Way {
        let (mut way, mut strength) = (Way::default(), 0.0);
        for edge in edges {
            way.edges += 1;
            way.weight += self.weights.get(edge).unwrap_or(&1.0);
            strength += self.strengths.get(edge).unwrap_or(&1.0);
            way.length =
                self.distances.get(edge).map_or(1.0 / strength, |distance| way.length.min(*distance));
        }
        way
    }
}

/// A network's edges by their ends, with their weights and distances. The edges between two nodes are a pair, and pairs
/// are numbered in the order of [`Network::edges_by_ends`].
pub struct SortedEdges {
    order: Vec<u32>,
    /// Beside the `order`: whether the edge can be taken from each node of its pair.
    exits: Vec<[bool; 2]>,
    /// For each pair its nodes, and where it starts in the `order`. One more start is the end.
    nodes: Vec<[u32; 2]>,
    starts: Vec<u32>,
    values: EdgeValues,
}

impl SortedEdges {
    /// The `roles` are those of a report.
    pub fn new(network: &Network, roles: &Roles) -> Self {
        let (by_ends, values) = (network.edges_by_ends(), EdgeValues::new(network, roles));
        let (mut order, mut exits, mut nodes, mut starts) = (Vec::new(), Vec::new(), Vec::new(), vec![0]);
        for repeats in network.repeats(&by_ends) {
            let (first, start) = (&network.edges[repeats[0] as usize], order.len());
            let ends = [first.source, first.target];
            order.extend_from_slice(repeats);
            // Sums must not depend on the order of the rows.
            if !values.weights.is_empty() && repeats.len() > 1 {
                order[start..].stable_sort_by_key(|&edge| values.weights[edge as usize].to_bits());
            }
            exits.extend(order[start..].iter().map(|&edge| {
                let edge = &network.edges[edge as usize];
                let is_two_way = !network.directed || edge.attributes.is_true("undirected");
                ends.map(|end| is_two_way || edge.source == end)
            }));
            nodes.push(ends);
            starts.push(order.len() as u32);
        }
        Self { order, exits, nodes, starts, values }
    }

    /// The nodes of each pair.
    pub fn pairs(&self) -> &[[u32; 2]] {
        &self.nodes
    }

    pub fn weight(&self, edge: usize) -> f64 {
        self.values.weights.get(edge).copied().unwrap_or(1.0)
    }

    /// All of a pair, or those that can be taken `from` one of its nodes.
    pub fn edges(&self, pair: usize, from: Option<u32>) -> impl Iterator<Item = usize> + Clone + use<'_> {
        let side = from.map(|node| usize::from(node != self.nodes[pair][0]));
        let positions = self.starts[pair] as usize..self.starts[pair + 1] as usize;
        positions
            .filter(move |&at| side.is_none_or(|side| self.exits[at][side]))
            .map(|at| self.order[at] as usize)
    }

    /// The numbers of the pairs with an edge that it `keeps`, in order.
    pub fn kept<'a>(&'a self, keeps: impl Fn(usize) -> bool + 'a) -> impl Iterator<Item = usize> + 'a {
        let mut next = 0;
        std::iter::from_fn(move || {
            let start = self.starts[next] as usize;
            let found = (start + self.order[start..].iter().position(|&edge| keeps(edge as usize))?) as u32;
            next += self.starts[next..].iter().position(|&start| start > found)?;
            Some(next - 1)
        })
    }

    /// For each of those, by its number.
    pub fn connections<'a>(
        &'a self,
        keeps: impl Fn(usize) -> bool + Copy + 'a,
    ) -> impl Iterator<Item = (usize, Connection)> + 'a {
        self.kept(keeps).map(move |pair| {
            let way = |from| self.values.way(self.edges(pair, from).filter(|&edge| keeps(edge)));
            let (nodes, all) = (self.nodes[pair], way(None));
            let is_alone = self.starts[pair + 1] - self.starts[pair] == 1;
            let ways = match is_alone {
                true => self.exits[self.starts[pair] as usize]
                    .map(|exits| if exits { all } else { Way::default() }),
                false => nodes.map(|node| way(Some(node))),
            };
            (pair, Connection { nodes, all, ways })
        })
    }
}
