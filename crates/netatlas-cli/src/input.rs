//! The files to read, and the options that say how.

use std::{
    fs,
    io::{self, Read},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail};
use clap::Args;
use netatlas::{MAX_FILE_SIZE, ReadOptions, Request, Roles};

#[derive(Args)]
pub struct Input {
    /// A network or a map file, perhaps gzipped, or - for standard input
    #[arg(value_name = "INPUT")]
    pub path: PathBuf,
    /// A table of the nodes' attributes
    #[arg(long, value_name = "TABLE")]
    pub nodes: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Reading (all told from the content by default)")]
    reading: ReadOptions,
    #[command(
        flatten,
        next_help_heading = "Roles (each names an attribute, by default that of its own name, or '' for none)"
    )]
    pub roles: Roles,
}

impl Input {
    /// One that only reads.
    pub fn request(&self) -> Request {
        let mut request = Request::default();
        request.reading = self.reading.clone();
        request
    }

    /// With `more` bibliographies beside its own.
    pub fn read(&self, more: &[PathBuf]) -> Result<netatlas::Input> {
        let files = [&self.path]
            .into_iter()
            .chain(more)
            .chain(&self.nodes)
            .map(|path| load(path))
            .collect::<Result<Vec<_>>>()?;
        let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
        Ok(self.request().read(&files)?)
    }
}

/// The file's name, without its folders, which a shared map should not give away, and its bytes.
pub fn load(path: &Path) -> Result<(String, Vec<u8>)> {
    let is_piped = path == Path::new("-");
    let name = if is_piped {
        "standard input".into()
    } else {
        path.file_name().unwrap_or_default().to_string_lossy()
    };
    let is_too_large = |size: u64| size > MAX_FILE_SIZE as u64;
    let mut bytes = Vec::new();
    let mut read = || -> io::Result<u64> {
        let size = if is_piped { 0 } else { fs::metadata(path)?.len() };
        if is_too_large(size) {
            return Ok(size);
        }
        bytes.reserve(size as usize);
        let source: Box<dyn Read> =
            if is_piped { Box::new(io::stdin()) } else { Box::new(fs::File::open(path)?) };
        Ok(source.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)? as u64)
    };
    if is_too_large(read().with_context(|| format!("{}: cannot be read", path.display()))?) {
        bail!("{name}: the file holds more than the limit of {} MiB", MAX_FILE_SIZE >> 20);
    }
    Ok((name.into_owned(), bytes))
}
