//! Anneals a finished drawing towards fewer crossings and fewer edges that run behind labels, by nudging
//! labels and swapping neighbours. Labels stay clear of each other throughout.

use fastrand::Rng;
use netatlas_model::{
    geometry::{Buckets, Point, PointTree, Rect, Segment, random_direction, snap},
    network::Graph,
    random,
};

use crate::labels::placement::Placement;

/// Costs, where a crossing costs 1: for each squared spacing of an edge's length.
const LENGTH: f64 = 0.15;
/// For an edge too short to show its arrows between the labels, which takes so many pixels.
const STUB: f64 = 1.5;
const LEAST_VISIBLE: f64 = 20.0;
/// For a substrate on the products' side of its reaction, or the other way round. One that stands at a right angle to
/// both sides is a quarter as bad.
const WRONG_SIDE: f64 = 2.0;
const TEMPERATURES: (f64, f64) = (0.4, 0.03);
const SWAP_REACH: usize = 8;

pub struct Polish<'a> {
    /// For each edge, if there are reactions: the one at its end, and whether the other end is a product.
    pub sides: &'a [Option<(u32, bool)>],
    /// The usual distance between neighbours.
    pub spacing: f64,
    /// How far a label may get from the spot that it or a swapped one started on, in spacings.
    pub leeway: f64,
    pub swaps: bool,
    /// The cost of an edge behind a label.
    pub strike: f64,
    pub sweeps: usize,
    /// It stops after about so many tests of an edge, which bounds its time on dense networks.
    pub most_work: usize,
}

struct Annealer<'a, 'b> {
    placement: &'a mut Placement<'b>,
    graph: &'a Graph,
    ends: &'a [[u32; 2]],
    edges: Buckets,
    polish: &'a Polish<'a>,
    /// For each edge and each label, the last search that saw it.
    seen: [Vec<usize>; 2],
    searches: usize,
    work: usize,
}

impl Polish<'_> {
    pub fn run(&self, placement: &mut Placement, graph: &Graph, ends: &[[u32; 2]], rng: &mut Rng) {
        let spots = placement.points.clone();
        let tree = PointTree::new(&spots);
        let near: Vec<Vec<u32>> =
            (0..spots.len()).map(|spot| tree.nearest(&spots, spot, SWAP_REACH)).collect();
        let mut tenants: Vec<usize> = (0..spots.len()).collect();
        let mut drawing = Annealer::new(placement, graph, ends, self);
        for sweep in 0..self.sweeps {
            let done = (sweep as f64 / self.sweeps as f64).max(drawing.work as f64 / self.most_work as f64);
            let temperature = TEMPERATURES.0 * libm::pow(TEMPERATURES.1 / TEMPERATURES.0, done);
            for spot in 0..spots.len() {
                if drawing.work > self.most_work {
                    return;
                }
                let label = tenants[spot];
                let faults = drawing.faults(label);
                if faults == 0.0 && drawing.placement.points[label] == spots[spot] {
                    continue;
                }
                let offset = random_direction(rng) * rng.f64().sqrt() * self.leeway * self.spacing;
                let nudged = if faults == 0.0 { spots[spot] } else { snap(spots[spot] + offset) };
                let allowance = if faults == 0.0 { f64::INFINITY } else { 0.0 };
                if drawing.try_moves(&[(label, nudged)], faults, allowance)
                    || faults == 0.0
                    || !self.swaps
                    || near[spot].is_empty()
                {
                    continue;
                }
                let other = near[spot][random::index(near[spot].len(), rng)] as usize;
                let moves = [
                    (label, drawing.placement.points[tenants[other]]),
                    (tenants[other], drawing.placement.points[label]),
                ];
                let faults = faults + drawing.faults(tenants[other]);
                if drawing.try_moves(&moves, faults, random::allowance(temperature, rng)) {
                    tenants.swap(spot, other);
                }
            }
        }
    }
}

impl<'a, 'b> Annealer<'a, 'b> {
    fn new(
        placement: &'a mut Placement<'b>,
        graph: &'a Graph,
        ends: &'a [[u32; 2]],
        polish: &'a Polish,
    ) -> Self {
        let (edges, seen) =
            (Buckets::new(placement.labels.lattice), [vec![0; ends.len()], vec![0; graph.len()]]);
        let mut drawing = Self { placement, graph, ends, edges, polish, seen, searches: 0, work: 0 };
        (0..ends.len() as u32).for_each(|edge| drawing.edges.add_segment(edge, drawing.segment(edge), 0.0));
        drawing
    }

    fn segment(&self, edge: u32) -> Segment {
        let [from, to] = self.ends[edge as usize].map(|end| self.placement.points[end as usize]);
        Segment::new(from, to)
    }

    /// Makes the moves if the labels fit and the cost rises by less than `allowance`. `faults` are theirs now.
    fn try_moves(&mut self, moves: &[(usize, Point)], faults: f64, allowance: f64) -> bool {
        let undo: Vec<_> = moves.iter().map(|&(label, _)| (label, self.placement.points[label])).collect();
        let tension = |drawing: &Self| moves.iter().map(|&(label, _)| drawing.tension(label)).sum::<f64>();
        let mut budget = faults + tension(self) + allowance;
        self.put(moves);
        budget -= tension(self);
        // The indexes still hold the old positions, which miss next to nothing as moves are short.
        let is_good = budget > 0.0
            && moves.iter().all(|&(label, spot)| self.placement.is_free(label, spot))
            && moves.iter().all(|&(label, _)| {
                budget -= self.faults(label);
                budget > 0.0 && (allowance.is_finite() || self.faults(label) == 0.0)
            });
        self.put(&undo);
        if is_good {
            self.index(moves, Buckets::remove_rect, Buckets::remove_segment);
            self.put(moves);
            self.index(moves, Buckets::add_rect, Buckets::add_segment);
        }
        is_good
    }

    fn put(&mut self, moves: &[(usize, Point)]) {
        moves.iter().for_each(|&(label, spot)| self.placement.points[label] = spot);
    }

    fn index(
        &mut self,
        moves: &[(usize, Point)],
        file_label: fn(&mut Buckets, u32, Rect),
        file_edge: fn(&mut Buckets, u32, Segment, f64),
    ) {
        for &(label, _) in moves {
            let label_box = self.placement.label_box(label);
            file_label(&mut self.placement.labels, label as u32, label_box);
            for arc in self.graph.arcs(label) {
                let segment = self.segment(arc.link);
                file_edge(&mut self.edges, arc.link, segment, 0.0);
            }
        }
    }

    fn tension(&self, label: usize) -> f64 {
        let length =
            |to: u32| self.placement.points[label].distance_squared(self.placement.points[to as usize]);
        LENGTH * self.graph.arcs(label).iter().map(|arc| length(arc.to)).sum::<f64>()
            / (self.polish.spacing * self.polish.spacing)
    }

    /// The cost of all that is wrong with a label and its edges.
    fn faults(&mut self, label: usize) -> f64 {
        let Self { placement, graph, ends, edges, seen: [seen_edges, seen_labels], searches, work, polish } =
            self;
        let (points, half) = (&placement.points, placement.half);
        let segment = |[from, to]: [u32; 2]| Segment::new(points[from as usize], points[to as usize]);
        let mut is_new = |seen: &mut [usize], item: u32, search: usize| {
            *work += 1;
            std::mem::replace(&mut seen[item as usize], search) != search
        };
        let (own, mut faults) = (label as u32, 0.0);
        *searches += 1;
        edges.near_rect(placement.label_box(label), |edge| {
            let ends = ends[edge as usize];
            if is_new(seen_edges, edge, *searches)
                && !ends.contains(&own)
                && segment(ends).strikes(points[label], half[label])
            {
                faults += polish.strike;
            }
        });
        for far in graph.arcs(label).iter().map(|arc| arc.to) {
            let line = segment([own, far]);
            *searches += 1;
            edges.near_segment(line, 0.0, |edge| {
                let ends = ends[edge as usize];
                if is_new(seen_edges, edge, *searches) && !ends.contains(&own) && !ends.contains(&far) {
                    faults += f64::from(line.crossing(segment(ends)).is_some());
                }
            });
            placement.labels.near_segment(line, 0.0, |other| {
                if is_new(seen_labels, other, *searches) && other != own && other != far {
                    faults +=
                        polish.strike * f64::from(line.strikes(points[other as usize], half[other as usize]));
                }
            });
            let arm = (line.to - line.from).abs();
            let hidden = (half[label] / arm).min_element() + (half[far as usize] / arm).min_element();
            faults += STUB * f64::from((1.0 - hidden) * arm.length() < LEAST_VISIBLE);
        }
        let sides = graph.arcs(label).iter().filter_map(|arc| *polish.sides.get(arc.link as usize)?);
        let mut reactions: Vec<u32> = sides.map(|side| side.0).collect();
        reactions.dedup();
        faults + reactions.into_iter().map(|reaction| self.mixing(reaction as usize)).sum::<f64>()
    }

    /// The cost of a reaction's substrates and products not standing on opposite sides of it.
    fn mixing(&mut self, reaction: usize) -> f64 {
        let points = &self.placement.points;
        // Those of the substrates are turned round, so that all should point the same way.
        let arms = self.graph.arcs(reaction).iter().filter_map(|arc| {
            let arm = (points[arc.to as usize] - points[reaction]).normalize_or_zero();
            self.polish.sides[arc.link as usize]
                .map(|(_, is_product)| (is_product, if is_product { arm } else { -arm }))
        });
        let [substrates, products] = [false, true].map(|side| {
            arms.clone().filter(|arm| arm.0 == side).map(|arm| arm.1).sum::<Point>().try_normalize()
        });
        self.work += self.graph.arcs(reaction).len();
        let Some(axis) = substrates.zip(products).map(|(a, b)| (a + b).normalize_or_zero()) else {
            return 0.0;
        };
        WRONG_SIDE * arms.map(|(_, arm)| (0.35 - arm.dot(axis)).max(0.0)).sum::<f64>()
    }
}
