//! The wires inside a loop or a conditional, which the file leaves to the correspondence of ports.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    plan::{End, Item, Wire},
    schema::Entry,
};
use crate::ports::Side;

/// What a part does in its loop or conditional.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Pre,
    Condition,
    Body,
    Post,
    Then,
    Else,
}

impl Role {
    /// With the number of each part, in the order in which they run.
    pub fn of_parts(entry: &Entry) -> impl Iterator<Item = (Self, i64)> + use<> {
        let parts = [
            (Self::Pre, entry.pre),
            (Self::Condition, entry.condition),
            (Self::Body, entry.body),
            (Self::Post, entry.post),
            (Self::Then, entry.body_if),
            (Self::Else, entry.body_else),
        ];
        parts.into_iter().filter_map(|(role, number)| Some((role, number?)))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Pre => "pre",
            Self::Condition => "condition",
            Self::Body => "body",
            Self::Post => "post",
            Self::Then => "then",
            Self::Else => "else",
        }
    }
}

/// Leads the group's inputs through its parts to its outputs. A port of a part that is `wired` is left alone.
pub fn implied_wires(
    boxes: &[Item],
    group: usize,
    parts: &[(Role, usize)],
    wired: &FxHashSet<End>,
) -> Vec<Wire> {
    let ports = |item: usize, side: Side| {
        let slot = move |(position, &name)| Slot { name, position, end: End::new(item, side, position) };
        boxes[item].ports[side]
            .iter()
            .enumerate()
            .map(slot)
            .filter(move |slot| item == group || !wired.contains(&slot.end))
    };
    let mut wires = Vec::new();
    let mut values = Values::from_iter(ports(group, Side::In));
    for &(role, part) in parts {
        wires.extend(values.feed(ports(part, Side::In)));
        let outputs = ports(part, Side::Out);
        match role {
            Role::Then | Role::Else => wires.extend(Values::from_iter(outputs).feed(ports(group, Side::Out))),
            // Its last output is the verdict, and any others pass values on.
            Role::Condition => {
                values.update(outputs.filter(|slot| slot.position + 1 < boxes[part].ports[Side::Out].len()));
            }
            Role::Pre | Role::Body | Role::Post => values.update(outputs),
        }
    }
    // Where there is no other branch, values leave as they are.
    if parts.iter().all(|&(role, _)| role != Role::Else) {
        wires.extend(values.feed(ports(group, Side::Out)));
    }
    wires
}

#[derive(Clone, Copy)]
struct Slot<'a> {
    name: Option<&'a str>,
    position: usize,
    end: End,
}

/// The port that last gave each variable its value.
#[derive(Default)]
struct Values<'a> {
    slots: Vec<Slot<'a>>,
    by_name: FxHashMap<&'a str, usize>,
}

impl<'a> Values<'a> {
    /// Ports correspond by name, or by position if one of them has no name.
    fn find(&self, port: Slot) -> Option<usize> {
        let named = port.name.and_then(|name| self.by_name.get(name).copied());
        let placed = self.slots.get(port.position).filter(|slot| slot.name.is_none() || port.name.is_none());
        named.or(placed.map(|_| port.position))
    }

    fn feed(&self, ports: impl Iterator<Item = Slot<'a>>) -> Vec<Wire> {
        ports
            .filter_map(|port| {
                Some(Wire { from: self.slots[self.find(port)?].end, to: port.end, entry: None })
            })
            .collect()
    }

    fn update(&mut self, ports: impl Iterator<Item = Slot<'a>>) {
        for port in ports {
            match self.find(port) {
                Some(index) => self.slots[index].end = port.end,
                None => self.push(port),
            }
        }
    }

    fn push(&mut self, port: Slot<'a>) {
        self.by_name.extend(port.name.map(|name| (name, self.slots.len())));
        self.slots.push(port);
    }
}

impl<'a> FromIterator<Slot<'a>> for Values<'a> {
    fn from_iter<I: IntoIterator<Item = Slot<'a>>>(ports: I) -> Self {
        let mut values = Self::default();
        ports.into_iter().for_each(|port| values.push(port));
        values
    }
}
