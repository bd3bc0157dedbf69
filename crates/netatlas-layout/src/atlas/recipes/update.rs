//! An atlas on the geography of an earlier one: see docs/editions.md. The countries are always kept. Of the three ways
//! to keep the places, it takes the first that works.

use netatlas_model::{Note, Preference, Report, Stage};

use super::{Plan, Progress};
use crate::atlas::{
    analysis::{Analysis, Communities},
    earlier::EarlierAtlas,
    embed::{anchors, spots},
    forest::{Aim, Forest, usual_style},
    land::{self, NamedCountries},
    roads::{self, DrawnRoads},
};

pub fn plan(
    analysis: &Analysis,
    earlier: &EarlierAtlas,
    report: &mut Report<Note>,
    progress: Progress,
) -> Plan {
    let communities = Communities::new(analysis, |weights| earlier.countries(analysis, weights));
    let identities = land::identities(analysis, &communities.countries, &communities.colours, Some(earlier));
    let (forest, stays) = forest(analysis, &communities, earlier, report, progress);
    let countries = NamedCountries { countries: communities.countries, identities };
    Plan { forest, countries, were_islets: stays.then(|| earlier.were_islets.clone()) }
}

/// With whether its trees stand where they are to stay.
fn forest(
    analysis: &Analysis,
    communities @ Communities { wanted, affinities, .. }: &Communities,
    earlier: &EarlierAtlas,
    report: &mut Report<Note>,
    progress: Progress,
) -> (Forest, bool) {
    let style = usual_style(analysis);
    let standing =
        |roads: DrawnRoads, aim| (Forest::standing(analysis, wanted, roads, &[], style, aim), true);

    // 1. The earlier roads are repaired where they stand.
    progress(Stage::Embedding, 0.0);
    if let Some(roads) = earlier.repaired_roads(analysis, communities, None) {
        return standing(roads, Aim::Neighbours(affinities));
    }

    // 2. The earlier positions are spread out, and roads are chosen and built among them.
    let embed = || spots::spots(analysis, communities, &mut |share| progress(Stage::Embedding, share));
    let spots = anchors::spots(&earlier.anchors(analysis), &analysis.canonical.graph, affinities, embed);
    progress(Stage::Levels, 0.0);
    let hierarchy = match analysis.options.prefer {
        _ if analysis.canonical.graph.is_forest() => roads::by_weight(analysis, communities),
        Preference::Balanced => {
            // Roads that suited the user's own positions would not suit these.
            let was_road = |link| !earlier.map.is_geographic() && earlier.road_level(link).is_some();
            roads::on_embedding(analysis, communities, &spots, was_road)
        }
        _ => roads::by_weight_within_countries(analysis, communities, &spots),
    };
    let build = || roads::on_spots(analysis, communities, &hierarchy, &spots, false);
    if let Some(roads) = analysis.leaves_lengths_open().then(build).flatten() {
        report.notes.push(Note::new(
            "the earlier roads could not be repaired: chosen anew, among places that have spread out",
        ));
        return standing(roads, Aim::Spot);
    }

    // 3. The trees are drawn afresh, and only pulled towards those positions.
    report
        .notes
        .push(Note::new("the roads are drawn afresh: the earlier positions set only the rough arrangement"));
    let mut forest = Forest::new(analysis, wanted, hierarchy, &[], style);
    forest.aim_at(&anchors::gathered(spots, &analysis.components()), affinities);
    (forest, false)
}
