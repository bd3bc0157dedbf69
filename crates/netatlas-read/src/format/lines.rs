//! The lines that matter in Pajek and Matrix Market files.

use std::{iter::Zip, ops::RangeFrom, str};

/// Each line with its number, trimmed. Blank lines and comments are left out.
pub struct Lines<'a>(Zip<RangeFrom<usize>, str::Lines<'a>>);

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self((1..).zip(text.lines()))
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = (usize, &'a str);

    fn next(&mut self) -> Option<Self::Item> {
        let mut trimmed = self.0.by_ref().map(|(number, line)| (number, line.trim()));
        trimmed.find(|(_, line)| !line.is_empty() && !line.starts_with(['%', '#']))
    }
}
