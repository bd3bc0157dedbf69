use std::fmt;

/// What the crate's functions return: a value, or an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Bad input. It prints as `file: place: cause`, ready to show to the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    file: Option<String>,
    place: Option<String>,
    cause: String,
}

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { file: None, place: None, cause: cause.into() }
    }

    /// Names the place, such as `line 3` or `node "a"`, unless a more exact one is known.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.place.get_or_insert_with(|| place.to_string());
        self
    }

    pub(crate) fn without_file(&self) -> Self {
        Self { file: None, ..self.clone() }
    }

    /// Names the file, unless one is known.
    pub(crate) fn in_file(mut self, name: &str) -> Self {
        self.file.get_or_insert_with(|| name.to_owned());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for part in self.file.iter().chain(&self.place) {
            write!(f, "{part}: ")?;
        }
        f.write_str(&self.cause)
    }
}

impl std::error::Error for Error {}
