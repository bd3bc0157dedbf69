//! From a plan to the trees that need drawing, and from their drawings to a map.

use std::sync::Arc;

use super::{
    draw::{Style, Tree},
    forest,
    islands::{self, Geography},
    places::places,
    plan::Plan,
    roads,
};
use crate::{
    Map, Network, Options, Place, Region, Stage,
    geometry::{Point, Rect},
    layout::{regions::Terrain, reveal::reveal, toponyms},
    network::{Facts, Partition},
};

pub struct Chart {
    /// The largest first.
    pub trees: Vec<Tree>,
    pub style: Style,
    pub network: Arc<Network>,
    pub facts: Facts,
    pub options: Options,
    pub places: Vec<Place>,
    countries: Partition,
    /// The places by level and then importance.
    order: Vec<u32>,
    shore: f64,
}

impl Chart {
    /// Countries follow those of an `earlier` map of the network.
    pub fn new(
        network: Arc<Network>,
        mut facts: Facts,
        options: &Options,
        plan: Plan,
        earlier: Option<&Map>,
    ) -> Self {
        let (places, lengths) = rayon::join(
            || places(&facts, &plan),
            || roads::relative_lengths(&facts.links, &plan.hierarchy, &facts.lengths),
        );
        let half: Vec<Point> = places.iter().map(|place| place.label_box().size() / 2.0).collect();
        let (mut trees, countries) = rayon::join(
            || forest::trees(&plan.hierarchy, &half, &lengths),
            || plan.countries(&facts, earlier),
        );
        let style = Style::new(options.prefer);
        let mean_length = style.mean_length(&half, &trees[0]);
        trees.iter_mut().flat_map(|tree| &mut tree.length).for_each(|length| *length *= mean_length);
        roads::pave(&mut facts.links, &plan.hierarchy, &lengths, mean_length);
        forest::tie(&mut trees, &facts.links);

        // A pin may name a level that this map does not have.
        let mut options = options.clone();
        for (node, &level) in network.nodes.iter().zip(&plan.label_levels) {
            options.pins.get_mut(&node.id).into_iter().for_each(|pin| *pin = level);
        }
        let mut order = plan.survey.importance.ranking;
        order.sort_by_key(|&node| plan.label_levels[node as usize]);
        // Wide enough to close the gaps between neighbours, and to be seen on a map of the whole.
        let shore =
            (style.spacing(&half) * ((places.len() as f64).sqrt() / 100.0).max(0.75)).round().max(24.0);
        Self { trees, style, network, facts, options, places, countries, order, shore }
    }

    /// Countries keep the colours and the names that they have on an `earlier` map of the network.
    pub fn finish(
        mut self,
        drawings: &[Vec<Point>],
        earlier: Option<&Map>,
        progress: &mut dyn FnMut(Stage, f64),
    ) -> Map {
        progress(Stage::Countries, 0.0);
        let geography = islands::arrange(&self.trees, drawings, self.shore);
        let archipelago = self.settle(&geography);
        let regions = self.regions(geography, archipelago, earlier);

        progress(Stage::Zoom, 0.0);
        let map = Map::blank(self.network, self.options, self.facts.report);
        let map = framed(Map { places: self.places, links: self.facts.links, regions, ..map });
        progress(Stage::Zoom, 1.0);
        map
    }

    /// Gives each place its position and its region, numbered in the order of their capitals. Returns
    /// the archipelago's region, if there is one.
    fn settle(&mut self, geography: &Geography) -> Option<u32> {
        let country = &mut self.countries.part;
        let islets = if self.facts.clusters.is_some() { &[] } else { &self.trees[geography.island_count..] };
        islets
            .iter()
            .flat_map(|tree| &tree.nodes)
            .for_each(|&node| country[node as usize] = self.countries.count as u32);
        self.countries = Partition::new(self.order.iter().map(|&node| country[node as usize]).collect());
        for (&node, &region) in self.order.iter().zip(&self.countries.part) {
            let (place, position) = (&mut self.places[node as usize], geography.positions[node as usize]);
            (place.x, place.y, place.region) = (position.x, position.y, region);
        }
        islets.first().map(|tree| self.places[tree.nodes[0] as usize].region)
    }

    fn regions(&self, geography: Geography, archipelago: Option<u32>, earlier: Option<&Map>) -> Vec<Region> {
        let mut members = vec![Vec::new(); self.countries.count];
        self.order.iter().for_each(|&node| members[self.places[node as usize].region as usize].push(node));
        let before = earlier.map_or_else(|| vec![None; members.len()], |map| counterparts(&members, map));
        let drawn = self.facts.links.iter().filter(|link| link.road.is_some());
        let terrain = Terrain {
            places: &self.places,
            roads: &drawn.map(|link| [link.source, link.target]).collect::<Vec<_>>(),
            colours: &before.iter().map(|region| region.map(|region| region.colour)).collect::<Vec<_>>(),
            waters: archipelago.map(|region| (region, &geography.waters[..])),
            shore: self.shore,
            seed: self.options.seed.into(),
        };
        let labels = || match &self.facts.clusters {
            Some(clusters) => members.iter().map(|members| clusters.name_of(members[0]).to_owned()).collect(),
            None => toponyms::names(&self.network, &self.places, &self.facts.report.roles, &members),
        };
        let (shapes, labels): (_, Vec<String>) = rayon::join(|| terrain.shapes(), labels);
        let mut regions: Vec<Region> = (shapes.into_iter().zip(labels).enumerate())
            .map(|(index, (shape, label))| shape.into_region(index, label))
            .collect();
        if let Some(region) = archipelago.map(|region| &mut regions[region as usize]) {
            (region.label, region.islets) = ("Archipelago".to_owned(), geography.islets);
        }
        for (region, before) in regions.iter_mut().zip(before) {
            before.inspect(|before| region.label.clone_from(&before.label));
        }
        regions
    }
}

/// Gives a map its frame and its zoom.
pub fn framed(mut map: Map) -> Map {
    let coasts = map.regions.iter().flat_map(|region| &region.polygons).flat_map(|polygon| &polygon[0]);
    let coasts = Rect::around(coasts.copied().map(Point::from));
    let Rect { min, max } = Rect::union(map.places.iter().map(Place::label_box).chain([coasts]));
    map.frame = [min.x.floor(), min.y.floor(), max.x.ceil(), max.y.ceil()];
    reveal(&mut map);
    map
}

/// For each list of members, the region of `map` that has most of its own members among them.
fn counterparts<'a>(members: &[Vec<u32>], map: &'a Map) -> Vec<Option<&'a Region>> {
    let mut sizes = vec![0; map.regions.len()];
    map.places.iter().for_each(|place| sizes[place.region as usize] += 1);
    let counterpart = |members: &Vec<u32>| {
        let mut origins: Vec<usize> =
            members.iter().map(|&node| map.places[node as usize].region as usize).collect();
        origins.sort_unstable();
        let majorities = origins.chunk_by(|a, b| a == b).filter(|same| 2 * same.len() > sizes[same[0]]);
        majorities.max_by_key(|same| same.len()).map(|same| &map.regions[same[0]])
    };
    members.iter().map(counterpart).collect()
}
