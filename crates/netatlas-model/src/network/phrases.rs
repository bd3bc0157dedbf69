//! What can be said of a node in its data's own words.

use serde_json::Value;

use super::{Network, Node, is_of_drawing};
use crate::memo::Lazy;

/// In characters.
const LONGEST: usize = 32;
const LONGEST_PATH: usize = 48;
/// In bytes. A longer text is prose.
const LONGEST_LIST: usize = 250;
const MOST_WORDS: usize = 3;
/// Only the start of a long text is read.
const MOST_WORDS_READ: usize = 24;
const LIST_SEPARATORS: [char; 3] = [',', ';', '|'];

/// No phrase begins or ends with one of these: the commonest words of English, German, Dutch and the Romance languages,
/// and what stands for no value.
static EMPTY_WORDS: Lazy<Vec<u64>> = Lazy::new(|| {
    let words = "a about also an and are as at based be been between but by can for from has have how in into is it \
        its more not of on or our over paper present that the their these this through to towards under use used \
        using via was we were what when which with \
        am auf aus das dem den der des die ein eine für im mit und vom von zu zum zur een het van voor \
        au aux avec dans de du en et la le les par pour sur un une \
        al con da dei del della di do dos el em il las los na no para per por \
        true false yes nan none null other unknown www";
    let mut keys = Vec::from_iter(words.split(' ').map(|word| hash(0, word)));
    keys.sort_unstable();
    keys
});

/// Words that belong together.
#[derive(Clone, Copy)]
pub struct Phrase<'a> {
    /// Alike for all spellings of it.
    pub key: u64,
    pub source: Source<'a>,
    /// As this node spells it.
    pub text: &'a str,
    /// Whether it is one word that only leads up to the next, as "New" does in "New York".
    pub leads_on: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Source<'a> {
    /// A whole value of this attribute, or one of its tags.
    Value(&'a str),
    /// A run of words in the label or in another text.
    Text,
    /// The start of a path, or of a dotted name.
    Path,
}

/// Finds the phrases of a network's nodes.
pub struct PhraseReader<'a> {
    /// The attribute that the labels came from.
    label_role: Option<&'a str>,
    /// The attributes that hold keywords or prose. In others, "United" would be taken from "United States".
    texts: Vec<&'a str>,
}

impl<'a> PhraseReader<'a> {
    pub fn new(network: &'a Network, label_role: Option<&'a str>) -> Self {
        let is_text = |value: &Value| match value {
            Value::String(text) => text.len() > LONGEST || text.contains(LIST_SEPARATORS),
            _ => value.is_array(),
        };
        let is_prose = |value: &Value| value.as_str().is_some_and(|text| text.len() > LONGEST_LIST);
        // For each attribute, how many more of its values are texts than are not, and the same for prose.
        let mut leads = Vec::<(&str, [isize; 2])>::new();
        let values = network.nodes.iter().flat_map(|node| node.attributes.iter());
        for (name, value) in
            values.filter(|&(name, value)| Some(name) != label_role && value.as_str() != Some(""))
        {
            let votes = [is_text(value), is_prose(value)].map(|is| if is { 1 } else { -1 });
            match leads.iter_mut().find(|(known, _)| *known == name) {
                Some((_, lead)) => *lead = [lead[0] + votes[0], lead[1] + votes[1]],
                None if value.is_string() || value.is_array() => leads.push((name, votes)),
                None => {}
            }
        }
        leads.retain(|(_, [text, _])| *text > 0);
        // Keywords say what an abstract is about, without its common words.
        let has_keywords = leads.iter().any(|(_, [_, prose])| *prose <= 0);
        leads.retain(|(_, [_, prose])| *prose <= 0 || !has_keywords);
        Self { label_role, texts: leads.into_iter().map(|(name, _)| name).collect() }
    }

    /// A phrase may come more than once.
    pub fn read(&self, node: &'a Node, label: &'a str, visit: &mut dyn FnMut(Phrase<'a>)) {
        let told = |(name, _): &(&str, _)| Some(*name) != self.label_role && !is_of_drawing(name);
        for (name, value) in node.attributes.iter().filter(told) {
            let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
            for text in items.iter().filter_map(Value::as_str).map(str::trim) {
                if self.texts.contains(&name) {
                    runs(text, visit);
                }
                if is_name(text, LONGEST) && (value.is_array() || !self.texts.contains(&name)) {
                    visit(Phrase {
                        key: hash(hash(1, name), text),
                        source: Source::Value(name),
                        text,
                        leads_on: false,
                    });
                }
            }
        }
        runs(label, visit);
        starts(label, visit);
        if node.id != label {
            starts(&node.id, visit);
        }
    }
}

/// The runs of a few words that no punctuation divides.
pub fn runs<'a>(text: &'a str, visit: &mut dyn FnMut(Phrase<'a>)) {
    let is_mark = |c: char| !c.is_alphanumeric();
    let offset = |part: &str| part.as_ptr() as usize - text.as_ptr() as usize;
    // The runs that may go on: where each starts, its key so far, and its number of words.
    let mut open = Vec::<(usize, u64, usize)>::new();
    let tokens =
        text.split_inclusive(|c: char| c.is_whitespace() || LIST_SEPARATORS.contains(&c)).map(str::trim);
    let mut tokens = tokens.filter(|token| !token.is_empty()).take(MOST_WORDS_READ).peekable();
    while let Some(token) = tokens.next() {
        let word = token.trim_matches(is_mark);
        // "St. Louis" goes on after its full stop, and a sentence does not.
        let is_abbreviation = word.len() <= 3 && token.strip_suffix('.') == Some(word);
        if token.starts_with(is_mark) {
            open.clear();
        }
        let is_word = is_name(word, LONGEST);
        if is_word {
            open.push((offset(word), 2, 0));
        }
        let goes_on = is_abbreviation || !token.ends_with(is_mark);
        let leads_on = goes_on
            && tokens
                .peek()
                .is_some_and(|next| next.starts_with(char::is_alphabetic) && is_name(next, LONGEST));
        let singular = word.strip_suffix(['s', 'S']).filter(|stem| stem.len() > 3).unwrap_or(word);
        for (start, key, words) in &mut open {
            (*key, *words) = (hash(*key, singular), *words + 1);
            let run = &text[*start..offset(word) + word.len()];
            if is_word && !is_abbreviation && run.chars().count() <= LONGEST {
                visit(Phrase {
                    key: *key,
                    source: Source::Text,
                    text: run,
                    leads_on: leads_on && *words == 1,
                });
            }
        }
        open.retain(|&(_, _, words)| goes_on && words < MOST_WORDS);
    }
}

/// Such as "java" and "java.awt" of "java.awt.Button".
fn starts<'a>(path: &'a str, visit: &mut dyn FnMut(Phrase<'a>)) {
    let is_separator = |c: char| matches!(c, '/' | '\\' | '.' | ':');
    let path = path.split_once("://").map_or(path, |(_, rest)| rest).trim_start_matches(is_separator);
    if !path.contains(char::is_whitespace) {
        let starts = path.match_indices(is_separator).map(|(end, _)| &path[..end]);
        for text in starts.filter(|start| !start.ends_with(is_separator) && is_name(start, LONGEST_PATH)) {
            visit(Phrase { key: hash(3, text), source: Source::Path, text, leads_on: false });
        }
    }
}

/// Whether it is short, mostly letters, and no colour, address or empty word.
pub fn is_name(text: &str, longest: usize) -> bool {
    let (length, letters) = (text.chars().count(), text.chars().filter(|c| c.is_alphabetic()).count());
    letters >= 2
        && 2 * letters >= length
        && length <= longest
        && !text.starts_with('#')
        && !text.contains("://")
        && !text.eq_ignore_ascii_case("n/a")
        && !is_empty_word(text)
}

pub fn is_empty_word(word: &str) -> bool {
    EMPTY_WORDS.binary_search(&hash(0, word)).is_ok()
}

/// FNV-1a of the word in lower case, after the key so far. It has 64 bits in WebAssembly too, which Fx has not.
fn hash(key: u64, word: &str) -> u64 {
    let step = |key: u64, c: char| (key ^ u64::from(c)).wrapping_mul(0x100_0000_01b3);
    let start = step(key ^ 0xcbf2_9ce4_8422_2325, ' ');
    match word.is_ascii() {
        true => word.chars().map(|c| c.to_ascii_lowercase()).fold(start, step),
        false => word.chars().flat_map(char::to_lowercase).fold(start, step),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts<'a>(find: fn(&'a str, &mut dyn FnMut(Phrase<'a>)), text: &'a str) -> Vec<&'a str> {
        let mut found = Vec::new();
        find(text, &mut |phrase| found.push(phrase.text));
        found
    }

    #[test]
    fn a_run_ends_at_punctuation_and_on_no_empty_word() {
        assert_eq!(texts(runs, "Bank of Peru,flow (in 2020)"), ["Bank", "Bank of Peru", "Peru", "flow"]);
        assert_eq!(texts(runs, "St. Louis"), ["St. Louis", "Louis"]);
    }

    #[test]
    fn a_path_has_its_starts() {
        assert_eq!(texts(starts, "java.awt.Button"), ["java", "java.awt"]);
        assert_eq!(texts(starts, "/std::vec::Vec"), ["std", "std::vec"]);
        assert!(texts(starts, "10.1109/5").is_empty());
    }
}
