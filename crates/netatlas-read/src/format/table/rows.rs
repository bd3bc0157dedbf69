//! Splits text into rows of cells, after RFC 4180.
//!
//! Unlike the csv crate, this reports a quote that is never closed instead of swallowing the rest of the
//! file, allows spaces around quotes, and borrows the cells from the text.

use std::borrow::Cow;

use netatlas_model::{Error, Result};

use crate::text::{excerpt, place};

/// As a delimiter, any run of spaces and tabs.
pub const BLANKS: u8 = b' ';

/// Matrices are wider than any list of attributes.
const MOST_COLUMNS: usize = 20_000;

#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    /// Where it starts in the text.
    pub offset: usize,
    /// Trimmed, and without the empty ones at the end.
    pub cells: Vec<Cow<'a, str>>,
    /// The number of cells with those.
    pub width: usize,
}

pub struct Rows<'a> {
    text: &'a str,
    position: usize,
    delimiter: u8,
    /// How many comment lines were passed over.
    pub comments: usize,
    /// Whether `#rust #wasm` is an edge, where blanks set cells apart.
    pub has_hashtags: bool,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, position: usize, delimiter: u8) -> Self {
        Self { text, position, delimiter, comments: 0, has_hashtags: false }
    }

    /// Fills `row` with the next one that is neither empty nor a comment, if there is one.
    pub fn read(&mut self, row: &mut Row<'a>) -> Result<bool> {
        row.cells.clear();
        while row.cells.is_empty() && self.position < self.text.len() {
            row.offset = self.position;
            if self.plain_row(&mut row.cells) {
                row.width = row.cells.len();
                break;
            }
            self.skip_padding();
            if self.at_comment() {
                self.comments += 1;
                self.take_until(|byte| byte == b'\n');
            } else {
                row.width =
                    self.cells(&mut row.cells).map_err(|error| error.at(place(self.text, row.offset)))?;
            }
            self.position += 1;
        }
        Ok(!row.cells.is_empty())
    }

    /// Takes a row in one pass if no cell has anything special at its edges, as is true of most.
    fn plain_row(&mut self, cells: &mut Vec<Cow<'a, str>>) -> bool {
        let (bytes, delimiter) = (self.text.as_bytes(), self.delimiter);
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | b')' | b'.');
        let also_ends = if delimiter == BLANKS { b'\t' } else { delimiter };
        let mut start = self.position;
        while let Some(length) =
            bytes[start..].iter().position(|&byte| byte == delimiter || byte == b'\n' || byte == also_ends)
        {
            let end = start + length;
            if length == 0
                || !is_plain(bytes[start])
                || !is_plain(bytes[end - 1])
                || cells.len() == MOST_COLUMNS
            {
                break;
            }
            cells.push(self.text[start..end].into());
            start = end + 1;
            if bytes[end] == b'\n' {
                self.position = start;
                return true;
            }
        }
        cells.clear();
        false
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.position..]
    }

    fn take_until(&mut self, stop: impl Fn(u8) -> bool) -> &'a str {
        let start = self.position;
        self.position += self.rest().iter().take_while(|&&byte| !stop(byte)).count();
        &self.text[start..self.position]
    }

    fn skip_padding(&mut self) {
        let tabs_pad = self.delimiter != b'\t';
        self.take_until(|byte| byte != b' ' && !(tabs_pad && byte == b'\t'));
    }

    /// `#rust,#wasm` and `#1,#2` are edges, not comments.
    fn at_comment(&self) -> bool {
        let [b'#' | b'%', after @ ..] = self.rest() else { return false };
        let mut line = after.iter().take_while(|&&byte| byte != b'\n');
        (self.delimiter == BLANKS && !self.has_hashtags)
            || matches!(after, [b' ' | b'#' | b'%', ..])
            || !line.any(|&byte| byte == self.delimiter || (self.has_hashtags && byte == b'\t'))
    }

    /// Returns the row's width.
    fn cells(&mut self, cells: &mut Vec<Cow<'a, str>>) -> Result<usize> {
        let delimiter = self.delimiter;
        let ends_cell = |byte| byte == delimiter || byte == b'\n' || (delimiter == BLANKS && byte == b'\t');
        let mut width = 0;
        loop {
            let cell = match self.rest() {
                [b'"', ..] => self.quoted()?,
                // networkx ends each line with the edge's attributes, spaces and all.
                [b'{', ..] if delimiter == BLANKS && width == 2 => {
                    self.take_until(|byte| byte == b'\n').trim().into()
                }
                _ => self.take_until(ends_cell).trim().into(),
            };
            width += 1;
            if !cell.is_empty() {
                if width > MOST_COLUMNS {
                    return Err(Error::new(format!("more than the limit of {MOST_COLUMNS} columns")));
                }
                cells.resize(width - 1, "".into());
                cells.push(cell);
            }

            let end = self.position;
            self.skip_padding();
            match *self.rest() {
                [] | [b'\n', ..] => return Ok(width),
                [b';'] | [b';', b'\n', ..] if delimiter == BLANKS => self.position += 1,
                _ if delimiter == BLANKS && self.position > end => {}
                [byte, ..] if byte == delimiter => self.position += 1,
                _ => {
                    let found = excerpt(self.take_until(ends_cell));
                    let cause = format!("expected the cell to end at its closing quote, found {found}");
                    return Err(Error::new(cause + "; a quote inside a cell is written twice"));
                }
            }
            self.skip_padding();
        }
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let start = self.position + 1;
        loop {
            self.position += 1;
            self.take_until(|byte| byte == b'"');
            if self.rest().is_empty() {
                return Err(Error::new("expected \" to close the cell that starts here"));
            }
            self.position += 1;
            if !self.rest().starts_with(b"\"") {
                let cell = self.text[start..self.position - 1].trim();
                return Ok(if cell.contains('"') { cell.replace("\"\"", "\"").into() } else { cell.into() });
            }
        }
    }
}
