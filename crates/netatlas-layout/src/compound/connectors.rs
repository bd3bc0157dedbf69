//! The lines from open groups to their frames, which run between the nodes and round the other frames.

use netatlas_model::{
    Connector, Frame, Map, Member, Nesting,
    geometry::{Point, Rect, snap},
    text,
};

use crate::routing::{End, Obstacles, route};

/// In pixels: how far from its corners a connector meets a frame, and the room that it needs to curve in.
const INSET: f64 = 20.0;
const CURVE_ROOM: f64 = 30.0;
/// A connector that passed nearer to a frame would seem to be its border.
const BERTH: f64 = 6.0;

/// `extents` has each frame with its title and its ports' labels.
pub fn connectors(map: &Map, nesting: &Nesting, extents: &[Rect]) -> Vec<Connector> {
    let shown = Vec::from_iter((0..).zip(&nesting.members).filter(|(_, member)| member.frame.is_some()));
    let nodes = shown.iter().map(|&(place, _)| map.places[place as usize].label_box());
    let labels = nesting.wires.iter().filter_map(|wire| Some(wire.label.as_ref()?.bounds()));
    let boxes = extents
        .iter()
        .map(|extent| extent.grown(BERTH))
        .chain(nodes)
        .chain(labels)
        .chain(nesting.frames.iter().map(title_box));
    let obstacles = Obstacles::new(boxes.collect(), map.bounds());

    let mut ports = vec![Vec::new(); extents.len()];
    for port in nesting.ports.iter().filter(|port| port.is_on_frame) {
        ports[nesting.members[port.place as usize].opens.unwrap_or(0) as usize]
            .push(Point::new(port.x, port.y));
    }
    let (mut connectors, mut lines) = (Vec::new(), Vec::new());
    for (obstacle, &(place, &Member { opens, .. })) in (extents.len()..).zip(&shown) {
        let Some(frame) = opens else { continue };
        let node = map.places[place as usize].label_box();
        let [start, goal] = ends(node, &nesting.frames[frame as usize], &ports[frame as usize]);
        connectors.push(Connector {
            place,
            frame,
            points: [start.0, goal.0].map(|point| snap(point).to_array()).into(),
            is_shared: nesting.frames[frame as usize].group != Some(place),
        });
        lines.push([(obstacle, start), (frame as usize, goal)].map(|(obstacle, (point, heading))| End {
            point: obstacles.exit(obstacle, point, heading),
            heading: Some(heading),
        }));
    }
    for (connector, points) in connectors.iter_mut().zip(route(&obstacles, &lines)) {
        connector.points.splice(1..1, points.iter().map(Point::to_array));
    }
    connectors
}

/// On the node and on the frame, each with the way out. It keeps to their left and right sides where it can, since
/// wires have the tops and the bottoms, and else keeps off the frame's `ports`.
fn ends(node: Rect, frame: &Frame, ports: &[Point]) -> [(Point, Point); 2] {
    let (goal, centre) = (frame.rect(), node.centre());
    let inset = (goal.size() / 2.0).min(Point::splat(INSET));
    let mut to = centre.max(goal.min + inset).min(goal.max - inset);
    let gap = (goal.min - node.max).max(node.min - goal.max);
    let is_past_title = centre.y > goal.min.y || title_box(frame).max.x + BERTH <= goal.max.x - inset.x / 2.0;
    // A recursive call is within its own frame.
    let axis = usize::from(gap.x < CURVE_ROOM && gap.y > gap.x.max(0.0) && is_past_title);
    let back = Point::AXES[axis] * (centre[axis] - goal.centre()[axis]).signum();
    to[axis] = goal.centre()[axis] + back[axis] * goal.size()[axis] / 2.0;
    if axis == 1 {
        let least = if back.y < 0.0 { title_box(frame).max.x + BERTH } else { goal.min.x + inset.x };
        let clamped = |x: f64| x.max(least).min(goal.max.x - inset.x / 2.0);
        let wishes = (0..4)
            .map(|step| CURVE_ROOM + f64::from(step) * INSET)
            .flat_map(|way| [node.max.x + way, node.min.x - way]);
        let fault = |wish: f64| {
            let spot = Point::new(clamped(wish), to.y);
            (spot.x - wish).abs()
                + 2.0 * ports.iter().map(|port| (INSET - port.distance(spot)).max(0.0)).sum::<f64>()
        };
        to.x = clamped(wishes.min_by(|&a, &b| fault(a).total_cmp(&fault(b))).unwrap_or(to.x));
        if (node.min.x..=node.max.x).contains(&to.x) {
            return [(Point::new(to.x, to.y.clamp(node.min.y, node.max.y)), -back), (to, back)];
        }
    }
    let out = Point::X * (to.x - centre.x).signum();
    [(centre + out * node.size() / 2.0, out), (to, back)]
}

fn title_box(frame: &Frame) -> Rect {
    let half =
        Point::new(text::line_width(&frame.title, Frame::TITLE_FONT_SIZE), Frame::TITLE_FONT_SIZE) / 2.0;
    Rect::centred(Point::new(frame.bounds[0] + half.x, frame.title_y), half)
}
