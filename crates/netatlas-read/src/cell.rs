//! Gives a type to values that a format stores as text.

use std::borrow::Cow;

use serde_json::{Number, Value};

/// JavaScript rounds whole numbers from here on.
const INEXACT_INTEGERS: u64 = 1 << 53;

/// A number if it prints back exactly as written, and otherwise the text: `007` and `1e3` stay.
pub fn value(text: &str) -> Value {
    exact_number(text).map_or_else(|| text.into(), Value::Number)
}

/// Whether a person would call it a number, with a decimal point or comma.
pub fn is_numeric(text: &str) -> bool {
    with_plain_minus(text).replacen(',', ".", 1).parse().is_ok_and(f64::is_finite)
}

/// Typesetters have a minus of their own, and accountants put it after a fraction, or the fraction in brackets.
pub fn with_plain_minus(text: &str) -> Cow<'_, str> {
    let loss = || {
        text.strip_suffix('-')
            .or_else(|| text.strip_prefix('(')?.strip_suffix(')'))
            .filter(|rest| rest.contains('.'))
    };
    let size = text
        .strip_prefix('−')
        .or_else(loss)
        .filter(|rest| rest.starts_with(|letter: char| letter.is_ascii_digit()));
    size.map_or(text.into(), |size| format!("-{size}").into())
}

fn exact_number(text: &str) -> Option<Number> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    if text == "0" {
        Some(0.into())
    } else if digits.contains('.') {
        Number::from_f64(text.parse().ok()?)
            .filter(|number| is_plain_fraction(digits) || number.to_string() == text)
    } else if matches!(digits.as_bytes(), [b'1'..=b'9', ..]) {
        let integer: i64 = text.parse().ok()?;
        (integer.unsigned_abs() < INEXACT_INTEGERS).then(|| integer.into())
    } else {
        None
    }
}

/// Up to 15 digits always print back as they were, unless they have needless zeros or are so small that
/// they get an exponent. Knowing that saves printing them.
fn is_plain_fraction(digits: &str) -> bool {
    let bytes = digits.as_bytes();
    let starts_plainly =
        matches!(bytes, [b'1'..=b'9', ..] | [b'0', b'.', ..]) && !digits.starts_with("0.000");
    starts_plainly
        && matches!(bytes, [.., b'1'..=b'9'])
        && bytes.len() <= 16
        && bytes.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'.'))
}
