//! Tables: CSV, TSV and their kin, and columns set apart by blanks. They list edges or nodes, or are
//! adjacency matrices.

mod columns;
mod dialect;
mod edges;
mod ends;
mod header;
mod matrix;
mod nodes;
mod numbers;
mod rows;
#[cfg(test)]
mod tests;

pub use header::Kind;

use self::{
    dialect::Dialect,
    header::Header,
    numbers::Notation,
    rows::{BLANKS, Row, Rows},
};
use crate::read::{ReadOptions, builder::Builder, text::place};
use crate::{Error, Network, Result, network::counted};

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
    /// The columns of an edge's source and target.
    pub ends: [usize; 2],
    /// Whether the table itself says which those are.
    pub is_certain: bool,
    /// Whether it is an adjacency matrix.
    pub is_matrix: bool,
    /// Whether its first row names the columns.
    pub has_header: bool,
    /// What sets its cells apart.
    pub delimiter: char,
    /// A workbook's sheets, this one first.
    pub sheets: Vec<String>,
}

pub struct Table<'a> {
    text: &'a str,
    dialect: Dialect<'a>,
    header: Header<'a>,
    notation: Notation,
    id: Option<String>,
}

impl<'a> Table<'a> {
    pub fn of(text: &'a str, options: &ReadOptions) -> Result<Self> {
        let dialect = Dialect::of(text, options)?;
        let header = Header::of(text, &dialect, options)?;
        let notation = Notation::new(options.decimal, dialect.delimiter)?;
        Ok(Self { text, dialect, header, notation, id: options.id.clone() })
    }

    pub fn kind(&self) -> Kind {
        self.header.kind
    }

    pub fn is_certain(&self) -> bool {
        self.header.is_certain
    }

    pub fn network(&self) -> Result<Network> {
        match self.kind() {
            Kind::Edges => self.edge_list(),
            Kind::Matrix => self.matrix(),
            Kind::Nodes => {
                let mut network = self.builder("node table").finish();
                self.describe(&mut network)?;
                network
                    .notes
                    .push("this is a table of nodes alone: give it together with the edges".to_owned());
                Ok(network)
            }
        }
    }

    pub fn preview(&self) -> Preview {
        let body = self.dialect.sample.iter().filter(|row| row.offset >= self.header.body).take(PREVIEW_ROWS);
        let shown = |row: &Row| {
            row.cells.iter().take(PREVIEW_COLUMNS).map(|cell| cell.chars().take(60).collect()).collect()
        };
        Preview {
            columns: columns::names(&self.header, &self.dialect)
                .iter()
                .take(PREVIEW_COLUMNS)
                .map(|name| name.to_string())
                .collect(),
            rows: body.map(shown).collect(),
            ends: self.header.ends,
            is_certain: self.is_certain(),
            is_matrix: self.kind() == Kind::Matrix,
            has_header: !self.header.names.is_empty(),
            delimiter: self.dialect.delimiter.into(),
            sheets: Vec::new(),
        }
    }

    fn builder(&self, kind: &str) -> Builder<'a> {
        Builder::new(match self.dialect.delimiter {
            b',' | b';' => format!("CSV {kind}"),
            _ => kind.to_owned(),
        })
    }

    /// Visits the rows under the header, and returns notes on the lines that it passed over.
    fn read_body(
        &self,
        body: usize,
        mut visit: impl FnMut(&mut Row<'a>) -> Result<()>,
    ) -> Result<Vec<String>> {
        let mut rows = Rows::new(self.text, self.dialect.start, self.dialect.delimiter);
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
            counted(rows.comments, "comment line", "starting with # or %: skipped"),
            counted(headers.saturating_sub(1), "row", "repeating the header: skipped"),
        ];
        Ok(notes.into_iter().flatten().collect())
    }

    fn has_blanks(&self) -> bool {
        self.dialect.delimiter == BLANKS
    }
}

fn is_arrow(cell: &str) -> bool {
    matches!(cell, "--" | "->")
}
