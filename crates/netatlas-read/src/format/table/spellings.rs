//! Names that are spelt in several ways.

use std::{borrow::Cow, hash::BuildHasher};

use netatlas_model::{Network, Note, message::counted, query::fold};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::text::excerpt;

/// The same for spellings that differ only in case, accents, spaces, dots, commas, hyphens or quotes.
pub fn key_of(text: &str) -> String {
    let key = fold(text).replace(|letter: char| !letter.is_alphanumeric(), "");
    if key.is_empty() {
        return text.to_owned();
    }
    // They tell C++ and C# from C.
    key + &text.trim_start_matches('#').replace(|letter| !"+#".contains(letter), "")
}

/// Gives each author or keyword its first spelling.
#[derive(Default)]
pub struct Spellings<'a> {
    first: FxHashMap<String, Cow<'a, str>>,
    merged: FxHashSet<Cow<'a, str>>,
    example: Option<String>,
}

impl<'a> Spellings<'a> {
    pub fn merge(&mut self, name: &mut Cow<'a, str>) {
        let first = self.first.entry(key_of(name)).or_insert_with(|| name.clone());
        if first != name {
            self.example.get_or_insert_with(|| format!("{} and {}", excerpt(first), excerpt(name)));
            self.merged.insert(first.clone());
            name.clone_from(first);
        }
    }

    pub fn note(self) -> Option<Note> {
        counted(
            self.merged.len(),
            "name",
            format!("with several spellings, such as {}: merged", self.example?),
        )
    }
}

/// Elsewhere they may be two things, as the genes `ACE` and `Ace` are, and are only pointed out.
pub fn note_on_alike(network: &Network) -> Option<Note> {
    let (mut known, mut alike, mut key) = (FxHashMap::default(), Vec::new(), String::new());
    for id in network
        .nodes
        .iter()
        .map(|node| &node.id)
        .filter(|id| id.chars().filter(|c| c.is_alphabetic()).nth(2).is_some())
    {
        key.clear();
        for word in id.split([' ', '.', '"', '\'', '’']).filter(|word| !word.is_empty()) {
            key.extend(word.chars().flat_map(char::to_lowercase).chain([' ']));
        }
        let first = *known.entry(FxBuildHasher.hash_one(&key)).or_insert(id);
        alike.extend((first != id && key_of(first) == key_of(id)).then_some([first, id]));
    }
    let [one, other] = alike.first()?.map(|id| excerpt(id));
    let rest = format!("like another but for case, quotes or dots, such as {one} and {other}: kept apart");
    counted(alike.len(), "name", rest)
}
