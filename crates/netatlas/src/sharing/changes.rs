//! What a file for others tells of an update. The counts stay true, but nobody is named who is not on show.

use std::collections::{HashMap, HashSet};

use netatlas_model::{
    Map,
    map::changes::{Changes, GoneNode},
    query,
    request::presentation::given,
};

pub const UNNAMED: &str = "(not named)";

/// The changes of the `whole`, for the map that is `shared` of it.
pub fn told(whole: &Map, shared: &Map) -> Option<Changes> {
    let mut changes = whole.changes()?.clone();
    let ids: HashSet<&str> = (0..shared.places.len() as u32).map(|place| shared.original(place)).collect();
    let is_filtered = whole.presentation.has_filters();
    if is_filtered {
        let edges = shared.network.edges.iter().flat_map(|edge| {
            let [a, b] = [edge.source, edge.target].map(|end| &*shared.network.nodes[end as usize].id);
            [Some([a, b]), (!shared.network.directed).then_some([b, a])].into_iter().flatten()
        });
        let edges: HashSet<[&str; 2]> = edges.collect();
        let Changes { new_links, gone_links, grown_links, shrunk_links, .. } = &mut changes;
        // Nothing tells whether a node or an edge that is gone would have matched.
        for links in [new_links, gone_links, grown_links, shrunk_links] {
            links.retain(|[a, b]| edges.contains(&[&**a, &**b]));
        }
        changes.new_nodes.retain(|id| ids.contains(&**id));
        changes.gone_nodes.retain(|id, _| ids.contains(&**id));
        changes.former_countries.retain(|id, _| ids.contains(&**id));
    } else if !is_on_show(whole) {
        // An earlier edition still has the nodes that are to go, and has yet to get the new ones.
        let strangers =
            changes.gone_nodes.keys().chain(&changes.new_nodes).filter(|id| !ids.contains(&***id));
        let numbers: HashMap<String, usize> = strangers.cloned().zip(1..).collect();
        let masked =
            |id: &String| numbers.get(id).map_or_else(|| id.clone(), |number| format!("{UNNAMED} {number}"));
        let mask = |(id, node): (&String, &GoneNode)| {
            let label = if numbers.contains_key(id) { UNNAMED } else { &node.label }.into();
            (masked(id), GoneNode { label, ..*node })
        };
        changes.gone_nodes = changes.gone_nodes.iter().map(mask).collect();
        changes.new_nodes = changes.new_nodes.iter().map(masked).collect();
        changes
            .gone_links
            .iter_mut()
            .chain(&mut changes.new_links)
            .flatten()
            .for_each(|end| *end = masked(end));
    } else {
        return None;
    }

    // A country that is gone or has been renamed may have been named after anyone.
    let now: HashMap<&str, &str> =
        whole.regions.iter().zip(&shared.regions).map(|(old, new)| (&*old.label, &*new.label)).collect();
    let rename = |name: &mut String| {
        *name = now.get(&**name).filter(|now| !now.is_empty()).unwrap_or(&UNNAMED).to_string()
    };
    changes.former_countries.values_mut().for_each(rename);
    for country in &mut changes.countries {
        country.with.iter_mut().chain([&mut country.label]).for_each(rename);
    }
    Some(changes)
}

/// Whether they colour the map, or are listed beside it.
fn is_on_show(map: &Map) -> bool {
    let colouring = given(&map.presentation.colour_by).and_then(|name| query::variable(map, name).ok());
    let address = map.presentation.address.as_deref().unwrap_or_default();
    colouring.is_some_and(|variable| variable.is_change)
        || form_urlencoded::parse(address.as_bytes()).any(|(key, _)| key == "changes")
}
