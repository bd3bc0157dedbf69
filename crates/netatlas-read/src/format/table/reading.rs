//! One way to read a table, and the choice among several.

use netatlas_model::{
    Error, Key, Result,
    message::{Literal, Message},
    phrase,
};

use super::{Table, header::column_of, profile::Values, weigh::STATED};
use crate::{ReadOptions, Shape, text::place};

/// A reading that has less than this much more evidence than the next is no safe guess.
const DOUBT: u8 = 3;
/// Below this nothing but the order of the columns speaks for a reading.
const LEAST_SAFE: u8 = 50;
const MOST_OFFERED: usize = 4;

#[derive(Clone, Debug)]
pub struct Reading {
    pub shape: Shape,
    /// Those that name nodes, the source first. Of groups, none stands for all, and edges with one have both ends in it.
    pub columns: Vec<usize>,
    /// From 0 to 100.
    pub evidence: u8,
}

impl Reading {
    pub fn new(shape: Shape, columns: impl IntoIterator<Item = usize>, evidence: u8) -> Self {
        Self { shape, columns: columns.into_iter().collect(), evidence }
    }
}

impl Table<'_> {
    /// The readings that are left by the user's options, the likeliest first. If there are several, the table is
    /// ambiguous.
    pub(super) fn choose(&self, options: &ReadOptions) -> Result<Vec<Reading>> {
        let column = |wanted: &Option<String>| {
            let found = wanted.as_deref().map(|wanted| column_of(wanted, &self.header.names)).transpose();
            found.map_err(|error| error.at(place(self.text, self.header.body)))
        };
        let (source, target) = (column(&options.source)?, column(&options.target)?);
        if source.is_some() && source == target {
            return Err(
                Error::new("the source and the target are the same column").see([Key::Source, Key::Target])
            );
        }
        // Columns that the user names are the ends of edges, unless a shape is named too.
        let shape = options.shape.or(source.or(target).map(|_| Shape::Edges));
        let shape = shape.or(options.matrix.filter(|&is_matrix| is_matrix).map(|_| Shape::Matrix));
        let mut readings = self.readings();
        readings.retain(|reading| reading.shape != Shape::Matrix || options.matrix != Some(false));
        let has_only_measures = |columns: &[usize]| {
            columns
                .iter()
                .all(|&at| self.columns.get(at).is_some_and(|column| column.values == Values::Fractions))
        };
        let Some(shape) = shape else {
            return match &readings[..] {
                [Reading { columns, evidence: ..LEAST_SAFE, .. }] if has_only_measures(columns) => {
                    let cause = "expected columns that name nodes, found measurements; if they do, name them";
                    Err(Error::new(cause).see([Key::Source, Key::Target]))
                }
                _ => Ok(likeliest(readings)),
            };
        };

        readings.retain(|reading| reading.shape == shape);
        let has_chosen =
            |reading: &&Reading| source.iter().chain(&target).all(|column| reading.columns.contains(column));
        let guess = readings.iter().find(has_chosen).map(|reading| &reading.columns[..]);
        let others = guess
            .unwrap_or(&[0, 1])
            .iter()
            .copied()
            .filter(|&column| ![source, target].contains(&Some(column)));
        let mut others = others.chain((0..2).filter(|_| guess.is_none()));
        let columns: Vec<usize> = match (shape, source, target) {
            (Shape::Edges | Shape::Records, None, None) if !readings.is_empty() => {
                return Ok(likeliest(readings));
            }
            (Shape::Records, Some(id), None) if guess.is_some() => [id].into_iter().chain(others).collect(),
            (Shape::Edges | Shape::Records, ..) => {
                [source, target].into_iter().filter_map(|end| end.or_else(|| others.next())).collect()
            }
            (Shape::Groups, None, None) => guess.unwrap_or_default().to_vec(),
            (Shape::Groups, Some(first), Some(last)) => {
                (first.min(last)..=first.max(last).min(self.columns.len())).collect()
            }
            _ => vec![source.or(target).unwrap_or(0)],
        };
        let is_stated = shape != Shape::Edges || (source.is_some() && target.is_some());
        Ok(vec![Reading::new(shape, columns, if is_stated { STATED } else { 0 })])
    }

    /// Such as `edges from "user" to "friend"`.
    pub(super) fn in_words(&self, Reading { shape, columns, .. }: &Reading) -> String {
        let named = |columns: &[usize]| {
            Vec::from_iter(columns.iter().map(|&column| self.column_in_words(column))).join(", ")
        };
        match (shape, &columns[..]) {
            (Shape::Edges, &[source, target]) => {
                format!("edges from {} to {}", named(&[source]), named(&[target]))
            }
            (Shape::Edges, _) => format!("edges whose ends are both in {}", named(columns)),
            (Shape::Records, [id, targets @ ..]) => {
                format!("a node for each {}, linked to its {}", named(&[*id]), named(targets))
            }
            (Shape::Lists, _) => "a node and then its neighbours in each row".to_owned(),
            (Shape::Groups, []) => "links between all the names in each row".to_owned(),
            (Shape::Groups, _) => format!("links between all the names in a row's {}", named(columns)),
            (Shape::Nodes, _) => "nodes without edges".to_owned(),
            _ => "a matrix, with a link for each filled cell".to_owned(),
        }
    }

    /// The options that ask for a reading.
    pub(super) fn options_for(&self, Reading { shape, columns, .. }: &Reading) -> ReadOptions {
        let name = |&column: &usize| match self.header.names.get(column) {
            Some(name) if column_of(name, &self.header.names) == Ok(column) && !name.is_empty() => {
                name.to_string()
            }
            _ => format!("#{}", column + 1),
        };
        let (source, target) = match (shape, &columns[..]) {
            (Shape::Edges | Shape::Records, [source, target]) | (Shape::Groups, [source, .., target]) => {
                (Some(source), Some(target))
            }
            (Shape::Records | Shape::Groups, [source, ..]) => (Some(source), None),
            _ => (None, None),
        };
        let shape = (*shape != Shape::Edges || source.is_none()).then_some(*shape);
        ReadOptions { shape, source: source.map(name), target: target.map(name), ..ReadOptions::default() }
    }

    /// Names each of the readings, with its options.
    pub(super) fn refusal(&self) -> Error {
        let offer = |reading: &Reading| {
            let ReadOptions { shape, source, target, .. } = self.options_for(reading);
            let ends = [(Key::Source, source), (Key::Target, target)]
                .map(|(key, name)| name.map(|name| key.set_to(Literal::Text(name))));
            let settings = shape.map(Shape::setting).into_iter().chain(ends.into_iter().flatten());
            phrase![self.in_words(reading), " (", Vec::from_iter(settings), ")"]
        };
        let offers = Message::list(self.readings.iter().map(offer), "; or ");
        Error::new(phrase!["the table can be read in several ways, so choose one: ", offers])
    }

    fn column_in_words(&self, column: usize) -> String {
        match self.header.names.get(column) {
            Some(name) if !name.is_empty() => crate::text::excerpt(name),
            _ => format!("column {}", column + 1),
        }
    }
}

/// The first alone, if it is well ahead.
fn likeliest(mut readings: Vec<Reading>) -> Vec<Reading> {
    let best = readings.first().map_or(0, |reading| reading.evidence);
    let is_rival =
        |reading: &Reading| reading.evidence == best || (best < 85 && reading.evidence + DOUBT > best);
    let is_safe =
        best >= LEAST_SAFE && !readings.iter().skip(1).any(|rival| is_rival(rival) && best < STATED - 1);
    readings.truncate(if is_safe { 1 } else { MOST_OFFERED });
    readings
}
