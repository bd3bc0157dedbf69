//! Turns the cells beside an edge's ends into its attributes.

use std::{borrow::Cow, sync::Arc};

use rustc_hash::FxHashSet;
use serde_json::{Map, Value};

use super::dialect::Dialect;
use super::header::Header;
use super::numbers;
use super::rows::BLANKS;
use crate::read::builder::{Names, assign};
use crate::read::cell::{self, is_numeric};
use crate::read::text::excerpt;
use crate::{Attributes, Error, Result};

pub struct Columns {
    /// The name of each column, the ends' included.
    names: Vec<Arc<str>>,
    ends: [usize; 2],
    delimiter: u8,
    has_header: bool,
    dictionary_keys: Names,
    pending: Vec<(Arc<str>, Value)>,
}

impl Columns {
    /// Without a header, a third column of numbers is the weight.
    pub fn new(header: &Header, dialect: &Dialect) -> Self {
        let has_header = !header.names.is_empty();
        let mut given: Vec<&str> = header.names.iter().map(|name| &**name).collect();
        if !has_header {
            let rows = || {
                dialect
                    .sample
                    .iter()
                    .map(|row| &row.cells)
                    .filter(|row| !row.get(1).is_some_and(|cell| super::is_arrow(cell)))
            };
            let mut thirds = rows().filter_map(|row| row.get(2).map(|cell| is_numeric(cell))).peekable();
            let is_weighted = thirds.peek().is_none() || thirds.any(|is_number| is_number);
            given = vec!["source", "target", if is_weighted { "weight" } else { "" }];
            given.resize(usual_width(rows().map(|row| row.len())).max(3), "");
        }

        let mut taken = FxHashSet::default();
        let unique = |(number, name): (usize, &str)| {
            let mut name = if name.is_empty() { format!("column {number}") } else { name.to_owned() };
            while !taken.insert(name.clone()) {
                name = format!("{name} ({number})");
            }
            name.into()
        };
        Self {
            names: (1..).zip(given).map(unique).collect(),
            ends: header.ends,
            delimiter: dialect.delimiter,
            has_header,
            dictionary_keys: Names::default(),
            pending: Vec::new(),
        }
    }

    pub fn attributes(&mut self, cells: &[Cow<str>]) -> Result<Attributes> {
        if cells.len() > self.names.len() {
            let (expected, found) = (self.names.len(), cells.len());
            let cause = format!("expected at most {expected} cells, found {found}");
            return Err(Error::new(cause + "; a cell that holds the delimiter needs quotes"));
        }
        if let [_, _, third, ..] = cells
            && self.delimiter == BLANKS
            && !self.has_header
        {
            if third.starts_with('{') {
                return self.dictionary(third);
            } else if !is_numeric(third) {
                let cause = format!("expected two names and perhaps a weight, found also {}", excerpt(third));
                return Err(Error::new(cause + "; a name that holds spaces needs quotes"));
            }
        }
        for (column, (name, text)) in self.names.iter().zip(cells).enumerate() {
            if !text.is_empty() && !self.ends.contains(&column) {
                self.pending
                    .push((name.clone(), cell::value(&numbers::standard(text, name, self.delimiter))));
            }
        }
        Ok(self.pending.drain(..).collect())
    }

    /// A Python dictionary of numbers and plain strings, as networkx writes it.
    fn dictionary(&mut self, text: &str) -> Result<Attributes> {
        let entries: Map<String, Value> = serde_json::from_str(text)
            .or_else(|_| serde_json::from_str(&text.replace('\'', "\"")))
            .map_err(|_| {
                Error::new(format!("expected a dictionary of numbers and strings, found {}", excerpt(text)))
            })?;
        for (name, value) in entries {
            assign(&mut self.pending, self.dictionary_keys.share(&name), value)?;
        }
        Ok(self.pending.drain(..).collect())
    }
}

/// The widest that a tenth of the rows reach, so that one faulty row does not set the standard.
fn usual_width(widths: impl Iterator<Item = usize>) -> usize {
    let mut widths: Vec<usize> = widths.collect();
    widths.sort_unstable();
    widths.get(widths.len() * 9 / 10).copied().unwrap_or_default()
}
