//! How tightly knit a node's surroundings are: its component, its core number, and its clustering coefficient.

use super::Arcs;
use crate::sort::Sort;

/// For each node, its neighbours either way, each with the number of arcs between the two.
fn neighbours(arcs: &Arcs) -> Vec<Vec<(u32, u32)>> {
    let mut all = vec![Vec::new(); arcs.len()];
    for (from, arc) in arcs.all() {
        all[from].push(arc.to);
        all[arc.to as usize].push(from as u32);
    }
    let counted = |mut own: Vec<u32>| {
        own.sort_unstable();
        own.chunk_by(|a, b| a == b).map(|same| (same[0], same.len() as u32)).collect()
    };
    all.into_iter().map(counted).collect()
}

/// The rank of the node's component by size, from 1 for the largest.
pub fn components(arcs: &Arcs) -> Vec<f64> {
    let components = arcs.components();
    let mut sizes = Vec::from_iter((0..components.count).map(|component| (0, component)));
    components.part.iter().for_each(|&component| sizes[component as usize].0 += 1);
    sizes.stable_sort_by_key(|&(size, component)| (std::cmp::Reverse(size), component));
    let mut ranks = vec![0.0; components.count];
    (1..).zip(sizes).for_each(|(rank, (_, component))| ranks[component] = f64::from(rank));
    components.part.iter().map(|&component| ranks[component as usize]).collect()
}

/// The greatest k such that the node is in a part of the network in which all have a degree of at least k. Nodes are
/// peeled off, that of the least degree first.
pub fn cores(arcs: &Arcs) -> Vec<f64> {
    let neighbours = neighbours(arcs);
    let worth = |count: u32| if arcs.is_directed { count as usize } else { 1 };
    let mut degrees: Vec<usize> =
        neighbours.iter().map(|own| own.iter().map(|other| worth(other.1)).sum()).collect();
    let mut by_degree = vec![Vec::new(); degrees.iter().max().map_or(0, |most| most + 1)];
    degrees.iter().enumerate().for_each(|(node, &degree)| by_degree[degree].push(node));
    for core in 0..by_degree.len() {
        while let Some(node) = by_degree[core].pop() {
            // A node is listed anew whenever its degree falls.
            if degrees[node] != core {
                continue;
            }
            for &(other, count) in &neighbours[node] {
                let degree = &mut degrees[other as usize];
                if *degree > core {
                    *degree = degree.saturating_sub(worth(count)).max(core);
                    by_degree[*degree].push(other as usize);
                }
            }
        }
    }
    degrees.into_iter().map(|core| core as f64).collect()
}

/// The share of the possible triangles through each node that exist, by Fagiolo (2007), which for an undirected network is
/// the usual one. Each triangle is found once, from its node of least degree, so that hubs cost little.
pub fn clustering(arcs: &Arcs) -> Vec<f64> {
    let neighbours = neighbours(arcs);
    let rank = |node: u32| (neighbours[node as usize].len(), node);
    let higher = |(node, own): (u32, &Vec<(u32, u32)>)| {
        Vec::from_iter(own.iter().copied().filter(|other| rank(other.0) > rank(node)))
    };
    let higher: Vec<_> = (0..).zip(&neighbours).map(higher).collect();
    let (mut triangles, mut from_first) = (vec![0_u64; higher.len()], vec![0; higher.len()]);
    for (first, own) in higher.iter().enumerate() {
        own.iter().for_each(|&(other, count)| from_first[other as usize] = count);
        for &(second, count) in own {
            for &(third, onward) in
                higher[second as usize].iter().filter(|third| from_first[third.0 as usize] > 0)
            {
                let ways = u64::from(count * onward * from_first[third as usize]);
                [first, second as usize, third as usize].into_iter().for_each(|node| triangles[node] += ways);
            }
        }
        own.iter().for_each(|&(other, _)| from_first[other as usize] = 0);
    }
    let share = |(own, triangles): (&Vec<(u32, u32)>, u64)| {
        let degree: f64 = own.iter().map(|other| f64::from(other.1)).sum();
        let mutual = own.iter().filter(|other| other.1 == 2).count() as f64;
        if triangles == 0 { 0.0 } else { triangles as f64 / (degree * (degree - 1.0) - 2.0 * mutual) }
    };
    neighbours.iter().zip(triangles).map(share).collect()
}
