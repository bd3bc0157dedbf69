use serde::{Deserialize, Serialize};

use super::{Message, Wording};
use crate::{NodeMeasure, phrase};

/// Something that was guessed, repaired or left out on the way to a map.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Note {
    text: Message,
    /// Only a guess has them: the options that change it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    see: Option<Message>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub topic: Option<Topic>,
}

/// What a note is about, where code has to find it again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Topic {
    /// The values of a measure come from a sample.
    Estimate { measure: NodeMeasure },
    /// A measure is not quite what its name says, on this network.
    Caveat { measure: NodeMeasure },
    /// Some labels of edges have found no room.
    EdgeLabels,
    /// Some edges of a figure have no line of their own.
    SharedLines,
    /// Some groups of a compound map stay closed, as it has too many frames.
    ClosedGroups,
}

impl Note {
    pub fn new(text: impl Into<Message>) -> Self {
        Self { text: text.into(), see: None, topic: None }
    }

    /// The whole map may rest on a guess, so every door shows it, with the options that change it.
    pub fn guess(text: impl Into<Message>, see: impl IntoIterator<Item = impl Into<Message>>) -> Self {
        Self { see: Some(Message::list(see, ", ")), ..Self::new(text) }
    }

    pub fn about(self, topic: Topic) -> Self {
        Self { topic: Some(topic), ..self }
    }

    /// Says which of several files it is of.
    pub fn of_file(self, name: &str) -> Self {
        Self { text: phrase![name, ": ", self.text], ..self }
    }

    /// The one whose values it is about.
    pub fn measure(&self) -> Option<NodeMeasure> {
        match self.topic? {
            Topic::Estimate { measure } | Topic::Caveat { measure } => Some(measure),
            _ => None,
        }
    }

    pub fn is_guess(&self) -> bool {
        self.see.is_some()
    }

    /// Whether its words are all there is to it.
    pub fn is_plain(&self) -> bool {
        self.see.is_none() && self.topic.is_none() && !self.text.names_options()
    }

    pub fn worded(&self, wording: Wording) -> String {
        let text = self.text.worded(wording);
        match &self.see {
            Some(options) => format!("{text} (see {})", options.worded(wording)),
            None => text,
        }
    }
}

/// A note such as `3` `node`s `without a name: numbered`, unless there are none.
pub fn counted(count: usize, noun: &str, rest: impl Into<Message>) -> Option<Note> {
    let counted = || format!("{count} {noun}{} ", if count == 1 { "" } else { "s" });
    (count > 0).then(|| Note::new(phrase![counted(), rest]))
}
