//! Finds out how a table's cells are set apart.

use netatlas_model::{Error, Result};

use super::{
    header,
    named::usual_ends,
    rows::{BLANKS, Row, Rows},
};
use crate::{ReadOptions, cell::is_numeric};

/// A tie goes to the earlier: commas turn up inside cells far more often than tabs or semicolons do.
const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', BLANKS];

const SAMPLE_ROWS: usize = 1000;
const SAMPLE_BYTES: usize = 1 << 20;

/// The delimiter, and the first rows as it splits them.
pub struct Dialect<'a> {
    pub delimiter: u8,
    pub sample: Vec<Row<'a>>,
    /// Whether the sample is the whole table.
    pub is_whole: bool,
    /// Where the table starts in the text.
    start: usize,
    /// Whether words that start with `#` are names, in a table set apart by blanks.
    has_hashtags: bool,
}

impl<'a> Dialect<'a> {
    pub fn of(text: &'a str, options: &ReadOptions) -> Result<Self> {
        if let Some(delimiter) = options.delimiter {
            let byte =
                u8::try_from(delimiter).ok().filter(|byte| byte.is_ascii() && !b"\"\n\r".contains(byte));
            let byte = byte.ok_or_else(|| Error::new(format!("{delimiter:?} cannot be a delimiter")))?;
            return Ok(Self::trying(
                text,
                if text.starts_with(&format!("sep={delimiter}\n")) { "sep=;\n".len() } else { 0 },
                byte,
            ));
        }
        // Excel's way to name the delimiter.
        if let [b's', b'e', b'p', b'=', delimiter @ 1..128, b'\n', ..] = *text.as_bytes() {
            return Ok(Self::trying(text, "sep=;\n".len(), delimiter));
        }
        let candidates = DELIMITERS.map(|delimiter| Self::trying(text, 0, delimiter));
        let titles_end = titles_end(text);
        let fit = |dialect: &Self| dialect.fit(titles_end);
        let better = |best: Self, next: Self| if fit(&next) > fit(&best) { next } else { best };
        Ok(candidates.into_iter().reduce(better).expect("there are delimiters"))
    }

    /// A faulty row ends the sample. It is reported when the table is read.
    fn trying(text: &'a str, start: usize, delimiter: u8) -> Self {
        let has_hashtags = delimiter == BLANKS && has_hashtags(text);
        let empty = Self { delimiter, start, has_hashtags, sample: Vec::new(), is_whole: false };
        let mut rows = empty.rows(text);
        let mut next = || {
            let mut row = Row::default();
            rows.read(&mut row).ok()?.then_some(row)
        };
        let mut sample: Vec<Row> = Vec::new();
        while sample.len() < SAMPLE_ROWS
            && (sample.len() < 4 || sample[sample.len() - 1].offset - sample[0].offset < SAMPLE_BYTES)
        {
            let Some(row) = next() else { break };
            sample.push(row);
        }
        Self { sample, is_whole: next().is_none(), ..empty }
    }

    pub fn rows(&self, text: &'a str) -> Rows<'a> {
        let mut rows = Rows::new(text, self.start, self.delimiter);
        rows.has_hashtags = self.has_hashtags;
        rows
    }

    /// Ranks a delimiter by whether it reveals a header, the rows it makes likely edges of, and those it splits.
    fn fit(&self, titles_end: usize) -> (bool, usize, usize) {
        let has_header =
            self.sample.iter().take(header::TITLE_ROWS + 1).any(|row| usual_ends(&row.cells).is_some());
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
        let body = || self.sample.iter().filter(|row| row.offset >= titles_end);
        let edges = body().filter(is_edge).count();
        let split = body().filter(|row| row.cells.len() > 1).count();
        (has_header && (self.delimiter != BLANKS || edges > 0), edges, split)
    }
}

/// Where the last gap among the first lines ends. What stands above it may be a title, and misleads.
fn titles_end(text: &str) -> usize {
    let (mut offset, mut gap_end, mut titles_end) = (0, 0, 0);
    for line in text.split_inclusive('\n').take(header::TITLE_ROWS + 1) {
        offset += line.len();
        if line.contains(char::is_alphanumeric) {
            titles_end = gap_end;
        } else {
            gap_end = offset;
        }
    }
    titles_end
}

/// They are if one is a row's second word, or if several rows that start with one are shaped like the other rows.
fn has_hashtags(text: &str) -> bool {
    let is_tag =
        |word: &str| word.strip_prefix('#').is_some_and(|tag| tag.starts_with(char::is_alphanumeric));
    let rows = text.lines().take(SAMPLE_ROWS).map(|line| Vec::from_iter(line.split_whitespace().take(4)));
    let rows: Vec<Vec<&str>> = rows
        .filter(|words| words.len() > 1 && (is_tag(words[0]) || !words[0].starts_with(['#', '%'])))
        .collect();
    let form = |words: &[&str]| Vec::from_iter(words.iter().map(|word| is_numeric(word)));
    let Some(first) = rows.iter().position(|words| !is_tag(words[0])) else {
        return rows.iter().any(|words| is_tag(words[1]));
    };
    let is_alike = |words: &&Vec<&str>| is_tag(words[0]) && form(words) == form(&rows[first]);
    rows.iter().any(|words| is_tag(words[1])) || rows.iter().filter(is_alike).count() > 2
}
