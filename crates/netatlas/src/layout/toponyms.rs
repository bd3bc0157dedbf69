//! Names for regions: the terms that set their members apart, by class-based TF-IDF (Grootendorst,
//! 2022), or else their leading members.

use rustc_hash::FxHashMap;

use crate::{Network, Place, Roles};

/// A name is drawn from the leading members alone, which bounds the work.
const MOST_READ: usize = 2000;
/// A term says something if at least this share of the members has it, at least `LEAST_USES` of
/// them, and `LEAST_LIFT` times the share elsewhere.
const LEAST_SHARE: f64 = 0.035;
const LEAST_USES: u32 = 3;
const LEAST_LIFT: f64 = 3.0;
/// A second part joins a name only while it stays this short, in characters.
const LONGEST_NAME: usize = 26;
const STOP_WORDS: &str = "and are but for from has have http https its not that the their this was were with www \
                          das del della der des die les los und une van von true false";

/// A different name for each list of `members`, which have the most important first.
pub fn names(network: &Network, places: &[Place], roles: &Roles, members: &[Vec<u32>]) -> Vec<String> {
    let read = |members: &Vec<u32>| {
        let mut class = Class::default();
        for (&node, rank) in members.iter().take(MOST_READ).zip(10..) {
            let say = 1.0 / f64::from(rank).sqrt();
            class.size += 1.0;
            class.say += say;
            for term in terms(network, places, roles, node as usize) {
                let (uses, own_say) = class.terms.entry(term).or_default();
                (*uses, *own_say) = (*uses + 1, *own_say + say);
            }
        }
        class
    };
    let classes: Vec<Class> = members.iter().map(read).collect();
    let mut uses = FxHashMap::<&str, u32>::default();
    for (term, (count, _)) in classes.iter().flat_map(|class| &class.terms) {
        *uses.entry(term).or_default() += count;
    }
    let everyone = classes.iter().map(|class| class.size).sum();
    let telling: Vec<_> =
        classes.iter().map(|class| class.telling_terms(&uses, everyone, classes.len())).collect();
    // Among proper names, such as those of bands, a few terms stand out by chance.
    let terms_speak = 4 * telling.iter().filter(|terms| !terms.is_empty()).count() >= 3 * telling.len();

    let mut names: Vec<String> = Vec::new();
    for (terms, members) in telling.iter().zip(members) {
        let terms: Vec<_> = terms.iter().filter(|_| terms_speak).map(|term| capitalised(term)).collect();
        let leaders: Vec<_> =
            members.iter().take(8).map(|&node| places[node as usize].label.clone()).collect();
        names.push(unused_name(if terms.is_empty() { &leaders } else { &terms }, &leaders, &names));
    }
    names
}

/// From the first two `parts`, or the first alone. If those are `taken`, another part, a leader or a
/// number tells the regions apart.
fn unused_name(parts: &[String], leaders: &[String], taken: &[String]) -> String {
    let first = &parts[0];
    let others = parts.iter().chain(leaders).filter(|part| !part.eq_ignore_ascii_case(first));
    let pairs = others.map(|other| {
        if other.to_lowercase().contains(&first.to_lowercase()) {
            other.clone()
        } else {
            format!("{first} & {other}")
        }
    });
    let short_pair =
        pairs.clone().next().filter(|name| parts.len() > 1 && name.chars().count() <= LONGEST_NAME);
    let numbered = (2..).map(|number| format!("{first} {number}"));
    let mut options = short_pair.into_iter().chain([first.clone()]).chain(pairs).chain(numbered);
    options.find(|name| !taken.contains(name)).unwrap_or_default()
}

#[derive(Default)]
struct Class {
    size: f64,
    /// Leading members have more say in the name than the others.
    say: f64,
    /// How many members have each term, and their say.
    terms: FxHashMap<String, (u32, f64)>,
}

impl Class {
    /// The best first, down to half of its score.
    fn telling_terms(&self, all_uses: &FxHashMap<&str, u32>, everyone: f64, class_count: usize) -> Vec<&str> {
        let mut scored = Vec::new();
        for (term, &(uses, say)) in self.terms.iter().filter(|(_, (uses, _))| *uses >= LEAST_USES) {
            let (share, total) = (say / self.say, f64::from(all_uses[term.as_str()]));
            let elsewhere = (total - f64::from(uses) + 1.0) / (everyone - self.size + 1.0);
            if share >= LEAST_SHARE && share >= LEAST_LIFT * elsewhere {
                scored.push((share * libm::log(1.0 + everyone / class_count as f64 / total), term.as_str()));
            }
        }
        scored.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(b.1)));
        let mut terms: Vec<&str> = Vec::new();
        for &(_, term) in scored.iter().take_while(|(score, _)| *score >= scored[0].0 / 2.0) {
            // "Network & Networks" says one thing twice.
            let stem = |word: &str| word.chars().take(5).collect::<String>();
            if !terms
                .iter()
                .any(|known| stem(known) == stem(term) || known.contains(term) || term.contains(known))
            {
                terms.push(term);
            }
        }
        terms
    }
}

/// The different words of a node's label and text attributes. A short attribute, such as a category,
/// is one term.
fn terms(network: &Network, places: &[Place], roles: &Roles, node: usize) -> Vec<String> {
    let mut terms = Vec::new();
    let mut add = |text: &str| {
        let is_word = |word: &&str| {
            word.chars().count() >= if word.is_ascii() { 3 } else { 2 }
                && word.chars().any(char::is_alphabetic)
        };
        let parts = text.split(|c: char| c.is_whitespace() || (c.is_ascii_punctuation() && c != '\''));
        terms.extend(
            parts
                .filter(is_word)
                .map(str::to_lowercase)
                .filter(|word| !STOP_WORDS.split(' ').any(|stop| stop == word)),
        );
    };
    add(&places[node].label);
    let mut phrases = Vec::new();
    for (_, value) in network.nodes[places[node].node as usize]
        .attributes
        .iter()
        .filter(|(name, _)| roles.label.as_deref() != Some(name))
    {
        let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        for text in items.iter().filter_map(|item| item.as_str()).filter(|text| !text.starts_with('#')) {
            let is_phrase = (2..=3).contains(&text.split(' ').count())
                && text.chars().all(|c| c.is_alphabetic() || c == ' ');
            if is_phrase { phrases.push(text.to_lowercase()) } else { add(text) }
        }
    }
    terms.extend(phrases);
    terms.sort_unstable();
    terms.dedup();
    terms
}

fn capitalised(term: &str) -> String {
    let mut letters = term.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
