//! Dates and times as seconds since the year 0. Time zones are ignored.

use jiff::{SignedDuration, Span, ToSpan, civil::DateTime};

const START: DateTime = DateTime::ZERO;
/// What stands before the month, and so on down to the second.
const MARKS: [&[char]; 5] = [&['-', '/'], &['-', '/'], &['T', ' '], &[':'], &[':']];
pub const DAY: f64 = 86_400.0;

/// The first and the last second of what a text names: `2014`, `2014-06`, `2014-06-30`, `2014-06-30T12:00` and so on.
pub fn period(text: &str) -> Option<[f64; 2]> {
    let (year, mut rest) = digits(text.trim(), 4..=4)?;
    let (mut parts, mut given) = ([1, 1, 0, 0, 0], 0);
    for marks in MARKS {
        let Some(after) = rest.strip_prefix(marks) else { break };
        let (part, after) = digits(after, 1..=2)?;
        (parts[given], given, rest) = (part as i8, given + 1, after);
    }
    // Only a time can have a zone.
    (rest.is_empty() || (given > 2 && is_zone(rest))).then_some(())?;
    let [month, day, hour, minute, second] = parts;
    let first = DateTime::new(year, month, day, hour, minute, second, 0).ok()?;
    let lengths: [Span; 6] = [1.year(), 1.month(), 1.day(), 1.hour(), 1.minute(), 1.second()];
    let seconds = |time: DateTime| time.duration_since(START).as_secs() as f64;
    Some([
        seconds(first),
        first.checked_add(lengths[given]).map_or(seconds(DateTime::MAX), |next| seconds(next) - 1.0),
    ])
}

/// Whether it could be the fraction of a second and the zone that end a time.
fn is_zone(rest: &str) -> bool {
    rest.chars().all(|letter| letter.is_ascii_digit() || ".,:+- ZUTC".contains(letter))
}

fn digits(text: &str, lengths: std::ops::RangeInclusive<usize>) -> Option<(i16, &str)> {
    let (number, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    Some((number.parse().ok().filter(|_| lengths.contains(&number.len()))?, rest))
}

/// With the time only if it is not midnight.
pub fn text(instant: f64) -> String {
    let time = START.saturating_add(SignedDuration::from_secs(instant as i64));
    let (hour, minute, second) = (time.hour(), time.minute(), time.second());
    let date = format!("{:04}-{:02}-{:02}", time.year(), time.month(), time.day());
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
        assert_eq!(bounds("2016-02").unwrap(), "2016-02-01 to 2016-02-29 23:59:59");
        assert_eq!(bounds("9999-12-31").unwrap(), "9999-12-31 to 9999-12-31 23:59:59");
        for other in [
            "",
            "14-06-03",
            "2014-13",
            "2014-00-01",
            "03/06/2014",
            "2014-06-03 noon",
            "1990-1999",
            "2014-02-30",
        ] {
            assert_eq!(period(other), None, "{other}");
        }
    }
}
