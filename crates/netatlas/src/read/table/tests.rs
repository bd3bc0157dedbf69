use serde_json::json;

use crate::read::tests::{edge_attributes, edges, error, ids, network};

#[test]
fn a_table_reads_the_same_as_people_save_it() {
    let clean = network("source,target,weight\nAnn Lee,Bo,1.5\nBo,Cy,2\n");
    assert_eq!(edges(&clean), "Ann Lee>Bo Bo>Cy");
    assert_eq!(edge_attributes(&clean), json!([{"weight": 1.5}, {"weight": 2}]));
    for file in [
        "Ann Lee,Bo,1.5\nBo,Cy,2",
        "Ann Lee\tBo\t1,5\nBo\tCy\t2",
        "Ann Lee|Bo|1.5\nBo|Cy|2",
        "\"Ann Lee\"  Bo 1,5\n Bo\tCy 2 ",
        "FROM;TO;weight\nAnn Lee;Bo;1,5\nBo;Cy;2",
        "sep=:\nsrc:dst:weight\nAnn Lee:Bo:1.5\nBo:Cy:2",
        "weight,Target ID,Source ID\n1.5,Bo,Ann Lee\n2,Cy,Bo",
        "Friends, 2024\n\nsource,target,weight\n\nAnn Lee,Bo,1.5\n,,\nBo,Cy,2,,",
        "Friends,,\n,,\nAnn Lee,Bo,1.5\nBo,Cy,2",
        " source , target , weight\n \"Ann Lee\" , Bo , 1.5\nBo,\"Cy\",2",
        "# A note\n# source, target, weight\nAnn Lee,Bo,1.5\n% another\nBo,Cy,2",
        "source,target,weight\nAnn Lee,Bo,1.5\nsource,target,weight\nBo,Cy,2",
        "who,whom,weight\nAnn Lee,Bo,1.5\nBo,Cy,2",
        "\"Ann Lee\" Bo {'weight': 1.5}\nBo Cy {'weight': 2}",
    ] {
        assert_eq!(network(file), clean, "{file}");
    }
}

#[test]
fn ids_stay_text_and_loops_and_repeats_are_kept() {
    let network = network("007,7\n1e3,NA\n7,7\n007,7");
    assert_eq!(ids(&network), ["007", "7", "1e3", "NA"]);
    assert_eq!(edges(&network), "007>7 1e3>NA 7>7 007>7");
}

#[test]
fn quotes_protect_delimiters_line_breaks_and_quotes() {
    assert_eq!(
        ids(&network("from,to\n\"a,\nb\",\"c \"\"d\"\"\"\n5\" nail,e")),
        ["a,\nb", "c \"d\"", "5\" nail", "e"]
    );
}

#[test]
fn every_other_column_is_kept_under_a_name_of_its_own() {
    let network = network(",source,target,note,note\n0,a,b,x,007\n1,b,c");
    assert_eq!(
        edge_attributes(&network),
        json!([{"column 1": 0, "note": "x", "note (5)": "007"}, {"column 1": 1}])
    );
}

#[test]
fn a_third_column_of_words_is_no_weight() {
    assert_eq!(edge_attributes(&network("a,b,knows")), json!([{"column 3": "knows"}]));
}

#[test]
fn an_unfamiliar_header_is_told_from_the_rows_below_it() {
    assert_eq!(edges(&network("actor,film,year\nAnn,Up,2009\nBo,Up,NA")), "Ann>Up Bo>Up");
    assert_eq!(edges(&network("user,friend\n1,2")), "1>2");
    assert_eq!(edges(&network("Person 1,Person 2\nAnn,Bo")), "Ann>Bo");
}

#[test]
fn a_first_row_that_looks_like_the_others_is_an_edge() {
    assert_eq!(edges(&network("node1,node2\nnode3,node4")), "node1>node2 node3>node4");
    assert_eq!(edges(&network("a,b,NA\nc,d,1")), "a>b c>d");
    assert_eq!(edges(&network("root,hub\nhub,1")), "root>hub hub>1");
    assert_eq!(edges(&network("graph,tree\ngo,on\nfrom,to")), "graph>tree go>on from>to");
}

#[test]
fn a_title_does_not_decide_the_delimiter() {
    assert_eq!(edges(&network("Two words\t\n\t\na\tb\nb\tc\n\n")), "a>b b>c");
}

#[test]
fn hashtags_are_not_comments() {
    assert_eq!(edges(&network("source,target\n#rust,#wasm\n# a note, really")), "#rust>#wasm");
}

#[test]
fn whitespace_lists_may_have_comments_and_further_columns() {
    let network = network("# Nodes: 3, edges: 2\n#x y\n1 2 5 1999\n2 3");
    assert_eq!(edges(&network), "1>2 2>3");
    assert_eq!(edge_attributes(&network), json!([{"weight": 5, "column 4": 1999}, {}]));
}

#[test]
fn lines_with_an_edge_operator_are_edges() {
    assert_eq!(edges(&network("\"a, b\" -- \"c\";\nc -- d;")), "a, b>c c>d");
}

#[test]
fn arrows_and_gephis_type_column_give_the_direction() {
    assert!(network("a -> b").directed);
    assert!(network("Source,Target,Type\na,b,Directed").directed);
    assert!(!network("Source,Target,Type\na,b,Undirected").directed);
}

#[test]
fn a_weight_is_rewritten_only_if_it_has_one_reading() {
    let weight = |delimiter: char, text: &str| {
        let file = "from,to,weight\na,b,".replace(',', &delimiter.to_string()) + text;
        edge_attributes(&network(file))[0]["weight"].clone()
    };
    assert_eq!(weight('\t', "1,234.5"), 1234.5);
    assert_eq!(weight('\t', "1 234"), 1234);
    assert_eq!(weight('\t', "0,125"), 0.125);
    assert_eq!(weight('\t', "1,234"), "1,234");
    assert_eq!(weight(';', "1,234"), 1.234);
    assert_eq!(weight(';', "-1.234,5"), -1234.5);
}

#[test]
fn a_faulty_row_is_an_error_that_gives_its_line() {
    for (file, expected) in [
        ("from,to\n\"a\nb\",c\nd\n", r#"line 4: expected an edge's source and target, found "d""#),
        ("a\nb,c\nc,d", r#"line 1: expected an edge's source and target, found "a""#),
        ("from,to\na,b\nLee, Ann,b", "line 3: expected at most 2 cells, found 3"),
        ("from,to\na,\"b\nc,d", "line 2: expected \" to close the cell that starts here"),
        ("from,to\na,\"b\"c", "line 2: expected the cell to end at its closing quote"),
        ("a b\nAnn Lee Bo", "line 2: expected two names and perhaps a weight"),
    ] {
        assert!(error(file).starts_with(&format!("file: {expected}")), "{}", error(file));
    }
}

#[test]
fn other_tables_and_prose_are_not_misread_as_edges() {
    assert!(error("Id,Label\n1,Ann").ends_with("a table of nodes"));
    assert!(error(",a,b\na,0,1\nb,1,0").ends_with("an adjacency matrix"));
    assert!(error("0 1 0 0 1\n".repeat(5)).ends_with("an adjacency matrix"));
    assert!(error("This is not a network at all.").starts_with("file: line 1: expected"));
}
