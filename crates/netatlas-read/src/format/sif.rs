//! Cytoscape's Simple Interaction Format: a node, the kind of an interaction, and its targets.

use netatlas_model::{Attributes, Error, Network, Result};
use rustc_hash::FxHashSet;

use super::{draft::Draft, table::usual_ends};
use crate::text::excerpt;

/// The kinds that Cytoscape's manual names.
const USUAL_KINDS: [&str; 8] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];

/// Without its extension, only the usual kinds tell it from a table. Some files with that extension are tables.
pub fn is_sif(text: &str, extension: &str) -> bool {
    let mut kinds =
        text.lines().take(100).filter_map(|line| words(line, line.contains('\t')).nth(1)).peekable();
    let first = text.lines().next().unwrap_or_default();
    let names = Vec::from_iter(words(first, first.contains('\t')).map(Into::into));
    let has_header = usual_ends(&names).is_some()
        || ["participant_a", "node1"].iter().any(|name| {
            first.to_lowercase().starts_with(name) && first.to_lowercase().contains("interaction")
        });
    let has_triples = text.lines().take(100).any(|line| line.split_whitespace().count() > 2);
    (extension == "sif" && !has_header)
        || (has_triples && kinds.peek().is_some() && kinds.all(|kind| USUAL_KINDS.contains(&kind)))
}

pub fn read(text: &str) -> Result<Network> {
    let (mut draft, has_tabs) = (Draft::new("SIF"), text.contains('\t'));
    let (mut seen, mut repeats) = (FxHashSet::default(), 0);
    for (number, line) in (1..).zip(text.lines()) {
        let mut words = words(line, has_tabs).peekable();
        let Some(source) = words.next().map(|name| draft.builder.node(name.into())) else { continue };
        let Some(kind) = words.next() else { continue };
        if words.peek().is_none() {
            let cause = format!("expected a node, an interaction and its targets, found {}", excerpt(line));
            return Err(Error::new(cause).at(format_args!("line {number}")));
        }
        let mut attributes = Attributes::default();
        draft.set(&mut attributes, "interaction", kind)?;
        for target in words {
            let target = draft.builder.node(target.into());
            // Cytoscape's manual says that a repeated interaction counts once.
            if seen.insert((source, kind, target)) {
                draft.edge(source, target, false, attributes.clone());
            } else {
                repeats += 1;
            }
        }
    }
    draft.builder.note_count(repeats, "interaction", "listed before: counted once");
    draft.finish()
}

/// Names may have spaces where the file has tabs.
fn words(line: &str, has_tabs: bool) -> impl Iterator<Item = &str> {
    line.split(if has_tabs { '\t' } else { ' ' }).map(str::trim).filter(|word| !word.is_empty())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::tests::{edge_attributes, edges, error, ids, network};

    #[test]
    fn a_line_has_any_number_of_targets() {
        let read = network("a pp b c\nd\nc pd a");
        assert_eq!((edges(&read), ids(&read).len()), ("a>b a>c c>a".to_owned(), 4));
        assert_eq!(edge_attributes(&read)[2], json!({"interaction": "pd"}));
        assert!(error("a pp b\nc pp").starts_with("file: line 2: expected a node, an interaction"));
    }

    #[test]
    fn a_header_is_no_edge_and_a_repeated_interaction_counts_once() {
        let read = |text: &str| edges(&crate::read("x.sif", text.as_bytes()).unwrap());
        assert_eq!(read("source\tinteraction\ttarget\na\t1\tb"), "a>b");
        assert_eq!(read("a pp b\na pp b\na pd b"), "a>b a>b");
    }

    #[test]
    fn its_extension_tells_it_whatever_the_kinds() {
        let read = crate::read("x.SIF", b"Big gene\tbinds to\tSmall gene\tThird").unwrap();
        assert_eq!(edges(&read), "Big gene>Small gene Big gene>Third");
    }
}
