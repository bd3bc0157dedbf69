//! The map's nodes and edges as typed tables, which is what all the data formats are made of.

use std::borrow::Cow;

use netatlas_model::{
    Attributes, Map,
    network::{Edge, display, is_missing, is_spelt_number, number},
    query::{self, Choice, Field},
};
use rustc_hash::FxHashMap;
use serde_json::Value;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Boolean,
    Long,
    Double,
    Text,
}

pub struct Column<'a> {
    pub name: String,
    pub kind: Kind,
    /// The attribute of the input that it comes from, if it is not the map's own.
    attribute: Option<&'a str>,
}

pub struct Row<'a> {
    /// A node's id, or an edge's source and target.
    pub ids: [&'a str; 2],
    /// Of a node that is on the map.
    pub place: Option<u32>,
    /// For each of the map's own columns.
    own: Vec<Value>,
    pub attributes: &'a Attributes,
}

pub struct Table<'a> {
    pub columns: Vec<Column<'a>>,
    pub rows: Vec<Row<'a>>,
}

impl Kind {
    /// As GraphML and GEXF have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Boolean => "boolean",
            Self::Long => "long",
            Self::Double => "double",
            Self::Text => "string",
        }
    }

    fn of(value: &Value) -> Self {
        match value {
            Value::Bool(_) => Self::Boolean,
            Value::Number(number) if number.is_i64() => Self::Long,
            Value::Number(number) if number.is_f64() => Self::Double,
            Value::String(text) if is_spelt_number(text) => Self::Double,
            _ => Self::Text,
        }
    }

    fn with(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Long | Self::Double, Self::Long | Self::Double) => Self::Double,
            _ => Self::Text,
        }
    }
}

impl<'a> Table<'a> {
    /// The column of a table of nodes.
    pub const Y: usize = 2;

    pub fn with_y_upwards(mut self) -> Self {
        for y in self.rows.iter_mut().filter_map(|row| row.own.get_mut(Self::Y)) {
            *y = y.as_f64().map(|y| 0.0 - y).into();
        }
        self
    }

    /// The places, and then the nodes that are hidden, which have no position. A `choice` keeps only its own.
    pub fn of_nodes(map: &'a Map, choice: &Choice) -> Self {
        // The input's own attribute of that name keeps it.
        let fields = query::fields(map);
        let is_late = |field: Field| {
            matches!(field, Field::Province | Field::Change | Field::CountryChange | Field::FormerCountry)
        };
        let (late_names, late): (Vec<&str>, Vec<Field>) =
            fields.iter().filter(|(_, field)| is_late(*field)).map(|(name, field)| (&**name, *field)).unzip();
        let rows =
            map.places.iter().zip(0..).filter(|&(_, index)| choice.has(index)).map(|(place, index)| {
                let original = place.copy_id.as_ref().map(|_| map.original(index));
                let region = map.has_regions().then(|| map.regions[place.region as usize].label.as_str());
                let parent = map
                    .nesting
                    .as_ref()
                    .and_then(|nesting| nesting.members[index as usize].parent)
                    .map(|parent| map.id(parent));
                let mut own = vec![
                    (*place.label).into(),
                    place.x.into(),
                    place.y.into(),
                    place.level.into(),
                    region.into(),
                    original.into(),
                    parent.into(),
                ];
                own.extend(
                    late.iter()
                        .map(|&field| query::value(map, index, field).map_or(Value::Null, Cow::into_owned)),
                );
                Row { ids: [map.id(index); 2], place: Some(index), own, attributes: map.attributes(index) }
            });
        let hidden = map
            .network
            .nodes
            .iter()
            .zip(first_places(map))
            .filter(|(_, place)| place.is_none() && choice.is_everything());
        let hidden = hidden.map(|(node, _)| {
            let label = map.report.roles.label.as_ref().and_then(|role| node.attributes.text(role));
            Row {
                ids: [&node.id; 2],
                place: None,
                own: vec![label.as_deref().unwrap_or(&node.id).into()],
                attributes: &node.attributes,
            }
        });
        Self::new(
            &[&["label", "x", "y", "level", map.region_noun(), "original", "parent"], &late_names[..]]
                .concat(),
            &["id"],
            rows.chain(hidden).collect(),
        )
    }

    /// Every edge among the chosen nodes, at the copies that it is drawn at. Only a road has a level.
    pub fn of_edges(map: &'a Map, choice: &Choice) -> Self {
        let (network, firsts) = (&map.network, first_places(map));
        let (order, mut links, mut rows) = (network.edges_by_ends(), map.links.iter(), Vec::new());
        let changes = map.changes().map(|changes| changes.of_edges(network)).unwrap_or_default();
        // Other programs know a weight only by this name.
        let weight = |edge: &Edge| match map
            .report
            .roles
            .edge_weight
            .as_ref()
            .and_then(|role| edge.attributes.get(role))
        {
            Some(value) if value.is_number() => value.clone(),
            spelt => spelt.and_then(number).into(),
        };
        for repeats in network.repeats(&order) {
            let edges = repeats.iter().map(|&edge| &network.edges[edge as usize]);
            let is_shown = edges
                .clone()
                .all(|edge| firsts[edge.source as usize].and(firsts[edge.target as usize]).is_some());
            let link = if is_shown { links.next() } else { None };
            let id = |node: u32| {
                let drawn = link
                    .into_iter()
                    .flat_map(|link| [link.source, link.target])
                    .find(|&end| map.places[end as usize].node == node);
                drawn
                    .or(firsts[node as usize])
                    .map_or(&*network.nodes[node as usize].id, |place| map.id(place))
            };
            let level = link.and_then(|link| link.road).map(|road| road.level);
            let is_among = link
                .map_or(choice.is_everything(), |link| choice.has(link.source) && choice.has(link.target));
            let chosen =
                edges.zip(repeats).filter(|&(_, &edge)| is_among && choice.edge_matches(edge as usize));
            rows.extend(chosen.map(|(edge, &index)| Row {
                place: None,
                ids: [id(edge.source), id(edge.target)],
                own: vec![level.into(), changes.get(index as usize).copied().into(), weight(edge)],
                attributes: &edge.attributes,
            }));
        }
        let is_taken = network.edge_attribute_names().iter().any(|name| name.eq_ignore_ascii_case("change"));
        Self::new(
            &["level", if is_taken { "map_change" } else { "change" }, "weight"],
            &["source", "target"],
            rows,
        )
    }

    /// An attribute of the input whose name is taken, in any letter case, gets `input_` before it, unless it says the same.
    fn new(own: &[&str], reserved: &[&str], rows: Vec<Row<'a>>) -> Self {
        let own_column = |(index, &name): (usize, &&str)| {
            let kind = rows
                .iter()
                .filter_map(|row| row.own.get(index))
                .filter(|value| !value.is_null())
                .map(|value| if value.is_string() { Kind::Text } else { Kind::of(value) })
                .reduce(Kind::with);
            Column {
                name: kind.map_or("", |_| name).to_owned(),
                kind: kind.unwrap_or(Kind::Text),
                attribute: None,
            }
        };
        let mut columns: Vec<Column> = own.iter().enumerate().map(own_column).collect();
        let mut numbers = FxHashMap::default();
        for row in &rows {
            for (name, value) in row.attributes.iter().filter(|(_, value)| !value.is_null()) {
                let (number, kind) = numbers.entry(name).or_insert_with(|| {
                    columns.push(Column { name: name.to_owned(), kind: Kind::Text, attribute: Some(name) });
                    (columns.len() - 1, None::<Kind>)
                });
                // `NA` among numbers is no reason to make text of them.
                if !is_missing(value) {
                    columns[*number].kind =
                        *kind.insert(kind.unwrap_or(Kind::of(value)).with(Kind::of(value)));
                }
            }
        }
        for index in own.len()..columns.len() {
            let values = rows.iter().filter_map(|row| row.attributes.get(&columns[index].name));
            if columns[index].kind == Kind::Double && are_versions(values) {
                columns[index].kind = Kind::Text;
            }
            let same_name = columns[..own.len()]
                .iter()
                .position(|other| other.name.eq_ignore_ascii_case(&columns[index].name));
            let says_the_same = |own: usize| {
                rows.iter().all(|row| {
                    row.attributes.get(&columns[index].name).is_none_or(|value| {
                        let own = row.own.get(own).unwrap_or(&Value::Null);
                        value == own
                            || (own.is_number() && number(value) == own.as_f64())
                            || (own.is_null() && is_missing(value))
                    })
                })
            };
            if same_name.is_some_and(says_the_same) {
                columns[index].name.clear();
                continue;
            }
            let is_taken = |name: &str, columns: &[Column]| {
                let earlier = columns[..index].iter().map(|column| &*column.name);
                let mut later = columns[index + 1..]
                    .iter()
                    .filter(|_| name != columns[index].attribute.unwrap_or_default());
                earlier
                    .chain(reserved.iter().copied())
                    .chain(["layer"])
                    .any(|other| other.eq_ignore_ascii_case(name))
                    || later.any(|column| column.name.eq_ignore_ascii_case(name))
            };
            while is_taken(&columns[index].name, &columns) {
                columns[index].name.insert_str(0, "input_");
            }
        }
        Self { columns, rows }
    }

    /// The columns that have anything to say, each with its index.
    pub fn used(&self) -> impl Iterator<Item = (usize, &Column<'a>)> + Clone {
        self.columns.iter().enumerate().filter(|(_, column)| !column.name.is_empty())
    }

    pub fn value<'b>(&self, row: &'b Row, column: usize) -> Option<&'b Value> {
        self.columns[column]
            .attribute
            .map_or(row.own.get(column), |name| row.attributes.get(name))
            .filter(|value| !value.is_null())
    }

    /// A row's values as text, each with its column's index. Only a column of text has words for missing values.
    pub fn texts<'b>(&'b self, row: &'b Row) -> impl Iterator<Item = (usize, Cow<'b, str>)> {
        self.used().filter_map(|(index, column)| {
            let value =
                self.value(row, index).filter(|value| column.kind == Kind::Text || !is_missing(value))?;
            Some((index, display(value)))
        })
    }
}

/// For each node of the network.
fn first_places(map: &Map) -> Vec<Option<u32>> {
    let mut firsts = vec![None; map.network.nodes.len()];
    for (place, index) in map.places.iter().zip(0..) {
        firsts.get_mut(place.node as usize).map(|first| first.get_or_insert(index));
    }
    firsts
}

/// As 1.9 and 1.10 are. Amounts that are padded with zeros, as 1.90 and 1.10, all have as many decimals.
fn are_versions<'a>(values: impl Iterator<Item = &'a Value> + Clone) -> bool {
    let decimals = |value: &Value| display(value).split_once('.').map(|(_, decimals)| decimals.len());
    let is_padded =
        |value: &&Value| value.as_str().is_some_and(|text| text.ends_with('0') && !text.contains(['e', 'E']));
    let padded = values.clone().filter(is_padded).filter_map(decimals).max();
    padded.is_some_and(|padded| values.filter_map(decimals).any(|own| own < padded))
}
