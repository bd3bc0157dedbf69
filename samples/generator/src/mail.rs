//! Two years of mail in a made-up firm. It has a hub in one month, a team that grows, and a go-between, to be found.

use std::fmt::Write;

/// Each with its mailboxes at the start and at the end, and the team that it writes to most.
const TEAMS: [(&str, [usize; 2], usize); 8] = [
    ("Sales", [44, 40], 1),
    ("Support", [38, 42], 2),
    ("Software", [48, 48], 3),
    ("Hardware", [34, 30], 4),
    ("Factory", [40, 40], 6),
    ("Robotics", [10, 44], 3),
    ("Finance", [22, 22], 0),
    ("Print", [30, 12], 0),
];
const MONTHS: usize = 24;
const DAYS: [usize; 12] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
/// From ten mailboxes, in each month of the year.
const MAILS: [usize; 12] = [29, 31, 33, 31, 30, 28, 22, 16, 31, 35, 34, 23];
/// In March 2025 a recall lands on one desk of Support.
const RECALL: (usize, Mailbox, usize) = (14, (1, 16), 160);
/// Most of what Sales sends to Support goes through this one.
const GO_BETWEEN: Mailbox = (0, 8);

/// A team, and a number within it.
type Mailbox = (usize, usize);

pub fn sample() -> String {
    let (mut rng, mut csv) = (fastrand::Rng::with_seed(1), "from,to,date,kind\n".to_owned());
    for month in 0..MONTHS {
        let size =
            |team: usize| (TEAMS[team].1[0] * (MONTHS - 1 - month) + TEAMS[team].1[1] * month) / (MONTHS - 1);
        // The first of a team are the busiest.
        let member = |rng: &mut fastrand::Rng, team| {
            (team, (size(team) as f64 * rng.f64() * rng.f64().sqrt()) as usize)
        };
        let mut mails = Vec::new();
        for (team, &(_, _, partner)) in TEAMS.iter().enumerate() {
            for _ in 0..MAILS[month % 12] * size(team) / 10 {
                let (from, anywhere) = (member(&mut rng, team), rng.usize(..TEAMS.len()));
                mails.push(match rng.u8(..100) {
                    0..14 if team == GO_BETWEEN.0 => (from, GO_BETWEEN),
                    0..55 => (from, (team, (from.1 + rng.usize(1..4)) % size(team))),
                    55..84 => (from, member(&mut rng, team)),
                    84..92 if team == GO_BETWEEN.0 => (GO_BETWEEN, member(&mut rng, partner)),
                    84..96 => (from, member(&mut rng, partner)),
                    _ => (from, member(&mut rng, anywhere)),
                });
            }
        }
        let (when, desk, count) = RECALL;
        for mail in (0..count).filter(|_| month == when) {
            let other = member(&mut rng, [1, 1, 4, 0, 3][mail % 5]);
            mails.push(if mail % 3 == 0 { (desk, other) } else { (other, desk) });
        }
        let mut dated = Vec::from_iter(mails.into_iter().map(|mail| (rng.usize(1..=DAYS[month % 12]), mail)));
        dated.sort_unstable();
        for (day, (from, to)) in dated.into_iter().filter(|(_, (from, to))| from != to) {
            let [from, to] = [from, to].map(|(team, number)| format!("{} {}", TEAMS[team].0, number + 1));
            let kind = ["request", "request", "reply", "reply", "report", "approval"][rng.usize(..6)];
            _ = writeln!(csv, "{from},{to},{}-{:02}-{day:02},{kind}", 2024 + month / 12, month % 12 + 1);
        }
    }
    csv
}
