//! An atlas on the user's own positions: see docs/editions.md. Of the three ways to keep to them, it takes the first
//! that works.

use netatlas_model::{Note, Report, Stage, network::Positions};

use super::{Plan, Progress};
use crate::{
    atlas::{
        analysis::{Analysis, Communities},
        draw::Style,
        earlier::EarlierAtlas,
        embed::{anchors, spots},
        forest::{Aim, Forest, usual_style},
        land::NamedCountries,
        roads::{self, DrawnRoads, tethers},
    },
    countries::are_on_islets,
};

/// The countries of an `earlier` atlas are kept, and so are its roads if it too was on the user's own positions.
pub fn plan(
    analysis: &Analysis,
    positions: &Positions,
    earlier: Option<&EarlierAtlas>,
    report: &mut Report<Note>,
    progress: Progress,
) -> Plan {
    let communities = Communities::new(analysis, |weights| match earlier {
        Some(earlier) => earlier.countries(analysis, weights),
        None => analysis.census().countries(weights),
    });
    let graph = &analysis.canonical.graph;
    let anchors = anchors::scaled(&positions.keeping_whole(&graph.pieces(&communities.countries.nodes)));
    let alike = earlier.filter(|earlier| earlier.map.is_geographic());

    // 1. The earlier roads are repaired where they stand.
    progress(Stage::Embedding, 0.0);
    if let Some(roads) =
        alike.and_then(|earlier| earlier.repaired_roads(analysis, &communities, Some(&anchors)))
    {
        return tethered(analysis, communities, roads, (usual_style(analysis), Aim::Roads), earlier, report);
    }
    let anew = "the earlier roads could not be repaired: chosen anew, on the given positions";
    report.notes.extend(alike.map(|_| Note::new(anew)));

    // 2. The positions are spread out, and roads are chosen and built among them.
    let embed = || spots::spots(analysis, &communities, &mut |share| progress(Stage::Embedding, share));
    let spots = anchors::spots(&anchors, graph, &communities.affinities, embed);
    progress(Stage::Levels, 0.0);
    let hierarchy = if graph.is_forest() {
        roads::by_weight(analysis, &communities)
    } else {
        let was_road = |link| alike.is_some_and(|earlier| earlier.road_level(link).is_some());
        roads::on_embedding(analysis, &communities, &spots, was_road)
    };
    if let Some(roads) = roads::on_spots(analysis, &communities, &hierarchy, &spots, true) {
        return tethered(
            analysis,
            communities,
            roads,
            (Style::FOLLOWING_EMBEDDING, Aim::Spot),
            earlier,
            report,
        );
    }

    // 3. It is an ordinary atlas, with its islands and its archipelago, and is only pulled towards the positions.
    report.notes.push(Note::new(
        "too many links would cross at the given positions: they set only the rough arrangement",
    ));
    (report.roles.x, report.roles.y) = (None, None);
    let mut forest = Forest::new(analysis, &communities.wanted, hierarchy, &[], Style::FOLLOWING_EMBEDDING);
    forest.aim_at(&anchors::gathered(spots, &analysis.components()), &communities.affinities);
    Plan {
        forest,
        countries: NamedCountries::new(analysis, communities.countries, earlier),
        were_islets: None,
    }
}

/// Joins all components into one tree, and counts each small one in the country that it is tethered to.
fn tethered(
    analysis: &Analysis,
    Communities { mut countries, wanted, .. }: Communities,
    roads: DrawnRoads,
    (style, aim): (Style, Aim),
    earlier: Option<&EarlierAtlas>,
    report: &mut Report<Note>,
) -> Plan {
    let (graph, has_clusters) = (&analysis.canonical.graph, analysis.facts.clusters.is_some());
    // The islets of a fresh map have yet to get their hosts.
    let homes = if countries.archipelago.is_some() || has_clusters { &[][..] } else { &countries.nodes.part };
    let tethers = tethers::tethers(analysis, &roads, homes);
    let moved = "that no road could reach without a crossing: moved well off the given position";
    report.note_count(roads.displaced, "node", moved);
    if !has_clusters {
        countries = analysis.census().numbered(tethers::hosts(&countries.nodes.part, graph, &tethers), None);
        let guests =
            are_on_islets(graph).into_iter().filter(|&is_on_islet| is_on_islet && countries.nodes.count > 1);
        report.note_count(
            guests.count(),
            "node",
            "without a link to the mainland: counted in the nearest country",
        );
    }
    Plan {
        forest: Forest::standing(analysis, &wanted, roads, &tethers, style, aim),
        countries: NamedCountries::new(analysis, countries, earlier),
        were_islets: earlier.map(|earlier| earlier.were_islets.clone()),
    }
}
