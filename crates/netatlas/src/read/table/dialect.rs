//! Finds out how a table's cells are set apart.

use super::header;
use super::rows::{BLANKS, Row, Rows};
use crate::read::cell::is_numeric;

/// A tie goes to the earlier: commas turn up inside cells far more often than tabs or semicolons do.
const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', BLANKS];

const SAMPLE_ROWS: usize = 200;

/// The delimiter, and the first rows as it splits them.
pub struct Dialect<'a> {
    pub delimiter: u8,
    pub sample: Vec<Row<'a>>,
    /// Where the table starts in the text.
    pub start: usize,
}

impl<'a> Dialect<'a> {
    pub fn of(text: &'a str) -> Self {
        // Excel's way to name the delimiter.
        if let [b's', b'e', b'p', b'=', delimiter @ 1..128, b'\n', ..] = *text.as_bytes() {
            return Self::trying(text, "sep=;\n".len(), delimiter);
        }
        let candidates = DELIMITERS.map(|delimiter| Self::trying(text, 0, delimiter));
        let better = |best: Self, next: Self| if next.fit() > best.fit() { next } else { best };
        candidates.into_iter().reduce(better).expect("there are delimiters")
    }

    /// A faulty row ends the sample. It is reported when the table is read.
    fn trying(text: &'a str, start: usize, delimiter: u8) -> Self {
        let mut rows = Rows::new(text, start, delimiter);
        let next = || {
            let mut row = Row::default();
            rows.read(&mut row).ok()?.then_some(row)
        };
        Self { delimiter, start, sample: std::iter::from_fn(next).take(SAMPLE_ROWS).collect() }
    }

    /// Ranks a delimiter by whether it reveals a header, and then by the rows that it makes edges of.
    fn fit(&self) -> (bool, usize) {
        let has_header = self.sample.iter().any(|row| header::named_ends(&row.cells).is_some());
        let is_edge = |row: &&Row| match &row.cells[..] {
            [] | [_] => false,
            // Names have spaces in them, so blanks need more evidence.
            [_, second, third, ..] if self.delimiter == BLANKS => {
                super::is_arrow(second) || is_numeric(third) || third.starts_with('{')
            }
            [first, second] if self.delimiter == BLANKS => {
                ![first, second].iter().any(|cell| cell.contains([',', ';', '|']))
            }
            // `1 2 0,5` and `a b {'x': 1, 'y': 2}` are set apart by blanks.
            [first, ..] if self.delimiter == b',' && first.contains(' ') => {
                !first.contains(" {") && !first.split(' ').all(is_numeric)
            }
            _ => true,
        };
        let edges = self.sample.iter().filter(is_edge).count();
        (has_header && (self.delimiter != BLANKS || edges > 0), edges)
    }
}
