//! Tables whose rows are nodes without edges, which get links to the rows most like them.

use std::sync::Arc;

use netatlas_model::{Error, Key, Network, Note, Result};

use super::{
    Row, Table,
    columns::{self, Columns},
    header::{column_of, is_missing},
    ids,
    nodes::id_column,
    profile::{Profile, Values, components},
};
use crate::{
    similar::{self, Features, Vectors},
    text::{excerpt, place},
};

/// More numbers than this are compared, but not kept as attributes.
const MOST_KEPT: usize = 30;
/// A text that is a row's only name is cut after so many characters.
const LONGEST_LABEL: usize = 60;

impl<'a> Table<'a> {
    pub(super) fn similar_rows(&self, compared: &[usize]) -> Result<Network> {
        let profiles = || compared.iter().filter_map(|&at| self.columns.get(at));
        // One slip among numbers is an error at its row.
        let has_words = |column: &Profile| {
            let numbers = column.cells.iter().filter(|cell| super::numbers::is_amount(cell)).count();
            2 * numbers < column.cells.len() && !column.has_vectors()
        };
        match profiles().filter(|column| has_words(column)).count() {
            0 => self.by_numbers(compared),
            texts
                if texts + profiles().filter(|column| column.values == Values::Empty).count()
                    == compared.len() =>
            {
                self.by_words(compared)
            }
            _ => {
                Err(Error::new("rows are compared by texts or by numbers, but not by both")
                    .see([Key::SimilarBy]))
            }
        }
    }

    /// A node for each row, in their order, without the columns that are `left_out`.
    pub fn rows_as_nodes(
        &self,
        left_out: &[usize],
        mut visit: impl FnMut(&Row<'a>) -> Result<()>,
    ) -> Result<Network> {
        let id = self.row_ids(left_out)?;
        let mut columns = Columns::new(self, &self.header, &[left_out, id.as_slice()].concat())?;
        let (mut builder, mut renamed) = (self.builder("table of rows"), 0);
        let skipped = self.read_body(self.header.body, |row| {
            let count = builder.network.nodes.len();
            similar::check_size(count + 1, left_out.len())?;
            let name = match id {
                Some(id) => ids::canonical(row.cells.get(id).cloned().unwrap_or_default()),
                None => count.to_string().into(),
            };
            let node = builder.distinct_node(&name);
            renamed += usize::from(builder.id(node) != name);
            builder.network.nodes[node as usize].attributes = columns.attributes(row)?;
            visit(row)
        })?;
        builder.network.notes.extend(skipped);
        builder.note_count(renamed, "row", "without an id, or with that of an earlier one: numbered");
        builder.network.node_strays = columns.strays;
        Ok(builder.finish())
    }

    /// The column that the user names, or one that is called an id, or a first one that tells the rows apart.
    fn row_ids(&self, left_out: &[usize]) -> Result<Option<usize>> {
        if let Some(wanted) = &self.id {
            let found = column_of(wanted, &self.header.names);
            return found.map(Some).map_err(|error| error.at(place(self.text, self.header.body)));
        }
        let is_key = |&at: &usize| {
            !left_out.contains(&at)
                && self.columns.get(at).is_some_and(|column| {
                    let is_an_id = column.words.is_id() || column.words.is_index();
                    let are_names =
                        column.values == Values::Text && !column.is_prose() && !column.has_vectors();
                    // An id that is repeated now and then is still one.
                    (are_names || (is_an_id && column.values == Values::Whole))
                        && 10 * column.distinct.len() >= if is_an_id { 7 } else { 10 } * self.body().len()
                })
        };
        Ok(id_column(&self.header.names).filter(is_key).or(Some(0).filter(is_key)))
    }

    fn by_words(&self, compared: &[usize]) -> Result<Network> {
        let mut texts = Vec::new();
        let mut network = self.rows_as_nodes(&[], |row| {
            let cells = compared.iter().filter_map(|&at| row.cells.get(at));
            let given = cells.filter(|cell| !ids::may_be_null(cell) && !ids::is_placeholder(cell));
            texts.push(Vec::from_iter(given.map(|cell| &**cell)).join("\n"));
            Ok(())
        })?;
        let has_names = self
            .columns
            .iter()
            .any(|column| column.words.is_name() && 2 * column.distinct.len() > self.body().len());
        let has_codes =
            network.nodes.iter().all(|node| node.id.contains(|letter: char| letter.is_ascii_digit()));
        if has_codes && !has_names {
            // A `label` that many rows share is their class, and stays so.
            let is_taken = self.columns.iter().any(|column| column.words.0 == ["label"]);
            let name = Arc::<str>::from(if is_taken { "excerpt" } else { "label" });
            network
                .nodes
                .iter_mut()
                .zip(&texts)
                .for_each(|(node, text)| node.attributes.set(name.clone(), start_of(text).into()));
        }
        similar::link(&mut network, Features::Texts(texts))?;
        Ok(network)
    }

    fn by_numbers(&self, compared: &[usize]) -> Result<Network> {
        let is_in_cells = compared.iter().any(|&at| self.columns.get(at).is_some_and(Profile::has_vectors));
        let axes = self
            .named_axes(compared)
            .or(self.positions())
            .filter(|axes| compared.len() == 2 && axes.iter().all(|at| compared.contains(at)));
        if let Some(axes) = axes {
            return self.by_positions(axes);
        }
        let is_vector = is_in_cells || compared == self.series();
        let left_out = if is_vector || compared.len() > MOST_KEPT { compared } else { &[] };
        let notations = Vec::from_iter(compared.iter().map(|&at| match self.columns.get(at) {
            Some(column) if !is_vector => self.notation.told_by(&column.cells),
            _ => self.notation,
        }));
        let (mut numbers, mut lengths) = (Vec::<f32>::new(), Vec::new());
        let mut network = self.rows_as_nodes(left_out, |row| {
            let before = numbers.len();
            for (&at, notation) in compared.iter().zip(&notations) {
                let cell = row.cells.get(at).map_or("", |cell| cell);
                let number = |text: &str| match text.parse::<f32>() {
                    Ok(number) if number.is_finite() && is_vector => Ok(number),
                    _ => self.number(notation, text, at).map(|number| number as f32),
                };
                if !is_in_cells {
                    numbers.push(number(cell)?);
                } else if !is_missing(cell) {
                    components(cell).try_for_each(|text| number(text).map(|number| numbers.push(number)))?;
                }
            }
            let length = numbers.len() - before;
            match lengths.iter().find(|&&usual| usual > 0) {
                Some(&usual) if length > 0 && length != usual => {
                    Err(Error::new(format!("expected a vector of {usual} numbers as above, found {length}")))
                }
                _ => {
                    lengths.push(length);
                    Ok(())
                }
            }
        })?;
        let mut vectors = Vectors::with_gaps(numbers, &lengths)?;
        if !is_vector && vectors.has_unlike_scales() {
            vectors.standardise();
            network.notes.push(Note::new(
                "the columns differ much in size: each is scaled to a mean of 0 and a deviation of 1",
            ));
        }
        similar::link(&mut network, Features::Vectors(vectors))?;
        Ok(network)
    }

    fn by_positions(&self, axes: [usize; 2]) -> Result<Network> {
        let mut points = Vec::new();
        let are_named = self.named_axes(&axes).is_some();
        let mut network = self.rows_as_nodes(&axes, |row| {
            let number =
                |at: usize| self.number(&self.notation, row.cells.get(at).map_or("", |cell| cell), at);
            points.push([number(axes[0])?, number(axes[1])?]);
            Ok(())
        })?;
        let own = columns::names(self, &self.header, &axes);
        let names = if are_named { axes.map(|at| own[at].to_string()) } else { ["x", "y"].map(String::from) };
        similar::link(&mut network, Features::Positions { points, names })?;
        Ok(network)
    }

    /// Not a number if it is missing.
    fn number(&self, notation: &super::Notation, text: &str, column: usize) -> Result<f64> {
        let (number, _) = super::numbers::without_unit(text);
        match notation.standard(&number, true)?.parse::<f64>() {
            Ok(number) if (number as f32).is_finite() => Ok(number),
            _ if is_missing(text) => Ok(f64::NAN),
            _ => Err(Error::new(format!(
                "expected a number for {}, found {}",
                self.column_in_words(column),
                excerpt(text)
            ))),
        }
    }
}

/// Up to the end of a word.
fn start_of(text: &str) -> String {
    let line = text.lines().next().unwrap_or_default();
    match line.char_indices().nth(LONGEST_LABEL) {
        Some((end, _)) => {
            format!("{}…", line[..end].rsplit_once(' ').map_or(&line[..end], |(start, _)| start))
        }
        None => line.to_owned(),
    }
}
