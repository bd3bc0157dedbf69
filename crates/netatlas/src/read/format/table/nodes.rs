//! Tables of nodes, which add attributes to a network.

use rustc_hash::FxHashMap;
use serde_json::Value;

use super::{
    Table,
    columns::Columns,
    header::{Header, TITLE_ROWS, column_of, id_column},
    rows::Row,
};
use crate::{
    Attributes, Error, Network, Result,
    network::Node,
    read::{builder::Builder, text::place},
};

/// A node's repeated rows gather at most this many values for one attribute.
const MOST_VALUES: usize = 1000;

impl<'a> Table<'a> {
    /// Rows for nodes that the network lacks become nodes without edges. On an error, the network is
    /// as it was.
    pub fn describe(&self, network: &mut Network) -> Result<()> {
        let known: FxHashMap<&str, usize> =
            network.nodes.iter().map(|node| node.id.as_str()).zip(0..).collect();
        let header = self.node_header(&known)?;
        let id = header.ends[0];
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
        let homes: Vec<Option<usize>> = rows.iter().map(|row| known.get(row.id.as_str()).copied()).collect();
        let found = homes.iter().flatten().count();
        if found == 0 && !known.is_empty() {
            let cause = format!(
                "expected the ids of nodes such as {:?} in one of the columns (see --id)",
                network.nodes[0].id
            );
            return Err(Error::new(cause).at(place(self.text, header.body)));
        }
        listed.note_count(known.len() - found, "node", "that the table of nodes lacks: created");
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
                None => network.nodes.push(Node { id, attributes }),
            }
        }
        network.node_strays.extend(columns.strays);
        network.notes.extend(
            skipped.into_iter().map(|note| format!("table of nodes: {note}")).chain(listed.finish().notes),
        );
        Ok(())
    }

    /// The ids are in the column that the user names, or else in the one that has most of the `known` ids.
    fn node_header(&self, known: &FxHashMap<&str, usize>) -> Result<Header<'a>> {
        let sample = &self.dialect.sample;
        let titles = sample.iter().take(TITLE_ROWS).take_while(|row| row.cells.len() == 1).count();
        let is_title = |row: &&Row| !row.cells.iter().any(|cell| known.contains_key(&**cell));
        let named = sample
            .iter()
            .take(TITLE_ROWS)
            .take_while(is_title)
            .find(|row| row.cells.len() > 1 && id_column(&row.cells).is_some());
        let first = named.or(sample.get(titles).filter(|row| row.cells.len() > 1)).or(sample.first());
        let first = first.ok_or_else(|| Error::new("expected a table of nodes, found no rows"))?;
        let mut matches = vec![0; first.cells.len()];
        self.read_body(first.offset, |row| {
            row.cells
                .iter()
                .zip(&mut matches)
                .for_each(|(cell, count)| *count += usize::from(known.contains_key(&**cell)));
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
        let is_a_node = first.cells.get(id).is_some_and(|cell| known.contains_key(&**cell))
            && id_column(&first.cells) != Some(id);
        if !is_a_node {
            return Ok(Header { ends: [id; 2], ..Header::in_row(first, [0, 1]) });
        }
        // Without a header, a second column beside the ids is the label.
        let names = if first.cells.len() == 2 {
            vec!["id".into(), "label".into()]
        } else {
            vec!["".into(); first.cells.len()]
        };
        Ok(Header {
            names: names.into_iter().cycle().skip(id).take(first.cells.len()).collect(),
            ends: [id; 2],
            body: first.offset,
            ..Header::none()
        })
    }
}

/// A node that is listed once for each of its groups gets them all.
fn gather(all: &mut Attributes, more: Attributes) -> Result<()> {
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
