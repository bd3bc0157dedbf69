//! Which nodes are unimportant, and which must stay whole.

use netatlas_model::{
    Error, Network, Options, Result,
    network::{Facts, Graph},
};

/// By default a go-between is unimportant above this degree, and above so many times the usual one.
const LEAST_LIMIT: usize = 10;
const TIMES_USUAL: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NodeKind {
    /// A copy for each of its clusters.
    Important,
    /// A copy for each of its edges.
    Unimportant,
    /// An important node of the side that the clusters are made of, such as a reaction or a recipe. It
    /// means nothing without its neighbours, so no degree makes it unimportant.
    Principal,
}

pub fn kinds(network: &Network, facts: &Facts, graph: &Graph, options: &Options) -> Result<Vec<NodeKind>> {
    let degree = |node: usize| graph.arcs(node).len();
    let is_principal = principals(network, facts, graph);
    let is_marked = |&node: &usize| {
        options.duplicate_above != Some(0) && network.nodes[node].attributes.is_true("unimportant")
    };
    let marked: Vec<usize> = (0..graph.len()).filter(is_marked).collect();
    let limit = match (options.duplicate_above, &is_principal) {
        (Some(0), _) | (None, None) => usize::MAX,
        (Some(limit), _) => limit as usize,
        // Whoever marked them knew better than a degree can tell.
        (None, _) if !marked.is_empty() => usize::MAX,
        (None, Some(is_principal)) => {
            let mut degrees: Vec<_> =
                (0..graph.len()).filter(|&node| !is_principal[node]).map(degree).collect();
            degrees.sort_unstable();
            (TIMES_USUAL * degrees[degrees.len() / 2]).max(LEAST_LIMIT)
        }
    };
    let kind = |node: usize| match &is_principal {
        Some(is_principal) if is_principal[node] => NodeKind::Principal,
        _ if degree(node) > limit => NodeKind::Unimportant,
        _ => NodeKind::Important,
    };
    let mut kinds: Vec<_> = (0..graph.len()).map(kind).collect();
    for node in facts.nodes_named(network, &options.unimportant)?.into_iter().chain(marked) {
        kinds[node] = NodeKind::Unimportant;
    }
    if options.hide_unimportant && kinds.iter().all(|&kind| kind == NodeKind::Unimportant) {
        return Err(Error::new("all nodes are unimportant, so hiding them would leave no map"));
    }
    Ok(kinds)
}

/// In a network with two sides, by type or by having a cluster: the reactions, or else the side with one cluster for
/// each node. If that does not tell, it is the side without the largest hub.
fn principals(network: &Network, facts: &Facts, graph: &Graph) -> Option<Vec<bool>> {
    let cluster_count =
        |node: usize| facts.clusters.as_ref().map_or(0, |clusters| clusters.of_node[node].len());
    let by_type = facts
        .report
        .roles
        .kind
        .as_ref()
        .and_then(|role| two_sides(graph, |node| network.nodes[node].attributes.get(role)));
    let is_first = by_type.or_else(|| two_sides(graph, |node| cluster_count(node) > 0))?;
    let merit = |side: bool| {
        let nodes = (0..graph.len()).filter(|&node| is_first[node] == side);
        let with_one = nodes.clone().filter(|&node| cluster_count(node) == 1).count();
        let hub = nodes.clone().map(|node| graph.arcs(node).len()).max();
        let are_reactions = nodes.clone().all(|node| network.is_reaction(node as u32));
        (are_reactions, with_one as f64 / nodes.count() as f64, std::cmp::Reverse(hub))
    };
    let side = merit(true) >= merit(false);
    Some(is_first.into_iter().map(|own| own == side).collect())
}

/// Whether each node has the first one's key, if there are two keys and every link joins them.
fn two_sides<Key: PartialEq>(graph: &Graph, key: impl Fn(usize) -> Key) -> Option<Vec<bool>> {
    let is_first: Vec<bool> = (0..graph.len()).map(|node| key(node) == key(0)).collect();
    let second = key(is_first.iter().position(|&is_first| !is_first)?);
    let fits = |node: usize| {
        (is_first[node] || key(node) == second)
            && graph.arcs(node).iter().all(|arc| is_first[arc.to as usize] != is_first[node])
    };
    (graph.link_count() > 0 && (0..graph.len()).all(fits)).then_some(is_first)
}
