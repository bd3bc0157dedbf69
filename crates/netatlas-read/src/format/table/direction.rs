//! Decides whether a table's edges have a direction, where the table does not say.

use netatlas_model::{
    Key, Network, Note,
    network::{Edge, number},
};

use super::{
    Table,
    named::pairs,
    words::{MUTUAL_ENDS, NUMBERED, USUAL_ENDS, Words},
};
use crate::Shape;

/// Pairs that are listed both ways speak for a direction from this share on. Fewer may be slips in an undirected list.
const LEAST_TWO_WAY: f64 = 0.02;
/// So many pairs hardly have their ends in order by chance.
const LEAST_IN_ORDER: usize = 10;

/// What the names of the two ends suggest.
#[derive(Clone, Copy, PartialEq)]
enum Heading {
    /// As `person1` and `person2`.
    Mutual,
    /// As `source` and `target`, which tools write for any network, or no names at all.
    Silent,
    /// As `from` and `to`, which some tools write for any network.
    Usual,
    /// As `payer` and `payee`.
    OneWay,
}

/// What the rows show. Loops do not count.
struct Rows {
    pairs: usize,
    two_way_pairs: usize,
    /// Each pair is there once each way, and the two rows say the same.
    are_mirrored: bool,
    /// Each pair is there once, with the lesser id first.
    are_in_order: bool,
}

impl Table<'_> {
    /// `given` is the direction that the user or the file has stated.
    pub(super) fn settle_direction(
        &self,
        network: &mut Network,
        shape: Shape,
        ends: &[usize],
        given: Option<bool>,
    ) {
        let words = Vec::from_iter(ends.iter().filter_map(|&end| Some(&self.columns.get(end)?.words)));
        settle(network, heading(shape, &words), given);
    }
}

/// Treats a network as the table of edges that it came from, whose ends had these names. A program hands over a data
/// frame like this, as text would lose the types of its values.
pub fn as_edge_list(network: &mut Network, ends: &[String; 2], given: Option<bool>) {
    network.is_edge_list = true;
    settle(network, heading(Shape::Edges, &ends.each_ref().map(|name| Words::of(name)).each_ref()), given);
}

fn settle(network: &mut Network, heading: Heading, given: Option<bool>) {
    if given == Some(true) {
        network.directed = true;
        return;
    }
    let rows = Rows::of(network);
    let is_two_way = rows.two_way_pairs as f64 >= (LEAST_TWO_WAY * rows.pairs as f64).max(1.0);
    network.is_mirrored = rows.are_mirrored;
    let (is_directed, reason) = match heading {
        _ if rows.are_mirrored => (false, "each pair is listed once each way, and counts once"),
        _ if given.is_some() => return,
        Heading::Usual if rows.are_in_order => (false, "each pair is listed once, with its ends in order"),
        Heading::Usual | Heading::OneWay => (true, "the header says which way they run"),
        Heading::Silent if is_two_way => (true, "some pairs are listed both ways"),
        Heading::Mutual => (false, "the header names both ends alike"),
        Heading::Silent => (false, "nothing speaks for a direction"),
    };
    network.directed = is_directed;
    let text =
        format!("the edges are taken as {}: {reason}", if is_directed { "directed" } else { "undirected" });
    network.notes.push(if given.is_some() { Note::new(text) } else { Note::guess(text, [Key::Directed]) });
}

fn heading(shape: Shape, words: &[&Words]) -> Heading {
    if shape == Shape::Records {
        let are_parents = words.len() > 1 && words[1..].iter().all(|words| words.is_parent());
        return if are_parents { Heading::OneWay } else { Heading::Silent };
    }
    match pairs(words).first().map(|pair| pair.roles) {
        None | Some(("source", "target")) => Heading::Silent,
        Some(roles) if NUMBERED.contains(&roles) || MUTUAL_ENDS.contains(&roles) => Heading::Mutual,
        Some(roles) if USUAL_ENDS.contains(&roles.0) => Heading::Usual,
        Some(_) => Heading::OneWay,
    }
}

impl Rows {
    fn of(network: &Network) -> Self {
        let order = network.edges_by_ends();
        let edge = |&index: &u32| &network.edges[index as usize];
        let id = |node: u32| &*network.nodes[node as usize].id;
        let mut rows = Self { pairs: 0, two_way_pairs: 0, are_mirrored: true, are_in_order: true };
        // Ids may be in order as text, or as numbers.
        let mut orders = [true; 2];
        for repeats in network.repeats(&order) {
            let first = edge(&repeats[0]);
            if first.source == first.target {
                continue;
            }
            let is_two_way = repeats[1..].iter().any(|other| edge(other).source != first.source);
            rows.pairs += 1;
            rows.two_way_pairs += usize::from(is_two_way);
            rows.are_mirrored =
                rows.are_mirrored && is_two_way && repeats.len() == 2 && agree(first, edge(&repeats[1]));
            rows.are_in_order = rows.are_in_order && repeats.len() == 1 && {
                let (a, b) = (id(first.source), id(first.target));
                orders = [orders[0] && a < b, orders[1] && (a.len(), a) < (b.len(), b)];
                orders.contains(&true)
            };
        }
        rows.are_mirrored &= rows.pairs > 0;
        rows.are_in_order &= rows.pairs >= LEAST_IN_ORDER;
        rows
    }
}

/// Whether two rows say the same, apart from their own numbers.
fn agree(a: &Edge, b: &Edge) -> bool {
    let is_within = |a: &Edge, b: &Edge| {
        a.attributes.iter().all(|(name, value)| {
            let other = b.attributes.get(name);
            other == Some(value)
                || number(value).is_some_and(|value| other.and_then(number) == Some(value))
                || Words::of(name).is_index()
        })
    };
    is_within(a, b) && is_within(b, a)
}
