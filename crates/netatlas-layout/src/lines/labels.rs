//! Finds each edge's labels a spot along it where they meet no other label, and as few lines as may be.

use netatlas_model::{
    Link, Map,
    geometry::{Buckets, Lattice, Point, Rect, Segment},
    map::MapText,
    message::{Topic, counted},
    network::{Along, EdgeLabels},
    sort::Sort,
    text,
};

/// The font's size as a share of that of the edge's ends, and the shares of that to try in turn.
const FONT_SHARE: f64 = 0.86;
const SHRINKS: [f64; 3] = [1.0, 0.85, 0.7];
/// In pixels.
const FONT_SIZES: (f64, f64) = (8.0, 12.0);
const AIR: f64 = 1.0;
/// In pixels: between the spots that are tried, and the room at each end for an arrowhead.
const STEP: f64 = 4.0;
const HEAD: f64 = 9.0;
const MOST_STEPS: f64 = 40.0;
/// In shares of the edge's length from the best spot: what a foreign line under the label costs, one that comes
/// nearer to it than its own, and covering its own.
const STRUCK: f64 = 1.0;
const NEAR: f64 = 0.3;
const INLINE: f64 = 0.25;

/// A label that waits for a spot.
struct Wish {
    link: usize,
    text: String,
    /// How far along the line it belongs, from 0 to 1.
    share: f64,
}

/// What is on the map already.
struct Ground {
    frame: Rect,
    boxes: Vec<Rect>,
    box_index: Buckets,
    /// Each with its link.
    pieces: Vec<(Segment, usize)>,
    piece_index: Buckets,
}

/// About how much room all of them take, in square pixels.
pub fn label_area(map: &Map) -> f64 {
    wishes(map).iter().map(|wish| text::set(&wish.text, FONT_SIZES.1, 0.0).size.element_product()).sum()
}

pub fn place(map: &mut Map) {
    let mut wishes = wishes(map);
    map.report.renew(Topic::EdgeLabels, None);
    if wishes.is_empty() {
        return;
    }
    let mut ground = Ground::of(map);
    // Those of short edges have the least choice.
    let length = |wish: &Wish| map.links[wish.link].road.map_or(0.0, |road| road.length);
    wishes.stable_sort_by(|a, b| length(a).total_cmp(&length(b)));
    let mut left_out = 0;
    for wish in wishes {
        let link = &map.links[wish.link];
        let ends = [link.source, link.target].map(|end| &map.places[end as usize]);
        let font_size = (FONT_SHARE * ends[0].font_size.max(ends[1].font_size)).min(FONT_SIZES.1);
        let stations = stations(map, link);
        let found = SHRINKS.iter().find_map(|shrink| {
            let set = text::set(&wish.text, (shrink * font_size).round().max(FONT_SIZES.0), 0.0);
            ground.best_spot(&wish, &stations, set.size / 2.0).map(|spot| MapText::new(set, spot))
        });
        let Some(label) = found else {
            left_out += 1;
            continue;
        };
        ground.add(label.bounds());
        map.courses.entry(map.link_key(link)).or_default().labels.push(label);
    }
    let note = counted(left_out, "edge label", "left out for lack of room: the edge's details have it");
    map.report.renew(Topic::EdgeLabels, note);
}

/// A link's edges share its line. Where they run both ways, the labels of each way stand nearer to its own head.
fn wishes(map: &Map) -> Vec<Wish> {
    let Ok(labels) = EdgeLabels::of(&map.network, &map.options.roles) else { return Vec::new() };
    let mut wishes = Vec::new();
    for (index, (link, edges)) in map.links.iter().zip(map.edges_by_link()).enumerate() {
        let edges = edges.iter().map(|&edge| &map.network.edges[edge as usize]);
        let is_two_way = map.network.directed && link.each_way.iter().all(|&weight| weight > 0.0);
        let mut texts = Vec::new();
        for edge in edges.filter(|edge| link.road.is_some() && !edge.attributes.has_style("invis")) {
            let is_reversed = edge.source != map.places[link.source as usize].node;
            for (along, text) in labels.texts(edge) {
                let tenths = match along {
                    Along::Tail => 0,
                    Along::Middle if is_two_way && !edge.attributes.is_true("undirected") => 7,
                    Along::Middle => 5,
                    Along::Head => 10,
                };
                let text = (if is_reversed { 10 - tenths } else { tenths }, text);
                texts.extend((!texts.contains(&text)).then_some(text));
            }
        }
        texts.stable_sort_by_key(|text| text.0);
        wishes.extend(texts.chunk_by(|a, b| a.0 == b.0).map(|texts| Wish {
            link: index,
            text: Vec::from_iter(texts.iter().map(|text| &*text.1)).join(", "),
            share: f64::from(texts[0].0) / 10.0,
        }));
    }
    wishes
}

/// Evenly spaced points on the part of a line that shows, each with the direction there.
fn stations(map: &Map, link: &Link) -> Vec<(Point, Point)> {
    let pieces = Vec::from_iter(pieces(map, link));
    let step = (pieces.iter().map(|piece| piece.length()).sum::<f64>() / MOST_STEPS).max(STEP);
    let (mut stations, mut ahead) = (Vec::new(), step / 2.0);
    for piece in pieces {
        while ahead < piece.length() {
            stations.push((piece.at(ahead / piece.length()), (piece.to - piece.from).normalize()));
            ahead += step;
        }
        ahead -= piece.length();
    }
    let ends = [link.source, link.target].map(|end| map.places[end as usize].label_box());
    let clearance = |station: &(Point, Point)| ends[0].distance(station.0).min(ends[1].distance(station.0));
    let least = (stations.iter().map(clearance).fold(0.0, f64::max) / 2.0).min(HEAD);
    stations.retain(|station| clearance(station) >= least);
    stations
}

fn pieces(map: &Map, link: &Link) -> impl Iterator<Item = Segment> {
    let line = map.line(link);
    (1..line.len()).map(move |end| Segment::new(line[end - 1].into(), line[end].into()))
}

impl Ground {
    fn of(map: &Map) -> Self {
        let lattice = Lattice::bounded(map.bounds(), 1.0, 2 * map.places.len() + map.links.len());
        let roads = map.links.iter().enumerate().filter(|(_, link)| link.road.is_some());
        let pieces = Vec::from_iter(
            roads.flat_map(|(index, link)| pieces(map, link).map(move |piece| (piece, index))),
        );
        let mut piece_index = Buckets::new(lattice);
        (0..).zip(&pieces).for_each(|(id, piece)| piece_index.add_segment(id, piece.0, 0.0));
        let mut ground = Self {
            frame: map.bounds(),
            boxes: Vec::new(),
            box_index: Buckets::new(lattice),
            pieces,
            piece_index,
        };
        super::boxes(map).into_iter().for_each(|rect| ground.add(rect));
        ground
    }

    fn add(&mut self, rect: Rect) {
        self.box_index.add_rect(self.boxes.len() as u32, rect);
        self.boxes.push(rect);
    }

    /// On either side of the line, or on it.
    fn best_spot(&self, wish: &Wish, stations: &[(Point, Point)], half: Point) -> Option<Point> {
        let mut spots = Vec::new();
        for (index, &(point, along)) in stations.iter().enumerate() {
            let miss = ((index as f64 + 0.5) / stations.len() as f64 - wish.share).abs();
            let aside = along.perp() * along.perp().abs().dot(half);
            spots.extend([(miss, point - aside), (miss, point + aside), (miss + INLINE, point)]);
        }
        spots.stable_sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut best, mut met) = ((f64::INFINITY, None), Vec::new());
        for (cost, spot) in spots {
            if cost >= best.0 || !self.is_free(Rect::centred(spot, half + AIR)) {
                continue;
            }
            met.clear();
            self.piece_index.near_rect(Rect::centred(spot, half + STEP), |piece| {
                let (piece, link) = self.pieces[piece as usize];
                if link != wish.link && piece.strikes(spot, half + STEP) {
                    met.push((link, !piece.strikes(spot, half - AIR)));
                }
            });
            met.sort_unstable();
            met.dedup_by_key(|met| met.0);
            let cost =
                cost + met.iter().map(|&(_, is_clear)| if is_clear { NEAR } else { STRUCK }).sum::<f64>();
            if cost < best.0 {
                best = (cost, Some(spot));
            }
        }
        best.1
    }

    fn is_free(&self, rect: Rect) -> bool {
        let mut is_free = Rect::union([rect, self.frame]) == self.frame;
        self.box_index.near_rect(rect, |other| is_free &= !rect.meets(self.boxes[other as usize]));
        is_free
    }
}
