//! What a table's rows are. The first rule that applies decides. If it finds several readings, or none applies, the user
//! is asked.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::{
    Table, ids,
    named::{best_pair, usual_ends},
    profile::{Profile, Values},
    reading::{
        Certainty::{self, *},
        Reading,
    },
    words::{Words, simplified},
};
use crate::Shape;

type Rule = fn(&Table) -> Vec<Reading>;

pub const RULES: [(Rule, Certainty); 24] = [
    (arrows, Stated),
    (known_export, Named),
    (adjacency_file, Stated),
    (square_matrix, Stated),
    (source_and_target, Stated),
    (vectors, Guessed),
    (matrix_with_corner, Named),
    (ragged_lists, Named),
    (bare_positions, Guessed),
    (bare_edges, Stated),
    (records_with_roles, Named),
    (authors, Named),
    (named_ends, Named),
    (interactions, Named),
    (regular_lists, Named),
    (people_and_things, Guessed),
    (positions_or_prose, Guessed),
    (nodes_alone, Guessed),
    (series_of_names, Guessed),
    (records_by_values, Guessed),
    (sparse_matrix, Guessed),
    (named_lists, Guessed),
    (shared_values, Guessed),
    (only_two_columns, Guessed),
];

/// Lists and references are sought among so many columns, and keys among the first few.
const MOST_COLUMNS: usize = 100;
const MOST_KEYS: usize = 12;
/// Fewer numbers in a row are the measures of an edge or a node.
const LEAST_DIMENSIONS: usize = 6;

/// What the user is offered if no rule applies, the likeliest first.
pub fn possibilities(table: &Table) -> Vec<Reading> {
    let groups = table.columns_of_lists().map(|(at, _)| Reading::new(Shape::Groups, [at]));
    let similar = [table.prose(), table.measurements()].into_iter().filter(|columns| !columns.is_empty());
    let matrix = table.has_named_rows_of_numbers().then(|| Reading::new(Shape::Matrix, []));
    let mut found = Vec::from_iter(groups.take(2));
    found.extend(similar.map(|columns| Reading::new(Shape::Vectors, columns)).chain(matrix));
    let pairs = best_pair(&table.columns).map(|pair| pair.columns).into_iter().chain(table.likeliest_pairs());
    let mut seen = FxHashSet::default();
    found.extend(pairs.filter(|ends| seen.insert(*ends)).map(edges));
    if found.is_empty() { vec![edges([0, 1])] } else { found }
}

fn edges(ends: [usize; 2]) -> Reading {
    Reading::new(Shape::Edges, ends)
}

fn if_so(applies: bool, shape: Shape, columns: impl IntoIterator<Item = usize>) -> Vec<Reading> {
    Vec::from_iter(applies.then(|| Reading::new(shape, columns)))
}

/// `a -> b`
fn arrows(table: &Table) -> Vec<Reading> {
    if_so(table.has_arrows(), Shape::Edges, [0, 1])
}

fn known_export(table: &Table) -> Vec<Reading> {
    Vec::from_iter(table.export().map(|(_, ends)| edges(ends)))
}

/// `a: b, c`, or any file that is called an adjacency list.
fn adjacency_file(table: &Table) -> Vec<Reading> {
    let [heads, others @ ..] = &table.columns[..] else { return Vec::new() };
    let has_colons = !table.has_header()
        && heads.is_key()
        && heads.cells.iter().all(|cell| cell.ends_with(':') || cell.contains(": "))
        && !others.iter().flat_map(|column| &column.cells).any(|cell| cell.contains(':'));
    if_so(has_colons || matches!(&*table.extension, "adjlist" | "adj"), Shape::Lists, [0])
}

/// Numbers, with a row for each column.
fn square_matrix(table: &Table) -> Vec<Reading> {
    if_so(table.is_square_matrix(), Shape::Matrix, [])
}

fn source_and_target(table: &Table) -> Vec<Reading> {
    Vec::from_iter(usual_ends(&table.header.names).map(edges))
}

/// A cell with a vector, or many columns that are full of fractions, and nothing that speaks of edges.
fn vectors(table: &Table) -> Vec<Reading> {
    let (in_cells, numbers) = (table.column_of_vectors(), table.measurements());
    let profiles = || numbers.iter().filter_map(|&at| table.columns.get(at));
    let is_full = |column: &&Profile| {
        let filled = column.cells.iter().filter(|cell| **cell != "0").count();
        column.values == Values::Fractions && 5 * filled >= 4 * table.body().len()
    };
    let are_dense = numbers.len() >= LEAST_DIMENSIONS
        && table.dialect.row_count > LEAST_DIMENSIONS
        && 2 * profiles().filter(is_full).count() > profiles().count();
    let has_ends = || {
        let [first, second] = [0, 1].map(|at| table.columns.get(at));
        let starts_with_ids = first.zip(second).is_some_and(|(first, second)| {
            !first.is_key() && [first, second].iter().all(|column| column.values == Values::Whole)
        });
        (starts_with_ids && !table.has_header())
            || [named_ends, people_and_things].iter().any(|rule| !rule(table).is_empty())
            || table.has_recurring_ends()
    };
    if_so(
        (in_cells.is_some() || are_dense) && !has_ends(),
        Shape::Vectors,
        in_cells.map_or(numbers, |at| vec![at]),
    )
}

/// Named rows of counts, or of few numbers, under an empty corner. Numbered ones are what pandas and R put before an edge list.
fn matrix_with_corner(table: &Table) -> Vec<Reading> {
    let has_corner = table.header.names.first().is_some_and(|corner| corner.is_empty());
    let is_matrix = has_corner && table.has_numbers() && table.columns[0].values == Values::Text;
    let has_fractions = table.columns.iter().any(|column| column.values == Values::Fractions);
    if_so(is_matrix && (!has_fractions || table.is_sparse()), Shape::Matrix, [])
}

/// Rows of many lengths whose cells all name nodes: each node's neighbours, or if rows start alike, groups.
fn ragged_lists(table: &Table) -> Vec<Reading> {
    let Some(share) = share_of_later_cells_that_are_nodes(table) else { return Vec::new() };
    let heads = &table.columns[0];
    let widths = FxHashSet::from_iter(table.body().iter().map(|row| row.cells.len())).len();
    // A third number is as likely a weight that some rows lack, and a third word that most share is a type.
    let is_ragged = widths > 2 || (widths == 2 && heads.values == Values::Text);
    match is_ragged && (share > 0.3 || widths > 3) {
        true if heads.is_key() => vec![Reading::new(Shape::Lists, [0])],
        is_ragged => if_so(is_ragged && heads.values == Values::Text, Shape::Groups, []),
    }
}

/// Two fractions that differ from row to row, as a program saves an embedding.
fn bare_positions(table: &Table) -> Vec<Reading> {
    if_so(!table.has_header() && table.positions().is_some(), Shape::Vectors, [0, 1])
}

/// Two ids and perhaps a weight, where numbers leave no doubt that there is no header.
fn bare_edges(table: &Table) -> Vec<Reading> {
    let is_bare = !table.has_header() && !table.header.is_guess && table.columns.len() <= 3;
    let first = table.likeliest_pairs().first().copied();
    if_so(is_bare && first == Some([0, 1]), Shape::Edges, [0, 1])
}

/// A row for each node, with a column for its parent, or several that name other rows.
fn records_with_roles(table: &Table) -> Vec<Reading> {
    let has_roles = |columns: &Vec<usize>| columns.len() > 2 || table.columns[columns[1]].words.is_parent();
    // A key that is called an id goes first. Ids and names may both be keys, and then give the same network.
    let found =
        records(table).filter(has_roles).min_by_key(|columns| !table.columns[columns[0]].words.is_id());
    // `child,parent` is a list of edges.
    let is_edge_list = |columns: &Vec<usize>| {
        let is_named = || best_pair(&table.columns).is_some_and(|pair| pair.roles == ("parent", "child"));
        columns.len() == 2 && !table.columns[columns[0]].words.is_id() && is_named()
    };
    Vec::from_iter(
        found.filter(|columns| !is_edge_list(columns)).map(|columns| Reading::new(Shape::Records, columns)),
    )
}

fn authors(table: &Table) -> Vec<Reading> {
    let found = table.columns_of_lists().find(|(_, column)| column.words.is_authors());
    Vec::from_iter(found.map(|(at, _)| Reading::new(Shape::Groups, [at])))
}

/// Two columns such as `payer` and `payee`, or `gene_a` and `gene_b`.
fn named_ends(table: &Table) -> Vec<Reading> {
    let Some(pair) = best_pair(&table.columns) else { return Vec::new() };
    let [a, b] = pair.columns.map(|at| &table.columns[at]);
    // `Friend 1` and `Friend 2` may be two of a record's choices, and `Event A` and `Event B` two boxes to tick.
    let has_third = |column: &Profile| {
        ["3", "c"].iter().any(|third| column.words.without(third).as_ref() == Some(&pair.rest))
    };
    let is_series = table.columns.iter().any(has_third) || (a.has_ticks() && b.has_ticks());
    // A wide table may have an `Address 1` and an `Address 2`.
    let is_by_chance =
        table.is_wide() && pair.is_numbered() && !pair.rest.is_familiar() && a.overlap(b) == 0.0;
    if_so(!is_series && !is_by_chance, Shape::Edges, pair.columns)
}

/// Cytoscape's `a (binds) b`.
fn interactions(table: &Table) -> Vec<Reading> {
    let has_both_ends =
        |column: &Profile| column.is_full && column.cells.iter().all(|cell| ids::interaction(cell).is_some());
    let is_named = table.header.names.iter().any(|name| simplified(name).ends_with("interaction"));
    let column = table.columns.iter().position(has_both_ends).filter(|_| is_named);
    if_so(column.is_some(), Shape::Edges, column)
}

/// A row for each node, with as many neighbours each.
fn regular_lists(table: &Table) -> Vec<Reading> {
    let [heads, others @ ..] = &table.columns[..] else { return Vec::new() };
    let has_repeats = |row: &super::Row| FxHashSet::from_iter(&row.cells).len() < row.cells.len();
    let applies = share_of_later_cells_that_are_nodes(table) == Some(1.0)
        && heads.is_key()
        && !table.body().iter().any(has_repeats)
        && (others.len() > 2 || heads.values == Values::Text)
        && others.iter().all(|column| column.share_in(heads) > 0.5);
    if_so(applies, Shape::Lists, [0])
}

/// Such as `customer` and `product`, where both recur.
fn people_and_things(table: &Table) -> Vec<Reading> {
    let recurring = Vec::from_iter(table.id_columns().into_iter().filter(|&at| !table.columns[at].is_key()));
    let of_kind = |is: fn(&Words) -> bool| {
        let mut found = recurring.iter().copied().filter(|&at| is(&table.columns[at].words));
        let first = found.next()?;
        // An id and a name are one kind.
        found.all(|at| table.columns[at].words.stem() == table.columns[first].words.stem()).then_some(first)
    };
    let ends = of_kind(Words::is_person).zip(of_kind(Words::is_thing)).filter(|(a, b)| a != b);
    let is_of_edges = !table.columns.iter().any(|column| column.is_key() && column.words.is_name())
        && table.overlapping_pairs().is_empty();
    Vec::from_iter(ends.filter(|_| is_of_edges).map(|(a, b)| edges([a.min(b), a.max(b)])))
}

/// A row for each node, with no other row named in it, but with a place or a text of its own.
fn positions_or_prose(table: &Table) -> Vec<Reading> {
    let has_ends =
        || records(table).next().is_some() || table.has_recurring_ends() || table.leading_ids().is_some();
    match (table.positions(), table.prose()) {
        (Some(axes), _) if !has_ends() => vec![Reading::new(Shape::Vectors, axes)],
        // Its keywords are as good a reading.
        (None, texts) if !texts.is_empty() && !has_ends() => {
            [vec![Reading::new(Shape::Vectors, texts)], named_lists(table)].concat()
        }
        _ => Vec::new(),
    }
}

/// A key that is called `id`, and no column that names other rows.
fn nodes_alone(table: &Table) -> Vec<Reading> {
    let [id, rest @ ..] = &table.columns[..] else { return Vec::new() };
    let name = id.words.0.concat();
    let is_labelled =
        rest.first().is_some_and(|second| matches!(&*second.words.0.concat(), "label" | "name"));
    let is_plain = matches!(&*name, "id" | "nodeid" | "vertex")
        && id.is_key()
        && rest.first().is_none_or(|second| second.overlap(id) == 0.0)
        && table.overlapping_pairs().iter().all(|ends| ends.contains(&0))
        && table.leading_ids().is_none();
    if_so((name == "id" && is_labelled) || is_plain, Shape::Nodes, [0])
}

/// Such as `Author 1` to `Author 5`.
fn series_of_names(table: &Table) -> Vec<Reading> {
    let series_of = |rest: Words| {
        let is_in_series = |Words(words): &Words| {
            words.len() == rest.0.len() + 1 && words.iter().filter(|word| !ids::is_whole(word)).eq(&rest.0)
        };
        let series =
            Vec::from_iter((0..table.columns.len()).filter(|&at| is_in_series(&table.columns[at].words)));
        let has_names =
            series.len() > 2 && series[..2].iter().all(|&at| table.columns[at].values == Values::Text);
        // `Friend 1` to `Friend 3` are more likely someone's friends than each other's.
        let are_references = || rest.is_peer() && records(table).next().is_some();
        (has_names && !are_references()).then(|| Reading::new(Shape::Groups, series))
    };
    table
        .columns
        .iter()
        .take(MOST_COLUMNS)
        .filter_map(|column| series_of(column.words.without("3")?))
        .collect()
}

/// A row for each node, with a column that names other rows.
fn records_by_values(table: &Table) -> Vec<Reading> {
    Vec::from_iter(records(table).next().map(|columns| Reading::new(Shape::Records, columns)))
}

/// Named rows with boxes to tick, or with numbers of which many are zero.
fn sparse_matrix(table: &Table) -> Vec<Reading> {
    if_so(table.has_boxes() || (table.has_named_rows_of_numbers() && table.is_sparse()), Shape::Matrix, [])
}

/// A cell such as `tags`, whose names recur.
fn named_lists(table: &Table) -> Vec<Reading> {
    let recur = |column: &Profile| {
        let names = column.split(column.separator(&[]));
        names.distinct.len() < names.cells.len()
    };
    let found = table.columns_of_lists().filter(|(_, column)| column.words.is_list() && recur(column));
    found.map(|(at, _)| Reading::new(Shape::Groups, [at])).collect()
}

/// Two columns that have many names in common, in different rows.
fn shared_values(table: &Table) -> Vec<Reading> {
    table.overlapping_pairs().into_iter().map(edges).collect()
}

/// No other column can hold nodes, or by convention the first two do.
fn only_two_columns(table: &Table) -> Vec<Reading> {
    let pairs = table.likeliest_pairs();
    let is_familiar = |&at: &usize| table.columns[at].words.is_familiar() && !table.columns[at].is_key();
    let are_likely = |[a, b]: [&Profile; 2]| match [a, b].map(Profile::is_numeric) {
        _ if !table.has_header() || (table.columns.len() == 2 && !a.words.0.is_empty()) => true,
        [true, true] if a.overlap(b) >= 0.5 => true,
        _ => [a, b].iter().all(|column| !column.is_numeric() || column.words.is_familiar()),
    };
    let is_other = |column: &Profile| {
        matches!(column.values, Values::Fractions | Values::Dates)
            || (table.has_header() && column.words.0.is_empty())
    };
    let ends = match pairs[..] {
        [] => (table.columns.len() <= 2 && !table.columns.iter().any(is_other)).then_some([0, 1]),
        [only] if only.iter().all(is_familiar) => Some(only),
        [only] if !table.is_wide() && are_likely(only.map(|at| &table.columns[at])) => Some(only),
        [first, ..] if !table.has_header() => Some(first),
        _ => table.leading_ids(),
    };
    Vec::from_iter(ends.map(edges))
}

/// Each key that other columns refer to, and then those columns.
fn records<'t>(table: &'t Table) -> impl Iterator<Item = Vec<usize>> + 't {
    let is_key = |column: &Profile| {
        column.is_key() && matches!(column.values, Values::Text | Values::Whole) && !column.words.is_parent()
    };
    let keys = table.columns.iter().enumerate().take(MOST_KEYS);
    keys.filter(move |(_, key)| table.has_header() && is_key(key)).filter_map(|(at, key)| {
        let refers = |&(other, column): &(usize, &Profile)| {
            // Any small numbers are among those of the rows.
            let says_so = column.words.is_relative() || column.words.is_id() || column.values == Values::Text;
            let is_named = column.words.is_peer() && !column.words.is_measure() && says_so;
            if other == at || key.repeats(column) || !(is_named || column.values == Values::Text) {
                return false;
            }
            let share = column.split(column.separator(&[key])).share_in(key);
            // In a long table, the rows that the first ones name may come later.
            let is_far = !table.dialect.is_whole && column.words.is_parent() && column.values == key.values;
            let is_root = column.words.is_parent() && column.distinct.len() == 2;
            let is_evident = column.values == Values::Text && column.distinct.len() > 1 && share > 0.75;
            is_evident || (is_named && (share > 0.5 || (is_root && share > 0.0) || is_far))
        };
        let targets = Vec::from_iter(table.columns.iter().enumerate().take(MOST_COLUMNS).filter(refers));
        match targets[..] {
            [] => None,
            // With one column of names that are always given, it may as well be a list of edges.
            [(_, only)] if only.is_full && !only.words.is_parent() && only.separator(&[key]).is_none() => {
                None
            }
            _ => Some([at].into_iter().chain(targets.iter().map(|&(other, _)| other)).collect()),
        }
    })
}

/// Of the cells after the second, if the table has no header and all its cells are of one kind.
fn share_of_later_cells_that_are_nodes(table: &Table) -> Option<f64> {
    let [heads, second, later @ ..] = &table.columns[..] else { return None };
    let is_alike = |column: &Profile| column.values == heads.values || column.values == Values::Empty;
    if table.has_header() || heads.values == Values::Fractions || !table.columns.iter().all(is_alike) {
        return None;
    }
    let later: FxHashSet<&Cow<str>> = later.iter().flat_map(|column| &column.distinct).collect();
    let nodes =
        later.iter().filter(|name| heads.distinct.contains(**name) || second.distinct.contains(**name));
    (!later.is_empty()).then(|| nodes.count() as f64 / later.len() as f64)
}

impl<'a> Table<'a> {
    fn columns_of_lists(&self) -> impl Iterator<Item = (usize, &Profile<'a>)> {
        self.columns
            .iter()
            .enumerate()
            .take(MOST_COLUMNS)
            .filter(|(_, column)| column.separator(&[]).is_some())
    }
}
