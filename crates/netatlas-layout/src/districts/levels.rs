//! The three levels inside a district: its components, their Markov clusters, and the places.

use fastrand::Rng;
use netatlas_model::{
    geometry::{Cell, Point, inner_point, random_direction, signed_area},
    network::{Graph, markov_clusters},
};
use rustc_hash::FxHashMap;

use super::{
    balance::{Bodies, Pull, Schedule},
    district::District,
};

const COMPONENTS: Schedule = Schedule { heat: 1.0, rounds: 6, rests: 6, tolerance: 0.1 };
const TOPOLOGY: Schedule = Schedule { heat: 1.0, rounds: 14, rests: 1, tolerance: 0.2 };
const DETAIL: Schedule = Schedule { heat: 1.0, rounds: 10, rests: 0, tolerance: 0.3 };
/// All of a district's places together, so that no seam shows between components.
const EVENING: Schedule = Schedule { heat: 0.3, rounds: 4, rests: 8, tolerance: 0.15 };
/// A smaller component needs no topology level.
const LEAST_FOR_TOPOLOGY: usize = 30;
const SHAPE_ROUNDS: usize = 4;

/// Members of a district.
type Group = Vec<u32>;

/// Components of one shape, and the cell that they share.
pub struct Block {
    components: Vec<Group>,
    outline: Vec<Point>,
}

pub struct Interior<'a> {
    pub district: &'a District,
    pub outline: &'a [Point],
    /// Where all places of the map are so far.
    pub positions: &'a [Point],
}

impl Block {
    pub fn positions(&self) -> impl Iterator<Item = (u32, Point)> {
        let middle = inner_point(&self.outline);
        self.components.iter().flatten().map(move |&member| (member, middle))
    }
}

impl Interior<'_> {
    /// The component level.
    pub fn blocks(&self, rng: &mut Rng) -> Vec<Block> {
        let (mut numbers, mut blocks) = (FxHashMap::default(), Vec::<Vec<Group>>::new());
        let colours = shape_colours(&self.district.graph);
        let mut components = self.district.graph.parts(|_, _| true).members();
        // The last is the district's name.
        components.pop();
        for component in components {
            let shape =
                component.iter().fold(0_u64, |sum, &member| sum.wrapping_add(colours[member as usize]));
            let block = *numbers.entry(shape).or_insert(blocks.len());
            blocks.resize_with(blocks.len().max(block + 1), Vec::new);
            blocks[block].push(component);
        }
        let groups: Vec<Group> = blocks.iter().map(|components| components.concat()).collect();
        let outlines = self.outlines(self.outline, &groups, rng);
        blocks.into_iter().zip(outlines).map(|(components, outline)| Block { components, outline }).collect()
    }

    /// The topology and detail levels: a position for each member, and last for the name.
    pub fn fill(&self, blocks: &[Block], rng: &mut Rng) -> Vec<Point> {
        let mut points = vec![inner_point(self.outline); self.district.rooms.len()];
        for block in blocks {
            for (component, outline) in
                block.components.iter().zip(self.outlines(&block.outline, &block.components, rng))
            {
                let placed = self.detail(&outline, component, rng);
                component.iter().zip(placed).for_each(|(&member, point)| points[member as usize] = point);
            }
        }
        let everyone: Group = (0..points.len() as u32).collect();
        centres(self.outline, &self.settle(self.outline, &singly(&everyone), Some(points), EVENING, rng))
    }

    fn outlines(&self, outline: &[Point], groups: &[Group], rng: &mut Rng) -> Vec<Vec<Point>> {
        if groups.len() == 1 {
            return vec![outline.to_vec()];
        }
        let or_parent = |cell: Cell| if cell.area() > 1.0 { cell.corners } else { outline.to_vec() };
        self.settle(outline, groups, None, COMPONENTS, rng).into_iter().map(or_parent).collect()
    }

    fn detail(&self, outline: &[Point], component: &[u32], rng: &mut Rng) -> Vec<Point> {
        let places = singly(component);
        let start = (component.len() >= LEAST_FOR_TOPOLOGY).then(|| {
            let (graph, _) = self.contracted(&places);
            let clusters = markov_clusters(&graph);
            let members = clusters.members();
            let groups: Vec<Group> =
                members.iter().map(|own| own.iter().map(|&at| component[at as usize]).collect()).collect();
            let middles = centres(outline, &self.settle(outline, &groups, None, TOPOLOGY, rng));
            let spacing = (signed_area(outline) / component.len() as f64).sqrt();
            // Each place starts on that side of its cluster where its neighbours are.
            let start = |at: usize| {
                let middle = |at: usize| middles[clusters.part[at] as usize];
                let around: Point = graph.arcs(at).iter().map(|arc| middle(arc.to as usize)).sum();
                (middle(at) + around) / (1 + graph.arcs(at).len()) as f64
                    + random_direction(rng) * spacing / 4.0
            };
            (0..component.len()).map(start).collect()
        });
        centres(outline, &self.settle(outline, &places, start, DETAIL, rng))
    }

    /// Balances the groups in the outline, each as one body.
    fn settle(
        &self,
        outline: &[Point],
        groups: &[Group],
        start: Option<Vec<Point>>,
        schedule: Schedule,
        rng: &mut Rng,
    ) -> Vec<Cell> {
        let (springs, strengths) = self.contracted(groups);
        let area = |group: &Group| group.iter().map(|&member| self.district.rooms[member as usize]).sum();
        let mut pulls = Vec::new();
        for (body, group) in groups.iter().enumerate() {
            let kin = group.iter().flat_map(|&member| self.district.kin_of(member));
            let strength: f64 = kin.clone().map(|kin| kin.strength).sum();
            let moment: Point = kin.map(|kin| self.positions[kin.other as usize] * kin.strength).sum();
            pulls.extend((strength > 0.0).then(|| Pull { body, towards: moment / strength, strength }));
        }
        let areas: Vec<f64> = groups.iter().map(area).collect();
        let bodies =
            Bodies { outline, areas: &areas, springs: &springs, strengths: &strengths, pulls: &pulls };
        bodies.settle(start.unwrap_or_else(|| bodies.first_positions(rng)), schedule, rng)
    }

    /// The graph of the groups, and the number of edges that each of its links stands for.
    fn contracted(&self, groups: &[Group]) -> (Graph, Vec<f64>) {
        let memberships =
            groups.iter().zip(0..).flat_map(|(group, body)| group.iter().map(move |&member| (member, body)));
        let body_of: FxHashMap<u32, u32> = memberships.clone().collect();
        let mut pairs = Vec::new();
        for (member, body) in memberships {
            let others =
                self.district.graph.arcs(member as usize).iter().filter_map(|arc| body_of.get(&arc.to));
            pairs.extend(others.filter(|&&other| other > body).map(|&other| [body, other]));
        }
        pairs.sort_unstable();
        let bundles = pairs.chunk_by(|a, b| a == b);
        let graph = Graph::new(groups.len(), bundles.clone().map(|same| same[0]).enumerate());
        (graph, bundles.map(|same| same.len() as f64).collect())
    }
}

fn singly(members: &[u32]) -> Vec<Group> {
    members.iter().map(|&member| vec![member]).collect()
}

fn centres(outline: &[Point], cells: &[Cell]) -> Vec<Point> {
    cells.iter().map(|cell| cell.centroid().unwrap_or_else(|| inner_point(outline))).collect()
}

/// Weisfeiler and Leman's colours (1968). Isomorphic components have the same sum of them, and others that
/// do are at least alike.
fn shape_colours(graph: &Graph) -> Vec<u64> {
    (0..SHAPE_ROUNDS).fold(vec![1_u64; graph.len()], |colours, _| {
        let next = |node: usize| {
            let around = graph.arcs(node).iter().map(|arc| colours[arc.to as usize]);
            Rng::with_seed(around.fold(colours[node].rotate_left(17), u64::wrapping_add)).u64(..)
        };
        (0..graph.len()).map(next).collect()
    })
}
