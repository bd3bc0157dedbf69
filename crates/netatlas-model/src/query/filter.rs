//! A filter as text, such as `age > 40`, `year = 1990..1999`, `kind != ship | boat` or `name ~ port`.

use super::{
    Quantities, Variable, fold, time,
    variable::{offer, position},
};
use crate::{
    Error, Map, Result, dates,
    map::changes::{CHANGED_COUNTRY, GONE, GREW, NEW, SAME, SHRANK},
    query,
};

/// The value that stands for none.
pub const MISSING: &str = r#""""#;

/// From here on, an `f64` stands for several whole numbers.
const LEAST_ROUNDED: f64 = (1_u64 << 53) as f64;

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Is,
    IsNot,
    Below,
    AtMost,
    Above,
    AtLeast,
    Contains,
}

/// The longer signs first.
const SIGNS: [(&str, Operator); 8] = [
    ("==", Operator::Is),
    ("!=", Operator::IsNot),
    ("<=", Operator::AtMost),
    (">=", Operator::AtLeast),
    ("=", Operator::Is),
    ("<", Operator::Below),
    (">", Operator::Above),
    ("~", Operator::Contains),
];
const SIGN_LETTERS: [char; 5] = ['=', '!', '<', '>', '~'];

pub struct Filter {
    pub name: String,
    pub operator: Operator,
    /// Any one of them will do.
    pub values: Vec<String>,
}

/// A name or a value, in quotes if a filter needs those.
pub fn quoted(text: &str) -> String {
    let is_plain = !text.is_empty()
        && text.trim() == text
        && !text.contains(SIGN_LETTERS)
        && !text.contains(['|', '"'])
        && !text.starts_with('\'');
    if is_plain { text.to_owned() } else { format!("\"{}\"", text.replace('"', "\"\"")) }
}

/// The text in quotes, or else that up to one of the `ends`, and what follows. A doubled quote stands for one.
fn word<'a>(text: &'a str, ends: &[char]) -> Option<(String, &'a str)> {
    let text = text.trim_start();
    let Some(quote) = text.chars().next().filter(|letter| ['"', '\''].contains(letter)) else {
        let (word, rest) = text.split_at(text.find(ends).unwrap_or(text.len()));
        return (!word.is_empty()).then(|| (word.trim_end().to_owned(), rest));
    };
    let (mut parts, mut rest) = (Vec::new(), text);
    while let Some(inside) = rest.strip_prefix(quote) {
        let (part, after) = inside.split_once(quote)?;
        parts.push(part);
        rest = after;
    }
    Some((parts.join(&quote.to_string()), rest.trim_start()))
}

impl Filter {
    pub fn parse(text: &str) -> Result<Self> {
        let parse = || {
            let (name, rest) = word(text, &SIGN_LETTERS)?;
            let (mut rest, operator) =
                SIGNS.iter().find_map(|&(sign, operator)| Some((rest.strip_prefix(sign)?, operator)))?;
            (!rest.starts_with(SIGN_LETTERS)).then_some(())?;
            let mut values = Vec::new();
            loop {
                let (value, after) = word(rest, &['|'])?;
                values.push(value);
                if after.is_empty() {
                    return Some(Self { name, operator, values });
                }
                rest = after.strip_prefix('|')?;
            }
        };
        parse().ok_or_else(|| {
            Error::new("expected a name, one of = != < <= > >= ~ and a value, as in: age > 40")
        })
    }

    /// For each place, or for each edge. One that lasts from a start to an end matches if any moment of that does.
    pub fn rows(&self, map: &Map, is_of_links: bool) -> Result<Vec<bool>> {
        let Some(times) = time::spans_named(map, &self.name, is_of_links) else {
            return self.matches(&query::variable_of(map, &self.name, is_of_links)?);
        };
        let ranges = self.ranges(times.are_dates)?;
        let is_met = |row| ranges.iter().any(|&range| times.meets(row, range));
        Ok((0..times.len()).map(|row| is_met(row) != (self.operator == Operator::IsNot)).collect())
    }

    /// For each row. One without a value matches only `= ""`, and `!=` anything else.
    pub fn matches(&self, variable: &Variable) -> Result<Vec<bool>> {
        let takes_missing = self.values.iter().any(String::is_empty);
        let found: Vec<bool> = if self.operator == Operator::Contains {
            let parts = Vec::from_iter(self.values.iter().map(|part| fold(part)));
            let has = |text: String| parts.iter().any(|part| text.contains(part));
            variable.texts().map(|text| text.is_some_and(|text| has(fold(&text)))).collect()
        } else if let Some(quantities) = self.quantities(variable)? {
            let ranges = self.ranges(quantities.are_dates)?;
            let has = |value: f64| ranges.iter().any(|&[least, most]| (least..=most).contains(&value));
            let is_long = |value: &f64| !quantities.are_dates && value.abs() >= LEAST_ROUNDED;
            let exactly = |row: usize| self.takes_whole(variable.text(row)?.trim().parse().ok()?);
            let matches = |(row, value): (usize, &Option<f64>)| {
                let exact = value.filter(is_long).and_then(|_| exactly(row));
                exact.unwrap_or_else(|| value.map_or(takes_missing, has))
            };
            match ranges[..] {
                // A timeline asks this of a million edges several times a second.
                [[least, most]] if quantities.are_dates => quantities
                    .values
                    .iter()
                    .map(|value| value.map_or(takes_missing, |value| (least <= value) & (value <= most)))
                    .collect(),
                _ => quantities.values.iter().enumerate().map(matches).collect(),
            }
        } else {
            let categories = variable.categories();
            let names = Vec::from_iter(categories.names.iter().map(|name| &*name.0));
            let wanted = Vec::from_iter(self.values.iter().filter_map(|value| position(value, &names)));
            categories.matching(|whole, own| {
                let has = own.iter().any(|&category| wanted.contains(&(category as usize)));
                whole.map_or(takes_missing, |whole| has || self.values.iter().any(|value| value == whole))
            })
        };
        Ok(found.into_iter().map(|is_found| is_found != (self.operator == Operator::IsNot)).collect())
    }

    /// The variable's, unless this filter compares text. Codes such as `01000` are numbers only in a range.
    fn quantities<'a>(&self, variable: &'a Variable) -> Result<Option<&'a Quantities>> {
        if let Some(numbers) =
            variable.numbers().filter(|_| self.ranges(true).is_err() && self.ranges(false).is_ok())
        {
            // Unix times can also be asked for as the numbers that they are.
            if variable.quantities()?.are_dates {
                return Ok(Some(numbers));
            }
        }
        if !matches!(self.operator, Operator::Is | Operator::IsNot) {
            return variable.quantities().map(Some);
        }
        let is_text = variable.has_spelt_codes() && !self.values.iter().any(|value| value.contains(".."));
        Ok(if is_text { None } else { variable.quantities().ok() })
    }

    /// Compares without rounding, if all its own values are whole numbers too.
    fn takes_whole(&self, number: i128) -> Option<bool> {
        let takes = |value: &String| {
            let (from, to) = value.split_once("..").unwrap_or((value, value));
            let bound =
                |text: &str, open| if text.trim().is_empty() { Some(open) } else { text.trim().parse().ok() };
            let (least, most) = bound(from, i128::MIN).zip(bound(to, i128::MAX))?;
            Some(match self.operator {
                Operator::Below => number < least,
                Operator::AtMost => number <= most,
                Operator::Above => number > most,
                Operator::AtLeast => number >= least,
                _ => (least..=most).contains(&number),
            })
        };
        self.values
            .iter()
            .filter(|value| !value.is_empty())
            .try_fold(false, |any, value| Some(takes(value)? || any))
    }

    /// What the values and the operator take in, with both ends. A date takes in the whole of its year, month or day.
    pub fn ranges(&self, are_dates: bool) -> Result<Vec<[f64; 2]>> {
        const ALL: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];
        let range = |value: &String| {
            let extent = |text: &str| match text.trim() {
                "" => Some(ALL),
                text if are_dates => dates::period(text),
                text => text.parse().ok().filter(|number: &f64| number.is_finite()).map(|number| [number; 2]),
            };
            let (from, to) = value.split_once("..").unwrap_or((value, value));
            let Some(([least, _], [_, most])) = extent(from).zip(extent(to)) else {
                let kind = if are_dates { "a date such as 2014 or 2014-06-30" } else { "a number" };
                let advice =
                    if value.contains(SIGN_LETTERS) { "; make a filter of each condition" } else { "" };
                return Err(Error::new(format!("expected {kind}, found {value:?}{advice}")));
            };
            match self.operator {
                _ if least > most => Err(Error::new(format!("the range {value:?} ends before it starts"))),
                Operator::Below => Ok([ALL[0], least.next_down()]),
                Operator::AtMost => Ok([ALL[0], most]),
                Operator::Above => Ok([most.next_up(), ALL[1]]),
                Operator::AtLeast => Ok([least, ALL[1]]),
                _ => Ok([least, most]),
            }
        };
        self.values.iter().filter(|value| !value.is_empty()).map(range).collect()
    }

    /// A category that nothing has is most likely misspelt.
    pub fn check_categories(&self, variable: &Variable) -> Result<()> {
        if !matches!(self.operator, Operator::Is | Operator::IsNot) || self.quantities(variable)?.is_some() {
            return Ok(());
        }
        let categories = variable.categories();
        let names = match variable.is_change {
            true => vec![NEW, GONE, CHANGED_COUNTRY, GREW, SHRANK, SAME],
            false => Vec::from_iter(categories.names.iter().map(|name| &*name.0)),
        };
        let is_known = |value: &&String| {
            value.is_empty()
                || position(value, &names).is_some()
                || variable.texts().flatten().any(|text| text == **value)
        };
        self.values.iter().find(|value| !is_known(value)).map_or(Ok(()), |value| {
            Err(Error::new(format!("{:?} is never {value:?}; {}", variable.name, offer(value, &names))))
        })
    }
}

/// The values that some filters ask an attribute to have.
pub fn values_wanted(filters: &[String], name: &str) -> Vec<String> {
    let filters = filters.iter().filter_map(|text| Filter::parse(text).ok());
    let own =
        filters.filter(|filter| filter.operator == Operator::Is && position(&filter.name, &[name]).is_some());
    own.flat_map(|filter| filter.values).collect()
}

/// The rows that match `so_far`, or else all, and that also match now.
pub fn narrowed(so_far: Option<Vec<bool>>, mut now: Vec<bool>) -> Option<Vec<bool>> {
    now.iter_mut().zip(so_far.unwrap_or_default()).for_each(|(matches, others)| *matches &= others);
    Some(now)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_and_value_read_back_once_quoted() {
        let mut rng = fastrand::Rng::with_seed(1);
        let letters = ['a', ' ', '"', '\'', '|', '=', '<', '!', '~', 'é', '\\'];
        let mut text = || String::from_iter((0..rng.usize(..5)).filter_map(|_| rng.choice(letters)));
        for _ in 0..5000 {
            let texts = [text(), text(), text()];
            let [name, first, second] = texts.each_ref().map(|text| quoted(text));
            let filter = Filter::parse(&format!("{name} != {first} | {second}")).unwrap();
            assert_eq!([&[filter.name][..], &filter.values].concat(), texts);
        }
    }
}
