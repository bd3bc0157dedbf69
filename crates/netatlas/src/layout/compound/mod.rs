//! Compound: nested groups that open beside their parents, after Han, Lieffers, Morrison and Isaacs, "An
//! Overview+Detail Layout for Visualizing Compound Graphs" (2024).

mod assemble;
mod hierarchy;
mod layered;
mod model;
mod opening;
mod sheet;
mod toggle;
mod tree;
mod wiring;

use std::sync::{Arc, OnceLock};

use self::{assemble::assemble, model::Model};
use crate::{
    Map, Nesting, Network, Options, Result, Stage,
    network::{Facts, Graph, LOOPS_NOTE, REPEATS_NOTE},
};

/// The insides of a map's frames, which a saved map draws again when a group is first opened or closed.
/// They follow from the map, so they take no part in comparing or printing it.
#[derive(Clone, Default)]
pub struct Insides(Arc<OnceLock<Result<Model>>>);

impl PartialEq for Insides {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl std::fmt::Debug for Insides {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("..")
    }
}

pub fn build(
    network: Arc<Network>,
    mut facts: Facts,
    options: &Options,
    progress: &mut dyn FnMut(Stage, f64),
) -> Result<Map> {
    progress(Stage::Layout, 0.0);
    let (model, mut places) =
        Model::new(&network, &mut facts, options).map_err(|error| error.in_file(&network.name))?;
    let importance = facts.importance(&Graph::of_links(network.nodes.len(), &facts.links));
    places.iter_mut().zip(importance).for_each(|(place, weight)| place.weight = weight);
    // Here loops are drawn, and so is each edge between two nodes that has ports of its own.
    facts.report.notes.retain(|note| ![LOOPS_NOTE, REPEATS_NOTE].iter().any(|end| note.ends_with(end)));
    let insides = Insides::default();
    let mut map = Map {
        places,
        links: facts.links,
        nesting: Some(Nesting {
            made_up: model.hierarchy.made_up.clone(),
            insides: insides.clone(),
            ..Nesting::default()
        }),
        ..Map::blank(network, options.clone(), facts.report)
    };
    assemble(&mut map, &model);
    insides.0.get_or_init(|| Ok(model));
    progress(Stage::Zoom, 1.0);
    Ok(map)
}
