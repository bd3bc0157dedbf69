//! Carries a request out.

use std::sync::Arc;

use netatlas_layout::edit;
use netatlas_model::{Map, Network, Note, Options, Presentation, Progress, Result};

use super::{Input, Request, resolve};
use crate::{
    building::{self, Observer},
    measuring, presenting,
};

/// An atlas whose geography is to be kept.
#[derive(Clone, Copy)]
pub enum Like<'a> {
    /// The edition before. Its options and its presentation carry over, and the new map tells what has changed.
    Edition(&'a Map),
    /// The same network under other options. Only its geography and its own changes carry over.
    Itself(&'a Map),
}

/// [`Request::make`], for any door.
pub fn make(request: &Request, input: Input, like: Option<Like>, observer: &mut Observer) -> Result<Map> {
    let edition = if let Some(Like::Edition(earlier)) = like { Some(earlier) } else { None };
    let (options, notes) = resolve::options(request, &input, edition);
    let stays = |map: &Map| like.is_none() && !request.reset && resolve::leave_in_place(&options, map);

    let (mut map, kept) = if input.finished_map().is_some_and(stays) {
        let Input { network, saved } = input;
        // The map must be the only owner of its network, or a measure would copy that.
        drop(network);
        let map = amended(*saved.expect("a finished map is saved"), options, observer)?;
        let kept = resolve::kept_presentation(request, map.presentation.clone());
        (map, kept)
    } else {
        resolve::presentation(request, Presentation::default()).check_names(&input.network)?;
        let names = input.saved.as_deref().filter(|_| !request.reset).map(edit::given_names);
        let (mut map, inherited) = laid_out(input, like, &options, notes, observer)?;
        edit::give_names(&mut map, names.unwrap_or_default());
        presenting::inherit(&mut map, resolve::kept_presentation(request, inherited), observer.progress);
        let kept = map.presentation.clone();
        (map, kept)
    };
    presenting::present(&mut map, resolve::presentation(request, kept), observer.progress)?;
    if request.alone { presenting::alone(&map, observer) } else { Ok(map) }
}

/// The same map, with options that move nothing.
fn amended(mut map: Map, mut options: Options, observer: &mut Observer) -> Result<Map> {
    let mut lacking = std::mem::replace(&mut options.measure, map.options.measure.clone());
    lacking.retain(|measure| !options.measure.contains(measure));
    map.options = options;
    let presentation = map.presentation.clone();
    measuring::add_measures(&mut map, &lacking, &presentation, &mut |done| {
        (observer.progress)(Progress::of_measures(done))
    })?;
    Ok(map)
}

/// A new map, and the presentation that it inherits.
fn laid_out(
    input: Input,
    like: Option<Like>,
    options: &Options,
    notes: Vec<Note>,
    observer: &mut Observer,
) -> Result<(Map, Presentation)> {
    let own = input.saved.as_deref().map_or_else(|| presenting::of_file(&input.network), presenting::lasting);
    let Some(like @ (Like::Edition(earlier) | Like::Itself(earlier))) = like else {
        let map = match input.finished_map() {
            Some(map) => building::again(map, options, observer)?,
            None => building::afresh(network_of(input, options), options, observer)?,
        };
        return Ok((map, own));
    };
    let (mut map, is_alike) = building::like(earlier, network_of(input, options), options, observer)?;
    let (changes, inherited) = match like {
        _ if !is_alike => (None, own),
        Like::Edition(_) => {
            (Some(netatlas_layout::compare(earlier, &map).into()), presenting::lasting(earlier))
        }
        Like::Itself(_) => (earlier.changes.clone(), own),
    };
    map.report.notes.extend(notes);
    map.report.notes.extend(changes.as_ref().map(|changes| Note::new(changes.summary())));
    map.changes = changes;
    Ok((map, inherited))
}

fn network_of(Input { network, saved }: Input, options: &Options) -> Arc<Network> {
    match saved.map(|map| map.options) {
        Some(before) => measuring::unmeasured(network, &before, options),
        None => network,
    }
}
