use netatlas::{Format, Layout, Map, Place, Presentation, RouteOptions};
use netatlas_draw::Scene;
use proptest::prelude::*;
use serde_json::{Value, from_value, json};

use crate::{
    common::{Draft, assert_apart, file, seeded},
    exports::{LAYOUTS, parse_svg, text},
};

fn try_present(map: &Map, presentation: Value) -> Result<Map, String> {
    let presentation: Presentation = serde_json::from_value(presentation).unwrap();
    map.clone().present(presentation, |_| {}).map_err(|error| error.to_string())
}

pub fn present(map: &Map, presentation: Value) -> Map {
    try_present(map, presentation).unwrap()
}

fn chosen(map: &Map, presentation: Value) -> String {
    let map = present(map, presentation);
    map.chosen().into_iter().map(|place| map.original(place)).collect()
}

/// A path from 0 to 5, with a shortcut from 0 to 5.
fn crew() -> Draft {
    Draft::new(6, (1..6).map(|node| (node - 1, node)).chain([(0, 5)]))
        .with_node("age", |node| {
            [json!(20), json!("35.50"), json!(-4), json!("NA"), json!(61), json!(35.5)][node].clone()
        })
        .with_node("born", |node| {
            ["1999-12-31", "2000-01-01T08:00Z", "2000-06-30 23:59", "", "2001/1/1", "2000-07"][node]
        })
        .with_node("home port", |node| ["Oslo", "Tromsø", "Oslo", "A|B", "Hull", "n/a"][node])
        .with_node("skills", |node| {
            ["knots; sails", "sails", "cooking;knots", "", "sails; cooking", "knots"][node]
        })
        .with_edge("year", |edge| 2010 + edge)
}

#[test]
fn filters_compare_numbers_dates_categories_and_tags() {
    let map = crew().map();
    for (filters, expected) in [
        (vec!["age > 35.5"], "4"),
        (vec!["age>=35.5"], "145"),
        (vec!["AGE = -4..20"], "02"),
        (vec!["age = ..0 | 60.."], "24"),
        (vec!["age != 35.5"], "0234"),
        (vec![r#"age = """#], "3"),
        (vec!["born = 2000"], "125"),
        (vec!["born <= 2000-06"], "012"),
        (vec!["born > 2000"], "4"),
        (vec!["home port = oslo | Hull"], "024"),
        (vec!["'home port' ~ tromso"], "1"),
        (vec![r#"home port = "A|B""#], "3"),
        (vec!["skills = knots"], "025"),
        (vec!["skills = knots", "skills != cooking", "age < 30"], "0"),
        (vec!["label ~ 4", "degree = 2"], "4"),
    ] {
        assert_eq!(chosen(&map, json!({ "where": filters })), expected, "{filters:?}");
    }
    assert_eq!(chosen(&map, json!({ "where_link": ["year = 2011..2012"] })), "123");
    assert_eq!(chosen(&map, json!({ "where_link": ["year = 2011..2012"], "where": ["id != 3"] })), "12");
}

#[test]
fn a_mistake_is_named_with_what_is_nearest() {
    let map = crew().map();
    for (presentation, message) in [
        (
            json!({ "colour_by": "skils" }),
            r#"draft.json: no node has the attribute "skils"; did you mean "skills"?"#,
        ),
        (json!({ "size_by": "betweeness" }), r#"did you mean "betweenness"?"#),
        (
            json!({ "size_by": "home port" }),
            r#""home port" must hold numbers, or dates such as 2014-06-30, and has "Oslo""#,
        ),
        (json!({ "where": ["age"] }), r#"the filter "age": expected a name, one of"#),
        (json!({ "where": ["age => 3"] }), "expected a name, one of"),
        (json!({ "where": ["age > old"] }), r#"expected a number, found "old""#),
        (json!({ "where": ["age > 1 and age < 3"] }), "make a filter of each condition"),
        (json!({ "where": ["age = 9..1"] }), "ends before it starts"),
        (json!({ "where": ["home port = Olso"] }), r#""home port" is never "Olso"; did you mean "Oslo"?"#),
        (json!({ "where_link": ["yaer > 1"] }), r#"no edge has the attribute "yaer"; did you mean "year"?"#),
        (json!({ "set": ["plaec 1"] }), r#"did you mean "place 1""#),
        (json!({ "steps": 2 }), "steps need a set"),
    ] {
        let error = try_present(&map, presentation).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn steps_and_routes_keep_to_the_matches() {
    let map = crew().map();
    assert_eq!(chosen(&map, json!({ "set": ["place 0"], "steps": 2 })), "01245");
    assert_eq!(chosen(&map, json!({ "set": ["0"], "steps": 9, "where": ["id != 2 | 4"] })), "015");
    assert_eq!(chosen(&map, json!({ "set": ["0"], "steps": 2, "where_link": ["year < 2015"] })), "012");
    assert_eq!(chosen(&map, json!({ "gather": { "search": "oslo" } })), "02");

    let mut options = RouteOptions::default();
    options.keep_to_matches = true;
    let steps = |presentation| present(&map, presentation).route(0, 4, options).map(|route| route.stops);
    assert_eq!(steps(json!({})).unwrap(), [0, 5, 4]);
    assert_eq!(steps(json!({ "where": ["id != 5"] })).unwrap(), [0, 1, 2, 3, 4]);
    assert_eq!(steps(json!({ "where_link": ["year != 2014 | 2011"] })), None);
}

#[test]
fn each_class_has_the_filter_that_hides_just_its_places() {
    let draft = Draft::towns(2, 60)
        .with_node("kind", |node| (node % 13 > 0).then(|| format!("a = \"{}\"", node % 11)))
        .with_node("tail", |node| 1.0 / (node + 1) as f64)
        .with_node("signed", |node| node as f64 / 7.0 - 5.0)
        .with_node("day", |node| format!("20{:02}-03-{:02} 10:00", node / 28, node % 28 + 1))
        .with_node("color", |node| ["#ff00ff", "teal", "?!"][node % 5 / 2]);
    let map = draft.map();
    for attribute in ["kind", "tail", "signed", "day", "color"] {
        let classes = netatlas_draw::classes(map.model(), attribute).unwrap();
        for (class, filter) in classes.filters.iter().enumerate() {
            let others = (0..120).filter(|&place| usize::from(classes.of_place.0[place as usize]) != class);
            assert_eq!(
                present(&map, json!({ "where": [filter] })).chosen(),
                Vec::from_iter(others),
                "{filter}"
            );
        }
    }
    let [tail, signed, day, colours] =
        ["tail", "signed", "day", "color"].map(|name| netatlas_draw::classes(map.model(), name).unwrap());
    assert_eq!(tail.sizes, [98, 17, 3, 1, 1]);
    assert_eq!(signed.swatches, Vec::from_iter((0..7).map(|step| format!("diverging.{step}"))));
    assert_eq!((&*signed.names[3], &*day.names[0]), ("0", "2000-03-01 10:00:00 to 2000-03-24 10:00:00"));
    assert_eq!(colours.swatches, ["#ff00ff", "#008080", ""]);
}

#[test]
fn every_layout_pictures_its_presentation_and_keeps_it_in_its_file() {
    let draft = Draft::towns(3, 8)
        .with_node("cluster", |node| format!("c{}", node / 8))
        .with_node("age", |node| node);
    let draft = draft
        .with_node("color", |node| ["#ff00ff", "#12ab34"][node % 2])
        .with_node("<side>", |node| ["</text>", "lee"][node % 2]);
    for layout in LAYOUTS {
        let plain = draft.map_with(|options| (options.layout, options.expand) = (layout, Some(9)));
        let own = text(&plain, Format::Svg);
        assert!(layout == Layout::Compound || own.contains("#12ab34"), "{layout:?}");
        assert!(
            !text(&present(&plain, json!({ "colour_by": "" })), Format::Svg).contains("#12ab34")
                && !own.contains(">Colour<")
        );

        let map = present(
            &plain,
            json!({
                "colour_by": "<side>", "size_by": "degree", "title": "A & <b>", "credit": "The harbour", "where": ["age >= 4"],
                "set": ["place 9"], "steps": 1, "route": ["place 8", "place 20"], "rank_by": "age",
            }),
        );
        assert_eq!(map.places(), plain.places());
        let (_, texts) = parse_svg(text(&map, Format::Svg).as_bytes());
        for wanted in
            ["A & <b>", "<side>", "</text>", "degree", "The harbour", "20 of 24 nodes: age >= 4", "place 4"]
        {
            assert!(texts.iter().any(|text| text == wanted), "{layout:?} lacks {wanted}: {texts:?}");
        }
        assert!(
            texts.iter().any(|text| text.starts_with("From place 8 to place 20"))
                && !texts.contains(&"place 3".into())
        );
        let reopened = Map::from_json("saved.json", &file(&map)).unwrap();
        assert_eq!((reopened.presentation(), reopened.chosen()), (map.presentation(), map.chosen()));

        let mut around = Vec::from_iter(
            map.neighbours(map.find("9").unwrap())
                .iter()
                .map(|next| map.original(next.place).parse::<u32>().unwrap())
                .chain([9]),
        );
        around.retain(|&node| node >= 4);
        around.sort_by(|a, b| b.cmp(a));
        around.dedup();
        let csv = text(&map, Format::Csv);
        let mut listed = Vec::from_iter(
            csv.lines().skip(1).map(|row| row.split([',', '#']).next().unwrap().parse::<u32>().unwrap()),
        );
        listed.dedup();
        assert_eq!(listed, around, "{layout:?}");
        let network = netatlas::read("set.graphml", text(&map, Format::GraphMl).as_bytes()).unwrap();
        assert_eq!(network.edge_count(), map.chosen_network().edge_count());
        assert_eq!(map.alone(|_| {}).unwrap().network().node_count(), around.len());
    }
}

#[test]
fn land_is_shaded_by_the_mean_or_the_commonest() {
    let map = Draft::towns(3, 8)
        .with_node("cluster", |node| format!("c{}", node / 8))
        .with_node("age", |node| node)
        .with_node("crop", |node| if node < 13 { "oats" } else { "rye" })
        .map();
    let names = |attribute: &str| {
        json!(Scene::of(present(&map, json!({ "shade_by": attribute })).model()))["shades"]["names"].clone()
    };
    assert_eq!([names("age"), names("crop")], [json!(["3.5", "11.5", "19.5"]), json!(["oats", "rye"])]);
}

#[test]
fn edits_keep_the_presentation() {
    let titled = |layout| {
        let draft = Draft::new(5, (0..5).flat_map(|a| (0..a).map(move |b| (a, b))))
            .with_node("cluster", |node| node % 2);
        present(&draft.map_with(|options| options.layout = layout), json!({ "title": "K5" }))
    };
    let [labelled, split, compound] = [Layout::Labelled, Layout::Split, Layout::Compound].map(titled);
    let group = compound.nesting().unwrap().members.iter().position(|member| member.is_group).unwrap();
    for edited in [
        labelled.with_moved(&[0], [9.0, 9.0]),
        labelled.with_labels(&[0], false),
        split.with_first_splits(0).with_split(0),
        compound.with_group_open(group as u32, false),
    ] {
        assert_eq!(edited.unwrap().presentation(), labelled.presentation());
    }

    let map = crew().with_node("cluster", |node| ["north", "south"][node / 3]).map();
    let map = present(&map, json!({ "where": ["country = north"], "size_by": "pagerank" }));
    assert_eq!(map.with_pin(5, Some(1)).unwrap().presentation(), map.presentation());
    let renamed = map.with_region_label(map.places()[0].region, "Thule").unwrap();
    assert!(Map::from_json("saved.json", &file(&renamed)).unwrap().chosen().is_empty());
}

/// A column of a scene's places.
pub fn column<const BYTES: usize>(column: &Value) -> Vec<[u8; BYTES]> {
    let bytes: Vec<u8> =
        serde_json::from_value(column.as_object().unwrap().values().next().unwrap().clone()).unwrap();
    bytes.as_chunks().0.to_vec()
}

#[test]
fn matches_show_at_every_zoom_and_no_label_overlaps_another_or_a_name() {
    let mut rng = fastrand::Rng::with_seed(2);
    let map = Draft::towns(4, 120).with_node("luck", |_| rng.f64()).map();
    proptest!(seeded(24), |(least in 0.3..1.0_f64, is_sized: bool, set in prop::collection::vec(0..480_u32, 0..3), steps in 0..3_u32)| {
        let set = Vec::from_iter(set.iter().map(u32::to_string));
        let presented = present(&map, json!({
            "where": [format!("luck > {least}")], "size_by": is_sized.then_some("luck"), "steps": (!set.is_empty()).then_some(steps), "set": set,
        }));
        let scene = json!(Scene::of(presented.model()));
        let reveals = Vec::from_iter(column(&scene["places"]["reveal"]).into_iter().map(f64::from_le_bytes));
        let states = column::<1>(&scene["states"]);
        prop_assert!(column::<4>(&scene["places"]["dotReveal"]).is_empty(), "all dots show at every scale");
        let shown = Vec::from_iter((0..480).filter(|&place| states[place] != [1]));
        if (1..=240).contains(&shown.len()) {
            prop_assert!(shown.iter().all(|&place| reveals[place] <= 1.0));
            prop_assert!(presented.chosen().iter().any(|&place| reveals[place as usize] < 0.001));
        }

        let placements = column(&scene["places"]["placement"]);
        let as_shown = |&index: &usize| {
            let number = u32::from_le_bytes(placements[index]).checked_sub(1);
            let placement = number.map(|number| from_value(scene["places"]["placements"][number as usize].clone()).unwrap());
            Place { reveal: reveals[index], placement, ..map.places()[index].clone() }
        };
        let texts = scene["layers"].as_array().unwrap().iter().flat_map(|layer| layer["texts"].as_array().unwrap());
        let names = texts.map(|text| from_value(text["banner"].clone()).unwrap());
        assert_apart(&Vec::from_iter(shown.iter().map(as_shown)), &Vec::from_iter(names));
    });
}
