//! Newick's syntax. It is read without recursion, as real trees are thousands of levels deep.

use std::borrow::Cow;

use netatlas_model::{Error, Result};

use crate::{format::scalar, limits, text::excerpt};

/// A node, with the branch that leads to it.
#[derive(Default)]
pub struct Clade<'a> {
    pub parent: Option<u32>,
    pub is_inner: bool,
    pub name: Cow<'a, str>,
    pub is_quoted: bool,
    pub length: Option<f64>,
    pub comments: Vec<&'a str>,
}

pub struct Parser<'a> {
    pub rest: &'a str,
}

impl<'a> Parser<'a> {
    /// The clades of the next tree, each after its parent. The last tree may lack its semicolon.
    pub fn tree(&mut self) -> Result<Vec<Clade<'a>>> {
        let mut clades = Vec::new();
        let mut open = None;
        loop {
            let mut current = clades.len();
            if current as u64 == limits::CHEAP_NODES {
                return Err(Error::too_large(format!("the tree has more than the limit of {current} nodes")));
            }
            let comments = self.comments()?;
            let is_inner = self.accept('(');
            clades.push(Clade { parent: open, is_inner, comments, ..Clade::default() });
            if is_inner {
                open = Some(current as u32);
                continue;
            }
            self.description(&mut clades[current])?;
            while let Some(parent) = open.filter(|_| self.accept(')')) {
                current = parent as usize;
                open = clades[current].parent;
                self.description(&mut clades[current])?;
            }
            match open {
                Some(_) if self.accept(',') => {}
                Some(_) => return Err(self.expected("a comma or )")),
                None if self.accept(';') || self.rest.is_empty() => return Ok(clades),
                None => return Err(self.expected("; at the end of the tree")),
            }
        }
    }

    /// Skips blanks, and takes what is in square brackets, which may nest.
    pub fn comments(&mut self) -> Result<Vec<&'a str>> {
        let mut comments = Vec::new();
        while self.accept('[') {
            let mut depth = 1_usize;
            let end = self.rest.find(|c| {
                depth = depth + usize::from(c == '[') - usize::from(c == ']');
                depth == 0
            });
            let end =
                end.ok_or_else(|| Error::new("expected ] to close the comment, found the end of the file"))?;
            comments.push(&self.rest[..end]);
            self.rest = &self.rest[end + 1..];
        }
        Ok(comments)
    }

    /// `[name] [: length]`, with comments anywhere.
    fn description(&mut self, clade: &mut Clade<'a>) -> Result<()> {
        clade.comments.extend(self.comments()?);
        clade.is_quoted = self.accept('\'');
        clade.name = if clade.is_quoted { self.quoted()?.into() } else { self.word().into() };
        clade.comments.extend(self.comments()?);
        if self.accept(':') {
            clade.comments.extend(self.comments()?);
            let word = self.word();
            clade.length = scalar::finite(word);
            if clade.length.is_none() && !word.is_empty() {
                return Err(Error::new(format!("expected a branch length, found {}", excerpt(word))));
            }
            clade.comments.extend(self.comments()?);
        }
        Ok(())
    }

    /// The rest of a name in quotes, in which `''` stands for one.
    pub fn quoted(&mut self) -> Result<String> {
        let mut name = String::new();
        loop {
            let unclosed = || Error::new("expected a closing ', found the end of the file");
            let (piece, rest) = self.rest.split_once('\'').ok_or_else(unclosed)?;
            name += piece;
            self.rest = rest.strip_prefix('\'').unwrap_or(rest);
            if !rest.starts_with('\'') {
                return Ok(name);
            }
            name.push('\'');
        }
    }

    /// The standard forbids blanks in it, but many files have them.
    fn word(&mut self) -> &'a str {
        let end = self.rest.find(['(', ')', '[', ']', ':', ';', ',', '\n']);
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        word.trim_end()
    }

    pub fn accept(&mut self, symbol: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn expected(&self, what: &str) -> Error {
        let found = self.rest.lines().next().map_or("the end of the file".into(), excerpt);
        Error::new(format!("expected {what}, found {found}"))
    }
}
