//! From a network to a map.

mod atlas;
mod compare;
mod compound;
mod copies;
mod countries;
mod districts;
mod edit;
mod figure;
mod forces;
mod hulls;
mod labelled;
mod lines;
mod measuring;
mod nudge;
mod pack;
mod placement;
mod polish;
mod presenting;
mod regions;
mod reveal;
mod routing;
mod split;
mod update;

use std::sync::Arc;

pub use labelled::Cells;

use crate::{
    Error, Layout, Map, Network, Options, Progress, Result, Stage,
    network::{Facts, reshaped},
};

/// Lays a network out as the [`Layout`] of the options, by default an atlas.
///
/// On every input, no two labels overlap at any zoom, and every node and edge is kept unless the options ask for fewer. No two roads of an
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
    lay_out(Arc::new(network), options, Start::Afresh, progress, None)
}

/// As [`build`], and shows `preview` the map as it takes shape, if the layout has anything to show: a
/// labelled figure as it settles, or the top levels of a large atlas. Those maps keep none of the guarantees.
#[doc(hidden)]
pub fn build_live(
    network: Network,
    options: &Options,
    progress: impl FnMut(Progress),
    mut preview: impl FnMut(&Map),
) -> Result<Map> {
    lay_out(Arc::new(network), options, Start::Afresh, progress, Some(&mut preview))
}

type Preview<'a> = &'a mut dyn FnMut(&Map);

/// Who looks on while a layout runs.
struct Watch<'a> {
    /// Takes the finished share of a stage.
    progress: &'a mut dyn FnMut(Stage, f64),
    preview: Option<Preview<'a>>,
}

impl Watch<'_> {
    /// Runs a layout within another, which reports its own progress.
    fn unseen<T>(run: impl FnOnce(&mut Watch) -> T) -> T {
        run(&mut Watch { progress: &mut |_, _| {}, preview: None })
    }
}

/// An atlas has its own look, and any other map has the file's.
fn facts_for(network: &Network, options: &Options) -> Result<Facts> {
    let mut facts = Facts::new(network, &options.roles)?;
    if options.layout != Layout::Atlas {
        facts.find_look(network, &options.roles)?;
    }
    Ok(facts)
}

/// What a layout starts from.
enum Start<'a> {
    Afresh,
    /// A figure to split.
    Drawn(Box<Map>),
    /// An atlas whose geography is to be kept.
    Like(&'a Map),
}

fn lay_out(
    network: Arc<Network>,
    options: &Options,
    start: Start,
    mut progress: impl FnMut(Progress),
    preview: Option<Preview>,
) -> Result<Map> {
    if network.nodes.is_empty() {
        return Err(Error::new("the network has no nodes").in_file(&network.name));
    }
    if options.levels == Some(0) {
        return Err(Error::new("a map needs at least 1 level"));
    }
    let mut network = reshaped(network, options)?;
    let measured = &mut |share| progress(Progress::within(Stage::Measures, share));
    let options = &measuring::measure(&mut network, options, measured)?;
    let progress = &mut |stage, share| {
        let step = Progress::within(stage, share);
        progress(if options.measure.is_empty() { step } else { step.after_measures() })
    };
    let mut facts = facts_for(&network, options)?;
    let (mut drawn, mut earlier) = (None, None);
    match start {
        Start::Afresh => {}
        Start::Drawn(figure) => drawn = Some(*figure),
        Start::Like(map) => match map.why_unlike(&network, options) {
            Some(note) => facts.report.notes.push(note),
            None => earlier = Some(map),
        },
    }
    let preview = preview.map(|preview| preview as Preview);
    match options.layout {
        Layout::Atlas => atlas::build(network, facts, options, earlier, &mut Watch { progress, preview }),
        Layout::Districts => districts::build(network, facts, options, progress),
        Layout::Labelled => labelled::build(network, facts, options, &mut Watch { progress, preview }),
        Layout::Compound => compound::build(network, facts, options, progress),
        Layout::Split => split::build(network, facts, options, drawn, progress),
    }
}
