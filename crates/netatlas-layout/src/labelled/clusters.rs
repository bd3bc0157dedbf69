//! The clustered mode: clusters are laid out as contracted nodes first, and their members around those.

use netatlas_model::{
    Map, Region,
    geometry::{Point, PowerDiagram, Rect, best_pose, scaled_into, sunflower},
    network::{Facts, Graph, Partition},
};

use super::{
    blend::Blender,
    start::{force_directed, turned_into},
};
use crate::{countries::Groups, figure, regions::hulls};

/// The share of the canvas that the contracted nodes cover.
const FILL: f64 = 0.6;
const ROUNDS: usize = 200;
const TURNS: usize = 8;

/// Makes a region of each cluster: the user's, or else of each community.
pub fn find(map: &mut Map, facts: &Facts) {
    let Groups { of_node, names, colours } = Groups::new(&map.network, facts, |_| true);
    let region = |(index, (name, colour))| Region { colour, ..figure::region(index, name) };
    map.regions = names.into_iter().zip(colours).enumerate().map(region).collect();
    map.places.iter_mut().zip(of_node.part).for_each(|(place, region)| place.region = region);
}

/// A position for each label of the `blender`.
pub fn lay_out(blender: &Blender, clusters: &Partition, ends: &[[u32; 2]], seed: u32) -> Vec<Point> {
    let members = clusters.members();
    let cluster_of = |ends: [u32; 2]| ends.map(|end| clusters.part[end as usize]);
    let mut contracted: Vec<[u32; 2]> = ends
        .iter()
        .map(|&ends| cluster_of(ends))
        .filter(|[a, b]| a != b)
        .map(|[a, b]| [a.min(b), a.max(b)])
        .collect();
    contracted.sort_unstable();
    contracted.dedup();
    let area = |members: &Vec<u32>| {
        members.iter().map(|&label| blender.half[label as usize].element_product()).sum::<f64>()
    };
    let total: f64 = members.iter().map(area).sum();
    let shares: Vec<f64> = members.iter().map(|members| area(members) / total).collect();
    let half: Vec<Point> =
        shares.iter().map(|share| blender.canvas.size() * (FILL * share).sqrt() / 2.0).collect();
    let charges: Vec<f64> = shares.iter().map(|share| share * shares.len() as f64).collect();
    let room = Rect::centred(
        blender.canvas.centre(),
        blender.canvas.size() / 2.0 - half.iter().sum::<Point>() / half.len() as f64,
    );
    let graph = Graph::new(members.len(), contracted.iter().copied().enumerate());
    let start = turned_into(&force_directed(&contracted, &charges, seed), room);
    let centres = Blender { half: &half, graph: &graph, clusters: None, ..*blender }.run(
        &start,
        ROUNDS,
        &mut |_, _| {},
    );

    let mut points = vec![Point::ZERO; clusters.part.len()];
    for (cluster, members) in members.iter().enumerate() {
        let number = |label: u32| members.binary_search(&label).ok().map(|at| at as u32);
        let inner: Vec<[u32; 2]> = ends.iter().filter_map(|&[a, b]| Some([number(a)?, number(b)?])).collect();
        let shape = force_directed(&inner, &vec![1.0; members.len()], seed);
        let fit = |turned: Vec<Point>| {
            let scaled = scaled_into(&turned, Rect::centred(Point::ZERO, half[cluster] * 0.7), 1.5);
            let barycentre = scaled.iter().sum::<Point>() / scaled.len() as f64;
            scaled.iter().map(|point| point - barycentre + centres[cluster]).collect::<Vec<_>>()
        };
        // Members face the clusters that they have edges to.
        let strain = |posed: &[Point]| -> f64 {
            let arms = members.iter().zip(posed).flat_map(|(&label, point)| {
                blender
                    .graph
                    .arcs(label as usize)
                    .iter()
                    .map(|arc| clusters.part[arc.to as usize] as usize)
                    .filter(|&other| other != cluster)
                    .map(|other| point.distance(centres[other]))
            });
            arms.sum()
        };
        let best = best_pose(&shape, TURNS, fit, strain);
        members.iter().zip(best).for_each(|(&label, point)| points[label as usize] = point);
    }
    points
}

/// A convex part of the canvas for each cluster, around its members' `points`, and as large as they need.
pub fn cells(blender: &Blender, clusters: &Partition, points: &[Point]) -> Vec<Vec<Point>> {
    let members = clusters.members();
    let site = |(index, members): (usize, &Vec<u32>)| {
        let middle =
            members.iter().map(|&label| points[label as usize]).sum::<Point>() / members.len() as f64;
        // No two may be the same.
        middle + sunflower(index, clusters.count) / 10.0
    };
    // A small cluster needs more than its share for its margin and its name.
    let share = |members: &Vec<u32>| {
        let labels: f64 = members.iter().map(|&label| blender.half[label as usize].element_product()).sum();
        (labels.sqrt() + 2.0 * hulls::MARGIN).powi(2)
    };
    let sites: Vec<Point> = members.iter().enumerate().map(site).collect();
    let shares: Vec<f64> = members.iter().map(share).collect();
    let cells = PowerDiagram::new(&blender.canvas.corners(), &sites).with_areas(
        &shares,
        0.1,
        &mut vec![0.0; sites.len()],
    );
    cells.into_iter().map(|cell| cell.corners).collect()
}
