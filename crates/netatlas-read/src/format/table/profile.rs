//! What the first rows tell of each column: the evidence for the rules.

use std::{borrow::Cow, ops::RangeInclusive};

use rustc_hash::FxHashSet;

use super::{ids, rows::Row, words::Words};
use crate::{cell::is_numeric, similar::is_ideograph};

/// Seconds since 1970, from 1985 to 2037.
const EPOCH: RangeInclusive<f64> = 4.7e8..=2.15e9;
const YEARS: RangeInclusive<f64> = 1850.0..=2100.0;
/// A text with so many words is no name.
const PROSE: usize = 15;
/// How a box is ticked, and how it is left blank.
const YES: [&str; 9] = ["1", "x", "yes", "y", "true", "✓", "✔", "*", "present"];
const NO: [&str; 6] = ["0", "no", "n", "false", "absent", "."];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Values {
    Empty,
    /// Each is ticked or blank.
    Ticks,
    Whole,
    Fractions,
    Dates,
    Text,
}

pub struct Profile<'a> {
    pub words: Words,
    pub values: Values,
    /// Those that are not empty or null, in order, and each in its one spelling.
    pub cells: Vec<Cow<'a, str>>,
    pub distinct: FxHashSet<Cow<'a, str>>,
    /// Whether every row has a value.
    pub is_full: bool,
}

/// Whether a cell ticks its box, if it is a tick or its absence.
pub fn tick(cell: &str) -> Option<bool> {
    let is_among = |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    if is_among(&YES) { Some(true) } else { is_among(&NO).then_some(false) }
}

impl<'a> Profile<'a> {
    pub fn of(name: &str, column: usize, body: &[Row<'a>]) -> Self {
        let present =
            body.iter().filter_map(|row| row.cells.get(column)).filter(|cell| !ids::may_be_null(cell));
        let cells: Vec<_> = present.cloned().map(ids::canonical).collect();
        let all = |holds: fn(&str) -> bool| cells.iter().all(|cell| holds(cell));
        let values = if cells.is_empty() {
            Values::Empty
        } else if all(ids::is_whole) {
            Values::Whole
        } else if all(|cell| tick(cell).is_some()) {
            Values::Ticks
        } else if all(is_date) {
            Values::Dates
        } else if all(|cell| is_numeric(cell) && !is_padded(cell)) {
            Values::Fractions
        } else {
            Values::Text
        };
        let (distinct, is_full) = (cells.iter().cloned().collect(), cells.len() == body.len());
        Self { words: Words::of(name), values, cells, distinct, is_full }
    }

    /// Whether each row has a value of its own.
    pub fn is_key(&self) -> bool {
        self.is_full && self.distinct.len() == self.cells.len()
    }

    /// Whether it counts the rows.
    pub fn is_count(&self) -> bool {
        let is_next = |(number, cell): (i64, &Cow<str>)| cell.parse() == Ok(number);
        self.is_full && (0..2).any(|first| (first..).zip(&self.cells).all(is_next))
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.values, Values::Whole | Values::Fractions)
    }

    /// Whether it is numeric but for a slip or two, which must then be an error.
    pub fn is_mostly_numeric(&self) -> bool {
        self.is_numeric()
            || 10 * self.cells.iter().filter(|cell| is_numeric(cell)).count() > 9 * self.cells.len()
    }

    /// The mean number of words in a cell. A Chinese or Japanese sign counts as half a word.
    pub fn words_per_cell(&self) -> usize {
        let halves = |letter: char| if letter == ' ' { 2 } else { usize::from(is_ideograph(letter)) };
        let words = |cell: &Cow<str>| 1 + cell.chars().take(400).map(halves).sum::<usize>() / 2;
        self.cells.iter().map(words).sum::<usize>() / self.cells.len().max(1)
    }

    pub fn is_prose(&self) -> bool {
        self.values == Values::Text
            && !self.words.is_list()
            && self.words_per_cell() >= PROSE
            && !self.has_vectors()
    }

    /// Whether each cell is a list of numbers.
    pub fn has_vectors(&self) -> bool {
        let is_vector = |cell: &Cow<str>| {
            let is_bare_series = || cell.contains('.') && components(cell).count() > 3;
            components(cell).all(is_numeric)
                && ((ids::is_bracketed(cell) && cell.contains('.')) || is_bare_series())
        };
        self.values == Values::Text && self.cells.iter().take(20).all(is_vector)
    }

    /// Whether the other mostly says what this does.
    pub fn repeats(&self, other: &Self) -> bool {
        let same = self.cells.iter().zip(&other.cells).filter(|(a, b)| a == b).count();
        self.cells.len() == other.cells.len() && 4 * same > 3 * self.cells.len()
    }

    pub fn has_ticks(&self) -> bool {
        self.values == Values::Empty || self.distinct.iter().all(|cell| tick(cell).is_some())
    }

    /// Whether its values look like dates, years, or the seconds or milliseconds since 1970.
    pub fn looks_like_times(&self) -> bool {
        let within = |range: RangeInclusive<f64>, unit: f64| {
            self.numbers().all(|number| range.contains(&(number / unit)))
        };
        match self.values {
            Values::Dates => true,
            Values::Whole | Values::Fractions => {
                [1.0, 1e3, 1e6, 1e9].into_iter().any(|unit| within(EPOCH, unit))
                    || (self.values == Values::Whole && self.cells.len() > 2 && within(YEARS, 1.0))
            }
            _ => false,
        }
    }

    /// Whether it runs forwards in steps, as the clock of a log does.
    pub fn looks_like_a_clock(&self) -> bool {
        let is_in_steps = |step: f64| self.numbers().all(|number| number % step == 0.0);
        self.values == Values::Whole
            && self.distinct.len() > 3
            && self.numbers().is_sorted()
            && is_in_steps(10.0)
    }

    /// Of the values of the column with fewer, the share that the other has too.
    pub fn overlap(&self, other: &Self) -> f64 {
        self.shared(other) as f64 / self.distinct.len().min(other.distinct.len()).max(1) as f64
    }

    /// The share of its values that the other has.
    pub fn share_in(&self, other: &Self) -> f64 {
        self.shared(other) as f64 / self.distinct.len().max(1) as f64
    }

    /// What sets apart the names that its cells list, if they seem to be lists. They do if the parts also turn up
    /// alone, here or in the `others`, or else if the column has the name of a list.
    pub fn separator(&self, others: &[&Self]) -> Option<&'static str> {
        if self.values != Values::Text || self.is_prose() || self.has_vectors() {
            return None;
        }
        if self.cells.iter().all(|cell| ids::is_bracketed(cell)) {
            return Some(",");
        }
        [";", "|", ",", " and "].into_iter().find(|&separator| {
            let lists = self.distinct.iter().filter(|cell| cell.contains(separator));
            let parts: FxHashSet<&str> = lists.clone().flat_map(|cell| ids::split(cell, separator)).collect();
            let is_alone =
                |part: &&&str| others.iter().chain([&self]).any(|column| column.distinct.contains(**part));
            let alone = parts.iter().filter(is_alone).count();
            let is_evident = match separator {
                " and " => false,
                // A phrase or two may have commas, and some of their words may be nodes.
                "," if lists.count() < 3 && !parts.iter().all(|part| part.contains('@')) => {
                    alone == parts.len()
                }
                _ => 3 * alone >= parts.len(),
            };
            // "Lee, Ann" is one name.
            let is_a_name = |cell: &Cow<str>| separator == "," && cell.matches(',').count() == 1;
            parts.len() > 1 && (is_evident || (self.words.is_list() && !self.cells.iter().all(is_a_name)))
        })
    }

    /// The same with each cell cut into its names.
    pub fn split(&self, separator: Option<&str>) -> Self {
        let cells: Vec<_> = self.cells.iter().flat_map(|cell| ids::names_in(cell, separator)).collect();
        Self { words: self.words.clone(), distinct: cells.iter().cloned().collect(), cells, ..*self }
    }

    pub fn shared(&self, other: &Self) -> usize {
        self.distinct.intersection(&other.distinct).count()
    }

    fn numbers(&self) -> impl Iterator<Item = f64> {
        self.cells.iter().map(|cell| cell.parse().unwrap_or(f64::NAN))
    }
}

/// Of a vector as JSON, NumPy, R or PostgreSQL writes it.
pub fn components(cell: &str) -> impl Iterator<Item = &str> {
    let inside = cell.trim_start_matches(['c', '(', '[', '{']).trim_end_matches([')', ']', '}']);
    inside.split([',', ';', ' ', '\n']).filter(|part| !part.is_empty())
}

/// As in `007`.
fn is_padded(cell: &str) -> bool {
    matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..])
}

/// It starts as `2025-05-01`, `1/5/2025` or `10:20` do.
fn is_date(cell: &str) -> bool {
    let start = cell.split([' ', 'T']).next().unwrap_or_default();
    let lengths = |mark: char| -> Option<Vec<usize>> {
        start
            .split(mark)
            .map(|part| part.bytes().all(|byte| byte.is_ascii_digit()).then_some(part.len()))
            .collect()
    };
    let is_day = |mark| matches!(lengths(mark).as_deref(), Some([4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4]));
    ['-', '/', '.'].into_iter().any(is_day)
        || matches!(lengths(':').as_deref(), Some([1 | 2, 2] | [1 | 2, 2, 2]))
}
