//! Finds a table's header, if it has one, and the columns that hold the edges' ends.

use std::borrow::Cow;

use super::dialect::Dialect;
use super::rows::{Row, Rows};
use crate::read::cell::is_numeric;
use crate::read::text::place;
use crate::{Error, Result};

/// In order of precedence.
const END_NAMES: [(&str, &str); 11] = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("parent", "child"),
    ("sender", "receiver"),
    ("sender", "recipient"),
];

/// What may follow those, as in `Source ID` and `FromNodeId`.
const END_SUFFIXES: [&str; 7] = ["", "id", "node", "nodeid", "nid", "name", "label"];

/// How many rows of titles and notes may stand above a header.
pub const TITLE_ROWS: usize = 10;

pub struct Header<'a> {
    /// Empty if the table has no header.
    pub names: Vec<Cow<'a, str>>,
    pub ends: [usize; 2],
    /// Rows that start before this offset are titles, or the header itself.
    pub body: usize,
}

impl<'a> Header<'a> {
    pub fn of(text: &'a str, dialect: &Dialect<'a>) -> Result<Self> {
        let sample = &dialect.sample[..];
        let from_row = |row: &Row<'a>, ends| Self { names: row.cells.clone(), ends, body: row.offset + 1 };

        for (index, row) in sample.iter().enumerate().take(TITLE_ROWS + 1) {
            // Among rows like itself, `from,to` is just an edge between two words.
            let is_among_edges =
                index > 1 && sample[..index].iter().all(|above| above.cells.len() == row.cells.len());
            if let Some(ends) = named_ends(&row.cells).filter(|_| !is_among_edges) {
                return Ok(from_row(row, ends));
            }
        }

        let titles = sample.iter().take(TITLE_ROWS).take_while(|row| row.cells.len() == 1).count();
        if let [first, body @ ..] = &sample[titles..] {
            if let Some(found) = other_kind_of_table(first, body) {
                let cause =
                    format!("expected an edge list with columns such as source and target, found {found}");
                return Err(Error::new(cause).at(place(text, first.offset)));
            }
            if let Some(ends) = numbered_ends(first, body) {
                return Ok(from_row(first, ends));
            }
            if heads_numbers(first, body) {
                // pandas and R write row numbers under an empty name.
                return Ok(from_row(first, if first.cells[0].is_empty() { [1, 2] } else { [0, 1] }));
            }
            // Without a header, only a gap tells a title from an edge that lacks its target.
            let above = text[..first.offset].lines().next_back().unwrap_or_default();
            if titles > 0 && !above.contains(char::is_alphanumeric) {
                return Ok(Self { names: Vec::new(), ends: [0, 1], body: first.offset });
            }
        }
        Ok(Self::in_comment(text, dialect).unwrap_or(Self { names: Vec::new(), ends: [0, 1], body: 0 }))
    }

    /// `# source, target, weight` just above the first row.
    fn in_comment(text: &'a str, dialect: &Dialect<'a>) -> Option<Self> {
        let above = text[..dialect.sample.first()?.offset].trim_end().lines().next_back()?;
        let mut row = Row::default();
        Rows::new(above.trim_start_matches(['#', '%', ' ']), 0, dialect.delimiter).read(&mut row).ok()?;
        let ends = named_ends(&row.cells)?;
        let widest = dialect.sample.iter().map(|row| row.cells.len()).max()?;
        (row.cells.len() == widest).then_some(Self { names: row.cells, ends, body: 0 })
    }
}

/// The columns called `source` and `target`, or the like.
pub fn named_ends(cells: &[Cow<str>]) -> Option<[usize; 2]> {
    let names: Vec<String> = cells.iter().map(|cell| simplified(cell)).collect();
    let column = |stem, suffix| names.iter().position(|name| name.strip_prefix(stem) == Some(suffix));
    END_SUFFIXES.iter().find_map(|&suffix| {
        END_NAMES
            .iter()
            .find_map(|&(source, target)| Some([column(source, suffix)?, column(target, suffix)?]))
    })
}

/// Columns such as `person1` and `person2`, or `Gene A` and `Gene B`, unless the nodes are named so too.
fn numbered_ends(first: &Row, body: &[Row]) -> Option<[usize; 2]> {
    let names: Vec<String> = first.cells.iter().map(|cell| simplified(cell)).collect();
    names.windows(2).enumerate().find_map(|(column, pair)| {
        let stem = [('1', '2'), ('a', 'b')].into_iter().find_map(|(one, two)| {
            pair[0].strip_suffix(one).filter(|&stem| pair[1].strip_suffix(two) == Some(stem))
        })?;
        let mut ends = body.iter().flat_map(|row| row.cells.iter().skip(column).take(2));
        let is_header = !body.is_empty()
            && stem.chars().filter(|c| c.is_alphabetic()).count() > 1
            && !first.cells.iter().any(|cell| is_numeric(cell))
            && !ends.any(|end| simplified(end).starts_with(stem));
        is_header.then_some([column, column + 1])
    })
}

/// Whether the row has only words, one of them above a column of numbers. Words that recur are nodes.
fn heads_numbers(first: &Row, body: &[Row]) -> bool {
    let heads = |(column, name): (usize, &Cow<str>)| {
        let cells = body.iter().filter_map(|row| row.cells.get(column));
        let mut present = cells.filter(|cell| !is_missing(cell)).peekable();
        let holds_numbers = present.peek().is_some() && present.all(|cell| is_numeric(cell));
        simplified(name) == "weight" || (holds_numbers && !is_missing(name))
    };
    let recurs = |name: &Cow<str>| !name.is_empty() && body.iter().any(|row| row.cells.contains(name));
    !first.cells.iter().any(|cell| is_numeric(cell))
        && !first.cells.iter().take(2).any(recurs)
        && first.cells.iter().enumerate().any(heads)
}

/// What spreadsheets and statistics programs write where a number is lacking.
fn is_missing(cell: &str) -> bool {
    matches!(&*simplified(cell), "" | "na" | "nan" | "inf" | "null" | "none" | "div0")
}

/// Tables that would otherwise be misread as edges between their first two columns.
fn other_kind_of_table(first: &Row, body: &[Row]) -> Option<&'static str> {
    let names: Vec<String> = first.cells.iter().take(2).map(|cell| simplified(cell)).collect();
    if names == ["id", "label"] || names == ["id", "name"] {
        return Some("a table of nodes");
    }
    is_matrix(first, body).then_some("an adjacency matrix")
}

/// Numbers whose rows are named like their columns, or a bare square of them.
fn is_matrix(first: &Row, body: &[Row]) -> bool {
    let are_numbers = |cells: &[Cow<str>]| cells.iter().all(|cell| cell.is_empty() || is_numeric(cell));
    let (corner, columns) = (&first.cells[0], &first.cells[1..]);
    let is_named = !is_numeric(corner)
        && columns.len() > 1
        && columns.iter().zip(body).all(|(name, row)| *name == row.cells[0]);
    let is_bare = are_numbers(&first.cells) && columns.len() > 3 && columns.len() == body.len();
    (is_named || is_bare) && body.len() > 1 && body.iter().all(|row| are_numbers(&row.cells[1..]))
}

/// Without case, spaces and punctuation.
fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
