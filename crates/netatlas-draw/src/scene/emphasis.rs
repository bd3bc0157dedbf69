//! What filters, a set and a route do to a scene: they hide, light and dim its places, and fade and add lines.

use netatlas_model::{Link, Map, Route, query, sort::Sort};

use super::{Batch, Classes, Features, Joins, Layer, Line, links};

/// The bits of a place's state. Each is also a tag of its paint.
pub const FILTERED: u8 = 1;
pub const LIT: u8 = 2;
pub const DIMMED: u8 = 4;
pub const MATCHING: u8 = 8;
pub const STATE_TAGS: [(u8, &str); 4] =
    [(MATCHING, "matching"), (DIMMED, "dimmed"), (LIT, "lit"), (FILTERED, "filtered")];

/// More would be a hairball.
const MOST_CHOSEN_LINKS: usize = 400;
/// They get the next width for each such factor by which they outweigh a usual edge.
const WEIGHT_STEP: f64 = 4.0;
const BREADTHS: [f64; 5] = [0.9, 1.3, 1.9, 2.8, 4.0];

/// For each place, unless all look as usual.
pub fn states(map: &Map, route: Option<&Route>) -> Option<Vec<u8>> {
    let choice = query::choice(map);
    (!choice.is_everything() || route.is_some()).then_some(())?;
    let is_narrow = choice.is_narrow();
    let state = |place| match () {
        // A node that was put into the set by name shows whatever the filters say.
        () if choice.is_in_set(place) => LIT,
        () if !choice.matches(place) => FILTERED,
        () if map.presentation.has_set() => DIMMED,
        () if is_narrow => MATCHING,
        () => 0,
    };
    let mut states: Vec<u8> = (0..map.places.len() as u32).map(state).collect();
    stops(route).for_each(|stop| states[stop as usize] = LIT);
    // A group shows as the most prominent of its members does, or nobody would find those.
    let members = map.nesting.as_ref().map_or(&[][..], |nesting| &nesting.members);
    let prominence =
        |state: u8| [FILTERED, DIMMED, 0, MATCHING, LIT].iter().position(|&other| other == state);
    for place in 0..members.len() {
        let (state, mut around) = (states[place], members[place].parent);
        while let Some(group) =
            around.map(|group| group as usize).filter(|&group| prominence(states[group]) < prominence(state))
        {
            (states[group], around) = (state, members[group].parent);
        }
    }
    Some(states)
}

/// From its start to its goal, with the copies that it goes on from.
pub fn stops(route: Option<&Route>) -> impl Iterator<Item = u32> {
    route.into_iter().flat_map(|route| route.departures.iter().chain(&route.stops)).copied()
}

/// The set's own links are drawn again, over these.
pub fn dim(layer: &mut Layer) {
    if matches!(layer.features, Features::Lines(_)) {
        layer.batches.iter_mut().for_each(|batch| batch.tags.push("dimmed"));
    }
}

/// Moves the lines that the filters leave out into batches with the tag `filtered`, each just below its original.
/// Their labels go.
pub fn fade(layer: &mut Layer, map: &Map, states: &[u8]) {
    let is_filtered = |ends: [u32; 2]| {
        let is_unmatched = |link: u32| !query::choice(map).link_matches(link);
        // A corridor sums up all links between two areas.
        layer.joins == Joins::Areas
            || ends.iter().any(|&end| states[end as usize] == FILTERED)
            || (!map.presentation.link_filters.is_empty()
                && layer.name != "dividers"
                && query::link_at(map, ends).is_some_and(is_unmatched))
    };
    let lines = match &mut layer.features {
        Features::Lines(lines) => lines,
        Features::Texts(texts) => return texts.retain(|text| !text.ends.is_some_and(is_filtered)),
        Features::Areas(_) => return,
    };
    let matches = |line: &Line| {
        !is_filtered(line.ends) && (line.edges.is_empty() || links::any_matches(map, &line.edges))
    };
    lines.iter_mut().for_each(|line| line.batch = 2 * line.batch + u32::from(matches(line)));
    let both = |batch: &Batch| {
        [Batch { tags: [&batch.tags[..], &["filtered"]].concat(), ..batch.clone() }, batch.clone()]
    };
    layer.batches = layer.batches.iter().flat_map(both).collect();
}

/// The strongest links within the set, or without one those that match the filters on edges, and how many there are in all.
pub fn chosen_links(map: &Map) -> (Layer<'_>, usize) {
    let (choice, presentation) = (query::choice(map), &map.presentation);
    let is_cut_by_links =
        map.network.excerpt.as_ref().is_some_and(|cut| !cut.conditions.link_filters.is_empty());
    let is_wanted = presentation.has_set() || !presentation.link_filters.is_empty() || is_cut_by_links;
    let links = choice.links(map).take_while(|_| is_wanted);
    let links = links.filter(|&(index, link)| link.source != link.target && choice.has_link(map, index));
    let mut links = Vec::from_iter(links.map(|(index, _)| (query::connection(map, index).all.weight, index)));
    let count = links.len();
    let length = |link: u32| {
        let Link { source, target, .. } = map.links[link as usize];
        map.places[source as usize].position().distance(map.places[target as usize].position())
    };
    let stronger = |a: &(f64, u32), b: &(f64, u32)| {
        b.0.total_cmp(&a.0).then_with(|| length(a.1).total_cmp(&length(b.1))).then(a.1.cmp(&b.1))
    };
    if count > MOST_CHOSEN_LINKS {
        links.select_nth_unstable_by(MOST_CHOSEN_LINKS, stronger);
    }
    // Those of a compound map are its wires.
    links.truncate(if map.nesting.is_some() { 0 } else { MOST_CHOSEN_LINKS });
    links.stable_sort_by(stronger);
    // A width stands for the same weight under all filters.
    let least = if links.is_empty() { 1.0 } else { query::usual_edge_weight(map) };
    let batch = |weight: f64| {
        (libm::log(weight.abs() / least) / libm::log(WEIGHT_STEP)).clamp(0.0, (BREADTHS.len() - 1) as f64)
    };
    let lines = links
        .into_iter()
        .flat_map(|(weight, link)| links::matching_lines(map, link, batch(weight) as u32))
        .collect();
    let batches = BREADTHS.map(|breadth| Batch { breadth: Some(breadth), ..Batch::plain() });
    (Layer::new("chosenLinks", batches, Features::Lines(lines)), count)
}

/// A step that is no road, or a hop between copies, has the tag `link`.
pub fn route_layer<'a>(map: &Map, route: &Route) -> Layer<'a> {
    let steps = route.links.iter().zip(&route.departures).zip(route.stops.windows(2));
    let lines = steps.flat_map(|((&link, &departure), stops)| {
        let ends = [stops[0], departure];
        let hop = Line::new(1, ends, []);
        let step = links::line(map, link, map.links[link as usize].road.is_none().into());
        (departure != stops[0]).then_some(hop).into_iter().chain([step])
    });
    Layer::new("route", [Batch::plain(), Batch::new(["link"], "")], Features::Lines(lines.collect()))
}

/// Gives each region the colour of its class. Provinces and names only lose theirs.
pub fn shade(layer: &mut Layer, shades: &Classes) {
    match (layer.name, &mut layer.features) {
        ("provinces" | "names" | "provinceNames", _) => {
            layer.batches.iter_mut().for_each(|batch| batch.tags.push("shaded"))
        }
        ("land", Features::Areas(areas)) => {
            layer.batches = shades.swatches.iter().map(|swatch| Batch::new(["shaded"], swatch)).collect();
            areas.iter_mut().for_each(|area| area.batch = shades.of_place.0[area.id as usize].into());
        }
        _ => {}
    }
}
