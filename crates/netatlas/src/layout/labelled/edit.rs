//! Changes to a labelled figure, after which no labels overlap either.

use super::{Bench, Cells, Start, blend::REACH, cells::cells, draw};
use crate::{
    Error, Layout, Map, Result,
    geometry::{Lattice, Point},
    layout::{Watch, facts_for, figure},
};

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

impl Map {
    /// Gives places of a labelled figure their labels, or takes them away.
    pub fn with_labels(&self, places: &[u32], shown: bool) -> Result<Self> {
        self.require_labelled(places)?;
        let mut facts = facts_for(&self.network, &self.options)?;
        facts.report.roles.clone_from(&self.report.roles);
        let mut is_bare = vec![false; self.network.nodes.len()];
        facts
            .nodes_named(&self.network, &self.options.unlabelled)?
            .into_iter()
            .for_each(|node| is_bare[node] = true);
        places.iter().for_each(|&place| is_bare[self.places[place as usize].node as usize] = !shown);
        let mut map = self.clone();
        let bare = self.network.nodes.iter().zip(is_bare).filter(|&(_, is_bare)| is_bare);
        map.options.unlabelled = bare.map(|(node, _)| node.id.clone()).collect();
        Watch::unseen(|watch| draw(map, &facts, Start::AsTheyAre, watch))
    }

    /// The cells that the labels of a labelled figure have under its [`Metric`](crate::Metric).
    #[doc(hidden)]
    pub fn cells(&self) -> Cells {
        let lattice = Lattice::bounded(self.bounds(), 1.0, FINEST_RASTER);
        cells(lattice, &figure::positions(self), &Bench::of(self).with_air, self.options.metric, 2.0 * REACH)
    }

    fn require_labelled(&self, places: &[u32]) -> Result<()> {
        if self.options.layout != Layout::Labelled {
            return Err(Error::new("only a labelled figure can be changed in this way"));
        }
        places.iter().try_for_each(|&place| self.require_place(place))
    }
}
