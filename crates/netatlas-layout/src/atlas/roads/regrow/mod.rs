//! Makes a forest without crossings among places that are to stay where they are: those of an earlier edition, or the
//! user's own positions.
//!
//! The planned roads that can be built form fragments. Within each country, links that cross nothing join those, as in
//! Kruskal's algorithm. Then each component grows from its largest fragment, as in Prim's, and always takes the gentlest [`Way`]
//! that is left. A country is entered only once, so its own roads hold it together.

mod roadworks;
mod spot;

use std::{cmp::Reverse, collections::BinaryHeap};

use netatlas_model::{
    geometry::{Point, Segment, snap, sunflower},
    network::{Graph, Partition, Weighted},
    sort::Sort,
};
use petgraph::unionfind::UnionFind;

use self::roadworks::Roadworks;
use super::{max_degree, obscurity};
use crate::atlas::analysis::Analysis;

pub use self::roadworks::Spots;

/// It gives up if this share of the nodes has to be placed, or this share finds no room, and a few more.
const MOST_PLACED: f64 = 0.4;
const MOST_CRAMPED: f64 = 0.02;
const A_FEW: f64 = 3.0;
/// Or after looking at so many things, and so many more for each node and link.
const LEAST_WORK: usize = 5_000_000;
const MOST_WORK: usize = 150;

/// A fragment of this many nodes may cut branches off to stay where it is: half as many nodes, and no more than these.
const LEAST_TO_CUT: usize = 4;
const MOST_CUT: usize = 100;

/// The tip of a spoke may lie so close to other spokes that no road can leave it. It then tries so many other spots.
const NUDGES: u32 = 24;

/// What the places stand on.
#[derive(Clone, Copy)]
pub struct Basis {
    /// Whether it is a finished drawing, whose roads do not cross.
    pub is_drawn: bool,
    /// Whether it is the user's own positions. Then all components must keep clear of each other, and roads may be long.
    pub is_geographic: bool,
}

pub struct Task<'a> {
    pub basis: Basis,
    pub spots: Spots,
    /// For each link that is planned as a road, its level.
    pub planned: Vec<Option<u8>>,
    pub countries: &'a Partition,
    pub affinities: &'a Weighted,
    pub wanted: &'a [u8],
}

pub struct Regrown {
    /// For each link.
    pub is_road: Vec<bool>,
    pub positions: Vec<Point>,
}

/// How a link may become a road, from the gentlest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    /// As it is, if it crosses nothing.
    Free,
    /// As it is, and the small branches that it crosses have to find another way.
    Cutting,
    /// Its far end leaves its fragment, and takes a spot nearby.
    Moving,
    /// The same, although that gives a node too many roads, or enters a country away from its heartland.
    LastResort,
}

/// The cost is the bits of a number that is not negative, which sort as it does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    way: Way,
    cost: u64,
    link: u32,
    ends: [u32; 2],
}

struct Growth<'a> {
    basis: Basis,
    works: Roadworks<'a>,
    graph: &'a Graph,
    affinities: &'a Weighted,
    /// For each link, the cost of a spacing of road. It is 0 for a planned road.
    prices: Vec<f64>,
    max_degree: usize,
    /// The connected pieces of the countries, and for each how many of its nodes the growing trees have reached.
    pieces: &'a Partition,
    reached_in: Vec<u32>,
    is_reached: Vec<bool>,
    /// For each node: the size of its fragment, and whether that was the largest in its piece.
    sizes: Vec<usize>,
    is_heartland: Vec<bool>,
    offers: BinaryHeap<Reverse<Offer>>,
    placed: usize,
    cramped: usize,
}

/// Nothing, if too many places would have to move.
pub fn regrow(
    analysis: &Analysis,
    Task { basis, spots, planned, countries, affinities, wanted }: Task,
) -> Option<Regrown> {
    let (ends, graph) = (&analysis.canonical.ends, &analysis.canonical.graph);
    let (components, pieces) = (graph.parts(|_, _| true), &graph.pieces(countries));
    let planes = if basis.is_geographic { &vec![0; graph.len()] } else { &components.part };
    let price = |(link, weight): (usize, &f64)| {
        if planned[link].is_some() { 0.0 } else { obscurity(wanted, ends[link]) / weight.sqrt() }
    };
    let mut growth = Growth {
        basis,
        works: Roadworks::new(spots, graph, ends, planes),
        prices: analysis.canonical.weights.iter().enumerate().map(price).collect(),
        max_degree: max_degree(analysis) as usize,
        reached_in: vec![0; pieces.count],
        is_reached: vec![false; graph.len()],
        sizes: Vec::new(),
        is_heartland: Vec::new(),
        offers: BinaryHeap::new(),
        placed: 0,
        cramped: 0,
        graph,
        affinities,
        pieces,
    };
    let most_work = LEAST_WORK + MOST_WORK * (graph.len() + ends.len());
    growth.join_inland(ends, &planned, most_work)?;
    growth.start(&components);
    while let Some(Reverse(offer)) = growth.offers.pop() {
        growth.take(offer)?;
        let is_within = |count: usize, share: f64| count as f64 <= share * graph.len() as f64 + A_FEW;
        let is_gentle = is_within(growth.placed, MOST_PLACED) && is_within(growth.cramped, MOST_CRAMPED);
        (is_gentle && growth.works.work() < most_work).then_some(())?;
    }
    let Roadworks { spots, is_road, .. } = growth.works;
    let positions = spots.positions.into_iter().collect::<Option<_>>()?;
    (!growth.is_reached.contains(&false)).then_some(Regrown { is_road, positions })
}

impl Growth<'_> {
    fn join_inland(&mut self, ends: &[[u32; 2]], planned: &[Option<u8>], most_work: usize) -> Option<()> {
        let mut inland = Vec::from_iter((0..ends.len()).filter_map(|link| {
            let segment = self.works.segment(link).filter(|_| self.is_inland(ends[link]))?;
            let cost =
                if planned[link].is_some() { segment.length() } else { self.cost(link, segment.length()) };
            Some(((planned[link].unwrap_or(u8::MAX), cost.to_bits()), link))
        }));
        inland.sort_unstable();
        let (mut fragments, mut sizes) = (UnionFind::new(self.graph.len()), vec![1; self.graph.len()]);
        for (_, link) in inland {
            let [a, b] = ends[link].map(|end| fragments.find_mut(end) as usize);
            let is_free = || {
                let segment = self.within_reach(link, sizes[a].min(sizes[b]));
                (planned[link].is_some() || !ends[link].iter().any(|&end| self.is_full(end)))
                    && segment.is_some_and(|segment| !self.works.is_blocked(ends[link], segment))
            };
            if a != b && ((planned[link].is_some() && self.basis.is_drawn) || is_free()) {
                self.works.build(link);
                fragments.union(a as u32, b as u32);
                sizes[fragments.find(a as u32) as usize] = sizes[a] + sizes[b];
            }
            (self.works.work() < most_work).then_some(())?;
        }
        self.sizes = fragments.into_labeling().into_iter().map(|fragment| sizes[fragment as usize]).collect();
        let largest = self.largest_in(self.pieces);
        let is_heartland =
            |(size, &piece): (&usize, &u32)| *size == self.sizes[largest[piece as usize] as usize];
        self.is_heartland = self.sizes.iter().zip(&self.pieces.part).map(is_heartland).collect();
        Some(())
    }

    /// For each group, a node of its largest fragment: one with a position, if there is any.
    fn largest_in(&self, groups: &Partition) -> Vec<u32> {
        let merit = |&node: &u32| (self.sizes[node as usize], self.works.position(node).is_some());
        groups.members().into_iter().filter_map(|members| members.into_iter().max_by_key(merit)).collect()
    }

    fn start(&mut self, components: &Partition) {
        let radius = self.works.spots.spacing * (self.graph.len() as f64).sqrt() / 2.0;
        for (number, root) in self.largest_in(components).into_iter().enumerate() {
            if self.works.position(root).is_none() {
                // It could be anywhere, but many on one spot would slow the indexes down.
                self.works.put(root, snap(sunflower(number, components.count) * radius));
            }
            self.reach(self.works.fragment(root));
        }
    }

    fn reach(&mut self, nodes: Vec<u32>) {
        for &node in &nodes {
            self.is_reached[node as usize] = true;
            self.reached_in[self.pieces.part[node as usize] as usize] += 1;
        }
        for &node in &nodes {
            self.graph.arcs(node as usize).iter().for_each(|arc| self.offer(arc.link, [node, arc.to]));
        }
    }

    fn offer(&mut self, link: u32, ends: [u32; 2]) {
        if self.is_open(ends) {
            let length = self.works.segment(link as usize).map_or(self.works.spots.spacing, Segment::length);
            let cost = self.cost(link as usize, length).to_bits();
            self.offers.push(Reverse(Offer { way: Way::Free, cost, link, ends }));
        }
    }

    /// Fails if a node finds no spot at all.
    fn take(&mut self, offer: Offer) -> Option<()> {
        let Offer { way, link, ends: ends @ [from, to], .. } = offer;
        if !self.is_open(ends) {
            return Some(());
        }
        let is_fitting = (self.is_inland(ends) || self.is_heartland[to as usize])
            && (!self.is_full(from) || self.prices[link as usize] == 0.0);
        let cut = || if way == Way::Moving { None } else { self.to_cut(link as usize, ends) };
        let later = match (way, is_fitting.then(cut)) {
            (Way::Moving, Some(_)) | (Way::LastResort, None | Some(None)) => return self.place(link, ends),
            (_, None) => Offer { way: Way::LastResort, ..offer },
            (_, Some(None)) => Offer { way: Way::Moving, ..offer },
            (Way::Free, Some(Some(cut))) if !cut.is_empty() => {
                let length = self.works.segment(link as usize)?.length() / self.works.spots.spacing;
                Offer { way: Way::Cutting, cost: (cut.len() as f64 + length).to_bits(), ..offer }
            }
            (_, Some(Some(cut))) => {
                self.cut_off(&cut);
                let fragment = self.works.fragment(to);
                self.works.build(link as usize);
                self.reach(fragment);
                return Some(());
            }
        };
        self.offers.push(Reverse(later));
        Some(())
    }

    /// The nodes that must lose their roads for a link to become one as it is, unless they are too many.
    fn to_cut(&self, link: usize, ends: [u32; 2]) -> Option<Vec<u32>> {
        let size = self.sizes[ends[1] as usize];
        let most = if size < LEAST_TO_CUT { 0 } else { (size / 2).min(MOST_CUT) };
        let mut cut = Vec::new();
        for road in self.works.in_the_way(ends, self.within_reach(link, size)?) {
            let [a, b] = self.works.ends(road);
            let sides = [[a, b], [b, a]].into_iter().filter_map(|[a, b]| self.works.branch(a, b, most));
            cut.extend(sides.filter(|side| !ends.iter().any(|end| side.contains(end))).min_by_key(Vec::len)?);
            cut.sort_unstable();
            cut.dedup();
            (cut.len() <= most).then_some(())?;
        }
        Some(cut)
    }

    fn cut_off(&mut self, nodes: &[u32]) {
        for &node in nodes {
            self.works.isolate(node);
            self.sizes[node as usize] = 1;
            let was_reached = std::mem::take(&mut self.is_reached[node as usize]);
            self.reached_in[self.pieces.part[node as usize] as usize] -= u32::from(was_reached);
        }
        for &node in nodes {
            self.graph.arcs(node as usize).iter().for_each(|arc| self.offer(arc.link, [arc.to, node]));
        }
    }

    /// Gives the far end of a link a spot from which a road leads to the growing tree: by this link, or by a better one.
    fn place(&mut self, link: u32, [from, node]: [u32; 2]) -> Option<()> {
        for arc in self.works.isolate(node) {
            let fragment = self.works.fragment(arc.to);
            fragment.iter().for_each(|&member| self.sizes[member as usize] = fragment.len());
        }
        let arcs = self.graph.arcs(node as usize).iter().filter(|arc| {
            let ends = [arc.to, node];
            arc.to == from || (self.is_open(ends) && self.is_inland(ends) && !self.is_full(arc.to))
        });
        let mut hosts = Vec::from_iter(arcs.copied());
        hosts.stable_sort_by_key(|arc| arc.link != link);
        let best = |works: &Roadworks| spot::best(works, self.affinities, node, &hosts);
        let (link, spot) = best(&self.works).or_else(|| {
            (0..NUDGES).find_map(|attempt| self.works.nudge(from, attempt).then(|| best(&self.works))?)
        })?;
        self.placed += 1;
        self.cramped += usize::from(self.works.overlaps(node, spot));
        self.works.put(node, spot);
        self.works.build(link as usize);
        self.reach(vec![node]);
        Some(())
    }

    /// The link's line, unless it is too long for a road to a fragment of this size.
    fn within_reach(&self, link: usize, size: usize) -> Option<Segment> {
        let reach = self.works.spots.spacing * (4.0 + 3.0 * (size as f64).sqrt());
        self.works.segment(link).filter(|segment| {
            self.prices[link] == 0.0 || self.basis.is_geographic || segment.length() <= reach
        })
    }

    /// Whether a link leads out of a growing tree, and within a country or into one that has yet to be entered.
    fn is_open(&self, ends @ [from, to]: [u32; 2]) -> bool {
        self.is_reached[from as usize]
            && !self.is_reached[to as usize]
            && (self.is_inland(ends) || self.reached_in[self.pieces.part[to as usize] as usize] == 0)
    }

    fn is_inland(&self, [a, b]: [u32; 2]) -> bool {
        self.pieces.part[a as usize] == self.pieces.part[b as usize]
    }

    fn is_full(&self, node: u32) -> bool {
        self.works.roads[node as usize].len() >= self.max_degree
    }

    fn cost(&self, link: usize, length: f64) -> f64 {
        self.prices[link] * (length / self.works.spots.spacing + 0.5)
    }
}
