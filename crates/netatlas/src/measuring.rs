//! Gives a network its measures: those that the options ask for before it is laid out, and any others later.

use std::sync::Arc;

use netatlas_model::{
    Error, Map, Network, NodeMeasure, Options, Result, Roles,
    network::{
        Facts,
        measures::{self, Measured},
    },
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
    for measured in compute(network, &options.roles, &options.measure, progress)? {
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

/// Computes measures of a finished map. `progress` gets the share that is done.
pub fn measure(map: &Map, wanted: &[NodeMeasure], progress: &mut dyn FnMut(f64)) -> Result<Vec<Measured>> {
    compute(&map.network, &map.options.roles, wanted, progress)
}

/// Makes a measure an attribute of the map's nodes. Nothing moves.
pub fn add_measure(map: &mut Map, measured: Measured) -> Result<()> {
    if measured.values.len() != map.network.nodes.len() {
        return Err(Error::new("the measure is of another network"));
    }
    map.options.measure.push(measured.measure);
    Arc::make_mut(&mut map.network).add_measure(measured);
    take_notes(map);
    map.indexes = Default::default();
    Ok(())
}

/// Both of those.
pub fn add_measures(map: &mut Map, wanted: &[NodeMeasure], progress: &mut dyn FnMut(f64)) -> Result<()> {
    let measures = measure(map, wanted, progress).map_err(|error| error.in_file(map.name()))?;
    measures.into_iter().try_for_each(|measured| add_measure(map, measured))
}

/// Adds to the map's report what measuring has noted of its network.
pub fn take_notes(map: &mut Map) {
    let new = map.network.notes.iter().filter(|note| !map.report.notes.contains(note));
    map.report.notes.extend(Vec::from_iter(new.cloned()));
}

fn compute(
    network: &Network,
    given: &Roles,
    wanted: &[NodeMeasure],
    progress: &mut dyn FnMut(f64),
) -> Result<Vec<Measured>> {
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    let mut roles = given.of_links();
    roles.cluster =
        given.cluster.clone().filter(|name| !wanted.iter().any(|measure| measure.name() == *name));
    let facts = &Facts::new(network, &roles)?;
    let countries = |network: &Network| netatlas_layout::countries(network, facts);
    Ok(measures::compute(network, facts, wanted, countries, progress))
}
