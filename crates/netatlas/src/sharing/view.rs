//! The presentation of a cut, which must name nothing that the cut lacks.

use std::collections::HashSet;

use netatlas_model::{Gather, Map, Presentation, query, request::presentation::given};

/// The keys of a page's address whose values are no ids of nodes.
const NO_IDS: [&str; 11] =
    ["at", "table", "timeline", "area", "corridor", "changes", "via", "by", "directed", "matches", "avoid"];

/// It shows the `part` as the `whole` was shown. The filters have done their work.
pub fn within(whole: &Map, part: &Map) -> Presentation {
    let mut shown = whole.presentation.clone();
    (shown.filters, shown.link_filters, shown.measure_matches) = (Vec::new(), Vec::new(), false);
    shown.baseline = None;
    let may_name_others = match &shown.gather {
        Some(Gather::Search(query)) => !query::hits(part, query).contains(&true),
        Some(Gather::Matches(_)) => true,
        _ => false,
    };
    if may_name_others {
        shown.set = query::chosen(whole).into_iter().map(|place| whole.original(place).to_owned()).collect();
        (shown.gather, shown.steps) = (None, None);
    }
    // No node that is left may have the attribute.
    for name in [&mut shown.colour_by, &mut shown.size_by, &mut shown.shade_by, &mut shown.rank_by] {
        name.take_if(|name| {
            !name.is_empty() && query::variable(part, name).is_err() && !query::is_growth(part, name)
        });
    }
    if given(&shown.width_by).is_some_and(|name| query::edge_numbers(part, name).is_err()) {
        shown.width_by = None;
    }
    shown.colour_links_by.take_if(|name| query::edge_variable(part, name).is_err());
    shown.address = shown.address.map(|address| without_others(&address, part));
    shown
}

/// The user may have selected a place that the filters hide.
fn without_others(address: &str, part: &Map) -> String {
    let places = 0..part.places.len() as u32;
    let ids: HashSet<&str> = places.flat_map(|place| [part.id(place), part.original(place)]).collect();
    let is_known = |key: &str, value: &str| match key {
        "port" | "wire" => value.split_once('_').is_some_and(|(_, id)| ids.contains(id)),
        _ => NO_IDS.contains(&key) || ids.contains(value),
    };
    let pairs = form_urlencoded::parse(address.as_bytes()).filter(|(key, value)| is_known(key, value));
    form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish()
}
