//! Decodes a file to UTF-8 with `\n` line ends, and names places in it.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};
use memchr::memchr;
use netatlas_model::{Error, Key, Note, Result, message::Literal, phrase};

/// The detector is slow, and so many bytes after the first that is not ASCII tell it enough.
const TELLING_BYTES: usize = 1 << 18;

/// The text, and a note if its encoding is a guess. The `chosen` encoding, or else the one that the file
/// has `declared`, counts only if the file has no byte order mark and is not UTF-8.
pub fn decode<'a>(
    bytes: &'a [u8],
    chosen: Option<&str>,
    declared: fn(&[u8]) -> Option<&'static Encoding>,
) -> Result<(Cow<'a, str>, Option<Note>)> {
    let known = |name: &str| {
        Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
            Error::new(format!("there is no encoding {name:?}; try one such as windows-1252 or shift_jis"))
        })
    };
    let chosen = chosen.map(known).transpose()?;
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let utf8 = || (str::from_utf8(bytes).is_ok() && memchr(0, bytes).is_none()).then_some(UTF_8);
    let certain = marked.or_else(utf8).or(chosen).or_else(|| declared(bytes));
    let (mut text, encoding, is_damaged) = certain.unwrap_or_else(|| guess(bytes)).decode(bytes);
    if text.contains('\r') {
        let (mut lines, mut unix) = (text.split('\r'), String::with_capacity(text.len()));
        unix.extend(lines.next());
        lines.for_each(|line| unix.extend([if line.starts_with('\n') { "" } else { "\n" }, line]));
        text = unix.into();
    }

    if let Some(offset) = text.find('\0') {
        let utf16 = Key::Encoding.set_to(Literal::Choice("utf-16le".into()));
        let cause =
            phrase!["expected text, found binary data; UTF-16 without a byte order mark needs ", utf16];
        return Err(Error::new(cause).at(place(&text, offset)));
    }
    if is_damaged {
        let found = format!("expected {} text, found other bytes", encoding.name());
        let cause = phrase![found, "; save the file as UTF-8, or name its encoding with ", Key::Encoding];
        return Err(Error::new(cause).at(place(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0))));
    }
    let note = certain.is_none().then(|| {
        let mut words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic());
        let word = excerpt(words.find(|word| !word.is_ascii()).unwrap_or_default());
        Note::guess(
            format!("the text is not Unicode: read as {}, as in {word}", encoding.name()),
            [Key::Encoding],
        )
    });
    Ok((text, note))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let end = bytes.len().min(Encoding::ascii_valid_up_to(bytes) + TELLING_BYTES);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

/// The line that holds a byte, for an error message.
pub fn place(text: &str, offset: usize) -> String {
    format!("line {}", 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count())
}

/// The start of a piece of the file, in quotes, for an error message.
pub fn excerpt(text: &str) -> String {
    let shown: String = text.chars().take_while(|&c| c != '\n').take(40).collect();
    let ellipsis = if shown.len() < text.len() { "…" } else { "" };
    format!("{:?}", shown + ellipsis)
}
