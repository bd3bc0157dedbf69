//! What DOT's statements mean: scoped defaults, membership of subgraphs, and strictness.

use std::{borrow::Cow, collections::hash_map::Entry};

use netatlas_model::{Attributes, Error, Network, Result, network::Edge, text::one_line};
use rustc_hash::FxHashMap;
use serde_json::json;

use super::{
    attributes::{self, Settings, setting},
    budget::{label_size, size},
    label::{self, Subject},
    lexer::Id,
    subgraph::{Defaults, Subgraph, clusters_by_node},
};
use crate::{
    builder::{Builder, Names, assign},
    limits::{self, Budget},
};

const ROOT: usize = 0;

/// A node as an edge statement names it.
pub struct End<'a> {
    pub node: u32,
    pub port: Option<Cow<'a, str>>,
}

#[derive(Default)]
pub struct Graph<'a> {
    pub names: Names,
    builder: Builder<'a>,
    strict: bool,
    /// Whether the file asks for Graphviz's fdp, whose edges are shorter by default.
    is_for_fdp: bool,
    is_sideways: bool,
    /// Whether any edge has a `len`.
    has_len: bool,
    /// By node. They are interpreted last, as a later `shape` changes what a label means.
    node_settings: Vec<Settings<'a>>,
    /// Edges that a later statement can name again: by their ends and, unless strict, their `key`.
    named_edges: FxHashMap<(u32, u32, Cow<'a, str>), usize>,
    /// Edges that have nothing but the same weight share their attributes.
    by_weight: FxHashMap<Cow<'a, str>, Attributes>,
    /// The graph itself comes first.
    subgraphs: Vec<Subgraph<'a>>,
    /// By parent and name.
    named_subgraphs: FxHashMap<(usize, Cow<'a, str>), usize>,
    scope: Scope<'a>,
    outer_scopes: Vec<Scope<'a>>,
    budget: Budget,
}

/// An open subgraph, and the defaults in force there.
#[derive(Default)]
struct Scope<'a> {
    subgraph: usize,
    defaults: Defaults<'a>,
}

impl<'a> Graph<'a> {
    pub fn new() -> Self {
        Self { builder: Builder::new("DOT"), subgraphs: vec![Subgraph::default()], ..Self::default() }
    }

    pub fn declare(&mut self, name: Cow<'a, str>, directed: bool, strict: bool) {
        self.subgraphs[ROOT].name = name;
        self.builder.network.directed = directed;
        self.strict = strict;
    }

    pub fn is_directed(&self) -> bool {
        self.builder.network.directed
    }

    /// Sets an attribute of the open subgraph. The others only style Graphviz's drawing.
    pub fn set(&mut self, name: &str, value: Id<'a>) {
        let subgraph = &mut self.subgraphs[self.scope.subgraph];
        match name {
            "label" => subgraph.label = Some(value),
            "cluster" => subgraph.is_cluster |= matches!(&*value.text.to_lowercase(), "true" | "yes" | "1"),
            "layout" if self.scope.subgraph == ROOT => self.is_for_fdp = value.text == "fdp",
            "rankdir" if self.scope.subgraph == ROOT => {
                self.is_sideways = matches!(&*value.text, "LR" | "RL")
            }
            _ => {}
        }
    }

    pub fn set_node_defaults(&mut self, settings: &Settings<'a>) -> Result<()> {
        overlay(&mut self.subgraphs[self.scope.subgraph].defaults.node, settings)?;
        overlay(&mut self.scope.defaults.node, settings)
    }

    pub fn set_edge_defaults(&mut self, settings: &Settings<'a>) -> Result<()> {
        overlay(&mut self.subgraphs[self.scope.subgraph].defaults.edge, settings)?;
        overlay(&mut self.scope.defaults.edge, settings)
    }

    pub fn open(&mut self, name: Option<Cow<'a, str>>) -> Result<usize> {
        if self.outer_scopes.len() == limits::NESTING {
            return Err(Error::new(format!("subgraphs nest deeper than the limit of {}", limits::NESTING)));
        }
        let fresh = self.subgraphs.len();
        let subgraph = match &name {
            Some(name) => *self.named_subgraphs.entry((self.scope.subgraph, name.clone())).or_insert(fresh),
            None => fresh,
        };
        if subgraph == fresh {
            let name = name.unwrap_or_default();
            let is_cluster = name.get(..7).is_some_and(|start| start.eq_ignore_ascii_case("cluster"));
            self.subgraphs.push(Subgraph { name, is_cluster, ..Subgraph::default() });
        }

        let mut defaults = self.scope.defaults.clone();
        overlay(&mut defaults.node, &self.subgraphs[subgraph].defaults.node)?;
        overlay(&mut defaults.edge, &self.subgraphs[subgraph].defaults.edge)?;
        self.budget.spend(size_of::<Subgraph>() + size(&defaults.node) + size(&defaults.edge))?;
        self.outer_scopes.push(std::mem::replace(&mut self.scope, Scope { subgraph, defaults }));
        Ok(subgraph)
    }

    pub fn close(&mut self) {
        self.scope = self.outer_scopes.pop().unwrap_or_default();
    }

    pub fn members(&mut self, subgraph: usize) -> Result<impl Iterator<Item = End<'a>>> {
        let members = self.subgraphs[subgraph].distinct_members();
        self.budget.spend(members.len() * size_of::<End>())?;
        Ok(members.iter().map(|&node| End { node, port: None }))
    }

    /// Mentions a node in the open subgraph. It takes the defaults in force at its first mention.
    pub fn node(&mut self, name: Id<'a>) -> Result<u32> {
        let html_name = name.is_html.then(|| name.clone());
        let node = self.builder.node(name.text);
        if node as usize == self.node_settings.len() {
            let mut settings = self.scope.defaults.node.clone();
            self.budget.spend(size(&settings))?;
            if let Some(name) = html_name
                && setting(&settings, "label").is_none_or(|label| label.text == r"\N")
            {
                assign(&mut settings, self.names.share("label"), name)?;
            }
            self.node_settings.push(settings);
        }
        for scope in self.outer_scopes.iter().chain([&self.scope]).skip(1) {
            self.budget.spend(size_of::<u32>())?;
            self.subgraphs[scope.subgraph].members.push(node);
        }
        Ok(node)
    }

    pub fn set_node(&mut self, node: u32, settings: &Settings<'a>) -> Result<()> {
        self.budget.spend(size(settings))?;
        overlay(&mut self.node_settings[node as usize], settings)
    }

    /// Joins every tail to every head.
    pub fn connect(&mut self, tails: &[End<'a>], heads: &[End<'a>], settings: &Settings<'a>) -> Result<()> {
        let each = size_of::<Edge>() + size(&self.scope.defaults.edge) + size(settings);
        self.budget.imply(tails.len().saturating_mul(heads.len()))?;
        self.budget.spend(each.saturating_mul(tails.len()).saturating_mul(heads.len()))?;
        tails.iter().try_for_each(|tail| heads.iter().try_for_each(|head| self.edge(tail, head, settings)))
    }

    fn edge(&mut self, tail: &End<'a>, head: &End<'a>, given: &Settings<'a>) -> Result<()> {
        let earlier = self.earlier_edge(tail.node, head.node, given);
        let (tail, head) = match earlier {
            Some(edge) if self.builder.network.edges[edge].source != tail.node => (head, tail),
            _ => (tail, head),
        };

        let mut settings = Cow::Borrowed(given);
        if earlier.is_none() && !self.scope.defaults.edge.is_empty() {
            settings = Cow::Owned(self.scope.defaults.edge.clone());
            overlay(settings.to_mut(), given)?;
        }
        for (name, end) in [("tailport", tail), ("headport", head)] {
            if let Some(port) = &end.port {
                self.budget.spend(port.len())?;
                assign(settings.to_mut(), self.names.share(name), Id::plain(port.clone()))?;
            }
        }

        let subject = Subject {
            graph: &self.subgraphs[ROOT].name,
            ends: Some((self.builder.id(tail.node), self.builder.id(head.node))),
            directed: self.is_directed(),
            ..Subject::default()
        };
        self.budget.spend(label_size(setting(&settings, "label"), &subject))?;
        let mut translate = || attributes::of_edge(&settings, &subject, &mut self.names);
        let attributes = match &settings[..] {
            [(name, weight)] if &**name == "weight" && self.by_weight.len() < limits::SHARED_WEIGHTS => {
                self.by_weight.entry(weight.text.clone()).or_insert_with(translate).clone()
            }
            _ => translate(),
        };
        self.has_len |= setting(&settings, "length").is_none() && attributes.text("length").is_some();
        match earlier {
            Some(edge) => {
                let merged = &mut self.builder.network.edges[edge].attributes;
                self.budget.spend(merged.iter().count() * settings.len())?;
                attributes.iter().for_each(|(name, value)| merged.set(self.names.share(name), value.clone()));
            }
            None => self.builder.edge(tail.node, head.node, attributes),
        }
        Ok(())
    }

    /// The edge that this statement names again. If there is none, notes the one about to be added.
    fn earlier_edge(&mut self, tail: u32, head: u32, settings: &Settings<'a>) -> Option<usize> {
        let key = if self.strict { "".into() } else { setting(settings, "key")?.text.clone() };
        let (first, second) = if self.is_directed() || tail < head { (tail, head) } else { (head, tail) };
        match self.named_edges.entry((first, second, key)) {
            Entry::Occupied(entry) => Some(*entry.get()),
            Entry::Vacant(entry) => {
                entry.insert(self.builder.network.edges.len());
                None
            }
        }
    }

    /// A `len` is meant beside Graphviz's default: one edge with `len=3` is three times as long as the rest.
    fn give_default_lengths(&mut self) {
        let (name, length) =
            (self.names.share("length"), if self.is_for_fdp { json!(0.3) } else { json!(1) });
        for edge in &mut self.builder.network.edges {
            if edge.attributes.text("length").is_none() {
                edge.attributes.set(name.clone(), length.clone());
            }
        }
    }

    pub fn finish(mut self) -> Result<Network> {
        if self.has_len {
            self.give_default_lengths();
        }
        let clusters =
            clusters_by_node(&mut self.subgraphs[1..], self.node_settings.len(), &mut self.budget)?;
        let graph = &self.subgraphs[ROOT].name;
        let (label, subject) = (self.subgraphs[ROOT].label.as_ref(), Subject { graph, ..Subject::default() });
        self.budget.spend(label_size(label, &subject))?;
        let title = label.map(|label| one_line(&label::text(label, &subject)));
        self.builder.network.title = title.filter(|title| !title.is_empty());
        let nodes = self.builder.network.nodes.iter_mut();
        for ((node, settings), clusters) in nodes.zip(self.node_settings).zip(clusters) {
            let subject =
                Subject { graph, node: Some(&node.id), is_sideways: self.is_sideways, ..Subject::default() };
            self.budget.spend(label_size(setting(&settings, "label"), &subject))?;
            node.attributes = attributes::of_node(&settings, &subject, clusters, &mut self.names);
        }
        Ok(self.builder.finish())
    }
}

fn overlay<'a>(base: &mut Settings<'a>, settings: &Settings<'a>) -> Result<()> {
    settings.iter().try_for_each(|(name, value)| assign(base, name.clone(), value.clone()))
}
