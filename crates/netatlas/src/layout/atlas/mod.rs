//! The atlas: a network as a road map, after Gray, "Creating Multi-Level Visualizations for Large
//! Network Data" (2022). Where the paper draws its tree from the roads alone, here the whole network is embedded
//! first, and the roads are chosen and drawn on that.

mod analysis;
mod anchors;
mod banners;
mod chart;
mod crossings;
mod draw;
mod edition;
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
mod regrow;
mod roads;
mod spots;
mod steiner;
mod survey;
mod tethers;
mod tolls;
mod trunks;

use std::sync::Arc;

pub use overview::reveal;
pub use pin::repin;

use self::{analysis::Analysis, chart::Chart, draw::SoFar, edition::Heritage, plan::Plan};
use super::Watch;
use crate::{
    Map, Network, Options, Result, Stage,
    network::{Facts, Positions},
};

/// It keeps the geography of an `earlier` atlas, unless the options choose the nodes' own positions.
pub(super) fn build(
    network: Arc<Network>,
    mut facts: Facts,
    options: &Options,
    earlier: Option<&Map>,
    Watch { progress, preview }: &mut Watch,
) -> Result<Map> {
    progress(Stage::Communities, 0.0);
    let positions = facts.chosen_positions(&network, &options.roles)?;
    let (chart, notes) = {
        let analysis = Analysis::new(&network, &facts, options);
        let positions =
            positions.map(|own| Positions { points: analysis.canonical.sorted(&own.points), ..own });
        let heritage = earlier.map(|earlier| Heritage::new(&analysis, earlier));
        let plan = Plan::new(&analysis, positions.as_ref(), heritage.as_ref(), progress);
        let notes = if positions.is_some() { plan.notes_on_positions(&analysis) } else { Some(Vec::new()) };
        (Chart::new(&analysis, plan), notes)
    };
    match notes {
        Some(notes) => facts.report.notes.extend(notes),
        None => {
            // The map is then an ordinary atlas, with its islands and its archipelago.
            (facts.report.roles.x, facts.report.roles.y) = (None, None);
            let note =
                "too many links would cross at the given positions: they set only the rough arrangement";
            facts.report.notes.push(note.into());
        }
    }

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
    let drawings = chart.draw(&mut watch);
    Ok(chart.finish(&drawings, &network, facts, earlier, progress))
}
