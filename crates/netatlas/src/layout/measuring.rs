//! Gives a network the measures that the options ask for, before it is laid out.

use std::sync::Arc;

use super::countries::Groups;
use crate::{
    Network, NodeMeasure, Options, Result, Roles,
    network::{Facts, measures},
};

/// Returns the options with each measure once, and with any that the weight names and the network lacks.
pub fn measure(
    network: &mut Arc<Network>,
    options: &Options,
    progress: &mut dyn FnMut(f64),
) -> Result<Options> {
    let weight = options.roles.weight.as_deref();
    let as_weight =
        weight.and_then(|name| serde_json::from_value::<NodeMeasure>(name.into()).ok()).filter(|measure| {
            !network.node_attribute_names().iter().any(|name| name.eq_ignore_ascii_case(&measure.name()))
        });
    let mut wanted = Vec::new();
    for measure in options.measure.iter().copied().chain(as_weight) {
        wanted.extend((!wanted.contains(&measure)).then_some(measure));
    }
    if !wanted.is_empty() {
        // Other roles may name a measure, which is not there yet.
        let Roles { edge_weight, distance, cluster, .. } = options.roles.clone();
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
        measures::add(Arc::make_mut(network), facts, &wanted, countries, progress);
    }
    Ok(Options { measure: wanted, ..options.clone() })
}
