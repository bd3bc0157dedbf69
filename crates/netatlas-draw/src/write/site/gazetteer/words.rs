//! The index for search. Places go into tiers by importance, and each tier has its own sorted list of words.
//! So the best matches of even a single letter are in a few blocks.

use std::io;

use netatlas_model::{
    parallel::prelude::*,
    query::{fold, for_each_word, importance, ranking},
};
use serde_json::{Value, json};

use super::blocks::Blocks;
use crate::write::site::Source;

/// Uses of words. The page loads the first tier whole.
const FIRST_TIER: usize = 32_768;
const TIER_GROWTH: usize = 12;
const USES_IN_BLOCK: usize = 512;
/// In characters. Words are cut there, and so is what the user types.
const LONGEST_WORD: usize = 32;
const IMPORTANCE_STEPS: f32 = 10_000.0;

struct Use {
    /// Where the word is in its tier's text.
    start: usize,
    length: u8,
    rank: u32,
    /// 0 in an attribute, 1 in the label, and 2 for the whole label without its spaces.
    kind: u8,
}

#[derive(Default)]
struct Tier {
    text: String,
    uses: Vec<Use>,
}

impl Tier {
    fn add(&mut self, word: &str, rank: u32, kind: u8) {
        let length = word.char_indices().nth(LONGEST_WORD).map_or(word.len(), |(end, _)| end);
        self.uses.push(Use { start: self.text.len(), length: length as u8, rank, kind });
        self.text.push_str(&word[..length]);
    }
}

pub fn write(Source { map, numbering, .. }: Source, blocks: &mut Blocks) -> io::Result<Value> {
    let ranking = ranking(map);
    let mut places = ranking.iter().zip(0..).peekable();
    let (mut tiers, mut capacity) = (Vec::new(), FIRST_TIER);
    while places.peek().is_some() {
        let mut tier = Tier::default();
        while let Some((&place, rank)) = places.next_if(|_| tier.uses.len() < capacity) {
            let label = fold(&map.places[place as usize].label);
            let whole = label.replace(' ', "");
            for_each_word(map, place, &label, |word, in_label| {
                tier.add(word, rank, u8::from(in_label) + u8::from(in_label && word == whole));
            });
        }
        capacity = capacity.saturating_mul(TIER_GROWTH);

        let Tier { text, mut uses } = tier;
        let word = |found: &Use| &text[found.start..][..found.length.into()];
        uses.par_sort_unstable_by(|a, b| (word(a), a.rank, b.kind).cmp(&(word(b), b.rank, a.kind)));
        uses.dedup_by(|a, b| a.rank == b.rank && word(a) == word(b));
        let first = blocks.append(uses.chunks(USES_IN_BLOCK), |uses| {
            let column = |cell: &dyn Fn(&Use) -> u32| Vec::from_iter(uses.iter().map(cell));
            let steps = |found: &Use| importance(found.rank as usize, ranking.len()) * IMPORTANCE_STEPS;
            (
                Vec::from_iter(uses.iter().map(word)),
                column(&|found| numbering.number(ranking[found.rank as usize])),
                column(&|found| found.kind.into()),
                column(&|found| steps(found).round() as u32),
            )
        })?;
        let headings = Vec::from_iter(uses.iter().step_by(USES_IN_BLOCK).map(word));
        blocks.append([&headings], |&headings| headings)?;
        tiers.push(json!({ "first": first, "count": headings.len() }));
    }
    Ok(json!({ "tiers": tiers, "longest": LONGEST_WORD, "importanceSteps": IMPORTANCE_STEPS }))
}
