//! The layers of the links that are drawn between places.

use netatlas_model::{Link, Map, geometry::Point, map::Strand, query};

use super::{Batch, Export, Features, Head, Layer, LayerText, Line, Widths, strokes::Strokes};

/// Of a poster or a figure. They show at all zooms, whatever their level. Those of unimportant places are `slight`.
pub fn edges<'a>(map: &'a Map, widths: Option<&Widths>) -> Layer<'a> {
    let mut strokes = Strokes::new(map, widths);
    // For each place, whether it is a reaction with substrates, and with products.
    let mut sides = vec![[false; 2]; map.places.len()];
    for (link, part) in map.links.iter().filter_map(|link| Some((link, query::participation(map, link)?))) {
        sides[map.end_at(link, part.reaction) as usize][usize::from(part.is_product)] = true;
    }
    let mut edge = |index: u32, edges: &[u32]| {
        let link = &map.links[index as usize];
        let level = link.road.map_or(map.places[link.source as usize].level, |road| road.level);
        let is_slight = [link.source, link.target].iter().any(|&end| map.places[end as usize].is_unimportant);
        let plain = || Batch { level, ..Batch::new(is_slight.then_some("slight"), "") };
        let batch = strokes.batch(edges, 2 * u32::from(level) + u32::from(is_slight), plain);
        let arrows = match query::participation(map, link) {
            Some(part) => {
                let reaction = map.end_at(link, part.reaction);
                let flux = widths.and_then(|widths| widths.value(edges));
                let runs_back = part.is_reversible && flux.is_some_and(|flux| flux < 0.0);
                let [outer, inner] = match (part.is_product != runs_back, part.is_reversible) {
                    (true, _) => [Head::FILLED, Head::NONE],
                    (false, true) => [Head::HOLLOW, Head::FILLED],
                    (false, false) => [Head::NONE, Head::FILLED],
                };
                // Where both sides are drawn, the line runs through the reaction and has its heads at its ends.
                let inner = if sides[reaction as usize] == [true; 2] { Head::NONE } else { inner };
                if link.source == reaction { [inner, outer] } else { [outer, inner] }
            }
            None => own_heads(map, link, edges),
        };
        Line { arrows, ..line(map, index, batch) }
    };
    let mut lines = Vec::new();
    for ((index, link), edges) in (0..).zip(&map.links).zip(map.edges_by_link()) {
        let strands = map.strands(link);
        lines.extend((strands.is_empty() && link.road.is_some()).then(|| edge(index, &edges)));
        lines.extend(
            strands.iter().map(|strand| along(map, strand, &edges, edge(index, &strand.among(&edges)))),
        );
    }
    Layer::new("edges", strokes.batches, Features::Lines(lines)).exported(Export::ROADS)
}

/// Each has the ends of its link, and fades with that.
pub fn edge_labels(map: &Map) -> Layer<'_> {
    let mut labels = Vec::new();
    for (link, edges) in map.links.iter().zip(map.edges_by_link()) {
        let Some(course) = map.course(link) else { continue };
        let is_filtered = |label: &u32| {
            course
                .strands
                .iter()
                .any(|strand| strand.labels.contains(label) && !any_matches(map, &strand.among(&edges)))
        };
        let shown = (0..).zip(&course.labels).filter(|(index, _)| !is_filtered(index));
        let ends = Some([link.source, link.target]);
        labels.extend(shown.map(|(_, label)| LayerText { ends, ..LayerText::new(0, label.banner(0.0)) }));
    }
    Layer::new("edgeLabels", [Batch::plain()], Features::Texts(labels))
}

/// Along the link's course, and without heads.
pub fn line(map: &Map, index: u32, batch: u32) -> Line {
    let link = &map.links[index as usize];
    let points = map.course(link).map_or(&[][..], |course| &course.points).iter().copied().map(Point::from);
    let line = Line::new(batch, [link.source, link.target], Vec::from_iter(points));
    Line { weight: Some(query::connection(map, index).all.weight), ..line }
}

/// The same, or along those of its strands that match the filters.
pub fn matching_lines(map: &Map, index: u32, batch: u32) -> Vec<Line> {
    let strands = map.strands(&map.links[index as usize]);
    if strands.is_empty() {
        return vec![line(map, index, batch)];
    }
    let mut edges = Vec::from_iter(query::all_edges_of(map, index, None).map(|edge| edge as u32));
    edges.sort_unstable();
    let lines = strands.iter().map(|strand| along(map, strand, &edges, line(map, index, batch)));
    lines.filter(|line| any_matches(map, &line.edges)).collect()
}

/// A link's line, for one of its strands. The `edges` are all of the link's.
fn along(map: &Map, strand: &Strand, edges: &[u32], line: Line) -> Line {
    let (edges, points) = (strand.among(edges), strand.points.iter().copied().map(Point::from).collect());
    let matching =
        edges.iter().map(|&edge| edge as usize).filter(|&edge| query::choice(map).edge_matches(edge));
    let weight = Some(matching.map(|edge| query::sorted_edges(map).weight(edge)).sum());
    Line { points, weight, edges: edges.into(), ..line }
}

pub fn any_matches(map: &Map, edges: &[u32]) -> bool {
    edges.iter().any(|&edge| query::choice(map).edge_matches(edge as usize))
}

pub fn heads(map: &Map, link: u32) -> [Head; 2] {
    let ways = query::ways_from(map, link, map.links[link as usize].source);
    let [forth, back] = ways.map(|way| map.network.directed && way.exists());
    [back, forth].map(Head::from)
}

/// At each end, the first that one of these edges has, of those that show.
fn own_heads(map: &Map, link: &Link, edges: &[u32]) -> [Head; 2] {
    let (mut heads, has_matches) = ([Head::NONE; 2], any_matches(map, edges));
    let shown = edges.iter().filter(|&&edge| !has_matches || any_matches(map, &[edge]));
    for edge in shown
        .map(|&edge| &map.network.edges[edge as usize])
        .filter(|edge| !edge.attributes.has_style("invis"))
    {
        let mut own = map.network.heads(edge);
        own.rotate_left((map.end_at(link, edge.source) != link.source).into());
        heads = [0, 1].map(|end| if heads[end] == Head::NONE { own[end] } else { heads[end] });
    }
    heads
}
