use std::fmt;

/// What the crate's functions return: a value, or an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Bad input. It prints as `file: place: cause`, ready to show to the user.
// Boxed, because a reader passes up a result for every token, and a large one is slow to pass.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Parts>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Parts {
    file: Option<String>,
    place: Option<String>,
    cause: String,
}

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Parts { file: None, place: None, cause: cause.into() }))
    }

    /// Names the place, such as `line 3` or `node "a"`, unless a more exact one is known.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.0.place.get_or_insert_with(|| place.to_string());
        self
    }

    pub(crate) fn without_file(&self) -> Self {
        Self(Box::new(Parts { file: None, ..*self.0.clone() }))
    }

    /// Names the file, unless one is known.
    pub(crate) fn in_file(mut self, name: &str) -> Self {
        self.0.file.get_or_insert_with(|| name.to_owned());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for part in self.0.file.iter().chain(&self.0.place) {
            write!(f, "{part}: ")?;
        }
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for Error {}
