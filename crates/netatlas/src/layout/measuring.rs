//! Gives a network its measures: those that the options ask for before it is laid out, and any others later.

use std::sync::Arc;

use super::countries::Groups;
use crate::{
    Error, Map, Network, NodeMeasure, Options, Result, Roles,
    network::{
        Facts,
        measures::{self, Measured},
    },
};

/// Returns the options with each measure once, and with any that the weight names and the network lacks.
pub fn measure(
    network: &mut Arc<Network>,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Options> {
    let weight = options.roles.weight.as_deref();
    let as_weight = weight.and_then(|name| NodeMeasure::lacking(name, &network.node_attribute_names()));
    let mut wanted = Vec::new();
    for measure in options.measure.iter().copied().chain(as_weight) {
        wanted.extend((!wanted.contains(&measure)).then_some(measure));
    }
    for measured in compute(network, &options.roles, &wanted, progress)? {
        Arc::make_mut(network).add_measure(measured);
    }
    Ok(Options { measure: wanted, ..options.clone() })
}

fn compute(
    network: &Network,
    roles: &Roles,
    wanted: &[NodeMeasure],
    progress: &mut dyn FnMut(f64),
) -> Result<Vec<Measured>> {
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    // Other roles may name a measure, which is not there yet.
    let Roles { edge_weight, distance, cluster, .. } = roles.clone();
    let cluster = cluster.filter(|name| !wanted.iter().any(|measure| measure.name() == *name));
    let unplayed = Some(String::new());
    let roles = Roles {
        edge_weight,
        distance,
        cluster,
        weight: unplayed.clone(),
        level: unplayed,
        ..Roles::default()
    };
    let facts = &Facts::new(network, &roles)?;
    let countries = |network: &Network| Groups::new(network, facts, |_| true).of_node;
    Ok(measures::compute(network, facts, wanted, countries, progress))
}

impl Map {
    /// `progress` gets the share that is done.
    #[doc(hidden)]
    pub fn measured(&self, wanted: &[NodeMeasure], mut progress: impl FnMut(f64)) -> Result<Vec<Measured>> {
        compute(&self.network, &self.options.roles, wanted, &mut progress)
    }

    #[doc(hidden)]
    pub fn add_measure(&mut self, measured: Measured) -> Result<()> {
        if measured.values.len() != self.network.nodes.len() {
            return Err(Error::new("the measure is of another network"));
        }
        self.options.measure.push(measured.measure);
        Arc::make_mut(&mut self.network).add_measure(measured);
        self.take_notes();
        self.indexes = Default::default();
        Ok(())
    }

    pub(super) fn take_notes(&mut self) {
        let new = self.network.notes.iter().filter(|note| !self.report.notes.contains(note));
        self.report.notes.extend(Vec::from_iter(new.cloned()));
    }
}
