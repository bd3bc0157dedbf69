//! Finds the two columns whose names say that they are the ends of edges.

use std::borrow::Cow;

use super::{
    profile::{Profile, Values},
    rows::Row,
    words::{ENDS, NUMBERED, Words, simplified},
};

/// The first so many of [`ENDS`] leave no doubt, whatever stands under them.
const PLAIN_ENDS: usize = 11;
/// What may follow those, as in `Source ID` and `FromNodeId`.
const SUFFIXES: [&str; 7] = ["", "id", "node", "nodeid", "nid", "name", "label"];
/// A header is searched so far.
const MOST_COLUMNS: usize = 100;

/// Two columns whose names differ only in saying which end they are.
pub struct Pair {
    pub columns: [usize; 2],
    /// The words that differ.
    pub roles: (&'static str, &'static str),
    /// What the names share.
    pub rest: Words,
}

impl Pair {
    /// As `Address 1` and `Address 2` are.
    pub fn is_numbered(&self) -> bool {
        NUMBERED.contains(&self.roles)
    }
}

/// The columns called `source` and `target`, or the like.
pub fn usual_ends(cells: &[Cow<str>]) -> Option<[usize; 2]> {
    let names: Vec<String> = cells.iter().map(|cell| simplified(cell)).collect();
    let column = |stem, suffix| names.iter().position(|name| name.strip_prefix(stem) == Some(suffix));
    SUFFIXES.iter().find_map(|&suffix| {
        ENDS[..PLAIN_ENDS]
            .iter()
            .find_map(|&(source, target)| Some([column(source, suffix)?, column(target, suffix)?]))
    })
}

/// Whether a row has names such as `person1` and `person2`, or `start_station` and `end_station`, unless the nodes
/// in the rows `below` are named so too.
pub fn numbered_ends(cells: &[Cow<str>], below: &[Row]) -> bool {
    let names: Vec<Words> = cells.iter().take(MOST_COLUMNS).map(|cell| Words::of(cell)).collect();
    pairs(&names.iter().collect::<Vec<_>>()).iter().any(|Pair { columns, roles, rest }| {
        let stem = rest.0.concat();
        let mut ends =
            below.iter().flat_map(|row| columns.iter().filter_map(|&column| row.cells.get(column)));
        if stem.is_empty() {
            // As bare words, they may be nodes.
            return roles.0.len() > 3 && !ends.any(|end| columns.iter().any(|&column| *end == cells[column]));
        }
        !below.is_empty()
            && stem.chars().filter(|c| c.is_alphabetic()).count() > 1
            && !ends.any(|end| simplified(end).starts_with(&stem))
    })
}

/// In the order of precedence of their roles.
pub fn pairs(names: &[&Words]) -> Vec<Pair> {
    let names = &names[..names.len().min(MOST_COLUMNS)];
    let mut found = Vec::new();
    for roles in ENDS.into_iter().chain(NUMBERED) {
        for (source, rest) in
            names.iter().enumerate().filter_map(|(at, name)| Some((at, name.without(roles.0)?)))
        {
            let target = names.iter().position(|name| name.without(roles.1).as_ref() == Some(&rest));
            found.extend(target.filter(|&target| target != source).map(|target| Pair {
                columns: [source, target],
                roles,
                rest,
            }));
        }
    }
    found
}

/// Of the pairs that can hold nodes, the one that tells most apart. Ids go before names, which two nodes may share.
pub fn best_pair(columns: &[Profile]) -> Option<Pair> {
    let holds_nodes = |pair: &Pair| {
        let can_be_ids = |column: &Profile| match column.values {
            Values::Text | Values::Whole => {
                !column.looks_like_times() || !pair.rest.0.is_empty() || pair.roles.0 != "start"
            }
            Values::Fractions => pair.rest.is_id(),
            _ => false,
        };
        // In a wide table, a bare start and end are positions on something.
        let is_span = pair.rest.is_range()
            || (pair.rest.0.is_empty() && columns.len() > 4 && columns[pair.columns[0]].is_numeric());
        let is_other = pair.rest.is_measure() || pair.rest.is_time() || (pair.roles.0 == "start" && is_span);
        !is_other && pair.columns.iter().all(|&column| can_be_ids(&columns[column]))
    };
    let mut pairs = pairs(&Vec::from_iter(columns.iter().map(|column| &column.words)));
    pairs.retain(holds_nodes);
    let size =
        |pair: &Pair| columns[pair.columns[0]].distinct.union(&columns[pair.columns[1]].distinct).count();
    let most = pairs.iter().map(size).max()?;
    let rank = |pair: &Pair| {
        let is_full = pair.columns.iter().all(|&column| columns[column].is_full);
        let is_bare = pair.rest.0.len() <= 1 && !pair.rest.is_name();
        (2 * size(pair) > most, is_full, is_bare, pair.rest.is_id(), pair.rest.is_name())
    };
    pairs.into_iter().rev().max_by_key(rank)
}

/// The columns that give the names of the nodes whose ids are in `ends`.
pub fn label_columns(columns: &[Profile], ends: [usize; 2]) -> [Option<usize>; 2] {
    // Such as `park_name` beside `park_id`, or beside `park`.
    let beside = |end: usize| {
        let own = &columns.get(end)?.words;
        let is_its_name = |other: &Profile| {
            other.values == Values::Text && other.words.is_name() && other.words.stem() == own.stem()
        };
        columns.iter().position(is_its_name).filter(|_| !own.is_name() && !own.stem().is_empty())
    };
    paired_labels(columns, ends)
        .map_or_else(|| ends.map(beside), |labels| labels.map(Some))
        .map(|label| label.filter(|at| !ends.contains(at)))
}

fn paired_labels(columns: &[Profile], ends: [usize; 2]) -> Option<[usize; 2]> {
    let pairs = pairs(&Vec::from_iter(columns.iter().map(|column| &column.words)));
    let own = pairs.iter().find(|pair| pair.columns == ends && !pair.rest.is_name())?;
    let filled = |pair: &&Pair| pair.columns.iter().map(|&column| columns[column].cells.len()).sum::<usize>();
    let is_symbol = |pair: &&Pair| pair.rest.0.iter().any(|word| word == "symbol");
    let names =
        pairs.iter().filter(|pair| pair.roles == own.roles && pair.rest.is_name() && filled(pair) > 0);
    names.rev().max_by_key(|pair| (filled(pair), is_symbol(pair))).map(|pair| pair.columns)
}
