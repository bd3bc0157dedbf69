//! What a network's attributes mean for a layout, once each role has found its attribute.

use serde_json::Value;

use super::{
    Clusters, EdgeLabels, Graph, Network, Report,
    column::{Column, Rows, missing},
    labels, links, strength,
};
use crate::{
    Error, Key, Link, Note, Place, Plate, Result, Roles,
    geometry::Point,
    map::Record,
    parallel,
    text::{self, SetLabel},
};

const RESOLUTIONS: std::ops::RangeInclusive<f64> = 0.01..=100.0;
/// In pixels.
const POINT_SIZE: f64 = 9.0;
const BOX_SIDES: std::ops::RangeInclusive<f64> = 0.01..=10_000.0;

/// A list of numbers is empty where no attribute plays its role.
pub struct Facts {
    /// They may have line breaks.
    pub labels: Vec<String>,
    pub weights: Vec<Option<f64>>,
    pub levels: Vec<Option<u8>>,
    pub boxes: Vec<Option<Point>>,
    plates: Vec<Option<Plate>>,
    records: Vec<Option<Record>>,
    /// For each node, whether its file gives it a shape with an empty label.
    are_blank: Vec<bool>,
    pub clusters: Option<Clusters>,
    /// That of modularity, for finding communities where there are no clusters.
    pub resolution: f64,
    /// In the order of [`Network::edges_by_ends`].
    pub links: Vec<Link>,
    /// For each link.
    pub lengths: Vec<Option<f64>>,
    pub report: Report<Note>,
}

impl Facts {
    pub fn new(network: &Network, roles: &Roles) -> Result<Self> {
        Self::gather(network, roles).map_err(|error| error.in_file(&network.name))
    }

    /// For finding countries at a resolution, if one is given.
    pub fn at_resolution(self, resolution: Option<f64>) -> Result<Self> {
        let resolution = resolution.unwrap_or(self.resolution);
        if !RESOLUTIONS.contains(&resolution) {
            let cause = format!("expected a resolution from 0.01 to 100, found {resolution}");
            return Err(Error::new(cause).see([Key::Resolution]));
        }
        Ok(Self { resolution, ..self })
    }

    /// The node with its label set, in its given box if it has one.
    pub fn place(&self, node: usize, font_size: f64) -> Place {
        self.place_with(node, font_size, text::set)
    }

    /// The same, with another way to `set` a label that has no given box.
    pub fn place_with(&self, node: usize, font_size: f64, set: fn(&str, f64, f64) -> SetLabel) -> Place {
        let (label, indent) = (&self.labels[node], self.report.marker_room());
        let plate = self.plates.get(node).copied().flatten();
        let set = match self.boxes.get(node).copied().flatten() {
            _ if plate.is_some_and(Plate::is_point) => {
                SetLabel { text: String::new(), font_size, size: Point::splat(POINT_SIZE) }
            }
            Some(size) => {
                let room = plate.map_or(Point::ONE, |plate| plate.outline().room.into());
                SetLabel { size, ..text::fit(label, font_size, indent, size / room) }
            }
            None => {
                let set = match self.records.get(node) {
                    Some(Some(record)) => record.set(font_size, indent),
                    _ if self.are_blank.get(node) == Some(&true) => {
                        text::boxed("\u{a0}".repeat(4), font_size, indent)
                    }
                    _ => set(label, font_size, indent),
                };
                SetLabel { size: plate.map_or(set.size, |plate| plate.around(set.size)), ..set }
            }
        };
        Place { plate, ..Place::new(node as u32, label, set) }
    }

    /// For a layout that draws the file's own look: finds the nodes' shapes, and reports the edges' labels.
    pub fn find_look(&mut self, network: &Network, roles: &Roles) -> Result<()> {
        self.plates = network.nodes.iter().map(|node| Plate::of(&node.attributes)).collect();
        let is_blank = |node: &super::Node| node.attributes.get("label").is_some_and(|label| label == "");
        let shaped = network.nodes.iter().zip(&self.plates).filter(|_| roles.label.is_none());
        self.are_blank = shaped.map(|(node, plate)| plate.is_some() && is_blank(node)).collect();
        let on_merging = links::notes_on_merging(network, &self.links);
        self.report.notes.retain(|note| !on_merging.contains(note));
        // The usual plate is too much like a box to be told from one.
        if self.plates.contains(&Some(Plate::BOX)) {
            self.plates.iter_mut().for_each(|plate| _ = plate.get_or_insert(Plate::ROUNDED));
        }
        let labels = EdgeLabels::of(network, roles).map_err(|error| error.in_file(&network.name))?;
        self.report.roles.edge_label = labels.name.map(str::to_owned);
        let hidden = network.edges.iter().filter(|edge| edge.attributes.has_style("invis")).count();
        self.report.note_count(hidden, "edge", "with the style invis: kept but not drawn");
        Ok(())
    }

    /// For a layout whose labels grow with it, so that their compartments can be drawn.
    pub fn find_records(&mut self, network: &Network) {
        let nodes = network.nodes.iter().filter(|_| self.report.roles.label.as_deref() == Some("label"));
        self.records = nodes.map(|node| Record::of(&node.attributes)).collect();
        for (plate, _) in self.plates.iter_mut().zip(&self.records).filter(|(_, record)| record.is_some()) {
            *plate = plate.filter(|&plate| plate == Plate::ROUNDED).or(Some(Plate::BOX));
        }
    }

    /// The other nodes get the usual plate, unless theirs is a box anyway.
    pub fn keep_plates(&mut self, is_kept: impl Fn(usize) -> bool) {
        for (node, plate) in self.plates.iter_mut().enumerate() {
            plate.take_if(|plate| *plate != Plate::BOX && !is_kept(node));
        }
    }

    /// The nodes that a list of the user's means: by id, or else by label in any letter case.
    pub fn nodes_named(&self, network: &Network, names: &[String]) -> Result<Vec<usize>> {
        let mut nodes = Vec::new();
        for name in names {
            let (before, lowercase) = (nodes.len(), name.to_lowercase());
            match network.nodes.iter().position(|node| node.id == *name) {
                Some(node) => nodes.push(node),
                None => nodes.extend(
                    (0..self.labels.len()).filter(|&node| self.labels[node].to_lowercase() == lowercase),
                ),
            }
            if nodes.len() == before {
                return Err(Error::new(format!("no node has the id or the label {name:?}")));
            }
        }
        Ok(nodes)
    }

    /// Each node's given weight, or else the strength of its links.
    pub fn importance(&self, graph: &Graph) -> Vec<f64> {
        if self.weights.is_empty() {
            return graph.strengths(&self.links.iter().map(|link| link.weight).collect::<Vec<_>>());
        }
        self.weights.iter().map(|weight| weight.unwrap_or(0.0)).collect()
    }

    /// Reports the attribute that names each node's group, if there is one.
    pub fn find_parents(&mut self, network: &Network, roles: &Roles) -> Result<()> {
        let nodes = Rows::Nodes(network);
        let column = Column::find(nodes, &nodes.names(), roles.parent.as_deref(), &["parent"])?;
        self.report.roles.parent = column.map(|column| column.name.to_owned());
        Ok(())
    }

    fn gather(network: &Network, roles: &Roles) -> Result<Self> {
        let (nodes, edges) = (Rows::Nodes(network), Rows::Edges(network));
        let (node_names, edge_names) = (nodes.names(), edges.names());
        let of_nodes =
            |chosen: &Option<String>, usual| Column::find(nodes, &node_names, chosen.as_deref(), usual);
        let of_edges =
            |chosen: &Option<String>, usual| Column::find(edges, &edge_names, chosen.as_deref(), usual);
        let name = |column: Option<Column>| column.map(|column| column.name.to_owned());

        let mut report =
            Report { format: network.format.clone(), notes: network.notes.clone(), ..Report::default() };
        let label = of_nodes(&roles.label, &["label", "name"])?;
        let label = label.or_else(|| {
            roles.label.is_none().then(|| labels::beside_codes(network, &node_names, &mut report))?
        });
        let cluster = of_nodes(&roles.cluster, &["cluster"])?;
        let kind = of_nodes(&roles.kind, &["type"])?;
        let (weight, weights) = numbers(of_nodes(&roles.weight, &["weight"])?, Key::Weight, &mut report)?;
        let (level, levels) = numbers(of_nodes(&roles.level, &["level"])?, Key::Level, &mut report)?;
        report.note_count(missing(&weights), "node", "without a weight: ranked last");
        let too_high = levels.iter().flatten().filter(|&&level| level < 1.0).count();
        report.note_count(too_high, "node", "with a level below 1: taken as 1");
        // A width or a height alone is some other measure than a label's box.
        let sides = of_nodes(&None, &["width"])?.zip(of_nodes(&None, &["height"])?);
        let boxes = sides.map(|(width, height)| label_boxes(width, height, &mut report)).unwrap_or_default();

        // A matrix's numbers answer to `weight`, whatever its reader took them for.
        let of_matrix = |chosen: &Option<String>| match (chosen.as_deref(), &edge_names[..]) {
            (Some("weight"), &[name @ ("distance" | "correlation")]) => Some(name.to_owned()),
            _ => chosen.clone(),
        };
        let by_weight = of_edges(&of_matrix(&roles.edge_weight), &["weight"])?;
        let by_distance = of_edges(&of_matrix(&roles.distance), &["distance"])?;
        let by_distance = by_distance.filter(|column| column.is_chosen || by_weight.is_none());
        let (distance, distances) = numbers(by_distance, Key::Distance, &mut report)?;
        let may_guess = roles.edge_weight.is_none() && distance.is_none();
        let by_weight =
            by_weight.or_else(|| may_guess.then(|| strength::guess(edges, &edge_names, &mut report))?);
        let (edge_weight, mut edge_weights) =
            numbers(by_weight.filter(|_| distance.is_none()), Key::EdgeWeight, &mut report)?;
        if edge_weight.as_deref().is_some_and(strength::names_a_correlation) {
            let negative = edge_weights
                .iter_mut()
                .flatten()
                .filter(|weight| **weight < 0.0)
                .map(|weight| *weight = -*weight);
            report.note_count(
                negative.count(),
                "edge",
                "with a negative correlation: counted by its size, and shown with its sign",
            );
        }
        let (length, mut lengths) = numbers(of_edges(&roles.length, &["length"])?, Key::Length, &mut report)?;
        if let Some(name) = length.as_ref().filter(|_| {
            may_guess && edge_weight.is_none() && roles.distance.is_none() && roles.length.is_none()
        }) {
            let text = format!(
                "the edge attribute {name:?} shapes the map, but all edges are equally strong, and routes count steps"
            );
            report.notes.push(Note::guess(text, [Key::Distance]));
        }
        let mut strengths = links::strengths(&edge_weights, &mut report);
        for distance in links::distances(&distances, &mut report) {
            strengths.push(1.0 / distance);
            lengths.extend(length.is_none().then_some(Some(distance)));
        }
        // Nodes of different kinds may have their names in different attributes.
        let further = ["name", "title"].into_iter().filter(|_| roles.label.is_none() && label.is_some());
        let further = further
            .filter_map(|name| Column::find(nodes, &node_names, None, &[name]).ok()?)
            .map(|column| column.name);
        let label_names: Vec<&str> = label.map(|column| column.name).into_iter().chain(further).collect();
        let has_codes = labels::are_codes(network, &label_names);
        let label_of = |node: &super::Node| {
            let mut given = label_names.iter().filter_map(|name| node.attributes.text(name));
            let named = given.find(|text| !labels::stands_for_none(text, has_codes));
            named.map_or_else(|| node.id.clone(), Into::into)
        };
        let ((links, lengths), labels) = parallel::join(
            || links::merge(network, &strengths, &lengths, &mut report),
            || network.nodes.iter().map(label_of).collect(),
        );

        report.roles = Roles {
            label: name(label),
            kind: name(kind),
            weight,
            level,
            cluster: name(cluster),
            edge_weight,
            distance,
            length,
            edge_label: None,
            parent: None,
            x: None,
            y: None,
        };
        Ok(Self {
            labels,
            weights,
            levels: levels.iter().map(|level| level.map(|level| (level as u8).max(1))).collect(),
            boxes,
            plates: Vec::new(),
            records: Vec::new(),
            are_blank: Vec::new(),
            clusters: cluster.and_then(Clusters::new),
            resolution: 1.0,
            links,
            lengths,
            report,
        })
    }
}

fn label_boxes(width: Column, height: Column, report: &mut Report<Note>) -> Vec<Option<Point>> {
    let side =
        |value: Option<&Value>| value.and_then(super::column::number).filter(|side| BOX_SIDES.contains(side));
    let mut unusable = 0;
    let label_box = |(width, height): (Option<&Value>, Option<&Value>)| {
        let size = side(width).zip(side(height)).map(Point::from);
        unusable += usize::from(size.is_none() && width.or(height).is_some());
        size
    };
    let boxes = width.values().zip(height.values()).map(label_box).collect();
    report.note_count(
        unusable,
        "node",
        "with a width and height that make no label box: text measured instead",
    );
    boxes
}

/// The column's name and numbers, if it has any. `option` is the one that picks another column.
pub(super) fn numbers(
    column: Option<Column>,
    option: Key,
    report: &mut Report<Note>,
) -> Result<(Option<String>, Vec<Option<f64>>)> {
    let Some(column) = column else { return Ok(Default::default()) };
    let numbers = column.numbers(option)?;
    if numbers.is_none() {
        let (noun, name) = (column.rows.noun(), column.name);
        report.notes.push(Note::new(format!("the {noun} attribute {name:?} holds no numbers: not used")));
    }
    Ok((numbers.is_some().then(|| column.name.to_owned()), numbers.unwrap_or_default()))
}
