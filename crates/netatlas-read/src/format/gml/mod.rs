//! GML, from Himsolt's "GML: A portable Graph File Format", as networkx, igraph and yEd write it.

mod syntax;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use netatlas_model::{
    Attributes, Error, Network, Result,
    network::{is_missing, number},
};
use rustc_hash::FxHashMap;
use serde_json::Value;

use self::syntax::{Item, Pairs, Parser};
use super::{draft::Draft, scalar};
use crate::text::place;

/// More keys than this before `graph`, such as `Creator`, make a file some list of pairs of words.
const LONGEST_PREAMBLE: usize = 32;

/// networkx writes a list as a repeated key, and puts this first if the list has only one item.
const LIST_MARK: &str = "_networkx_list_start";

/// The keys of `graphics` that have a meaning here, and their names as attributes.
const GRAPHICS: [(&str, &str); 8] = [
    ("x", "x"),
    ("y", "y"),
    ("w", "shape_width"),
    ("h", "shape_height"),
    ("fill", "color"),
    ("type", "shape"),
    ("style", "style"),
    ("width", "thickness"),
];

pub fn is_gml(text: &str) -> bool {
    let mut parser = Parser::new(text);
    for _ in 0..LONGEST_PREAMBLE {
        let Ok(Some(key)) = parser.key() else { break };
        if key.eq_ignore_ascii_case("graph") {
            return parser.open_list().unwrap_or(false);
        }
        if parser.value().is_err() {
            break;
        }
    }
    false
}

pub fn read(text: &str) -> Result<Network> {
    let mut reader =
        Reader { text, parser: Parser::new(text), draft: Draft::new("GML"), anonymous: Vec::new() };
    reader.file().map_err(|error| error.at(place(text, reader.parser.offset())))?;
    reader.draft.builder.note_declarations();
    reader.draft.builder.note_count(reader.anonymous.len(), "node", "without an id: kept without edges");
    for attributes in std::mem::take(&mut reader.anonymous) {
        let node = reader.draft.builder.distinct_node(&attributes.text("label").unwrap_or_default());
        reader.draft.describe(node, attributes)?;
    }
    reader.weigh_by_value()?;
    Ok(reader.draft.builder.finish())
}

struct Reader<'a> {
    text: &'a str,
    parser: Parser<'a>,
    draft: Draft<'a>,
    /// Nodes without an id, which get one when it is known which are free.
    anonymous: Vec<Attributes>,
}

impl<'a> Reader<'a> {
    fn file(&mut self) -> Result<()> {
        let mut graphs = 0_usize;
        while let Some(key) = self.parser.key()? {
            let is_graph = key.eq_ignore_ascii_case("graph");
            graphs += usize::from(is_graph);
            if is_graph && graphs == 1 && self.parser.open_list()? {
                self.graph()?;
            } else {
                self.parser.value()?;
            }
        }
        self.draft.builder.note_count(graphs.saturating_sub(1), "graph", "after the first: skipped");
        Ok(())
    }

    fn graph(&mut self) -> Result<()> {
        let mut skipped = 0;
        while let Some(key) = self.parser.key()? {
            let (text, start) = (self.text, self.parser.offset());
            let at_start = |error: Error| error.at(place(text, start));
            match (key.to_ascii_lowercase().as_str(), self.parser.value()?) {
                ("node", Item::List(pairs)) => self.node(pairs).map_err(at_start)?,
                ("edge", Item::List(pairs)) => self.edge(pairs).map_err(at_start)?,
                ("node" | "edge", _) => return Err(Error::new(format!("expected [ after {key}"))),
                ("directed", flag) => {
                    self.draft.builder.network.directed =
                        flag.into_text().is_some_and(|flag| scalar::boolean(&flag) == true);
                }
                ("multigraph" | "hierarchic", _) => {}
                (_, value) => skipped += usize::from(value.into_text().is_none_or(|text| !text.is_empty())),
            }
        }
        self.draft.builder.note_count(skipped, "attribute", "of the graph as a whole: skipped");
        Ok(())
    }

    fn node(&mut self, mut pairs: Pairs<'a>) -> Result<()> {
        let has_id = pairs.iter().any(|(key, _)| key.eq_ignore_ascii_case("id"));
        let id = has_id.then(|| take_id(&mut pairs, "id", "node")).transpose()?;
        // yEd's name for the enclosing group.
        let parent = take(&mut pairs, "gid").and_then(id_of);
        let mut attributes = self.attributes(pairs)?;
        if let Some(parent) = parent {
            self.draft.impose(&mut attributes, "parent", parent)?;
        }
        let Some(id) = id else {
            self.anonymous.push(attributes);
            return Ok(());
        };
        let node = self.draft.builder.declare(id);
        self.draft.describe(node, attributes)
    }

    fn edge(&mut self, mut pairs: Pairs<'a>) -> Result<()> {
        let source = self.draft.builder.node(take_id(&mut pairs, "source", "edge")?);
        let target = self.draft.builder.node(take_id(&mut pairs, "target", "edge")?);
        let attributes = self.attributes(pairs)?;
        self.draft.builder.edge(source, target, attributes);
        Ok(())
    }

    fn attributes(&mut self, mut pairs: Pairs) -> Result<Attributes> {
        let mut drawn = Vec::new();
        pairs.retain_mut(|(key, item)| match (*key, item) {
            ("graphics", Item::List(graphics)) => {
                drawn.extend(GRAPHICS.iter().filter_map(|&(key, name)| Some((name, take(graphics, key)?))));
                !graphics.is_empty()
            }
            _ => true,
        });
        let mut attributes = Attributes::default();
        for (key, value) in values(pairs) {
            self.draft.set(&mut attributes, key, value)?;
        }
        for (name, value) in values(drawn) {
            self.draft.impose(&mut attributes, name, value)?;
        }
        if attributes.text("label").is_none()
            && let Some(label) =
                attributes.get("LabelGraphics").and_then(|graphics| graphics.get("text")).cloned()
        {
            self.draft.set(&mut attributes, "label", label)?;
        }
        Ok(attributes)
    }

    /// Newman's collection, where many first files come from, calls an edge's weight its `value`.
    fn weigh_by_value(&mut self) -> Result<()> {
        let edges = &mut self.draft.builder.network.edges;
        let all = |name| edges.iter().filter_map(move |edge| edge.attributes.get(name));
        let has_weights = edges
            .iter()
            .flat_map(|edge| edge.attributes.iter())
            .any(|(name, _)| name.eq_ignore_ascii_case("weight"));
        let has_numbers = all("value").any(|value| number(value).is_some())
            && all("value").all(|value| number(value).is_some() || is_missing(value));
        if has_weights || !has_numbers {
            return Ok(());
        }
        let mut edges = std::mem::take(edges);
        for edge in &mut edges {
            for (name, value) in std::mem::take(&mut edge.attributes).iter() {
                self.draft.set(
                    &mut edge.attributes,
                    if name == "value" { "weight" } else { name },
                    value.clone(),
                )?;
            }
        }
        self.draft.builder.network.edges = edges;
        self.draft.builder.note("the edge attribute \"value\": taken as the weight");
        Ok(())
    }
}

fn take<'a>(pairs: &mut Pairs<'a>, key: &str) -> Option<Item<'a>> {
    let index = pairs.iter().position(|(other, _)| other.eq_ignore_ascii_case(key))?;
    Some(pairs.remove(index).1)
}

fn take_id<'a>(pairs: &mut Pairs<'a>, key: &str, owner: &str) -> Result<Cow<'a, str>> {
    let missing =
        || Error::new(format!("expected the key {key}, with a number or a string, in this {owner}"));
    take(pairs, key).and_then(id_of).ok_or_else(missing)
}

/// Without quotes, `01` and `+1` are the number 1.
fn id_of(item: Item<'_>) -> Option<Cow<'_, str>> {
    match item {
        Item::Word(word) if word.starts_with(['0', '+']) => {
            Some(word.parse::<u64>().map_or(word.into(), |number| number.to_string().into()))
        }
        other => other.into_text(),
    }
}

/// Each key once, in the file's order. A key that is repeated gets the list of its values.
fn values<'a>(pairs: Pairs<'a>) -> impl Iterator<Item = (&'a str, Value)> {
    let mut indexes = FxHashMap::default();
    let mut lists: Vec<(&str, Vec<Value>)> = Vec::new();
    for (key, item) in pairs {
        let index = *indexes.entry(key).or_insert(lists.len());
        if index == lists.len() {
            lists.push((key, Vec::new()));
        }
        lists[index].1.push(match item {
            Item::Word(word) => scalar::number(word),
            Item::Text(text) => text.into(),
            Item::List(pairs) => values(pairs).collect(),
        });
    }
    lists.into_iter().map(|(key, mut list)| match list.len() {
        1 => (key, list.remove(0)),
        _ => (key, list.into_iter().filter(|item| item != LIST_MARK).collect()),
    })
}
