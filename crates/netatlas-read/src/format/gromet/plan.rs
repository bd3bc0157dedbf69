//! A function network with its references resolved, ready to be copied for each call.

use std::ops::{Index, IndexMut};

use serde_json::Value;

use crate::ports::Side;

/// The place in [`Plan::boxes`] of the box around all others.
pub const OUTER: usize = 0;

pub struct Plan<'a> {
    pub boxes: Vec<Item<'a>>,
    pub wires: Vec<Wire>,
}

impl Plan<'_> {
    /// The plans that its boxes open as.
    pub fn calls(&self) -> impl Iterator<Item = usize> {
        self.boxes.iter().filter_map(|item| item.body)
    }
}

/// A box.
#[derive(Clone, Default)]
pub struct Item<'a> {
    /// Unique in the file. It is the JSON pointer of what defines the box.
    pub id: String,
    /// The JSON pointer of its object, if that is another.
    pub pointer: Option<String>,
    pub label: String,
    pub name: Option<&'a str>,
    pub kind: Option<&'static str>,
    pub value: Option<&'a Value>,
    pub ports: Signature<'a>,
    /// The outer box, a loop or a conditional.
    pub within: usize,
    /// Among the plans of the module.
    pub body: Option<usize>,
}

/// The names of a box's ports, by side and in order.
#[derive(Clone, Default)]
pub struct Signature<'a>([Vec<Option<&'a str>>; 2]);

impl Signature<'_> {
    pub fn count(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    /// Makes a call's ports those of its body too. An input is best known by its parameter, and an output by
    /// the variable that it sets.
    pub fn merge(&mut self, body: &Self) {
        for side in [Side::In, Side::Out] {
            let ports = &mut self[side];
            ports.resize(ports.len().max(body[side].len()), None);
            for (own, &inner) in ports.iter_mut().zip(&body[side]) {
                *own = if side == Side::In { inner.or(*own) } else { own.or(inner) };
            }
        }
    }
}

impl<'a> Index<Side> for Signature<'a> {
    type Output = Vec<Option<&'a str>>;

    fn index(&self, side: Side) -> &Self::Output {
        &self.0[side as usize]
    }
}

impl IndexMut<Side> for Signature<'_> {
    fn index_mut(&mut self, side: Side) -> &mut Self::Output {
        &mut self.0[side as usize]
    }
}

/// It runs with the flow.
#[derive(Clone, Copy)]
pub struct Wire {
    pub from: End,
    pub to: End,
    /// Its table and its row, unless it is only implied.
    pub entry: Option<(&'static str, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct End {
    pub item: usize,
    pub port: Port,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Port {
    /// By its side and its position there.
    Defined(Side, usize),
    /// By the table and the row that a wire names.
    Undefined(&'static str, Option<i64>),
}

impl End {
    pub fn new(item: usize, side: Side, position: usize) -> Self {
        Self { item, port: Port::Defined(side, position) }
    }
}

impl Port {
    pub fn id(self) -> String {
        match self {
            Self::Defined(side, position) => format!("{}{}", side.name(), position + 1),
            Self::Undefined(table, Some(row)) => format!("{table} {row}"),
            Self::Undefined(table, None) => table.to_owned(),
        }
    }
}
