//! One attribute across all places or all edges, as numbers, dates or categories.

use std::borrow::Cow;

use serde_json::Value;

use super::{
    Categories,
    edge_index::{Readings, edge_columns},
};
use crate::{
    Error, Map, NodeMeasure, Result, dates,
    memo::Memo,
    network::{Edge, display, is_missing, number},
    sort::Sort,
    text,
};

/// What an edge has even without an attribute: the strength of its link.
pub const STRENGTH: &str = "strength";
/// What an edge has, and a place too, on a map that is an update of another.
pub const CHANGE: &str = "change";

/// Whole numbers under a name that ends in one of these stand for categories.
#[rustfmt::skip]
const CLASS_WORDS: [&str; 19] = [
    "category", "class", "cluster", "code", "community", "component", "fips", "group", "id", "kind", "leiden", "louvain",
    "membership", "module", "partition", "postcode", "type", "zip", "zipcode",
];

/// What a name can stand for at a place.
#[derive(Clone, Copy, PartialEq)]
pub enum Field<'a> {
    Attribute(&'a str),
    Id,
    Label,
    Importance,
    Level,
    Region,
    Province,
    Change,
    CountryChange,
    FormerCountry,
}

/// The names under which a map may have more to say of its places than their attributes do.
pub const OWN_FIELDS: [(&str, Field); 11] = [
    ("label", Field::Label),
    ("id", Field::Id),
    ("country", Field::Region),
    ("district", Field::Region),
    ("cluster", Field::Region),
    ("province", Field::Province),
    ("importance", Field::Importance),
    ("level", Field::Level),
    (CHANGE, Field::Change),
    ("country_change", Field::CountryChange),
    ("former_country", Field::FormerCountry),
];

pub struct Variable<'a> {
    pub name: String,
    /// Whether it is the map's own `change`, which has its own colours, and may lack any of its values.
    pub is_change: bool,
    /// For each place, or for each edge of the network.
    values: Memo<Vec<Option<Cow<'a, Value>>>>,
    /// An attribute of the edges is only gone through if what is known of it does not suffice.
    column: Option<(&'a [Edge], &'a Readings)>,
    readings: Readings,
}

#[derive(Clone)]
pub struct Quantities {
    pub values: Vec<Option<f64>>,
    pub are_dates: bool,
}

/// By their names: the map's own, and then the attributes.
pub fn fields(map: &Map) -> Vec<(Cow<'_, str>, Field<'_>)> {
    let attributes = map.network.node_attribute_names();
    let applies = |(name, field): &(&str, Field)| match field {
        Field::Region => *name == map.region_noun() && map.has_regions(),
        Field::Province => !map.provinces.is_empty(),
        Field::Level => map.options.layout == crate::Layout::Atlas,
        Field::Change | Field::CountryChange => map.changes.is_some(),
        Field::FormerCountry => {
            map.changes().is_some_and(|changes| !changes.are_to_come && !changes.former_countries.is_empty())
        }
        _ => true,
    };
    let own = OWN_FIELDS.into_iter().filter(applies).map(|(name, field)| {
        let is_taken = attributes.iter().any(|own| own.eq_ignore_ascii_case(name));
        (if is_taken { format!("map_{name}").into() } else { name.into() }, field)
    });
    own.chain(attributes.iter().map(|&name| (name.into(), Field::Attribute(name)))).collect()
}

/// The names that tell places apart by more than their labels, each with whether its first value is a number or a date.
pub fn variables(map: &Map) -> Vec<(String, bool)> {
    let label = map.report.roles.label.as_deref().map_or(Field::Label, Field::Attribute);
    let telling =
        fields(map).into_iter().filter(|(_, field)| ![Field::Id, Field::Label, label].contains(field));
    let kind = |(name, field): (Cow<str>, Field)| {
        let first = (0..map.places.len() as u32).find_map(|place| value(map, place, field));
        let is_quantity = first.is_some_and(|first| {
            let is_code = is_spelt_code(&first) || is_class_number(&name, &first);
            !is_code && (number(&first).is_some() || dates::period(&display(&first)).is_some())
        });
        (name.into_owned(), is_quantity)
    };
    let (attributes, own): (Vec<_>, Vec<_>) =
        telling.partition(|(_, field)| matches!(field, Field::Attribute(_)));
    attributes.into_iter().chain(own).map(kind).collect()
}

pub fn value<'a>(map: &'a Map, place: u32, field: Field) -> Option<Cow<'a, Value>> {
    let own = &map.places[place as usize];
    Some(Cow::Owned(match field {
        Field::Attribute(name) => {
            return map.attributes(place).get(name).filter(|value| !is_missing(value)).map(Cow::Borrowed);
        }
        Field::Id => map.original(place).into(),
        Field::Label => (*own.label).into(),
        Field::Importance => own.weight.into(),
        Field::Level => own.level.into(),
        Field::Region => (*map.regions[own.region as usize].label).into(),
        Field::Province => (*map.area(own.province?).label).into(),
        Field::Change => map.changes()?.of_node(map.original(place)).into(),
        Field::CountryChange => map.changes()?.of_country(&map.regions[own.region as usize].id).into(),
        Field::FormerCountry => (**map.changes()?.former_countries.get(map.original(place))?).into(),
    }))
}

pub fn variable<'a>(map: &'a Map, name: &str) -> Result<Variable<'a>> {
    let fields = fields(map);
    let (name, field) = &fields[node_attribute(name, &Vec::from_iter(fields.iter().map(|field| &*field.0)))?];
    let values = (0..map.places.len() as u32).map(|place| value(map, place, *field));
    Ok(Variable { is_change: *field == Field::Change, ..Variable::new(name, values) })
}

pub fn edge_variable<'a>(map: &'a Map, name: &str) -> Result<Variable<'a>> {
    let mut names = super::edge_names(map);
    let own = names.len();
    names.push(STRENGTH);
    names.extend(
        map.changes().map(|_| if position(CHANGE, &names).is_some() { "map_change" } else { CHANGE }),
    );
    let index = position(name, &names).ok_or_else(|| unknown("edge", name, &names))?;
    if let Some(changes) = map.changes().filter(|_| index > own) {
        let values = changes.of_edges(&map.network).into_iter().map(|change| Some(Cow::Owned(change.into())));
        return Ok(Variable { is_change: true, ..Variable::new(names[index], values) });
    }
    if index == own {
        return super::edges::link_strengths(map);
    }
    let column = Some((&map.network.edges[..], &edge_columns(map)[index].readings));
    Ok(Variable { column, values: Memo::default(), ..Variable::new(names[index], std::iter::empty()) })
}

/// The name as the network spells it, and for each edge its number, or else the greater one of its ends.
pub fn edge_numbers(map: &Map, name: &str) -> Result<(String, Quantities)> {
    let on_edges = edge_variable(map, name);
    let (Err(_), Ok(on_nodes)) = (&on_edges, variable(map, name)) else {
        return on_edges.and_then(|variable| Ok((variable.name.clone(), variable.quantities()?.clone())));
    };
    let of_places = on_nodes.quantities()?;
    let greater = |edge| {
        let link = &map.links[map.link_of(edge)?];
        let values = [link.source, link.target].into_iter().filter_map(|end| of_places.values[end as usize]);
        values.max_by(|a, b| a.abs().total_cmp(&b.abs()))
    };
    let values = map.network.edges.iter().map(greater).collect();
    Ok((on_nodes.name.clone(), Quantities { values, are_dates: of_places.are_dates }))
}

/// Which of the `names` is meant. The error also offers the measures.
pub fn node_attribute(wanted: &str, names: &[&str]) -> Result<usize> {
    position(wanted, names).ok_or_else(|| {
        let measures = NodeMeasure::ALL.map(NodeMeasure::name);
        let lacking = measures.iter().map(String::as_str).filter(|measure| !names.contains(measure));
        unknown("node", wanted, &Vec::from_iter(names.iter().copied().chain(lacking)))
    })
}

/// Exactly, or else in any letter case.
pub fn position(wanted: &str, names: &[&str]) -> Option<usize> {
    let loosely = || names.iter().position(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
    names.iter().position(|name| *name == wanted).or_else(loosely)
}

pub fn unknown(noun: &str, wanted: &str, names: &[&str]) -> Error {
    Error::new(format!("no {noun} has the attribute {wanted:?}; {}", offer(wanted, names)))
}

/// The names that are nearest to one that does not exist, or else the first of them.
pub fn offer(wanted: &str, names: &[&str]) -> String {
    const LEAST_LIKENESS: f64 = 0.78;
    const MOST_LISTED: usize = 12;
    let likeness = |name: &str| strsim::jaro_winkler(&name.to_lowercase(), &wanted.to_lowercase());
    let mut near: Vec<_> =
        names.iter().map(|&name| (likeness(name), name)).filter(|near| near.0 >= LEAST_LIKENESS).collect();
    near.stable_sort_by(|a, b| b.0.total_cmp(&a.0));
    let quoted = |name: &str| format!("{:?}", text::shortened(name, 40));
    if near.is_empty() {
        let listed = Vec::from_iter(names.iter().take(MOST_LISTED).map(|name| quoted(name))).join(", ");
        return format!("there are {listed}{}", if names.len() > MOST_LISTED { " and more" } else { "" });
    }
    format!("did you mean {}?", Vec::from_iter(near.iter().take(3).map(|near| quoted(near.1))).join(" or "))
}

/// As `01000` is, whose digits say more than its number.
pub fn is_spelt_code(value: &Value) -> bool {
    value.as_str().is_some_and(|text| {
        matches!(text.trim().as_bytes(), [b'0', b'0'..=b'9', ..]) && number(value).is_some()
    })
}

/// As 3 is under `modularity_class` or `zipCode`.
pub fn is_class_number(name: &str, value: &Value) -> bool {
    let ends_in = |word: &&str| {
        let Some((before, last)) = name.split_at_checked(name.len().wrapping_sub(word.len())) else {
            return false;
        };
        let is_apart = !before.ends_with(char::is_alphabetic)
            || (last.starts_with(char::is_uppercase) && before.ends_with(char::is_lowercase));
        is_apart && last.eq_ignore_ascii_case(word)
    };
    number(value).is_some_and(|number| number.fract() == 0.0) && CLASS_WORDS.iter().any(ends_in)
}

impl<'a> Variable<'a> {
    fn new(name: &str, values: impl Iterator<Item = Option<Cow<'a, Value>>>) -> Self {
        let known = Memo::default();
        known.get_or_init(|| values.collect());
        Self {
            name: name.to_owned(),
            is_change: false,
            values: known,
            column: None,
            readings: Readings::default(),
        }
    }

    pub fn of_numbers(name: &str, numbers: impl Iterator<Item = Option<f64>>) -> Self {
        Self::new(name, numbers.map(|number| Some(Cow::Owned(number?.into()))))
    }

    fn values(&self) -> &[Option<Cow<'a, Value>>] {
        let value = |edge: &'a Edge| edge.attributes.get(&self.name).filter(|value| !is_missing(value));
        let edges = self.column.map_or(&[][..], |(edges, _)| edges);
        self.values.get_or_init(|| edges.iter().map(|edge| value(edge).map(Cow::Borrowed)).collect())
    }

    fn readings(&self) -> &Readings {
        self.column.map_or(&self.readings, |(_, known)| known)
    }

    pub fn has_spelt_codes(&self) -> bool {
        *self
            .readings()
            .has_spelt_codes
            .get_or_init(|| self.values().iter().flatten().any(|value| is_spelt_code(value)))
    }

    /// Its numbers or dates, unless they are codes or class numbers, which are categories.
    pub fn amounts(&self) -> Option<&Quantities> {
        let are_classes = || self.values().iter().flatten().all(|value| is_class_number(&self.name, value));
        (!self.readings().are_classes.get_or_init(are_classes) && !self.has_spelt_codes())
            .then(|| self.quantities().ok())?
    }

    pub fn text(&self, row: usize) -> Option<Cow<'_, str>> {
        self.values()[row].as_deref().map(display)
    }

    pub fn texts(&self) -> impl Iterator<Item = Option<Cow<'_, str>>> {
        self.values().iter().map(|value| value.as_deref().map(display))
    }

    /// An error unless all values are numbers, or all are dates. Numbers that count time are dates.
    pub fn quantities(&self) -> Result<&Quantities> {
        let as_dates = || {
            let numbers = &self.numbers()?.values;
            let clock = dates::clock_of(&self.name, numbers.iter().flatten().copied())?;
            let values = numbers.iter().map(|number| number.map(clock)).collect();
            Some(Quantities { values, are_dates: true })
        };
        self.readings().counted_times.get_or_init(as_dates).as_ref().map_or_else(|| self.as_spelt(), Ok)
    }

    pub fn numbers(&self) -> Option<&Quantities> {
        self.as_spelt().ok().filter(|quantities| !quantities.are_dates)
    }

    fn as_spelt(&self) -> Result<&Quantities> {
        self.readings().quantities.get_or_init(|| self.parsed()).as_ref().map_err(Error::clone)
    }

    fn parsed(&self) -> Result<Quantities> {
        let read = |are_dates: bool| {
            let one = |value: &Value| match are_dates {
                true => dates::start(&display(value)),
                false => number(value),
            };
            let values = self
                .values()
                .iter()
                .enumerate()
                .map(|(row, value)| value.as_deref().map(|value| one(value).ok_or(row)).transpose());
            values.collect::<Result<_, _>>().map(|values| Quantities { values, are_dates })
        };
        read(false).or_else(|no_number| {
            read(true).map_err(|no_date: usize| {
                let stray = self.values()[no_date.max(no_number)].as_deref().map(display).unwrap_or_default();
                let (name, stray) = (&self.name, text::shortened(&stray, 40));
                Error::new(format!(
                    "{name:?} must hold numbers, or dates such as 2014-06-30, and has {stray:?}"
                ))
            })
        })
    }

    pub fn categories(&self) -> &Categories {
        self.readings().categories.get_or_init(|| Categories::of(self.values()))
    }
}

impl Quantities {
    /// Without the missing ones.
    pub fn sorted(&self) -> Vec<f64> {
        let mut sorted = Vec::from_iter(self.values.iter().flatten().copied());
        sorted.sort_unstable_by(f64::total_cmp);
        sorted
    }

    /// As a filter reads it back.
    pub fn exact(&self, value: f64) -> String {
        match value.abs() {
            _ if self.are_dates => dates::text(value),
            0.0 | 1e-6..1e15 => value.to_string(),
            _ => format!("{value:e}"),
        }
    }

    /// A fraction gets four significant digits, or as many as its whole part has.
    pub fn brief(&self, value: f64) -> String {
        self.exact(match value.abs() {
            _ if self.are_dates => value,
            1e3..1e15 => value.round(),
            _ => format!("{value:.3e}").parse().unwrap_or(value),
        })
    }
}
