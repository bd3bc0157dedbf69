//! Decodes a file to UTF-8 with `\n` line ends, and names places in it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use memchr::{memchr, memchr_iter};

use crate::{Error, Result};

/// The text, and a note if its encoding is a guess. The `chosen` encoding, or else the one that the file
/// has `declared`, counts only if the file is not Unicode.
pub fn decode<'a>(
    bytes: &'a [u8],
    chosen: Option<&str>,
    declared: fn(&[u8]) -> Option<&'static Encoding>,
) -> Result<(Cow<'a, str>, Option<String>)> {
    let known = |name: &str| {
        Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
            Error::new(format!("there is no encoding {name:?}; try one such as windows-1252 or shift_jis"))
        })
    };
    let chosen = chosen.map(known).transpose()?;
    let (marked, body) =
        Encoding::for_bom(bytes).map_or((None, bytes), |(encoding, mark)| (Some(encoding), &bytes[mark..]));
    let certain = marked.or_else(|| unmarked_unicode(bytes)).or(chosen).or_else(|| declared(bytes));
    let encoding = certain.unwrap_or_else(|| guess(bytes));
    let (text, damaged) = encoding.decode_without_bom_handling(body);
    let text = with_unix_line_ends(text);

    if let Some(offset) = memchr(0, text.as_bytes()) {
        return Err(Error::new("expected text, found binary data").at(place(&text, offset)));
    }
    if damaged {
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or_default();
        let cause = format!(
            "expected {} text, found other bytes; save the file as UTF-8, or name its encoding with --encoding",
            encoding.name()
        );
        return Err(Error::new(cause).at(place(&text, offset)));
    }
    let note = certain.is_none().then(|| {
        let word =
            text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()).find(|word| !word.is_ascii());
        format!(
            "the text is not Unicode: read as {}, as in {} (see --encoding)",
            encoding.name(),
            excerpt(word.unwrap_or_default())
        )
    });
    Ok((text, note))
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

fn unmarked_unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    // Every format has delimiters or line ends, which are ASCII, and so half zeros in UTF-16.
    let zeros_at =
        |offset: usize| bytes.iter().skip(offset).step_by(2).take(200).filter(|&&byte| byte == 0).count();
    match [0, 1].map(zeros_at) {
        [even, odd] if odd > 1 && odd > 4 * even => Some(UTF_16LE),
        [even, odd] if even > 1 && even > 4 * odd => Some(UTF_16BE),
        _ => str::from_utf8(bytes).is_ok().then_some(UTF_8),
    }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // UTF-8 with a few damaged bytes is still mostly sound sequences, which code pages rarely form.
    let count = |(sound, damaged), chunk: std::str::Utf8Chunk| {
        (sound + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), damaged + chunk.invalid().len())
    };
    let (sound, damaged): (usize, usize) = bytes.utf8_chunks().fold((0, 0), count);
    if sound >= damaged {
        return UTF_8;
    }
    // The detector is slow, and the first lines that are not ASCII tell it enough.
    let telling = bytes.split_inclusive(|byte| b"\n\r".contains(byte)).filter(|line| !line.is_ascii());
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    telling.take(2000).for_each(|line| _ = detector.feed(line, false));
    detector.feed(&[], true);
    detector.guess(None, chardetng::Utf8Detection::Deny)
}

fn with_unix_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    let bytes = text.as_bytes();
    if memchr(b'\r', bytes).is_none() {
        return text;
    }
    let (mut unix, mut start) = (String::with_capacity(text.len()), 0);
    for end in memchr_iter(b'\r', bytes) {
        unix.push_str(&text[start..end]);
        start = end + 1;
        if bytes.get(start) != Some(&b'\n') {
            unix.push('\n');
        }
    }
    unix.push_str(&text[start..]);
    unix.into()
}
