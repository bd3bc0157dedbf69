//! An atlas, with the roads and labels that are due at the camera's scale.

use std::io;

use super::{
    palette::{PAPER, Ranks},
    pen::Pen,
};
use crate::geometry::Point;

/// From afar, and at scale 1.
const ROAD_WIDTHS: Ranks<[f64; 2]> = Ranks { major: [1.8, 5.0], middle: [1.2, 3.2], minor: [1.0, 1.9] };
const CASING: f64 = 1.2;

pub fn draw(pen: &mut Pen) -> io::Result<()> {
    let (map, scale) = (pen.map, pen.camera.scale);
    let levels = map.level_reveals.len();
    let shown = map.level_reveals.iter().filter(|&&reveal| reveal <= scale).count().max(1) as u8;
    let is_labelled = |place: u32| map.places[place as usize].reveal <= scale;

    pen.backdrop("Sea", &PAPER.sea)?;
    pen.layer("Countries", format_args!(r#"stroke="{}""#, PAPER.border), |pen| {
        map.regions.iter().try_for_each(|region| {
            let (outline, fill) =
                (region.polygons.iter().flatten(), &PAPER.countries[usize::from(region.colour)].fill);
            if region.islets.is_empty() {
                return pen.area(outline, fill, "");
            }
            pen.area(outline, &PAPER.shallows, r#"stroke="none""#)?;
            pen.area(&region.islets, fill, "")
        })
    })?;
    for level in (1..=shown).rev() {
        let roads = map.links.iter().filter(|link| link.road.is_some_and(|road| road.level == level));
        let lines = roads
            .map(|link| [link.source, link.target].map(|end| map.places[end as usize].position().to_array()));
        let (colours, [least, most]) = (PAPER.roads.of(level, levels), *ROAD_WIDTHS.of(level, levels));
        let width = (most * scale.min(1.0).sqrt()).max(least);
        pen.layer(&format!("Roads {level}"), r#"fill="none""#, |pen| {
            pen.lines(
                lines.clone(),
                format_args!(r#"stroke="{}" stroke-width="{:.2}""#, colours.casing, width + CASING),
            )?;
            pen.lines(lines, format_args!(r#"stroke="{}" stroke-width="{width:.2}""#, colours.fill))
        })?;
    }
    pen.layer(
        "Dots",
        format_args!(r#"fill="{}" stroke="{}" stroke-width="0.9""#, PAPER.dot.fill, PAPER.dot.casing),
        |pen| {
            let radius = 2.0 * (2.0 * scale).sqrt().clamp(0.45, 1.0);
            pen.places()
                .filter(|&place| map.places[place as usize].level <= shown && !is_labelled(place))
                .try_for_each(|place| {
                    let Point { x, y } = pen.camera.at(map.places[place as usize].position());
                    writeln!(pen.out, r#"<circle cx="{x}" cy="{y}" r="{radius:.2}"/>"#)
                })
        },
    )?;
    let halo = format!(r#"stroke="{}" stroke-width="3.5" paint-order="stroke""#, PAPER.plate);
    pen.layer("Country names", format_args!(r#"fill="{}" {halo}"#, PAPER.banner), |pen| {
        let banners = map.regions.iter().filter_map(|region| region.banner.as_ref());
        banners
            .filter(|banner| (banner.reveal..banner.until).contains(&scale))
            .try_for_each(|banner| pen.banner(banner))
    })?;
    pen.layer("Labels", &halo, |pen| {
        pen.places()
            .filter(|&place| is_labelled(place))
            .try_for_each(|place| pen.label(place, PAPER.labels.of(map.places[place as usize].level, levels)))
    })
}
