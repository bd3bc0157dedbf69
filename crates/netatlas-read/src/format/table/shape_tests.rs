//! Each shape that a table may have, as people bring it.

use netatlas_model::{
    Network, Options, Roles,
    network::{LARGEST_GROUP, reshaped},
};
use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::json;

use crate::{
    ReadOptions, Shape,
    tests::{edge_attributes, edges, error, ids, network, node_attributes, notes},
};

#[track_caller]
pub fn assert_all_give(expected: &str, files: &[&str]) {
    for file in files {
        assert_eq!(
            crate::read("file", file.as_bytes()).map(|read| edges(&read)),
            Ok(expected.to_owned()),
            "{file}"
        );
    }
}

pub fn weight_of(network: &Network) -> Option<String> {
    network.report(&Roles::default()).unwrap().roles.edge_weight
}

#[test]
fn the_ends_are_found_among_other_columns() {
    assert_all_give(
        "Ann>Bo Bo>Cy Cy>Di",
        &[
            ",who,whom\n0,Ann,Bo\n1,Bo,Cy\n2,Cy,Di",
            "\"a\" \"b\" \"n\"\n\"1\" \"Ann\" \"Bo\" 1\n\"2\" \"Bo\" \"Cy\" 5\n\"3\" \"Cy\" \"Di\" 2",
            "1,Ann,Bo\n2,Bo,Cy\n3,Cy,Di",
            "day,home_team,goals,away_team\n2020-01-02,Ann,3,Bo\n2020-01-03,Bo,1,Cy\n2020-01-04,Cy,0,Di",
            "shop,host,guest\nnorth,Ann,Bo\nnorth,Bo,Cy\nsouth,Cy,Di",
            "People,,Facts\nVertex 1,Vertex 2,Note\nAnn,Bo,\nBo,Cy,old\nCy,Di,",
            "Sender,,Receiver,\nName,Team,Name,Team\nAnn,HR,Bo,IT\nBo,IT,Cy,IT\nCy,IT,Di,HR",
            "Ann\tlikes\tBo\nBo\tlikes\tCy\nCy\tknows\tDi",
            "head,relation,tail\nAnn,likes,Bo\nBo,likes,Cy\nCy,knows,Di",
            "shared name,interaction\nAnn (pp) Bo,pp\nBo (pp) Cy,pp\nCy (pd) Di,pd",
        ],
    );
}

#[test]
fn a_header_of_any_words_is_told_by_standing_apart() {
    let rows = "Ada,Bo\nBo,Cy\nCy,Di\nDi,Ada";
    let read = network(format!("Gastgeber,Besucher\n{rows}"));
    assert_eq!(edges(&read), "Ada>Bo Bo>Cy Cy>Di Di>Ada");
    assert!(notes(&read)[0].ends_with("under a header (see --source, --target, --shape, --header)"));
    assert_eq!(network(format!("Emma,Finn\n{rows}\nGus,Hal")).edges.len(), 6);
}

#[test]
fn records_hang_from_their_parents_and_a_root_has_none() {
    assert_all_give(
        "1>2 1>3 3>4",
        &[
            "id,name,manager_id\n1,Ann,\n2,Bo,1\n3,Cy,1\n4,Di,3",
            "id,name,manager_id\n1,Ann,\n2,Bo,1.0\n3,Cy,1.0\n4,Di,3.0",
            "EmployeeID,Salary,ReportsTo\n1,90,NULL\n2,50,1\n3,70,1\n4,20,3",
            "EMPLOYEEID,FIRSTNAME,MANAGERID\n1,Ann,\n2,Bo,1\n3,Cy,1\n4,Di,3",
            "id,parent\n1,0\n2,1\n3,1\n4,3",
            r#"[{"key": 1, "parent": null}, {"key": 2, "parent": 1}, {"key": 3, "parent": 1}, {"key": 4, "parent": 3}]"#,
        ],
    );
    let read = network("Name,Title,Reports to\nAnn,Chief,\nBo,Cook,Ann");
    assert_eq!((ids(&read), &node_attributes(&read)[1]["Title"]), (vec!["Ann", "Bo"], &json!("Cook")));
}

#[test]
fn an_empty_or_null_end_is_a_node_without_an_edge() {
    for none in ["", "NULL", "NaN", "None", "\\N"] {
        let read = network(format!("source,target\nAnna,Bert\nCleo,{none}"));
        assert_eq!(
            (ids(&read), edges(&read)),
            (vec!["Anna", "Bert", "Cleo"], "Anna>Bert".to_owned()),
            "{none}"
        );
    }
}

#[test]
fn a_row_may_have_several_targets() {
    assert_all_give(
        "a>b a>c b>c c>a c>b c>d",
        &[
            "a b c\nb c\nc a b d\nd",
            "a: b, c\nb: c\nc: a, b, d\nd:",
            "from,to\na,b|c\nb,c\nc,a|b|d",
            "Name,Friend 1,Friend 2,Friend 3\na,b,c,\nb,c,,\nc,a,b,d\nd,,,",
            "Name,Whom do you ask?\na,\"b, c\"\nb,c\nc,\"a, b, d\"\nd,",
            r#"[{"name": "a", "imports": ["b", "c"]}, {"name": "b", "imports": ["c"]}, {"name": "c", "imports": ["a", "b", "d"]}]"#,
        ],
    );
    assert_eq!(edges(&network("from,to\n\"Lee, Ann\",\"Roy, Bo\"")), "Lee, Ann>Roy, Bo");
}

#[test]
fn names_in_one_cell_are_all_linked_up_to_a_limit() {
    assert_all_give(
        "a>b b>c b>d c>d",
        &[
            "Title,Authors,Year\nIce,a; b,2020\nFire,b; c; d,2021",
            "PT\tAU\tTI\nJ\ta; b\tIce\nJ\tb; c; d\tFire",
            "paper,author1,author2,author3\nIce,a,b,\nFire,b,c,d",
        ],
    );
    let crowd = Vec::from_iter((0..=LARGEST_GROUP).map(|number| format!("p{number}"))).join(";");
    let read = network(format!("Title,Authors\nIce,a;b\nHiggs,{crowd}"));
    assert_eq!((read.nodes.len(), read.edges.len()), (LARGEST_GROUP + 3, 1));
    assert!(notes(&read).iter().any(|note| note.starts_with("1 row with more than the limit of 1000 names")));
}

#[test]
fn two_kinds_of_id_stay_apart_as_types() {
    let read = network("userId,movieId,rating\n1,1,4\n1,2,3\n2,1,5");
    assert_eq!(edges(&read), "user 1>movie 1 user 1>movie 2 user 2>movie 1");
    assert_eq!(node_attributes(&read)[1], json!({"type": "movie"}));
    assert_eq!(network("% bip unweighted\n1 1\n1 2").nodes.len(), 3);
    assert_eq!(network(":START_ID(Person),:END_ID(Film)\n1,1\n1,2").nodes.len(), 3);
    assert_eq!(network("user_id,friend_id\n1,2\n2,1").nodes.len(), 2);
}

#[test]
fn a_sheet_of_ticks_links_its_rows_to_its_columns() {
    for header in ["Ball,Fair,Tea", "2024-01-05,2024-02-02,2024-03-01", "2021,2022,2023"] {
        for [yes, no] in [["1", "0"], ["x", ""], ["TRUE", "FALSE"]] {
            let read = network(format!(
                "Name,{header}\nAnn,{yes},{no},{yes}\nBo,{no},{yes},{no}\nCy,{no},{no},{no}"
            ));
            let events = Vec::from_iter(header.split(','));
            assert_eq!(edges(&read), format!("Ann>{} Ann>{} Bo>{}", events[0], events[2], events[1]));
            assert_eq!(read.nodes.len(), 6);
        }
    }
}

fn built(file: &str, adjust: impl FnOnce(&mut Options)) -> Network {
    let mut options = Options::default();
    adjust(&mut options);
    Network::clone(&reshaped(network(file).into(), &options).unwrap())
}

#[test]
fn a_projection_counts_shared_neighbours() {
    let file = "person,club\nAnn,chess\nAnn,choir\nBo,chess\nBo,choir\nCy,choir\nDi,judo";
    let people = built(file, |options| options.project = Some("person".into()));
    assert_eq!(
        (ids(&people), edges(&people)),
        (vec!["Ann", "Bo", "Cy", "Di"], "Ann>Bo Ann>Cy Bo>Cy".to_owned())
    );
    assert_eq!(edge_attributes(&people), json!([{"weight": 2}, {"weight": 1}, {"weight": 1}]));
}

#[test]
fn zero_is_a_distance_and_the_nearest_are_the_strongest() {
    let file = ",a,b,c,d\na,0,0,5,9\nb,0,0,5,9\nc,5,5,0,4\nd,9,9,4,0";
    let read = network(file);
    assert_eq!((read.edges.len(), &edge_attributes(&read)[0]), (6, &json!({"distance": 0})));
    assert!(notes(&read).iter().any(|note| note.contains("read as distances")));
    assert_eq!(edges(&built(file, |options| options.strongest = Some(1))), "a>b c>d");
}

#[test]
fn a_negative_correlation_is_strong_and_keeps_its_sign() {
    let file = ",a,b,c,d\na,1,-0.9,0.1,0.2\nb,-0.9,1,0.3,0.1\nc,0.1,0.3,1,0.5\nd,0.2,0.1,0.5,1";
    let strongest = built(file, |options| options.strongest = Some(1));
    assert_eq!(edges(&strongest), "a>b c>d");
    assert_eq!(edge_attributes(&strongest), json!([{"correlation": -0.9}, {"correlation": 0.5}]));
}

#[test]
fn a_plain_strength_is_the_weight_and_a_time_never_is() {
    for name in ["value", "Count", "combined_score", "Trade Value (US$)", "edge_value"] {
        assert_eq!(weight_of(&network(format!("from,to,year,{name}\na,b,1999,3"))).as_deref(), Some(name));
    }
    for file in [
        "from,to,p_value\na,b,0.01",
        "from,to,timestamp\na,b,5",
        "from,to,home_score,away_score\na,b,1,2",
        "1 2 1082040961\n2 3 1082155839",
        "a,b,1999\nb,c,2004\nc,d,2011",
    ] {
        assert_eq!(weight_of(&network(file)), None, "{file}");
    }
}

#[test]
fn spaces_that_look_alike_are_alike() {
    assert_eq!(ids(&network("from,to\nNew York,Oslo\nOslo,New\u{a0}York\u{200b}")), ["New York", "Oslo"]);
}

#[test]
fn readings_that_are_about_as_likely_are_offered_and_each_offer_works() {
    let file = "buyer,seller,broker\nAnn,Bo,Cy\nBo,Cy,Ann\nCy,Ann,Bo\nAnn,Cy,Bo";
    assert!(error(file).contains(r#"edges from "seller" to "broker" (--source "seller" --target "broker")"#));
    let files = [("file", file.as_bytes())];
    let offers = crate::preview(&files, &ReadOptions::default()).unwrap().unwrap().readings;
    let first_edges =
        offers.iter().map(|(_, options)| edges(&crate::read_with(&files, options).unwrap())[..5].to_owned());
    assert_eq!(Vec::from_iter(first_edges), ["Ann>B", "Ann>C", "Bo>Cy"]);
}

#[test]
fn totals_are_no_nodes() {
    let read = network("Name,Ball,Fair,Total\nAnn,1,0,1\nBo,1,1,2\nTotal,2,1,3\n");
    assert_eq!(
        (edges(&read), &node_attributes(&read)[3]["Total"]),
        ("Ann>Ball Bo>Ball Bo>Fair".to_owned(), &json!(2))
    );
    assert!(notes(&read).contains(&"1 row of totals at the end: skipped".to_owned()));
    assert_eq!(edges(&network("from,to,weight\nBP,Eni,1\nTotal,Eni,2")), "BP>Eni Total>Eni");
}

#[test]
fn a_faulty_cell_of_a_matrix_is_named_and_a_header_alone_is_no_edge() {
    let matrix = "km,a,b,c,d\na,0,1,2,3\nb,1,0,far,2\nc,2,1,0,1\nd,3,2,1,0";
    assert_eq!(error(matrix), r#"file: line 3: expected a number in the matrix, found "far""#);
    assert!(error("userId,movieId,rating").ends_with("no nodes and no edges"));
}

#[test]
fn measurements_are_no_nodes() {
    assert!(error("length,width,species\n5.1,3.5,iris\n4.9,3.1,iris").contains("--similar-by"));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_table_in_any_shape_is_a_sound_network_or_an_error_with_a_cause(
        rows in prop::collection::vec(prop::collection::vec("|0|1|2.0|-0.5|x|NA|a|b|a;b|id|parent|source|to|Author [123]", 1..6), 1..7),
        shape in prop::option::of(prop::sample::select(&[
            Shape::Edges, Shape::Records, Shape::Lists, Shape::Groups, Shape::Matrix, Shape::Distances, Shape::Vectors, Shape::Nodes,
        ][..])),
        two_mode in any::<Option<bool>>(),
    ) {
        let text = Vec::from_iter(rows.iter().map(|row| row.join(","))).join("\n");
        match crate::read_with(&[("file", text.as_bytes())], &ReadOptions { shape, two_mode, ..ReadOptions::default() }) {
            Ok(read) => {
                prop_assert_eq!(std::collections::BTreeSet::from_iter(ids(&read)).len(), read.nodes.len());
                prop_assert!(read.edges.iter().all(|edge| (edge.source.max(edge.target) as usize) < read.nodes.len()));
            }
            Err(error) => prop_assert!(!error.to_string().contains("damaged")),
        }
    }
}
