//! How well one typed word matches one word of the map.

use super::fold::rest_after_typo;

const SHORTEST_WITH_TYPO: usize = 4;

/// Enough of a word to rule out most terms without a look at the word itself.
#[derive(Clone, Copy)]
pub struct Glance {
    /// A bit for each of its letters. Letters beyond ASCII share bits.
    letters: u64,
    /// The low bytes of its first letters.
    start: [u8; 3],
}

impl Glance {
    pub fn at(word: &str) -> Self {
        let bit = |letter: char| letter.to_digit(36).unwrap_or(36 + letter as u32 % 28);
        let mut first = word.chars();
        Self {
            letters: word.chars().fold(0, |bits, letter| bits | 1 << bit(letter)),
            start: [(); 3].map(|()| first.next().unwrap_or_default() as u8),
        }
    }
}

pub struct Term<'a> {
    text: &'a str,
    glance: Glance,
    may_be_inside: bool,
    may_have_typo: bool,
}

impl<'a> Term<'a> {
    pub fn new(text: &'a str) -> Self {
        // Chinese has no spaces, and one of its characters is three bytes. A wrong digit is another number.
        let may_have_typo = text.chars().filter(|c| c.is_alphabetic()).count() >= SHORTEST_WITH_TYPO;
        Self { text, glance: Glance::at(text), may_be_inside: text.len() >= 3, may_have_typo }
    }

    /// False only for a word whose quality is 0.
    pub fn may_match(&self, word: Glance) -> bool {
        let lacking = self.glance.letters & !word.letters;
        let ([a, b, c], [x, y, z]) = (self.glance.start, word.start);
        let is_whole = (lacking == 0) & (self.may_be_inside | (a == x));
        // One typo leaves two of the first three letters in line, give or take a place.
        let starts_alike = ((a == x) & ((b == y) | (c == z) | (b == z) | (c == y)))
            | ((b == y) & (c == z))
            | ((a == y) & (b == z))
            | ((b == x) & ((c == y) | (a == y)));
        is_whole | (self.may_have_typo & (lacking & lacking.wrapping_sub(1) == 0) & starts_alike)
    }

    /// From 0 for no match to 1 for the whole word.
    pub fn quality(&self, word: &str) -> f32 {
        let text = self.text.as_bytes();
        let is_inside = || word.as_bytes().windows(text.len()).any(|part| part[0] == text[0] && part == text);
        match word.strip_prefix(self.text) {
            Some("") => 1.0,
            Some(_) => 0.85,
            None => match self.may_have_typo.then(|| rest_after_typo(self.text, word)).flatten() {
                Some("") => 0.55,
                _ if self.may_be_inside && is_inside() => 0.5,
                Some(_) => 0.35,
                None => 0.0,
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_glance_never_rules_out_a_match() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut word =
            || (0..rng.usize(1..7)).filter_map(|_| rng.choice(['a', 'b', 'c', 'я', '1'])).collect::<String>();
        for _ in 0..200_000 {
            let (typed, word) = (word(), word());
            let term = Term::new(&typed);
            assert!(term.may_match(Glance::at(&word)) || term.quality(&word) == 0.0, "{typed} {word}");
        }
    }
}
