//! Ever coarser versions of a network, whose nodes are clusters of much the same area.

use netatlas_model::{
    geometry::{Point, random_direction},
    network::{Partition, Tally, Weighted},
    random::shuffled_in_runs,
};
use rustc_hash::FxHashMap;

/// The coarsest tier has at most this many clusters.
const COARSEST: usize = 200;
/// A cluster has at most this many times the mean area of the nodes that it is made from.
const LARGEST_CLUSTER: f64 = 4.5;
/// The least share of its affinities that leads out of a province, and out of a country.
const LIFELINES: [f64; 2] = [0.3, 0.35];

/// The network, or its contraction to clusters.
pub struct Tier {
    /// How much the nodes attract each other.
    pub affinities: Weighted,
    pub areas: Vec<f64>,
    pub provinces: Partition,
    pub countries: Partition,
}

/// All tiers, from the `nodes` to the coarsest, and the clusters of each that make up the next.
pub fn coarsen(nodes: Tier, rng: &mut fastrand::Rng) -> (Vec<Tier>, Vec<Partition>) {
    let (mut tiers, mut steps) = (vec![nodes], Vec::new());
    // Clusters keep within provinces for as long as that shrinks the tier, and then within countries.
    let mut scope = 0;
    while let Some(fine) = tiers.last().filter(|tier| tier.len() > COARSEST) {
        let whole = vec![0; fine.len()];
        let clusters = fine.clusters([&fine.provinces.part, &fine.countries.part, &whole][scope], rng);
        if 3 * clusters.count > 2 * fine.len() && scope < 2 {
            scope += 1;
            continue;
        }
        tiers.push(Tier {
            affinities: fine.affinities.contracted(&clusters),
            areas: clusters.sums(&fine.areas),
            provinces: clusters.within(&fine.provinces),
            countries: clusters.within(&fine.countries),
        });
        steps.push(clusters);
    }
    tiers[1..].iter_mut().for_each(Tier::strengthen_lifelines);
    (tiers, steps)
}

impl Tier {
    pub fn len(&self) -> usize {
        self.areas.len()
    }

    pub fn mean_area(&self) -> f64 {
        self.areas.iter().sum::<f64>() / self.len() as f64
    }

    /// A country or a province with few links to the outside would drift away from where those lead, and its road
    /// would then cut through others. So each gets a least share of all affinity on its outer links.
    fn strengthen_lifelines(&mut self) {
        let by_area = self.affinities.strengths().iter().sum::<f64>() / self.areas.iter().sum::<f64>();
        let factors = |groups: &Partition, least: f64| -> Vec<f32> {
            let outer = self.affinities.contracted(groups).strengths();
            let wanted = groups.sums(&self.areas).into_iter().map(|area| least * by_area * area);
            wanted.zip(outer).map(|(wanted, outer)| (wanted / outer).max(1.0) as f32).collect()
        };
        let scales = [(&self.provinces, LIFELINES[0]), (&self.countries, LIFELINES[1])]
            .map(|(groups, least)| (&groups.part, factors(groups, least)));
        let factor = |a: usize, b: usize| {
            let apart = scales.iter().filter(|(group, _)| group[a] != group[b]);
            apart
                .flat_map(|(group, factors)| [a, b].map(|end| factors[group[end] as usize]))
                .fold(1.0, f32::max)
        };
        let row = |node: usize| {
            self.affinities
                .arcs(node)
                .iter()
                .map(move |&(to, affinity)| (to, affinity * factor(node, to as usize)))
        };
        self.affinities = Weighted::from_rows((0..self.len()).map(row));
    }

    /// Each node that is still alone joins the cluster in its `group` that it has most affinity to, for that
    /// cluster's area. Those for which no cluster has room, such as the leaves of a hub, join each other.
    fn clusters(&self, group: &[u32], rng: &mut fastrand::Rng) -> Partition {
        let most_area = LARGEST_CLUSTER * self.mean_area();
        let mut cluster: Vec<u32> = (0..self.len() as u32).collect();
        let mut area = self.areas.clone();
        let mut is_alone = vec![true; self.len()];
        let mut waiting = FxHashMap::default();
        let mut tally = Tally::new(self.len());
        for node in shuffled_in_runs(self.len(), rng).into_iter().map(|node| node as usize) {
            if !is_alone[node] {
                continue;
            }
            let arcs = self.affinities.arcs(node);
            for &(to, weight) in arcs.iter().filter(|arc| group[arc.0 as usize] == group[node]) {
                tally.add(cluster[to as usize], weight.into());
            }
            let has_room = |other: u32| area[other as usize] + area[node] <= most_area;
            let offers = tally.iter().filter(|&(other, _)| has_room(other));
            let offers = offers.map(|(other, weight)| (weight / area[other as usize], other));
            let best = offers.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, other)| other).or_else(|| {
                let favourite =
                    arcs.iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|arc| cluster[arc.0 as usize]);
                let fellow = waiting.entry((group[node], favourite)).or_insert(node as u32);
                if !has_room(*fellow) {
                    *fellow = node as u32;
                }
                Some(*fellow).filter(|&fellow| fellow != node as u32)
            });
            tally.clear();
            if let Some(other) = best {
                (cluster[node], is_alone[other as usize]) = (other, false);
                area[other as usize] += area[node];
            }
        }
        Partition::new(cluster)
    }

    /// Puts each node on the ground of its cluster in the `coarse` tier, on the side where its links lead.
    pub fn unpack(
        &self,
        clusters: &Partition,
        coarse: &Tier,
        centres: &[Point],
        rng: &mut fastrand::Rng,
    ) -> Vec<Point> {
        let place = |node: usize| {
            let cluster = clusters.part[node] as usize;
            let (mut lean, mut total) = (Point::ZERO, 0.0);
            for &(to, weight) in self.affinities.arcs(node) {
                let way = centres[clusters.part[to as usize] as usize] - centres[cluster];
                (lean, total) =
                    (lean + way.normalize_or_zero() * f64::from(weight), total + f64::from(weight));
            }
            let room = (coarse.areas[cluster] - self.areas[node]).max(0.0).sqrt();
            centres[cluster] + (lean / total * 0.5 + random_direction(rng) * 0.15) * room
        };
        (0..self.len()).map(place).collect()
    }
}
