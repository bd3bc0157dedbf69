//! Turns a network into a map that reads like a road map.

mod error;
mod geometry;
mod layout;
mod map;
mod network;
mod options;
mod progress;
mod read;
mod text;

pub use error::{Error, Result};
pub use layout::build;
pub use map::{LINE_HEIGHT, Link, Map, PALETTE_SIZE, Place, Region, Ring, Road};
pub use network::{Attributes, Network, Report};
pub use options::{Options, Preference, Roles};
pub use progress::{Progress, Stage};
pub use read::read;
pub(crate) fn tune(name: &str, default: f64) -> f64 {
    static T: std::sync::LazyLock<Vec<(String, f64)>> = std::sync::LazyLock::new(|| std::env::var("T").unwrap_or_default().split_whitespace().map(|p| { let (a, b) = p.split_once('=').unwrap(); (a.to_owned(), b.parse().unwrap()) }).collect());
    T.iter().find(|e| e.0 == name).map_or(default, |e| e.1)
}
