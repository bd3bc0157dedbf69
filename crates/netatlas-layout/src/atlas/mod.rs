//! The atlas: a network as a road map, after Gray, "Creating Multi-Level Visualizations for Large
//! Network Data" (2022). Where the paper draws its tree from the roads alone, here the whole network is embedded
//! first, and the roads are chosen and drawn on that.
//!
//! There are four ways to an atlas, and [`recipes`] has a file for each. They are made of these stages, of which each
//! uses only those above it:
//!
//! | stage | finds |
//! |---|---|
//! | [`analysis`] | The countries, and the level that each node earns |
//! | [`embed`] | A spot for each node, so that near means related |
//! | [`draw`] | Positions for one tree, without crossings or overlaps |
//! | [`roads`] | The links that become roads |
//! | [`forest`] | The trees that the roads form, with their labels and lengths |
//! | [`earlier`] | What can be kept of an earlier edition |
//! | [`land`] | Islands, borders and provinces |
//! | [`zoom`] | The scale from which each label and name shows |

mod analysis;
mod draw;
mod earlier;
mod embed;
mod forest;
mod land;
mod recipes;
mod roads;
mod zoom;

pub use self::{
    earlier::compare,
    recipes::{build, repin},
    zoom::reveal,
};
