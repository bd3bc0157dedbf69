//! Turns a network into a map that reads like a road map.
//!
//! [`read()`] makes a [`Network`] of a file's bytes, and [`build`] lays it out as a [`Map`], in one of five
//! [`Layout`]s. A map answers [searches](Map::search) and [routes](Map::route), lists its [areas](Map::areas) and its
//! [table](Map::table), is [styled and filtered](Map::present) and [updated](Map::update), and is
//! [written](Map::write) as a map file, a picture or data. The crate touches no file and no network: bytes go in and
//! come out.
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
//! A [`Request`] does all that `netatlas build` does, with networks and map files alike. The command, Python and
//! JavaScript go through it, and so make the same maps.
//!
//! Bad input is an [`Error`] that names the file, the place and the cause. Layouts run on the current
//! [rayon](https://docs.rs/rayon) pool. The feature `png` adds [`Format::Png`], and `pdf` [`Format::Pdf`] too.
//!
//! What is documented here keeps working in later versions. Those may add fields and variants, so end a pattern with
//! `..` and a match with `_`. Hidden items serve netatlas's own command and viewer alone.

#![warn(missing_docs)]

mod building;
mod map;
mod measuring;
mod presenting;
mod request;
mod sharing;

pub use netatlas_draw::{Format, Picture};
pub use netatlas_model::{
    Attributes, Banner, Blend, Connector, Corners, Direction, Duplicates, Error, Frame, Hit, Key,
    LINE_HEIGHT, Layout, Link, Links, Measure, Member, Metric, Neighbour, Nesting, Network, NodeMeasure,
    Options, PALETTE_SIZE, Place, Placement, Port, Preference, Presentation, Progress, Region, Report,
    Result, Ring, Road, Roles, Route, RouteOptions, SplitRule, Stage, Via, Wire,
    map::changes::{Changes, CountryChange, GoneNode},
    query::{AreaName, Rows, Sheet, SheetRow, TablePage, TableRow},
};
pub use netatlas_read::{DateOrder, MAX_FILE_SIZE, ReadOptions, Relation, Shape, read, read_with};

pub use self::{
    map::Map,
    request::{Input, Request},
    sharing::Contents,
};

/// What the page's engine needs beyond the documented names.
#[doc(hidden)]
pub mod engine {
    pub use crate::{
        building::Observer,
        measuring::{add_measure, measure},
        presenting::{checked, lasting, options_for_part, present, take_over},
        request::{Like, leave_in_place, make, open_earlier},
        sharing::{Outlet, holdings, shared, spare_attributes, write_file},
    };
}

/// Lays a network out as the [`Layout`] of the options, by default an atlas.
///
/// On every input, no two labels overlap at any zoom, and every node and edge is kept unless the options ask for fewer.
/// No two roads of an atlas cross, and it takes near-linear time. The same network and options give the same map on any
/// number of threads. `progress` is called on the calling thread.
///
/// ```
/// let network = netatlas::read("trade.csv", b"source,target\nOslo,Bergen\nBergen,Hull\nHull,Oslo\n")?;
/// let map = netatlas::build(network, &netatlas::Options::default(), |_| {})?;
/// assert_eq!(map.places().len(), 3);
/// assert_eq!(map.links().iter().filter(|link| link.road.is_some()).count(), 2);
/// # Ok::<(), netatlas::Error>(())
/// ```
pub fn build(network: Network, options: &Options, mut progress: impl FnMut(Progress)) -> Result<Map> {
    let mut map = building::afresh(network.into(), options, &mut building::Observer::of(&mut progress))?;
    map.presentation = presenting::of_file(&map.network);
    Ok(map.into())
}
