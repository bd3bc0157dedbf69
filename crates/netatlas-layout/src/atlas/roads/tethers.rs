//! On the user's own geography all components lie among each other. Tethers, which are never shown, join their trees
//! into one, so that those are drawn clear of each other, and a small one shares the land around it.

use netatlas_model::{geometry::Point, network::Graph};
use petgraph::unionfind::UnionFind;
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::DrawnRoads;
use crate::{atlas::analysis::Analysis, countries::are_on_islets};

struct Vertex(Point, u32);

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        spade::mitigate_underflow(self.0.to_array().into())
    }
}

/// The shortest that join all components, and cross neither each other nor the `roads`. Those within a country go first.
pub fn tethers(analysis: &Analysis, roads: &DrawnRoads, countries: &[u32]) -> Vec<[u32; 2]> {
    let (points, components) = (&roads.positions, analysis.components());
    if components.count == 1 {
        return Vec::new();
    }
    let vertices = points.iter().zip(0..).map(|(&point, node)| Vertex(point, node)).collect();
    let ends = |link: usize| analysis.canonical.ends[link].map(|end| end as usize);
    let roads = roads.hierarchy.links().into_iter().map(ends).collect();
    let mesh = ConstrainedDelaunayTriangulation::<Vertex>::try_bulk_load_cdt(vertices, roads, |_| {});
    let mesh = mesh.expect("positions are finite and of moderate size");
    let mut pairs = Vec::from_iter(mesh.undirected_edges().map(|edge| {
        let ends @ [a, b] = edge.vertices().map(|end| end.data().1);
        (countries.get(a as usize) != countries.get(b as usize), edge.length_2().to_bits(), ends)
    }));
    pairs.sort_unstable();
    // The triangulation drops a point that lies on another.
    let all = pairs.into_iter().map(|(.., ends)| ends).chain((1..points.len() as u32).map(|node| [0, node]));
    let mut joined = UnionFind::new(components.count);
    all.filter(|&[a, b]| joined.union(components.part[a as usize], components.part[b as usize])).collect()
}

/// The country of each node, if every islet leaves its `own` for the one that it is tethered to.
pub fn hosts(own: &[u32], graph: &Graph, tethers: &[[u32; 2]]) -> Vec<u32> {
    let (components, is_on_islet) = (graph.parts(|_, _| true), are_on_islets(graph));
    let component = |node: u32| components.part[node as usize];
    let is_islet = |node: u32| is_on_islet[node as usize];
    let tree = Graph::new(components.count, tethers.iter().map(|ends| ends.map(component)).enumerate());
    let island = (0..own.len() as u32).find(|&node| !is_islet(node)).map(|node| component(node) as usize);
    let mut hosts = vec![None; components.count];
    for (from, arc) in tree.descent(island) {
        let [a, b] = tethers[arc.link as usize];
        let (near, far) = if component(a) as usize == from { (a, b) } else { (b, a) };
        hosts[arc.to as usize] = is_islet(far).then(|| hosts[from].unwrap_or(own[near as usize]));
    }
    own.iter()
        .zip(&components.part)
        .map(|(&own, &component)| hosts[component as usize].unwrap_or(own))
        .collect()
}
