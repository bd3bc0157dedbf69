//! Settles each option: what is given goes over what a map file or an earlier edition has, and that over the default.

use netatlas_model::{Key, Layout, Map, Note, Options, Presentation, request::Keyed};

use super::{Input, Request};
use crate::measuring::each_once;

/// With notes on the roles of an `earlier` edition that have lost their attributes.
pub fn options(request: &Request, input: &Input, earlier: Option<&Map>) -> (Options, Vec<Note>) {
    let (mut options, given) = (inherited_options(request, input, earlier), &request.options);
    let is_given = |&key: &Key| request.given.contains(&key) || !given.agrees(&Options::default(), key);

    let mut notes = Vec::new();
    if earlier.is_some() {
        // A role that is given anew needs no note.
        Options::keys().filter(is_given).for_each(|key| options.roles.copy(&Default::default(), key));
        let lost = options.roles.drop_lost(&options.measure, &input.network);
        let note = |name| format!("the earlier map used the attribute {name:?}, which this network lacks");
        notes.extend(lost.into_iter().map(note).map(Note::new));
    }
    for key in Options::keys().filter(is_given) {
        match key {
            Key::Measure => {
                options.measure = each_once(options.measure.iter().chain(&given.measure).copied())
            }
            Key::Pins => options.pins.extend(given.pins.clone()),
            _ => options.copy(given, key),
        }
    }
    (options, notes)
}

fn inherited_options(request: &Request, input: &Input, earlier: Option<&Map>) -> Options {
    let earlier = earlier.filter(|earlier| earlier.options.layout == Layout::Atlas);
    match earlier.or(input.saved.as_deref()) {
        Some(map) if request.reset => map.options.only([Key::Layout]),
        Some(map) => map.options.clone(),
        None => {
            let mut options = Options::default();
            options.layout = if input.network.is_nested { Layout::Compound } else { Layout::Atlas };
            if let Some([x, y]) = input.network.linked_by_positions.clone() {
                (options.roles.x, options.roles.y) = (Some(x), Some(y));
            }
            options
        }
    }
}

/// Whether a map stays as it is under these options.
pub fn leave_in_place(options: &Options, map: &Map) -> bool {
    let moves = |key: &Key| key.is_heeded_by(options.layout) && !matches!(key, Key::Links | Key::Measure);
    Options::keys().filter(moves).all(|key| options.agrees(&map.options, key))
}

pub fn ignored_option(request: &Request, input: &Input, earlier: Option<&Map>) -> Option<(Key, Layout)> {
    let (layout, usual) = (options(request, input, earlier).0.layout, Options::default());
    let key =
        Options::keys().find(|&key| !key.is_heeded_by(layout) && !request.options.agrees(&usual, key))?;
    Some((key, key.layout()?))
}

/// The presentation that a map has, without the parts that the request replaces.
pub fn kept_presentation(request: &Request, mut own: Presentation) -> Presentation {
    for key in given_parts(request) {
        let dependants: &[Key] = match key {
            Key::Set => &[Key::Gather, Key::Steps],
            Key::Route => &[Key::Address],
            _ => &[],
        };
        dependants.iter().chain([&key]).for_each(|&key| own.copy(&Presentation::default(), key));
    }
    own
}

/// The [kept](kept_presentation) parts, and the given ones.
pub fn presentation(request: &Request, mut kept: Presentation) -> Presentation {
    given_parts(request).for_each(|key| kept.copy(&request.presentation, key));
    for list in [&mut kept.filters, &mut kept.link_filters, &mut kept.set, &mut kept.route] {
        list.retain(|item| !item.is_empty());
    }
    kept
}

fn given_parts(request: &Request) -> impl Iterator<Item = Key> {
    let is_given = |&key: &Key| {
        request.given.contains(&key) || !request.presentation.agrees(&Presentation::default(), key)
    };
    Presentation::KEYS.iter().copied().filter(is_given)
}
