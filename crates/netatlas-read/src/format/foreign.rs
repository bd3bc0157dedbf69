//! Formats that are known but not read. Each is refused by its name, with advice, or it might pass for a table.

use netatlas_model::{Error, Result};
use rustc_hash::FxHashSet;

use crate::{cell::is_numeric, text::excerpt};

const AS_GRAPHML: &str = "export it as GraphML";
const AS_CSV: &str = "save it as CSV";
const AS_TRIPLES: &str = "export it as CSV with the columns subject, predicate and object";
const AS_EDGES: &str = "convert it to a list of edges, or to GraphML";
pub const GTFS: &str = "a GTFS timetable";
pub const AS_GTFS_EDGES: &str = "make a list of edges from each stop of a trip to the next";
const UNPACK: &str = "unpack it, or pack it with gzip";

/// How a file starts, its format, and what to do.
const BINARY: [(&[u8], &str, &str); 18] = [
    (b"\xd0\xcf\x11\xe0", "an old Office document", "save it as .xlsx or CSV"),
    (b"%PDF-", "a PDF document", "open the data that it was made from"),
    (b"\x89PNG", "a PNG picture", "open the data that it was made from"),
    (b"\xff\xd8\xff", "a JPEG picture", "open the data that it was made from"),
    (b"PAR1\x15", "Parquet", "save it as CSV, or give its table to netatlas in Python"),
    (b"ARROW1\0", "Arrow (Feather)", "save it as CSV, or give its table to netatlas in Python"),
    (b"\x89HDF", "HDF5", AS_CSV),
    (b"\x80\x04\x95", "a Python pickle", "load it, and give it to netatlas in Python"),
    (b"\x80\x05\x95", "a Python pickle", "load it, and give it to netatlas in Python"),
    (b"X\n\0\0\0", "R's RDS", "write it from R as GraphML or CSV"),
    (b"RDX", "R's RData", "write it from R as GraphML or CSV"),
    (b"SQLite format 3", "an SQLite database", "export its table of edges as CSV"),
    (b"MATLAB 5.0", "a MATLAB file", "save it as Matrix Market or CSV"),
    (b"\xe2\x9b\xbe gt", "graph-tool's binary format", AS_GRAPHML),
    (b"BZh91AY", "a bzip2 archive", UNPACK),
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
    (b"7z\xbc\xaf", "a 7z archive", UNPACK),
];

/// In lower case.
const STARTS: [(&str, &str, &str); 19] = [
    ("```", "a Markdown code fence", "delete the lines with ```"),
    ("(tlp ", "Tulip's TLP", "export it as GML"),
    ("leda.graph", "LEDA's graph format", AS_EDGES),
    ("*node data", "NetDraw's VNA", "save it as Pajek"),
    ("*tie data", "NetDraw's VNA", "save it as Pajek"),
    ("@prefix ", "Turtle (RDF)", AS_TRIPLES),
    ("@base ", "Turtle (RDF)", AS_TRIPLES),
    ("@startuml", "PlantUML", "export it as DOT"),
    ("format-version:", "an OBO ontology", "read it with obonet, and give that to netatlas in Python"),
    (">>graph6<<", "graph6", AS_EDGES),
    (">>sparse6<<", "sparse6", AS_EDGES),
    ("33d32945", "SteinLib's STP", AS_EDGES),
    ("0 head\n", "GEDCOM", "export it as CSV with a column for each parent"),
    ("h\tvn:z:", "GFA", AS_EDGES),
    ("create (", "Cypher", "export the database as GraphML or CSV"),
    ("merge (", "Cypher", "export the database as GraphML or CSV"),
    ("create table ", "SQL", "export its table of edges as CSV"),
    ("@relation ", "ARFF", AS_CSV),
    ("%yaml", "YAML", "convert it to node-link JSON"),
];

pub fn refusal(format: &str, advice: &str) -> Error {
    Error::new(format!("expected a network, found {format}; {advice}"))
}

pub fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let is_binary = |start: &[u8]| !start.is_ascii() || start.len() > 3 || bytes.contains(&0);
    let found = BINARY.iter().find(|(start, ..)| bytes.starts_with(start) && is_binary(start));
    found.map_or(Ok(()), |(_, format, advice)| Err(refusal(format, advice)))
}

/// Some of these start as a format that is read does.
pub fn refuse_by_start(text: &str) -> Result<()> {
    let starts_with =
        |start: &str| text.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start));
    STARTS
        .iter()
        .find(|(start, ..)| starts_with(start))
        .map_or(Ok(()), |(_, format, advice)| Err(refusal(format, advice)))
}

pub fn xml(root: &str) -> Error {
    let (format, advice) = match &*root.to_ascii_lowercase() {
        "html" => ("a web page (HTML)", "download the file itself, not the page that shows it"),
        "graph" => ("XGMML", AS_GRAPHML),
        "rdf" | "ontology" => ("RDF/XML or OWL", AS_TRIPLES),
        "phyloxml" | "nexml" => ("phyloXML or NeXML", "export its tree as Newick"),
        "osm" => ("OpenStreetMap's XML", "convert it to GraphML with OSMnx"),
        "pathway" => ("a KGML or GPML pathway", "open it in Cytoscape, and export it as GraphML"),
        "mxfile" | "mxgraphmodel" => ("a draw.io diagram", AS_EDGES),
        "gxl" => ("GXL", "convert it to DOT with gxl2gv"),
        _ => {
            return refusal(
                &format!("XML whose root element is {}", excerpt(root)),
                "GraphML, GEXF and SBML are read",
            );
        }
    };
    refusal(format, advice)
}

/// For JSON that no reader knows, by a key that gives it away.
pub fn json(text: &str) -> Option<Error> {
    let first_line = text.trim_start().lines().next().unwrap_or_default().trim_end();
    let is_one_of_many = first_line.len() < text.trim().len()
        && serde_json::from_str::<serde::de::IgnoredAny>(first_line).is_ok();
    let keys = [
        (
            "bomFormat",
            "a CycloneDX bill of materials",
            "list its dependencies as edges, from each ref to its dependsOn",
        ),
        ("spdxVersion", "an SPDX bill of materials", "save its relationships as a table"),
        ("lockfileVersion", "npm's lock file", "list each package and its dependencies as edges"),
        ("CXVersion", "Cytoscape's CX2", "export it as GraphML or as Cytoscape.js JSON"),
        ("numberVerification", "Cytoscape's CX", "export it as GraphML or as Cytoscape.js JSON"),
        (
            "fromNode",
            "JSON Canvas",
            "rename its keys fromNode and toNode to source and target, and text to label",
        ),
        ("@context", "JSON-LD", AS_TRIPLES),
        ("FeatureCollection", "GeoJSON", AS_EDGES),
        ("nbformat", "a Jupyter notebook", "open the data that it reads"),
        ("outE", "GraphSON", AS_GRAPHML),
    ];
    let known = keys
        .into_iter()
        .find(|(key, ..)| text.contains(&format!("\"{key}\"")))
        .map(|(_, format, advice)| refusal(format, advice));
    known.or_else(|| {
        is_one_of_many
            .then(|| refusal("JSON Lines", "put its records into one array, or export it as GraphML or CSV"))
    })
}

/// For a text that has no known signature.
pub fn refuse_text(text: &str, extension: &str) -> Result<()> {
    let head = text[..(0..=text.len().min(1 << 16)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
        .to_ascii_lowercase();
    let lines: Vec<Vec<&str>> = head
        .lines()
        .map(|line| Vec::from_iter(line.split_whitespace()))
        .filter(|words| !words.is_empty())
        .collect();
    let words: Vec<&str> = lines.iter().flatten().copied().take(400).collect();
    let first = lines.iter().find(|words| !words[0].starts_with(['#', '%'])).map_or(&[][..], Vec::as_slice);
    let is_direction = |word: &str| ["td", "tb", "lr", "rl", "bt"].contains(&word.trim_end_matches(';'));
    let (format, advice) = match first {
        _ if words.contains(&"*vertices") => {
            ("other text before Pajek's *Vertices", "start such lines with %")
        }
        _ if words.contains(&"graph[") || words.windows(2).any(|pair| pair == ["graph", "["]) => {
            ("other text before GML's graph [", "start such lines with #")
        }
        _ if (head.starts_with("//") || head.starts_with("/*"))
            && words.iter().any(|word| word.starts_with('{')) =>
        {
            ("a comment before something other than a DOT graph", "delete the comment")
        }
        [subject, _, _, .., "."] if subject.starts_with('<') || subject.starts_with("_:") => {
            ("N-Triples (RDF)", AS_TRIPLES)
        }
        ["prefix", _, address] if address.starts_with('<') => ("Turtle (RDF)", AS_TRIPLES),
        ["flowchart" | "graph", direction, ..] if is_direction(direction) => {
            ("a Mermaid diagram", "write it in DOT")
        }
        ["flowchart" | "classdiagram" | "erdiagram" | "statediagram" | "statediagram-v2" | "mindmap"] => {
            ("a Mermaid diagram", "write it in DOT")
        }
        _ if extension == "mmd" => ("a Mermaid diagram", "write it in DOT"),
        ["dl" | "dl,", ..]
            if words.iter().any(|word| word.starts_with("data"))
                && words.len() > 1
                && words[1].starts_with(['n', 'f']) =>
        {
            ("UCINET's DL", "export it as Pajek")
        }
        _ if is_dimacs(&lines) => ("DIMACS", AS_EDGES),
        [count, _, ..]
            if matches!(extension, "graph" | "metis")
                && (count.parse() == Ok(lines.len() - 1) || lines.iter().any(|line| line.len() > 3)) =>
        {
            ("METIS", AS_EDGES)
        }
        _ if extension == "lgl" || is_lgl(&lines) => ("LGL", "write it from igraph as GraphML or NCOL"),
        _ if extension == "tgf" || is_tgf(&lines) => ("TGF", AS_GRAPHML),
        _ if is_phylip_triangle(&lines) => ("a PHYLIP matrix with one triangle", "write it as a square"),
        [name, ..] if name.starts_with('>') && lines.get(1).is_some_and(|next| next.len() == 1) => {
            ("FASTA", "make a tree or a matrix of distances from it first")
        }
        ["nodes:" | "edges:" | "links:" | "graph:" | "---"] if head.contains("- ") => {
            ("YAML", "convert it to node-link JSON")
        }
        _ if lines.get(1).is_some_and(|rule| {
            rule.concat().contains("--|") && rule.concat().chars().all(|c| "|-:".contains(c))
        }) =>
        {
            ("a Markdown table", "delete its second line, and the bars at the ends of the others")
        }
        _ => return Ok(()),
    };
    Err(refusal(format, advice))
}

fn is_dimacs(lines: &[Vec<&str>]) -> bool {
    let problem = lines.iter().find(|words| words[0] != "c");
    problem.is_some_and(|words| matches!(words[..], ["p", kind, nodes, edges] if !is_numeric(kind) && is_numeric(nodes) && is_numeric(edges)))
}

/// Each node's name follows a `#`, and its neighbours have a line each.
fn is_lgl(lines: &[Vec<&str>]) -> bool {
    let is_heading = |words: &Vec<&str>| matches!(words[..], ["#", _]);
    let is_neighbour = |words: &Vec<&str>| {
        matches!(words[..], [_]) || matches!(words[..], [_, weight] if is_numeric(weight))
    };
    lines.first().is_some_and(is_heading)
        && lines.iter().all(|words| is_heading(words) || is_neighbour(words))
        && lines.windows(2).any(|pair| !is_heading(&pair[0]) && is_heading(&pair[1]))
}

/// Nodes, a line with only `#`, and edges between those nodes.
fn is_tgf(lines: &[Vec<&str>]) -> bool {
    let Some(divide) =
        lines.iter().position(|words| words[0].starts_with('#')).filter(|&at| lines[at] == ["#"])
    else {
        return false;
    };
    let nodes: FxHashSet<&str> = lines[..divide].iter().map(|words| words[0]).collect();
    let is_edge = |words: &Vec<&str>| words.len() > 1 && words[..2].iter().all(|end| nodes.contains(end));
    nodes.len() == divide && lines.get(divide + 1).is_some_and(is_edge)
}

/// A count, and then each name with one number more than the last.
fn is_phylip_triangle(lines: &[Vec<&str>]) -> bool {
    let [count, rows @ ..] = lines else { return false };
    let is_row = |(index, words): (usize, &Vec<&str>)| {
        words.len() == rows[0].len() + index
            && !is_numeric(words[0])
            && words[1..].iter().all(|word| is_numeric(word))
    };
    matches!(count[..], [count] if is_numeric(count))
        && rows.len() > 2
        && rows.iter().take(4).enumerate().all(is_row)
}
