//! A file that gets its name only once it is whole.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
    process,
    sync::{Mutex, MutexGuard, PoisonError},
};

use tempfile::TempPath;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;
/// What a shell reports of a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

pub struct Draft {
    target: PathBuf,
    /// A device or a pipe has none, and is written to as it is.
    hidden: Option<TempPath>,
}

/// The hidden names that this process has used.
fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes Ctrl-C, or a request to end, remove the drafts first.
pub fn tidy_up_on_interrupt() -> Result<(), ctrlc::Error> {
    ctrlc::set_handler(|| {
        // The lock is kept, so that no other draft begins.
        let drafts = drafts();
        drafts.iter().for_each(|path| _ = fs::remove_file(path));
        process::exit(INTERRUPTED)
    })
}

impl Draft {
    /// It follows a symbolic link, and has the permissions of the file that it is to replace from the start.
    pub fn new(path: &Path) -> io::Result<(Self, impl Write + use<>)> {
        let followed = |path: &PathBuf| Some(folder_of(path).join(path.read_link().ok()?));
        let target = std::iter::successors(Some(path.to_owned()), followed).take(MOST_LINKS).last();
        let (target, existing) = (target.unwrap_or_default(), fs::metadata(path).ok());
        let (file, hidden) = if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            (File::create(path)?, None)
        } else {
            let mut drafts = drafts();
            // An ordinary file, not one with the private permissions of a temporary one.
            let draft = tempfile::Builder::new()
                .prefix(".netatlas")
                .make_in(folder_of(&target), |path| File::create_new(path))?;
            drafts.push(draft.path().to_owned());
            existing.map_or(Ok(()), |existing| draft.as_file().set_permissions(existing.permissions()))?;
            let (file, hidden) = draft.into_parts();
            (file, Some(hidden))
        };
        Ok((Self { target, hidden }, BufWriter::with_capacity(1 << 16, file)))
    }

    /// For when its writer is flushed and gone.
    pub fn publish(self) -> io::Result<()> {
        let Some(hidden) = self.hidden else { return Ok(()) };
        let mut drafts = drafts();
        drafts.retain(|path| *path != *hidden);
        Ok(hidden.persist(self.target)?)
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
