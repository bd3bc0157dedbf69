//! Changes to a labelled figure, after which no labels overlap either.

use super::{Bench, Cells, Start, blend::REACH, cells::cells, draw};
use crate::{
    Error, Layout, Map, Result,
    geometry::{Lattice, Point, Rect},
    layout::{Watch, figure},
    network::Facts,
};

/// Few, so that a drag is smooth. Whatever still overlaps then takes the nearest free spot.
const DRAG_ROUNDS: usize = 30;
const FINEST_RASTER: usize = 1_000_000;

impl Map {
    /// Moves places of a labelled figure together, as far as the canvas allows. The others make room.
    pub fn with_moved(&self, places: &[u32], by: [f64; 2]) -> Result<Self> {
        self.require_labelled(places)?;
        let block =
            Rect::union(places.iter().map(|&place| self.places[place as usize].label_box())).grown(2.0);
        let by = Point::from(by).max(self.bounds().min - block.min).min(self.bounds().max - block.max);
        let mut wishes = figure::positions(self);
        places.iter().for_each(|&place| wishes[place as usize] = self.places[place as usize].position() + by);
        let bench = Bench::of(self);
        let blended = bench.blender(places).run(&wishes, DRAG_ROUNDS, &mut |_, _| {});
        let placement =
            bench.placement(&blended, places).ok_or_else(|| Error::new("the other labels find no room"))?;
        let mut map = self.clone();
        figure::arrange(&mut map, &placement.points);
        Ok(map)
    }

    /// Gives places of a labelled figure their labels, or takes them away.
    pub fn with_labels(&self, places: &[u32], shown: bool) -> Result<Self> {
        self.require_labelled(places)?;
        let mut facts = Facts::new(&self.network, &self.options.roles)?;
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
