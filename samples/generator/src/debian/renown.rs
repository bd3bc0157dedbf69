//! Estimates which packages people know. The index has no download counts, only who refers to whom.

use std::collections::{HashMap, HashSet};

use super::index::Package;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Program,
    Library,
    Data,
    Metapackage,
}

impl Kind {
    /// Headers, manuals, translations and cross-compilers have no kind: they only echo another package.
    pub fn of(package: &Package) -> Option<Self> {
        let has_tag = |tag| package.tags.contains(&tag);
        let has_part = |parts: &[&str]| package.name.split('-').skip(1).any(|part| parts.contains(&part));
        let has_prefix = |prefixes: &[&str]| prefixes.iter().any(|prefix| package.name.starts_with(prefix));
        match package.section {
            "doc" | "debug" | "libdevel" | "localization" | "oldlibs" | "tasks" => None,
            _ if has_part(&["dev", "doc", "docs", "dbg", "l10n", "i18n", "cross"]) => None,
            _ if package.name.contains("-linux-gnu") => None,
            "metapackages" => Some(Self::Metapackage),
            "fonts" => Some(Self::Data),
            _ if has_part(&["data", "common", "theme", "icons"]) => Some(Self::Data),
            "libs" | "introspection" => Some(Self::Library),
            _ if has_prefix(&["libreoffice"]) => Some(Self::Program),
            _ if has_prefix(&["lib", "python3-", "ruby-", "node-", "r-cran-", "r-bioc-", "php-", "qml-"]) => {
                Some(Self::Library)
            }
            _ if has_tag("role::program") => Some(Self::Program),
            _ if has_tag("role::metapackage") => Some(Self::Metapackage),
            _ if has_tag("role::shared-lib") || has_tag("role::plugin") => Some(Self::Library),
            _ if has_tag("role::app-data") || has_tag("role::data") => Some(Self::Data),
            _ => Some(Self::Program),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Program => "program",
            Self::Library => "library",
            Self::Data => "data",
            Self::Metapackage => "metapackage",
        }
    }

    /// Libraries are referred to most, but programs are what people have heard of.
    fn visibility(self) -> f64 {
        match self {
            Self::Program => 1.0,
            Self::Metapackage => 0.6,
            Self::Library | Self::Data => 0.3,
        }
    }
}

/// Grows with the references to a package, and with the signs that people use it directly.
pub fn renown(packages: &[Package]) -> Vec<f64> {
    let mut project_sizes = HashMap::<&str, u64>::new();
    for package in packages {
        *project_sizes.entry(package.source).or_default() += package.installed_kilobytes;
    }
    let score = |(package, votes): (&Package, f64)| {
        let visibility = Kind::of(package).map_or(0.0, Kind::visibility);
        let namesake = if package.name == package.source { 1.3 } else { 1.0 };
        let audience = if package.tags.contains(&"interface::graphical") { 1.5 } else { 1.0 };
        // Debtags are written by volunteers, for the packages that they care about.
        let care = 1.0 + package.tags.len().min(20) as f64 / 6.0;
        // Small helpers that everything depends on are plumbing, not landmarks.
        let stature = (10.0 + project_sizes[package.source] as f64).log10().powi(2) / 16.0;
        visibility * namesake * audience * care * stature * (1.0 + votes).ln().powf(1.5)
    };
    packages.iter().zip(votes(packages)).map(score).collect()
}

/// Each other project votes once, and twice as strongly if a person chose to recommend the package. A
/// project's own packages count for little each, but only widely used ones have a hundred translations.
fn votes(packages: &[Package]) -> Vec<f64> {
    let mut cast = HashSet::new();
    let mut votes = vec![0.0; packages.len()];
    for package in packages {
        for &(target, relation) in &package.relations {
            if package.source == packages[target].source {
                votes[target] += 0.5;
            } else if cast.insert((package.source, target)) {
                votes[target] += if relation == "depends" { 1.0 } else { 2.0 };
            }
        }
    }
    votes
}
