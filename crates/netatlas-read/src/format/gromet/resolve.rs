//! From the tables of a module to a plan for each of its function networks.

use netatlas_model::{Error, Result, sort::Sort};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    control::{self, Role},
    label,
    plan::{End, Item, OUTER, Plan, Port, Wire},
    schema::{self, BoxTable, Entry, Module, Net, PIC, PortTable},
};
use crate::limits::Budget;

/// About the room that a port and a wire to it take.
const PORT_BYTES: usize = 100;

/// The module's own plan comes first, so that the others keep the numbers that the file calls them by.
pub fn plans<'a>(module: &'a Module, pointer: &str, budget: &mut Budget) -> Result<Vec<Plan<'a>>> {
    let top = module.top.as_ref().ok_or_else(|| Error::new("expected \"fn\" in this GroMEt module"))?;
    let is_old = module.fn_array.is_empty();
    let mut nets = vec![(top, format!("{pointer}/fn"))];
    if is_old {
        let listed = module.attributes.iter().zip(0..);
        nets.extend(
            listed.map(|(entry, index)| (&entry.value, format!("{pointer}/attributes/{index}/value"))),
        );
    } else {
        nets.extend(
            module.fn_array.iter().zip(0..).map(|(net, index)| (net, format!("{pointer}/fn_array/{index}"))),
        );
    }

    let mut outers: Vec<_> = nets.iter().map(|(net, pointer)| outer_box(net, pointer)).collect();
    outers[0].kind = Some("module");
    outers[0].label = module.name.clone().filter(|name| !name.is_empty()).unwrap_or_else(|| "module".into());
    let plan = |(index, (net, _)): (usize, &(&'a Net, _))| {
        let plan = Plan { boxes: vec![outers[index].clone()], wires: Vec::new() };
        Resolver {
            net,
            pointer: &outers[index].id,
            outers: &outers,
            is_old,
            budget,
            plan,
            ends: FxHashMap::default(),
        }
        .resolve()
    };
    nets.iter().enumerate().map(plan).collect()
}

fn outer_box<'a>(net: &'a Net, pointer: &str) -> Item<'a> {
    let entry = net.outer.first();
    let mut item = Item {
        id: pointer.to_owned(),
        name: entry.and_then(|entry| entry.name.as_deref()).or(net.name.as_deref()),
        kind: Some(label::kind(entry.and_then(|entry| entry.function_type.as_deref()))),
        ..Item::default()
    };
    for (table, ports) in net.ports.iter().filter(|(table, _)| table.owners == BoxTable::Outer) {
        item.ports[table.side] = in_order(ports).map(|row| ports[row].name.as_deref()).collect();
    }
    item.label = label::of(&item, None);
    item
}

/// The rows of a table, in the order that the ports have on their boxes.
fn in_order(ports: &[schema::Port]) -> impl Iterator<Item = usize> + use<> {
    let mut rows = Vec::from_iter(0..ports.len());
    rows.stable_sort_by_key(|&row| ports[row].id);
    rows.into_iter()
}

/// The index of the entry that `number` stands for, among `count`.
fn index(number: i64, count: usize, what: &str) -> Result<usize> {
    let found = usize::try_from(number).ok().filter(|number| (1..=count).contains(number));
    let cause = || format!("expected the number of {what}, of which there are {count}, found {number}");
    found.map(|number| number - 1).ok_or_else(|| Error::new(cause()))
}

/// The plan that `number` stands for. The first is the module's own, which nothing calls.
fn body(outers: &[Item], number: i64) -> Result<usize> {
    index(number, outers.len() - 1, "a function network").map(|index| index + 1)
}

struct Resolver<'r, 'a> {
    net: &'a Net,
    pointer: &'r str,
    /// By plan.
    outers: &'r [Item<'a>],
    /// Whether the parts of a loop or a conditional are boxes beside it, and not function networks.
    is_old: bool,
    budget: &'r mut Budget,
    plan: Plan<'a>,
    /// By table and row.
    ends: FxHashMap<(PortTable, i64), End>,
}

impl<'a> Resolver<'_, 'a> {
    fn resolve(mut self) -> Result<Plan<'a>> {
        self.add_boxes();
        self.add_ports()?;
        for (item, entry) in self.entries(BoxTable::Functions) {
            self.open(item, entry.body).map_err(|error| error.at(&self.plan.boxes[item].id))?;
        }
        let mut groups = Vec::new();
        for (group, entry) in self.entries(BoxTable::Loops).chain(self.entries(BoxTable::Conditionals)) {
            groups.push((
                group,
                self.parts(group, entry).map_err(|error| error.at(&self.plan.boxes[group].id))?,
            ));
        }
        self.add_wires();
        let wired: FxHashSet<End> = self.plan.wires.iter().flat_map(|wire| [wire.from, wire.to]).collect();
        for (group, parts) in groups {
            self.plan.wires.extend(control::implied_wires(&self.plan.boxes, group, &parts, &wired));
        }
        Ok(self.plan)
    }

    /// The entries of a table, with their places in the plan.
    fn entries(&self, table: BoxTable) -> impl ExactSizeIterator<Item = (usize, &'a Entry)> + use<'a> {
        let Net { outer, functions, loops, conditionals, .. } = self.net;
        let (first, entries) = match table {
            BoxTable::Outer => (OUTER, outer),
            BoxTable::Functions => (1, functions),
            BoxTable::Loops => (1 + functions.len(), loops),
            BoxTable::Conditionals => (1 + functions.len() + loops.len(), conditionals),
        };
        (first..first + entries.len()).zip(entries)
    }

    /// The place in the plan of the box with this number.
    fn item(&self, table: BoxTable, number: i64) -> Result<usize> {
        let mut entries = self.entries(table);
        let offset = index(number, entries.len(), &format!("a box in \"{}\"", table.key()))?;
        Ok(entries.next().map_or(OUTER, |(first, _)| first + offset))
    }

    /// A port need not name its box if there is no other.
    fn owner(&self, table: BoxTable, number: Option<i64>) -> Result<usize> {
        let only = (self.entries(table).len() == 1).then_some(1);
        self.item(table, number.or(only).ok_or_else(|| Error::new("expected \"box\" in this port"))?)
    }

    fn add_boxes(&mut self) {
        for table in [BoxTable::Functions, BoxTable::Loops, BoxTable::Conditionals] {
            for (row, (_, entry)) in self.entries(table).enumerate() {
                let kind = match table {
                    BoxTable::Loops => "loop",
                    BoxTable::Conditionals => "conditional",
                    _ => label::kind(entry.function_type.as_deref()),
                };
                let mut item = Item {
                    id: format!("{}/{}/{row}", self.pointer, table.key()),
                    name: entry.name.as_deref(),
                    kind: Some(kind),
                    value: Some(&entry.value).filter(|value| !value.is_null()),
                    ..Item::default()
                };
                item.label = label::of(&item, None);
                self.plan.boxes.push(item);
            }
        }
    }

    fn add_ports(&mut self) -> Result<()> {
        for &(table, ref ports) in &self.net.ports {
            for (rank, row) in in_order(ports).enumerate() {
                let end = if table.owners == BoxTable::Outer {
                    End::new(OUTER, table.side, rank)
                } else {
                    let locate =
                        |error: Error| error.at(format_args!("{}/{}/{row}", self.pointer, table.key));
                    let item = self.owner(table.owners, ports[row].owner).map_err(locate)?;
                    let names = &mut self.plan.boxes[item].ports[table.side];
                    names.push(ports[row].name.as_deref());
                    End::new(item, table.side, names.len() - 1)
                };
                self.ends.insert((table, row as i64 + 1), end);
            }
        }
        Ok(())
    }

    /// Lets a box open as the function network with this number, and labels it.
    fn open(&mut self, item: usize, number: Option<i64>) -> Result<()> {
        let item = &mut self.plan.boxes[item];
        if let Some(number) = number {
            let body = body(self.outers, number)?;
            let outer = &self.outers[body];
            self.budget.spend(outer.ports.count() * PORT_BYTES + outer.label.len())?;
            item.ports.merge(&outer.ports);
            item.body = Some(body);
        }
        item.label = label::of(item, item.body.map(|body| &self.outers[body]));
        Ok(())
    }

    fn parts(&mut self, group: usize, entry: &Entry) -> Result<Vec<(Role, usize)>> {
        let mut parts = Vec::new();
        for (role, number) in Role::of_parts(entry) {
            let part = if self.is_old { self.old_part(number)? } else { self.new_part(group, role, number)? };
            let item = &mut self.plan.boxes[part];
            (item.within, item.label) = (group, role.name().to_owned());
            parts.push((role, part));
        }
        Ok(parts)
    }

    fn old_part(&self, number: i64) -> Result<usize> {
        let part = self.item(BoxTable::Functions, number)?;
        if self.plan.boxes[part].within != OUTER {
            return Err(Error::new(format!(
                "expected box {number} in one loop or conditional, found it again"
            )));
        }
        Ok(part)
    }

    fn new_part(&mut self, group: usize, role: Role, number: i64) -> Result<usize> {
        let outer = &self.outers[body(self.outers, number)?];
        let part = self.plan.boxes.len();
        self.plan.boxes.push(Item {
            id: format!("{}/{}", self.plan.boxes[group].id, role.name()),
            pointer: Some(outer.id.clone()),
            kind: outer.kind,
            ..Item::default()
        });
        self.open(part, Some(number)).map(|()| part)
    }

    fn add_wires(&mut self) {
        for (table, wires) in &self.net.wires {
            for (row, wire) in wires.iter().enumerate() {
                let to = self.end(table.src, wire.src);
                // Early files list the arguments of a conditional's condition among those of loops.
                let group = &self.plan.boxes[self.plan.boxes[to.item].within];
                let is_misfiled = table.key == "wl_cargs" && group.kind == Some("conditional");
                let from = self.end(if is_misfiled { PIC } else { table.tgt }, wire.tgt);
                self.plan.wires.push(Wire { from, to, entry: Some((table.key, row)) });
            }
        }
    }

    /// Only a port knows its box, so one that is missing gets a box of its own, unless it is an outer port.
    fn end(&mut self, table: PortTable, row: Option<i64>) -> End {
        if let Some(&end) = row.and_then(|row| self.ends.get(&(table, row))) {
            return end;
        }
        let port = Port::Undefined(table.key, row);
        if table.owners == BoxTable::Outer {
            return End { item: OUTER, port };
        }
        let item = self.plan.boxes.len();
        let (id, pointer) = (format!("{}/undefined/{item}", self.pointer), Some(self.pointer.to_owned()));
        self.plan.boxes.push(Item { id, pointer, label: "?".into(), ..Item::default() });
        End { item, port }
    }
}
