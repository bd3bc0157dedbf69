//! The columns that rows can be compared by.

use netatlas_model::{Error, Key, Result, network::position_names};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Table,
    profile::{Profile, Values},
};
use crate::ReadOptions;

/// So many columns that are named alike, as `pixel0` to `pixel63` are, make a vector.
const LEAST_IN_SERIES: usize = 4;
/// Fewer rows of two fractions are as likely a few edges.
const LEAST_POSITIONS: usize = 5;

impl Table<'_> {
    /// The `chosen` ones, or else those that the table has.
    pub(super) fn features(&self, chosen: Vec<usize>, options: &ReadOptions) -> Result<Vec<usize>> {
        let has_other_shape = options.shape.is_some_and(|shape| shape != crate::Shape::Vectors);
        if has_other_shape || options.source.is_some() || options.target.is_some() {
            let cause = "rows that are compared have no other shape, and no source or target";
            return Err(Error::new(cause).see([Key::SimilarBy, Key::Shape, Key::Id]));
        }
        let mut columns = if chosen.is_empty() { self.usual_features() } else { chosen };
        columns.sort_unstable();
        columns.dedup();
        match columns.last() {
            None => Err(Error::new("expected columns of numbers, vectors or texts to compare the rows by")
                .see([Key::SimilarBy])),
            Some(&last) if last >= self.width() => {
                Err(Error::new(format!("the table has no column {}", last + 1)))
            }
            Some(_) => Ok(columns),
        }
    }

    pub(super) fn usual_features(&self) -> Vec<usize> {
        let kinds = [
            Vec::from_iter(self.column_of_vectors()),
            self.series(),
            Vec::from_iter(self.positions().into_iter().flatten()),
            self.prose(),
            self.measurements(),
            self.texts(),
        ];
        kinds.into_iter().find(|columns| !columns.is_empty()).unwrap_or_default()
    }

    pub(super) fn column_of_vectors(&self) -> Option<usize> {
        self.columns.iter().position(Profile::has_vectors)
    }

    /// A series, or else at least two columns of numbers that are no ids, times or classes.
    pub(super) fn measurements(&self) -> Vec<usize> {
        let measures = |&at: &usize| {
            let column @ Profile { words, .. } = &self.columns[at];
            let is_other =
                words.is_id() || words.is_index() || words.is_time() || words.is_class() || column.is_count();
            column.is_mostly_numeric()
                && !(is_other && column.values != Values::Fractions)
                && !column.looks_like_times()
        };
        let series = self.series();
        let all = if series.is_empty() { (0..self.columns.len()).filter(measures).collect() } else { series };
        if all.len() > 1 { all } else { Vec::new() }
    }

    /// The most columns of numbers whose names differ only in their digits. Without a header, that is all of them.
    pub(super) fn series(&self) -> Vec<usize> {
        let mut by_stem = FxHashMap::<String, Vec<usize>>::default();
        for at in 0..self.width() {
            let name = self.header.names.get(at).map_or("0", |name| name);
            let has_numbers = self.columns.get(at).is_none_or(|column| {
                (column.is_mostly_numeric() || column.values == Values::Empty)
                    && !(at == 0 && column.is_count())
            });
            let stem = name.replace(|letter: char| letter.is_ascii_digit() || letter == '.', "");
            if has_numbers && name.contains(|letter: char| letter.is_ascii_digit()) {
                by_stem.entry(stem).or_default().push(at);
            }
        }
        let largest = by_stem.into_values().max_by_key(|series| (series.len(), series[0]));
        let numeric = self.columns.iter().filter(|column| column.is_numeric()).count();
        // A few genes are called alike too.
        largest
            .filter(|series| series.len() >= LEAST_IN_SERIES && 2 * series.len() > numeric)
            .unwrap_or_default()
    }

    /// The x and the y, if rows mostly have a place of their own.
    pub(super) fn positions(&self) -> Option<[usize; 2]> {
        let axes = match self.series_of_two() {
            Some(axes) => axes,
            None => self.named_axes(&Vec::from_iter(0..self.columns.len()))?,
        };
        let places =
            FxHashSet::from_iter(self.body().iter().map(|row| axes.map(|at| row.cells.get(at)))).len();
        let has_fractions = axes.iter().any(|&at| self.columns[at].values == Values::Fractions);
        (has_fractions && places >= LEAST_POSITIONS && 4 * places > 3 * self.body().len()).then_some(axes)
    }

    /// Two of these columns whose names say that they are an x and a y.
    pub(super) fn named_axes(&self, among: &[usize]) -> Option<[usize; 2]> {
        let numeric = among.iter().filter(|&&at| self.columns.get(at).is_some_and(Profile::is_numeric));
        let (names, columns): (Vec<&str>, Vec<usize>) =
            numeric.filter_map(|&at| Some((&**self.header.names.get(at)?, at))).unzip();
        let axes = position_names(&names, &|_| true)?;
        Some(axes.map(|axis| columns[names.iter().position(|name| *name == axis).unwrap_or(0)]))
    }

    /// As NumPy and pandas save an embedding: two columns of fractions without names, or called 0 and 1.
    fn series_of_two(&self) -> Option<[usize; 2]> {
        let column = |name: &str| self.header.names.iter().position(|own| own == name);
        let axes = if self.has_header() { [column("0")?, column("1")?] } else { [0, 1] };
        let are_fractions = axes
            .iter()
            .all(|&at| self.columns.get(at).is_some_and(|column| column.values == Values::Fractions));
        (are_fractions && column("2").is_none() && (self.has_header() || self.columns.len() == 2))
            .then_some(axes)
    }

    /// The long texts, and with them any title.
    pub(super) fn prose(&self) -> Vec<usize> {
        let is_title = |column: &Profile| column.words.0 == ["title"] && column.values == Values::Text;
        let found =
            (0..self.columns.len()).filter(|&at| self.columns[at].is_prose() || is_title(&self.columns[at]));
        found.filter(|_| self.columns.iter().any(Profile::is_prose)).collect()
    }

    fn texts(&self) -> Vec<usize> {
        let has_words = |column: &Profile| column.values == Values::Text && column.words_per_cell() > 2;
        (0..self.columns.len()).filter(|&at| has_words(&self.columns[at])).collect()
    }
}
