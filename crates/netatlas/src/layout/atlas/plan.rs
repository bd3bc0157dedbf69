//! All that is settled before the drawing: the countries, where each node belongs, and the roads.

use super::{
    analysis::{Analysis, Wanted},
    edition::{Heritage, Identity},
    spots,
    steiner::Hierarchy,
    survey::Survey,
    tethers,
};
use crate::{
    Preference, Stage,
    geometry::Point,
    layout::countries::{Countries, Merging, are_on_islets},
    network::{Partition, Positions, Weighted, counted},
};

pub struct Plan {
    pub countries: Countries,
    pub flags: Vec<Flag>,
    pub wanted: Wanted,
    pub hierarchy: Hierarchy,
    pub guide: Guide,
    pub tethers: Vec<[u32; 2]>,
    /// If the trees are to stay where they are drawn: for each node, whether it was on an islet.
    pub were_islets: Option<Vec<bool>>,
}

/// What tells a country from the others.
pub struct Flag {
    pub id: String,
    pub name: String,
    /// The one that it would like.
    pub colour: u8,
    /// Whether an earlier map gave it that colour.
    pub is_inherited: bool,
}

/// What the drawing goes by.
pub enum Guide {
    /// Nothing but the roads' lengths.
    Lengths,
    Embedding(Embedding),
    /// A drawing without crossings, in which only labels have to be parted.
    Drawing(Drawing),
}

pub struct Drawing {
    pub positions: Vec<Point>,
    /// For each node, whether it may move although its label overlaps none.
    pub is_restless: Vec<bool>,
    pub aim: Aim,
    /// How many nodes are far from their spots.
    pub displaced: usize,
}

/// What a node that moves keeps near.
pub enum Aim {
    /// The ends of its roads, at the same distances.
    Roads,
    /// The nodes that it is linked to, by these affinities.
    Friends(Weighted),
    /// Its own spot.
    Anchor,
}

pub struct Embedding {
    pub spots: Vec<Point>,
    pub affinities: Weighted,
    /// Whether the roads' lengths are the embedding's too, and not the data's or the paper's.
    pub sets_lengths: bool,
}

impl Plan {
    /// `positions` are the user's own. They go before those of an earlier map.
    pub fn new(
        analysis: &Analysis,
        positions: Option<&Positions>,
        heritage: Option<&Heritage>,
        progress: &mut dyn FnMut(Stage, f64),
    ) -> Self {
        let (census, graph) = (analysis.census(), &analysis.canonical.graph);
        let weights = Weighted::new(graph, &analysis.canonical.weights);
        let (mut countries, affinities) = rayon::join(
            || {
                heritage.map_or_else(
                    || census.countries(&weights),
                    |heritage| heritage.countries(analysis, &weights),
                )
            },
            || spots::affinities(analysis),
        );
        let (provinces, colours) =
            rayon::join(|| census.provinces(&countries, &weights), || countries.colours(&weights));
        drop(weights);
        let wanted = analysis.levels(&countries, &provinces);

        progress(Stage::Embedding, 0.0);
        let survey = Survey { analysis, countries: &countries.nodes, wanted: &wanted.levels, heritage };
        // The survey begins on one thread, which leaves another free to name the countries.
        let mut flags = Vec::new();
        let (hierarchy, guide) = rayon::in_place_scope(|scope| {
            scope.spawn(|_| flags = flags_of(analysis, &countries, colours, heritage));
            survey.run(affinities, &provinces, positions, progress)
        });

        let (mut tethers, mut redrawn) = (Vec::new(), None);
        let is_drawn = matches!(guide, Guide::Drawing(_));
        if let (Guide::Drawing(drawing), Some(_)) = (&guide, positions) {
            let roads = hierarchy.links().into_iter().map(|link| analysis.canonical.ends[link]);
            // The islets of a fresh map have yet to get their hosts.
            let homes = if countries.archipelago.is_some() || analysis.facts.clusters.is_some() {
                &[][..]
            } else {
                &countries.nodes.part
            };
            tethers = tethers::tethers(&drawing.positions, &graph.parts(|_, _| true), homes, roads);
            let hosted = || census.numbered(tethers::hosts(&countries.nodes.part, graph, &tethers), None);
            redrawn = analysis.facts.clusters.is_none().then(hosted);
        } else if analysis.options.prefer != Preference::Balanced
            && analysis.facts.clusters.is_none()
            && !is_drawn
            && positions.is_none()
        {
            redrawn = Some(held_by_roads(analysis, &countries.nodes, &hierarchy));
        }
        if let Some(redrawn) = redrawn {
            let colours = redrawn.colours(&Weighted::new(graph, &analysis.canonical.weights));
            flags = flags_of(analysis, &redrawn, colours, heritage);
            countries = redrawn;
        }
        let were_islets = heritage.filter(|_| is_drawn).map(|heritage| heritage.were_islets.clone());
        Self { countries, flags, wanted, hierarchy, guide, tethers, were_islets }
    }

    /// Where it departs from the user's own positions. Nothing, if it follows them only roughly.
    pub fn notes_on_positions(&self, analysis: &Analysis) -> Option<Vec<String>> {
        let Guide::Drawing(drawing) = &self.guide else { return None };
        let displaced = counted(
            drawing.displaced,
            "node",
            "that no road could reach without a crossing: moved well off the given position",
        );
        let is_on_islet = are_on_islets(&analysis.canonical.graph);
        let guests = is_on_islet
            .into_iter()
            .filter(|&is_on_islet| is_on_islet && analysis.facts.clusters.is_none())
            .count();
        let guests = if self.flags.len() > 1 { guests } else { 0 };
        let guests =
            counted(guests, "node", "without a link to the mainland: counted in the nearest country");
        Some(displaced.into_iter().chain(guests).collect())
    }

    /// The level that a node's label ranks with: its own, or a later one that the user has pinned it to.
    pub fn label_level(&self, node: usize) -> u8 {
        self.wanted.pins[node].unwrap_or(self.hierarchy.level[node])
    }
}

/// The paper's roads may enter a community twice, and only its own roads can hold a country together.
fn held_by_roads(analysis: &Analysis, countries: &Partition, hierarchy: &Hierarchy) -> Countries {
    let mut is_road = vec![false; analysis.canonical.ends.len()];
    hierarchy.links().into_iter().for_each(|link| is_road[link] = true);
    let country = &countries.part;
    let pieces = analysis
        .canonical
        .graph
        .parts(|node, arc| is_road[arc.link as usize] && country[node] == country[arc.to as usize]);
    analysis.census().merged(pieces, Merging::USUAL, |link| is_road[link])
}

fn flags_of(
    analysis: &Analysis,
    countries: &Countries,
    colours: Vec<u8>,
    heritage: Option<&Heritage>,
) -> Vec<Flag> {
    let count = countries.nodes.count;
    let Identity { ancestors, ids } = match heritage {
        Some(heritage) => heritage.identity(analysis, countries),
        None => Identity { ancestors: vec![None; count], ids: (0..count).map(|id| id.to_string()).collect() },
    };
    let ancestor = |country: usize| Some(&heritage?.map.regions[ancestors[country]? as usize]);
    let kept = (0..count).filter_map(|country| Some((country, &*ancestor(country)?.label))).collect();
    let names = analysis.census().names(countries, kept);
    let flag = |(country, (id, name)): (usize, (String, String))| {
        let inherited = ancestor(country).map(|region| region.colour);
        Flag { id, name, colour: inherited.unwrap_or(colours[country]), is_inherited: inherited.is_some() }
    };
    ids.into_iter().zip(names).enumerate().map(flag).collect()
}
