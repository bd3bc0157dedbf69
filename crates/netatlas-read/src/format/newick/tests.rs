use serde_json::json;

use crate::tests::{edge_attributes, edges, error, ids, network, node_attributes, notes};

#[test]
fn branches_join_parents_to_children_and_their_lengths_are_distances() {
    let network = network("[&R] ((a:1,\n b : 2e-1)c:3, d)root;\n");
    assert_eq!((&*network.format, network.directed), ("Newick", false));
    assert_eq!(edges(&network), "root>c c>a c>b root>d");
    assert_eq!(
        edge_attributes(&network),
        json!([{"distance": 3.0}, {"distance": 1.0}, {"distance": 0.2}, {}])
    );
}

#[test]
fn underscores_are_blanks_except_in_quotes() {
    let network = network("(Homo_sapiens,'it''s_(so)',Pan paniscus)r");
    assert_eq!(ids(&network), ["r", "Homo_sapiens", "it's_(so)", "Pan paniscus"]);
    assert_eq!(node_attributes(&network), json!([{}, {"label": "Homo sapiens"}, {}, {}]));
}

#[test]
fn nodes_without_a_name_or_with_the_same_name_stay_apart() {
    let network = network("(a,a,,#2);");
    assert_eq!(ids(&network), ["a", "#2", "#3", "a#4", "#5"]);
    assert_eq!(node_attributes(&network), json!([{}, {}, {"label": "·"}, {"label": "a"}, {"label": "·"}]));
    assert_eq!(notes(&network), ["1 node with the name of an earlier one: kept apart"]);
}

#[test]
fn numbers_on_inner_nodes_are_support_unless_all_nodes_are_numbered() {
    assert_eq!(node_attributes(&network("((a,b)95,c);"))[4], json!({"support": 95, "label": "·"}));
    assert_eq!(edges(&network("((1,2)4,3)5;")), "5>4 4>1 4>2 5>3");
}

#[test]
fn annotations_become_attributes() {
    let network =
        network("(a:1[&&NHX:S=human:B=100],b[&rate=0.5,range={1,2},host=\"x,y\"]:1,c[so [called]])r;");
    assert_eq!(
        node_attributes(&network),
        json!([
            {},
            {"S": "human", "B": 100},
            {"rate": 0.5, "range": "{1,2}", "host": "x,y"},
            {"comment": "so [called]"},
        ])
    );
}

#[test]
fn a_tree_may_be_very_deep() {
    let depth = 100_000;
    let network = network(format!("{}a{};", "(".repeat(depth), ",b)".repeat(depth)));
    assert_eq!((network.nodes.len(), network.edges.len()), (2 * depth + 1, 2 * depth));
}

#[test]
fn further_trees_are_skipped_with_a_note() {
    assert_eq!(notes(&network("(a,b);\n(a,c);\n[&U](b,c);\n")), ["2 trees after the first: skipped"]);
}

#[test]
fn errors_give_the_place_and_what_was_expected() {
    for (file, message) in [
        ("((a,b),c", "line 1, column 9: expected a comma or ), found the end of the file"),
        ("(a,\nb));", "line 2, column 3: expected ; at the end of the tree, found \");\""),
        ("(a:x,b);", "line 1, column 5: expected a branch length, found \"x\""),
        ("(a,'b);", "line 1, column 5: expected a closing ', found the end of the file"),
    ] {
        assert_eq!(error(file), format!("file: {message}"));
    }
}

#[test]
fn counts_before_the_tree_are_passed_over() {
    assert_eq!(network(" 3 1\n(a,(b,c));").edges, network("(a,(b,c));").edges);
}
