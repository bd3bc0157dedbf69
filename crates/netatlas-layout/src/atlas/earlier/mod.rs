//! What a network can keep of an earlier atlas: its countries, its roads and its positions. And what has changed.

mod changes;
mod countries;

use netatlas_model::{
    Map,
    geometry::{Point, PointTree, snap, sunflower},
    network::Graph,
    parallel::prelude::*,
};

use super::{
    analysis::{Analysis, Communities, LEAST_FONT_SIZE},
    draw::Style,
    roads::{
        self, DrawnRoads,
        regrow::{Basis, Spots},
    },
};
use crate::countries::are_on_islets;

pub use self::{changes::compare, countries::Ancestry};

/// While the labels' area, relative to the earlier one, is within this range, the map keeps its size.
const SAME_SIZE: std::ops::Range<f64> = 0.6..1.15;
/// The share of the nodes that may be new or elsewhere on the user's own geography, and so many around each of those are
/// searched for one that has stayed.
const MOST_RELOCATED: f64 = 0.2;
const LANDMARKS: usize = 64;
/// So many nodes around one that is new or moved may shift a little, to stay near their own neighbours. Without that,
/// each edition would be less faithful than the last.
const BYSTANDERS: usize = 8;

/// What a network has in common with an earlier atlas. Nodes and links are in the canonical order.
pub struct EarlierAtlas<'a> {
    pub map: &'a Map,
    /// For each node, its place on the earlier map.
    pub places: Vec<Option<u32>>,
    /// For each link, that of the earlier map.
    links: Vec<Option<usize>>,
    /// For each node, whether it was on an islet.
    pub were_islets: Vec<bool>,
}

impl<'a> EarlierAtlas<'a> {
    pub fn new(analysis: &Analysis, map: &'a Map) -> Self {
        let places = analysis.canonical.sorted(&map.places_of(analysis.network));
        let node = |end: u32| Some(map.places[places[end as usize]? as usize].node);
        let link = |&[a, b]: &[u32; 2]| map.link_between([node(a)?, node(b)?]);
        let links = analysis.canonical.ends.par_iter().map(link).collect();

        let is_islet = are_on_islets(&Graph::of_links(map.places.len(), &map.links));
        let were_islets = places.iter().map(|place| place.is_some_and(|at| is_islet[at as usize])).collect();
        Self { map, places, links, were_islets }
    }

    /// The level that a link had as a road.
    pub fn road_level(&self, link: usize) -> Option<u8> {
        Some(self.map.links[self.links[link]?].road?.level)
    }

    /// The earlier roads, repaired where they stand, unless too much has changed. `anchors` are the user's own
    /// positions, which either both editions have or neither.
    pub fn repaired_roads(
        &self,
        analysis: &Analysis,
        communities: &Communities,
        anchors: Option<&[Option<Point>]>,
    ) -> Option<DrawnRoads> {
        if self.map.is_geographic() != anchors.is_some() {
            return None;
        }
        let mut spots = self.spots(analysis)?;
        if let Some(anchors) = anchors {
            self.relocate(analysis, anchors, &mut spots)?;
        }
        let planned = (0..analysis.canonical.ends.len()).map(|link| self.road_level(link)).collect();
        let (basis, before) =
            (Basis { is_drawn: true, is_geographic: anchors.is_some() }, spots.positions.clone());
        let roads = roads::grown(analysis, communities, basis, spots, planned)?;

        let (mut may_move, tree) = (self.relinked(analysis), PointTree::new(&roads.positions));
        for placed in (0..before.len()).filter(|&node| before[node] != Some(roads.positions[node])) {
            let near = tree.nearest(&roads.positions, placed, BYSTANDERS).into_iter().chain([placed as u32]);
            near.for_each(|node| may_move[node as usize] = true);
        }
        Some(DrawnRoads { may_move, ..roads })
    }

    /// For each node, whether it is new, or has a link that is new or gone.
    fn relinked(&self, analysis: &Analysis) -> Vec<bool> {
        let mut degrees = vec![0; self.map.places.len()];
        for link in self.map.links.iter().filter(|link| link.source != link.target) {
            [link.source, link.target].into_iter().for_each(|end| degrees[end as usize] += 1);
        }
        let is_relinked = |(node, place): (usize, &Option<u32>)| {
            let arcs = analysis.canonical.graph.arcs(node);
            place.is_none_or(|place| degrees[place as usize] != arcs.len())
                || arcs.iter().any(|arc| self.links[arc.link as usize].is_none())
        };
        self.places.iter().enumerate().map(is_relinked).collect()
    }

    /// The earlier drawing, unless the new map needs other roads, or much less room.
    fn spots(&self, analysis: &Analysis) -> Option<Spots> {
        let (now, then) = (analysis.options, &self.map.options);
        if (now.prefer, now.max_degree) != (then.prefer, then.max_degree) {
            return None;
        }
        let half = |(place, &node): (&Option<u32>, &u32)| {
            let font_size = place.map_or(LEAST_FONT_SIZE, |place| self.map.places[place as usize].font_size);
            analysis.facts.place(node as usize, font_size).size() / 2.0
        };
        let half: Vec<Point> = self.places.par_iter().zip(&analysis.canonical.nodes).map(half).collect();
        let spacing = Style::keeping_lengths(now.prefer).spacing_in_tree(&half);
        let growth = (spacing / self.spacing()).powi(2) * self.node_ratio();
        let scale = if SAME_SIZE.contains(&growth) { 1.0 } else { growth.sqrt() };
        (scale >= 1.0).then(|| Spots { positions: self.positions(analysis, scale), half, spacing })
    }

    /// On the user's own geography: puts each node that is new, or has another position in the file, beside the nearest
    /// that has stayed, as the `anchors` have the two. It fails if too few have stayed.
    fn relocate(&self, analysis: &Analysis, anchors: &[Option<Point>], spots: &mut Spots) -> Option<()> {
        let (then, now) = (&self.map.report.roles, &analysis.facts.report.roles);
        ((&then.x, &then.y) == (&now.x, &now.y)).then_some(())?;
        let has_stayed = |(place, &node): (&Option<u32>, &u32)| {
            let own = &analysis.network.nodes[node as usize].attributes;
            place.is_some_and(|place| {
                [&now.x, &now.y]
                    .into_iter()
                    .flatten()
                    .all(|name| own.get(name) == self.map.attributes(place).get(name))
            })
        };
        let has_stayed = Vec::from_iter(self.places.iter().zip(&analysis.canonical.nodes).map(has_stayed));
        let others = Vec::from_iter((0..anchors.len()).filter(|&node| !has_stayed[node]));
        (others.len() as f64 <= MOST_RELOCATED * anchors.len() as f64).then_some(())?;
        others.iter().for_each(|&node| spots.positions[node] = None);

        let (nodes, points): (Vec<usize>, Vec<Point>) =
            anchors.iter().enumerate().filter_map(|(node, &anchor)| Some((node, anchor?))).unzip();
        let tree = PointTree::new(&points);
        for own in (0..nodes.len()).filter(|&own| !has_stayed[nodes[own]]) {
            let mut near = tree.nearest(&points, own, LANDMARKS).into_iter().map(|other| other as usize);
            spots.positions[nodes[own]] = near.find(|&other| has_stayed[nodes[other]]).and_then(|other| {
                // Two nodes must not be on one spot.
                let aside = sunflower(own % LANDMARKS + 1, LANDMARKS) * 0.2;
                Some(snap(
                    spots.positions[nodes[other]]? + (points[own] - points[other] + aside) * spots.spacing,
                ))
            });
        }
        Some(())
    }

    /// The earlier positions, in units that give a node an area of about 1.
    pub fn anchors(&self, analysis: &Analysis) -> Vec<Option<Point>> {
        self.positions(analysis, self.node_ratio().sqrt() / self.spacing())
    }

    /// An islet of the archipelago that has joined an island has no position there.
    fn positions(&self, analysis: &Analysis, scale: f64) -> Vec<Option<Point>> {
        let components = analysis.components();
        let mut has_land = vec![false; components.count];
        for (node, &component) in components.part.iter().enumerate() {
            has_land[component as usize] |=
                self.places[node].is_some() && !self.were_islets[node] && !self.map.is_geographic();
        }
        let position = |(node, &component): (usize, &u32)| {
            let place =
                self.places[node].filter(|_| !(self.were_islets[node] && has_land[component as usize]));
            place.map(|place| self.map.places[place as usize].position() * scale)
        };
        components.part.iter().enumerate().map(position).collect()
    }

    /// The usual distance between neighbours on the earlier map.
    fn spacing(&self) -> f64 {
        let half = Vec::from_iter(self.map.places.iter().map(|place| place.size() / 2.0));
        Style::keeping_lengths(self.map.options.prefer).spacing_in_tree(&half)
    }

    fn node_ratio(&self) -> f64 {
        self.places.len() as f64 / self.map.places.len() as f64
    }
}
