use netatlas_model::{Network, Result};
use serde_json::json;

use crate::{
    ReadOptions,
    tests::{edge_attributes, edges, error, ids, network, node_attributes, notes},
};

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
        let read = network(file);
        assert_eq!((&read.nodes, &read.edges), (&clean.nodes, &clean.edges), "{file}");
    }
}

#[test]
fn direction_is_decided_by_the_header_and_the_rows_and_told() {
    let in_order = String::from_iter((1..12).map(|node| format!("{node},{}\n", node + 1)));
    for (file, is_directed, reason) in [
        ("from,to\nb,a\nb,c", true, "the header says"),
        ("payer,payee\na,b\nb,c", true, "the header says"),
        ("id,parent\na,\nb,a\nc,a", true, "the header says"),
        (&format!("from,to\n{in_order}"), false, "with its ends in order"),
        (&format!("sender,recipient\n{in_order}"), true, "the header says"),
        ("source,target\nb,a\nb,c", false, "nothing speaks"),
        ("source,target\na,b\nb,a\nb,c", true, "both ways"),
        ("person1,person2\na,b\nb,a\nb,c", false, "alike"),
        ("from,to,weight\na,b,2\nb,a,2\nb,c,1\nc,b,1", false, "counts once"),
        ("source,target,weight\na,b,2\nb,a,2\nb,c,1\nc,b,5", true, "both ways"),
    ] {
        let read = network(file);
        assert_eq!(read.directed, is_directed, "{file}");
        assert!(notes(&read).iter().any(|note| note.contains(reason)), "{file}");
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
    assert_eq!(
        error("from\tto\tweight\na\tb\t1,234"),
        "file: line 2: 1,234 may be 1.234 or 1234; name the decimal mark with --decimal"
    );
    assert_eq!(weight(';', "-1.234"), -1.234);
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
fn prose_is_not_misread_as_edges() {
    assert!(error("This is not a network at all.").starts_with("file: line 1: expected"));
}

fn read_with(files: &[&str], adjust: impl FnOnce(&mut ReadOptions)) -> Result<Network> {
    let mut options = ReadOptions::default();
    adjust(&mut options);
    let named: Vec<_> =
        ["one", "two", "three"].into_iter().zip(files.iter().map(|file| file.as_bytes())).collect();
    crate::read_with(&named, &options)
}

#[test]
fn a_symmetric_matrix_is_undirected_however_its_corner_is_written() {
    for file in [
        ",a,b,c\na,0,2,0\nb,2,0,0.5\nc,0,0.5,0",
        ",a,b,c\nA,0,2,0\nC,0,5e-1,0\nB,2.0,0,0.5",
        "name;a;b;c\na;;2\nb;2;;0,5\nc;;0,5",
        "a b c\na 0 2 NA\nb 2 0.0 0.5\nc NA 0.5 0",
    ] {
        let network = network(file);
        assert_eq!((edges(&network), network.directed), ("a>b b>c".to_owned(), false), "{file}");
        assert_eq!(edge_attributes(&network), json!([{"weight": 2}, {"weight": 0.5}]));
    }
}

#[test]
fn a_bare_matrix_numbers_its_nodes_and_may_be_directed() {
    let small = network("0 1 0\n0 0 1\n1 0 0");
    assert_eq!((edges(&small), small.directed), ("1>2 2>3 3>1".to_owned(), true));
    let row = |row: usize| {
        (0..1200).map(|column| if column == (row + 1) % 1200 { "1," } else { "0," }).collect::<String>()
            + "\n"
    };
    assert_eq!(network((0..1200).map(row).collect::<String>()).edges.len(), 1200);
}

#[test]
fn a_matrix_of_two_kinds_of_node_is_read_on_request() {
    let network =
        read_with(&["who,tea,jam\nAnn,1,0\nBo,2,3"], |options| options.matrix = Some(true)).unwrap();
    assert_eq!(edges(&network), "Ann>tea Bo>tea Bo>jam");
}

#[test]
fn a_table_of_nodes_joins_its_edges_in_either_order() {
    let (links, people) =
        ("from,to\n007,7\n7,NA", "People\n\nAge;Id;Label\n40,5;007;Bond\n7;NA;Nan\n9;x;Alone");
    for files in [[links, people], [people, links]] {
        let network = read_with(&files, |_| {}).unwrap();
        assert_eq!(ids(&network), ["007", "7", "NA", "x"]);
        let expected = json!([{"Age": 40.5, "Label": "Bond"}, {}, {"Age": 7, "Label": "Nan"}, {"Age": 9, "Label": "Alone"}]);
        assert_eq!(node_attributes(&network), expected);
        assert_eq!(
            notes(&network)[2..],
            [
                "1 node that the table of nodes lacks: created",
                "1 node that only the table of nodes has: kept without edges"
            ]
        );
    }
}

#[test]
fn the_column_that_the_edges_use_is_found_and_repeated_rows_gather_their_values() {
    let network =
        read_with(&["graph { a -- b }", "id,code,cluster\n1,a,north\n1,a,south\n2,b,south"], |_| {}).unwrap();
    assert_eq!(
        node_attributes(&network),
        json!([{"id": 1, "cluster": ["north", "south"]}, {"id": 2, "cluster": "south"}])
    );
    let bare = read_with(&["1 2", "1\tAnn Lee\n2\tBo"], |_| {}).unwrap();
    assert_eq!(node_attributes(&bare), json!([{"label": "Ann Lee"}, {"label": "Bo"}]));
}

#[test]
fn a_second_file_that_does_not_describe_the_nodes_is_an_error() {
    let error = |files: &[&str]| read_with(files, |_| {}).unwrap_err().to_string();
    assert_eq!(
        error(&["from,to\na,b", "id,label\nx,y"]),
        r#"two: line 1: expected the ids of nodes such as "a" in one of the columns (see ReadOptions::id)"#
    );
    assert!(error(&["from,to\na,b", "from,to\nb,c"]).ends_with("found a second network"));
    assert!(error(&["a,b"; 3]).ends_with("found 3 files"));
}

#[test]
fn a_table_of_nodes_alone_opens_and_says_what_it_lacks() {
    let network = network("Id,Label\n1,Ann");
    assert_eq!((ids(&network), network.edges.len()), (vec!["1"], 0));
    assert!(notes(&network)[0].contains("together with the edges"));
}

#[test]
fn options_settle_what_a_table_leaves_open() {
    let file = "when\tbuyer\tseller\tsum\nmay\tAnn\tBo\t1.234";
    let chosen = read_with(&[file], |options| {
        (options.source, options.target, options.decimal, options.directed) =
            (Some("Seller".into()), Some("2".into()), Some(','), Some(true));
    });
    let chosen = chosen.unwrap();
    assert_eq!((edges(&chosen), chosen.directed, chosen.notes.len()), ("Bo>Ann".to_owned(), true, 0));
    assert_eq!(edge_attributes(&chosen), json!([{"when": "may", "sum": 1234}]));

    assert_eq!(edges(&read_with(&["cat,dog\na,b"], |options| options.header = Some(true)).unwrap()), "a>b");
    assert_eq!(
        edges(&read_with(&["from,to\na,b"], |options| options.header = Some(false)).unwrap()),
        "from>to a>b"
    );
    assert_eq!(edges(&read_with(&["a,x:b,y"], |options| options.delimiter = Some(':')).unwrap()), "a,x>b,y");
    let missing = read_with(&[file], |options| options.source = Some("payer".into())).unwrap_err();
    assert_eq!(
        missing.to_string(),
        r#"one: line 1: the table has no column "payer" (it has: when, buyer, seller, sum)"#
    );
}

#[test]
fn a_long_list_keeps_short_and_long_ids_apart() {
    let id = |number: usize| "x".repeat(number % 20) + &(number % 7).to_string();
    let lines: Vec<_> = (0..1000).map(|number| format!("{}>{}", id(number), id(number * 3 + 1))).collect();
    assert_eq!(edges(&network(lines.join("\n").replace('>', ","))), lines.join(" "));
}

#[test]
fn skipped_lines_are_reported() {
    let notes = notes(&network("Trade\n\nfrom,to\na,b\n# c,d\nfrom,to\nb,c"));
    assert_eq!(
        notes[..3],
        [
            "1 line above the table: skipped",
            "1 comment line starting with # or %: skipped",
            "1 row repeating the header: skipped"
        ]
    );
}

#[test]
fn a_whole_number_is_one_node_with_or_without_a_point() {
    assert_eq!(ids(&network("7 007\n+7 7.0\n7 1e3\n".repeat(9))), ["7", "007", "+7", "1e3"]);
}

#[test]
fn an_accent_is_the_same_however_it_was_typed() {
    assert_eq!(ids(&network("from,to\nZo\u{eb},Bo\nBo,Zoe\u{308}")), ["Zoë", "Bo"]);
}

#[test]
fn numbers_under_an_empty_corner_are_a_matrix_unless_the_rows_are_numbered() {
    assert_eq!(edges(&network(",tea,jam\nAnn,1,0\nBo,2,3")), "Ann>tea Bo>tea Bo>jam");
    assert_eq!(edges(&network(",u,v\n0,7,8\n1,8,9")), "7>8 8>9");
}

#[test]
fn lists_that_make_too_many_edges_are_refused_at_their_row() {
    let row = |paper| {
        format!("p{paper},{}\n", Vec::from_iter((0..1000).map(|at| format!("A{paper}x{at}"))).join("; "))
    };
    let message = error(format!("title,authors\n{}", String::from_iter((0..130).map(row))));
    assert_eq!(message, "file: line 34: the groups make more than the limit of 16 million edges");
}
