//! What a network's attributes mean for a layout, once each role has found its attribute.

use rustc_hash::FxHashMap;
use serde_json::Value;

use super::{
    Network,
    attributes::display,
    column::{Column, Rows},
};
use crate::{Link, Result, Roles, geometry::Point};

/// Sums and reciprocals of weights in this range stay finite.
const WEIGHTS: std::ops::RangeInclusive<f64> = 1e-100..=1e100;
const BOX_SIDES: std::ops::RangeInclusive<f64> = 0.01..=10_000.0;

/// A list of numbers is empty where no attribute plays its role.
pub struct Facts {
    /// They may have line breaks.
    pub labels: Vec<String>,
    pub weights: Vec<Option<f64>>,
    pub levels: Vec<Option<u8>>,
    pub boxes: Vec<Option<Point>>,
    pub clusters: Option<Clusters>,
    /// In the order of [`Network::edges_by_ends`].
    pub links: Vec<Link>,
    /// For each link.
    pub lengths: Vec<Option<f64>>,
    pub report: Report,
}

/// Each node's first cluster.
pub struct Clusters {
    /// `None` for the nodes that are in no cluster.
    names: Vec<Option<String>>,
    pub of_node: Vec<u32>,
}

/// How a network was understood.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Report {
    /// What kind of file it was read from.
    #[serde(default)]
    pub format: String,
    /// The attribute that took each role, if any did.
    pub roles: Roles,
    /// What was repaired or set aside, in sentences for the user.
    pub notes: Vec<String>,
}

impl Report {
    /// The room, in font sizes, that each label's box keeps on its left for the mark of its node's type.
    pub fn marker_room(&self) -> f64 {
        if self.roles.kind.is_some() { 0.9 } else { 0.0 }
    }
}

impl Facts {
    pub fn new(network: &Network, roles: &Roles) -> Result<Self> {
        Self::gather(network, roles).map_err(|error| error.in_file(&network.name))
    }

    fn gather(network: &Network, roles: &Roles) -> Result<Self> {
        let (nodes, edges) = (Rows::Nodes(network), Rows::Edges(network));
        let (node_names, edge_names) = (nodes.names(), edges.names());
        let of_nodes =
            |chosen: &Option<String>, usual| Column::find(nodes, &node_names, chosen.as_deref(), usual);
        let of_edges =
            |chosen: &Option<String>, usual| Column::find(edges, &edge_names, chosen.as_deref(), usual);
        let name = |column: Option<Column>| column.map(|column| column.name.to_owned());

        let mut notes = Notes(network.notes.clone());
        let label = of_nodes(&roles.label, &["label", "name"])?;
        let cluster = of_nodes(&roles.cluster, &["cluster"])?;
        let (weight, weights) = notes.numbers(of_nodes(&roles.weight, &["weight"])?)?;
        let (level, levels) = notes.numbers(of_nodes(&roles.level, &["level"])?)?;
        let (edge_weight, strengths) = notes.numbers(of_edges(&roles.edge_weight, &["weight"])?)?;
        let (length, lengths) = notes.numbers(of_edges(&roles.length, &["length"])?)?;
        let kind = name(of_nodes(&roles.kind, &["type"])?);

        // A width or a height alone is some other measure than a label's box.
        let boxes = match (of_nodes(&None, &["width"])?, of_nodes(&None, &["height"])?) {
            (Some(width), Some(height)) => label_boxes(width, height, &mut notes),
            _ => Vec::new(),
        };
        notes.count(missing(&weights), "node", "without a weight: ranked last");
        notes.count(
            levels.iter().flatten().filter(|&&level| level < 1.0).count(),
            "node",
            "with a level below 1: taken as 1",
        );
        let (links, lengths) = merge_edges(network, &strengths, &lengths, &mut notes);
        let label_of = |node: &super::Node| {
            label
                .and_then(|column| node.attributes.text(column.name))
                .map_or_else(|| node.id.clone(), Into::into)
        };
        Ok(Self {
            labels: network.nodes.iter().map(label_of).collect(),
            weights,
            levels: levels.iter().map(|level| level.map(|level| (level as u8).max(1))).collect(),
            boxes,
            clusters: cluster.and_then(Clusters::new),
            links,
            lengths,
            report: Report {
                format: network.format.clone(),
                roles: Roles {
                    label: name(label),
                    kind,
                    weight,
                    level,
                    cluster: name(cluster),
                    edge_weight,
                    length,
                },
                notes: notes.0,
            },
        })
    }
}

impl Clusters {
    pub fn name_of(&self, node: u32) -> &str {
        self.names[self.of_node[node as usize] as usize].as_deref().unwrap_or("No cluster")
    }

    fn new(column: Column) -> Option<Self> {
        let mut numbers = FxHashMap::default();
        let mut names = Vec::new();
        let mut number = |value: Option<&Value>| {
            let first = value.and_then(|value| value.as_array().map_or(Some(value), |list| list.first()));
            let name = first.map(|value| display(value).trim().to_owned()).filter(|name| !name.is_empty());
            *numbers.entry(name).or_insert_with_key(|name| {
                names.push(name.clone());
                names.len() as u32 - 1
            })
        };
        let of_node = column.values().map(&mut number).collect();
        names.iter().any(Option::is_some).then_some(Self { names, of_node })
    }
}

fn label_boxes(width: Column, height: Column, notes: &mut Notes) -> Vec<Option<Point>> {
    let side =
        |value: Option<&Value>| value.and_then(super::column::number).filter(|side| BOX_SIDES.contains(side));
    let mut unusable = 0;
    let label_box = |(width, height): (Option<&Value>, Option<&Value>)| {
        let size = side(width).zip(side(height)).map(Point::from);
        unusable += usize::from(size.is_none() && width.or(height).is_some());
        size
    };
    let boxes = width.values().zip(height.values()).map(label_box).collect();
    notes.count(unusable, "node", "with a width and height that make no label box: text measured instead");
    boxes
}

fn merge_edges(
    network: &Network,
    weights: &[Option<f64>],
    lengths: &[Option<f64>],
    notes: &mut Notes,
) -> (Vec<Link>, Vec<Option<f64>>) {
    let given = || weights.iter().flatten().copied();
    let weakest = given().filter(|&weight| weight > 0.0).reduce(f64::min).unwrap_or(1.0);
    let weight = |edge: u32| {
        let weight = weights.get(edge as usize).copied().flatten().unwrap_or(1.0);
        if weight > 0.0 { weight } else { weakest / 2.0 }.clamp(*WEIGHTS.start(), *WEIGHTS.end())
    };
    let order = network.edges_by_ends();
    let (mut links, mut link_lengths) = (Vec::new(), Vec::new());
    for repeats in network.repeats(&order) {
        let &super::Edge { source, target, .. } = &network.edges[repeats[0] as usize];
        let mut each_way = [0.0; 2];
        for &edge in repeats {
            each_way[usize::from(network.directed && network.edges[edge as usize].source != source)] +=
                weight(edge);
        }
        links.push(Link { source, target, weight: each_way[0] + each_way[1], each_way, road: None });
        if !lengths.is_empty() {
            link_lengths
                .push(repeats.iter().find_map(|&edge| lengths[edge as usize].filter(|&length| length > 0.0)));
        }
    }
    notes.count(missing(weights), "edge", "without a weight: counted as 1");
    notes.count(
        given().filter(|&weight| weight <= 0.0).count(),
        "edge",
        "with a zero or negative weight: counted as the weakest",
    );
    notes.count(missing(&link_lengths), "edge", "without a positive length: given the median");
    notes.count(
        network.edges.len() - links.len(),
        "repeated edge",
        "between the same two nodes: weights added up",
    );
    notes.count(
        links.iter().filter(|link| link.source == link.target).count(),
        "loop",
        "from a node to itself: kept but not drawn",
    );
    (links, link_lengths)
}

fn missing(numbers: &[Option<f64>]) -> usize {
    numbers.iter().filter(|number| number.is_none()).count()
}

struct Notes(Vec<String>);

impl Notes {
    fn count(&mut self, count: usize, noun: &str, rest: &str) {
        if count > 0 {
            self.0.push(format!("{count} {noun}{} {rest}", if count == 1 { "" } else { "s" }));
        }
    }

    /// The column's name and numbers, if it has any.
    fn numbers(&mut self, column: Option<Column>) -> Result<(Option<String>, Vec<Option<f64>>)> {
        let Some(column) = column else { return Ok(Default::default()) };
        let numbers = column.numbers()?;
        if numbers.is_none() {
            self.0.push(format!(
                "the {} attribute {:?} holds no numbers: not used",
                column.rows.noun(),
                column.name
            ));
        }
        Ok((numbers.is_some().then(|| column.name.to_owned()), numbers.unwrap_or_default()))
    }
}
