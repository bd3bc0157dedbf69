//! Finds out how a table's cells are set apart.

use netatlas_model::{Error, Result, network::phrases::is_empty_word};

use super::{
    header,
    named::usual_ends,
    rows::{BLANKS, Row, Rows},
};
use crate::{ReadOptions, cell::is_numeric};

/// A tie goes to the earlier: commas turn up inside cells far more often than tabs or semicolons do.
const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', BLANKS];

/// Per thousand rows.
const EVEN: usize = 900;

const SAMPLE_ROWS: usize = 1000;
const SAMPLE_BYTES: usize = 1 << 20;

/// The delimiter, and the first rows as it splits them.
pub struct Dialect<'a> {
    pub delimiter: u8,
    pub sample: Vec<Row<'a>>,
    /// Whether the sample is the whole table.
    pub is_whole: bool,
    /// Of the whole table, header included. Beyond the sample, each line that is not empty counts.
    pub row_count: usize,
    /// Whether a faulty row ended the sample. It is reported when the table is read.
    is_faulty: bool,
    /// Where the table starts in the text.
    start: usize,
    /// Whether words that start with `#` are names, in a table set apart by blanks.
    has_hashtags: bool,
}

impl<'a> Dialect<'a> {
    pub fn of(text: &'a str, options: &ReadOptions) -> Result<Self> {
        let dialect = Self::likeliest(text, options)?;
        let rest =
            dialect.sample.last().filter(|_| !dialect.is_whole).map_or("", |last| &text[last.offset..]);
        let further = rest.split('\n').skip(1).filter(|line| !line.is_empty()).count();
        Ok(Self { row_count: dialect.sample.len() + further, ..dialect })
    }

    fn likeliest(text: &'a str, options: &ReadOptions) -> Result<Self> {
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
        let titles_end = titles_end(text);
        let candidates = DELIMITERS.into_iter().rev().map(|delimiter| Self::trying(text, 0, delimiter));
        Ok(candidates.max_by_key(|dialect| dialect.fit(titles_end, options)).expect("there are delimiters"))
    }

    fn trying(text: &'a str, start: usize, delimiter: u8) -> Self {
        let has_hashtags = delimiter == BLANKS && has_hashtags(text);
        let (sample, row_count) = Default::default();
        let empty =
            Self { delimiter, start, has_hashtags, sample, row_count, is_whole: false, is_faulty: false };
        let (mut rows, mut sample) = (empty.rows(text), Vec::<Row>::new());
        loop {
            let mut row = Row::default();
            let outcome = rows.read(&mut row);
            let is_long = sample.len() > 3 && row.offset >= sample[0].offset + SAMPLE_BYTES;
            if outcome != Ok(true) || sample.len() == SAMPLE_ROWS || is_long {
                return Self { sample, is_whole: outcome == Ok(false), is_faulty: outcome.is_err(), ..empty };
            }
            sample.push(row);
        }
    }

    pub fn rows(&self, text: &'a str) -> Rows<'a> {
        let mut rows = Rows::new(text, self.start, self.delimiter);
        rows.has_hashtags = self.has_hashtags;
        rows
    }

    fn fit(&self, titles_end: usize, options: &ReadOptions) -> Fit {
        let (above, below) = self.sample.split_at(self.sample.partition_point(|row| row.offset < titles_end));
        let has_titles = above.iter().all(|row| !self.is_cut(row));
        let rows = if has_titles { below } else { &self.sample };
        let share = |count: usize| 1000 * count / (rows.len() << u8::from(self.is_faulty)).max(1);
        let mut widths = Vec::from_iter(rows.iter().filter(|row| self.is_cut(row)).map(|row| row.width));
        widths.sort_unstable();
        let even = share(widths.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0));
        let widest = self.sample.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let is_header = |row: &Row| {
            usual_ends(&row.cells).is_some() || (row.width >= widest && header::has_chosen_name(row, options))
        };
        // Prose has the words "from" and "to".
        let may_have_header = self.delimiter != BLANKS || 2 * widths.len() + 1 >= rows.len().max(2);
        Fit {
            has_header: may_have_header && self.sample.iter().take(header::TITLE_ROWS + 1).any(is_header),
            even: if even >= EVEN { even } else { 0 },
            is_one_text: widest == 1 && !self.is_faulty && is_prose(rows),
            cut: share(widths.len()),
            is_a_mark: self.delimiter != BLANKS && !widths.is_empty(),
            split: rows.iter().filter(|row| row.cells.len() > 1).count(),
        }
    }

    /// Whether the delimiter makes likely cells of it.
    fn is_cut(&self, row: &Row) -> bool {
        match &row.cells[..] {
            // Names have spaces in them, so blanks need more evidence.
            [_, second, third, ..] if self.delimiter == BLANKS => {
                super::is_arrow(second) || is_numeric(third) || third.starts_with('{')
            }
            [first, second] if self.delimiter == BLANKS => {
                ![first, second].iter().any(|cell| cell.contains([',', ';', '|']))
            }
            // `1 2 0,5` and `a b {'x': 1, 'y': 2}` are set apart by blanks.
            [first, _, ..] if self.delimiter == b',' && first.contains(' ') => {
                !first.contains(" {") && !first.split(' ').all(is_numeric)
            }
            _ => row.width > 1 && self.delimiter != BLANKS,
        }
    }
}

/// How well a delimiter fits. Each field counts only where those above are equal. Shares are per thousand rows.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// It reveals a row that names the ends, or a column that the user has named.
    has_header: bool,
    /// The share that have the usual width, if nearly all do.
    even: usize,
    /// It leaves each row of prose whole.
    is_one_text: bool,
    cut: usize,
    /// It is not blanks, which also cut titles and names.
    is_a_mark: bool,
    /// The rows with more than one cell.
    split: usize,
}

/// Whether the rows are long, and have words such as "the" and "of", which a list of names has not.
fn is_prose(rows: &[Row]) -> bool {
    let words = || rows.iter().take(20).flat_map(|row| row.cells[0].split(' ').take(100));
    rows.len() > 2
        && words().count() >= 12 * rows.len().min(20)
        && 8 * words().filter(|word| is_empty_word(word)).count() > words().count()
}

/// Where the last gap among the first lines ends. What stands above it may be a title.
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
