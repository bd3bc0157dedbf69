//! Formats with a tag at the start of each field's line: RIS, and the plain text of Web of Science.

use netatlas_model::{Error, Result};

use super::work::{Field, Field::*, Work};

pub struct Tags {
    pub name: &'static str,
    /// The tag that starts a record. `ER` ends it.
    first: &'static str,
    /// What stands between a tag and its text.
    gap: &'static str,
    fields: &'static [(&'static str, Field)],
    /// Whether each further line of authors or references is one more of them.
    lists_by_line: bool,
}

#[rustfmt::skip]
const RIS: Tags = Tags {
    name: "RIS", first: "TY", gap: "-", lists_by_line: false,
    fields: &[
        ("AU", Authors), ("A1", Authors), ("TI", Title), ("T1", Title), ("PY", Year), ("Y1", Year), ("DA", Year), ("DO", Doi),
        ("T2", Venue), ("JF", Venue), ("JO", Venue), ("VL", Volume), ("SP", Page), ("AB", Abstract), ("N2", Abstract),
        ("KW", Keywords), ("AN", Id), ("CR", References),
    ],
};

/// Its tabbed export has the same tags as headings.
#[rustfmt::skip]
pub const WEB_OF_SCIENCE: &[(&str, Field)] = &[
    ("AU", Authors), ("TI", Title), ("PY", Year), ("DI", Doi), ("SO", Venue), ("VL", Volume), ("BP", Page), ("AB", Abstract),
    ("DE", Keywords), ("ID", IndexTerms), ("CR", References), ("TC", TimesCited), ("UT", Id), ("EA", Year),
];

const PLAIN_TEXT: Tags =
    Tags { name: "Web of Science", first: "PT", gap: "", fields: WEB_OF_SCIENCE, lists_by_line: true };

/// The notes of a RIS record tell how often it is cited after one of these.
const TIMES_CITED: [&str; 2] = ["Cited By:", "Core Collection:"];
/// Some databases write a few lines of their own before the first record.
const MOST_OPENING_LINES: usize = 12;

pub fn recognised(text: &str) -> Option<&'static Tags> {
    let starts = |tags: &&Tags| {
        text.lines()
            .take(MOST_OPENING_LINES)
            .any(|line| tags.split(line).is_some_and(|own| own.0 == tags.first))
    };
    let has_end = || text.lines().any(|line| matches!(line.trim_end(), "ER" | "EF"));
    Some(&RIS)
        .filter(starts)
        .or(Some(&PLAIN_TEXT).filter(|tags| starts(tags) && (text.starts_with("FN ") || has_end())))
}

impl Tags {
    pub fn works(&self, text: &str) -> Result<Vec<Work>> {
        let (mut works, mut record) = (Vec::new(), None::<(usize, Vec<(&str, String)>)>);
        let unfinished = |start: usize| {
            Error::new("expected ER at the end of the record that starts here; the file may be cut off")
                .at(format!("line {start}"))
        };
        for (number, line) in (1..).zip(text.lines()) {
            match (self.split(line), &mut record) {
                (Some((tag, _)), Some((start, _))) if tag == self.first => return Err(unfinished(*start)),
                (Some((tag, _)), None) if tag == self.first => record = Some((number, Vec::new())),
                (Some(("ER", _)), _) => works.extend(record.take().map(|(_, fields)| self.work(&fields))),
                (Some((tag, text)), Some((_, fields))) => fields.push((tag, text.to_owned())),
                (None, Some((_, fields))) => match fields.last_mut() {
                    Some(&mut (tag @ ("AU" | "CR"), _)) if self.lists_by_line => {
                        fields.push((tag, line.to_owned()))
                    }
                    Some(&mut ("KW", _)) => fields.push(("KW", line.to_owned())),
                    last => last.into_iter().for_each(|(_, text)| text.extend([" ", line])),
                },
                (_, None) => {}
            }
        }
        record.map_or(Ok(works), |(start, _)| Err(unfinished(start)))
    }

    /// A line's tag and its text. Files that were joined have a byte order mark within them.
    fn split<'a>(&self, line: &'a str) -> Option<(&'a str, &'a str)> {
        let (tag, rest) = line.trim_start_matches('\u{feff}').split_at_checked(2)?;
        let is_tag = matches!(tag.as_bytes(), [b'A'..=b'Z', b'A'..=b'Z' | b'0'..=b'9'])
            && (rest.is_empty() || rest.starts_with(' '));
        Some((tag, rest.trim_start().strip_prefix(self.gap).filter(|_| is_tag)?))
    }

    /// A tag that is earlier in the list goes first.
    fn work(&self, given: &[(&str, String)]) -> Work {
        let mut work = Work::default();
        let tagged =
            |wanted: &'static str| given.iter().filter(move |(tag, _)| *tag == wanted).map(|(_, text)| text);
        for &(tag, field) in self.fields {
            // A DOI may have a semicolon in it.
            let marks: &[char] = if field == References { &[] } else { &[';'] };
            tagged(tag).for_each(|text| work.add_listed(field, text, marks));
        }
        for (_, after) in
            tagged("N1").flat_map(|note| TIMES_CITED.iter().filter_map(|words| note.split_once(words)))
        {
            work.add(TimesCited, after.trim_start().split([' ', ';']).next().unwrap_or_default());
        }
        work
    }
}
