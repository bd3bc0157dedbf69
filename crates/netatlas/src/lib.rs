//! Turns a network into a map that reads like a road map.
//!
//! [`read()`] makes a [`Network`] of a file's bytes, and [`build`] lays it out as a [`Map`], in one of five
//! [`Layout`]s. A map answers [searches](Map::search) and [routes](Map::route), is
//! [styled and filtered](Map::present), and is [written](Map::write) as a
//! map file, a picture or data. The crate touches no file and no network: bytes go in and come out.
//!
//! ```
//! use netatlas::{Format, Layout, Map, Options, Picture, RouteOptions};
//!
//! let edges = "source,target,weight\nOslo,Bergen,3\nBergen,Hull,2\nHull,Oslo,1\nHull,York,4\n";
//! let network = netatlas::read("ferries.csv", edges.as_bytes())?;
//!
//! let mut options = Options::default();
//! options.layout = Layout::Labelled;
//! options.canvas = Some([400.0, 300.0]);
//! let map = netatlas::build(network, &options, |progress| eprintln!("{}", progress.stage))?;
//!
//! let [oslo, york] = ["Oslo", "York"].map(|id| map.find(id).unwrap());
//! let route = map.route(oslo, york, RouteOptions::default()).unwrap();
//! let stops: Vec<&str> = route.stops.iter().map(|&stop| map.id(stop)).collect();
//! assert_eq!(stops, ["Oslo", "Bergen", "Hull", "York"]);
//!
//! let mut saved = Vec::new();
//! map.write(Format::Json, &Picture::default(), &mut saved)?;
//! assert_eq!(Map::from_json("ferries.json", &saved)?.places(), map.places());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Bad input is an [`Error`] that names the file, the place and the cause. Layouts run on the current
//! [rayon](https://docs.rs/rayon) pool. The feature `png` adds [`Format::Png`].
//!
//! What is documented here keeps working in later versions. Hidden items serve netatlas's own viewer alone.

#![warn(missing_docs)]

mod error;
#[cfg(feature = "cli")]
mod flags;
mod geometry;
mod layout;
mod map;
mod memo;
mod network;
mod options;
mod presentation;
mod progress;
mod query;
mod random;
mod read;
mod scene;
mod sort;
mod text;
mod write;

pub use error::{Error, Result};
pub use layout::build;
use map::Plate;
pub use map::{
    Banner, Connector, Frame, LINE_HEIGHT, Link, Map, Member, Nesting, PALETTE_SIZE, Place, Port, Region,
    Ring, Road, Wire,
};
pub use network::{Attributes, Network, Report};
pub use options::{
    Blend, Corners, Duplicates, Layout, Links, Metric, NodeMeasure, Options, Preference, Roles, SplitRule,
};
pub use presentation::Presentation;
pub use progress::{Progress, Stage};
pub use query::{Direction, Hit, Measure, Neighbour, Route, RouteOptions, Via};
pub use read::{MAX_FILE_SIZE, ReadOptions, Shape, read, read_with};
pub use write::{Format, Picture};

#[doc(hidden)]
pub use self::{
    layout::{Cells, build_live},
    map::changes::Changes,
    network::{Assignment, measures::Measured},
    presentation::Gather,
    query::{AreaDetails, AreaName, Describer, TablePage},
    read::{Preview, add_node_table, is_reading, preview},
    scene::{About, Classes, Column, Float32Array, Scene, Snapshot, Uint32Array, ends},
};
