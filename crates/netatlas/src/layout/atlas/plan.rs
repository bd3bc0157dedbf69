//! All that is settled before the drawing: the countries, where each node belongs, and the roads.

use super::{
    analysis::{Analysis, Wanted},
    roads, spots,
    steiner::Hierarchy,
};
use crate::{Preference, Stage, geometry::Point, layout::countries::Countries, network::Weighted};

pub struct Plan {
    pub countries: Countries,
    /// For each country: its name, and the colour that it would like.
    pub names: Vec<String>,
    pub colours: Vec<u8>,
    pub wanted: Wanted,
    pub hierarchy: Hierarchy,
    pub embedding: Option<Embedding>,
}

pub struct Embedding {
    pub spots: Vec<Point>,
    pub affinities: Weighted,
    /// Whether the roads' lengths are the embedding's too, and not the data's or the paper's.
    pub sets_lengths: bool,
}

impl Plan {
    pub fn new(analysis: &Analysis, progress: &mut dyn FnMut(Stage, f64)) -> Self {
        let (census, graph) = (analysis.census(), &analysis.canonical.graph);
        let weights = Weighted::new(graph, &analysis.canonical.weights);
        let (mut countries, affinities) =
            rayon::join(|| census.countries(&weights), || spots::affinities(analysis));
        let (provinces, mut colours) =
            rayon::join(|| census.provinces(&countries, &weights), || countries.colours(&weights));
        drop(weights);
        let wanted = analysis.levels(&countries, &provinces);

        progress(Stage::Embedding, 0.0);
        let follows_embedding = analysis.options.prefer == Preference::Balanced;
        let sets_lengths = follows_embedding && analysis.facts.lengths.iter().all(Option::is_none);
        let has_choices = !graph.is_forest();
        // A forest has no links but its roads, so with lengths of its own it has nothing to learn.
        let embedding = (sets_lengths || has_choices).then(|| {
            let progress = &mut |share| progress(Stage::Embedding, share);
            let spots =
                spots::spots(analysis, &affinities, &countries.nodes, &provinces, &wanted.levels, progress);
            Embedding { spots, affinities, sets_lengths }
        });

        progress(Stage::Levels, 0.0);
        let hierarchy = match &embedding {
            Some(Embedding { spots, .. }) if follows_embedding && has_choices => {
                roads::on_embedding(analysis, &countries.nodes, &wanted.levels, spots)
            }
            _ => roads::by_weight(analysis, &countries.nodes, &wanted.levels),
        };

        if !follows_embedding && analysis.facts.clusters.is_none() {
            // The paper's roads may enter a community twice, and only its own roads can hold a country together.
            let mut is_road = vec![false; analysis.canonical.ends.len()];
            hierarchy.links().into_iter().for_each(|link| is_road[link] = true);
            let country = &countries.nodes.part;
            let pieces = graph
                .parts(|node, arc| is_road[arc.link as usize] && country[node] == country[arc.to as usize]);
            countries = census.merged(pieces, |link| is_road[link]);
            colours = countries.colours(&Weighted::new(graph, &analysis.canonical.weights));
        }
        Self { names: census.names(&countries), countries, colours, wanted, hierarchy, embedding }
    }

    /// The level that a node's label ranks with: its own, or a later one that the user has pinned it to.
    pub fn label_level(&self, node: usize) -> u8 {
        self.wanted.pins[node].unwrap_or(self.hierarchy.level[node])
    }
}
