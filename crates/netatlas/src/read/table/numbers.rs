//! Numbers as spreadsheets write them: with decimal commas, or with their thousands set apart.

use std::borrow::Cow;

/// Rewrites such a number with a plain decimal point, and leaves all other text alone.
///
/// Semicolons between cells imply decimal commas. Elsewhere `1,2` may be a list, so only weights and
/// lengths are rewritten, and not if they have two readings, as `1,234` does.
pub fn standard<'t>(text: &'t str, column: &str, delimiter: u8) -> Cow<'t, str> {
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return text.into();
    }
    let is_quantity = ["weight", "length"].iter().any(|name| column.eq_ignore_ascii_case(name));
    let number = match (reading(text, ',', is_quantity), reading(text, '.', is_quantity)) {
        (Some(with_comma), _) if delimiter == b';' => with_comma,
        (Some(only), None) | (None, Some(only)) if is_quantity => only,
        (Some(one), Some(other)) if is_quantity && one == other => one,
        _ => return text.into(),
    };
    number.into()
}

/// The number, if the text is one with this decimal mark.
fn reading(text: &str, mark: char, may_be_grouped: bool) -> Option<String> {
    let are_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
    if !digits.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let (whole, fraction) =
        digits.split_once(mark).map_or((digits, None), |(whole, rest)| (whole, Some(rest)));
    let groups: Vec<&str> = whole.split(['.', ',', '\'', ' ', '\u{a0}', '\u{202f}']).collect();
    let is_well_grouped = may_be_grouped
        && groups[0].len() <= 3
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let is_number =
        groups.iter().copied().chain(fraction).all(are_digits) && (groups.len() == 1 || is_well_grouped);
    let fraction = fraction.map(|fraction| format!(".{fraction}")).unwrap_or_default();
    is_number.then(|| format!("{sign}{}{fraction}", groups.concat()))
}
