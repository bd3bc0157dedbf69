use netatlas_layout::edit;

use super::Map;
use crate::{
    Error, Network, Options, Presentation, Progress, Request, Result,
    building::{self, Observer},
    presenting,
};

/// Other maps from this one.
impl Map {
    /// The same map with another style, other filters and another set, which its pictures, pages and tables then have.
    /// A measure that is named and that the map lacks is computed first, with `progress`.
    ///
    /// ```
    /// use netatlas::{Options, Presentation};
    ///
    /// let network = netatlas::read("ferries.csv", b"source,target\nOslo,Bergen\nBergen,Hull\nHull,York\n")?;
    /// let mut brokers = Presentation::default();
    /// brokers.filters.push("betweenness > 0".into());
    /// let map = netatlas::build(network, &Options::default(), |_| {})?.present(brokers, |_| {})?;
    /// assert_eq!(Vec::from_iter(map.chosen().into_iter().map(|place| map.id(place))), ["Bergen", "Hull"]);
    /// # Ok::<(), netatlas::Error>(())
    /// ```
    pub fn present(self, presentation: Presentation, mut progress: impl FnMut(Progress)) -> Result<Self> {
        let mut map = self.model;
        presenting::present(&mut map, presentation, &mut progress)?;
        Ok(map.into())
    }

    /// The same map with more attributes. Nothing moves.
    #[doc(hidden)]
    pub fn with_values(self, assignments: Vec<netatlas_model::network::Assignment>) -> Result<Self> {
        let mut map = self.model;
        for assignment in assignments {
            std::sync::Arc::make_mut(&mut map.network).assign(assignment)?;
            map.indexes = Default::default();
        }
        crate::measuring::take_notes(&mut map);
        Ok(map.into())
    }

    /// Lays the [chosen](Self::chosen_network) nodes out alone, in the same style.
    pub fn alone(&self, mut progress: impl FnMut(Progress)) -> Result<Self> {
        presenting::alone(&self.model, &mut Observer::of(&mut progress)).map(Self::from)
    }

    /// Lays a newer network out like this atlas. Places that remain stay where they are, as far as the change allows,
    /// and countries and provinces keep their names and colours. Pins, the presentation, and any option that `options`
    /// leaves at its default carry over. A [`Request`] can give a default too.
    ///
    /// On the new map, places and edges have the attribute `change`, and places also `country_change`. If the two have few
    /// ids in common, or either is no atlas, the layout is fresh, and the [report](Self::report) says so.
    ///
    /// ```
    /// use netatlas::{Options, Presentation};
    ///
    /// let may = netatlas::read("may.csv", b"source,target\nOslo,Bergen\nBergen,Hull\nHull,York\n")?;
    /// let june = netatlas::read("june.csv", b"source,target\nOslo,Bergen\nBergen,Hull\nHull,Leeds\n")?;
    /// let options = Options::default();
    /// let map = netatlas::build(may, &options, |_| {})?.update(june, &options, |_| {})?;
    ///
    /// let mut new = Presentation::default();
    /// new.filters.push("change = new".into());
    /// let map = map.present(new, |_| {})?;
    /// assert_eq!(Vec::from_iter(map.chosen().into_iter().map(|place| map.id(place))), ["Leeds"]);
    /// assert_eq!(Vec::from_iter(map.changes().unwrap().gone_nodes.keys()), ["York"]);
    /// # Ok::<(), netatlas::Error>(())
    /// ```
    pub fn update(
        &self,
        network: Network,
        options: &Options,
        progress: impl FnMut(Progress),
    ) -> Result<Self> {
        Request { options: options.clone(), ..Request::default() }.make(network.into(), Some(self), progress)
    }

    /// Lays the map's network out afresh. From a labelled or split figure to a split one it keeps the
    /// drawing, with any changes to it, unless the options shape it differently. The new map is not yet
    /// [presented](Self::present).
    pub fn rebuild(&self, options: &Options, mut progress: impl FnMut(Progress)) -> Result<Self> {
        building::again(&self.model, options, &mut Observer::of(&mut progress)).map(Self::from)
    }

    /// Pins a place of an atlas to a level, or with `None` returns it to the level that it earns. The hierarchy is
    /// rebuilt, the guarantees hold, and only the places that must make room move.
    ///
    /// A place that an earlier level's road cannot bypass keeps that level, but its label waits for the
    /// pinned one.
    pub fn with_pin(&self, place: u32, level: Option<u8>) -> Result<Self> {
        edit::pin(&self.model, place, level).map(Self::from)
    }

    /// Renames a region, and makes room for the name.
    pub fn with_region_label(&self, region: u32, label: &str) -> Result<Self> {
        if region as usize >= self.regions().len() {
            return Err(Error::new(format!("there is no region {region}")));
        }
        self.with_area_labels([(region, label)])
    }

    /// The same for any [areas](Self::areas).
    pub fn with_area_labels<'a>(&self, labels: impl IntoIterator<Item = (u32, &'a str)>) -> Result<Self> {
        edit::rename(&self.model, &Vec::from_iter(labels)).map(Self::from)
    }

    /// The same for the areas that have some names or ids: each pair is one of those, and the new name.
    pub fn with_names(&self, names: &[(String, String)]) -> Result<Self> {
        edit::rename_named(&self.model, names).map(Self::from)
    }

    /// Moves places of a figure together, as far as its canvas allows. On a labelled one those in their way make room,
    /// unless they were moved here before. On a split one nothing else moves, and they take the nearest free spots.
    pub fn with_moved(&self, places: &[u32], by: [f64; 2]) -> Result<Self> {
        edit::move_places(&self.model, places, by).map(Self::from)
    }

    /// Gives places of a labelled figure their labels, or takes them away.
    pub fn with_labels(&self, places: &[u32], shown: bool) -> Result<Self> {
        edit::show_labels(&self.model, places, shown).map(Self::from)
    }

    /// Evens out the room between the labels of a labelled figure. Those that were [moved](Self::with_moved) stay.
    pub fn tidied(&self) -> Result<Self> {
        edit::tidy(&self.model).map(Self::from)
    }

    /// Splits one more place of a split figure. Nothing else moves, and the crossings do not rise.
    pub fn with_split(&self, place: u32) -> Result<Self> {
        edit::split_place(&self.model, place).map(Self::from)
    }

    /// The figure as it was after `count` splits.
    pub fn with_first_splits(&self, count: usize) -> Self {
        edit::first_splits(&self.model, count).into()
    }

    /// Opens a group of a compound map, and the way to it, or closes it. Groups that share its frame go with it.
    pub fn with_group_open(&self, place: u32, is_open: bool) -> Result<Self> {
        edit::open_group(&self.model, place, is_open).map(Self::from)
    }
}
