//! Sorts lines into batches by how their edges look: in the file's own colours, patterns and widths, or with the widths
//! of a number.

use netatlas_model::{Map, network::Stroke};
use rustc_hash::FxHashMap;

use super::{Batch, Widths, own_colours};

/// A line that is as dark and as grey as this is in the usual ink, which suits a dark page too.
const DARKEST: u8 = 48;

pub struct Strokes<'a> {
    map: &'a Map,
    widths: Option<&'a Widths>,
    /// By the index of the batch that they start from, their stroke, and whether they are idle.
    numbers: FxHashMap<(u32, Stroke, bool), u32>,
    pub batches: Vec<Batch>,
}

impl<'a> Strokes<'a> {
    pub fn new(map: &'a Map, widths: Option<&'a Widths>) -> Self {
        Self { map, widths, numbers: FxHashMap::default(), batches: Vec::new() }
    }

    /// The batch of a line that carries these edges and looks like the first. `plain` would be its batch otherwise, and
    /// `key` tells that from the others. One without the number that gives the widths, or with 0, has the tag `idle`.
    pub fn batch(&mut self, edges: &[u32], key: u32, plain: impl FnOnce() -> Batch) -> u32 {
        let mut strokes =
            edges.iter().map(|&edge| Stroke::of(&self.map.network.edges[edge as usize].attributes));
        let first = strokes.clone().next().unwrap_or_default();
        let mut stroke = strokes.find(|stroke| !stroke.is_hidden).unwrap_or(first);
        let value = self.widths.and_then(|widths| widths.value(edges)).filter(|&value| value != 0.0);
        if self.widths.is_some() || self.map.presentation.width_by.is_some() {
            stroke = stroke.with_width(self.widths.zip(value).map(|(widths, value)| widths.width(value)));
        }
        let is_idle = self.widths.is_some() && value.is_none();
        *self.numbers.entry((key, stroke, is_idle)).or_insert_with_key(|(_, stroke, _)| {
            let colour = stroke.colour.as_deref().and_then(own_colours::parse);
            let colour = colour.filter(|colour| colour.iter().any(|&channel| channel > DARKEST));
            let mut batch = Batch { breadth: stroke.width(), ..plain() };
            let tags = [colour.map(|_| "inked"), stroke.pattern, is_idle.then_some("idle")];
            batch.tags.extend(tags.into_iter().flatten());
            batch.swatch = colour.map_or(batch.swatch, own_colours::swatch);
            batch.until = stroke.is_hidden.then_some(0.0);
            self.batches.push(batch);
            self.batches.len() as u32 - 1
        })
    }
}
