//! Gives a finished map its presentation, and carries that over to other maps.

use netatlas_model::{
    Error, Gather, Key, Map, Network, Note, Options, Presentation, Progress, Result, phrase,
    query::{self, swap_presentation},
    request::Keyed,
};

use crate::{
    building::{self, Observer},
    measuring,
};

/// Computes the measures that it names, within its scope, and returns the presentation that the map had. After an error
/// it still has that.
pub fn present(
    map: &mut Map,
    presentation: Presentation,
    progress: &mut dyn FnMut(Progress),
) -> Result<Presentation> {
    let lacking = query::lacking_measures(map, &presentation);
    let progress = &mut |done| progress(Progress::of_measures(done));
    if lacking.iter().all(|measure| map.options.measure.contains(measure)) {
        // It names nothing that the map has not, so it can be checked first, and no copy is needed to go back to.
        let presentation = checked(map, presentation)?;
        measuring::add_measures(map, &lacking, &presentation, progress)?;
        return Ok(swap_presentation(map, presentation));
    }
    // Measures of another scope must not stay without their presentation.
    let is_refiltered = query::scope(map, &presentation) != query::scope(map, &map.presentation);
    let before = is_refiltered.then(|| (map.network.clone(), map.options.measure.clone()));
    measuring::add_measures(map, &lacking, &presentation, progress)?;
    let outcome = checked(map, presentation).map(|presentation| swap_presentation(map, presentation));
    if let Some(before) = before.filter(|_| outcome.is_err()) {
        (map.network, map.options.measure) = before;
        measuring::take_notes(map);
    }
    outcome
}

/// A presentation made ready for [`swap_presentation`]. The map must have the measures that it names.
pub fn checked(map: &Map, mut presentation: Presentation) -> Result<Presentation> {
    query::check(map, &presentation, &map.presentation)
        .and_then(|()| query::name_by_ids(map, &mut presentation))
        .map_err(|error| error.in_file(map.name()))?;
    Ok(presentation)
}

/// Takes over the measures and the presentation of another edit of the same map.
pub fn take_over(map: &mut Map, other: &Map) {
    (map.network, map.options.measure) = (other.network.clone(), other.options.measure.clone());
    measuring::take_notes(map);
    swap_presentation(map, other.presentation.clone());
}

/// The map's presentation, with nothing that depends on where the places are.
pub fn lasting(map: &Map) -> Presentation {
    let mut presentation = map.presentation.clone();
    presentation.address = None;
    if matches!(presentation.gather, Some(Gather::Area(_) | Gather::Lasso(_))) {
        presentation.set =
            query::chosen(map).into_iter().map(|place| map.original(place).to_owned()).collect();
        (presentation.gather, presentation.steps) = (None, None);
    }
    presentation
}

/// Takes each part of another map's presentation that fits this one, and notes the others.
pub fn inherit(map: &mut Map, mut inherited: Presentation, progress: &mut dyn FnMut(Progress)) {
    if let Some(changes) = map.changes() {
        inherited.set.retain(|id| !changes.gone_nodes.contains_key(id));
    }
    for &key in Presentation::KEYS {
        let mut more = map.presentation.clone();
        more.copy(&inherited, key);
        if let Some(Err(error)) = (more != map.presentation).then(|| present(map, more, progress)) {
            let text = phrase!["the earlier map's ", key, " is not carried over: ", error.message()];
            map.report.notes.push(Note::new(text));
        }
    }
}

/// Lays the chosen nodes out alone, in the same style, and measures them as a network of their own.
pub fn alone(map: &Map, observer: &mut Observer) -> Result<Map> {
    let network = query::chosen_network(map);
    if network.nodes.is_empty() {
        return Err(Error::new("no node matches, so there is nothing to lay out").in_file(map.name()));
    }
    let mut style = map.presentation.style();
    [Key::RankBy, Key::Ascending, Key::Exact].into_iter().for_each(|key| style.copy(&map.presentation, key));
    let options = options_for_part(map, &network);
    let mut part = building::afresh(network.into(), &options, observer)?;
    present(&mut part, style, observer.progress)?;
    Ok(part)
}

/// The map's options, for a part of its network: without those that name what may be gone, or that have been carried out.
pub fn options_for_part(map: &Map, part: &Network) -> Options {
    use Key::*;
    let keys =
        [Layout, Seed, Resolution, Prefer, MaxDegree, Links, Aspect, Corners, Blend, Metric, Clustered, Rule];
    let mut options = map.options.only(keys);
    (options.roles, options.measure) = (map.options.roles.clone(), map.options.measure.clone());
    options.roles.drop_lost(&map.options.measure, part);
    options
}

/// What a network's own file asks for.
pub(crate) fn of_file(network: &Network) -> Presentation {
    let mut presentation = Presentation::default();
    presentation.title.clone_from(&network.title);
    presentation
}
