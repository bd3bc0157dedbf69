//! Names that a person would give, spelt as in the data. An area gets the first of these that it has:
//!
//! 1. what is true of most of it, and of little else;
//! 2. the phrases that set it apart, if a fifth of it has one;
//! 3. the labels of its leading members, if they are short;
//! 4. any phrases that set it apart, or else a few words of a leading member's label.

use netatlas_model::{
    Network,
    network::{
        Facts,
        phrases::{self, PhraseReader, Source},
        vocabulary::{LEAST_BEARERS, Telling, Term, Vocabulary, is_part, overlap},
    },
    parallel::prelude::*,
    sort::Sort,
    text,
};
use rustc_hash::FxHashMap;

/// A large country or province is judged by an even sample of so many members, which bounds the work.
const MOST_READ: [usize; 2] = [600, 120];
const LEADERS: usize = Vocabulary::LEADERS;
/// A phrase may name a country that has at least this share of all its bearers.
const LEAST_OWN_SHARE: f64 = 0.45;
/// Each half of a double name is true of at least this share of a country, or of a province.
const LEAST_HALF: [f64; 2] = [0.1, 0.2];
/// A double name must fit this much better than a single one.
const WORTH_OF_BREVITY: f64 = 0.12;
/// A phrase that is true of most of another country too, as "America" is of two, fits this much worse.
const COST_OF_SHARING: f64 = 0.15;
/// Below this share of an area, its leading members make a better name than its phrases.
const LEAST_TOPICAL: f64 = 0.2;
/// A second phrase joins the first if it has this share of its score.
const LEAST_SECOND: f64 = 0.5;
/// In characters: the longest name of two values or labels, and the longest of all.
const LONGEST_PAIR: usize = 34;
const LONGEST_NAME: usize = 48;

/// Names the areas of one network. Members are its nodes, the most important first.
pub struct Namer<'a> {
    network: &'a Network,
    facts: &'a Facts,
    reader: PhraseReader<'a>,
    /// For provinces: it tells how widely a phrase is used beyond them.
    whole: Option<Vocabulary<'a>>,
}

/// How widely a phrase is used.
#[derive(Default)]
struct Spread {
    bearers: f64,
    /// Those that it is true of.
    areas: usize,
}

impl<'a> Namer<'a> {
    pub fn of_countries(network: &'a Network, facts: &'a Facts) -> Self {
        Self {
            network,
            facts,
            reader: PhraseReader::new(network, facts.report.roles.label.as_deref()),
            whole: None,
        }
    }

    /// `ranking` has all nodes.
    pub fn of_provinces(network: &'a Network, facts: &'a Facts, ranking: &[u32]) -> Self {
        let namer = Self::of_countries(network, facts);
        Self { whole: Some(namer.vocabulary(ranking, Vocabulary::OF_A_NETWORK)), ..namer }
    }

    /// A different name for each list of `members`. Some are `fixed`, and no other gets one of those.
    pub fn names(&self, members: &[Vec<u32>], fixed: &FxHashMap<usize, &str>) -> Vec<String> {
        let most_read = MOST_READ[usize::from(self.whole.is_some())];
        let samples: Vec<_> = members.par_iter().map(|members| self.vocabulary(members, most_read)).collect();
        let mut everywhere = FxHashMap::<u64, Spread>::default();
        for sample in &samples {
            for (&key, term) in &sample.terms {
                let spread = everywhere.entry(key).or_default();
                spread.bearers += sample.stands_for * term.count() as f64;
                spread.areas += usize::from(2 * term.count() > sample.size);
            }
        }
        for (whole, (&key, spread)) in self.whole.iter().cycle().zip(&mut everywhere) {
            spread.bearers = spread.bearers.max(whole.bearers(key));
        }

        let mut names: Vec<String> = Vec::new();
        for (area, (sample, members)) in samples.iter().zip(members).enumerate() {
            let is_taken = |name: &String, other: &str| name.to_lowercase() == other.to_lowercase();
            let choose = || {
                let telling =
                    sample.telling(self.network.nodes.len() as f64, &|key| everywhere[&key].bearers);
                let (mut topical, faint) = topics(sample, &telling);
                // Where two areas want one phrase, the second would rather have another.
                let is_used = |part: &str| {
                    names.iter().any(|name| name.split(" & ").any(|own| own.eq_ignore_ascii_case(part)))
                };
                topical.stable_sort_by_key(|name| name.split(" & ").any(is_used));
                let (short, leaders) = self.after_leaders(members);
                let mut choices = fitting_names(sample, &everywhere, self.whole.is_some());
                choices.extend(topical.into_iter().chain(short).chain(faint));
                let taken = || names.iter().map(String::as_str).chain(fixed.values().copied());
                choices.into_iter().chain(leaders).find(|name| !taken().any(|other| is_taken(name, other)))
            };
            let name = fixed.get(&area).map(|&name| name.to_owned()).or_else(choose);
            names.push(name.unwrap_or_default());
        }
        names
    }

    /// After the first of the `members`, and none that is `taken`.
    pub fn name_of(&self, members: &[u32], taken: &[&str]) -> String {
        let (short, others) = self.after_leaders(members);
        short.into_iter().chain(others).find(|name| !taken.contains(&&**name)).unwrap_or_default()
    }

    /// Whether each part of a name could have come from one of these nodes.
    pub fn is_true_of(&self, name: &str, members: &[u32]) -> bool {
        let Self { network, facts, reader, .. } = self;
        let is_in = |cluster: &str, node: u32| {
            facts.clusters.as_ref().is_some_and(|all| {
                all.name_of(node) == cluster
                    || all.of_node[node as usize].iter().any(|&own| all.names[own as usize] == cluster)
            })
        };
        let bears = |part: &str, node: u32| {
            let (label, mut is_said) = (&facts.labels[node as usize], false);
            reader.read(&network.nodes[node as usize], label, &mut |phrase| {
                is_said |= text::one_line(phrase.text) == part
            });
            is_said || is_named_after(part, &text::one_line(label)) || is_in(part, node)
        };
        let is_borne = |part: &str| members.iter().any(|&node| bears(part, node));
        // A label or a cluster may have either sign in it, and is then all of the name.
        let is_whole =
            |&node: &u32| is_in(name, node) || text::one_line(&facts.labels[node as usize]) == name;
        name == super::ARCHIPELAGO
            || name.splitn(2, ": ").flat_map(|part| part.split(" & ")).all(is_borne)
            || members.iter().any(is_whole)
    }

    fn vocabulary(&self, members: &[u32], most_read: usize) -> Vocabulary<'a> {
        let (nodes, labels) = (&self.network.nodes, &self.facts.labels);
        Vocabulary::new(&self.reader, members, most_read, &|node| {
            (&nodes[node as usize], &labels[node as usize])
        })
    }

    /// Names after the leading members: those of whole labels, unless most are as long as titles, and the last resorts.
    /// Of those, one for each member has its id, so they never run out.
    fn after_leaders(&self, members: &[u32]) -> (Vec<String>, impl Iterator<Item = String>) {
        let label = |node: u32| text::one_line(&self.facts.labels[node as usize]);
        let is_fit = |label: &String| label.chars().any(char::is_alphanumeric) && !says_nothing(label);
        let mut leaders = Vec::from_iter(members.iter().copied().map(label).filter(is_fit).take(LEADERS));
        let length = |label: &String| label.chars().count();
        let are_titles =
            2 * leaders.iter().filter(|label| length(label) > LONGEST_NAME).count() >= leaders.len();
        // A short name that has lost no letter to a wrong encoding goes first.
        leaders.stable_sort_by_key(|label| {
            length(label) > LONGEST_PAIR || label.contains(char::REPLACEMENT_CHARACTER)
        });

        let mut whole = Vec::new();
        for (rank, first) in leaders.iter().enumerate().filter(|(_, label)| length(label) <= LONGEST_NAME) {
            // "Paris & Paris" and "Bach & J. S. Bach" say one thing twice.
            let is_other = |label: &&String| !label.contains(first) && !first.contains(*label);
            let pairs =
                leaders[rank + 1..].iter().filter(is_other).map(|second| pair(first, second, LONGEST_PAIR));
            let mut names = Vec::from_iter(pairs);
            names.insert(names.len().min(2), Some(first.clone()));
            whole.extend(names.into_iter().flatten());
        }
        let (short, mut others) = if are_titles { (Vec::new(), whole) } else { (whole, Vec::new()) };
        for leader in &leaders {
            let mut runs = Vec::new();
            phrases::runs(leader, &mut |run| runs.push(run.text.to_owned()));
            runs.stable_sort_by_key(|run| std::cmp::Reverse(run.split(' ').count()));
            others.extend(runs);
        }
        let with_id = move |&node: &u32| {
            let (label, id) = (label(node), text::one_line(&self.network.nodes[node as usize].id));
            if label == id || !is_fit(&label) || length(&label) > LONGEST_PAIR {
                id
            } else {
                format!("{label} ({id})")
            }
        };
        (short, others.into_iter().chain(members.iter().map(with_id)))
    }
}

/// Whether a cluster's name is only a number, or the word for a missing value. Such a name gets a telling one after it.
pub fn needs_explaining(name: &str) -> bool {
    says_nothing(name) || name.parse::<f64>().is_ok()
}

fn says_nothing(name: &str) -> bool {
    ["NA", "N/A", "NaN", "null"].iter().any(|word| name.eq_ignore_ascii_case(word))
}

/// The phrases, and the pairs of one attribute's values, that are true of most members. The best comes first.
fn fitting_names(sample: &Vocabulary, everywhere: &FxHashMap<u64, Spread>, is_province: bool) -> Vec<String> {
    let share = |bearers: usize| bearers as f64 / sample.size as f64;
    let own_share = |bearers: usize, of: f64| (sample.stands_for * bearers as f64 / of).min(1.0);
    let is_telling = |(key, term): &(&u64, &Term)| {
        term.count() >= LEAST_BEARERS
            && share(term.count()) >= LEAST_HALF[usize::from(is_province)]
            && own_share(term.count(), everywhere[key].bearers) >= LEAST_OWN_SHARE
            && (everywhere[key].areas == 0 || share(term.count()) > 0.5)
    };
    let telling = sample.terms.iter().filter(is_telling);
    let mut telling =
        Vec::from_iter(telling.map(|(key, term)| (term, term.spelling(), &everywhere[key], key)));
    // Of two that say the same, such as "New" and "New York", the longer is the whole phrase.
    telling.stable_sort_by_key(|(term, text, _, key)| {
        (std::cmp::Reverse((term.count(), text.len())), text.clone(), **key)
    });
    telling.truncate(16);

    // The harmonic mean of how much of the area a name covers, and how much of its meaning lies there. It must suit the
    // leading members too.
    let fit = |bearers: &[usize], of: f64| {
        let leading = bearers.partition_point(|&bearer| bearer < LEADERS);
        let (covered, own) = (share(bearers.len()), own_share(bearers.len(), of));
        (covered > 0.5 && 2 * leading >= LEADERS.min(sample.size))
            .then(|| 2.0 * covered * own / (covered + own))
    };
    let mut names = Vec::new();
    for (index, (first, text, spread, _)) in telling.iter().enumerate() {
        let is_value = matches!(first.source, Source::Value(_));
        let is_cut_short = telling.iter().any(|(longer, theirs, ..)| {
            !is_value && is_part(text, theirs) && 5 * longer.count() >= 4 * first.count()
        });
        if !is_cut_short {
            let cost = if spread.areas > 1 { COST_OF_SHARING } else { 0.0 };
            names.extend(fit(&either(&[first]), spread.bearers).map(|fit| (fit - cost, text.clone())));
        }
        // Two words from labels would read as one phrase that is torn apart.
        for (second, theirs, their_spread, _) in &telling[index + 1..] {
            let bearers = either(&[first, second]);
            // Two values of a few places each are easy to find in a province, and look odd beside its first label.
            if is_value && second.source == first.source && (!is_province || bearers[0] == 0) {
                let fit =
                    fit(&bearers, spread.bearers + their_spread.bearers).map(|fit| fit - WORTH_OF_BREVITY);
                names.extend(fit.zip(pair(text, theirs, LONGEST_PAIR)));
            }
        }
    }
    names.stable_sort_by(|a, b| b.0.total_cmp(&a.0));
    names.into_iter().map(|(_, name)| name).collect()
}

/// Names of one or two `telling` phrases, the best first: those that enough members have, and the others.
fn topics(sample: &Vocabulary, telling: &[Telling]) -> (Vec<String>, Vec<String>) {
    let mut names = Vec::new();
    for (rank, first) in telling.iter().enumerate() {
        names.push((first.score, first.here, first.text.clone()));
        let is_peer = |second: &&Telling| {
            second.score >= LEAST_SECOND * first.score && !overlap(&first.text, &second.text)
        };
        for second in telling[rank + 1..].iter().filter(is_peer) {
            let share = either(&[first.term, second.term]).len() as f64 / sample.size as f64;
            // The second counts for the members that it adds.
            let score = first.score + second.score * (share - first.here) / second.here;
            names.extend(
                pair(&first.text, &second.text, LONGEST_NAME)
                    .map(|name| (score - WORTH_OF_BREVITY, share, name)),
            );
        }
    }
    names.stable_sort_by(|a, b| b.0.total_cmp(&a.0));
    let (enough, others): (Vec<_>, _) = names.into_iter().partition(|name| name.1 >= LEAST_TOPICAL);
    [enough, others].map(|names| names.into_iter().map(|name| name.2).collect()).into()
}

/// The members of a sample that have any of the terms.
fn either(terms: &[&Term]) -> Vec<usize> {
    let mut bearers = Vec::from_iter(terms.iter().flat_map(|term| term.bearers()));
    bearers.sort_unstable();
    bearers.dedup();
    bearers
}

/// Whether this name could have been made from a member's label. Earlier releases cut labels short and numbered them.
pub fn is_named_after(name: &str, label: &str) -> bool {
    let is_number = |text: &str| text.parse::<u32>().is_ok();
    let stem = name
        .rsplit_once(" (")
        .or(name.rsplit_once(' ').filter(|(_, end)| is_number(end)))
        .map(|(stem, _)| stem);
    let is_label =
        |part: &str| part == label || part.strip_suffix('…').is_some_and(|start| label.starts_with(start));
    name.split(" & ").chain([name]).chain(stem).any(is_label)
}

/// Both, if that is short and it is clear where one ends.
fn pair(first: &str, second: &str, longest: usize) -> Option<String> {
    let name = format!("{first} & {second}");
    (name.chars().count() <= longest && name.matches('&').count() == 1).then_some(name)
}
