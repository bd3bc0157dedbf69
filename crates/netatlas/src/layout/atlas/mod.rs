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
mod preview;
mod roads;
mod steiner;

use std::sync::Arc;

pub use pin::repin;
use rayon::prelude::*;

use self::{
    chart::Chart,
    draw::{SoFar, Tree},
    plan::Survey,
};
use super::Watch;
use crate::{Map, Network, Options, Stage, network::Facts};

pub(super) fn build(
    network: Arc<Network>,
    facts: Facts,
    options: &Options,
    Watch { progress, preview }: &mut Watch,
) -> Map {
    progress(Stage::Communities, 0.0);
    let survey = Survey::new(&network, &facts, options);
    progress(Stage::Levels, 0.0);
    let plan = survey.plan(&facts, options);
    progress(Stage::Layout, 0.0);
    let chart = Chart::new(network, facts, options, plan, None);

    // The largest tree reports its progress, and the others then share the threads.
    let seed = |tree: &Tree| u64::from(options.seed) << 32 | u64::from(tree.nodes[0]);
    let largest = &chart.trees[0];
    let mut watch = |stage, share, so_far: Option<SoFar>| {
        progress(stage, share);
        if let (Some(show), Some(so_far), true) =
            (&mut *preview, so_far, largest.len() >= preview::LEAST_NODES)
        {
            preview::preview(&chart, &so_far.positions(), so_far.len() / 4).inspect(|map| show(map));
        }
    };
    let mut drawings = vec![draw::draw(largest, &chart.style, seed(largest), &mut watch)];
    drawings.par_extend(
        chart.trees[1..].par_iter().map(|tree| draw::draw(tree, &chart.style, seed(tree), &mut |_, _, _| {})),
    );
    chart.finish(&drawings, None, progress)
}
