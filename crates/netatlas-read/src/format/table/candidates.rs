//! The columns that may be the ends of edges, by their values.

use netatlas_model::sort::Sort;

use super::{
    Table,
    profile::{Profile, Values},
};

/// Ends are sought among so many columns.
const MOST_CANDIDATES: usize = 12;
/// In a table with more columns, some two fit by chance.
const NARROW: usize = 5;
/// There, two ends have at least so many names in common, and this share of them unless the table is long.
const LEAST_SHARED: usize = 3;
const LEAST_OVERLAP: f64 = 0.2;
/// A pair that has this much of the best one's names in common is its rival.
const RIVALRY: f64 = 0.8;
/// Two columns with no more names than this may be a class and its prediction.
const FEW_VALUES: usize = 20;

impl Table<'_> {
    pub(super) fn is_wide(&self) -> bool {
        self.columns.len() > NARROW
    }

    /// All pairs: those with most names in common first, and then from the left.
    pub(super) fn likeliest_pairs(&self) -> Vec<[usize; 2]> {
        self.ranked_pairs().into_iter().map(|(ends, _)| ends).collect()
    }

    /// The pair with most names in common, and its rivals.
    pub(super) fn overlapping_pairs(&self) -> Vec<[usize; 2]> {
        let pairs = self.ranked_pairs();
        let least = pairs.first().map_or(0.0, |(_, most)| RIVALRY * most);
        pairs.into_iter().filter(|&(_, names)| names > 0.0 && names >= least).map(|(ends, _)| ends).collect()
    }

    /// Whether two columns have many names in common, which recur as those of nodes do.
    pub(super) fn has_recurring_ends(&self) -> bool {
        self.overlapping_pairs().iter().any(|ends| {
            let [a, b] = ends.map(|at| &self.columns[at]);
            let count = a.distinct.union(&b.distinct).count();
            let recur = |column: &Profile| 10 * column.distinct.len() <= 9 * column.cells.len();
            (count > FEW_VALUES || 4 * count > self.body().len()) && recur(a) && recur(b)
        })
    }

    /// The first two, if both are called ids and the second recurs.
    pub(super) fn leading_ids(&self) -> Option<[usize; 2]> {
        let ends = *self.id_columns().first_chunk()?;
        let [a, b] = ends.map(|at| &self.columns[at]);
        (a.words.is_id() && b.words.is_id() && !b.is_key() && !(a.is_key() && self.is_wide())).then_some(ends)
    }

    /// Each with its number of names, times the share of them that both columns have.
    fn ranked_pairs(&self) -> Vec<([usize; 2], f64)> {
        let candidates = self.id_columns();
        let names_in_common = |a: &Profile, b: &Profile| {
            let overlap = a.overlap(b);
            let shared = a.shared(b);
            let is_telling = shared >= LEAST_SHARED
                && (overlap >= LEAST_OVERLAP || (!self.dialect.is_whole && shared > FEW_VALUES));
            // Small numbers meet by chance.
            let counts =
                a.values == Values::Text && b.values == Values::Text && (is_telling || !self.is_wide());
            if counts { overlap * a.distinct.union(&b.distinct).count() as f64 } else { 0.0 }
        };
        let mut pairs = Vec::new();
        for (at, &a) in candidates.iter().enumerate() {
            let others = candidates[at + 1..].iter().filter(|&&b| !self.says_the_same(a, b));
            pairs.extend(others.map(|&b| ([a, b], names_in_common(&self.columns[a], &self.columns[b]))));
        }
        // Two columns of numbers that stand first are the ends, whatever the words after them have in common.
        let is_numbered =
            !self.has_header() && candidates.first().is_some_and(|&at| self.columns[at].is_numeric());
        let leads =
            |&([a, b], _): &([usize; 2], f64)| is_numbered && b == a + 1 && self.columns[b].is_numeric();
        if pairs.first().is_some_and(leads) {
            pairs.iter_mut().for_each(|(_, names)| *names = 0.0);
        }
        pairs.stable_sort_by(|a, b| b.1.total_cmp(&a.1));
        pairs
    }

    /// Whether the two have their names in common only within rows, as a name and its abbreviation may.
    fn says_the_same(&self, a: usize, b: usize) -> bool {
        let both = || self.body().iter().filter_map(|row| row.cells.get(a).zip(row.cells.get(b)));
        let is_shared =
            |name| self.columns[a].distinct.contains(name) && self.columns[b].distinct.contains(name);
        self.is_wide()
            && both().any(|(one, other)| one == other && is_shared(one))
            && both().all(|(one, other)| one == other || !(is_shared(one) || is_shared(other)))
    }

    /// The columns that can hold nodes: no row numbers, times, measures, prose or ticks.
    pub(super) fn id_columns(&self) -> Vec<usize> {
        let can_hold_nodes = |&at: &usize| match self.has_header() {
            _ if self.columns[at].is_prose() => false,
            true => self.heads_nodes(at),
            false => self.looks_like_nodes(at),
        };
        let mut found = Vec::from_iter((0..self.columns.len()).filter(can_hold_nodes).take(MOST_CANDIDATES));
        // Numbers after two columns of ids are no ids.
        while !self.has_header() && found.len() > 2 && self.columns[found[2]].is_numeric() {
            found.remove(2);
        }
        found
    }

    fn heads_nodes(&self, at: usize) -> bool {
        let (column, first) = (&self.columns[at], &self.columns[0]);
        let is_index =
            (first.is_count() && first.words.is_index()) || (first.words.0.is_empty() && first.is_key());
        let start = usize::from(self.columns.len() > 2 && (is_index || first.words.is_time()));
        let count = |holds: fn(&Profile) -> bool| self.columns.iter().filter(|column| holds(column)).count();
        let is_among_first = || {
            let is_a_box =
                column.has_ticks() && count(|other| other.has_ticks()) > 1 && self.body().len() > 1;
            match count(|other| other.values == Values::Text && !other.words.is_measure()) {
                _ if is_a_box => false,
                0 => true,
                1 => self.columns.len() < 4 || column.words.is_familiar(),
                _ => false,
            }
        };
        let has_ids = match column.values {
            Values::Text => true,
            Values::Whole => column.words.is_id() || (at < start + 2 && is_among_first()),
            _ => false,
        };
        has_ids && at >= start && !column.words.is_measure() && !column.words.is_time()
    }

    /// Before the ends there may be a time, or the row's number. After them, numbers are weights or times.
    fn looks_like_nodes(&self, at: usize) -> bool {
        let (column, next) = (&self.columns[at], || self.columns[at + 1..].iter().take(2));
        let is_time = |column: &Profile| column.looks_like_a_clock() || column.looks_like_times();
        let is_before_ends = || {
            (is_time(column) && next().all(|next| !is_time(next) && next.values != Values::Fractions))
                || (column.is_count() && next().all(|next| next.values == Values::Text))
        };
        match column.values {
            _ if at == 0 && self.columns.len() > 2 && is_before_ends() => false,
            Values::Text => true,
            Values::Dates | Values::Empty => at < 2,
            _ => at < 3,
        }
    }
}
