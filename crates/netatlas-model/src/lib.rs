//! What all other crates of netatlas share: the [`Network`] and the [`Map`], what a user can [request] and
//! [ask](query) of them, and the [messages](message) that come back. It knows no file format but the map's own, no
//! layout and no picture.
//!
//! Use the crate `netatlas`. This one may change with any version.

#![expect(clippy::len_without_is_empty, reason = "nothing asks whether a graph or a grid is empty")]

pub mod dates;
pub mod geometry;
pub mod map;
pub mod memo;
pub mod message;
pub mod network;
pub mod parallel;
mod progress;
pub mod query;
pub mod random;
pub mod request;
pub mod sort;
pub mod text;

pub use self::{
    map::{
        Banner, Connector, Frame, LINE_HEIGHT, Link, Map, Member, Nesting, PALETTE_SIZE, Place, Placement,
        Plate, Port, Region, Ring, Road, Wire,
    },
    message::{Error, Note, Result},
    network::{Attributes, Network, Report},
    progress::{Progress, Stage},
    query::{Direction, Hit, Measure, Neighbour, Route, RouteOptions, Via},
    request::{
        Key,
        options::{
            Blend, Corners, Duplicates, Layout, Links, Metric, NodeMeasure, Options, Preference, Roles,
            SplitRule,
        },
        presentation::{Gather, Presentation},
    },
};
