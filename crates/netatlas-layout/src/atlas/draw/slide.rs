//! Slides a small branch that is jammed between the spokes of a great hub away from that hub, as a whole.
//!
//! Its nodes nearly keep their directions from the hub, so it fits between the spokes, which part as they go. One node
//! at a time could not get there: each would still be jammed at its other end.

use netatlas_model::geometry::{Point, snap};

use super::{
    crowds::GREAT_CROWD,
    surroundings::{EDGE_GAP, Index, Surroundings},
    tree::Tree,
};

const LARGEST_BRANCH: usize = 24;
const TRIES: usize = 8;

pub struct Branch<'a> {
    tree: &'a Tree,
    hub: usize,
    /// Its root first.
    nodes: Vec<usize>,
}

impl<'a> Branch<'a> {
    /// The largest small one that holds `node`, if that lies not far below a great hub. When nothing else has helped
    /// and it `is_late`, any parent will do for a hub.
    pub fn around(tree: &'a Tree, node: usize, is_late: bool) -> Option<Self> {
        let way_up = std::iter::successors(Some(node), |&node| (node > 0).then(|| tree.parent(node)));
        let is_great = |&node: &usize| tree.children(node).len() > GREAT_CROWD;
        let great = way_up.clone().take(LARGEST_BRANCH).find(is_great);
        if tree.is_anchored || (great.is_none() && !is_late) {
            return None;
        }
        let roots = way_up.take_while(|&root| root != great.unwrap_or(0));
        let nodes = roots.map_while(|root| small_branch(tree, root)).last()?;
        Some(Self { tree, hub: great.unwrap_or(tree.parent(nodes[0])), nodes })
    }

    /// If it finds a better place, its nodes and their new rivals join `faulty`. `spacing` is the drawing's present one.
    pub fn slide(
        &self,
        spacing: f64,
        positions: &mut [Point],
        (index, around): (&mut Index, &mut Surroundings),
        rng: &mut fastrand::Rng,
        faulty: &mut Vec<usize>,
    ) {
        let (hub, before) =
            (positions[self.hub], Vec::from_iter(self.nodes.iter().map(|&node| positions[node])));
        let rim = 0.7 * spacing * (self.tree.children(self.hub).len() as f64).sqrt();
        let radius = before[0].distance(hub).max(spacing);
        let reach = (rim - radius).max(4.0 * spacing);
        let most = self.overlapped(positions, index, around).map_or(usize::MAX, |rivals| rivals.len());
        for _ in 0..TRIES {
            let growth = 1.0 + reach * rng.f64() / radius;
            // Two spokes may lie so close together that a twig on one touches the other at any distance.
            let aside = 2.0 * rng.f64() - 1.0;
            let turn = Point::new(growth, aside * aside * aside * spacing / radius);
            for (&node, start) in self.nodes.iter().zip(&before) {
                positions[node] = snap(hub + turn.rotate(start - hub));
            }
            if let Some(rivals) =
                self.overlapped(positions, index, around).filter(|rivals| rivals.len() < most)
            {
                self.nodes.iter().for_each(|&node| index.note_move(self.tree, node, positions));
                faulty.extend(self.nodes.iter().chain(&rivals));
                return;
            }
        }
        self.nodes.iter().zip(before).for_each(|(&node, start)| positions[node] = start);
    }

    /// The labels that its own overlap, unless one of its roads touches another.
    fn overlapped(
        &self,
        positions: &[Point],
        index: &Index,
        around: &mut Surroundings,
    ) -> Option<Vec<usize>> {
        // The index may not know where the branch is, so it is held against itself here.
        let (tree, mut rivals) = (self.tree, Vec::new());
        for (rank, &node) in self.nodes.iter().enumerate().rev() {
            let is_touched = |&other: &usize| {
                ![other, tree.parent(other)].contains(&tree.parent(node))
                    && tree.edge(node, positions).comes_within(tree.edge(other, positions), EDGE_GAP)
            };
            around.gather(node, 0.0, positions, index);
            if self.nodes[..rank].iter().any(is_touched) || around.touches_edge(positions[node]) {
                return None;
            }
            rivals.extend(around.overlapped(positions[node]));
        }
        Some(rivals)
    }
}

/// Parents before their children.
fn small_branch(tree: &Tree, root: usize) -> Option<Vec<usize>> {
    let mut nodes = vec![root];
    for next in 0..=LARGEST_BRANCH {
        let Some(&node) = nodes.get(next) else { return Some(nodes) };
        nodes.extend(tree.children(node).take(LARGEST_BRANCH));
    }
    None
}
