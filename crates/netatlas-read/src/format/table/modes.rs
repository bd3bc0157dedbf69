//! Two-mode networks, such as people and films: each end of an edge is of a kind of its own.

use std::sync::Arc;

use netatlas_model::{Attributes, Key, Network, Note, message::Literal, network::Node, phrase};

use super::{Table, ids, named::pairs, profile::Values};

#[derive(Clone, Copy)]
pub enum Side {
    Source,
    Target,
}

/// Until it is known whether the source 1 and the target 1 are the same node, each has its label under a name of its own.
pub const LABELS: [&str; 2] = ["source label", "target label"];

/// Makes the `label` of the first of those `sides` that has one.
pub fn keep_label(attributes: &mut Attributes, sides: &[usize]) {
    let label = sides.iter().find_map(|&side| attributes.get(LABELS[side])).cloned();
    attributes.remove(&LABELS.map(String::from));
    label.into_iter().for_each(|label| attributes.set("label".into(), label));
}

/// The id of a node whose own another kind of node has too.
pub fn qualified(kind: &str, id: &str) -> String {
    format!("{kind} {id}")
}

impl Table<'_> {
    /// The two kinds of node, if the edges in these columns join two kinds.
    pub(super) fn kinds(&self, ends: [usize; 2], network: &Network) -> Option<[String; 2]> {
        let columns = ends.map(|end| self.columns.get(end));
        let kinds = columns.map(|column| column.map(|column| column.words.stem()).unwrap_or_default());
        // KONECT's first line.
        let is_said = self.text.lines().next().is_some_and(|line| {
            line.strip_prefix('%').is_some_and(|line| line.trim_start().starts_with("bip "))
        });
        // Neo4j names the kind in brackets: `:START_ID(Person)`.
        let space = |end: usize| self.header.names.get(end)?.split_once("_ID(")?.1.strip_suffix(')');
        if let [Some(source), Some(target)] = ends.map(space) {
            return self.two_mode.unwrap_or(source != target).then(|| [source, target].map(String::from));
        }
        let is_evident = || {
            let [source, target] = [columns[0]?, columns[1]?];
            let words = [&source.words, &target.words];
            let are_peers = words.iter().any(|words| words.is_peer()) || !pairs(&words).is_empty();
            if are_peers || kinds[0].contains(&kinds[1]) || kinds[1].contains(&kinds[0]) {
                return None;
            }
            let mut is_source = vec![false; network.nodes.len()];
            network.edges.iter().for_each(|edge| is_source[edge.source as usize] = true);
            let on_both_sides = network.edges.iter().filter(|edge| is_source[edge.target as usize]).count();
            // Numbers meet by chance, but few names do.
            let is_chance = source.values != Values::Text || 10 * on_both_sides <= network.edges.len();
            let has_a_thing = words.iter().any(|words| words.is_thing());
            Some((has_a_thing && is_chance) || (on_both_sides == 0 && network.edges.len() > 2))
        };
        self.two_mode.unwrap_or_else(|| is_said || is_evident() == Some(true)).then_some(kinds)
    }

    /// Gives each node the type of its side. One that is on both becomes two, and then all ids start with their kinds.
    /// `lone` has the sides of any nodes without edges.
    pub(super) fn set_modes_apart(
        &self,
        network: &mut Network,
        lone: impl Iterator<Item = (u32, Side)>,
        kinds: [String; 2],
    ) {
        let are_distinct = !kinds[0].starts_with(&kinds[1]) && !kinds[1].starts_with(&kinds[0]);
        let kinds = if are_distinct { kinds } else { ["left", "right"].map(String::from) };
        let mut sides = vec![[false; 2]; network.nodes.len()];
        let ends =
            network.edges.iter().flat_map(|edge| [(edge.source, Side::Source), (edge.target, Side::Target)]);
        ends.chain(lone).for_each(|(node, side)| sides[node as usize][side as usize] = true);
        let share_ids = sides.contains(&[true; 2]);

        let [type_name, label] = ["type", "label"].map(Arc::<str>::from);
        let mut nodes = Vec::new();
        let mut place = |(old, sides): (&Node, [bool; 2])| {
            [0, 1].map(|side| {
                if sides[side] || (side == 0 && !sides[1]) {
                    let mut node = old.clone();
                    keep_label(&mut node.attributes, &[side]);
                    node.attributes.set(type_name.clone(), kinds[side].as_str().into());
                    if share_ids {
                        node.id = qualified(&kinds[side], &old.id);
                        if !ids::is_whole(&old.id) && node.attributes.get(&label).is_none() {
                            node.attributes.set(label.clone(), old.id.as_str().into());
                        }
                    }
                    nodes.push(node);
                }
                nodes.len().saturating_sub(1) as u32
            })
        };
        let moved: Vec<[u32; 2]> = network.nodes.iter().zip(sides).map(&mut place).collect();
        network.nodes = nodes;
        for edge in &mut network.edges {
            (edge.source, edge.target) = (moved[edge.source as usize][0], moved[edge.target as usize][1]);
        }
        if self.two_mode.is_none() {
            let [first, second] = kinds;
            let text = format!("two kinds of node, {first:?} and {second:?}: kept apart as types");
            let one_kind = Key::TwoMode.set_to(Literal::Switch(false)).into();
            network
                .notes
                .push(Note::guess(text, [one_kind, phrase!["and ", Key::Project, " for one kind alone"]]));
        }
    }
}
