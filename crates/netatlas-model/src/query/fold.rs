//! Text as a search sees it.

use unicode_normalization::UnicodeNormalization;

/// In lower case, without accents, and with one space between words.
pub fn fold(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    if text.is_ascii() {
        plain.extend(text.chars().map(|c| c.to_ascii_lowercase()));
    } else {
        for c in text.nfkd().flat_map(char::to_lowercase).filter(|&c| !is_accent(c)) {
            match spelling(c) {
                Some(letters) => plain.push_str(letters),
                None => plain.push(c),
            }
        }
    }
    let join = |is_gap: fn(char) -> bool| {
        plain.split(is_gap).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    };
    let words = join(|c| {
        c.is_whitespace() || c.is_ascii_punctuation() || matches!(c, '\u{2010}'..='\u{205e}' | '、' | '。')
    });
    // There is a band called "!!!".
    if words.is_empty() { join(char::is_whitespace) } else { words }
}

/// Marks that people leave out when they type: European accents, Hebrew and Arabic vowels, and emoji
/// styles. Those of Indic scripts are part of the spelling.
fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{591}'..='\u{5bd}' | '\u{64b}'..='\u{65f}' | '\u{640}' | '\u{fe00}'..='\u{fe0f}')
}

/// For letters that Unicode does not take apart.
fn spelling(letter: char) -> Option<&'static str> {
    Some(match letter {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ø' => "o",
        'ł' => "l",
        'đ' | 'ð' => "d",
        'ı' => "i",
        'ς' => "σ",
        _ => return None,
    })
}

/// If `typed` is the start of `word` but for one wrong, missing, extra or swapped letter: the rest of
/// the word.
pub fn rest_after_typo<'a>(typed: &str, word: &'a str) -> Option<&'a str> {
    let same: usize =
        typed.chars().zip(word.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum();
    let (typed, word) = (&typed[same..], &word[same..]);
    let ((first, typed_on), (own, word_on)) = (split_first(typed), split_first(word));
    let ((second, typed_far), (own_second, word_far)) = (split_first(typed_on), split_first(word_on));
    let swapped = (first == own_second && second == own).then_some((typed_far, word_far));
    let ways = [(typed_on, word_on), (typed, word_on), (typed_on, word)].into_iter().chain(swapped);
    ways.filter_map(|(typed, word)| word.strip_prefix(typed)).min_by_key(|rest| rest.len())
}

fn split_first(text: &str) -> (Option<char>, &str) {
    let mut letters = text.chars();
    (letters.next(), letters.as_str())
}
