use crate::{
    Note, Roles,
    message::{Topic, Wording, counted},
};

/// How a network was understood.
// Within the core its notes are typed. They become sentences on their way to a user or into a map file.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Report<N = String> {
    /// What kind of file it was read from.
    pub format: String,
    /// The attribute that took each role, if any did.
    pub roles: Roles,
    /// What was guessed, repaired or set aside, in sentences for the user.
    pub notes: Vec<N>,
}

impl<N> Default for Report<N> {
    fn default() -> Self {
        Self { format: String::new(), roles: Roles::default(), notes: Vec::new() }
    }
}

#[doc(hidden)]
impl Report<Note> {
    pub fn worded(&self, wording: Wording) -> Report {
        let notes = self.notes.iter().map(|note| note.worded(wording)).collect();
        Report { format: self.format.clone(), roles: self.roles.clone(), notes }
    }

    /// The room, in font sizes, that each label's box keeps on its left for the mark of its node's type.
    pub fn marker_room(&self) -> f64 {
        if self.roles.kind.is_some() { 0.9 } else { 0.0 }
    }

    pub fn note_count(&mut self, count: usize, noun: &str, rest: &str) {
        self.notes.extend(counted(count, noun, rest));
    }

    /// Replaces what it says on a topic.
    pub fn renew(&mut self, topic: Topic, note: Option<Note>) {
        self.notes.retain(|note| note.topic != Some(topic));
        self.notes.extend(note.map(|note| note.about(topic)));
    }
}
