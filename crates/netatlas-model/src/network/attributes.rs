use std::{borrow::Cow, cell::Cell, fmt, sync::Arc};

use rustc_hash::FxHashSet;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::Value;

type Entry = (Arc<str>, Value);

const FEW: usize = 16;

/// The attributes of one node or edge, in the file's order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attributes(
    // Most edges have none, and many the same as others, so they are shared.
    Option<Arc<Vec<Entry>>>,
);

impl Attributes {
    /// The value of the attribute with exactly this name.
    #[inline]
    pub fn get(&self, name: &str) -> Option<&Value> {
        match self.0.as_deref()? {
            many if many.len() > FEW => among_many(many, name),
            few => few.iter().find(|(key, _)| **key == *name).map(|(_, value)| value),
        }
    }

    /// All names with their values.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.as_deref().map_or(&[][..], Vec::as_slice).iter().map(|(name, value)| (&**name, value))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The value as a person would read it. Null and blank values count as absent.
    pub fn text(&self, name: &str) -> Option<Cow<'_, str>> {
        self.get(name).map(display).filter(|text| !text.trim().is_empty())
    }

    /// Whether it says yes, as any format may write that.
    #[doc(hidden)]
    pub fn is_true(&self, name: &str) -> bool {
        let is_yes = |text: Cow<str>| ["true", "yes", "1"].iter().any(|yes| text.eq_ignore_ascii_case(yes));
        self.text(name).is_some_and(is_yes)
    }

    /// Whether its `style` has this word, as Graphviz and yEd write it. Gephi has an edge's under `shape`.
    #[doc(hidden)]
    pub fn has_style(&self, word: &str) -> bool {
        ["style", "shape"]
            .iter()
            .filter_map(|name| self.text(name))
            .any(|style| style.to_lowercase().contains(word))
    }

    /// Replaces any earlier value. Readers share one `name` among all rows.
    #[doc(hidden)]
    pub fn set(&mut self, name: Arc<str>, value: Value) {
        let entries = Arc::make_mut(self.0.get_or_insert_default());
        match entries.iter_mut().find(|(key, _)| *key == name) {
            Some(entry) => entry.1 = value,
            None => entries.push((name, value)),
        }
    }

    #[doc(hidden)]
    pub fn remove(&mut self, names: &[String]) {
        let is_named = |name: &str| names.iter().any(|other| other == name);
        if self.iter().any(|(name, _)| is_named(name)) {
            *self = std::mem::take(self).into_iter().filter(|(name, _)| !is_named(name)).collect();
        }
    }
}

/// Lets the nodes or edges that pass through it share their attributes' names, and the whole of them where they are equal.
#[derive(Default)]
pub struct Pool {
    names: FxHashSet<Arc<str>>,
    recent: FxHashSet<Arc<Vec<Entry>>>,
}

impl Pool {
    /// Where all differ, a larger set would cost more than it saves.
    const MOST_RECENT: usize = 1 << 14;

    pub fn share(&mut self, attributes: Attributes) -> Attributes {
        let Some(mut entries) = attributes.0 else { return attributes };
        if let Some(known) = self.recent.get(&entries) {
            return Attributes(Some(known.clone()));
        }
        for (name, _) in Arc::make_mut(&mut entries) {
            match self.names.get(name) {
                Some(known) => *name = known.clone(),
                None => _ = self.names.insert(name.clone()),
            }
        }
        if self.recent.len() == Self::MOST_RECENT {
            self.recent.clear();
        }
        self.recent.insert(entries.clone());
        Attributes(Some(entries))
    }
}

/// Whoever goes along a row or down a column wants an entry near the last one found, so the search spreads from there.
fn among_many<'a>(entries: &'a [Entry], name: &str) -> Option<&'a Value> {
    thread_local!(static LAST: Cell<usize> = const { Cell::new(0) });
    let last = LAST.get().min(entries.len() - 1);
    let is_at = |index: &usize| entries.get(*index).is_some_and(|(key, _)| **key == *name);
    let mut steps = 0..(last + 1).max(entries.len() - last);
    let index = steps.find_map(|step| [last + step, last.wrapping_sub(step + 1)].into_iter().find(is_at))?;
    LAST.set(index);
    Some(&entries[index].1)
}

pub fn display(value: &Value) -> Cow<'_, str> {
    match value {
        Value::Null => "".into(),
        Value::String(text) => text.into(),
        Value::Array(items) => items.iter().map(display).collect::<Vec<_>>().join(", ").into(),
        Value::Object(fields) => {
            let field = |(name, value)| format!("{name}: {}", display(value));
            fields.iter().map(field).collect::<Vec<_>>().join("; ").into()
        }
        other => other.to_string().into(),
    }
}

/// The names must differ.
impl FromIterator<(Arc<str>, Value)> for Attributes {
    fn from_iter<I: IntoIterator<Item = (Arc<str>, Value)>>(entries: I) -> Self {
        let mut entries = Vec::from_iter(entries);
        entries.shrink_to_fit();
        Self((!entries.is_empty()).then(|| entries.into()))
    }
}

impl IntoIterator for Attributes {
    type Item = (Arc<str>, Value);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.map(Arc::unwrap_or_clone).unwrap_or_default().into_iter()
    }
}

impl Serialize for Attributes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

impl<'de> Deserialize<'de> for Attributes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct InOrder;

        impl<'de> de::Visitor<'de> for InOrder {
            type Value = Attributes;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("an object of attributes")
            }

            fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<Attributes, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose()).collect()
            }
        }

        deserializer.deserialize_map(InOrder)
    }
}

/// Whether an attribute says how to draw a node, and nothing about it.
pub fn is_of_drawing(name: &str) -> bool {
    #[rustfmt::skip]
    const NAMES: [&str; 20] = [
        "color", "colour", "compartments", "fill", "fillcolor", "fontcolor", "fontname", "fontsize", "graphics", "height", "image",
        "outline", "pos", "shape", "shape_height", "shape_width", "style", "width", "x", "y",
    ];
    NAMES.iter().any(|known| known.eq_ignore_ascii_case(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_of_many_attributes_is_found_whichever_was_asked_for_before() {
        let row =
            |count: usize| Attributes::from_iter((0..count).map(|at| (at.to_string().into(), at.into())));
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (count, wanted) = (rng.usize(..60), rng.usize(..60));
            assert_eq!(row(count).get(&wanted.to_string()), (wanted < count).then(|| wanted.into()).as_ref());
        }
    }
}
