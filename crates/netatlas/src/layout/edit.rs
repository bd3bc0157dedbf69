//! Changes to a finished map. Each returns a new map, so the old one is the way back.

use std::sync::Arc;

use super::{Start, atlas, districts, figure, labelled, split};
use crate::{
    Error, Layout, Links, Map, Network, Options, Progress, Result,
    geometry::{Point, Rect},
    network::Facts,
    text,
};

impl Map {
    /// Lays the map's network out afresh. From a labelled or split figure to a split one it keeps the
    /// drawing, with any changes to it, unless the options shape it differently. The new map is not yet
    /// [presented](Self::present).
    pub fn rebuild(&self, options: &Options, progress: impl FnMut(Progress)) -> Result<Self> {
        let shape =
            |Options { seed, canvas, blend, metric, clustered, roles, project, strongest, .. }: &Options| {
                (*seed, *canvas, *blend, *metric, *clustered, roles.clone(), project.clone(), *strongest)
            };
        let is_figure =
            matches!(self.options.layout, Layout::Labelled | Layout::Split) && !self.options.relayout;
        // Options that say nothing of the drawing are content with it.
        let fits = [&self.options, &Options::default()].map(shape).contains(&shape(options))
            && (options.unlabelled.is_empty() || options.unlabelled == self.options.unlabelled);
        let start = match options.layout == Layout::Split && is_figure && fits {
            true => Start::Drawn(self.with_first_splits(0).into()),
            false => Start::Afresh,
        };
        let mut map = super::lay_out(self.network_to_rebuild(options), options, start, progress, None)?;
        map.swap_presentation(Default::default());
        Ok(map)
    }

    /// Its network, without the measures that these options ask for again.
    #[doc(hidden)]
    pub fn network_to_rebuild(&self, options: &Options) -> Arc<Network> {
        let mut network = self.network.clone();
        // Other weights give other values.
        let again = Vec::from_iter(
            self.options.measure.iter().copied().filter(|measure| options.measure.contains(measure)),
        );
        if !again.is_empty() {
            Arc::make_mut(&mut network).forget_measures(&again);
        }
        network
    }

    /// The level that the place is pinned to. Pins count on an atlas only.
    ///
    /// # Panics
    /// If there is no such place.
    pub fn pin(&self, place: u32) -> Option<u8> {
        self.options.pins.get(self.id(place)).copied().filter(|_| self.options.layout == Layout::Atlas)
    }

    /// Pins a place of an atlas to a level, or with `None` returns it to the level that it earns. The hierarchy is
    /// rebuilt, the guarantees hold, and only the places that must make room move.
    ///
    /// A place that an earlier level's road cannot bypass keeps that level, but its label waits for the
    /// pinned one.
    pub fn with_pin(&self, place: u32, level: Option<u8>) -> Result<Self> {
        if self.options.layout != Layout::Atlas {
            return Err(Error::new("only the places of an atlas can be pinned"));
        }
        let node = self
            .network
            .nodes
            .get(place as usize)
            .ok_or_else(|| Error::new(format!("there is no place {place}")))?;
        let levels = self.level_reveals.len();
        let mut options = self.options.clone();
        match level {
            None => _ = options.pins.remove(&node.id),
            Some(level) if (1..=levels).contains(&level.into()) => {
                _ = options.pins.insert(node.id.clone(), level)
            }
            Some(level) => {
                return Err(Error::new(format!("there is no level {level}: the map has 1 to {levels}")));
            }
        }
        let mut map = atlas::repin(self, Facts::new(&self.network, &options.roles)?, &options, place);
        map.swap_presentation(self.presentation.clone());
        Ok(map)
    }

    /// Moves places of a figure together, as far as its canvas allows. On a labelled one the others make room. On a
    /// split one nothing else moves, and they take the nearest free spots.
    pub fn with_moved(&self, places: &[u32], by: [f64; 2]) -> Result<Self> {
        let moved = match self.options.layout {
            Layout::Labelled => labelled::moved,
            Layout::Split => split::moved,
            _ => return Err(Error::new("only a labelled figure or a split one can be changed in this way")),
        };
        places.iter().try_for_each(|&place| self.require_place(place))?;
        let block =
            Rect::union(places.iter().map(|&place| self.places[place as usize].label_box())).grown(2.0);
        let by = Point::from(by).max(self.bounds().min - block.min).min(self.bounds().max - block.max);
        let mut wishes = figure::positions(self);
        places.iter().for_each(|&place| wishes[place as usize] = self.places[place as usize].position() + by);
        moved(self, places, &wishes).ok_or_else(|| Error::new("the other labels find no room"))
    }

    /// The same map, with more or fewer of the links that are not roads.
    #[doc(hidden)]
    pub fn with_links(mut self, links: Links) -> Self {
        self.options.links = Some(links);
        self
    }

    /// Renames a region, and makes room for the name.
    pub fn with_region_label(&self, region: u32, label: &str) -> Result<Self> {
        if region as usize >= self.regions.len() {
            return Err(Error::new(format!("there is no region {region}")));
        }
        self.with_area_labels([(region, label)])
    }

    /// The same for any areas, which are the regions and then the provinces.
    #[doc(hidden)]
    pub fn with_area_labels<'a>(&self, labels: impl IntoIterator<Item = (u32, &'a str)>) -> Result<Self> {
        let mut map = self.clone();
        for (area, label) in labels {
            let mut areas =
                map.regions.iter_mut().chain(map.provinces.iter_mut().map(|province| &mut province.area));
            let named =
                areas.nth(area as usize).ok_or_else(|| Error::new(format!("there is no area {area}")))?;
            named.label = text::one_line(label);
            if named.label.is_empty() {
                return Err(Error::new("a country needs a name, and so does a province"));
            }
        }
        match map.options.layout {
            Layout::Atlas => atlas::reveal(&mut map),
            Layout::Districts => districts::finish(&mut map),
            Layout::Labelled | Layout::Split => figure::arrange(&mut map, &figure::positions(self)),
            Layout::Compound => {}
        }
        Ok(map)
    }
}
