//! The towns that the first view must have: the most important, and one in each country. They stand so close together
//! that their sides are chosen jointly: a label that finds no free side has others move over.

use std::cmp::Reverse;

use netatlas_model::{
    Banner, Map,
    geometry::Rect,
    map::{Town, signs::Sign},
    sort::Sort,
};

use super::towns::{TOO_LATE, Towns};
use crate::labels::reveal::{RANKED_STRICTLY, Turn};

/// So many of the most important go first, and so many in all lead for their importance.
const FOREMOST: usize = 20;
const IMPORTANT: usize = 50;
/// The capital of a country with this share of the places goes between those. The other capitals go last.
const LARGE_COUNTRY: f64 = 0.02;
/// A country's capital is the first of so many of its towns that has room.
const MOST_TRIED: usize = 12;
const MOST_CAPITALS: usize = 60;
/// In multiples of the overview's scale. A town that has no room in the overview may find it on a larger screen. Once all
/// have their turn, each in its order makes room on smaller screens, as far as that costs no other its seat.
const LARGER_SCREENS: [f64; 3] = [1.0, 1.08, 1.16];
const SMALLER_SCREENS: [f64; 3] = [0.87, 0.73, 0.55];
/// No country should lack a town on a small laptop either.
pub const SCREEN_OF_CAPITALS: f64 = 0.85;
/// The town of this rank is worth half as much as the first.
const HALF_WORTH: f64 = 8.0;
const WORTH_OF_A_CAPITAL: f64 = 0.6;
/// A label may have so many others move, and that may go on for so many steps.
const MOST_MOVED: usize = 2;
const LONGEST_CHAIN: usize = 3;

/// A leader's label, which the name of a country should leave alone.
pub struct Claim {
    pub label: Sign,
    pub symbol: Sign,
    /// The scale from which it has room.
    pub scale: f64,
    /// Up to 1 for the most important.
    pub worth: f64,
    /// Whether it is the one certain town of its country.
    pub is_capital: bool,
}

struct Leader {
    /// An index into the turns.
    rank: usize,
    symbol: Sign,
    /// The best first.
    sides: Vec<Side>,
    /// All that they cover of the map, at the least scale that it may get.
    reach: Rect,
    scale: f64,
    is_capital: bool,
    /// The leaders that it meets on some sides.
    rivals: Vec<usize>,
}

struct Side {
    number: usize,
    sign: Sign,
    /// The scale from which it is due, and no name is in its way.
    free_from: f64,
}

pub struct Leaders {
    all: Vec<Leader>,
    /// For each, an index into its sides. It has none while it moves.
    seats: Vec<Option<usize>>,
}

impl Leader {
    fn new(map: &Map, towns: &Towns, turns: &[Turn], rank: usize, banners: &[&Banner]) -> Self {
        let (Turn { place, sign: Sign { anchor, .. }, scale: due, .. }, overview) =
            (turns[rank], map.overview_scale());
        let town = towns.town(map, place);
        let side = |(number, _)| {
            let sign = town.sign(anchor, number);
            Side {
                number,
                sign,
                free_from: banners.iter().fold(due, |scale, name| sign.yield_to(name, scale)),
            }
        };
        let sides = Vec::from_iter(towns.sides(map, place, &town, overview).into_iter().map(side));
        let scale = overview * SMALLER_SCREENS[2];
        Self {
            rank,
            symbol: Town::symbol(anchor, towns.grade(map, place)),
            reach: Rect::union(sides.iter().map(|side| side.sign.footprint(scale))),
            sides,
            scale,
            is_capital: false,
            rivals: Vec::new(),
        }
    }
}

impl Leaders {
    pub fn seat(map: &Map, towns: &Towns, turns: &[Turn], banners: &[&Banner]) -> Self {
        let mut leaders = Self { all: Vec::new(), seats: Vec::new() };
        let overview = map.overview_scale();
        if overview >= TOO_LATE {
            return leaders;
        }
        let top = turns.partition_point(|turn| turn.scale <= overview).min(RANKED_STRICTLY);
        let region = |rank: usize| map.places[turns[rank].place as usize].region as usize;
        let mut sizes = vec![0_u32; map.regions.len()];
        map.places.iter().for_each(|place| sizes[place.region as usize] += 1);

        let mut known = vec![None; top];
        let mut leader = |leaders: &mut Self, rank: usize| {
            *known[rank].get_or_insert_with(|| leaders.add(Leader::new(map, towns, turns, rank, banners)))
        };
        let larger = Vec::from_iter(
            LARGER_SCREENS.iter().map(|larger| larger * overview).filter(|&scale| scale < TOO_LATE),
        );
        let mut candidates = vec![Vec::new(); map.regions.len()];
        for rank in 0..top {
            let own = &mut candidates[region(rank)];
            own.extend((own.len() < MOST_TRIED).then_some(rank));
        }
        candidates.retain(|own| !own.is_empty());
        candidates.stable_sort_by_key(|own| Reverse(sizes[region(own[0])]));
        candidates.truncate(MOST_CAPITALS);
        let large = candidates
            .partition_point(|own| f64::from(sizes[region(own[0])]) >= LARGE_COUNTRY * turns.len() as f64);

        let (foremost, important) = (top.min(FOREMOST), top.min(IMPORTANT));
        for (ranks, countries) in
            [(0..foremost, &candidates[..large]), (foremost..important, &candidates[large..])]
        {
            for rank in ranks {
                let new = leader(&mut leaders, rank);
                _ = leaders.seats[new].is_some() || larger.iter().any(|&scale| leaders.seat_from(new, scale));
            }
            for own in countries {
                let scales = [SCREEN_OF_CAPITALS * overview].into_iter().chain(larger.iter().copied());
                let capital = scales.flat_map(|scale| own.iter().map(move |&rank| (rank, scale))).find_map(
                    |(rank, scale)| {
                        let new = leader(&mut leaders, rank);
                        leaders.seat_from(new, scale).then_some(new)
                    },
                );
                capital.inspect(|&capital| leaders.all[capital].is_capital = true);
            }
        }
        let seated = Vec::from_iter((0..leaders.all.len()).filter(|&leader| leaders.seats[leader].is_some()));
        for leader in seated {
            _ = SMALLER_SCREENS.iter().all(|smaller| leaders.seat_from(leader, smaller * overview));
        }
        leaders
    }

    pub fn claims(&self) -> Vec<Claim> {
        let claim = |(&Leader { rank, symbol, scale, is_capital, .. }, side): (_, &Side)| Claim {
            label: side.sign,
            symbol,
            scale,
            worth: (HALF_WORTH / (HALF_WORTH + rank as f64)).max(if is_capital {
                WORTH_OF_A_CAPITAL
            } else {
                0.0
            }),
            is_capital,
        };
        self.seated().map(claim).collect()
    }

    /// Each one's rank and side, in the order in which they are to appear.
    pub fn sides(&self) -> Vec<(usize, usize)> {
        let mut seated = Vec::from_iter(self.seated());
        seated.stable_sort_by_key(|(leader, _)| (leader.rank > 0, leader.scale.to_bits()));
        seated.into_iter().map(|(leader, side)| (leader.rank, side.number)).collect()
    }

    /// The label of the most important place.
    pub fn first(&self) -> Option<Sign> {
        self.seated().find(|(leader, _)| leader.rank == 0).map(|(_, side)| side.sign)
    }

    fn seated(&self) -> impl Iterator<Item = (&Leader, &Side)> {
        self.all.iter().zip(&self.seats).filter_map(|(leader, &seat)| Some((leader, &leader.sides[seat?])))
    }

    /// Without a seat. Its scale must be the least that it may get.
    fn add(&mut self, mut leader: Leader) -> usize {
        let new = self.all.len();
        for (rival, other) in self.all.iter_mut().enumerate() {
            let meets =
                |own: &Side| other.sides.iter().any(|side| own.sign.parting(&side.sign) > leader.scale);
            if leader.reach.meets(other.reach) && leader.sides.iter().any(meets) {
                other.rivals.push(new);
                leader.rivals.push(rival);
            }
        }
        self.all.push(leader);
        self.seats.push(None);
        new
    }

    /// Finds a leader a seat that has room from this scale on. If there is none, all stay as they were.
    fn seat_from(&mut self, leader: usize, scale: f64) -> bool {
        if self.seats[leader].is_some() && self.all[leader].scale <= scale {
            return true;
        }
        let before = std::mem::replace(&mut self.all[leader].scale, scale);
        let is_seated = (0..=LONGEST_CHAIN).any(|steps| self.find_seat(leader, steps, &mut Vec::new()));
        if !is_seated {
            self.all[leader].scale = before;
        }
        is_seated
    }

    /// An ejection chain of so many `steps` at most. Those that are `held` have just moved, and stay.
    fn find_seat(&mut self, leader: usize, steps: usize, held: &mut Vec<usize>) -> bool {
        held.push(leader);
        let is_found = (0..self.all[leader].sides.len()).any(|seat| {
            let Leader { sides, scale, rivals, .. } = &self.all[leader];
            if sides[seat].free_from > *scale {
                return false;
            }
            let is_in_the_way = |&rival: &usize| {
                let other = &self.all[rival];
                self.seats[rival].is_some_and(|theirs| {
                    sides[seat].sign.parting(&other.sides[theirs].sign) > scale.max(other.scale)
                })
            };
            let most = MOST_MOVED.min(steps);
            let blocking = Vec::from_iter(rivals.iter().copied().filter(is_in_the_way).take(most + 1));
            if blocking.len() > most || blocking.iter().any(|rival| held.contains(rival)) {
                return false;
            }
            let before = self.seats.clone();
            self.seats[leader] = Some(seat);
            blocking.iter().for_each(|&rival| self.seats[rival] = None);
            let have_moved =
                blocking.iter().all(|&rival| self.find_seat(rival, steps - blocking.len(), held));
            if !have_moved {
                self.seats = before;
            }
            have_moved
        });
        held.pop();
        is_found
    }
}
