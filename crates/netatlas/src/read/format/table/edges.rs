//! Edge lists.

use std::{borrow::Cow, mem};

use super::{Table, columns::Columns, ends::Ends, is_arrow};
use crate::{Error, Network, Result, read::text::excerpt};

impl<'a> Table<'a> {
    pub(super) fn edge_list(&self) -> Result<Network> {
        let header = &self.header;
        let mut columns = Columns::new(self, header, &header.ends)?;
        let type_column = header.names.iter().position(|name| name.eq_ignore_ascii_case("type"));
        let mut builder = self.builder("edge list");
        let mut ends = Ends::default();

        let skipped = self.read_body(header.body, |row| {
            let cells = &mut row.cells;
            if self.has_blanks() {
                builder.network.directed |= take_arrow(cells).is_some_and(|arrow| arrow == "->");
            }
            // Gephi's way to give the direction.
            let edge_type = type_column.and_then(|column| cells.get(column));
            builder.network.directed |= edge_type.is_some_and(|name| name.eq_ignore_ascii_case("directed"));

            if header.ends.iter().any(|&column| cells.get(column).is_none_or(|end| end.is_empty())) {
                let found = excerpt(self.text[row.offset..].lines().next().unwrap_or_default());
                return Err(Error::new(format!("expected an edge's source and target, found {found}")));
            }
            let attributes = columns.attributes(row)?;
            let (source, target) =
                (mem::take(&mut row.cells[header.ends[0]]), mem::take(&mut row.cells[header.ends[1]]));
            ends.add_edge(source, target, attributes, &mut builder);
            Ok(())
        })?;

        ends.resolve(&mut builder);
        builder.network.notes.extend(skipped);
        builder.network.edge_strays = columns.strays;
        if !header.is_certain {
            let [source, target] = header.ends.map(|column| column + 1);
            let first_row = if header.names.is_empty() { ", and the first row for an edge" } else { "" };
            builder.note(format!("no column is called source or target: took columns {source} and {target}{first_row} (see --source, --target, --header)"));
        }
        Ok(builder.finish())
    }
}

/// Reduces `a -- b;`, a line of DOT on its own, to its two names.
fn take_arrow<'a>(cells: &mut Vec<Cow<'a, str>>) -> Option<Cow<'a, str>> {
    let [_, arrow, .., last] = &mut cells[..] else { return None };
    if !is_arrow(arrow) {
        return None;
    }
    if let Some(name) = last.strip_suffix(';') {
        *last = name.to_owned().into();
    }
    Some(cells.remove(1))
}
