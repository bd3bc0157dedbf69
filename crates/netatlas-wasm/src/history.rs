//! The map on show, and what it was before each edit.

use std::{cell::RefCell, rc::Rc};

use netatlas::{About, Links, Map, Result};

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
}

impl History {
    pub fn new(map: Map) -> Self {
        Self { now: RefCell::new(map.into()), before: RefCell::new(Vec::with_capacity(MOST_UNDOS)) }
    }

    pub fn map(&self) -> Rc<Map> {
        self.now.borrow().map.clone()
    }

    fn unabridged(&self) -> Rc<Map> {
        self.now.borrow().unabridged.clone().unwrap_or_else(|| self.map())
    }

    /// `map` is the one on show.
    pub fn about<'a>(&self, map: &'a Map) -> About<'a> {
        let mut about = About::of(map);
        about.can_undo = !self.before.borrow().is_empty();
        about.crossings = self.unabridged().crossings_by_split();
        about
    }

    pub fn edit(&self, change: impl FnOnce(&Map) -> Result<Map>) -> Result<()> {
        let edited = change(&self.map())?.into();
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
        self.show(change(&before.map)?.into());
        Ok(())
    }

    /// Nothing is lost, so there is nothing to undo.
    pub fn show_splits(&self, count: usize) {
        let unabridged = self.unabridged();
        let map = Rc::new(unabridged.with_first_splits(count));
        self.show(Version { map, unabridged: Some(unabridged) });
    }

    /// Undoing an edit leaves this choice as it is.
    pub fn show_links(&self, links: Links) {
        let map = Map::clone(&self.map()).with_links(links);
        self.now.replace(map.into());
    }

    /// Opening and closing groups loses nothing either.
    pub fn regroup(&self, change: impl FnOnce(&Map) -> Result<Map>) -> Result<()> {
        self.now.replace(change(&self.map())?.into());
        Ok(())
    }

    /// Changes the measures or the presentation. Undoing an edit leaves those as they are too. It works in place, since
    /// a copy of a large map would take time, and lose its indexes.
    pub fn present<T>(&self, change: impl FnOnce(&mut Map) -> T) -> T {
        let mut now = self.now.borrow_mut();
        change(Rc::make_mut(&mut now.map))
    }

    /// Shows another version, presented like the one that it replaces, which it returns.
    fn show(&self, mut version: Version) -> Version {
        Rc::make_mut(&mut version.map).present_like(&self.map());
        self.now.replace(version)
    }

    pub fn undo(&self) {
        let Some(version) = self.before.borrow_mut().pop() else { return };
        let links = self.show(version).map.options().links;
        links.filter(|_| links != self.map().options().links).inspect(|&links| self.show_links(links));
    }
}
