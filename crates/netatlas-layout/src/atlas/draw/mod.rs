//! Draws one tree with no crossing edges and no overlapping labels.
//!
//! The paper starts from a radial drawing and relaxes it, which jams in thin wedges. Here the tree
//! is contracted to its root and unfolded again, and settles after each unfolding, so that large
//! branches have found their ground before small ones appear. Each step is linear, and the tiers
//! shrink geometrically.

mod coarsen;
mod corners;
mod crowds;
mod guard;
mod labels;
mod refine;
mod relax;
mod room;
mod search;
mod settle;
mod slide;
mod springs;
mod strips;
mod surroundings;
mod tidy;
mod tree;
mod unfold;

pub use crowds::{CROWD, GREAT_CROWD, crowds};
pub use search::SMALL;
pub use tree::Tree;
pub use unfold::SoFar;

use netatlas_model::{
    Preference, Stage,
    geometry::{Point, snap},
    random,
};

/// A smaller tree is all in view at full size, or else an islet.
const LEAST_FOR_AIR: usize = 20;

/// The balance between desired lengths, the embedding and a small map.
#[derive(Clone, Copy)]
pub struct Style {
    /// The share of the ground that labels cover, with their air.
    fill: f64,
    /// How many nodes' pressure a spring of mean length withstands, if the roads have lengths to keep.
    rigidity: Option<f64>,
}

impl Style {
    /// Each node goes where the embedding has it, and its roads are as long as that makes them.
    pub const FOLLOWING_EMBEDDING: Self = Self { fill: 0.275, rigidity: None };

    /// The embedding, if there is one, only tells which branch goes to which side.
    pub fn keeping_lengths(preference: Preference) -> Self {
        let (fill, rigidity) = match preference {
            Preference::Balanced => (0.29, 30.0),
            Preference::Lengths => (0.14, 60.0),
            Preference::Compact => (0.47, 15.0),
        };
        Self { fill, rigidity: Some(rigidity) }
    }

    pub fn follows_embedding(&self) -> bool {
        self.rigidity.is_none()
    }

    /// The usual distance between neighbours, for labels of these half-sizes.
    pub fn spacing(&self, half: &[Point]) -> f64 {
        (half.iter().copied().map(room::footprint).sum::<f64>() / half.len() as f64 / self.fill).sqrt()
    }

    /// The same within one tree.
    pub fn spacing_in_tree(&self, half: &[Point]) -> f64 {
        self.spacing(half) / crowding(half.len()).sqrt()
    }

    /// The mean desired length that suits the `largest` tree, given with a mean length of 1. A shallow
    /// tree needs long edges to reach its coast, and a deep one would crumple with them.
    pub fn mean_length(&self, half: &[Point], largest: &Tree) -> f64 {
        let mut depth = vec![0.0; largest.len()];
        (1..largest.len()).for_each(|node| depth[node] = depth[largest.parent(node)] + largest.length[node]);
        let count = largest.len() as f64;
        let mean_depth = depth.iter().sum::<f64>() / count;
        self.spacing(half) * (0.6 * count.sqrt() / mean_depth.max(1.0)).clamp(1.4, 1.9)
    }
}

/// A small tree fits the screen anyway, so its labels cover only this share of what they could.
fn crowding(node_count: usize) -> f64 {
    (0.55 + node_count as f64 / 1000.0).min(1.0)
}

/// A small tree with air around each label. Related nodes would otherwise huddle together, and with it they also show
/// from further away.
fn airy(tree: &Tree) -> Option<Tree> {
    let growth = crowding(tree.len()).recip();
    (!tree.has_lengths() && growth > 1.0 && tree.len() >= LEAST_FOR_AIR)
        .then(|| Tree { half: tree.half.iter().map(|half| half * growth).collect(), ..tree.clone() })
}

pub struct DrawnTree {
    /// Of each node, in whole hundredths.
    pub positions: Vec<Point>,
    /// Whether the labels found no room, so that the tree is drawn in rows.
    pub is_last_resort: bool,
}

impl DrawnTree {
    fn at(positions: Vec<Point>) -> Self {
        Self { positions, is_last_resort: false }
    }

    fn last_resort(tree: &Tree) -> Self {
        Self { positions: tidy::tidy(tree), is_last_resort: true }
    }
}

pub fn draw(
    tree: &Tree,
    style: &Style,
    seed: u32,
    watch: &mut dyn FnMut(Stage, f64, Option<SoFar>),
) -> DrawnTree {
    if tree.len() == 1 {
        return DrawnTree::at(vec![Point::ZERO]);
    }
    let airy = airy(tree);
    let tree = airy.as_ref().unwrap_or(tree);
    let mut rng = random::for_job(seed, tree.nodes[0] as usize);
    let lengths = room::feasible_lengths(tree);
    let mut positions = unfold::unfold(tree, &lengths, style, seed, &mut rng, &mut |so_far| {
        watch(Stage::Layout, so_far.len() as f64 / tree.len() as f64, Some(so_far));
    });

    watch(Stage::Labels, 0.0, None);
    if labels::place_labels(tree, &lengths, true, &mut positions, &mut rng) {
        DrawnTree::at(positions)
    } else {
        DrawnTree::last_resort(tree)
    }
}

/// Parts the labels of a tree whose targets are a drawing without crossings,
/// and lets the nodes that may move look for better spots nearby.
pub fn part_labels(tree: &Tree) -> DrawnTree {
    let airy = airy(tree).filter(|_| tree.may_move.contains(&true));
    let tree = airy.as_ref().unwrap_or(tree);
    let mut positions = tree.targets.clone();
    let lengths: Vec<f64> =
        (0..tree.len()).map(|node| positions[node].distance(positions[tree.parent(node)]).max(1.0)).collect();
    // If the drawing has to grow, it does so about the origin.
    let (root, mut rng) =
        (if tree.is_anchored { Point::ZERO } else { snap(positions[0]) }, fastrand::Rng::with_seed(0));
    positions.iter_mut().for_each(|position| *position -= root);
    if labels::place_labels(tree, &lengths, tree.is_anchored, &mut positions, &mut rng) {
        DrawnTree::at(positions.into_iter().map(|position| snap(position + root)).collect())
    } else {
        DrawnTree::last_resort(tree)
    }
}
