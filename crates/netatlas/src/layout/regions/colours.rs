use std::{
    cmp::Reverse,
    collections::{BTreeMap, BinaryHeap},
};

use crate::PALETTE_SIZE;

/// Colours regions in smallest-last order (Matula and Beck, 1983), which needs at most six colours
/// on a planar map. Exclaves can defeat any palette; then the shortest border is the one that hides.
pub fn choose(wishes: &[Option<u8>], neighbours: impl Iterator<Item = [u32; 2]>) -> Vec<u8> {
    let region_count = wishes.len();
    let mut borders = vec![BTreeMap::<usize, usize>::new(); region_count];
    for [a, b] in neighbours.map(|pair| pair.map(|region| region as usize)) {
        *borders[a].entry(b).or_default() += 1;
        *borders[b].entry(a).or_default() += 1;
    }

    let mut degree: Vec<Option<usize>> = borders.iter().map(|others| Some(others.len())).collect();
    let mut heap: BinaryHeap<_> =
        borders.iter().enumerate().map(|(region, others)| Reverse((others.len(), region))).collect();
    let mut order = Vec::new();
    while let Some(Reverse((_, region))) = heap.pop() {
        if degree[region].take().is_some() {
            order.push(region);
            for &other in borders[region].keys() {
                if let Some(degree) = &mut degree[other] {
                    *degree -= 1;
                    heap.push(Reverse((*degree, other)));
                }
            }
        }
    }

    let mut colours: Vec<Option<usize>> = wishes.iter().map(|wish| wish.map(usize::from)).collect();
    let mut uses = [0; PALETTE_SIZE];
    for &region in order.iter().rev() {
        let mut clash = [0; PALETTE_SIZE];
        for (&other, length) in &borders[region] {
            colours[other].inspect(|&colour| clash[colour] += length);
        }
        colours[region] = (0..PALETTE_SIZE)
            .min_by_key(|&colour| (clash[colour], colours[region] != Some(colour), uses[colour]));
        colours[region].inspect(|&colour| uses[colour] += 1);
    }
    colours.into_iter().map(|colour| colour.unwrap_or(0) as u8).collect()
}
