//! Opens and closes groups. Nothing inside any other frame moves.

use netatlas_model::{Duplicates, Error, Map, Options, Result};

use super::{assemble::assemble, model::Model, opening::opens_by_depth};
use crate::facts_for;

/// Opens a group and the way to it, or closes it. Groups that share its frame go with it.
pub fn open_group(map: &Map, place: u32, is_open: bool) -> Result<Map> {
    map.require_place(place)?;
    reopened(map, |groups| {
        let (node, hierarchy) = (place as usize, &groups.model.hierarchy);
        let body = hierarchy.body[node]
            .ok_or_else(|| Error::new(format!("{:?} is not a group", map.places[node].label)))?;
        if is_open {
            let way = [body, node].into_iter().flat_map(|group| hierarchy.ancestors(group).chain([group]));
            way.for_each(|group| groups.show(group));
        } else {
            groups.twins(node).into_iter().for_each(|twin| groups.set_open(twin, false));
        }
        Ok(())
    })
}

/// Opens the groups around a place, so that it shows.
pub fn open_way_to(map: &Map, place: u32) -> Result<Map> {
    map.require_place(place)?;
    reopened(map, |groups| {
        groups.model.hierarchy.ancestors(place as usize).for_each(|group| groups.show(group));
        Ok(())
    })
}

/// Opens the groups that the options' `expand`, `open`, `closed` and `duplicates` say, and no others. It is much faster
/// than a new layout.
pub fn open_groups(map: &Map, wanted: &Options) -> Result<Map> {
    reopened(map, |Groups { options, .. }| {
        (options.expand, options.duplicates) = (wanted.expand, wanted.duplicates);
        (options.open, options.closed) = (wanted.open.clone(), wanted.closed.clone());
        Ok(())
    })
}

fn reopened(map: &Map, change: impl FnOnce(&mut Groups) -> Result<()>) -> Result<Map> {
    let nesting = map.nesting.as_ref().ok_or_else(|| Error::new("only a compound map has groups to open"))?;
    let model = nesting.cache.get_or_init(|| -> Result<Model> {
        let (model, _) = Model::new(&map.network, &mut facts_for(&map.network, &map.options)?, &map.options)?;
        let fits = model.hierarchy.top() == map.places.len();
        fits.then_some(model)
            .ok_or_else(|| Error::new("the map file is damaged: its groups do not match its nodes' parents"))
    });
    let mut groups =
        Groups { map, model: model.as_ref().map_err(Clone::clone)?, options: map.options.clone() };
    change(&mut groups)?;
    let mut reopened = Map { options: groups.options, ..map.clone() };
    assemble(&mut reopened, groups.model);
    Ok(reopened)
}

/// A map's groups, with the options that say which of them are to be open.
struct Groups<'a> {
    map: &'a Map,
    model: &'a Model,
    options: Options,
}

impl Groups<'_> {
    /// The groups that would share a frame with this one, itself included.
    fn twins(&self, group: usize) -> Vec<usize> {
        let Model { hierarchy, design, .. } = self.model;
        let shares = self.options.duplicates == Duplicates::Shared && design[group].is_some();
        let siblings = hierarchy.children[hierarchy.parent[group]].iter().copied();
        siblings.filter(|&other| other == group || (shares && design[other] == design[group])).collect()
    }

    /// A shared frame shows the children of the first open twin, so those before this one are closed.
    fn show(&mut self, group: usize) {
        let earlier = self.twins(group).into_iter().take_while(|&twin| twin != group);
        earlier.for_each(|twin| self.set_open(twin, false));
        self.set_open(group, true);
    }

    /// Lists the group only if its depth would have it otherwise.
    fn set_open(&mut self, group: usize, is_open: bool) {
        let (id, options) = (self.map.id(group as u32), &mut self.options);
        [&mut options.open, &mut options.closed].into_iter().for_each(|ids| ids.retain(|other| other != id));
        if is_open != opens_by_depth(self.model, options, group) {
            if is_open { &mut options.open } else { &mut options.closed }.push(id.to_owned());
        }
    }
}
