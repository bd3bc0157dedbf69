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

/// A network's edges by their ends, with their weights and distances.
pub struct SortedEdges {
    order: Vec<u32>,
    values: EdgeValues,
}

impl SortedEdges {
    /// The `roles` are those of a report.
    pub fn new(network: &Network, roles: &Roles) -> Self {
        Self { order: network.edges_by_ends(), values: EdgeValues::new(network, roles) }
    }

    /// One for each pair of nodes with an edge that it `keeps`, in the order of [`Network::edges_by_ends`].
    pub fn connections(&self, network: &Network, keeps: impl Fn(usize) -> bool) -> Vec<Connection> {
        let (values, order) =
            (&self.values, Vec::from_iter(self.order.iter().copied().filter(|&edge| keeps(edge as usize))));
        let mut edges = Vec::new();
        let connection = |repeats: &[u32]| {
            let first = &network.edges[repeats[0] as usize];
            let nodes = [first.source, first.target];
            // Sums must not depend on the order of the rows.
            edges.clear();
            edges.extend(repeats.iter().map(|&edge| edge as usize));
            edges.stable_sort_by_key(|&edge| values.weights.get(edge).map(|weight| weight.to_bits()));
            let all = values.way(edges.iter().copied());
            let from = |node: u32| {
                let leaves = |edge: &usize| {
                    network.edges[*edge].source == node
                        || network.edges[*edge].attributes.is_true("undirected")
                };
                values.way(edges.iter().copied().filter(leaves))
            };
            Connection { nodes, all, ways: if network.directed { nodes.map(from) } else { [all; 2] } }
        };
        network.repeats(&order).map(connection).collect()
    }
}
