//! Sets each country's name within its own land, as large as that has room for beside the leading towns.
//!
//! A name is a box on the map. It grows with the map up to its full size, and so it never strays from its land.

use netatlas_model::{
    Banner, Map, Region,
    geometry::{Lattice, Point, Rect, snap},
    map::signs::{Sign, round_up},
    parallel::prelude::*,
    sort::Sort,
    text::{self, SetLabel},
};

use super::{
    cover::Cover,
    leaders::{Claim, SCREEN_OF_CAPITALS},
    provinces,
};

/// Names are gone once the map is this much closer than the overview, unless provinces take over from them.
const LIFETIME: f64 = 3.6;
/// From an overview of this scale on, names stay beyond scale 1.
const LARGEST_TO_PASS: f64 = 0.5;
const MOST_BANNERS: usize = 120;
/// In pixels, in the overview. A name that is smaller there than the least full size goes on growing up to that.
const FONT_SIZES: [f64; 12] = [24.0, 21.0, 19.0, 17.0, 15.5, 14.0, 12.5, 11.0, 9.5, 8.0, 6.5, 5.0];
const LEAST_FULL_SIZE: f64 = 11.0;
/// A small country's name is no larger than this share of its width, or than the largest labels need it to be.
const SIZE_BY_WIDTH: f64 = 0.11;
const ABOVE_ALL_LABELS: f64 = 15.5;
/// A country that is so many pixels wide in the overview has a name of at least this size there, at any cost.
const WIDE: (f64, f64) = (85.0, 9.5);
/// A name shows once it is so large.
const LEGIBLE: f64 = 7.5;
/// In font sizes: the longest lines that are tried.
const LINE_LENGTHS: [f64; 3] = [20.0, 11.0, 6.0];
/// In pixels, in the overview: the cells in which land is measured, and the least way between two spots.
const CELL: f64 = 3.0;
const MOST_SPOTS: usize = 600;
/// A name is at home with this share of its box on its own land.
const AT_HOME: f64 = 0.94;

/// What a name would rather not do, against 1 for each time that its size falls by a factor of e. The costs of straying
/// are for all of a box of the least full size.
const COST_OF_A_LINE: f64 = 0.07;
/// For each pixel that it lacks of the least full size.
const COST_OF_WAITING: f64 = 0.35;
const COST_OF_THE_RIM: f64 = 0.55;
const COST_OF_LEAVING_HOME: f64 = 2.0;
const COST_OF_BEING_AWAY: f64 = 8.0;
const COST_OF_THE_SEA: f64 = 2.5;
const COST_OF_OTHER_LAND: f64 = 6.0;
/// Of hiding the worthiest town, and of making its label move.
const COST_OF_A_TOWN: f64 = 3.0;
const COST_OF_A_LABEL: f64 = 0.8;

/// What all names go by.
struct Setting<'a> {
    map: &'a Map,
    overview: f64,
    land: Cover,
    claims: &'a [Claim],
}

/// One for each region.
pub fn banners(map: &Map, claims: &[Claim]) -> Vec<Option<Banner>> {
    let overview = map.overview_scale();
    let land = Cover::new(Lattice::new(map.bounds(), CELL / overview), &map.regions);
    let setting = Setting { map, overview, land, claims };
    let handovers = provinces::handovers(map);
    let until = |region: usize| {
        let until = handovers[region].unwrap_or(LIFETIME * overview);
        if overview < LARGEST_TO_PASS { until.min(1.0) } else { until }
    };

    let is_named = |(_, region): &(usize, &Region)| !region.label.is_empty() && !region.polygons.is_empty();
    let mut largest = Vec::from_iter(map.regions.iter().enumerate().filter(is_named));
    largest.stable_sort_by_key(|(_, region)| std::cmp::Reverse(region.bounds().area() as u64));
    largest.truncate(MOST_BANNERS);
    // Few names meet, so each is first set as if it were alone.
    let alone: Vec<_> =
        largest.par_iter().map(|&(index, region)| setting.best(region, until(index), &[])).collect();
    let (mut banners, mut taken) = (vec![None; map.regions.len()], Vec::<Rect>::new());
    for ((index, region), alone) in largest.into_iter().zip(alone) {
        let is_in_the_way =
            alone.as_ref().is_some_and(|name| taken.iter().any(|other| other.meets(footprint(name))));
        banners[index] = if is_in_the_way { setting.best(region, until(index), &taken) } else { alone };
        taken.extend(banners[index].as_ref().map(footprint));
    }
    banners
}

/// The most of the map that it ever covers.
fn footprint(name: &Banner) -> Rect {
    Sign::new(name.position(), name.size()).footprint(name.full_from)
}

impl Setting<'_> {
    /// It meets none of the footprints that are `taken`.
    fn best(&self, region: &Region, until: f64, taken: &[Rect]) -> Option<Banner> {
        let (bounds, cell) = (region.bounds(), CELL / self.overview);
        let home = Cover::new(Lattice::new(bounds, cell), [region]);
        let side = (home.share(bounds) * bounds.area()).sqrt();
        let spots = self.spots(bounds, side, &home);
        let near = bounds.grown(150.0 / self.overview);
        let claims =
            Vec::from_iter(self.claims.iter().filter(|claim| near.distance(claim.label.anchor) == 0.0));
        // Every label shows at scale 1, so a name that outlives it must keep clear of all of them.
        let labels =
            self.map.places.iter().take_while(|_| until > 1.0).filter(|place| near.meets(place.label_box()));
        let labels = Vec::from_iter(labels.map(|place| Sign::without_air(place.position(), place.size())));

        let (mut best, mut least) = (None, f64::INFINITY);
        for (mut name, own_cost) in self.forms(region, side, until) {
            let half = name.size() / name.full_from / 2.0;
            for &(spot, rim) in &spots {
                let (mut cost, rect) = (own_cost + COST_OF_THE_RIM * rim, Rect::centred(spot, half));
                if cost >= least {
                    break;
                }
                let (own, any) = (home.share(rect), self.land.share(rect));
                let straying = COST_OF_THE_SEA * (1.0 - any) + COST_OF_OTHER_LAND * (any - own).max(0.0);
                cost += straying * name.font_size / LEAST_FULL_SIZE;
                if own < AT_HOME && region.islets.is_empty() {
                    cost += COST_OF_LEAVING_HOME + COST_OF_BEING_AWAY * (AT_HOME - own);
                }
                // A picture would cut it off.
                if cost >= least || Rect::union([rect, self.map.bounds()]) != self.map.bounds() {
                    continue;
                }
                (name.x, name.y) = (spot.x, spot.y);
                cost += claims.iter().map(|claim| cost_of_crowding(claim, &name, self.overview)).sum::<f64>();
                let is_free = || {
                    labels.iter().all(|label| label.yield_to(&name, 1.0) == 1.0)
                        && taken.iter().all(|other| !other.meets(footprint(&name)))
                };
                if cost < least && is_free() {
                    (best, least) = (Some(name.clone()), cost);
                }
            }
        }
        best
    }

    /// The name in each size and each way of breaking it that would show for long enough, with its cost.
    fn forms(&self, region: &Region, side: f64, until: f64) -> Vec<(Banner, f64)> {
        let mut texts = Vec::from(LINE_LENGTHS.map(|longest| text::name_in_lines(&region.label, longest)));
        texts.dedup();
        let form = |size: f64, lines: &String| {
            let SetLabel { text, font_size, size: Point { x: width, y: height } } =
                text::set_spaced(lines.clone(), size.max(LEAST_FULL_SIZE));
            let [full_from, reveal] =
                [font_size, LEGIBLE].map(|wanted| round_up(self.overview * wanted / size));
            let cost = libm::log(FONT_SIZES[0] / size)
                + COST_OF_A_LINE * text.lines().count() as f64
                + COST_OF_WAITING * (LEAST_FULL_SIZE - size).max(0.0);
            (Banner { text, x: 0.0, y: 0.0, width, height, font_size, reveal, until, full_from }, cost)
        };
        // An archipelago is no more than what was left over.
        let largest = if region.islets.is_empty() {
            ABOVE_ALL_LABELS.max(SIZE_BY_WIDTH * side * self.overview)
        } else {
            LEAST_FULL_SIZE
        };
        let least = if side * self.overview >= WIDE.0 && until <= 1.0 { WIDE.1 } else { 0.0 };
        let sizes = FONT_SIZES.iter().filter(|&size| (least..=largest).contains(size));
        let all = sizes.flat_map(|&size| texts.iter().map(move |lines| form(size, lines)));
        all.filter(|(name, _)| name.reveal < 0.7 * until).collect()
    }

    /// Points on the land, from the middle outwards. Each has the share of its surroundings that is not the region's.
    fn spots(&self, bounds: Rect, side: f64, home: &Cover) -> Vec<(Point, f64)> {
        let lattice = Lattice::bounded(bounds, CELL / self.overview, MOST_SPOTS);
        let around = |spot: Point, reach: f64| home.share(Rect::centred(spot, Point::splat(reach)));
        let rim = |spot: Point| 1.0 - (around(spot, 0.3 * side) + around(spot, 0.6 * side)) / 2.0;
        let spots = (0..lattice.len()).map(|cell| snap(lattice.centre(cell)));
        let spots = spots.filter(|&spot| around(spot, CELL / self.overview) > 0.0);
        let mut spots = Vec::from_iter(spots.map(|spot| (spot, rim(spot))));
        spots.stable_sort_by(|a, b| a.1.total_cmp(&b.1));
        spots
    }
}

/// It counts for the smallest screen that has room for the town, and once more for the overview.
fn cost_of_crowding(
    Claim { label, symbol, scale, worth, is_capital }: &Claim,
    name: &Banner,
    overview: f64,
) -> f64 {
    let cost = |scale: f64| {
        let is_hidden = |sign: &Sign| sign.yield_to(name, scale) > scale;
        match () {
            () if !is_hidden(label) => 0.0,
            () if is_hidden(symbol) => COST_OF_A_TOWN,
            () => COST_OF_A_LABEL,
        }
    };
    let afar = cost(*scale);
    // A capital has a seat on a small laptop, and keeps it.
    let usual = scale.max(overview * if *is_capital { SCREEN_OF_CAPITALS } else { 1.0 });
    if afar == 0.0 { 0.0 } else { worth * (worth * worth * afar + cost(usual)) }
}
