//! The guarantees of a compound map, by brute force.

use netatlas::{Frame, Map, Nesting};
use netatlas_model::text;

use super::{bounds, strikes};

type Bounds = [f64; 4];

/// Positions are rounded to hundredths.
const SLACK: f64 = 0.02;

fn are_apart(a: Bounds, b: Bounds) -> bool {
    a[2] < b[0] || b[2] < a[0] || a[3] < b[1] || b[3] < a[1]
}

fn holds([x0, y0, x1, y1]: Bounds, [x, y]: [f64; 2]) -> bool {
    (x0 - SLACK..=x1 + SLACK).contains(&x) && (y0 - SLACK..=y1 + SLACK).contains(&y)
}

pub fn check(map: &Map, nesting: &Nesting) {
    let covers = |outer: Bounds, inner: Bounds| {
        holds(outer, [inner[0], inner[1]]) && holds(outer, [inner[2], inner[3]])
    };
    let mut boxes = vec![Vec::new(); nesting.frames.len()];
    for (place, member) in map.places().iter().zip(&nesting.members) {
        member.frame.inspect(|&frame| boxes[frame as usize].push(bounds(place)));
    }
    for (index, (frame, boxes)) in nesting.frames.iter().zip(&boxes).enumerate() {
        assert!(covers(map.frame(), frame.bounds));
        assert!(
            nesting.frames[..index].iter().all(|other| are_apart(frame.bounds, other.bounds)),
            "{frame:?} overlaps"
        );
        for (rank, &node) in boxes.iter().enumerate() {
            assert!(covers(frame.bounds, node) && boxes[..rank].iter().all(|&other| are_apart(node, other)));
        }
    }
    for connector in &nesting.connectors {
        let (line, place) = (&connector.points, connector.place as usize);
        assert!(holds(bounds(&map.places()[place]), line[0]));
        assert!(holds(nesting.frames[connector.frame as usize].bounds, line[line.len() - 1]));
        let home = nesting.members[place].frame.unwrap();
        let frames = (0..).zip(&nesting.frames).filter(|(index, _)| ![home, connector.frame].contains(index));
        let nodes = boxes[home as usize].iter().copied().filter(|&node| node != bounds(&map.places()[place]));
        let titles = nesting.frames.iter().map(|frame| {
            let (left, width) = (frame.bounds[0], text::line_width(&frame.title, Frame::TITLE_FONT_SIZE));
            [left, frame.title_y - 5.0, left + width, frame.title_y + 5.0]
        });
        let mut others = frames.map(|(_, frame)| frame.bounds).chain(nodes).chain(titles);
        assert!(others.all(|other| !strikes(line, other)), "{connector:?} runs behind something");
    }
    for port in nesting.ports.iter().filter(|port| port.is_on_frame) {
        let frame = nesting.frames.iter().find(|frame| frame.group == Some(port.place)).unwrap();
        assert!(
            (port.y - frame.bounds[if port.is_output { 3 } else { 1 }]).abs() < SLACK,
            "{port:?} is off its border"
        );
    }
    let has_shape = |&(index, _): &(u32, _)| map.attributes(index).get("shape").is_some();
    let shaped = Vec::from_iter((0..).zip(map.places().iter().map(bounds)).filter(has_shape));
    for wire in &nesting.wires {
        assert!(wire.points.iter().all(|&point| holds(nesting.frames[wire.frame as usize].bounds, point)));
        for (end, tip) in [wire.points[0], wire.points[wire.points.len() - 1]].into_iter().enumerate() {
            let port = wire.ports[end].map(|port| &nesting.ports[port as usize]);
            let goal = port.map_or(bounds(&map.places()[wire.places[end] as usize]), |port| {
                [port.x, port.y - 4.0, port.x, port.y + 4.0]
            });
            assert!(holds(goal, tip), "{wire:?} misses its end");
        }
        // A shape leaves the corners of its box free.
        let is_own = |node: &&Bounds| wire.places.iter().any(|&end| shaped.contains(&(end, **node)));
        for [x0, y0, x1, y1] in boxes[wire.frame as usize].iter().filter(|node| !is_own(node)) {
            let inside = [x0 + 0.1, y0 + 0.1, x1 - 0.1, y1 - 0.1];
            assert!(!strikes(&wire.points, inside), "{wire:?} runs through a node");
        }
    }
}
