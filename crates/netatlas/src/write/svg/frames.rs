//! A compound map, with the groups that are open.

use std::io;

use super::{
    palette::{PAPER, Plate, tint},
    pen::Pen,
};
use crate::{
    Frame, Nesting, Port,
    geometry::{Point, Rect},
};

const FRAME_FILL: &str = "#f7f6f2";
const CONNECTOR: &str = "#9db4d6";
const UNDEFINED: &str = "#d7191c";

pub fn draw(pen: &mut Pen, nesting: &Nesting) -> io::Result<()> {
    let (map, poster, camera) = (pen.map, &PAPER.poster, pen.camera);
    let bounds = |&Frame { bounds: [x0, y0, x1, y1], .. }: &Frame| Rect {
        min: Point::new(x0, y0),
        max: Point::new(x1, y1),
    };
    let frames = || nesting.frames.iter().filter(|frame| bounds(frame).grown(40.0).meets(camera.view));
    let ports =
        || nesting.ports.iter().filter(|port| camera.sees(Point::new(port.x, port.y), Point::splat(120.0)));

    pen.backdrop("Page", &poster.page)?;
    pen.layer("Frames", "", |pen| {
        let plate = Plate { fill: FRAME_FILL.into(), ..poster.plates.single.clone() };
        frames().try_for_each(|frame| pen.rect(bounds(frame).centre(), bounds(frame).size(), 6.0, &plate))
    })?;
    pen.layer("Connectors", format_args!(r#"fill="none" stroke="{CONNECTOR}" stroke-width="2.5""#), |pen| {
        nesting.connectors.iter().try_for_each(|connector| {
            let [a, b, c, d] =
                connector.curve.map(|point| camera.at(point)).map(|Point { x, y }| format!("{x} {y}"));
            let dashes = if connector.is_shared { r#" stroke-dasharray="5 6""# } else { "" };
            writeln!(pen.out, r#"<path d="M{a}C{b} {c} {d}"{dashes}/>"#)
        })
    })?;
    pen.layer("Wires", "", |pen| {
        pen.lines(
            nesting.wires.iter().map(|wire| &wire.points),
            format_args!(r#"fill="none" stroke="{}""#, poster.edge),
        )?;
        let heads = nesting.wires.iter().filter(|_| map.network.directed).map(|wire| {
            let [from, tip] = [2, 1].map(|back| Point::from(wire.points[wire.points.len() - back]));
            let is_at_node_port = wire.ports[1].is_some_and(|port| !nesting.ports[port as usize].is_on_frame);
            Pen::arrowhead(
                from,
                tip + (from - tip).normalize_or_zero() * if is_at_node_port { Port::SIDE / 2.0 } else { 0.0 },
            )
        });
        pen.lines(heads, format_args!(r#"fill="{}""#, poster.edge))
    })?;
    pen.plates(|pen, place| match pen.marker_of(place) {
        Some((_, colour)) => Plate { fill: tint(colour), ..poster.plates.single.clone() },
        None if nesting.members[place as usize].is_group => {
            Plate { fill: tint(CONNECTOR), ..poster.plates.single.clone() }
        }
        None => poster.plates.single.clone(),
    })?;
    pen.layer("Ports", "", |pen| {
        let red = Plate { fill: UNDEFINED.into(), edge: UNDEFINED.into(), ink: String::new() };
        ports().try_for_each(|port| {
            pen.rect(
                Point::new(port.x, port.y),
                Point::splat(Port::SIDE),
                0.0,
                if port.is_undefined { &red } else { &poster.plates.single },
            )
        })
    })?;
    pen.layer("Titles", format_args!(r#"fill="{}""#, PAPER.labels.minor), |pen| {
        for port in ports().filter(|port| port.is_on_frame) {
            let outwards = if port.is_output { Port::FONT_SIZE } else { -Port::FONT_SIZE };
            pen.text(&port.label, camera.at([port.x, port.y + 1.1 * outwards]), Port::FONT_SIZE, "")?;
        }
        frames().try_for_each(|frame| {
            pen.text(
                &frame.title,
                camera.at([frame.bounds[0], frame.title_y]),
                Frame::TITLE_FONT_SIZE,
                r#" text-anchor="start""#,
            )
        })
    })
}
