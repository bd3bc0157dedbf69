//! The modules of the workspace's crates.

use std::{fs, iter, path::Path};

use anyhow::{Context, Result};

use super::imports::{self, Import};

/// Each module comes before those in it.
#[derive(Default)]
pub struct Tree(pub Vec<Module>);

pub struct Module {
    pub name: String,
    /// `None` for a crate.
    pub parent: Option<usize>,
    pub file_name: String,
    pub code: String,
    pub imports: Vec<Import>,
}

impl Tree {
    pub fn read(crates: &Path) -> Result<Self> {
        let mut folders = fs::read_dir(crates)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
        folders.sort();
        let mut tree = Self::default();
        for folder in folders {
            let library = folder.join("src/lib.rs");
            let file = if library.exists() { library } else { folder.join("src/main.rs") };
            tree.add(&last_part(&folder), None, &file)?;
        }
        Ok(tree)
    }

    fn add(&mut self, name: &str, parent: Option<usize>, file: &Path) -> Result<()> {
        let code = fs::read_to_string(file).with_context(|| format!("cannot read {}", file.display()))?;
        let (index, imports) = (self.0.len(), imports::imports(&code));
        self.0.push(Module {
            name: name.into(),
            parent,
            file_name: last_part(file),
            code: code.clone(),
            imports,
        });
        for child in imports::modules(&code) {
            let stem = file.with_file_name(child);
            let file = if stem.is_dir() { stem.join("mod.rs") } else { stem.with_extension("rs") };
            self.add(child, Some(index), &file)?;
        }
        Ok(())
    }

    pub fn children(&self, parent: Option<usize>) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(move |&module| self.0[module].parent == parent)
    }

    /// From its crate down to the module itself.
    pub fn lineage(&self, module: usize) -> Vec<usize> {
        let mut lineage: Vec<_> = iter::successors(Some(module), |&module| self.0[module].parent).collect();
        lineage.reverse();
        lineage
    }

    /// The module that defines what `path` names in `from`, unless that is outside the workspace.
    pub fn resolve(&self, from: usize, path: &[String]) -> Option<usize> {
        let (first, rest) = path.split_first()?;
        let mut module = self.step(from, first).or_else(|| self.child(None, &first.replace('_', "-")))?;
        for name in rest {
            match self.step(module, name) {
                Some(next) => module = next,
                None => return Some(self.reexported(module, name).unwrap_or(module)),
            }
        }
        Some(module)
    }

    fn step(&self, from: usize, name: &str) -> Option<usize> {
        match name {
            "crate" => Some(self.lineage(from)[0]),
            "super" => self.0[from].parent,
            "self" => Some(from),
            _ => self.child(Some(from), name),
        }
    }

    fn child(&self, parent: Option<usize>, name: &str) -> Option<usize> {
        self.children(parent).find(|&child| self.0[child].name == name)
    }

    fn reexported(&self, module: usize, name: &str) -> Option<usize> {
        let gives_it =
            |import: &&Import| import.is_reexport && import.path.last().is_some_and(|last| last == name);
        self.resolve(module, &self.0[module].imports.iter().find(gives_it)?.path)
    }
}

fn last_part(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
