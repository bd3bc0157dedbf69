//! Draws the roads of a poster or a figure once its places stand: round foreign labels, and with labels of their own.

mod labels;
mod reactions;
mod strands;

pub use labels::label_area;
pub use strands::LOOP_ROOM;

use netatlas_model::{
    Link, Map, Network, Place,
    geometry::{Point, Rect},
    map::{Course, MapText},
    network::unordered,
};

use crate::routing::{End, Obstacles, route};

/// The labels of the places, and then the names of the regions.
pub fn boxes(map: &Map) -> Vec<Rect> {
    let names = map.regions.iter().filter_map(|region| region.nameplate.as_ref().map(MapText::bounds));
    map.places.iter().map(Place::label_box).chain(names).collect()
}

/// For each road, the place of the reaction that it belongs to, and whether it leads to a product. It is empty if
/// there are no reactions.
pub fn sides(network: &Network, places: &[Place], links: &[Link]) -> Vec<Option<(u32, bool)>> {
    let (parts, node) = (network.participations(), |place: u32| places[place as usize].node);
    let side = |&Link { source, target, .. }: &Link| {
        let part = parts.get(&unordered(node(source), node(target)))?;
        Some((if node(source) == part.reaction { source } else { target }, part.is_product))
    };
    links.iter().filter(|link| !parts.is_empty() && link.road.is_some()).map(side).collect()
}

pub fn draw(map: &mut Map) {
    let roads: Vec<&Link> = map.links.iter().filter(|link| link.road.is_some()).collect();
    let obstacles = Obstacles::new(boxes(map), map.bounds());
    let centres = |link: &Link| [link.source, link.target].map(|end| map.places[end as usize].position());
    let mut ends: Vec<[End; 2]> = roads.iter().map(|link| centres(link).map(End::from)).collect();
    reactions::part_the_sides(map, &roads, &obstacles, &mut ends);
    let course = |(link, mut points): (&&Link, Vec<Point>)| {
        // One that starts at the border of a reaction goes on under it, like any other.
        let [from, to] = centres(link);
        if let [first, .., last] = points[..] {
            points.splice(..0, (first.distance(from) > 0.01).then_some(from));
            points.extend((last.distance(to) > 0.01).then_some(to));
            let end = points.len() - 1;
            (points[0], points[end]) = (from, to);
        }
        let points = points.iter().map(Point::to_array).collect::<Vec<_>>();
        (!points.is_empty()).then(|| (map.link_key(link), Course { points, ..Course::default() }))
    };
    map.courses = roads.iter().zip(route(&obstacles, &ends)).filter_map(course).collect();
    strands::draw(map, &obstacles);
    labels::place(map);
}
