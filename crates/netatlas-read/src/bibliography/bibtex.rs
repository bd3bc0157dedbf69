//! BibTeX, as Web of Science, Scopus and reference managers write it.

use netatlas_model::{Error, Result};
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::work::{Field, Field::*, Work};
use crate::limits::Budget;

#[rustfmt::skip]
const FIELDS: [(&str, Field); 19] = [
    ("author", Authors), ("title", Title), ("year", Year), ("date", Year), ("doi", Doi), ("journal", Venue), ("journaltitle", Venue),
    ("booktitle", Venue), ("volume", Volume), ("pages", Page), ("abstract", Abstract), ("author_keywords", Keywords),
    ("keywords", Keywords), ("keywords-plus", IndexTerms), ("cited-references", References), ("references", References),
    ("times-cited", TimesCited), ("cited_by", TimesCited), ("unique-id", Id),
];
/// LaTeX's commands for accents, each with its combining character.
#[rustfmt::skip]
const ACCENTS: [(&str, char); 14] = [
    ("`", '\u{300}'), ("'", '\u{301}'), ("^", '\u{302}'), ("~", '\u{303}'), ("=", '\u{304}'), ("u", '\u{306}'), (".", '\u{307}'),
    ("\"", '\u{308}'), ("r", '\u{30a}'), ("H", '\u{30b}'), ("v", '\u{30c}'), ("d", '\u{323}'), ("c", '\u{327}'), ("k", '\u{328}'),
];
#[rustfmt::skip]
const LETTERS: [(&str, char); 13] = [
    ("ss", 'ß'), ("o", 'ø'), ("O", 'Ø'), ("l", 'ł'), ("L", 'Ł'), ("aa", 'å'), ("AA", 'Å'), ("ae", 'æ'), ("AE", 'Æ'), ("oe", 'œ'),
    ("OE", 'Œ'), ("i", 'i'), ("j", 'j'),
];
/// Comments, or a database's name and the date, may stand before the first entry.
const MOST_OPENING_LINES: usize = 40;

pub fn is_bibtex(text: &str) -> bool {
    text.lines().take(MOST_OPENING_LINES).any(|line| opening(line).is_some()) && text.contains('=')
}

/// The kind of entry that a line starts, and what follows its brace.
fn opening(line: &str) -> Option<(&str, &str)> {
    let rest = line.trim_start_matches([' ', '\t', '\u{feff}']).strip_prefix('@')?;
    let (kind, rest) = rest.split_at(rest.find(|letter: char| !letter.is_ascii_alphabetic())?);
    Some((kind, rest.trim_start_matches(' ').strip_prefix('{').filter(|_| !kind.is_empty())?))
}

pub fn works(text: &str) -> Result<Vec<Work>> {
    let (mut works, mut macros, mut rest) = (Vec::new(), Macros::default(), text);
    while !rest.is_empty() {
        let Some((kind, inside)) = opening(rest) else {
            rest = rest.split_once('\n').map_or("", |(_, next)| next);
            continue;
        };
        let place = |error: Error| {
            error.at(format!("line {}", 1 + text[..text.len() - inside.len()].matches('\n').count()))
        };
        let (entry, after) = until(inside, '}')
            .ok_or_else(|| place(Error::new("expected a } to end the entry that starts here")))?;
        match &*kind.to_lowercase() {
            "comment" | "preamble" => {}
            "string" => macros.fields(entry).map(|own| macros.texts.extend(own)).map_err(place)?,
            _ => {
                let (key, fields) = entry.split_once(',').unwrap_or((entry, ""));
                works.push(work(key, &macros.fields(fields).map_err(place)?));
            }
        }
        rest = after;
    }
    Ok(works)
}

/// The text up to an `end` that is within no braces, and what follows that.
fn until(text: &str, end: char) -> Option<(&str, &str)> {
    let (mut depth, mut letters) = (0_usize, text.char_indices());
    while let Some((at, letter)) = letters.next() {
        match letter {
            '\\' => _ = letters.next(),
            _ if letter == end && depth == 0 => return Some((&text[..at], &text[at + 1..])),
            '{' => depth += 1,
            '}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// The texts that `@string` has named.
#[derive(Default)]
struct Macros {
    texts: FxHashMap<String, String>,
    budget: Budget,
}

impl Macros {
    /// By their names in lower case.
    fn fields(&mut self, mut rest: &str) -> Result<FxHashMap<String, String>> {
        let mut fields = FxHashMap::default();
        while let Some((name, after)) = rest.split_once('=') {
            let name =
                name.rsplit([',', '\n']).find(|part| !part.trim().is_empty()).unwrap_or_default().trim();
            let mut value = String::new();
            let mut more = Some(after);
            while let Some(text) = more.map(str::trim_start) {
                let piece = match text.chars().next() {
                    Some(open @ ('{' | '"')) => until(&text[1..], if open == '{' { '}' } else { '"' }),
                    _ => {
                        let (word, after) = text.split_at(text.find([',', '#']).unwrap_or(text.len()));
                        Some((
                            self.texts.get(&word.trim().to_lowercase()).map_or(word, String::as_str),
                            after,
                        ))
                    }
                };
                let (piece, after) =
                    piece.ok_or_else(|| Error::new(format!("expected the end of the field {name:?}")))?;
                self.budget.spend(piece.len())?;
                value += piece;
                (rest, more) = (after, after.trim_start().strip_prefix('#'));
            }
            fields.insert(name.to_lowercase(), value);
        }
        Ok(fields)
    }
}

fn work(key: &str, fields: &FxHashMap<String, String>) -> Work {
    let mut work = Work::default();
    for (name, field, text) in
        FIELDS.iter().filter_map(|&(name, field)| Some((name, field, fields.get(name)?)))
    {
        match name {
            "author" => names(text).iter().for_each(|name| work.add(field, &plain(name))),
            "cited-references" => text.lines().for_each(|line| work.add(field, &plain(line))),
            // Beside its authors' keywords, Scopus has its own here.
            "keywords" if fields.contains_key("author_keywords") => {}
            _ => work.add_listed(field, &plain(text), &[';', ',']),
        }
    }
    work.add(Id, key);
    if let Some((_, after)) = fields.get("note").and_then(|note| note.split_once("Cited by:")) {
        work.add(TimesCited, after.split(';').next().unwrap_or_default());
    }
    work
}

/// They are set apart by an `and` that is within no braces.
fn names(text: &str) -> Vec<String> {
    let (mut names, mut depth) = (vec![String::new()], 0_usize);
    for word in text.split_whitespace() {
        match names.last_mut() {
            Some(name) if depth > 0 || !word.eq_ignore_ascii_case("and") => name.extend([word, " "]),
            _ => names.push(String::new()),
        }
        depth = (depth + word.matches('{').count()).saturating_sub(word.matches('}').count());
    }
    names
}

/// Without braces and commands, and with accents on their letters.
fn plain(latex: &str) -> String {
    let (mut text, mut rest, mut accent) = (String::new(), latex, None);
    while let Some(mut letter) = rest.chars().next() {
        rest = &rest[letter.len_utf8()..];
        match letter {
            '{' | '}' => continue,
            '~' => letter = ' ',
            '\\' => {
                let word = rest.find(|letter: char| !letter.is_ascii_alphabetic()).unwrap_or(rest.len());
                let (command, after) = rest.split_at(if word > 0 {
                    word
                } else {
                    rest.chars().next().map_or(0, char::len_utf8)
                });
                rest = if word > 0 { after.trim_start_matches(' ') } else { after };
                let find =
                    |table: &[(&str, char)]| table.iter().find(|own| own.0 == command).map(|own| own.1);
                accent = find(&ACCENTS).or(accent);
                let sign = command.chars().next().filter(|_| word == 0 && find(&ACCENTS).is_none());
                let Some(own) = find(&LETTERS).or(sign) else { continue };
                letter = own;
            }
            _ => {}
        }
        text.extend([letter].into_iter().chain(accent.take()));
    }
    text.nfc().collect()
}
