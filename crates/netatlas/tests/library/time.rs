//! Holds periods, trends, flows and the tables against sums over the rows of a log.

use std::collections::BTreeMap;

use netatlas::{Contents, Format, Map, Options, Picture, Presentation, Rows};
use netatlas_draw::Snapshot;
use netatlas_model::query::{self, Actor, Describer};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::{Draft, seeded, svg};

const MONTHS: usize = 9;
const KINDS: [&str; 3] = ["asks", "pays", "thanks"];

#[derive(Clone, Copy)]
struct Entry {
    ends: [usize; 2],
    month: usize,
    weight: f64,
    kind: usize,
}

/// Its nodes are in three teams, and each month has a row.
fn log(nodes: usize, edges: usize, seed: u64, directed: bool) -> (Vec<Entry>, Map) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let entries = Vec::from_iter((0..edges).map(|row| Entry {
        ends: [rng.usize(..nodes), rng.usize(..nodes)],
        month: row % MONTHS,
        weight: f64::from(rng.u8(1..9)),
        kind: rng.usize(..KINDS.len()),
    }));
    let mut draft = Draft::new(nodes, entries.iter().map(|entry| entry.ends.into()))
        .with_edge("weight", |row| entries[row].weight)
        .with_edge("date", |row| format!("2020-{:02}-{:02}", entries[row].month + 1, 1 + row % 28))
        .with_edge("kind", |row| KINDS[entries[row].kind])
        .with_node("cluster", |node| format!("team {}", node % 3))
        .with_node("age", |node| 20 + node);
    draft.directed = directed;
    (entries, draft.map())
}

fn presented(map: &Map, presentation: Value) -> Map {
    map.clone().present(serde_json::from_value::<Presentation>(presentation).unwrap(), |_| {}).unwrap()
}

fn read(csv: &str) -> Map {
    netatlas::build(netatlas::read("log.csv", csv.as_bytes()).unwrap(), &Options::default(), |_| {}).unwrap()
}

fn shown(map: &Map) -> Value {
    json!(Snapshot::of(map.model()))
}

fn table(map: &Map, rows: Rows) -> Vec<Value> {
    let sheet = map.sheet(rows).unwrap();
    sheet.rows.iter().map(|row| sheet.columns.iter().cloned().zip(row.cells.clone()).collect()).collect()
}

fn csv(map: &Map, rows: Rows) -> String {
    let (mut contents, mut file) = (Contents::default(), Vec::new());
    contents.rows = rows;
    map.write_with(Format::Csv, &Picture::default(), &contents, &mut file).unwrap();
    String::from_utf8(file).unwrap()
}

fn chosen(map: &Map, filter: &str) -> String {
    let map = presented(map, json!({"where_link": [filter]}));
    Vec::from_iter(map.chosen().into_iter().map(|place| map.id(place))).join(" ")
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn tables_and_trends_are_sums_over_the_rows(
        nodes in 6..30_usize, edges in 150..300_usize, seed: u64, directed: bool, last in 4..MONTHS, by_age: bool,
    ) {
        let (entries, whole) = log(nodes, edges, seed, directed);
        let period = format!("date = 2020-{last:02}..2020-{:02}", last + 1);
        let map = presented(&whole, json!({
            "where_link": [period, "kind != thanks"], "where": Vec::from_iter(by_age.then_some("age > 21")),
        }));
        let ever = Vec::from_iter(entries.iter().filter(|row| row.kind != 2 && (!by_age || row.ends.iter().all(|&end| end > 1))));
        let within = |months: std::ops::Range<usize>| ever.iter().filter(move |row| months.contains(&row.month));
        let now = || within(last - 1..last + 1);
        let sums = |key: &dyn Fn(usize) -> String| {
            let mut sums = BTreeMap::<[String; 2], f64>::new();
            for row in now() {
                let mut ends = row.ends.map(key);
                ends[..if directed { 0 } else { 2 }].sort();
                *sums.entry(ends).or_default() += row.weight;
            }
            sums
        };
        let listed = |rows: Rows| BTreeMap::from_iter(table(&map, rows).iter().map(|row| {
            let mut ends = ["source", "target"].map(|end| row[end].as_str().unwrap().to_owned());
            ends[..if directed { 0 } else { 2 }].sort();
            (ends, row["weight"].as_f64().unwrap())
        }));
        prop_assert_eq!(listed(Rows::Links), sums(&|node| node.to_string()));
        prop_assert_eq!(listed(Rows::Flows), sums(&|node| format!("team {}", node % 3)));
        prop_assert_eq!(table(&map, Rows::Edges).len(), now().count());

        let total = now().map(|row| row.weight).sum::<f64>();
        let mut modularity = 0.0;
        for country in table(&map, Rows::Countries) {
            let team: usize = country["country"].as_str().unwrap()[5..].parse().unwrap();
            let is_in = |row: &Entry| row.ends.map(|end| end % 3 == team);
            let weigh = |rows: &mut dyn Iterator<Item = &&Entry>, test: fn([bool; 2]) -> bool| {
                rows.filter(|row| test(is_in(row))).fold(0.0, |sum, row| sum + row.weight)
            };
            let [inside, out, back] = [|[a, b]: [bool; 2]| a && b, |[a, _]: [bool; 2]| a, |[_, b]: [bool; 2]| b].map(|test| weigh(&mut now(), test));
            let active = |months| weigh(&mut within(months), |[a, b]| a || b);
            let [before, after] = [active(last - 3..last - 1), active(last - 1..last + 1)];
            let is_near = |name: &str, right: f64| !right.is_finite() || (country[name].as_f64().unwrap() - right).abs() < 1e-7;
            let members = std::collections::BTreeSet::from_iter(now().flat_map(|row| row.ends).filter(|end| end % 3 == team));
            let mean_age = members.iter().map(|&node| 20.0 + node as f64).sum::<f64>() / members.len() as f64;
            for (name, right) in [
                ("nodes", members.len() as f64), ("mean_age", mean_age), ("inside", inside / after),
                ("before", before), ("after", after), ("growth", after / before - 1.0),
            ] {
                prop_assert!(is_near(name, right), "{name} is {right}, and not as in {country}");
            }
            modularity += inside / total - if directed { out * back } else { (out + back).powi(2) / 4.0 } / total.powi(2);

            let region = map.regions().iter().position(|region| country["country"] == *region.label).unwrap() as u32;
            let trend = query::activity(map.model(), Actor::Area(region)).unwrap();
            prop_assert_eq!(trend, Vec::from_iter((0..MONTHS).map(|month| active(month..month + 1))));
            let details = json!(Describer::of(map.model()).details(region, 0, 0));
            prop_assert_eq!(&details["balance"], &json!(directed.then_some([out - inside, back - inside])));
        }
        prop_assert!((map.modularity() - modularity).abs() < 1e-9);

        let at_first = |month| entries.iter().filter(move |row| row.kind != 2 && row.month == month && row.ends.contains(&0));
        let trend = Vec::from_iter((0..MONTHS).map(|month| at_first(month).fold(0.0, |sum, row| sum + row.weight)));
        prop_assert_eq!(query::activity(map.model(), Actor::Place(0)).unwrap(), trend);
        let counts = query::timeline(map.model()).unwrap().bins.into_iter().map(|bin| bin.count);
        prop_assert_eq!(Vec::from_iter(counts), Vec::from_iter((0..MONTHS).map(|month| within(month..month + 1).count())));
    }
}

#[test]
fn a_file_for_others_has_the_growth_on_screen_and_no_more_of_the_baseline() {
    let filtered =
        json!({"where_link": ["date = 2020-08"], "baseline": "2020-01..2020-02", "shade_by": "growth"});
    let map = presented(&log(20, 300, 1, true).1, filtered);
    for (country, line) in table(&map, Rows::Countries).iter().zip(csv(&map, Rows::Countries).lines().skip(1))
    {
        let start = ["nodes", "growth", "before", "after"].map(|name| country[name].to_string()).join(",");
        assert!(line.starts_with(&format!("{},{start},", country["country"].as_str().unwrap())), "{line}");
    }
    assert!(svg(&map).contains("(from 2020-01..2020-02 to 2020-08)"));
    assert!(!csv(&map, Rows::Edges).contains("2020-01") && !csv(&map, Rows::Links).contains("2020-01"));
}

#[test]
fn growth_is_from_the_period_before_or_else_from_the_first_half() {
    let map = log(20, 300, 1, true).1;
    let periods = |filter: &str| {
        let map = presented(
            &map,
            json!({"where_link": Vec::from_iter(Some(filter).filter(|text| !text.is_empty()))}),
        );
        query::growth(map.model()).map(|growth| growth.periods.join(" "))
    };
    assert_eq!(periods("date = 2020-04..2020-06").unwrap(), "2020-01..2020-03 2020-04..2020-06");
    assert_eq!(
        periods("date = 2020-03-08..2020-03-14").unwrap(),
        "2020-03-01..2020-03-07 2020-03-08..2020-03-14"
    );
    assert_eq!(periods("date <= 2020-04").unwrap(), "2020-01..2020-02 2020-03..2020-04");
    assert_eq!(periods("").unwrap(), "2020-02..2020-05 2020-06..2020-09");
    assert_eq!(periods("date = 2020-01"), None);
    let decade = read("from,to,date\na,b,2001-01-05\nb,c,2020-03-09\n");
    let march = presented(&decade, json!({"where_link": ["date = 2020-03"]}));
    assert_eq!(query::growth(march.model()).unwrap().periods, ["2020-02", "2020-03"]);
    let wrong = serde_json::from_value(json!({"baseline": "spring"})).unwrap();
    assert!(
        map.present(wrong, |_| {})
            .unwrap_err()
            .to_string()
            .contains("the baseline \"spring\": expected a date")
    );
}

#[test]
fn a_value_has_the_same_disc_and_colour_in_every_period_also_in_a_picture() {
    let map = log(20, 300, 2, true).1;
    let in_month = |month: usize| {
        presented(
            &map,
            json!({"where_link": [format!("date = 2020-0{month}")], "size_by": "strength", "colour_by": "strength"}),
        )
    };
    let keys = |map: &Map| {
        json!([shown(map)["scene"]["sizes"]["samples"], shown(map)["scene"]["colours"]["names"][3]])
    };
    let first = keys(&in_month(1));
    let largest = format!(">{}</text>", first[0].as_array().unwrap().last().unwrap()[0].as_str().unwrap());
    for month in 2..=MONTHS {
        assert_eq!(keys(&in_month(month)), first);
        assert!(svg(&in_month(month)).contains(&largest));
    }
    assert_ne!(keys(&presented(&map, json!({"size_by": "strength", "colour_by": "strength"}))), first);
}

#[test]
fn unix_times_are_dates_and_still_numbers() {
    for unit in [1_u64, 1000] {
        let rows = [("a,b", 1_389_571_200), ("b,c", 1_392_249_600), ("c,d", 1_420_070_400)];
        let rows = rows.map(|(ends, time)| format!("{ends},{}\n", time * unit)).concat();
        let map = read(&format!("source,target,created_at\n{rows}"));
        assert_eq!(chosen(&map, "created_at = 2014-01-13"), "a b");
        assert_eq!(chosen(&map, "created_at = 2014"), "a b c");
        assert_eq!(chosen(&map, &format!("created_at > {}", 1_400_000_000 * unit)), "c d");
        assert_eq!(query::timeline(map.model()).unwrap().width, "a month");
    }
}

#[test]
fn so_are_the_days_of_a_spreadsheet_and_dates_without_marks() {
    for [first, second] in [["41652", "42005.5"], ["20140113", "20150101"]] {
        let map = read(&format!("source,target,date\na,b,{first}\nb,c,{second}\n"));
        assert_eq!([chosen(&map, "date = 2014-01-13"), chosen(&map, "date = 2015-01-01")], ["a b", "b c"]);
    }
}

#[test]
fn only_times_make_a_timeline() {
    let has_one = |name: &str, values: [&str; 2]| {
        let map = read(&format!("source,target,{name}\na,b,{}\nb,c,{}\n", values[0], values[1]));
        query::timeline(map.model()).is_some()
    };
    assert!(has_one("year", ["1999", "2004"]) && has_one("opened", ["2014-01-13", "2015-03-01"]));
    assert!(
        !has_one("time", ["3", "12"])
            && !has_one("seats", ["1999", "2004"])
            && !has_one("year", ["2004", "2004"])
    );
}

#[test]
fn a_span_is_there_in_every_period_that_it_meets() {
    let map = read(
        "source,target,start_date,end_date\na,b,2001-03-01,2003-06-30\nb,c,2003-06-30,\nc,d,2005-01-01,2005-02-01\n",
    );
    assert_eq!(chosen(&map, "active = 2002"), "a b");
    assert_eq!(chosen(&map, "active = 2003-06-30 12:00"), "a b c");
    assert_eq!(chosen(&map, "active = 2030"), "b c");

    let gexf = "<gexf><graph mode='dynamic'><nodes><node id='a'/><node id='b'/><node id='c'/></nodes><edges>
        <edge source='a' target='b'><spells><spell start='1' end='2'/><spell start='7'/></spells></edge>
        <edge source='b' target='c' start='2' end='5'/></edges></graph></gexf>";
    let map =
        netatlas::build(netatlas::read("g.gexf", gexf.as_bytes()).unwrap(), &Options::default(), |_| {})
            .unwrap();
    assert_eq!(
        ["active = 1", "active = 4", "active = 6", "active = 9"].map(|filter| chosen(&map, filter)),
        ["a b", "b c", "", "a b"]
    );
    let counts = query::timeline(map.model()).unwrap().bins.into_iter().map(|bin| bin.count);
    assert_eq!(Vec::from_iter(counts), [1, 2, 1, 1, 1, 0, 1]);
}

#[test]
fn relations_are_named_each_way_and_colour_the_links() {
    let map = read(
        "head,relation,tail\ndrug,treats,flu\ndrug,prevents,flu\nflu,resists,drug\nvirus,causes,flu\nvirus,causes,cold\n",
    );
    let links = table(&map, Rows::Links);
    assert_eq!(json!([links[0]["source"], links[0]["relation"]]), json!(["drug", "prevents, treats"]));
    assert!(links.iter().any(|link| link["source"] == "flu" && link["relation"] == "resists"));

    let coloured =
        presented(&map, json!({"colour_links_by": "relation", "where_link": ["relation != resists"]}));
    let key = &shown(&coloured)["scene"]["linkColours"];
    assert_eq!(
        json!([key["names"], key["sizes"]]),
        json!([["causes", "prevents", "resists", "treats"], [2, 1, 0, 1]])
    );
    let picture = svg(&coloured);
    assert!(
        picture.contains(">causes")
            && picture.contains("stroke=\"#0072b2\"")
            && !picture.contains(">resists<")
    );
}

#[test]
fn a_higher_resolution_finds_more_countries_also_in_an_update() {
    let draft = Draft::random(600, 1200, 3);
    let at = |resolution: f64| draft.map_with(|options| options.resolution = Some(resolution));
    let counts = [0.3, 1.0, 4.0].map(|resolution| at(resolution).regions().len());
    assert!(counts[0] < counts[1] && counts[1] < counts[2], "{counts:?}");
    assert_eq!(at(1.0).regions(), draft.map().regions());

    let mut options = Options::default();
    options.resolution = Some(4.0);
    assert!(draft.map().update(draft.network(), &options, |_| {}).unwrap().regions().len() > counts[1]);
    options.resolution = Some(0.0);
    assert!(
        netatlas::build(draft.network(), &options, |_| {})
            .unwrap_err()
            .to_string()
            .contains("from 0.01 to 100")
    );
}

#[test]
fn a_country_that_has_ended_is_shaded_as_a_loss() {
    let draft = Draft::new(4, [(0, 1), (2, 3), (2, 3)]).with_edge("year", |edge| 2001 + edge / 2);
    let map = draft.with_node("cluster", |node| ["gone", "left"][node / 2]).map();
    let map = presented(&map, json!({"where_link": ["year = 2002"], "shade_by": "growth"}));
    assert_eq!(shown(&map)["scene"]["shades"]["sizes"], json!([1, 0, 0, 1, 0, 0, 0]));
    assert_eq!(map.sheet(Rows::Countries).unwrap().remarks[2], "Nothing is left of gone.");
    assert!(!svg(&map).contains("gone") && !svg(&map).contains("No value"));
}
