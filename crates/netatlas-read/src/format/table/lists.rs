//! Tables whose rows name several nodes each: records, adjacency lists and groups.

use std::borrow::Cow;

use netatlas_model::{
    Attributes, Error, Key, Network, Note, Result,
    network::{names_a_count, names_a_strength},
};

use super::{
    Table, columns::Columns, ends::Ends, ids, nodes::gather, profile::Values, rows::Row, spellings::Spellings,
};
use crate::dates;

impl<'a> Table<'a> {
    /// A row for each node, whose `targets` name other nodes. An edge runs from a parent to its child.
    pub(super) fn record_list(&self, id: usize, targets: &[usize]) -> Result<Network> {
        let mut columns = Columns::new(self, &self.header, &[id])?;
        let separators: Vec<_> = targets.iter().map(|&target| self.separator_of(target, &[id])).collect();
        let mut found = Ends::new(self.builder("table of records"));
        let mut links = Vec::new();
        let skipped = self.read_body(self.header.body, |row| {
            let name = row.cells.get(id).filter(|name| !name.is_empty());
            let name = name.ok_or_else(|| {
                Error::new(format!("expected a node's id in column {}, found an empty cell", id + 1))
            })?;
            gather(found.attributes_of(name.clone()), columns.attributes(row)?)?;
            let node = found.node(name.clone());
            for (&column, &separator) in targets.iter().zip(&separators) {
                links.extend(names_at(row, column, separator).into_iter().map(|other| (node, other, column)));
            }
            Ok(())
        })?;

        let listed = found.builder.network.nodes.len();
        for (node, other, column) in links {
            let profile = self.columns.get(column);
            let is_parent = profile.is_some_and(|profile| profile.words.is_parent());
            // A root may have a parent that stands for none, or be its own.
            let is_none = ids::may_be_null(&other)
                || (is_parent
                    && matches!(&*other, "0" | "-1" | "#")
                    && profile.is_some_and(|profile| profile.values != Values::Fractions));
            if is_none && found.builder.find(&other).is_none() {
                continue;
            }
            match (found.node(other), is_parent) {
                (other, true) if other == node => {}
                (parent, true) => found.builder.edge(parent, node, Attributes::default()),
                (other, false) => found.builder.edge(node, other, Attributes::default()),
            }
        }
        found.builder.note_count(
            found.builder.network.nodes.len() - listed,
            "node",
            "without a row of its own: created",
        );
        found.builder.network.notes.splice(0..0, skipped.into_iter().chain(self.separator_note(&separators)));
        found.builder.network.node_strays = columns.strays;
        Ok(found.builder.finish())
    }

    /// A node, and then its neighbours. A colon may follow the node.
    pub(super) fn adjacency_list(&self) -> Result<Network> {
        let mut found = Ends::new(self.builder("adjacency list"));
        let has_colons =
            self.body().iter().all(|row| row.cells[0].ends_with(':') || row.cells[0].contains(": "));
        let mut lone = Vec::new();
        let skipped = self.read_body(self.header.body, |row| {
            let mut names: Vec<Cow<str>> = row.cells.clone();
            if has_colons {
                let (head, first) = names[0].split_once(": ").unwrap_or((names[0].trim_end_matches(':'), ""));
                let parts = [head, first].map(|part| Cow::from(part.trim().to_owned()));
                names.splice(..1, parts);
                names.iter_mut().filter(|name| name.ends_with(',')).for_each(|name| _ = name.to_mut().pop());
            }
            if names[0].is_empty() {
                return Err(Error::new("expected a node before its neighbours, found an empty cell"));
            }
            found.node(names[0].clone());
            for other in names[1..].iter().filter(|name| !name.is_empty()) {
                found.add_edge(names[0].clone(), other.clone(), Attributes::default());
            }
            Ok(())
        })?;
        found.builder.network.notes.extend(skipped);
        Ok(found.finish(&mut lone))
    }

    /// Links all the names in a row's `members`, or without those in the whole row. Its other cells describe the edges.
    pub(super) fn group_list(&self, members: &[usize]) -> Result<Network> {
        let mut columns =
            (!members.is_empty()).then(|| Columns::new(self, &self.header, members)).transpose()?;
        // A cell that the user names is a list, even if the first rows do not show how.
        let separator = |&column: &usize| {
            self.separator_of(column, &[])
                .or((members.len() == 1 && self.separator.is_none())
                    .then(|| self.commonest_separator(column)))
        };
        let separators: Vec<_> = members.iter().map(separator).collect();
        let (mut found, mut rows) = (Ends::new(self.builder("table of groups")), Vec::new());
        let heading =
            members.first().and_then(|&column| self.columns.get(column)).map(|column| &column.words);
        let mut spellings = heading.is_some_and(|words| words.is_spelt_freely()).then(Spellings::default);
        let is_of_authors = heading.is_some_and(|words| words.is_authors());
        let skipped = self.read_body(self.header.body, |row| {
            let mut names = if members.is_empty() { row.cells.clone() } else { Vec::new() };
            names.extend(
                members
                    .iter()
                    .zip(&separators)
                    .flat_map(|(&column, &separator)| names_at(row, column, separator)),
            );
            names.retain(|name| !(ids::may_be_null(name) || (is_of_authors && ids::is_placeholder(name))));
            if let Some(spellings) = &mut spellings {
                names.iter_mut().for_each(|name| spellings.merge(name));
            }
            let attributes =
                columns.as_mut().map(|columns| columns.attributes(row)).transpose()?.unwrap_or_default();
            let members = found.add_among(names, &attributes)?;
            rows.extend((!attributes.is_empty()).then_some((members, attributes)));
            Ok(())
        })?;
        dates::add_first_and_mean(&mut found.builder.network, rows, self.dates);
        let mut network = found.finish(&mut Vec::new());
        network.notes.splice(0..0, skipped.into_iter().chain(self.separator_note(&separators)));
        network.notes.extend(spellings.and_then(Spellings::note));
        // A paper's volume and a film's rating are of the row, and say nothing of the links within it.
        let names = || self.header.names.iter();
        let other =
            names().find(|name| names_a_strength(name)).filter(|_| !names().any(|name| names_a_count(name)));
        if let Some(name) = other {
            super::weigh_alike(&mut network);
            network
                .notes
                .push(Note::guess(format!("each row weighs 1, whatever its {name:?}"), [Key::EdgeWeight]));
        }
        network.edge_strays = columns.map(|columns| columns.strays).unwrap_or_default();
        Ok(network)
    }

    /// What sets apart the names in a column's cells, if it lists several. Its names may recur in the `others`.
    pub(super) fn separator_of(&self, column: usize, others: &[usize]) -> Option<&str> {
        let others: Vec<_> = others.iter().filter_map(|&other| self.columns.get(other)).collect();
        let separator = self.separator.as_deref().or_else(|| self.columns.get(column)?.separator(&others));
        separator.filter(|separator| !separator.is_empty())
    }

    pub(super) fn separator_note(&self, separators: &[Option<&str>]) -> Option<Note> {
        let separator = separators.iter().flatten().next().filter(|_| self.separator.is_none())?;
        Some(Note::guess(
            format!("a cell may list several nodes, set apart by {separator:?}"),
            [Key::Separator],
        ))
    }

    fn commonest_separator(&self, column: usize) -> &'static str {
        let cells = self.columns.get(column).map_or(&[][..], |column| &column.cells);
        [";", "|", ","]
            .into_iter()
            .find(|separator| cells.iter().any(|cell| cell.contains(separator)))
            .unwrap_or(";")
    }
}

fn names_at<'a>(row: &Row<'a>, column: usize, separator: Option<&str>) -> Vec<Cow<'a, str>> {
    let cell = row.cells.get(column).filter(|cell| !cell.is_empty());
    cell.map(|cell| ids::names_in(cell, separator)).unwrap_or_default()
}
