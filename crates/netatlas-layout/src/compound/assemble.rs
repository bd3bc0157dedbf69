//! Puts the open frames on the map.

use netatlas_model::{
    Frame, Map, Member, Nesting, Port, Wire,
    geometry::{Point, Rect, snap},
    map::MapText,
    message::{Topic, counted},
    text,
};
use rustc_hash::FxHashMap;

use super::{
    connectors::connectors,
    inside::{Inside, port_text},
    model::Model,
    opening::{MOST_FRAMES, Opening},
    tree::{self, Branch},
    wiring::{Run, Terminal},
};
use crate::{figure, labels::reveal::reveal, regions::closed};

const MARGIN: f64 = 30.0;
const LONGEST_TITLE: usize = 32;

/// Draws a compound map as its options say. Its nesting need only have the groups that are made up.
pub fn assemble(map: &mut Map, model: &Model) {
    let opening = Opening::new(model, &map.options, |node| map.id(node as u32));
    let insides: Vec<&Inside> = opening.groups.iter().filter_map(|&group| model.inside(group)).collect();
    let mut nesting = Nesting {
        members: members(model, &opening),
        ..map.nesting.take().map(Nesting::emptied).unwrap_or_default()
    };
    let title = |group: usize| {
        text::shortened(map.places.get(group).map_or(&map.network.name, |place| &place.label), LONGEST_TITLE)
    };

    // Above a frame stand its title and its inputs' labels, and below it its outputs'.
    let overhang = |group: usize, is_output: bool| {
        let has_labels = model.wiring.sockets[group]
            .iter()
            .any(|socket| socket.is_output == is_output && !socket.label.is_empty());
        if has_labels { 1.8 * Port::FONT_SIZE } else { 4.0 }
    };
    let headroom = |group: usize| Point::new(0.0, Frame::TITLE_HEIGHT + overhang(group, false));
    let branch = |(&group, inside): (&usize, &&Inside)| {
        let parent = nesting.members.get(group).and_then(|member| member.frame).map(|frame| {
            let (frame, around) = (frame as usize, model.hierarchy.parent[group]);
            let child = model.hierarchy.children[around].partition_point(|&child| child < group);
            (frame, insides[frame].boxes[child].centre() + headroom(around))
        });
        let width = text::line_width(&title(group), Frame::TITLE_FONT_SIZE).max(inside.size.x);
        Branch { size: Point::new(width, inside.size.y + overhang(group, true)) + headroom(group), parent }
    };
    let branches: Vec<Branch> = opening.groups.iter().zip(&insides).map(branch).collect();
    let placed = tree::arrange(&branches);
    let origins: Vec<Point> =
        placed.iter().zip(&opening.groups).map(|(placed, &group)| placed.min + headroom(group)).collect();
    for ((&group, inside), &origin) in opening.groups.iter().zip(&insides).zip(&origins) {
        let (min, max, group) = (
            snap(origin),
            snap(origin + inside.size),
            Some(group).filter(|&group| group != model.hierarchy.top()),
        );
        nesting.frames.push(Frame {
            id: format!("/{}", group.map_or("", |group| &nesting.node(&map.network, group as u32).id)),
            title: title(group.unwrap_or(model.hierarchy.top())),
            title_y: snap(origin - headroom(group.unwrap_or(model.hierarchy.top()))).y
                + Frame::TITLE_HEIGHT / 2.0,
            bounds: [min.x, min.y, max.x, max.y],
            group: group.map(|group| group as u32),
        });
    }

    for node in model.hierarchy.downwards().into_iter().skip(1) {
        let around = model.hierarchy.parent[node];
        let child = model.hierarchy.children[around].partition_point(|&child| child < node);
        let Some(own) = model.inside(around).map(|inside| inside.boxes[child]) else { continue };
        let centre = nesting.members[node].frame.map_or_else(
            || map.places[around].position(),
            |frame| snap(origins[frame as usize] + own.centre()),
        );
        let place = &mut map.places[node];
        place.reveal = 1.0;
        (place.x, place.y, place.width, place.height) = (centre.x, centre.y, own.size().x, own.size().y);
    }
    wire_up(&mut nesting, model, &opening, &origins);

    let Rect { min, max } = Rect::union(placed.iter().copied()).grown(MARGIN);
    map.frame = [min.x.floor(), min.y.floor(), max.x.ceil(), max.y.ceil()];
    nesting.connectors = connectors(map, &nesting, &placed);
    map.regions = vec![figure::region(0, map.network.name.clone())];
    map.regions[0].polygons = vec![vec![closed(&map.bounds().corners())]];
    let too_many = format!("left closed: a map shows at most {MOST_FRAMES} frames");
    map.report.renew(Topic::ClosedGroups, counted(opening.left_closed, "group", too_many));
    map.nesting = Some(nesting);
    reveal(map);
}

fn members(model: &Model, opening: &Opening) -> Vec<Member> {
    let (hierarchy, frames) =
        (&model.hierarchy, opening.groups.iter().copied().zip(0..).collect::<FxHashMap<usize, u32>>());
    let member = |node: usize| Member {
        parent: Some(hierarchy.parent[node])
            .filter(|&parent| parent != hierarchy.top())
            .map(|parent| parent as u32),
        is_group: hierarchy.body[node].is_some(),
        frame: frames.get(&hierarchy.parent[node]).copied(),
        opens: opening.opens.get(&node).map(|&frame| frame as u32),
    };
    (0..hierarchy.top()).map(member).collect()
}

fn wire_up(nesting: &mut Nesting, model: &Model, opening: &Opening, origins: &[Point]) {
    // By frame and node, the index of the node's first port there.
    let mut firsts = FxHashMap::default();
    for (frame, (&group, &origin)) in opening.groups.iter().zip(origins).enumerate() {
        let Some(inside) = model.inside(group) else { continue };
        for (&node, points) in
            model.hierarchy.children[group].iter().zip(&inside.ports).chain([(&group, &inside.border)])
        {
            firsts.insert((frame, node), nesting.ports.len());
            for (socket, point) in model.wiring.sockets[node].iter().zip(points) {
                let Point { x, y } = snap(origin + point);
                let (id, label, is_output, is_undefined) =
                    (socket.id.clone(), port_text(&socket.label), socket.is_output, socket.is_undefined);
                nesting.ports.push(Port {
                    place: node as u32,
                    id,
                    label,
                    x,
                    y,
                    is_output,
                    is_undefined,
                    is_on_frame: node == group,
                    inner: None,
                });
            }
        }
        for (Run { ends, edges, .. }, (route, label)) in model.wiring.wires[group].iter().zip(&inside.routes)
        {
            nesting.wires.push(Wire {
                places: ends.map(|end| end.node as u32),
                ports: ends
                    .map(|Terminal { node, port }| port.map(|port| (firsts[&(frame, node)] + port) as u32)),
                frame: frame as u32,
                points: route.iter().map(|point| snap(origin + point).to_array()).collect(),
                edges: edges.clone(),
                label: label.clone().map(|(set, centre)| MapText::new(set, origin + centre)),
            });
        }
    }
    for (node, member) in nesting.members.iter().enumerate().filter(|&(node, _)| model.design[node].is_some())
    {
        if let Some((outer, inner)) =
            member.frame.zip(member.opens).map(|(outer, inner)| (outer as usize, inner as usize))
        {
            for port in 0..model.wiring.sockets[node].len() {
                nesting.ports[firsts[&(outer, node)] + port].inner =
                    Some((firsts[&(inner, opening.groups[inner])] + port) as u32);
            }
        }
    }
}
