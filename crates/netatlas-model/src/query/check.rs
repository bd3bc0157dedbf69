//! Finds what is wrong with a presentation, and says where.

use rustc_hash::FxHashSet;

use super::{
    filter::Filter,
    time::{ACTIVE, GROWTH, check_baseline, spans_named},
    variable::{CHANGE, OWN_FIELDS, STRENGTH, node_attribute, position, unknown},
};
use crate::{
    Error, Key, Map, Network, NodeMeasure, Presentation, Result, network::measures::Scope, query,
    request::presentation::given,
};

impl Presentation {
    /// Each filter after the words that place an error in it, and whether it is on edges.
    fn placed_filters(&self) -> impl Iterator<Item = (String, &str, bool)> {
        let sides = self.all_filters().into_iter().zip([false, true]);
        sides.flat_map(|(texts, is_of_links)| {
            texts.into_iter().map(move |text| (format!("the filter {text:?}"), text, is_of_links))
        })
    }

    /// Finds misspelt names and malformed filters before a layout has taken its time.
    #[doc(hidden)]
    pub fn check_names(&self, network: &Network) -> Result<()> {
        let mut of_nodes = network.node_attribute_names();
        of_nodes.extend(OWN_FIELDS.map(|field| field.0));
        let of_edges = [network.edge_attribute_names(), vec![STRENGTH, CHANGE, "map_change"]].concat();
        let check = |name: &str, is_of_links| match NodeMeasure::lacking(name, &[]) {
            // Only a map can tell whether it has times.
            _ if position(name, &[ACTIVE, "map_active", GROWTH]).is_some() => Ok(()),
            _ if is_of_links => {
                position(name, &of_edges).map(drop).ok_or_else(|| unknown("edge", name, &of_edges))
            }
            None if !name.starts_with("map_") => node_attribute(name, &of_nodes).map(drop),
            _ => Ok(()),
        };
        let attributes = self.attributes().try_for_each(|name| check(name, false));
        let attributes =
            attributes.and(given(&self.colour_links_by).map_or(Ok(()), |name| check(name, true)));
        let filters = self.placed_filters().try_for_each(|(place, text, is_of_links)| {
            Filter::parse(text)
                .and_then(|filter| check(&filter.name, is_of_links))
                .map_err(|error| error.at(place))
        });
        attributes.and(filters).map_err(|error| error.in_file(&network.name))
    }
}

/// Those that a presentation names and the map has not, and those that the map has of another scope, or as estimates that it forbids.
pub fn lacking_measures(map: &Map, presentation: &Presentation) -> Vec<NodeMeasure> {
    let [filters, _] = presentation.all_filters();
    let filtered = filters.into_iter().filter_map(|text| Some(Filter::parse(text).ok()?.name));
    let on_nodes = given(&presentation.width_by).filter(|name| query::edge_variable(map, name).is_err());
    let names = Vec::from_iter(presentation.attributes().chain(on_nodes).map(str::to_owned).chain(filtered));
    let attributes = if names.is_empty() { Vec::new() } else { map.network.node_attribute_names() };
    let scope = query::scope(map, presentation);
    let is_wanted = |measure: &NodeMeasure| {
        if map.options.measure.contains(measure) {
            return !map.network.is_measured_under(*measure, &scope)
                || (presentation.exact && map.network.is_sampled(*measure));
        }
        names.iter().any(|name| NodeMeasure::lacking(name, &attributes) == Some(*measure))
    };
    NodeMeasure::ALL.into_iter().filter(is_wanted).collect()
}

/// For measuring within it, which comes before the [`check`] of its whole presentation.
pub fn check_scope(map: &Map, scope: &Scope) -> Result<()> {
    let Scope { filters, link_filters } = scope.clone();
    let presentation = Presentation { filters, link_filters, ..Presentation::default() };
    check(map, &presentation, &map.presentation)
}

/// A filter that the map had `before` may name a category that is gone, as when a country has been renamed.
pub fn check(map: &Map, presentation: &Presentation, before: &Presentation) -> Result<()> {
    let Presentation { colour_by, size_by, shade_by, rank_by, colour_links_by, .. } = presentation;
    let of_regions =
        [shade_by, rank_by].into_iter().filter_map(given).filter(|name| !query::is_growth(map, name));
    let mut names = [colour_by, size_by].into_iter().filter_map(given).chain(of_regions);
    names.try_for_each(|name| query::variable(map, name).map(drop))?;
    if let Some(name) = given(colour_links_by) {
        query::edge_variable(map, name).map_err(|error| error.at("the colours of links"))?;
    }
    check_baseline(map, presentation)?;
    if let Some(name) = given(&presentation.size_by) {
        query::variable(map, name)?.quantities().map_err(|error| error.at("the sizes"))?;
    }
    if given(&presentation.shade_by).is_some() && !map.has_regions() {
        return Err(Error::new("this map has no countries, districts or clusters to shade"));
    }
    // An atlas passes over it, as over the options of other layouts, so that it outlasts a change of layout.
    if let Some(name) = given(&presentation.width_by) {
        query::edge_numbers(map, name).map_err(|error| error.at("the widths"))?;
    }
    if ![0, 2].contains(&presentation.route.len()) {
        return Err(Error::new("a route needs one start and one goal"));
    }
    if presentation.steps.is_some_and(|steps| steps > 0) && !presentation.has_set() {
        return Err(Error::new("steps need a set to start from").see([Key::Set]));
    }
    presentation.placed_filters().try_for_each(|(place, text, is_of_links)| {
        let check = || {
            let filter = Filter::parse(text)?;
            filter.rows(map, is_of_links)?;
            let is_known = before.all_filters()[usize::from(is_of_links)].contains(&text);
            if is_known || spans_named(map, &filter.name, is_of_links).is_some() {
                return Ok(());
            }
            filter.check_categories(&query::variable_of(map, &filter.name, is_of_links)?)
        };
        check().map_err(|error| error.at(place))
    })
}

/// Puts ids in the stead of any labels in the set and the route.
pub fn name_by_ids(map: &Map, presentation: &mut Presentation) -> Result<()> {
    if presentation.set.is_empty() && presentation.route.is_empty() {
        return Ok(());
    }
    let ids: FxHashSet<&str> = (0..map.places.len() as u32).map(|place| map.original(place)).collect();
    for name in
        presentation.set.iter_mut().chain(&mut presentation.route).filter(|name| !ids.contains(name.as_str()))
    {
        *name = map.original(named(map, name)?).to_owned();
    }
    Ok(())
}

/// The place with this id, or else with this label: exactly, or else in any letter case.
pub fn named(map: &Map, wanted: &str) -> Result<u32> {
    if let Some(place) = map.find(wanted) {
        return Ok(place);
    }
    let label = |place: u32| &map.places[place as usize].label;
    let all = || (0..map.places.len() as u32).filter(|&place| map.first_copy(place) == place);
    let mut found: Vec<u32> = all().filter(|&place| label(place) == wanted).collect();
    if found.is_empty() {
        let wanted = wanted.to_lowercase();
        found.extend(all().filter(|&place| label(place).to_lowercase() == wanted));
    }
    let cause = match found[..] {
        [place] => return Ok(place),
        [] => {
            let near = Vec::from_iter(
                query::search(map, wanted, 3).iter().map(|hit| format!("{:?}", label(hit.place))),
            );
            let hint = if near.is_empty() {
                String::new()
            } else {
                format!("; did you mean {}?", near.join(" or "))
            };
            format!("no node has the id or the label {wanted:?}{hint}")
        }
        _ => {
            let ids =
                Vec::from_iter(found.iter().take(10).map(|&place| format!("{:?}", map.original(place))));
            format!(
                "{} nodes have the label {wanted:?}; give an id, such as {}",
                found.len(),
                ids.join(" or ")
            )
        }
    };
    Err(Error::new(cause))
}
