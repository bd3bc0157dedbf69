//! The packages that apt knows, from stanzas in the form of deb822(5).

use std::collections::{BTreeMap, HashMap};
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The fields that relate packages, strongest first, and their names in the sample.
const RELATIONS: [(&str, &str); 4] = [
    ("Pre-Depends", "depends"),
    ("Depends", "depends"),
    ("Recommends", "recommends"),
    ("Suggests", "suggests"),
];

pub struct Package<'t> {
    pub name: &'t str,
    /// The source package that it is built from.
    pub source: &'t str,
    pub section: &'t str,
    pub installed_kilobytes: u64,
    /// Debtags, such as `role::program`.
    pub tags: Vec<&'t str>,
    /// The index of each related package, once. Of alternatives only the first counts.
    pub relations: Vec<(usize, &'static str)>,
}

pub fn dump() -> Result<String> {
    let output = Command::new("apt-cache").arg("dumpavail").output().context("cannot run apt-cache")?;
    ensure!(output.status.success() && !output.stdout.is_empty(), "apt has no index; run apt-get update");
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// In order of name. Virtual packages are left out.
pub fn parse(dump: &str) -> Vec<Package<'_>> {
    let named = |stanza| Some((field(stanza, "Package")?, stanza));
    let stanzas: BTreeMap<&str, &str> = dump.split("\n\n").filter_map(named).collect();
    let indexes: HashMap<&str, usize> = stanzas.keys().copied().zip(0..).collect();

    let package = |(name, stanza)| {
        let list = |key| field(stanza, key).into_iter().flat_map(|value| value.split(',')).map(str::trim);
        let mut relations = Vec::new();
        for (key, relation) in RELATIONS {
            relations.extend(list(key).filter_map(|item| Some((*indexes.get(first_name(item))?, relation))));
        }
        relations.sort_by_key(|&(target, _)| target);
        relations.dedup_by_key(|&mut (target, _)| target);
        Package {
            name,
            source: field(stanza, "Source").map_or(name, first_name),
            section: field(stanza, "Section").unwrap_or("misc"),
            installed_kilobytes: field(stanza, "Installed-Size")
                .and_then(|size| size.parse().ok())
                .unwrap_or(0),
            tags: list("Tag").collect(),
            relations,
        }
    };
    stanzas.into_iter().map(package).collect()
}

/// A field's value, with the indented lines that continue it.
fn field<'t>(stanza: &'t str, key: &str) -> Option<&'t str> {
    let starts_line = |&start: &usize| start == 0 || stanza[..start].ends_with('\n');
    let mut starts = stanza.match_indices(key).map(|(start, _)| start).filter(starts_line);
    let rest = starts.find_map(|start| stanza[start + key.len()..].strip_prefix(':'))?;
    let mut line_ends = rest.match_indices('\n').map(|(end, _)| end);
    Some(rest[..line_ends.find(|end| !rest[end + 1..].starts_with(' ')).unwrap_or(rest.len())].trim())
}

/// `a` of `a:any (>= 1) | b`.
fn first_name(item: &str) -> &str {
    item.split([' ', ':', '(', '|']).next().unwrap_or(item)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn relations_name_real_packages_once_by_their_strongest_field() {
        let dump = "Package: b\nSource: c (1.0)\nDepends: a:any (>= 1) | z, virtual\nSuggests: a\n\
                    Tag: role::program,\n use::editing\nSection: editors\n\nPackage: a\n";
        let [a, b] = &parse(dump)[..] else { panic!("two packages") };
        assert_eq!((a.name, a.source, b.source, b.section), ("a", "a", "c", "editors"));
        assert_eq!(b.relations, [(0, "depends")]);
        assert_eq!(b.tags, ["role::program", "use::editing"]);
    }
}
