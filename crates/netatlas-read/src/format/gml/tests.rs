use serde_json::json;

use crate::tests::{edge_attributes, edges, error, network, node_attributes, notes};

#[test]
fn nodes_and_edges_keep_their_attributes() {
    let network = network(
        "# made by hand\nCreator \"me\"\ngraph\n[\n\
         edge [ source 1 target \"b\" weight 2.50 value 7 ]\n\
         node [ id 1 label \"Zo&#235; &amp; [Al]\" code \"12\" mass 1.E3 ]\n\
         node[id \"b\"] directed 1 ]",
    );
    assert_eq!((&*network.format, network.directed, &*edges(&network)), ("GML", true, "1>b"));
    assert_eq!(node_attributes(&network), json!([{"label": "Zoë & [Al]", "code": "12", "mass": 1000.0}, {}]));
    assert_eq!(edge_attributes(&network), json!([{"weight": 2.5, "value": 7}]));
    assert!(network.notes.is_empty());
}

#[test]
fn a_repeated_key_is_a_list_and_a_nested_list_an_object() {
    let network =
        network(r#"graph [ node [ id 0 tag "a" more [ k 1 ] tag "b" one "_networkx_list_start" one 5 ] ]"#);
    assert_eq!(node_attributes(&network), json!([{"tag": ["a", "b"], "more": {"k": 1}, "one": [5]}]));
}

#[test]
fn graphics_give_the_position_and_groups_the_parent() {
    let network = network(
        r#"graph [ node [ id 0 isGroup 1 ]
           node [ id 1 gid 0 graphics [ x 1.5 y 2 w 30 h 20 outline "red" ] LabelGraphics [ text "A" ] ] ]"#,
    );
    assert_eq!(
        node_attributes(&network)[1],
        json!({"x": 1.5, "y": 2, "shape_width": 30, "shape_height": 20, "graphics": {"outline": "red"},
               "LabelGraphics": {"text": "A"}, "label": "A", "parent": "0"})
    );
}

#[test]
fn an_edges_value_is_its_weight_if_it_is_a_number() {
    let with_value = |value| network(format!("graph [ edge [ source 1 target 2 value {value} ] ]"));
    assert_eq!(edge_attributes(&with_value("3")), json!([{"weight": 3}]));
    assert_eq!(edge_attributes(&with_value("\"friend\"")), json!([{"value": "friend"}]));
}

#[test]
fn whatever_is_repaired_or_skipped_is_noted() {
    assert_eq!(
        notes(&network("graph [ name \"G\" edge [ source 1 target 2 ] ] graph [ node [ id 3 ] ]")),
        [
            "1 attribute of the graph as a whole: skipped",
            "1 graph after the first: skipped",
            "2 nodes that only edges mention: created"
        ]
    );
}

#[test]
fn errors_give_the_line_and_what_was_expected() {
    for (file, message) in [
        (
            "graph [\nedge [\nsource 1\n]\n]",
            "line 2: expected the key target, with a number or a string, in this edge",
        ),
        ("graph [\nnode [ id 1 ]", "line 2: expected a key or ], found the end of the file"),
        ("graph [\nnode [ id ]\n]", "line 2: expected a number, a string or [, found \"]\""),
        ("graph [\nnode [ label \"a\n]\n]", "line 2: expected a closing \", found the end of the file"),
        (&"graph [ ".repeat(10_000), "line 1: lists nest deeper than the limit of 128"),
    ] {
        assert_eq!(error(file), format!("file: {message}"));
    }
}

#[test]
fn a_number_is_one_id_however_it_is_spelt_and_a_node_needs_none() {
    let read =
        network(r#"graph [ node [ id 01 ] node [ id +2 ] node [ label "far" ] edge [ source 1 target 2 ] ]"#);
    assert_eq!((crate::tests::ids(&read), edges(&read)), (vec!["1", "2", "far"], "1>2".to_owned()));
}
