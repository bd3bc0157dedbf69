//! What a poster or a figure has beyond straight lines between labels.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{Banner, Link, Map};
use crate::{
    geometry::{Point, Rect, snap},
    text::SetLabel,
};

/// How a road is drawn, where that is more than a straight line.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Course {
    /// From its source to its target. There are none if it is straight.
    pub points: Vec<[f64; 2]>,
    pub labels: Vec<MapText>,
    /// If there are any, they are drawn in its stead.
    pub strands: Vec<Strand>,
}

/// A line for some of a link's edges, which differ from the others or are loops.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Strand {
    /// Their ranks among the link's edges.
    pub edges: Vec<u32>,
    /// From the link's source to its target.
    pub points: Vec<[f64; 2]>,
    /// Indexes into those of the course.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub labels: Vec<u32>,
}

impl Strand {
    /// Its own among the `edges` of its link.
    pub fn among(&self, edges: &[u32]) -> Vec<u32> {
        self.edges.iter().map(|&rank| edges[rank as usize]).collect()
    }
}

/// A text that shrinks with the map, in a box that meets no label. All is in the map's units.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MapText {
    /// With `\n` between its lines.
    pub text: String,
    /// The middle of its box.
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
    pub font_size: f64,
}

impl MapText {
    pub fn new(SetLabel { text, font_size, size }: SetLabel, centre: Point) -> Self {
        let Point { x, y } = snap(centre);
        Self { text, x, y, width: size.x, height: size.y, font_size }
    }

    pub fn bounds(&self) -> Rect {
        Rect::centred(Point::new(self.x, self.y), Point::new(self.width, self.height) / 2.0)
    }

    /// It shows from this scale on.
    pub fn banner(&self, reveal: f64) -> Banner {
        let Self { text, x, y, width, height, font_size } = self.clone();
        Banner { text, x, y, width, height, font_size, reveal, until: f64::MAX, full_from: 0.0 }
    }
}

impl Map {
    pub fn course(&self, link: &Link) -> Option<&Course> {
        (!self.courses.is_empty()).then(|| self.courses.get(&self.link_key(link)))?
    }

    pub fn strands(&self, link: &Link) -> &[Strand] {
        self.course(link).map_or(&[], |course| &course.strands)
    }

    /// The points of each line that is drawn for a link.
    pub fn lines(&self, link: &Link) -> Vec<Cow<'_, [[f64; 2]]>> {
        match self.strands(link) {
            [] => Vec::from_iter(link.road.map(|_| self.line(link))),
            strands => strands.iter().map(|strand| Cow::Borrowed(&strand.points[..])).collect(),
        }
    }

    /// The points of a link as it is drawn, from its source to its target. There are two unless it goes round
    /// something, which the roads of an atlas never do.
    pub fn line(&self, link: &Link) -> Cow<'_, [[f64; 2]]> {
        match self.course(link).filter(|course| !course.points.is_empty()) {
            Some(course) => Cow::Borrowed(&course.points),
            None => [link.source, link.target]
                .map(|end| self.places[end as usize].position().into())
                .to_vec()
                .into(),
        }
    }

    /// The end of a link that is a place of this node.
    pub fn end_at(&self, link: &Link, node: u32) -> u32 {
        if self.places[link.source as usize].node == node { link.source } else { link.target }
    }

    /// For each link, the indexes of the edges that it merges.
    pub fn edges_by_link(&self) -> Vec<Vec<u32>> {
        let mut edges = vec![Vec::new(); self.links.len()];
        for (edge, index) in self.network.edges.iter().zip(0..) {
            self.link_of(edge).into_iter().for_each(|link| edges[link].push(index));
        }
        edges
    }
}
