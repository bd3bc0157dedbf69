//! A triangulation of the nodes and the raster's samples, in which each vertex has a region.

use std::collections::VecDeque;

use netatlas_model::geometry::{Point, Rect};
use spade::{
    ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation,
    handles::{FixedVertexHandle, VertexHandle},
};

use super::{SEA, Terrain};

pub struct Vertex {
    pub position: Point,
    pub region: u32,
    /// A node's region is certain; a sample's is only a wish.
    pub is_node: bool,
}

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position.to_array().into()
    }
}

pub struct Mesh(pub ConstrainedDelaunayTriangulation<Vertex>);

impl Mesh {
    pub fn new(terrain: &Terrain, samples: Vec<(Point, u32)>) -> Self {
        let nodes = terrain.places.iter().map(|place| Vertex {
            position: place.position(),
            region: place.region,
            is_node: true,
        });
        // With open sea at the corners, every border closes.
        let all = Rect::around(samples.iter().map(|sample| sample.0).chain(terrain.bounds().corners()));
        let corners = all.grown(terrain.shore).corners().map(|corner| (corner, SEA));
        let samples = samples.into_iter().chain(corners).map(|(position, region)| Vertex {
            position,
            region,
            is_node: false,
        });
        let roads = terrain.inland_roads().map(|ends| ends.map(|end| end as usize)).collect();
        let triangulation = ConstrainedDelaunayTriangulation::try_bulk_load_cdt(
            nodes.chain(samples).collect(),
            roads,
            |_| {},
        );
        let mut mesh = Self(triangulation.expect("positions are finite and of moderate size"));
        mesh.annex_strays();
        mesh
    }

    /// Samples that are cut off from all nodes of their region go to a neighbour that is not.
    fn annex_strays(&mut self) {
        let rooted =
            |vertex: &VertexHandle<Vertex, _, _>| vertex.data().is_node || vertex.data().region == SEA;
        let mut reached: Vec<bool> = self.0.vertices().map(|vertex| rooted(&vertex)).collect();
        let samples = self.0.vertices().filter(|vertex| !rooted(vertex));
        let beside_samples = samples.flat_map(|sample| sample.out_edges().map(|edge| edge.to()));
        let mut starts: Vec<FixedVertexHandle> =
            beside_samples.filter(rooted).map(|vertex| vertex.fix()).collect();
        starts.sort_unstable();
        starts.dedup();
        let mut queue = VecDeque::from(starts);
        let mut claims = VecDeque::new();
        loop {
            while let Some(vertex) = queue.pop_front().map(|vertex| self.0.vertex(vertex)) {
                for other in vertex
                    .out_edges()
                    .map(|edge| edge.to())
                    .filter(|other| !reached[other.index()])
                    .collect::<Vec<_>>()
                {
                    if other.data().region == vertex.data().region {
                        reached[other.index()] = true;
                        queue.push_back(other.fix());
                    } else {
                        claims.push_back((other.fix(), vertex.data().region));
                    }
                }
            }
            let Some((stray, region)) = claims.pop_front() else { return };
            if !std::mem::replace(&mut reached[stray.index()], true) {
                self.0.vertex_data_mut(stray).region = region;
                queue.push_back(stray);
            }
        }
    }

    /// The pairs of regions that share a border, once for each edge across it.
    pub fn neighbours(&self) -> impl Iterator<Item = [u32; 2]> {
        let regions =
            self.0.undirected_edges().map(|edge| edge.vertices().map(|vertex| vertex.data().region));
        regions.filter(|&[a, b]| a != b && a != SEA && b != SEA)
    }
}
