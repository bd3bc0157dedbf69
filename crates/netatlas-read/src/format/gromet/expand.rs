//! Turns plans into nodes and edges, with a copy of its body for each call.

use std::{collections::VecDeque, iter};

use netatlas_model::{
    Attributes, Result,
    network::{Edge, Node},
    sort::Sort,
};
use serde_json::Value;

use super::plan::{End, Item, OUTER, Plan, Port, Signature};
use crate::{
    format::draft::Draft,
    ports::{self, SOURCE_PORT, Side, TARGET_PORT},
};

/// Copies multiply with each level of calls, so past this many nodes no function is copied again.
const COPIED_NODES: usize = 50_000;

/// Adds a module, and tells how many calls had to share a body.
pub fn module(draft: &mut Draft, plans: &[Plan]) -> Result<usize> {
    let mut expansion = Expansion {
        draft,
        plans,
        copies: vec![Copies::default(); plans.len()],
        opened: Vec::new(),
        waiting: VecDeque::new(),
        shared: 0,
    };
    let module = expansion.add_uncalled(0, None)?;
    for plan in uncalled(plans) {
        expansion.add_uncalled(plan, Some(module))?;
    }
    // Breadth first, so that the limit spares what is seen first.
    while let Some((call, ports)) = expansion.waiting.pop_front() {
        expansion.open(call, ports)?;
    }
    Ok(expansion.shared)
}

/// The plans to show beside the module's own boxes, so that every plan is reached.
fn uncalled(plans: &[Plan]) -> Vec<usize> {
    let mut is_called = vec![false; plans.len()];
    plans.iter().flat_map(Plan::calls).for_each(|plan| is_called[plan] = true);
    // Those that are called come last, for functions that only call each other.
    let mut starts = Vec::from_iter(0..plans.len());
    starts.stable_sort_by_key(|&plan| is_called[plan]);
    let mut is_reached = vec![false; plans.len()];
    starts.retain(|&start| {
        let is_new = !is_reached[start];
        let mut stack = vec![start];
        while let Some(plan) = stack.pop() {
            if !std::mem::replace(&mut is_reached[plan], true) {
                stack.extend(plans[plan].calls());
            }
        }
        is_new && start != 0
    });
    starts
}

struct Expansion<'e, 'd, 'a> {
    draft: &'e mut Draft<'d>,
    plans: &'e [Plan<'a>],
    /// By plan.
    copies: Vec<Copies>,
    opened: Vec<Call>,
    waiting: VecDeque<(Call, Signature<'a>)>,
    shared: usize,
}

#[derive(Clone, Copy, Default)]
struct Copies {
    count: usize,
    /// The node that holds the first.
    first: Option<u32>,
}

#[derive(Clone, Copy)]
struct Call {
    node: u32,
    plan: usize,
    /// Among those opened.
    caller: Option<usize>,
}

impl<'a> Expansion<'_, '_, 'a> {
    fn add_uncalled(&mut self, plan: usize, parent: Option<u32>) -> Result<u32> {
        let outer = &self.plans[plan].boxes[OUTER];
        let node = self.draft.builder.node(outer.id.clone().into());
        self.describe(node, outer, &outer.ports, parent)?;
        self.waiting.push_back((Call { node, plan, caller: None }, outer.ports.clone()));
        Ok(node)
    }

    fn open(&mut self, call: Call, ports: Signature<'a>) -> Result<()> {
        let Some(original) = self.original(call) else { return self.copy(call, ports) };
        let mut link = Attributes::default();
        self.draft.set(&mut link, "body", self.draft.builder.id(original).to_owned())?;
        self.draft.describe(call.node, link)
    }

    /// The node whose contents stand for those of this call, if it gets none of its own.
    fn original(&mut self, call: Call) -> Option<u32> {
        let has_boxes = self.plans[call.plan].boxes.len() > 1;
        let first = self.copies[call.plan].first.filter(|_| has_boxes)?;
        if self.draft.builder.network.nodes.len() >= COPIED_NODES {
            self.shared += 1;
            return Some(first);
        }
        let caller = |call: &Call| call.caller.map(|caller| self.opened[caller]);
        iter::successors(caller(&call), caller).find(|outer| outer.plan == call.plan).map(|outer| outer.node)
    }

    fn copy(&mut self, call: Call, ports: Signature<'a>) -> Result<()> {
        let plan = &self.plans[call.plan];
        let copies = &mut self.copies[call.plan];
        copies.first.get_or_insert(call.node);
        copies.count += 1;
        let suffix = if copies.count == 1 { String::new() } else { format!("#{}", copies.count) };
        let caller = Some(self.opened.len());
        self.opened.push(call);

        let inner =
            plan.boxes[1..].iter().map(|item| self.draft.builder.node((item.id.clone() + &suffix).into()));
        let nodes: Vec<u32> = iter::once(call.node).chain(inner).collect();
        for ((item, &node), ports) in plan.boxes.iter().zip(&nodes).zip(named_ports(plan, ports)).skip(1) {
            self.describe(node, item, &ports, Some(nodes[item.within]))?;
            self.waiting.extend(item.body.map(|plan| (Call { node, plan, caller }, ports)));
        }
        for wire in &plan.wires {
            self.draft.budget.spend(size_of::<Edge>() + 4 * size_of::<(&str, Value)>())?;
            let mut attributes = Attributes::default();
            self.draft.set(&mut attributes, SOURCE_PORT, wire.from.port.id())?;
            self.draft.set(&mut attributes, TARGET_PORT, wire.to.port.id())?;
            if let Some((table, row)) = wire.entry {
                self.draft.set(
                    &mut attributes,
                    "pointer",
                    format!("{}/{table}/{row}", plan.boxes[OUTER].id),
                )?;
            }
            self.draft.builder.edge(nodes[wire.from.item], nodes[wire.to.item], attributes);
        }
        Ok(())
    }

    fn describe(&mut self, node: u32, item: &Item, signature: &Signature, parent: Option<u32>) -> Result<()> {
        let side = |side: Side| {
            let names = signature[side].iter().enumerate();
            names.map(move |(position, &name)| ports::port(&Port::Defined(side, position).id(), name, side))
        };
        let has_ports = signature.count() > 0;
        let values: [(&str, Option<Value>); 8] = [
            ("label", Some(item.label.as_str().into())),
            ("type", item.kind.map(Into::into)),
            ("name", item.name.filter(|&name| name != item.label).map(Into::into)),
            ("value", item.value.and_then(|literal| literal.get("value")).cloned()),
            ("parent", parent.map(|parent| self.draft.builder.id(parent).into())),
            ("ports", has_ports.then(|| side(Side::In).chain(side(Side::Out)).collect())),
            ("ordered_ports", has_ports.then_some(true.into())),
            ("pointer", Some(item.pointer.as_deref().unwrap_or(&item.id).into())),
        ];
        self.draft.budget.spend(size_of::<Node>() + size_of_val(&values))?;
        let mut attributes = Attributes::default();
        for (name, value) in values {
            value.map_or(Ok(()), |value| self.draft.set(&mut attributes, name, value))?;
        }
        self.draft.describe(node, attributes)
    }
}

/// The ports of each box, where an input without a name takes that of the value that it is given.
fn named_ports<'a>(plan: &Plan<'a>, outer: Signature<'a>) -> Vec<Signature<'a>> {
    let mut signatures: Vec<_> =
        iter::once(outer).chain(plan.boxes[1..].iter().map(|item| item.ports.clone())).collect();
    for wire in &plan.wires {
        if let End { item: source, port: Port::Defined(side, output) } = wire.from
            && let End { item: target, port: Port::Defined(Side::In, input) } = wire.to
        {
            let given = signatures[source][side][output];
            let name = &mut signatures[target][Side::In][input];
            *name = name.or(given);
        }
    }
    signatures
}
