//! Gives a network its measures: those that the options ask for before it is laid out, and any others later.

use std::sync::Arc;

use netatlas_model::{
    Error, Layout, Map, Network, NodeMeasure, Options, Presentation, Result,
    network::{
        Facts, SortedEdges,
        measures::{self, Measured, Scope, Subject},
    },
    query,
};

/// Returns the options with each measure once, and with any that the weight names and the network lacks.
pub fn measure_for(
    network: &mut Arc<Network>,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Options> {
    let weight = options.roles.weight.as_deref();
    let as_weight = weight.and_then(|name| NodeMeasure::lacking(name, &network.node_attribute_names()));
    let mut options = options.clone();
    options.measure = each_once(options.measure.iter().copied().chain(as_weight));
    if options.measure.is_empty() {
        return Ok(options);
    }
    let facts = facts(network, &options, &options.measure)?;
    let is_bridging_needed = options.measure.contains(&NodeMeasure::Bridging);
    let subject = Subject {
        network,
        connections: &Vec::from_iter(
            SortedEdges::new(network, &facts.report.roles).connections(|_| true).map(|pair| pair.1),
        ),
        scope: &Scope::default(),
        nodes: None,
        is_exact: false,
        has_distances: facts.report.roles.distance.is_some(),
        countries: &if is_bridging_needed {
            netatlas_layout::countries(network, &facts).part
        } else {
            Vec::new()
        },
    };
    for measured in measures::compute(&subject, &options.measure, progress) {
        Arc::make_mut(network).add_measure(measured);
    }
    Ok(options)
}

pub fn each_once(measures: impl Iterator<Item = NodeMeasure>) -> Vec<NodeMeasure> {
    let mut once = Vec::new();
    for measure in measures {
        once.extend((!once.contains(&measure)).then_some(measure));
    }
    once
}

/// The network of a map that had the options `before`, without the measures that the options `now` ask for again.
/// Other weights give other values.
pub fn unmeasured(mut network: Arc<Network>, before: &Options, now: &Options) -> Arc<Network> {
    let again =
        Vec::from_iter(before.measure.iter().copied().filter(|measure| now.measure.contains(measure)));
    if !again.is_empty() {
        Arc::make_mut(&mut network).forget_measures(&again);
    }
    network
}

/// Computes measures of a finished map, as a presentation asks for them. `progress` gets the share that is done.
pub fn measure(
    map: &Map,
    wanted: &[NodeMeasure],
    presentation: &Presentation,
    progress: &mut dyn FnMut(f64),
) -> Result<Vec<Measured>> {
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    let (network, roles) = (&*map.network, &map.report.roles);
    let scope = &query::scope(map, presentation);
    // The check says which filter is at fault.
    let placed = |error| query::check_scope(map, scope).err().unwrap_or(error).in_file(map.name());
    let query::Within { nodes, edges } = query::within(map, scope).map_err(placed)?;
    let subject = Subject {
        network,
        scope,
        nodes: nodes.as_deref(),
        connections: &query::connections(map, |edge| edges.as_ref().is_none_or(|edges| edges[edge])),
        is_exact: presentation.exact,
        has_distances: roles.distance.is_some(),
        countries: &if wanted.contains(&NodeMeasure::Bridging) {
            countries(map, wanted)?
        } else {
            Vec::new()
        },
    };
    Ok(measures::compute(&subject, wanted, progress))
}

/// For each node, its country on an atlas. Other maps may have no regions, or several for a node, so those of a fresh
/// atlas stand in.
fn countries(map: &Map, wanted: &[NodeMeasure]) -> Result<Vec<u32>> {
    if map.options.layout != Layout::Atlas {
        let facts = facts(&map.network, &map.options, wanted)?;
        return Ok(netatlas_layout::countries(&map.network, &facts).part);
    }
    Ok(map.places.iter().map(|place| place.region).collect())
}

/// Makes a measure an attribute of the map's nodes, or gives that new values. Nothing moves.
pub fn add_measure(map: &mut Map, measured: Measured) -> Result<()> {
    if !measured.fits(&map.network) {
        return Err(Error::new("the measure is of another network"));
    }
    let network = Arc::make_mut(&mut map.network);
    if map.options.measure.contains(&measured.measure) {
        network.renew_measure(measured);
    } else {
        map.options.measure.push(measured.measure);
        network.add_measure(measured);
    }
    take_notes(map);
    map.indexes.forget_node_attributes();
    Ok(())
}

/// Both of those.
pub fn add_measures(
    map: &mut Map,
    wanted: &[NodeMeasure],
    presentation: &Presentation,
    progress: &mut dyn FnMut(f64),
) -> Result<()> {
    let measures = measure(map, wanted, presentation, progress)?;
    measures.into_iter().try_for_each(|measured| add_measure(map, measured))
}

/// Makes the map's report say what measuring has noted of its network.
pub fn take_notes(map: &mut Map) {
    map.report.notes.retain(|note| note.measure().is_none() || map.network.notes.contains(note));
    let new = map.network.notes.iter().filter(|note| !map.report.notes.contains(note));
    map.report.notes.extend(Vec::from_iter(new.cloned()));
}

/// Under the roles of the links, and with the user's clusters unless those are among the `wanted` measures.
fn facts(network: &Network, options: &Options, wanted: &[NodeMeasure]) -> Result<Facts> {
    let given = &options.roles;
    let mut roles = given.of_links();
    roles.cluster =
        given.cluster.clone().filter(|name| !wanted.iter().any(|measure| measure.name() == *name));
    Facts::new(network, &roles)?.at_resolution(options.resolution)
}
