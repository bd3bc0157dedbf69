//! Writes the file's long lists on all threads.

use std::io::{self, Write};

use rayon::prelude::*;
use serde::Serialize;

const ITEMS_IN_CHUNK: usize = 1024;
/// Only this many are in memory at a time, twice over.
const CHUNKS_IN_WAVE: usize = 32;

/// Adds the member `key` to an open object: a list with the `record` of each item that has one.
pub fn write<Item: Sync, Record: Serialize>(
    out: &mut impl Write,
    key: &str,
    items: &[Item],
    record: impl Fn(&Item) -> Option<Record> + Sync,
) -> io::Result<()> {
    let encode = |chunk: &[Item]| {
        let mut text = Vec::new();
        for record in chunk.iter().filter_map(&record) {
            text.push(b',');
            serde_json::to_writer(&mut text, &record)?;
        }
        Ok(text)
    };
    write!(out, r#","{key}":["#)?;
    let mut is_first = true;
    let mut ready: io::Result<Vec<Vec<u8>>> = Ok(Vec::new());
    for wave in items.chunks(ITEMS_IN_CHUNK * CHUNKS_IN_WAVE).chain([&[][..]]) {
        let texts = std::mem::replace(&mut ready, Ok(Vec::new()))?;
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| ready = wave.par_chunks(ITEMS_IN_CHUNK).map(encode).collect());
            let mut texts = texts.iter().filter(|text| !text.is_empty());
            texts.try_for_each(|text| out.write_all(&text[usize::from(std::mem::take(&mut is_first))..]))
        })?;
    }
    out.write_all(b"]")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_keeps_its_order_and_its_commas_across_empty_chunks_and_waves() {
        let items: Vec<u32> = (0..100_000).collect();
        for first in [0, 5000, 40_000, 100_000] {
            let keep = |&item: &u32| (item >= first && item / 3000 % 2 == 1).then_some(item);
            let mut text = Vec::new();
            write(&mut text, "odd", &items, keep).unwrap();
            let expected = serde_json::to_string(&Vec::from_iter(items.iter().filter_map(keep))).unwrap();
            assert!(text == format!(r#","odd":{expected}"#).as_bytes(), "from {first}");
        }
    }
}
