//! The tables of a GroMEt file. Entries refer to each other by their positions, counted from 1.

use std::fmt;

use serde::{
    Deserialize, Deserializer,
    de::{self, IgnoredAny, MapAccess},
};
use serde_json::Value;

use crate::{format::json::or_empty, ports::Side, text::excerpt};

/// A module, or a collection of them.
#[derive(Deserialize)]
#[serde(expecting = "a GroMEt module: an object")]
pub struct Module {
    pub name: Option<String>,
    #[serde(default, deserialize_with = "or_empty")]
    pub modules: Vec<Module>,
    #[serde(rename = "fn")]
    pub top: Option<Net>,
    #[serde(default, deserialize_with = "or_empty")]
    pub fn_array: Vec<Net>,
    /// In place of `fn_array`, before version 0.1.6.
    #[serde(default, deserialize_with = "or_empty")]
    pub attributes: Vec<Attribute>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with a function network as its \"value\"")]
pub struct Attribute {
    /// An import reads as a network that has only a name.
    pub value: Net,
}

/// A function network: an outer box, and the boxes and wires in it.
#[derive(Default)]
pub struct Net {
    pub name: Option<String>,
    pub outer: Vec<Entry>,
    pub functions: Vec<Entry>,
    pub loops: Vec<Entry>,
    pub conditionals: Vec<Entry>,
    pub ports: Vec<(PortTable, Vec<Port>)>,
    pub wires: Vec<(WireTable, Vec<Wire>)>,
}

/// A box of any kind.
#[derive(Default, Deserialize)]
#[serde(expecting = "a box: an object")]
pub struct Entry {
    pub name: Option<String>,
    pub function_type: Option<String>,
    #[serde(default)]
    pub value: Value,
    #[serde(alias = "contents")]
    pub body: Option<i64>,
    #[serde(alias = "init")]
    pub pre: Option<i64>,
    pub condition: Option<i64>,
    pub post: Option<i64>,
    pub body_if: Option<i64>,
    pub body_else: Option<i64>,
}

#[derive(Deserialize)]
#[serde(expecting = "a port: an object")]
pub struct Port {
    /// Its place among the box's inputs or outputs.
    pub id: Option<i64>,
    pub name: Option<String>,
    #[serde(rename = "box")]
    pub owner: Option<i64>,
}

/// It points against the flow, from where a value is used to where it comes from.
#[derive(Deserialize)]
#[serde(expecting = "a wire: an object")]
pub struct Wire {
    pub src: Option<i64>,
    pub tgt: Option<i64>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum BoxTable {
    Outer,
    Functions,
    Loops,
    Conditionals,
}

impl BoxTable {
    pub fn key(self) -> &'static str {
        match self {
            Self::Outer => "b",
            Self::Functions => "bf",
            Self::Loops => "bl",
            Self::Conditionals => "bc",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PortTable {
    pub key: &'static str,
    pub owners: BoxTable,
    pub side: Side,
}

const OPI: PortTable = PortTable { key: "opi", owners: BoxTable::Outer, side: Side::In };
const OPO: PortTable = PortTable { key: "opo", owners: BoxTable::Outer, side: Side::Out };
const PIF: PortTable = PortTable { key: "pif", owners: BoxTable::Functions, side: Side::In };
const POF: PortTable = PortTable { key: "pof", owners: BoxTable::Functions, side: Side::Out };
const PIL: PortTable = PortTable { key: "pil", owners: BoxTable::Loops, side: Side::In };
const POL: PortTable = PortTable { key: "pol", owners: BoxTable::Loops, side: Side::Out };
pub const PIC: PortTable = PortTable { key: "pic", owners: BoxTable::Conditionals, side: Side::In };
const POC: PortTable = PortTable { key: "poc", owners: BoxTable::Conditionals, side: Side::Out };

#[derive(Clone, Copy)]
pub struct WireTable {
    pub key: &'static str,
    pub src: PortTable,
    pub tgt: PortTable,
}

const WIRE_TABLES: [(&str, PortTable, PortTable); 20] = [
    ("wopio", OPO, OPI),
    ("wfopi", PIF, OPI),
    ("wlopi", PIL, OPI),
    ("wcopi", PIC, OPI),
    ("wff", PIF, POF),
    ("wfl", PIL, POF),
    ("wfc", PIC, POF),
    ("wfopo", OPO, POF),
    ("wlf", PIF, POL),
    ("wll", PIL, POL),
    ("wlc", PIC, POL),
    ("wlopo", OPO, POL),
    ("wcf", PIF, POC),
    ("wcl", PIL, POC),
    ("wcc", PIC, POC),
    ("wcopo", OPO, POC),
    ("wl_iiargs", PIF, PIL),
    ("wl_ioargs", PIL, POF),
    ("wl_cargs", PIF, PIL),
    ("wc_cargs", PIF, PIC),
];

impl<'a> Deserialize<'a> for Net {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> de::Visitor<'a> for Net {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a function network: an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            match &*key {
                "name" => self.name = map.next_value()?,
                "b" => self.outer = rows(&mut map)?,
                "bf" => self.functions = rows(&mut map)?,
                "bl" => self.loops = rows(&mut map)?,
                "bc" => self.conditionals = rows(&mut map)?,
                other => self.read_table(other, &mut map)?,
            }
        }
        Ok(self)
    }
}

impl Net {
    fn read_table<'a, A: MapAccess<'a>>(&mut self, key: &str, map: &mut A) -> Result<(), A::Error> {
        if let Some(table) =
            [OPI, OPO, PIF, POF, PIL, POL, PIC, POC].into_iter().find(|table| table.key == key)
        {
            self.ports.retain(|(earlier, _)| *earlier != table);
            self.ports.push((table, rows(map)?));
        } else if let Some((key, src, tgt)) = WIRE_TABLES.into_iter().find(|&(known, ..)| known == key) {
            self.wires.push((WireTable { key, src, tgt }, rows(map)?));
        } else if map.next_value::<Option<IgnoredAny>>()?.is_some() && key.starts_with('w') {
            // Skipping it would leave boxes without their wires.
            return Err(de::Error::custom(format_args!(
                "expected a known table of wires, found {}",
                excerpt(key)
            )));
        }
        Ok(())
    }
}

fn rows<'a, A: MapAccess<'a>, T: Deserialize<'a>>(map: &mut A) -> Result<Vec<T>, A::Error> {
    map.next_value().map(Option::unwrap_or_default)
}
