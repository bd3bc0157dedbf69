//! Derives the sample networks from data on a Debian system, and from this workspace.

mod debian;
mod netatlas;
mod sample;
mod wordnet;

use std::{fs, path::Path};

use anyhow::{Context, Result, bail, ensure};

use sample::Sample;

/// The page downloads a sample before it shows anything.
const MAX_BYTES: usize = 1_000_000;

const NAMES: [&str; 3] = ["wordnet", "debian", "netatlas"];

fn main() -> Result<()> {
    match std::env::args().nth(1) {
        Some(name) => generate(&name),
        None => NAMES.into_iter().try_for_each(generate),
    }
}

fn generate(name: &str) -> Result<()> {
    let sample = match name {
        "wordnet" => wordnet::sample(),
        "debian" => debian::sample(),
        "netatlas" => netatlas::sample(),
        _ => bail!("there is no sample {name:?} among {NAMES:?}"),
    };
    save(&format!("{name}.json"), &sample?)
}

fn save(name: &str, sample: &Sample) -> Result<()> {
    let json = sample.to_json();
    ensure!(json.len() <= MAX_BYTES, "{name} would take {} bytes, more than {MAX_BYTES}", json.len());
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name);
    fs::write(&path, &json).with_context(|| format!("cannot write {}", path.display()))?;
    println!(
        "samples/{name}: {} nodes, {} edges, {} kB",
        sample.nodes.len(),
        sample.edges.len(),
        json.len() / 1000
    );
    Ok(())
}
