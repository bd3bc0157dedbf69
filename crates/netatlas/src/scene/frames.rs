//! The layers of a compound map. Frames, connectors and wires keep the indexes that they have in its [`Nesting`].

use super::{Area, Batch, Export, Features, Layer, Line, Places, layer::LayerText, style::STYLE};
use crate::{
    Banner, Connector, Frame, Map, Nesting, Port, Wire,
    geometry::{Point, Rect},
    text,
};

/// The radius of a frame's corners and of a wire's bends, in the map's units.
const CORNER: f64 = 8.0;
/// Into how many straight pieces a corner and a connector are cut.
const CORNER_PIECES: u32 = 6;
const CONNECTOR_PIECES: u32 = 48;
/// A wire ends so far before its arrowhead's tip, which it would blunt. The style's `gap` makes up for it.
const TIP: f64 = 2.0;
/// From a port on a frame to the middle of its label.
const PORT_LABEL_OFFSET: f64 = 11.0;

pub fn layers<'a>(map: &Map, nesting: &'a Nesting, places: &Places) -> Vec<Layer<'a>> {
    let each_frame = |batch: Batch| {
        (0..nesting.frames.len() as u32).map(move |frame| Batch { frame: Some(frame), ..batch.clone() })
    };
    let in_hue_of = |group: u32, frame: u32, tag: Option<&'static str>| Batch {
        place: Some(group),
        frame: Some(frame),
        ..Batch::new(["hued"].into_iter().chain(tag), &places.batch_of(group).swatch)
    };
    let frame_batches = nesting
        .frames
        .iter()
        .zip(each_frame(Batch::plain()))
        .zip(0..)
        .map(|((frame, plain), index)| frame.group.map_or(plain, |group| in_hue_of(group, index, None)));
    let frames = nesting
        .frames
        .iter()
        .zip(0..)
        .map(|(frame, id)| Area { label: &frame.title, ..Area::within(id, id, &outline(frame)) });
    let connector_batches = nesting.connectors.iter().map(|connector| {
        in_hue_of(connector.place, connector.frame, connector.is_shared.then_some("shared"))
    });
    let connectors = nesting.connectors.iter().zip(0..).map(|(line, batch)| connector(line, batch));
    let wires = nesting.wires.iter().map(|line| wire(line, map.network.directed));
    let ports = |are_undefined: bool| {
        let wanted = nesting.ports.iter().zip(0..).filter(|(port, _)| port.is_undefined == are_undefined);
        // The outline is a unit wide, and lies within the square.
        let square =
            |port: &Port| Rect::centred(Point::new(port.x, port.y), Point::splat((Port::SIDE - 1.0) / 2.0));
        let squares =
            wanted.map(|(port, id)| Area::within(frame_of(port, nesting), id, &square(port).corners()));
        Features::Areas(squares.collect())
    };
    let title_batches = each_frame(Batch::plain()).chain(each_frame(Batch::new(["port"], "")));
    vec![
        Layer::new("frames", frame_batches, Features::Areas(frames.collect())).exported(Export::REGIONS),
        Layer::new("connectors", connector_batches, Features::Lines(connectors.collect())),
        Layer::new("wires", each_frame(Batch::plain()), Features::Lines(wires.collect()))
            .exported(Export::ROADS),
        Layer::new("ports", each_frame(Batch::plain()), ports(false)),
        Layer::new("undefinedPorts", each_frame(Batch::plain()), ports(true)),
        Layer::new("titles", title_batches, Features::Texts(titles(nesting))),
    ]
}

fn frame_of(port: &Port, nesting: &Nesting) -> u32 {
    let member = &nesting.members[port.place as usize];
    if port.is_on_frame { member.opens } else { member.frame }.unwrap_or(0)
}

fn outline(&Frame { bounds: [x0, y0, x1, y1], .. }: &Frame) -> Vec<Point> {
    let corners = Rect { min: Point::new(x0, y0), max: Point::new(x1, y1) }.corners();
    (0..4).flat_map(|at| bend([0, 1, 2].map(|step| corners[(at + step) % 4]))).collect()
}

fn connector(&Connector { place, curve, .. }: &Connector, batch: u32) -> Line {
    let points = bezier(curve.map(Point::from), CONNECTOR_PIECES).collect();
    Line { batch, ends: [place; 2], points, arrows: [false; 2], weight: None }
}

fn wire(wire: &Wire, is_directed: bool) -> Line {
    let corners: Vec<Point> = wire.points.iter().copied().map(Point::from).collect();
    let mut points = Vec::from_iter(corners.first().copied());
    points.extend(corners.windows(3).flat_map(|three| bend([three[0], three[1], three[2]])));
    if let [.., before, end] = corners[..] {
        let short = wire.ports[1].map_or(0.0, |_| Port::SIDE / 2.0) + if is_directed { TIP } else { 0.0 };
        // An arrowhead points along the last piece, so no bend may reach into it.
        let [start, stop] =
            [short + 1.0, short].map(|back| end + (before - end).normalize_or(Point::NEG_Y) * back);
        while points.len() > 1 && points.last().is_some_and(|last| last.distance(end) <= short + 1.0) {
            points.pop();
        }
        points.extend([start, stop]);
    }
    Line {
        batch: wire.frame,
        ends: wire.places,
        points: points.into(),
        arrows: [false, is_directed],
        weight: None,
    }
}

/// A curve that cuts the corner between two sides.
fn bend([before, corner, after]: [Point; 3]) -> impl Iterator<Item = Point> {
    let towards = |end: Point| corner.move_towards(end, CORNER.min(corner.distance(end) / 2.0));
    bezier([towards(before), corner, towards(after)], CORNER_PIECES)
}

/// By de Casteljau's algorithm.
fn bezier<const N: usize>(controls: [Point; N], pieces: u32) -> impl Iterator<Item = Point> {
    (0..=pieces).map(move |piece| {
        let (mut points, share) = (controls, f64::from(piece) / f64::from(pieces));
        for left in (1..N).rev() {
            (0..left).for_each(|at| points[at] = points[at].lerp(points[at + 1], share));
        }
        points[0]
    })
}

/// Those of the frames, which start at their left ends, and the labels of the ports on them.
fn titles(nesting: &Nesting) -> Vec<LayerText> {
    let banner = |text: &str, font_size: f64, [x, y]: [f64; 2]| {
        let width = text::line_width(text, font_size) + 2.0 * STYLE.text.margin;
        Banner { text: text.into(), x, y, width, height: font_size, font_size, reveal: 0.0, until: f64::MAX }
    };
    let frames = nesting.frames.iter().zip(0..).map(|(frame, batch)| {
        let title = banner(&frame.title, Frame::TITLE_FONT_SIZE, [frame.bounds[0], frame.title_y]);
        LayerText { batch, area: None, banner: Banner { x: title.x + title.width / 2.0, ..title } }
    });
    let ports = nesting.ports.iter().filter(|port| port.is_on_frame).map(|port| {
        let y = port.y + if port.is_output { PORT_LABEL_OFFSET } else { -PORT_LABEL_OFFSET };
        let batch = nesting.frames.len() as u32 + frame_of(port, nesting);
        LayerText { batch, area: None, banner: banner(&port.label, Port::FONT_SIZE, [port.x, y]) }
    });
    ports.chain(frames).filter(|text| !text.banner.text.is_empty()).collect()
}
