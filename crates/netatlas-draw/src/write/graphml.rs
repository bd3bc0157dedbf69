use std::io;

use netatlas_model::{Map, query};

use super::{
    table::{Row, Table},
    xml::Escaped,
};

pub fn write(map: &Map, out: &mut dyn io::Write) -> io::Result<()> {
    let tables = [
        ("node", Table::of_nodes(map, query::choice(map))),
        ("edge", Table::of_edges(map, query::choice(map))),
    ];
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    for (element, table) in &tables {
        for (index, column) in table.used() {
            let (name, kind) = (Escaped(&column.name), column.kind.name());
            writeln!(
                out,
                r#"<key id="{element}{index}" for="{element}" attr.name="{name}" attr.type="{kind}"/>"#
            )?;
        }
    }
    writeln!(
        out,
        r#"<graph edgedefault="{}">"#,
        if map.network.directed { "directed" } else { "undirected" }
    )?;
    for (element, table) in &tables {
        for row @ Row { ids: [first, second], .. } in &table.rows {
            match *element {
                "node" => write!(out, r#"<node id="{}">"#, Escaped(first))?,
                _ => write!(out, r#"<edge source="{}" target="{}">"#, Escaped(first), Escaped(second))?,
            }
            for (index, text) in table.texts(row) {
                write!(out, r#"<data key="{element}{index}">{}</data>"#, Escaped(&text))?;
            }
            writeln!(out, "</{element}>")?;
        }
    }
    writeln!(out, "</graph>\n</graphml>")
}
