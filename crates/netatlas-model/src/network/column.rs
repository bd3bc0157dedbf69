//! One attribute, read across all nodes or all edges.

use serde_json::Value;

use super::{Attributes, Network, attributes::display};
use crate::{Error, Key, Result, phrase};

/// The ways in which tables say that a value is missing.
const MISSING: [&str; 12] =
    ["", "\\n", "<na>", "#div/0!", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?"];

#[derive(Clone, Copy)]
pub enum Rows<'a> {
    Nodes(&'a Network),
    Edges(&'a Network),
}

impl<'a> Rows<'a> {
    pub fn iter(self) -> impl Iterator<Item = &'a Attributes> {
        let (nodes, edges) = match self {
            Self::Nodes(network) => (&network.nodes[..], &[][..]),
            Self::Edges(network) => (&[][..], &network.edges[..]),
        };
        nodes.iter().map(|node| &node.attributes).chain(edges.iter().map(|edge| &edge.attributes))
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Nodes(_) => "node",
            Self::Edges(_) => "edge",
        }
    }

    /// The names of all attributes, in order of their first use.
    pub fn names(self) -> Vec<&'a str> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.iter()
            .flat_map(Attributes::iter)
            .map(|(name, _)| name)
            .filter(|&name| seen.insert(name))
            .collect()
    }

    fn place(self, row: usize) -> String {
        match self {
            Self::Nodes(network) => format!("node {:?}", network.nodes[row].id),
            Self::Edges(network) => {
                let id = |end: u32| &network.nodes[end as usize].id;
                format!(
                    "edge from {:?} to {:?}",
                    id(network.edges[row].source),
                    id(network.edges[row].target)
                )
            }
        }
    }
}

#[derive(Clone, Copy)]
pub struct Column<'a> {
    pub rows: Rows<'a>,
    pub name: &'a str,
    /// By the user, and not by its name.
    pub is_chosen: bool,
}

impl<'a> Column<'a> {
    /// The attribute that the user has `chosen` among `names`, or else the first of the `usual` ones.
    pub fn find(
        rows: Rows<'a>,
        names: &[&'a str],
        chosen: Option<&str>,
        usual: &[&str],
    ) -> Result<Option<Self>> {
        let called = |wanted: &str| {
            let exact = names.iter().find(|name| **name == wanted);
            let name =
                exact.or_else(|| names.iter().find(|name| name.trim().eq_ignore_ascii_case(wanted)))?;
            Some(Self { rows, name, is_chosen: chosen.is_some() })
        };
        match chosen {
            None => Ok(usual.iter().find_map(|wanted| called(wanted))),
            Some("") => Ok(None),
            Some(wanted) => called(wanted).map(Some).ok_or_else(|| {
                let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
                Error::new(format!("no {} has the attribute {wanted:?} (they have: {known})", rows.noun()))
            }),
        }
    }

    pub fn values(self) -> impl Iterator<Item = Option<&'a Value>> {
        self.rows.iter().map(move |attributes| attributes.get(self.name))
    }

    /// One for each row. A column without any number only happens to have the role's name, and gives
    /// `None`; text among numbers is a mistake.
    pub fn numbers(self, option: Key) -> Result<Option<Vec<Option<f64>>>> {
        let numbers: Vec<_> = self.values().map(|value| value.and_then(number)).collect();
        let any = numbers.iter().any(Option::is_some);
        let is_text = |&(row, value): &(usize, &Value)| numbers[row].is_none() && !is_missing(value);
        let mut present = self.values().enumerate().filter_map(|(row, value)| Some((row, value?)));
        match (any || self.is_chosen).then(|| present.find(is_text)).flatten() {
            Some((row, value)) => Err(self.not_a_number(row, &display(value), option)),
            None => Ok(any.then_some(numbers)),
        }
    }

    fn not_a_number(self, row: usize, text: &str, option: Key) -> Error {
        let strays = match self.rows {
            Rows::Nodes(network) => &network.node_strays,
            Rows::Edges(network) => &network.edge_strays,
        };
        let stray = strays.iter().find(|stray| *stray.attribute == *self.name);
        let text: String = stray.map_or(text, |stray| &stray.text).chars().take(40).collect();
        let remedy = if has_decimal_comma(&text) {
            phrase!["name a table's decimal mark with ", Key::Decimal]
        } else {
            phrase!["correct it, or give ", option, " another attribute or ''"]
        };
        let error =
            Error::new(phrase![format!("expected a number for {}, found {text:?}; ", self.name), remedy]);
        let error =
            error.at(stray.map_or_else(|| self.rows.place(row), |stray| format!("line {}", stray.line)));
        stray.iter().flat_map(|stray| &stray.file).fold(error, |error, file| error.in_file(file))
    }
}

fn has_decimal_comma(text: &str) -> bool {
    text.contains(',') && text.replace(['.', ','], "").parse::<i64>().is_ok()
}

pub fn missing(numbers: &[Option<f64>]) -> usize {
    numbers.iter().filter(|number| number.is_none()).count()
}

pub fn is_missing(value: &Value) -> bool {
    !value.is_number() && MISSING.iter().any(|word| display(value).trim().eq_ignore_ascii_case(word))
}

pub fn number(value: &Value) -> Option<f64> {
    let number = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok())?;
    number.is_finite().then_some(number)
}

/// A result of ours. Ten digits hide the last bits of the sums, and one that is no number is null.
pub fn rounded(number: f64) -> Value {
    match number.fract() == 0.0 && number.abs() < 1e15 {
        true => Value::from(number as i64),
        false => Value::from(format!("{number:.9e}").parse().unwrap_or(number)),
    }
}

/// A reader keeps `2.50` and `1e-05` as they are spelt. `007`, `+1` and very long whole numbers are codes.
pub fn is_spelt_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    let is_code = matches!(digits, [b'0', b'0'..=b'9', ..] | [b'+', ..])
        || (digits.len() > 15 && digits.iter().all(u8::is_ascii_digit));
    !is_code && text.parse().is_ok_and(f64::is_finite)
}
