//! Tables of nodes, which add attributes to a network.

use std::borrow::Cow;

use netatlas_model::{Attributes, Error, Key, Network, Result, network::Node};
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::{
    Table,
    columns::Columns,
    header::{Header, TITLE_ROWS, column_of},
    ids,
    modes::qualified,
    rows::Row,
    words::{Words, simplified},
};
use crate::{builder::Builder, text::place};

/// A node's repeated rows gather at most this many values for one attribute.
const MOST_VALUES: usize = 1000;
/// In so many bytes of a table, other spellings of ids count in the search for their column.
const FULLY_TRIED: usize = 1 << 16;

/// What a table of nodes may call its ids, in order of precedence.
const ID_NAMES: [&str; 7] = ["id", "nodeid", "node", "vertex", "key", "name", "label"];

pub fn id_column(cells: &[Cow<str>]) -> Option<usize> {
    ID_NAMES.iter().find_map(|name| cells.iter().position(|cell| simplified(cell) == *name))
}

/// The network's nodes by their ids.
struct Known<'n>(FxHashMap<&'n str, usize>);

impl Known<'_> {
    /// The node that a cell names, in a column for this `kind` of node.
    fn find(&self, cell: &str, kind: &str) -> Option<usize> {
        let id = ids::canonical(ids::unguarded(cell).into());
        self.0.get(cell).or_else(|| self.0.get(&*id)).or_else(|| self.0.get(&*qualified(kind, &id))).copied()
    }
}

impl<'a> Table<'a> {
    /// Rows for nodes that the network lacks become nodes without edges. On an error, the network is
    /// as it was.
    pub fn describe(&self, network: &mut Network) -> Result<()> {
        let known = Known(network.nodes.iter().map(|node| node.id.as_str()).zip(0..).collect());
        let (header, id) = self.node_header(&known)?;
        let kind = header.names.get(id).map(|name| Words::of(name).stem()).unwrap_or_default();
        let mut columns = Columns::new(self, &header, &[id])?;
        let mut listed = Builder::default();
        let mut repeats = 0;
        let skipped = self.read_body(header.body, |row| {
            let name = row.cells.get(id).filter(|name| !name.is_empty());
            let name = name.ok_or_else(|| {
                Error::new(format!("expected a node's id in column {}, found an empty cell", id + 1))
            })?;
            let count = listed.network.nodes.len();
            let node = listed.node(name.clone()) as usize;
            repeats += usize::from(node < count);
            gather(&mut listed.network.nodes[node].attributes, columns.attributes(row)?)
        })?;

        let rows = std::mem::take(&mut listed.network.nodes);
        let homes: Vec<Option<usize>> = rows.iter().map(|row| known.find(&row.id, &kind)).collect();
        // In a two-mode network whose ids start with their kinds, so must those of further nodes.
        let is_qualified = rows
            .iter()
            .zip(&homes)
            .any(|(row, home)| home.is_some_and(|home| network.nodes[home].id == qualified(&kind, &row.id)));
        let Known(known) = known;
        let found = homes.iter().flatten().count();
        if found == 0 && !known.is_empty() {
            let cause =
                format!("expected the ids of nodes such as {:?} in one of the columns", network.nodes[0].id);
            return Err(Error::new(cause).see([Key::Id]).at(place(self.text, header.body)));
        }
        listed.note_count(
            known.len().saturating_sub(found),
            "node",
            "that the table of nodes lacks: created",
        );
        listed.note_count(
            if known.is_empty() { 0 } else { rows.len() - found },
            "node",
            "that only the table of nodes has: kept without edges",
        );
        listed.note_count(
            repeats,
            "row",
            "with the id of an earlier one: merged with it, differing values as a list",
        );
        for (Node { id, attributes }, home) in rows.into_iter().zip(homes) {
            match home.map(|home| &mut network.nodes[home].attributes) {
                Some(own) => attributes.into_iter().for_each(|(name, value)| own.set(name, value)),
                None => network
                    .nodes
                    .push(Node { id: if is_qualified { qualified(&kind, &id) } else { id }, attributes }),
            }
        }
        network.node_strays.extend(columns.strays);
        network.notes.extend(
            skipped.into_iter().map(|note| note.of_file("table of nodes")).chain(listed.finish().notes),
        );
        Ok(())
    }

    /// The ids are in the column that the user names, or else in the one that has most of the `known` ids.
    fn node_header(&self, known: &Known) -> Result<(Header<'a>, usize)> {
        let sample = &self.dialect.sample;
        let titles = sample.iter().take(TITLE_ROWS).take_while(|row| row.cells.len() == 1).count();
        let is_title = |row: &&Row| !row.cells.iter().any(|cell| known.find(cell, "").is_some());
        let named = sample
            .iter()
            .take(TITLE_ROWS)
            .take_while(is_title)
            .find(|row| row.cells.len() > 1 && id_column(&row.cells).is_some());
        let first = named.or(sample.get(titles).filter(|row| row.cells.len() > 1)).or(sample.first());
        let first = first.ok_or_else(|| Error::new("expected a table of nodes, found no rows"))?;
        let mut matches = vec![0; first.cells.len()];
        let kinds: Vec<String> = first.cells.iter().map(|name| Words::of(name).stem()).collect();
        self.read_body(first.offset, |row| {
            for ((cell, kind), count) in row.cells.iter().zip(&kinds).zip(&mut matches) {
                *count += usize::from(
                    known.0.contains_key(&**cell)
                        || (row.offset < first.offset + FULLY_TRIED && known.find(cell, kind).is_some()),
                );
            }
            Ok(())
        })?;
        let most = matches.iter().copied().max().unwrap_or(0);
        let id = match &self.id {
            Some(wanted) => {
                column_of(wanted, &first.cells).map_err(|error| error.at(place(self.text, first.offset)))?
            }
            // A column of small numbers may match by chance, so the one called `id` has the first claim.
            None => id_column(&first.cells)
                .filter(|&id| 2 * matches[id] >= most)
                .or(matches.iter().position(|&count| count == most))
                .unwrap_or(0),
        };
        let is_a_node = first.cells.get(id).is_some_and(|cell| known.find(cell, "").is_some())
            && id_column(&first.cells) != Some(id);
        if !is_a_node {
            return Ok((Header::in_row(first), id));
        }
        // Without a header, a second column beside the ids is the label.
        let names = if first.cells.len() == 2 {
            vec!["id".into(), "label".into()]
        } else {
            vec!["".into(); first.cells.len()]
        };
        let names = names.into_iter().cycle().skip(id).take(first.cells.len()).collect();
        Ok((Header { names, body: first.offset, is_guess: false }, id))
    }
}

/// A node that is listed once for each of its groups gets them all.
pub fn gather(all: &mut Attributes, more: Attributes) -> Result<()> {
    if all.is_empty() {
        *all = more;
        return Ok(());
    }
    for (name, value) in more {
        let mut values = match all.get(&name) {
            Some(Value::Array(values)) => values.clone(),
            earlier => Vec::from_iter(earlier.cloned()),
        };
        if values.len() == MOST_VALUES {
            return Err(Error::new(format!(
                "one node has more than the limit of {MOST_VALUES} values for {name:?}"
            )));
        }
        if !values.contains(&value) {
            values.push(value);
            all.set(name, if values.len() == 1 { values.remove(0) } else { values.into() });
        }
    }
    Ok(())
}
