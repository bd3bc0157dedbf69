//! Files that get their names only once they are whole.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
    process,
    sync::{Mutex, MutexGuard, PoisonError},
};

use tempfile::{TempDir, TempPath};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;
/// What a shell reports of a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

const HIDDEN: &str = ".netatlas";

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
        drafts.iter().for_each(|path| _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path)));
        process::exit(INTERRUPTED)
    })
}

impl Draft {
    /// It follows a symbolic link, and has the permissions of the file that it is to replace from the start.
    pub fn with(
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> anyhow::Result<()>,
    ) -> anyhow::Result<Self> {
        let followed = |path: &PathBuf| Some(folder_of(path).join(path.read_link().ok()?));
        let target = std::iter::successors(Some(path.to_owned()), followed).take(MOST_LINKS).last();
        let (target, existing) = (target.unwrap_or_default(), fs::metadata(path).ok());
        let (file, hidden) = if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            (File::create(path)?, None)
        } else {
            let mut drafts = drafts();
            // An ordinary file, not one with the private permissions of a temporary one.
            let draft = tempfile::Builder::new()
                .prefix(HIDDEN)
                .make_in(folder_of(&target), |path| File::create_new(path))?;
            drafts.push(draft.path().to_owned());
            existing.map_or(Ok(()), |existing| draft.as_file().set_permissions(existing.permissions()))?;
            let (file, hidden) = draft.into_parts();
            (file, Some(hidden))
        };
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out)?;
        out.flush()?;
        Ok(Self { target, hidden })
    }

    pub fn publish(self) -> io::Result<()> {
        let Some(hidden) = self.hidden else { return Ok(()) };
        let mut drafts = drafts();
        drafts.retain(|path| *path != *hidden);
        Ok(hidden.persist(self.target)?)
    }
}

/// Many new files for one folder.
pub struct Batch {
    folder: PathBuf,
    hidden: TempDir,
}

impl Batch {
    pub fn new(folder: &Path) -> io::Result<Self> {
        let mut drafts = drafts();
        let hidden = tempfile::Builder::new().prefix(HIDDEN).tempdir_in(folder)?;
        drafts.push(hidden.path().to_owned());
        Ok(Self { folder: folder.to_owned(), hidden })
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        // Ctrl-C could not remove a folder that is still gaining files.
        let _drafts = drafts();
        fs::write(self.hidden.path().join(name), bytes)
    }

    pub fn publish(self) -> io::Result<()> {
        let mut drafts = drafts();
        drafts.retain(|path| path != self.hidden.path());
        fs::read_dir(&self.hidden)?.try_for_each(|file| {
            let file = file?;
            fs::rename(file.path(), self.folder.join(file.file_name()))
        })
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
