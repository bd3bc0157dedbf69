//! Opens and closes groups. Nothing inside any other frame moves.

use super::{assemble::assemble, model::Model};
use crate::{Duplicates, Error, Map, Options, Result, layout::facts_for};

impl Map {
    /// Opens a group of a compound map, and the way to it, or closes it. Groups that share its frame go with it.
    pub fn with_group_open(&self, place: u32, is_open: bool) -> Result<Self> {
        self.require_place(place)?;
        self.reopened(|model, options| {
            let node = place as usize;
            let body = model.hierarchy.body[node]
                .ok_or_else(|| Error::new(format!("{:?} is not a group", self.places[node].label)))?;
            if !is_open {
                self.twins(model, node).for_each(|twin| self.wish(model, options, twin, false));
                return Ok(());
            }
            for group in [body, node] {
                model
                    .hierarchy
                    .ancestors(group)
                    .chain([group])
                    .for_each(|group| self.show(model, options, group));
            }
            Ok(())
        })
    }

    /// Opens the groups around a place of a compound map, so that it shows.
    #[doc(hidden)]
    pub fn with_way_to(&self, place: u32) -> Result<Self> {
        self.require_place(place)?;
        self.reopened(|model, options| {
            model.hierarchy.ancestors(place as usize).for_each(|group| self.show(model, options, group));
            Ok(())
        })
    }

    /// Opens the groups of a compound map that the options' `expand`, `open`, `closed` and `duplicates` say,
    /// and no others. It is much faster than a rebuild.
    #[doc(hidden)]
    pub fn with_groups_of(&self, wanted: &Options) -> Result<Self> {
        self.reopened(|_, options| {
            (options.expand, options.duplicates) = (wanted.expand, wanted.duplicates);
            (options.open, options.closed) = (wanted.open.clone(), wanted.closed.clone());
            Ok(())
        })
    }

    fn reopened(&self, change: impl FnOnce(&Model, &mut Options) -> Result<()>) -> Result<Self> {
        let nesting =
            self.nesting.as_ref().ok_or_else(|| Error::new("only a compound map has groups to open"))?;
        let model = nesting.cache.get_or_init(|| -> Result<Model> {
            let (model, _) =
                Model::new(&self.network, &mut facts_for(&self.network, &self.options)?, &self.options)?;
            let fits = model.hierarchy.top() == self.places.len();
            fits.then_some(model).ok_or_else(|| {
                Error::new("the map file is damaged: its groups do not match its nodes' parents")
            })
        });
        let (model, mut map) = (model.as_ref().map_err(Clone::clone)?, self.clone());
        change(model, &mut map.options)?;
        assemble(&mut map, model);
        Ok(map)
    }

    /// The groups that would share a frame with this one, itself included.
    fn twins(&self, model: &Model, group: usize) -> impl Iterator<Item = usize> {
        let shares = self.options.duplicates == Duplicates::Shared && model.design[group].is_some();
        let siblings = model.hierarchy.children[model.hierarchy.parent[group]].iter().copied();
        siblings
            .filter(move |&other| other == group || (shares && model.design[other] == model.design[group]))
    }

    /// A shared frame shows the children of the first open twin, so those before this one give way.
    fn show(&self, model: &Model, options: &mut Options, group: usize) {
        self.twins(model, group)
            .take_while(|&twin| twin != group)
            .for_each(|twin| self.wish(model, options, twin, false));
        self.wish(model, options, group, true);
    }

    /// Lists the group only if its depth would have it otherwise.
    fn wish(&self, model: &Model, options: &mut Options, group: usize, is_open: bool) {
        let id = self.id(group as u32);
        [&mut options.open, &mut options.closed].into_iter().for_each(|ids| ids.retain(|other| other != id));
        if is_open != super::opening::opens_by_depth(model, options, group) {
            if is_open { &mut options.open } else { &mut options.closed }.push(id.to_owned());
        }
    }
}
