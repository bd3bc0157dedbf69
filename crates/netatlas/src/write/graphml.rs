use std::io;

use super::{
    table::{Row, Table},
    xml::Escaped,
};
use crate::Map;

pub fn write(map: &Map, out: &mut dyn io::Write) -> io::Result<()> {
    let tables = [("node", Table::of_nodes(map, map.choice())), ("edge", Table::of_edges(map, map.choice()))];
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
