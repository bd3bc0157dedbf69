//! The network that is laid out: without rows that are no edges, and if the user asks, with one kind of node alone or
//! only the strongest links.

use std::{collections::BTreeMap, sync::Arc};

use rustc_hash::FxHashSet;
use serde_json::Value;

use super::{Edge, Facts, Graph, Network, number, unordered};
use crate::{
    Error, Key, Note, Options, Result, Roles,
    message::{Literal, counted},
    phrase,
    sort::Sort,
};

/// The most nodes that are all linked because they are in one row, or share one neighbour. That makes half a million
/// edges.
pub const LARGEST_GROUP: usize = 1000;
/// A projection is refused once it has looked at so many pairs.
const MOST_PAIRS: usize = 50_000_000;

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
    let (mut shared, mut pairs, mut too_large) = (BTreeMap::<[u32; 2], u32>::new(), 0, 0);
    for other in (0..kinds.len()).filter(|&node| numbers[node].is_none()) {
        let members: Vec<u32> = graph.arcs(other).iter().filter_map(|arc| numbers[arc.to as usize]).collect();
        if members.len() > LARGEST_GROUP {
            too_large += 1;
            continue;
        }
        pairs += members.len() * members.len() / 2;
        if pairs > MOST_PAIRS {
            return Err(Error::new(format!(
                "the projection links more than the limit of {MOST_PAIRS} pairs"
            )));
        }
        for (index, &a) in members.iter().enumerate() {
            members[index + 1..].iter().for_each(|&b| *shared.entry([a.min(b), a.max(b)]).or_default() += 1);
        }
    }
    let weight = Arc::<str>::from("weight");
    let edge = |([source, target], count): ([u32; 2], u32)| Edge {
        source,
        target,
        attributes: [(weight.clone(), count.into())].into_iter().collect(),
    };
    let own = |edge: &&Edge| numbers[edge.source as usize].and(numbers[edge.target as usize]).is_some();
    let mut notes = network.notes.clone();
    notes.push(Note::new(format!(
        "projected onto the type {kind:?}: a link's weight is the number of neighbours that its ends share"
    )));
    notes.extend(counted(
        too_large,
        "node",
        format!("with more than the limit of {LARGEST_GROUP} neighbours: makes no links"),
    ));
    notes.extend(counted(network.edges.iter().filter(own).count(), "edge", "within that type: left out"));
    let (name, format, edges) =
        (network.name.clone(), network.format.clone(), shared.into_iter().map(edge).collect());
    Ok(Some(Network { name, format, nodes, edges, notes, ..Network::default() }))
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
