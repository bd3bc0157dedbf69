//! Defaults, escapes and `{…} -- {…}` let a small file stand for a huge network. This sets a bound.

use super::attributes::Settings;
use super::label::Subject;
use super::lexer::Id;
use crate::read::limits;
use crate::{Error, Result};

/// The bytes that a copy takes.
pub fn size(settings: &Settings) -> usize {
    size_of_val(&settings[..]) + settings.iter().map(|(_, value)| value.text.len()).sum::<usize>()
}

/// Counts the bytes that the graph has expanded to, before they are allocated.
#[derive(Default)]
pub struct Budget {
    spent: usize,
}

impl Budget {
    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.spent = self.spent.saturating_add(bytes);
        if self.spent > limits::BYTES {
            let cause = format!("the graph expands to more than the limit of {} MiB", limits::BYTES >> 20);
            return Err(Error::new(cause));
        }
        Ok(())
    }

    pub fn spend_on_label(&mut self, label: Option<&Id>, subject: &Subject) -> Result<()> {
        let escapes = label.map_or(0, |label| label.text.matches('\\').count());
        self.spend(escapes.saturating_mul(subject.longest_expansion()))
    }
}
