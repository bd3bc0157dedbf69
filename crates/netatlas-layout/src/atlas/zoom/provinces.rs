//! When each tier of provinces takes over, and where their names stand.
//!
//! A name keeps clear of the labels that came well before its turn, and of other names. The other labels wait until they
//! are clear of it.

use netatlas_model::{
    Banner, Map, Place, Region,
    geometry::{Buckets, Lattice, Point, Rect, ring_contains, signed_area},
    map::{
        MapText, Town,
        signs::{Sign, round_up},
    },
    parallel::prelude::*,
    text::{self, SetLabel},
};

use super::spots::{rough_outline, spots};

const FONT_SIZE: f64 = 13.0;
/// A tier takes over once its provinces are about so many pixels across, and at least so much closer than the one above.
const USUAL_SIDE: f64 = 160.0;
/// The first step is the longer, so that the first view on a large screen still names the countries.
const LEAST_STEPS: [f64; 2] = [1.85, 1.7];
/// Labels are never held back that show until this much closer than where the tier above took over, nor are the important
/// towns. Those that show until this much closer than the tier's own start would rather not be.
const PROTECTED: f64 = 1.25;
const VALUED: f64 = 1.5;
const COST_OF_HOLDING_BACK: f64 = 0.12;
/// The smallest provinces' names are gone at scale 1, where every label must show. If that leaves them too little time,
/// they stay to the closest zoom, in what room there is between the labels.
const LATEST_START_TO_PASS: f64 = 0.5;
const CLOSEST: f64 = 8.0;

/// Places must have their scales, and countries their banners.
pub fn reveal(map: &mut Map) {
    let starts = tier_starts(map);
    let mut has_parts = vec![false; map.area_count() as usize];
    map.provinces.iter().for_each(|province| has_parts[province.parent as usize] = true);
    map.provinces.iter_mut().for_each(|province| province.area.banner = None);
    for (tier, &start) in (1..).zip(&starts) {
        let last = if start < LATEST_START_TO_PASS { 1.0 } else { CLOSEST };
        let handover = starts.get(usize::from(tier)).map_or(last, |next| next.min(last));
        let above = if tier == 1 { map.overview_scale() } else { starts[usize::from(tier) - 2] };
        let mut signs = Signs::new(map, start, if last > 1.0 { 1.0 } else { PROTECTED * above });
        let of_tier = map.provinces.par_iter().enumerate().filter(|(_, province)| province.tier == tier);
        let of_tier = of_tier.filter(|(_, province)| !province.area.label.is_empty());
        let rooms: Vec<_> = of_tier.map(|(index, province)| (index, Room::of(&province.area))).collect();
        for (index, room) in rooms {
            let until = if has_parts[map.regions.len() + index] { handover } else { last };
            let province = &mut map.provinces[index];
            (province.reveal, province.area.banner) = (start, signs.place(room, until));
        }
        map.places.par_iter_mut().filter(|place| place.reveal < 1.0).for_each(|place| {
            let sign = Sign::of(place);
            place.reveal = round_up(signs.after_banners(sign, place.reveal)).min(1.0);
        });
    }
}

/// For each country that has provinces, the scale at which their names take over from its own.
pub fn handovers(map: &Map) -> Vec<Option<f64>> {
    let (start, mut handovers) = (tier_starts(map).first().copied(), vec![None; map.regions.len()]);
    let named = map.provinces.iter().filter(|province| province.tier == 1 && !province.area.label.is_empty());
    named.for_each(|province| handovers[province.parent as usize] = start);
    handovers
}

fn tier_starts(map: &Map) -> Vec<f64> {
    let mut starts = vec![map.overview_scale()];
    for tier in map.provinces.chunk_by(|a, b| a.tier == b.tier) {
        let mut areas: Vec<f64> = tier.iter().map(|province| signed_area(&province.area.outline())).collect();
        let middle = areas.len() / 2;
        let side = areas.select_nth_unstable_by(middle, f64::total_cmp).1.max(1.0).sqrt();
        let (above, step) = (starts[starts.len() - 1], LEAST_STEPS[usize::from(starts.len() > 1)]);
        starts.push(round_up((USUAL_SIDE / side).clamp(step * above, 3.0 * above).min(above.max(0.9) * 1.3)));
    }
    starts.split_off(1)
}

/// A province's name, and where it could stand if nothing else were on the map.
struct Room {
    set: SetLabel,
    ring: Vec<Point>,
    spots: Vec<(Point, f64)>,
}

impl Room {
    fn of(province: &Region) -> Self {
        let ring = rough_outline(province);
        Self { set: text::set_banner(&province.label, FONT_SIZE), spots: spots(&ring), ring }
    }
}

/// What the names of one tier must keep clear of.
struct Signs {
    start: f64,
    /// Each with its reveal, and whether it is protected.
    labels: Vec<(Sign, f64, bool)>,
    near_labels: Buckets,
    banners: Vec<Banner>,
    near_banners: Buckets,
}

impl Signs {
    /// No label is held back that shows from the scale `protected` or before.
    fn new(map: &Map, start: f64, protected: f64) -> Self {
        let lattice = Lattice::bounded(map.bounds(), USUAL_SIDE / 2.0 / start, map.places.len());
        let is_protected = |place: &Place| {
            place.reveal <= protected
                || place.placement.as_ref().is_some_and(|town| town.grade < Town::GRADES)
        };
        let shown = map.places.iter().filter(|place| place.reveal <= protected.max(VALUED * start));
        let mut labels: Vec<_> =
            shown.map(|place| (Sign::of(place), place.reveal, is_protected(place))).collect();
        let towns = map.places.iter().filter(|place| protected >= 1.0 && place.placement.is_some());
        labels.extend(towns.map(|place| (Sign::centred_on(place), 1.0, true)));
        let mut near_labels = Buckets::new(lattice);
        for (index, (sign, reveal, _)) in (0..).zip(&labels) {
            near_labels.add_rect(index, sign.footprint(reveal.max(start)));
        }
        let mut signs =
            Self { start, labels, near_labels, banners: Vec::new(), near_banners: Buckets::new(lattice) };
        let earlier = (0..map.area_count()).filter_map(|area| map.area(area).banner.clone());
        earlier.filter(|banner| banner.until > start).for_each(|banner| signs.add(banner));
        signs
    }

    fn add(&mut self, banner: Banner) {
        let footprint = Sign::new(banner.position(), banner.size()).footprint(banner.reveal.max(self.start));
        self.near_banners.add_rect(self.banners.len() as u32, footprint);
        self.banners.push(banner);
    }

    /// The least scale, from `scale` on, above which a sign meets no name.
    fn after_banners(&self, sign: Sign, scale: f64) -> f64 {
        let mut clear = scale;
        self.near_banners.near_rect(sign.footprint(scale.max(self.start)), |banner| {
            clear = clear.max(sign.yield_to(&self.banners[banner as usize], scale));
        });
        clear
    }

    fn place(&mut self, Room { set, ring, spots }: Room, until: f64) -> Option<Banner> {
        // A name much wider than its province would seem to name the neighbours.
        let earliest = self.start.max(0.6 * set.size.x / signed_area(&ring).sqrt());
        let rate = |(centre, depth): (Point, f64)| {
            let sign = Sign::new(centre, set.size);
            let (mut reveal, mut held_back) = (self.after_banners(sign, earliest), 0.0);
            self.near_labels.near_rect(sign.footprint(earliest), |label| {
                let (label, shows, is_protected) = &self.labels[label as usize];
                let parting = sign.parting(label);
                if parting > shows.max(earliest) && *is_protected {
                    reveal = reveal.max(parting);
                } else if parting > shows.max(earliest) {
                    held_back += 1.0;
                }
            });
            let corners = Rect::centred(centre, set.size / reveal / 2.0).corners();
            let abroad = corners.into_iter().filter(|&corner| !ring_contains(&ring, corner)).count() as f64;
            (
                depth - 0.3 * abroad - COST_OF_HOLDING_BACK * held_back - 2.0 * reveal / self.start,
                centre,
                round_up(reveal),
            )
        };
        let best = spots.into_iter().map(rate).max_by(|a, b| a.0.total_cmp(&b.0));
        let (_, centre, reveal) = best.filter(|&(.., reveal)| reveal < (0.8 * until).min(3.0))?;
        let banner = Banner { until, ..MapText::new(set, centre).banner(reveal) };
        self.add(banner.clone());
        Some(banner)
    }
}
