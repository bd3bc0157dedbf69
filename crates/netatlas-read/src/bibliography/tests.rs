use netatlas_model::{Network, message::as_flags};
use serde_json::json;

use crate::{
    ReadOptions, Relation, read_with,
    tests::{edges, error, ids, network, node_attributes, notes},
};

/// The same three works, of which the last cites the others, and the last two share a reference.
const FORMS: [(&str, &str); 6] = [
    ("Web of Science", include_str!("../../../../fuzz/seeds/bibliography/plain")),
    ("Web of Science", include_str!("../../../../fuzz/seeds/bibliography/tabbed")),
    ("Scopus", include_str!("../../../../fuzz/seeds/bibliography/scopus")),
    ("OpenAlex", include_str!("../../../../fuzz/seeds/bibliography/openalex")),
    ("RIS", include_str!("../../../../fuzz/seeds/bibliography/ris")),
    ("BibTeX", include_str!("../../../../fuzz/seeds/bibliography/bibtex")),
];

fn related(files: &[&str], relate: Relation) -> Network {
    let files = Vec::from_iter(files.iter().map(|text| ("file", text.as_bytes())));
    read_with(&files, &ReadOptions { relate: Some(relate), ..ReadOptions::default() }).unwrap()
}

fn pairs(network: &Network) -> Vec<[u32; 2]> {
    network.edges.iter().map(|edge| [edge.source, edge.target]).collect()
}

#[test]
fn every_format_gives_the_same_four_networks() {
    for (name, text) in FORMS {
        let authors = network(text);
        assert_eq!(authors.format, format!("bibliography ({name})"));
        assert_eq!(
            (authors.nodes.len(), pairs(&authors)),
            (4, vec![[0, 1], [0, 1], [0, 3], [1, 3]]),
            "{name}"
        );
        assert_eq!(
            node_attributes(&authors)[0],
            json!({"works": 2, "citations": 12, "first_year": 2001, "mean_year": 2005.5, "keywords": "maps; graphs; labels"}),
            "{name}"
        );
        let keywords = related(&[text], Relation::Keywords);
        assert_eq!(edges(&keywords), "maps>graphs maps>labels", "{name}");
        let cited = related(&[text], Relation::Citations);
        assert_eq!((cited.directed, pairs(&cited)), (true, vec![[2, 0], [2, 1]]), "{name}");
        assert_eq!(node_attributes(&cited)[0]["label"], "Roads, rivers and other lines", "{name}");
        assert_eq!(pairs(&related(&[text], Relation::References)), [[1, 2]], "{name}");
    }
}

#[test]
fn a_work_in_several_files_counts_once() {
    let all = related(&FORMS.map(|form| form.1), Relation::Citations);
    assert_eq!((all.nodes.len(), pairs(&all)), (3, vec![[2, 0], [2, 1]]));
    assert_eq!(notes(&all), ["15 works listed more than once: counted once"]);
}

#[test]
fn spellings_of_a_name_are_merged_and_latex_becomes_text() {
    let network = network(
        r#"@book{a, author = {M{\"u}ller, {\v S}. and {Ships and Boats Ltd} and others}, title = {A}}
           @book{b, author = "MULLER, S and Gar\c con, \'E.", title = {B}}"#,
    );
    assert_eq!(ids(&network), ["Müller, Š.", "Ships and Boats Ltd", "Garçon, É."]);
    assert!(notes(&network).contains(&"1 name with several spellings: merged".to_owned()));
}

#[test]
fn the_start_of_a_doi_is_no_doi() {
    assert_eq!(["10.", "10.1000/x."].map(super::work::doi_in), [None, Some("10.1000/x")]);
}

#[test]
fn a_file_that_is_cut_off_is_refused_at_its_last_record() {
    assert!(
        error("TY  - JOUR\nTI  - A\nER  -\n\nTY  - JOUR\nTI  - B\n").starts_with("file: line 5: expected ER")
    );
    assert!(error("@book{a, title = {A}}\n@book{b, title = {B").starts_with("file: line 2: expected a }"));
}

#[test]
fn only_a_bibliography_has_relations_and_only_those_that_it_has_the_makings_of() {
    let refusal = |text: &str| {
        let options = ReadOptions { relate: Some(Relation::Keywords), ..ReadOptions::default() };
        read_with(&[("file", text.as_bytes())], &options).unwrap_err().message().worded(as_flags)
    };
    assert!(refusal("source,target\na,b\n").contains("expected a bibliography"));
    assert!(refusal("title,authors\nA,Alder A.; Birch B.\n").contains("no work has keywords"));
}

#[test]
fn a_table_of_works_beside_edges_describes_their_nodes() {
    let files =
        [("edges", &b"source,target\np,q\n"[..]), ("works", b"id,title,references\np,Maps,\nq,Graphs,p\n")];
    assert_eq!(edges(&read_with(&files, &ReadOptions::default()).unwrap()), "p>q");
    assert_eq!(edges(&network(files[1].1)), "q>p");
}
