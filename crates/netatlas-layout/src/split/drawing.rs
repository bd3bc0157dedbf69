//! A straight-line drawing that knows its crossings.

use netatlas_model::{
    Map,
    geometry::{Point, Rect, Segment},
    query::edges_cross,
};

pub struct StraightLines {
    pub frame: Rect,
    pub points: Vec<Point>,
    pub half: Vec<Point>,
    /// In the order of the map's roads.
    pub ends: Vec<[u32; 2]>,
    /// For each edge, how many others it meets.
    crossings: Vec<u32>,
}

/// One place becomes two.
#[derive(Clone)]
pub struct Division {
    pub place: u32,
    pub spots: [Point; 2],
    /// The edges that go to the second copy.
    pub moved: Vec<usize>,
    /// How many crossings it resolves.
    pub gain: i64,
}

impl StraightLines {
    pub fn of(map: &Map) -> Self {
        let drawing = Self::uncounted(map);
        let crossings = (0..drawing.ends.len()).map(|edge| drawing.crossers(edge).count() as u32).collect();
        Self { crossings, ..drawing }
    }

    /// Only good for [`Self::crossings_at`].
    pub fn uncounted(map: &Map) -> Self {
        Self {
            frame: map.bounds(),
            points: map.positions(),
            half: map.places.iter().map(|place| place.size() / 2.0).collect(),
            ends: map.road_ends(),
            crossings: Vec::new(),
        }
    }

    /// Those on the edges of some places.
    pub fn crossings_at(&self, is_chosen: impl Fn(u32) -> bool) -> u32 {
        let is_own = |&edge: &usize| self.ends[edge].into_iter().any(&is_chosen);
        let once =
            |edge: usize| self.crossers(edge).filter(|other| *other > edge || !is_own(other)).count() as u32;
        (0..self.ends.len()).filter(is_own).map(once).sum()
    }

    pub fn segment(&self, [from, to]: [u32; 2]) -> Segment {
        Segment::new(self.points[from as usize], self.points[to as usize])
    }

    pub fn crossing_count(&self) -> u32 {
        self.crossings.iter().sum::<u32>() / 2
    }

    /// For each place, the crossings on its edges and the number of those edges.
    pub fn burdens(&self) -> Vec<(u32, u32)> {
        let mut burdens = vec![(0, 0); self.points.len()];
        for (ends, crossings) in self.ends.iter().zip(&self.crossings) {
            ends.iter().for_each(|&end| {
                burdens[end as usize] = (burdens[end as usize].0 + crossings, burdens[end as usize].1 + 1)
            });
        }
        burdens
    }

    /// The second copy gets the index `new`, and the places from there on move up.
    pub fn divide(&mut self, division: &Division, new: u32) {
        let place = division.place as usize;
        let own: Vec<usize> =
            (0..self.ends.len()).filter(|&edge| self.ends[edge].contains(&division.place)).collect();
        for other in own.iter().flat_map(|&edge| self.crossers(edge)).collect::<Vec<_>>() {
            self.crossings[other] -= 1;
        }
        self.points[place] = division.spots[0];
        self.points.insert(new as usize, division.spots[1]);
        self.half.insert(new as usize, self.half[place]);
        self.ends.iter_mut().flatten().for_each(|end| *end += u32::from(*end >= new));
        for &edge in &division.moved {
            self.ends[edge] = self.ends[edge].map(|end| if end == division.place { new } else { end });
        }
        for &edge in &own {
            let crossers: Vec<usize> = self.crossers(edge).collect();
            self.crossings[edge] = crossers.len() as u32;
            crossers
                .into_iter()
                .filter(|other| !own.contains(other))
                .for_each(|other| self.crossings[other] += 1);
        }
    }

    /// The edges that meet this one, if only by touching, and share no end with it.
    fn crossers(&self, edge: usize) -> impl Iterator<Item = usize> {
        let ends = self.ends[edge];
        (0..self.ends.len()).filter(move |&other| edges_cross(&self.points, ends, self.ends[other]))
    }
}
