//! Finds the nodes at the ends of edges. In a large list that is mostly waiting for memory, so it is
//! done for many edges at a time, whose waits then overlap.

use std::borrow::Cow;

use netatlas_model::{Attributes, Network, Note, Result, message::counted, network::LARGEST_GROUP};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{ids, modes::Side};
use crate::{builder::Builder, limits::Budget};

const BATCH: usize = 256;

/// Up to 15 bytes, and their number. Comparing two needs no look at the file.
pub type ShortText = [u64; 2];

#[derive(Default)]
pub struct Ends<'a> {
    /// The ends of its last edges are right only after [`Self::finish`].
    pub builder: Builder<'a>,
    /// How many rows had only one end.
    pub lone_rows: usize,
    short_ids: FxHashMap<ShortText, u32>,
    /// The sources and targets of the builder's last edges.
    waiting: Vec<Cow<'a, str>>,
    keys: Vec<Option<ShortText>>,
    nodes: Vec<Option<u32>>,
    /// For the edges that lists in cells expand to.
    budget: Budget,
    large_groups: usize,
    /// An id as the file spells it, and its one spelling.
    respelt: Option<[String; 2]>,
}

impl<'a> Ends<'a> {
    pub fn new(builder: Builder<'a>) -> Self {
        Self { builder, ..Self::default() }
    }

    /// Nodes keep the order in which the file names them.
    pub fn node(&mut self, id: Cow<'a, str>) -> u32 {
        self.resolve();
        self.create(id)
    }

    pub fn attributes_of(&mut self, id: Cow<'a, str>) -> &mut Attributes {
        let node = self.node(id);
        &mut self.builder.network.nodes[node as usize].attributes
    }

    pub fn add_edge(&mut self, source: Cow<'a, str>, target: Cow<'a, str>, attributes: Attributes) {
        self.builder.edge(0, 0, attributes);
        self.waiting.push(source);
        self.waiting.push(target);
        if self.waiting.len() == BATCH {
            self.resolve();
        }
    }

    /// An edge from each of the `sources` to each of the `targets`.
    pub fn add_between(
        &mut self,
        sources: &[Cow<'a, str>],
        targets: &[Cow<'a, str>],
        attributes: &Attributes,
    ) -> Result<()> {
        let [sources, targets] =
            [sources, targets].map(|ids| Vec::from_iter(ids.iter().map(|id| self.node(id.clone()))));
        if sources.len().min(targets.len()) > 1 && sources.len().max(targets.len()) > LARGEST_GROUP {
            self.large_groups += 1;
            return Ok(());
        }
        self.budget.imply(sources.len().saturating_mul(targets.len()))?;
        for source in sources {
            targets.iter().for_each(|&target| self.builder.edge(source, target, attributes.clone()));
        }
        Ok(())
    }

    /// An edge between each two of the `members`, whose nodes it returns.
    pub fn add_among(&mut self, members: Vec<Cow<'a, str>>, attributes: &Attributes) -> Result<Vec<u32>> {
        let mut seen = FxHashSet::default();
        let members: Vec<u32> =
            members.into_iter().map(|id| self.node(id)).filter(|&node| seen.insert(node)).collect();
        if members.len() > LARGEST_GROUP {
            self.large_groups += 1;
            return Ok(members);
        }
        self.budget.imply_clique(members.len())?;
        self.builder.clique(&members, attributes);
        Ok(members)
    }

    /// Takes out the nodes that stand for no node. The other ends of their edges join the `lone` nodes.
    pub fn finish(mut self, lone: &mut Vec<(u32, Side)>) -> Network {
        self.resolve();
        let mut network = self.builder.finish();
        let before = lone.len();
        remove_nulls(&mut network, lone);
        let notes = [
            counted(
                self.lone_rows + lone.len().saturating_sub(before),
                "row",
                "with an empty or null end: a node without an edge",
            ),
            counted(
                self.large_groups,
                "row",
                format!(
                    "with more than the limit of {LARGEST_GROUP} names: their nodes are kept, but not linked"
                ),
            ),
            self.respelt
                .map(|[written, id]| Note::new(format!("ids such as {written:?} are taken as {id:?}"))),
        ];
        network.notes.extend(notes.into_iter().flatten());
        network
    }

    fn create(&mut self, written: Cow<'a, str>) -> u32 {
        let id = ids::canonical(written.clone());
        if id != written {
            self.respelt.get_or_insert_with(|| [written.into_owned(), id.to_string()]);
        }
        self.builder.node(id)
    }

    fn resolve(&mut self) {
        self.keys.clear();
        self.keys.extend(self.waiting.iter().map(|id| short(id)));
        self.nodes.clear();
        self.nodes.extend(self.keys.iter().map(|key| self.short_ids.get(key.as_ref()?).copied()));

        let first = self.builder.network.edges.len() - self.waiting.len() / 2;
        let mut waiting = std::mem::take(&mut self.waiting);
        for (index, id) in waiting.drain(..).enumerate() {
            let node = self.nodes[index].unwrap_or_else(|| {
                let node = self.create(id);
                self.short_ids.extend(self.keys[index].map(|key| (key, node)));
                node
            });
            let edge = &mut self.builder.network.edges[first + index / 2];
            *(if index % 2 == 0 { &mut edge.source } else { &mut edge.target }) = node;
        }
        self.waiting = waiting;
    }
}

/// A word such as `NA` is a name where it is on both sides of edges, or among other short codes.
fn remove_nulls(network: &mut Network, lone: &mut Vec<(u32, Side)>) {
    let Network { nodes, edges, .. } = network;
    let suspects: Vec<u32> =
        (0..nodes.len() as u32).filter(|&node| ids::may_be_null(&nodes[node as usize].id)).collect();
    if suspects.is_empty() {
        return;
    }
    let others = || nodes.iter().map(|node| &node.id).filter(|id| !ids::may_be_null(id));
    let are_codes = others().all(|id| id.len() <= 3) && !others().all(|id| ids::is_whole(id));
    let is_null = |&node: &u32| {
        let id = &nodes[node as usize].id;
        let is_on_both_sides =
            edges.iter().any(|edge| edge.source == node) && edges.iter().any(|edge| edge.target == node);
        ids::is_null(id) || !(is_on_both_sides || (are_codes && id == "NA"))
    };
    let nulls: Vec<u32> = suspects.into_iter().filter(is_null).collect();
    edges.retain(|edge| {
        let [source, target] = [edge.source, edge.target].map(|end| nulls.contains(&end));
        lone.extend((source != target).then_some(if source {
            (edge.target, Side::Target)
        } else {
            (edge.source, Side::Source)
        }));
        !source && !target
    });
    lone.retain(|(node, _)| !nulls.contains(node));
    nulls.iter().rev().for_each(|&node| _ = nodes.remove(node as usize));
    let ends = edges.iter_mut().flat_map(|edge| [&mut edge.source, &mut edge.target]);
    for node in ends.chain(lone.iter_mut().map(|(node, _)| node)) {
        *node -= nulls.partition_point(|null| null < node) as u32;
    }
}

pub fn short(id: &str) -> Option<ShortText> {
    let pack = |bytes: &[u8], start: u64| bytes.iter().fold(start, |word, &byte| word << 8 | u64::from(byte));
    let (head, tail) = id.as_bytes().split_at(id.len().min(8));
    (tail.len() < 8).then(|| [pack(head, 0), pack(tail, 0) | (id.len() as u64) << 56])
}
