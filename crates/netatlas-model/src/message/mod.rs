//! Notes and errors. They name options by their [`Key`]s, so that each door can call those what its users do.

mod error;
mod note;

use serde::{Deserialize, Serialize};

pub use self::{
    error::{Error, Result},
    note::{Note, Topic, counted},
};
use crate::Key;

/// Words for the user, with options among them. [`phrase!`](crate::phrase!) makes one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Message(Vec<Part>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(untagged)]
enum Part {
    Words(String),
    /// To be given together.
    Settings(Vec<Setting>),
}

/// An option, and perhaps a value to give it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Setting {
    #[cfg_attr(feature = "typescript", tsify(type = "string"))]
    pub key: Key,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value: Option<Literal>,
}

/// The value of a [`Setting`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Literal {
    Switch(bool),
    /// One of the option's own words.
    Choice(String),
    /// Any text, such as a column's name.
    Text(String),
}

/// How a door writes some settings that are to be given together.
pub type Wording = fn(&[Setting]) -> String;

/// As the command has them. A map file has its notes in these words too.
pub fn as_flags(settings: &[Setting]) -> String {
    let flag = |Setting { key, value }: &Setting| {
        let flag = format!("--{}", key.name().replace('_', "-"));
        match value {
            None => flag,
            Some(Literal::Switch(is_on)) => format!("{flag} {}", if *is_on { "yes" } else { "no" }),
            Some(Literal::Choice(word)) => format!("{flag} {word}"),
            Some(Literal::Text(text)) => format!("{flag} {text:?}"),
        }
    };
    Vec::from_iter(settings.iter().map(flag)).join(" ")
}

/// As the crate has them.
pub fn as_fields(settings: &[Setting]) -> String {
    let field = |Setting { key, value }: &Setting| match value {
        None => key.field().to_owned(),
        Some(Literal::Switch(is_on)) => format!("{} = {is_on}", key.field()),
        Some(Literal::Choice(word)) => format!("{} = {word}", key.field()),
        Some(Literal::Text(text)) => format!("{} = {text:?}", key.field()),
    };
    Vec::from_iter(settings.iter().map(field)).join(", ")
}

/// Joins texts, [`Key`]s, [`Setting`]s and messages into one [`Message`].
#[macro_export]
macro_rules! phrase {
    ($($part:expr),+ $(,)?) => { $crate::message::Message::default()$(.and($part))+ };
}

impl Message {
    /// The parts, with a `separator` between each two.
    pub fn list(parts: impl IntoIterator<Item = impl Into<Self>>, separator: &str) -> Self {
        let parts = parts.into_iter().map(Into::into);
        parts.reduce(|list: Self, part| list.and(separator).and(part)).unwrap_or_default()
    }

    pub fn and(mut self, more: impl Into<Self>) -> Self {
        self.append(more.into());
        self
    }

    /// Words that follow each other become one part, so that equal messages compare equal.
    fn append(&mut self, more: Self) {
        for part in more.0 {
            match (self.0.last_mut(), part) {
                (Some(Part::Words(last)), Part::Words(words)) => last.push_str(&words),
                (_, part) => self.0.push(part),
            }
        }
    }

    pub fn worded(&self, wording: Wording) -> String {
        let words = |part: &Part| match part {
            Part::Words(words) => words.clone(),
            Part::Settings(settings) => wording(settings),
        };
        self.0.iter().map(words).collect()
    }

    fn names_options(&self) -> bool {
        self.0.iter().any(|part| matches!(part, Part::Settings(_)))
    }
}

impl Key {
    /// The setting that gives this option a value.
    #[doc(hidden)]
    pub fn set_to(self, value: Literal) -> Setting {
        Setting { key: self, value: Some(value) }
    }
}

impl From<String> for Message {
    fn from(words: String) -> Self {
        Self(vec![Part::Words(words)])
    }
}

impl From<&str> for Message {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<Vec<Setting>> for Message {
    fn from(settings: Vec<Setting>) -> Self {
        Self(vec![Part::Settings(settings)])
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Self {
        vec![setting].into()
    }
}

impl From<Key> for Message {
    fn from(key: Key) -> Self {
        Setting { key, value: None }.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_options_are_reworded() {
        let ends = vec![
            Key::Source.set_to(Literal::Text("a --b".into())),
            Key::TwoMode.set_to(Literal::Switch(false)),
        ];
        let message = phrase!["edges from \"--seed\" (", ends, "), or ", Key::Type];
        assert_eq!(
            message.worded(as_flags),
            r#"edges from "--seed" (--source "a --b" --two-mode no), or --type"#
        );
        assert_eq!(
            message.worded(as_fields),
            r#"edges from "--seed" (ReadOptions::source = "a --b", ReadOptions::two_mode = false), or Roles::kind"#
        );
        assert_eq!(serde_json::from_value::<Message>(serde_json::json!(message)).unwrap(), message);
    }
}
