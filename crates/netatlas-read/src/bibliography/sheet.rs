//! Tables of works, which are recognised by their headings.

use std::{borrow::Cow, sync::Arc};

use netatlas_model::Result;

use super::{
    tagged::WEB_OF_SCIENCE,
    work::{Field, Field::*, Work},
};
use crate::{cell, format::table::Table, limits};

pub struct Export {
    pub name: &'static str,
    /// It has all of these headings.
    signature: &'static [&'static str],
    /// Where several headings hold one field, the first goes first.
    fields: &'static [(&'static str, Field)],
    /// What sets apart the items of a list.
    marks: &'static [char],
    /// Whether it is any table with fitting headings, rather than the export of one service.
    pub is_plain: bool,
    /// Without them, a quote is text like any other.
    pub has_quotes: bool,
}

const USUAL: Export =
    Export { name: "", signature: &[], fields: &[], marks: &[';', ','], is_plain: false, has_quotes: true };

#[rustfmt::skip]
const PLAIN: Export = Export {
    name: "table of works", is_plain: true, marks: &[';', '|', ','],
    fields: &[
        ("id", Id), ("doi", Doi), ("title", Title), ("year", Year), ("date", Year), ("journal", Venue), ("venue", Venue),
        ("abstract", Abstract), ("citations", TimesCited), ("authors", Authors), ("keywords", Keywords), ("references", References),
    ],
    ..USUAL
};

#[rustfmt::skip]
const EXPORTS: [Export; 10] = [
    Export { name: "Web of Science", signature: &["PT", "AU", "TI"], fields: WEB_OF_SCIENCE, marks: &[';'], has_quotes: false, ..USUAL },
    Export {
        name: "Web of Science", signature: &["Publication Type", "Authors", "Article Title"], marks: &[';'],
        fields: &[
            ("UT (Unique WOS ID)", Id), ("DOI", Doi), ("Article Title", Title), ("Publication Year", Year), ("Source Title", Venue),
            ("Volume", Volume), ("Start Page", Page), ("Abstract", Abstract), ("Times Cited, WoS Core", TimesCited), ("Authors", Authors),
            ("Author Keywords", Keywords), ("Keywords Plus", IndexTerms), ("Cited References", References),
        ],
        ..USUAL
    },
    Export {
        name: "Scopus", signature: &["Authors", "Title", "Source title"],
        fields: &[
            ("EID", Id), ("DOI", Doi), ("Title", Title), ("Year", Year), ("Source title", Venue), ("Volume", Volume), ("Page start", Page),
            ("Abstract", Abstract), ("Cited by", TimesCited), ("Authors", Authors), ("Author(s) ID", AuthorIds),
            ("Author Keywords", Keywords), ("Index Keywords", IndexTerms), ("References", References),
        ],
        marks: &[';'], ..USUAL
    },
    Export {
        name: "Lens", signature: &["Lens ID", "Title", "Author/s"], marks: &[';'],
        fields: &[
            ("Lens ID", Id), ("DOI", Doi), ("Title", Title), ("Publication Year", Year), ("Source Title", Venue), ("Volume", Volume),
            ("Start Page", Page), ("Abstract", Abstract), ("Citing Works Count", TimesCited), ("Author/s", Authors),
            ("Keywords", Keywords), ("Fields of Study", IndexTerms), ("References", References),
        ],
        ..USUAL
    },
    Export { signature: &["id", "authorships.author.display_name"], ..OPENALEX },
    Export { signature: &["id", "display_name", "publication_year"], ..OPENALEX },
    Export {
        name: "Zotero", signature: &["Key", "Item Type", "Author", "Title"], marks: &[';'],
        fields: &[
            ("Key", Id), ("DOI", Doi), ("Title", Title), ("Publication Year", Year), ("Publication Title", Venue), ("Volume", Volume),
            ("Pages", Page), ("Abstract Note", Abstract), ("Author", Authors), ("Manual Tags", Keywords), ("Automatic Tags", IndexTerms),
        ],
        ..USUAL
    },
    Export { signature: &["title", "id", "references"], ..PLAIN },
    Export { signature: &["title", "doi", "references"], ..PLAIN },
    // Without being asked for a relation, such a table may be meant as any other rows of groups.
    Export { signature: &["title"], ..PLAIN },
];

#[rustfmt::skip]
const OPENALEX: Export = Export {
    name: "OpenAlex", marks: &['|'],
    fields: &[
        ("id", Id), ("doi", Doi), ("display_name", Title), ("title", Title), ("publication_year", Year),
        ("primary_location.source.display_name", Venue), ("biblio.volume", Volume), ("biblio.first_page", Page), ("abstract", Abstract),
        ("cited_by_count", TimesCited), ("authorships.author.display_name", Authors), ("author_names", Authors),
        ("authorships.author.id", AuthorIds), ("keywords.display_name", Keywords), ("topics.display_name", IndexTerms),
        ("primary_topic.display_name", IndexTerms), ("referenced_works", References),
    ],
    ..USUAL
};

/// A title or blank lines may stand above the header.
const FIRST_LINES: usize = 6;

/// With its delimiter.
pub fn recognised(text: &str, is_asked: bool) -> Option<(&'static Export, char)> {
    let known = &EXPORTS[..EXPORTS.len() - usize::from(!is_asked)];
    let headers = text.lines().take(FIRST_LINES).flat_map(|line| ['\t', ';', ','].map(|mark| (line, mark)));
    headers.filter(|&(line, mark)| line.contains(mark)).find_map(|(line, mark)| {
        let has = |wanted: &&str| line.split(mark).any(|name| is_called(name, wanted));
        Some((known.iter().find(|export| export.signature.iter().all(has))?, mark))
    })
}

fn is_called(name: &str, wanted: &str) -> bool {
    name.trim_matches([' ', '"', '\u{feff}']).eq_ignore_ascii_case(wanted)
}

impl Export {
    pub fn works(&self, table: &Table) -> Result<Vec<Work>> {
        let (columns, mut works) = (self.columns(table.names()), Vec::new());
        let is_other = |&(at, name): &(usize, &Cow<str>)| {
            let is_first = table.names().iter().position(|other| other == name) == Some(at);
            self.is_plain && is_first && !name.is_empty() && columns.iter().all(|&(column, _)| column != at)
        };
        let others = table.names().iter().enumerate().take(limits::ATTRIBUTES / 2).filter(is_other);
        let others = Vec::from_iter(others.map(|(at, name)| (at, Arc::<str>::from(&**name))));
        table.for_each_row(|cells| {
            let filled = others
                .iter()
                .filter_map(|(at, name)| Some((name, cells.get(*at).filter(|text| !text.is_empty())?)));
            let mut work = self.work(&columns, cells);
            work.others = filled.map(|(name, text)| (name.clone(), cell::value(text))).collect();
            works.push(work);
        })?;
        Ok(works)
    }

    /// Files that were joined repeat their header.
    pub fn unquoted_works(&self, text: &str) -> Vec<Work> {
        let is_header = |cells: &Vec<&str>| {
            self.signature.iter().all(|wanted| cells.iter().any(|name| is_called(name, wanted)))
        };
        let mut rows = text.lines().map(|line| Vec::from_iter(line.split('\t')));
        let columns = self.columns(&rows.find(is_header).unwrap_or_default());
        rows.filter(|cells| !is_header(cells)).map(|cells| self.work(&columns, &cells)).collect()
    }

    fn columns(&self, names: &[impl AsRef<str>]) -> Vec<(usize, Field)> {
        let find = |wanted| names.iter().position(|name| is_called(name.as_ref(), wanted));
        self.fields.iter().filter_map(|&(name, field)| Some((find(name)?, field))).collect()
    }

    fn work(&self, columns: &[(usize, Field)], cells: &[impl AsRef<str>]) -> Work {
        let mut work = Work::default();
        for (cell, field) in
            columns.iter().filter_map(|&(column, field)| Some((cells.get(column)?.as_ref(), field)))
        {
            match field {
                Authors if lists_names_by_commas(cell) => {
                    cell.split(", ").for_each(|name| work.add(field, name))
                }
                _ => work.add_listed(field, cell, self.marks),
            }
        }
        work
    }
}

/// As older exports of Scopus do, in "Liu F., Li C.", where "Liu, F." and "Le Guin, U. K." are one name each.
fn lists_names_by_commas(cell: &str) -> bool {
    let is_whole_name =
        |name: &str| name.contains(' ') && name.split(' ').any(|word| word.chars().any(char::is_lowercase));
    !cell.contains([';', '|']) && cell.split(", ").all(is_whole_name)
}
