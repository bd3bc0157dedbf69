//! Derives the sample networks from data on a Debian system, and from this workspace, and makes one up.

mod debian;
mod mail;
mod netatlas;
mod sample;
mod wordnet;

use std::{fs, path::Path};

use anyhow::{Context, Result, bail, ensure};

/// The page downloads a sample before it shows anything.
const MAX_BYTES: usize = 1_000_000;

const NAMES: [&str; 4] = ["wordnet", "debian", "netatlas", "mail"];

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
        "mail" => return save("mail.csv", &mail::sample()),
        _ => bail!("there is no sample {name:?} among {NAMES:?}"),
    };
    save(&format!("{name}.json"), &sample?.to_json())
}

fn save(name: &str, text: &str) -> Result<()> {
    ensure!(text.len() <= MAX_BYTES, "{name} would take {} bytes, more than {MAX_BYTES}", text.len());
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name);
    fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
    println!("samples/{name}: {} kB", text.len() / 1000);
    Ok(())
}
