//! The map as programs have it. Each method hands over to the crate whose job it is.

mod changing;
mod files;
mod questions;

use std::{borrow::Cow, fmt, ops::Range};

use netatlas_model::{self as model, memo::Memo, message::as_fields};

use crate::{Attributes, Changes, Link, Nesting, Network, Options, Place, Presentation, Region, Report};

/// A finished map. Units are pixels at the zoom where every label shows, and y points down.
///
/// A place is named by its index in [`Self::places`]. A method that returns no [`Result`](crate::Result) panics if
/// there is no such place.
pub struct Map {
    model: model::Map,
    report: Memo<Report>,
}

impl Map {
    /// The name of the file that the network came from.
    pub fn name(&self) -> &str {
        self.model.name()
    }

    /// The whole network, with any nodes that are not on the map.
    pub fn network(&self) -> &Network {
        &self.model.network
    }

    /// What the map was built with, and its pins.
    pub fn options(&self) -> &Options {
        &self.model.options
    }

    /// Its style, its filters and its set.
    pub fn presentation(&self) -> &Presentation {
        &self.model.presentation
    }

    /// How the network was understood.
    pub fn report(&self) -> &Report {
        self.report.get_or_init(|| self.model.report.worded(as_fields))
    }

    /// `[x0, y0, x1, y1]` around everything drawn.
    pub fn frame(&self) -> [f64; 4] {
        self.model.frame
    }

    /// In the order of the network's nodes. An atlas has one for each node. On other maps a node may have
    /// several copies, or be hidden.
    pub fn places(&self) -> &[Place] {
        &self.model.places
    }

    /// The id of the node, or of this copy of it.
    pub fn id(&self, place: u32) -> &str {
        self.model.id(place)
    }

    /// The id that the place's node has in the network.
    pub fn original(&self, place: u32) -> &str {
        self.model.original(place)
    }

    /// All places of this one's node, itself included.
    pub fn copies(&self, place: u32) -> Range<u32> {
        self.model.copies(place)
    }

    /// Those of the place's node, with any measures.
    pub fn attributes(&self, place: u32) -> &Attributes {
        self.model.attributes(place)
    }

    /// The level that the place is pinned to. Pins count on an atlas only.
    pub fn pin(&self, place: u32) -> Option<u8> {
        self.model.pin(place)
    }

    /// Those between nodes that are on the map.
    pub fn links(&self) -> &[Link] {
        &self.model.links
    }

    /// The attributes of each edge that the link merges.
    pub fn edge_attributes(&self, link: &Link) -> impl Iterator<Item = &Attributes> {
        self.model.edge_attributes(link)
    }

    /// The points of a link as it is drawn, from its source to its target. There are two unless it goes round
    /// something, which the roads of an atlas never do.
    pub fn line(&self, link: &Link) -> Cow<'_, [[f64; 2]]> {
        self.model.line(link)
    }

    /// Only a compound map has one.
    pub fn nesting(&self) -> Option<&Nesting> {
        self.model.nesting.as_ref()
    }

    /// Its countries, districts or clusters. A figure without clusters has one, which is its canvas.
    pub fn regions(&self) -> &[Region] {
        &self.model.regions
    }

    /// For each level from the top, the scale from which its roads show. No label shows before
    /// the roads of its level.
    pub fn level_reveals(&self) -> &[f64] {
        &self.model.level_reveals
    }

    /// What has changed since the map that this one is an [update](Self::update) of.
    pub fn changes(&self) -> Option<&Changes> {
        self.model.changes()
    }

    #[doc(hidden)]
    pub fn model(&self) -> &model::Map {
        &self.model
    }

    pub(crate) fn into_model(self) -> model::Map {
        self.model
    }
}

#[doc(hidden)]
impl From<model::Map> for Map {
    fn from(model: model::Map) -> Self {
        Self { model, report: Memo::default() }
    }
}

impl Clone for Map {
    fn clone(&self) -> Self {
        self.model.clone().into()
    }
}

impl PartialEq for Map {
    fn eq(&self, other: &Self) -> bool {
        self.model == other.model
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.model.fmt(f)
    }
}
