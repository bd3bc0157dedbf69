//! Holds every measure, route and sum against plain arithmetic on the matrix of the edges that match.

use netatlas::{Direction, Map, Measure, NodeMeasure, RouteOptions, Via};
use netatlas_model::query::{self, Describer};
use proptest::prelude::*;
use serde_json::json;

use crate::common::{Draft, seeded};

type Matrix = Vec<Vec<f64>>;

/// A directed multigraph with loops. Its edges have signed ratings or distances, and half of all else is in team 0.
fn draft(nodes: usize, edges: usize, seed: u64, amount: &str) -> Draft {
    let mut rng = fastrand::Rng::with_seed(seed);
    let amounts: &[i32] = if amount == "distance" { &[1, 2, 3, 5] } else { &[-10, -1, 1, 2, 3, 10] };
    let mut draft = Draft::random(nodes, edges, seed)
        .with_edge(amount, |_| amounts[rng.usize(..amounts.len())])
        .with_edge("month", |edge| edge % 3)
        .with_node("team", |node| node % 2);
    draft.directed = true;
    draft
}

/// The network that a map's numbers must be of.
struct Truth {
    /// The nodes within it.
    nodes: Vec<usize>,
    /// From each node to each: the number of edges, the sum of their weights, and the least distance.
    counts: Matrix,
    weights: Matrix,
    lengths: Matrix,
}

impl Truth {
    fn new(draft: &Draft, by_month: bool, by_team: bool) -> Self {
        let count = draft.nodes.len();
        let [mut counts, mut weights, mut lengths] =
            [0.0, 0.0, f64::INFINITY].map(|start| vec![vec![start; count]; count]);
        let is_in_team = |node: usize| !by_team || node.is_multiple_of(2);
        for edge in draft.edges.iter().filter(|edge| !by_month || edge["month"] != 2) {
            let [a, b] = ["source", "target"].map(|end| edge[end].as_str().unwrap().parse().unwrap());
            if is_in_team(a) && is_in_team(b) {
                let distance = edge["distance"].as_f64();
                counts[a][b] += 1.0;
                weights[a][b] += distance.map_or_else(|| edge["weight"].as_f64().unwrap(), f64::recip);
                lengths[a][b] = lengths[a][b].min(distance.unwrap_or(1.0));
            }
        }
        let is_linked = |a: usize| (0..count).any(|b| counts[a][b] + counts[b][a] > 0.0);
        let nodes = (0..count).filter(|&node| is_in_team(node) && (!by_month || is_linked(node))).collect();
        Self { nodes, counts, weights, lengths }
    }

    fn sum(&self, term: impl Fn(usize) -> f64) -> f64 {
        self.nodes.iter().map(|&node| term(node)).sum()
    }

    fn has(&self, from: usize, to: usize) -> f64 {
        self.counts[from][to].min(1.0)
    }

    /// The lengths of the shortest paths, by Floyd and Warshall, and how many there are.
    fn paths(&self, length: impl Fn(usize, usize) -> f64) -> [Matrix; 2] {
        let all = || 0..self.counts.len();
        let mut distances: Matrix = all().map(|a| all().map(|b| length(a, b)).collect()).collect();
        let mut ways = vec![vec![1.0; all().len()]; all().len()];
        for (via, a, b) in all().flat_map(|via| all().flat_map(move |a| all().map(move |b| (via, a, b)))) {
            let (distance, more) = (distances[a][via] + distances[via][b], ways[a][via] * ways[via][b]);
            if via != a && via != b && distance <= distances[a][b] {
                ways[a][b] = more + if distance == distances[a][b] { ways[a][b] } else { 0.0 };
                distances[a][b] = distance;
            }
        }
        all().for_each(|node| distances[node][node] = 0.0);
        [distances, ways]
    }

    /// What a node's value must be. One that is defined by an equation is worked out from the `values` of the others.
    fn expected(&self, measure: NodeMeasure, v: usize, values: &[f64], regions: &[u32]) -> f64 {
        use NodeMeasure::*;
        let (others, positive) =
            (self.nodes.len() as f64 - 1.0, |a: usize, b: usize| self.weights[a][b].max(0.0));
        let ratio = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 0.0 };
        let both = |a: usize, b: usize| if a == b { 0.0 } else { self.has(a, b) + self.has(b, a) };
        match measure {
            InDegree => self.sum(|u| self.has(u, v)),
            OutDegree => self.sum(|u| self.has(v, u)),
            Degree => self.sum(|u| self.has(u, v) + self.has(v, u)),
            InStrength => self.sum(|u| self.weights[u][v]),
            OutStrength => self.sum(|u| self.weights[v][u]),
            Strength => self.sum(|u| self.weights[u][v] + self.weights[v][u]),
            Pagerank => {
                let share = |u| match self.sum(|w| positive(u, w)) {
                    0.0 => 1.0 / (others + 1.0),
                    total => positive(u, v) / total,
                };
                0.15 / (others + 1.0) + 0.85 * self.sum(|u| values[u] * share(u))
            }
            Eigenvector => {
                let image = |v| self.sum(|u| values[u] * positive(u, v));
                let length = self.sum(|w| image(w).powi(2)).sqrt();
                if length < 1e-6 { values[v] } else { image(v) / length }
            }
            Closeness => {
                let [distances, _] = self.paths(|a, b| self.lengths[a][b]);
                let reaching = self.nodes.iter().filter(|&&u| u != v && distances[u][v].is_finite());
                let (count, total) =
                    (reaching.clone().count() as f64, reaching.map(|&u| distances[u][v]).sum());
                ratio(count, total) * ratio(count, others)
            }
            Betweenness => {
                let [distances, ways] = self.paths(|a, b| self.lengths[a][b]);
                let share = |s: usize, t: usize| {
                    let is_on =
                        distances[s][t].is_finite() && distances[s][v] + distances[v][t] == distances[s][t];
                    if is_on && s != v && t != v && s != t {
                        ways[s][v] * ways[v][t] / ways[s][t]
                    } else {
                        0.0
                    }
                };
                ratio(self.sum(|s| self.sum(|t| share(s, t))), others * (others - 1.0))
            }
            Core => {
                let is_in_core = |k: &u32| {
                    let mut core = self.nodes.clone();
                    for _ in &self.nodes {
                        let before = core.clone();
                        core.retain(|&a| before.iter().map(|&b| both(a, b)).sum::<f64>() >= f64::from(*k));
                    }
                    core.contains(&v)
                };
                (1..).take_while(is_in_core).count() as f64
            }
            Clustering => {
                let (degree, mutual) = (self.sum(|u| both(v, u)), self.sum(|u| (both(v, u) / 2.0).floor()));
                let triangles = self.sum(|a| self.sum(|b| both(v, a) * both(a, b) * both(b, v)));
                ratio(triangles, 2.0 * (degree * (degree - 1.0) - 2.0 * mutual))
            }
            Component => {
                let [distances, _] = self.paths(|a, b| both(a, b).recip());
                let size = |a: usize| self.sum(|b| f64::from(distances[a][b].is_finite()));
                let is_in_order = |&u: &usize| {
                    (values[u] == values[v]) == distances[u][v].is_finite()
                        && (size(u) <= size(v) || values[u] < values[v])
                };
                assert!(self.nodes.iter().all(is_in_order));
                1.0 + self.sum(|u| f64::from(values[u] < values[v]) / size(u))
            }
            Bridging => {
                let link = |u| if u == v { 0.0 } else { positive(u, v) + positive(v, u) };
                let share =
                    |u: usize| self.sum(|w| link(w) * f64::from(regions[w] == regions[u])) / self.sum(link);
                ratio(self.sum(|u| link(u) * (1.0 - share(u))), self.sum(link))
            }
            other => panic!("{other:?} has no check"),
        }
    }
}

fn is_close(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-6 * b.abs().max(1.0)
}

fn filtered(draft: &Draft, by_month: bool, by_team: bool, measure_matches: bool) -> Map {
    let map = draft.map_with(|options| options.measure = NodeMeasure::ALL.into());
    let [links, nodes] = [by_month.then_some("month < 2"), by_team.then_some("team = 0")].map(Vec::from_iter);
    let presentation = json!({ "where_link": links, "where": nodes, "measure_matches": measure_matches });
    map.present(serde_json::from_value(presentation).unwrap(), |_| {}).unwrap()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_measure_is_of_the_edges_that_match(
        nodes in 3..14_usize, edges in 4..50_usize, seed: u64, amount in "weight|distance",
        [by_month, by_team, measure_matches]: [bool; 3],
    ) {
        let draft = draft(nodes, edges, seed, &amount);
        let map = filtered(&draft, by_month, by_team, measure_matches);
        let truth = Truth::new(&draft, by_month, by_team && measure_matches);
        let regions = Vec::from_iter(map.places().iter().map(|place| place.region));
        for measure in NodeMeasure::ALL {
            let name = measure.name();
            let value = |node| map.attributes(node as u32).get(&name)?.as_f64();
            let values = Vec::from_iter((0..nodes).map(|node| value(node).unwrap_or(f64::NAN)));
            prop_assert_eq!(&Vec::from_iter((0..nodes).filter(|&node| value(node).is_some())), &truth.nodes);
            let is_exact = |node: usize| !map.attributes(node as u32).is_true(&format!("{name}_is_estimate"));
            for &node in truth.nodes.iter().filter(|&&node| is_exact(node)) {
                let expected = truth.expected(measure, node, &values, &regions);
                prop_assert!(is_close(values[node], expected), "{name} of {node}: {}, not {expected}", values[node]);
            }
        }
    }

    #[test]
    fn routes_are_the_shortest_along_the_edges_that_match(
        nodes in 3..14_usize, edges in 4..40_usize, seed: u64, [by_month, directed, by_hops]: [bool; 3],
    ) {
        let draft = draft(nodes, edges, seed, "distance");
        let (map, truth) = (filtered(&draft, by_month, false, false), Truth::new(&draft, by_month, false));
        let length = |a: usize, b: usize| truth.lengths[a][b].min(if directed { f64::INFINITY } else { truth.lengths[b][a] });
        let per_hop = if by_hops { 1000.0 } else { 0.0 };
        let [distances, _] = truth.paths(|a, b| per_hop + length(a, b));
        let mut options = RouteOptions::default();
        (options.directed, options.by) = (directed, if by_hops { Measure::Hops } else { Measure::Cost });
        for (from, to, via) in (0..3 * nodes * nodes).map(|at| (at / 3 / nodes, at / 3 % nodes, at % 3)) {
            options.via = [Via::Graph, Via::Tree, Via::Top][via];
            let route = map.route(from as u32, to as u32, options);
            let total = route.as_ref().map_or(f64::INFINITY, |route| route.cost + per_hop * route.links.len() as f64);
            prop_assert!(total == distances[from][to] || (options.via != Via::Graph && total > distances[from][to]));
            let Some(mut route) = route else { continue };
            let steps = route.stops.windows(2).map(|step| length(step[0] as usize, step[1] as usize));
            prop_assert_eq!(steps.sum::<f64>(), route.cost);
            route.stops.sort_unstable();
            prop_assert!(route.stops.is_sorted_by(|a, b| a < b), "a stop is passed twice");
        }
    }

    #[test]
    fn neighbours_and_areas_sum_the_edges_that_match(
        nodes in 3..40_usize, edges in 4..90_usize, seed: u64, by_month: bool,
    ) {
        let draft = draft(nodes, edges, seed, "weight");
        let (map, truth) = (filtered(&draft, by_month, false, false), Truth::new(&draft, by_month, false));
        let between = |a: usize, b: usize| if a == b { 0.0 } else { truth.weights[a][b] + truth.weights[b][a] };
        for a in 0..nodes {
            let mut found = map.neighbours(a as u32);
            found.sort_by_key(|next| next.place);
            let found = found.iter().map(|next| (next.place as usize, next.weight, next.direction));
            let neighbour = |b: usize| match [truth.has(a, b), truth.has(b, a)] {
                [0.0, 0.0] => None,
                [_, 0.0] => Some((b, between(a, b), Direction::Out)),
                [0.0, _] => Some((b, between(a, b), Direction::In)),
                _ => Some((b, between(a, b), Direction::Both)),
            };
            prop_assert_eq!(Vec::from_iter(found), Vec::from_iter((0..nodes).filter(|&b| b != a).filter_map(neighbour)));
            let own_loop = (truth.has(a, a) > 0.0).then_some(truth.weights[a][a]);
            prop_assert_eq!(query::loop_at(map.model(), a as u32), own_loop);
        }
        for region in 0..map.regions().len() as u32 {
            let is_in = |node: usize| f64::from(map.places()[node].region == region);
            let details = serde_json::to_value(Describer::of(map.model()).details(region, 99, 99)).unwrap();
            // These are for shares, in which a negative link counts by its size.
            let inner = truth.sum(|a| truth.sum(|b| is_in(a) * is_in(b) * between(a, b).abs() * f64::from(a != b))) / 2.0
                + truth.sum(|a| is_in(a) * truth.weights[a][a].abs());
            let outer = truth.sum(|a| truth.sum(|b| is_in(a) * (1.0 - is_in(b)) * between(a, b).abs()));
            prop_assert_eq!([&details["innerWeight"], &details["outerWeight"]], [inner, outer]);
            prop_assert_eq!(map.areas()[region as usize].size as f64, truth.sum(is_in));
        }
    }
}
