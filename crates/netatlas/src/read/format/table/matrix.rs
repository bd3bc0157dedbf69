//! Adjacency matrices: a cell that is not zero is an edge from its row to its column.

use std::{borrow::Cow, sync::Arc};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Table, header::is_missing, rows::Row};
use crate::{
    Error, Network, Result,
    network::{Edge, number},
    read::{cell, cell::is_numeric, text::excerpt},
};

/// Numbers whose rows are named like their columns or under an empty corner, or a bare square of them.
/// `is_whole` says that no rows follow the `body`.
pub fn is_matrix(first: &Row, body: &[Row], is_whole: bool) -> bool {
    let are_numbers = |cells: &[Cow<str>]| cells.iter().all(|cell| is_numeric(cell) || is_missing(cell));
    let columns: FxHashSet<String> = first.cells.iter().map(|name| name.to_lowercase()).collect();
    let rows: FxHashSet<String> = body.iter().map(|row| row.cells[0].to_lowercase()).collect();
    let (corner, width) = (&first.cells[0], first.cells.len());
    let numeric_rows = body.iter().filter(|row| are_numbers(&row.cells[1..])).count();
    // One faulty row in five leaves no doubt, and is then reported as such.
    if width < 3 || body.len() < 2 || numeric_rows + body.len() / 5 < body.len() {
        return false;
    }
    // R leaves the corner out.
    let has_header = !is_numeric(corner) || body.iter().all(|row| row.cells.len() == width + 1);
    let is_named = rows.len() == body.len() && 3 * rows.intersection(&columns).count() >= 2 * rows.len();
    // Row numbers under an empty corner are what pandas and R put before an edge list.
    let has_empty_corner = corner.is_empty() && !rows.iter().all(|name| is_numeric(name));
    let is_square = if is_whole { width == body.len() + 1 } else { width > body.len() };
    let is_binary = || {
        [first].into_iter().chain(body).flat_map(|row| &row.cells).all(|cell| matches!(&**cell, "0" | "1"))
    };
    let is_bare =
        is_square && are_numbers(&first.cells) && numeric_rows == body.len() && (width > 3 || is_binary());
    (has_header && is_named && width >= body.len()) || has_empty_corner || is_bare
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
        let by_lower_case: FxHashMap<_, _> =
            columns.iter().map(|&node| (builder.id(node).to_lowercase(), node)).collect();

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
            let alike = || by_lower_case.get(&name.to_lowercase()).copied();
            let source = builder.find(&name).or_else(alike).unwrap_or_else(|| builder.node(name.clone()));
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
        builder.note_count(
            builder.network.nodes.len().saturating_sub(columns.len()),
            "row",
            "without a column of the same name: taken as further nodes",
        );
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
    let weight = |edge: &Edge| edge.attributes.get("weight").and_then(number);
    let weights: FxHashMap<_, _> =
        edges.iter().map(|edge| ((edge.source, edge.target), weight(edge))).collect();
    edges.iter().all(|edge| weights.get(&(edge.target, edge.source)) == Some(&weight(edge)))
}
