//! Dates and times as numbers that keep their order. Every month counts 31 days, and time zones are ignored.

/// How many months a year has, and so on down to the seconds of a minute, and the number of the first of each.
const PARTS: [(u64, u64); 5] = [(12, 1), (31, 1), (24, 0), (60, 0), (60, 0)];
const BEFORE_PARTS: [&[char]; 5] = [&['-', '/'], &['-', '/'], &['T', ' '], &[':'], &[':']];
pub const DAY: f64 = 86_400.0;

/// The first and the last second of what a text names: `2014`, `2014-06`, `2014-06-30`, `2014-06-30T12:00` and so on.
pub fn period(text: &str) -> Option<[f64; 2]> {
    let (year, mut rest) = digits(text.trim(), 4..=4)?;
    let (mut first, mut length) = (year, 1);
    for ((count, least), marks) in PARTS.into_iter().zip(BEFORE_PARTS) {
        first *= count;
        if rest.is_empty() {
            length *= count;
        } else if length == 1 && marks == [':'] && !rest.starts_with(':') && is_zone(rest) {
            (length, rest) = (count, "");
        } else {
            let (part, after) = digits(rest.strip_prefix(marks)?, 1..=2)?;
            first += part.checked_sub(least).filter(|&part| part < count)?;
            rest = after;
        }
    }
    is_zone(rest).then_some([first as f64, (first + length - 1) as f64])
}

/// Whether it could be the fraction of a second and the zone that end a time.
fn is_zone(rest: &str) -> bool {
    rest.chars().all(|letter| letter.is_ascii_digit() || ".,:+- ZUTC".contains(letter))
}

fn digits(text: &str, lengths: std::ops::RangeInclusive<usize>) -> Option<(u64, &str)> {
    let (number, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    Some((number.parse().ok().filter(|_| lengths.contains(&number.len()))?, rest))
}

/// With the time only if it is not midnight.
pub fn text(instant: f64) -> String {
    let mut rest = instant as u64;
    let [second, minute, hour, day, month] = [4, 3, 2, 1, 0].map(|part| {
        let (count, least) = PARTS[part];
        let number = rest % count + least;
        rest /= count;
        number
    });
    let date = format!("{rest:04}-{month:02}-{day:02}");
    if instant % DAY == 0.0 { date } else { format!("{date} {hour:02}:{minute:02}:{second:02}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_names_a_period() {
        let bounds = |date| period(date).map(|period| period.map(text).join(" to "));
        assert_eq!(bounds("2014").unwrap(), "2014-01-01 to 2014-12-31 23:59:59");
        assert_eq!(bounds("2014/6/3").unwrap(), "2014-06-03 to 2014-06-03 23:59:59");
        assert_eq!(bounds("2014-06-03T08:15Z").unwrap(), "2014-06-03 08:15:00 to 2014-06-03 08:15:59");
        assert_eq!(
            bounds("2014-06-03 08:15:07.25+02:00").unwrap(),
            "2014-06-03 08:15:07 to 2014-06-03 08:15:07"
        );
        for other in ["", "14-06-03", "2014-13", "2014-00-01", "03/06/2014", "2014-06-03 noon", "1990-1999"] {
            assert_eq!(period(other), None, "{other}");
        }
    }
}
