//! GML's syntax: pairs of a key and a value, which is a word, a string or a list of further pairs.

use std::borrow::Cow;

use netatlas_model::{Error, Result};

use crate::{format::dot::decode_entities, limits, text::excerpt};

pub type Pairs<'a> = Vec<(&'a str, Item<'a>)>;

pub enum Item<'a> {
    /// A number, as a rule.
    Word(&'a str),
    Text(Cow<'a, str>),
    List(Pairs<'a>),
}

impl<'a> Item<'a> {
    pub fn into_text(self) -> Option<Cow<'a, str>> {
        match self {
            Self::Word(word) => Some(word.into()),
            Self::Text(text) => Some(text),
            Self::List(_) => None,
        }
    }
}

pub struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text, depth: 0 }
    }

    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// The next key, or `None` at the end of the open list or, outside all lists, of the file.
    pub fn key(&mut self) -> Result<Option<&'a str>> {
        if self.depth > 0 && self.accept(']') {
            self.depth -= 1;
            return Ok(None);
        }
        self.skip_blanks();
        if self.depth == 0 && self.rest.is_empty() {
            Ok(None)
        } else if self.rest.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            Ok(Some(self.word()))
        } else {
            Err(self.expected(if self.depth == 0 { "a key" } else { "a key or ]" }))
        }
    }

    /// Enters the value if it is a list, whose pairs can then be read one by one.
    pub fn open_list(&mut self) -> Result<bool> {
        let is_list = self.accept('[');
        self.depth += usize::from(is_list);
        if self.depth > limits::NESTING {
            return Err(Error::new(format!("lists nest deeper than the limit of {}", limits::NESTING)));
        }
        Ok(is_list)
    }

    pub fn value(&mut self) -> Result<Item<'a>> {
        if self.open_list()? {
            let mut pairs = Vec::new();
            while let Some(key) = self.key()? {
                pairs.push((key, self.value()?));
            }
            Ok(Item::List(pairs))
        } else if self.accept('"') {
            let unclosed = || Error::new("expected a closing \", found the end of the file");
            let (text, rest) = self.rest.split_once('"').ok_or_else(unclosed)?;
            self.rest = rest;
            Ok(Item::Text(decode_entities(text)))
        } else {
            match self.word() {
                "" => Err(self.expected("a number, a string or [")),
                word => Ok(Item::Word(word)),
            }
        }
    }

    fn word(&mut self) -> &'a str {
        let end = self.rest.find(|c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"'));
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }

    fn accept(&mut self, symbol: char) -> bool {
        self.skip_blanks();
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
        }
    }

    fn expected(&self, what: &str) -> Error {
        let found = self.rest.lines().next().map_or("the end of the file".into(), excerpt);
        Error::new(format!("expected {what}, found {found}"))
    }
}
