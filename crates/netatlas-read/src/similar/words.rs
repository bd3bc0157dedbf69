//! The search among texts, by the cosine of their TF-IDF vectors. Each word has a list of the texts that have it.

use netatlas_model::network::phrases::is_empty_word;
use rustc_hash::FxHashMap;

use super::nearest::{Nearest, Search};

/// Among more texts than this, a word that most have says nothing.
const FEW_TEXTS: usize = 20;
/// Where common words are passed over, so many times the wanted rows are compared in full.
const SHORTLIST: usize = 10;

/// A word and its weight, or a text and the word's weight in it.
type Entry = (u32, f32);

pub struct Words {
    /// For each text, by rising word.
    texts: Vec<Vec<Entry>>,
    /// For each word.
    uses: Vec<Vec<Entry>>,
}

/// Chinese and Japanese have no spaces between their words.
pub fn is_ideograph(letter: char) -> bool {
    matches!(letter, '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}')
}

/// Runs of letters and digits without a plural's s, and each two ideographs in a row.
fn for_each_word(text: &str, mut visit: impl FnMut(&str)) {
    for run in text.to_lowercase().split(|letter: char| !letter.is_alphanumeric()) {
        let mut last = None;
        for (at, letter) in run.char_indices().filter(|_| !run.is_ascii()) {
            let start = std::mem::replace(&mut last, is_ideograph(letter).then_some(at));
            start
                .filter(|_| last.is_some())
                .into_iter()
                .for_each(|start| visit(&run[start..at + letter.len_utf8()]));
        }
        for word in run
            .split(is_ideograph)
            .filter(|word| word.len() > 1 && word.contains(char::is_alphabetic) && !is_empty_word(word))
        {
            visit(
                word.strip_suffix('s').filter(|stem| stem.len() > 2 && !stem.ends_with('s')).unwrap_or(word),
            );
        }
    }
}

impl Words {
    pub fn of(given: &[String]) -> Self {
        let (mut numbers, mut frequencies, mut texts) =
            (FxHashMap::<String, u32>::default(), Vec::new(), Vec::new());
        for text in given {
            let mut words = Vec::new();
            for_each_word(text, |word| {
                let next = numbers.len() as u32;
                words.push(
                    numbers.get(word).copied().unwrap_or_else(|| *numbers.entry(word.into()).or_insert(next)),
                );
            });
            words.sort_unstable();
            let counts =
                Vec::from_iter(words.chunk_by(|a, b| a == b).map(|same| (same[0], same.len() as f32)));
            frequencies.resize(numbers.len(), 0);
            counts.iter().for_each(|&(word, _)| frequencies[word as usize] += 1);
            texts.push(counts);
        }
        let count = texts.iter().filter(|words| !words.is_empty()).count();
        let rarity =
            Vec::from_iter(frequencies.iter().map(|&own| libm::logf((count + 1) as f32 / own as f32)));
        let mut uses = vec![Vec::new(); frequencies.len()];
        for (text, words) in (0..).zip(&mut texts) {
            words.retain(|&(word, _)| count <= FEW_TEXTS || 2 * frequencies[word as usize] <= count);
            words
                .iter_mut()
                .for_each(|(word, weight)| *weight = (1.0 + libm::logf(*weight)) * rarity[*word as usize]);
            let length = words.iter().map(|(_, weight)| weight * weight).sum::<f32>().sqrt();
            for (word, weight) in words {
                *weight /= length;
                uses[*word as usize].push((text, *weight));
            }
        }
        Self { texts, uses }
    }
}

impl Search for Words {
    fn order(&self) -> Vec<u32> {
        (0..self.texts.len() as u32).collect()
    }

    /// The `effort` is the greatest share of the texts that a word may be in, and still be followed.
    fn nearest(&self, rows: &[u32], count: usize, effort: f64) -> Vec<Nearest> {
        let longest = (effort * self.texts.len() as f64) as usize;
        let (mut scores, mut weights) = (vec![0.0; self.texts.len()], vec![0.0; self.uses.len()]);
        let nearest = |&row: &u32| {
            let own = &self.texts[row as usize];
            let is_followed = |(word, _): &&Entry| self.uses[*word as usize].len() <= longest;
            for &(word, weight) in own.iter().filter(is_followed) {
                self.uses[word as usize]
                    .iter()
                    .for_each(|&(text, other)| scores[text as usize] += weight * other);
            }
            scores[row as usize] = 0.0;
            let is_exact = own.iter().all(|entry| is_followed(&entry));
            let mut shortlist = Nearest::of_similar(if is_exact { count } else { SHORTLIST * count });
            (0..).zip(&scores).for_each(|(text, &score)| shortlist.offer(score, text));
            scores.fill(0.0);
            if is_exact {
                return shortlist;
            }
            own.iter().for_each(|&(word, weight)| weights[word as usize] = weight);
            let mut list = Nearest::of_similar(count);
            for &(_, text) in shortlist.found() {
                let products =
                    self.texts[text as usize].iter().map(|&(word, other)| weights[word as usize] * other);
                list.offer(products.sum(), text);
            }
            own.iter().for_each(|&(word, _)| weights[word as usize] = 0.0);
            list
        };
        rows.iter().map(nearest).collect()
    }
}
