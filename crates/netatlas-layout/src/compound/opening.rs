//! Which groups are open, and which frame each of them opens.

use std::collections::hash_map::Entry;

use netatlas_model::{Duplicates, Options};
use rustc_hash::{FxHashMap, FxHashSet};

use super::model::Model;

/// Placing frames takes time that grows with their square.
pub const MOST_FRAMES: usize = 3000;
const USUAL_DEPTH: u32 = 1;
/// A first view with fewer wires says nothing of the model. No more levels are opened for its sake.
const LEAST_WIRES: usize = 8;
const DEEPEST_FIRST_VIEW: u32 = 6;

pub struct Opening {
    /// The groups whose frames show, each after its parent. The first is the top level.
    pub groups: Vec<usize>,
    /// By node, an index into `groups`.
    pub opens: FxHashMap<usize, usize>,
    /// The groups that were to open and found no room.
    pub left_closed: usize,
}

pub fn opens_by_depth(model: &Model, options: &Options, group: usize) -> bool {
    model.hierarchy.depth[group] <= options.expand.unwrap_or(USUAL_DEPTH) as usize
}

/// How many levels must be open for the first view to show how the model is wired, if that is more than usual. The top
/// levels of a program are often only a module and a function.
pub fn telling_depth(model: &Model) -> Option<u32> {
    let wires = |depth: u32| -> usize {
        let frames = model.wiring.wires.iter().zip(&model.hierarchy.depth);
        frames.filter(|(_, own)| **own <= depth as usize).map(|(wires, _)| wires.len()).sum()
    };
    (USUAL_DEPTH..=DEEPEST_FIRST_VIEW)
        .find(|&depth| wires(depth) >= LEAST_WIRES)
        .filter(|&depth| depth > USUAL_DEPTH)
}

impl Opening {
    pub fn new<'a>(model: &Model, options: &Options, id: impl Fn(usize) -> &'a str) -> Self {
        let hierarchy = &model.hierarchy;
        let [open, closed] = [&options.open, &options.closed]
            .map(|ids| ids.iter().map(String::as_str).collect::<FxHashSet<_>>());
        let wants = |node: usize| {
            let is_wanted = opens_by_depth(model, options, node) || open.contains(id(node));
            hierarchy.body[node].is_some() && is_wanted && !closed.contains(id(node))
        };
        let mut opening = Self { groups: vec![hierarchy.top()], opens: FxHashMap::default(), left_closed: 0 };
        let (mut next, mut callers) = (0, Vec::new());
        while let Some(&group) = opening.groups.get(next) {
            next += 1;
            let mut frames = FxHashMap::default();
            for child in hierarchy.children[group].iter().copied().filter(|&child| wants(child)) {
                let Some(design) = model.design[child] else {
                    callers.push(child);
                    continue;
                };
                let key = if options.duplicates == Duplicates::Shared { design } else { child };
                if opening.groups.len() == MOST_FRAMES {
                    opening.left_closed += 1;
                } else if let Entry::Vacant(frame) = frames.entry(key) {
                    frame.insert(opening.groups.len());
                    opening.opens.insert(child, opening.groups.len());
                    opening.groups.push(child);
                }
            }
            if options.duplicates == Duplicates::Shared {
                let twins = hierarchy.children[group]
                    .iter()
                    .filter_map(|&child| Some((child, *frames.get(&model.design[child]?)?)));
                opening.opens.extend(twins);
            }
        }
        for caller in callers {
            let frame = hierarchy.body[caller].and_then(|body| opening.opens.get(&body)).copied();
            opening.opens.extend(frame.map(|frame| (caller, frame)));
        }
        opening
    }
}
