//! Wide exports, and what tempts a wrong guess in them.

use netatlas_model::Roles;
use serde_json::json;

use super::shape_tests::{assert_all_give, weight_of};
use crate::tests::{edge_attributes, edges, error, ids, network, node_attributes, notes};

fn all_notes(file: &str) -> String {
    network(file).report(&Roles::default()).unwrap().notes.join("\n")
}

#[test]
fn prose_titles_and_blank_lines_do_not_change_the_delimiter() {
    let prose = "we go from one idea to the next in 2 3 4 steps and then we stop to think again";
    assert_all_give(
        "a>b b>c",
        &[
            &format!(",payer,payee,memo\n0,a,b,{prose}\n1,b,c,\"{prose}, twice\""),
            "title,authors\n\nIce,a; b\n\nFire,b; c\n",
            "Table 2. All 3 of the pairs.\t\t\nGene 1\tGene 2\tSource (A: one; B: two)\na\tb\tA\nb\tc\tB",
        ],
    );
}

#[test]
fn pages_abbreviations_and_addresses_are_no_ends() {
    assert_all_give(
        "a>b b>c",
        &[
            "No,Title,Author/s,Issue,Start Page,End Page\n7,Ice,a; b,2,1,12\n9,Fire,b; c,4,12,27",
            "Year,Reporter Code,Reporter,Reporter ISO,Partner,Partner ISO\n2020,1,a,a,b,B\n2020,2,b,B,c,c",
        ],
    );
    let contacts =
        "Name,Firm,Address 1,Address 2,Town,Phone\nAnn,Mill,1 Quay,Top,Hull,12\nBo,Kiln,2 Lane,Back,York,34";
    assert!(error(contacts).contains("choose one"));
    let airports = String::from_iter(
        (0..9).map(|at| format!("X{at},Town {at},Town {},UK,{at}.5,1.{at}\n", at + at % 2)),
    );
    assert!(network(format!("code,name,city,land,lat,lon\n{airports}")).linked_by_positions.is_some());
    let orders = network("id,customer,product,quantity\n1,Ann,Rope,2\n2,Flo,Rope,5\n3,Ann,Tar,1");
    assert_eq!(edges(&orders), "Ann>Rope Flo>Rope Ann>Tar");
    assert!(error("trip_id,stop_id,stop_sequence\nT1,MILL,1").contains("GTFS"));
}

#[test]
fn measurements_are_asked_about() {
    for file in [
        ",ill,smokes,male,age\n1,1,0,1,40\n2,0,0,1,51\n3,1,1,0,33",
        ",V1,V2\n1,2.5,1\n2,1.5,3\n3,1,1",
        ",miles,hours\nBen Nevis,10,1.4\nCairngorm,10,1.2",
        ",diet,gain\n1,oats,7\n2,oats,9\n3,rye,4",
    ] {
        assert!(error(file).contains("--source"), "{file}");
    }
}

#[test]
fn a_weight_is_read_however_it_is_spelt() {
    for [first, second] in [
        ["12.5", "\"1,250\""],
        ["$12.50", "\"$1,250\""],
        ["\"12,5 €\"", "\"1.250 €\""],
        ["USD 12.5", "USD 1'250"],
        ["12.5%", "1250%"],
    ] {
        let read = network(format!("from,to,amount\na,b,{first}\nb,c,{second}"));
        let amount = |at: usize| netatlas_model::network::number(&edge_attributes(&read)[at]["amount"]);
        assert_eq!(
            (amount(0), amount(1), weight_of(&read)),
            (Some(12.5), Some(1250.0), Some("amount".into()))
        );
    }
    assert_eq!(
        edge_attributes(&network("from,to,amount\na,b,($3)\nb,c,-$4")),
        json!([{"amount": -3}, {"amount": -4}])
    );
    assert_eq!(weight_of(&network(":START_ID,:END_ID,weight:float\na,b,2")).as_deref(), Some("weight"));
}

#[test]
fn a_weight_that_cannot_be_read_is_an_error_at_its_row() {
    assert!(
        error("from,to,amount\na,b,$1\nb,c,€2").starts_with(r#"file: line 3: expected the "amount" in $"#)
    );
    let fault = network("from,to,count\na,b,1\nb,c,2\nc,d,many").report(&Roles::default()).unwrap_err();
    assert!(fault.to_string().starts_with("file: line 4: expected a number for count"));
}

#[test]
fn other_numbers_are_offered_as_the_weight_and_not_taken() {
    assert!(all_notes("from,to,year,mins\na,b,1999,8").contains(r#"though "mins" may be a weight"#));
    assert_eq!(weight_of(&network("Q1,41,AAX,296,BBX,299\nQ2,77,BBX,299,CCX,\\N")), None);
    let papers = network("Authors,Volume\na; b,112\nb; c,7");
    assert_eq!(
        (weight_of(&papers).as_deref(), &edge_attributes(&papers)[0]["weight"]),
        (Some("weight"), &json!(1))
    );
    let counted = network("Vertex 1,Vertex 2,Edge Weight\na,b,2\na,b,2\nb,c,1");
    assert_eq!(edge_attributes(&counted)[0], json!({"Edge Weight": 2, "weight": 1}));
}

#[test]
fn a_name_beside_an_id_is_the_label_of_that_kind_alone() {
    let read = network("user_id,movie_id,movie_name\n1,1,Up\n2,1,Up\n1,2,NA");
    assert_eq!(node_attributes(&read)[0], json!({"type": "user"}));
    assert_eq!(node_attributes(&read)[1], json!({"type": "movie", "label": "Up"}));
    assert!(all_notes("id,lastName,firstName,boss\n1,Abel,Ada,\n2,Boyd,Bo,1").contains("may be their names"));
}

#[test]
fn spellings_are_merged_in_lists_and_pointed_out_elsewhere() {
    let read =
        network("title,authors\nIce,Abel A.; Boyd B.\nNote,[No author name available]\nFire,ABEL A; Cole C.");
    assert_eq!(ids(&read), ["Abel A.", "Boyd B.", "Cole C."]);
    let read = network("from,to\nSouth Bay,Isle\nIsle,South.Bay");
    assert!(
        read.nodes.len() == 3 && notes(&read).concat().contains(r#""South Bay" and "South.Bay": kept apart"#)
    );
    assert_eq!(ids(&network("a|b\nhot|tea\nhot, new, dark tea|cup\nnew|cup"))[4], "hot, new, dark tea");
}

#[test]
fn a_matrix_may_lack_row_names_or_spell_them_otherwise() {
    assert_all_give(
        "a>b a>c b>c",
        &[
            "a,b,c\n1,0.5,-0.2\n0.5,1,0.1\n-0.2,0.1,1",
            ",a,b,c,note\na,1,0.5,−0.2,old\nb,0.5,1,0.1,new\nc,(0.2),0.1,1,old",
            ",a,b,c,k\na,1,.5,.2,\nb,.5,1,.1,\nc,.2,.1,1,\nk,,,,",
        ],
    );
    assert_eq!(
        ids(&network(",New.York,Oslo,Ewe\nNew York,0,1,0\nOslo,1,0,2\nPort Ewe,0,2,0")),
        ["New York", "Oslo", "Port Ewe"]
    );
    assert_eq!(edges(&network("from b c d\na 1 NA 1\nb NA 1 NA\nc NA NA 1")), "a>b a>d b>c c>d");
}
