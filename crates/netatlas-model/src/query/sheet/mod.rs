//! The tables of a map: of its nodes, links, edges, countries and flows. All are of the chosen places.

mod countries;
mod links;

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{fold, variable::position};
use crate::{Error, Key, Map, Result, network::display, query, request::presentation::given, sort::Sort};

/// What the rows of a table are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Rows {
    /// A node each.
    #[default]
    Nodes,
    /// All edges from one node to another, summed up.
    Links,
    /// An edge each, as the file has them.
    Edges,
    /// A country, district or cluster each.
    Countries,
    /// All links from one country to another, summed up.
    Flows,
}

/// Which table, and in which order.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
pub struct Listing {
    pub rows: Rows,
    /// A column, and whether the least comes first. Nodes, and by default all rows, go by the presentation's `rank_by`.
    pub order: Option<(String, bool)>,
    /// The ids of two nodes, to list only the edges between them.
    pub between: Option<[String; 2]>,
}

/// Some rows of a table.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Sheet<'a> {
    /// Their names.
    pub columns: Vec<String>,
    /// The indexes of those that hold shares, in which 1 is 100 %.
    pub shares: Vec<usize>,
    /// The index of the column that the rows are sorted by, and whether the least comes first.
    pub order: Option<(usize, bool)>,
    /// How many rows the whole table has.
    pub total: usize,
    /// Those that were asked for.
    pub rows: Vec<SheetRow<'a>>,
    /// Sentences on what the columns mean.
    pub remarks: Vec<String>,
}

/// One row of a table.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SheetRow<'a> {
    /// Of its node or its region, or of those at its ends.
    pub ids: Vec<&'a str>,
    /// The indexes of their places or regions.
    pub indexes: Vec<u32>,
    /// For each column a number, a text, a truth value or null. An infinite growth is the text `inf`.
    #[cfg_attr(feature = "typescript", tsify(type = "(number | string | boolean | undefined)[]"))]
    pub cells: Vec<Value>,
}

/// At most `count` rows, from the one at `start`. Only the column that they are sorted by is worked out for all rows.
pub fn sheet<'a>(map: &'a Map, listing: &Listing, start: usize, count: usize) -> Result<Sheet<'a>> {
    let table = match listing.rows {
        Rows::Nodes => return Ok(of_nodes(map, start, count)),
        Rows::Links => links::links(map),
        Rows::Edges => links::edges(map, listing.between.as_ref()),
        Rows::Countries | Rows::Flows if !map.has_regions() => {
            return Err(Error::new("this map has no countries, districts or clusters").see([Key::Clustered]));
        }
        Rows::Countries => countries::countries(map),
        Rows::Flows => countries::flows(map),
    };
    let names = Vec::from_iter(table.columns.iter().map(|column| &*column.name));
    let asked = listing.order.as_ref().map(|(name, is_ascending)| (&**name, *is_ascending));
    let asked = asked.or(given(&map.presentation.rank_by).map(|name| (name, map.presentation.ascending)));
    let find = |(name, is_ascending)| Some((position(name, &names)?, is_ascending));
    let order = asked.and_then(find).or_else(|| find((table.usual_order?, false)));
    let rows = match order {
        Some((column, is_ascending)) => sorted(&table.columns[column], table.len, is_ascending),
        None => (0..table.len).collect(),
    };
    let row = |row: usize| {
        let indexes = (table.subject)(row);
        let id = |&index: &u32| match listing.rows {
            Rows::Countries | Rows::Flows => &*map.regions[index as usize].id,
            _ => map.original(index),
        };
        let cells = table.columns.iter().map(|column| (column.cell)(row)).collect();
        SheetRow { ids: indexes.iter().map(id).collect(), indexes, cells }
    };
    Ok(Sheet {
        rows: rows.into_iter().skip(start).take(count).map(row).collect(),
        shares: (0..names.len()).filter(|&column| table.columns[column].is_share).collect(),
        columns: names.into_iter().map(str::to_owned).collect(),
        order,
        total: table.len,
        remarks: table.remarks,
    })
}

fn of_nodes(map: &Map, start: usize, count: usize) -> Sheet<'_> {
    let query::TablePage { columns, sorted_by, total, rows } = query::table(map, start, count);
    let rows = rows.into_iter().map(|row| SheetRow {
        ids: vec![row.id],
        indexes: vec![row.place],
        cells: row.cells,
    });
    let order = sorted_by.map(|column| (column, map.presentation.ascending));
    Sheet { columns, shares: Vec::new(), order, total, rows: rows.collect(), remarks: Vec::new() }
}

/// Numbers go before texts, and rows without a value come last.
fn sorted(column: &Column, len: usize, is_ascending: bool) -> Vec<usize> {
    let key = |row| match (column.cell)(row) {
        Value::Null => None,
        Value::Number(number) => Some((number.as_f64()?, String::new())),
        other => Some((f64::INFINITY, fold(&display(&other)))),
    };
    let (keys, mut rows) = (Vec::from_iter((0..len).map(key)), Vec::from_iter(0..len));
    rows.stable_sort_by(|&a, &b| match (&keys[a], &keys[b]) {
        (Some(a), Some(b)) => {
            if is_ascending { a.partial_cmp(b) } else { b.partial_cmp(a) }.unwrap_or(Ordering::Equal)
        }
        (a, b) => a.is_none().cmp(&b.is_none()),
    });
    rows
}

/// Its cells are worked out when they are asked for.
struct Table<'a> {
    len: usize,
    columns: Vec<Column<'a>>,
    /// The places or the regions that a row is about.
    subject: Box<dyn Fn(usize) -> Vec<u32> + 'a>,
    /// The column whose greatest come first.
    usual_order: Option<&'static str>,
    remarks: Vec<String>,
}

struct Column<'a> {
    name: String,
    is_share: bool,
    cell: Box<dyn Fn(usize) -> Value + 'a>,
}

/// Makes the columns of some rows.
struct Columns<'a, Row> {
    rows: std::rc::Rc<[Row]>,
    all: Vec<Column<'a>>,
}

impl<'a, Row: 'a> Columns<'a, Row> {
    fn of(rows: Vec<Row>) -> Self {
        Self { rows: rows.into(), all: Vec::new() }
    }

    /// A name that is taken gets `input_` before it.
    fn add(&mut self, name: &str, cell: impl Fn(&Row) -> Value + 'a) -> &mut Column<'a> {
        let is_taken = self.all.iter().any(|column| column.name.eq_ignore_ascii_case(name));
        let (name, rows) = (format!("{}{name}", if is_taken { "input_" } else { "" }), self.rows.clone());
        self.all.push(Column { name, is_share: false, cell: Box::new(move |row| cell(&rows[row])) });
        self.all.last_mut().expect("one was just added")
    }

    fn finish(self, usual_order: Option<&'static str>, subject: impl Fn(&Row) -> Vec<u32> + 'a) -> Table<'a> {
        let Self { rows, all: columns } = self;
        let len = rows.len();
        Table {
            len,
            columns,
            subject: Box::new(move |row| subject(&rows[row])),
            usual_order,
            remarks: Vec::new(),
        }
    }
}
