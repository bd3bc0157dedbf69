//! Edge lists: CSV, TSV and their kin, and columns set apart by blanks.

mod columns;
mod dialect;
mod header;
mod numbers;
mod rows;
#[cfg(test)]
mod tests;

use std::{borrow::Cow, mem};

use super::builder::Builder;
use super::text::{excerpt, place};
use crate::{Error, Network, Result};
use columns::Columns;
use dialect::Dialect;
use header::Header;
use rows::{BLANKS, Row, Rows};

pub fn read(text: &str) -> Result<Network> {
    let dialect = Dialect::of(text);
    let header = Header::of(text, &dialect)?;
    let mut columns = Columns::new(&header, &dialect);
    let type_column = header.names.iter().position(|name| name.eq_ignore_ascii_case("type"));
    let mut builder = Builder::default();

    let mut rows = Rows::new(text, dialect.start, dialect.delimiter);
    let mut row = Row::default();
    while rows.read(&mut row)? {
        let Row { offset, cells } = &mut row;
        // Files that were joined repeat their header.
        if *offset < header.body || *cells == header.names {
            continue;
        }
        let locate = |error: Error| error.at(place(text, *offset));

        if dialect.delimiter == BLANKS {
            builder.network.directed |= take_arrow(cells).is_some_and(|arrow| arrow == "->");
        }
        // Gephi's way to give the direction.
        let edge_type = type_column.and_then(|column| cells.get(column));
        builder.network.directed |= edge_type.is_some_and(|name| name.eq_ignore_ascii_case("directed"));

        if header.ends.iter().any(|&column| cells.get(column).is_none_or(|end| end.is_empty())) {
            let found = excerpt(text[*offset..].lines().next().unwrap_or_default());
            return Err(locate(Error::new(format!("expected an edge's source and target, found {found}"))));
        }
        let attributes = columns.attributes(cells).map_err(locate)?;
        let [source, target] = header.ends.map(|column| builder.node(mem::take(&mut cells[column])));
        builder.edge(source, target, attributes);
    }
    Ok(builder.finish())
}

fn is_arrow(cell: &str) -> bool {
    matches!(cell, "--" | "->")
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
