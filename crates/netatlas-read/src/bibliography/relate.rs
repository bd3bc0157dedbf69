//! The networks of a list of works.

use std::{cmp::Reverse, collections::BTreeMap};

use netatlas_model::{
    Attributes, Error, Key, Network, Note, Result,
    network::{LARGEST_GROUP, among_members},
    sort::Sort,
};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;

use super::{
    citations::Catalogue,
    work::{Work, key_of},
};
use crate::{
    ReadOptions, Relation,
    builder::{Builder, Names},
    dates,
    limits::Budget,
    similar::{self, Features},
};

/// An author has so many of the commonest keywords of their works, which give countries their names.
const KEYWORDS_OF_AN_AUTHOR: usize = 6;

/// The texts that works can be compared by.
const TEXTS: [(&str, Text); 3] = [
    ("title", |work| work.title.clone()),
    ("abstract", |work| work.summary.clone()),
    ("keywords", |work| work.keywords().join("; ")),
];
type Text = fn(&Work) -> String;

pub fn text_called(name: &str) -> Option<Text> {
    TEXTS.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|&(_, text)| text)
}

fn is_possible(works: &[Work], relation: Relation) -> bool {
    works.iter().any(|work| match relation {
        Relation::Authors => !work.authors.is_empty(),
        Relation::Keywords => !work.keywords().is_empty(),
        Relation::Citations | Relation::References => !work.references.is_empty(),
    })
}

/// The usual one first.
pub fn offers(works: &[Work]) -> Vec<(String, ReadOptions)> {
    let relations = [
        (Relation::Authors, "co-authors"),
        (Relation::Citations, "citations among the works"),
        (Relation::Keywords, "keywords that occur together"),
        (Relation::References, "works that share references"),
    ];
    let relations = relations.into_iter().filter(|&(relation, _)| is_possible(works, relation));
    let related = |(relation, words): (_, &str)| {
        (words.into(), ReadOptions { relate: Some(relation), ..ReadOptions::default() })
    };
    let by_words =
        ReadOptions { similar_by: vec!["title".into(), "abstract".into()], ..ReadOptions::default() };
    let has_abstracts = works.iter().any(|work| !work.summary.is_empty());
    relations
        .map(related)
        .chain(has_abstracts.then(|| ("works with similar titles and abstracts".into(), by_words)))
        .collect()
}

/// The works, each linked to those most like it in these texts.
pub fn similar(works: &[Work], names: &[String]) -> Result<Network> {
    let unknown = |name| {
        Error::new(format!("works are compared by their title, abstract or keywords, not by {name:?}"))
    };
    let parts = names
        .iter()
        .map(|name| text_called(name).ok_or_else(|| unknown(name)))
        .collect::<Result<Vec<_>>>()?;
    let texts = works.iter().map(|work| Vec::from_iter(parts.iter().map(|part| part(work))).join("\n"));
    let mut network = with_works(works).finish();
    similar::link(&mut network, Features::Texts(texts.collect()))?;
    Ok(network)
}

/// Without being `asked`, it is that of the co-authors, or else the first that the works have the makings of.
pub fn network(works: &[Work], asked: Option<Relation>) -> Result<Network> {
    let is_possible = |relation: &Relation| is_possible(works, *relation);
    let usual = [Relation::Authors, Relation::Citations, Relation::Keywords].into_iter().find(is_possible);
    let relation = asked.or(usual).unwrap_or(Relation::Citations);
    let (mut network, words) = match relation {
        _ if works.is_empty() => {
            return Err(Error::new("expected a bibliography, found no work with a title or an author"));
        }
        Relation::Authors | Relation::Keywords if !is_possible(&relation) => {
            let lacking = if relation == Relation::Authors { "authors" } else { "keywords" };
            return Err(Error::new(format!("no work has {lacking}; export them too")).see([Key::Relate]));
        }
        Relation::Authors => (co_authors(works)?, "authors, linked by the works that they share"),
        Relation::Keywords => (
            co_occurrence(works, Work::keywords)?.0.finish(),
            "keywords, linked by the works that they share",
        ),
        Relation::Citations => (citations(works), "works, linked to those among them that they cite"),
        Relation::References => (coupling(works)?, "works, linked by the references that they share"),
    };
    if !is_possible(&relation) {
        network
            .notes
            .push(Note::guess("no work has references, so none is linked: export them too", [Key::Relate]));
    } else if asked.is_none() {
        network.notes.insert(0, Note::guess(format!("the nodes are {words}"), [Key::Relate]));
    }
    Ok(network)
}

/// For each node the indexes of its works.
type Bearers = Vec<Vec<usize>>;

/// An edge for each work and each two of its `items`, with its year. A node has the commonest of its spellings.
fn co_occurrence(works: &[Work], items: fn(&Work) -> &[String]) -> Result<(Builder<'static>, Bearers)> {
    let (mut numbers, mut spellings) =
        (FxHashMap::<String, u32>::default(), Vec::<BTreeMap<&str, usize>>::new());
    let (mut bearers, mut names, mut budget, mut rows) =
        (Bearers::new(), Names::default(), Budget::default(), Vec::new());
    for (index, work) in works.iter().enumerate() {
        let mut members = Vec::new();
        for item in items(work) {
            let node = *numbers.entry(key_of(item)).or_insert(spellings.len() as u32);
            spellings.resize_with(numbers.len(), BTreeMap::new);
            bearers.resize_with(numbers.len(), Vec::new);
            *spellings[node as usize].entry(item).or_default() += 1;
            if bearers[node as usize].last() != Some(&index) {
                bearers[node as usize].push(index);
                members.push(node);
            }
        }
        if members.len() <= LARGEST_GROUP {
            budget.imply_clique(members.len())?;
        }
        rows.push((
            members,
            attributes(&mut names, [("year", work.year.into()), ("title", text(&work.title))]),
        ));
    }

    let mut builder = Builder::new("");
    for (own, bearers) in spellings.iter().zip(&bearers) {
        let node =
            builder.distinct_node(own.iter().max_by_key(|(_, count)| **count).map_or("", |(name, _)| name));
        let cited =
            bearers.iter().filter_map(|&work| works[work].times_cited).map(u64::from).reduce(|a, b| a + b);
        builder.network.nodes[node as usize].attributes =
            attributes(&mut names, [("works", bearers.len().into()), ("citations", cited.into())]);
    }
    for (members, shared) in rows.iter().filter(|(members, _)| members.len() <= LARGEST_GROUP) {
        builder.clique(members, shared);
    }
    let crowded = rows.iter().filter(|(members, _)| members.len() > LARGEST_GROUP).count();
    builder.note_count(
        crowded,
        "work",
        &format!("with more than the limit of {LARGEST_GROUP} names: makes no links"),
    );
    builder.note_count(
        spellings.iter().filter(|own| own.len() > 1).count(),
        "name",
        "with several spellings: merged",
    );
    dates::add_first_and_mean(&mut builder.network, rows, None);
    Ok((builder, bearers))
}

fn co_authors(works: &[Work]) -> Result<Network> {
    let ((mut builder, bearers), mut names) = (co_occurrence(works, |work| &work.authors)?, Names::default());
    for (node, own) in builder.network.nodes.iter_mut().zip(bearers) {
        let mut counts = BTreeMap::<String, usize>::new();
        own.iter()
            .flat_map(|&work| works[work].keywords())
            .for_each(|word| *counts.entry(word.to_lowercase()).or_default() += 1);
        let mut counts = Vec::from_iter(counts);
        counts.stable_sort_by_key(|&(_, count)| Reverse(count));
        let commonest = Vec::from_iter(counts.into_iter().take(KEYWORDS_OF_AN_AUTHOR).map(|(word, _)| word));
        if !commonest.is_empty() {
            node.attributes.set(names.share("keywords"), commonest.join("; ").into());
        }
    }
    let mut people = BTreeMap::<String, (&str, FxHashSet<&str>)>::new();
    for work in works.iter().filter(|work| work.authors.len() == work.author_ids.len()) {
        for (name, id) in work.authors.iter().zip(&work.author_ids) {
            people.entry(key_of(name)).or_insert((name, FxHashSet::default())).1.insert(id);
        }
    }
    let shared = Vec::from_iter(people.into_values().filter(|(_, ids)| ids.len() > 1).map(|(name, _)| name));
    let example = shared.first().unwrap_or(&"");
    builder.note_count(
        shared.len(),
        "name",
        &format!("that the file has for several people, such as {example:?}: taken as one"),
    );
    Ok(builder.finish())
}

fn citations(works: &[Work]) -> Network {
    let (mut builder, catalogue) = (with_works(works), Catalogue::of(works));
    for (citing, work) in (0..).zip(works) {
        let mut seen = FxHashSet::from_iter([citing]);
        let cited = work.references.iter().filter_map(|reference| catalogue.find(reference));
        cited
            .filter(|&cited| seen.insert(cited))
            .for_each(|cited| builder.edge(citing, cited, Attributes::default()));
    }
    builder.network.directed = true;
    builder.finish()
}

/// Bibliographic coupling (Kessler, 1963).
fn coupling(works: &[Work]) -> Result<Network> {
    let (mut builder, catalogue) = (with_works(works), Catalogue::of(works));
    let mut citers = FxHashMap::<String, Vec<u32>>::default();
    for (citing, work) in (0..).zip(works) {
        for reference in &work.references {
            let known = citers.entry(catalogue.key(reference)).or_default();
            known.extend((known.last() != Some(&citing)).then_some(citing));
        }
    }
    let (groups, crowded): (Vec<_>, Vec<_>) =
        citers.into_values().partition(|own| own.len() <= LARGEST_GROUP);
    builder.network.edges = among_members(&groups, builder.network.nodes.len())?;
    builder.note_count(
        crowded.len(),
        "reference",
        &format!("in more than the limit of {LARGEST_GROUP} works: makes no links"),
    );
    Ok(builder.finish())
}

/// A node for each, in their order.
fn with_works(works: &[Work]) -> Builder<'static> {
    let (mut builder, mut names) = (Builder::new(""), Names::default());
    for work in works {
        let node = builder.distinct_node(
            [&work.id, &work.doi, &work.title].into_iter().find(|id| !id.is_empty()).map_or("work", |id| id),
        );
        let values = [
            ("label", text(&work.title)),
            ("authors", text(&work.authors.join("; "))),
            ("year", work.year.into()),
            ("venue", text(&work.venue)),
            ("citations", work.times_cited.into()),
            ("keywords", text(&work.keywords().join("; "))),
            ("abstract", text(&work.summary)),
            ("doi", text(&work.doi)),
        ];
        let own = attributes(&mut names, values);
        let others = work.others.clone().into_iter().filter(|(name, _)| own.get(name).is_none());
        builder.network.nodes[node as usize].attributes = own.clone().into_iter().chain(others).collect();
    }
    builder
}

fn text(text: &str) -> Value {
    Some(text).filter(|text| !text.is_empty()).into()
}

fn attributes(names: &mut Names, values: impl IntoIterator<Item = (&'static str, Value)>) -> Attributes {
    values
        .into_iter()
        .filter(|(_, value)| !value.is_null())
        .map(|(name, value)| (names.share(name), value))
        .collect()
}
