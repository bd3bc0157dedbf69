//! The best way to split one place.

use fastrand::Rng;
use netatlas_model::{
    geometry::{Point, Rect, centroid, random_direction, snap},
    random,
    sort::Sort,
};

use super::{drawing::Division, pairs::best_pairs, site::Site, subfaces::subfaces};

/// With more walls and shadows, or more subfaces, spots are sampled.
const MOST_WALLS: usize = 400;
const MOST_SUBFACES: usize = 12_000;
const SAMPLES: usize = 2500;
/// Around the best samples, windows of this share of the drawing's width are then divided in full.
const WINDOW: f64 = 0.03;
const MOST_SUBFACES_IN_A_WINDOW: usize = 600;
const PAIRS: usize = 24;
const NUDGES: usize = 120;

/// Two spots, and for each of the place's edges which of them it takes.
#[derive(Clone)]
struct Plan {
    spots: [Point; 2],
    takes: Vec<usize>,
    cost: f64,
}

/// `None` if there is no room for two copies. With `refines`, they leave the centroids of their subfaces
/// for wherever they look best.
pub fn best_division(site: &Site, refines: bool, rng: &mut Rng) -> Option<Division> {
    let plans = |spots: Vec<Point>| {
        let roomy = spots.into_iter().map(snap).filter(|&spot| site.has_room(spot));
        let mut plans: Vec<Plan> =
            best_pairs(site, roomy, PAIRS).into_iter().map(|spots| Plan::new(site, spots)).collect();
        plans.stable_sort_by(|a, b| a.cost.total_cmp(&b.cost));
        plans
    };
    let (frame, is_small) = (site.drawing.frame, site.walls_and_shadows().nth(MOST_WALLS).is_none());
    let mut plans = match is_small.then(|| spots_in(site, frame, MOST_SUBFACES, rng)).flatten() {
        Some(spots) => plans(spots),
        None => {
            let rough = plans(samples(site, rng));
            let mut spots: Vec<Point> = rough.iter().flat_map(|plan| plan.spots).collect();
            for centre in rough.first()?.spots {
                let window = |share: f64| Rect::centred(centre, frame.size() * share * WINDOW);
                let found = [1.0, 0.3]
                    .into_iter()
                    .find_map(|share| spots_in(site, window(share), MOST_SUBFACES_IN_A_WINDOW, rng));
                spots.extend(found.into_iter().flatten());
            }
            plans(spots)
        }
    };
    plans.truncate(3);
    if refines {
        plans.iter_mut().for_each(|plan| plan.refine(site, rng));
    }
    let Plan { spots, takes, .. } = plans.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))?;
    let before = site.crossings(&vec![site.point(site.place); takes.len()]);
    let after = site.crossings(&takes.iter().map(|&copy| spots[copy]).collect::<Vec<_>>());
    let moved = site.arms.iter().zip(takes).filter(|&(_, copy)| copy == 1).map(|(arm, _)| arm.0).collect();
    Some(Division { place: site.place, spots, moved, gain: before - after })
}

/// A spot in each subface: its centroid, or if a label is in the way there, a point towards a corner.
fn spots_in(site: &Site, window: Rect, most: usize, rng: &mut Rng) -> Option<Vec<Point>> {
    let spot = |subface: Vec<Point>| {
        let middle = centroid(&subface)?;
        let towards = subface.iter().map(|&corner| middle.lerp(corner, 0.8));
        [middle].into_iter().chain(towards).find(|&spot| site.has_room(spot))
    };
    Some(subfaces(window, site.walls_and_shadows(), most, rng)?.into_iter().filter_map(spot).collect())
}

/// Good spots are near a neighbour or between two, and now and then anywhere.
fn samples(site: &Site, rng: &mut Rng) -> Vec<Point> {
    let (frame, least) = (site.drawing.frame, 2.0 * site.half().min_element());
    let sample = |rank: usize| {
        let [one, other] = [(); 2].map(|()| site.point(site.arms[random::index(site.arms.len(), rng)].1));
        let scatter =
            random_direction(rng) * least * libm::pow(frame.size().length() / 4.0 / least, rng.f64());
        match rank % 8 {
            0 => frame.min + frame.size() * Point::new(rng.f64(), rng.f64()),
            1..4 => one + scatter,
            _ => one.lerp(other, rng.f64()) + scatter / 3.0,
        }
    };
    (0..SAMPLES).map(sample).chain([site.point(site.place)]).collect()
}

impl Plan {
    /// Each edge takes the cheaper copy. Then edges change over for as long as that helps, or a copy has none.
    fn new(site: &Site, spots: [Point; 2]) -> Self {
        let fares: Vec<[f64; 2]> =
            (0..site.arms.len()).map(|arm| spots.map(|spot| site.fare(arm, spot))).collect();
        let takes = fares.iter().map(|[first, second]| usize::from(second < first)).collect();
        let mut plan = Self { spots, takes, cost: 0.0 };
        for _ in 0..2 * fares.len() {
            let cost =
                |arm: usize, copy: usize| fares[arm][copy] + plan.friction(site, arm, copy, fares.len());
            let load = |copy: usize| plan.takes.iter().filter(|&&own| own == copy).count();
            let loads = [load(0), load(1)];
            let may_change = (0..fares.len()).filter(|&arm| loads[plan.takes[arm]] > 1);
            let changes =
                may_change.map(|arm| (cost(arm, 1 - plan.takes[arm]) - cost(arm, plan.takes[arm]), arm));
            let best = changes.min_by(|a, b| a.0.total_cmp(&b.0));
            let Some((_, arm)) = best.filter(|&(rise, _)| rise < -1e-9 || loads.contains(&0)) else { break };
            plan.takes[arm] ^= 1;
        }
        plan.cost = plan.total(site);
        plan
    }

    /// Of an edge at one copy with the first `count` edges.
    fn friction(&self, site: &Site, arm: usize, copy: usize, count: usize) -> f64 {
        let with =
            |other: usize| site.friction([arm, other], [self.spots[copy], self.spots[self.takes[other]]]);
        (0..count).filter(|&other| other != arm).map(with).sum()
    }

    fn total(&self, site: &Site) -> f64 {
        let of_arm = |(arm, &copy): (usize, &usize)| {
            site.fare(arm, self.spots[copy]) + self.friction(site, arm, copy, arm)
        };
        site.rent(self.spots[0])
            + site.rent(self.spots[1])
            + self.takes.iter().enumerate().map(of_arm).sum::<f64>()
    }

    fn refine(&mut self, site: &Site, rng: &mut Rng) {
        let reach = site.drawing.frame.size().length() / 5.0;
        for nudge in 0..NUDGES {
            let (copy, mut tried) = (nudge % 2, self.clone());
            let step = random_direction(rng) * libm::pow(reach, rng.f64());
            tried.spots[copy] = snap(tried.spots[copy] + step);
            let tolls = |plan: &Self| {
                plan.takes
                    .iter()
                    .enumerate()
                    .map(|(arm, &copy)| site.toll(arm, plan.spots[copy]))
                    .sum::<f64>()
            };
            if site.has_room(tried.spots[copy]) && site.are_apart(tried.spots) && tolls(&tried) < self.cost {
                tried.cost = tried.total(site);
                if tried.cost < self.cost {
                    *self = tried;
                }
            }
        }
    }
}
