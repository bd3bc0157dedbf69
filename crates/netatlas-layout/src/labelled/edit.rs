//! Changes to a labelled figure, after which no labels overlap either.

use netatlas_model::{
    Error, Layout, Map, Result,
    geometry::{Lattice, Point},
};

use super::{Bench, Cells, Start, blend::REACH, cells::cells, draw};
use crate::{Watch, facts_for, figure};

/// Few, so that a drag is smooth. Whatever still overlaps then takes the nearest free spot.
const DRAG_ROUNDS: usize = 30;
const FINEST_RASTER: usize = 1_000_000;

/// The others make room for the `places` at their `wishes`.
pub fn moved(map: &Map, places: &[u32], wishes: &[Point]) -> Option<Map> {
    let bench = Bench::of(map);
    let blended = bench.blender(places).run(wishes, DRAG_ROUNDS, &mut |_, _| {});
    let mut map = map.clone();
    figure::arrange(&mut map, &bench.placement(&blended, places)?.points);
    Some(map)
}

/// Gives places of a labelled figure their labels, or takes them away.
pub fn show_labels(map: &Map, places: &[u32], shown: bool) -> Result<Map> {
    if map.options.layout != Layout::Labelled {
        return Err(Error::new("only a labelled figure can be changed in this way"));
    }
    places.iter().try_for_each(|&place| map.require_place(place))?;
    let mut facts = facts_for(&map.network, &map.options)?;
    facts.report.roles.clone_from(&map.report.roles);
    let mut is_bare = vec![false; map.network.nodes.len()];
    facts
        .nodes_named(&map.network, &map.options.unlabelled)?
        .into_iter()
        .for_each(|node| is_bare[node] = true);
    places.iter().for_each(|&place| is_bare[map.places[place as usize].node as usize] = !shown);
    let mut changed = map.clone();
    let bare = map.network.nodes.iter().zip(is_bare).filter(|&(_, is_bare)| is_bare);
    changed.options.unlabelled = bare.map(|(node, _)| node.id.clone()).collect();
    Watch::unseen(|watch| draw(changed, &facts, Start::AsTheyAre, watch))
}

/// The cells that the labels of a labelled figure have under its metric.
pub fn cells_of(map: &Map) -> Cells {
    let lattice = Lattice::bounded(map.bounds(), 1.0, FINEST_RASTER);
    cells(lattice, &map.positions(), &Bench::of(map).with_air, map.options.metric, 2.0 * REACH)
}
