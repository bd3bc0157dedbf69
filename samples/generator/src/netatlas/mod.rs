//! netatlas's own crates, modules and imports.

mod imports;
mod tree;

use std::{collections::BTreeMap, path::Path};

use anyhow::Result;
use serde_json::json;

use super::sample::{Edge, Node, Sample};
use tree::Tree;

/// What a node stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Unit {
    Module(usize),
    /// The `mod.rs` or the like of a module that holds others.
    OwnFile(usize),
}

pub fn sample() -> Result<Sample> {
    let tree = Tree::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../crates"))?;
    let mut counts = BTreeMap::<[Unit; 2], u32>::new();
    for user in 0..tree.0.len() {
        for used in used_by(&tree, user).filter(|&used| used != user) {
            *counts.entry(siblings(&tree, [user, used])).or_default() += 1;
        }
    }
    let mut units: Vec<_> =
        (0..tree.0.len()).map(Unit::Module).chain(counts.keys().flatten().copied()).collect();
    units.sort();
    units.dedup();

    let edge = |(ends, weight): ([Unit; 2], u32)| {
        let [source, target] = ends.map(|end| units.partition_point(|&unit| unit < end));
        Edge { source, target, weight, relation: "imports" }
    };
    Ok(Sample {
        about: json!({"name": "netatlas's code", "credit": "Derived from netatlas's source"}),
        nodes: units.iter().map(|&unit| node(&tree, unit)).collect(),
        edges: counts.into_iter().map(edge).collect(),
    })
}

/// Once for each name that it imports, and for each of its own modules that its code names by a path.
fn used_by(tree: &Tree, user: usize) -> impl Iterator<Item = usize> {
    let module = &tree.0[user];
    let imports = module.imports.iter().filter(|import| !import.is_reexport);
    let is_named = move |&child: &usize| {
        let path = format!("{}::", tree.0[child].name);
        module.code.lines().any(|line| line.starts_with(' ') && line.contains(&path))
    };
    imports
        .filter_map(move |import| tree.resolve(user, &import.path))
        .chain(tree.children(Some(user)).filter(is_named))
}

/// What holds each of two modules in the innermost one around both. Drawn from file to file, imports would
/// give every frame dozens of ports.
fn siblings(tree: &Tree, modules: [usize; 2]) -> [Unit; 2] {
    let lineages = modules.map(|module| tree.lineage(module));
    let shared = lineages[0].iter().zip(&lineages[1]).take_while(|(a, b)| a == b).count();
    [0, 1].map(|end| {
        lineages[end].get(shared).map_or(Unit::OwnFile(modules[end]), |&holder| Unit::Module(holder))
    })
}

fn node(tree: &Tree, unit: Unit) -> Node {
    let path =
        |module| tree.lineage(module).iter().map(|&part| &*tree.0[part].name).collect::<Vec<_>>().join("::");
    let lines = |module: usize| tree.0[module].code.lines().count() as u32;
    let (label, kind, parent, weight) = match unit {
        Unit::OwnFile(module) => (&tree.0[module].file_name, "file", Some(module), lines(module)),
        Unit::Module(module) => {
            let parent = tree.0[module].parent;
            let kind = match (parent, tree.children(Some(module)).next()) {
                (None, _) => "crate",
                (_, Some(_)) => "folder",
                (_, None) => "file",
            };
            let inside = (0..tree.0.len()).filter(|&inner| tree.lineage(inner).contains(&module));
            (&tree.0[module].name, kind, parent, inside.map(lines).sum())
        }
    };
    let parent = parent.map(path);
    let id = parent.as_ref().map_or_else(|| label.clone(), |parent| format!("{parent}::{label}"));
    let facts = [("label", label.clone()), ("type", kind.into())];
    Node { id, weight, facts: facts.into_iter().chain(parent.map(|parent| ("parent", parent))).collect() }
}
