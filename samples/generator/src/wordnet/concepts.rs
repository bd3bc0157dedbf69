//! Chooses the most familiar concepts of each everyday subject.

use std::collections::{HashMap, HashSet};

use super::database::{Database, Synset};
use super::suitable::is_suitable;

/// A lexicographer file, its name here, and how many concepts it gives. Things make better places than
/// abstractions do, and without quotas the corpus's abstractions would crowd them out.
const SUBJECTS: [(u8, &str, usize); 13] = [
    (5, "animal", 620),
    (13, "food", 560),
    (20, "plant", 380),
    (8, "body", 340),
    (15, "place", 520),
    (17, "nature", 280),
    (19, "phenomenon", 110),
    (27, "substance", 340),
    (12, "feeling", 130),
    (28, "time", 130),
    (25, "shape", 70),
    (18, "person", 380),
    (6, "artifact", 1140),
];

/// The file of the most general concepts, and those of them that head a subject.
const TOPS: u8 = 3;
const HEADS: [(&str, &str); 11] = [
    ("animal", "animal"),
    ("food", "food"),
    ("plant", "plant"),
    ("location", "place"),
    ("natural_object", "nature"),
    ("phenomenon", "phenomenon"),
    ("feeling", "feeling"),
    ("time", "time"),
    ("shape", "shape"),
    ("person", "person"),
    ("artifact", "artifact"),
];

pub struct Concept<'d> {
    pub synset: &'d Synset,
    pub subject: &'static str,
    pub familiarity: f64,
}

/// Each word appears once, so that it can serve as an id.
pub fn choose(database: &Database) -> Vec<Concept<'_>> {
    let mentions = mentions(database);
    let concept =
        |synset, subject| Concept { synset, subject, familiarity: familiarity(database, synset, &mentions) };

    let tops = || database.synsets.iter().filter(|synset| synset.file == TOPS);
    let head = |&(word, subject)| Some(concept(tops().find(|top| top.words[0] == word)?, subject));
    let mut chosen: Vec<Concept> = HEADS.iter().filter_map(head).collect();
    let mut taken: HashSet<String> = chosen.iter().map(|head| head.synset.words[0].clone()).collect();

    let mut candidates = Vec::new();
    for (file, subject, _) in SUBJECTS {
        let members = database.synsets.iter().filter(|synset| synset.file == file);
        let suitable = members.filter(|synset| is_plain(synset, subject) && is_suitable(database, synset));
        candidates.extend(suitable.map(|synset| concept(synset, subject)));
    }
    candidates.sort_by(|a, b| b.familiarity.total_cmp(&a.familiarity));

    let mut room: HashMap<&str, usize> = SUBJECTS.map(|(_, subject, quota)| (subject, quota)).into();
    for candidate in candidates {
        let room = room.entry(candidate.subject).or_default();
        if *room > 0 && taken.insert(candidate.synset.words[0].clone()) {
            *room -= 1;
            chosen.push(candidate);
        }
    }
    chosen.sort_by_key(|concept| concept.synset.offset);
    chosen
}

/// The words of a definition and its pairs of words, each also without a plural's `s`.
pub fn terms(definition: &str) -> Vec<String> {
    let words: Vec<&str> =
        definition.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let pairs = words.windows(2).map(|pair| pair.join("_"));
    let terms = pairs.chain(words.iter().map(|&word| word.to_owned()));
    terms.flat_map(|term| [term.strip_suffix('s').map(str::to_owned), Some(term)]).flatten().collect()
}

/// The share of a word's uses that mean this concept.
pub fn dominance(database: &Database, synset: &Synset) -> f64 {
    let word = synset.words[0].to_lowercase();
    let senses = &database.senses[&word];
    let uses = |rank: usize| {
        let tags = database.tags.get(&senses[rank]).copied().unwrap_or_default();
        // Senses are listed by frequency, which is all that is known of untagged words.
        (f64::from(tags) + 1.0) / ((rank + 1) * (rank + 1)) as f64
    };
    let own = senses.iter().position(|&sense| sense == synset.offset).map_or(0.0, uses);
    let not_as_noun = database.other_tags.get(&word).copied().unwrap_or_default();
    own / ((0..senses.len()).map(uses).sum::<f64>() + f64::from(not_as_noun))
}

/// The corpus is too small to have met most animals or dishes, so uses in definitions count as well.
fn familiarity(database: &Database, synset: &Synset, mentions: &HashMap<String, u32>) -> f64 {
    let tags = database.tags.get(&synset.offset).copied().unwrap_or_default();
    let mentions = mentions.get(&synset.words[0]).copied().unwrap_or_default();
    let dominance = dominance(database, synset);
    let links = (synset.pointers.len() as f64).sqrt();
    f64::from(tags) * dominance.sqrt() + (f64::from(mentions).sqrt() * 2.0 + links) * dominance
}

fn mentions(database: &Database) -> HashMap<String, u32> {
    let mut mentions = HashMap::new();
    for term in database.synsets.iter().flat_map(|synset| terms(&synset.definition)) {
        *mentions.entry(term).or_default() += 1;
    }
    mentions
}

/// Not an abbreviation, a long phrase, or a group that only taxonomists know.
fn is_plain(synset: &Synset, subject: &str) -> bool {
    let word = &synset.words[0];
    let is_taxon = word.starts_with(char::is_uppercase)
        || ["genus", "family", "_order"].iter().any(|rank| word.contains(rank));
    (3..=20).contains(&word.len())
        && word.split('_').count() <= 2
        && !word.contains(|c: char| c.is_ascii_digit() || c == '.')
        && word.contains(char::is_lowercase)
        && !(is_taxon && ["animal", "plant"].contains(&subject))
}
