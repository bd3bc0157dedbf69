//! Compound: nested groups that open beside their parents, after Han, Lieffers, Morrison and Isaacs, "An
//! Overview+Detail Layout for Visualizing Compound Graphs" (2024).

mod assemble;
mod connectors;
mod cut;
mod hierarchy;
mod inside;
mod layered;
mod model;
mod opening;
mod toggle;
mod tree;
mod wiring;

use std::sync::Arc;

use netatlas_model::{
    Map, Nesting, Network, Options, Result, Stage,
    map::LayoutCache,
    network::{Facts, Graph},
};

use self::{assemble::assemble, model::Model};

pub use self::{
    cut::cut,
    toggle::{open_group, open_groups, open_way_to},
};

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
    let cache = LayoutCache::default();
    let mut options = options.clone();
    options.expand = options.expand.or_else(|| opening::telling_depth(&model));
    let mut map = Map {
        places,
        links: facts.links,
        nesting: Some(Nesting {
            made_up: model.hierarchy.made_up.clone(),
            cache: cache.clone(),
            ..Nesting::default()
        }),
        ..Map::blank(network, options, facts.report)
    };
    assemble(&mut map, &model);
    cache.get_or_init::<Result<Model>>(|| Ok(model));
    progress(Stage::Zoom, 1.0);
    Ok(map)
}
