//! Shares out a piece of land among groups of the points on it.
//!
//! Borders are traced as those of regions are, in a triangulation that reaches far beyond the land, and then cut to it.
//! So every point lies in its group's share, and the shares fill the land exactly.

use i_overlay::{
    core::{
        fill_rule::FillRule,
        overlay::{IntOverlayOptions, Overlay},
        overlay_rule::OverlayRule,
    },
    i_float::int::point::IntPoint,
};
use netatlas_model::{
    Region, Ring,
    geometry::{Point, Rect, signed_area},
    network::{Graph, Partition},
    sort::Sort,
};
use spade::{ConstrainedDelaunayTriangulation, Triangulation};

use super::{
    SEA, borders, closed,
    mesh::{Mesh, Vertex},
};

/// Points on each side of a box around the land, which carry the borders out to it.
const OUTPOSTS: u32 = 12;
/// The sea starts so many times the land's size away, so that no coast comes near it.
const OPEN_SEA: f64 = 8.0;

pub struct Subdivision<'a> {
    land: &'a Region,
    /// The `region` of a vertex is the index of its point, or of the one nearest to it.
    mesh: Mesh,
    point_count: usize,
}

impl<'a> Subdivision<'a> {
    pub fn new(land: &'a Region, points: &[Point]) -> Self {
        let bounds = Rect::union([land.bounds(), Rect::around(points.iter().copied())]);
        let size = bounds.size().max_element().max(1.0);
        let corners = bounds.grown(0.1 * size).corners();
        let on_side = |side: usize| {
            (0..OUTPOSTS).map(move |step| {
                corners[side].lerp(corners[(side + 1) % 4], f64::from(step) / f64::from(OUTPOSTS))
            })
        };
        let nearest = |to: Point| {
            let nearer = |best: (u32, f64), (index, point): (u32, &Point)| {
                if point.distance_squared(to) < best.1 { (index, point.distance_squared(to)) } else { best }
            };
            (0..).zip(points).fold((0, f64::INFINITY), nearer).0
        };
        let own = (0..).zip(points).map(|(region, &position)| Vertex { position, region, is_node: true });
        let outposts = (0..4).flat_map(on_side).map(|position| (position, nearest(position)));
        let sea = bounds.grown(OPEN_SEA * size).corners().map(|corner| (corner, SEA));
        let others =
            outposts.chain(sea).map(|(position, region)| Vertex { position, region, is_node: false });
        let mesh = ConstrainedDelaunayTriangulation::bulk_load(own.chain(others).collect());
        Self {
            land,
            mesh: Mesh(mesh.expect("positions are finite and of moderate size")),
            point_count: points.len(),
        }
    }

    /// Which points lie beside each other.
    pub fn neighbours(&self) -> Graph {
        let edges = self.mesh.0.undirected_edges().map(|edge| edge.vertices());
        let among_points = edges.filter(|ends| ends.iter().all(|end| end.data().is_node));
        let pairs = Vec::from_iter(among_points.map(|ends| ends.map(|end| end.data().region)));
        Graph::new(self.point_count, pairs.into_iter().enumerate())
    }

    /// For each group, its polygons, the largest first.
    pub fn shares(mut self, groups: &Partition) -> Vec<Vec<Vec<Ring>>> {
        for vertex in self.mesh.0.fixed_vertices() {
            let vertex = self.mesh.0.vertex_data_mut(vertex);
            // So light a border may run under a label, and is the straighter for it.
            vertex.is_node = false;
            vertex.region = groups.part.get(vertex.region as usize).copied().unwrap_or(SEA);
        }
        // In hundredths, as map files have them, unless that would overflow.
        let bounds = self.land.bounds();
        let (origin, steps) = (bounds.centre().round(), (2e7 / bounds.size().max_element()).min(100.0));
        let on_grid = |polygons: &[Vec<Ring>]| -> Vec<Vec<IntPoint<i32>>> {
            let point = |&point: &[f64; 2]| ((Point::from(point) - origin) * steps).round().as_ivec2();
            let ring =
                |ring: &Ring| ring.iter().skip(1).map(point).map(|at| IntPoint::new(at.x, at.y)).collect();
            polygons.iter().flatten().map(ring).collect()
        };
        let off_grid = |ring: &Vec<IntPoint<i32>>| -> Vec<Point> {
            ring.iter().map(|at| (Point::new(at.x.into(), at.y.into()) + origin * steps) / steps).collect()
        };
        let land = on_grid(&self.land.polygons);
        let cut = |share: Vec<Vec<Ring>>| {
            let mut overlay = Overlay::from_subj_and_clip_custom(
                &on_grid(&share),
                &land,
                IntOverlayOptions::ogc(),
                Default::default(),
            );
            let mut polygons = overlay.overlay(OverlayRule::Intersect, FillRule::EvenOdd);
            polygons.stable_sort_by_key(|rings| std::cmp::Reverse(signed_area(&off_grid(&rings[0])) as u64));
            polygons.iter().map(|rings| rings.iter().map(|ring| closed(&off_grid(ring))).collect()).collect()
        };
        borders::trace(&self.mesh, groups.count).into_iter().map(cut).collect()
    }
}
