//! Turns a network into a map that reads like a road map.

mod error;
mod map;
mod network;
mod options;
mod progress;
mod read;

pub use error::{Error, Result};
pub use map::{LINE_HEIGHT, Link, Map, PALETTE_SIZE, Place, Region, Ring, Road};
pub use network::{Attributes, Network};
pub use options::{Options, Preference, Roles};
pub use progress::{Progress, Stage};
pub use read::read;
