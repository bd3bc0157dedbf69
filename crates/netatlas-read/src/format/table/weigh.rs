//! Weighs the shapes that a table may have. Each rule proposes readings, with the evidence for them from 0 to 100.

use std::borrow::Cow;

use netatlas_model::sort::Sort;
use rustc_hash::FxHashSet;

use super::{
    Table, ids, matrix,
    named::{best_pair, usual_ends},
    profile::{Profile, Values},
    reading::Reading,
    words::{Words, simplified},
};
use crate::Shape;

/// The table itself says so, and the user need not be told.
pub const STATED: u8 = 100;
/// Its header or its file's extension all but says so.
const NAMED: u8 = 90;
/// Its values would hardly be so by chance.
const EVIDENT: u8 = 80;
/// That is how such tables are usually meant.
const USUAL: u8 = 62;
const POSSIBLE: u8 = 40;
/// Ends are sought among so many columns.
const MOST_CANDIDATES: usize = 12;

impl Table<'_> {
    /// The likeliest first.
    pub(super) fn readings(&self) -> Vec<Reading> {
        if self.has_arrows() {
            return vec![Reading::new(Shape::Edges, [0, 1], STATED)];
        }
        let mut readings = self.by_names();
        readings.extend(
            self.records().into_iter().chain(self.lists()).chain(self.groups()).chain(self.matrices()),
        );
        readings.extend(self.pairs().into_iter().chain(self.nodes_alone()));
        readings.stable_sort_by_key(|reading| std::cmp::Reverse(reading.evidence));
        let mut seen = FxHashSet::default();
        readings.retain(|reading| seen.insert((reading.shape, reading.columns.clone())));
        readings
    }

    fn by_names(&self) -> Vec<Reading> {
        let edges = |ends: [usize; 2], evidence| Reading::new(Shape::Edges, ends, evidence);
        let mut found = Vec::from_iter(usual_ends(&self.header.names).map(|ends| edges(ends, STATED)));
        if let Some(pair) = best_pair(&self.columns) {
            // `Friend 1` and `Friend 2` may be two of a record's choices, and `Event A` and `Event B` two boxes to tick.
            let has_third = |column: &Profile| {
                ["3", "c"].iter().any(|third| column.words.without(third).as_ref() == Some(&pair.rest))
            };
            let is_series = self.columns.iter().any(has_third)
                || pair.columns.iter().all(|&at| self.columns[at].has_ticks());
            found.push(edges(pair.columns, if is_series { POSSIBLE } else { NAMED }));
        }
        let is_interaction = |column: &Profile| {
            column.is_full && column.cells.iter().all(|cell| ids::interaction(cell).is_some())
        };
        let has_interactions = self.header.names.iter().any(|name| simplified(name).ends_with("interaction"));
        let joined = self.columns.iter().position(is_interaction).filter(|_| has_interactions);
        found.extend(joined.map(|column| Reading::new(Shape::Edges, [column], NAMED)));
        found
    }

    /// Edges between any two columns that can hold nodes.
    fn pairs(&self) -> Vec<Reading> {
        let candidates = self.id_columns();
        let size = |a: &Profile, b: &Profile| a.distinct.union(&b.distinct).count() as f64;
        let all: Vec<[usize; 2]> = candidates
            .iter()
            .enumerate()
            .flat_map(|(at, &a)| candidates[at + 1..].iter().map(move |&b| [a, b]))
            .collect();
        let of = |[a, b]: [usize; 2]| (&self.columns[a], &self.columns[b]);
        // Small numbers meet by chance, and so do two columns of a few categories.
        let overlap = |ends| match of(ends) {
            (a, b) if a.values == Values::Text && b.values == Values::Text => a.overlap(b) * size(a, b),
            _ => 0.0,
        };
        let most = all.iter().map(|&ends| overlap(ends)).fold(0.0, f64::max);
        let has_header = !self.header.names.is_empty();
        let weigh = |(index, &ends): (usize, &[usize; 2])| {
            let (a, b) = of(ends);
            let is_first = index == 0;
            let by_convention = is_first
                && (!has_header || all.len() == 1 || (a.words.is_id() && b.words.is_id() && !b.is_key()));
            let evidence = if overlap(ends) > 0.0 && overlap(ends) >= most / 2.0 {
                POSSIBLE + (f64::from(EVIDENT - POSSIBLE) * overlap(ends) / most) as u8
            } else if by_convention && (most == 0.0 || a.is_numeric()) {
                // Numbers leave no doubt that the first row is an edge, and then few columns leave none at all.
                if !has_header && ends == [0, 1] && !self.header.is_guess && self.columns.len() <= 3 {
                    STATED - 1
                } else {
                    EVIDENT
                }
            } else {
                POSSIBLE - u8::from(!is_first)
            };
            Reading::new(Shape::Edges, ends, evidence)
        };
        let mut found: Vec<Reading> = all.iter().enumerate().map(weigh).collect();
        if found.is_empty() {
            found.push(Reading::new(
                Shape::Edges,
                [0, 1],
                if self.columns.len() <= 2 { USUAL } else { POSSIBLE },
            ));
        }
        found
    }

    /// The columns that can hold nodes: no row numbers, times, measures or ticks.
    fn id_columns(&self) -> Vec<usize> {
        let has_header = !self.header.names.is_empty();
        let texts = self
            .columns
            .iter()
            .filter(|column| column.values == Values::Text && !column.words.is_measure())
            .count();
        let leads_the_ends = |first: &Profile| {
            let is_index =
                (first.is_count() && first.words.is_index()) || (first.words.0.is_empty() && first.is_key());
            self.columns.len() > 2 && (is_index || first.words.is_time())
        };
        let can_hold_nodes = |&(at, column): &(usize, &Profile)| {
            let others = || self.columns[at + 1..].iter().take(2);
            let is_numbered = column.is_count() && self.columns.len() > 2;
            if has_header {
                let is_among_first = at < 2 + usize::from(leads_the_ends(&self.columns[0]))
                    && (!column.has_ticks()
                        || self.columns.iter().filter(|other| other.has_ticks()).count() < 2
                        || self.body().len() < 2);
                let is_index = at == 0 && leads_the_ends(column);
                let is_id = match column.values {
                    Values::Text => true,
                    Values::Whole => {
                        column.words.is_id()
                            || (is_among_first
                                && (texts == 0
                                    || (texts == 1
                                        && (self.columns.len() < 4 || column.words.is_familiar()))))
                    }
                    _ => false,
                };
                return is_id && !is_index && !column.words.is_measure() && !column.words.is_time();
            }
            // Before the ends there may be a time, or the row's number. After them, numbers are weights or times.
            let leads = at == 0 && self.columns.len() > 2;
            let is_time =
                column.values == Values::Dates || column.looks_like_a_clock() || column.looks_like_times();
            let is_before_ends = (is_time
                && others().all(|next| {
                    !next.looks_like_times() && !next.looks_like_a_clock() && next.values != Values::Fractions
                }))
                || (is_numbered && others().all(|next| next.values == Values::Text));
            match column.values {
                _ if leads && is_before_ends => false,
                Values::Text => true,
                Values::Dates | Values::Empty => at < 2,
                _ => at < 3,
            }
        };
        let mut found: Vec<usize> = self
            .columns
            .iter()
            .enumerate()
            .filter(can_hold_nodes)
            .map(|(at, _)| at)
            .take(MOST_CANDIDATES)
            .collect();
        // Numbers after two columns of ids are no ids.
        while !has_header && found.len() > 2 && self.columns[found[2]].is_numeric() {
            found.remove(2);
        }
        found
    }

    /// A row for each node, with columns that name other rows.
    fn records(&self) -> Vec<Reading> {
        let is_key = |column: &Profile| {
            column.is_key()
                && matches!(column.values, Values::Text | Values::Whole)
                && !column.words.is_parent()
        };
        let keys = self
            .columns
            .iter()
            .enumerate()
            .take(MOST_CANDIDATES)
            .filter(|(_, key)| is_key(key) && !self.header.names.is_empty());
        let weigh = |(at, key): (usize, &Profile)| {
            let refers = |&(other, column): &(usize, &Profile)| {
                let share = column.split(column.separator(&[key])).share_in(key);
                let is_named = column.words.is_peer() && !column.words.is_measure();
                // In a long table, the rows that the first ones name may come later.
                let is_far =
                    !self.dialect.is_whole && column.words.is_parent() && column.values == key.values;
                let is_root = column.words.is_parent() && column.distinct.len() == 2;
                let is_evident = column.values == Values::Text && column.distinct.len() > 1 && share > 0.75;
                other != at
                    && column.cells != key.cells
                    && (is_evident || (is_named && (share > 0.5 || (is_root && share > 0.0) || is_far)))
            };
            let targets: Vec<(usize, &Profile)> =
                self.columns.iter().enumerate().take(100).filter(refers).collect();
            let has_parent = targets.iter().any(|(_, column)| column.words.is_parent());
            let evidence = match targets[..] {
                [] => return None,
                _ if has_parent => NAMED + 2 * u8::from(key.words.is_id()),
                [_, _, ..] => NAMED + 1,
                // With one column of names that are always given, it may as well be a list of edges.
                [(_, only)] if only.is_full && only.separator(&[key]).is_none() => return None,
                _ => EVIDENT + 5,
            };
            Some(Reading::new(
                Shape::Records,
                [at].into_iter().chain(targets.iter().map(|&(other, _)| other)),
                evidence,
            ))
        };
        // Ids and names may both be keys, and then give the same network.
        Vec::from_iter(keys.filter_map(weigh).rev().max_by_key(|reading| reading.evidence))
    }

    /// Rows of any length, whose cells all name nodes.
    fn lists(&self) -> Option<Reading> {
        let (body, columns) = (self.body(), &self.columns);
        let heads = columns.first()?;
        let has_colons = heads.is_key()
            && heads.cells.iter().all(|cell| cell.ends_with(':') || cell.contains(": "))
            && !columns[1..].iter().flat_map(|column| &column.cells).any(|cell| cell.contains(':'));
        if matches!(&*self.extension, "adjlist" | "adj") || (has_colons && self.header.names.is_empty()) {
            return Some(Reading::new(Shape::Lists, [0], STATED));
        }
        let later: FxHashSet<&Cow<str>> =
            columns.iter().skip(2).flat_map(|column| &column.distinct).collect();
        let is_node = |name: &&&Cow<str>| columns[..2].iter().any(|column| column.distinct.contains(**name));
        let are_alike =
            columns.iter().all(|column| column.values == heads.values || column.values == Values::Empty);
        if !self.header.names.is_empty()
            || later.is_empty()
            || !are_alike
            || heads.values == Values::Fractions
        {
            return None;
        }
        let share = later.iter().filter(is_node).count() as f64 / later.len() as f64;
        let widths: FxHashSet<usize> = body.iter().map(|row| row.cells.len()).collect();
        // A third number is as likely a weight that some rows lack, and a third word that most share is a type.
        let is_ragged = widths.len() > 2 || (widths.len() == 2 && heads.values == Values::Text);
        let has_repeats = body.iter().any(|row| FxHashSet::from_iter(&row.cells).len() < row.cells.len());
        let is_regular = share == 1.0
            && heads.is_key()
            && !has_repeats
            && (columns.len() > 3 || heads.values == Values::Text)
            && columns[1..].iter().all(|column| column.share_in(heads) > 0.5);
        match (heads.is_key(), is_ragged && (share > 0.3 || widths.len() > 3)) {
            (true, true) => Some(Reading::new(Shape::Lists, [0], STATED - 1)),
            (false, true) if heads.values == Values::Text => Some(Reading::new(Shape::Groups, [], NAMED)),
            _ => is_regular.then(|| Reading::new(Shape::Lists, [0], NAMED)),
        }
    }

    /// A cell that lists names, or a series of columns such as `Author 1` to `Author 5`.
    fn groups(&self) -> Vec<Reading> {
        let in_cell = |(at, column): (usize, &Profile)| {
            let names = column.split(Some(column.separator(&[])?));
            let is_plain = matches!(&*column.words.0.concat(), "authors" | "author" | "au");
            let recur = names.distinct.len() < names.cells.len();
            let evidence = if is_plain {
                NAMED + 1
            } else if column.words.is_list() && recur {
                EVIDENT + 1
            } else {
                USUAL
            };
            Some(Reading::new(Shape::Groups, [at], evidence))
        };
        let mut found: Vec<Reading> = self.columns.iter().enumerate().take(100).filter_map(in_cell).collect();
        for rest in self.columns.iter().take(100).filter_map(|column| column.words.without("3")) {
            let is_in_series = |Words(words): &Words| {
                words.len() == rest.0.len() + 1
                    && words.iter().filter(|word| !ids::is_whole(word)).eq(&rest.0)
            };
            let series = (0..self.columns.len()).filter(|&at| is_in_series(&self.columns[at].words));
            let series: Vec<usize> = series.collect();
            if series.len() > 2 && series[..2].iter().all(|&at| self.columns[at].values == Values::Text) {
                // `Friend 1` to `Friend 3` are more likely someone's friends than each other's.
                let evidence = if rest.is_peer() { EVIDENT + 1 } else { NAMED - 2 };
                found.push(Reading::new(Shape::Groups, series, evidence));
            }
        }
        found
    }

    fn matrices(&self) -> Option<Reading> {
        let evidence = matrix::evidence(self, [STATED, USUAL + 20, POSSIBLE])?;
        Some(Reading::new(Shape::Matrix, [], evidence))
    }

    /// A key that is called `id`, and no column that names other rows.
    fn nodes_alone(&self) -> Option<Reading> {
        let [id, rest @ ..] = &self.columns[..] else { return None };
        let is_labelled =
            rest.first().is_some_and(|second| matches!(&*second.words.0.concat(), "label" | "name"));
        let name = id.words.0.concat();
        let is_pair = |reading: &Reading| {
            reading.evidence > USUAL + 10
                && !reading.columns.contains(&0)
                && self.columns[reading.columns[0]].overlap(&self.columns[reading.columns[1]]) > 0.0
        };
        let is_plain = matches!(&*name, "id" | "nodeid" | "vertex")
            && id.is_key()
            && rest.first().is_none_or(|second| second.overlap(id) == 0.0);
        ((name == "id" && is_labelled) || (is_plain && !self.pairs().iter().any(is_pair)))
            .then(|| Reading::new(Shape::Nodes, [0], NAMED - 1))
    }
}
