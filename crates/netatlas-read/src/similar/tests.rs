use netatlas_model::{Network, Result, network::number};
use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::json;

use super::{
    Vectors,
    cells::Cells,
    nearest::{self, Search},
    places,
    words::Words,
};
use crate::{
    ReadOptions, Shape,
    tests::{edge_attributes, edges, error, ids, network, node_attributes, notes},
};

/// From -1 to 1.
fn noise(seed: u64) -> impl FnMut() -> f64 {
    let mut state = seed;
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
    }
}

fn by(columns: &[&str], file: &str) -> Result<Network> {
    let similar_by = columns.iter().map(|&name| name.to_owned()).collect();
    let options = ReadOptions {
        shape: columns.is_empty().then_some(Shape::Vectors),
        similar_by,
        ..ReadOptions::default()
    };
    crate::read_with(&[("file", file.as_bytes())], &options)
}

fn cosine(a: &[f64], b: &[f64]) -> f64 {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    dot(a, b) / (dot(a, a) * dot(b, b)).sqrt()
}

fn npy(kind: &str, shape: &str, data: Vec<u8>) -> Vec<u8> {
    let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), &data].concat()
}

#[test]
fn vectors_read_alike_however_they_were_saved() {
    let mut next = noise(1);
    let rows = Vec::from_iter((0..30).map(|_| [(); 8].map(|()| (next() * 1000.0).round() / 1024.0 + 0.0001)));
    let table = |header: &str, line: &dyn Fn(usize, Vec<String>) -> String| {
        let lines = rows
            .iter()
            .enumerate()
            .map(|(at, row)| line(at, row.map(|number| number.to_string()).into()) + "\n");
        header.to_owned() + &String::from_iter(lines)
    };
    let array = npy("<f8", "30, 8", rows.iter().flatten().flat_map(|number| number.to_le_bytes()).collect());
    let expected = network(array);
    for file in [
        table("", &|_, cells| cells.join(" ")),
        table(",0,1,2,3,4,5,6,7\n", &|at, cells| format!("{at},{}", cells.join(","))),
        table("0,1,2,3,4,5,6,7\n", &|_, cells| cells.join(",")),
        table("id;year;V1;V2;V3;V4;V5;V6;V7;V8\n", &|at, cells| {
            format!("{at};1999;{}", cells.join(";").replace('.', ","))
        }),
        table("id,embedding\n", &|at, cells| format!("{at},\"[{}]\"", cells.join(", "))),
        table("id,embedding\n", &|at, cells| {
            format!("{at},\"[ {}\n {}]\"", cells[..5].join("  "), cells[5..].join(" "))
        }),
    ] {
        let read = network(&file);
        assert_eq!((ids(&read), &read.edges), (ids(&expected), &expected.edges), "{file}");
    }
}

#[test]
fn a_long_table_is_no_matrix_because_its_first_rows_are_numbered_as_its_columns_are() {
    let mut next = noise(3);
    let header = String::from_iter((0..300).map(|column| format!(",{column}")));
    let mut row =
        |at: usize| format!("\n{at}") + &String::from_iter((0..300).map(|_| format!(",{:.18}", next())));
    let read = network(header + &String::from_iter((0..400).map(&mut row)));
    assert_eq!((read.nodes.len(), read.format()), (400, "CSV table of rows"));
}

#[test]
fn texts_are_linked_by_their_rare_words() {
    let file = "id,text\na1,The cat chased mice\na2,The ships left the harbour\na3,A cat sleeps\na4,One ship sank\na5,NA";
    let read = by(&["text"], file).unwrap();
    assert_eq!(edges(&read), "a1>a3 a2>a4");
    assert_eq!(node_attributes(&read)[0]["label"], "The cat chased mice");
    assert!(notes(&read).iter().any(|note| note.starts_with("1 row without a telling word")));
    assert_eq!(edges(&by(&["text"], "text\n网络地图\n天气预报\n世界地图").unwrap()), "网络地图>世界地图");
}

#[test]
fn a_column_of_prose_needs_no_option() {
    let text = |topic| {
        format!(
            "\n\"In this note we say, at some length and with care, all that is known of the {topic} so far\""
        )
    };
    let read =
        network(String::from("abstract") + &String::from_iter(["ice", "fire", "ice", "fire"].map(text)));
    assert!(read.nodes.len() == 4 && edges(&read).starts_with("0>2"));
}

#[test]
fn measures_of_unlike_sizes_count_alike() {
    let read =
        by(&[], "car,kg,doors,seats\nA,1000,2,2\nB,1010,5,7\nC,1500,2,2\nD,1510,5,7\nE,1250,2,2").unwrap();
    assert!(!edges(&read).contains("A>B") && edges(&read).contains("A>E"), "{}", edges(&read));
    assert_eq!(node_attributes(&read)[0], json!({"kg": 1000, "doors": 2, "seats": 2}));
}

#[test]
fn places_are_linked_across_the_date_line() {
    let read =
        network("name,lon,lat\nSuva,179.5,0.0\nApia,-179.5,0.0\nLome,1.2,6.1\nAccra,-0.2,5.6\nLagos,3.4,6.5");
    assert_eq!((&edges(&read)[..9], &edge_attributes(&read)[0]), ("Suva>Apia", &json!({"distance": 111.2})));
    assert_eq!(read.linked_by_positions, Some(["lon", "lat"].map(String::from)));
}

#[test]
fn a_table_describes_an_arrays_rows_in_their_order() {
    let array =
        npy("<f4", "2, 3", [1.0_f32, 0.0, 0.5, 1.0, 0.0, 0.5].iter().flat_map(|n| n.to_le_bytes()).collect());
    let with =
        |table: &str| crate::read_with(&[("a", &array), ("b", table.as_bytes())], &ReadOptions::default());
    assert_eq!(edges(&with("name,rank\nAnn,1\nBo,0").unwrap()), "Ann>Bo");
    assert!(with("name,rank\nAnn,1").unwrap_err().to_string().contains("each of the 2 vectors, found 1"));
}

#[test]
fn what_cannot_be_compared_is_an_error_with_its_place() {
    let fault = |columns: &[&str], file: &str| by(columns, file).unwrap_err().to_string();
    assert_eq!(
        fault(&["a", "b"], "a,b\n1,2\n3,4\n5,far"),
        r#"file: line 4: expected a number for "b", found "far""#
    );
    assert!(
        fault(&["v"], "n,v\na,\"[1.0,2]\"\nb,[1.5]")
            .starts_with("file: line 3: expected a vector of 2 numbers")
    );
    assert!(fault(&["a", "b"], "a,b\nred,2\nblue,4").contains("not by both"));
    assert!(error(npy("<f4", "9999999999, 4", Vec::new())).contains("ends before"));
    assert!(error(npy("|u1", "4, 4", vec![1; 16])).contains("may be a matrix"));
}

fn assert_finds_enough(search: &dyn Search) {
    let (effort, _) = nearest::needed_effort(search, 10);
    let [found, truth] = [effort, 1.0].map(|effort| nearest::in_batches(search, &search.order(), 10, effort));
    assert!(effort < 0.5 && nearest::recall(&found, &truth) >= 0.95, "{effort}");
}

#[test]
fn a_part_of_the_search_finds_95_percent() {
    let mut next = noise(2);
    let numbers = (0..3000 * 8).map(|_| next() as f32).collect();
    assert_finds_enough(&Cells::with_count(Vectors { numbers, width: 8 }, 150));
    let mut text = || String::from_iter((0..30).map(|_| format!("w{} ", (next().powi(4) * 2000.0) as u32)));
    assert_finds_enough(&Words::of(&Vec::from_iter((0..1500).map(|_| text()))));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn each_row_has_its_true_nearest_with_their_true_similarity(seed: u64, count in 2_usize..60, width in 3_usize..20) {
        let mut next = noise(seed);
        let rows = Vec::from_iter((0..count).map(|_| Vec::from_iter((0..width).map(|_| next()))));
        let array = npy("<f8", &format!("{count}, {width}"), rows.iter().flatten().flat_map(|n| n.to_le_bytes()).collect());
        let options = ReadOptions { shape: Some(Shape::Vectors), ..ReadOptions::default() };
        let read = crate::read_with(&[("file", &array)], &options).unwrap();
        for (at, row) in (0..).zip(&rows) {
            let others = (0..).zip(&rows).filter(|&(other, _)| other != at);
            let mut truth = Vec::from_iter(others.map(|(_, other)| cosine(row, other)).filter(|&cosine| cosine > 1e-4));
            let own = read.edges.iter().filter(|edge| edge.source == at || edge.target == at);
            let mut found = Vec::from_iter(own.filter_map(|edge| number(edge.attributes.get("similarity")?)));
            [&mut truth, &mut found].into_iter().for_each(|list| list.sort_by(|a, b| b.total_cmp(a)));
            for (rank, expected) in truth.iter().take(count.isqrt()).enumerate() {
                prop_assert!((found[rank] - expected).abs() < 1.5e-4);
            }
        }
    }

    #[test]
    fn places_have_their_true_nearest_even_if_they_coincide(points in prop::collection::vec([0..9, 0..9], 1..80)) {
        let points = Vec::from_iter(points.iter().map(|point| point.map(f64::from)));
        for (at, list) in places::nearest(&points, false, 4).iter().enumerate() {
            let distance = |[x, y]: [f64; 2]| -((x - points[at][0]).powi(2) + (y - points[at][1]).powi(2)).sqrt() as f32;
            let mut truth = Vec::from_iter((0..points.len()).filter(|&other| other != at).map(|other| distance(points[other])));
            truth.sort_by(|a, b| b.total_cmp(a));
            truth.truncate(4);
            prop_assert_eq!(Vec::from_iter(list.found().iter().map(|found| found.0)), truth);
        }
    }
}
