//! The map on show, and what it was before each edit.

use std::{cell::RefCell, rc::Rc};

use netatlas::engine;
use netatlas_draw::About;
use netatlas_layout::edit;
use netatlas_model::{Links, Map, Presentation, Result, query};

use crate::memory::Reserve;

const MOST_UNDOS: usize = 20;

#[derive(Clone)]
struct Version {
    map: Rc<Map>,
    /// The same with all its splits, while only the first are shown.
    unabridged: Option<Rc<Map>>,
}

impl From<Map> for Version {
    fn from(map: Map) -> Self {
        Self { map: Rc::new(map), unabridged: None }
    }
}

/// Nothing is borrowed while an edit is worked out: running out of memory stops wasm without unwinding,
/// and must leave the map as it was, and usable.
pub struct History {
    now: RefCell<Version>,
    before: RefCell<Vec<Version>>,
    reserve: Reserve,
}

impl History {
    pub fn new(map: Map) -> Self {
        let before = RefCell::new(Vec::with_capacity(MOST_UNDOS));
        Self { now: RefCell::new(map.into()), before, reserve: Reserve::default() }
    }

    pub fn map(&self) -> Rc<Map> {
        // If the reserve is still held, the last edit ran out of memory.
        self.reserve.release();
        self.now.borrow().map.clone()
    }

    /// Works out another map from this one.
    fn attempt<T>(&self, map: &Map, work: impl FnOnce(&Map) -> T) -> T {
        self.reserve.set_aside(&map.network);
        let outcome = work(map);
        self.reserve.release();
        outcome
    }

    fn unabridged(&self) -> Rc<Map> {
        self.now.borrow().unabridged.clone().unwrap_or_else(|| self.map())
    }

    /// Presented like the map on show.
    pub fn with_all_splits(&self) -> Rc<Map> {
        let Some(mut all) = self.now.borrow().unabridged.clone() else { return self.map() };
        engine::take_over(Rc::make_mut(&mut all), &self.map());
        all
    }

    /// `map` is the one on show.
    pub fn about<'a>(&self, map: &'a Map) -> About<'a> {
        let mut about = About::of(map);
        about.can_undo = !self.before.borrow().is_empty();
        about.split_count = self.unabridged().splits.len();
        about.unsplit_crossings =
            (!map.splits.is_empty()).then(|| query::drawn_crossings(&edit::first_splits(map, 0)));
        about
    }

    pub fn edit(&self, change: impl FnOnce(&Map) -> Result<Map>) -> Result<()> {
        let edited = self.attempt(&self.map(), change)?.into();
        let mut before = self.before.borrow_mut();
        if before.len() == MOST_UNDOS {
            before.remove(0);
        }
        before.push(self.now.replace(edited));
        Ok(())
    }

    /// Makes this change in place of the last one.
    pub fn amend(&self, change: impl FnOnce(&Map) -> Result<Map>) -> Result<()> {
        let Some(before) = self.before.borrow().last().cloned() else { return self.edit(change) };
        self.show(self.attempt(&before.map, change)?.into());
        Ok(())
    }

    /// Nothing is lost, so there is nothing to undo.
    pub fn show_splits(&self, count: usize) {
        let unabridged = self.unabridged();
        let map = Rc::new(self.attempt(&unabridged, |map| edit::first_splits(map, count)));
        self.show(Version { map, unabridged: Some(unabridged) });
    }

    /// Undoing an edit leaves this choice as it is.
    pub fn show_links(&self, links: Links) {
        let mut map = self.attempt(&self.map(), Map::clone);
        map.options.links = Some(links);
        self.now.replace(map.into());
    }

    /// Opening and closing groups loses nothing either.
    pub fn regroup(&self, change: impl FnOnce(&Map) -> Result<Map>) -> Result<()> {
        self.now.replace(self.attempt(&self.map(), change)?.into());
        Ok(())
    }

    /// Changes the measures, on a copy. Undoing an edit leaves them as they are too.
    pub fn measure<T>(&self, change: impl FnOnce(&mut Map) -> Result<T>) -> Result<T> {
        let (copy, outcome) = self.attempt(&self.map(), |map| {
            let mut copy = map.clone();
            change(&mut copy).map(|outcome| (Rc::new(copy), outcome))
        })?;
        self.now.borrow_mut().map = copy;
        Ok(outcome)
    }

    /// Returns the presentation that the map had. Undoing an edit leaves the new one as it is.
    pub fn present(&self, presentation: Presentation) -> Result<Presentation> {
        let lacking = query::lacking_measures(&self.map(), &presentation);
        if !lacking.iter().all(|measure| self.map().options.measure.contains(measure)) {
            return self.measure(|map| engine::present(map, presentation, &mut |_| {}));
        }
        let presentation = engine::checked(&self.map(), presentation)?;
        let renewed = engine::measure(&self.map(), &lacking, &presentation, &mut |_| {})?;
        self.in_place(|map| renewed.into_iter().try_for_each(|measured| engine::add_measure(map, measured)))?;
        Ok(self.swap_presentation(presentation))
    }

    pub fn swap_presentation(&self, presentation: Presentation) -> Presentation {
        self.in_place(|map| query::swap_presentation(map, presentation))
    }

    /// It changes the map itself where it can, since a copy of a large map would take time, and lose its indexes.
    fn in_place<T>(&self, change: impl FnOnce(&mut Map) -> T) -> T {
        if Rc::strong_count(&self.now.borrow().map) > 1 {
            // Not an `attempt`: saving comes this way, and is what the reserve is for.
            let copy = Rc::new(Map::clone(&self.map()));
            self.now.borrow_mut().map = copy;
        }
        change(Rc::make_mut(&mut self.now.borrow_mut().map))
    }

    /// Shows another version, presented like the one that it replaces, which it returns.
    fn show(&self, mut version: Version) -> Version {
        engine::take_over(Rc::make_mut(&mut version.map), &self.map());
        self.now.replace(version)
    }

    pub fn undo(&self) {
        let Some(version) = self.before.borrow_mut().pop() else { return };
        let links = self.show(version).map.options.links;
        links.filter(|_| links != self.map().options.links).inspect(|&links| self.show_links(links));
    }
}
