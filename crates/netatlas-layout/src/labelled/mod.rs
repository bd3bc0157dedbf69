//! Labelled: every label inside a fixed canvas and none on another, after Wu, Takahashi and Ishida,
//! "Overlap-Free Labeling of Clustered Networks Based on Voronoi Tessellation" (2018).

mod blend;
mod cells;
mod clusters;
mod edit;
mod sizes;
mod start;

use std::sync::Arc;

use netatlas_model::{
    Error, Map, Network, Options, Result, Stage,
    geometry::{Point, Rect, scaled_into},
    network::{Facts, Graph, Partition},
    random,
};

use self::{blend::Blender, sizes::AIR};
use crate::{
    Watch,
    figure::{self, Capacity, polish::Polish},
    labels::placement::Placement,
    lines,
    regions::hulls,
};

pub use cells::Cells;
pub use edit::{cells_of, moved, show_labels, tidy};

const CAPACITY: Capacity = Capacity { layout: "labelled", nodes: 2000, edges: 10_000 };
const SIDES: std::ops::RangeInclusive<f64> = 16.0..=20_000.0;
/// Unless the user gives a canvas, labels cover this share of one that is at least this large.
const USUAL_FILL: f64 = 0.12;
/// In square pixels: each edge counts as so much label.
const EDGE_AREA: f64 = 110.0;
const LEAST_USUAL_CANVAS: Point = Point::new(720.0, 540.0);
/// The first attempt lets labels take so much of the canvas, and each next one this share of the last.
const MOST_CROWDING: f64 = 0.7;
const EASING: f64 = 0.88;
/// Labels get up to so many pixels of air, for the edges to show in, and then more for each of their edges up to a
/// number, while all that covers no more than this.
const MOST_AIR: u8 = 24;
const AIR_FOR_AN_EDGE: f64 = 2.6;
const MOST_AIRED_EDGES: usize = 12;
const AIRY_FILL: f64 = 0.5;
const ROUNDS: usize = 200;
const ROUNDS_FOR_A_PREVIEW: usize = 5;
const POLISH_WORK: usize = 25_000_000;

/// What the labels make room from.
#[derive(Clone, Copy)]
pub enum Start<'a> {
    ForceDirected,
    /// Scaled to the canvas.
    Given(&'a [Point]),
    /// The places' own positions.
    AsTheyAre,
}

pub fn build(network: Arc<Network>, mut facts: Facts, options: &Options, watch: &mut Watch) -> Result<Map> {
    CAPACITY.check(&network, &facts)?;
    let given = facts.positions(&network, &options.roles)?;
    let mut map = figure::blank(network, &facts, options);
    if options.clustered {
        clusters::find(&mut map, &facts);
    }
    draw(map, &facts, given.as_deref().map_or(Start::ForceDirected, Start::Given), watch)
}

/// Gives the map's places their sizes and positions, on the canvas of its options.
pub fn draw(mut map: Map, facts: &Facts, start: Start, watch: &mut Watch) -> Result<Map> {
    let unlabelled = facts
        .nodes_named(&map.network, &map.options.unlabelled)
        .map_err(|error| error.in_file(map.name()))?;
    if !matches!(start, Start::AsTheyAre) {
        let canvas = canvas(&map)?;
        map.frame = [0.0, 0.0, canvas.x, canvas.y];
    }
    let mut crowding = MOST_CROWDING;
    loop {
        let sizing = sizes::set_labels(&mut map, facts, &unlabelled, crowding);
        if let Some(points) = (sizing.crowding <= MOST_CROWDING).then(|| settle(&map, start, watch)).flatten()
        {
            map.report.notes = facts.report.notes.iter().cloned().chain(sizing.notes()).collect();
            figure::arrange(&mut map, &points);
            (watch.progress)(Stage::Zoom, 1.0);
            return Ok(map);
        }
        if sizing.labelled == 0 {
            let cause =
                format!("the canvas is too small for {} nodes, even without their labels", map.places.len());
            return Err(Error::new(cause).in_file(map.name()));
        }
        crowding = sizing.crowding.min(crowding) * EASING;
    }
}

fn canvas(map: &Map) -> Result<Point> {
    let Some(sides) = map.options.canvas else {
        let edges = EDGE_AREA * map.links.len().min(MOST_AIRED_EDGES * map.places.len() / 2) as f64;
        let labels = map.places.iter().map(|place| place.size().element_product()).sum::<f64>();
        let labels = labels + lines::label_area(map) + edges;
        let largest = map.places.iter().fold(Point::ZERO, |largest, place| largest.max(place.size()));
        let growth = (labels / USUAL_FILL / LEAST_USUAL_CANVAS.element_product()).sqrt();
        return Ok((LEAST_USUAL_CANVAS
            * growth.max((2.0 * largest / LEAST_USUAL_CANVAS).max_element()).max(1.0))
        .ceil());
    };
    let is_sound = sides.iter().all(|side| SIDES.contains(side));
    is_sound
        .then(|| sides.into())
        .ok_or_else(|| Error::new("each side of the canvas must be from 16 to 20,000 pixels"))
}

/// Positions without overlaps, if the labels find any.
fn settle(map: &Map, start: Start, watch: &mut Watch) -> Option<Vec<Point>> {
    let bench = Bench::of(map);
    let blender = bench.blender(&[]);
    let usual = bench.half.iter().sum::<Point>() / bench.half.len() as f64;
    let room = Rect::centred(blender.canvas.centre(), blender.canvas.size() * 0.49 - usual);
    let seed = map.options.seed;
    (watch.progress)(Stage::Layout, 0.0);
    let home = match (start, &bench.clusters) {
        (Start::AsTheyAre, _) => map.positions(),
        (Start::Given(points), _) => scaled_into(points, room, 1.0),
        (Start::ForceDirected, Some(clusters)) => clusters::lay_out(&blender, clusters, &bench.ends, seed),
        (Start::ForceDirected, None) => {
            start::turned_into(&start::force_directed(&bench.ends, &vec![1.0; map.places.len()], seed), room)
        }
    };
    let blended = blender.run(&home, ROUNDS, &mut |round, points| {
        (watch.progress)(Stage::Labels, round as f64 / ROUNDS as f64);
        if let Some(preview) = watch.preview.as_mut().filter(|_| round % ROUNDS_FOR_A_PREVIEW == 0) {
            let mut draft = map.clone();
            figure::sketch(&mut draft, points);
            preview(&draft);
        }
    });
    let clusters = bench.clusters.as_ref().filter(|_| matches!(start, Start::ForceDirected));
    let cells = clusters.map(|clusters| clusters::cells(&blender, clusters, &blended));
    let apart = clusters.zip(cells.as_ref()).and_then(|(clusters, cells)| {
        let homes = clusters.part.iter().map(|&cluster| &cells[cluster as usize][..]).collect();
        let clearances = [0.7 * bench.air, hulls::MARGIN + hulls::GAP];
        Placement::empty(&bench.outline, &bench.half, &blended, clearances).within(homes).filled(&[])
    });
    // Within their cells, labels can only swap with those of their own cluster.
    let swaps = bench.clusters.is_none() || apart.is_some();
    let mut placement = apart.or_else(|| bench.placement(&blended, &[]))?;
    // Positions that mean something to the user are not for swapping.
    if matches!(start, Start::ForceDirected) {
        let spacing = (blender.canvas.area() / home.len() as f64).sqrt();
        let sides = &lines::sides(&map.network, &map.places, &map.links);
        let polish =
            Polish { sides, spacing, leeway: 0.35, swaps, strike: 0.7, sweeps: 150, most_work: POLISH_WORK };
        polish.run(&mut placement, &bench.graph, &bench.ends, &mut random::for_job(seed, 0));
    }
    Some(placement.points)
}

/// A map in the forms that blending and plotting need.
struct Bench<'a> {
    map: &'a Map,
    outline: [Point; 4],
    half: Vec<Point>,
    air: f64,
    with_air: Vec<Point>,
    ends: Vec<[u32; 2]>,
    graph: Graph,
    clusters: Option<Partition>,
}

impl<'a> Bench<'a> {
    fn of(map: &'a Map) -> Self {
        let half: Vec<Point> = map.places.iter().map(|place| place.size() / 2.0).collect();
        let ends = map.road_ends();
        let clusters = (map.regions.len() > 1)
            .then(|| Partition::new(map.places.iter().map(|place| place.region).collect()));
        let graph = Graph::new(half.len(), ends.iter().copied().enumerate());
        let covered = |air: f64| {
            half.iter().map(|half| (2.0 * half + air).element_product()).sum::<f64>() / map.bounds().area()
        };
        let air = (AIR as u8 + 1..=MOST_AIR)
            .map(f64::from)
            .rfind(|&air| covered(air) <= AIRY_FILL)
            .unwrap_or(AIR + 1.0);
        let mut loop_room = vec![0.0; half.len()];
        let loops = map.links.iter().filter(|link| link.source == link.target);
        loops.for_each(|link| loop_room[link.source as usize] = 2.0 * lines::LOOP_ROOM);
        let aired = |share: f64| {
            let edges = |label: usize| AIR_FOR_AN_EDGE * graph.arcs(label).len().min(MOST_AIRED_EDGES) as f64;
            let more = |label: usize| share * (edges(label) + loop_room[label]);
            Vec::from_iter(half.iter().enumerate().map(|(label, half)| half + (air + more(label)) / 2.0))
        };
        let is_airy = |halves: &Vec<Point>| {
            4.0 * halves.iter().map(|half| half.element_product()).sum::<f64>()
                <= AIRY_FILL * map.bounds().area()
        };
        let with_air =
            [1.0, 0.75, 0.5, 0.25].into_iter().map(aired).find(is_airy).unwrap_or_else(|| aired(0.0));
        Self { map, outline: map.bounds().corners(), half, air, with_air, ends, graph, clusters }
    }

    fn blender<'b>(&'b self, pinned: &'b [u32]) -> Blender<'b> {
        let Options { blend, metric, .. } = self.map.options;
        let clusters = self.clusters.as_ref().filter(|_| pinned.is_empty());
        Blender {
            canvas: self.map.bounds(),
            half: &self.with_air,
            graph: &self.graph,
            blend,
            metric,
            pinned,
            clusters,
        }
    }

    /// The `fixed` labels stay at their wishes.
    fn placement(&self, wishes: &[Point], fixed: &[u32]) -> Option<Placement<'_>> {
        let with = |air: f64| Placement::empty(&self.outline, &self.half, wishes, [air, 1.0]).filled(fixed);
        [0.85 * self.air, self.air / 2.0, 1.0].into_iter().find_map(with)
    }
}
