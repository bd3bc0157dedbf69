//! The channels between the labels, as a graph.
//!
//! Each triangle of a constrained Delaunay triangulation of the labels' boxes lies inside one box or
//! outside all. The midpoints of the free triangles' sides trace the boundaries of the labels' Voronoi
//! cells, and a line between two sides of such a triangle can strike no label.

use spade::{ConstrainedDelaunayTriangulation, HasPosition, HierarchyHintGenerator, Point2, Triangulation};

use crate::{
    Banner, Map, Place,
    geometry::{Buckets, Lattice, Point, Rect, Segment},
    network::Graph,
};

/// Boxes shrink by this, which opens a way even between two that touch.
const SLACK: f64 = 0.02;
/// The way around the outermost labels.
const MARGIN: f64 = 8.0;
/// Long sides get a post this often, so that the midpoints follow them.
const POST_SPACING: f64 = 40.0;
const MOST_POSTS_ON_A_SIDE: f64 = 256.0;

pub struct Channels {
    /// The first are the places themselves, in their order.
    pub gates: Vec<Gate>,
    /// Joins the gates of each free triangle, and each place to those in its box's outline.
    pub graph: Graph,
    /// The places' labels, then the regions' names.
    boxes: Vec<Rect>,
    buckets: Buckets,
}

/// A line that a tie may cross anywhere.
#[derive(Clone, Copy)]
pub struct Gate {
    pub span: Segment,
    /// The box that it is a part of.
    pub owner: Option<u32>,
}

struct Post {
    at: Point,
    owner: Option<u32>,
}

impl HasPosition for Post {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        Point2::new(self.at.x, self.at.y)
    }
}

type Mesh = ConstrainedDelaunayTriangulation<Post, (), (), (), HierarchyHintGenerator<f64>>;

impl Channels {
    pub fn new(map: &Map) -> Self {
        let banners = map.regions.iter().filter_map(|region| region.banner.as_ref());
        let boxes: Vec<Rect> =
            map.places.iter().map(Place::label_box).chain(banners.map(banner_box)).collect();
        let bounds = Rect::union(boxes.iter().copied().chain([map.bounds()])).grown(MARGIN);
        let mut mesh = Mesh::default();
        let mut buckets = Buckets::new(Lattice::bounded(bounds, POST_SPACING, 2 * boxes.len()));
        fence(&mut mesh, bounds, None);
        for (&rect, owner) in boxes.iter().zip(0..) {
            fence(&mut mesh, rect.grown(-SLACK), Some(owner));
            buckets.add_rect(owner, rect);
        }

        let centres = map.places.iter().map(Place::position).zip(0..);
        let centres = centres.map(|(at, place)| Gate { span: Segment::new(at, at), owner: Some(place) });
        let sides = mesh.undirected_edges().map(|edge| {
            let ends = edge.vertices();
            let (from, to) = (ends[0].data(), ends[1].data());
            Gate { span: Segment::new(from.at, to.at), owner: from.owner.filter(|_| from.owner == to.owner) }
        });
        let gates: Vec<Gate> = centres.chain(sides).collect();

        let place_count = map.places.len() as u32;
        let mut links = Vec::new();
        for face in mesh.inner_faces() {
            let sides = face.adjacent_edges().map(|edge| place_count + edge.as_undirected().index() as u32);
            let owners = sides.map(|side| gates[side as usize].owner);
            if owners.contains(&None) {
                let [a, b, c] = sides;
                links.extend([[a, b], [b, c], [c, a]]);
                let doors = owners.into_iter().zip(sides).filter_map(|(owner, side)| Some([owner?, side]));
                links.extend(doors.filter(|&[owner, _]| owner < place_count));
            }
        }
        Self { graph: Graph::new(gates.len(), links.iter().copied().enumerate()), gates, boxes, buckets }
    }

    /// Whether the segment strikes a box other than those that `is_own`.
    pub fn is_blocked(&self, segment: Segment, is_own: impl Fn(u32) -> bool) -> bool {
        let mut is_blocked = false;
        self.buckets.near_segment(segment, 0.0, |owner| {
            let rect = self.boxes[owner as usize];
            is_blocked |= !is_own(owner) && segment.strikes(rect.min.midpoint(rect.max), rect.size() / 2.0);
        });
        is_blocked
    }
}

fn banner_box(banner: &Banner) -> Rect {
    Rect::centred(banner.position(), banner.size() / 2.0)
}

/// A map file may hold boxes that overlap or lie out of range. Their fences have gaps.
fn fence(mesh: &mut Mesh, rect: Rect, owner: Option<u32>) {
    let corners = rect.corners();
    let outline = (0..4).flat_map(|side| {
        let side = Segment::new(corners[side], corners[(side + 1) % 4]);
        let count = (side.from.distance(side.to) / POST_SPACING).ceil().min(MOST_POSTS_ON_A_SIDE);
        (0..count as u32).map(move |post| side.at(f64::from(post) / count))
    });
    let posts: Vec<_> = outline.filter_map(|at| mesh.insert(Post { at, owner }).ok()).collect();
    for (&from, &to) in posts.iter().zip(posts.iter().cycle().skip(1)) {
        mesh.try_add_constraint(from, to);
    }
}
