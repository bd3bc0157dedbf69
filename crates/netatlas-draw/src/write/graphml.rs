use std::io;

use netatlas_model::{Map, query};

use super::{
    table::{Row, Table},
    xml::Escaped,
};

pub fn write(map: &Map, out: &mut dyn io::Write) -> io::Result<()> {
    let tables = [
        ("node", Table::of_nodes(map, query::choice(map)).with_y_upwards()),
        ("edge", Table::of_edges(map, query::choice(map))),
    ];
    // Gephi's own key tells a reader that y points up.
    let key = |element: &str, index: usize| match (element, index) {
        ("node", Table::Y) => "y".to_owned(),
        _ => format!("{element}{index}"),
    };
    let keys = tables
        .each_ref()
        .map(|(element, table)| Vec::from_iter((0..table.columns.len()).map(|index| key(element, index))));
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    for ((element, table), keys) in tables.iter().zip(&keys) {
        for (index, column) in table.used() {
            let (id, name, kind) = (&keys[index], Escaped(&column.name), column.kind.name());
            writeln!(out, r#"<key id="{id}" for="{element}" attr.name="{name}" attr.type="{kind}"/>"#)?;
        }
    }
    writeln!(
        out,
        r#"<graph edgedefault="{}">"#,
        if map.network.directed { "directed" } else { "undirected" }
    )?;
    for ((element, table), keys) in tables.iter().zip(&keys) {
        for row @ Row { ids: [first, second], .. } in &table.rows {
            match *element {
                "node" => write!(out, r#"<node id="{}">"#, Escaped(first))?,
                _ => write!(out, r#"<edge source="{}" target="{}">"#, Escaped(first), Escaped(second))?,
            }
            for (index, text) in table.texts(row) {
                write!(out, r#"<data key="{}">{}</data>"#, keys[index], Escaped(&text))?;
            }
            writeln!(out, "</{element}>")?;
        }
    }
    writeln!(out, "</graph>\n</graphml>")
}
