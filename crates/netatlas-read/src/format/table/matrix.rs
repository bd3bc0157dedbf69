//! Matrices: a filled cell is an edge from its row to its column.

use std::{borrow::Cow, sync::Arc};

use netatlas_model::{
    Error, Key, Network, Note, Result,
    message::counted,
    network::{Edge, number},
    phrase,
};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;

use super::{
    Table,
    header::is_missing,
    ids,
    modes::Side,
    profile::{Profile, Values, tick},
    words::is_total,
};
use crate::{
    Shape,
    cell::{self, is_numeric},
    text::excerpt,
};

/// The triangle inequality is tried on so many rows, and may fail for one triple in so many.
const ROWS_TRIED: usize = 30;
const TRIPLES_TO_A_FAULT: usize = 50;
/// A computed diagonal may be off by this much.
const ROUNDING: f64 = 1e-6;

fn is_value(cell: &str) -> bool {
    is_numeric(cell) || is_missing(cell)
}

/// How sure it is that the table is a matrix: one of three grades, or not at all.
pub fn evidence(table: &Table, [certain, likely, possible]: [u8; 3]) -> Option<u8> {
    let (body, names, [heads, columns @ ..]) = (table.body(), &table.header.names, &table.columns[..]) else {
        return None;
    };
    if columns.len() < 2 || body.len() < 2 {
        return None;
    }
    let columns =
        if names.last().is_some_and(|name| is_total(name)) { &columns[..columns.len() - 1] } else { columns };
    let numeric_rows = body.iter().filter(|row| row.cells[1..].iter().all(|cell| is_value(cell))).count();
    // One faulty row in five leaves no doubt, and is then reported as such.
    let has_numbers = numeric_rows + (body.len() + 1) / 5 >= body.len();
    let width = body.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let is_square =
        |columns: usize| if table.dialect.is_whole { columns == body.len() } else { columns > body.len() };
    if names.is_empty() {
        let is_binary = body.iter().flat_map(|row| &row.cells).all(|cell| matches!(&**cell, "0" | "1"));
        let is_bare = heads.is_numeric()
            && is_square(width)
            && width > 3
            && !columns.iter().any(Profile::looks_like_times);
        let is_regular = numeric_rows == body.len() && body.iter().all(|row| row.cells.len() == width);
        let has_row_names =
            heads.values == Values::Text && heads.is_key() && is_square(width - 1) && width > 3;
        return (is_regular && (is_binary || is_bare || has_row_names)).then_some(certain);
    }
    let is_named =
        heads.is_key() && 3 * table.rows_named_as_columns() >= 2 * body.len() && names.len() >= body.len();
    // Row numbers under an empty corner are what pandas and R put before an edge list.
    if has_numbers && (is_named || (names[0].is_empty() && heads.values == Values::Text)) {
        return Some(certain);
    }
    let ticked = columns.iter().filter(|column| column.has_ticks() && column.values != Values::Empty).count();
    let cells = || columns.iter().flat_map(|column| &column.cells);
    let is_sparse = 5 * cells().filter(|cell| **cell != "0").count() <= 4 * body.len() * columns.len();
    match heads.values {
        _ if !heads.is_key() => None,
        Values::Text | Values::Whole
            if ticked > 2 || (ticked > 0 && columns.iter().all(Profile::has_ticks)) =>
        {
            Some(likely)
        }
        Values::Text if has_numbers => Some(if is_sparse && columns.len() > 2 { likely } else { possible }),
        _ => None,
    }
}

impl<'a> Table<'a> {
    /// `shape` is the user's, if it is one of a matrix.
    pub(super) fn matrix(&self, shape: Option<Shape>) -> Result<Network> {
        let meaning = shape.unwrap_or_else(|| self.meaning());
        let mut builder = self.builder("adjacency matrix");
        let has_row_names = !self.header.names.is_empty()
            || self.columns.first().is_some_and(|heads| heads.values == Values::Text);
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
            rows.push(if has_row_names {
                ids::canonical(row.cells[0].clone())
            } else {
                (source + 1).to_string().into()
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

        let name_of = |column: usize| match (names.get(column + first), rows.get(column)) {
            (Some(name), _) => ids::canonical(name.clone()),
            (None, Some(name)) if has_row_names => name.clone(),
            (None, _) => (column + 1).to_string().into(),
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

    fn rows_named_as_columns(&self) -> usize {
        let names: FxHashSet<String> =
            self.header.names.iter().map(|name| ids::canonical(name.clone()).to_lowercase()).collect();
        self.columns[0].cells.iter().filter(|name| names.contains(&name.to_lowercase())).count()
    }

    /// What the numbers of the first rows seem to be.
    fn meaning(&self) -> Shape {
        let (body, names) = (self.body(), &self.header.names);
        let first = usize::from(
            !names.is_empty() || self.columns.first().is_some_and(|heads| heads.values == Values::Text),
        );
        let column_of = |(index, row): (usize, &super::Row)| match names.get(1..) {
            Some(names) => names.iter().position(|name| name.eq_ignore_ascii_case(&row.cells[0])),
            None => Some(index),
        };
        let Some(own) =
            body.iter().take(ROWS_TRIED).enumerate().map(column_of).collect::<Option<Vec<usize>>>()
        else {
            return Shape::Matrix;
        };
        let size = body.iter().map(|row| row.cells.len()).chain([names.len()]).max().unwrap_or(first) - first;
        let stated = |row: usize, column: usize| {
            let text = self.notation.standard(body[row].cells.get(first + column)?, true).ok()?;
            text.parse().ok().filter(|number: &f64| number.is_finite())
        };
        // One triangle may stand for both.
        let mirrored = |row: usize, column: usize| stated(own.iter().position(|&at| at == column)?, own[row]);
        let grid: Vec<Vec<Option<f64>>> = (0..own.len())
            .map(|row| {
                (0..size).map(|column| stated(row, column).or_else(|| mirrored(row, column))).collect()
            })
            .collect();
        let is_diagonal = |value: f64| {
            grid.iter().zip(&own).all(|(row, &at)| {
                row.get(at).is_some_and(|cell| cell.is_none_or(|cell| (cell - value).abs() < ROUNDING))
            })
        };
        let others = grid
            .iter()
            .zip(&own)
            .flat_map(|(row, &at)| row.iter().enumerate().filter(move |&(column, _)| column != at));
        let others: Vec<f64> = others.filter_map(|(_, &cell)| cell).collect();
        let is_symmetric = (0..own.len()).all(|a| {
            (0..a).all(|b| match (grid[a].get(own[b]), grid[b].get(own[a])) {
                (Some(Some(one)), Some(Some(other))) => (one - other).abs() <= 1e-6 * one.abs(),
                _ => true,
            })
        });
        let has_ones =
            (0..own.len()).all(|row| stated(row, own[row]).is_some_and(|cell| (cell - 1.0).abs() < ROUNDING));
        if is_symmetric
            && (has_ones || (is_diagonal(0.0) && others.iter().any(|&cell| cell < 0.0)))
            && others.iter().all(|cell| cell.abs() <= 1.0 + ROUNDING)
            && others.iter().any(|cell| cell.fract() != 0.0)
        {
            return Shape::Correlations;
        }
        let filled = others.iter().filter(|&&cell| cell > 0.0).count() as f64
            / (own.len() * size.saturating_sub(1)).max(1) as f64;
        let is_said = [self.name, names.first().map_or("", |corner| corner)]
            .iter()
            .any(|words| words.to_lowercase().contains("dist"));
        let is_varied =
            FxHashSet::from_iter(others.iter().filter(|&&cell| cell > 0.0).map(|cell| cell.to_bits())).len()
                > 2;
        let is_evident = || is_symmetric && size > 3 && filled >= 0.7 && is_varied && is_metric(&grid, &own);
        if is_diagonal(0.0) && ((is_said && filled > 0.5) || is_evident()) {
            Shape::Distances
        } else {
            Shape::Matrix
        }
    }
}

/// Whether no way round is shorter than the direct one. `own` has each row's own column.
fn is_metric(grid: &[Vec<Option<f64>>], own: &[usize]) -> bool {
    let (mut triples, mut faults) = (0, 0);
    for from in grid {
        for (via, step) in grid.iter().zip(own).filter_map(|(via, &at)| Some((via, (*from.get(at)?)?))) {
            for (direct, onward) in from.iter().zip(via).filter_map(|(&direct, &onward)| direct.zip(onward)) {
                triples += 1;
                faults += usize::from(direct > (step + onward) * 1.02);
            }
        }
    }
    faults * TRIPLES_TO_A_FAULT <= triples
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
