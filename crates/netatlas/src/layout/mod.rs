//! From a network to a map.

mod atlas;
mod banners;
mod copies;
mod districts;
mod edit;
mod forces;
mod pack;
mod plot;
mod polish;
mod regions;
mod reveal;
mod toponyms;

use std::sync::Arc;

use crate::{Error, Layout, Map, Network, Options, Progress, Result, network::Facts};

/// Lays a network out as the [`Layout`] of the options, by default an atlas.
///
/// On every input, no two labels overlap at any zoom, and every node and edge is kept. No two roads of an
/// atlas cross, and it takes near-linear time. The same network and options give the same map on any number of threads. `progress` is
/// called on the calling thread.
///
/// ```
/// let network = netatlas::read("trade.csv", b"source,target\nOslo,Bergen\nBergen,Hull\nHull,Oslo\n")?;
/// let map = netatlas::build(network, &netatlas::Options::default(), |_| {})?;
/// assert_eq!(map.places().len(), 3);
/// assert_eq!(map.links().iter().filter(|link| link.road.is_some()).count(), 2);
/// # Ok::<(), netatlas::Error>(())
/// ```
pub fn build(network: Network, options: &Options, progress: impl FnMut(Progress)) -> Result<Map> {
    lay_out(Arc::new(network), options, progress)
}

fn lay_out(network: Arc<Network>, options: &Options, mut progress: impl FnMut(Progress)) -> Result<Map> {
    if network.nodes.is_empty() {
        return Err(Error::new("the network has no nodes").in_file(&network.name));
    }
    if options.levels == Some(0) {
        return Err(Error::new("a map needs at least 1 level"));
    }
    let facts = Facts::new(&network, &options.roles)?;
    let progress = &mut |stage, share| progress(Progress::within(stage, share));
    match options.layout {
        Layout::Atlas => Ok(atlas::build(network, facts, options, progress)),
        Layout::Districts => districts::build(network, facts, options, progress),
    }
}
