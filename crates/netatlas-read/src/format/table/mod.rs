//! Tables: CSV, TSV and their kin, and columns set apart by blanks.
//!
//! A table is first cut into cells (`dialect`, `rows`), and its `header` is found. Its first rows give each column a
//! `profile`, from which the `rules` tell its `reading`. That is told to the user, or if it is open, left to them.

mod candidates;
mod columns;
mod dialect;
pub mod direction;
mod edges;
mod ends;
mod exports;
mod features;
mod grid;
mod header;
mod ids;
mod lists;
mod matrix;
mod modes;
mod named;
mod nodes;
mod numbers;
mod profile;
mod reading;
mod rows;
mod rules;
#[cfg(test)]
mod shape_tests;
mod spellings;
#[cfg(test)]
mod tests;
mod vectors;
#[cfg(test)]
mod wide_tests;
mod words;

use std::borrow::Cow;

use netatlas_model::{Attributes, Error, Key, Network, Note, Result, message::counted};

use self::{
    dialect::Dialect,
    header::Header,
    numbers::Notation,
    profile::Profile,
    reading::{Certainty, Reading},
    rows::{BLANKS, Row},
};
use crate::{ReadOptions, Shape, builder::Builder, limits, parts::Claim, text::place};
pub use {ids::is_placeholder, named::usual_ends, spellings::key_of};

const PREVIEW_ROWS: usize = 6;
const PREVIEW_COLUMNS: usize = 40;

/// The start of a table, as it is understood.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Preview {
    /// The names that the columns have as attributes.
    pub columns: Vec<String>,
    /// The first few, without the header.
    pub rows: Vec<Vec<String>>,
    /// The columns that name nodes: of edges, the source and the target. Of vectors, those that rows are compared by.
    pub ends: Vec<usize>,
    /// The shape that it is taken to have.
    pub shape: Shape,
    /// If the user is to choose: each reading in words, with the options that ask for it.
    pub readings: Vec<(String, ReadOptions)>,
    /// Whether its first row names the columns.
    pub has_header: bool,
    /// What sets its cells apart.
    pub delimiter: char,
    /// A workbook's sheets, this one first.
    pub sheets: Vec<String>,
    /// It then has no columns and no rows.
    pub is_bibliography: bool,
}

impl Preview {
    pub(crate) fn of_a_bibliography(readings: Vec<(String, ReadOptions)>) -> Self {
        let (columns, rows, ends, sheets) = Default::default();
        Self {
            columns,
            rows,
            ends,
            readings,
            sheets,
            shape: Shape::Groups,
            has_header: true,
            delimiter: ',',
            is_bibliography: true,
        }
    }
}

pub struct Table<'a> {
    /// The file's, which may tell what it holds.
    name: &'a str,
    extension: String,
    text: &'a str,
    dialect: Dialect<'a>,
    header: Header<'a>,
    /// As far as a table can have attributes.
    columns: Vec<Profile<'a>>,
    /// The likeliest first. There are several only if it is open.
    readings: Vec<Reading>,
    certainty: Certainty,
    notation: Notation,
    id: Option<String>,
    shape: Option<Shape>,
    separator: Option<String>,
    dates: Option<crate::DateOrder>,
    two_mode: Option<bool>,
    directed: Option<bool>,
    has_totals: bool,
}

impl<'a> Table<'a> {
    pub fn of(name: &'a str, text: &'a str, options: &ReadOptions) -> Result<Self> {
        Self::without_totals(name, text, options, false)
    }

    /// One with a header, whose rows another reader makes sense of.
    pub fn of_records(name: &'a str, text: &'a str, delimiter: char) -> Result<Self> {
        let (delimiter, header, shape) = (Some(delimiter), Some(true), Some(Shape::Nodes));
        Self::of(name, text, &ReadOptions { delimiter, header, shape, ..ReadOptions::default() })
    }

    pub fn names(&self) -> &[Cow<'a, str>] {
        &self.header.names
    }

    pub fn for_each_row(&self, mut visit: impl FnMut(&[Cow<'a, str>])) -> Result<()> {
        let visit = |row: &mut Row<'a>| {
            visit(&row.cells);
            Ok(())
        };
        self.read_body(self.header.body, visit).map(drop)
    }

    /// With `has_totals`, their row has been cut off the `text` already.
    fn without_totals(name: &'a str, text: &'a str, options: &ReadOptions, has_totals: bool) -> Result<Self> {
        let dialect = Dialect::of(text, options)?;
        let header = Header::of(text, &dialect, options);
        if let Some(end) = start_of_totals(text, &dialect).filter(|_| !header.names.is_empty() && !has_totals)
        {
            return Self::without_totals(name, &text[..end], options, true);
        }
        let notation = Notation::new(options.decimal, dialect.delimiter)?;
        let body = header.rows_under(&dialect.sample);
        let width = body.iter().map(|row| row.cells.len()).chain([header.names.len()]).max().unwrap_or(0);
        let profile = |at: usize| Profile::of(header.names.get(at).map_or("", |name| name), at, body);
        let columns = (0..width.min(limits::ATTRIBUTES)).map(profile).collect();
        let ReadOptions { id, shape, separator, dates, two_mode, directed, .. } = options.clone();
        let (extension, readings) = (super::extension(name), Vec::new());
        let table = Self {
            name,
            extension,
            text,
            dialect,
            header,
            columns,
            readings,
            certainty: Certainty::Open,
            notation,
            id,
            shape,
            separator,
            dates,
            two_mode,
            directed,
            has_totals,
        };
        let (readings, certainty) = table.choose(options)?;
        Ok(Self { readings, certainty, ..table })
    }

    pub fn claim(&self) -> Claim {
        match (self.readings[0].shape, self.certainty) {
            (Shape::Nodes | Shape::Vectors, Certainty::Guessed) | (Shape::Nodes, _) => Claim::None,
            (_, Certainty::Open) => Claim::Doubtful,
            (Shape::Edges | Shape::Lists | Shape::Matrix, Certainty::Guessed) => Claim::Likely,
            (Shape::Edges | Shape::Lists | Shape::Matrix, _) => Claim::Plain,
            _ => Claim::Doubtful,
        }
    }

    /// Whether it cannot be a table of nodes.
    pub fn is_plainly_edges(&self) -> bool {
        self.readings[0].shape == Shape::Edges && self.certainty == Certainty::Stated
    }

    pub fn network(&self) -> Result<Network> {
        let reading @ Reading { shape, columns } = &self.readings[0];
        if self.certainty == Certainty::Open && !self.body().is_empty() {
            return Err(self.refusal());
        }
        let mut stated = None;
        let mut network = match shape {
            Shape::Edges => self.edge_list(columns, &mut stated)?,
            Shape::Records => self.record_list(columns[0], &columns[1..])?,
            Shape::Lists => self.adjacency_list()?,
            Shape::Groups => self.group_list(columns)?,
            Shape::Matrix | Shape::Distances | Shape::Correlations => self.matrix(self.shape)?,
            Shape::Vectors => self.similar_rows(columns)?,
            Shape::Nodes => {
                let mut network = self.builder("node table").finish();
                self.describe(&mut network)?;
                let text = "this is a table of nodes alone: give it together with the edges";
                network.notes.push(Note::guess(text, [Key::Nodes, Key::Shape]));
                return Ok(network);
            }
        };
        if matches!(shape, Shape::Edges | Shape::Records | Shape::Lists) {
            self.settle_direction(&mut network, *shape, columns, self.directed.or(stated));
        }
        network.notes.extend(spellings::note_on_alike(&network).filter(|_| *shape != Shape::Vectors));
        let has_no_choice = *shape == Shape::Edges && self.columns.len() == 2;
        let is_plain = self.certainty == Certainty::Stated || has_no_choice;
        let first_row = match (self.header.is_guess, self.header.names.is_empty()) {
            (false, _) => "",
            (true, true) => ", the first row too",
            (true, false) => ", under a header",
        };
        if !is_plain
            || (!first_row.is_empty() && *shape == Shape::Edges && columns.len() > 1 && !self.has_arrows())
        {
            let keys: &[Key] = match shape {
                Shape::Edges | Shape::Records => &[Key::Source, Key::Target, Key::Shape],
                Shape::Groups => &[Key::Source, Key::Shape],
                Shape::Vectors => &[Key::SimilarBy, Key::Shape],
                _ => &[Key::Shape],
            };
            let keys = keys.iter().copied().chain((!first_row.is_empty()).then_some(Key::Header));
            let text = format!("the table is read as {}{first_row}", self.in_words(reading));
            network.notes.insert(0, Note::guess(text, keys));
        }
        Ok(network)
    }

    pub fn preview(&self) -> Preview {
        let body = self.body().iter().take(PREVIEW_ROWS);
        let shown = |row: &Row| {
            row.cells.iter().take(PREVIEW_COLUMNS).map(|cell| cell.chars().take(60).collect()).collect()
        };
        let rivals = self.readings.iter().filter(|_| self.certainty == Certainty::Open);
        Preview {
            columns: columns::names(self, &self.header, &self.readings[0].columns)
                .iter()
                .take(PREVIEW_COLUMNS)
                .map(|name| name.to_string())
                .collect(),
            rows: body.map(shown).collect(),
            ends: self.readings[0].columns.iter().copied().take(limits::ATTRIBUTES).collect(),
            shape: self.readings[0].shape,
            readings: rivals.map(|reading| (self.in_words(reading), self.options_for(reading))).collect(),
            has_header: self.has_header(),
            delimiter: self.dialect.delimiter.into(),
            sheets: Vec::new(),
            is_bibliography: false,
        }
    }

    fn builder(&self, kind: &str) -> Builder<'a> {
        Builder::new(match self.dialect.delimiter {
            b',' | b';' => format!("CSV {kind}"),
            _ => kind.to_owned(),
        })
    }

    /// Visits the rows under the header, and returns notes on the lines that it passed over.
    fn read_body(&self, body: usize, mut visit: impl FnMut(&mut Row<'a>) -> Result<()>) -> Result<Vec<Note>> {
        let mut rows = self.dialect.rows(self.text);
        let mut row = Row::default();
        let (mut titles, mut headers) = (0, 0_usize);
        while rows.read(&mut row)? {
            // Files that were joined repeat their header.
            if row.cells == self.header.names {
                headers += 1;
            } else if row.offset < body {
                titles += usize::from(row.offset + 1 < body);
            } else {
                let offset = row.offset;
                visit(&mut row).map_err(|error: Error| error.at(place(self.text, offset)))?;
            }
        }
        let notes = [
            counted(titles, "line", "above the table: skipped"),
            counted(self.has_totals.into(), "row", "of totals at the end: skipped"),
            counted(rows.comments, "comment line", "starting with # or %: skipped"),
            counted(headers.saturating_sub(1), "row", "repeating the header: skipped"),
        ];
        Ok(notes.into_iter().flatten().collect())
    }

    /// The first rows under the header.
    fn body(&self) -> &[Row<'a>] {
        self.header.rows_under(&self.dialect.sample)
    }

    fn has_header(&self) -> bool {
        !self.header.names.is_empty()
    }

    /// That of the widest row, or of the header.
    fn width(&self) -> usize {
        self.body().iter().map(|row| row.cells.len()).fold(self.header.names.len(), usize::max)
    }

    fn has_arrows(&self) -> bool {
        self.has_blanks() && self.body().iter().any(|row| row.cells.get(1).is_some_and(|cell| is_arrow(cell)))
    }

    fn has_blanks(&self) -> bool {
        self.dialect.delimiter == BLANKS
    }
}

/// Where the last row starts, if it only adds up the others.
fn start_of_totals(text: &str, dialect: &Dialect) -> Option<usize> {
    let start = text.trim_end().rfind('\n')? + 1;
    let mut row = Row::default();
    rows::Rows::new(text, start, dialect.delimiter).read(&mut row).ok()?;
    let [name, sums @ ..] = &row.cells[..] else { return None };
    let is_sum = |cell: &str| !cell.contains(char::is_alphabetic);
    (words::is_total(name)
        && sums.iter().any(|cell| !cell.is_empty())
        && sums.iter().all(|cell| is_sum(cell)))
    .then_some(start)
}

fn is_arrow(cell: &str) -> bool {
    matches!(cell, "--" | "->")
}

/// Gives each edge the weight 1, so that no other attribute is taken for it.
fn weigh_alike(network: &mut Network) {
    let (name, mut last) = (std::sync::Arc::<str>::from("weight"), <(Attributes, Attributes)>::default());
    for edge in &mut network.edges {
        // The edges of one row go on sharing their attributes.
        if last.1.is_empty() || edge.attributes != last.0 {
            last = (edge.attributes.clone(), edge.attributes.clone());
            last.1.set(name.clone(), 1.into());
        }
        edge.attributes = last.1.clone();
    }
}
