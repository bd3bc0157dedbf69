//! The distinct values of a variable, or the tags in them.

use std::{borrow::Cow, cmp::Reverse};

use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::{network::display, sort::Sort};

/// Between the items of a list, where no text has it.
const ITEM_MARK: char = '\u{1f}';

/// A row has several if its value is a list of tags.
pub struct Categories {
    /// The commonest first, each with how many rows have it.
    pub names: Vec<(String, u32)>,
    /// The distinct values, and for each its categories in order.
    wholes: Vec<String>,
    lists: Vec<Vec<u32>>,
    of_row: Vec<u32>,
}

impl Categories {
    pub(super) fn of(values: &[Option<Cow<Value>>]) -> Self {
        // The first stands for no value.
        let (mut numbers, mut wholes) = (FxHashMap::default(), vec![(Cow::from(""), 0)]);
        let of_row = Vec::from_iter(values.iter().map(|value| {
            let whole = match value.as_deref() {
                None => return 0,
                Some(Value::Array(items)) => {
                    Vec::from_iter(items.iter().map(display)).join(&ITEM_MARK.to_string()).into()
                }
                Some(value) => display(value),
            };
            let number = *numbers.entry(whole.clone()).or_insert_with(|| {
                wholes.push((whole, 0));
                wholes.len() - 1
            });
            wholes[number].1 += 1;
            number as u32
        }));
        let marks = [
            ITEM_MARK,
            tag_mark(&Vec::from_iter(wholes[1..].iter().map(|whole| &*whole.0))).unwrap_or(ITEM_MARK),
        ];
        let mut counts = FxHashMap::<&str, u32>::default();
        for (whole, count) in &wholes {
            tags(whole, marks).into_iter().for_each(|tag| *counts.entry(tag).or_default() += count);
        }
        let mut names = Vec::from_iter(counts);
        names.stable_sort_by_key(|&(name, count)| (Reverse(count), name));
        let ranks: FxHashMap<&str, u32> = names.iter().map(|name| name.0).zip(0..).collect();
        let list = |(whole, _): &(Cow<str>, u32)| {
            let mut list = Vec::from_iter(tags(whole, marks).into_iter().map(|tag| ranks[tag]));
            list.stable_sort_by(Ord::cmp);
            list
        };
        let lists = wholes.iter().map(list).collect();
        let names = names.into_iter().map(|(name, count)| (name.to_owned(), count)).collect();
        let wholes = wholes.iter().map(|(whole, _)| whole.replace(ITEM_MARK, ", ")).collect();
        Self { names, wholes, lists, of_row }
    }

    /// For each row, as indexes into `names`.
    pub fn rows(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.of_row.len()).map(|row| self.of_row(row))
    }

    pub fn of_row(&self, row: usize) -> &[u32] {
        &self.lists[self.of_row[row] as usize]
    }

    pub fn are_tags(&self) -> bool {
        self.lists.iter().any(|list| list.len() > 1)
    }

    /// For each row. The `test` gets each distinct value once, if there is one, with its categories.
    pub fn matching(&self, test: impl Fn(Option<&str>, &[u32]) -> bool) -> Vec<bool> {
        let values = self.wholes.iter().zip(&self.lists).enumerate();
        let passes = Vec::from_iter(values.map(|(at, (whole, own))| test((at > 0).then_some(whole), own)));
        self.of_row.iter().map(|&whole| passes[whole as usize]).collect()
    }
}

fn tags(whole: &str, marks: [char; 2]) -> Vec<&str> {
    let mut tags = Vec::from_iter(whole.split(marks).map(str::trim).filter(|tag| !tag.is_empty()));
    tags.stable_sort_by(Ord::cmp);
    tags.dedup();
    tags
}

/// What divides the tags in these distinct texts, if they are lists. The parts of lists recur, as those of
/// "Paris, France" and "Lee, Ann" hardly do.
fn tag_mark(texts: &[&str]) -> Option<char> {
    [';', '|', ','].into_iter().find(|&mark| {
        let lists = texts.iter().filter(|text| text.contains(mark)).count();
        let parts = || {
            texts.iter().flat_map(|text| tags(text, [mark; 2])).collect::<rustc_hash::FxHashSet<_>>().len()
        };
        lists * 5 > texts.len() && (mark != ',' || parts() <= texts.len())
    })
}
