//! Turns a network into a map that reads like a road map.

mod error;
mod network;
mod read;

pub use error::{Error, Result};
pub use network::{Attributes, Network};
pub use read::read;
