//! GEXF 1.2, the last version that networkx and Gephi both read.

use std::io;

use netatlas_model::{Map, network::number, query};

use super::{
    table::{Kind, Row, Table},
    xml::Escaped,
};

pub fn write(map: &Map, out: &mut dyn io::Write) -> io::Result<()> {
    let (nodes, mut edges) =
        (Table::of_nodes(map, query::choice(map)), Table::of_edges(map, query::choice(map)));
    // networkx fails on an attribute `key`, and has this name for what tells the edges of a multigraph apart.
    edges
        .columns
        .iter_mut()
        .filter(|column| column.name == "key")
        .for_each(|column| column.name = "networkx_key".into());
    // These two have a place of their own in the format.
    let label = nodes.used().find(|(_, column)| column.name == "label").map(|(index, _)| index);
    let is_weight = |name: &str, kind| name == "weight" && matches!(kind, Kind::Long | Kind::Double);
    let weight =
        edges.used().find(|(_, column)| is_weight(&column.name, column.kind)).map(|(index, _)| index);

    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">"#
    )?;
    writeln!(
        out,
        r#"<graph defaultedgetype="{}">"#,
        if map.network.directed { "directed" } else { "undirected" }
    )?;
    for (class, table, special) in [("node", &nodes, label), ("edge", &edges, weight)] {
        writeln!(out, r#"<attributes class="{class}">"#)?;
        for (index, column) in table.used().filter(|&(index, _)| Some(index) != special) {
            writeln!(
                out,
                r#"<attribute id="{index}" title="{}" type="{}"/>"#,
                Escaped(&column.name),
                column.kind.name()
            )?;
        }
        writeln!(out, "</attributes>")?;
    }
    writeln!(out, "<nodes>")?;
    for row in &nodes.rows {
        write!(out, r#"<node id="{}""#, Escaped(row.ids[0]))?;
        write_values(&nodes, row, label, out)?;
        if let Some(place) = row.place.map(|place| &map.places[place as usize]) {
            // Gephi's y points up.
            write!(out, r#"<viz:position x="{}" y="{}" z="0"/>"#, place.x, 0.0 - place.y)?;
        }
        write_looks(row, "size", out)?;
        writeln!(out, "</node>")?;
    }
    writeln!(out, "</nodes>\n<edges>")?;
    for (index, row) in edges.rows.iter().enumerate() {
        write!(
            out,
            r#"<edge id="{index}" source="{}" target="{}""#,
            Escaped(row.ids[0]),
            Escaped(row.ids[1])
        )?;
        write_values(&edges, row, weight, out)?;
        write_looks(row, "thickness", out)?;
        writeln!(out, "</edge>")?;
    }
    writeln!(out, "</edges>\n</graph>\n</gexf>")
}

/// Ends an open tag, with the `special` column as one more of its attributes, and lists the others.
fn write_values(table: &Table, row: &Row, special: Option<usize>, out: &mut dyn io::Write) -> io::Result<()> {
    let (own, others): (Vec<_>, Vec<_>) = table.texts(row).partition(|&(index, _)| Some(index) == special);
    own.iter().try_for_each(|(index, text)| {
        write!(out, r#" {}="{}""#, table.columns[*index].name, Escaped(text))
    })?;
    write!(out, "><attvalues>")?;
    others.iter().try_for_each(|(index, text)| {
        write!(out, r#"<attvalue for="{index}" value="{}"/>"#, Escaped(text))
    })?;
    write!(out, "</attvalues>")
}

/// Gephi takes a colour, and the number that it has under the name `size`, only from its own elements.
fn write_looks(Row { attributes, .. }: &Row, size: &str, out: &mut dyn io::Write) -> io::Result<()> {
    let hex = attributes.get("color").and_then(|colour| colour.as_str()?.strip_prefix('#'));
    let channel = |at: usize| u8::from_str_radix(hex?.get(at..at + 2)?, 16).ok();
    if let [Some(red), Some(green), Some(blue)] = [0, 2, 4].map(channel) {
        let opacity = channel(6)
            .map(|opacity| format!(r#" a="{:.3}""#, f64::from(opacity) / 255.0))
            .unwrap_or_default();
        write!(out, r#"<viz:color r="{red}" g="{green}" b="{blue}"{opacity}/>"#)?;
    }
    attributes
        .get(size)
        .and_then(number)
        .map_or(Ok(()), |value| write!(out, r#"<viz:{size} value="{value}"/>"#))
}
