//! A part of a map as a map of its own. Its places stay where they are, and nothing in it tells of the rest.

use std::sync::Arc;

use netatlas_model::{
    Link, Map, Network, Note, Options, Place, Report, Result,
    map::Split,
    network::{Edge, Facts},
    sort::Sort,
};
use rustc_hash::FxHashSet;

use super::names::redraw;
use crate::{compound, countries::Namer};

/// It has the `places` that are kept, and those of the `edges` that run between them. The groups around a kept place
/// must be kept too. It lacks the attributes that are `left_out`, and all notes, changes and presentation.
pub fn cut(map: &Map, places: &[bool], edges: &[bool], left_out: &[String]) -> Result<Map> {
    let whole = &*map.network;
    let mut nodes = vec![None; whole.nodes.len()];
    let mut network = Network {
        name: whole.name.clone(),
        directed: whole.directed,
        format: whole.format.clone(),
        ..Network::default()
    };
    let mut kept = Vec::new();
    for (place, _) in map.places.iter().zip(places).filter(|(_, is_kept)| **is_kept) {
        // A compound map may have groups that the network has not.
        let Some(number) = nodes.get_mut(place.node as usize) else { continue };
        let node = *number.get_or_insert_with(|| {
            network.nodes.push(whole.nodes[place.node as usize].clone());
            network.nodes.len() as u32 - 1
        });
        kept.push(Place { node, ..place.clone() });
    }
    let is_drawn = |link: &Link| places[link.source as usize] && places[link.target as usize];
    let is_kept = |(edge, &is_kept): (&Edge, _)| {
        is_kept && map.link_of(edge).is_some_and(|link| is_drawn(&map.links[link]))
    };
    let edges = Vec::from_iter(whole.edges.iter().zip(edges).map(is_kept));
    for (edge, _) in whole.edges.iter().zip(&edges).filter(|(_, is_kept)| **is_kept) {
        let [source, target] =
            [edge.source, edge.target].map(|end| nodes[end as usize].expect("its ends are kept"));
        network.edges.push(Edge { source, target, attributes: edge.attributes.clone() });
    }
    network.remove_attributes(left_out);

    let mut report = map.report.clone();
    report.notes.clear();
    report.roles.drop_lost(&[], &network);
    let options = options_for(map, &kept, &network);
    let facts = facts(&network, &report)?;
    let network = Arc::new(network);
    if map.nesting.is_some() {
        return Ok(Map { report, ..compound::cut(map, &nodes, &edges, network, &options)? });
    }

    let split = |split: &Split| Some(Split { node: nodes[split.node as usize]?, ..split.clone() });
    let mut part = Map {
        frame: map.frame,
        places: kept,
        links: links(map, places, &nodes, &facts),
        regions: map.regions.clone(),
        provinces: map.provinces.clone(),
        splits: map.splits.iter().filter_map(split).collect(),
        ..Map::blank(network, options, report)
    };
    rename_untrue(&mut part, &facts);
    if !part.places.is_empty() {
        redraw(&mut part);
    }
    // A level whose places are all gone still counts.
    part.level_reveals.resize(map.level_reveals.len(), part.level_reveals.last().copied().unwrap_or(0.0));
    Ok(part)
}

/// For a map that has lost attributes, which its areas may be named by.
pub fn keep_true_names(map: &mut Map) -> Result<()> {
    if map.nesting.is_none() && rename_untrue(map, &facts(&map.network, &map.report)?) {
        redraw(map);
    }
    map.indexes = Default::default();
    Ok(())
}

/// Under the roles that a map has found, and no others.
fn facts(network: &Network, report: &Report<Note>) -> Result<Facts> {
    let mut roles = report.roles.clone();
    roles.names_mut().into_iter().for_each(|role| _ = role.get_or_insert_default());
    Facts::new(network, &roles)
}

/// With the weights of the kept edges alone, at the copies and on the levels that they had.
fn links(map: &Map, places: &[bool], nodes: &[Option<u32>], facts: &Facts) -> Vec<Link> {
    let numbers = Vec::from_iter(places.iter().scan(0, |next, &is_kept| {
        *next += u32::from(is_kept);
        Some(next.wrapping_sub(1))
    }));
    let old_nodes = Vec::from_iter((0..).zip(nodes).filter_map(|(old, new)| new.map(|_| old)));
    let link = |link: &Link| {
        let ends = [link.source, link.target].map(|node| old_nodes[node as usize]);
        let old = &map.links[map.link_between(ends).expect("a kept edge has a link")];
        let [source, target] = ends.map(|node| numbers[map.end_at(old, node) as usize]);
        Link { source, target, road: old.road, ..*link }
    };
    facts.links.iter().map(link).collect()
}

/// Without the nodes and the attributes that they name and that are gone.
fn options_for(map: &Map, kept: &[Place], network: &Network) -> Options {
    let groups = map.nesting.iter().flat_map(|nesting| &nesting.made_up).map(|group| &*group.id);
    let ids = network.nodes.iter().map(|node| &*node.id).chain(groups);
    let names: FxHashSet<&str> = ids.chain(kept.iter().map(|place| &*place.label)).collect();
    let mut options = map.options.clone();
    let Options { pins, unimportant, unlabelled, split, keep_whole, open, closed, .. } = &mut options;
    pins.retain(|id, _| names.contains(&**id));
    for list in [unimportant, unlabelled, split, keep_whole, open, closed] {
        list.retain(|name| names.contains(&**name));
    }
    // They have been carried out.
    (options.project, options.strongest) = (None, None);
    options.roles.drop_lost(&[], network);
    options
}

/// An area keeps a name that the user gave it, or that its members bear out. One without members is only land.
/// It tells whether any name has changed.
fn rename_untrue(map: &mut Map, facts: &Facts) -> bool {
    let mut ranking = Vec::from_iter(0..map.places.len() as u32);
    ranking.stable_sort_by(|&a, &b| map.places[b as usize].weight.total_cmp(&map.places[a as usize].weight));
    let mut members = vec![Vec::new(); map.area_count() as usize];
    for place in ranking {
        map.lineage(map.area_of(place))
            .for_each(|area| members[area as usize].push(map.places[place as usize].node));
    }
    let (network, mut has_changed) = (map.network.clone(), false);
    let namer = Namer::of_countries(&network, facts);
    for (area, nodes) in (0..).zip(members) {
        let own = map.area(area);
        let is_true = own.is_renamed || !map.has_regions() || namer.is_true_of(&own.label, &nodes);
        let label = match () {
            () if nodes.is_empty() => String::new(),
            () if is_true => own.label.clone(),
            () => {
                let around = map.lineage(area).chain(0..map.regions.len() as u32);
                namer.name_of(&nodes, &Vec::from_iter(around.map(|other| &*map.area(other).label)))
            }
        };
        let own = map.area_mut(area);
        if own.label != label {
            (own.label, own.banner, own.nameplate, has_changed) = (label, None, None, true);
        }
    }
    has_changed
}
