//! Traces and smooths the borders in a mesh.
//!
//! A border passes through one gate on each edge whose ends are in different regions. Gates slide
//! along their edges and corners are rounded within their triangles, so borders can never cross.

use netatlas_model::{
    Ring,
    geometry::{Point, Segment, ring_contains, signed_area, snap},
    sort::Sort,
};
use spade::{CdtEdge, Triangulation, handles::DirectedEdgeHandle};

use super::{
    SEA, closed,
    mesh::{Mesh, Vertex},
};

const SMOOTHING_ROUNDS: usize = 3;
/// In a thinner triangle, rounding a coordinate could make a border touch another.
const LEAST_HEIGHT_TO_ROUND: f64 = 4.0;

type Edge<'a> = DirectedEdgeHandle<'a, Vertex, (), CdtEdge<()>, ()>;

/// For each region, its polygons.
pub fn trace(mesh: &Mesh, region_count: usize) -> Vec<Vec<Vec<Ring>>> {
    let mut seen = vec![false; mesh.0.num_directed_edges()];
    let mut circuits: Vec<Vec<Edge>> = Vec::new();
    for start in mesh.0.directed_edges() {
        let [inside, outside] = regions(start);
        if inside != outside && inside != SEA && !seen[start.index()] {
            let edges = std::iter::successors(Some(start), |&edge| Some(onward(edge)));
            circuits
                .push(edges.take_while(|edge| !std::mem::replace(&mut seen[edge.index()], true)).collect());
        }
    }
    let mut gates = Gates { shares: vec![0.5; mesh.0.num_undirected_edges()] };
    for _ in 0..SMOOTHING_ROUNDS {
        circuits.iter().flatten().for_each(|&edge| gates.straighten(edge));
    }
    let mut rings = vec![Vec::new(); region_count];
    for circuit in &circuits {
        rings[regions(circuit[0])[0] as usize].push(gates.ring(circuit));
    }
    rings.into_iter().map(nest).collect()
}

fn regions(edge: Edge) -> [u32; 2] {
    edge.vertices().map(|vertex| vertex.data().region)
}

/// The next gate of the region that `edge` starts in, across the triangle on its left.
fn onward(edge: Edge) -> Edge {
    if regions(edge.next())[1] == regions(edge)[0] { edge.next().rev() } else { edge.prev().rev() }
}

/// Whether three regions meet in the triangle on the left.
fn is_junction(edge: Edge) -> bool {
    !regions(edge).contains(&regions(edge.next())[1])
}

/// The same for both directions of the edge.
fn segment(edge: Edge) -> Segment {
    let [from, to] = edge.as_undirected().vertices().map(|vertex| vertex.data().position);
    Segment::new(from, to)
}

/// Rounds a point in the triangle on the left, if that is safe.
fn round_in(edge: Edge, point: Point) -> Point {
    let [a, b, c] = [edge, edge.next(), edge.prev()].map(|edge| edge.from().data().position);
    let longest = a.distance(b).max(b.distance(c)).max(c.distance(a));
    if (b - a).perp_dot(c - a) > LEAST_HEIGHT_TO_ROUND * longest { snap(point) } else { point }
}

struct Gates {
    shares: Vec<f64>,
}

impl Gates {
    fn gate(&self, edge: Edge) -> Point {
        segment(edge).at(self.shares[edge.as_undirected().index()])
    }

    /// Where the border goes from the gate, in the triangle on the left.
    fn beyond(&self, edge: Edge) -> Point {
        match edge.face().as_inner().filter(|_| is_junction(edge)) {
            Some(face) => face.adjacent_edges().map(|side| self.gate(side)).iter().sum::<Point>() / 3.0,
            None => self.gate(onward(edge)),
        }
    }

    fn straighten(&mut self, edge: Edge) {
        let wanted = segment(edge).nearest_share(self.beyond(edge).midpoint(self.beyond(edge.rev())));
        // A border keeps well away from a node, whose label is there.
        let [near, far] =
            edge.as_undirected().vertices().map(|vertex| if vertex.data().is_node { 0.5 } else { 0.15 });
        let share = &mut self.shares[edge.as_undirected().index()];
        *share = share.midpoint(wanted).clamp(near, 1.0 - far);
    }

    /// Every formula is symmetric, so the regions on both sides of a border get the same points.
    fn ring(&self, circuit: &[Edge]) -> Vec<Point> {
        let mut ring = Vec::new();
        for &edge in circuit {
            let gate = self.gate(edge);
            let (before, after) = (gate.midpoint(self.beyond(edge.rev())), gate.midpoint(self.beyond(edge)));
            // The rounded corner stays in the two triangles if its chord passes through their edge.
            let bend = segment(edge)
                .crossing(Segment::new(before, after))
                .filter(|share| (0.1..0.9).contains(share));
            let middle = if bend.is_some() { gate.midpoint(before.midpoint(after)) } else { gate };
            let roundable = round_in(edge, middle) == round_in(edge.rev(), middle);
            ring.push(if roundable { round_in(edge, middle) } else { middle });
            ring.push(round_in(edge, after));
            if is_junction(edge) {
                let junction = self.beyond(edge);
                ring.extend(
                    [junction, junction.midpoint(self.gate(onward(edge)))].map(|point| round_in(edge, point)),
                );
            }
        }
        ring
    }
}

/// Sorts a region's rings into polygons, the largest first. A hole belongs to the smallest outer ring
/// around it.
fn nest(rings: Vec<Vec<Point>>) -> Vec<Vec<Ring>> {
    let mut rings: Vec<(f64, Vec<Point>)> =
        rings.into_iter().map(|ring| (signed_area(&ring), ring)).collect();
    rings.stable_sort_by(|a, b| b.0.total_cmp(&a.0));
    let (outer, holes) = rings.split_at(rings.partition_point(|&(area, _)| area > 0.0));
    let mut polygons: Vec<Vec<Ring>> = outer.iter().map(|(_, ring)| vec![closed(ring)]).collect();
    for (_, hole) in holes {
        if let Some(around) =
            outer.iter().rposition(|(_, ring)| outer.len() == 1 || ring_contains(ring, hole[0]))
        {
            polygons[around].push(closed(hole));
        }
    }
    polygons
}
