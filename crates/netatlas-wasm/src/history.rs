//! The map on show, and what it was before each edit.

use netatlas::{Map, Result};

const MOST_UNDOS: usize = 20;

struct Version {
    map: Map,
    /// The same with all its splits, while only the first are shown.
    unabridged: Option<Map>,
}

pub struct History {
    now: Version,
    before: Vec<Version>,
}

impl History {
    pub fn new(map: Map) -> Self {
        Self { now: Version { map, unabridged: None }, before: Vec::new() }
    }

    pub fn map(&self) -> &Map {
        &self.now.map
    }

    pub fn unabridged(&self) -> &Map {
        self.now.unabridged.as_ref().unwrap_or(&self.now.map)
    }

    pub fn can_undo(&self) -> bool {
        !self.before.is_empty()
    }

    pub fn edit(&mut self, change: impl FnOnce(&Map) -> Result<Map>) -> Result<()> {
        let edited = Version { map: change(&self.now.map)?, unabridged: None };
        if self.before.len() == MOST_UNDOS {
            self.before.remove(0);
        }
        self.before.push(std::mem::replace(&mut self.now, edited));
        Ok(())
    }

    /// Makes this change in place of the last one.
    pub fn amend(&mut self, change: impl FnOnce(&Map) -> Result<Map>) -> Result<()> {
        let Some(before) = self.before.last() else { return self.edit(change) };
        self.now = Version { map: change(&before.map)?, unabridged: None };
        Ok(())
    }

    /// Nothing is lost, so there is nothing to undo.
    pub fn show_splits(&mut self, count: usize) {
        let abridged = self.unabridged().with_first_splits(count);
        let shown = std::mem::replace(&mut self.now.map, abridged);
        self.now.unabridged.get_or_insert(shown);
    }

    /// Opening and closing groups loses nothing either.
    pub fn regroup(&mut self, change: impl FnOnce(&Map) -> Result<Map>) -> Result<()> {
        self.now.map = change(&self.now.map)?;
        Ok(())
    }

    pub fn undo(&mut self) {
        if let Some(version) = self.before.pop() {
            self.now = version;
        }
    }
}
