//! The clusters of a figure: a hull around each, which overlaps no other, and a spot for its name.

use i_overlay::{
    core::{fill_rule::FillRule, overlay_rule::OverlayRule},
    float::single::SingleFloatOverlay,
};
use netatlas_model::{
    Map, Ring,
    geometry::{
        Buckets, Lattice, Point, Rect, Segment, convex_hull, cut_corners, ring_contains, signed_area, snap,
    },
    map::MapText,
    sort::Sort,
    text,
};

use super::closed;
use crate::{lines, routing::Obstacles};

/// In pixels: from the labels to their hull, and from there to any other hull.
pub const MARGIN: f64 = 10.0;
pub const GAP: f64 = 3.0;
/// Those of a name, from the best on.
const FONT_SIZES: [f64; 3] = [12.0, 10.0, 8.0];
/// In pixels: the room around a name, and the least distance between the spots that it tries.
const AIR: f64 = 4.0;
const STEP: f64 = 6.0;
const MOST_SPOTS: usize = 900;
/// In pixels of distance from its hull: what a spot costs for each edge that would have to go round it, for
/// lying within its own, and for each pixel further down.
const EDGE: f64 = 7.0;
const INSIDE: f64 = 12.0;
const LOWER: f64 = 0.04;

pub fn draw(map: &mut Map) {
    let frame = map.bounds();
    if !map.has_regions() {
        map.regions[0].polygons = vec![vec![closed(&frame.corners())]];
        return;
    }
    // For each region, indexes into the map's boxes.
    let mut members = vec![Vec::new(); map.regions.len()];
    // A copy may be far from its cluster, so it counts only where nothing else does.
    for are_copies in [false, true] {
        for (index, place) in
            map.places.iter().enumerate().filter(|(_, place)| place.copy_id.is_some() == are_copies)
        {
            let own = &mut members[place.region as usize];
            own.extend((!are_copies || own.is_empty()).then_some(index));
        }
    }
    name(map, &members);
    let named = members.iter_mut().zip(&map.regions).filter(|(_, region)| region.nameplate.is_some());
    named.zip(map.places.len()..).for_each(|((own, _), index)| own.push(index));

    let boxes = lines::boxes(map);
    let obstacles = Obstacles::new(boxes.clone(), frame);
    let around = |own: &[usize], margin| hull(own.iter().map(|&index| boxes[index]), margin, frame);
    map.regions.iter_mut().for_each(|region| region.polygons.clear());
    let inhabited = members.iter().enumerate().filter(|(_, own)| !own.is_empty());
    let mut smallest = Vec::from_iter(inhabited.map(|(region, own)| (region, around(own, MARGIN))));
    smallest.stable_sort_by_key(|(_, hull)| signed_area(hull).abs().to_bits());
    // Where positions mix two clusters, the smaller hull stays whole, and a label within a foreign one is an exclave.
    let mut taken: Vec<Vec<Point>> = Vec::new();
    for (region, hull) in smallest {
        let own = &members[region];
        let plot = |index: usize, air| obstacles.with_margin(index).grown(air).corners().to_vec();
        let foreign = (0..boxes.len()).filter(|&index| {
            map.places.get(index).map_or(!own.contains(&index), |place| place.region as usize != region)
        });
        let bounds = Rect::around(hull.iter().copied());
        let near =
            foreign.filter(|&index| boxes[index].grown(MARGIN).meets(bounds)).map(|index| plot(index, 1.0));
        let hulls = taken.iter().filter(|other| Rect::around(other.iter().copied()).meets(bounds)).cloned();
        let cuts: Vec<Ring> =
            near.chain(hulls).filter(|cut| overlap(cut, &hull)).map(|cut| open(&cut)).collect();
        map.regions[region].polygons = if cuts.is_empty() {
            vec![vec![closed(&hull)]]
        } else {
            let plots: Vec<Ring> = own.iter().map(|&index| open(&plot(index, 0.0))).collect();
            let rest = open(&hull).overlay(&cuts, OverlayRule::Difference, FillRule::NonZero);
            let pieces = rest.overlay(&plots, OverlayRule::Union, FillRule::NonZero);
            let points = |ring: &Ring| Vec::from_iter(ring.iter().map(|&point| snap(point.into())));
            let pieces = pieces.iter().map(|rings| Vec::from_iter(rings.iter().map(points)));
            let is_inhabited = |rings: &Vec<Vec<Point>>| {
                own.iter().any(|&index| ring_contains(&rings[0], boxes[index].centre()))
            };
            pieces.filter(is_inhabited).map(|rings| rings.iter().map(|ring| closed(ring)).collect()).collect()
        };
        taken.push(around(own, MARGIN + GAP));
    }
}

/// Gives each region's name the best free spot in or beside its hull, if there is any.
fn name(map: &mut Map, members: &[Vec<usize>]) {
    let frame = map.bounds();
    map.regions.iter_mut().for_each(|region| region.nameplate = None);
    let mut boxes = lines::boxes(map);
    let lattice = Lattice::bounded(frame, 1.0, 2 * boxes.len());
    let (mut box_index, mut edge_index) = (Buckets::new(lattice), Buckets::new(lattice));
    (0..).zip(&boxes).for_each(|(id, &rect)| box_index.add_rect(id, rect));
    let edge =
        |ends: [u32; 2]| Segment::new(boxes[ends[0] as usize].centre(), boxes[ends[1] as usize].centre());
    let edges: Vec<Segment> = map.road_ends().into_iter().map(edge).collect();
    (0..).zip(&edges).for_each(|(id, &edge)| edge_index.add_segment(id, edge, 0.0));
    let bare = |own: &[usize], boxes: &[Rect]| {
        convex_hull(own.iter().flat_map(|&index| boxes[index].corners()).collect())
    };
    let mut hulls: Vec<Vec<Point>> = members.iter().map(|own| bare(own, &boxes)).collect();

    for (index, region) in map.regions.iter_mut().enumerate().filter(|(index, _)| !members[*index].is_empty())
    {
        let own = &hulls[index];
        let bounds = Rect::around(own.iter().copied());
        region.nameplate = FONT_SIZES.iter().find_map(|&font_size| {
            let set = text::set_banner(&region.label, font_size);
            let half = set.size / 2.0;
            let reach = Rect::centred(bounds.centre(), bounds.size() / 2.0 + half + 2.0 * MARGIN);
            let is_near = |other: &&Vec<Point>| {
                !std::ptr::eq(*other, own)
                    && Rect::around(other.iter().copied()).meets(reach.grown(half.x + 3.0 * MARGIN))
            };
            let others = Vec::from_iter(hulls.iter().filter(is_near));
            let cost = |spot: Point| {
                let (rect, mut met) = (Rect::centred(spot, half + AIR), Vec::new());
                let mut is_free = Rect::union([rect, frame]) == frame;
                box_index.near_rect(rect, |other| is_free &= !rect.meets(boxes[other as usize]));
                is_free.then_some(())?;
                edge_index.near_rect(rect, |edge| {
                    met.extend(edges[edge as usize].strikes(spot, half).then_some(edge))
                });
                met.sort_unstable();
                met.dedup();
                let away = if ring_contains(own, spot) { INSIDE } else { distance(own, spot) };
                Some((away + EDGE * met.len() as f64 + LOWER * (spot.y - bounds.min.y), spot))
            };
            let spots = Lattice::bounded(reach, STEP, MOST_SPOTS);
            let mut spots = Vec::from_iter((0..spots.len()).filter_map(|cell| cost(spots.centre(cell))));
            spots.stable_sort_by(|a, b| a.0.total_cmp(&b.0));
            let keeps_clear = |&&(_, spot): &&(f64, Point)| {
                let corners = Rect::centred(spot, half + 2.0 * MARGIN + GAP).corners();
                let grown = convex_hull(own.iter().copied().chain(corners).collect());
                others.iter().all(|other| !overlap(other, &grown))
            };
            let best = spots.iter().take(MOST_SPOTS / 4).find(keeps_clear).or(spots.first());
            best.map(|&(_, spot)| MapText::new(set, spot))
        });
        if let Some(rect) = region.nameplate.as_ref().map(MapText::bounds) {
            box_index.add_rect(boxes.len() as u32, rect);
            boxes.push(rect);
            hulls[index] = convex_hull(own.iter().copied().chain(rect.corners()).collect());
        }
    }
}

/// Convex, with corners that are cut no deeper than the margin.
fn hull(boxes: impl Iterator<Item = Rect>, margin: f64, frame: Rect) -> Vec<Point> {
    let corners = boxes.flat_map(|rect| rect.grown(margin).corners());
    let hull = convex_hull(corners.map(|corner| corner.clamp(frame.min, frame.max)).collect());
    let near = |from: Point, to: Point| from + ((to - from) / 3.0).clamp_length_max(2.0 * MARGIN);
    let guarded: Vec<Point> =
        sides(&hull).flat_map(|Segment { from, to }| [from, near(from, to), near(to, from)]).collect();
    cut_corners(&cut_corners(&guarded)).into_iter().map(snap).collect()
}

/// Of two convex rings with positive areas: unless a side of one has all of the other beyond it.
fn overlap(a: &[Point], b: &[Point]) -> bool {
    let parts = |ring: &[Point], other: &[Point]| {
        sides(ring)
            .any(|side| other.iter().all(|point| (side.to - side.from).perp_dot(point - side.from) < 0.0))
    };
    !parts(b, a) && !parts(a, b)
}

fn distance(ring: &[Point], point: Point) -> f64 {
    sides(ring).map(|side| side.distance_squared(point)).fold(f64::INFINITY, f64::min).sqrt()
}

fn sides(ring: &[Point]) -> impl Iterator<Item = Segment> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| Segment::new(from, to))
}

fn open(ring: &[Point]) -> Ring {
    ring.iter().map(Point::to_array).collect()
}
