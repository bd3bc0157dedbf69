//! Carries a crossing-free drawing of a tier over to the next finer one.

use netatlas_model::{
    geometry::{GOLDEN_ANGLE, Point, Rect, Segment, SegmentIndex, heading, random_direction},
    parallel::prelude::*,
    sort::Sort,
};

use super::{
    coarsen::{Fate, TreeTier},
    crowds::{CROWD, road_index},
    relax::Relaxation,
};

const DIRECTIONS_TRIED: usize = 8;
/// What a direction towards a tip's target is worth, where a free way and full elbow room are worth 1: if the
/// roads follow the embedding, and if they keep their lengths.
const LURES: (f64, f64) = (2.0, 0.2);
/// A way that is free for this share of its length is good enough for a tip to take without looking further.
const FREE_ENOUGH: f64 = 0.8;

pub fn refine(relaxation: &Relaxation, coarse: &[Point], rng: &mut fastrand::Rng) -> Vec<Point> {
    let Relaxation { tier, spacing, .. } = *relaxation;
    let (positions, hubs) = (folded(tier, coarse), tier.hubs());
    let bounds = Rect::around(coarse.iter().copied()).grown(spacing * (tier.len() as f64).sqrt() / 2.0);
    let edges = road_index(&hubs, &positions, bounds, 1.5 * spacing, 2.0);
    let mut placer = LeafPlacer { relaxation, tier, spacing, positions, hubs, edges };
    let (mut tips, others): (Vec<usize>, Vec<usize>) =
        (1..tier.len()).partition(|&node| tier.fate[node] == Fate::Raked);
    others.into_iter().for_each(|node| placer.note(node));
    if relaxation.style.follows_embedding() {
        placer.bend_roads();
    }

    // The longest go first, as they have the fewest directions to choose from.
    tips.stable_sort_by(|&a, &b| {
        tier.parent[a].cmp(&tier.parent[b]).then(tier.path[b].squares.total_cmp(&tier.path[a].squares))
    });
    let families: Vec<_> = tips
        .chunk_by(|&a, &b| tier.parent[a] == tier.parent[b])
        .map(|siblings| (siblings, random_direction(rng)))
        .collect();
    // Families choose their directions side by side, blind to each other, and then sprout in turn.
    let choose = |&(siblings, first): &(&[usize], Point)| {
        (siblings.len() <= CROWD).then(|| placer.directions(siblings, first))
    };
    let choices: Vec<_> = families.par_iter().with_min_len(32).map(choose).collect();
    for ((siblings, first), choice) in families.into_iter().zip(choices) {
        match choice {
            Some(directions) => placer.sprout(siblings, &directions),
            None => placer.sprout_crowd(siblings, first),
        }
    }
    placer.positions
}

/// The positions of a tier's nodes in a drawing of the next coarser one, with the tips still at their parents.
pub fn folded(tier: &TreeTier, coarse: &[Point]) -> Vec<Point> {
    let kept =
        |fate: &Fate| if let Fate::Kept { index } = *fate { coarse[index as usize] } else { Point::ZERO };
    let mut positions: Vec<Point> = tier.fate.iter().map(kept).collect();
    for node in 1..tier.len() {
        let parent = positions[tier.parent[node] as usize];
        match tier.fate[node] {
            Fate::Raked => positions[node] = parent,
            Fate::Compressed { child } => {
                let (above, below) = (tier.path[node].length, tier.path[child as usize].length);
                positions[node] = parent.lerp(positions[child as usize], above / (above + below));
            }
            Fate::Kept { .. } => {}
        }
    }
    positions
}

fn golden_turns(first: Point) -> impl Iterator<Item = Point> {
    let turn = heading(GOLDEN_ANGLE);
    std::iter::successors(Some(first), move |&direction| Some(turn.rotate(direction)))
}

struct LeafPlacer<'a> {
    relaxation: &'a Relaxation<'a>,
    tier: &'a TreeTier,
    spacing: f64,
    positions: Vec<Point>,
    hubs: Vec<Option<u32>>,
    edges: SegmentIndex,
}

impl LeafPlacer<'_> {
    /// Moves each node that was put back on an edge towards its target, as far as that crosses nothing.
    fn bend_roads(&mut self) {
        let gap = 0.01 * self.spacing;
        let children = self.tier.child_counts();
        for (node, fate) in self.tier.fate.iter().enumerate() {
            let Fate::Compressed { child } = *fate else { continue };
            let is_free = |spot: &Point| {
                [self.tier.parent[node], child].into_iter().all(|end| {
                    let (road, mut is_free) = (Segment::new(self.positions[end as usize], *spot), true);
                    self.edges.near(road, gap, end, |edge| {
                        let ends = [edge, self.tier.parent[edge as usize]];
                        is_free &= ends.contains(&(node as u32))
                            || ends.contains(&end)
                            || !road.comes_within(self.edge(edge as usize), gap);
                    });
                    is_free
                })
            };
            let way = self.relaxation.way_to_target(node, self.positions[node]);
            let spot =
                [1.0, 0.6, 0.3].map(|share| self.positions[node] + way * share).into_iter().find(is_free);
            // The index has a hub where it was.
            if let Some(spot) = spot.filter(|_| children[node] as usize <= CROWD) {
                self.positions[node] = spot;
                [node, child as usize].into_iter().for_each(|edge| self.note(edge));
            }
        }
    }

    /// From a tip's parent to its target.
    fn way_from_parent(&self, tip: usize) -> Point {
        self.relaxation.way_to_target(tip, self.positions[self.tier.parent[tip] as usize])
    }

    /// The direction of a tip's target, if the roads follow the embedding.
    fn aim(&self, tip: usize) -> Option<Point> {
        self.way_from_parent(tip).try_normalize().filter(|_| self.relaxation.style.follows_embedding())
    }

    /// The best of some directions for each tip.
    fn directions(&self, siblings: &[usize], first: Point) -> Vec<Point> {
        let parent = self.tier.parent[siblings[0]];
        let mut tries = golden_turns(first);
        let mut grown = Vec::new();
        let choose = |&tip: &usize| {
            let aim = self.aim(tip);
            if let Some(aim) = aim.filter(|&aim| self.shoot(tip, aim).1 > FREE_ENOUGH) {
                return aim;
            }
            let lure =
                self.way_from_parent(tip).normalize_or_zero() * if aim.is_some() { LURES.0 } else { LURES.1 };
            let rate = |direction: Point| {
                let (end, reached) = self.shoot(tip, direction);
                (reached + self.elbow_room(end, parent, &grown) + lure.dot(direction), direction, end)
            };
            let rated = tries.by_ref().take(DIRECTIONS_TRIED).chain(aim).map(rate);
            let (_, direction, end) = rated.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
            grown.push(Segment::new(self.positions[parent as usize], end));
            direction
        };
        siblings.iter().map(choose).collect()
    }

    fn sprout(&mut self, siblings: &[usize], directions: &[Point]) {
        for (&tip, &direction) in siblings.iter().zip(directions) {
            // Another family may have grown into its way.
            self.positions[tip] = self.freest_end(tip, &mut golden_turns(direction), 0.5);
            self.note(tip);
        }
    }

    /// A crowd goes round in golden angles, blind to itself: looking would take quadratic time.
    fn sprout_crowd(&mut self, siblings: &[usize], first: Point) {
        let mut tries = golden_turns(first);
        for &tip in siblings {
            self.positions[tip] = self.freest_end(tip, &mut self.aim(tip).into_iter().chain(&mut tries), 1.0);
        }
        siblings.iter().rev().for_each(|&tip| self.note(tip));
    }

    /// In the first direction that is free for `enough` of the tip's length, or else in the freest.
    fn freest_end(&self, tip: usize, tries: &mut impl Iterator<Item = Point>, enough: f64) -> Point {
        let mut best = (Point::ZERO, f64::NEG_INFINITY);
        for shot in tries.take(DIRECTIONS_TRIED).map(|direction| self.shoot(tip, direction)) {
            best = if shot.1 > best.1 { shot } else { best };
            if best.1 >= enough {
                break;
            }
        }
        best.0
    }

    /// Where the tip ends if it stops well short of the first edge in its way, and what share of
    /// its length that is.
    fn shoot(&self, tip: usize, direction: Point) -> (Point, f64) {
        let parent = self.tier.parent[tip];
        let from = self.positions[parent as usize];
        let length = if self.relaxation.style.follows_embedding() {
            // A tip that must turn aside goes only as far as brings it nearer to its target, or else a short way.
            // In a crowd it keeps its distance, or all would pile up at the hub.
            let way = self.way_from_parent(tip);
            let onward = if self.hubs[tip].is_some() { way.length() } else { way.dot(direction) };
            onward.max(way.length().clamp(0.1 * self.spacing, 0.6 * self.spacing))
        } else {
            self.tier.path[tip].squares.sqrt().max(0.5 * self.spacing)
        };
        let ray = Segment::new(from, from + direction * length * 1.25);
        let mut free = 1.0_f64;
        self.edges.near(ray, 0.0, parent, |edge| {
            if edge != parent && self.tier.parent[edge as usize] != parent {
                free = free.min(ray.crossing(self.edge(edge as usize)).unwrap_or(1.0));
            }
        });
        (ray.at(0.8 * free), free)
    }

    /// The distance to the nearest edge, as a share of the spacing and at most 1.
    fn elbow_room(&self, point: Point, parent: u32, siblings: &[Segment]) -> f64 {
        let to_siblings = siblings.iter().map(|sibling| sibling.distance_squared(point));
        let mut nearest = to_siblings.fold(self.spacing * self.spacing, f64::min);
        self.edges.near(Segment::new(point, point), 0.75 * self.spacing, parent, |edge| {
            nearest = nearest.min(self.edge(edge as usize).distance_squared(point));
        });
        nearest.sqrt() / self.spacing
    }

    fn note(&mut self, edge: usize) {
        self.edges.add(edge as u32, self.edge(edge), self.hubs[edge]);
    }

    fn edge(&self, node: usize) -> Segment {
        Segment::new(self.positions[self.tier.parent[node] as usize], self.positions[node])
    }
}
