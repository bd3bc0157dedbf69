//! Districts and figures: straight edges between labels on plates.

use std::io;

use super::{
    palette::{PAPER, Plate, tint},
    pen::Pen,
};
use crate::{Direction, Layout, Map, geometry::Point};

const STREET: f64 = 8.0;
/// Between an arrowhead and the plate that it points at.
const ARROW_GAP: f64 = 1.0;

pub fn draw(pen: &mut Pen) -> io::Result<()> {
    let (map, poster) = (pen.map, &PAPER.poster);
    let is_districts = map.options.layout == Layout::Districts;
    pen.backdrop("Page", &poster.page)?;
    if is_districts || map.regions.len() > 1 {
        pen.layer(if is_districts { "Districts" } else { "Clusters" }, "", |pen| {
            map.regions.iter().try_for_each(|region| {
                let colours = &PAPER.countries[usize::from(region.colour)];
                let style = match is_districts {
                    true => format!(r#"stroke="{}" stroke-width="{STREET}""#, poster.page),
                    false => format!(r#"stroke="{}" stroke-width="1.5" fill-opacity="0.6""#, colours.ribbon),
                };
                pen.area(region.polygons.iter().flatten(), &colours.fill, style)
            })
        })?;
    }

    let roads = || map.links.iter().zip(0..).filter(|(link, _)| link.road.is_some());
    let lines = roads().map(|(link, _)| {
        [link.source, link.target].map(|end| map.places[end as usize].position().to_array())
    });
    pen.layer("Edges", "", |pen| {
        pen.lines(lines, format_args!(r#"fill="none" stroke="{}""#, poster.edge))?;
        let heads = roads().filter(|_| map.network.directed).flat_map(|(link, index)| {
            let way = map.direction(index, link.source);
            let ends = [
                (way != Direction::In, [link.source, link.target]),
                (way != Direction::Out, [link.target, link.source]),
            ];
            ends.into_iter().filter(|&(points, _)| points).map(|(_, ends)| arrowhead(map, ends))
        });
        pen.lines(heads, format_args!(r#"fill="{}""#, poster.edge))
    })?;

    let mut split: Vec<u32> = map.splits.iter().map(|split| split.node).collect();
    split.extend(map.places.iter().filter(|place| place.copy_id.is_some()).map(|place| place.node));
    pen.plates(|_, index| match &map.places[index as usize] {
        place if place.is_unimportant => poster.plates.unimportant.clone(),
        place if place.copy_id.is_none() => poster.plates.single.clone(),
        _ if is_districts => poster.plates.copied.clone(),
        place => {
            let earlier = &split[..split.iter().position(|&node| node == place.node).unwrap_or(0)];
            let turn = earlier.iter().enumerate().filter(|(at, node)| !earlier[..*at].contains(node)).count();
            let edge = PAPER.copies[turn % PAPER.copies.len()].clone();
            Plate { fill: tint(&edge), edge, ink: poster.plates.single.ink.clone() }
        }
    })?;
    if !is_districts {
        return Ok(());
    }
    pen.layer("District names", format_args!(r#"fill="{}""#, PAPER.plate), |pen| {
        map.regions.iter().filter_map(|region| region.banner.as_ref()).try_for_each(|banner| {
            let sign = Plate { fill: PAPER.banner.clone(), edge: PAPER.banner.clone(), ink: String::new() };
            pen.rect(banner.position(), banner.size() + 4.0, 3.0, &sign)?;
            pen.banner(banner)
        })
    })
}

fn arrowhead(map: &Map, ends: [u32; 2]) -> [[f64; 2]; 3] {
    let [from, to] = ends.map(|end| &map.places[end as usize]);
    let back = (from.position() - to.position()).normalize_or(Point::X);
    Pen::arrowhead(
        from.position(),
        to.position() + back * ((to.size() / 2.0 / back.abs()).min_element() + ARROW_GAP),
    )
}
