//! Puts the viewer's HTML template, and the other bundles beside it, where `bundles.rs` embeds them from.
//!
//! A release build makes the template, so that `cargo install` yields a complete command. A debug
//! build only picks up one that exists. `NETATLAS_VIEWER` names a prebuilt template, or is `none`.
//! A missing template never fails the build: everything but pages, sites and the widget works without it.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

/// What the template is made from, relative to the repository.
const SOURCES: [&str; 15] = [
    "Cargo.lock",
    "package-lock.json",
    "crates/netatlas/src",
    "crates/netatlas-draw",
    "crates/netatlas-layout",
    "crates/netatlas-model",
    "crates/netatlas-read",
    "crates/netatlas-wasm",
    "crates/netatlas-wasm-viewer",
    "crates/xtask",
    "scripts",
    "web/index.html",
    "web/src",
    "web/tiled.html",
    "web/vite.config.js",
];

const BESIDE: [&str; 4] = ["tiled.html", "loader.js", "viewer.js", "engine.wasm.xz"];

fn main() {
    println!("cargo::rerun-if-env-changed=NETATLAS_VIEWER");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let template = template().unwrap_or_else(|problem| {
        println!("cargo::warning=this build cannot write HTML, because the viewer is missing:");
        problem.lines().for_each(|line| println!("cargo::warning=  {line}"));
        None
    });
    let beside = |name| (name, template.as_ref().map(|template| template.with_file_name(name)));
    for (name, source) in [("index.html", template.clone())].into_iter().chain(BESIDE.map(beside)) {
        let bundle = source.and_then(|source| fs::read(source).ok()).unwrap_or_default();
        fs::write(out.join(name), bundle).expect("OUT_DIR is writable");
    }
}

fn template() -> Result<Option<PathBuf>, String> {
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("cargo sets CARGO_MANIFEST_DIR"));
    let root = package.join("../..");
    let built = root.join("target/viewer/index.html");
    match env::var_os("NETATLAS_VIEWER") {
        Some(setting) if setting == "none" => Ok(None),
        Some(setting) => {
            let prebuilt = root.join(setting);
            watch(&prebuilt);
            BESIDE
                .iter()
                .map(|name| prebuilt.with_file_name(name))
                .filter(|path| path.exists())
                .for_each(watch);
            existing(prebuilt)
        }
        // Python's source distribution comes with the viewer.
        None if root.join("PKG-INFO").exists() => existing(built),
        None if env::var("PROFILE").is_ok_and(|profile| profile == "release") => {
            // Cargo would rerun this script on every build for a path that does not exist.
            SOURCES.iter().map(|source| root.join(source)).filter(|path| path.exists()).for_each(watch);
            let made = build_viewer(&root);
            if made.is_err() {
                watch_for(&built);
            }
            made.and_then(|()| existing(built))
        }
        None => {
            watch_for(&built);
            Ok(Some(built))
        }
    }
}

fn watch(path: impl AsRef<Path>) {
    println!("cargo::rerun-if-changed={}", path.as_ref().display());
}

/// Watches a file that may not exist yet, through its folder.
fn watch_for(file: &Path) {
    if let Some(folder) = file.parent().filter(|folder| fs::create_dir_all(folder).is_ok()) {
        watch(folder);
    }
}

fn existing(path: PathBuf) -> Result<Option<PathBuf>, String> {
    fs::metadata(&path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(Some(path))
}

fn build_viewer(root: &Path) -> Result<(), String> {
    let mut node = Command::new("node");
    node.args(["scripts/build.js", "viewer", "--no-system-install"]).current_dir(root);
    for (name, _) in env::vars_os().filter(|(name, _)| name.to_str().is_some_and(describes_this_build)) {
        node.env_remove(name);
    }
    let output = node.output().map_err(|error| format!("it takes Node.js 20 or later to build: {error}"))?;
    if output.status.success() {
        return Ok(());
    }
    let log = String::from_utf8_lossy(&output.stderr);
    let lines: Vec<_> = log.lines().collect();
    Err(lines[lines.len().saturating_sub(12)..].join("\n"))
}

/// Whether a variable is about the native build, and would mislead the nested one for wasm.
/// Those that say where toolchains and crates come from must pass.
fn describes_this_build(name: &str) -> bool {
    let starts_with_any = |prefixes: &[&str]| prefixes.iter().any(|prefix| name.starts_with(prefix));
    starts_with_any(&["CARGO", "RUSTC", "RUSTDOC", "RUSTFLAGS", "CLIPPY"])
        && !starts_with_any(&["CARGO_HOME", "CARGO_HTTP_", "CARGO_NET_", "CARGO_REGISTR"])
}
