//! What one node can run into while the others hold still.

use std::ops::Range;

use super::tree::Tree;
use crate::geometry::{Buckets, Lattice, Point, Rect, Segment};

/// Edges that share no end stay this far apart, far more than rounding can take away.
const EDGE_GAP: f64 = 0.05;
/// The least air between two labels, and the air that they like to have.
const LABEL_GAP: Point = Point::new(2.0, 0.5);
const COMFORT: Point = Point::new(8.0, 5.0);

/// Where the labels and edges are. It also remembers where they were, which does no harm.
pub struct Index {
    labels: Buckets,
    edges: Buckets,
}

impl Index {
    pub fn new(tree: &Tree, positions: &[Point]) -> Self {
        let lattice = Lattice::bounded(tree.bounds(positions), 32.0, tree.len().div_ceil(2));
        let mut index = Self { labels: Buckets::new(lattice), edges: Buckets::new(lattice) };
        (0..tree.len()).for_each(|node| index.labels.add_rect(node as u32, tree.label(node, positions)));
        (1..tree.len())
            .for_each(|node| index.edges.add_segment(node as u32, tree.edge(node, positions), 0.0));
        index
    }

    pub fn note_move(&mut self, tree: &Tree, node: usize, positions: &[Point]) {
        self.labels.add_rect(node as u32, tree.label(node, positions));
        for edge in tree.children(node).chain((node > 0).then_some(node)) {
            self.edges.add_segment(edge as u32, tree.edge(edge, positions), 0.0);
        }
    }
}

struct Label {
    node: usize,
    centre: Point,
    half: Point,
}

struct Edge {
    ends: [usize; 2],
    segment: Segment,
}

pub struct Surroundings<'a> {
    tree: &'a Tree,
    node: usize,
    /// The node's own edges, each with the position of its far end.
    roads: Vec<(usize, Point)>,
    labels: Vec<Label>,
    edges: Vec<Edge>,
    /// The visit in which each label and each edge was last gathered.
    seen: Vec<[u32; 2]>,
    visit: u32,
}

impl<'a> Surroundings<'a> {
    pub fn new(tree: &'a Tree) -> Self {
        let seen = vec![[0; 2]; tree.len()];
        Self { tree, node: 0, roads: Vec::new(), labels: Vec::new(), edges: Vec::new(), seen, visit: 0 }
    }

    /// Collects all that matters to `node` within `radius` of where it is. A node that will not move
    /// answers for the edge to its parent alone; its children answer for theirs.
    pub fn gather(&mut self, node: usize, radius: f64, positions: &[Point], index: &Index) {
        let tree = self.tree;
        (self.node, self.visit) = (node, self.visit + 1);
        self.roads.clear();
        self.labels.clear();
        self.edges.clear();
        self.roads.extend((node > 0).then(|| (node, positions[tree.parent(node)])));
        if radius > 0.0 {
            self.roads.extend(tree.children(node).map(|child| (child, positions[child])));
        }

        let crowd = tree.crowd_of(node);
        let lattice = index.labels.lattice;
        let room = Rect::centred(positions[node], tree.half[node] + COMFORT + radius);
        lattice.cover_rect(room, |cell| {
            self.gather_labels(index.labels.cell(cell), room, positions);
            self.gather_edges(index.edges.cell(cell), room, &crowd, positions);
        });
        for road in 0..self.roads.len() {
            let road = Segment::new(positions[node], self.roads[road].1);
            let swept = Rect::union([road.bounds().grown(EDGE_GAP), room]);
            lattice.cover_segment(road, radius + EDGE_GAP, |cell| {
                if crowd.is_empty() {
                    self.gather_labels(index.labels.cell(cell), swept, positions);
                }
                self.gather_edges(index.edges.cell(cell), swept, &crowd, positions);
            });
        }
    }

    fn gather_labels(&mut self, nodes: &[u32], within: Rect, positions: &[Point]) {
        for node in nodes.iter().map(|&node| node as usize) {
            if self.seen[node][0] != self.visit
                && node != self.node
                && self.tree.label(node, positions).meets(within)
            {
                self.seen[node][0] = self.visit;
                self.labels.push(Label { node, centre: positions[node], half: self.tree.half[node] });
            }
        }
    }

    /// The edges of the node's own `crowd` cannot cross its edge, and are too many to look at.
    fn gather_edges(&mut self, edges: &[u32], within: Rect, crowd: &Range<u32>, positions: &[Point]) {
        let rank = |id| if crowd.is_empty() { 0 } else { edges.partition_point(|&edge| edge < id) };
        for edge in
            edges[..rank(crowd.start)].iter().chain(&edges[rank(crowd.end)..]).map(|&edge| edge as usize)
        {
            if self.seen[edge][1] == self.visit {
                continue;
            }
            let (ends, segment) = ([self.tree.parent(edge), edge], self.tree.edge(edge, positions));
            if !ends.contains(&self.node) && segment.bounds().meets(within) {
                self.seen[edge][1] = self.visit;
                self.edges.push(Edge { ends, segment });
            }
        }
    }

    pub fn roads(&self) -> &[(usize, Point)] {
        &self.roads
    }

    /// At least 1 for each label that the node would overlap at `spot`, and more for a deep overlap.
    pub fn overlap(&self, spot: Point) -> f64 {
        let height = self.tree.half[self.node].y;
        self.overlaps(spot, LABEL_GAP).map(|(_, depth)| 1.0 + depth / height / 2.0).sum()
    }

    /// The number of labels that would be uncomfortably close, in fractions.
    pub fn crowding(&self, spot: Point) -> f64 {
        self.overlaps(spot, COMFORT).map(|(_, depth)| (depth / COMFORT.y).min(1.0)).sum()
    }

    pub fn overlapped(&self, spot: Point) -> impl Iterator<Item = usize> {
        self.overlaps(spot, LABEL_GAP).map(|(node, _)| node)
    }

    fn overlaps(&self, spot: Point, gap: Point) -> impl Iterator<Item = (usize, f64)> {
        let half = self.tree.half[self.node] + gap;
        let depth = move |label: &Label| (half + label.half - (spot - label.centre).abs()).min_element();
        self.labels.iter().map(move |label| (label.node, depth(label))).filter(|&(_, depth)| depth > 0.0)
    }

    /// How many labels would have an edge through them because the node is at `spot`.
    pub fn strikes(&self, spot: Point) -> usize {
        let half = self.tree.half[self.node];
        let own = self.edges.iter().any(|edge| edge.segment.strikes(spot, half));
        let by_road = |&(edge, end): &(usize, Point)| {
            let (road, far) = (Segment::new(spot, end), self.far_end(edge));
            self.labels
                .iter()
                .filter(|label| road.strikes(label.centre, label.half) & (label.node != far))
                .count()
        };
        usize::from(own) + self.roads.iter().map(by_road).sum::<usize>()
    }

    /// Whether one of the node's edges would cross or graze another if the node were at `spot`.
    pub fn touches_edge(&self, spot: Point) -> bool {
        self.roads.iter().any(|&(own, end)| {
            let (road, far) = (Segment::new(spot, end), self.far_end(own));
            self.edges
                .iter()
                .any(|edge| !edge.ends.contains(&far) && road.comes_within(edge.segment, EDGE_GAP))
        })
    }

    fn far_end(&self, edge: usize) -> usize {
        if edge == self.node { self.tree.parent(edge) } else { edge }
    }
}
