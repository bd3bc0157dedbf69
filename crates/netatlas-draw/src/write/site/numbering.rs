//! A site numbers places depth first along the roads, the largest branch first. Places that lie together
//! then share blocks, and the way to an island's first place runs through few of them.

use netatlas_model::{Map, network::Graph, sort::Sort};

pub struct Numbering {
    /// By number.
    pub places: Vec<u32>,
    /// By place.
    pub numbers: Vec<u32>,
    /// By place: whether it is on the top level of its island, as the island's first place is.
    pub is_top: Vec<bool>,
}

const UNSEEN: u32 = u32::MAX;

impl Numbering {
    pub fn of(map: &Map) -> Self {
        let count = map.places.len();
        let level = |place: u32| map.places[place as usize].level;
        let roads = map.links.iter().filter(|link| link.road.is_some());
        let roads = Graph::new(count, roads.map(|link| [link.source, link.target]).enumerate());
        let mut roots: Vec<u32> = (0..count as u32).collect();
        roots.stable_sort_by_key(|&place| level(place));

        let mut numbering = Self { places: Vec::new(), numbers: vec![0; count], is_top: vec![false; count] };
        let (mut parents, mut sizes) = (vec![UNSEEN; count], vec![1_u32; count]);
        for root in roots {
            if parents[root as usize] != UNSEEN {
                continue;
            }
            for &place in spread(&roads, root, &mut parents)[1..].iter().rev() {
                sizes[parents[place as usize] as usize] += sizes[place as usize];
            }
            let mut waiting = vec![root];
            while let Some(place) = waiting.pop() {
                numbering.numbers[place as usize] = numbering.places.len() as u32;
                numbering.is_top[place as usize] = level(place) == level(root);
                numbering.places.push(place);
                let first = waiting.len();
                let neighbours = roads.arcs(place as usize).iter().map(|arc| arc.to);
                waiting.extend(neighbours.filter(|&other| parents[other as usize] == place));
                waiting[first..].stable_sort_by_key(|&child| sizes[child as usize]);
            }
        }
        numbering
    }

    pub fn number(&self, place: u32) -> u32 {
        self.numbers[place as usize]
    }
}

/// The places that can be reached from `root`, each after its parent.
fn spread(roads: &Graph, root: u32, parents: &mut [u32]) -> Vec<u32> {
    parents[root as usize] = root;
    let (mut reached, mut next) = (vec![root], 0);
    while let Some(&place) = reached.get(next) {
        next += 1;
        for arc in roads.arcs(place as usize) {
            if parents[arc.to as usize] == UNSEEN {
                parents[arc.to as usize] = place;
                reached.push(arc.to);
            }
        }
    }
    reached
}
