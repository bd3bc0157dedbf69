//! The atlas: a network as a road map, after Gray, "Creating Multi-Level Visualizations for Large
//! Network Data" (2022). Where the paper draws its tree from the roads alone, here the whole network is embedded
//! first, and the roads are chosen and drawn on that.

mod analysis;
mod banners;
mod chart;
mod crossings;
mod draw;
mod embed;
mod forest;
mod ground;
mod islands;
mod lengths;
mod levels;
mod overview;
mod pin;
mod places;
mod plan;
mod preview;
mod provinces;
mod roads;
mod spots;
mod steiner;
mod tolls;
mod trunks;

use std::sync::Arc;

pub use overview::reveal;
pub use pin::repin;
use rayon::prelude::*;

use self::{analysis::Analysis, chart::Chart, draw::SoFar, plan::Plan};
use super::Watch;
use crate::{Map, Network, Options, Stage, network::Facts};

pub(super) fn build(
    network: Arc<Network>,
    facts: Facts,
    options: &Options,
    Watch { progress, preview }: &mut Watch,
) -> Map {
    progress(Stage::Communities, 0.0);
    let chart = {
        let analysis = Analysis::new(&network, &facts, options);
        Chart::new(&analysis, Plan::new(&analysis, progress))
    };

    // The largest tree reports its progress, and the others then share the threads.
    progress(Stage::Layout, 0.0);
    let blank = Map::blank(network.clone(), options.clone(), facts.report.clone());
    let mut watch = |stage, share, so_far: Option<SoFar>| {
        progress(stage, share);
        if let (Some(show), Some(so_far), true) =
            (&mut *preview, so_far, chart.trees[0].len() >= preview::LEAST_NODES)
        {
            preview::preview(&chart, &blank, &so_far.positions(), so_far.len() / 4).inspect(|map| show(map));
        }
    };
    let mut drawings = vec![draw::draw(&chart.trees[0], &chart.style, options.seed, &mut watch)];
    let others = chart.trees[1..].par_iter();
    drawings.par_extend(others.map(|tree| draw::draw(tree, &chart.style, options.seed, &mut |_, _, _| {})));
    progress(Stage::Countries, 0.0);
    chart.finish(&drawings).into_map(network, facts, None, progress)
}
