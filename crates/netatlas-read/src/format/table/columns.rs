//! Turns the cells beside the ids in a row into attributes.

use std::{borrow::Cow, sync::Arc};

use netatlas_model::{
    Attributes, Error, Key, Note, Result,
    network::{Stray, is_missing, names_a_strength, number},
};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Map, Value};

use super::{
    Table,
    ends::{ShortText, short},
    header::Header,
    ids,
    numbers::{Notation, is_amount, without_unit},
    profile::Values,
    rows::Row,
};
use crate::{
    builder::{Names, assign},
    cell::{self, is_numeric},
    limits,
    text::{excerpt, place},
};

/// Their cells must be numbers, so any usual way to write one is understood.
const QUANTITIES: [&str; 3] = ["weight", "length", "distance"];

const TIME: &str = "time";

struct Column {
    name: Arc<str>,
    is_quantity: bool,
    notation: Notation,
    /// The first currency among its numbers.
    unit: String,
    has_text: bool,
}

pub struct Columns<'a> {
    /// `None` for a column of ids.
    names: Vec<Option<Column>>,
    pub strays: Vec<Stray>,
    text: &'a str,
    /// An offset in the text, and its line.
    counted_to: (usize, usize),
    /// Blanks set the columns apart and no header names them, so a third could be the rest of a name.
    is_loose: bool,
    has_header: bool,
    /// The usual list has a weight and nothing else, and few different ones.
    by_weight: FxHashMap<ShortText, Attributes>,
    dictionary_keys: Names,
    pending: Vec<(Arc<str>, Value)>,
}

/// A different name for each column. Without a header, a column of numbers after the `ends` is the weight, unless
/// they are times.
pub fn names(table: &Table, header: &Header, ends: &[usize]) -> Vec<Arc<str>> {
    let mut given: Vec<&str> = header.names.iter().map(|name| without_type(name)).collect();
    if given.is_empty() {
        let is_edge = |row: &&Row| !row.cells.get(1).is_some_and(|cell| super::is_arrow(cell));
        let rows = || table.body().iter().filter(is_edge).map(|row| &row.cells);
        let next = ends.iter().max().map_or(2, |&last| last.min(limits::ATTRIBUTES) + 1).max(2);
        let mut cells = rows().filter_map(|row| row.get(next).map(|cell| is_numeric(cell))).peekable();
        // Where a number stands between the ends, each has its code beside it.
        let has_codes = matches!(*ends, [a, b] if b == a + 2 && table.columns.get(a + 1).is_some_and(|code| code.values == Values::Whole));
        let is_weighted = !has_codes && (cells.peek().is_none() || cells.any(|is_number| is_number));
        given = vec![""; usual_width(rows().map(Vec::len)).max(next + 1)];
        given[next] = match table.columns.get(next) {
            Some(column) if column.looks_like_times() => TIME,
            _ if is_weighted => "weight",
            _ => "",
        };
    }
    let mut taken = FxHashSet::default();
    let unique = |(number, name): (usize, &str)| {
        let mut name = if name.is_empty() { format!("column {number}") } else { name.to_owned() };
        while !taken.insert(name.clone()) {
            name = format!("{name} ({number})");
        }
        name.into()
    };
    (1..).zip(given).map(unique).collect()
}

/// Neo4j's headers name their types, as `weight:float` does.
fn without_type(name: &str) -> &str {
    const TYPES: [&str; 10] =
        ["int", "long", "short", "float", "double", "boolean", "string", "date", "datetime", "byte"];
    let is_type =
        |kind: &str| TYPES.iter().any(|known| known.eq_ignore_ascii_case(kind.trim_end_matches("[]")));
    name.rsplit_once(':')
        .filter(|(name, kind)| !name.is_empty() && is_type(kind))
        .map_or(name, |(name, _)| name)
}

impl Column {
    /// With a plain decimal point, and without a currency.
    fn standard<'t>(&mut self, text: &'t str) -> Result<Cow<'t, str>> {
        let text = ids::unguarded(text);
        let is_plain = text.starts_with(|letter: char| letter.is_ascii_digit())
            && text.ends_with(|letter: char| letter.is_ascii_digit());
        if !self.is_quantity || is_plain || !is_amount(text) {
            return self.notation.standard(text, self.is_quantity);
        }
        let (number, unit) = without_unit(text);
        if self.unit.is_empty() {
            self.unit = unit.to_owned();
        } else if !unit.is_empty() && unit != self.unit {
            let (name, unit, found) = (&self.name, &self.unit, excerpt(text));
            return Err(Error::new(format!(
                "expected the {name:?} in {unit} as above, found {found}; convert it"
            )));
        }
        Ok(self.notation.standard(&number, true)?.into_owned().into())
    }
}

impl<'a> Columns<'a> {
    pub fn new(table: &Table<'a>, header: &Header, ids: &[usize]) -> Result<Self> {
        let names = names(table, header, ids);
        if names.len().saturating_sub(ids.len()) > limits::ATTRIBUTES {
            return Err(Error::new(format!("more than the limit of {} columns", limits::ATTRIBUTES))
                .at(place(table.text, header.body)));
        }
        let describe = |(column, name): (usize, Arc<str>)| {
            let cells = table.columns.get(column).map_or(&[][..], |column| &column.cells);
            let has_amounts = || 2 * cells.iter().filter(|cell| is_amount(cell)).count() > cells.len();
            let is_quantity = QUANTITIES.iter().any(|quantity| name.eq_ignore_ascii_case(quantity))
                || (names_a_strength(&name) && has_amounts());
            let notation = if is_quantity { table.notation.told_by(cells) } else { table.notation };
            (!ids.contains(&column)).then_some(Column {
                name,
                is_quantity,
                notation,
                unit: String::new(),
                has_text: false,
            })
        };
        Ok(Self {
            names: names.into_iter().enumerate().map(describe).collect(),
            strays: Vec::new(),
            text: table.text,
            counted_to: (0, 1),
            is_loose: table.has_blanks() && header.names.is_empty() && ids == [0, 1],
            has_header: !header.names.is_empty(),
            by_weight: FxHashMap::default(),
            dictionary_keys: Names::default(),
            pending: Vec::new(),
        })
    }

    /// If it has guessed that a column holds times.
    pub fn note(&self) -> Option<Note> {
        let column =
            self.names.iter().position(|column| column.as_ref().is_some_and(|column| &*column.name == TIME));
        let column = column.filter(|_| !self.has_header)? + 1;
        let text =
            format!("column {column} looks like times: kept as {TIME:?}, and not taken for the weight");
        Some(Note::guess(text, [Key::EdgeWeight]))
    }

    pub fn attributes(&mut self, row: &Row) -> Result<Attributes> {
        let weight = match (&self.names[..], &row.cells[..]) {
            ([None, None, ..], [_, _]) => return Ok(Attributes::default()),
            ([None, None, ..], [_, _, weight]) => short(weight),
            _ => None,
        };
        if let Some(known) = weight.and_then(|weight| self.by_weight.get(&weight)) {
            return Ok(known.clone());
        }
        let attributes = self.convert(row)?;
        if self.by_weight.len() < limits::SHARED_WEIGHTS {
            self.by_weight.extend(weight.map(|weight| (weight, attributes.clone())));
        }
        Ok(attributes)
    }

    fn convert(&mut self, Row { offset, cells, .. }: &Row) -> Result<Attributes> {
        if cells.len() > self.names.len() {
            let (expected, found) = (self.names.len(), cells.len());
            let cause = format!("expected at most {expected} cells, found {found}");
            return Err(Error::new(cause + "; a cell that holds the delimiter needs quotes"));
        }
        if let [_, _, third, ..] = &cells[..]
            && self.is_loose
        {
            if third.starts_with('{') {
                return self.dictionary(third);
            } else if !is_numeric(third) {
                let cause = format!("expected two names and perhaps a weight, found also {}", excerpt(third));
                return Err(Error::new(cause + "; a name that holds spaces needs quotes"));
            }
        }
        for (column, text) in self.names.iter_mut().zip(cells).filter(|(_, text)| !text.is_empty()) {
            let Some(column) = column else { continue };
            let list =
                ids::is_bracketed(text).then(|| serde_json::from_str::<Vec<String>>(text).ok()).flatten();
            let value = match list {
                Some(names) => names.into(),
                None => cell::value(&column.standard(text)?),
            };
            let Column { name, has_text, .. } = column;
            if !*has_text && value.is_string() && number(&value).is_none() && !is_missing(&value) {
                *has_text = true;
                let (from, line) = self.counted_to;
                self.counted_to = (*offset, line + self.text[from..*offset].matches('\n').count());
                self.strays.push(Stray {
                    attribute: name.clone(),
                    text: text.to_string(),
                    file: None,
                    line: self.counted_to.1,
                });
            }
            self.pending.push((name.clone(), value));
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
