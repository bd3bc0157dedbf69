//! From a network to a map, in one of five layouts, and the [edits](edit) of a finished map.
//!
//! Each layout has a folder of its name. The other folders are what several of them share, and know none of them.
//!
//! Use the crate `netatlas`. This one may change with any version.

mod atlas;
mod compound;
mod countries;
mod districts;
pub mod edit;
mod figure;
mod forces;
mod labelled;
mod labels;
mod lines;
mod packing;
mod regions;
mod routing;
mod split;

use std::sync::Arc;

use netatlas_model::{
    Layout, Map, Network, Options, Result, Stage,
    network::{Facts, Partition},
};

pub use self::{
    atlas::compare,
    labelled::{Cells, cells_of},
};

/// What a layout starts from.
pub enum Start<'a> {
    Afresh,
    /// A figure to split.
    Figure(Box<Map>),
    /// An atlas whose geography is to be kept.
    Like(&'a Map),
}

/// Takes the map as it takes shape: a labelled figure as it settles, or the top levels of a large atlas. Those maps keep
/// none of the guarantees.
pub type Preview<'a> = &'a mut dyn FnMut(&Map);

/// Who looks on while a layout runs.
pub struct Watch<'a> {
    /// Takes the finished share of a stage.
    pub progress: &'a mut dyn FnMut(Stage, f64),
    pub preview: Option<Preview<'a>>,
}

impl Watch<'_> {
    /// Runs a layout within another, which reports its own progress.
    fn unseen<T>(run: impl FnOnce(&mut Watch) -> T) -> T {
        run(&mut Watch { progress: &mut |_, _| {}, preview: None })
    }
}

/// Lays out a network that has at least one node. A layout that cannot use the `start` starts afresh.
pub fn lay_out(network: Arc<Network>, options: &Options, start: Start, watch: &mut Watch) -> Result<Map> {
    let facts = facts_for(&network, options)?;
    match (options.layout, start) {
        (Layout::Atlas, Start::Like(earlier)) => atlas::build(network, facts, options, Some(earlier), watch),
        (Layout::Atlas, _) => atlas::build(network, facts, options, None, watch),
        (Layout::Districts, _) => districts::build(network, facts, options, watch.progress),
        (Layout::Labelled, _) => labelled::build(network, facts, options, watch),
        (Layout::Split, Start::Figure(figure)) => {
            split::build(network, facts, options, Some(*figure), watch.progress)
        }
        (Layout::Split, _) => split::build(network, facts, options, None, watch.progress),
        (Layout::Compound, _) => compound::build(network, facts, options, watch.progress),
    }
}

/// The country that each node would have on a fresh atlas.
pub fn countries(network: &Network, facts: &Facts) -> Partition {
    countries::Groups::new(network, facts, |_| true).of_node
}

/// An atlas has its own look, and any other map has the file's.
fn facts_for(network: &Network, options: &Options) -> Result<Facts> {
    let mut facts = Facts::new(network, &options.roles)?.at_resolution(options.resolution)?;
    if options.layout != Layout::Atlas {
        facts.find_look(network, &options.roles)?;
    }
    if !matches!(options.layout, Layout::Atlas | Layout::Districts) {
        facts.find_records(network);
    }
    Ok(facts)
}
