//! The next edition of a map: another network, or other options, on the same geography.

use std::sync::Arc;

use serde_json::{Value, json};

use super::{Start, compare::compare, lay_out};
use crate::{Error, Layout, Map, Network, Options, Presentation, Progress, Result};

/// A network that has less than this share of its nodes from the earlier map is laid out afresh.
const LEAST_SHARED: f64 = 0.2;

impl Map {
    /// Lays a newer network out like this atlas. Places that remain stay where they are, as far as the change allows,
    /// and countries and provinces keep their names and colours. Pins, the presentation, and any option that `options`
    /// leaves at its default carry over.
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
    /// # Ok::<(), netatlas::Error>(())
    /// ```
    pub fn update(
        &self,
        network: Network,
        options: &Options,
        mut progress: impl FnMut(Progress),
    ) -> Result<Self> {
        let (options, notes) = self.options_to_update(&network, options);
        let mut map = lay_out(Arc::new(network), &options, Start::Like(self), &mut progress, None)?;
        map.report.notes.extend(notes);
        if self.why_unlike(&map.network, &options).is_none() {
            let changes = compare(self, &map);
            map.report.notes.push(changes.summary());
            map.changes = Some(changes.into());
            map.present_what_applies(self.lasting_presentation(), progress);
        }
        Ok(map)
    }

    /// Opens the map file that the user has named as the one to update.
    #[doc(hidden)]
    pub fn from_earlier_file(name: &str, bytes: &[u8]) -> Result<Self> {
        if !Self::is_map_file(bytes) {
            return Err(Error::new("the earlier map must be a map file, as netatlas saves it with .json")
                .in_file(name));
        }
        Self::from_json(name, bytes)
    }

    /// Lays its network out with other options, on the same geography. It keeps its changes, and is not yet presented.
    #[doc(hidden)]
    pub fn rebuild_in_place(
        &self,
        network: Arc<Network>,
        options: &Options,
        progress: impl FnMut(Progress),
    ) -> Result<Self> {
        let mut map = lay_out(network, options, Start::Like(self), progress, None)?;
        map.changes = self.changes.clone().filter(|_| self.why_unlike(&map.network, options).is_none());
        map.report.notes.extend(map.changes.as_ref().map(|changes| changes.summary()));
        Ok(map)
    }

    /// A note on why a network cannot be laid out like this map.
    pub(super) fn why_unlike(&self, network: &Network, options: &Options) -> Option<String> {
        let (shared, count) = (self.places_of(network).into_iter().flatten().count(), network.nodes.len());
        let cause = match () {
            () if self.options.layout != Layout::Atlas => "is no atlas".into(),
            () if options.layout != Layout::Atlas => "can only shape another atlas".into(),
            () if (shared as f64) < LEAST_SHARED * count as f64 => {
                format!("has only {shared} of the {count} ids")
            }
            () => return None,
        };
        Some(format!("the earlier map, of {}, {cause}: laid out afresh", self.name()))
    }

    /// Its own options, where the given ones are the default, and notes on the roles that have lost their attribute.
    fn options_to_update(&self, network: &Network, given: &Options) -> (Options, Vec<String>) {
        if self.options.layout != Layout::Atlas {
            return (given.clone(), Vec::new());
        }
        let (roles, lost) = self.roles_for(network);
        let (mut merged, usual) =
            (json!(Options { roles, ..self.options.clone() }), json!(Options::default()));
        for (key, value) in entries(json!(given)).filter(|(key, value)| usual[key] != *value) {
            match value {
                Value::Object(_) => entries(value).for_each(|(inner, value)| merged[&key][inner] = value),
                _ => merged[key] = value,
            }
        }
        let note = |name| format!("the earlier map used the attribute {name:?}, which this network lacks");
        (
            serde_json::from_value(merged).unwrap_or_else(|_| given.clone()),
            lost.into_iter().map(note).collect(),
        )
    }

    /// Takes each part of a presentation that fits this map, and notes the others.
    fn present_what_applies(&mut self, mut wanted: Presentation, mut progress: impl FnMut(Progress)) {
        let changes = self.changes.clone().unwrap_or_default();
        wanted.set.retain(|id| !changes.gone_nodes.contains_key(id));
        for (key, value) in entries(json!(wanted)) {
            let mut more = json!(self.presentation);
            more[&key] = value;
            let tried = serde_json::from_value(more).map(|more| self.present_in_place(more, &mut progress));
            if let Ok(Err(error)) = tried {
                self.report.notes.push(format!(
                    "the earlier map's --{} is not carried over: {error}",
                    key.replace('_', "-")
                ));
            }
        }
    }
}

fn entries(object: Value) -> impl Iterator<Item = (String, Value)> {
    (if let Value::Object(entries) = object { entries } else { Default::default() }).into_iter()
}
