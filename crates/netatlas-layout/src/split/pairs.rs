//! The best pairs of spots, when each edge goes to the copy from which it costs less. The paper solves two
//! integer programs for this; few spots are worth pairing at all, so trying their pairs is faster.

use netatlas_model::{geometry::Point, sort::Sort};
use wide::f32x8;

use super::site::Site;

/// A spot is of no use if so many others are at least as good for every edge.
const MOST_BETTERS: usize = 3;

struct Offer {
    spot: Point,
    rent: f32,
    tolls: Vec<f32x8>,
    /// With all edges.
    cost: f32,
}

/// At most `count` pairs, the cheapest first. Crossings between the two copies' edges are not counted.
pub fn best_pairs(site: &Site, spots: impl Iterator<Item = Point>, count: usize) -> Vec<[Point; 2]> {
    let mut offers: Vec<Offer> = spots.map(|spot| Offer::new(site, spot)).collect();
    // Of equals, the one nearest to a neighbour, which is likely to have short edges.
    let away =
        |offer: &Offer| site.arms.iter().map(|&(_, far)| site.point(far).distance(offer.spot)).sum::<f64>();
    offers.stable_sort_by_key(|offer| (offer.cost.to_bits(), away(offer).to_bits()));
    let mut useful: Vec<Offer> = Vec::new();
    for offer in offers {
        let betters = useful.iter().filter(|other| other.beats(&offer));
        let is_needless = |(rank, better): (usize, &Offer)| {
            rank + 1 == MOST_BETTERS || !site.are_apart([better.spot, offer.spot])
        };
        if !betters.enumerate().any(is_needless) {
            useful.push(offer);
        }
    }

    let mut best: Vec<(f32, [Point; 2])> = Vec::new();
    for (rank, one) in useful.iter().enumerate() {
        for other in &useful[..rank] {
            let cheaper = one.tolls.iter().zip(&other.tolls).map(|(a, b)| a.fast_min(*b));
            let cost = one.rent + other.rent + sum(cheaper);
            if best.get(count - 1).is_none_or(|last| cost < last.0) && site.are_apart([one.spot, other.spot])
            {
                best.insert(best.partition_point(|pair| pair.0 <= cost), (cost, [other.spot, one.spot]));
                best.truncate(count);
            }
        }
    }
    best.into_iter().map(|(_, pair)| pair).collect()
}

fn sum(lanes: impl Iterator<Item = f32x8>) -> f32 {
    lanes.fold(f32x8::ZERO, |sum, lanes| sum + lanes).reduce_add()
}

impl Offer {
    fn new(site: &Site, spot: Point) -> Self {
        let toll = |arm: usize| if arm < site.arms.len() { site.toll(arm, spot) as f32 } else { 0.0 };
        let lanes = |first: usize| f32x8::from(std::array::from_fn::<_, 8, _>(|lane| toll(first + lane)));
        let tolls: Vec<f32x8> = (0..site.arms.len()).step_by(8).map(lanes).collect();
        let rent = site.rent(spot) as f32;
        Self { spot, rent, cost: rent + sum(tolls.iter().copied()), tolls }
    }

    fn beats(&self, other: &Self) -> bool {
        self.rent <= other.rent
            && self.tolls.iter().zip(&other.tolls).all(|(a, b)| (*b - *a).to_bitmask() == 0)
    }
}
