//! State machines, class diagrams and regulatory networks say all that their files say.

use netatlas::{Layout, Map};
use proptest::{prelude::*, sample::select};
use serde_json::{Value, json};

use crate::{
    common::{Draft, check, document, file, layer, map_of, seeded, svg, texts},
    presentation::present,
};

const SWITCH: &str = r#"digraph {
    label="A switch";
    p53 -> Mdm2 [color=green, label=activates, kind=up];
    Mdm2 -> p53 [color=red, style=dashed, arrowhead=tee, label=inhibits, kind=down];
    Mdm2 -> Mdm2 [color=blue, arrowhead=odot, label=tags, kind=down];
}"#;

fn paths<'a>(picture: &'a str, having: &[&str]) -> Vec<&'a str> {
    let is_wanted = |line: &&str| line.starts_with("<path") && having.iter().all(|part| line.contains(part));
    picture.lines().filter(is_wanted).collect()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

#[test]
fn opposite_edges_and_loops_keep_their_labels_colours_and_heads() {
    for layout in ["labelled", "split", "districts", "compound"] {
        let map = map_of(SWITCH, json!({ "layout": layout }));
        let picture = svg(&Map::from_json("figure.json", &file(&map)).unwrap());
        assert_eq!(texts(&layer(&picture, "Edge labels")), ["activates", "inhibits", "tags"], "{layout}");
        let is_dashed = ["#008000", "#ff0000", "#0000ff"].map(|colour| {
            let lines = paths(&picture, &[r#"fill="none""#, colour]);
            lines.first().map(|line| line.contains("dasharray"))
        });
        assert_eq!(is_dashed, [Some(false), Some(true), Some(false)], "{layout}");
        assert!(picture.contains(">A switch<"), "{layout}");
        assert!(map.report().notes.is_empty(), "{layout}: {:?}", map.report().notes);
    }
}

#[test]
fn each_kind_of_head_is_drawn_in_its_own_way() {
    let heads = ["normal", "empty", "tee", "dot", "odot", "diamond", "odiamond", "open", "none"];
    let mut pictures = Vec::from_iter(heads.map(|head| {
        svg(&map_of(&format!("digraph {{ a -> b [arrowhead={head}] }}"), json!({ "layout": "labelled" })))
    }));
    pictures.sort();
    pictures.dedup();
    assert_eq!(pictures.len(), heads.len());
}

#[test]
fn a_filter_takes_away_its_own_strand_only() {
    let map = map_of(SWITCH, json!({ "layout": "labelled" }));
    let picture = svg(&present(&map, json!({ "where_link": ["kind=down"] })));
    assert_eq!(texts(&layer(&picture, "Edge labels")), ["inhibits", "tags"]);
    assert!(!picture.contains("#008000") && paths(&picture, &["#ff0000", "dasharray"]).len() == 1);
}

#[test]
fn equal_edges_share_a_line_and_that_is_told() {
    let map = map_of("digraph { a -> b; a -> b; b -> a }", json!({ "layout": "labelled" }));
    let strands =
        Vec::from_iter(list(&document(&map)["edges"][0]["strands"]).iter().map(|own| own["edges"].clone()));
    assert_eq!(strands, [json!([0, 1]), json!([2])]);
    assert_eq!(map.report().notes[0].to_string(), "1 edge on the line of another: weights added up");
}

#[test]
fn strands_between_nodes_on_one_spot_are_saved_and_read() {
    let text = r#"digraph { a [pos="0,0"]; b [pos="0,0"]; c [pos="1,1"]; a -> b; b -> a; c -> c }"#;
    let options = serde_json::from_value(json!({ "layout": "split" })).unwrap();
    let map =
        netatlas::build(netatlas::read("spot.dot", text.as_bytes()).unwrap(), &options, |_| {}).unwrap();
    assert!(svg(&Map::from_json("figure.json", &file(&map)).unwrap()) == svg(&map));
}

#[test]
fn a_record_keeps_every_line_and_its_dividers() {
    let class = r#"digraph { Person [shape=record, label="{Person|name\lborn\lemail\l|{age()|greet()}}"] }"#;
    for layout in ["labelled", "compound"] {
        let picture = svg(&map_of(class, json!({ "layout": layout })));
        assert!(
            ["email", "age()", "greet()"].iter().all(|word| picture.contains(word)) && !picture.contains('…')
        );
        let dividers =
            paths(&picture, &[r#"fill="none""#]).iter().map(|path| path.matches('M').count()).max();
        assert_eq!(dividers, Some(3), "{layout}");
    }
}

#[test]
fn invisible_nodes_points_and_dashed_outlines_are_as_given() {
    let text = r#"digraph { gap [style=invis]; start [shape=point]; weak [style=dashed, label="1\n2\n3\n4\nfive"];
        start -> weak; gap -> weak [style=invis] }"#;
    for layout in ["labelled", "districts", "compound"] {
        let picture = svg(&map_of(text, json!({ "layout": layout })));
        let nodes = layer(&picture, "Nodes");
        let count = |part: &str| nodes.iter().filter(|line| line.contains(part)).count();
        assert_eq!([count("<circle"), count("<rect"), count("dasharray")], [1, 1, 1], "{layout}");
        assert_eq!([">gap<", ">start<", ">five<"].map(|text| picture.contains(text)), [false, false, true]);
    }
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn edges_that_differ_never_share_a_line(
        layout in select(vec![Layout::Labelled, Layout::Split, Layout::Districts]),
        nodes in 2..14_usize,
        seed in 0..1000_u64,
    ) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let draft = Draft { directed: true, ..Draft::random(nodes, 3 * nodes, seed) };
        let draft = draft.with_edge("color", |_| ["red", "green", "blue"][rng.usize(..3)]);
        let map = draft.map_with(|own| (own.layout, own.splits) = (layout, Some(1)));
        let mut drawn = 0;
        let saved = document(&map);
        for link in ["edges", "links"].into_iter().flat_map(|key| list(&saved[key])) {
            let is_loop = link["source"] == link["target"];
            let edges = Vec::from_iter([link].into_iter().chain(list(&link["repeats"])));
            let look = |rank: usize| (&edges[rank]["attributes"]["color"], edges[rank]["reversed"] == true);
            let ranks = |strand: &Value| serde_json::from_value(strand["edges"].clone()).unwrap();
            let mut lines: Vec<Vec<usize>> = list(&link["strands"]).iter().map(ranks).collect();
            lines.extend((lines.is_empty() && !is_loop).then(|| (0..edges.len()).collect()));
            prop_assert!(lines.iter().all(|ranks| ranks.iter().all(|&rank| look(rank) == look(ranks[0]))));
            drawn += lines.concat().len();
        }
        prop_assert_eq!(drawn, draft.edges.len());
        let reopened = Map::from_json("figure.json", &file(&map)).unwrap();
        check(&reopened);
        prop_assert!(svg(&reopened) == svg(&map));
    }
}
