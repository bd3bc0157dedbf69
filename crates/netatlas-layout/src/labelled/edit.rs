//! Changes to a labelled figure, after which no labels overlap either. Only what is in the way moves.

use netatlas_model::{
    Error, Layout, Map, Result,
    geometry::{Lattice, Point},
};

use super::{Bench, Cells, ROUNDS, Start, blend::REACH, cells::cells, draw, sizes};
use crate::{Watch, facts_for, figure, labels::placement::Placement};

/// In pixels: a label that is nearer than this to one that has changed is in its way.
const NEAREST: f64 = 3.0;
/// It then moves so far from all others, where there is room.
const CLEARANCES: [f64; 3] = [12.0, 5.0, 1.0];
const FINEST_RASTER: usize = 1_000_000;

/// The `places` go to their `wishes`, and stay there through later edits.
pub fn moved(map: &Map, places: &[u32], wishes: &[Point]) -> Option<Map> {
    let mut map = map.clone();
    let points = with_room_for(&map, places, wishes)?;
    places.iter().for_each(|&place| map.places[place as usize].is_placed = true);
    figure::arrange(&mut map, &points);
    Some(map)
}

/// Gives places of a labelled figure their labels, or takes them away.
pub fn show_labels(map: &Map, places: &[u32], shown: bool) -> Result<Map> {
    require_labelled(map)?;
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
    let bare = map.network.nodes.iter().zip(&is_bare).filter(|&(_, &is_bare)| is_bare);
    changed.options.unlabelled = bare.map(|(node, _)| node.id.clone()).collect();

    let differing = Vec::from_iter(
        places.iter().copied().filter(|&place| map.places[place as usize].is_labelled() != shown),
    );
    let sizing = sizes::change_labels(&mut changed, &facts, &differing, shown, &is_bare);
    let grown = if shown { &differing[..] } else { &[] };
    // Only if they find no room do all labels shrink.
    let Some(points) = with_room_for(&changed, grown, &map.positions()) else {
        return Watch::unseen(|watch| draw(changed, &facts, Start::AsTheyAre, watch));
    };
    changed.report.notes = facts.report.notes.iter().cloned().chain(sizing.notes()).collect();
    figure::arrange(&mut changed, &points);
    Ok(changed)
}

/// Evens out the room between the labels of a labelled figure. Those that the user has placed stay.
pub fn tidy(map: &Map) -> Result<Map> {
    require_labelled(map)?;
    let (bench, placed) = (Bench::of(map), placed(map, &[]));
    let mut blended = bench.blender(&placed).run(&map.positions(), ROUNDS, &mut |_, _| {});
    placed.iter().for_each(|&place| blended[place as usize] = map.places[place as usize].position());
    let placement =
        bench.placement(&blended, &placed).ok_or_else(|| Error::new("the labels find no more room"))?;
    let mut map = map.clone();
    figure::arrange(&mut map, &placement.points);
    Ok(map)
}

fn require_labelled(map: &Map) -> Result<()> {
    let is_labelled = map.options.layout == Layout::Labelled;
    is_labelled.then_some(()).ok_or_else(|| Error::new("only a labelled figure can be changed in this way"))
}

/// Those that the user has placed, but for some.
fn placed(map: &Map, but: &[u32]) -> Vec<u32> {
    (0..map.places.len() as u32)
        .filter(|place| map.places[*place as usize].is_placed && !but.contains(place))
        .collect()
}

/// The `changed` places get their `wishes`, unless one that the user has placed is there. Others in their way take the
/// nearest free spots.
fn with_room_for(map: &Map, changed: &[u32], wishes: &[Point]) -> Option<Vec<Point>> {
    let (outline, half) =
        (map.bounds().corners(), Vec::from_iter(map.places.iter().map(|place| place.size() / 2.0)));
    let mut fixed = placed(map, changed);
    let mut first = Placement::empty(&outline, &half, wishes, [1.0; 2]);
    fixed.iter().for_each(|&label| first.put(label as usize, wishes[label as usize]));
    for label in changed.iter().map(|&place| place as usize) {
        let wish = wishes[label];
        first.put(label, if first.is_free(label, wish) { wish } else { first.free_spot(label)? });
    }
    let rooms = Vec::from_iter(changed.iter().map(|&place| first.label_box(place as usize).grown(NEAREST)));
    let stays = |place: &u32| {
        !map.places[*place as usize].is_placed
            && !rooms.iter().any(|room| room.meets(first.label_box(*place as usize)))
    };
    fixed.extend((0..map.places.len() as u32).filter(stays).chain(changed.iter().copied()));
    let with = |air: f64| Placement::empty(&outline, &half, &first.points, [air, 1.0]).filled(&fixed);
    CLEARANCES.into_iter().find_map(with).map(|placement| placement.points)
}

/// The cells that the labels of a labelled figure have under its metric.
pub fn cells_of(map: &Map) -> Cells {
    let lattice = Lattice::bounded(map.bounds(), 1.0, FINEST_RASTER);
    cells(lattice, &map.positions(), &Bench::of(map).with_air, map.options.metric, 2.0 * REACH)
}
