//! A layered drawing of blocks and the wires between their ports, after Sugiyama, Tagawa and Toda (1981).
//!
//! The crates rust-sugiyama, dagre and layout-rs take no account of ports when they order and place nodes,
//! and a frame's wires all end at ports.

mod columns;
mod order;
mod proper;
mod ranks;
mod simplex;

pub use ranks::flip_back_wires;

use netatlas_model::geometry::{Point, Rect};

use self::{
    columns::Columns,
    proper::{Layers, Segments},
};

/// In pixels: the least and the most room between layers. It grows with the wires' slant.
const CHANNEL: (f64, f64) = (34.0, 110.0);
const CHANNEL_FOR_SLANT: f64 = 0.16;
const BARE_CHANNEL: f64 = 14.0;
/// A wire leaves a port straight for this far, which is room for an arrowhead.
const STEM: f64 = 8.0;
const CURVE_STEPS: u32 = 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Top,
    Bottom,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// In the first layer, with wires at its bottom alone.
    Input,
    Node,
    /// In the last layer, with wires at its top alone.
    Output,
}

pub struct Block {
    pub size: Point,
    pub role: Role,
    /// How many there are on each [`Side`].
    pub ports: [usize; 2],
    pub keeps_port_order: bool,
}

#[derive(Clone, Copy)]
pub struct Pin {
    pub block: usize,
    pub side: Side,
    /// Among those of the side. Without one the wire meets the side wherever it suits.
    pub port: Option<usize>,
}

pub struct Diagram {
    pub blocks: Vec<Block>,
    pub wires: Vec<[Pin; 2]>,
    /// Of the inputs, and of the outputs.
    pub keeps_border_order: [bool; 2],
}

pub struct Layered {
    /// Around all blocks and wires. Inputs are at its top, and outputs at its bottom.
    pub bounds: Rect,
    pub centres: Vec<Point>,
    /// For each block and side, how far right of the centre each port is.
    pub ports: Vec<[Vec<f64>; 2]>,
    /// For each wire, from its first pin to its second.
    pub routes: Vec<Vec<Point>>,
}

pub fn draw(diagram: &Diagram, rng: &mut fastrand::Rng) -> Layered {
    let (layers, segments) = proper::cut(diagram, &ranks::ranks(diagram));
    let layers = order::order(diagram, layers, &segments, rng);
    let columns = columns::columns(diagram, &layers, &segments);
    let drawing =
        Placed { diagram, bands: bands(diagram, &layers, &segments, &columns), layers, segments, columns };

    let blocks = diagram.blocks.iter().enumerate();
    let centres: Vec<Point> = (0..diagram.blocks.len()).map(|block| drawing.centre(block)).collect();
    let routes: Vec<Vec<Point>> = (0..diagram.wires.len()).map(|wire| drawing.route(wire)).collect();
    let boxes = blocks.clone().map(|(index, block)| Rect::centred(centres[index], block.size / 2.0));
    let ports = |(index, block): (usize, &Block)| {
        [0, 1].map(|side| {
            drawing.columns.slots[drawing.segments.first_slots[index][side]..][..block.ports[side]].to_vec()
        })
    };
    let bounds = Rect::union(boxes.chain([Rect::around(routes.iter().flatten().copied())]));
    Layered { bounds, ports: blocks.map(ports).collect(), centres, routes }
}

/// The top and the bottom of each layer.
fn bands(diagram: &Diagram, layers: &Layers, segments: &Segments, columns: &Columns) -> Vec<[f64; 2]> {
    let mut top = 0.0;
    let band = |row: &Vec<usize>| {
        let height = row
            .iter()
            .filter_map(|&vertex| diagram.blocks.get(vertex))
            .map(|block| block.size.y)
            .fold(0.0, f64::max);
        let x = |segment: usize, end: usize| {
            columns.x[segments.ends[segment][end].vertex] + columns.ends[segment][end]
        };
        let slants = row
            .iter()
            .flat_map(|&vertex| &segments.at[vertex][1])
            .map(|&segment| (x(segment, 0) - x(segment, 1)).abs());
        let channel = slants
            .reduce(f64::max)
            .map_or(BARE_CHANNEL, |slant| (CHANNEL.0 + CHANNEL_FOR_SLANT * slant).min(CHANNEL.1).round());
        let band = [top, top + height];
        top += height + channel;
        band
    };
    layers.rows.iter().map(band).collect()
}

struct Placed<'a> {
    diagram: &'a Diagram,
    layers: Layers,
    segments: Segments,
    columns: Columns,
    bands: Vec<[f64; 2]>,
}

impl Placed<'_> {
    fn centre(&self, vertex: usize) -> Point {
        let [top, bottom] = self.bands[self.layers.rank[vertex]];
        Point::new(self.columns.x[vertex], top.midpoint(bottom))
    }

    /// Upright within the layers, so that it passes every block, and curved between them.
    fn route(&self, wire: usize) -> Vec<Point> {
        let mut points: Vec<Point> = Vec::new();
        let mut vertex = self.diagram.wires[wire][0].block;
        for segment in self.segments.of_wire[wire].clone() {
            let ends = self.segments.ends[segment];
            let from = usize::from(ends[0].vertex != vertex);
            let [start, goal] = [from, 1 - from].map(|end| {
                let (vertex, outwards) = (ends[end].vertex, if end == 0 { 1.0 } else { -1.0 });
                let (x, rim) = (
                    self.columns.x[vertex] + self.columns.ends[segment][end],
                    self.bands[self.layers.rank[vertex]][1 - end],
                );
                let block = self.diagram.blocks.get(vertex);
                let inner = block.map_or(rim, |block| self.centre(vertex).y + outwards * block.size.y / 2.0);
                [Point::new(x, inner), Point::new(x, rim + outwards * STEM)]
            });
            // A turn is a half circle, roughly, in the room of the two stems.
            if let [.., before, last] = points[..]
                && self.segments.at[vertex].iter().any(Vec::is_empty)
            {
                points.pop();
                let (shoulder, across) = (last.midpoint(before), start[0] - last);
                points.extend([shoulder, last + across * 0.25, last + across * 0.75, shoulder + across]);
            } else {
                points.push(start[0]);
            }
            points.extend(curve(start[1], goal[1]));
            points.push(goal[0]);
            vertex = ends[1 - from].vertex;
        }
        without_needless(&points)
    }
}

/// A cubic curve that is upright at both ends.
fn curve(from: Point, to: Point) -> impl Iterator<Item = Point> {
    (0..=CURVE_STEPS).map(move |step| {
        let t = f64::from(step) / f64::from(CURVE_STEPS);
        from + (to - from) * Point::new(t * t * (3.0 - 2.0 * t), t * (1.5 - 1.5 * t + t * t))
    })
}

/// Drops the points within an upright stretch.
fn without_needless(points: &[Point]) -> Vec<Point> {
    let is_corner = |&at: &usize| {
        at == 0
            || at + 1 == points.len()
            || points[at - 1].x != points[at].x
            || points[at + 1].x != points[at].x
    };
    (0..points.len()).filter(is_corner).map(|at| points[at]).collect()
}
