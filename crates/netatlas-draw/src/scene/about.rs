use netatlas_model::{
    Layout, Map, Note, Options, Presentation, Report,
    network::{Excerpt, number},
    query::{self, FilterEditor, Relations, Timeline},
};
use serde::Serialize;

/// What the page's captions, legend and forms need to know of a map.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct About<'a> {
    options: &'a Options,
    presentation: Presentation,
    filters: Vec<FilterEditor>,
    timeline: Option<Timeline>,
    /// The name by which regions are shaded or ranked by their growth, if they can be.
    growth: Option<&'a str>,
    /// The attribute of the edges that names their relations.
    relation: Option<&'a str>,
    /// How many nodes match the filters, and how many are in the set, if there are such.
    pub(crate) match_count: Option<usize>,
    pub(crate) set_size: Option<usize>,
    /// A sentence on what the measures are of, where filters leave a doubt.
    pub(crate) scope: Option<String>,
    /// Such as "90 of 120 nodes: consent = yes", on a map that was cut from a larger one.
    pub(crate) excerpt: Option<String>,
    /// What places can be coloured and filtered by, each with whether it seems to hold numbers or dates.
    pub(crate) variables: Vec<(String, bool)>,
    report: &'a Report<Note>,
    directed: bool,
    node_count: usize,
    edge_count: usize,
    has_unimportant: bool,
    has_reactions: bool,
    /// Whether any link weighs other than 1.
    has_strengths: bool,
    node_attributes: Vec<&'a str>,
    edge_attributes: Vec<&'a str>,
    /// Those of them that seem to hold numbers.
    edge_numbers: Vec<&'a str>,
    /// Two attributes that hold positions.
    positions: Option<[&'a str; 2]>,
    /// The name of the edition before, if the map is an update of one or that edition itself.
    earlier: Option<&'a str>,
    /// Whether there is an edit to undo.
    pub can_undo: bool,
    /// On a split figure: those that are drawn, and those before any split, if that is known.
    crossings: Option<u32>,
    pub unsplit_crossings: Option<u32>,
    /// Shown or not.
    pub split_count: usize,
    splits_shown: usize,
}

impl<'a> About<'a> {
    /// Of a map that has no history of edits.
    pub fn of(map: &'a Map) -> Self {
        let (presentation, choice) = (&map.presentation, query::choice(map));
        let nodes = || (0..map.places.len() as u32).filter(|&place| map.first_copy(place) == place);
        let timeline = query::timeline(map);
        Self {
            presentation: presentation.clone(),
            filters: query::filter_editors(map, timeline.as_ref()),
            timeline,
            growth: query::growth_name(map),
            match_count: presentation
                .has_filters()
                .then(|| nodes().filter(|&place| choice.node_matches(map, place)).count()),
            set_size: presentation.has_set().then(|| query::chosen(map).len()),
            ..Self::unfiltered(map)
        }
    }

    /// With the style alone.
    pub(crate) fn unfiltered(map: &'a Map) -> Self {
        let edge_attributes = query::edge_names(map);
        let is_number = |name: &&str| {
            map.network.edges.iter().find_map(|edge| edge.attributes.get(name)).and_then(number).is_some()
        };
        Self {
            options: &map.options,
            presentation: map.presentation.style(),
            filters: Vec::new(),
            timeline: None,
            growth: None,
            relation: Relations::of(map).map(|relations| relations.attribute),
            match_count: None,
            set_size: None,
            scope: query::scope_in_words(map),
            excerpt: map.network.excerpt.as_ref().map(|Excerpt { of_nodes, conditions: cut, .. }| {
                let conditions = conditions(&cut.filters, &cut.link_filters);
                format!("{} of {of_nodes} nodes: {conditions}", map.network.node_count())
            }),
            variables: query::variables(map),
            report: &map.report,
            directed: map.network.directed,
            node_count: map.network.node_count(),
            edge_count: map.network.edge_count(),
            has_unimportant: map.places.iter().any(|place| place.is_unimportant),
            has_reactions: query::has_reactions(map),
            has_strengths: map.links.iter().any(|link| link.weight != 1.0),
            node_attributes: map.network.node_attribute_names(),
            edge_numbers: edge_attributes.iter().copied().filter(is_number).collect(),
            edge_attributes,
            positions: map.network.position_names(),
            earlier: map.changes().map(|changes| &*changes.since),
            can_undo: false,
            crossings: (map.options.layout == Layout::Split).then(|| query::drawn_crossings(map)),
            unsplit_crossings: None,
            split_count: map.splits.len(),
            splits_shown: map.splits.len(),
        }
    }
}

/// Filters on nodes and on links, in words.
pub fn conditions(nodes: &[String], links: &[String]) -> String {
    let links = links.iter().map(|filter| format!("links with {filter}"));
    Vec::from_iter(nodes.iter().cloned().chain(links)).join(", and ")
}
