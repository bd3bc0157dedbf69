//! What a figure, a poster and a compound map show of a file's own look. `common::check` holds their lines clear.

use netatlas::{Layout, Map, Presentation};
use proptest::{prelude::*, sample::select};
use serde_json::{Value, json};

use crate::common::{
    Draft, at, bounds, check, crossings, document, file, holds, layer, map_of, meet, roads, seeded, strikes,
    svg, texts,
};

const STYLED: &str = r#"digraph {
    a [shape=diamond]; b [shape=ellipse]; c [shape=doublecircle];
    a -> b [label=yes, color=red, style=dashed]; a -> c [label=no, penwidth=3]; b -> c [style=invis]; c -> d [dir=none];
}"#;

fn boxes_of(texts: &Value) -> impl Iterator<Item = [f64; 4]> {
    texts.as_array().into_iter().flatten().map(|text| {
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|key| text[key].as_f64().unwrap());
        [x - width / 2.0, y - height / 2.0, x + width / 2.0, y + height / 2.0]
    })
}

fn hulls_are_apart_and_hold_their_own(map: &Map) {
    let [_, _, width, height] = map.frame();
    let samples =
        (0..900).map(|step| [f64::from(step % 30) * width / 29.3, f64::from(step / 30) * height / 29.3]);
    assert!(
        samples
            .into_iter()
            .all(|point| map.regions().iter().filter(|region| holds(region, point)).count() <= 1)
    );
    for place in map.places() {
        let around = (0..).zip(map.regions()).filter(|(_, region)| holds(region, at(place)));
        assert_eq!(Vec::from_iter(around.map(|(index, _)| index)), [place.region]);
    }
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn edge_labels_meet_no_label_and_those_without_room_are_counted(
        layout in select(vec![Layout::Labelled, Layout::Split, Layout::Districts]),
        nodes in 2..25_usize,
        seed in 0..1000_u64,
    ) {
        let draft = Draft::random(nodes, 2 * nodes, seed).with_edge("label", |_| "works with");
        let map = draft.map_with(|own| (own.layout, own.splits) = (layout, Some(1)));
        let saved = document(&map);
        let labels = Vec::from_iter(saved["edges"].as_array().unwrap().iter().flat_map(|edge| boxes_of(&edge["labels"])));
        for (rank, a) in labels.iter().enumerate() {
            let mut others = boxes_of(&saved["nodes"]).chain(labels[..rank].iter().copied());
            prop_assert!(others.all(|b| a[2] <= b[0] || b[2] <= a[0] || a[3] <= b[1] || b[3] <= a[1]));
        }
        let left_out = roads(&map).count() - labels.len();
        let is_told = map.report().notes.iter().any(|note| note.starts_with(&format!("{left_out} edge label")));
        prop_assert_eq!(is_told, left_out > 0);
        prop_assert!(file(&Map::from_json("figure.json", &file(&map)).unwrap()) == file(&map));
    }
}

#[test]
fn an_edge_that_needs_no_detour_is_straight() {
    let map = Draft::towns(3, 10).map_with(|own| own.layout = Layout::Labelled);
    let is_near_a_label = |road: &&netatlas::Link| {
        let ends = [road.source, road.target];
        let others = (0..)
            .zip(map.places())
            .filter(|(index, _)| !ends.contains(index))
            .map(|(_, place)| bounds(place));
        let line = ends.map(|end| at(&map.places()[end as usize]));
        others.into_iter().any(|[x0, y0, x1, y1]| strikes(&line, [x0 - 3.0, y0 - 3.0, x1 + 3.0, y1 + 3.0]))
    };
    let (near, clear): (Vec<_>, Vec<_>) = roads(&map).partition(is_near_a_label);
    assert!(clear.iter().all(|road| map.line(road).len() == 2));
    assert!(near.iter().any(|road| map.line(road).len() > 4));
}

#[test]
fn shapes_colours_dashes_widths_and_labels_are_the_files_on_every_layout_but_the_atlas() {
    for (layout, lines) in [("labelled", "Edges"), ("districts", "Edges"), ("compound", "Wires")] {
        let map = map_of(STYLED, json!({ "layout": layout }));
        let picture = svg(&Map::from_json("figure.json", &file(&map)).unwrap());
        let count = |tag: &str| layer(&picture, "Nodes").iter().filter(|line| line.starts_with(tag)).count();
        assert_eq!((count("<polygon"), count("<ellipse")), (1, 3), "{layout}");
        assert_eq!(texts(&layer(&picture, "Edge labels")), ["no", "yes"], "{layout}");
        let paths = layer(&picture, lines).join("\n");
        let strokes = Vec::from_iter(paths.lines().filter(|path| path.starts_with(r#"<path fill="none""#)));
        assert_eq!(strokes.iter().map(|path| path.matches('M').count()).sum::<usize>(), 3, "{layout}");
        assert!(
            strokes.iter().any(|path| path.contains(r##"stroke="#ff0000""##) && path.contains("dasharray"))
        );
        assert!(
            strokes
                .iter()
                .any(|path| ["3.00", "2.70"].iter().any(|width| path.contains(&format!("width=\"{width}"))))
        );
        let heads =
            picture.lines().filter(|path| path.contains("nonzero")).map(|path| path.matches('M').count());
        assert_eq!(heads.sum::<usize>(), 2, "{layout}");
    }
    let bare = map_of(STYLED, json!({ "layout": "labelled", "roles": { "edge_label": "" } }));
    assert!(!svg(&bare).contains(">yes<") && !svg(&map_of(STYLED, json!({}))).contains("<polygon"));
}

#[test]
fn weights_set_the_widths_unless_the_user_wants_none() {
    let map = map_of("source,target,weight\na,b,1\nb,c,2\nc,d,6\n", json!({ "layout": "labelled" }));
    let widths = |map: &Map| {
        let paths = layer(&svg(map), "Edges");
        Vec::from_iter(paths.iter().map(|path| path.split("stroke-width=\"").nth(1).unwrap()[..4].to_owned()))
    };
    assert_eq!(widths(&map), ["0.62", "1.00", "3.00"]);
    let mut plain = Presentation::default();
    plain.width_by = Some(String::new());
    assert_eq!(widths(&map.present(plain, |_| {}).unwrap()), ["1.00"]);
}

#[test]
fn clusters_are_named_and_their_hulls_stay_apart_even_where_they_mix() {
    let names = ["Alto", "Bass", "Tenor"];
    let map = Draft::towns(3, 9).with_node("cluster", |node| names[node / 9]).map_with(|own| {
        (own.layout, own.clustered) = (Layout::Labelled, true);
    });
    assert_eq!(texts(&layer(&svg(&map), "Cluster names")), ["ALTO", "BASS", "TENOR"]);
    assert!(map.regions().iter().all(|region| region.polygons.len() == 1));
    hulls_are_apart_and_hold_their_own(&map);
    let [from, to] = [0, 13].map(|place| at(&map.places()[place]));
    let mixed = map.with_moved(&[0], [to[0] - from[0], to[1] - from[1]]).unwrap();
    check(&mixed);
    hulls_are_apart_and_hold_their_own(&mixed);
    assert!(svg(&map.with_region_label(0, "Soprano").unwrap()).contains(">SOPRANO<"));
}

#[test]
fn a_copy_moves_alone_and_the_counts_of_crossings_follow() {
    let map = Draft::towns(3, 10).map_with(|own| (own.layout, own.splits) = (Layout::Split, Some(9)));
    let split = Vec::from_iter((0..map.places().len() as u32).filter(|&place| map.copies(place).len() > 1));
    let numbers = layer(&svg(&map), "Numbers of copies");
    let mut numbers = texts(&numbers);
    assert_eq!(numbers.len(), split.len());
    numbers.dedup();
    assert_eq!(numbers.len(), split.iter().filter(|&&place| map.copies(place).start == place).count());

    let [x, y] = at(&map.places()[split[0] as usize]);
    let moved = map.with_moved(&split[..1], [map.frame()[2] - 2.0 * x, map.frame()[3] - 2.0 * y]).unwrap();
    check(&moved);
    let others = (0..).zip(moved.places().iter().zip(map.places())).filter(|(_, (a, b))| at(a) != at(b));
    assert_eq!(Vec::from_iter(others.map(|(index, _)| index)), split[..1]);
    let counts = moved.crossings_by_split();
    assert_ne!(counts, map.crossings_by_split());
    assert_eq!(
        Vec::from_iter((0..counts.len()).map(|step| crossings(&moved.with_first_splits(step)))),
        counts
    );
}

#[test]
fn the_crossings_that_are_counted_are_those_that_are_drawn() {
    let mut draft = Draft::random(45, 190, 3);
    draft.edges.retain(|edge| edge["source"] != edge["target"]);
    let map = draft.map_with(|own| (own.layout, own.splits) = (Layout::Split, Some(3)));
    let lines = Vec::from_iter(roads(&map).map(|road| ([road.source, road.target], map.line(road))));
    let pairs = lines.iter().enumerate().flat_map(|(rank, a)| lines[..rank].iter().map(move |b| (a, b)));
    let apart = pairs.filter(|(a, b)| !a.0.iter().any(|end| b.0.contains(end)));
    let meeting = apart
        .filter(|(a, b)| a.1.windows(2).any(|p| b.1.windows(2).any(|q| meet([p[0], p[1]], [q[0], q[1]]))));
    assert_eq!(map.crossings() as usize, meeting.count());
    assert_ne!(map.crossings(), crossings(&map));
}

#[test]
fn a_compound_map_shows_code_whole_and_keeps_two_branches_apart() {
    let dot = r#"digraph {
        subgraph cluster_if { test [label="if ready:\l    a = 1\l    b = 2\lelse:\l    wait()\l"] }
        test -> then [label=T]; test -> otherwise [label=F]
    }"#;
    let map = map_of(dot, json!({ "layout": "compound" }));
    let code = map.places()[0].text().replace('\u{a0}', ".");
    assert_eq!(code, "if ready:\n........a = 1\n........b = 2\nelse:\n........wait()");
    assert_eq!(texts(&layer(&svg(&map), "Edge labels")), ["F", "T"]);
    assert_eq!(map.nesting().unwrap().wires.len(), 4);
}

#[test]
fn frames_open_on_all_four_sides_and_suit_a_screen() {
    let draft = Draft::new(72, (24..72).filter(|node| node % 2 > 0).map(|node| (node - 1, node)));
    let draft = draft.with_node("parent", |node| node.checked_sub(24).map(|inner| (inner / 2).to_string()));
    let map = draft.map_with(|own| own.layout = Layout::Compound);
    let ([x0, y0, x1, y1], frames) = (map.frame(), &map.nesting().unwrap().frames);
    assert!((1.0..2.0).contains(&((x1 - x0) / (y1 - y0))));
    let top = frames[0].bounds;
    let sides = |own: [f64; 4]| [own[2] < top[0], own[3] < top[1], own[0] > top[2], own[1] > top[3]];
    assert!((0..4).all(|side| frames.iter().any(|frame| sides(frame.bounds)[side])));
}

#[test]
fn the_first_view_opens_down_to_where_the_wires_are() {
    let draft = Draft::new(13, (4..13).map(|node| (node - 1, node)));
    let draft = draft.with_node("parent", |node| node.checked_sub(1).map(|parent| parent.min(2).to_string()));
    let frames = |expand| {
        draft
            .map_with(|own| (own.layout, own.expand) = (Layout::Compound, expand))
            .nesting()
            .unwrap()
            .frames
            .len()
    };
    assert_eq!([None, Some(1)].map(frames), [4, 2]);
}
