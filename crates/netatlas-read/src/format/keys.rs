//! The attributes that GraphML and GEXF declare ahead of their use, each with a type and a default.

use netatlas_model::{Attributes, Result};
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::{
    draft::{self, Draft},
    scalar,
};
use crate::cell;

/// The keys of either the nodes or the edges.
#[derive(Default)]
pub struct Keys {
    by_id: FxHashMap<String, Key>,
    defaults: Attributes,
    undeclared_uses: usize,
}

#[derive(Clone)]
pub struct Key {
    name: String,
    parse: fn(&str) -> Value,
    is_list: bool,
}

impl Key {
    /// `kind` is the type as either format spells it.
    pub fn new(name: &str, kind: Option<&str>) -> Self {
        let kind = kind.unwrap_or_default().to_ascii_lowercase();
        let item_kind = kind.strip_prefix("list");
        let parse = match item_kind.unwrap_or(&kind) {
            "byte" | "short" | "int" | "integer" | "long" | "biginteger" => scalar::number,
            "float" | "double" | "bigdecimal" => scalar::number,
            "boolean" => scalar::boolean,
            "" => cell::value,
            _ => |text: &str| text.into(),
        };
        Self { name: name.to_owned(), parse, is_list: item_kind.is_some() }
    }

    fn value(&self, text: &str) -> Value {
        if self.is_list { list_items(text).map(self.parse).collect() } else { (self.parse)(text) }
    }
}

impl Keys {
    pub fn declare(&mut self, draft: &mut Draft, id: &str, key: Key, default: &str) -> Result<()> {
        if !default.is_empty() {
            draft.set(&mut self.defaults, &key.name, key.value(default))?;
        }
        self.by_id.insert(id.to_owned(), key);
        Ok(())
    }

    /// The attributes that a node or an edge starts with.
    pub fn defaults(&self, draft: &mut Draft) -> Result<Attributes> {
        draft.budget.spend(draft::size(&self.defaults))?;
        Ok(self.defaults.clone())
    }

    pub fn assign(
        &mut self,
        draft: &mut Draft,
        attributes: &mut Attributes,
        id: &str,
        text: &str,
    ) -> Result<()> {
        match self.by_id.get(id) {
            // An empty value says something only where it replaces a default.
            Some(key) if text.is_empty() && attributes.get(&key.name).is_none() => {
                draft.budget.spend(key.name.len())
            }
            Some(key) => draft.set(attributes, &key.name, key.value(text)),
            None => {
                self.undeclared_uses += 1;
                draft.set(attributes, id, cell::value(text))
            }
        }
    }

    /// `noun` is `node value` or `edge value`.
    pub fn note_undeclared(&self, draft: &mut Draft, noun: &str) {
        draft.builder.note_count(self.undeclared_uses, noun, "of an undeclared attribute: named by its key");
    }
}

/// GEXF 1.3 writes `[a, 'b, c']`. Earlier versions write `a|b`, `a;b` or `a,b`.
fn list_items(text: &str) -> impl Iterator<Item = &str> {
    let bracketed = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let separator = ['|', ';'].into_iter().find(|&c| bracketed.is_none() && text.contains(c)).unwrap_or(',');
    let mut rest = bracketed.unwrap_or(text);
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| c == separator || c.is_whitespace());
        let first = rest.chars().next()?;
        let quoted = rest.strip_prefix(['"', '\'']).and_then(|inside| inside.split_once(first));
        let (item, after) = quoted.or_else(|| rest.split_once(separator)).unwrap_or((rest, ""));
        rest = after;
        Some(item.trim_end())
    })
}
