//! Search as you type. Each query scans the vocabulary once, which is far smaller than the text.

use rustc_hash::FxHashMap;

use super::{
    fold::fold,
    term::{Glance, Term},
};
use crate::{Map, network::display, sort::Sort};

/// A match in an attribute counts this much of one in the label.
const ATTRIBUTE: f32 = 0.45;
/// What the most important place gains over the least. It outweighs a whole word against the start
/// of one, as the user may still be typing, but not the whole label.
const IMPORTANCE: f32 = 0.35;
const MOST_TERMS: usize = 8;

/// A place that a search found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// Index into [`Map::places`].
    pub place: u32,
    /// The name and the value of an attribute that matched, if the label alone does not.
    pub attribute: Option<(String, String)>,
}

/// The places that have a word, and whether in their label.
type Uses = Vec<(u32, bool)>;

pub struct Words {
    vocabulary: Vec<(Box<str>, Uses)>,
    glances: Vec<Glance>,
    labels: Vec<String>,
    /// From 0 to 1.
    importance: Vec<f32>,
}

impl Words {
    fn new(map: &Map) -> Self {
        let labels: Vec<String> = map.places.iter().map(|place| fold(&place.label)).collect();
        let mut numbers = FxHashMap::<Box<str>, usize>::default();
        let mut vocabulary: Vec<(Box<str>, Uses)> = Vec::new();
        for (label, place) in labels.iter().zip(0..).filter(|&(_, place)| map.first_copy(place) == place) {
            for_each_word(map, place, label, |word, in_label| {
                let number = numbers.get(word).copied().unwrap_or_else(|| {
                    numbers.insert(word.into(), vocabulary.len());
                    vocabulary.push((word.into(), Vec::new()));
                    vocabulary.len() - 1
                });
                let places = &mut vocabulary[number].1;
                if places.last().is_none_or(|&(last, _)| last != place) {
                    places.push((place, in_label));
                }
            });
        }
        let mut importances = vec![0.0; labels.len()];
        for (rank, place) in ranking(map).into_iter().enumerate() {
            importances[place as usize] = importance(rank, labels.len());
        }
        Self {
            glances: vocabulary.iter().map(|(word, _)| Glance::at(word)).collect(),
            vocabulary,
            labels,
            importance: importances,
        }
    }

    /// For each place, the sum of its qualities, or 0 unless it matches every term.
    fn sums(&self, terms: &[&str]) -> Vec<f32> {
        let add = |mut sums: Vec<f32>, qualities: Vec<f32>| {
            sums.iter_mut()
                .zip(qualities)
                .for_each(|(sum, quality)| *sum = if *sum * quality > 0.0 { *sum + quality } else { 0.0 });
            sums
        };
        terms.iter().map(|term| self.qualities(term)).reduce(add).unwrap_or_default()
    }

    /// For each place, how well its best word matches the term.
    fn qualities(&self, term: &str) -> Vec<f32> {
        let mut best = vec![0.0_f32; self.labels.len()];
        let term = Term::new(term);
        for ((word, places), _) in
            self.vocabulary.iter().zip(&self.glances).filter(|(_, glance)| term.may_match(**glance))
        {
            let quality = term.quality(word);
            if quality > 0.0 {
                for &(place, in_label) in places {
                    let best = &mut best[place as usize];
                    *best = best.max(if in_label { quality } else { quality * ATTRIBUTE });
                }
            }
        }
        best
    }
}

/// All places, the most important first.
pub fn ranking(map: &Map) -> Vec<u32> {
    let mut order: Vec<u32> = (0..map.places.len() as u32).collect();
    order.stable_sort_by(|&a, &b| {
        let (a, b) = (&map.places[a as usize], &map.places[b as usize]);
        b.weight.total_cmp(&a.weight).then(a.level.cmp(&b.level))
    });
    order
}

/// From 1 for the first of `count` places to about 0 for the last.
pub fn importance(rank: usize, count: usize) -> f32 {
    1.0 - libm::log2f(rank as f32 + 1.0) / libm::log2f(count as f32 + 1.0)
}

/// Gives each word that finds a place, and whether it is in the `label`, which must be folded.
pub fn for_each_word(map: &Map, place: u32, label: &str, mut take: impl FnMut(&str, bool)) {
    let mut add = |text: &str, in_label: bool| {
        text.split(' ').filter(|word| !word.is_empty()).for_each(|word| take(word, in_label));
    };
    add(label, true);
    // So that "acdc" finds AC/DC.
    add(&label.replace(' ', ""), true);
    fields(map, place).for_each(|(_, value)| add(&fold(&value), false));
}

/// What is searched besides the label.
fn fields(map: &Map, place: u32) -> impl Iterator<Item = (&str, std::borrow::Cow<'_, str>)> {
    let node = map.node(place);
    let others = node.attributes.iter().filter(|(name, _)| map.report.roles.label.as_deref() != Some(name));
    others.map(|(name, value)| (name, display(value))).chain([("id", node.id.as_str().into())])
}

/// For each place, whether a search finds it.
pub fn hits(map: &Map, query: &str) -> Vec<bool> {
    let words = map.indexes.words.get_or_init(|| Words::new(map));
    let sums = words.sums(&Vec::from_iter(fold(query).split_whitespace().take(MOST_TERMS)));
    (0..map.places.len()).map(|place| sums.get(place).is_some_and(|&sum| sum > 0.0)).collect()
}

/// At most `limit` places whose label, id or attributes have every word of the query, the best
/// first, and of a node's copies the first alone. Case, accents and one typo in a word are forgiven.
/// A node whose id is the query comes first. The first search builds an index.
pub fn search(map: &Map, query: &str, limit: usize) -> Vec<Hit> {
    let words = map.indexes.words.get_or_init(|| Words::new(map));
    let (typed, query) = (query.trim(), fold(query));
    let terms: Vec<&str> = query.split_whitespace().take(MOST_TERMS).collect();
    let sums = words.sums(&terms);
    let score = |(place, sum): (usize, &f32)| {
        if map.original(place as u32) == typed {
            return (f32::MAX, place as u32);
        }
        let whole = words.labels[place]
            .strip_prefix(&query)
            .map_or(0.0, |rest| if rest.is_empty() { 0.6 } else { 0.15 });
        (sum / terms.len() as f32 + whole + IMPORTANCE * words.importance[place], place as u32)
    };
    let mut scores: Vec<(f32, u32)> =
        sums.iter().enumerate().filter(|(_, sum)| **sum > 0.0).map(score).collect();
    let best_first = |a: &(f32, u32), b: &(f32, u32)| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1));
    if scores.len() > limit {
        scores.select_nth_unstable_by(limit, best_first);
        scores.truncate(limit);
    }
    scores.stable_sort_by(best_first);

    let has = |text: &str, term: &str| text.split(' ').any(|word| Term::new(term).quality(word) > 0.0);
    let hit = |(_, place): (f32, u32)| {
        let label = &words.labels[place as usize];
        let unexplained = terms.iter().find(|term| !has(label, term) && !has(&label.replace(' ', ""), term));
        let field =
            unexplained.and_then(|term| fields(map, place).find(|(_, value)| has(&fold(value), term)));
        Hit { place, attribute: field.map(|(name, value)| (name.to_owned(), value.into_owned())) }
    };
    scores.into_iter().map(hit).collect()
}
