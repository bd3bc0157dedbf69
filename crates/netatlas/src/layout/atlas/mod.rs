//! The atlas: a network as a road map, after Gray, "Creating Multi-Level Visualizations for Large
//! Network Data" (2022).

mod chart;
mod countries;
mod draw;
mod forest;
mod islands;
mod levels;
mod pin;
mod places;
mod plan;
mod roads;
mod steiner;

use std::sync::Arc;

pub use pin::repin;
use rayon::prelude::*;

use self::{chart::Chart, draw::Tree, plan::Survey};
use crate::{Map, Network, Options, Stage, network::Facts};

pub fn build(
    network: Arc<Network>,
    facts: Facts,
    options: &Options,
    progress: &mut dyn FnMut(Stage, f64),
) -> Map {
    progress(Stage::Communities, 0.0);
    let survey = Survey::new(&network, &facts, options);
    progress(Stage::Levels, 0.0);
    let plan = survey.plan(&facts, options);
    progress(Stage::Layout, 0.0);
    let chart = Chart::new(network, facts, options, plan);

    // The largest tree reports its progress, and the others then share the threads.
    let seed = |tree: &Tree| u64::from(options.seed) << 32 | u64::from(tree.nodes[0]);
    let mut drawings = vec![draw::draw(&chart.trees[0], &chart.style, seed(&chart.trees[0]), progress)];
    drawings.par_extend(
        chart.trees[1..].par_iter().map(|tree| draw::draw(tree, &chart.style, seed(tree), &mut |_, _| {})),
    );
    chart.finish(&drawings, None, progress)
}
