//! Everyday concepts from WordNet, and how they relate.

mod concepts;
mod database;
mod suitable;

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;
use serde_json::json;

use super::sample::{Edge, Node, Sample};
use concepts::Concept;
use database::{Database, Offset};

/// Pointer symbols besides the hypernyms, with a name and a weight. Places belong by where they lie more
/// than by what they are, so parts outweigh kinds.
const RELATIONS: [(&str, &str, u32); 5] = [
    ("#p", "part of", 10),
    ("#m", "member of", 6),
    ("%s", "made of", 4),
    (";c", "topic", 3),
    ("!", "opposite", 3),
];
const KIND_WEIGHT: u32 = 8;
const INSTANCE_WEIGHT: u32 = 3;

/// The share of its kinds' and parts' weight that a concept takes on, so that `bird` outranks `hen`.
const INHERITED: f64 = 0.3;

pub fn sample() -> Result<Sample> {
    let database = Database::load()?;
    let concepts = concepts::choose(&database);
    let edges = edges(&database, &concepts);
    let node = |(concept, weight): (&Concept, f64)| Node {
        id: concept.synset.words[0].replace('_', " "),
        weight: weight.ceil() as u32,
        facts: vec![("type", concept.subject.into())],
    };
    let nodes = concepts.iter().zip(weights(&concepts, &edges)).map(node).collect();
    let about = json!({
        "name": "Everyday things",
        "credit": "Derived from WordNet 3.0, Princeton University",
        "licence": database.licence,
    });
    Ok(Sample::new(about, nodes, edges))
}

fn edges(database: &Database, concepts: &[Concept]) -> Vec<Edge> {
    let indexes: HashMap<Offset, usize> =
        concepts.iter().map(|concept| concept.synset.offset).zip(0..).collect();
    let is_unambiguous =
        |&(concept, _): &(&Concept, usize)| concepts::dominance(database, concept.synset) > 0.7;
    let by_word: HashMap<&str, usize> = concepts
        .iter()
        .zip(0..)
        .filter(is_unambiguous)
        .map(|(concept, index)| (&*concept.synset.words[0], index))
        .collect();

    // By their ends in order: two concepts are joined once, by their strongest relation.
    let mut edges = BTreeMap::<_, Edge>::new();
    for (source, concept) in concepts.iter().enumerate() {
        let mut join = |target: usize, relation, weight| {
            let ends = (source.min(target), source.max(target));
            let is_stronger = source != target && edges.get(&ends).is_none_or(|edge| edge.weight < weight);
            if is_stronger {
                edges.insert(ends, Edge { source, target, weight, relation });
            }
            is_stronger
        };

        for (symbol, relation, weight) in [("@", "kind of", KIND_WEIGHT), ("@i", "is a", INSTANCE_WEIGHT)] {
            for parent in concept.synset.related(symbol) {
                if let Some(target) = nearest_chosen(database, parent, &indexes) {
                    join(target, relation, weight);
                }
            }
        }
        for (symbol, relation, weight) in RELATIONS {
            for target in concept.synset.related(symbol).filter_map(|offset| indexes.get(&offset)) {
                join(*target, relation, weight);
            }
        }
        let terms = concepts::terms(&concept.synset.definition);
        // One weak edge to a concept that the definition names: these are the map's back roads.
        for &target in terms.iter().filter_map(|term| by_word.get(&**term)) {
            let weight = if concepts[target].subject == concept.subject { 2 } else { 1 };
            if join(target, "defined by", weight) {
                break;
            }
        }
    }
    edges.into_values().collect()
}

/// The concept itself if it is in the sample, or else its nearest hypernym that is.
fn nearest_chosen(database: &Database, offset: Offset, indexes: &HashMap<Offset, usize>) -> Option<usize> {
    let mut generation = vec![offset];
    while !generation.is_empty() {
        if let Some(&index) = generation.iter().find_map(|offset| indexes.get(offset)) {
            return Some(index);
        }
        generation = generation.iter().flat_map(|&offset| database.synset(offset).hypernyms()).collect();
    }
    None
}

/// Familiarity, with a share of what lies below. Each subject's scale is evened out, or the corpus's
/// `day`, `year` and `man` would leave no animal or food among the top labels.
fn weights(concepts: &[Concept], edges: &[Edge]) -> Vec<f64> {
    let mut totals = HashMap::<&str, (f64, f64)>::new();
    for concept in concepts {
        let (sum, count) = totals.entry(concept.subject).or_default();
        (*sum, *count) = (*sum + concept.familiarity, *count + 1.0);
    }
    let relative = |concept: &Concept| {
        let (sum, count) = totals[concept.subject];
        10.0 * concept.familiarity * count / sum
    };
    let own: Vec<f64> = concepts.iter().map(relative).collect();

    let mut below = vec![0.0; own.len()];
    for edge in edges.iter().filter(|edge| edge.weight >= KIND_WEIGHT) {
        below[edge.target] += INHERITED * own[edge.source];
    }
    // Capped, since `placental` has many familiar kinds and is still not familiar.
    own.iter().zip(below).map(|(&own, below)| own + f64::min(below, 2.0 * own)).collect()
}
