//! What an input turns out to be, and how that becomes a map.

use anyhow::{Result, ensure};
use netatlas::{Layout, Map, Network, Options, Presentation, Progress, ReadOptions};
use serde_json::json;

pub enum Content {
    Network(Network),
    Map(Box<Map>),
}

impl Content {
    /// Takes a map file, or the files of [`netatlas::read_with`].
    pub fn read(files: &[(&str, &[u8])], reading: &ReadOptions) -> Result<Self> {
        let Some(&(name, bytes)) = files.first().filter(|(_, bytes)| Map::is_map_file(bytes)) else {
            return Ok(Self::Network(netatlas::read_with(files, reading)?));
        };
        ensure!(
            files.len() == 1 && *reading == ReadOptions::default(),
            "{name}: this is a map file, which takes neither --nodes nor reading options"
        );
        Ok(Self::Map(Box::new(Map::from_json(name, bytes)?)))
    }

    /// The layout for when the user names none.
    pub fn usual_layout(&self) -> Layout {
        match self {
            Self::Network(_) => Layout::default(),
            Self::Map(map) => map.options().layout,
        }
    }

    pub fn into_network(self) -> Network {
        match self {
            Self::Network(network) => network,
            Self::Map(map) => map.network().clone(),
        }
    }

    /// Names the options of a saved map that get lost if it is laid out again with the `given` ones.
    pub(crate) fn note_on_lost_options(&self, given: &Options) -> Option<String> {
        let Self::Map(map) = self else { return None };
        if self.stays_under(given) || given.layout != map.options().layout {
            return None;
        }
        let [own, given, usual] = [map.options(), given, &Options::default()].map(|options| json!(options));
        let is_lost = |key: &&String| *key != "pins" && own[key] != usual[key] && given[key] == usual[key];
        let lost = Vec::from_iter(own.as_object()?.keys().filter(is_lost).map(|key| key.replace('_', " ")));
        let lost = (!lost.is_empty()).then(|| lost.join(", "))?;
        Some(format!("the map is laid out again with the given options alone, and without its own: {lost}"))
    }

    fn stays_under(&self, options: &Options) -> bool {
        let mut plain = Options::default();
        (plain.layout, plain.links) = (self.usual_layout(), options.links);
        *options == plain
    }

    /// A map stays as it was saved, edits included, unless the options ask for another. It keeps as much of its own
    /// presentation as the given one leaves open, and so does an update of an `earlier` map.
    pub fn into_map(
        self,
        mut options: Options,
        earlier: Option<&Map>,
        given: &Presentation,
        mut progress: impl FnMut(Progress),
    ) -> Result<Map> {
        if let Some(earlier) = earlier {
            let network = self.into_network();
            given.check_names(&network)?;
            let map = earlier.update(network, &options, &mut progress)?;
            let presentation = overlaid(map.presentation().clone(), given)?;
            return Ok(map.present(presentation, progress)?);
        }
        let stays = self.stays_under(&options);
        let (map, own) = match self {
            Self::Network(network) => {
                given.check_names(&network)?;
                (netatlas::build(network, &options, &mut progress)?, Presentation::default())
            }
            Self::Map(map) if stays => {
                let own = map.presentation().clone();
                (options.links.into_iter().fold(*map, Map::with_links), own)
            }
            Self::Map(map) => {
                options.pins = map.options().pins.clone().into_iter().chain(options.pins).collect();
                (map.rebuild(&options, &mut progress)?, map.lasting_presentation())
            }
        };
        Ok(map.present(overlaid(own, given)?, progress)?)
    }
}

/// An empty name stands for none, and so does an empty filter or an empty node.
fn overlaid(mut own: Presentation, given: &Presentation) -> Result<Presentation> {
    if !given.set.is_empty() {
        (own.gather, own.steps) = (None, None);
    }
    if !given.route.is_empty() {
        own.address = None;
    }
    let mut merged = serde_json::to_value(own)?;
    for (key, value) in serde_json::to_value(given)?.as_object().into_iter().flatten() {
        merged[key] = value.clone();
    }
    let mut merged: Presentation = serde_json::from_value(merged)?;
    for list in [&mut merged.filters, &mut merged.link_filters, &mut merged.set, &mut merged.route] {
        list.retain(|item| !item.is_empty());
    }
    Ok(merged)
}
