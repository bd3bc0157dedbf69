//! The layers of a compound map. Frames, connectors and wires keep the indexes that they have in its [`Nesting`].

use netatlas_model::{
    Banner, Connector, Frame, Map, Nesting, Port, Wire,
    geometry::{Point, Rect, bezier},
    map::signs::{Sign, round_up},
    text,
};

use super::{
    Area, Batch, Export, Features, Head, Layer, Line, Places, Widths, layer::LayerText, strokes::Strokes,
    style::STYLE,
};

/// The radius of a frame's corners and of a wire's bends, in the map's units.
const CORNER: f64 = 8.0;
/// Into how many straight pieces a corner and a connector are cut.
const CORNER_PIECES: u32 = 6;
/// A wire ends so far before its arrowhead's tip, which it would blunt. The style's `gap` makes up for it.
const TIP: f64 = 2.0;
/// From a port on a frame to the middle of its label.
const PORT_LABEL_OFFSET: f64 = 11.0;
/// Below this scale a frame's title is too small to read, and a tab stands in for it: in this size, with so many letters.
const LEAST_TITLE_SCALE: f64 = 0.8;
const TAB_FONT_SIZE: f64 = 11.0;
const LONGEST_TAB: usize = 24;

pub fn layers<'a>(
    map: &Map,
    nesting: &'a Nesting,
    places: &Places,
    widths: Option<&Widths>,
) -> Vec<Layer<'a>> {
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
    let (mut strokes, order) = (Strokes::new(map, widths), map.network.edges_by_ends());
    let wires = Vec::from_iter(nesting.wires.iter().map(|own| {
        let edges = Vec::from_iter(own.edges.iter().filter_map(|&rank| order.get(rank as usize).copied()));
        let told = edges.first().map(|&edge| map.network.heads(&map.network.edges[edge as usize]));
        let batch = strokes.batch(&edges, own.frame, || Batch { frame: Some(own.frame), ..Batch::plain() });
        wire(own, batch, told.unwrap_or([Head::NONE, map.network.directed.into()]))
    }));
    let labels = nesting.wires.iter().filter_map(|wire| {
        Some(LayerText {
            ends: Some(wire.places),
            ..LayerText::new(wire.frame, wire.label.as_ref()?.banner(0.0))
        })
    });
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
        Layer::new("frames", frame_batches.clone(), Features::Areas(frames.collect()))
            .exported(Export::REGIONS),
        Layer::new("connectors", connector_batches, Features::Lines(connectors.collect())),
        Layer::new("wires", strokes.batches, Features::Lines(wires)).exported(Export::ROADS),
        Layer::new("edgeLabels", each_frame(Batch::plain()), Features::Texts(labels.collect())),
        super::places::dividers(map, each_frame(Batch::plain()).collect()),
        Layer::new("ports", each_frame(Batch::plain()), ports(false)),
        Layer::new("undefinedPorts", each_frame(Batch::plain()), ports(true)),
        Layer::new("titles", title_batches, Features::Texts(titles(nesting))),
        Layer::new("tabs", frame_batches, Features::Texts(tabs(nesting))),
    ]
}

fn frame_of(port: &Port, nesting: &Nesting) -> u32 {
    let member = &nesting.members[port.place as usize];
    if port.is_on_frame { member.opens } else { member.frame }.unwrap_or(0)
}

fn outline(frame: &Frame) -> Vec<Point> {
    let corners = frame.rect().corners();
    (0..4).flat_map(|at| bend([0, 1, 2].map(|step| corners[(at + step) % 4]))).collect()
}

fn connector(Connector { place, points, .. }: &Connector, batch: u32) -> Line {
    Line::new(batch, [*place; 2], Vec::from_iter(points.iter().copied().map(Point::from)))
}

fn wire(wire: &Wire, batch: u32, heads: [Head; 2]) -> Line {
    let mut corners: Vec<Point> = wire.points.iter().copied().map(Point::from).collect();
    let mut points = Vec::from_iter(corners.first().copied());
    points.extend(corners.windows(3).flat_map(|three| bend([three[0], three[1], three[2]])));
    points.extend(corners.last());
    for end in [1, 0] {
        if let [.., before, tip] = corners[..] {
            let short = wire.ports[end].map_or(0.0, |_| Port::SIDE / 2.0)
                + if heads[end] != Head::NONE { TIP } else { 0.0 };
            // An arrowhead points along the last piece, so no bend may reach into it.
            let [start, stop] =
                [short + 1.0, short].map(|back| tip + (before - tip).normalize_or(Point::NEG_Y) * back);
            while points.len() > 1 && points.last().is_some_and(|last| last.distance(tip) <= short + 1.0) {
                points.pop();
            }
            points.extend([start, stop]);
        }
        corners.reverse();
        points.reverse();
    }
    Line { arrows: heads, ..Line::new(batch, wire.places, points) }
}

/// A curve that cuts the corner between two sides.
fn bend([before, corner, after]: [Point; 3]) -> impl Iterator<Item = Point> {
    let towards = |end: Point| corner.move_towards(end, CORNER.min(corner.distance(end) / 2.0));
    bezier([towards(before), corner, towards(after)], CORNER_PIECES)
}

/// Those of the frames, which start at their left ends, and the labels of the ports on them.
fn titles(nesting: &Nesting) -> Vec<LayerText> {
    let banner = |text: &str, font_size: f64, [x, y]: [f64; 2]| {
        let width = text::line_width(text, font_size) + 2.0 * STYLE.text.margin;
        Banner {
            text: text.into(),
            x,
            y,
            width,
            height: font_size,
            font_size,
            reveal: 0.0,
            until: f64::MAX,
            full_from: 0.0,
        }
    };
    let frames = nesting.frames.iter().zip(0..).map(|(frame, batch)| {
        let title = banner(&frame.title, Frame::TITLE_FONT_SIZE, [frame.bounds[0], frame.title_y]);
        LayerText::new(batch, Banner { x: title.x + title.width / 2.0, reveal: LEAST_TITLE_SCALE, ..title })
    });
    let ports = nesting.ports.iter().filter(|port| port.is_on_frame).map(|port| {
        let y = port.y + if port.is_output { PORT_LABEL_OFFSET } else { -PORT_LABEL_OFFSET };
        let batch = nesting.frames.len() as u32 + frame_of(port, nesting);
        LayerText::new(batch, banner(&port.label, Port::FONT_SIZE, [port.x, y]))
    });
    ports.chain(frames).filter(|text| !text.banner.text.is_empty()).collect()
}

/// They keep their size on screen, on the middle of each frame's top. Where two would meet, the outer frame's shows.
fn tabs(nesting: &Nesting) -> Vec<LayerText> {
    let mut taken: Vec<Sign> = Vec::new();
    let tab = |(frame, batch): (&Frame, u32)| {
        let text = text::shortened(&frame.title, LONGEST_TAB);
        let Point { x: width, y: height } =
            Point::new(text::line_width(&text, TAB_FONT_SIZE), TAB_FONT_SIZE + 4.0);
        let (x, y) = (frame.rect().centre().x, frame.title_y);
        let sign = Sign::without_air(Point::new(x, y), Point::new(width + 4.0, height + 1.0));
        // One that is far wider than its frame would seem to name the neighbours.
        let fits_from = if frame.group.is_some() { width / 4.0 / frame.rect().size().x } else { 0.0 };
        let reveal = round_up(taken.iter().map(|other| sign.parting(other)).fold(fits_from, f64::max));
        taken.push(sign);
        LayerText::new(
            batch,
            Banner {
                text,
                x,
                y,
                width,
                height,
                font_size: TAB_FONT_SIZE,
                reveal,
                until: LEAST_TITLE_SCALE,
                full_from: 0.0,
            },
        )
    };
    nesting.frames.iter().zip(0..).map(tab).collect()
}
