//! Splits as changes to a map, which keeps a record of them to go back by.

use netatlas_model::{Error, Layout, Map, Place, Result, SplitRule, map::Split, random};

use super::{
    drawing::{Division, StraightLines},
    search::best_division,
    site::Site,
};
use crate::figure::{self, copies::name_copies};

/// A map in the course of being split. Its roads and copies' ids lag behind until it is finished.
pub struct Splitter {
    pub map: Map,
    pub drawing: StraightLines,
}

impl Splitter {
    pub fn new(map: Map) -> Self {
        Self { drawing: StraightLines::of(&map), map }
    }

    pub fn best_division(&self, place: u32) -> Option<Division> {
        let options = &self.map.options;
        let site = Site::new(&self.drawing, place, options.rule);
        let rng = &mut random::for_job(options.seed, self.map.splits.len() << 16 | place as usize);
        (site.arms.len() >= 2).then(|| best_division(&site, options.rule == SplitRule::Crossings, rng))?
    }

    /// The new copy follows the node's others.
    pub fn divide(&mut self, division: &Division) {
        let (places, from) = (&mut self.map.places, self.drawing.points[division.place as usize]);
        let copy: Place = places[division.place as usize].clone();
        let (node, before) = (copy.node, self.drawing.crossing_count());
        let [first, new] =
            [node, node + 1].map(|node| places.partition_point(|place| place.node < node) as u32);
        places.insert(new as usize, copy);
        self.drawing.divide(division, new);
        let crossings = [before, self.drawing.crossing_count()];
        self.map.splits.push(Split { node, copy: division.place - first, from: from.to_array(), crossings });
    }

    /// Splits a place at the user's wish, if that adds no crossings.
    pub fn split(&mut self, place: u32) -> Result<()> {
        let refusal = |why: &str| {
            Error::new(format!("{:?} cannot be split: {why}", self.map.places[place as usize].label))
        };
        if self.drawing.burdens()[place as usize].1 < 2 {
            return Err(refusal("it has fewer than two edges"));
        }
        let division = self.best_division(place).ok_or_else(|| refusal("there is no room for two copies"))?;
        if division.gain < 0 {
            return Err(refusal("that would add crossings"));
        }
        self.divide(&division);
        Ok(())
    }

    pub fn finish(self) -> Map {
        let Self { mut map, drawing } = self;
        let mut roads = drawing.ends.iter();
        let nodes = map.network.edges_by_ends();
        for (link, edges) in map.links.iter_mut().zip(map.network.repeats(&nodes)) {
            let looped = map.network.edges[edges[0] as usize].source;
            let first = map.places.partition_point(|place| place.node < looped) as u32;
            [link.source, link.target] = link.road.and_then(|_| roads.next().copied()).unwrap_or([first; 2]);
        }
        name_copies(&map.network, &mut map.places);
        figure::arrange(&mut map, &drawing.points);
        map
    }
}

/// Joins the last two copies again, if there are any. What follows from the places' positions lags behind.
pub fn undo_split(map: &mut Map) -> bool {
    let Some(Split { node, copy, from, .. }) = map.splits.pop() else { return false };
    let [first, end] =
        [node, node + 1].map(|node| map.places.partition_point(|place| place.node < node) as u32);
    let (kept, gone) = (first + copy, end - 1);
    map.places.remove(gone as usize);
    [map.places[kept as usize].x, map.places[kept as usize].y] = from;
    for end in map.links.iter_mut().flat_map(|link| [&mut link.source, &mut link.target]) {
        *end = if *end == gone { kept } else { *end - u32::from(*end > gone) };
    }
    true
}

/// The figure as it was after `count` splits.
pub fn first_splits(map: &Map, count: usize) -> Map {
    let mut map = map.clone();
    if count >= map.splits.len() {
        return map;
    }
    while map.splits.len() > count {
        undo_split(&mut map);
    }
    name_copies(&map.network, &mut map.places);
    let points = map.positions();
    figure::arrange(&mut map, &points);
    map
}

/// Splits one more place of a split figure. Nothing else moves, and the crossings do not rise.
pub fn split_place(map: &Map, place: u32) -> Result<Map> {
    if map.options.layout != Layout::Split {
        return Err(Error::new("only the places of a split figure can be split"));
    }
    map.require_place(place)?;
    let mut splitter = Splitter::new(map.clone());
    splitter.split(place)?;
    Ok(splitter.finish())
}
