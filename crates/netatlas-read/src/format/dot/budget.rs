//! Defaults, escapes and `{…} -- {…}` let a small file stand for a huge network. This measures them.

use super::{attributes::Settings, label::Subject, lexer::Id};

/// The bytes that a copy takes.
pub fn size(settings: &Settings) -> usize {
    size_of_val(&settings[..]) + settings.iter().map(|(_, value)| value.text.len()).sum::<usize>()
}

/// The most bytes that a label's escapes can expand to.
pub fn label_size(label: Option<&Id>, subject: &Subject) -> usize {
    let escapes = label.map_or(0, |label| label.text.matches('\\').count());
    escapes.saturating_mul(subject.longest_expansion())
}
