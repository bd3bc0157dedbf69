//! All that lies on a tile, whether or not it is due at that zoom.

use super::{
    clip::{self, Polygon},
    grid::Tile,
};
use crate::{
    Map, Ring,
    geometry::{Point, Rect, signed_area},
};

pub struct Contents<'a> {
    /// In the order in which their labels appear.
    pub places: Vec<u32>,
    pub roads: Vec<&'a Way>,
    pub land: Vec<Area<'a>>,
    pub shallows: Vec<Area<'a>>,
}

/// A road, or one straight stretch of a wire.
pub struct Way {
    pub id: u32,
    pub places: [u32; 2],
    pub line: [Point; 2],
    pub level: u8,
}

pub struct Area<'a> {
    /// The index of its region, or of its frame on a compound map.
    pub id: u32,
    pub label: &'a str,
    pub colour: u8,
    pub polygons: Vec<Polygon>,
}

pub fn ways(map: &Map) -> Vec<Way> {
    let roads = map.links.iter().filter_map(|link| {
        let (places, level) = ([link.source, link.target], link.road?.level);
        Some((places, places.map(|end| map.places[end as usize].position()), level))
    });
    let wires = map.nesting.iter().flat_map(|nesting| &nesting.wires).flat_map(|wire| {
        wire.points.windows(2).map(|ends| (wire.places, [ends[0].into(), ends[1].into()], 1))
    });
    roads.chain(wires).zip(0..).map(|((places, line, level), id)| Way { id, places, line, level }).collect()
}

impl<'a> Contents<'a> {
    pub fn all(map: &'a Map, ways: &'a [Way]) -> Self {
        let mut places: Vec<u32> =
            (0..map.places.len() as u32).filter(|&place| !map.is_folded(place)).collect();
        places.sort_by(|&a, &b| map.places[a as usize].reveal.total_cmp(&map.places[b as usize].reveal));
        let mut all = Self { places, roads: ways.iter().collect(), land: Vec::new(), shallows: Vec::new() };
        if let Some(nesting) = &map.nesting {
            all.land.extend(nesting.frames.iter().zip(0..).map(|(frame, id)| {
                let [x0, y0, x1, y1] = frame.bounds;
                let ring = Rect { min: Point::new(x0, y0), max: Point::new(x1, y1) }.corners().to_vec();
                Area { id, label: &frame.title, colour: 0, polygons: vec![vec![ring]] }
            }));
            return all;
        }
        for (region, id) in map.regions.iter().zip(0..) {
            let area = |polygons| Area { id, label: &region.label, colour: region.colour, polygons };
            let outline = area(region.polygons.iter().map(oriented).collect());
            if region.islets.is_empty() {
                all.land.push(outline);
            } else {
                all.land.push(area(region.islets.iter().map(|ring| oriented([ring])).collect()));
                all.shallows.push(outline);
            }
        }
        all
    }

    pub fn on(&self, tile: Tile, map: &Map) -> Self {
        let window = tile.buffered();
        let is_inside = |&place: &u32| tile.contains(map.places[place as usize].position());
        let cut = |areas: &[Area<'a>]| areas.iter().filter_map(|area| area.within(window)).collect();
        Self {
            places: self.places.iter().copied().filter(is_inside).collect(),
            roads: self.roads.iter().copied().filter(|way| clip::line(way.line, window).is_some()).collect(),
            land: cut(&self.land),
            shallows: cut(&self.shallows),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.places.is_empty() && self.roads.is_empty() && self.land.is_empty() && self.shallows.is_empty()
    }
}

impl Area<'_> {
    fn within(&self, window: Rect) -> Option<Self> {
        let polygons: Vec<_> = self.polygons.iter().flat_map(|rings| clip::polygon(rings, window)).collect();
        (!polygons.is_empty()).then_some(Self { polygons, ..*self })
    }
}

fn oriented<'a>(rings: impl IntoIterator<Item = &'a Ring>) -> Polygon {
    let open = |(index, ring): (usize, &Ring)| {
        let mut ring: Vec<_> = ring.iter().skip(1).copied().map(Point::from).collect();
        if (signed_area(&ring) > 0.0) != (index == 0) {
            ring.reverse();
        }
        ring
    };
    rings.into_iter().enumerate().map(open).collect()
}
