//! Finds which of a bibliography's works a reference means.

use rustc_hash::FxHashMap;

use super::work::{Work, doi_in, key_of, year_in};

/// A shorter title may well be a phrase in another.
const LEAST_LETTERS_OF_A_TITLE: usize = 16;

pub struct Catalogue<'a> {
    works: &'a [Work],
    /// By DOI, by id, and by the first author, the year, the volume and the page.
    by_key: FxHashMap<String, u32>,
    by_title: FxHashMap<String, u32>,
}

impl<'a> Catalogue<'a> {
    pub fn of(works: &'a [Work]) -> Self {
        let (mut by_key, mut by_title) = (FxHashMap::default(), FxHashMap::default());
        for (index, work) in (0..).zip(works) {
            let cited_as = work
                .authors
                .first()
                .zip(work.year)
                .and_then(|(author, year)| short_key(author, year, &work.volume, &work.page));
            let keys = [work.id.to_lowercase(), work.doi.to_lowercase()].into_iter().chain(cited_as);
            by_key.extend(keys.filter(|key| !key.is_empty()).map(|key| (key, index)));
            by_title.extend(
                Some((key_of(&work.title), index))
                    .filter(|(title, _)| title.len() >= LEAST_LETTERS_OF_A_TITLE),
            );
        }
        Self { works, by_key, by_title }
    }

    pub fn find(&self, reference: &str) -> Option<u32> {
        let known = |key: &str| self.by_key.get(key).copied();
        (known(&reference.to_lowercase()))
            .or_else(|| known(&doi_in(reference)?.to_lowercase()))
            .or_else(|| known(&short_key_in(reference)?))
            .or_else(|| self.find_title(reference))
    }

    /// The same for all references to one work, as far as can be told.
    pub fn key(&self, reference: &str) -> String {
        (self.find(reference).map(|work| format!("work {work}")))
            .or_else(|| short_key_in(reference))
            .or_else(|| doi_in(reference).map(str::to_lowercase))
            .unwrap_or_else(|| key_of(reference))
    }

    /// A title is one or a few of the parts between a reference's commas, and the reference has its year.
    fn find_title(&self, reference: &str) -> Option<u32> {
        const MOST_PARTS: usize = 5;
        let parts = Vec::from_iter(reference.split([',', '(']).map(key_of));
        let runs = (0..parts.len())
            .flat_map(|first| (first..parts.len().min(first + MOST_PARTS)).map(move |last| first..=last));
        let has_year = |work: &u32| {
            self.works[*work as usize].year.is_none_or(|year| reference.contains(&year.to_string()))
        };
        runs.filter_map(|run| self.by_title.get(&parts[run].concat()).copied()).find(has_year)
    }
}

/// Of one as Web of Science has them: "Anselin L, 2006, GEOGR ANAL, V38, P5".
fn short_key_in(reference: &str) -> Option<String> {
    let parts = Vec::from_iter(reference.trim_end_matches('.').split(", "));
    let after = |mark: char| {
        parts
            .iter()
            .filter_map(|part| part.strip_prefix(mark))
            .find(|rest| !rest.contains(' ') && rest.ends_with(|last: char| last.is_ascii_digit()))
    };
    short_key(parts[0], year_in(parts.get(1)?)?, after('V')?, after('P')?)
}

fn short_key(author: &str, year: u16, volume: &str, page: &str) -> Option<String> {
    let surname = key_of(author.split([',', ' ']).next()?);
    (!volume.is_empty() && !page.is_empty())
        .then(|| format!("{surname} {year} {} {}", key_of(volume), key_of(page)))
}
