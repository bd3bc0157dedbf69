use std::{fs, path::PathBuf};

use netatlas::{
    Blend, Corners, Direction, Duplicates, Format, Layout, Map, Measure, Metric, Network, Options, Picture,
    Preference, ReadOptions, RouteOptions, SplitRule, Stage, Via,
};
use serde_json::Value;

fn bytes(name: &str) -> Vec<u8> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../tests/released/0.1.0");
    fs::read(folder.join(name)).unwrap()
}

fn ferries() -> Network {
    let mut options = ReadOptions::default();
    (options.delimiter, options.header, options.directed) = (Some(','), Some(true), Some(false));
    let [edges, nodes] = ["networks/ferries.csv", "networks/ports.csv"].map(bytes);
    netatlas::read_with(&[("ferries.csv", &edges), ("ports.csv", &nodes)], &options).unwrap()
}

fn saved(layout: &str) -> Map {
    Map::from_json("saved.json", &bytes(&format!("maps/{layout}.json"))).unwrap()
}

fn written(map: &Map, format: Format) -> String {
    let mut out = Vec::new();
    map.write(format, &Picture::default(), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

/// Later releases may add keys, and raise the version. CHANGELOG.md tells what has become of `curve` and `until`.
fn assert_holds(later: &Value, earlier: &Value, path: &str) {
    match earlier {
        Value::Object(entries) => {
            for (key, value) in entries.iter().filter(|(key, _)| !["version", "curve"].contains(&&***key)) {
                if key == "until" && path.starts_with("districts") {
                    assert_eq!(later[key], 0.5);
                    continue;
                }
                // An atlas gets towns as it is read, and with them other scales and other spots for its names.
                let is_atlas = ["atlas", "update", "geography"].iter().any(|name| path.starts_with(name));
                if is_atlas && ["reveal", "level_reveals", "banner"].contains(&&**key) {
                    assert!(key == "banner" || !later[key].is_null(), "{path}.{key}");
                    continue;
                }
                assert_holds(&later[key], value, &format!("{path}.{key}"));
            }
        }
        Value::Array(items) => {
            assert_eq!(later.as_array().map(Vec::len), Some(items.len()), "{path}");
            for (index, item) in items.iter().enumerate() {
                assert_holds(&later[index], item, &format!("{path}[{index}]"));
            }
        }
        _ => assert_eq!(later, earlier, "{path}"),
    }
}

#[test]
fn saved_maps_open_whole() {
    for layout in ["atlas", "districts", "labelled", "split", "compound"] {
        let file = bytes(&format!("maps/{layout}.json"));
        assert!(Map::is_map_file(&file));
        let again = serde_json::from_str(&written(&saved(layout), Format::Json)).unwrap();
        assert_holds(&again, &serde_json::from_slice(&file).unwrap(), layout);
    }
}

#[test]
fn exports_keep_their_keys() {
    let map = saved("atlas");
    let header = |text: &str| text.lines().next().unwrap().split(',').map(str::to_owned).collect::<Vec<_>>();
    let now = header(&written(&map, Format::from_extension("csv").unwrap()));
    assert!(
        header(&String::from_utf8(bytes("exports/atlas.csv")).unwrap()).iter().all(|key| now.contains(key))
    );

    let features = |text: &[u8]| serde_json::from_slice::<Value>(text).unwrap()["features"].take();
    let now = features(written(&map, Format::GeoJson).as_bytes());
    for feature in features(&bytes("exports/atlas.geojson")).as_array().unwrap() {
        let properties = feature["properties"].as_object().unwrap();
        let is_same =
            |other: &Value| properties.iter().all(|(key, value)| other["properties"][key] == *value);
        assert!(now.as_array().unwrap().iter().any(is_same), "{properties:?}");
    }
}

#[test]
fn saved_maps_can_be_edited() {
    let atlas = saved("atlas");
    let leeds = atlas.find("Leeds").unwrap();
    assert_eq!(atlas.with_pin(leeds, Some(1)).unwrap().pin(leeds), Some(1));
    assert_eq!(atlas.with_region_label(0, "North").unwrap().regions()[0].label, "North");
    assert_eq!(atlas.rebuild(atlas.options(), |_| {}).unwrap().places().len(), 12);

    let figure = saved("labelled").with_moved(&[0], [5.0, 0.0]).unwrap().with_labels(&[1], false).unwrap();
    assert!(!figure.places()[1].is_labelled());

    let split = saved("split");
    assert_eq!(split.with_first_splits(0).places().len(), 12);
    assert_eq!(split.crossings_by_split().len(), split.places().len() - 11);

    let compound = saved("compound");
    let nesting = compound.nesting().unwrap();
    assert!(nesting.follow(0).contains(&0));
    let closed = compound.with_group_open(nesting.frames[1].group.unwrap(), false).unwrap();
    assert!(closed.nesting().unwrap().frames.len() < nesting.frames.len());
}

#[test]
fn an_atlas_is_built_and_asked() {
    let network = ferries();
    assert_eq!((network.node_count(), network.edge_count(), network.is_directed()), (12, 19, false));
    assert_eq!(network.edge_attribute_names(), ["weight", "line"]);
    let mut options = Options::default();
    (options.seed, options.levels, options.max_degree) = (3, Some(2), Some(8));
    options.prefer = Preference::Compact;
    (options.roles.label, options.roles.cluster) = (Some("title".into()), Some("state".into()));
    assert_eq!(network.report(&options.roles).unwrap().roles.edge_weight.as_deref(), Some("weight"));
    let mut last = None;
    let map = netatlas::build(network, &options, |step| last = Some((step.stage, step.done))).unwrap();
    assert_eq!(last, Some((Stage::Zoom, 1.0)));

    let [oslo, hull, york] = ["Oslo", "Hull", "York"].map(|id| map.find(id).unwrap());
    assert_eq!(map.search("kingston", 5)[0].place, hull);
    assert_eq!(map.attributes(hull).text("state").as_deref(), Some("England"));
    assert_eq!(map.regions()[map.places()[hull as usize].region as usize].label, "England");
    assert_eq!(map.links().iter().filter(|link| link.road.is_some()).count(), 10);
    assert_eq!((map.level_reveals().len(), map.copies(hull)), (2, hull..hull + 1));
    let neighbours = map.neighbours(hull);
    assert!(neighbours.len() == 4 && neighbours.iter().all(|other| other.direction == Direction::Both));

    let mut way = RouteOptions::default();
    (way.via, way.by) = (Via::Graph, Measure::Hops);
    let route = map.route(oslo, york, way).unwrap();
    assert_eq!(
        route.stops.iter().map(|&stop| map.id(stop)).collect::<Vec<_>>(),
        ["Oslo", "Stavanger", "York"]
    );
    for format in [Format::Svg, Format::GraphMl, Format::Gexf] {
        assert!(written(&map, format).contains("Calais"));
    }
    let error: netatlas::Error = netatlas::read("broken.json", b"{").unwrap_err();
    assert!(error.to_string().starts_with("broken.json: "));
}

#[test]
fn every_layout_takes_its_options() {
    let mut options = Options::default();
    (options.aspect, options.duplicate_above, options.corners) = (Some(2.0), Some(9), Corners::Sharp);
    (options.canvas, options.blend, options.metric) =
        (Some([640.0, 480.0]), Blend::Uniform, Metric::Manhattan);
    (options.splits, options.resolve, options.rule) = (Some(2), Some(1.0), SplitRule::Sight);
    (options.expand, options.duplicates, options.clustered) = (Some(u32::MAX), Duplicates::Shared, true);
    for layout in [Layout::Districts, Layout::Labelled, Layout::Split, Layout::Compound] {
        options.layout = layout;
        let map = netatlas::build(ferries(), &options, |_| {}).unwrap();
        assert!(map.options().layout == layout && map.find("Rhodes").is_some());
    }
}
