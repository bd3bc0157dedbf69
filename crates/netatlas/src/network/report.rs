use crate::Roles;

/// How a network was understood.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Report {
    /// What kind of file it was read from.
    pub format: String,
    /// The attribute that took each role, if any did.
    pub roles: Roles,
    /// What was repaired or set aside, in sentences for the user.
    pub notes: Vec<String>,
}

impl Report {
    /// The room, in font sizes, that each label's box keeps on its left for the mark of its node's type.
    #[doc(hidden)]
    pub fn marker_room(&self) -> f64 {
        if self.roles.kind.is_some() { 0.9 } else { 0.0 }
    }

    pub(crate) fn note_count(&mut self, count: usize, noun: &str, rest: &str) {
        self.notes.extend(counted(count, noun, rest));
    }
}

/// A note such as `3` `node`s `without a name: numbered`, unless there are none.
pub fn counted(count: usize, noun: &str, rest: &str) -> Option<String> {
    (count > 0).then(|| format!("{count} {noun}{} {rest}", if count == 1 { "" } else { "s" }))
}
