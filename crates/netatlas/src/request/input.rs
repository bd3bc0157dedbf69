//! What some files turn out to be.

use std::sync::Arc;

use netatlas_model::{Error, Map, Network, Result, map::file};
use netatlas_read::ReadOptions;

/// Enough of a file to tell a map by.
const HEAD_BYTES: usize = 1000;

/// What a [`Request`](super::Request) makes a map of: a network, or a map that is already made.
#[derive(Clone, Debug)]
pub struct Input {
    pub(super) network: Arc<Network>,
    /// The map that the network came from. It has the same network, unless attributes were added since.
    pub(super) saved: Option<Box<Map>>,
}

impl Input {
    pub(super) fn read(files: &[(&str, &[u8])], reading: &ReadOptions) -> Result<Self> {
        let Some(at) = files.iter().position(|(_, bytes)| Self::is_map_file(bytes)) else {
            return netatlas_read::read_with(files, reading).map(Self::from);
        };
        let (name, bytes) = files[at];
        let mut input = Self::of_map(Self::open(name, bytes)?);
        let refusal = match files {
            [_] if *reading == ReadOptions::default() => return Ok(input),
            [_] => "this is a map file, which takes no options for reading",
            [_, _] => {
                let (name, table) = files[1 - at];
                netatlas_read::add_node_table(input.network_mut(), name, table, reading)?;
                return Ok(input);
            }
            _ => "this is a map file, which takes at most one table of its nodes",
        };
        Err(Error::new(refusal).in_file(name))
    }

    /// Only what netatlas itself writes: a map file, or the network of a set. A program that reads no more than this
    /// holds none of the other readers.
    #[doc(hidden)]
    pub fn read_own(files: &[(&str, &[u8])]) -> Result<Self> {
        let refusal = || Error::new("a saved page opens no other files: use netatlas's app or its command");
        let &[(name, bytes)] = files else { return Err(refusal()) };
        if Self::is_map_file(bytes) {
            return Self::open(name, bytes).map(Self::of_map);
        }
        netatlas_read::read_node_link(name, bytes).map(Self::from).ok_or_else(|| refusal().in_file(name))
    }

    pub(crate) fn is_map_file(bytes: &[u8]) -> bool {
        file::is_map_file(&netatlas_read::peek(bytes, HEAD_BYTES), bytes)
    }

    /// Opens a map file, gzipped or not.
    pub(crate) fn open(name: &str, bytes: &[u8]) -> Result<Map> {
        let mut map =
            file::read(&netatlas_read::unpack(name, bytes)?).map_err(|error| error.in_file(name))?;
        if file::lacks_towns(&map) {
            netatlas_layout::edit::redraw(&mut map);
        }
        Ok(map)
    }

    fn of_map(map: Map) -> Self {
        Self { network: map.network.clone(), saved: Some(map.into()) }
    }

    /// The network, also that of a map.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The map, if it is one and its network has gained no attributes since.
    #[doc(hidden)]
    pub fn finished_map(&self) -> Option<&Map> {
        self.saved.as_deref().filter(|map| Arc::ptr_eq(&map.network, &self.network))
    }

    /// Whether it has options of its own.
    #[doc(hidden)]
    pub fn is_from_map(&self) -> bool {
        self.saved.is_some()
    }

    pub(super) fn network_mut(&mut self) -> &mut Network {
        Arc::make_mut(&mut self.network)
    }
}

impl From<Network> for Input {
    fn from(network: Network) -> Self {
        Self { network: network.into(), saved: None }
    }
}

impl From<crate::Map> for Input {
    fn from(map: crate::Map) -> Self {
        Self::of_map(map.into_model())
    }
}

/// Opens the map file that the user has named as the one to update.
pub fn open_earlier(name: &str, bytes: &[u8]) -> Result<Map> {
    if !Input::is_map_file(bytes) {
        return Err(
            Error::new("the earlier map must be a map file, as netatlas saves it with .json").in_file(name)
        );
    }
    Input::open(name, bytes)
}
