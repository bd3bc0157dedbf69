use netatlas_model::{Network, Place};
use rustc_hash::FxHashSet;

/// Gives the copies of a node, which must follow each other, the ids `id#1`, `id#2` and so on. If the
/// network has any of those ids itself, all copies get more signs: `id##1`.
pub fn name_copies(network: &Network, places: &mut [Place]) {
    let taken: FxHashSet<&str> = network.nodes.iter().map(|node| node.id.as_str()).collect();
    let mut sign = String::from("#");
    loop {
        for copies in places.chunk_by_mut(|a, b| a.node == b.node) {
            let are_several = copies.len() > 1;
            for (place, number) in copies.iter_mut().zip(1..) {
                let id = &network.nodes[place.node as usize].id;
                place.copy_id = are_several.then(|| format!("{id}{sign}{number}").into());
            }
        }
        if !places.iter().filter_map(|place| place.copy_id.as_deref()).any(|id| taken.contains(id)) {
            return;
        }
        sign.push('#');
    }
}
