//! Finds the attributes that hold times.

use serde_json::Value;

use super::Times;
use crate::{
    Attributes, Map, dates,
    network::{display, is_missing},
    query::{self, variable::position},
    sort::Sort,
};

/// The name that filters have for the time from a start to an end.
pub const ACTIVE: &str = "active";
/// A list of such times, each as `start..end`.
const SPELLS: &str = "spells";
/// The names of two columns differ by these words if they hold the starts and the ends of the same spans.
const STARTS_AND_ENDS: [[&str; 2]; 6] = [
    ["start", "end"],
    ["start", "stop"],
    ["begin", "end"],
    ["from", "to"],
    ["from", "until"],
    ["since", "until"],
];
const MOST_SOURCES: usize = 6;

/// Those of the edges first, and of each side any spans first.
pub fn all_times(map: &Map) -> impl Iterator<Item = &Times> + Clone {
    side(map, true).iter().chain(side(map, false))
}

pub fn spans_named<'a>(map: &'a Map, name: &str, is_of_links: bool) -> Option<&'a Times> {
    position(name, &[ACTIVE, "map_active"])?;
    side(map, is_of_links).first().filter(|times| times.has_spans && position(name, &[&times.name]).is_some())
}

fn side(map: &Map, is_of_links: bool) -> &[Times] {
    let known = if is_of_links { &map.indexes.edges.times } else { &map.indexes.times };
    known.get_or_init(|| {
        let (names, rows): (_, Vec<&Attributes>) = match is_of_links {
            true => (query::edge_names(map), map.network.edges.iter().map(|edge| &edge.attributes).collect()),
            false => {
                let places = 0..map.places.len() as u32;
                (map.network.node_attribute_names(), places.map(|place| map.attributes(place)).collect())
            }
        };
        let columns = Columns { map, is_of_links, names, rows };
        let mut moments =
            Vec::from_iter(columns.names.iter().filter_map(|name| columns.moments(name)).take(MOST_SOURCES));
        moments.stable_sort_by_key(|times| !times.are_dates);
        columns.spans(&moments).into_iter().chain(moments).filter(|times| times.bins.len() > 1).collect()
    })
}

struct Columns<'a> {
    map: &'a Map,
    is_of_links: bool,
    names: Vec<&'a str>,
    rows: Vec<&'a Attributes>,
}

impl Columns<'_> {
    /// Dates under any name, and under a name that says so Unix times, years, or the steps of a `timestamp`.
    fn moments(&self, name: &str) -> Option<Times> {
        let first = self.rows.iter().find_map(|row| given(row, name))?;
        (dates::names_a_time(name) || first.as_str().and_then(dates::start).is_some()).then_some(())?;
        let variable = query::variable_of(self.map, name, self.is_of_links).ok()?;
        let quantities = variable.quantities().ok()?;
        let are_years =
            dates::names_a_time(name) && dates::are_years(quantities.values.iter().flatten().copied());
        (quantities.are_dates || are_years || name.eq_ignore_ascii_case("timestamp")).then_some(())?;
        let rows = quantities.values.iter().map(|time| time.map(|time| [time; 2]));
        Times::new((name, self.is_of_links), quantities.are_dates, false, rows)
    }

    /// From spells, or from a start and an end. One that is missing leaves the span open on that side, as in GEXF.
    fn spans(&self, moments: &[Times]) -> Option<Times> {
        let named = |wanted: &str| position(wanted, &self.names).map(|at| self.names[at]);
        let partner = |start: &Times| {
            let (own, words) = (start.name.to_lowercase(), STARTS_AND_ENDS.iter());
            let mut ends =
                words.filter(|[word, _]| own.contains(word)).map(|[word, end]| own.replace(word, end));
            Some([named(&start.name), Some(ends.find_map(|end| named(&end))?)])
        };
        let ends = moments.iter().find_map(partner).unwrap_or(["start", "end"].map(named));
        let spells = named(SPELLS);
        spells.or(ends[0]).or(ends[1])?;

        let bounds = |row: &&Attributes| match spells.and_then(|name| given(row, name)) {
            Some(spells) => (display(spells).split([',', ';']))
                .map(|spell| <[&str; 2]>::from(spell.split_once("..").unwrap_or((spell, spell))))
                .map(|ends| ends.map(|end| end.trim().to_owned()))
                .collect(),
            None => vec![
                ends.map(|end| end.and_then(|name| given(row, name)).map(display).unwrap_or_default().into()),
            ],
        };
        let rows: Vec<Vec<[String; 2]>> = self.rows.iter().map(bounds).collect();
        let texts = rows.iter().flatten().flatten().filter(|text| !text.is_empty());
        let numbers: Option<Vec<f64>> = texts.map(|text| text.parse().ok()).collect();
        let clock = numbers
            .as_ref()
            .and_then(|numbers| dates::clock_of(ends[0].unwrap_or("start"), numbers.iter().copied()));
        let time = |text: &str, side: usize| match (text, &numbers) {
            ("", _) => Some([f64::NEG_INFINITY, f64::INFINITY][side]),
            (_, None) => Some(dates::period(text)?[side]),
            _ => text.parse().ok().map(|number| clock.map_or(number, |clock| clock(number))),
        };
        let spans = |row: &Vec<[String; 2]>| {
            let span = |[start, end]: &[String; 2]| {
                let (start, end) = time(start, 0).zip(time(end, 1))?;
                Some([start.min(end), end.max(start)])
            };
            let mut spans: Vec<_> = row.iter().map(span).collect::<Option<_>>()?;
            spans.stable_sort_by(|a, b| a[0].total_cmp(&b[0]));
            Some(spans)
        };
        let spans: Vec<_> = rows.iter().map(spans).collect::<Option<_>>()?;
        let name = if named(ACTIVE).is_some() { "map_active" } else { ACTIVE };
        Times::new((name, self.is_of_links), numbers.is_none() || clock.is_some(), true, spans.into_iter())
    }
}

fn given<'a>(row: &'a Attributes, name: &str) -> Option<&'a Value> {
    row.get(name).filter(|value| !is_missing(value))
}
