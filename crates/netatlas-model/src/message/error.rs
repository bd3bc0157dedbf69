use std::fmt;

use super::{Message, as_fields};
use crate::phrase;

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
    cause: Message,
    is_too_large: bool,
}

#[doc(hidden)]
impl Error {
    pub fn new(cause: impl Into<Message>) -> Self {
        Self(Box::new(Parts { file: None, place: None, cause: cause.into(), is_too_large: false }))
    }

    /// For input past a limit that follows from the memory there is, and so is lower in a browser.
    pub fn too_large(cause: String) -> Self {
        let mut error = Self::new(cause);
        error.0.is_too_large = true;
        error
    }

    /// Points to the options that can help.
    pub fn see(mut self, options: impl IntoIterator<Item = impl Into<Message>>) -> Self {
        self.0.cause = phrase![self.0.cause, " (see ", Message::list(options, ", "), ")"];
        self
    }

    /// Names the place, such as `line 3` or `node "a"`, unless a more exact one is known.
    pub fn at(mut self, place: impl fmt::Display) -> Self {
        self.0.place.get_or_insert_with(|| place.to_string());
        self
    }

    /// Names the file, unless one is known.
    pub fn in_file(mut self, name: &str) -> Self {
        self.0.file.get_or_insert_with(|| name.to_owned());
        self
    }

    pub fn without_file(&self) -> Self {
        Self(Box::new(Parts { file: None, ..*self.0.clone() }))
    }

    pub fn is_too_large(&self) -> bool {
        self.0.is_too_large
    }

    /// With its file and its place.
    pub fn message(&self) -> Message {
        let known = self.0.file.iter().chain(&self.0.place).map(|part| part.as_str().into());
        Message::list(known.chain([self.0.cause.clone()]), ": ")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message().worded(as_fields))
    }
}

impl std::error::Error for Error {}
