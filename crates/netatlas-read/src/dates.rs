//! Dates as people write them become ISO dates, which mean the same everywhere, also in a part of the column.

use std::sync::Arc;

use netatlas_model::{
    Attributes, Key, Network, Note, dates,
    message::Literal,
    network::{display, is_missing, number, rounded},
};
use serde_json::Value;

use crate::DateOrder;

/// A column is found by its first value among so many rows.
const FIRST_ROWS: usize = 2000;
/// A year of two digits below this is of the 21st century, as in POSIX.
const PIVOT: u16 = 69;

#[rustfmt::skip]
const MONTHS: [&str; 12] = [
    "january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november", "december",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

pub fn rewrite(network: &mut Network, asked: Option<DateOrder>) {
    let Network { nodes, edges, notes, .. } = network;
    for name in candidates(nodes.iter().map(|node| &node.attributes)) {
        notes.extend(rewrite_column(
            &mut Vec::from_iter(nodes.iter_mut().map(|node| &mut node.attributes)),
            name,
            asked,
        ));
    }
    for name in candidates(edges.iter().map(|edge| &edge.attributes)) {
        notes.extend(rewrite_column(
            &mut Vec::from_iter(edges.iter_mut().map(|edge| &mut edge.attributes)),
            name,
            asked,
        ));
    }
}

/// Gives nodes the first and the mean time of the rows that name them. Each row has its nodes and its other cells.
pub fn add_first_and_mean(
    network: &mut Network,
    mut rows: Vec<(Vec<u32>, Attributes)>,
    asked: Option<DateOrder>,
) {
    for name in candidates(rows.iter().map(|row| &row.1)) {
        rewrite_column(&mut Vec::from_iter(rows.iter_mut().map(|row| &mut row.1)), name, asked);
    }
    let names = distinct_names(rows.iter().map(|row| &row.1), |_, _| true);
    let Some((name, (times, are_dates))) = names.iter().find_map(|name| Some((name, times_in(&rows, name)?)))
    else {
        return;
    };
    let mut sums = vec![(f64::INFINITY, 0.0, 0.0); network.nodes.len()];
    for ((nodes, _), time) in rows.iter().zip(times).filter_map(|(row, time)| Some((row, time?))) {
        for &node in nodes {
            let (first, sum, count) = &mut sums[node as usize];
            (*first, *sum, *count) = (time.min(*first), *sum + time, *count + 1.0);
        }
    }
    let names = ["first", "mean"].map(|word| Arc::<str>::from(format!("{word}_{name}")));
    for (node, (first, sum, count)) in network.nodes.iter_mut().zip(sums).filter(|(_, sums)| sums.2 > 0.0) {
        let values: [Value; 2] = match are_dates {
            true => {
                [first, (sum / count / dates::DAY).floor() * dates::DAY].map(|time| dates::text(time).into())
            }
            false => [first, (100.0 * sum / count).round() / 100.0].map(rounded),
        };
        names.iter().zip(values).for_each(|(name, value)| node.attributes.set(name.clone(), value));
    }
}

/// For each row, and whether they are dates rather than years.
fn times_in(rows: &[(Vec<u32>, Attributes)], name: &str) -> Option<(Vec<Option<f64>>, bool)> {
    let read = |one: &dyn Fn(&Value) -> Option<f64>| -> Option<Vec<Option<f64>>> {
        rows.iter().map(|row| given(&row.1, name).map_or(Some(None), |value| one(value).map(Some))).collect()
    };
    let Some(numbers) = read(&number) else {
        return Some((read(&|value| dates::start(&display(value)))?, true));
    };
    let all = numbers.iter().flatten().copied();
    match dates::clock_of(name, all.clone()) {
        Some(clock) => Some((read(&|value| number(value).map(clock))?, true)),
        None => (dates::names_a_time(name) && dates::are_years(all)).then_some((numbers, false)),
    }
}

fn candidates<'a>(rows: impl Iterator<Item = &'a Attributes>) -> Vec<Arc<str>> {
    let is_text =
        |name: &str| ["label", "name", "title", "id"].iter().any(|own| own.eq_ignore_ascii_case(name));
    distinct_names(rows, |name, value| !is_text(name) && LocalDate::of(value, name).is_some())
}

fn distinct_names<'a>(
    rows: impl Iterator<Item = &'a Attributes>,
    keeps: impl Fn(&str, &Value) -> bool,
) -> Vec<Arc<str>> {
    let mut seen = rustc_hash::FxHashSet::default();
    let values = rows
        .take(FIRST_ROWS)
        .flat_map(Attributes::iter)
        .filter(|(name, value)| !is_missing(value) && seen.insert(*name));
    values.filter(|(name, value)| keeps(name, value)).map(|(name, _)| name.into()).collect()
}

/// It leaves a column as it is unless all its values are dates in one order.
fn rewrite_column(rows: &mut [&mut Attributes], name: Arc<str>, asked: Option<DateOrder>) -> Option<Note> {
    let all: Vec<_> = rows
        .iter()
        .filter_map(|row| given(row, &name))
        .map(|value| LocalDate::of(value, &name))
        .collect::<Option<_>>()?;
    let misfit = |order| all.iter().find(|date| date.iso(order).is_none());
    let order = match [DateOrder::DayFirst, DateOrder::MonthFirst].map(misfit) {
        [None, None] => asked.or(all.iter().all(LocalDate::is_plain).then_some(DateOrder::DayFirst)),
        [None, Some(_)] => Some(DateOrder::DayFirst),
        [Some(_), None] => Some(DateOrder::MonthFirst),
        [Some(a), Some(b)] => {
            let odd = if a.text == b.text {
                format!("{:?}", a.text)
            } else {
                format!("both {:?} and {:?}", a.text, b.text)
            };
            return Some(Note::new(format!(
                "{name:?} is kept as text: no order of day and month makes dates of {odd}"
            )));
        }
    };
    let Some(order) = order else {
        let example = all.iter().find(|date| !date.is_plain())?.text;
        let choices =
            ["day-first", "month-first"].map(|order| Key::Dates.set_to(Literal::Choice(order.into())));
        let text = format!(
            "{name:?} is kept as text until you say whether its dates, such as {example:?}, have the day or the month first"
        );
        return Some(Note::guess(text, choices));
    };
    let example = all.iter().find(|date| !date.is_plain()).or(all.first())?;
    let note = Note::new(format!("{name:?} is read as dates: {:?} is {}", example.text, example.iso(order)?));
    // The edges of one row share their attributes, and go on doing so.
    let mut last = None::<(Attributes, Attributes)>;
    for row in rows.iter_mut().map(|row| &mut **row) {
        if let Some((_, after)) = last.as_ref().filter(|(before, _)| before == row) {
            row.clone_from(after);
        } else if let Some(iso) = given(row, &name).and_then(|value| LocalDate::of(value, &name)?.iso(order))
        {
            let before = row.clone();
            row.set(name.clone(), iso.into());
            last = Some((before, row.clone()));
        }
    }
    Some(note)
}

fn given<'a>(row: &'a Attributes, name: &str) -> Option<&'a Value> {
    row.get(name).filter(|value| !is_missing(value))
}

/// Such as `1/13/2014 3:45 PM`, `13.01.2014` or `Mon, 13 Jan 2014 15:45:00 -0700`.
struct LocalDate<'a> {
    text: &'a str,
    /// The day and the month, in either order unless the month has a name.
    parts: [u16; 2],
    has_name: bool,
    year: u16,
    clock: &'a str,
}

impl<'a> LocalDate<'a> {
    /// With a year of two digits it could be a version, unless the column's name speaks of time.
    fn of(value: &'a Value, name: &str) -> Option<Self> {
        const MARKS: [char; 5] = ['/', '.', '-', ' ', ','];
        let text = value.as_str()?.trim();
        let is_weekday = |word: &str| named(word, &WEEKDAYS).is_some();
        let mut rest =
            text.split_once(',').filter(|(word, _)| is_weekday(word)).map_or(text, |(_, rest)| rest);
        let [a, b, year] = [(); 3].map(|()| {
            let word = rest.trim_start_matches(MARKS);
            let (word, after) = word.split_at(word.find(MARKS).unwrap_or(word.len()));
            rest = after;
            word
        });
        let year = match (year.len(), year.parse().ok()?) {
            (4, year) => year,
            (2, year) if dates::names_a_time(name) => year + if year < PIVOT { 2000 } else { 1900 },
            _ => return None,
        };
        let number = |part: &str| part.parse().ok().filter(|_| part.len() <= 2);
        let (parts, has_name) = match [a, b].map(|part| named(part, &MONTHS)) {
            [Some(month), _] => ([month, number(b)?], true),
            [_, Some(month)] => ([month, number(a)?], true),
            _ => ([number(a)?, number(b).filter(|_| !text.starts_with(&format!("{a} ")))?], false),
        };
        Some(Self { text, parts, has_name, year, clock: rest.trim_start_matches([' ', ',']) })
    }

    /// Whether it is the same in both orders.
    fn is_plain(&self) -> bool {
        self.has_name || self.parts[0] == self.parts[1]
    }

    /// There is none unless the calendar has it.
    fn iso(&self, order: DateOrder) -> Option<String> {
        let is_month_first = self.has_name || order == DateOrder::MonthFirst;
        let [month, day] = if is_month_first { self.parts } else { [self.parts[1], self.parts[0]] };
        let mut iso = format!("{:04}-{month:02}-{day:02}", self.year);
        if !self.clock.is_empty() {
            let upper = self.clock.to_uppercase();
            let half = ["AM", "PM"]
                .iter()
                .zip([0, 12])
                .find_map(|(mark, hours)| Some((upper.strip_suffix(mark)?, hours)));
            let (hour, rest) = half.map_or(&*upper, |half| half.0).trim_end().split_once(':')?;
            let hour: u8 = hour.parse().ok()?;
            iso += &format!(" {:02}:{rest}", half.map_or(hour, |(_, hours)| hour % 12 + hours));
        }
        dates::start(&iso).map(|_| iso)
    }
}

/// Its number from 1, if the word is one of the names, or at least three of its first letters.
fn named(word: &str, names: &[&str]) -> Option<u16> {
    let is_start = |name: &&str| {
        word.len() >= 3 && name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    names.iter().position(is_start).map(|index| index as u16 + 1)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::{
        ReadOptions, Shape, read_with,
        tests::{node_attributes, notes},
    };

    fn column(name: &str, cells: &[&str], dates: Option<DateOrder>) -> (Vec<String>, Vec<String>) {
        let rows =
            String::from_iter(cells.iter().enumerate().map(|(row, cell)| format!("a,b{row},{cell}\n")));
        let options = ReadOptions { dates, directed: Some(true), ..ReadOptions::default() };
        let network =
            read_with(&[("log.csv", format!("source,target,{name}\n{rows}").as_bytes())], &options).unwrap();
        (
            network.edges.iter().map(|edge| edge.attributes.text(name).unwrap_or_default().into()).collect(),
            notes(&network),
        )
    }

    #[test]
    fn the_whole_column_settles_day_and_month() {
        let read = |cells: &[&str]| column("sent", cells, None).0;
        assert_eq!(read(&["1/2/2014", "", "1/13/2014"]), ["2014-01-02", "", "2014-01-13"]);
        assert_eq!(read(&["01.02.2014", "13.01.2014 08:15"]), ["2014-02-01", "2014-01-13 08:15"]);
        assert_eq!(
            read(&["1/13/14 12:05 AM", "1/13/99 3:45:10 pm"]),
            ["2014-01-13 00:05", "1999-01-13 15:45:10"]
        );
        assert_eq!(
            read(&["2-Jan-14", "\"March 4, 2014\"", "\"Mon, 5 May 2014 16:39:00 -0700\""]),
            ["2014-01-02", "2014-03-04", "2014-05-05 16:39:00 -0700"]
        );
        assert_eq!(column("sent", &["1/2/2014", "1/13/2014"], Some(DateOrder::DayFirst)).0[0], "2014-01-02");
    }

    #[test]
    fn an_open_order_is_asked_for_and_never_guessed() {
        let (cells, notes) = column("sent", &["1/2/2014", "1/3/2014"], None);
        assert_eq!(cells, ["1/2/2014", "1/3/2014"]);
        assert!(notes[0].contains("\"1/2/2014\"") && notes[0].contains("--dates day-first"), "{notes:?}");
        assert_eq!(column("sent", &["1/2/2014"], Some(DateOrder::DayFirst)).0, ["2014-02-01"]);
    }

    #[test]
    fn what_is_no_column_of_dates_stays_as_it_is() {
        for (name, cells) in [
            ("version", ["1.13.14", "2.1.15"]),
            ("sent", ["1/13/2014", "soon"]),
            ("sent", ["1/13/2014", "13/1/2014"]),
        ] {
            assert_eq!(column(name, &cells, None).0, cells);
        }
        assert!(
            column("sent", &["1/13/2014", "13/1/2014"], None).1[0]
                .contains("both \"1/13/2014\" and \"13/1/2014\"")
        );
    }

    #[test]
    fn keywords_get_the_first_and_the_mean_year_of_their_rows() {
        let options = ReadOptions {
            shape: Some(Shape::Groups),
            source: Some("keywords".into()),
            ..ReadOptions::default()
        };
        let papers = "keywords,year\nmaps;graphs;trees,2000\nmaps,2010\ngraphs;maps,2003\ntrees,\n";
        let years = [(2000, json!(2004.33)), (2000, json!(2001.5)), (2000, json!(2000))];
        assert_eq!(
            node_attributes(&read_with(&[("papers.csv", papers.as_bytes())], &options).unwrap()),
            json!(years.map(|(first, mean)| json!({"first_year": first, "mean_year": mean})))
        );
    }
}
