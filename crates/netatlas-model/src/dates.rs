//! Dates and times as seconds since the year 0. Time zones are ignored.

use jiff::{SignedDuration, Span, ToSpan, civil::DateTime};

const START: DateTime = DateTime::ZERO;
/// What stands before the month, and so on down to the second.
const MARKS: [&[char]; 5] = [&['-', '/'], &['-', '/'], &['T', ' '], &[':'], &[':']];
pub const DAY: f64 = 86_400.0;
/// Each with how many letters of a time name one, and with how many of it make a round period.
const UNITS: [(&str, usize, &[i64]); 6] = [
    ("second", 19, &[1, 5, 15]),
    ("minute", 16, &[1, 5, 15]),
    ("hour", 16, &[1, 3, 6]),
    ("day", 10, &[1, 7]),
    ("month", 7, &[1, 3]),
    ("year", 4, &[1, 2, 5, 10, 20, 50, 100, 500]),
];

/// The name of a column of times has one of these in it, or has one of the others as its last word.
const TIME_STEMS: [&str; 11] =
    ["time", "date", "year", "epoch", "unix", "creat", "publish", "found", "start", "begin", "since"];
const TIME_ENDINGS: [&str; 8] = ["at", "utc", "ts", "end", "until", "sent", "when", "yr"];
const MOST_WEEKS: usize = 35;
const UNIX_EPOCH: f64 = 62_167_219_200.0;
const SPREADSHEET_DAYS_TO_1970: f64 = 25_569.0;
/// From 1980 to 2100. Smaller numbers are more often durations, or positions on a chromosome.
const UNIX_SECONDS: std::ops::Range<f64> = 3.16e8..4.1e9;
const YEARS: std::ops::Range<f64> = 1000.0..2200.0;

/// Whether a column of numbers may hold times, going by its name.
pub fn names_a_time(name: &str) -> bool {
    let name = name.trim().to_lowercase();
    let last = name.rsplit(|letter: char| !letter.is_alphabetic()).next().unwrap_or_default();
    TIME_STEMS.iter().any(|stem| name.contains(stem)) || TIME_ENDINGS.contains(&last)
}

/// The way from a column's numbers to times, if they are Unix seconds or milliseconds, or in a column of dates a
/// spreadsheet's days or digits such as 20140113. Most of them decide, as a 0 often stands for none.
pub fn clock_of(name: &str, numbers: impl Iterator<Item = f64> + Clone) -> Option<fn(f64) -> f64> {
    let clocks: [fn(f64) -> f64; 4] = [
        |seconds| UNIX_EPOCH + seconds.floor(),
        |milliseconds| UNIX_EPOCH + (milliseconds / 1e3).floor(),
        |days| UNIX_EPOCH + ((days - SPREADSHEET_DAYS_TO_1970) * DAY).round(),
        |digits| {
            let [year, month, day] = [digits / 1e4, digits / 100.0 % 100.0, digits % 100.0];
            DateTime::new(year as i16, month as i8, day as i8, 0, 0, 0, 0).map_or(f64::NAN, seconds)
        },
    ];
    let count =
        if name.to_lowercase().contains("date") { clocks.len() } else { 2 * usize::from(names_a_time(name)) };
    clocks.into_iter().take(count).find(|&clock| {
        let mut since_1970 = numbers.clone().map(move |number| clock(number) - UNIX_EPOCH);
        are_mostly(since_1970.clone(), &UNIX_SECONDS)
            && since_1970.all(|time| time.abs() < 10.0 * UNIX_SECONDS.end)
    })
}

pub fn are_years(mut numbers: impl Iterator<Item = f64> + Clone) -> bool {
    are_mostly(numbers.clone(), &YEARS) && numbers.all(|year| year.fract() == 0.0 && year.abs() < 1e4)
}

fn are_mostly(numbers: impl Iterator<Item = f64>, range: &std::ops::Range<f64>) -> bool {
    numbers.map(|number| if range.contains(&number) { 1 } else { -1 }).sum::<i64>() > 0
}

/// The first and the last second of what a text names: `2014`, `2014-06`, `2014-06-30`, `2014-06-30T12:00` and so on.
pub fn period(text: &str) -> Option<[f64; 2]> {
    let (first, given) = parse(text)?;
    let lengths: [Span; 6] = [1.year(), 1.month(), 1.day(), 1.hour(), 1.minute(), 1.second()];
    Some([
        seconds(first),
        first.checked_add(lengths[given]).map_or(seconds(DateTime::MAX), |next| seconds(next) - 1.0),
    ])
}

/// The first second alone, which is much quicker to find.
pub fn start(text: &str) -> Option<f64> {
    parse(text).map(|(first, _)| seconds(first))
}

/// With how many parts follow the year.
fn parse(text: &str) -> Option<(DateTime, usize)> {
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
    Some((DateTime::new(year, month, day, hour, minute, second, 0).ok()?, given))
}

fn seconds(time: DateTime) -> f64 {
    time.duration_since(START).as_secs() as f64
}

/// Periods of the calendar that are alike, each with its start and that of the next, and with its first and last part as text.
pub type Periods = Vec<([f64; 2], [String; 2])>;

/// The shortest of which `most` cover the time from `first` to `last`, and their length in words.
pub fn periods([first, last]: [f64; 2], most: usize) -> (Periods, String) {
    let covering = |(name, letters, counts): (&'static str, usize, &'static [i64])| {
        counts.iter().filter_map(move |&count| {
            // No weeks make up a month, so they give way as soon as months make enough bars.
            let most = if (name, count) == ("day", 7) { most.min(MOST_WEEKS) } else { most };
            let start = |step: i64| start_of(first, name, count, step);
            let ranges =
                (0..).map(|step| [start(step), start(step + 1)]).take_while(|range| range[0] <= last);
            let ranges = Vec::from_iter(ranges.take(most + 1));
            let bounds = |[start, next]: [f64; 2]| {
                [start, next - 1.0].map(|instant| whole_text(instant)[..letters].to_owned())
            };
            let span = match count {
                1 => format!("{} {name}", if name == "hour" { "an" } else { "a" }),
                _ => format!("{count} {name}s"),
            };
            (ranges.len() <= most)
                .then(|| (ranges.into_iter().map(|range| (range, bounds(range))).collect(), span))
        })
    };
    let are_whole_days = first % DAY == 0.0 && last % DAY == 0.0;
    UNITS.into_iter().skip(if are_whole_days { 3 } else { 0 }).flat_map(covering).next().unwrap_or_default()
}

/// The range that ends just before this one, and has as many whole months, or else seconds.
pub fn preceding([first, last]: [f64; 2]) -> [f64; 2] {
    let month = |instant: f64| 12 * i64::from(at(instant).year()) + i64::from(at(instant).month());
    let is_of_months = [first, last + 1.0].iter().all(|&edge| start_of(edge, "month", 1, 0) == edge);
    let months = month(last + 1.0) - month(first);
    [
        if is_of_months && months < month(first) {
            start_of(first, "month", 1, -months)
        } else {
            2.0 * first - last - 1.0
        },
        first - 1.0,
    ]
}

/// The shortest texts that name a range's first and last second, as [`period`] reads them.
pub fn range_texts(range: [f64; 2]) -> [String; 2] {
    let whole = range.map(whole_text);
    let names = |letters: usize| {
        [0, 1].into_iter().all(|side| {
            !range[side].is_finite()
                || period(&whole[side][..letters]).is_some_and(|own| own[side] == range[side])
        })
    };
    let letters = UNITS.iter().rev().map(|unit| unit.1).find(|&letters| names(letters)).unwrap_or(UNITS[0].1);
    [0, 1].map(|side| if range[side].is_finite() { whole[side][..letters].to_owned() } else { String::new() })
}

/// Of the period of `count` units that comes so many `steps` after the one with the `instant`.
fn start_of(instant: f64, unit: &str, count: i64, steps: i64) -> f64 {
    let months = match unit {
        "year" => 12 * count,
        "month" => count,
        _ => {
            let length = count as f64
                * [("second", 1.0), ("minute", 60.0), ("hour", 3600.0)]
                    .iter()
                    .find(|own| own.0 == unit)
                    .map_or(DAY, |own| own.1);
            // Weeks start on Mondays, and the year 0 started on a Saturday.
            let monday = 2.0 * DAY;
            return monday + (((instant - monday) / length).floor() + steps as f64) * length;
        }
    };
    let time = at(instant);
    let month = ((12 * i64::from(time.year()) + i64::from(time.month()) - 1) / months + steps) * months;
    DateTime::new((month / 12).min(10_000) as i16, (month % 12 + 1) as i8, 1, 0, 0, 0, 0)
        .map_or(seconds(DateTime::MAX) + 1.0, seconds)
}

fn at(instant: f64) -> DateTime {
    START.saturating_add(SignedDuration::from_secs(instant as i64))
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
    let mut text = whole_text(instant);
    text.truncate(if instant % DAY == 0.0 { 10 } else { text.len() });
    text
}

fn whole_text(instant: f64) -> String {
    let time = at(instant);
    let (hour, minute, second) = (time.hour(), time.minute(), time.second());
    format!("{:04}-{:02}-{:02} {hour:02}:{minute:02}:{second:02}", time.year(), time.month(), time.day())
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
