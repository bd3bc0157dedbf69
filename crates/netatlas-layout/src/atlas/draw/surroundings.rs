//! What one node can run into while the others hold still.

use netatlas_model::{
    geometry::{Buckets, Lattice, Point, Rect, Segment, SegmentIndex},
    parallel,
};

use super::{crowds::road_index, tree::Tree};

/// Edges that share no end stay this far apart, far more than rounding can take away.
pub const EDGE_GAP: f64 = 0.05;
/// The least air between two labels, and the air that they like to have.
const LABEL_GAP: Point = Point::new(2.0, 0.5);
const COMFORT: Point = Point::new(8.0, 5.0);
/// Half the width of a highway.
const VERGE: f64 = 2.0;
const MOST_STRIKE_TESTS: usize = 2000;

/// All that a node's label can come near if it moves by `radius`.
fn room(tree: &Tree, node: usize, radius: f64, positions: &[Point]) -> Rect {
    Rect::centred(positions[node], tree.half[node] + COMFORT + radius)
}

/// All that a node's label and its roads can come near if it moves by `radius`.
pub fn sweep(tree: &Tree, node: usize, radius: f64, positions: &[Point]) -> Rect {
    let ends = tree.children(node).chain([tree.parent(node)]).map(|end| positions[end]);
    Rect::union([room(tree, node, radius, positions), Rect::around(ends).grown(EDGE_GAP)])
}

/// Where the labels and edges are. It also remembers where they were, which does no harm.
pub struct Index {
    labels: Buckets,
    edges: SegmentIndex,
}

impl Index {
    /// Of all that reaches into `area`, which has about `node_count` nodes.
    pub fn new(tree: &Tree, positions: &[Point], area: Rect, node_count: usize) -> Self {
        let mut labels = Buckets::new(Lattice::bounded(area, 32.0, node_count.div_ceil(2)));
        let hubs = Vec::from_iter((0..tree.len()).map(|node| tree.hub(node)));
        let mut edges = road_index(&hubs, positions, area, 32.0, 0.5 * node_count as f64 / tree.len() as f64);
        parallel::join(
            || {
                let all = (0..tree.len()).map(|node| (node as u32, tree.label(node, positions)));
                all.filter(|(_, label)| label.meets(area)).for_each(|(id, label)| labels.add_rect(id, label));
            },
            || {
                let all = (1..tree.len()).map(|node| (node as u32, tree.edge(node, positions)));
                all.filter(|(_, edge)| edge.bounds().meets(area))
                    .for_each(|(id, edge)| edges.add(id, edge, hubs[id as usize]));
            },
        );
        Self { labels, edges }
    }

    /// Follows a drawing that has grown. Labels keep their size, so they stay within their cells.
    pub fn grow(&mut self, factor: f64) {
        self.labels.lattice = self.labels.lattice.scaled(factor);
        self.edges.grow(factor);
    }

    pub fn note_move(&mut self, tree: &Tree, node: usize, positions: &[Point]) {
        self.labels.add_rect(node as u32, tree.label(node, positions));
        for edge in tree.children(node).chain((node > 0).then_some(node)) {
            self.edges.add(edge as u32, tree.edge(edge, positions), tree.hub(edge));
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
    /// The first `neighbour_count` can meet the node's own. The others lie along its roads.
    labels: Vec<Label>,
    neighbour_count: usize,
    /// The first `blockers` have been in the way of some spot.
    edges: Vec<Edge>,
    blockers: usize,
    /// The visit in which each label and each edge was last gathered.
    seen: Vec<[u32; 2]>,
    visit: u32,
    /// How often each label has failed to get out of an overlap.
    failures: Vec<u8>,
}

impl<'a> Surroundings<'a> {
    pub fn new(tree: &'a Tree) -> Self {
        let seen = vec![[0; 2]; tree.len()];
        Self {
            tree,
            node: 0,
            roads: Vec::new(),
            labels: Vec::new(),
            neighbour_count: 0,
            edges: Vec::new(),
            blockers: 0,
            seen,
            visit: 0,
            failures: vec![0; tree.len()],
        }
    }

    /// Makes it dearer to overlap a label that is stuck, so that its rival would rather push aside one that is not.
    pub fn note_failure(&mut self) {
        self.failures[self.node] = self.failures[self.node].saturating_add(1);
    }

    /// Collects all that matters to `node` within `radius` of where it is. A node that will not move
    /// answers for the edge to its parent alone; its children answer for theirs.
    pub fn gather(&mut self, node: usize, radius: f64, positions: &[Point], index: &Index) {
        let tree = self.tree;
        (self.node, self.visit, self.blockers) = (node, self.visit + 1, 0);
        self.roads.clear();
        self.labels.clear();
        self.edges.clear();
        self.roads.extend((node > 0).then(|| (node, positions[tree.parent(node)])));
        if radius > 0.0 {
            self.roads.extend(tree.children(node).map(|child| (child, positions[child])));
        }

        let room = room(tree, node, radius, positions);
        index.labels.near_rect(room, |label| self.gather_label(label as usize, room, positions));
        self.neighbour_count = self.labels.len();
        // The room is wider than it is high, or it is taken as a square.
        let (half, own_hub) = (room.size() / 2.0, tree.hub(node).unwrap_or(node as u32));
        let arm = Point::X * (half.x - half.y).max(0.0);
        let across = Segment::new(positions[node] - arm, positions[node] + arm);
        index.edges.near(across, half.y, own_hub, |edge| self.gather_edge(edge as usize, room, positions));
        for road in 0..self.roads.len() {
            let (edge, end) = self.roads[road];
            let road = Segment::new(positions[node], end);
            let swept = Rect::union([road.bounds().grown(EDGE_GAP), room]);
            if radius > 0.0 && tree.hub(edge).is_none() && !self.is_vast() {
                index
                    .labels
                    .near_segment(road, radius, |label| self.gather_label(label as usize, swept, positions));
            }
            // No road can cross those that meet it at its far end.
            let far = self.far_end(edge) as u32;
            index
                .edges
                .near(road, radius + EDGE_GAP, far, |edge| self.gather_edge(edge as usize, swept, positions));
        }
    }

    fn gather_label(&mut self, node: usize, within: Rect, positions: &[Point]) {
        if self.seen[node][0] != self.visit
            && node != self.node
            && self.tree.label(node, positions).meets(within)
        {
            self.seen[node][0] = self.visit;
            self.labels.push(Label { node, centre: positions[node], half: self.tree.half[node] });
        }
    }

    fn gather_edge(&mut self, edge: usize, within: Rect, positions: &[Point]) {
        let hubs = &self.tree.hubs;
        if self.seen[edge][1] == self.visit || (hubs[self.node].is_some() && hubs[edge] == hubs[self.node]) {
            return;
        }
        let (ends, segment) = ([self.tree.parent(edge), edge], self.tree.edge(edge, positions));
        if !ends.contains(&self.node) && segment.bounds().meets(within) {
            self.seen[edge][1] = self.visit;
            self.edges.push(Edge { ends, segment });
        }
    }

    /// Whether the node's roads pass so many labels that some are struck wherever it is.
    fn is_vast(&self) -> bool {
        self.roads.len() * self.labels.len() > MOST_STRIKE_TESTS
    }

    pub fn roads(&self) -> &[(usize, Point)] {
        &self.roads
    }

    /// At least 1 for each label that the node would overlap at `spot`, and more for a deep overlap or a
    /// stuck label.
    pub fn overlap(&self, spot: Point) -> f64 {
        let height = self.tree.half[self.node].y;
        let badness =
            |(other, depth): (usize, f64)| 1.0 + depth / height / 2.0 + f64::from(self.failures[other]);
        self.overlaps(spot, LABEL_GAP).map(badness).sum()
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
        let neighbours = self.labels[..self.neighbour_count].iter();
        neighbours.map(move |label| (label.node, depth(label))).filter(|&(_, depth)| depth > 0.0)
    }

    /// How many labels would have an edge through them because the node is at `spot`. It may stop counting
    /// at `enough`.
    pub fn strikes(&self, spot: Point, enough: usize) -> usize {
        if self.is_vast() {
            return 0;
        }
        let half = self.tree.half[self.node];
        let mut count = usize::from(self.edges.iter().any(|edge| edge.segment.strikes(spot, half + VERGE)));
        for &(edge, end) in &self.roads {
            if count >= enough {
                break;
            }
            let (road, far) = (Segment::new(spot, end), self.far_end(edge));
            let is_struck =
                |label: &&Label| road.strikes(label.centre, label.half + VERGE) & (label.node != far);
            count += self.labels.iter().filter(is_struck).count();
        }
        count
    }

    /// The ends of the roads that run through the node's label at `spot`.
    pub fn strikers(&self, spot: Point) -> impl Iterator<Item = usize> {
        let half = self.tree.half[self.node] + VERGE;
        self.edges.iter().filter(move |edge| edge.segment.strikes(spot, half)).flat_map(|edge| edge.ends)
    }

    /// Whether one of the node's edges would cross or graze another if the node were at `spot`.
    pub fn touches_edge(&mut self, spot: Point) -> bool {
        self.touches_any(spot, usize::MAX)
    }

    /// A quick test against the edges that were last in the way. Among a hub's roads, the same two nearly always are.
    pub fn touches_again(&mut self, spot: Point) -> bool {
        self.touches_any(spot, self.blockers)
    }

    /// If the node has been hemmed in by spokes, or on a spoke: their hub.
    pub fn hemming_hub(&self) -> Option<usize> {
        let blockers = &self.edges[..self.blockers];
        let own = blockers.first().and(self.tree.hub(self.node));
        own.or_else(|| blockers.iter().find_map(|edge| self.tree.hub(edge.ends[1]))).map(|hub| hub as usize)
    }

    /// Among the first `count` edges. One that is touched joins the blockers at the front.
    fn touches_any(&mut self, spot: Point, count: usize) -> bool {
        let touched = self.roads.iter().find_map(|&(own, end)| {
            let (road, far) = (Segment::new(spot, end), self.far_end(own));
            let is_touched = |edge: &Edge| {
                edge.ends[0] != far && edge.ends[1] != far && road.comes_within(edge.segment, EDGE_GAP)
            };
            self.edges.iter().take(count).position(is_touched)
        });
        if let Some(edge) = touched.filter(|&edge| edge >= self.blockers) {
            self.edges.swap(self.blockers, edge);
            self.blockers += 1;
        }
        touched.is_some()
    }

    fn far_end(&self, edge: usize) -> usize {
        if edge == self.node { self.tree.parent(edge) } else { edge }
    }
}
