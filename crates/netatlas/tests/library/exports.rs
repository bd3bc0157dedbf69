use std::collections::BTreeSet;

use netatlas::{Format, Layout, Map, Options, Picture};
use quick_xml::{Reader, escape::unescape, events::Event};
use serde_json::{Value, json};

use crate::common::{Draft, drawn_pairs};

pub const LAYOUTS: [Layout; 5] =
    [Layout::Atlas, Layout::Districts, Layout::Labelled, Layout::Split, Layout::Compound];
const NASTY: [&str; 6] = ["</script>", "<img onerror=x>", "=1+1", "a & \"b\", c", "]]>", "Ærø 東京"];

fn draft() -> Draft {
    let draft = Draft::towns(3, 8)
        .with_node("label", |node| NASTY.get(node).map_or(format!("place {node}"), |&label| label.into()));
    let draft =
        draft.with_node("cluster", |node| [NASTY[0], NASTY[2], "plain"][node / 8]).with_node("level", |_| 3);
    Draft {
        directed: true,
        ..draft.with_node("<rank>", |node| node).with_edge("weight", |edge| edge as f64 + 0.5)
    }
}

fn map_of(layout: Layout) -> Map {
    draft().map_with(|options| (options.layout, options.unimportant) = (layout, vec!["7".into()]))
}

fn written(map: &Map, format: Format, adjust: impl FnOnce(&mut Picture)) -> std::io::Result<Vec<u8>> {
    let (mut picture, mut bytes) = (Picture::default(), Vec::new());
    adjust(&mut picture);
    map.write(format, &picture, &mut bytes).map(|()| bytes)
}

pub fn text(map: &Map, format: Format) -> String {
    String::from_utf8(written(map, format, |_| {}).unwrap()).unwrap()
}

/// The names of its elements, and the contents of its `text` elements. It must be well formed.
pub fn parse_svg(svg: &[u8]) -> (BTreeSet<String>, Vec<String>) {
    let (mut reader, mut names, mut texts) =
        (Reader::from_str(str::from_utf8(svg).unwrap()), BTreeSet::new(), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) if tag.name().0 == "text" => {
                texts.push(unescape(&reader.read_text(tag.name()).unwrap()).unwrap().into())
            }
            Event::Start(tag) | Event::Empty(tag) => _ = names.insert(tag.name().0.to_owned()),
            Event::Eof => return (names, texts),
            _ => {}
        }
    }
}

#[test]
fn an_svg_of_any_layout_has_every_label_as_text_and_no_markup_of_theirs() {
    for map in LAYOUTS.map(map_of) {
        let svg = text(&map, Format::Svg);
        let (names, texts) = parse_svg(svg.as_bytes());
        let own = ["svg", "title", "style", "g", "clipPath", "use", "rect", "circle", "path"];
        assert!(names.iter().all(|name| own.contains(&&**name)), "{names:?}");
        assert!(map.places().iter().all(|place| texts.iter().any(|text| text == place.text())));
        assert!(svg.contains(r#"inkscape:label="Labels""#));
    }
}

#[test]
fn a_view_or_a_smaller_width_shows_the_labels_that_are_there_and_due() {
    let map = Draft::towns(6, 40).map();
    let labels = |adjust: &dyn Fn(&mut Picture)| {
        let (_, texts) = parse_svg(&written(&map, Format::Svg, adjust).unwrap());
        BTreeSet::from_iter(texts.into_iter().filter(|text| text.starts_with("place")))
    };
    let due = map.places().iter().filter(|place| place.reveal <= 0.3).map(|place| place.label.clone());
    assert_eq!(labels(&|picture| (picture.scale, picture.width) = (Some(0.3), Some(5000))), due.collect());
    assert!((1..120).contains(&labels(&|picture| picture.width = Some(400)).len()));
    let place = &map.places()[9];
    assert_eq!(
        labels(&|picture| picture.view = Some([place.x - 1.0, place.y - 1.0, place.x + 1.0, place.y + 1.0])),
        ["place 9".into()].into()
    );
    assert_eq!(
        written(&map, Format::Svg, |picture| picture.view = Some([5.0, 0.0, 0.0, f64::NAN]))
            .unwrap_err()
            .kind(),
        std::io::ErrorKind::InvalidInput
    );
}

#[test]
fn no_label_on_the_rim_of_a_small_picture_is_cut_off() {
    let map = Draft::new(200, (1..200).map(|node| (node / 3, node)))
        .with_node("label", |_| "United Kingdom of Great Britain")
        .map();
    let svg =
        String::from_utf8(written(&map, Format::Svg, |picture| picture.width = Some(700)).unwrap()).unwrap();
    let middles = svg.split(r#"<text x=""#).skip(1).filter(|text| text.contains(">United"));
    let middles: Vec<f64> = middles.map(|text| text[..text.find('"').unwrap()].parse().unwrap()).collect();
    assert!(middles.len() > 5 && middles.iter().all(|x| (45.0..655.0).contains(x)), "{middles:?}");
}

#[cfg(feature = "png")]
#[test]
fn a_png_has_the_chosen_width_and_its_labels_are_drawn() {
    let figure = |label: &str| {
        let draft = Draft::new(1, [])
            .with_node("label", |_| label)
            .with_node("width", |_| 80)
            .with_node("height", |_| 30);
        draft.map_with(|options| (options.layout, options.canvas) = (Layout::Labelled, Some([200.0, 100.0])))
    };
    let [one, other] = ["one", "other"]
        .map(|label| written(&figure(label), Format::Png, |picture| picture.width = Some(600)).unwrap());
    assert_eq!(one[12..24], [*b"IHDR", 600_u32.to_be_bytes(), 300_u32.to_be_bytes()].concat());
    assert_ne!(one, other);
    assert!(
        written(&figure("one"), Format::Png, |picture| picture.width = Some(90_000))
            .unwrap_err()
            .to_string()
            .contains("too large")
    );
}

#[test]
fn graphml_and_gexf_read_back_with_positions_levels_and_all_edges() {
    for (map, format) in
        LAYOUTS.map(map_of).iter().flat_map(|map| [(map, Format::GraphMl), (map, Format::Gexf)])
    {
        let network = netatlas::read("exported.xml", text(map, format).as_bytes()).unwrap();
        assert_eq!(
            (network.node_count(), network.edge_count(), network.is_directed()),
            (map.places().len(), draft().edges.len(), true)
        );
        let again = netatlas::build(network, &Options::default(), |_| {}).unwrap();
        for (place, index) in map.places().iter().zip(0..) {
            let (attributes, number) =
                (again.attributes(index), |name| again.attributes(index).get(name).and_then(Value::as_f64));
            assert_eq!(
                (again.id(index), &again.places()[index as usize].label),
                (map.id(index), &place.label)
            );
            assert_eq!(
                [number("x"), number("y"), number("level")],
                [place.x, place.y, place.level.into()].map(Some)
            );
            assert_eq!(attributes.get("<rank>"), map.attributes(index).get("<rank>"));
        }
        if map.options().layout == Layout::Atlas {
            assert_eq!(again.attributes(0).get("country"), Some(&json!(NASTY[0])));
            assert_eq!(
                Vec::from_iter(again.links().iter().map(|link| link.weight)),
                Vec::from_iter(map.links().iter().map(|link| link.weight))
            );
        }
    }
}

#[test]
fn hidden_nodes_and_their_edges_are_exported_too() {
    let map = draft().map_with(|options| {
        (options.layout, options.unimportant, options.hide_unimportant) =
            (Layout::Districts, vec!["7".into()], true)
    });
    let network = netatlas::read("exported.graphml", text(&map, Format::GraphMl).as_bytes()).unwrap();
    let mut options = Options::default();
    options.layout = Layout::Labelled;
    assert_eq!(drawn_pairs(&netatlas::build(network, &options, |_| {}).unwrap()), draft().pairs());
}

#[test]
fn geojson_is_undistorted_in_mercator_and_its_rings_run_anticlockwise() {
    for map in LAYOUTS.map(map_of) {
        let collection: Value = serde_json::from_str(&text(&map, Format::GeoJson)).unwrap();
        let layer = |name: &'static str| {
            collection["features"]
                .as_array()
                .unwrap()
                .iter()
                .filter(move |feature| feature["properties"]["layer"] == name)
        };
        let mercator = |position: &Value| {
            [
                position[0].as_f64().unwrap().to_radians(),
                position[1].as_f64().unwrap().to_radians().tan().asinh(),
            ]
        };
        let points: Vec<[f64; 2]> =
            layer("node").map(|node| mercator(&node["geometry"]["coordinates"])).collect();
        let [x0, y0, x1, y1] = map.frame();
        let unit = 20_f64.to_radians() / (x1 - x0).max(y1 - y0);
        assert_eq!(points.len(), map.places().len());
        for (place, [x, y]) in map.places().iter().zip(points) {
            assert!(
                (x / unit + x0.midpoint(x1) - place.x).hypot(y0.midpoint(y1) - y / unit - place.y) < 0.01
            );
        }
        assert!(layer("edge").count() >= 23 && layer("cluster").count() > 0);
        for polygon in
            layer("cluster").flat_map(|cluster| cluster["geometry"]["coordinates"].as_array().unwrap())
        {
            let ring: Vec<[f64; 2]> = polygon[0].as_array().unwrap().iter().map(mercator).collect();
            assert!(
                ring.first() == ring.last()
                    && ring
                        .windows(2)
                        .map(|side| side[0][0] * side[1][1] - side[0][1] * side[1][0])
                        .sum::<f64>()
                        > 0.0
            );
        }
    }
}

#[test]
fn a_spreadsheet_gets_no_formula_and_keeps_its_numbers() {
    let labels = ["=1+1", "-2.5", " @cmd", "a, \"b\"\nc"];
    let draft = Draft::new(4, [])
        .with_node("label", |_| "é")
        .with_node("=note", |node| labels[node])
        .with_node("id2", |_| 0)
        .with_node("level", |_| 9);
    let csv = text(&draft.map_with(|options| options.layout = Layout::Labelled), Format::Csv);
    let rows: Vec<&str> = csv.split("\r\n").collect();
    assert_eq!(rows[0], "\u{feff}id,label,x,y,level,'=note,id2,input_level");
    let notes = ["'=1+1", "-2.5", "' @cmd", "\"a, \"\"b\"\"\nc\""];
    assert!(
        rows[1..5].iter().zip(notes).all(|(row, note)| row.ends_with(&format!(",1,{note},0,9"))),
        "{rows:?}"
    );
}

fn map_of_file(name: &str, file: &str) -> Map {
    netatlas::build(netatlas::read(name, file.as_bytes()).unwrap(), &Options::default(), |_| {}).unwrap()
}

#[test]
fn numbers_stay_numbers_however_they_were_spelt_and_codes_stay_text() {
    let map = map_of_file("a.csv", "from,to,km,code\na,b,2.50,007\nb,c,1e-05,12\nc,d,NA,13");
    let (graphml, gexf) = (text(&map, Format::GraphMl), text(&map, Format::Gexf));
    assert!(graphml.contains(r#"attr.name="km" attr.type="double""#), "{graphml}");
    assert!(graphml.contains(r#"attr.name="code" attr.type="string""#) && !graphml.contains(">NA<"));
    assert!(gexf.contains(r#"title="km" type="double""#), "{gexf}");
}

#[test]
fn gephis_colours_and_sizes_survive() {
    let look = r#"<viz:color r="255" g="0" b="200"/><viz:size value="12.5"/>"#;
    let file = format!(r#"<gexf><graph><nodes><node id="a">{look}</node></nodes></graph></gexf>"#);
    assert!(text(&map_of_file("a.gexf", &file), Format::Gexf).contains(look));
}

#[test]
fn our_own_table_of_nodes_describes_its_network_again() {
    let edges = "from,to\n=a,007\n007,-7\n-7,Ærø";
    let table = text(&map_of_file("a.csv", edges), Format::Csv);
    let files = [("a.csv", edges.as_bytes()), ("nodes.csv", table.as_bytes())];
    let network = netatlas::read_with(&files, &Default::default()).unwrap();
    let map = netatlas::build(network, &Options::default(), |_| {}).unwrap();
    assert_eq!(Vec::from_iter(map.places().iter().map(|place| place.text())), ["=a", "007", "-7", "Ærø"]);
}
