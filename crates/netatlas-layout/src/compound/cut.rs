//! A part of a compound map, with its frames and wires where they were.

use std::sync::Arc;

use netatlas_model::{Connector, Frame, Map, Member, Nesting, Network, Options, Place, Port, Result, Wire};

use crate::facts_for;

/// For each item of the whole map, its index in the part.
type Numbers = Vec<Option<u32>>;

/// `network` has the `nodes` and the `edges` of the whole that are kept.
pub fn cut(
    whole: &Map,
    nodes: &[Option<u32>],
    edges: &[bool],
    network: Arc<Network>,
    options: &Options,
) -> Result<Map> {
    // Groups open by what the part's own hierarchy says, so the places must be in its order.
    let mut part = super::build(network.clone(), facts_for(&network, options)?, options, &mut |_, _| {})?;
    let (Some(old), Some(new)) = (&whole.nesting, &mut part.nesting) else { return Ok(part) };
    let Some(places) = counterparts(old, new, nodes) else { return Ok(part) };
    let made_up = |id: &String| {
        old.made_up.iter().all(|group| group.id != *id) || new.made_up.iter().any(|group| group.id == *id)
    };
    part.options.open.retain(made_up);
    part.options.closed.retain(made_up);

    let ranks = numbered(whole.network.edges_by_ends().into_iter().map(|edge| edges[edge as usize]));
    redraw_as(new, old, &places, &ranks);
    for (before, &place) in whole.places.iter().zip(&places) {
        if let Some(place) = place {
            part.places[place as usize] = Place { node: place, ..before.clone() };
        }
    }
    Ok(Map { frame: whole.frame, regions: whole.regions.clone(), ..part })
}

fn numbered(are_kept: impl Iterator<Item = bool>) -> Numbers {
    let mut next = 0..;
    are_kept.map(|is_kept| is_kept.then(|| next.next())?).collect()
}

/// There are none if the part's nodes fall into other groups than they did.
fn counterparts(old: &Nesting, new: &Nesting, nodes: &[Option<u32>]) -> Option<Numbers> {
    let mut places = vec![None; old.members.len()];
    for (node, &kept) in (0..).zip(nodes).filter(|(_, kept)| kept.is_some()) {
        let mut pair = (Some(node), kept);
        while pair != (None, None) {
            let (before, now) = pair.0.zip(pair.1)?;
            (*places[before as usize].get_or_insert(now) == now).then_some(())?;
            pair = (old.members[before as usize].parent, new.members[now as usize].parent);
        }
    }
    (places.iter().flatten().count() == new.members.len()).then_some(places)
}

/// `ranks` are those of the edges, as wires name them.
fn redraw_as(new: &mut Nesting, old: &Nesting, places: &Numbers, ranks: &Numbers) {
    let place = |old: u32| places[old as usize];
    let has_children = |group| new.members.iter().any(|member| member.parent == Some(group));
    let frames = numbered(
        old.frames.iter().map(|frame| frame.group.is_none_or(|group| place(group).is_some_and(has_children))),
    );
    let frame = |old: u32| frames[old as usize];
    for (before, now) in old.members.iter().zip(places).filter_map(|(before, now)| Some((before, (*now)?))) {
        let member = &mut new.members[now as usize];
        let opens = before.opens.filter(|_| member.is_group).and_then(frame);
        *member = Member { frame: before.frame.and_then(frame), opens, ..*member };
    }
    let kept_frame = |(own, number): (&Frame, &Option<u32>)| {
        number.map(|_| Frame { group: own.group.and_then(place), ..own.clone() })
    };
    new.frames = old.frames.iter().zip(&frames).filter_map(kept_frame).collect();

    let wire = |wire: &Wire| {
        let edges = Vec::from_iter(wire.edges.iter().filter_map(|&edge| ranks[edge as usize]));
        // A label sums up all edges of its wire.
        let label = wire.label.clone().filter(|_| edges.len() == wire.edges.len());
        let (places, frame) = ([place(wire.places[0])?, place(wire.places[1])?], frame(wire.frame)?);
        (!edges.is_empty()).then(|| Wire { places, frame, edges, label, ..wire.clone() })
    };
    new.wires = old.wires.iter().filter_map(wire).collect();

    let mut is_used = vec![false; old.ports.len()];
    new.wires.iter().flat_map(|wire| wire.ports).flatten().for_each(|port| is_used[port as usize] = true);
    let stays = |(port, is_used): (&Port, bool)| {
        let has_home = |now: u32| !port.is_on_frame || new.members[now as usize].opens.is_some();
        is_used || (!port.id.is_empty() && !port.is_undefined && place(port.place).is_some_and(has_home))
    };
    let ports = numbered(old.ports.iter().zip(is_used).map(stays));
    let port = |old: Option<u32>| ports[old? as usize];
    new.wires.iter_mut().for_each(|wire| wire.ports = wire.ports.map(port));
    let kept_port = |(own, number): (&Port, &Option<u32>)| {
        Some(Port { place: number.and(place(own.place))?, inner: port(own.inner), ..own.clone() })
    };
    new.ports = old.ports.iter().zip(&ports).filter_map(kept_port).collect();

    let connector = |own: &Connector| {
        Some(Connector { place: place(own.place)?, frame: frame(own.frame)?, ..own.clone() })
    };
    new.connectors = old.connectors.iter().filter_map(connector).collect();
    new.connectors.retain(|connector| new.members[connector.place as usize].opens.is_some());
}
