//! The clusters of each node: its own, or else its neighbours', or else its community.

use std::cmp::Reverse;

use netatlas_model::network::{Facts, Graph, Partition, Tally};

use super::kinds::NodeKind;

/// Each list has at least one cluster. The number after the last cluster stands for none.
pub fn memberships(
    facts: &Facts,
    graph: &Graph,
    kinds: &[NodeKind],
    communities: &Partition,
) -> Vec<Vec<u32>> {
    let is_important = |node: u32| kinds[node as usize] != NodeKind::Unimportant;
    let ends = facts.links.iter().map(|link| [link.source, link.target]).enumerate();
    let important =
        Graph::new(graph.len(), ends.filter(|(_, ends)| ends.iter().all(|&end| is_important(end))));
    let (mut clusters, count) = match &facts.clusters {
        Some(given) => (given.of_node.clone(), given.names.len()),
        None => (founders(communities, graph, &important, kinds), communities.count),
    };
    let is_stray = |&node: &usize| kinds[node] == NodeKind::Principal && clusters[node].is_empty();
    let strays: Vec<usize> = (0..graph.len()).filter(is_stray).collect();
    // Water says little about where a reaction belongs, so it is asked last.
    for graph in [&important, graph] {
        spread(graph, kinds, &mut clusters, &mut Tally::new(count));
    }
    clusters.iter_mut().filter(|own| own.is_empty()).for_each(|own| own.push(count as u32));
    // Such a principal, the biomass reaction for one, may draw on the whole network: its neighbours follow it.
    for stray in strays {
        let cluster = clusters[stray][0];
        for arc in important.arcs(stray) {
            let theirs = &mut clusters[arc.to as usize];
            theirs.extend((!theirs.contains(&cluster)).then_some(cluster));
        }
    }
    clusters
}

/// The nodes that start in their community. Where there are principals, the others are left to join them, and
/// so get copies. So is a node whose only neighbours are unimportant, of which the communities know nothing.
fn founders(communities: &Partition, graph: &Graph, important: &Graph, kinds: &[NodeKind]) -> Vec<Vec<u32>> {
    let founder =
        if kinds.contains(&NodeKind::Principal) { NodeKind::Principal } else { NodeKind::Important };
    let is_known = |node: usize| !important.arcs(node).is_empty() || graph.arcs(node).is_empty();
    let start = |node: usize| (kinds[node] == founder && is_known(node)).then_some(communities.part[node]);
    (0..graph.len()).map(|node| Vec::from_iter(start(node))).collect()
}

/// Outwards from the nodes that have clusters. A principal takes one cluster, and any other node as few
/// as will give it one in common with each neighbour.
fn spread(graph: &Graph, kinds: &[NodeKind], clusters: &mut [Vec<u32>], tally: &mut Tally) {
    let neighbours = |node: u32| graph.arcs(node as usize).iter().map(|arc| arc.to);
    let mut frontier: Vec<u32> =
        (0..graph.len() as u32).filter(|&node| !clusters[node as usize].is_empty()).collect();
    while !frontier.is_empty() {
        let reached = frontier.iter().flat_map(|&node| neighbours(node));
        frontier = reached.filter(|&node| clusters[node as usize].is_empty()).collect();
        frontier.sort_unstable();
        frontier.dedup();
        let join = |&node: &u32| {
            let lists = neighbours(node).map(|other| &clusters[other as usize][..]).collect();
            cover(lists, if kinds[node as usize] == NodeKind::Important { usize::MAX } else { 1 }, tally)
        };
        let joined: Vec<Vec<u32>> = frontier.iter().map(join).collect();
        frontier.iter().zip(joined).for_each(|(&node, own)| clusters[node as usize] = own);
    }
}

/// Greedy set cover: the cluster that is on the most lists, then on the most of the rest, and so on.
fn cover(mut lists: Vec<&[u32]>, most: usize, tally: &mut Tally) -> Vec<u32> {
    let mut chosen = Vec::new();
    while chosen.len() < most {
        tally.clear();
        lists.iter().copied().flatten().for_each(|&cluster| tally.add(cluster, 1.0));
        let Some((best, _)) = tally.iter().min_by_key(|&(_, count)| Reverse(count as usize)) else { break };
        lists.retain(|list| !list.contains(&best));
        chosen.push(best);
    }
    chosen
}
