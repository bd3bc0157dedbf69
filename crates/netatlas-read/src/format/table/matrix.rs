//! Matrices: a filled cell is an edge from its row to its column.

use std::{borrow::Cow, sync::Arc};

use netatlas_model::{
    Error, Key, Network, Note, Result,
    message::counted,
    network::{Edge, number},
    phrase,
};
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::{
    Table,
    grid::{is_value, own_columns},
    header::is_missing,
    ids,
    modes::Side,
    profile::{Profile, Values, tick},
    words::is_total,
};
use crate::{Shape, cell, text::excerpt};

impl<'a> Table<'a> {
    /// `shape` is the user's, if it is one of a matrix.
    pub(super) fn matrix(&self, shape: Option<Shape>) -> Result<Network> {
        let meaning = shape.unwrap_or_else(|| self.meaning());
        let mut builder = self.builder("adjacency matrix");
        let has_row_names = self.has_row_names();
        let first = usize::from(has_row_names);
        let width = self.body().iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let names = &self.header.names;
        let count = if names.is_empty() { width } else { names.len() }.saturating_sub(first);
        let name: Arc<str> = match meaning {
            Shape::Distances => "distance",
            Shape::Correlations => "correlation",
            _ => "weight",
        }
        .into();

        // Until all rows are known, edges run from the number of a row to that of a column.
        let (mut rows, mut descriptions) = (Vec::<Cow<str>>::new(), Vec::new());
        let describes = |column: &Profile| {
            column.values == Values::Text
                && !column.cells.iter().any(|cell| is_value(cell) || tick(cell).is_some())
        };
        let is_description: Vec<bool> = self
            .columns
            .iter()
            .zip(names)
            .map(|(column, name)| describes(column) || is_total(name))
            .collect();
        let skipped = self.read_body(self.header.body, |row| {
            if (has_row_names && row.cells[0].is_empty()) || row.cells.len() > first + count {
                return Err(Error::new(format!(
                    "expected a row of the matrix: a name and at most {count} numbers"
                )));
            }
            let source = rows.len() as u32;
            rows.push(match names.get(rows.len()) {
                _ if has_row_names => ids::canonical(row.cells[0].clone()),
                Some(name) => ids::canonical(name.clone()),
                None => (source + 1).to_string().into(),
            });
            for (column, text) in
                row.cells.iter().enumerate().skip(first).filter(|(_, text)| !text.is_empty())
            {
                if is_description.get(column) == Some(&true) {
                    descriptions.push((source, column, cell::value(text)));
                } else if let Some(value) = self.cell_value(text, meaning)? {
                    builder.edge(
                        source,
                        (column - first) as u32,
                        [(name.clone(), value)].into_iter().collect(),
                    );
                }
            }
            Ok(())
        })?;
        builder.network.notes.extend(skipped);

        let headings = names.get(first..).unwrap_or_default();
        let own = if self.two_mode == Some(true) { Vec::new() } else { own_columns(&rows, headings) };
        // R mangles the names of columns, so that of the row counts.
        let respelt: FxHashMap<usize, &Cow<str>> = (own.iter().zip(&rows))
            .filter_map(|(&column, row)| Some((column?, row)))
            .filter(|&(column, row)| {
                ids::canonical(headings[column].clone()).to_lowercase() != row.to_lowercase()
            })
            .collect();
        if let Some((&column, row)) = respelt.iter().min() {
            let (row, heading) = (excerpt(row), excerpt(&headings[column]));
            let rest =
                format!("named otherwise than its column, such as {row} and {heading}: taken as one node");
            builder.note_count(respelt.len(), "row", &rest);
        }
        let name_of = |column: usize| match (respelt.get(&column), headings.get(column), rows.get(column)) {
            (Some(&name), ..) => name.clone(),
            (_, Some(name), _) => ids::canonical(name.clone()),
            (_, None, Some(name)) if has_row_names => name.clone(),
            _ => (column + 1).to_string().into(),
        };
        let is_node = |column: usize| is_description.get(column + first) != Some(&true);
        let columns: Vec<Option<u32>> =
            (0..count).map(|column| is_node(column).then(|| builder.declare(name_of(column)))).collect();
        builder.note_declarations();
        let known = builder.network.nodes.len();
        let by_lower_case: FxHashMap<_, _> =
            columns.iter().flatten().map(|&node| (builder.id(node).to_lowercase(), node)).collect();
        let is_numbered = rows.iter().all(|name| ids::is_whole(name));
        let alike = rows.iter().filter(|name| by_lower_case.contains_key(&name.to_lowercase())).count();
        let has_two_modes = self
            .two_mode
            .unwrap_or(2 * alike < rows.len().min(known) || (is_numbered && rows.len() != known));
        let find = |name: Cow<'a, str>| {
            let alike = builder
                .find(&name)
                .or_else(|| by_lower_case.get(&name.to_lowercase()).copied().filter(|_| !has_two_modes));
            alike.unwrap_or_else(|| builder.node(name))
        };
        let rows: Vec<u32> = rows.into_iter().map(find).collect();
        let mut network = builder.finish();
        for edge in &mut network.edges {
            (edge.source, edge.target) =
                (rows[edge.source as usize], columns[edge.target as usize].unwrap_or_default());
        }
        for (row, column, value) in descriptions {
            network.nodes[rows[row as usize] as usize].attributes.set(Arc::from(&*names[column]), value);
        }

        if has_two_modes {
            let sides = rows
                .iter()
                .map(|&node| (node, Side::Source))
                .chain(columns.iter().flatten().map(|&node| (node, Side::Target)));
            let corner = self.columns.first().map(|heads| heads.words.stem()).filter(|stem| !stem.is_empty());
            self.set_modes_apart(&mut network, sides, [corner.unwrap_or("row".into()), "column".into()]);
        } else {
            let rest = "without a column of the same name: taken as further nodes";
            network.notes.extend(counted(network.nodes.len() - known, "row", rest));
            if meaning != Shape::Matrix {
                network.edges.retain(|edge| edge.source != edge.target);
            }
            settle_direction(&mut network, &name);
        }
        network.notes.extend(note_on(meaning, &network).filter(|_| shape.is_none()));
        Ok(network)
    }

    /// Nothing for a cell that is no edge.
    fn cell_value(&self, text: &str, meaning: Shape) -> Result<Option<Value>> {
        if text == "0" && meaning != Shape::Distances {
            return Ok(None);
        }
        let value = cell::value(&self.notation.standard(text, true)?);
        match (number(&value), tick(text)) {
            (Some(0.0), _) if meaning != Shape::Distances => Ok(None),
            (Some(_), _) => Ok(Some(value)),
            (None, Some(is_ticked)) => Ok(is_ticked.then(|| 1.into())),
            (None, None) if is_missing(text) => Ok(None),
            (None, None) => {
                Err(Error::new(format!("expected a number in the matrix, found {}", excerpt(text))))
            }
        }
    }
}

fn note_on(meaning: Shape, network: &Network) -> Option<Note> {
    let is_full =
        5 * network.edges.len() > 2 * network.nodes.len().pow(2).saturating_sub(network.nodes.len());
    let is_weighted =
        network.edges.iter().any(|edge| edge.attributes.get("weight").and_then(number) != Some(1.0));
    let (what, remedy) = match meaning {
        Shape::Distances => {
            ("distances: the nearest are the strongest links, and zero is a distance", Shape::Matrix)
        }
        Shape::Correlations => ("correlations, without the diagonal", Shape::Matrix),
        _ if is_full && is_weighted && network.nodes.len() > 3 => {
            ("strengths: the largest are the strongest links", Shape::Distances)
        }
        _ => return None,
    };
    let remedies = [remedy.setting().into(), phrase!["and ", Key::Strongest, " for fewer links"]];
    Some(Note::guess(format!("the matrix is read as {what}"), remedies))
}

/// A symmetric matrix is undirected, and so is one with only one triangle.
fn settle_direction(network: &mut Network, attribute: &str) {
    let value = |edge: &Edge| edge.attributes.get(attribute).and_then(number);
    let values: FxHashMap<_, _> =
        network.edges.iter().map(|edge| ((edge.source, edge.target), value(edge))).collect();
    // Rounding may have left the two halves of computed numbers a little apart.
    let is_mirrored = |edge: &Edge| match (values.get(&(edge.target, edge.source)), value(edge)) {
        (Some(&Some(back)), Some(forth)) => (back - forth).abs() <= 1e-9 * forth.abs(),
        _ => false,
    };
    let edges = &mut network.edges;
    if edges.iter().all(is_mirrored) {
        edges.retain(|edge| edge.source <= edge.target);
    } else if edges.iter().all(|edge| edge.source <= edge.target)
        || edges.iter().all(|edge| edge.source >= edge.target)
    {
        let text = "only one triangle of the matrix is filled: taken as undirected";
        network.notes.push(Note::guess(text, [Key::Directed]));
    } else {
        network.directed = true;
    }
}
