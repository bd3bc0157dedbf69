//! Newick trees: <https://phylipweb.github.io/phylip/newick_doc.html>, with NHX and BEAST annotations.

mod syntax;
#[cfg(test)]
mod tests;

use netatlas_model::{Attributes, Error, Network, Result};
use rustc_hash::FxHashSet;
use serde_json::Value;

use self::syntax::Clade;
use super::{draft::Draft, scalar};
use crate::{cell, text::place};

pub use syntax::Parser;

/// The label of a node without a name, which would otherwise show its made-up id.
const UNNAMED: &str = "·";

/// A table may start with a parenthesis too, but it has several lines that each close theirs.
pub fn is_newick(text: &str) -> bool {
    let mut parser = Parser { rest: without_counts(text) };
    if parser.comments().is_err() || !parser.rest.starts_with('(') {
        return false;
    }
    let tree = parser.rest.trim_end();
    tree.split_once('\n').is_none_or(|(first, _)| {
        first.trim_end().ends_with(';')
            || tree.ends_with(';')
            || first.matches('(').count() > first.matches(')').count()
    })
}

pub fn read(text: &str) -> Result<Network> {
    let mut parser = Parser { rest: without_counts(text) };
    let (clades, further_trees) =
        trees(&mut parser).map_err(|error| error.at(position(text, text.len() - parser.rest.len())))?;
    network(&clades, further_trees, "Newick")
}

/// PAML and PHYLIP put the numbers of species and of trees on a line before them.
fn without_counts(text: &str) -> &str {
    let is_counts = |line: &str| {
        (1..=2).contains(&line.split_whitespace().count())
            && line.split_whitespace().all(|word| word.parse::<u32>().is_ok())
    };
    text.trim_start().split_once('\n').filter(|(first, _)| is_counts(first)).map_or(text, |(_, rest)| rest)
}

/// `format` is the format's name for users.
pub fn network(clades: &[Clade], further_trees: usize, format: &str) -> Result<Network> {
    let mut draft = Draft::new(format);
    let has_support = inner_names_are_support(clades);
    let is_named = |clade: &Clade| !(clade.name.is_empty() || has_support && clade.is_inner);
    let nodes = add_nodes(&mut draft, clades, is_named);
    for (clade, &node) in clades.iter().zip(&nodes) {
        let attributes = attributes(&mut draft, clade, node, is_named(clade))?;
        draft.describe(node, attributes)?;
        if let Some(parent) = clade.parent {
            let mut branch = Attributes::default();
            clade.length.map_or(Ok(()), |length| draft.set(&mut branch, "distance", length))?;
            // A route between two leaves goes up the tree as well as down.
            draft.edge(nodes[parent as usize], node, false, branch);
        }
    }
    if has_support {
        draft.builder.note("the inner nodes have numbers for names: kept as \"support\"");
    }
    draft.builder.note_count(further_trees, "tree", "after the first: skipped");
    draft.finish()
}

/// The first tree, and how many follow it.
fn trees<'a>(parser: &mut Parser<'a>) -> Result<(Vec<Clade<'a>>, usize)> {
    // These are about the whole tree, as `[&R]` is.
    parser.comments()?;
    let first = parser.tree()?;
    let mut further = 0;
    loop {
        parser.comments()?;
        match parser.rest.chars().next() {
            None => return Ok((first, further)),
            Some('(') => further += parser.tree().map(|_| 1)?,
            Some(other) => {
                return Err(Error::new(format!("expected ( or the end of the file, found {other:?}")));
            }
        }
    }
}

/// A tree is often one long line, so the line alone would not help.
pub fn position(text: &str, offset: usize) -> String {
    let column = 1 + text[..offset].chars().rev().take_while(|&c| c != '\n').count();
    format!("{}, column {column}", place(text, offset))
}

/// Programs write a clade's support, such as `95` or `0.9/87`, where its name would be. Others number
/// all the nodes, and then the leaves have numbers too and no number repeats.
fn inner_names_are_support(clades: &[Clade]) -> bool {
    let named = || clades.iter().filter(|clade| !clade.name.is_empty());
    let mut inner = named().filter(|clade| clade.is_inner).peekable();
    let is_support = |clade: &Clade| clade.name.split('/').all(|part| scalar::finite(part).is_some());
    let mut numbers = FxHashSet::default();
    inner.peek().is_some()
        && inner.all(is_support)
        && !named().all(|clade| clade.name.parse::<u64>().is_ok_and(|number| numbers.insert(number)))
}

/// The node of each clade. Names come first, so that no made-up id can take one.
fn add_nodes(draft: &mut Draft, clades: &[Clade], is_named: impl Fn(&Clade) -> bool) -> Vec<u32> {
    let builder = &mut draft.builder;
    let mut nodes = vec![None; clades.len()];
    for (clade, node) in clades.iter().zip(&mut nodes) {
        if is_named(clade) && builder.find(&clade.name).is_none() {
            *node = Some(builder.node(clade.name.to_string().into()));
        }
    }
    let repeats = clades.iter().zip(&nodes).filter(|(clade, node)| is_named(clade) && node.is_none()).count();
    builder.note_count(repeats, "node", "with the name of an earlier one: kept apart");
    let mut made_up = |clade: &Clade| builder.distinct_node(if is_named(clade) { &clade.name } else { "" });
    clades.iter().zip(nodes).map(|(clade, node)| node.unwrap_or_else(|| made_up(clade))).collect()
}

fn attributes(draft: &mut Draft, clade: &Clade, node: u32, is_named: bool) -> Result<Attributes> {
    let mut attributes = Attributes::default();
    let mut remarks = Vec::new();
    for comment in &clade.comments {
        if comment.starts_with('&') {
            annotations(comment).try_for_each(|(name, value)| draft.set(&mut attributes, name, value))?;
        } else {
            remarks.push(comment.trim());
        }
    }
    if !remarks.is_empty() {
        draft.impose(&mut attributes, "comment", remarks.join("; "))?;
    }
    if !is_named && !clade.name.is_empty() {
        draft.impose(&mut attributes, "support", scalar::number(&clade.name))?;
    }
    if let (None, Some(length)) = (clade.parent, clade.length) {
        draft.impose(&mut attributes, "root_length", length)?;
    }
    let label = match (is_named, clade.is_quoted) {
        (false, _) => UNNAMED.to_owned(),
        (true, false) => clade.name.replace('_', " "),
        (true, true) => clade.name.to_string(),
    };
    if label != draft.builder.id(node) || attributes.get("label").is_some() {
        draft.impose(&mut attributes, "label", label)?;
    }
    Ok(attributes)
}

/// The pairs in `&&NHX:a=1:b=2` or in `&a=1,b={2,3}`. A name alone is a flag.
fn annotations(comment: &str) -> impl Iterator<Item = (&str, Value)> {
    let (pairs, separator) = comment.strip_prefix("&&NHX").map_or((&comment[1..], ','), |pairs| (pairs, ':'));
    let (mut depth, mut is_quoted) = (0_i32, false);
    let separates = move |c: char| {
        is_quoted ^= c == '"';
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == separator && depth <= 0 && !is_quoted
    };
    pairs.split(separates).map(str::trim).filter(|pair| !pair.is_empty()).map(|pair| {
        match pair.split_once('=') {
            Some((name, value)) => (name.trim(), cell::value(value.trim().trim_matches('"'))),
            None => (pair, true.into()),
        }
    })
}
