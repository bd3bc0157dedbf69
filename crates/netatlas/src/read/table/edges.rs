//! Edge lists.

use std::{borrow::Cow, mem};

use super::{Table, columns::Columns, is_arrow};
use crate::{
    Error, Network, Result,
    read::{builder::Builder, text::excerpt},
};

impl<'a> Table<'a> {
    pub(super) fn edge_list(&self) -> Result<Network> {
        let header = &self.header;
        let mut columns = Columns::new(self, header, &header.ends)?;
        let type_column = header.names.iter().position(|name| name.eq_ignore_ascii_case("type"));
        let mut builder = self.builder("edge list");
        let mut numbered = Numbered { nodes: Vec::new(), limit: self.text.len() / 4 };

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
            let [source, target] =
                header.ends.map(|column| numbered.node(mem::take(&mut row.cells[column]), &mut builder));
            builder.edge(source, target, attributes);
            Ok(())
        })?;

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

/// Finds nodes whose ids are small whole numbers, as most large lists have them, without hashing.
struct Numbered {
    nodes: Vec<Option<u32>>,
    /// Keeps the list's memory in proportion to the file.
    limit: usize,
}

impl Numbered {
    fn node<'a>(&mut self, id: Cow<'a, str>, builder: &mut Builder<'a>) -> u32 {
        // `007` and `+7` are other nodes than `7`.
        let number = id.starts_with(|c| matches!(c, '1'..='9')).then(|| id.parse::<usize>().ok()).flatten();
        let Some(number) = number.filter(|&number| number < self.limit) else { return builder.node(id) };
        if self.nodes.len() <= number {
            self.nodes.resize(number + 1, None);
        }
        *self.nodes[number].get_or_insert_with(|| builder.node(id))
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
