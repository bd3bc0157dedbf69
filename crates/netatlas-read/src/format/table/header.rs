//! Finds the row that names a table's columns, if there is one.

use std::borrow::Cow;

use netatlas_model::{Error, Result};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    dialect::Dialect,
    named::{numbered_ends, usual_ends},
    profile::{Profile, Values, tick},
    rows::{Row, Rows},
    words::{Words, simplified},
};
use crate::{ReadOptions, cell::is_numeric};

/// How many rows of titles and notes may stand above a header.
pub const TITLE_ROWS: usize = 10;

#[derive(Clone, Default)]
pub struct Header<'a> {
    /// Empty if the table has no header.
    pub names: Vec<Cow<'a, str>>,
    /// Rows that start before this offset are titles, or the header itself.
    pub body: usize,
    /// Whether the first row could be taken either way, so that the user should be told how it was.
    pub is_guess: bool,
}

impl<'a> Header<'a> {
    pub fn of(text: &'a str, dialect: &Dialect<'a>, options: &ReadOptions) -> Self {
        let sample = &dialect.sample[..];
        let titles = titles(sample);
        let named =
            sample.iter().take(TITLE_ROWS + 1).find(|row| has_chosen_name(row, options)).map(Self::in_row);
        let first = sample.get(titles);
        let mut header = match options.header {
            Some(false) => return Self { body: first.map_or(0, |row| row.offset), ..Self::default() },
            Some(true) => {
                let guess = Some(Self::guess(text, dialect, options)).filter(|guess| !guess.names.is_empty());
                Self { is_guess: false, ..named.or(guess).or(first.map(Self::in_row)).unwrap_or_default() }
            }
            None => named.unwrap_or_else(|| Self::guess(text, dialect, options)),
        };
        if header.lacks_corner(text, sample) {
            header.names.insert(0, "".into());
        }
        header
    }

    pub fn in_row(row: &Row<'a>) -> Self {
        Self { names: row.cells.clone(), body: row.offset + 1, is_guess: false }
    }

    /// The rows of the sample that are under it.
    pub fn rows_under<'b>(&self, sample: &'b [Row<'a>]) -> &'b [Row<'a>] {
        &sample[sample.partition_point(|row| row.offset < self.body)..]
    }

    fn guess(text: &'a str, dialect: &Dialect<'a>, options: &ReadOptions) -> Self {
        let sample = &dialect.sample[..];
        if let [first, body @ ..] = &sample[titles(sample)..]
            && let Some(header) = Self::under_group_titles(first, body)
        {
            return header;
        }
        for (index, row) in
            sample.iter().enumerate().take(TITLE_ROWS + 1).filter(|_| options.matrix != Some(true))
        {
            // Among rows like itself, `from,to` is just an edge between two words.
            let is_among_edges =
                index > 1 && sample[..index].iter().all(|above| above.cells.len() == row.cells.len());
            let below = &sample[index + 1..];
            let has_only_words = !row.cells.iter().any(|cell| is_numeric(cell));
            let names_ends =
                usual_ends(&row.cells).is_some() || (has_only_words && numbered_ends(&row.cells, below));
            if names_ends && !is_among_edges {
                return Self::in_row(row);
            }
        }
        let titles = titles(sample);
        let [first, body @ ..] = &sample[titles..] else { return Self::default() };
        if heads_a_matrix(first, body, options.matrix)
            || heads_ticks(first, body)
            || counts_columns(first, body)
        {
            return Self::in_row(first);
        }
        if let Some(is_certain) = heads_columns(first, body) {
            return Self { is_guess: !is_certain, ..Self::in_row(first) };
        }
        // Without a header, only a gap, or the count of a matrix's rows, tells a title from a node without edges.
        let above = text[..first.offset].lines().next_back().unwrap_or_default();
        let is_count = above.trim().parse() == Ok(first.cells.len() - 1) && !is_numeric(&first.cells[0]);
        if titles > 0 && (is_count || !above.contains(char::is_alphanumeric)) {
            return Self { body: first.offset, is_guess: !is_count, ..Self::default() };
        }
        // A first row with a number or an arrow is no header.
        let is_guess = !first.cells.iter().skip(1).any(|cell| is_numeric(cell) || super::is_arrow(cell));
        Self::in_comment(text, dialect).unwrap_or(Self { is_guess, ..Self::default() })
    }

    /// Where the `titles` of groups of columns tell apart the names under them, as `Sender` does a `Name`.
    fn under_group_titles(titles: &Row<'a>, body: &[Row<'a>]) -> Option<Self> {
        let row = body.first().filter(|row| titles.cells.len() <= row.cells.len() && body.len() > 1)?;
        let has_repeats = FxHashSet::from_iter(&row.cells).len() < row.cells.len();
        let has_gaps = titles.cells.iter().skip(1).any(|title| title.is_empty());
        let is_name = |cell: &Cow<str>| Words::of(cell).is_familiar();
        if !has_repeats
            || !has_gaps
            || 2 * row.cells.iter().filter(|cell| is_name(cell)).count() < row.cells.len()
        {
            return None;
        }
        let mut title = "";
        let name = |(at, own): (usize, &Cow<str>)| {
            title = titles.cells.get(at).filter(|title| !title.is_empty()).map_or(title, |title| title);
            format!("{title} {own}").trim().to_owned().into()
        };
        Some(Self { names: row.cells.iter().enumerate().map(name).collect(), ..Self::in_row(row) })
    }

    /// `# source, target, weight` just above the first row.
    fn in_comment(text: &'a str, dialect: &Dialect<'a>) -> Option<Self> {
        let above = text[..dialect.sample.first()?.offset].trim_end().lines().next_back()?;
        let mut row = Row::default();
        Rows::new(above.trim_start_matches(['#', '%', ' ']), 0, dialect.delimiter).read(&mut row).ok()?;
        let widest = dialect.sample.iter().map(|row| row.cells.len()).max()?;
        let names_ends = usual_ends(&row.cells).is_some() || numbered_ends(&row.cells, &dialect.sample);
        (names_ends && row.cells.len() == widest).then_some(Self { names: row.cells, ..Self::default() })
    }

    /// R writes a name before each row, and nothing above those.
    fn lacks_corner(&self, text: &str, sample: &[Row]) -> bool {
        let body = self.rows_under(sample);
        let is_named = |row: &Row| text[row.offset..].starts_with('"') || self.names.contains(&row.cells[0]);
        !self.names.is_empty()
            && !body.is_empty()
            && body.iter().all(|row| row.cells.len() == self.names.len() + 1)
            && Some(Profile::of("", 0, body)).is_some_and(|names| {
                let are_numbers =
                    |row: &Row| row.cells[1..].iter().all(|cell| is_numeric(cell) || is_missing(cell));
                names.is_key()
                    && (names.is_count() || body.iter().all(is_named) || body.iter().all(are_numbers))
            })
    }
}

pub fn has_chosen_name(row: &Row, options: &ReadOptions) -> bool {
    let mut chosen = options.source.iter().chain(&options.target).chain(&options.similar_by);
    chosen.any(|name| column_number(name).is_none() && column_of(name, &row.cells).is_ok())
}

/// Whether the row numbers the columns of fractions under it, as pandas does for an array.
fn counts_columns(first: &Row, body: &[Row]) -> bool {
    let numbers = Vec::from_iter(first.cells.iter().filter_map(|cell| cell.parse::<i64>().ok()));
    let has_fractions =
        |row: &Row| row.cells.iter().any(|cell| is_numeric(cell) && cell.contains(['.', ',']));
    numbers.len() > 1 + usize::from(numbers.first() != Some(&0))
        && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
        && !has_fractions(first)
        && !body.is_empty()
        && body.iter().all(has_fractions)
        && (numbers.len() > 3 || Profile::of("", first.cells.len() - 2, body).values == Values::Fractions)
}

/// How many rows of one cell the table starts with. A table of one column has none.
fn titles(sample: &[Row]) -> usize {
    sample.iter().take(TITLE_ROWS + 1).position(|row| row.cells.len() > 1).unwrap_or(0)
}

/// Whether the row names the columns of a matrix, as its rows are named or under an empty corner.
fn heads_a_matrix(first: &Row, body: &[Row], is_matrix: Option<bool>) -> bool {
    let is_value = |cell: &Cow<str>| is_numeric(cell) || is_missing(cell);
    let is_wider = |row: &Row| row.cells.len() > first.cells.len();
    let corner = &first.cells[0];
    if is_matrix == Some(true) && !first.cells[1..].iter().all(is_value) {
        return true;
    }
    // Columns may be numbered, and R leaves the corner out.
    let is_named = |row: &Row| first.cells.contains(&row.cells[0]);
    let has_values = body.iter().all(|row| row.cells[1..].iter().all(is_value));
    // A last column may describe the rows.
    let is_of_numbers =
        |row: &Row| row.cells[1..row.cells.len() - usize::from(row.cells.len() > 4)].iter().all(is_value);
    // One faulty row among several is then reported as such.
    let sound = body.iter().filter(|row| is_named(row) && is_of_numbers(row)).count();
    let is_square = sound > 1 && sound + usize::from(sound > 2) >= body.len() && first.cells.len() > 2;
    let has_names = body.len() > 1 && first.cells.len() > 3 && !first.cells[1..].iter().any(is_value);
    (has_values && (has_names || (corner.is_empty() && first.cells.len() > 2)))
        || (is_square
            && (!is_numeric(corner) || body.iter().all(is_wider))
            && Profile::of("", 0, body).is_key())
}

/// Whether the row stands above boxes to tick. Its names may be anything, such as dates or years.
fn heads_ticks(first: &Row, body: &[Row]) -> bool {
    let is_box = |cell: &Cow<str>| cell.is_empty() || tick(cell).is_some();
    first.cells.len() > 3
        && body.len() > 1
        && !is_numeric(&first.cells[0])
        && first.cells[2..].iter().all(|cell| !is_box(cell))
        && body.iter().all(|row| row.cells[1..].iter().all(is_box))
        && body.iter().any(|row| row.cells.len() > 2)
}

/// Whether a first row of plain words would be the only one that has nothing in common with another.
fn stands_apart(first: &Row, body: &[Row]) -> bool {
    let mut uses = FxHashMap::<&str, usize>::default();
    body.iter()
        .flat_map(|row| &row.cells)
        .filter(|cell| !cell.is_empty())
        .for_each(|cell| *uses.entry(cell).or_default() += 1);
    let is_word = |cell: &Cow<str>| {
        cell.chars().count() > 2 && cell.chars().all(|c| c.is_alphabetic() || matches!(c, ' ' | '_'))
    };
    let recurs = |cell: &Cow<str>| uses.get(&**cell).is_some_and(|&uses| uses > 1);
    body.len() + first.cells.len() > 5
        && body.len() > 2
        && first.cells.iter().all(|cell| is_word(cell) && !uses.contains_key(&**cell))
        && body.iter().all(|row| row.cells.len() <= first.cells.len() && row.cells.iter().any(recurs))
}

/// Whether the row is certain to name the columns, or only likely to. Words that recur below it are nodes.
fn heads_columns(first: &Row, body: &[Row]) -> Option<bool> {
    let recurs = |name: &Cow<str>| !name.is_empty() && body.iter().any(|row| row.cells.contains(name));
    if body.is_empty() {
        let familiar = first
            .cells
            .iter()
            .filter(|cell| Words::of(cell).is_familiar() && !cell.contains(char::is_numeric))
            .count();
        return (familiar > 1 && 2 * familiar > first.cells.len()).then_some(true);
    }
    if first.cells[0].is_empty() && Profile::of("", 0, body).is_count() {
        return Some(true);
    }
    if first.cells.iter().any(|cell| is_numeric(cell)) || first.cells.iter().take(2).any(recurs) {
        return None;
    }
    let columns: Vec<Profile> =
        first.cells.iter().take(100).enumerate().map(|(at, name)| Profile::of(name, at, body)).collect();
    let heads_other_values = |(name, column): (&Cow<str>, &Profile)| {
        let is_text = matches!(column.values, Values::Text | Values::Empty);
        simplified(name) == "weight"
            || (!is_text && !is_missing(name) && Profile::of("", 0, &[only(name)]).values == Values::Text)
    };
    if first.cells[0].is_empty() || first.cells.iter().zip(&columns).any(heads_other_values) {
        return Some(true);
    }
    // `node1,node2` is no header above `node3,node4`, nor `Team Red` above `Team Blue`.
    let is_familiar = |column: &&Profile| {
        let Words(words) = &column.words;
        column.words.is_familiar()
            && !column.distinct.iter().any(|cell| Words::of(cell).0.first() == words.first())
    };
    let familiar = columns.iter().filter(is_familiar).count();
    let is_lower_case = |cell: &Cow<str>| !cell.contains(|c: char| c.is_uppercase() || c.is_numeric());
    let stands_out = body.len() > 2
        && first.cells.iter().all(is_lower_case)
        && !body
            .iter()
            .any(|row| row.cells.iter().take(2).any(|cell| !cell.is_empty() && is_lower_case(cell)));
    (2 * familiar >= columns.len() || familiar > 1 || stands_out || stands_apart(first, body))
        .then_some(familiar == columns.len() || familiar > 2)
}

fn only<'a>(cell: &Cow<'a, str>) -> Row<'a> {
    Row { offset: 0, cells: vec![cell.clone()], width: 1 }
}

/// What spreadsheets and statistics programs write where a number is lacking.
pub fn is_missing(cell: &str) -> bool {
    cell.len() < 12 && matches!(&*simplified(cell), "" | "na" | "nan" | "inf" | "null" | "none" | "div0")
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
