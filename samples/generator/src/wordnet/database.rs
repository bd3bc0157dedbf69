//! WordNet's nouns, from the files that wndb(5) and cntlist(5) describe.

use std::collections::{BTreeSet, HashMap};
use std::{fs, path::Path};

use anyhow::{Context, Result};

const FOLDER: &str = "/usr/share/wordnet";

/// A synset's byte offset in `data.noun`.
pub type Offset = u32;

/// A concept, and the words that can mean it.
pub struct Synset {
    pub offset: Offset,
    /// The number of its lexicographer file, which lexnames(5) names.
    pub file: u8,
    /// With underscores for spaces. The first is the usual one.
    pub words: Vec<String>,
    /// To other nouns, with each relation's symbol.
    pub pointers: Vec<(String, Offset)>,
    /// The gloss without its examples.
    pub definition: String,
}

pub struct Database {
    pub licence: String,
    /// By offset.
    pub synsets: Vec<Synset>,
    /// The meanings of each word in lower case, the most frequent first.
    pub senses: HashMap<String, Vec<Offset>>,
    /// How often each concept was tagged in WordNet's corpus.
    pub tags: HashMap<Offset, u32>,
    /// How often each word was tagged as something other than a noun.
    pub other_tags: HashMap<String, u32>,
}

impl Database {
    pub fn load() -> Result<Self> {
        let read = |name| {
            fs::read_to_string(Path::new(FOLDER).join(name))
                .with_context(|| format!("cannot read {FOLDER}/{name}; install the package wordnet-base"))
        };
        let (data, index, counts) = (read("data.noun")?, read("index.noun")?, read("cntlist.rev")?);

        // Each file opens with the licence, on lines that are indented and numbered.
        let is_notice = |line: &&str| line.starts_with(' ');
        let notice = data.lines().take_while(is_notice).flat_map(|line| line.split_whitespace().skip(1));
        let synsets = data.lines().skip_while(is_notice).map(synset).collect::<Option<_>>();
        let senses = index.lines().skip_while(is_notice).map(senses).collect::<Option<_>>();
        let mut database = Self {
            licence: notice.collect::<Vec<_>>().join(" "),
            synsets: synsets.context("data.noun is damaged")?,
            senses: senses.context("index.noun is damaged")?,
            tags: HashMap::new(),
            other_tags: HashMap::new(),
        };
        counts.lines().try_for_each(|line| database.count(line)).context("cntlist.rev is damaged")?;
        Ok(database)
    }

    pub fn synset(&self, offset: Offset) -> &Synset {
        &self.synsets[self.synsets.partition_point(|synset| synset.offset < offset)]
    }

    /// The concept and all that it is a kind of.
    pub fn lineage(&self, offset: Offset) -> BTreeSet<Offset> {
        let above = self.synset(offset).hypernyms().flat_map(|parent| self.lineage(parent));
        above.chain([offset]).collect()
    }

    /// `word%1:05:00:: sense count`, where 1 marks a noun and 05 is its file.
    fn count(&mut self, line: &str) -> Option<()> {
        let (word, rest) = line.split_once('%')?;
        let mut fields = rest.split(' ');
        let (key, sense, count) = (fields.next()?, fields.next()?, fields.next()?);
        let (sense, count): (usize, u32) = (sense.parse().ok()?, count.parse().ok()?);
        if !key.starts_with('1') {
            *self.other_tags.entry(word.to_owned()).or_default() += count;
        } else if let Some(&offset) = self.senses.get(word).and_then(|senses| senses.get(sense.checked_sub(1)?))
            // Some counts are of senses from earlier versions.
            && key.get(2..4)?.parse() == Ok(self.synset(offset).file)
        {
            *self.tags.entry(offset).or_default() += count;
        }
        Some(())
    }
}

impl Synset {
    pub fn related<'s>(&'s self, symbol: &'s str) -> impl Iterator<Item = Offset> + 's {
        self.pointers.iter().filter(move |(other, _)| other == symbol).map(|&(_, offset)| offset)
    }

    /// What it is a kind or an instance of.
    pub fn hypernyms(&self) -> impl Iterator<Item = Offset> + '_ {
        self.related("@").chain(self.related("@i"))
    }
}

/// `offset file n words (word id)… pointers (symbol offset pos ends)… | gloss`
fn synset(line: &str) -> Option<Synset> {
    let (fields, gloss) = line.split_once(" | ")?;
    let fields: Vec<&str> = fields.split(' ').collect();
    let [offset, file, _, word_count, rest @ ..] = &fields[..] else { return None };
    let (words, rest) = rest.split_at_checked(2 * usize::from_str_radix(word_count, 16).ok()?)?;
    let pointers = rest.get(1..)?.chunks_exact(4).filter(|pointer| pointer[2] == "n");
    Some(Synset {
        offset: offset.parse().ok()?,
        file: file.parse().ok()?,
        words: words.iter().step_by(2).map(|&word| word.to_owned()).collect(),
        pointers: pointers
            .map(|pointer| Some((pointer[0].into(), pointer[1].parse().ok()?)))
            .collect::<Option<_>>()?,
        definition: gloss.split('"').next()?.trim_end_matches([' ', ';']).to_owned(),
    })
}

/// `word n count … offset…`
fn senses(line: &str) -> Option<(String, Vec<Offset>)> {
    let fields: Vec<&str> = line.split_whitespace().collect();
    let first = fields.len().checked_sub(fields.get(2)?.parse().ok()?)?;
    let offsets = fields[first..].iter().map(|offset| offset.parse().ok()).collect::<Option<_>>()?;
    Some((fields[0].to_owned(), offsets))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_synset_keeps_its_words_its_noun_pointers_and_its_definition() {
        let line =
            "00000042 05 n 02 pup 0 young_dog 1 002 @ 00000007 n 0000 + 00000009 v 0101 | a cub; \"sit\"  ";
        let synset = synset(line).unwrap();
        assert_eq!((synset.offset, synset.file), (42, 5));
        assert_eq!(synset.words, ["pup", "young_dog"]);
        assert_eq!(synset.pointers, [("@".to_owned(), 7)]);
        assert_eq!(synset.definition, "a cub");
    }
}
