//! What holds for every format, and the helpers of each format's tests.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use netatlas_model::{
    Network,
    message::as_flags,
    network::{Edge, Node},
};
use proptest::{
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};
use serde_json::{Value, json};

use crate::{cell, gzip, limits, read};

#[track_caller]
pub fn network(file: impl AsRef<[u8]>) -> Network {
    read("file", file.as_ref()).unwrap()
}

#[track_caller]
pub fn error(file: impl AsRef<[u8]>) -> String {
    read("file", file.as_ref()).unwrap_err().message().worded(as_flags)
}

/// As the command prints them.
pub fn notes(network: &Network) -> Vec<String> {
    network.notes.iter().map(|note| note.worded(as_flags)).collect()
}

pub fn ids(network: &Network) -> Vec<&str> {
    network.nodes.iter().map(|node| &*node.id).collect()
}

/// As `a>b b>c`.
pub fn edges(network: &Network) -> String {
    let id = |node: u32| &network.nodes[node as usize].id;
    let edges = network.edges.iter().map(|edge| format!("{}>{}", id(edge.source), id(edge.target)));
    edges.collect::<Vec<_>>().join(" ")
}

pub fn node_attributes(network: &Network) -> Value {
    network.nodes.iter().map(|node| json!(node.attributes)).collect()
}

pub fn edge_attributes(network: &Network) -> Value {
    network.edges.iter().map(|edge| json!(edge.attributes)).collect()
}

/// As `a:p>b`.
pub fn wires(network: &Network, name: impl Fn(&Node) -> String) -> Vec<String> {
    let wire = |edge: &Edge| {
        let ends = [(edge.source, "source_port"), (edge.target, "target_port")].map(|(node, port)| {
            let port = edge.attributes.text(port).map(|port| format!(":{port}"));
            name(&network.nodes[node as usize]) + &port.unwrap_or_default()
        });
        ends.join(">")
    };
    network.edges.iter().map(wire).collect()
}

const FILES: [&str; 14] = [
    "/* é */ strict digraph G {\n node [shape=record]\n a:p -> {b c} [len=2, label=\"x\\\ny\" + \"\\E\"]\n\
     subgraph cluster_1 { label=<<b>B</b>&amp;>; b [label=\"{<p>\\N|é}\", pos=\"1,2!\"] }\n}\n",
    "Title\nSource;Target;Weight\n\"Zoë\nZ\";\"a \"\"b\"\"\";1,5\n007;NA;1.234,5\n",
    "# from to\n1 2 0.5\n\"é f\" -- \"g\";\n3 4 {'weight': 2}\n",
    "{\"directed\": true,\n\"links\": [[0, 1, 2], {\"source\": 1, \"target\": {\"index\": 0}, \"w\": NaN}],\n\
     \"nodes\": [{\"name\": \"é\"}, {\"name\": \"b\", \"tags\": [1, {}]}]}",
    "{\"nodes\": [{\"id\": \"é\"}, 7],\n\"edges\": [{\"from\": \"é\", \"to\": [1, 2]}]}",
    r#"{"children": [{"id": "é", "ports": [{"id": 1}], "children": [{"id": "b", "labels": [{"text": "B"}]}]}],
        "edges": [{"sources": [1], "targets": ["b"]}, {"source": "b", "target": "é", "targetPort": 1}]}"#,
    r#"{"name": "é", "fn": {"bl": [{"condition": 1, "body": 1}], "pil": [{"box": 1}], "pol": [{"box": 1}]},
        "fn_array": [{"opi": [{}], "bf": [{"body": 1}], "pif": [{"box": 1}], "wfopi": [{"src": 1, "tgt": 1}]}]}"#,
    "<?xml version='1.0'?>\n<graphml><key id='k' attr.type='int'><default>1</default></key>\n\
     <key id='d' yfiles.type='nodegraphics'/><graph edgedefault='directed'><node id='é'><data key='d'>\n\
     <y:Realizers active='0'><y:G><y:NodeLabel>a&amp;<![CDATA[b]]></y:NodeLabel></y:G></y:Realizers></data>\n\
     <graph><node id='b'/></graph></node><edge source='é' target='b'><data key='k'>2</data></edge>\n\
     <hyperedge><endpoint node='b'/></hyperedge></graph></graphml>",
    "<gexf version='1.3'><graph><attributes class='node'><attribute id='0' type='liststring'/></attributes>\n\
     <nodes><node id='é'><attvalues><attvalue for='0' value='[a, \"b\"]'/></attvalues>\
     <viz:position x='1' y='2'/>\n\
     <nodes><node id='b'/></nodes></node></nodes><edges><edge source='é' target='b'/></edges></graph></gexf>",
    "<sbml level='2'><model><listOfSpecies><species id='a' name='é'/></listOfSpecies>\n\
     <listOfReactions><reaction id='r'><notes><p>SUBSYSTEM: S</p></notes>\n\
     <listOfProducts><speciesReference species='a'/></listOfProducts></reaction>\
     </listOfReactions></model></sbml>",
    "Creator \"me\"\ngraph [ directed 1\n node [ id 1 label \"é&amp;\" graphics [ x 1.5 y 2 ] t 1 t 2 ]\n\
     # note\n edge [ source 1 target 2 value 3 ]\n]\n",
    "*Vertices 3 1\n1 \"é f\" 0.1 0.2 box ic Red [1-2]\n*Arcs :1 \"r\"\n1 2 0.5\n*Edgeslist\n1 2 3\n\
     *Matrix\n0 1\n*Partition p\n*Vertices 3\n1\n2\n1\n",
    "%%MatrixMarket matrix coordinate real symmetric\n% é\n3 3 2\n2 1 .5\n3 2 1e3\n",
    "[&R] ((a_b:1,'é''s':2[&&NHX:S=x])90:0.5,\n(,a_b[&r={1,2}]));\n(c,d);\n",
];

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn the_text_of_a_small_graph_file_is_kept() {
    assert_eq!(network("\u{feff}graph {\r\n a }").source(), Some("graph {\n a }"));
    assert_eq!(network("from,to\na,b").source(), None);
    assert_eq!(network(format!("graph {{ a }}{}", " ".repeat(limits::SOURCE_BYTES))).source(), None);
}

#[test]
fn encodings_line_ends_and_gzip_leave_the_network_unchanged() {
    for file in FILES {
        let marked = format!("\u{feff}{file}");
        let (first_half, second_half) = file.as_bytes().split_at(file.len() / 2);
        let forms: [Vec<u8>; 8] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            encoding_rs::WINDOWS_1252.encode(file).0.into(),
            file.replace('\n', "\r\n").into(),
            file.replace('\n', "\r").into(),
            gzipped(marked.as_bytes()),
            [gzipped(first_half), gzipped(second_half)].concat(),
        ];
        for form in forms {
            let (mut read, clean) = (network(form), network(file));
            read.notes.retain(|note| !note.worded(as_flags).starts_with("the text is not Unicode"));
            assert_eq!(read, clean);
        }
    }
}

#[test]
fn a_code_page_is_guessed_openly_and_can_be_named() {
    use encoding_rs::{SHIFT_JIS, WINDOWS_1250, WINDOWS_1251};
    for (encoding, towns) in [
        (WINDOWS_1251, ["Москва", "Тверь"]),
        (WINDOWS_1250, ["Łódź", "Gdańsk"]),
        (SHIFT_JIS, ["とうきょう", "大阪"]),
    ] {
        let read = network(encoding.encode(&format!("from,to\n{}", towns.join(","))).0);
        assert_eq!(ids(&read), towns);
        assert_eq!(
            notes(&read)[..1],
            [format!(
                "the text is not Unicode: read as {}, as in {:?} (see --encoding)",
                encoding.name(),
                towns[0]
            )]
        );
    }
    let options = crate::ReadOptions { encoding: Some("macintosh".into()), ..Default::default() };
    let read = crate::read_with(&[("file", b"from,to\nZo\x91,Bo")], &options).unwrap();
    assert_eq!((ids(&read), read.notes.len()), (vec!["Zoë", "Bo"], 1));
}

#[test]
fn a_damaged_byte_is_placed_if_the_encoding_is_certain() {
    assert!(error(b"\xef\xbb\xbf\xc3\xa9,a\nb,c\xff").starts_with("file: line 2: expected UTF-8"));
    assert!(network(b"\xc3\xa9,a\nb,c\xff").notes[0].is_guess());
}

#[test]
fn utf16_without_a_mark_has_to_be_named() {
    for text in ["from,to\nZo,Bo", "from,to\nZoë,Bo"] {
        let file = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
        assert!(error(&file).ends_with("UTF-16 without a byte order mark needs --encoding utf-16le"));
        let options = super::ReadOptions { encoding: Some("utf-16le".into()), ..Default::default() };
        assert_eq!(super::read_with(&[("file", &file)], &options).unwrap(), network(text));
    }
}

#[test]
fn gzip_is_unpacked_only_up_to_the_limit() {
    let packed = gzipped(&vec![b'a'; 2 << 20]);
    assert_eq!(gzip::unpack(&packed, 2 << 20).unwrap().len(), 2 << 20);
    let refusal = gzip::unpack(&packed, 1 << 20).unwrap_err();
    assert_eq!(refusal.to_string(), "the file unpacks to more than the limit of 1 MiB");
}

#[test]
fn gzip_that_was_cut_short_is_an_error() {
    let packed = gzipped(b"a,b\nb,c\n");
    assert!(error(&packed[..packed.len() - 4]).contains("damaged or cut short"));
}

#[test]
fn an_empty_result_is_an_error() {
    for file in ["", " \n", "source,target\n", "# nothing\n", "graph {}", r#"{"nodes": []}"#, "[]"] {
        assert_eq!(error(file), "file: expected a network, found no nodes and no edges");
    }
}

#[test]
fn other_formats_are_named_rather_than_misread_as_tables() {
    for (file, name) in [
        ("<?xml version=\"1.0\"?><svg/>", "XML whose root element is \"svg\""),
        ("<network>\n<a b=\"c\"/>\n</network>", "XML whose root element is \"network\""),
        ("<!DOCTYPE html>\n<html lang=\"en\">", "a web page"),
        ("#NEXUS\nbegin trees;", "NEXUS"),
        ("<urn:a> <urn:knows> <urn:b> .", "N-Triples"),
        ("@prefix x: <urn:x> .\nx:a x:b x:c .", "Turtle"),
        ("flowchart LR\n  a --> b", "Mermaid"),
        ("DL n=2\nformat = edgelist1\ndata:\n1 2", "UCINET"),
        ("c two nodes\np edge 2 1\ne 1 2", "DIMACS"),
        ("1 Ann\n2 Bo\n#\n1 2", "TGF"),
        ("{\"kind\": 1}\n{\"kind\": 2}", "JSON Lines"),
        ("| from | to |\n|---|---|\n| a | b |", "Markdown"),
        ("PAR1\x15\x04", "Parquet"),
        ("PK\x03\x04", "workbook is damaged"),
        ("ab\0", "binary"),
    ] {
        assert!(error(file).contains(name), "{}", error(file));
    }
}

#[test]
fn a_table_that_starts_like_another_format_is_still_a_table() {
    for file in ["(a),b\n(c),d", "<a>,<b>\n<c>,<d>", "graph,b\nc,d", "*a,b\nc,d"] {
        assert_eq!(network(file).edges.len(), 2, "{file}");
    }
}

#[test]
fn text_becomes_a_number_only_if_it_prints_back_the_same() {
    for text in ["0", "12", "-3", "0.25", "2.0", "-1234.5"] {
        assert_eq!(cell::value(text).to_string(), text);
    }
    for text in ["007", "1e3", "NA", "1.10", "+1", "-0", ".5", "inf", "9007199254740993", ""] {
        assert_eq!(cell::value(text), json!(text));
    }
}

/// Whatever is read has unique ids and edges between its own nodes; an error names the file.
fn assert_sound(bytes: &[u8]) {
    match read("file", bytes) {
        Ok(network) => {
            let distinct: std::collections::HashSet<_> = ids(&network).into_iter().collect();
            assert!(!distinct.is_empty() && distinct.len() == network.nodes.len());
            assert!(
                network.edges.iter().all(|edge| (edge.source.max(edge.target) as usize) < distinct.len())
            );
        }
        Err(error) => assert!(error.to_string().starts_with("file: ")),
    }
}

#[test]
fn a_file_may_be_cut_anywhere() {
    for file in FILES.map(str::as_bytes) {
        (0..file.len()).for_each(|length| assert_sound(&file[..length]));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 10_000,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_mutated_file_gives_a_sound_network_or_an_error(
        file in select(&FILES[..]),
        edits in prop::collection::vec(
            (any::<Index>(), 0..6_usize, r#"[-\]\[{}<>"\\,;:=#&| \t\n01aé()'*%/]{0,3}"#),
            1..6,
        ),
    ) {
        let mut chars: Vec<char> = file.chars().collect();
        for (index, removed, inserted) in edits {
            let start = index.index(chars.len());
            chars.splice(start..chars.len().min(start + removed), inserted.chars());
        }
        assert_sound(String::from_iter(chars).as_bytes());
    }

    #[test]
    fn a_damaged_byte_gives_a_sound_network_or_an_error(file in select(&FILES[..]), index: Index, byte: u8) {
        let mut bytes = file.as_bytes().to_vec();
        *index.get_mut(&mut bytes) = byte;
        assert_sound(&bytes);
    }

    #[test]
    fn a_cell_always_prints_as_it_was_written(text in "-?[019]{1,9}\\.[019]{1,9}") {
        let value = cell::value(&text);
        prop_assert_eq!(netatlas_model::network::display(&value), text);
    }

    #[test]
    fn scraps_of_a_table_give_a_sound_network_or_an_error(file in "(a|b|1|from|to|--|[,;\t \"#{\n]){0,16}") {
        assert_sound(file.as_bytes());
    }

    #[test]
    fn the_same_edges_give_the_same_network_in_every_format(
        rows in prop::collection::vec((["[a-c0é][,;\"\t #]?[0-2]"; 2], 0..99_u32), 1..8),
    ) {
        let lines = |quote: &str, line: fn(&str, &str, u32) -> String| -> Vec<String> {
            let escaped = |id: &str| id.replace('"', quote);
            rows.iter().map(|([a, b], weight)| line(&escaped(a), &escaped(b), *weight)).collect()
        };
        let dot = lines("\\\"", |a, b, weight| format!("\"{a}\" -- \"{b}\" [weight={weight}]"));
        let csv = lines("\"\"", |a, b, weight| format!("\"{a}\",\"{b}\",{weight}"));
        let links: Vec<_> = rows.iter().map(|([a, b], weight)| json!([a, b, weight])).collect();

        let content = |file: String| {
            let network = network(file);
            (network.nodes, network.edges)
        };
        let expected = content(json!({ "links": links }).to_string());
        prop_assert_eq!(expected.1.len(), rows.len());
        prop_assert_eq!(&content(format!("graph {{ {} }}", dot.join("\n"))), &expected);
        prop_assert_eq!(&content(format!("source,target,weight\n{}", csv.join("\n"))), &expected);
        prop_assert_eq!(&content(csv.join("\n")), &expected);
    }
}
