//! Decodes a file to UTF-8 with `\n` line ends, and names places in it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, Result};

/// `declared` finds the encoding that a file names. It is asked only if the file is not Unicode.
pub fn decode(bytes: &[u8], declared: fn(&[u8]) -> Option<&'static Encoding>) -> Result<Cow<'_, str>> {
    let (encoding, body) = match Encoding::for_bom(bytes) {
        Some((encoding, mark)) => (encoding, &bytes[mark..]),
        None => (unmarked_encoding(bytes, declared), bytes),
    };
    let (text, damaged) = encoding.decode_without_bom_handling(body);
    let text = with_unix_line_ends(text);

    if let Some(offset) = text.find('\0') {
        return Err(Error::new("expected text, found binary data").at(place(&text, offset)));
    }
    if damaged {
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or_default();
        let cause = format!("expected {} text, found other bytes; save the file as UTF-8", encoding.name());
        return Err(Error::new(cause).at(place(&text, offset)));
    }
    Ok(text)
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

fn unmarked_encoding(bytes: &[u8], declared: fn(&[u8]) -> Option<&'static Encoding>) -> &'static Encoding {
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, 1..=255, ..] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => declared(bytes).unwrap_or_else(|| if looks_western(bytes) { WINDOWS_1252 } else { UTF_8 }),
    }
}

/// Western languages scatter their accents among ASCII letters. Other scripts' code pages fill whole
/// words with high bytes, and damaged UTF-8 still has sound sequences: neither is guessed at.
fn looks_western(bytes: &[u8]) -> bool {
    bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii())
        && bytes.split(u8::is_ascii).all(|high_bytes| high_bytes.len() <= 3)
}

fn with_unix_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('\r') else { return text };
    let mut unix = String::with_capacity(text.len());
    unix.push_str(first);
    for piece in rest.split('\r') {
        unix.push('\n');
        unix.push_str(piece.strip_prefix('\n').unwrap_or(piece));
    }
    unix.into()
}
