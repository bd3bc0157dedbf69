//! Finds each edge's labels a spot along it where they meet no other label, and as few lines as may be.

use netatlas_model::{
    Link, Map,
    geometry::{Buckets, Lattice, Point, Rect, Segment},
    map::{Course, MapText},
    message::{Topic, counted},
    network::{Along, EdgeLabels},
    sort::Sort,
    text::{self, SetLabel},
};
use rustc_hash::FxHashSet;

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

/// A link, and which of its lines.
type LineId = (usize, usize);

/// A label that waits for a spot.
struct Wish {
    line: LineId,
    text: String,
    /// Whether it lists the labels of several edges, which may be any number.
    is_joined: bool,
    /// How far along the line it belongs, from 0 to 1.
    share: f64,
}

/// What is on the map already.
struct Ground {
    frame: Rect,
    boxes: Vec<Rect>,
    box_index: Buckets,
    pieces: Vec<(Segment, LineId)>,
    piece_index: Buckets,
}

/// About how much room all of them take, in square pixels.
pub fn label_area(map: &Map) -> f64 {
    wishes(map).iter().map(|wish| wish.set(FONT_SIZES.1).size.element_product()).sum()
}

pub fn place(map: &mut Map) {
    let mut wishes = wishes(map);
    map.report.renew(Topic::EdgeLabels, None);
    if wishes.is_empty() {
        return;
    }
    let mut ground = Ground::of(map);
    // Those of short edges have the least choice.
    let length = |wish: &Wish| map.links[wish.line.0].road.map_or(0.0, |road| road.length);
    wishes.stable_sort_by(|a, b| length(a).total_cmp(&length(b)));
    let mut left_out = 0;
    for wish in wishes {
        let link = &map.links[wish.line.0];
        let ends = [link.source, link.target].map(|end| &map.places[end as usize]);
        let font_size = (FONT_SHARE * ends[0].font_size.max(ends[1].font_size)).min(FONT_SIZES.1);
        let stations = stations(map, link, wish.line.1);
        let found = SHRINKS.iter().find_map(|shrink| {
            let set = wish.set((shrink * font_size).round().max(FONT_SIZES.0));
            ground.best_spot(&wish, &stations, set.size / 2.0).map(|spot| MapText::new(set, spot))
        });
        let Some(label) = found else {
            left_out += 1;
            continue;
        };
        ground.add(label.bounds());
        let Course { labels, strands, .. } = map.courses.entry(map.link_key(link)).or_default();
        strands.get_mut(wish.line.1).into_iter().for_each(|strand| strand.labels.push(labels.len() as u32));
        labels.push(label);
    }
    let note = counted(left_out, "edge label", "left out for lack of room: the edge's details have it");
    map.report.renew(Topic::EdgeLabels, note);
}

impl Wish {
    fn set(&self, font_size: f64) -> SetLabel {
        (if self.is_joined { text::set } else { text::set_whole })(&self.text, font_size, 0.0)
    }
}

fn wishes(map: &Map) -> Vec<Wish> {
    let Ok(labels) = EdgeLabels::of(&map.network, &map.options.roles) else { return Vec::new() };
    let mut wishes = Vec::new();
    for (index, (link, edges)) in map.links.iter().zip(map.edges_by_link()).enumerate() {
        for (line, ranks) in super::strands::groups(map, &labels, link, &edges).into_iter().enumerate() {
            let (mut texts, mut seen) = (Vec::new(), FxHashSet::default());
            for edge in ranks.iter().map(|&rank| &map.network.edges[edges[rank as usize] as usize]) {
                let is_reversed = map.end_at(link, edge.source) != link.source;
                let halves = |along: Along| if is_reversed { 2 - along as u8 } else { along as u8 };
                let own = labels.texts(edge).map(|(along, text)| (halves(along), text));
                texts.extend(own.filter(|text| seen.insert(text.clone())));
            }
            texts.stable_sort_by_key(|text| text.0);
            wishes.extend(texts.chunk_by(|a, b| a.0 == b.0).map(|texts| Wish {
                line: (index, line),
                text: Vec::from_iter(texts.iter().map(|text| &*text.1)).join(", "),
                is_joined: texts.len() > 1,
                share: f64::from(texts[0].0) / 2.0,
            }));
        }
    }
    wishes
}

/// Evenly spaced points on the part of a line that shows, each with the direction there.
fn stations(map: &Map, link: &Link, line: usize) -> Vec<(Point, Point)> {
    let pieces = Vec::from_iter(pieces(&map.lines(link)[line]));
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

fn pieces(line: &[[f64; 2]]) -> impl Iterator<Item = Segment> {
    line.windows(2).map(|piece| Segment::new(piece[0].into(), piece[1].into()))
}

impl Ground {
    fn of(map: &Map) -> Self {
        let lattice = Lattice::bounded(map.bounds(), 1.0, 2 * map.places.len() + map.links.len());
        let mut pieces = Vec::new();
        for (index, link) in map.links.iter().enumerate() {
            for (line, points) in map.lines(link).iter().enumerate() {
                pieces.extend(self::pieces(points).map(|piece| (piece, (index, line))));
            }
        }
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
            spots.extend([(miss, point - aside), (miss, point + aside), (miss, point)]);
        }
        spots.stable_sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut best, mut met) = ((f64::INFINITY, None), Vec::new());
        for (cost, spot) in spots {
            if cost >= best.0 || !self.is_free(Rect::centred(spot, half + AIR)) {
                continue;
            }
            met.clear();
            self.piece_index.near_rect(Rect::centred(spot, half + STEP), |piece| {
                let (piece, line) = self.pieces[piece as usize];
                if piece.strikes(spot, half + STEP) {
                    met.push((line, !piece.strikes(spot, half - AIR)));
                }
            });
            met.sort_unstable();
            met.dedup_by_key(|met| met.0);
            let price = |&(line, is_clear): &(LineId, bool)| match (line == wish.line, is_clear) {
                (true, true) => 0.0,
                (true, false) => INLINE,
                (false, true) => NEAR,
                (false, false) => STRUCK,
            };
            let cost = cost + met.iter().map(price).sum::<f64>();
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
