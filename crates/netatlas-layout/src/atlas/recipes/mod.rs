//! The four ways to an atlas. Each makes a [`Plan`], and all plans are completed alike.

mod fresh;
mod geography;
mod pin;
mod preview;
mod update;

use std::sync::Arc;

use netatlas_model::{
    Map, Network, Note, Options, Report, Result, Stage,
    network::{Facts, Positions},
};

pub use self::pin::repin;
use super::{
    analysis::Analysis,
    earlier::EarlierAtlas,
    forest::Forest,
    land::{self, NamedCountries},
    zoom,
};
use crate::Watch;

/// Takes the finished share of a stage.
type Progress<'a> = &'a mut dyn FnMut(Stage, f64);

/// All that is settled before the trees are drawn.
struct Plan {
    forest: Forest,
    countries: NamedCountries,
    /// If the trees are to stay where they are drawn: for each node, whether it was on an islet.
    were_islets: Option<Vec<bool>>,
}

/// It keeps the geography of an `earlier` atlas, unless the options choose the nodes' own positions.
pub fn build(
    network: Arc<Network>,
    mut facts: Facts,
    options: &Options,
    earlier: Option<&Map>,
    watch: &mut Watch,
) -> Result<Map> {
    (watch.progress)(Stage::Communities, 0.0);
    let positions = facts.chosen_positions(&network, &options.roles)?;
    let mut report = facts.report.clone();
    // The analysis of a large network takes memory that the drawing needs.
    let plan = {
        let analysis = &Analysis::new(&network, &facts, options);
        match (positions, earlier.map(|map| EarlierAtlas::new(analysis, map))) {
            (None, None) => fresh::plan(analysis, watch.progress),
            (None, Some(earlier)) => update::plan(analysis, &earlier, &mut report, watch.progress),
            (Some(own), earlier) => {
                let own = Positions { points: analysis.canonical.sorted(&own.points), ..own };
                geography::plan(analysis, &own, earlier.as_ref(), &mut report, watch.progress)
            }
        }
    };
    Ok(complete(plan, network, facts, report, earlier, watch))
}

/// Draws the trees, and puts the land around them. The provinces of an `earlier` map are kept.
fn complete(
    Plan { forest, countries, were_islets }: Plan,
    network: Arc<Network>,
    facts: Facts,
    report: Report<Note>,
    earlier: Option<&Map>,
    Watch { progress, preview }: &mut Watch,
) -> Map {
    progress(Stage::Layout, 0.0);
    let mut blank = Map::blank(network, forest.options.clone(), report);
    let drawn = forest.draw(&mut |stage, share, so_far| {
        progress(stage, share);
        if let Some((show, so_far)) = preview.as_mut().zip(so_far) {
            preview::top_levels(&forest, &blank, &so_far).inspect(|map| show(map));
        }
    });
    let plain = forest.trees.iter().zip(&drawn).filter(|(_, drawn)| drawn.is_last_resort);
    let repair = "whose labels found no room: drawn in plain layers, where nearness means nothing";
    blank.report.note_count(plain.map(|(tree, _)| tree.len()).sum(), "node", repair);

    progress(Stage::Countries, 0.0);
    let positions = Vec::from_iter(drawn.into_iter().map(|drawn| drawn.positions));
    let mut map = land::add(blank, facts, forest, &positions, countries, were_islets.as_deref(), earlier);
    progress(Stage::Zoom, 0.0);
    zoom::frame_and_reveal(&mut map);
    progress(Stage::Zoom, 1.0);
    map
}
