//! Bibliographies. Each format gives a list of [`Work`]s, and `relate` makes one of four networks of those.

mod bibtex;
mod citations;
mod relate;
mod sheet;
mod tagged;
#[cfg(test)]
mod tests;
mod work;

use netatlas_model::{Error, Key, Network, Result, message::counted};

use self::work::Work;
use crate::{ReadOptions, format::table::Table, parts::Part};

/// How a file lists its works.
#[derive(Clone, Copy)]
pub enum Listing {
    Tagged(&'static tagged::Tags),
    BibTex,
    Sheet(&'static sheet::Export, char),
}

impl Listing {
    /// A table is none if the options say what its rows or its ends are.
    pub fn of(text: &str, options: &ReadOptions) -> Option<Self> {
        let is_told = options.shape.is_some()
            || options.source.is_some()
            || options.target.is_some()
            || options.matrix.is_some()
            || !options.similar_by.iter().all(|name| relate::text_called(name).is_some());
        let sheet = || {
            sheet::recognised(text, options.relate.is_some())
                .filter(|_| !is_told && options.header != Some(false))
        };
        (tagged::recognised(text).map(Self::Tagged))
            .or_else(|| bibtex::is_bibtex(text).then_some(Self::BibTex))
            .or_else(|| sheet().map(|(export, delimiter)| Self::Sheet(export, delimiter)))
    }

    /// Whether it could hardly be anything else, such as a table of nodes.
    pub fn is_certain(self) -> bool {
        !matches!(self, Self::Sheet(export, _) if export.is_plain)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Tagged(tags) => tags.name,
            Self::BibTex => "BibTeX",
            Self::Sheet(export, _) => export.name,
        }
    }

    fn works(self, part: &Part) -> Result<Vec<Work>> {
        match self {
            Self::Tagged(tags) => tags.works(part.text()),
            Self::BibTex => bibtex::works(part.text()),
            Self::Sheet(export, _) if !export.has_quotes && part.sheet.is_none() => {
                Ok(export.unquoted_works(part.text()))
            }
            Self::Sheet(export, delimiter) => {
                export.works(&Table::of_records(part.file, part.text(), delimiter)?)
            }
        }
    }
}

/// One network of the works in all files. A work that several list counts once.
pub fn read(files: &[(&Part, Listing)], options: &ReadOptions) -> Result<Network> {
    let (all, mut formats) = (works_of(files)?, Vec::new());
    for (_, listing) in files {
        formats.extend(Some(listing.name()).filter(|name| !formats.contains(name)));
    }
    let listed = all.len();
    let works = work::distinct(all);
    let network = match (&options.similar_by[..], options.relate) {
        ([], relation) => relate::network(&works, relation),
        (names, None) => relate::similar(&works, names),
        _ => Err(Error::new("works are either related or compared").see([Key::Relate, Key::SimilarBy])),
    };
    let mut network = network.map_err(|error| files[0].0.locate(error))?;
    network.format = format!("bibliography ({})", formats.join(", "));
    let guessed = files.iter().filter_map(|(part, _)| part.note.clone().map(|note| note.of_file(part.file)));
    network.notes.extend(guessed.chain(counted(
        listed - works.len(),
        "work",
        "listed more than once: counted once",
    )));
    Ok(network)
}

/// The networks that the works have the makings of, in words and with their options, if there is a choice.
pub fn offers(files: &[(&Part, Listing)]) -> Result<Vec<(String, ReadOptions)>> {
    Ok(Some(relate::offers(&works_of(files)?)).filter(|offers| offers.len() > 1).unwrap_or_default())
}

fn works_of(files: &[(&Part, Listing)]) -> Result<Vec<Work>> {
    let mut all = Vec::new();
    for (part, listing) in files {
        all.extend(listing.works(part).map_err(|error| part.locate(error))?);
    }
    Ok(all)
}
