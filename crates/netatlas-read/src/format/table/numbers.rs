//! Numbers as spreadsheets write them: with decimal commas, with their thousands set apart, or with a currency.

use std::borrow::Cow;

use netatlas_model::{Error, Key, Result, phrase};

use crate::cell::{is_numeric, with_plain_minus};

const SIGNS: &str = "$€£¥₹₩₽₺₪%";
const CURRENCIES: &str = "USD EUR GBP JPY CNY CHF CAD AUD INR BRL SEK NOK DKK PLN kr zł";

#[derive(Clone, Copy)]
pub struct Notation {
    /// The decimal mark that the user names.
    chosen: Option<char>,
    /// Semicolons between cells imply decimal commas.
    has_semicolons: bool,
}

impl Notation {
    pub fn new(chosen: Option<char>, delimiter: u8) -> Result<Self> {
        match chosen {
            None | Some('.' | ',') => Ok(Self { chosen, has_semicolons: delimiter == b';' }),
            Some(other) => Err(Error::new(format!("the decimal mark must be '.' or ',', not {other:?}"))),
        }
    }

    /// For a column of quantities, of which some may have only one reading.
    pub fn told_by(self, cells: &[Cow<str>]) -> Self {
        let tells = |mark: char, other: char| {
            cells.iter().map(|cell| without_unit(cell)).any(|(number, unit)| {
                let is_own = |mark| reading(&number, mark, true).is_some();
                is_own(mark)
                    && (!is_own(other) || (mark == '.' && number.contains(',') && matches!(unit, "$" | "£")))
            })
        };
        let told = match (tells('.', ','), tells(',', '.')) {
            (true, false) => Some('.'),
            (false, true) => Some(','),
            _ => None,
        };
        Self { chosen: self.chosen.or(told), ..self }
    }

    /// Rewrites a number with a plain decimal point, and leaves all other text alone.
    ///
    /// Where the mark is unknown `1,2` may be a list, so only a quantity is rewritten. One with two
    /// readings, as `1,234` has, is an error.
    pub fn standard(self, text: &str, is_quantity: bool) -> Result<Cow<'_, str>> {
        let is_plain = text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        if is_plain && self.chosen != Some(',') {
            return Ok(text.into());
        }
        if let Cow::Owned(signed) = if is_quantity { with_plain_minus(text) } else { text.into() } {
            return Ok(self.standard(&signed, true)?.into_owned().into());
        }
        if let Some(mark) = self.chosen {
            return Ok(reading(text, mark, true).map_or(text.into(), Into::into));
        }
        let number = match (reading(text, ',', is_quantity), reading(text, '.', is_quantity)) {
            (Some(with_comma), _) if self.has_semicolons => with_comma,
            (Some(only), None) | (None, Some(only)) if is_quantity => only,
            (Some(one), Some(other)) if is_quantity && one == other => one,
            (Some(one), Some(other)) if is_quantity && text.contains(',') => {
                let doubt = format!("{text} may be {one} or {other}");
                return Err(Error::new(phrase![doubt, "; name the decimal mark with ", Key::Decimal]));
            }
            _ => return Ok(text.into()),
        };
        Ok(number.into())
    }
}

/// Whether it is a number in any usual spelling.
pub fn is_amount(text: &str) -> bool {
    let (number, _) = without_unit(text);
    is_numeric(&number) || ['.', ','].into_iter().any(|mark| reading(&number, mark, true).is_some())
}

/// A number with a plain minus, and the currency or the percent sign that it had. Any other text stays as it is.
pub fn without_unit(text: &str) -> (Cow<'_, str>, &str) {
    let is_digit = |letter: char| letter.is_ascii_digit();
    // Accountants put a loss in brackets.
    let loss = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let loss = loss.or_else(|| text.strip_prefix(['-', '−']));
    let rest = loss.unwrap_or(text);
    let Some((start, last)) = rest.find(is_digit).zip(rest.rfind(is_digit)) else { return (text.into(), "") };
    let (before, number, after) = (rest[..start].trim(), &rest[start..=last], rest[last + 1..].trim());
    let (before, is_negative) =
        before.strip_suffix(['-', '−']).map_or((before, loss.is_some()), |unit| (unit.trim(), true));
    let unit = if before.is_empty() { after } else { before };
    let is_sign = unit
        .trim_start_matches(|letter: char| letter.is_ascii_uppercase())
        .chars()
        .map(|sign| SIGNS.contains(sign))
        .eq([true]);
    if !(before.is_empty() || after.is_empty())
        || !(unit.is_empty() || is_sign || CURRENCIES.split(' ').any(|code| code == unit))
    {
        return (text.into(), "");
    }
    (if is_negative { format!("-{number}").into() } else { number.into() }, unit)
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
