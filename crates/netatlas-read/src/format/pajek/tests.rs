use serde_json::json;

use crate::tests::{edge_attributes, edges, error, ids, network, node_attributes, notes};

#[test]
fn vertices_have_labels_positions_and_parameters() {
    let network = network(
        "% a comment\n*Network towns\n*Vertices 3\n 1 \"New York\" 0.1 0.25 0.5 box ic Red [1-3, 7]\n2 007\n\n\
         *Arcs\n1 2 2.50 l \"by sea\" w 3\n2 3\n*Edges\n",
    );
    assert_eq!((&*network.format, network.directed, ids(&network)), ("Pajek", true, vec!["1", "2", "3"]));
    assert_eq!(
        node_attributes(&network),
        json!([
            {"label": "New York", "x": 0.1, "y": 0.25, "z": 0.5,
             "shape": "box", "color": "Red", "time": "[1-3, 7]"},
            {"label": "007"},
            {},
        ])
    );
    assert_eq!(edge_attributes(&network), json!([{"weight": 2.5, "label": "by sea", "w": 3}, {}]));
}

#[test]
fn lists_and_matrices_give_edges_too() {
    let list = network("*vertices 3\n*edgeslist :1 \"likes\"\n1 2 3\n2\n");
    assert_eq!((&*edges(&list), list.directed), ("1>2 1>3", false));
    assert_eq!(edge_attributes(&list), json!([{"relation": "likes"}, {"relation": "likes"}]));

    let matrix = network("*Vertices 2\n*Matrix\n0 3\n0.5 0.0\n");
    assert_eq!((&*edges(&matrix), matrix.directed), ("1>2 2>1", true));
    assert_eq!(edge_attributes(&matrix), json!([{"weight": 3}, {"weight": 0.5}]));
}

#[test]
fn a_two_mode_network_has_two_types() {
    let network = network("*Vertices 3 1\n*Matrix\n0 1\n");
    assert_eq!(edges(&network), "1>3");
    assert_eq!(
        node_attributes(&network),
        json!([{"type": "mode 1"}, {"type": "mode 2"}, {"type": "mode 2"}])
    );
}

#[test]
fn a_project_gives_its_first_network_with_its_partitions() {
    let network = network(
        "*Network a\n*Vertices 2\n*Edges\n1 2\n*Partition party.clu\n*Vertices 2\n4\n5\n\
         *Permutation p\n*Vertices 2\n2\n1\n*Network b\n*Vertices 9\n",
    );
    assert_eq!(node_attributes(&network), json!([{"party": 4}, {"party": 5}]));
    assert_eq!(
        notes(&network),
        [
            "the file has further networks: only the first is read",
            "1 section other than a network, a partition or a vector: skipped"
        ]
    );
}

#[test]
fn errors_give_the_line_and_what_was_expected() {
    for (file, message) in [
        ("*Vertices 2\n*Arcs\n1 3", "line 3: expected the number of a vertex, from 1 to 2, found \"3\""),
        ("*Vertices 2\n*Arcs\n1 2 0,5", "line 3: expected a weight such as 1.5, found \"0,5\""),
        (
            "*Vertices 2\n1 New York",
            "line 2: expected a value after \"York\" (a label with blanks needs quotes)",
        ),
        ("*Vertices 2\n*Matrix\n0 1 1", "line 3: expected a matrix of 2 by 2 numbers, found fewer"),
        ("*Vertices 2\n*Arks\n1 2", "line 2: expected a section such as *Arcs or *Edges, found \"*arks\""),
        ("*Network\n*Arcs\n1 2", "line 2: expected *Vertices before this section"),
        ("*Vertices 4000000000", "line 1: the header claims 4000000000 nodes, more than the limit"),
    ] {
        assert!(error(file).contains(message), "{}", error(file));
    }
}

#[test]
fn titles_early_partitions_bare_colours_and_signs_are_understood() {
    let read = network(
        "Ponds\n*Partition depth\n*Vertices 2\n3\n4\n*Network ponds\n*Vertices 2\n1 \"a &#34;b&#34;\" 0.1 0.2 Red\n2 c\n*Arcslist\n1 -2",
    );
    let first = &read.nodes[0].attributes;
    assert_eq!(["label", "color", "depth"].map(|name| first.text(name).unwrap()), ["a \"b\"", "Red", "3"]);
    assert_eq!((edges(&read), edge_attributes(&read)), ("1>2".to_owned(), json!([{"sign": -1}])));
}
