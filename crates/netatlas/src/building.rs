//! Takes a network to a map under options that are settled: it is reshaped, measured and laid out.

use std::sync::Arc;

use netatlas_layout::{Preview, Start, Watch, edit};
use netatlas_model::{
    Error, Key, Layout, Map, Network, NodeMeasure, Note, Options, Presentation, Progress, Result, Stage,
    network::reshaped, request::Keyed,
};

use crate::measuring;

/// A network that has less than this share of its nodes from the earlier map is laid out afresh.
const LEAST_SHARED: f64 = 0.2;

/// Who looks on while a map is made.
pub struct Observer<'a> {
    /// Takes each step.
    pub progress: &'a mut dyn FnMut(Progress),
    /// Takes the map as it forms.
    pub preview: Option<Preview<'a>>,
}

impl<'a> Observer<'a> {
    pub(crate) fn of(progress: &'a mut dyn FnMut(Progress)) -> Self {
        Self { progress, preview: None }
    }
}

pub fn afresh(network: Arc<Network>, options: &Options, observer: &mut Observer) -> Result<Map> {
    let (network, options) = prepared(network, options, observer)?;
    laid_out(network, &options, Start::Afresh, observer)
}

/// On the geography of an `earlier` map, and whether it could keep that. If not, a note says why.
pub fn like(
    earlier: &Map,
    network: Arc<Network>,
    options: &Options,
    observer: &mut Observer,
) -> Result<(Map, bool)> {
    let (network, options) = prepared(network, options, observer)?;
    let Some(cause) = why_unlike(earlier, &network, &options) else {
        return Ok((laid_out(network, &options, Start::Like(earlier), observer)?, true));
    };
    let mut map = laid_out(network, &options, Start::Afresh, observer)?;
    map.report
        .notes
        .push(Note::new(format!("the earlier map, of {}, {cause}: laid out afresh", earlier.name())));
    Ok((map, false))
}

/// Lays a map's own network out again. A figure that is to be split keeps its drawing, with any changes to it, unless
/// the options shape it differently.
pub fn again(map: &Map, options: &Options, observer: &mut Observer) -> Result<Map> {
    let own = &map.options;
    let shapes_as = |other: &Options| {
        Key::of_a_figure().chain([Key::Project, Key::Strongest]).all(|key| options.agrees(other, key))
    };
    // Options that say nothing of the drawing leave it as it is.
    let fits = (shapes_as(own) || shapes_as(&Options::default()))
        && (options.unlabelled.is_empty() || options.unlabelled == own.unlabelled);
    let is_figure = matches!(own.layout, Layout::Labelled | Layout::Split) && !own.relayout;
    let start = match options.layout == Layout::Split && is_figure && fits {
        true => Start::Figure(edit::first_splits(map, 0).into()),
        false => Start::Afresh,
    };
    let network = measuring::unmeasured(map.network.clone(), own, options);
    let (network, options) = prepared(network, options, observer)?;
    let map = laid_out(network, &options, start, observer)?;
    Ok(Map { presentation: Presentation::default(), ..map })
}

/// The network that is laid out, and the options with all measures that it has.
fn prepared(
    network: Arc<Network>,
    options: &Options,
    observer: &mut Observer,
) -> Result<(Arc<Network>, Options)> {
    if network.nodes.is_empty() {
        return Err(Error::new("the network has no nodes").in_file(&network.name));
    }
    if options.levels == Some(0) {
        return Err(Error::new("a map needs at least 1 level"));
    }
    let mut network = reshaped(network, options)?;
    let progress = &mut |share| (observer.progress)(Progress::within(Stage::Measures, share));
    let options = measuring::measure_for(&mut network, options, progress)?;
    Ok((network, options))
}

fn laid_out(network: Arc<Network>, options: &Options, start: Start, observer: &mut Observer) -> Result<Map> {
    let progress = &mut |stage, share| {
        let step = Progress::within(stage, share);
        (observer.progress)(if options.measure.is_empty() { step } else { step.after_measures() })
    };
    let preview = observer.preview.as_mut().map(|preview| &mut **preview as Preview);
    let mut map = netatlas_layout::lay_out(network, options, start, &mut Watch { progress, preview })?;
    // Only now are the countries known, which an earlier map or the file's positions may have shaped.
    if options.layout == Layout::Atlas && options.measure.contains(&NodeMeasure::Bridging) {
        measuring::add_measures(&mut map, &[NodeMeasure::Bridging], &Presentation::default(), &mut |_| {})?;
    }
    Ok(map)
}

fn why_unlike(earlier: &Map, network: &Network, options: &Options) -> Option<String> {
    if earlier.options.layout != Layout::Atlas {
        return Some("is no atlas".into());
    }
    if options.layout != Layout::Atlas {
        return Some("can only shape another atlas".into());
    }
    let (shared, count) = (earlier.places_of(network).into_iter().flatten().count(), network.nodes.len());
    ((shared as f64) < LEAST_SHARED * count as f64).then(|| format!("has only {shared} of the {count} ids"))
}
