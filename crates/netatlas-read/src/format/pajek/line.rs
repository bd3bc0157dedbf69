//! The words of one line of a Pajek file.

use netatlas_model::{Attributes, Error, Result};
use serde_json::Value;

use crate::{
    cell,
    format::{draft::Draft, scalar},
    text::excerpt,
};

const SHAPES: [&str; 10] =
    ["ellipse", "box", "diamond", "triangle", "cross", "empty", "square", "house", "man", "woman"];

/// What is left of a line.
#[derive(Clone, Copy)]
pub struct Line<'a>(&'a str);

impl<'a> Line<'a> {
    pub fn new(text: &'a str) -> Self {
        Self(text.trim())
    }

    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    pub fn rest(self) -> &'a str {
        self.0
    }

    /// Quotes let a word have blanks, and so do the brackets around a list of times.
    pub fn word(&mut self) -> Result<Option<&'a str>> {
        let unclosed = || Error::new("expected a closing \", found the end of the line");
        let (word, rest) = match self.0.chars().next() {
            None => return Ok(None),
            Some('"') => self.0[1..].split_once('"').ok_or_else(unclosed)?,
            Some('[') => self.0.split_at(self.0.find(']').map_or(self.0.len(), |end| end + 1)),
            Some(_) => self.0.split_once(char::is_whitespace).unwrap_or((self.0, "")),
        };
        self.0 = rest.trim_start();
        Ok(Some(word))
    }

    /// Takes the next word if it is not in quotes and `parse` accepts it.
    pub fn accept<T>(&mut self, parse: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let (word, rest) = self.0.split_once(char::is_whitespace).unwrap_or((self.0, ""));
        parse(word).inspect(|_| self.0 = rest.trim_start())
    }

    /// Whether the rest could be the name of a colour, rather than a shape, times or the start of a pair.
    pub fn is_colour(self) -> bool {
        self.0.len() > 2
            && !self.0.starts_with('[')
            && !SHAPES.iter().any(|shape| self.0.eq_ignore_ascii_case(shape))
    }

    pub fn number(&mut self) -> Option<Value> {
        self.accept(|word| scalar::finite(word).map(|_| scalar::number(word)))
    }

    /// The index of the vertex, out of `count`, that the next word numbers.
    pub fn vertex(&mut self, count: u32) -> Result<u32> {
        let index =
            self.accept(|word| word.parse::<u32>().ok()?.checked_sub(1).filter(|&index| index < count));
        index.ok_or_else(|| self.expected(&format!("the number of a vertex, from 1 to {count}")))
    }

    /// Reads the end of a vertex's or an edge's line: a shape, times, and pairs such as `ic Red`.
    pub fn parameters(mut self, draft: &mut Draft, attributes: &mut Attributes) -> Result<()> {
        while let Some(word) = self.word()? {
            if SHAPES.iter().any(|shape| word.eq_ignore_ascii_case(shape)) {
                draft.set(attributes, "shape", word)?;
            } else if word.starts_with('[') {
                draft.set(attributes, "time", word)?;
            } else {
                let wanted = || format!("a value after {} (a label with blanks needs quotes)", excerpt(word));
                let value = self.word()?.ok_or_else(|| self.expected(&wanted()))?;
                match word {
                    "l" => draft.set(attributes, "label", value)?,
                    "c" | "ic" => draft.set(attributes, "color", value)?,
                    _ => draft.set(attributes, word, cell::value(value))?,
                }
            }
        }
        Ok(())
    }

    pub fn expected(self, what: &str) -> Error {
        let found = self.0.split_whitespace().next().map_or("the end of the line".into(), excerpt);
        Error::new(format!("expected {what}, found {found}"))
    }
}
