//! Which phrases some nodes have, and which of those set them apart from the other nodes.

use rustc_hash::FxHashMap;

use super::{
    Node,
    phrases::{PhraseReader, Source},
};
use crate::{sort::Sort, text};

/// A phrase says something of some nodes if so many of them have it.
pub const LEAST_BEARERS: usize = 3;
/// It is telling if its share among them is so many times that among the others.
const LEAST_LIFT: f64 = 3.0;
/// Several words say more than one.
const WORTH_OF_WORDS: f64 = 1.35;
/// A phrase is cut short if this share of its bearers have one longer phrase, as "vector" is of "vector fields".
const CUT_SHORT: f64 = 0.6;
const MOST_TELLING: usize = 24;

/// The phrases of an even sample of some nodes.
pub struct Vocabulary<'a> {
    /// How many nodes were read.
    pub size: usize,
    /// How many nodes each of them stands for.
    pub stands_for: f64,
    /// By key.
    pub terms: FxHashMap<u64, Term<'a>>,
}

/// A phrase in all its spellings.
pub struct Term<'a> {
    pub source: Source<'a>,
    /// The nodes of the sample that have it, in their order, each with its spelling.
    uses: Vec<(usize, &'a str)>,
    /// How often it has stood without a word that it leads up to.
    endings: usize,
}

/// A phrase that is much more common in a sample than elsewhere.
pub struct Telling<'a> {
    pub term: &'a Term<'a>,
    pub text: String,
    /// Of the sample, and of all other nodes: the shares that have it.
    pub here: f64,
    pub elsewhere: f64,
    /// The harmonic mean of how much of the sample it covers, and how much of its use lies there.
    pub score: f64,
}

impl<'a> Vocabulary<'a> {
    /// These first nodes are always read. They are what a reader sees of an area from afar.
    pub const LEADERS: usize = 8;
    /// A sample of so many tells how widely a phrase is used in a whole network.
    pub const OF_A_NETWORK: usize = 4000;

    /// It reads about `most_read` of the `members`, the most important first. `node` gives each with its label.
    pub fn new(
        reader: &PhraseReader<'a>,
        members: &[u32],
        most_read: usize,
        node: &dyn Fn(u32) -> (&'a Node, &'a str),
    ) -> Self {
        let (leaders, others) = members.split_at(Self::LEADERS.min(members.len()));
        let read = leaders.iter().chain(others.iter().step_by(members.len().div_ceil(most_read).max(1)));
        let (mut size, mut terms) = (0, FxHashMap::<u64, Term>::default());
        for (node, label) in read.map(|&member| node(member)) {
            reader.read(node, label, &mut |phrase| {
                let Term { uses, endings, .. } = terms.entry(phrase.key).or_insert(Term {
                    source: phrase.source,
                    uses: Vec::new(),
                    endings: 0,
                });
                *endings += usize::from(!phrase.leads_on);
                uses.extend(uses.last().is_none_or(|last| last.0 != size).then_some((size, phrase.text)));
            });
            size += 1;
        }
        Self { size, stands_for: members.len() as f64 / size.max(1) as f64, terms }
    }

    /// How many nodes it is a sample of.
    pub fn population(&self) -> f64 {
        self.stands_for * self.size as f64
    }

    /// An estimate of how many of those have the phrase. It is 0 for one that is too rare in the sample to say.
    pub fn bearers(&self, key: u64) -> f64 {
        let count = self.terms.get(&key).map_or(0, Term::count);
        if count >= LEAST_BEARERS || self.stands_for == 1.0 { self.stands_for * count as f64 } else { 0.0 }
    }

    /// The phrases of texts and paths, the best first. `in_all` tells how many of `all` nodes have one.
    pub fn telling(&self, all: f64, in_all: &dyn Fn(u64) -> f64) -> Vec<Telling<'_>> {
        let others = all - self.population();
        let tell = |(&key, term): (&u64, &'_ Term<'a>)| {
            let own = self.stands_for * term.count() as f64;
            let everywhere = in_all(key).max(own);
            let (here, elsewhere) = (own / self.population(), (everywhere - own) / others);
            (here >= LEAST_LIFT * elsewhere).then_some((
                key,
                here,
                elsewhere,
                2.0 * own / (self.population() + everywhere),
            ))
        };
        let is_common = |(_, term): &(&u64, &Term)| {
            term.count() >= LEAST_BEARERS
                && term.can_stand_alone()
                && !matches!(term.source, Source::Value(_))
        };
        let found = self.terms.iter().filter(|_| others >= 1.0).filter(is_common).filter_map(tell);
        let mut found = Vec::from_iter(found.map(|(key, here, elsewhere, fit)| {
            let (term, text) = (&self.terms[&key], self.terms[&key].spelling());
            let score = if text.contains(' ') { WORTH_OF_WORDS * fit } else { fit };
            Telling { term, text, here, elsewhere, score }
        }));
        found.stable_sort_by(|a, b| b.score.total_cmp(&a.score).then_with(|| a.text.cmp(&b.text)));
        found.truncate(4 * MOST_TELLING);
        let is_whole = Vec::from_iter(found.iter().map(|one| {
            found.iter().all(|other| other.here < CUT_SHORT * one.here || !is_part(&one.text, &other.text))
        }));
        found.into_iter().zip(is_whole).filter_map(|(one, is)| is.then_some(one)).take(MOST_TELLING).collect()
    }
}

impl Term<'_> {
    pub fn count(&self) -> usize {
        self.uses.len()
    }

    /// "New" cannot, if it is nearly always that of "New York" or "New Jersey".
    fn can_stand_alone(&self) -> bool {
        10 * self.endings >= self.count()
    }

    /// Their numbers in the sample, rising.
    pub fn bearers(&self) -> impl Iterator<Item = usize> {
        self.uses.iter().map(|&(bearer, _)| bearer)
    }

    /// The commonest.
    pub fn spelling(&self) -> String {
        let mut all = Vec::from_iter(self.uses.iter().map(|&(_, spelling)| spelling));
        all.sort_unstable();
        text::one_line(all.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map_or("", |same| same[0]))
    }
}

/// Whether the one is within the other, and shorter, in whatever case.
pub fn is_part(phrase: &str, longer: &str) -> bool {
    longer.len() > phrase.len() && longer.to_lowercase().contains(phrase.to_lowercase().trim_end_matches('s'))
}

/// Whether two phrases have a word in common, or the stem of one.
pub fn overlap(one: &str, other: &str) -> bool {
    let stems = |phrase: &str| {
        Vec::from_iter(
            phrase.to_lowercase().split([' ', '-']).map(|word| word.chars().take(5).collect::<String>()),
        )
    };
    let theirs = stems(other);
    stems(one).iter().any(|stem| stem.len() > 3 && theirs.contains(stem))
        || is_part(one, other)
        || is_part(other, one)
}
