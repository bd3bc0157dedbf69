//! One district's places, numbered from 0, and what they need of the others.

use std::mem::take;

use netatlas_model::{
    Link, Place,
    geometry::Point,
    network::{Graph, unordered},
    sort::Sort,
};

use super::skeleton::Affinities;

/// The share of the page that labels cover, about.
const LABEL_FILL: f64 = 0.16;
/// The share of a place's room that follows its own label, rather than the average one.
const OWN_SHARE: f64 = 0.2;
/// In pixels: the least distance between places, at which an arrow still shows between short labels.
const LEAST_SPACING: f64 = 44.0;
/// How strongly all other copies of a node together draw one of them. An edge has the strength 1.
const COPY_PULL: f64 = 0.3;
/// A node with more copies is everywhere, and draws nothing together.
const MOST_COPIES: usize = 24;

/// A place in another district that one of this district's would like to be near.
#[derive(Clone, Copy)]
pub struct Kin {
    pub own: u32,
    /// Index into the map's places.
    pub other: u32,
    pub strength: f64,
}

pub struct District {
    /// Indexes into the map's places.
    pub members: Vec<u32>,
    /// Half the label's size, and the area due: for each member, and last for the district's name.
    pub half: Vec<Point>,
    pub rooms: Vec<f64>,
    pub edges: Vec<[u32; 2]>,
    /// For each edge, if there are reactions: the one at its end, and whether the other end is a product.
    pub sides: Vec<Option<(u32, bool)>>,
    pub graph: Graph,
    /// Sorted by their own member.
    kin: Vec<Kin>,
    kin_starts: Vec<usize>,
}

impl District {
    /// `names` has the size of each district's name, and `sides` the reaction of each road.
    pub fn all(
        places: &[Place],
        links: &[Link],
        sides: &[Option<(u32, bool)>],
        names: &[Point],
    ) -> Vec<Self> {
        let (mut members, mut numbers) = (vec![Vec::new(); names.len()], Vec::new());
        for (place, index) in places.iter().zip(0..) {
            numbers.push(members[place.region as usize].len() as u32);
            members[place.region as usize].push(index);
        }
        let (mut edges, mut kin) = (vec![Vec::new(); names.len()], vec![Vec::new(); names.len()]);
        let region = |place: u32| places[place as usize].region as usize;
        let mut relate = |a: u32, b: u32, strength: f64| {
            for (own, other) in [(a, b), (b, a)] {
                kin[region(own)].push(Kin { own: numbers[own as usize], other, strength });
            }
        };
        let mut own_sides = vec![Vec::new(); names.len()];
        for (road, &Link { source, target, .. }) in
            links.iter().filter(|link| link.road.is_some()).enumerate()
        {
            if region(source) == region(target) {
                let numbered = |(place, is_product): (u32, bool)| (numbers[place as usize], is_product);
                own_sides[region(source)].extend(sides.get(road).map(|side| side.map(numbered)));
                edges[region(source)].push([source, target].map(|end| numbers[end as usize]));
            } else {
                relate(source, target, 1.0);
            }
        }
        let important: Vec<u32> =
            (0..places.len() as u32).filter(|&place| !places[place as usize].is_unimportant).collect();
        let nodes = important.chunk_by(|&a, &b| places[a as usize].node == places[b as usize].node);
        for copies in nodes.filter(|copies| copies.len() <= MOST_COPIES) {
            for (rank, &copy) in copies.iter().enumerate() {
                copies[..rank]
                    .iter()
                    .for_each(|&other| relate(copy, other, COPY_PULL / (copies.len() - 1) as f64));
            }
        }

        kin.iter_mut().for_each(|kin| kin.stable_sort_by_key(|kin| kin.own));

        let usual = places.iter().map(|place| place.width * place.height).sum::<f64>() / places.len() as f64;
        let district = |region: usize| {
            let (members, edges, kin) =
                (take(&mut members[region]), take(&mut edges[region]), take(&mut kin[region]));
            let sizes = members.iter().map(|&place| places[place as usize].size());
            let sizes: Vec<Point> = sizes.chain([names[region]]).collect();
            Self {
                half: sizes.iter().map(|size| size / 2.0).collect(),
                rooms: sizes.iter().map(|&size| room(size, usual)).collect(),
                graph: Graph::new(sizes.len(), edges.iter().copied().enumerate()),
                kin_starts: (0..=sizes.len() as u32)
                    .map(|own| kin.partition_point(|kin| kin.own < own))
                    .collect(),
                sides: take(&mut own_sides[region]),
                members,
                edges,
                kin,
            }
        };
        (0..names.len()).map(district).collect()
    }

    pub fn kin_of(&self, member: u32) -> &[Kin] {
        &self.kin[self.kin_starts[member as usize]..self.kin_starts[member as usize + 1]]
    }

    /// A district is roundish, so a long label needs more than its own area.
    pub fn area(&self) -> f64 {
        let across =
            self.half.iter().map(|half| 2.0 * half.length()).fold(0.0, f64::max) + LEAST_SPACING / 2.0;
        self.rooms.iter().sum::<f64>().max(1.1 * across * across)
    }

    /// The usual distance between neighbours in an outline of this area.
    pub fn spacing(&self, area: f64) -> f64 {
        (area / self.rooms.len() as f64).sqrt()
    }
}

fn room(label: Point, usual_area: f64) -> f64 {
    let due = (OWN_SHARE * label.element_product() + (1.0 - OWN_SHARE) * usual_area) / LABEL_FILL;
    due.max(LEAST_SPACING * LEAST_SPACING).max(1.3 * (label + LEAST_SPACING / 2.0).element_product())
}

pub fn affinities(districts: &[District], places: &[Place]) -> Affinities {
    let mut affinities = Affinities::default();
    for (district, own) in districts.iter().zip(0..) {
        for kin in &district.kin {
            *affinities.entry(unordered(own, places[kin.other as usize].region)).or_default() += kin.strength;
        }
    }
    affinities
}
