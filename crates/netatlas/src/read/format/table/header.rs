//! Finds a table's header, if it has one, and the columns that hold the edges' ends.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::dialect::Dialect;
use super::matrix;
use super::rows::{Row, Rows};
use crate::read::cell::is_numeric;
use crate::read::text::place;
use crate::{Error, ReadOptions, Result};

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

/// What a table of nodes may call its ids, in order of precedence.
const ID_NAMES: [&str; 6] = ["id", "nodeid", "node", "key", "name", "label"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Edges,
    Nodes,
    Matrix,
}

pub struct Header<'a> {
    pub kind: Kind,
    /// Empty if the table has no header.
    pub names: Vec<Cow<'a, str>>,
    pub ends: [usize; 2],
    /// Whether the table or the user says what the columns mean.
    pub is_certain: bool,
    /// Rows that start before this offset are titles, or the header itself.
    pub body: usize,
}

impl<'a> Header<'a> {
    pub fn of(text: &'a str, dialect: &Dialect<'a>, options: &ReadOptions) -> Result<Self> {
        let sample = &dialect.sample[..];
        let chosen = [&options.source, &options.target].map(Option::as_deref);
        let titles = sample.iter().take(TITLE_ROWS).take_while(|row| row.cells.len() == 1).count();
        let has_chosen_name = |row: &&Row| {
            chosen
                .iter()
                .flatten()
                .any(|name| column_number(name).is_none() && column_of(name, &row.cells).is_ok())
        };
        let guess = Self::guess(text, dialect, titles, options.matrix);
        let mut header = match (
            options.header,
            sample.iter().take(TITLE_ROWS + 1).find(has_chosen_name),
            sample.get(titles),
        ) {
            (Some(false), _, first) => {
                Self { kind: guess.kind, body: first.map_or(0, |row| row.offset), ..Self::none() }
            }
            (_, Some(row), _) => Self::in_row(row, guess.ends),
            (Some(true), _, Some(first)) if guess.names.is_empty() => {
                Self { kind: guess.kind, ..Self::in_row(first, [0, 1]) }
            }
            _ => guess,
        };
        for (end, wanted) in chosen.into_iter().enumerate().filter_map(|(end, wanted)| Some((end, wanted?))) {
            header.ends[end] =
                column_of(wanted, &header.names).map_err(|error| error.at(place(text, header.body)))?;
        }
        if chosen != [None; 2] || (options.header.is_some() && header.kind == Kind::Nodes) {
            header.kind = Kind::Edges;
        }
        if header.ends[0] == header.ends[1] {
            return Err(Error::new("the source and the target are the same column (see --source, --target)"));
        }
        header.is_certain |= !chosen.contains(&None) || header.kind == Kind::Matrix;
        Ok(header)
    }

    pub fn none() -> Self {
        Self { kind: Kind::Edges, names: Vec::new(), ends: [0, 1], is_certain: false, body: 0 }
    }

    pub fn in_row(row: &Row<'a>, ends: [usize; 2]) -> Self {
        Self { names: row.cells.clone(), ends, body: row.offset + 1, ..Self::none() }
    }

    fn guess(text: &'a str, dialect: &Dialect<'a>, titles: usize, is_matrix: Option<bool>) -> Self {
        let sample = &dialect.sample[..];
        let certain = |header: Self| Self { is_certain: true, ..header };
        for (index, row) in sample.iter().enumerate().take(TITLE_ROWS + 1).filter(|_| is_matrix != Some(true))
        {
            // Among rows like itself, `from,to` is just an edge between two words.
            let is_among_edges =
                index > 1 && sample[..index].iter().all(|above| above.cells.len() == row.cells.len());
            if let Some(ends) = named_ends(&row.cells).filter(|_| !is_among_edges) {
                return certain(Self::in_row(row, ends));
            }
        }

        let mut none = Self::none();
        if let [first, body @ ..] = &sample[titles..] {
            if is_matrix.unwrap_or_else(|| matrix::is_matrix(first, body, dialect.is_whole)) {
                let is_bare = first.cells.iter().all(|cell| is_numeric(cell))
                    && body.iter().all(|row| row.cells.len() <= first.cells.len());
                let header =
                    if is_bare { Self { body: first.offset, ..none } } else { Self::in_row(first, [0, 1]) };
                return Self { kind: Kind::Matrix, ..header };
            }
            if let Some(ends) = numbered_ends(first, body) {
                return certain(Self::in_row(first, ends));
            }
            if heads_nodes(first, body) {
                return Self { kind: Kind::Nodes, ..Self::in_row(first, [0, 1]) };
            }
            if heads_numbers(first, body) {
                // pandas and R write row numbers under an empty name.
                return Self::in_row(first, if first.cells[0].is_empty() { [1, 2] } else { [0, 1] });
            }
            // Without a header, only a gap tells a title from an edge that lacks its target.
            let above = text[..first.offset].lines().next_back().unwrap_or_default();
            if titles > 0 && !above.contains(char::is_alphanumeric) {
                none.body = first.offset;
            }
            // A first row of numbers, or with an arrow, is no header, and then few columns leave no doubt.
            let is_plain = first.cells.len() <= 3 && first.cells.iter().skip(1).any(|cell| is_numeric(cell));
            none.is_certain = is_plain || first.cells.get(1).is_some_and(|cell| super::is_arrow(cell));
        }
        Self::in_comment(text, dialect).filter(|_| none.body == 0).unwrap_or(none)
    }

    /// `# source, target, weight` just above the first row.
    fn in_comment(text: &'a str, dialect: &Dialect<'a>) -> Option<Self> {
        let above = text[..dialect.sample.first()?.offset].trim_end().lines().next_back()?;
        let mut row = Row::default();
        Rows::new(above.trim_start_matches(['#', '%', ' ']), 0, dialect.delimiter).read(&mut row).ok()?;
        let ends = named_ends(&row.cells)?;
        let widest = dialect.sample.iter().map(|row| row.cells.len()).max()?;
        (row.cells.len() == widest).then_some(Self {
            names: row.cells,
            ends,
            is_certain: true,
            ..Self::none()
        })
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
pub fn is_missing(cell: &str) -> bool {
    matches!(&*simplified(cell), "" | "na" | "nan" | "inf" | "null" | "none" | "div0")
}

/// Whether the row starts as a table of nodes does, above a column of different ids.
fn heads_nodes(first: &Row, body: &[Row]) -> bool {
    let names: Vec<String> = first.cells.iter().take(2).map(|cell| simplified(cell)).collect();
    let ids: FxHashSet<_> = body.iter().map(|row| &row.cells[0]).collect();
    let is_pair = matches!(&names[..], [id, second] if id == "id" && (second == "label" || second == "name"));
    is_pair
        || (["id", "nodeid"].contains(&&*names[0])
            && ids.len() == body.len()
            && body.iter().all(|row| row.cells.get(1).is_none_or(|cell| !ids.contains(cell))))
}

pub fn id_column(cells: &[Cow<str>]) -> Option<usize> {
    ID_NAMES.iter().find_map(|name| cells.iter().position(|cell| simplified(cell) == *name))
}

/// `3`, or `#3` where a column might be called 3.
fn column_number(text: &str) -> Option<usize> {
    text.strip_prefix('#').unwrap_or(text).parse::<usize>().ok()?.checked_sub(1)
}

/// The column with this name, in any letter case, or else this number.
pub fn column_of(wanted: &str, names: &[Cow<str>]) -> Result<usize> {
    let named = names
        .iter()
        .position(|name| name == wanted)
        .or_else(|| names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase()));
    named.or_else(|| column_number(wanted)).ok_or_else(|| {
        let known = if names.is_empty() {
            "it has no header, so give a number".to_owned()
        } else {
            format!("it has: {}", names[..names.len().min(20)].join(", "))
        };
        Error::new(format!("the table has no column {wanted:?} ({known})"))
    })
}

/// Without case, spaces and punctuation.
fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
