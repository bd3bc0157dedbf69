//! The one way out. Every file for others is written from a cut of the map, which holds what the filters keep.

mod changes;
mod holdings;
mod view;

use std::{borrow::Cow, io, sync::Arc};

use netatlas_draw::{Format, Picture};
use netatlas_layout::edit;
use netatlas_model::{
    Error, Layout, Map, NodeMeasure, Note, Presentation, Result,
    message::Topic,
    network::Excerpt,
    query::{self, Listing, Rows},
    request::presentation::given,
};
use serde::Deserialize;

pub use self::holdings::holdings;

/// What a file for others holds. By default that is only what the map's filters keep, with all its attributes. A map file
/// always holds everything.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Contents {
    /// Also holds what the filters hide, the names of nodes that an update removed, and the text of a compound map's file.
    #[cfg_attr(feature = "cli", arg(long))]
    pub whole: bool,
    /// Leaves this attribute of the nodes or the edges out.
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub without: Vec<String>,
    /// What the rows of a CSV are.
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub rows: Rows,
}

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub enum Outlet {
    /// The app with the map in it.
    #[serde(rename = "html")]
    Page,
    /// A folder with tiles.
    #[serde(skip)]
    Site,
    /// Any other.
    #[serde(untagged)]
    File(Format),
}

/// The map to write such a file from.
pub fn shared<'a>(map: &'a Map, outlet: Outlet, contents: &Contents) -> Result<Cow<'a, Map>> {
    if contents.rows != Rows::Nodes && outlet != Outlet::File(Format::Csv) {
        return Err(Error::new("only a CSV has rows to choose"));
    }
    if outlet == Outlet::File(Format::Json) {
        let refusal = || Error::new("a map file holds everything, so no attribute can be left out of it");
        return contents.without.is_empty().then_some(Cow::Borrowed(map)).ok_or_else(refusal);
    }
    let left_out = left_out(map, &contents.without).map_err(|error| error.in_file(map.name()))?;
    let is_cut = map.presentation.has_filters() && !contents.whole;
    let mut shared =
        if is_cut { Cow::Owned(cut(map, &left_out, contents.rows)?) } else { Cow::Borrowed(map) };
    if !is_cut && !left_out.is_empty() {
        leave_out(shared.to_mut(), &left_out)?;
    }
    let shows_filters = match outlet {
        Outlet::Site => map.options.layout != Layout::Atlas,
        _ => matches!(outlet, Outlet::Page | Outlet::File(Format::Svg | Format::Png | Format::Pdf)),
    };
    if shared.places.is_empty() && matches!(outlet, Outlet::Page | Outlet::Site) {
        return Err(Error::new("no node matches the filters, so there is no map to show").in_file(map.name()));
    }
    if contents.whole {
        if !shows_filters && !query::choice(&shared).is_everything() {
            let Presentation { rank_by, ascending, .. } = shared.presentation.clone();
            let mut style = shared.presentation.style();
            (style.rank_by, style.ascending) = (rank_by, ascending);
            query::swap_presentation(shared.to_mut(), style);
        }
        return Ok(shared);
    }
    if let Some(changes) = changes::told(map, &shared) {
        shared.to_mut().changes = Some(changes.into());
    }
    if shared.nesting.is_some() && shared.network.source.is_some() {
        Arc::make_mut(&mut shared.to_mut().network).source = None;
    }
    Ok(shared)
}

/// Writes a map that is [`shared`] with these contents.
pub fn write_file(
    shared: &Map,
    format: Format,
    picture: &Picture,
    contents: &Contents,
    out: &mut dyn io::Write,
) -> io::Result<()> {
    match contents.rows {
        Rows::Nodes => netatlas_draw::write(shared, format, picture, out),
        rows => netatlas_draw::write_table(shared, &Listing { rows, ..Listing::default() }, out),
    }
}

/// The attributes that can be left out. The map itself shows the others.
pub fn spare_attributes(map: &Map) -> Vec<&str> {
    let (mut roles, Presentation { width_by, colour_links_by, .. }) =
        (map.report.roles.clone(), &map.presentation);
    let played = Vec::from_iter(roles.names_mut().into_iter().filter_map(Option::take));
    let styled = map.presentation.attributes().chain(given(width_by)).chain(given(colour_links_by));
    let shown = Vec::from_iter(played.iter().map(String::as_str).chain(styled));
    let mut names = holdings::attributes(map);
    names.retain(|name| !shown.iter().any(|shown| shown.eq_ignore_ascii_case(name)));
    names
}

/// As the network spells them.
fn left_out(map: &Map, wanted: &[String]) -> Result<Vec<String>> {
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    let (all, spare) = (holdings::attributes(map), spare_attributes(map));
    let spelt = |wanted: &String| match all.iter().find(|name| name.eq_ignore_ascii_case(wanted)) {
        None => Err(query::unknown("node or edge", wanted, &all)),
        Some(name) if spare.contains(name) => Ok(name.to_string()),
        Some(name) => Err(Error::new(format!(
            "{name:?} cannot be left out, since the map shows it, in a role or a style"
        ))),
    };
    wanted.iter().map(spelt).collect()
}

/// From a map that keeps all its nodes.
fn leave_out(map: &mut Map, names: &[String]) -> Result<()> {
    let before = map.presentation.clone();
    let network = Arc::make_mut(&mut map.network);
    network.remove_attributes(names);
    network.source = None;
    map.indexes = query::Indexes::default();
    // A note may quote a value.
    for notes in [&mut network.notes, &mut map.report.notes] {
        notes.retain(|note| note.measure().is_some_and(|measure| !names.contains(&measure.name())));
    }
    map.options.measure.retain(|measure| !names.contains(&measure.name()));
    edit::keep_true_names(map)?;
    if query::check(map, &before, &before).is_err() {
        query::swap_presentation(map, before.style());
    }
    Ok(())
}

/// The places that are on show under the filters, and the matching edges among them.
fn cut(map: &Map, left_out: &[String], rows: Rows) -> Result<Map> {
    let choice = query::choice(map);
    let is_shown = |place: u32| {
        // The copies of a split node only make sense together.
        let matches =
            if map.splits.is_empty() { choice.matches(place) } else { choice.node_matches(map, place) };
        matches
            || choice.is_in_set(place)
            || map.presentation.route.iter().any(|end| end == map.original(place))
    };
    let mut places = Vec::from_iter((0..map.places.len() as u32).map(is_shown));
    for (place, members) in map
        .nesting
        .iter()
        .flat_map(|nesting| (0..nesting.members.len()).map(|place| (place, &nesting.members)))
    {
        let around = std::iter::successors(members[place].parent, |&group| members[group as usize].parent);
        let is_shown = places[place];
        around.take_while(|_| is_shown).for_each(|group| places[group as usize] = true);
    }
    let edges = Vec::from_iter((0..map.network.edges.len()).map(|edge| choice.edge_matches(edge)));
    let mut part = edit::cut(map, &places, &edges, left_out)?;
    part.changes = map.changes.clone();

    let of_nodes = map.network.excerpt.as_ref().map_or(map.network.node_count(), |earlier| earlier.of_nodes);
    let mut conditions = query::conditions(map, &part);
    if let Some(Excerpt { conditions: earlier, .. }) = map.network.excerpt.clone() {
        conditions.filters.splice(..0, earlier.filters);
        conditions.link_filters.splice(..0, earlier.link_filters);
    }
    let shows_growth =
        rows == Rows::Countries || map.presentation.attributes().any(|name| query::is_growth(map, name));
    let growth = shows_growth.then(|| query::growth(map).cloned()).flatten();
    let Presentation { colour_by, size_by, shade_by, .. } = &map.presentation;
    let styled = [colour_by, size_by, shade_by].into_iter().filter_map(given);
    let scales =
        styled.filter_map(|name| Some((name.to_lowercase(), query::fixed_scale(map, name)?))).collect();
    Arc::make_mut(&mut part.network).excerpt = Some(Excerpt { of_nodes, conditions, growth, scales });
    keep_measures(map, &mut part, left_out)?;
    let presentation = view::within(map, &part);
    query::swap_presentation(&mut part, presentation);
    Ok(part)
}

/// Measures keep their values. Those of more than the part has can never be taken again, so they become plain columns.
fn keep_measures(whole: &Map, part: &mut Map, left_out: &[String]) -> Result<()> {
    let is_kept = |measure: &NodeMeasure| !left_out.contains(&measure.name());
    part.options.measure.retain(is_kept);
    let notes = whole.report.notes.iter().filter(|note| note.measure().as_ref().is_some_and(is_kept));
    part.report.notes = notes.cloned().collect();

    let within = query::within(whole, &query::scope(whole, &whole.presentation))?;
    let count = |kept: Option<Vec<bool>>, all: usize| {
        kept.map_or(all, |kept| kept.into_iter().filter(|&is| is).count())
    };
    let nodes = count(within.nodes, whole.network.node_count());
    let edges = count(within.edges, whole.network.edge_count());
    if [nodes, edges] != [part.network.node_count(), part.network.edge_count()] {
        for measure in std::mem::take(&mut part.options.measure) {
            let text = format!(
                "{} is of a network of {nodes} nodes and {edges} edges, not only of those here",
                measure.name()
            );
            part.report.notes.push(Note::new(text).about(Topic::Caveat { measure }));
        }
    }
    Arc::make_mut(&mut part.network).notes = part.report.notes.clone();
    Ok(())
}
