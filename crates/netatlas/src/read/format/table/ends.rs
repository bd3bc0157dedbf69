//! Finds the nodes at the ends of edges. In a large list that is mostly waiting for memory, so it is
//! done for many edges at a time, whose waits then overlap.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::{Attributes, read::builder::Builder};

const BATCH: usize = 256;

/// Up to 15 bytes, and their number. Comparing two needs no look at the file.
pub type ShortText = [u64; 2];

#[derive(Default)]
pub struct Ends<'a> {
    short_ids: FxHashMap<ShortText, u32>,
    /// The sources and targets of the builder's last edges.
    waiting: Vec<Cow<'a, str>>,
    keys: Vec<Option<ShortText>>,
    nodes: Vec<Option<u32>>,
}

impl<'a> Ends<'a> {
    /// The edge's ends are right only after [`Self::resolve`].
    pub fn add_edge(
        &mut self,
        source: Cow<'a, str>,
        target: Cow<'a, str>,
        attributes: Attributes,
        builder: &mut Builder<'a>,
    ) {
        builder.edge(0, 0, attributes);
        self.waiting.push(source);
        self.waiting.push(target);
        if self.waiting.len() == BATCH {
            self.resolve(builder);
        }
    }

    pub fn resolve(&mut self, builder: &mut Builder<'a>) {
        self.keys.clear();
        self.keys.extend(self.waiting.iter().map(|id| short(id)));
        self.nodes.clear();
        self.nodes.extend(self.keys.iter().map(|key| self.short_ids.get(key.as_ref()?).copied()));

        let first = builder.network.edges.len() - self.waiting.len() / 2;
        for (index, id) in self.waiting.drain(..).enumerate() {
            let node = self.nodes[index].unwrap_or_else(|| {
                let node = builder.node(id);
                self.short_ids.extend(self.keys[index].map(|key| (key, node)));
                node
            });
            let edge = &mut builder.network.edges[first + index / 2];
            *(if index % 2 == 0 { &mut edge.source } else { &mut edge.target }) = node;
        }
    }
}

pub fn short(id: &str) -> Option<ShortText> {
    let pack = |bytes: &[u8], start: u64| bytes.iter().fold(start, |word, &byte| word << 8 | u64::from(byte));
    let (head, tail) = id.as_bytes().split_at(id.len().min(8));
    (tail.len() < 8).then(|| [pack(head, 0), pack(tail, 0) | (id.len() as u64) << 56])
}
