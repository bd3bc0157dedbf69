//! How strongly the countries of an atlas are linked, and closer up its provinces: a few bands, as wide as they are strong.
//! They show for the area that is selected or pointed at.

use netatlas_model::{
    Links, Map,
    geometry::{Point, heading, signed_area},
    query::{self, Traffic},
};
use rustc_hash::FxHashMap;

use super::{Batch, Export, Features, Head, Joins, Layer, Line};

/// Widths come in so many steps, up to that of the strongest corridor of a tier.
const WIDTHS: u32 = 20;
/// Each area has a corridor for its strongest traffic, and for up to so many with at least this share of that.
const MOST_OF_A_COUNTRY: usize = 3;
const MOST_OF_A_PROVINCE: usize = 2;
const LEAST_SHARE: f64 = 0.5;
/// Traffic with at least this share of the strongest on the map always gets one, if it is among the first of an area.
const NOTABLE: f64 = 0.25;
const MOST_NOTABLE: usize = 6;
/// In pixels, at the scale where its tier takes over. A longer corridor between provinces would have no end in view.
const LONGEST: f64 = 520.0;
/// A tier's corridors are gone once the map is this much closer.
const LIFETIME: f64 = 2.1;
/// Corridors that leave an area within the angle of this cosine leave it together.
const BUNDLED: f64 = 0.8;
/// In radians.
const BOW: f64 = 0.22;
const POINTS: u32 = 24;
/// Corridors stop short of an area's middle, or they would seem to lead to the place that happens to be there: by this
/// share of the area's width, and at most this share of their length.
const GAP: f64 = 0.13;
const WIDEST_GAP: f64 = 0.25;
/// A smaller map has room to show its links themselves.
const LEAST_PLACES: usize = 60;
/// Provinces are many, so their corridors need this share of the strongest.
const LEAST_OF_A_PROVINCE: f64 = 0.1;

/// Where an area's corridors head for, and how far from there they stop.
struct Anchor {
    centre: Point,
    gap: f64,
}

pub fn layer(map: &Map) -> Layer<'_> {
    let (mut batches, mut lines) = (Vec::new(), Vec::new());
    let starts = [&[map.overview_scale()][..], &map.tier_reveals()].concat();
    let anchors = anchors(map);
    for (tier, &start) in (0..)
        .zip(&starts)
        .filter(|_| map.options.links != Some(Links::None) && map.places.len() >= LEAST_PLACES)
    {
        let is_near = |traffic: &Traffic| {
            let [from, to] = traffic.areas.map(|area| anchors[area as usize].centre);
            tier == 0 || from.distance(to) * start <= LONGEST
        };
        let mut chosen = chosen(map, tier);
        chosen.retain(is_near);
        let (first, strongest) = (batches.len() as u32, chosen.first().map_or(1.0, |traffic| traffic.weight));
        chosen.retain(|traffic| tier == 0 || traffic.weight >= LEAST_OF_A_PROVINCE * strongest);
        let in_period = query::period(map).filter(|period| period.range.is_some());
        let ever = in_period
            .and_then(|period| Some(query::whole_traffic(map, tier).first()?.weight * period.busy_share()));
        let strongest = ever.unwrap_or(strongest);
        // One tier fades out as the next fades in.
        let until = starts.get(usize::from(tier) + 1).copied().unwrap_or(LIFETIME * start);
        let batch =
            Batch { reveal: if tier == 0 { 0.0 } else { start }, until: Some(until), ..Batch::plain() };
        batches.extend(
            (1..=WIDTHS)
                .map(|step| Batch { breadth: Some(f64::from(step) / f64::from(WIDTHS)), ..batch.clone() }),
        );
        let courses = bundled(&chosen, &anchors);
        lines.extend(chosen.iter().zip(courses).map(|(&Traffic { areas, weight }, points)| {
            let step = (weight / strongest * f64::from(WIDTHS)).round().clamp(1.0, WIDTHS.into()) as u32;
            Line {
                batch: first + step - 1,
                ends: areas,
                points,
                arrows: [Head::NONE; 2],
                edges: Box::default(),
                weight: Some(weight),
            }
        }));
    }
    Layer::new("corridors", batches, Features::Lines(lines))
        .exported(Export { geojson: Some("corridor"), tiles: "corridors" })
        .joining(Joins::Areas)
}

/// The strongest first. Each is among the first of one of its areas, whose details therefore list its links.
fn chosen(map: &Map, tier: u8) -> Vec<Traffic> {
    let mut all = query::traffic(map, tier);
    let strongest = all.first().map_or(0.0, |traffic| traffic.weight);
    let most = if tier == 0 { MOST_OF_A_COUNTRY } else { MOST_OF_A_PROVINCE };
    // For each area: how much traffic has come up so far, and the weight of the first.
    let mut seen = vec![(0, 0.0); map.area_count() as usize];
    all.retain(|&Traffic { areas, weight }| {
        let is_wanted = areas.map(|area| {
            let (count, first) = &mut seen[area as usize];
            (*count, *first) = (*count + 1, weight.max(*first));
            let is_notable = tier == 0 && *count <= MOST_NOTABLE && weight >= NOTABLE * strongest;
            map.tier_of(area) == tier && (is_notable || (*count <= most && weight >= LEAST_SHARE * *first))
        });
        is_wanted.contains(&true)
    });
    all
}

fn anchors(map: &Map) -> Vec<Anchor> {
    let anchor =
        |(area, centre)| Anchor { centre, gap: GAP * signed_area(&map.area(area).outline()).abs().sqrt() };
    (0..).zip(query::middles(map)).map(anchor).collect()
}

/// Cubic curves. Those that leave an area in much the same direction share their first stretch.
fn bundled(corridors: &[Traffic], anchors: &[Anchor]) -> Vec<Box<[Point]>> {
    let ways = |traffic: &Traffic| {
        let [from, to] = traffic.areas.map(|area| anchors[area as usize].centre);
        let ahead = (to - from).normalize_or_zero();
        // All bow upwards, as routes on a chart do.
        let bow = if ahead.x > 0.0 { -BOW } else { BOW };
        [ahead.rotate(heading(bow)), -ahead.rotate(heading(-bow))]
    };
    let mut leaving = FxHashMap::<u32, Vec<(Point, f64)>>::default();
    for traffic in corridors {
        traffic
            .areas
            .iter()
            .zip(ways(traffic))
            .for_each(|(&area, way)| leaving.entry(area).or_default().push((way, traffic.weight)));
    }
    let course = |traffic: &Traffic| {
        let ([from, to], ways) = (traffic.areas.map(|area| anchors[area as usize].centre), ways(traffic));
        let [out, back] = [0, 1].map(|end| {
            let alike = leaving[&traffic.areas[end]].iter().filter(|(way, _)| way.dot(ways[end]) >= BUNDLED);
            alike.map(|(way, weight)| way * weight).sum::<Point>().normalize_or_zero()
                * from.distance(to)
                * 0.38
        });
        let [early, late] =
            traffic.areas.map(|area| (anchors[area as usize].gap / from.distance(to)).min(WIDEST_GAP));
        let at = |step: u32| {
            let t = early + (1.0 - early - late) * f64::from(step) / f64::from(POINTS);
            let s = 1.0 - t;
            from * s * s * s + (from + out) * 3.0 * s * s * t + (to + back) * 3.0 * s * t * t + to * t * t * t
        };
        (0..=POINTS).map(at).collect()
    };
    corridors.iter().map(course).collect()
}
