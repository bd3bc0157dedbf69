//! The trees that the roads form, ready to be drawn.

mod lengths;
mod places;
mod trees;

use netatlas_model::{
    Options, Place, Road, Stage,
    geometry::Point,
    network::Weighted,
    parallel::{self, prelude::*},
};

use super::{
    analysis::{Analysis, WantedLevels},
    draw::{self, DrawnTree, SoFar, Style, Tree},
    roads::{DrawnRoads, Hierarchy},
};

pub struct Forest {
    /// One for each component, the largest first.
    pub trees: Vec<Tree>,
    /// In the canonical order, and as yet without positions and countries.
    pub places: Vec<Place>,
    /// How far the land reaches beyond the places.
    pub shore: f64,
    /// The map's own. They differ from the given ones where a pin names a level that it does not have.
    pub options: Options,
    style: Style,
    /// Whether the trees' targets are a drawing without crossings already.
    is_standing: bool,
}

/// What a node of a standing forest keeps near if it has to move.
#[derive(Clone, Copy)]
pub enum Aim<'a> {
    /// The ends of its roads, at the same distances.
    Roads,
    /// The nodes that it is linked to, by these affinities. If the roads have lengths to keep, those count instead.
    Neighbours(&'a Weighted),
    /// Its own spot.
    Spot,
}

/// The style that the options and the data ask for.
pub fn usual_style(analysis: &Analysis) -> Style {
    match analysis.leaves_lengths_open() {
        true => Style::FOLLOWING_EMBEDDING,
        false => Style::keeping_lengths(analysis.options.prefer),
    }
}

impl Forest {
    /// Its drawing goes by nothing but the roads' lengths, unless it is [aimed](Self::aim_at).
    pub fn new(
        analysis: &Analysis,
        wanted: &WantedLevels,
        mut hierarchy: Hierarchy,
        tethers: &[[u32; 2]],
        style: Style,
    ) -> Self {
        let (places, lengths) = parallel::join(
            || places::places(analysis, wanted, &hierarchy),
            || lengths::relative_lengths(analysis, &hierarchy),
        );
        let half: Vec<Point> = places.iter().map(|place| place.size() / 2.0).collect();
        tethers.iter().for_each(|&ends| hierarchy.connect(trees::TETHER, ends));
        let mut trees = trees::trees(&hierarchy, &half, &lengths, &style);
        let mean_length = style.mean_length(&half, &trees[0]);
        trees.iter_mut().flat_map(|tree| &mut tree.length).for_each(|length| *length *= mean_length);
        // Wide enough to close the gaps between neighbours, and to be seen on a map of the whole.
        let shore =
            (style.spacing(&half) * ((places.len() as f64).sqrt() / 100.0).max(0.75)).round().max(24.0);

        let mut options = analysis.options.clone();
        let id = |place: &Place| analysis.network.nodes[place.node as usize].id.clone();
        options.pins.extend(
            places.iter().zip(&wanted.pins).filter_map(|(place, pin)| pin.map(|pin| (id(place), pin))),
        );
        Self { trees, places, shore, options, style, is_standing: false }
    }

    /// Of roads that cross nothing where they stand, so that only labels have to be parted.
    pub fn standing(
        analysis: &Analysis,
        wanted: &WantedLevels,
        DrawnRoads { hierarchy, positions, may_move, .. }: DrawnRoads,
        tethers: &[[u32; 2]],
        style: Style,
        aim: Aim,
    ) -> Self {
        let mut forest = Self { is_standing: true, ..Self::new(analysis, wanted, hierarchy, tethers, style) };
        let affinities = if let Aim::Neighbours(affinities) = aim { Some(affinities) } else { None };
        for tree in &mut forest.trees {
            tree.targets = tree.nodes.iter().map(|&node| positions[node as usize]).collect();
            tree.may_move = tree.nodes.iter().map(|&node| may_move[node as usize]).collect();
            tree.is_anchored = matches!(aim, Aim::Spot);
        }
        forest.follow_targets(affinities);
        forest
    }

    /// Gives each tree its part of an embedding.
    pub fn aim_at(&mut self, spots: &[Point], affinities: &Weighted) {
        for tree in &mut self.trees {
            tree.targets = tree.nodes.iter().map(|&node| spots[node as usize] * tree.spacing).collect();
        }
        self.follow_targets(Some(affinities));
    }

    /// Makes the roads as long as the targets have them, unless they have lengths to keep.
    fn follow_targets(&mut self, affinities: Option<&Weighted>) {
        let mut number_in_tree = vec![0; self.places.len()];
        for tree in self.trees.iter_mut().filter(|_| self.style.follows_embedding()) {
            let length = |node: usize| tree.edge(node, &tree.targets).length().max(tree.spacing);
            tree.length = (0..tree.len()).map(length).collect();
            tree.nodes.iter().zip(0..).for_each(|(&node, number)| number_in_tree[node as usize] = number);
            tree.affinities = affinities.map(|affinities| affinities.among(&tree.nodes, &number_in_tree));
        }
    }

    /// The largest tree reports its progress, and the others then share the threads.
    pub fn draw(&self, watch: &mut dyn FnMut(Stage, f64, Option<SoFar>)) -> Vec<DrawnTree> {
        let draw = |tree: &Tree, watch: &mut dyn FnMut(Stage, f64, Option<SoFar>)| match self.is_standing {
            true => draw::part_labels(tree),
            false => draw::draw(tree, &self.style, self.options.seed, watch),
        };
        let mut drawn = vec![draw(&self.trees[0], watch)];
        drawn.par_extend(self.trees[1..].par_iter().map(|tree| draw(tree, &mut |_, _, _| {})));
        drawn
    }

    /// Those of one tree, each with its ends. Tethers are among them.
    pub fn roads(&self, tree: &Tree) -> impl Iterator<Item = ([u32; 2], Road)> {
        (1..tree.len()).map(|node| {
            let ends = [tree.nodes[tree.parent(node)], tree.nodes[node]];
            let level = self.places[ends[0] as usize].level.max(self.places[ends[1] as usize].level);
            (ends, Road { level, length: (tree.length[node] * 100.0).ceil() / 100.0 })
        })
    }
}
