use std::ptr;

use serde_json::json;

use crate::tests::{edge_attributes, edges, error, ids, network, node_attributes};

#[test]
fn attributes_keep_their_types_and_edges_are_not_merged() {
    let network = network(
        r#"{"directed": true, "graph": {"name": "g"}, "nodes": [{"id": "a", "n": "1", "cluster": ["x", 2]}],
            "edges": [{"source": "a", "target": "a", "weight": 0.5}, {"source": "a", "target": "a", "to": 1}]}"#,
    );
    assert!(network.directed);
    assert_eq!(node_attributes(&network), json!([{"n": "1", "cluster": ["x", 2]}]));
    assert_eq!(edge_attributes(&network), json!([{"weight": 0.5}, {"to": 1}]));
}

#[test]
fn ends_may_be_ids_positions_pairs_or_whole_nodes() {
    for links in [
        r#"[{"source": "b", "target": "a"}]"#,
        r#"[{"Source": "b", "TARGET": "a"}]"#,
        r#"[{"from": "b", "to": "a"}]"#,
        r#"[{"source": 1, "target": 0}]"#,
        r#"[{"source": {"id": "b", "index": 1}, "target": {"id": "a", "x": 3}}]"#,
        r#"[["b", "a"]]"#,
        "[[1, 0]]",
    ] {
        let network = network(format!(r#"{{"links": {links}, "nodes": [{{"id": "a"}}, "b"]}}"#));
        assert_eq!((ids(&network), &*edges(&network)), (vec!["a", "b"], "b>a"), "{links}");
    }
}

#[test]
fn numbers_are_ids_before_they_are_positions() {
    assert_eq!(edges(&network(r#"{"nodes": [2, 0, 1], "links": [[0, 1.0]]}"#)), "0>1");
    assert_eq!(edges(&network(r#"{"nodes": [1, 2, 3], "links": [[0, 1]]}"#)), "1>2");
}

#[test]
fn nodes_without_ids_are_found_by_position_or_by_name() {
    let with =
        |links| network(format!(r#"{{"nodes": [{{"name": "a"}}, {{"name": "b"}}], "links": {links}}}"#));
    assert_eq!(edges(&with("[[1, 0]]")), "1>0");
    assert_eq!(edges(&with(r#"[["b", "a"]]"#)), "b>a");
}

#[test]
fn a_pair_may_carry_a_weight_or_attributes() {
    let network = network(r#"[["a", "b", 2], ["b", "c", {"k": "v"}]]"#);
    assert_eq!(edge_attributes(&network), json!([{"weight": 2}, {"k": "v"}]));
}

#[test]
fn undeclared_nodes_are_created() {
    assert_eq!(ids(&network(r#"{"nodes": ["a"], "links": [["c", "b"]]}"#)), ["a", "c", "b"]);
}

#[test]
fn tuples_serve_as_ids() {
    let network = network(r#"{"nodes": [{"id": [0, 1]}], "links": [{"source": [0,1], "target": [0, 1]}]}"#);
    assert_eq!(ids(&network), ["[0,1]"]);
}

#[test]
fn pythons_nan_and_infinity_are_missing_values() {
    let network = network(r#"{"nodes": [{"id": "\"NaN", "a": NaN, "b": -Infinity, "c": -1}]}"#);
    assert_eq!(ids(&network), ["\"NaN"]);
    assert_eq!(node_attributes(&network), json!([{"a": null, "b": null, "c": -1}]));
}

#[test]
fn nodes_share_one_copy_of_an_attributes_name() {
    let network = network(r#"{"nodes": [{"id": 1, "k": 1}, {"id": 2, "k": 2}]}"#);
    let name = |node: usize| network.nodes[node].attributes.iter().next().unwrap().0;
    assert!(ptr::eq(name(0), name(1)));
}

#[test]
fn errors_give_the_place_and_what_was_expected() {
    for (file, place, expected) in [
        ("{\"links\": [\n{\"source\": 1}]}", "line 2", "expected \"target\" in this edge"),
        ("{\"links\": [\n[1, null]]}", "line 2", "expected a node's id"),
        ("{\"nodes\": [1,\n1]}", "line 2", "expected each node once, found \"1\" again"),
        ("{\"nodes\": [1,\n{}]}", "line 2", "expected \"id\" in every node or in none"),
        ("{\"nodes\":\n{}}", "line 2", "expected a list of nodes"),
        ("{\"nodes\": [1,\n]}", "line 2", "not valid JSON: trailing comma"),
        ("{\"nodes\": [1,\n2", "line 2", "found the end of the file"),
        ("{\"nodes\": [1],\n\"adjacency\": []}", "line 2", "save it as node-link data"),
        ("{\"name\": 1}", "line 1", "in the outermost object"),
        (r#"{"nodes": [{}, {}], "links": [[0, 1], [0, 2]]}"#, "edge 2 of the list", "from 0 to 1, found 2"),
    ] {
        let error = error(file);
        assert!(error.starts_with(&format!("file: {place}")) && error.ends_with(expected), "{error}");
    }
}

#[test]
fn deep_nesting_and_endless_attributes_are_refused() {
    let node = |members: String| format!(r#"{{"nodes": [{{{members}"id": 1}}]}}"#);
    assert!(error(node(format!("\"a\": {}", "[".repeat(100_000)))).contains("limit of 128"));
    assert!(error(node((0..2000).map(|key| format!("\"{key}\": 0,")).collect())).contains("limit of 1000"));
}

#[test]
fn graphology_keeps_its_attributes_and_its_direction() {
    let file = r#"{"nodes": [{"key": "a", "attributes": {"label": "Ann", "id": 5, "key": "C"}}, {"key": "b"}],
        "edges": [{"source": "a", "target": "b", "attributes": {"weight": 2}}], "options": {"type": "KIND"}}"#;
    let read = network(file.replace("KIND", "mixed"));
    assert_eq!((edges(&read), read.directed, &*read.format), ("a>b".to_owned(), true, "graphology JSON"));
    assert_eq!(node_attributes(&read), json!([{"label": "Ann", "id": 5, "attributes.key": "C"}, {}]));
    assert_eq!(edge_attributes(&read), json!([{"weight": 2}]));
    assert!(!network(file.replace("KIND", "undirected")).directed);
}

#[test]
fn cytoscape_is_read_in_each_of_its_three_shapes() {
    let nodes = r#"{"data": {"id": "a", "parent": "b"}, "position": {"x": 1, "y": 2}, "selected": false, "classes": ""}, {"data": {"id": "b"}}"#;
    let edge = r#"{"group": "edges", "data": {"source": "a", "target": "b", "weight": 3}}"#;
    let files = [
        format!("[{edge}, {nodes}]"),
        format!(r#"{{"elements": [{nodes}, {edge}]}}"#),
        format!(r#"{{"data": {{}}, "elements": {{"nodes": [{nodes}], "edges": [{edge}]}}}}"#),
    ];
    for read in files.map(network) {
        assert_eq!((edges(&read), &*read.format), ("a>b".to_owned(), "Cytoscape JSON"));
        assert_eq!(node_attributes(&read), json!([{"parent": "b", "x": 1, "y": 2}, {}]));
        assert_eq!(edge_attributes(&read), json!([{"weight": 3}]));
    }
}

#[test]
fn a_cobra_model_runs_from_substrates_through_reactions_to_products() {
    let read = network(
        r#"{"metabolites": [{"id": "glc", "name": "Glucose", "charge": 0}, {"id": "pyr"}], "genes": [],
        "reactions": [{"id": "R", "metabolites": {"glc": -1, "pyr": 2}, "subsystem": "Glycolysis", "upper_bound": 9}]}"#,
    );
    assert_eq!(edges(&read), "glc>R R>pyr");
    assert_eq!(
        node_attributes(&read)[2],
        json!({"upper_bound": 9, "type": "reaction", "cluster": "Glycolysis", "equation": "Glucose → 2 pyr"})
    );
    assert_eq!(node_attributes(&read)[0]["label"], "Glucose");
}

#[test]
fn a_null_end_is_a_node_without_an_edge() {
    let read = network(r#"{"links": [{"source": "a", "target": "b"}, {"source": "c", "target": null}]}"#);
    assert_eq!((read.nodes.len(), edges(&read)), (3, "a>b".to_owned()));
}

#[test]
fn a_reaction_runs_the_ways_that_its_bounds_allow() {
    let model = |lower: &str, upper: &str| {
        let read = network(format!(
            r#"{{"metabolites": [{{"id": "a"}}], "reactions": [{{"id": "r", "metabolites": {{"a": -1}}, "lower_bound": {lower}, "upper_bound": {upper}}}]}}"#
        ));
        (edges(&read), read.edges[0].attributes.is_true("undirected"))
    };
    assert_eq!(model("0", "9"), ("a>r".to_owned(), false));
    assert_eq!(model("-9", "0"), ("r>a".to_owned(), false));
    assert_eq!(model("-Infinity", "Infinity"), ("a>r".to_owned(), true));
    assert_eq!(model("\"-inf\"", "\"inf\""), ("a>r".to_owned(), true));
}
