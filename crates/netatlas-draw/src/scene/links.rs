//! The layers of the links that are drawn between places.

use netatlas_model::{Link, Map, geometry::Point, network::Stroke, query};

use super::{Batch, Export, Features, Head, Layer, LayerText, Line, Widths, strokes::Strokes};

/// Of a poster or a figure. They show at all zooms, whatever their level. Those of unimportant places are `slight`.
pub fn edges<'a>(map: &'a Map, widths: Option<&Widths>) -> Layer<'a> {
    let mut strokes = Strokes::new(map, widths);
    // For each place, whether it is a reaction with substrates, and with products.
    let mut sides = vec![[false; 2]; map.places.len()];
    for (link, part) in map.links.iter().filter_map(|link| Some((link, query::participation(map, link)?))) {
        sides[map.end_at(link, part.reaction) as usize][usize::from(part.is_product)] = true;
    }
    let edge = |((index, link), edges): ((u32, &Link), Vec<u32>)| {
        let level = link.road?.level;
        let is_slight = [link.source, link.target].iter().any(|&end| map.places[end as usize].is_unimportant);
        let plain = || Batch { level, ..Batch::new(is_slight.then_some("slight"), "") };
        let batch = strokes.batch(&edges, 2 * u32::from(level) + u32::from(is_slight), plain);
        let arrows = match query::participation(map, link) {
            Some(part) => {
                let reaction = map.end_at(link, part.reaction);
                let flux = widths.and_then(|widths| widths.value(&edges));
                let runs_back = part.is_reversible && flux.is_some_and(|flux| flux < 0.0);
                let [outer, inner] = match (part.is_product != runs_back, part.is_reversible) {
                    (true, _) => [Head::Filled, Head::None],
                    (false, true) => [Head::Hollow, Head::Filled],
                    (false, false) => [Head::None, Head::Filled],
                };
                // Where both sides are drawn, the line runs through the reaction and has its heads at its ends.
                let inner = if sides[reaction as usize] == [true; 2] { Head::None } else { inner };
                if link.source == reaction { [inner, outer] } else { [outer, inner] }
            }
            None => own_heads(map, link, &edges).unwrap_or_else(|| heads(map, index)),
        };
        Some(Line { arrows, ..line(map, index, batch) })
    };
    let lines = (0..).zip(&map.links).zip(map.edges_by_link()).filter_map(edge).collect();
    Layer::new("edges", strokes.batches, Features::Lines(lines)).exported(Export::ROADS)
}

/// Each has the ends of its link, and fades with that.
pub fn edge_labels(map: &Map) -> Layer<'_> {
    let labels =
        map.links.iter().filter_map(|link| Some((link, map.course(link)?))).flat_map(|(link, course)| {
            let ends = Some([link.source, link.target]);
            course.labels.iter().map(move |label| LayerText { ends, ..LayerText::new(0, label.banner(0.0)) })
        });
    Layer::new("edgeLabels", [Batch::plain()], Features::Texts(labels.collect()))
}

/// Along the link's course, and without heads.
pub fn line(map: &Map, index: u32, batch: u32) -> Line {
    let link = &map.links[index as usize];
    let points = map.course(link).map_or(&[][..], |course| &course.points).iter().copied().map(Point::from);
    Line {
        batch,
        ends: [link.source, link.target],
        points: points.collect(),
        arrows: [Head::None; 2],
        weight: Some(query::connection(map, index).all.weight),
    }
}

pub fn heads(map: &Map, link: u32) -> [Head; 2] {
    let ways = query::ways_from(map, link, map.links[link as usize].source);
    let [forth, back] = ways.map(|way| map.network.directed && way.exists());
    [back, forth].map(Head::from)
}

/// Those that the file gives a link's edges, if it says anything of them.
fn own_heads(map: &Map, link: &Link, edges: &[u32]) -> Option<[Head; 2]> {
    let (mut heads, mut is_told) = ([false; 2], false);
    for edge in edges.iter().map(|&edge| &map.network.edges[edge as usize]) {
        let (own, is_reversed) =
            (Stroke::of(&edge.attributes).heads, map.end_at(link, edge.source) != link.source);
        let usual = [edge.attributes.is_true("undirected"), true].map(|head| head && map.network.directed);
        is_told |= own != [None; 2];
        (0..2).for_each(|end| heads[end ^ usize::from(is_reversed)] |= own[end].unwrap_or(usual[end]));
    }
    is_told.then(|| heads.map(Head::from))
}
