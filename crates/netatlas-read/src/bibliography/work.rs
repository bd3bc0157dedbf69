//! The one record of a work that all formats fill.

use netatlas_model::{Attributes, network::is_missing};
use rustc_hash::FxHashMap;

use crate::format::table::is_placeholder;
pub use crate::format::table::key_of;

/// What a tag or a column holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    Id,
    Doi,
    Title,
    Year,
    Venue,
    Volume,
    Page,
    Abstract,
    TimesCited,
    Authors,
    /// In the order of the authors.
    AuthorIds,
    Keywords,
    /// Those of a database, which count only for a work whose authors gave none.
    IndexTerms,
    References,
}

#[derive(Default)]
pub struct Work {
    pub id: String,
    pub doi: String,
    pub title: String,
    pub year: Option<u16>,
    pub venue: String,
    pub volume: String,
    pub page: String,
    pub summary: String,
    pub times_cited: Option<u32>,
    pub authors: Vec<String>,
    pub author_ids: Vec<String>,
    keywords: Vec<String>,
    index_terms: Vec<String>,
    pub references: Vec<String>,
    /// The further columns of a table that the user has made.
    pub others: Attributes,
}

impl Work {
    /// A list grows, and of any other field the first value stays.
    pub fn add(&mut self, field: Field, text: &str) {
        let text = Vec::from_iter(text.split_whitespace()).join(" ");
        if is_missing(&text.as_str().into()) || is_placeholder(&text) {
            return;
        }
        let first = |own: &mut String, text: &str| own.push_str(if own.is_empty() { text } else { "" });
        match field {
            Field::Id => first(&mut self.id, &text),
            Field::Doi => first(&mut self.doi, doi_in(&text).unwrap_or_default()),
            Field::Title => first(&mut self.title, &text),
            Field::Venue => first(&mut self.venue, &text),
            Field::Volume => first(&mut self.volume, &text),
            Field::Page => first(&mut self.page, text.split(['-', '–']).next().unwrap_or_default()),
            Field::Abstract => first(&mut self.summary, &text),
            Field::Year => self.year = self.year.or_else(|| year_in(&text)),
            Field::TimesCited => {
                self.times_cited = self.times_cited.or_else(|| text.trim_end_matches(".0").parse().ok())
            }
            Field::Authors => self.authors.push(text),
            Field::AuthorIds => self.author_ids.push(text),
            Field::Keywords => self.keywords.push(text),
            Field::IndexTerms => self.index_terms.push(text),
            Field::References => self.references.push(text),
        }
    }

    /// The same for a text that may list several, set apart by one of the `marks`: the first that it has.
    pub fn add_listed(&mut self, field: Field, text: &str, marks: &[char]) {
        use Field::*;
        let marks = marks.iter().filter(|&&mark| mark != ',' || matches!(field, Keywords | IndexTerms));
        let is_list = matches!(field, Authors | AuthorIds | Keywords | IndexTerms | References);
        match marks.into_iter().find(|&&mark| is_list && text.contains(mark)) {
            Some(&mark) if field == References => {
                whole_references(text, mark).for_each(|item| self.add(field, item))
            }
            Some(&mark) => text.split(mark).for_each(|item| self.add(field, item)),
            None => self.add(field, text),
        }
    }

    pub fn keywords(&self) -> &[String] {
        if self.keywords.is_empty() { &self.index_terms } else { &self.keywords }
    }

    pub fn is_empty(&self) -> bool {
        [&self.id, &self.doi, &self.title].iter().all(|text| text.is_empty()) && self.authors.is_empty()
    }
}

/// Scopus sets the authors of a reference apart as it does the references, so a name alone belongs to what follows.
fn whole_references(text: &str, mark: char) -> impl Iterator<Item = &str> {
    let is_name =
        |piece: &str| piece.trim().contains(' ') && !piece.contains(|letter: char| letter.is_ascii_digit());
    let (mut start, mut end) = (0, 0);
    text.split_inclusive(mark).filter_map(move |piece| {
        end += piece.len();
        (!is_name(piece) || end == text.len())
            .then(|| text[std::mem::replace(&mut start, end)..end].trim_end_matches(mark))
    })
}

/// The first of four digits that could be one.
pub fn year_in(text: &str) -> Option<u16> {
    let numbers = text.split(|letter: char| !letter.is_ascii_digit()).filter(|digits| digits.len() == 4);
    numbers.filter_map(|digits| digits.parse().ok()).find(|year| (1400..2200).contains(year))
}

/// Such as `10.1109/TVCG.2011.186`, also within an address or a reference.
pub fn doi_in(text: &str) -> Option<&str> {
    text.match_indices("10.").find_map(|(start, _)| {
        let doi = text[start..].split(char::is_whitespace).next()?.trim_end_matches(['.', ',', ';', ']']);
        let (prefix, suffix) = doi.get(3..)?.split_once('/')?;
        (prefix.len() >= 4 && prefix.bytes().all(|byte| byte.is_ascii_digit()) && !suffix.is_empty())
            .then_some(doi)
    })
}

/// Works are the same if their DOIs or their ids are, or unless those differ, their titles, years and first authors. A
/// later record fills in the references and the keywords that the first lacks.
pub fn distinct(all: Vec<Work>) -> Vec<Work> {
    let (mut works, mut known) = (Vec::<Work>::new(), FxHashMap::<String, usize>::default());
    for work in all.into_iter().filter(|work| !work.is_empty()) {
        let surname = work.authors.first().and_then(|name| name.split([' ', ',']).next()).unwrap_or_default();
        let by_title = (!work.title.is_empty())
            .then(|| format!("{} {:?} {}", key_of(&work.title), work.year, key_of(surname)));
        let by_id = (!work.id.is_empty()).then(|| format!("id {} {}", work.id, key_of(&work.title)));
        let by_doi = (!work.doi.is_empty()).then(|| work.doi.to_lowercase());
        let agrees = |a: &String, b: &String| a.is_empty() || b.is_empty() || a.eq_ignore_ascii_case(b);
        let find = |key: &Option<String>| known.get(key.as_ref()?).copied();
        let is_alike =
            |&index: &usize| agrees(&works[index].doi, &work.doi) && agrees(&works[index].id, &work.id);
        let index =
            find(&by_doi).or(find(&by_id)).or(find(&by_title).filter(is_alike)).unwrap_or(works.len());
        known.extend([by_doi, by_id, by_title].into_iter().flatten().map(|key| (key, index)));
        let Some(first) = works.get_mut(index) else {
            works.push(work);
            continue;
        };
        for (own, more) in [(&mut first.references, work.references), (&mut first.keywords, work.keywords)] {
            own.extend(more.into_iter().take(if own.is_empty() { usize::MAX } else { 0 }));
        }
    }
    works
}
