//! Turns nodes into places that are in one cluster each, and gives every link one pair of them.

use netatlas_model::{
    Link, Place, Road,
    network::{Facts, Graph},
    text,
};

use super::kinds::NodeKind;

/// In pixels.
const FONT_SIZE: f64 = 12.0;
const UNIMPORTANT_FONT_SIZE: f64 = 10.0;

pub struct Duplication<'a> {
    pub facts: &'a Facts,
    pub graph: &'a Graph,
    pub kinds: &'a [NodeKind],
    pub clusters: &'a [Vec<u32>],
    pub hides_unimportant: bool,
}

impl Duplication<'_> {
    /// A place's `region` is its cluster, and its roads have no length yet.
    pub fn run(&self) -> (Vec<Place>, Vec<Link>) {
        // For each node, the cluster of each of its copies.
        let mut copies: Vec<Vec<u32>> = (0..self.graph.len())
            .map(
                |node| {
                    if self.is_unimportant(node as u32) { Vec::new() } else { self.clusters[node].clone() }
                },
            )
            .collect();
        let mut loads: Vec<Vec<u32>> = self.clusters.iter().map(|own| vec![0; own.len()]).collect();
        let is_shown = |node: u32| !(self.hides_unimportant && self.is_unimportant(node));
        let mut links: Vec<Link> = self
            .facts
            .links
            .iter()
            .filter(|link| is_shown(link.source) && is_shown(link.target))
            .cloned()
            .collect();
        let choose = |link: &Link| self.copies_for([link.source, link.target], &mut copies, &mut loads);
        let chosen: Vec<[u32; 2]> = links.iter().map(choose).collect();

        let (mut places, mut firsts) = (Vec::new(), Vec::new());
        for (node, weight) in self.facts.importance(self.graph).into_iter().enumerate() {
            firsts.push(places.len() as u32);
            if is_shown(node as u32) {
                let place = self.place(node, weight);
                let regions = if copies[node].is_empty() { &self.clusters[node][..1] } else { &copies[node] };
                places.extend(regions.iter().map(|&region| Place { region, ..place.clone() }));
            }
        }
        for (link, [from, to]) in links.iter_mut().zip(chosen) {
            (link.source, link.target) =
                (firsts[link.source as usize] + from, firsts[link.target as usize] + to);
            let level = places[link.source as usize].level.max(places[link.target as usize].level);
            link.road = (link.source != link.target).then_some(Road { level, length: 0.0 });
        }
        (places, links)
    }

    fn is_unimportant(&self, node: u32) -> bool {
        self.kinds[node as usize] == NodeKind::Unimportant
    }

    /// Which copy of each end a link is drawn at. Of several clusters that the ends share it takes the one
    /// where they have the fewest edges so far, so that few copies stand alone.
    fn copies_for(&self, ends: [u32; 2], copies: &mut [Vec<u32>], loads: &mut [Vec<u32>]) -> [u32; 2] {
        if ends[0] == ends[1] {
            return [0, 0];
        }
        let [a, b] = ends.map(|end| end as usize);
        let in_both = |(at, cluster)| Some([at, self.clusters[b].iter().position(|other| other == cluster)?]);
        let shared = self.clusters[a].iter().enumerate().filter_map(in_both);
        let slots = shared.min_by_key(|&[at_a, at_b]| loads[a][at_a].min(loads[b][at_b])).unwrap_or([0, 0]);
        loads[a][slots[0]] += 1;
        loads[b][slots[1]] += 1;
        let host = usize::from(self.is_unimportant(ends[0]));
        let cluster = self.clusters[ends[host] as usize][slots[host]];
        [0, 1].map(|end| {
            if !self.is_unimportant(ends[end]) {
                return slots[end] as u32;
            }
            let own = &mut copies[ends[end] as usize];
            own.push(cluster);
            own.len() as u32 - 1
        })
    }

    fn place(&self, node: usize, weight: f64) -> Place {
        let is_unimportant = self.is_unimportant(node as u32);
        Place {
            level: self.facts.levels.get(node).copied().flatten().unwrap_or(1 + u8::from(is_unimportant)),
            weight,
            is_unimportant,
            ..self.facts.place_with(
                node,
                if is_unimportant { UNIMPORTANT_FONT_SIZE } else { FONT_SIZE },
                text::set_whole,
            )
        }
    }
}
