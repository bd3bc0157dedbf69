//! The ties between copies that the user has kept.

use std::io;

use netatlas_model::{
    Map,
    geometry::{Point, snap},
    query,
};

use super::pen::{Pen, coloured};
use crate::scene::palette::{self, Colour};

/// In pixels: a tie's width, that of its halo, and how far its knots stand off their plates.
const WIDTH: f64 = 3.5;
const HALO: f64 = 6.0;
const AIR: f64 = 1.5;

/// A place of each node that the page's address ties, with its lane. Lane 0 is that of the selection.
pub fn kept(map: &Map) -> Vec<(u32, u8)> {
    let address = form_urlencoded::parse(map.presentation.address.as_deref().unwrap_or_default().as_bytes());
    let places = address.filter(|(key, _)| key == "tie").filter_map(|(_, id)| map.find(&id));
    places.filter(|&place| map.copies(place).len() > 1).zip(1..palette::length_of("ties") as u8).collect()
}

pub fn colour(lane: u8) -> Colour {
    Colour::Named(format!("ties.{lane}"))
}

pub fn lines(pen: &mut Pen) -> io::Result<()> {
    for (place, lane) in kept(pen.map) {
        pen.start_layer("Ties")?;
        let lines = query::tie(pen.map, place, lane)
            .into_iter()
            .map(|line| Vec::from_iter(line.into_iter().map(Point::from)));
        let data = pen.trace(lines, HALO);
        for (colour, width) in [(Colour::Named("halo".into()), HALO), (colour(lane), WIDTH)] {
            pen.path(&data, &stroke(&colour, width))?;
        }
    }
    Ok(())
}

pub fn knots(pen: &mut Pen) -> io::Result<()> {
    for (place, lane) in kept(pen.map) {
        pen.start_layer("Knots")?;
        for copy in pen.map.copies(place) {
            let ring = pen.label_box(copy).grown(AIR);
            let (Point { x, y }, Point { x: width, y: height }) = (snap(ring.min), snap(ring.size()));
            let style = stroke(&colour(lane), 0.75 * WIDTH);
            writeln!(pen.out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="6"{style}/>"#)?;
        }
    }
    Ok(())
}

fn stroke(colour: &Colour, width: f64) -> String {
    format!(
        r#" fill="none"{} stroke-width="{width}" stroke-linecap="round""#,
        coloured("stroke", colour.on_paper(""), 1.0)
    )
}
