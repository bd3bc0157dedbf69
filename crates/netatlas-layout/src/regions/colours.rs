use std::{
    cmp::Reverse,
    collections::{BTreeMap, BinaryHeap},
};

use netatlas_model::{PALETTE_SIZE, sort::Sort};

/// Colours regions in smallest-last order (Matula and Beck, 1983), which needs at most six colours
/// on a planar map. Each gets its wish unless a neighbour has taken it. Exclaves can defeat any palette; then the
/// shortest border is the one that hides.
///
/// Regions with any `seniority` choose first, as long as that leaves a colour for all.
pub fn choose(wishes: &[u8], seniority: &[usize], neighbours: impl Iterator<Item = [u32; 2]>) -> Vec<u8> {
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

    order.reverse();
    let mut by_seniority = order.clone();
    by_seniority.stable_sort_by_key(|&region| Reverse(seniority.get(region)));
    let colours = in_order(&by_seniority, wishes, &borders);
    let clashes = |region: usize| borders[region].keys().any(|&other| colours[other] == colours[region]);
    if (0..region_count).any(clashes) { in_order(&order, wishes, &borders) } else { colours }
}

fn in_order(order: &[usize], wishes: &[u8], borders: &[BTreeMap<usize, usize>]) -> Vec<u8> {
    let (mut colours, mut is_final) = (wishes.to_vec(), vec![false; wishes.len()]);
    for &region in order {
        // The length of the borders with those that have each colour for good, and with those that wish for it.
        let mut clashes = [[0; 2]; PALETTE_SIZE];
        for (&other, length) in &borders[region] {
            clashes[usize::from(colours[other])][usize::from(!is_final[other])] += length;
        }
        let cost = |&colour: &u8| {
            let [certain, likely] = clashes[usize::from(colour)];
            (certain, colour != wishes[region], likely)
        };
        colours[region] = (0..PALETTE_SIZE as u8).min_by_key(cost).unwrap_or(0);
        is_final[region] = true;
    }
    colours
}
