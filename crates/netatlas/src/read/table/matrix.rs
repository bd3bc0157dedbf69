//! Adjacency matrices: a cell that is not zero is an edge from its row to its column.

use std::{borrow::Cow, sync::Arc};

use rustc_hash::FxHashMap;

use super::{Table, header::is_missing, rows::Row};
use crate::{
    Error, Network, Result,
    network::{Edge, number},
    read::{cell, cell::is_numeric, text::excerpt},
};

/// Numbers whose rows are named like their columns, or a bare square of them. `is_whole` says that no
/// rows follow the `body`.
pub fn is_matrix(first: &Row, body: &[Row], is_whole: bool) -> bool {
    let are_numbers = |cells: &[Cow<str>]| cells.iter().all(|cell| is_numeric(cell) || is_missing(cell));
    let names_rows = |columns: &[Cow<str>]| {
        columns.len() > 1
            && columns.len() >= body.len()
            && columns.iter().zip(body).all(|(name, row)| *name == row.cells[0])
    };
    // R leaves the corner out.
    let is_named = (!is_numeric(&first.cells[0]) && names_rows(&first.cells[1..]))
        || (names_rows(&first.cells) && body.iter().all(|row| row.cells.len() == first.cells.len() + 1));
    let is_square =
        if is_whole { first.cells.len() == body.len() + 1 } else { first.cells.len() > body.len() };
    let is_binary = || {
        [first].into_iter().chain(body).flat_map(|row| &row.cells).all(|cell| matches!(&**cell, "0" | "1"))
    };
    let is_bare = is_square
        && are_numbers(&first.cells)
        && (first.cells.len() > 3 || (first.cells.len() == 3 && is_binary()));
    (is_named || is_bare) && body.len() > 1 && body.iter().all(|row| are_numbers(&row.cells[1..]))
}

impl<'a> Table<'a> {
    pub(super) fn matrix(&self) -> Result<Network> {
        let mut builder = self.builder("adjacency matrix");
        let names = &self.header.names;
        let is_named = !names.is_empty();
        let widest = self.dialect.sample.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let columns: Vec<u32> = if is_named {
            names[usize::from(widest <= names.len())..]
                .iter()
                .map(|name| builder.declare(name.clone()))
                .collect()
        } else {
            (1..=widest).map(|number| builder.declare(number.to_string().into())).collect()
        };
        builder.note_declarations();

        let weight: Arc<str> = "weight".into();
        let mut rows = 0;
        let skipped = self.read_body(self.header.body, |row| {
            rows += 1;
            let (name, cells) = if is_named {
                (row.cells[0].clone(), &row.cells[1..])
            } else {
                (rows.to_string().into(), &row.cells[..])
            };
            if name.is_empty() || cells.len() > columns.len() {
                return Err(Error::new(format!(
                    "expected a row of the matrix: a name and at most {} numbers",
                    columns.len()
                )));
            }
            let source = builder.node(name);
            for (text, &target) in
                cells.iter().zip(&columns).filter(|(text, _)| !matches!(&***text, "" | "0"))
            {
                let value = cell::value(&self.notation.standard(text, true)?);
                match number(&value) {
                    Some(0.0) => {}
                    Some(_) => builder.edge(source, target, [(weight.clone(), value)].into_iter().collect()),
                    None if is_missing(text) => {}
                    None => {
                        return Err(Error::new(format!(
                            "expected a number in the matrix, found {}",
                            excerpt(text)
                        )));
                    }
                }
            }
            Ok(())
        })?;
        builder.network.notes.extend(skipped);

        let is_square = builder.network.nodes.len() == columns.len();
        let edges = &mut builder.network.edges;
        if is_symmetric(edges) {
            edges.retain(|edge| edge.source <= edge.target);
        } else {
            // One triangle is the other way to write an undirected network.
            let is_triangle = edges.iter().all(|edge| edge.source <= edge.target)
                || edges.iter().all(|edge| edge.source >= edge.target);
            builder.network.directed = is_square && !is_triangle;
            if is_square && is_triangle {
                builder
                    .note("only one triangle of the matrix is filled: taken as undirected (see --directed)");
            }
        }
        Ok(builder.finish())
    }
}

fn is_symmetric(edges: &[Edge]) -> bool {
    let weights: FxHashMap<_, _> =
        edges.iter().map(|edge| ((edge.source, edge.target), &edge.attributes)).collect();
    edges.iter().all(|edge| weights.get(&(edge.target, edge.source)) == Some(&&edge.attributes))
}
