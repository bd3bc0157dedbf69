//! Turns a network into a map that reads like a road map.

mod error;
mod geometry;
mod layout;
mod map;
mod network;
mod options;
mod progress;
mod query;
mod random;
mod read;
mod text;
mod write;

pub use error::{Error, Result};
pub use layout::{Cells, build, build_live};
pub use map::{
    Banner, Connector, Frame, LINE_HEIGHT, Link, Map, Member, Nesting, PALETTE_SIZE, Place, Port, Region,
    Ring, Road, Wire,
};
pub use network::{Attributes, Network, Report};
pub use options::{Blend, Corners, Duplicates, Layout, Metric, Options, Preference, Roles, SplitRule};
pub use progress::{Progress, Stage};
pub use query::{Classes, Direction, Hit, Measure, Neighbour, Route, RouteOptions, Via};
pub use read::{MAX_FILE_SIZE, Preview, ReadOptions, preview, read, read_with};
pub use write::{Format, Picture};
