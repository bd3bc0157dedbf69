//! Splits DOT into tokens.

use std::borrow::Cow;

use netatlas_model::{Error, Result};

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    Id(Id<'a>),
    Keyword(Keyword),
    /// One of `{ } [ ] = ; , :`.
    Symbol(u8),
    EdgeOperator {
        directed: bool,
    },
    End,
}

/// A name or a value, without its quotes or angle brackets.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Id<'a> {
    pub text: Cow<'a, str>,
    pub is_html: bool,
}

impl<'a> Id<'a> {
    pub fn plain(text: impl Into<Cow<'a, str>>) -> Self {
        Self { text: text.into(), is_html: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Keyword {
    Strict,
    Graph,
    Digraph,
    Subgraph,
    Node,
    Edge,
}

const KEYWORDS: [(&str, Keyword); 6] = [
    ("strict", Keyword::Strict),
    ("graph", Keyword::Graph),
    ("digraph", Keyword::Digraph),
    ("subgraph", Keyword::Subgraph),
    ("node", Keyword::Node),
    ("edge", Keyword::Edge),
];

pub struct Lexer<'a> {
    text: &'a str,
    /// Where the latest token, or the faulty one, starts.
    start: usize,
    position: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, start: 0, position: 0 }
    }

    pub fn token_offset(&self) -> usize {
        self.start
    }

    pub fn token_text(&self) -> &'a str {
        &self.text[self.start..self.position]
    }

    // Inlined, like its busiest helpers, so that a token is built in place and not copied up the calls.
    #[inline(always)]
    pub fn next_token(&mut self) -> Result<Token<'a>> {
        self.skip_blanks()?;
        if !self.rest().is_empty() {
            self.start = self.position;
        }
        match *self.rest() {
            [] => Ok(Token::End),
            [symbol @ (b'{' | b'}' | b'[' | b']' | b'=' | b';' | b',' | b':'), ..] => {
                self.position += 1;
                Ok(Token::Symbol(symbol))
            }
            [b'-', second @ (b'-' | b'>'), ..] => {
                self.position += 2;
                Ok(Token::EdgeOperator { directed: second == b'>' })
            }
            [b'"', ..] => self.joined_strings().map(Token::Id),
            [b'<', ..] => self.html().map(Token::Id),
            [b'-', b'0'..=b'9' | b'.', ..] | [b'0'..=b'9' | b'.', ..] => Ok(self.numeral()),
            [first, ..] if is_word_byte(first) => Ok(self.word()),
            [other, ..] => {
                Err(Error::new(format!("unexpected {:?}; a name that holds it needs quotes", other as char)))
            }
        }
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.position..]
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        self.position += self.rest().iter().take_while(|&&byte| wanted(byte)).count();
    }

    #[inline(always)]
    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            match self.rest() {
                [byte, ..] if byte.is_ascii_whitespace() => self.position += 1,
                // A no-break space, as in text copied from a web page.
                [0xc2, 0xa0, ..] => self.position += 2,
                [b'#', ..] | [b'/', b'/', ..] => self.skip_while(|byte| byte != b'\n'),
                [b'/', b'*', ..] => {
                    let Some(length) = self.text[self.position + 2..].find("*/") else {
                        self.start = self.position;
                        return Err(Error::new("expected */ to close the comment that starts here"));
                    };
                    self.position += length + 4;
                }
                _ => return Ok(()),
            }
        }
    }

    fn word(&mut self) -> Token<'a> {
        self.skip_while(is_word_byte);
        let word = self.token_text();
        match KEYWORDS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)) {
            Some(&(_, keyword)) => Token::Keyword(keyword),
            None => Token::Id(Id::plain(word)),
        }
    }

    /// Graphviz splits `2b` in two, with a warning. Its author meant one name, so it stays one here.
    fn numeral(&mut self) -> Token<'a> {
        self.position += 1;
        self.skip_while(|byte| byte == b'.' || is_word_byte(byte));
        Token::Id(Id::plain(self.token_text()))
    }

    /// `"a" + "b"` is one string.
    #[inline(always)]
    fn joined_strings(&mut self) -> Result<Id<'a>> {
        let mut text = self.string()?;
        loop {
            let end = self.position;
            self.skip_blanks()?;
            if !self.rest().starts_with(b"+") {
                self.position = end;
                return Ok(Id::plain(text));
            }
            self.position += 1;
            self.skip_blanks()?;
            if !self.rest().starts_with(b"\"") {
                return Err(Error::new("expected a quoted string after +"));
            }
            text.to_mut().push_str(&self.string()?);
        }
    }

    /// Resolves `\"` and continued lines. All other escapes belong to labels, and stay.
    #[inline(always)]
    fn string(&mut self) -> Result<Cow<'a, str>> {
        self.position += 1;
        let mut text = String::new();
        let mut piece = self.position;
        loop {
            self.skip_while(|byte| byte != b'"' && byte != b'\\');
            match self.rest() {
                [] => return Err(Error::new("expected \" to close the string that starts here")),
                [b'"', ..] => {
                    let last = &self.text[piece..self.position];
                    self.position += 1;
                    return Ok(if text.is_empty() { last.into() } else { (text + last).into() });
                }
                [_, escaped @ (b'"' | b'\n'), ..] => {
                    text += &self.text[piece..self.position];
                    piece = self.position + if *escaped == b'"' { 1 } else { 2 };
                    self.position += 2;
                }
                [_, b'\\', ..] => self.position += 2,
                _ => self.position += 1,
            }
        }
    }

    fn html(&mut self) -> Result<Id<'a>> {
        let mut depth = 0;
        let closing = self.rest().iter().position(|&byte| {
            depth += i32::from(byte == b'<') - i32::from(byte == b'>');
            depth == 0
        });
        let length = closing.ok_or_else(|| Error::new("expected > to close the HTML that starts here"))?;
        self.position += length + 1;
        Ok(Id { text: self.text[self.start + 1..self.position - 1].into(), is_html: true })
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}
