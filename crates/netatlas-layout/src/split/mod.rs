//! Split: resolves the crossings of a drawing by splitting one node in two at a time, after Ehlers,
//! Villedieu, Raidou and Wu, "Improving Readability of Static, Straight-Line Graph Drawings: A First Look
//! at Edge Crossing Resolution through Iterative Vertex Splitting" (2023).

mod drawing;
mod history;
mod moving;
mod pairs;
mod search;
mod sight;
mod site;
mod start;
mod subfaces;

use std::{cmp::Reverse, sync::Arc};

use netatlas_model::{
    Error, Key, Map, Network, Note, Options, Result, SplitRule, Stage, network::Facts, parallel::prelude::*,
    request::Keyed, sort::Sort,
};

use self::{drawing::Division, history::Splitter};
use crate::{
    Watch, facts_for,
    figure::{self, Capacity},
    labelled::{self, Start},
};

pub use self::moving::moved;

pub use self::history::{first_splits, split_place};

const CAPACITY: Capacity = Capacity { layout: "split", nodes: 1000, edges: 3000 };
const USUAL_SHARE: f64 = 0.5;
/// By default, so many of the places with most crossings compete for each split.
const RIVALS: usize = 2;

/// `drawn` is a figure of the network to start from, in place of its positions or a labelled layout.
pub fn build(
    network: Arc<Network>,
    mut facts: Facts,
    options: &Options,
    drawn: Option<Map>,
    progress: &mut dyn FnMut(Stage, f64),
) -> Result<Map> {
    CAPACITY.check(&network, &facts)?;
    if options.resolve.is_some_and(|share| !(0.0..=1.0).contains(&share)) {
        return Err(Error::new("the share of crossings to resolve must be from 0 to 1"));
    }
    let named = |names| facts.nodes_named(&network, names).map_err(|error| error.in_file(&network.name));
    let (wished, whole) = (named(&options.split)?, named(&options.keep_whole)?);
    let map = match drawn {
        Some(map) => {
            let mut options = options.clone();
            Key::of_a_figure().chain([Key::Unlabelled]).for_each(|key| options.copy(&map.options, key));
            Map { options, ..map }
        }
        None => match facts.positions(&network, &options.roles)? {
            Some(points) if options.canvas.is_none() => {
                start::as_given(figure::blank(network, &facts, options), &points)
            }
            _ => {
                let facts = facts_for(&network, options)?;
                Watch::unseen(|watch| labelled::build(network, facts, options, watch))?
            }
        },
    };

    let mut splitter = Splitter::new(map);
    let before = splitter.drawing.crossing_count();
    // With names alone, only those are split.
    let share = options.resolve.unwrap_or(match (options.splits, wished.is_empty()) {
        (Some(_), _) => 1.0,
        (None, true) => USUAL_SHARE,
        (None, false) => 0.0,
    });
    let (goal, most) =
        (f64::from(before) * (1.0 - share), options.splits.map_or(usize::MAX, |most| most as usize));
    for &node in wished.iter().take(most) {
        let burdens = splitter.drawing.burdens();
        let copies = (0..burdens.len()).filter(|&place| splitter.map.places[place].node as usize == node);
        let refusal =
            copies.max_by_key(|&place| burdens[place]).and_then(|place| splitter.split(place as u32).err());
        splitter.map.report.notes.extend(refusal.map(|error| Note::new(error.message())));
    }
    let mut futile = Vec::new();
    while splitter.map.splits.len() < most && f64::from(splitter.drawing.crossing_count()) > goal {
        let resolved = f64::from(before - splitter.drawing.crossing_count()) / (f64::from(before) - goal);
        progress(Stage::Layout, resolved.max(splitter.map.splits.len() as f64 / most as f64));
        let Some(division) = next_division(&splitter, &whole, &mut futile) else { break };
        splitter.divide(&division);
    }

    let mut map = splitter.finish();
    if options.relayout {
        map.splits.clear();
        return Watch::unseen(|watch| labelled::draw(map, &facts, Start::ForceDirected, watch));
    }
    progress(Stage::Zoom, 1.0);
    Ok(map)
}

/// The split of the place with most crossings that helps, or of a near rival if that helps more. `futile`
/// remembers the nodes that could not be helped, with their crossings and edges at the time.
fn next_division(
    splitter: &Splitter,
    whole: &[usize],
    futile: &mut Vec<(u32, (u32, u32))>,
) -> Option<Division> {
    let burdens = splitter.drawing.burdens();
    let state = |place: usize| (splitter.map.places[place].node, burdens[place]);
    let may_help = |&place: &usize| {
        let (node, (crossings, edges)) = state(place);
        crossings > 0 && edges >= 2 && !whole.contains(&(node as usize)) && !futile.contains(&state(place))
    };
    let mut worst: Vec<usize> = (0..burdens.len()).filter(may_help).collect();
    worst.stable_sort_by_key(|&place| Reverse(burdens[place].0));
    worst.chunks(if splitter.map.options.rule == SplitRule::Sight { 1 } else { RIVALS }).find_map(|rivals| {
        let divisions = rivals.par_iter().filter_map(|&place| splitter.best_division(place as u32));
        let best =
            divisions.filter(|division| division.gain > 0).min_by_key(|division| Reverse(division.gain));
        futile.extend(rivals.iter().filter(|_| best.is_none()).map(|&place| state(place)));
        best
    })
}
