//! The network that is laid out: without rows that are no edges, and if the user asks, with one kind of node alone or
//! only the strongest links.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;

use super::{Attributes, Edge, Facts, Graph, Network, number, unordered};
use crate::{
    Error, Key, Note, Options, Result, Roles,
    message::{Literal, counted},
    phrase,
    sort::Sort,
};

/// The most nodes that are all linked because they are in one row, or share one neighbour. That makes half a million
/// edges.
pub const LARGEST_GROUP: usize = 1000;
/// The edges that a file does not list, but that follow from its groups. So many can be laid out within 4 GB.
const IMPLIED_EDGES: usize = if cfg!(target_arch = "wasm32") { 4_000_000 } else { 16_000_000 };

/// Refuses a count of such edges that is past the limit.
pub fn check_implied_edges(count: usize) -> Result<()> {
    let cause =
        || format!("the groups make more than the limit of {} million edges", IMPLIED_EDGES / 1_000_000);
    if count > IMPLIED_EDGES { Err(Error::too_large(cause())) } else { Ok(()) }
}

/// A network that already has the wanted form stays as it is, so a map can be built again with its own options.
pub fn reshaped(mut network: Arc<Network>, options: &Options) -> Result<Arc<Network>> {
    if network.is_edge_list || network.is_mirrored {
        network = without_idle_rows(network, &options.roles)?;
    }
    if let Some(kind) = &options.project {
        let roles = Roles { kind: options.roles.kind.clone(), ..options.roles.of_links() };
        let facts = Facts::new(&network, &roles)?;
        let projection = projected(&network, &facts, kind).map_err(|error| error.in_file(&network.name))?;
        network = projection.map_or(network, Arc::new);
    }
    if let Some(count) = options.strongest {
        if count == 0 {
            return Err(
                Error::new("each node must keep at least 1 of its strongest links").see([Key::Strongest])
            );
        }
        let facts = Facts::new(&network, &options.roles.of_links())?;
        keep_strongest(Arc::make_mut(&mut network), &facts, count as usize);
    }
    Ok(network)
}

/// Leaves out the rows of a table that stand for no edge of their own: mirror images, and flows of zero. Among weights of
/// both signs, as in ratings, zero is a value like any other.
fn without_idle_rows(mut network: Arc<Network>, roles: &Roles) -> Result<Arc<Network>> {
    let is_zero = |value: &Value| number(value) == Some(0.0);
    let has_zeros = network.edges.iter().any(|edge| edge.attributes.iter().any(|(_, value)| is_zero(value)));
    let facts = (network.is_edge_list && has_zeros).then(|| Facts::new(&network, &roles.of_links()));
    let name = facts.transpose()?.and_then(|facts| facts.report.roles.edge_weight).unwrap_or_default();
    let weight = |edge: &Edge| edge.attributes.get(&name).and_then(number);
    let weights = || network.edges.iter().filter_map(weight);
    let has_empty_flows = weights().any(|weight| weight == 0.0) && weights().all(|weight| weight >= 0.0);
    if !has_empty_flows && !network.is_mirrored {
        return Ok(network);
    }
    let Network { edges, notes, is_mirrored, .. } = Arc::make_mut(&mut network);
    if std::mem::take(is_mirrored) {
        let mut seen = FxHashSet::default();
        edges.retain(|edge| edge.source == edge.target || seen.insert(unordered(edge.source, edge.target)));
    }
    let before = edges.len();
    edges.retain(|edge| !has_empty_flows || weight(edge) != Some(0.0));
    notes.extend(counted(before - edges.len(), "row", format!("whose {name:?} is zero: taken as no link")));
    Ok(network)
}

fn projected(network: &Network, facts: &Facts, kind: &str) -> Result<Option<Network>> {
    let role = facts.report.roles.kind.as_deref();
    let role = role.ok_or_else(|| {
        let remedies = [phrase![Key::Type], phrase![Key::TwoMode.set_to(Literal::Switch(true))]];
        Error::new("only nodes with types can be projected").see(remedies)
    })?;
    let kinds: Vec<_> =
        network.nodes.iter().map(|node| node.attributes.text(role).unwrap_or_default()).collect();
    let (mut numbers, mut nodes) = (vec![None; kinds.len()], Vec::new());
    for node in (0..kinds.len()).filter(|&node| kinds[node].eq_ignore_ascii_case(kind)) {
        numbers[node] = Some(nodes.len() as u32);
        nodes.push(network.nodes[node].clone());
    }
    if nodes.is_empty() {
        let mut seen = FxHashSet::default();
        let known: Vec<&str> =
            kinds.iter().map(|kind| &**kind).filter(|kind| seen.insert(*kind)).take(10).collect();
        return Err(Error::new(format!("no node has the type {kind:?} (they have: {})", known.join(", "))));
    } else if nodes.len() == kinds.len() {
        return Ok(None);
    }

    let graph = Graph::of_links(kinds.len(), &facts.links);
    let members =
        |other: usize| Vec::from_iter(graph.arcs(other).iter().filter_map(|arc| numbers[arc.to as usize]));
    let groups = (0..kinds.len()).filter(|&node| numbers[node].is_none()).map(members);
    let (groups, too_large): (Vec<_>, Vec<_>) = groups.partition(|members| members.len() <= LARGEST_GROUP);
    let edges = among_members(&groups, nodes.len())?;
    let own = |edge: &&Edge| numbers[edge.source as usize].and(numbers[edge.target as usize]).is_some();
    let mut notes = network.notes.clone();
    notes.push(Note::new(format!(
        "projected onto the type {kind:?}: a link's weight is the number of neighbours that its ends share"
    )));
    notes.extend(counted(
        too_large.len(),
        "node",
        format!("with more than the limit of {LARGEST_GROUP} neighbours: makes no links"),
    ));
    notes.extend(counted(network.edges.iter().filter(own).count(), "edge", "within that type: left out"));
    let (name, format) = (network.name.clone(), network.format.clone());
    Ok(Some(Network { name, format, nodes, edges, notes, ..Network::default() }))
}

/// An edge for each two nodes that share any of the `groups`, whose `weight` is the number of those.
pub fn among_members(groups: &[Vec<u32>], node_count: usize) -> Result<Vec<Edge>> {
    let mut groups_of = vec![Vec::new(); node_count];
    for group in groups {
        group.iter().for_each(|&member| groups_of[member as usize].push(&group[..]));
    }
    let (mut edges, mut weights) = (Vec::new(), FxHashMap::default());
    let (mut shared, mut targets) = (vec![0_u32; node_count], Vec::new());
    for (source, groups) in (0..).zip(groups_of) {
        for &target in groups.into_iter().flatten().filter(|&&target| target > source) {
            targets.extend((shared[target as usize] == 0).then_some(target));
            shared[target as usize] += 1;
        }
        check_implied_edges(edges.len() + targets.len())?;
        targets.sort_unstable();
        for target in targets.drain(..) {
            let count = std::mem::take(&mut shared[target as usize]);
            let weight = || Attributes::from_iter([("weight".into(), count.into())]);
            edges.push(Edge {
                source,
                target,
                attributes: weights.entry(count).or_insert_with(weight).clone(),
            });
        }
    }
    Ok(edges)
}

/// Links as strong as a node's last one stay too, so that the order of the file does not matter.
fn keep_strongest(network: &mut Network, facts: &Facts, count: usize) {
    let mut weights = vec![Vec::new(); network.nodes.len()];
    for link in facts.links.iter().filter(|link| link.source != link.target) {
        [link.source, link.target].iter().for_each(|&end| weights[end as usize].push(link.weight));
    }
    let least = |mut weights: Vec<f64>| {
        weights.stable_sort_by(|a, b| b.total_cmp(a));
        weights.get(count - 1).copied().unwrap_or(0.0)
    };
    let least: Vec<f64> = weights.into_iter().map(least).collect();
    let weak = facts.links.iter().filter(|link| {
        link.source != link.target
            && link.weight < least[link.source as usize].min(least[link.target as usize])
    });
    let weak: FxHashSet<u64> = weak.map(|link| unordered(link.source, link.target)).collect();
    network.edges.retain(|edge| !weak.contains(&unordered(edge.source, edge.target)));
    network.notes.extend(counted(
        weak.len(),
        "link",
        format!("not among the {count} strongest at either end: left out"),
    ));
}
