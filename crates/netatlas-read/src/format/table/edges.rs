//! Edge lists: a row for each edge, or for several from one source.

use std::{borrow::Cow, mem, sync::Arc};

use netatlas_model::{Attributes, Error, Network, Result};

use super::{
    Table,
    columns::Columns,
    ends::Ends,
    ids, is_arrow,
    modes::{LABELS, Side, keep_label},
    named::label_columns,
    nodes::id_column,
    rows::Row,
};
use crate::text::excerpt;

impl<'a> Table<'a> {
    /// With one column, both ends are in it. If the rows state whether they are directed, that goes into `stated`.
    pub(super) fn edge_list(&self, end_columns: &[usize], stated: &mut Option<bool>) -> Result<Network> {
        let (names, ends) = (&self.header.names, [end_columns[0], end_columns[end_columns.len() - 1]]);
        let mut columns = Columns::new(self, &self.header, end_columns)?;
        let type_column = names.iter().position(|name| name.eq_ignore_ascii_case("type"));
        let id_column = id_column(names).filter(|column| !ends.contains(column));
        let (labels, label_names) = (label_columns(&self.columns, ends), LABELS.map(Arc::<str>::from));
        let separators =
            [0, 1].map(|end| self.separator_of(ends[end], &[ends[1 - end]]).filter(|_| ends[0] != ends[1]));
        let mut found = Ends::new(self.builder("edge list"));
        let (mut lone, mut empty_rows) = (Vec::new(), 0);

        let skipped = self.read_body(self.header.body, |row| {
            if self.has_blanks() {
                *stated = (*stated).max(take_arrow(&mut row.cells).map(|arrow| arrow == "->"));
            }
            // Gephi's way to give the direction.
            let edge_type = type_column.and_then(|column| row.cells.get(column));
            let says = |word: &str| edge_type.is_some_and(|name| name.eq_ignore_ascii_case(word));
            *stated = (*stated).max((says("directed") || says("undirected")).then(|| says("directed")));
            self.require_a_delimiter(row)?;

            let attributes = columns.attributes(row)?;
            let mut take = |column: usize| row.cells.get_mut(column).map(mem::take).unwrap_or_default();
            let [mut source, mut target] = ends.map(&mut take);
            if let Some(both) = ids::interaction(&source).filter(|_| ends[0] == ends[1]) {
                [source, target] = both.map(|name| name.to_owned().into());
            }
            for (side, id) in [&source, &target].into_iter().enumerate() {
                let name =
                    labels[side].map(&mut take).filter(|name| !id.is_empty() && !ids::may_be_null(name));
                if let Some(name) = name {
                    found.attributes_of(id.clone()).set(label_names[side].clone(), name.into());
                }
            }
            if separators == [None; 2] && !source.is_empty() && !target.is_empty() {
                found.add_edge(source, target, attributes);
                return Ok(());
            }
            let listed = |cell: &Cow<'a, str>, separator| {
                if cell.is_empty() { Vec::new() } else { ids::names_in(cell, separator) }
            };
            let [sources, targets] = [listed(&source, separators[0]), listed(&target, separators[1])];
            if sources.is_empty() && targets.is_empty() {
                // Neo4j lists its nodes and its edges in one table.
                match id_column.map(take).filter(|id| !id.is_empty()) {
                    Some(id) => {
                        *found.attributes_of(id) =
                            without(attributes, id_column.map(|column| &*names[column]))
                    }
                    None => empty_rows += 1,
                }
            } else if sources.is_empty() || targets.is_empty() {
                let side = if sources.is_empty() { Side::Target } else { Side::Source };
                lone.extend(sources.into_iter().chain(targets).map(|id| (found.node(id), side)));
            } else {
                found.add_between(&sources, &targets, &attributes)?;
            }
            Ok(())
        })?;

        found.builder.note_count(empty_rows, "row", "without a source and a target: skipped");
        found.lone_rows = lone.len();
        let mut network = found.finish(&mut lone);
        network
            .notes
            .splice(0..0, skipped.into_iter().chain(self.separator_note(&separators)).chain(columns.note()));
        (network.edge_strays, network.is_edge_list) = (columns.strays, true);
        self.count_rows_once(&mut network);
        let kinds = self.kinds(ends, &network).filter(|_| ends[0] != ends[1]);
        if let Some(kinds) = kinds {
            self.set_modes_apart(&mut network, lone.into_iter(), kinds);
        } else if labels != [None; 2] {
            network.nodes.iter_mut().for_each(|node| keep_label(&mut node.attributes, &[0, 1]));
        }
        Ok(network)
    }

    /// A row that another delimiter would cut up is a fault, and no node without an edge.
    fn require_a_delimiter(&self, row: &Row) -> Result<()> {
        if row.cells.len() > 1 {
            return Ok(());
        }
        let (line, delimiter) =
            (self.text[row.offset..].lines().next().unwrap_or_default(), char::from(self.dialect.delimiter));
        // Editors strip blanks from the ends of lines.
        let may_be_stripped = delimiter.is_whitespace()
            && (line.starts_with('"') || !line.contains([',', ';', '|']))
            && self.columns.len() > 1;
        if may_be_stripped || (line.contains(delimiter) && !self.has_blanks()) {
            return Ok(());
        }
        Err(Error::new(format!("expected an edge's source and target, found {}", excerpt(line))))
    }
}

fn without(attributes: Attributes, name: Option<&str>) -> Attributes {
    attributes.into_iter().filter(|(own, _)| Some(&**own) != name).collect()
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
