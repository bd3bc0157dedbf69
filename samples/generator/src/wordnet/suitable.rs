//! Keeps slurs, obscenities and labels for groups of people off a map that everyone sees first.

use super::database::{Database, Synset};

const PEOPLE: u8 = 18;

/// People appear only by what they do or by kinship: as kinds of these.
const OCCUPATIONS: &str = "athlete businessperson creator engineer entertainer expert head_of_state \
    professional relative scholar scientist skilled_worker traveler writer";

/// Concepts left out with all their kinds.
const BRANCHES: &str = "reproductive_organ erogenous_zone body_waste drug_of_abuse instrument_of_execution \
    instrument_of_torture concentration_camp";

/// A name or a definition with one of these marks its concept as offensive or too intimate.
const WARNINGS: &str = "offensive derogatory disparaging pejorative vulgar obscene slur slang racial sexual \
    prostitut genital penis vagina scrotum buttock erectile feces slave negro nazi";

/// Words that are innocent in their main sense, but would not be read so alone on a map.
const AMBIGUOUS: &str = "anus ass bastard bitch booby butt chink cock coon dike dyke faggot fagot ghetto hoe \
    homo hooks jackass marijuana nipple pansy pussy rape semen sperm tit vagrant wild_ass";

pub fn is_suitable(database: &Database, synset: &Synset) -> bool {
    let lineage = database.lineage(synset.offset);
    let is_kind_of = |names| lineage.iter().any(|&above| lists(names, &database.synset(above).words[0]));
    let entry = format!("{} {}", synset.words[0], synset.definition).to_lowercase();
    let is_named_person =
        synset.related("@i").next().is_some() || synset.words[0].starts_with(char::is_uppercase);

    // WordNet gives slurs, slang and trade names a usage domain.
    synset.related(";u").all(|usage| database.synset(usage).words[0] == "plural")
        && !WARNINGS.split(' ').any(|warning| entry.contains(warning))
        && !lists(AMBIGUOUS, &synset.words[0])
        && !is_kind_of(BRANCHES)
        && (synset.file != PEOPLE || (is_kind_of(OCCUPATIONS) && !is_named_person))
}

fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}
