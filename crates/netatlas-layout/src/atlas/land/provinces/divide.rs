//! Finds groups that are both communities and compact pieces of the map, and of much the same size.

use std::{cmp::Reverse, collections::BinaryHeap};

use netatlas_model::{
    geometry::{Point, Rect},
    network::{Graph, Partition, Tally, Weighted, subcommunities},
};

/// The sizes that a group may have, relative to the one that is aimed at.
const SMALLEST: f64 = 0.5;
const LARGEST: f64 = 2.4;
/// How much two places belong together for lying side by side. All links of a place are worth about 2.
const NEARNESS: f64 = 0.05;
/// Places lie side by side only within so many times the usual distance, and not across a bay.
const FURTHEST_NEIGHBOUR: f64 = 3.0;
const COMMUNITY_ROUNDS: usize = 3;
const SMOOTHING_ROUNDS: usize = 3;

/// Some places, numbered from 0.
pub struct Patch<'a> {
    pub points: &'a [Point],
    /// For each, the others that it is linked to, and how strongly.
    pub links: Vec<Vec<(u32, f64)>>,
    /// Their Delaunay triangulation.
    pub neighbours: Graph,
}

impl Patch<'_> {
    /// Into about so many groups.
    pub fn divide(&self, count: f64) -> Partition {
        let size = self.points.len() as f64 / count;
        let (beside, spacing) = self.close_neighbours();
        let kinship = self.kinship(&beside, spacing * size.sqrt());
        let ones = vec![1.0; self.points.len()];
        let mut groups = Partition::new(vec![0; self.points.len()]);
        for round in 0.. {
            let sizes = groups.sums(&ones);
            let is_large = |place: usize| round == 0 || sizes[groups.part[place] as usize] > LARGEST * size;
            if !(0..ones.len()).any(is_large) {
                break;
            }
            let finer = if round < COMMUNITY_ROUNDS {
                let rows = (0..ones.len())
                    .map(|place| kinship.arcs(place).iter().copied().filter(move |_| is_large(place)));
                beside.pieces(&subcommunities(&Weighted::from_rows(rows), &groups)).part
            } else {
                self.halves(&groups)
            };
            let label = |place: usize| {
                if is_large(place) { groups.count as u32 + finer[place] } else { groups.part[place] }
            };
            groups = Partition::new((0..ones.len()).map(label).collect());
        }
        let groups = self.merged(smoothed(groups, &beside), &kinship, size);
        smoothed(groups, &beside)
    }

    /// And the usual distance between them.
    fn close_neighbours(&self) -> (Graph, f64) {
        let pairs = (0..self.points.len() as u32).flat_map(|place| {
            self.neighbours
                .arcs(place as usize)
                .iter()
                .filter(move |arc| arc.to > place)
                .map(move |arc| [place, arc.to])
        });
        let length = |[a, b]: [u32; 2]| self.points[a as usize].distance(self.points[b as usize]);
        let mut lengths: Vec<f64> = pairs.clone().map(length).chain([1.0]).collect();
        let middle = lengths.len() / 2;
        let spacing = *lengths.select_nth_unstable_by(middle, f64::total_cmp).1;
        let close = pairs.filter(|&pair| length(pair) <= FURTHEST_NEIGHBOUR * spacing);
        (Graph::new(self.points.len(), close.enumerate()), spacing)
    }

    /// A link counts by its share of the weight at both its ends, so that hubs do not draw all to them, and less once it
    /// is longer than a group is `wide`.
    fn kinship(&self, beside: &Graph, wide: f64) -> Weighted {
        let strengths: Vec<f64> =
            self.links.iter().map(|own| own.iter().map(|link| link.1.sqrt()).sum()).collect();
        let strengths = &strengths;
        let row = |place: usize| {
            let linked = self.links[place].iter().map(move |&(other, weight)| {
                let share = weight.sqrt() / strengths[place] + weight.sqrt() / strengths[other as usize];
                let span = self.points[place].distance_squared(self.points[other as usize]) / (wide * wide);
                (other, (share / (1.0 + span)).max(1e-9) as f32)
            });
            linked.chain(beside.arcs(place).iter().map(|arc| (arc.to, NEARNESS as f32)))
        };
        Weighted::from_rows((0..self.points.len()).map(row))
    }

    /// Each group cut across its longer side, for those that have no communities, such as the leaves of one hub.
    fn halves(&self, groups: &Partition) -> Vec<u32> {
        let mut halves = vec![0; self.points.len()];
        for (group, mut members) in (0..).zip(groups.members()) {
            let axis =
                Rect::around(members.iter().map(|&place| self.points[place as usize])).size().max_position();
            members.sort_by(|&a, &b| self.points[a as usize][axis].total_cmp(&self.points[b as usize][axis]));
            for (rank, &place) in members.iter().enumerate() {
                halves[place as usize] = 2 * group + u32::from(2 * rank >= members.len());
            }
        }
        halves
    }

    /// From the smallest up, a small group joins the one beside it that it is most akin to.
    fn merged(&self, groups: Partition, kinship: &Weighted, size: f64) -> Partition {
        let (mut members, mut group) = (groups.members(), groups.part);
        let (mut kin, mut borders) = (Tally::new(groups.count), Tally::new(groups.count));
        let mut queue: BinaryHeap<_> =
            (0..).zip(&members).map(|(id, own)| Reverse((own.len(), id))).collect();
        while let Some(Reverse((count, id))) = queue.pop().filter(|next| (next.0.0 as f64) < SMALLEST * size)
        {
            if members[id as usize].len() != count {
                continue;
            }
            for place in members[id as usize].iter().map(|&place| place as usize) {
                kinship.tally(place, &group, &mut kin);
                for other in self.neighbours.arcs(place).iter().map(|arc| arc.to as usize) {
                    borders.add(group[other], self.points[place].distance(self.points[other]).recip());
                }
            }
            let worth = |&(other, border): &(u32, f64)| {
                let joined = (count + members[other as usize].len()) as f64;
                // An enclave must join the group around it, however large that is.
                (kin.get(other) + 1e-6) * border / joined * if joined > LARGEST * size { 1e-3 } else { 1.0 }
            };
            let partner =
                borders.iter().filter(|&(other, _)| other != id).max_by(|a, b| worth(a).total_cmp(&worth(b)));
            kin.clear();
            borders.clear();
            if let Some((other, _)) = partner {
                let moved = std::mem::take(&mut members[id as usize]);
                moved.iter().for_each(|&place| group[place as usize] = other);
                members[other as usize].extend(moved);
                queue.push(Reverse((members[other as usize].len(), other)));
            }
        }
        Partition::new(group)
    }
}

/// A place goes over to a group that has most of those beside it, which straightens borders.
fn smoothed(Partition { mut part, count }: Partition, beside: &Graph) -> Partition {
    let mut votes = Tally::new(count);
    for place in (0..SMOOTHING_ROUNDS).flat_map(|_| 0..beside.len()) {
        let arcs = beside.arcs(place);
        arcs.iter().for_each(|arc| votes.add(part[arc.to as usize], 1.0));
        let winner = votes.iter().find(|&(_, votes)| votes > 0.6 * arcs.len() as f64);
        part[place] = winner.map_or(part[place], |(group, _)| group);
        votes.clear();
    }
    Partition::new(part)
}
