//! Names that a person would give: what is true of most of a country and of few others, or else the labels
//! of its leading members. Either is spelt as in the data.

use netatlas_model::{Network, network::Facts, sort::Sort, text};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::phrases::{Phrase, phrases};

/// A large country or province is judged by an even sample of so many members, which bounds the work.
const MOST_READ: [usize; 2] = [600, 120];
/// These first members are what a reader sees of a country from afar, so the name must suit them too.
const LEADERS: usize = 8;
/// A phrase may name a country that has at least this share of all its bearers, and `LEAST_BEARERS` of them.
const LEAST_OWN_SHARE: f64 = 0.45;
const LEAST_BEARERS: usize = 3;
/// Each half of a double name is true of at least this share of a country, or of a province.
const LEAST_HALF: [f64; 2] = [0.1, 0.2];
/// A double name must fit this much better than a single one.
const WORTH_OF_BREVITY: f64 = 0.12;
/// A phrase that is true of most of another country too, as "America" is of two, fits this much worse.
const COST_OF_SHARING: f64 = 0.15;
/// A second part joins a name only while it stays this short, in characters.
const LONGEST_NAME: usize = 34;

/// A different name for each list of `members`, which are the network's nodes, the most important first.
/// Some countries' names are `fixed`, and no other gets one of those. If they are only part of the network, a sample of
/// the `whole` tells how widely a phrase is used beyond them.
pub fn names(
    network: &Network,
    facts: &Facts,
    members: &[Vec<u32>],
    fixed: &FxHashMap<usize, &str>,
    whole: Option<&Sample>,
) -> Vec<String> {
    let most_read = MOST_READ[usize::from(whole.is_some())];
    let samples: Vec<Sample> =
        members.par_iter().map(|members| Sample::new(network, facts, members, most_read)).collect();
    let mut everywhere = FxHashMap::<&Phrase, Spread>::default();
    for sample in &samples {
        for (phrase, bearers) in &sample.bearers {
            let spread = everywhere.entry(phrase).or_default();
            spread.bearers += sample.stands_for * bearers.len() as f64;
            spread.countries += usize::from(2 * bearers.len() > sample.size);
        }
    }

    for (phrase, spread) in &mut everywhere {
        let estimate = whole.and_then(|whole| {
            Some(
                whole.bearers.get(*phrase).filter(|all| all.len() >= LEAST_BEARERS)?.len() as f64
                    * whole.stands_for,
            )
        });
        spread.bearers = spread.bearers.max(estimate.unwrap_or(0.0));
    }

    let mut names: Vec<String> = Vec::new();
    for (country, (sample, members)) in samples.iter().zip(members).enumerate() {
        let is_free = |name: &String| !names.contains(name) && !fixed.values().any(|fixed| fixed == name);
        let mut choices = sample
            .fitting_names(&everywhere, whole.is_some())
            .into_iter()
            .chain(after_leaders(network, facts, members));
        let name = fixed.get(&country).map(|&name| name.to_owned()).or_else(|| choices.find(is_free));
        names.push(name.unwrap_or_default());
    }
    names
}

/// How widely a phrase is used.
#[derive(Default)]
struct Spread {
    bearers: f64,
    /// Those that it is true of.
    countries: usize,
}

/// Some members of a country, the most important first.
pub struct Sample<'a> {
    size: usize,
    /// How many members each of them stands for.
    stands_for: f64,
    /// Which of them have each phrase.
    bearers: FxHashMap<Phrase<'a>, Vec<usize>>,
}

impl<'a> Sample<'a> {
    pub fn new(network: &'a Network, facts: &Facts, members: &[u32], most_read: usize) -> Self {
        let (leaders, others) = members.split_at(LEADERS.min(members.len()));
        let read = leaders.iter().chain(others.iter().step_by(members.len().div_ceil(most_read)));
        let (mut size, mut bearers) = (0, FxHashMap::<_, Vec<_>>::default());
        for node in read.map(|&node| node as usize) {
            let said =
                phrases(&network.nodes[node], &facts.labels[node], facts.report.roles.label.as_deref());
            said.into_iter().for_each(|phrase| bearers.entry(phrase).or_default().push(size));
            size += 1;
        }
        Self { size, stands_for: members.len() as f64 / size as f64, bearers }
    }

    /// The phrases, and the pairs of one attribute's values, that are true of most members. The best comes first.
    fn fitting_names(&self, everywhere: &FxHashMap<&Phrase, Spread>, is_province: bool) -> Vec<String> {
        let share = |bearers: usize| bearers as f64 / self.size as f64;
        let own_share = |bearers: usize, of: f64| (self.stands_for * bearers as f64 / of).min(1.0);
        let is_telling = |(phrase, bearers): &(&Phrase, &Vec<usize>)| {
            bearers.len() >= LEAST_BEARERS
                && share(bearers.len()) >= LEAST_HALF[usize::from(is_province)]
                && own_share(bearers.len(), everywhere[phrase].bearers) >= LEAST_OWN_SHARE
                && (everywhere[phrase].countries == 0 || share(bearers.len()) > 0.5)
        };
        let mut telling: Vec<_> = self.bearers.iter().filter(is_telling).collect();
        // Of two that say the same, such as "New" and "New York", the longer is the whole phrase.
        telling.stable_sort_by_key(|&(phrase, bearers)| {
            (std::cmp::Reverse((bearers.len(), phrase.text.len())), phrase)
        });
        telling.truncate(16);

        // The harmonic mean of how much of the country a name covers, and how much of its meaning lies there.
        let fit = |bearers: &[usize], of: f64| {
            let leading = bearers.partition_point(|&bearer| bearer < LEADERS);
            let (covered, own) = (share(bearers.len()), own_share(bearers.len(), of));
            (covered > 0.5 && 2 * leading >= LEADERS.min(self.size))
                .then(|| 2.0 * covered * own / (covered + own))
        };
        let mut names = Vec::new();
        for (index, &(first, bearers)) in telling.iter().enumerate() {
            let is_cut_short = |(longer, theirs): &(&Phrase, &Vec<usize>)| {
                first.attribute.is_none()
                    && longer.text.len() > first.text.len()
                    && longer.text.contains(&first.text)
                    && 5 * theirs.len() >= 4 * bearers.len()
            };
            if !telling.iter().any(is_cut_short) {
                let Spread { bearers: all, countries } = everywhere[first];
                let cost = if countries > 1 { COST_OF_SHARING } else { 0.0 };
                names.extend(fit(bearers, all).map(|fit| (fit - cost, first.text.clone())));
            }
            // Two words from labels would read as one phrase that is torn apart.
            let is_peer = |(second, _): &&(&Phrase, _)| {
                first.attribute.is_some() && second.attribute == first.attribute
            };
            for &(second, theirs) in telling[index + 1..].iter().filter(is_peer) {
                let mut either = [&bearers[..], theirs].concat();
                either.sort_unstable();
                either.dedup();
                // Two values of a few places each are easy to find in a province, and look odd beside its first label.
                if is_province && either[0] != 0 {
                    continue;
                }
                let fit = fit(&either, everywhere[first].bearers + everywhere[second].bearers)
                    .map(|fit| fit - WORTH_OF_BREVITY);
                names.extend(fit.zip(pair(&first.text, &second.text)));
            }
        }
        names.stable_sort_by(|a, b| b.0.total_cmp(&a.0));
        names.into_iter().map(|(_, name)| name).collect()
    }
}

/// Endless names after the leading members that have one: two of them, or the first alone, or with a number.
fn after_leaders(network: &Network, facts: &Facts, members: &[u32]) -> impl Iterator<Item = String> {
    let labels = members.iter().map(|&node| text::one_line(&facts.labels[node as usize]));
    let mut leaders: Vec<String> =
        labels.filter(|label| label.chars().any(char::is_alphanumeric)).take(LEADERS).collect();
    // A name that needs no cutting, and has lost no letter to a wrong encoding, goes first.
    leaders.stable_sort_by_key(|label| {
        label.chars().count() > LONGEST_NAME || label.contains(char::REPLACEMENT_CHARACTER)
    });
    let first =
        leaders.first().cloned().unwrap_or_else(|| text::one_line(&network.nodes[members[0] as usize].id));
    // "Paris & Paris" and "Bach & J. S. Bach" say one thing twice.
    let is_other = |label: &&String| !label.contains(&first) && !first.contains(*label);
    let mut pairs: Vec<_> = leaders.iter().filter(is_other).map(|second| pair(&first, second)).collect();
    pairs.insert(pairs.len().min(2), Some(text::shortened(&first, 2 * LONGEST_NAME)));
    let numbered = (2..).map(move |number| format!("{} {number}", text::shortened(&first, LONGEST_NAME)));
    pairs.into_iter().flatten().chain(numbered)
}

/// Whether [`after_leaders`] could have made this name from a member's label.
pub fn is_named_after(name: &str, label: &str) -> bool {
    let numbered =
        name.rsplit_once(' ').filter(|(_, number)| number.parse::<u32>().is_ok()).map(|(stem, _)| stem);
    let is_label =
        |part: &str| part == label || part.strip_suffix('…').is_some_and(|start| label.starts_with(start));
    name.split(" & ").chain([name]).chain(numbered).any(is_label)
}

/// Whether each part of a name could have come from one of these nodes.
pub fn is_true_of(name: &str, network: &Network, facts: &Facts, members: &[u32]) -> bool {
    let bears = |part: &str, node: usize| {
        let (label, clusters) = (&facts.labels[node], facts.clusters.as_ref());
        let said = || phrases(&network.nodes[node], label, facts.report.roles.label.as_deref());
        is_named_after(part, &text::one_line(label))
            || clusters.is_some_and(|all| {
                all.name_of(node as u32) == part
                    || all.of_node[node].iter().any(|&own| all.names[own as usize] == part)
            })
            || said().iter().any(|phrase| phrase.text == part)
    };
    let is_borne = |part: &str| members.iter().any(|&node| bears(part, node as usize));
    // A label or a cluster may have the sign in it, and is then all of the name.
    let is_whole = |&node: &u32| {
        let in_cluster = facts.clusters.as_ref().is_some_and(|clusters| clusters.name_of(node) == name);
        in_cluster || text::one_line(&facts.labels[node as usize]) == name
    };
    name == super::ARCHIPELAGO || name.split(" & ").all(is_borne) || members.iter().any(is_whole)
}

/// After the first of the `members`, and none that is `taken`.
pub fn name_of<'a>(
    network: &Network,
    facts: &Facts,
    members: Vec<u32>,
    taken: impl Iterator<Item = &'a str>,
) -> String {
    let taken = Vec::from_iter(taken);
    after_leaders(network, facts, &members).find(|name| !taken.contains(&&**name)).unwrap_or_default()
}

/// Both, if that is short and it is clear where one ends.
fn pair(first: &str, second: &str) -> Option<String> {
    let name = format!("{first} & {second}");
    (name.chars().count() <= LONGEST_NAME && name.matches('&').count() == 1).then_some(name)
}
