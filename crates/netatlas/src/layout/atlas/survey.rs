//! Settles the roads, and what their drawing goes by: an earlier drawing, given positions, or an embedding.

use rayon::prelude::*;

use super::{
    analysis::Analysis,
    anchors,
    draw::Style,
    edition::Heritage,
    places::LEAST_FONT_SIZE,
    plan::{Aim, Drawing, Embedding, Guide},
    regrow::{Basis, Regrown, Site, Task, regrow},
    roads, spots,
    steiner::Hierarchy,
};
use crate::{
    Preference, Stage,
    geometry::{Point, PointTree, snap},
    network::{Partition, Positions, Weighted},
};

/// So many nodes around one that is new or moved may shift a little, to stay near their own neighbours. Without that,
/// each edition would be less faithful than the last.
const BYSTANDERS: usize = 8;
/// In spacings.
const FAR: f64 = 3.0;

pub struct Survey<'a> {
    pub analysis: &'a Analysis<'a>,
    pub countries: &'a Partition,
    pub wanted: &'a [u8],
    pub heritage: Option<&'a Heritage<'a>>,
}

impl Survey<'_> {
    /// `positions` are the user's own. They go before those of an earlier map.
    pub fn run(
        &self,
        affinities: Weighted,
        provinces: &Partition,
        positions: Option<&Positions>,
        progress: &mut dyn FnMut(Stage, f64),
    ) -> (Hierarchy, Guide) {
        let anchors = positions.map(|own| {
            anchors::scaled(&own.keeping_whole(&self.analysis.canonical.graph.pieces(self.countries)))
        });
        let Some((hierarchy, drawing)) = self.mended(anchors.as_deref(), &affinities) else {
            return self.anew(affinities, provinces, anchors, progress);
        };
        let aim = if self.analysis.leaves_lengths_open() && positions.is_none() {
            Aim::Friends(affinities)
        } else {
            Aim::Roads
        };
        (hierarchy, Guide::Drawing(Drawing { aim, ..drawing }))
    }

    /// The earlier roads where they stand, unless too much has changed.
    fn mended(
        &self,
        anchors: Option<&[Option<Point>]>,
        affinities: &Weighted,
    ) -> Option<(Hierarchy, Drawing)> {
        let heritage = self.heritage.filter(|earlier| earlier.map.is_geographic() == anchors.is_some())?;
        let planned = (0..self.analysis.canonical.ends.len()).map(|link| heritage.road_level(link)).collect();
        let mut site = heritage.site(self.analysis)?;
        if let Some(anchors) = anchors {
            heritage.relocate(self.analysis, anchors, &mut site)?;
        }
        let basis = Basis { is_drawn: true, is_geographic: anchors.is_some() };
        let before = site.positions.clone();
        let (hierarchy, mut drawing) = self.regrown(basis, site, planned, affinities)?;
        drawing.is_restless = heritage.relinked(self.analysis);
        let (positions, tree) = (&drawing.positions, PointTree::new(&drawing.positions));
        for placed in (0..before.len()).filter(|&node| before[node] != Some(positions[node])) {
            let stirred = tree.nearest(positions, placed, BYSTANDERS).into_iter().chain([placed as u32]);
            stirred.for_each(|node| drawing.is_restless[node as usize] = true);
        }
        Some((hierarchy, drawing))
    }

    fn anew(
        &self,
        affinities: Weighted,
        provinces: &Partition,
        anchors: Option<Vec<Option<Point>>>,
        progress: &mut dyn FnMut(Stage, f64),
    ) -> (Hierarchy, Guide) {
        let Self { analysis, countries, wanted, heritage } = *self;
        let graph = &analysis.canonical.graph;
        let is_geographic = anchors.is_some();
        let anchors = anchors.or_else(|| heritage.map(|heritage| heritage.anchors(analysis)));
        let sets_lengths = is_geographic || analysis.leaves_lengths_open();
        let has_choices = !graph.is_forest();
        // A forest has no links but its roads, so with lengths of its own it has nothing to learn.
        if !(sets_lengths || has_choices || anchors.is_some()) {
            progress(Stage::Levels, 0.0);
            return (roads::by_weight(analysis, countries, wanted), Guide::Lengths);
        }
        let mut embed = || {
            spots::spots(analysis, &affinities, countries, provinces, wanted, &mut |share| {
                progress(Stage::Embedding, share)
            })
        };
        let spots = match &anchors {
            Some(anchors) => anchors::spots(anchors, graph, &affinities, embed),
            None => embed(),
        };
        let components = graph.parts(|_, _| true);

        progress(Stage::Levels, 0.0);
        let hierarchy = if has_choices && (is_geographic || analysis.options.prefer == Preference::Balanced) {
            // Roads that suited other positions would not suit these.
            let alike = heritage.filter(|earlier| earlier.map.is_geographic() == is_geographic);
            let was_road = |link| alike.and_then(|heritage| heritage.road_level(link)).is_some();
            let apart = if anchors.is_some() { &spots } else { &spots::side_by_side(&spots, &components) };
            roads::on_embedding(analysis, countries, wanted, apart, was_road)
        } else {
            roads::by_weight(analysis, countries, wanted)
        };
        let basis = Basis { is_drawn: false, is_geographic };
        let in_place = (anchors.is_some() && sets_lengths)
            .then(|| self.in_place(basis, &hierarchy, &spots, &affinities));
        if let Some((hierarchy, drawing)) = in_place.flatten() {
            return (hierarchy, Guide::Drawing(drawing));
        }
        let spots = if anchors.is_some() { anchors::gathered(spots, &components) } else { spots };
        (hierarchy, Guide::Embedding(Embedding { spots, affinities, sets_lengths }))
    }

    /// Unfolding a tree may take whole branches round the wrong side. This keeps nearly every place on its spot instead,
    /// and gives up the roads that would cross.
    fn in_place(
        &self,
        basis: Basis,
        hierarchy: &Hierarchy,
        spots: &[Point],
        affinities: &Weighted,
    ) -> Option<(Hierarchy, Drawing)> {
        let canonical = &self.analysis.canonical;
        let half = |&node: &u32| self.analysis.facts.place(node as usize, LEAST_FONT_SIZE).size() / 2.0;
        let half: Vec<Point> = canonical.nodes.par_iter().map(half).collect();
        let spacing = Style::FOLLOWING_EMBEDDING.spacing_in_tree(&half);
        let positions = spots.iter().map(|spot| Some(snap(spot * spacing))).collect();
        let mut planned = vec![None; canonical.ends.len()];
        hierarchy
            .links()
            .into_iter()
            .for_each(|link| planned[link] = Some(hierarchy.level_of(canonical.ends[link])));
        self.regrown(basis, Site { positions, half, spacing }, planned, affinities)
    }

    fn regrown(
        &self,
        basis: Basis,
        site: Site,
        planned: Vec<Option<u8>>,
        affinities: &Weighted,
    ) -> Option<(Hierarchy, Drawing)> {
        let Self { analysis, countries, wanted, .. } = *self;
        let (spots, spacing) = (site.positions.clone(), site.spacing);
        let Regrown { is_road, positions } =
            regrow(analysis, Task { basis, site, planned, countries, affinities, wanted })?;
        let is_far = |&(spot, &position): &(&Option<Point>, &Point)| {
            spot.is_some_and(|spot| spot.distance(position) > FAR * spacing)
        };
        let displaced = spots.iter().zip(&positions).filter(is_far).count();
        let costs = Vec::from_iter(is_road.iter().map(|&is_road| if is_road { 1.0 } else { f64::INFINITY }));
        Some((
            roads::among(analysis, wanted, &costs),
            Drawing { is_restless: vec![true; positions.len()], positions, aim: Aim::Anchor, displaced },
        ))
    }
}
