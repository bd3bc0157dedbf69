//! What can be said of a node in its data's own words.

use netatlas_model::{
    memo::Lazy,
    network::{Node, is_of_drawing},
    text,
};

/// In characters.
const LONGEST: usize = 32;
const MOST_WORDS: usize = 3;
/// Only the start of a long text is read.
const MOST_WORDS_READ: usize = 12;
/// No name begins or ends with one of these.
static EMPTY_WORDS: Words = Lazy::new(|| {
    words(
        "a an and are at but by for from has have in is it its not of on or that the their this to \
                           was were with das de del della der des die du el et la le les los und une van von \
                           true false yes no na nan none null other unknown",
    )
});

type Words = Lazy<Vec<&'static str>>;

/// Words that belong together, and where they stand.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Phrase<'a> {
    /// The attribute that this is a whole value of, or `None` for a part of the label.
    pub attribute: Option<&'a str>,
    pub text: String,
}

/// The node's whole text values and tags, and the runs of words in its label, each once. `label_role` is the
/// attribute that the label came from.
pub fn phrases<'a>(node: &'a Node, label: &str, label_role: Option<&str>) -> Vec<Phrase<'a>> {
    let mut phrases = Vec::new();
    for (name, value) in node.attributes.iter() {
        if Some(name) != label_role && !is_of_drawing(name) {
            let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
            let texts = items.iter().filter_map(|item| item.as_str()).filter(|text| is_name(text));
            phrases.extend(texts.map(|text| Phrase { attribute: Some(name), text: text::one_line(text) }));
        }
    }
    let may_end_a_run = |word: &str| word.starts_with(char::is_alphanumeric) && is_name(word);
    let words: Vec<&str> = label.split_whitespace().take(MOST_WORDS_READ).collect();
    let ends = Vec::from_iter((0..words.len()).filter(|&at| may_end_a_run(words[at])));
    for (rank, &first) in ends.iter().enumerate() {
        for &last in ends[rank..].iter().take_while(|&&last| last < first + MOST_WORDS) {
            let text = words[first..=last].join(" ");
            let text = text.trim_matches([',', ':', ';']);
            if (text == words[first] || is_name(text)) && !text.contains(['(', ')']) {
                phrases.push(Phrase { attribute: None, text: text.to_owned() });
            }
        }
    }
    phrases.sort_unstable();
    phrases.dedup();
    phrases
}

/// Whether it is short, mostly letters, and no colour, address or empty word.
fn is_name(text: &str) -> bool {
    let (length, letters) = (text.chars().count(), text.chars().filter(|c| c.is_alphabetic()).count());
    letters >= 2
        && 2 * letters >= length
        && length <= LONGEST
        && !text.starts_with('#')
        && !text.contains("://")
        && !is_among(&EMPTY_WORDS, text.trim())
}

fn words(list: &str) -> Vec<&str> {
    list.split(' ').collect()
}

fn is_among(words: &[&str], word: &str) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}
