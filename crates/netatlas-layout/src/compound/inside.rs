//! The inside of one frame, in its own coordinates. It depends on nothing outside the group.

use netatlas_model::{
    Place, Plate, Port,
    geometry::{Point, Rect},
    sort::Sort,
    text::{self, SetLabel},
};

use super::{
    layered::{self, Block, Diagram, Pin, Role, Side},
    wiring::{Run, Terminal, Wiring},
};

/// In pixels: around a node's label, and the room along a side for a port and for a wire without one.
const PADDING: Point = Point::new(12.0, 10.0);
const PORT_PITCH: f64 = 13.0;
const WIRE_PITCH: f64 = 7.0;
const MARGIN: f64 = 16.0;
const WIRE_FONT_SIZE: f64 = 12.0;

pub struct Inside {
    pub size: Point,
    /// For each child, and for each of its ports.
    pub boxes: Vec<Rect>,
    pub ports: Vec<Vec<Point>>,
    /// For each of the group's own ports, on the frame's border.
    pub border: Vec<Point>,
    /// For each wire: its points, and its label.
    pub routes: Vec<(Vec<Point>, Option<WireLabel>)>,
}

/// With its middle.
type WireLabel = (SetLabel, Point);

pub struct Contents<'a> {
    pub group: usize,
    pub children: &'a [usize],
    pub wiring: &'a Wiring,
    pub places: &'a [Place],
    /// For each child that is a group, its own inside, whose ports it shows in the same order.
    pub inner: Vec<Option<&'a Inside>>,
}

impl Contents<'_> {
    pub fn draw(&self, seed: u32) -> Inside {
        let (own, count) = (&self.wiring.sockets[self.group], self.children.len());
        // For each child, each port's place on its side.
        let slots: Vec<Vec<usize>> = (0..count).map(|child| self.slots(child)).collect();
        let pin =
            |Terminal { node, port }: Terminal, usual: Side| match (self.children.binary_search(&node), port)
            {
                (Ok(block), None) => Pin { block, side: usual, port: None },
                (Ok(block), Some(port)) => Pin {
                    block,
                    side: side(self.wiring.sockets[node][port].is_output),
                    port: Some(slots[block][port]),
                },
                (Err(_), port) => {
                    let port = port.unwrap_or_default();
                    Pin { block: count + port, side: side(!own[port].is_output), port: Some(0) }
                }
            };
        let mut wires: Vec<[Pin; 2]> = self.wiring.wires[self.group]
            .iter()
            .map(|&Run { ends: [from, to], .. }| [pin(from, Side::Bottom), pin(to, Side::Top)])
            .collect();
        layered::flip_back_wires(count + own.len(), &mut wires);
        let mut bare = vec![[0; 2]; count];
        wires
            .iter()
            .flatten()
            .filter(|pin| pin.port.is_none())
            .for_each(|pin| bare[pin.block][pin.side as usize] += 1);
        let borders = own.iter().map(|socket| {
            // Its label stands outside the frame, above or below it.
            let label = if socket.label.is_empty() {
                0.0
            } else {
                text::line_width(&port_text(&socket.label), Port::FONT_SIZE).ceil()
            };
            let (role, ports) = if socket.is_output { (Role::Output, [1, 0]) } else { (Role::Input, [0, 1]) };
            Block { size: Point::new(label.max(Port::SIDE), Port::SIDE), role, ports, keeps_port_order: true }
        });
        let mut blocks: Vec<Block> =
            (0..count).map(|child| self.block(child, bare[child])).chain(borders).collect();
        let pins = wires.clone();
        let labels = self.add_labels(&mut blocks, &mut wires);
        // Ports that have names need no order to be told apart.
        let named = |is_output| {
            own.iter().filter(|socket| socket.is_output == is_output).all(|socket| !socket.label.is_empty())
        };
        let keeps_border_order =
            [false, true].map(|is_output| self.wiring.keeps_order[self.group] && !named(is_output));
        let diagram = Diagram { blocks, wires, keeps_border_order };
        let drawing = layered::draw(&diagram, &mut fastrand::Rng::with_seed(seed.into()));

        // The frame's border runs through the middle of its ports.
        let margin = |is_output| {
            if own.iter().any(|socket| socket.is_output == is_output) { -Port::SIDE / 2.0 } else { MARGIN }
        };
        let origin = drawing.bounds.min - Point::new(MARGIN, margin(false));
        let centre = |block: usize| drawing.centres[block] - origin;
        let boxes: Vec<Rect> =
            (0..count).map(|child| Rect::centred(centre(child), diagram.blocks[child].size / 2.0)).collect();
        let ports = |child: usize| {
            let sockets = self.wiring.sockets[self.children[child]].iter().zip(&slots[child]);
            let port = |(socket, &slot): (&super::wiring::Socket, &usize)| {
                let y = if socket.is_output { boxes[child].max.y } else { boxes[child].min.y };
                Point::new(centre(child).x + drawing.ports[child][usize::from(socket.is_output)][slot], y)
            };
            sockets.map(port).collect()
        };
        let route = |(wire, label): (usize, Option<(SetLabel, usize, usize)>)| {
            let onward = label.iter().flat_map(|label| &drawing.routes[label.2]);
            let mut points =
                Vec::from_iter(drawing.routes[wire].iter().chain(onward).map(|point| point - origin));
            for (Pin { block, .. }, end) in pins[wire].into_iter().zip([0, points.len() - 1]) {
                let plate = self.children.get(block).and_then(|&node| self.places[node].plate);
                plate
                    .into_iter()
                    .for_each(|plate| points[end] = on_outline(points[end], plate, boxes[block]));
            }
            (points, label.map(|(set, block, _)| (set, centre(block))))
        };
        Inside {
            size: drawing.bounds.max + Point::new(MARGIN, margin(true)) - origin,
            ports: (0..count).map(ports).collect(),
            border: (0..own.len()).map(|port| centre(count + port)).collect(),
            routes: labels.into_iter().enumerate().map(route).collect(),
            boxes,
        }
    }

    /// A wire with a label becomes two, with a block for the label between them. For each wire that has one, it returns
    /// the label, its block and the second wire.
    fn add_labels(
        &self,
        blocks: &mut Vec<Block>,
        wires: &mut Vec<[Pin; 2]>,
    ) -> Vec<Option<(SetLabel, usize, usize)>> {
        let add = |(wire, run): (usize, &Run)| {
            let (set, block) = (text::set_whole(run.label.as_ref()?, WIRE_FONT_SIZE, 0.0), blocks.len());
            blocks.push(Block { size: set.size, role: Role::Node, ports: [0; 2], keeps_port_order: true });
            let [from, to] = wires[wire];
            let [entry, exit] = [from.side == Side::Top, from.side == Side::Bottom].map(side);
            wires[wire][1] = Pin { block, side: entry, port: None };
            wires.push([Pin { block, side: exit, port: None }, to]);
            Some((set, block, wires.len() - 1))
        };
        self.wiring.wires[self.group].iter().enumerate().map(add).collect()
    }

    fn slots(&self, child: usize) -> Vec<usize> {
        let sockets = &self.wiring.sockets[self.children[child]];
        let mut order: Vec<usize> = (0..sockets.len()).collect();
        if let Some(inner) = self.inner[child] {
            order.stable_sort_by(|&a, &b| inner.border[a].x.total_cmp(&inner.border[b].x));
        }
        let (mut slots, mut counts) = (vec![0; sockets.len()], [0; 2]);
        for port in order {
            let count = &mut counts[usize::from(sockets[port].is_output)];
            (slots[port], *count) = (*count, *count + 1);
        }
        slots
    }

    /// `bare` counts the wires on each side that have no port.
    fn block(&self, child: usize, bare: [usize; 2]) -> Block {
        let node = self.children[child];
        let ports = [false, true].map(|is_output| {
            self.wiring.sockets[node].iter().filter(|socket| socket.is_output == is_output).count()
        });
        let needed = |side: usize| {
            (ports[side] + bare[side]) as f64 * if ports[side] > 0 { PORT_PITCH } else { WIRE_PITCH }
        };
        let size = (self.places[node].size() + PADDING).max(Point::new(needed(0).max(needed(1)), 0.0));
        Block {
            size,
            role: Role::Node,
            ports,
            keeps_port_order: self.wiring.keeps_order[node] || self.inner[child].is_some(),
        }
    }
}

/// Where a wire that meets the top or the bottom of a node's box, and goes straight on, meets its shape.
fn on_outline(point: Point, plate: Plate, node: Rect) -> Point {
    let (mut outside, mut inside) = (point, Point::new(point.x, node.centre().y));
    for _ in 0..10 {
        let middle = outside.midpoint(inside);
        let (ray, distance) = (middle - node.centre()).normalize_and_length();
        *(if distance < plate.reach(node.size() / 2.0, ray) { &mut inside } else { &mut outside }) = middle;
    }
    outside
}

fn side(is_output: bool) -> Side {
    if is_output { Side::Bottom } else { Side::Top }
}

pub fn port_text(label: &str) -> String {
    text::shortened(label, 18)
}
