//! The file's long lists: written on all threads, and read a record at a time.

use std::{
    fmt,
    io::{self, Write},
};

use serde::{
    Deserialize, Deserializer, Serialize,
    de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor},
};

use super::damaged;
use crate::{
    Error,
    parallel::{self, prelude::*},
};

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
    let mut ready: Vec<Vec<u8>> = Vec::new();
    for wave in items.chunks(ITEMS_IN_CHUNK * CHUNKS_IN_WAVE).chain([&[][..]]) {
        let mut texts = ready.iter().filter(|text| !text.is_empty());
        let (next, written) = parallel::alongside(
            || wave.par_chunks(ITEMS_IN_CHUNK).map(encode).collect::<io::Result<_>>(),
            || texts.try_for_each(|text| out.write_all(&text[usize::from(std::mem::take(&mut is_first))..])),
        );
        ready = written.and(next)?;
    }
    out.write_all(b"]")
}

type Take<'a, Record> = &'a mut dyn FnMut(&str, Record) -> crate::Result<()>;

/// Gives `take` each record of the lists under these `keys`, with its key.
pub fn read<'de, Record: Deserialize<'de>>(
    file: &'de [u8],
    keys: &[&str],
    take: Take<Record>,
) -> crate::Result<()> {
    let mut lists = Lists { missing: keys.to_vec(), key: "", take, refusal: None };
    let outcome = serde_json::Deserializer::from_slice(file).deserialize_map(&mut lists);
    lists.refusal.map_or(outcome.map_err(damaged), Err)?;
    lists.missing.first().map_or(Ok(()), |key| Err(damaged(format!("it has no {key}"))))
}

/// Visits the whole file, and then each of the lists in it.
struct Lists<'a, Record> {
    missing: Vec<&'a str>,
    /// That of the list that is being read.
    key: &'a str,
    take: Take<'a, Record>,
    /// serde has no room for an error of ours.
    refusal: Option<Error>,
}

impl<'de, Record: Deserialize<'de>> Visitor<'de> for &mut Lists<'_, Record> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "a list of {}", self.key)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        while let Some(key) = members.next_key::<String>()? {
            let Some(at) = self.missing.iter().position(|&wanted| wanted == key) else {
                members.next_value::<IgnoredAny>()?;
                continue;
            };
            self.key = self.missing.remove(at);
            members.next_value_seed(&mut *self)?;
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut records: A) -> Result<(), A::Error> {
        while let Some(record) = records.next_element()? {
            (self.take)(self.key, record).map_err(|error| de::Error::custom(self.refusal.insert(error)))?;
        }
        Ok(())
    }
}

impl<'de, Record: Deserialize<'de>> DeserializeSeed<'de> for &mut Lists<'_, Record> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_seq(self)
    }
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
