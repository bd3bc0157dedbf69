//! Whether a table's first rows are those of a matrix, and what its numbers seem to be.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Table,
    header::is_missing,
    ids,
    profile::{Profile, Values},
    spellings::key_of,
    words::is_total,
};
use crate::{Shape, cell::is_numeric};

/// The triangle inequality is tried on so many rows, and may fail for one triple in so many.
const ROWS_TRIED: usize = 30;
const TRIPLES_TO_A_FAULT: usize = 50;
/// A computed number may be off by this much.
const ROUNDING: f64 = 1e-6;

pub fn is_value(cell: &str) -> bool {
    is_numeric(cell) || is_missing(cell)
}

/// For each row the column of the same name, in any spelling. Where most rows stand in the order of their columns, so do
/// the others.
pub fn own_columns(rows: &[Cow<str>], headings: &[Cow<str>]) -> Vec<Option<usize>> {
    let index = |key: fn(&Cow<str>) -> String| {
        FxHashMap::from_iter(headings.iter().enumerate().rev().map(|(at, name)| (key(name), at)))
    };
    let exactly = |name: &Cow<str>| ids::canonical(name.clone()).into_owned();
    let (exact, alike) = (index(exactly), index(|name| key_of(name)));
    let own = |name: &Cow<str>| {
        let is_a_word = name.contains(char::is_alphabetic);
        exact.get(&exactly(name)).or_else(|| alike.get(&key_of(name)).filter(|_| is_a_word)).copied()
    };
    let found = Vec::from_iter(rows.iter().map(own));
    let is_in_order = found.iter().enumerate().all(|(row, column)| column.is_none_or(|column| column == row));
    let is_square = rows.len() == headings.len() && 3 * found.iter().flatten().count() >= 2 * rows.len();
    if is_in_order && is_square { (0..rows.len()).map(Some).collect() } else { found }
}

/// The numbers of the first rows.
struct Grid {
    cells: Vec<Vec<Option<f64>>>,
    /// Each row's own column.
    own: Vec<usize>,
}

impl Grid {
    /// One triangle may stand for both.
    fn mirrored(mut self) -> Self {
        for a in 0..self.own.len() {
            for b in 0..self.own.len() {
                self.cells[a][self.own[b]] = self.cells[a][self.own[b]].or(self.cells[b][self.own[a]]);
            }
        }
        self
    }

    fn diagonal(&self) -> impl Iterator<Item = f64> {
        self.cells.iter().zip(&self.own).filter_map(|(row, &at)| row[at])
    }

    fn has_diagonal(&self, value: f64) -> bool {
        self.diagonal().all(|cell| (cell - value).abs() < ROUNDING)
    }

    fn others(&self) -> impl Iterator<Item = f64> {
        let rows = self.cells.iter().zip(&self.own);
        rows.flat_map(|(row, &at)| row[..at].iter().chain(&row[at + 1..])).flatten().copied()
    }

    fn is_symmetric(&self) -> bool {
        let agree = |a: usize, b: usize| {
            let both = self.cells[a][self.own[b]].zip(self.cells[b][self.own[a]]);
            both.is_none_or(|(one, other)| (one - other).abs() <= ROUNDING * one.abs())
        };
        (0..self.own.len()).all(|a| (0..a).all(|b| agree(a, b)))
    }

    /// Whether no way round is shorter than the direct one.
    fn is_metric(&self) -> bool {
        let (mut triples, mut faults) = (0, 0);
        for from in &self.cells {
            for (via, step) in
                self.cells.iter().zip(&self.own).filter_map(|(via, &at)| Some((via, from[at]?)))
            {
                for (direct, onward) in
                    from.iter().zip(via).filter_map(|(&direct, &onward)| direct.zip(onward))
                {
                    triples += 1;
                    faults += usize::from(direct > (step + onward) * 1.02);
                }
            }
        }
        faults * TRIPLES_TO_A_FAULT <= triples
    }
}

impl<'a> Table<'a> {
    pub(super) fn is_square_matrix(&self) -> bool {
        let (body, width) = (self.body(), self.width());
        let [heads, columns @ ..] = &self.columns[..] else { return false };
        let numeric = columns.iter().filter(|column| column.is_numeric()).count();
        let has_one_of_words = self.has_header() && numeric > 2 && numeric + 2 >= columns.len();
        if !self.has_numbers() && !has_one_of_words {
            return false;
        } else if self.has_header() {
            let is_named = || {
                let named = own_columns(&heads.cells, &self.header.names).iter().flatten().count();
                3 * named >= 2 * body.len() && (width >= self.row_count() || self.has_rows(width - 1))
            };
            return (self.has_numbers() && !self.has_row_names()) || (heads.is_key() && is_named());
        }
        let is_binary = || body.iter().flat_map(|row| &row.cells).all(|cell| matches!(&**cell, "0" | "1"));
        let is_square = match heads.values {
            _ if width <= 3 => false,
            Values::Text => heads.is_key() && self.has_rows(width - 1),
            _ => heads.is_numeric() && self.has_rows(width) && !columns.iter().any(Profile::looks_like_times),
        };
        let is_regular =
            |row: &super::Row| row.cells.len() == width && row.cells[1..].iter().all(|cell| is_value(cell));
        (is_square || is_binary()) && body.iter().all(is_regular)
    }

    /// Whether all but the first of at least three columns are numbers. One faulty row in five is then reported as such.
    pub(super) fn has_numbers(&self) -> bool {
        let body = self.body();
        let numeric = body.iter().filter(|row| row.cells[1..].iter().all(|cell| is_value(cell)));
        self.columns.len() > 2 && body.len() > 1 && numeric.count() + (body.len() + 1) / 5 >= body.len()
    }

    pub(super) fn has_named_rows_of_numbers(&self) -> bool {
        self.has_named_rows() && self.columns[0].values == Values::Text && self.has_numbers()
    }

    pub(super) fn has_boxes(&self) -> bool {
        let columns = self.value_columns();
        let ticked =
            columns.iter().filter(|column| column.has_ticks() && column.values != Values::Empty).count();
        // Beside the boxes there may be words on a row. Among measurements, they are answers of yes or no.
        let has_measures = columns.iter().any(|column| column.is_numeric() && !column.has_ticks());
        let are_most = ticked > 2
            && 2 * ticked >= columns.len()
            && (!has_measures || self.columns[0].values == Values::Text);
        self.has_named_rows() && (are_most || (ticked > 0 && columns.iter().all(Profile::has_ticks)))
    }

    /// Whether a fifth of its cells are empty or zero.
    pub(super) fn is_sparse(&self) -> bool {
        let columns = self.value_columns();
        let filled = columns.iter().flat_map(|column| &column.cells).filter(|cell| **cell != "0").count();
        columns.len() > 2 && 5 * filled <= 4 * self.body().len() * columns.len()
    }

    /// Without them, the rows under a header are in the order of its names.
    pub(super) fn has_row_names(&self) -> bool {
        let Some(heads) = self.columns.first() else { return false };
        let is_square = || {
            // A few edges may have as many columns as rows.
            let is_evident = |grid: Grid| grid.is_symmetric() || (self.width() > 3 && grid.has_diagonal(0.0));
            let is_asked = matches!(self.shape, Some(Shape::Matrix | Shape::Distances | Shape::Correlations));
            self.has_rows(self.width())
                && !self.header.names[0].is_empty()
                && (is_asked || self.grid(false).is_some_and(is_evident))
        };
        if self.has_header() { !(heads.is_numeric() && is_square()) } else { heads.values == Values::Text }
    }

    pub(super) fn meaning(&self) -> Shape {
        let Some(stated) = self.grid(self.has_row_names()) else { return Shape::Matrix };
        // A column without variance has no correlations at all.
        let has_ones = 2 * stated.diagonal().count() > stated.own.len() && stated.has_diagonal(1.0);
        let grid = stated.mirrored();
        if grid.is_symmetric()
            && (has_ones || (grid.has_diagonal(0.0) && grid.others().any(|cell| cell < 0.0)))
            && grid.others().all(|cell| cell.abs() <= 1.0 + ROUNDING)
            && grid.others().any(|cell| cell.fract() != 0.0)
        {
            return Shape::Correlations;
        }
        let (size, positive) = (grid.cells[0].len(), || grid.others().filter(|&cell| cell > 0.0));
        let filled = positive().count() as f64 / (grid.own.len() * (size - 1)).max(1) as f64;
        let corner = self.header.names.first().map_or("", |corner| corner);
        let is_said = [self.name, corner].iter().any(|words| words.to_lowercase().contains("dist"));
        let is_varied = FxHashSet::from_iter(positive().map(f64::to_bits)).len() > 2;
        let is_evident = || grid.is_symmetric() && size > 3 && filled >= 0.7 && is_varied && grid.is_metric();
        if grid.has_diagonal(0.0) && ((is_said && filled > 0.5) || is_evident()) {
            Shape::Distances
        } else {
            Shape::Matrix
        }
    }

    /// Nothing, unless each row has a column.
    fn grid(&self, has_row_names: bool) -> Option<Grid> {
        let (body, first) = (self.body(), usize::from(has_row_names));
        let own: Vec<usize> = match self.header.names.get(1..).filter(|_| has_row_names) {
            Some(headings) => {
                let names = Vec::from_iter(body.iter().map(|row| row.cells[0].clone()));
                own_columns(&names, headings).into_iter().take(ROWS_TRIED).collect::<Option<_>>()?
            }
            None => (0..body.len().min(ROWS_TRIED)).collect(),
        };
        let number = |row: usize, column: usize| {
            let text = self.notation.standard(body[row].cells.get(column)?, true).ok()?;
            text.parse().ok().filter(|number: &f64| number.is_finite())
        };
        let cells =
            (0..own.len()).map(|row| (first..self.width()).map(|column| number(row, column)).collect());
        (first + own.iter().max()? < self.width()).then(|| Grid { cells: cells.collect(), own: own.clone() })
    }

    /// Where only the first rows are known, lines are counted, of which a few may be titles or comments.
    fn has_rows(&self, count: usize) -> bool {
        let slack = if self.dialect.is_whole { 0 } else { 3 };
        self.row_count().abs_diff(count) <= slack
    }

    fn row_count(&self) -> usize {
        self.dialect.row_count - (self.dialect.sample.len() - self.body().len())
    }

    fn has_named_rows(&self) -> bool {
        let is_name =
            |heads: &Profile| heads.is_key() && matches!(heads.values, Values::Text | Values::Whole);
        self.has_header() && self.columns.len() > 2 && self.body().len() > 1 && is_name(&self.columns[0])
    }

    fn value_columns(&self) -> &[Profile<'a>] {
        let has_totals = self.header.names.last().is_some_and(|name| is_total(name));
        self.columns.get(1..self.columns.len() - usize::from(has_totals)).unwrap_or_default()
    }
}
