//! All that does not change as groups open and close: the hierarchy, the wires, and the inside of every frame.

use std::fmt::Write;

use netatlas_model::{
    Error, Network, Options, Place, Result,
    network::{EdgeLabels, Facts},
    parallel::prelude::*,
    text,
};
use rustc_hash::FxHashMap;

use super::{
    hierarchy::Hierarchy,
    inside::{Contents, Inside},
    wiring::{Terminal, Wiring},
};

const FONT_SIZE: f64 = 12.0;
/// In one frame.
const MOST_CHILDREN: usize = 1500;
const MOST_WIRES: usize = 3000;

pub struct Model {
    pub hierarchy: Hierarchy,
    pub wiring: Wiring,
    /// For each group, an index into `insides`. Groups that are identical have the same.
    pub design: Vec<Option<usize>>,
    pub insides: Vec<Inside>,
}

impl Model {
    /// With a place for each node, which has its label and as yet no position.
    pub fn new(network: &Network, facts: &mut Facts, options: &Options) -> Result<(Self, Vec<Place>)> {
        facts.find_parents(network, &options.roles)?;
        let hierarchy = Hierarchy::new(network, facts)?;
        let wiring =
            Wiring::new(network, &hierarchy, &facts.labels, &EdgeLabels::of(network, &options.roles)?)?;
        // A shape has no flat sides for ports.
        facts.keep_plates(|node| hierarchy.body[node].is_none() && wiring.sockets[node].is_empty());
        let places: Vec<Place> =
            (0..hierarchy.top()).map(|node| facts.place_with(node, FONT_SIZE, text::set_whole)).collect();
        let mut model =
            Self { design: vec![None; hierarchy.top() + 1], hierarchy, wiring, insides: Vec::new() };

        let mut groups = model.hierarchy.downwards();
        groups.retain(|&group| !model.hierarchy.children[group].is_empty());
        let kind = |node: usize| network.nodes.get(node)?.attributes.text(facts.report.roles.kind.as_ref()?);
        let mut designs = FxHashMap::default();
        let depths = model.hierarchy.depth.clone();
        for level in groups.chunk_by(|&a, &b| depths[a] == depths[b]).rev() {
            let mut originals = Vec::new();
            for &group in level {
                model.check_size(group, &places)?;
                let (description, count) =
                    (model.describe(group, &places, |node| format!("{:?}", kind(node))), designs.len());
                model.design[group] = Some(*designs.entry(description).or_insert(count));
                originals.extend((designs.len() > count).then_some(group));
            }
            let insides: Vec<Inside> = originals
                .into_par_iter()
                .map(|group| model.contents(group, &places).draw(options.seed))
                .collect();
            model.insides.extend(insides);
        }
        Ok((model, places))
    }

    pub fn inside(&self, group: usize) -> Option<&Inside> {
        self.design[group].map(|design| &self.insides[design])
    }

    fn contents<'a>(&'a self, group: usize, places: &'a [Place]) -> Contents<'a> {
        let children = &self.hierarchy.children[group];
        Contents {
            group,
            children,
            wiring: &self.wiring,
            places,
            inner: children.iter().map(|&child| self.inside(child)).collect(),
        }
    }

    /// All that a reader can see in a group's frame and in those within it. The group's own name is no part of it.
    fn describe(&self, group: usize, places: &[Place], kind: impl Fn(usize) -> String) -> String {
        let (children, mut text) = (&self.hierarchy.children[group], String::new());
        for &node in children.iter().chain([&group]) {
            let sockets = self.wiring.sockets[node]
                .iter()
                .map(|socket| (&socket.label, socket.is_output, socket.is_undefined));
            let looks = (node != group).then(|| {
                let other_body = self.hierarchy.body[node].filter(|&body| body != node);
                (&places[node].label, places[node].size(), places[node].plate, self.design[node], other_body)
            });
            _ = write!(
                text,
                "{:?}",
                (looks, kind(node), sockets.collect::<Vec<_>>(), self.wiring.keeps_order[node])
            );
        }
        let local = |Terminal { node, port }: Terminal| (children.binary_search(&node).ok(), port);
        self.wiring.wires[group]
            .iter()
            .for_each(|wire| _ = write!(text, "{:?}", (wire.ends.map(local), &wire.label)));
        text
    }

    fn check_size(&self, group: usize, places: &[Place]) -> Result<()> {
        let (children, wires) = (self.hierarchy.children[group].len(), self.wiring.wires[group].len());
        if children <= MOST_CHILDREN && wires <= MOST_WIRES {
            return Ok(());
        }
        let cause = format!(
            "{children} nodes and {wires} wires are too many for one frame, which takes {MOST_CHILDREN} and {MOST_WIRES}: the atlas layout is made for large networks"
        );
        Err(Error::new(cause).at(places
            .get(group)
            .map_or_else(|| "the top level".into(), |place| format!("group {:?}", place.label))))
    }
}
