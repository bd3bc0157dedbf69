//! From a plan to the trees that need drawing, and from their drawings to a map.

use std::sync::Arc;

use rayon::prelude::*;

use super::{
    analysis::Analysis,
    draw::{self, SoFar, Style, Tree},
    forest, islands,
    lengths::relative_lengths,
    overview::reveal,
    places::places,
    plan::{Aim, Drawing, Embedding, Flag, Guide, Plan},
    provinces::{self, Groundwork},
};
use crate::{
    Link, Map, Network, Options, Place, Region, Road, Stage,
    geometry::{Point, Rect},
    layout::{countries::Countries, regions::Terrain},
    network::{Facts, unordered},
    sort::Sort,
};

pub struct Chart {
    /// The largest first.
    pub trees: Vec<Tree>,
    style: Style,
    /// In the canonical order, and as yet without positions.
    pub places: Vec<Place>,
    /// Whether the trees' targets are a drawing already.
    is_drawn: bool,
    were_islets: Option<Vec<bool>>,
    flags: Vec<Flag>,
    archipelago: Option<u32>,
    shore: f64,
    options: Options,
}

impl Chart {
    pub fn new(analysis: &Analysis, mut plan: Plan) -> Self {
        let (places, lengths) =
            rayon::join(|| places(analysis, &plan), || relative_lengths(analysis, &plan.hierarchy));
        let half: Vec<Point> = places.iter().map(|place| place.size() / 2.0).collect();
        let style = match &plan.guide {
            Guide::Embedding(Embedding { sets_lengths: true, .. })
            | Guide::Drawing(Drawing { aim: Aim::Anchor, .. }) => Style::FOLLOWING_EMBEDDING,
            Guide::Drawing(_) if analysis.leaves_lengths_open() => Style::FOLLOWING_EMBEDDING,
            _ => Style::keeping_lengths(analysis.options.prefer),
        };
        plan.tethers.iter().for_each(|&ends| plan.hierarchy.connect(forest::TETHER, ends));
        let mut trees = forest::trees(&plan.hierarchy, &half, &lengths, &style);
        let mean_length = style.mean_length(&half, &trees[0]);
        trees.iter_mut().flat_map(|tree| &mut tree.length).for_each(|length| *length *= mean_length);
        match &plan.guide {
            Guide::Embedding(embedding) => forest::aim(&mut trees, embedding, &style),
            Guide::Drawing(drawing) => forest::adopt(&mut trees, drawing, &style),
            Guide::Lengths => {}
        }
        // Wide enough to close the gaps between neighbours, and to be seen on a map of the whole.
        let shore =
            (style.spacing(&half) * ((places.len() as f64).sqrt() / 100.0).max(0.75)).round().max(24.0);
        // A pin may name a level that this map does not have.
        let mut options = analysis.options.clone();
        for (place, pin) in places.iter().zip(&plan.wanted.pins) {
            pin.inspect(|&pin| {
                _ = options.pins.insert(analysis.network.nodes[place.node as usize].id.clone(), pin)
            });
        }
        let Plan { flags, countries: Countries { archipelago, .. }, guide, were_islets, .. } = plan;
        let is_drawn = matches!(guide, Guide::Drawing(_));
        Self { trees, style, places, is_drawn, were_islets, flags, archipelago, shore, options }
    }

    /// The positions of each tree's nodes. The largest reports its progress, and the others then share the threads.
    pub fn draw(&self, watch: &mut dyn FnMut(Stage, f64, Option<SoFar>)) -> Vec<Vec<Point>> {
        let draw = |tree: &Tree, watch: &mut dyn FnMut(Stage, f64, Option<SoFar>)| match self.is_drawn {
            true => draw::mend(tree),
            false => draw::draw(tree, &self.style, self.options.seed, watch),
        };
        let mut drawings = vec![draw(&self.trees[0], watch)];
        drawings.par_extend(self.trees[1..].par_iter().map(|tree| draw(tree, &mut |_, _, _| {})));
        drawings
    }

    /// Puts the drawings of the trees together, and the countries around them. The provinces of an `earlier` map are kept.
    pub fn finish(
        mut self,
        drawings: &[Vec<Point>],
        network: &Arc<Network>,
        mut facts: Facts,
        earlier: Option<&Map>,
        progress: &mut dyn FnMut(Stage, f64),
    ) -> Map {
        progress(Stage::Countries, 0.0);
        let geography =
            islands::arrange(&self.trees, drawings, &self.places, self.were_islets.as_deref(), self.shore);
        for (place, position) in self.places.iter_mut().zip(&geography.positions) {
            (place.x, place.y) = (position.x, position.y);
        }
        let (ends, roads): (Vec<_>, Vec<_>) = self.trees.iter().flat_map(|tree| self.roads(tree)).unzip();
        drop(self.trees);
        let mut seniority = vec![0; self.flags.len()];
        for region in self.places.iter().map(|place| place.region as usize) {
            seniority[region] += usize::from(self.flags[region].is_inherited);
        }
        let terrain = Terrain {
            places: &self.places,
            roads: &ends,
            colours: &Vec::from_iter(self.flags.iter().map(|flag| flag.colour)),
            seniority: &seniority,
            waters: self.archipelago.map(|region| (region, &geography.waters[..])),
            shore: self.shore,
            seed: self.options.seed.into(),
        };
        let mut links = std::mem::take(&mut facts.links);
        // Most of the work on the countries' shapes is for one thread, so another gets the provinces ready.
        let (shapes, groundwork) = rayon::join(
            || terrain.shapes(),
            || {
                mark_roads(&mut links, &self.places, ends.iter().copied().zip(roads));
                Groundwork::new(network, &facts, &self.places, &links)
            },
        );
        let mut regions: Vec<Region> = (shapes.into_iter().zip(self.flags))
            .map(|(shape, Flag { id, name, .. })| shape.into_region(id, name))
            .collect();
        self.archipelago.inspect(|&region| regions[region as usize].islets = geography.islets);

        progress(Stage::Zoom, 0.0);
        let mut places = self.places;
        places.order_by_key(|place| place.node);
        let mut map =
            Map { places, links, regions, ..Map::blank(network.clone(), self.options, facts.report.clone()) };
        provinces::add(&mut map, &facts, groundwork, earlier);
        let map = framed(map);
        progress(Stage::Zoom, 1.0);
        map
    }

    /// Each with its ends. Tethers are among them.
    pub fn roads(&self, tree: &Tree) -> impl Iterator<Item = ([u32; 2], Road)> {
        (1..tree.len()).map(|node| {
            let ends = [tree.nodes[tree.parent(node)], tree.nodes[node]];
            let level = self.places[ends[0] as usize].level.max(self.places[ends[1] as usize].level);
            (ends, Road { level, length: (tree.length[node] * 100.0).ceil() / 100.0 })
        })
    }
}

/// The ends of the `roads` are indexes of `places`.
fn mark_roads(links: &mut [Link], places: &[Place], roads: impl Iterator<Item = ([u32; 2], Road)>) {
    let key = |link: &Link| unordered(link.source, link.target);
    for (ends, road) in roads {
        let [a, b] = ends.map(|end| places[end as usize].node);
        // A tether is no link.
        if let Ok(link) = links.binary_search_by_key(&unordered(a, b), key) {
            links[link].road = Some(road);
        }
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
