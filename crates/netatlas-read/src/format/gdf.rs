//! GUESS's GDF, as Gephi and Netvizz write it: a table of nodes and one of edges, each under its definition.

use netatlas_model::{Attributes, Error, Network, Result};
use serde_json::Value;

use super::{draft::Draft, scalar};
use crate::{cell, limits, text::excerpt};

const NODES: &str = "nodedef>";
const EDGES: &str = "edgedef>";

struct Field {
    name: String,
    parse: fn(&str) -> Value,
    default: String,
}

pub fn is_gdf(text: &str) -> bool {
    after(text, NODES).or_else(|| after(text, EDGES)).is_some()
}

pub fn read(text: &str) -> Result<Network> {
    let (mut draft, mut fields, mut ends) = (Draft::new("GDF"), Vec::new(), 1);
    for (number, line) in (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty()) {
        let outcome = match (after(line, NODES), after(line, EDGES)) {
            (None, None) => row(&mut draft, &fields, ends, line),
            (nodes, edges) => {
                ends = if nodes.is_some() { 1 } else { 2 };
                cells(nodes.or(edges).unwrap_or_default())
                    .map(|cells| fields = cells.into_iter().map(field).collect())
            }
        };
        outcome.map_err(|error| error.at(format_args!("line {number}")))?;
    }
    draft.builder.note_declarations();
    draft.finish()
}

fn after<'a>(line: &'a str, mark: &str) -> Option<&'a str> {
    line.get(..mark.len()).filter(|start| start.eq_ignore_ascii_case(mark)).map(|_| &line[mark.len()..])
}

/// From a definition such as `weight DOUBLE default 1`.
fn field(definition: &str) -> Field {
    let split = definition.to_ascii_lowercase().find(" default ");
    let (definition, default) =
        split.map_or((definition, ""), |at| (&definition[..at], &definition[at + " default ".len()..]));
    let (name, kind) = definition.trim().rsplit_once(' ').unwrap_or((definition, ""));
    let (name, parse): (_, fn(&str) -> Value) =
        match kind.to_ascii_lowercase().split('(').next().unwrap_or_default() {
            "double" | "float" | "int" | "integer" | "tinyint" | "smallint" | "bigint" | "long" => {
                (name, scalar::number)
            }
            "boolean" | "bool" => (name, scalar::boolean),
            "varchar" | "text" | "string" | "char" => (name, |text| text.into()),
            _ => (definition, cell::value),
        };
    // A shape's size is no label's box.
    let name = name.trim().trim_matches(['\'', '"']);
    let name = match &*name.to_ascii_lowercase() {
        size @ ("width" | "height") => format!("shape_{size}"),
        own @ ("directed" | "color" | "x" | "y") => own.to_owned(),
        _ => name.to_owned(),
    };
    Field { name, parse, default: default.trim().trim_matches(['\'', '"']).to_owned() }
}

/// Its first cells are a node's id, or an edge's two `ends`.
fn row<'a>(draft: &mut Draft<'a>, fields: &[Field], ends: usize, line: &'a str) -> Result<()> {
    let cells = cells(line)?;
    if cells.len() > fields.len().max(ends) || cells.len() < ends || cells[..ends].contains(&"") {
        return Err(Error::new(format!(
            "expected the {} cells that are defined, found {}",
            fields.len(),
            excerpt(line)
        )));
    }
    let (mut attributes, mut is_directed) = (Attributes::default(), false);
    for (index, Field { name, parse, default }) in fields.iter().enumerate().skip(ends) {
        draft.budget.spend(1)?;
        match (&**name, cells.get(index).copied().filter(|cell| !cell.is_empty()).unwrap_or(default)) {
            (_, "") => {}
            ("directed", text) if ends == 2 => is_directed = scalar::boolean(text) == true,
            ("color", text) => {
                draft.set(&mut attributes, name, colour(text).unwrap_or_else(|| text.to_owned()))?
            }
            // Gephi's y points up.
            ("y", text) if ends == 1 => draft.set(
                &mut attributes,
                name,
                scalar::finite(text).map_or_else(|| parse(text), |y| (0.0 - y).into()),
            )?,
            (_, text) => draft.set(&mut attributes, name, parse(text))?,
        }
    }
    if ends == 1 {
        let node = draft.builder.declare(cells[0].into());
        return draft.describe(node, attributes);
    }
    let [source, target] = [0, 1].map(|end| draft.builder.node(cells[end].into()));
    draft.edge(source, target, is_directed, attributes);
    Ok(())
}

/// Set apart by commas, and perhaps in quotes of either kind. A quote ends only at the end of its cell.
fn cells(line: &str) -> Result<Vec<&str>> {
    let (mut cells, mut rest) = (Vec::new(), Some(line));
    while let Some(text) = rest.map(str::trim_start) {
        if cells.len() == limits::ATTRIBUTES {
            return Err(Error::new(format!("more than the limit of {} columns", limits::ATTRIBUTES)));
        }
        let quoted = text.strip_prefix(['\'', '"']).and_then(|inside| {
            let closes = |&(at, _): &(usize, &str)| {
                inside[at + 1..].trim_start().chars().next().is_none_or(|next| next == ',')
            };
            let (end, _) = inside.match_indices(&text[..1]).find(closes)?;
            Some((&inside[..end], &inside[end + 1..]))
        });
        let (cell, after) = quoted.unwrap_or_else(|| text.split_at(text.find(',').unwrap_or(text.len())));
        cells.push(cell.trim());
        rest = after.split_once(',').map(|(_, rest)| rest);
    }
    Ok(cells)
}

/// From `255,0,10`.
fn colour(text: &str) -> Option<String> {
    let channels: Vec<u8> =
        text.split(',').map(|channel| channel.trim().parse().ok()).collect::<Option<_>>()?;
    let [red, green, blue] = channels[..] else { return None };
    Some(format!("#{red:02x}{green:02x}{blue:02x}"))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::tests::{edge_attributes, edges, error, network, node_attributes};

    #[test]
    fn types_defaults_quotes_colours_and_directions_are_read() {
        let read = network(
            "nodedef>name VARCHAR,label VARCHAR,zip code VARCHAR(8),color VARCHAR,age INT default 7\n\
             a,'Lee, Ann',007,'255,0,10',40\nb,\"O'Neil\"\n\
             edgedef> node1,node2,weight DOUBLE,directed BOOLEAN\na,b,2.50,true\nb,c,,true",
        );
        assert_eq!((edges(&read), read.directed), ("a>b b>c".to_owned(), true));
        assert_eq!(edge_attributes(&read), json!([{"weight": 2.5}, {}]));
        let nodes = json!([{"label": "Lee, Ann", "zip code": "007", "color": "#ff000a", "age": 40}, {"label": "O'Neil", "age": 7}, {}]);
        assert_eq!(node_attributes(&read), nodes);
        assert!(error("nodedef>name\na,b").starts_with("file: line 2: expected the 1 cells"));
    }
}
