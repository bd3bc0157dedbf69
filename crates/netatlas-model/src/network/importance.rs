use super::{Canonical, Facts};

/// Which nodes matter most, in the canonical order.
pub struct Importance {
    /// As given, or else the strengths.
    pub weights: Vec<f64>,
    /// The sum of the weights of each node's links.
    pub strengths: Vec<f64>,
    /// All nodes, the most important first.
    pub ranking: Vec<u32>,
}

impl Importance {
    /// By given weight, then by the strength of a node's links, then by that of its neighbours'.
    pub fn new(facts: &Facts, canonical: &Canonical) -> Self {
        let graph = &canonical.graph;
        let (given, strengths) = (canonical.sorted(&facts.weights), graph.strengths(&canonical.weights));
        let key = |node: usize| {
            let given = given.get(node).copied().flatten().unwrap_or(f64::NEG_INFINITY);
            let around = graph.arcs(node).iter().map(|arc| strengths[arc.to as usize]).sum();
            // Among equals, as in a grid, a fixed shuffle spreads the towns over the whole map.
            [given, strengths[node], around, fastrand::Rng::with_seed(node as u64).f64()]
        };
        let mut keys: Vec<([f64; 4], u32)> = (0..graph.len()).map(|node| (key(node), node as u32)).collect();
        keys.sort_by(|a, b| b.0.partial_cmp(&a.0).unwrap_or(std::cmp::Ordering::Equal));
        let weights = if given.is_empty() {
            strengths.clone()
        } else {
            given.iter().map(|weight| weight.unwrap_or(0.0)).collect()
        };
        Self { weights, strengths, ranking: keys.into_iter().map(|(_, node)| node).collect() }
    }
}
