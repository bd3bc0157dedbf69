//! Graphviz's DOT language: <https://graphviz.org/doc/info/lang.html>.

mod attributes;
mod budget;
mod graph;
mod html;
mod label;
mod lexer;
mod parser;
mod subgraph;
#[cfg(test)]
mod tests;

use encoding_rs::Encoding;

use self::lexer::{Keyword, Lexer, Token};

pub use html::decode_entities;
pub use parser::read;

/// Looks past the first word, since `graph` also opens GML and may head a column.
pub fn is_dot(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    match (lexer.next_token(), lexer.next_token()) {
        (_, Ok(Token::Symbol(b',' | b';' | b'['))) => false,
        (Ok(Token::Keyword(Keyword::Digraph)), _) => true,
        (Ok(Token::Keyword(Keyword::Graph | Keyword::Strict)), _) => text.contains('{'),
        _ => false,
    }
}

/// The encoding that a `charset` attribute names.
pub fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let text = String::from_utf8_lossy(bytes);
    if !is_dot(&text) {
        return None;
    }
    text.split("charset").skip(1).find_map(|rest| {
        let value = rest.trim_start_matches(['"', ' ']).strip_prefix('=')?;
        let Ok(Token::Id(charset)) = Lexer::new(value).next_token() else { return None };
        // Graphviz also spells them `latin-1` and `big-5`.
        let known = |label: &str| Encoding::for_label(label.as_bytes());
        known(&charset.text).or_else(|| known(&charset.text.replace('-', "")))
    })
}
