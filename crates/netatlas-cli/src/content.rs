//! What an input turns out to be, and how that becomes a map.

use anyhow::{Result, ensure};
use netatlas::{Layout, Map, Network, Options, Progress, ReadOptions};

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

    /// A map stays as it was saved, edits included, unless the options ask for another.
    pub fn into_map(self, mut options: Options, progress: impl FnMut(Progress)) -> netatlas::Result<Map> {
        let mut plain = Options::default();
        (plain.layout, plain.links) = (self.usual_layout(), options.links);
        match self {
            Self::Network(network) => netatlas::build(network, &options, progress),
            Self::Map(map) if options == plain => Ok(options.links.into_iter().fold(*map, Map::with_links)),
            Self::Map(map) => {
                options.pins = map.options().pins.clone().into_iter().chain(options.pins).collect();
                map.rebuild(&options, progress)
            }
        }
    }
}
