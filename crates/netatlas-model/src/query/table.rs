//! The chosen nodes as a sorted table, a page at a time.

use std::cmp::Ordering;

use serde::Serialize;
use serde_json::Value;

use super::{fold, variable::Field};
use crate::{
    Map, Note,
    network::{display, is_spelt_number, number},
    query,
    request::presentation::given,
    sort::Sort,
};

/// What a table is sorted by when nothing is named.
const USUAL_ORDER: Field = Field::Importance;

/// Some rows of the table.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TablePage<'a> {
    /// The first is the label. Measures go before other attributes.
    pub columns: Vec<String>,
    /// The index of the column that the rows are sorted by.
    pub sorted_by: Option<usize>,
    /// How many rows the whole table has.
    pub total: usize,
    /// Those that were asked for.
    pub rows: Vec<TableRow<'a>>,
}

/// One node of the table.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TableRow<'a> {
    /// The node's.
    pub id: &'a str,
    /// Its place, or one of its copies.
    pub place: u32,
    /// For each column a number, a text, a truth value or null.
    #[cfg_attr(feature = "typescript", tsify(type = "(number | string | boolean | undefined)[]"))]
    pub cells: Vec<Value>,
}

/// The chosen places, in the order that the presentation asks for. Those without a value come last.
pub fn ranked(map: &Map) -> &[u32] {
    map.indexes.rows.get_or_init(|| {
        let mut rows = query::chosen(map);
        let weight = |place: &u32| map.places[*place as usize].weight;
        let is_ascending = map.presentation.ascending;
        let turned = |order: Ordering| if is_ascending { order } else { order.reverse() };
        let Some(variable) =
            given(&map.presentation.rank_by).and_then(|name| query::variable(map, name).ok())
        else {
            rows.stable_sort_by(|a, b| turned(weight(a).total_cmp(&weight(b))));
            return rows;
        };
        let keys: Vec<Option<(f64, String)>> = match variable.quantities() {
            Ok(quantities) => {
                quantities.values.iter().map(|value| Some(((*value)?, String::new()))).collect()
            }
            Err(_) => variable.texts().map(|text| Some((0.0, fold(&text?)))).collect(),
        };
        rows.stable_sort_by(|a, b| {
            let order = match (&keys[*a as usize], &keys[*b as usize]) {
                (Some(a), Some(b)) => turned(a.partial_cmp(b).unwrap_or(Ordering::Equal)),
                (a, b) => a.is_none().cmp(&b.is_none()),
            };
            order.then(weight(b).total_cmp(&weight(a)))
        });
        rows
    })
}

/// At most `count` rows, from the one at `start`.
pub fn table(map: &Map, start: usize, count: usize) -> TablePage<'_> {
    let mut fields = query::fields(map);
    let label = map.report.roles.label.as_deref();
    let is_label = |field: &Field| *field == label.map_or(Field::Label, Field::Attribute);
    fields.retain(|(_, field)| !matches!(field, Field::Id | Field::Level | Field::Label) || is_label(field));
    // One that was taken of a larger network is only a column, with a note.
    let measures =
        map.report.notes.iter().filter_map(Note::measure).chain(map.options.measure.iter().copied());
    fields.stable_sort_by_key(|(name, field)| match field {
        _ if is_label(field) => 0,
        Field::Attribute(_) if measures.clone().any(|measure| measure.name() == *name) => 1,
        Field::Importance => 2,
        Field::Region => 3,
        Field::Attribute(_) => 4,
        _ => 5,
    });
    let sorted_by = match given(&map.presentation.rank_by) {
        Some(wanted) => {
            super::variable::position(wanted, &Vec::from_iter(fields.iter().map(|field| &*field.0)))
        }
        None => fields.iter().position(|field| field.1 == USUAL_ORDER),
    };
    let row = |&place: &u32| {
        let cells = fields.iter().map(|(_, field)| match is_label(field) {
            true => (*map.places[place as usize].label).into(),
            false => query::value(map, place, *field).map_or(Value::Null, |value| cell(&value)),
        });
        TableRow { id: map.original(place), place, cells: cells.collect() }
    };
    let rows = ranked(map).iter().skip(start).take(count).map(row).collect();
    let columns = fields.iter().map(|field| field.0.to_string()).collect();
    TablePage { columns, sorted_by, total: ranked(map).len(), rows }
}

/// A number that JavaScript can hold, a truth value or text.
pub(super) fn cell(value: &Value) -> Value {
    match value {
        Value::Bool(_) => value.clone(),
        Value::Number(whole)
            if whole.is_f64() || whole.as_i64().is_some_and(|whole| whole.unsigned_abs() < 1 << 53) =>
        {
            value.clone()
        }
        Value::String(text) if is_spelt_number(text) => number(value).into(),
        _ => display(value).into(),
    }
}
