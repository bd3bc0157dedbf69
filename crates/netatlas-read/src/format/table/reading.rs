//! One way to read a table, and the choice among several.

use netatlas_model::{
    Error, Key, Result,
    message::{Literal, Message},
    phrase,
};

use super::{
    Table,
    header::column_of,
    rules::{RULES, possibilities},
};
use crate::{ReadOptions, Shape, text::place};

const MOST_OFFERED: usize = 5;
/// More columns are named by their first and their last.
const MOST_NAMED: usize = 6;

#[derive(Clone, Debug)]
pub struct Reading {
    pub shape: Shape,
    /// Those that name nodes, the source first. Of groups, none stands for all, and edges with one have both ends in it.
    /// Of vectors, those that rows are compared by.
    pub columns: Vec<usize>,
}

impl Reading {
    pub fn new(shape: Shape, columns: impl IntoIterator<Item = usize>) -> Self {
        Self { shape, columns: columns.into_iter().collect() }
    }
}

/// What speaks for a reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// Too little, or as much for another. The user must choose.
    Open,
    /// Its values, or custom.
    Guessed,
    /// Its header or its form all but says so.
    Named,
    /// The table or the user says so, and no note is needed.
    Stated,
}

impl Table<'_> {
    /// The reading that the options and the rules leave, or the likeliest few if that is open.
    pub(super) fn choose(&self, options: &ReadOptions) -> Result<(Vec<Reading>, Certainty)> {
        let column = |wanted: &String| {
            column_of(wanted, &self.header.names)
                .map_err(|error| error.at(place(self.text, self.header.body)))
        };
        if !options.similar_by.is_empty() || options.shape == Some(Shape::Vectors) {
            let columns =
                self.features(options.similar_by.iter().map(column).collect::<Result<_>>()?, options)?;
            return Ok((vec![Reading::new(Shape::Vectors, columns)], Certainty::Stated));
        }
        let (source, target) = (
            options.source.as_ref().map(column).transpose()?,
            options.target.as_ref().map(column).transpose()?,
        );
        if source.is_some() && source == target {
            return Err(
                Error::new("the source and the target are the same column").see([Key::Source, Key::Target])
            );
        }
        // Columns that the user names are the ends of edges, unless a shape is named too.
        let shape = options.shape.or(source.or(target).map(|_| Shape::Edges));
        let shape = shape.or(options.matrix.filter(|&is_matrix| is_matrix).map(|_| Shape::Matrix));
        let fits = |reading: &Reading| {
            shape.is_none_or(|shape| reading.shape == shape)
                && (reading.shape != Shape::Matrix || options.matrix != Some(false))
                && source.iter().chain(&target).all(|column| reading.columns.contains(column))
        };
        let Some(shape) = shape else {
            self.refuse_foreign()?;
            return Ok(self
                .first_finding(fits)
                .unwrap_or_else(|| (vec![Reading::new(Shape::Edges, [0, 1])], Certainty::Open)));
        };

        let needs_columns =
            matches!(shape, Shape::Edges | Shape::Records | Shape::Groups) && source.and(target).is_none();
        let finding = needs_columns.then(|| self.first_finding(fits)).flatten();
        let guess = finding.as_ref().map(|(readings, _)| &readings[0].columns[..]);
        let others = guess.unwrap_or(&[0, 1]).iter().copied();
        let mut others = others.filter(|&column| ![source, target].contains(&Some(column)));
        let columns: Vec<usize> = match (shape, source, target) {
            (Shape::Edges | Shape::Records, None, None) if guess.is_some() => {
                let least = |readings: &[Reading]| {
                    if readings.len() > 1 { Certainty::Open } else { Certainty::Guessed }
                };
                let (readings, certainty) = finding.clone().expect("a guess is of a finding");
                let certainty = certainty.max(least(&readings));
                return Ok((readings, certainty));
            }
            (Shape::Records, Some(id), None) if guess.is_some() => [id].into_iter().chain(others).collect(),
            (Shape::Edges | Shape::Records, ..) => {
                [source, target].into_iter().map(|end| end.or_else(|| others.next()).unwrap_or(0)).collect()
            }
            (Shape::Groups, None, None) => guess.unwrap_or_default().to_vec(),
            (Shape::Groups, Some(first), Some(last)) => {
                (first.min(last)..=first.max(last).min(self.columns.len())).collect()
            }
            _ => vec![source.or(target).unwrap_or(0)],
        };
        let is_stated = shape != Shape::Edges || (source.is_some() && target.is_some());
        Ok((
            vec![Reading::new(shape, columns)],
            if is_stated { Certainty::Stated } else { Certainty::Guessed },
        ))
    }

    /// What the first rule finds that has a reading that `fits`.
    fn first_finding(&self, fits: impl Fn(&Reading) -> bool) -> Option<(Vec<Reading>, Certainty)> {
        RULES.into_iter().chain([(possibilities as _, Certainty::Open)]).find_map(|(rule, certainty)| {
            let found = Vec::from_iter(rule(self).into_iter().filter(&fits).take(MOST_OFFERED));
            let certainty = if found.len() > 1 { Certainty::Open } else { certainty };
            (!found.is_empty()).then_some((found, certainty))
        })
    }

    /// Such as `edges from "user" to "friend"`.
    pub(super) fn in_words(&self, Reading { shape, columns, .. }: &Reading) -> String {
        let named = |columns: &[usize]| match *columns {
            [first, .., last] if columns.len() > MOST_NAMED => {
                format!(
                    "{} columns from {} to {}",
                    columns.len(),
                    self.column_in_words(first),
                    self.column_in_words(last)
                )
            }
            _ => Vec::from_iter(columns.iter().map(|&column| self.column_in_words(column))).join(", "),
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
            (Shape::Vectors, _) => {
                format!("rows that are linked to those most like them in {}", named(columns))
            }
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
        // Of many columns of numbers, the shape alone takes all.
        let is_listed =
            *shape == Shape::Vectors && (columns.len() <= MOST_NAMED || *columns != self.usual_features());
        let similar_by = columns.iter().filter(|_| is_listed).map(name).collect();
        let shape = ((*shape != Shape::Edges || source.is_none()) && !is_listed).then_some(*shape);
        ReadOptions {
            shape,
            source: source.map(name),
            target: target.map(name),
            similar_by,
            ..ReadOptions::default()
        }
    }

    /// Names each of the readings, with its options.
    pub(super) fn refusal(&self) -> Error {
        let offer = |reading: &Reading| {
            let ReadOptions { shape, source, target, similar_by, .. } = self.options_for(reading);
            let ends = [(Key::Source, source), (Key::Target, target)]
                .map(|(key, name)| name.map(|name| key.set_to(Literal::Text(name))));
            let settings = shape.map(Shape::setting).into_iter().chain(ends.into_iter().flatten());
            let likeness = similar_by.into_iter().map(|name| Key::SimilarBy.set_to(Literal::Text(name)));
            phrase![self.in_words(reading), " (", Vec::from_iter(settings.chain(likeness)), ")"]
        };
        let offers = Message::list(self.readings.iter().map(offer), "; or ");
        let doubt = match self.readings.len() {
            1 => "the table does not say what its rows are; they may be ",
            _ => "the table can be read in several ways, so choose one: ",
        };
        Error::new(phrase![doubt, offers, "; or name the ends with ", Key::Source, " and ", Key::Target])
    }

    pub(super) fn column_in_words(&self, column: usize) -> String {
        match self.header.names.get(column) {
            Some(name) if !name.is_empty() => crate::text::excerpt(name),
            _ => format!("column {}", column + 1),
        }
    }
}
