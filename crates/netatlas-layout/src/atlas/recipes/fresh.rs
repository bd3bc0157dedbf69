//! An atlas from the network alone: it is embedded, and the roads are chosen and drawn on that.

use netatlas_model::{Preference, Stage, geometry::Point, network::Partition, parallel};

use super::{Plan, Progress};
use crate::{
    atlas::{
        analysis::{Analysis, Communities},
        embed::spots,
        forest::{Forest, usual_style},
        land::{self, NamedCountries},
        roads::{self, Hierarchy},
    },
    countries::{Countries, Merging},
};

pub fn plan(analysis: &Analysis, progress: Progress) -> Plan {
    let communities = Communities::new(analysis, |weights| analysis.census().countries(weights));

    // The embedding begins on one thread, which leaves another free to name the countries.
    let (identities, (spots, hierarchy)) = parallel::alongside(
        || land::identities(analysis, &communities.countries, &communities.colours, None),
        || embed_and_choose_roads(analysis, &communities, progress),
    );

    let Communities { countries, wanted, affinities, .. } = communities;
    let countries = if analysis.options.prefer == Preference::Balanced || analysis.facts.clusters.is_some() {
        NamedCountries { countries, identities }
    } else {
        NamedCountries::new(analysis, held_by_roads(analysis, &countries.nodes, &hierarchy), None)
    };
    let mut forest = Forest::new(analysis, &wanted, hierarchy, &[], usual_style(analysis));
    spots.inspect(|spots| forest.aim_at(spots, &affinities));
    Plan { forest, countries, were_islets: None }
}

fn embed_and_choose_roads(
    analysis: &Analysis,
    communities: &Communities,
    progress: Progress,
) -> (Option<Vec<Point>>, Hierarchy) {
    let has_choices = !analysis.canonical.graph.is_forest();
    progress(Stage::Embedding, 0.0);
    // A forest has no links but its roads, so with lengths of its own it has nothing to learn.
    let spots = (has_choices || analysis.leaves_lengths_open())
        .then(|| spots::spots(analysis, communities, &mut |share| progress(Stage::Embedding, share)));

    progress(Stage::Levels, 0.0);
    let hierarchy = match &spots {
        Some(spots) if has_choices && analysis.options.prefer == Preference::Balanced => {
            let apart = spots::side_by_side(spots, &analysis.components());
            roads::on_embedding(analysis, communities, &apart, |_| false)
        }
        _ => roads::by_weight(analysis, communities),
    };
    (spots, hierarchy)
}

/// The paper's roads may enter a community twice, and only its own roads can hold a country together.
fn held_by_roads(analysis: &Analysis, countries: &Partition, hierarchy: &Hierarchy) -> Countries {
    let mut is_road = vec![false; analysis.canonical.ends.len()];
    hierarchy.links().into_iter().for_each(|link| is_road[link] = true);
    let (graph, country) = (&analysis.canonical.graph, &countries.part);
    let pieces =
        graph.parts(|node, arc| is_road[arc.link as usize] && country[node] == country[arc.to as usize]);
    analysis.census().merged(pieces, Merging::USUAL, |link| is_road[link])
}
