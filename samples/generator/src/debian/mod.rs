//! The best-known Debian packages, and the most telling of the relations between them.

mod index;
mod renown;

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use serde_json::json;

use super::sample::{Edge, Node, Sample};
use index::Package;
use renown::Kind;

const PACKAGES: usize = 5050;

/// As many as fit in the file, with room for longer names in a later index.
const EDGES: usize = 7200;

pub fn sample() -> Result<Sample> {
    let dump = index::dump()?;
    let packages = index::parse(&dump);
    let renown = renown::renown(&packages);
    let chosen = choose(&renown);

    let node = |&index: &usize| {
        let package = &packages[index];
        let kind = Kind::of(package).map(|kind| ("type", kind.name().into()));
        Node {
            id: package.name.into(),
            weight: (10.0 * renown[index]).ceil().max(1.0) as u32,
            facts: kind.into_iter().chain([("section", package.section.into())]).collect(),
        }
    };
    let about =
        json!({"name": "Debian packages", "credit": "Derived from the Debian project's package index"});
    let edges = strongest(edges(&packages, &chosen), chosen.len());
    Ok(Sample::new(about, chosen.iter().map(node).collect(), edges))
}

/// The most renowned packages, in order of name.
fn choose(renown: &[f64]) -> Vec<usize> {
    let mut chosen: Vec<usize> = (0..renown.len()).filter(|&index| renown[index] > 0.0).collect();
    chosen.sort_by(|&a, &b| renown[b].total_cmp(&renown[a]));
    chosen.truncate(PACKAGES);
    chosen.sort_unstable();
    chosen
}

/// Nearly everything depends on libc6, which says nothing. An edge is strong when its ends keep the
/// same company: its weight follows the cosine between their neighbourhoods.
fn edges(packages: &[Package], chosen: &[usize]) -> Vec<Edge> {
    let indexes: HashMap<usize, usize> = chosen.iter().copied().zip(0..).collect();
    let mut neighbours: Vec<BTreeSet<usize>> = (0..packages.len()).map(|index| [index].into()).collect();
    for (source, package) in packages.iter().enumerate() {
        for &(target, _) in &package.relations {
            neighbours[source].insert(target);
            neighbours[target].insert(source);
        }
    }

    let mut joined = BTreeSet::new();
    let mut edges = Vec::new();
    for (source, &from) in chosen.iter().enumerate() {
        for &(to, relation) in &packages[from].relations {
            let Some(&target) = indexes.get(&to) else { continue };
            if source != target && joined.insert((source.min(target), source.max(target))) {
                let shared = neighbours[from].intersection(&neighbours[to]).count() as f64;
                let cosine = shared / (neighbours[from].len() as f64 * neighbours[to].len() as f64).sqrt();
                let kinship = if packages[from].section == packages[to].section { 1.0 } else { 0.6 };
                edges.push(Edge {
                    source,
                    target,
                    weight: (99.0 * cosine * kinship).ceil() as u32,
                    relation,
                });
            }
        }
    }
    edges
}

/// A maximum spanning forest, so that nothing comes loose, and then the strongest of the other edges.
fn strongest(mut edges: Vec<Edge>, node_count: usize) -> Vec<Edge> {
    edges.sort_by_key(|edge| Reverse(edge.weight));
    let mut parents: Vec<usize> = (0..node_count).collect();
    let joins_two_trees = |edge: &Edge| {
        let [a, b] = [edge.source, edge.target].map(|mut node| {
            while parents[node] != node {
                parents[node] = parents[parents[node]];
                node = parents[node];
            }
            node
        });
        parents[a] = b;
        a != b
    };
    let (mut kept, others): (Vec<_>, Vec<_>) = edges.into_iter().partition(joins_two_trees);
    kept.extend(others.into_iter().take(EDGES.saturating_sub(kept.len())));
    kept.sort_by_key(|edge| (edge.source, edge.target));
    kept
}
