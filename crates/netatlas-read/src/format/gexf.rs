//! GEXF 1.1 to 1.3: <https://gexf.net/schema.html>.

use std::borrow::Cow;

use netatlas_model::{Attributes, Network, Result};
use serde_json::Value;

use super::{
    draft::Draft,
    keys::{Key, Keys},
    scalar,
    xml::{self, Element, Xml},
};
use crate::cell;

/// The XML attributes that confine something to a time.
const TIMES: [&str; 7] = ["start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"];

/// The attribute that lists when a node or an edge is there.
const SPELLS: &str = "spells";

pub fn read(text: &str) -> Result<Network> {
    xml::read(text, |xml, root| {
        let version = root.get("version").filter(|version| matches!(*version, "1.0" | "1.1" | "1.2" | "1.3"));
        let mut reader = Reader {
            xml,
            draft: Draft::new(version.map_or("GEXF".into(), |version| format!("GEXF {version}"))),
            node_keys: Keys::default(),
            edge_keys: Keys::default(),
            is_directed: false,
            has_changing_values: false,
        };
        let mut graphs = 0_usize;
        while let Some(child) = reader.xml.child(&root)? {
            if child.name == "graph" {
                graphs += 1;
                if graphs == 1 {
                    reader.graph(&child)?;
                }
            }
        }
        reader.draft.builder.note_count(graphs.saturating_sub(1), "graph", "after the first: skipped");
        reader.finish()
    })
}

struct Reader<'x, 'a> {
    xml: &'x mut Xml<'a>,
    draft: Draft<'a>,
    node_keys: Keys,
    edge_keys: Keys,
    /// For edges that do not say.
    is_directed: bool,
    has_changing_values: bool,
}

impl<'a> Reader<'_, 'a> {
    fn graph(&mut self, graph: &Element) -> Result<()> {
        self.is_directed = graph.get("defaultedgetype").is_some_and(is_one_way);
        while let Some(child) = self.xml.child(graph)? {
            match child.name {
                "attributes" => self.keys(&child)?,
                "nodes" | "edges" => self.members(&child, None)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn keys(&mut self, list: &Element) -> Result<()> {
        let keys = if list.get("class") == Some("edge") { &mut self.edge_keys } else { &mut self.node_keys };
        while let Some(attribute) = self.xml.child(list)? {
            let id = attribute.require("id")?;
            let mut default = String::new();
            while let Some(child) = self.xml.child(&attribute)? {
                if child.name == "default" {
                    default = self.xml.text(&child)?;
                }
            }
            let key = Key::new(attribute.get("title").unwrap_or(&id), attribute.get("type"));
            keys.declare(&mut self.draft, &id, key, &default)?;
        }
        Ok(())
    }

    fn members(&mut self, list: &Element, parent: Option<&str>) -> Result<()> {
        while let Some(child) = self.xml.child(list)? {
            match child.name {
                "node" => self.node(&child, parent)?,
                "edge" => self.edge(&child)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn node(&mut self, element: &Element<'a>, enclosing: Option<&str>) -> Result<()> {
        let id = element.require("id")?;
        let node = self.draft.builder.declare(id.clone());
        let mut attributes = self.node_keys.defaults(&mut self.draft)?;
        let mut fields = fields(element, &["id", "pid"]);
        let pid = element.get("pid").filter(|pid| !pid.is_empty());
        let mut parents: Vec<String> = pid.or(enclosing).map(Into::into).into_iter().collect();
        while let Some(child) = self.xml.child(element)? {
            match child.name {
                "attvalues" => self.values(&child, element, &mut attributes)?,
                "nodes" | "edges" => self.members(&child, Some(&id))?,
                "parents" => {
                    while let Some(parent) = self.xml.child(&child)? {
                        parents.push(parent.require("for")?.into_owned());
                    }
                }
                "spells" | "slices" => fields.push((SPELLS, self.spells(&child)?)),
                _ => self.appearance(&child, &mut fields),
            }
        }
        fields.extend(parents.first().map(|first| ("parent", first.as_str().into())));
        if parents.len() > 1 {
            fields.push(("parents", parents.into()));
        }
        self.impose(&mut attributes, fields)?;
        self.draft.describe(node, attributes)
    }

    fn edge(&mut self, element: &Element<'a>) -> Result<()> {
        let source = self.draft.end(element.require("source")?)?;
        let target = self.draft.end(element.require("target")?)?;
        let mut attributes = self.edge_keys.defaults(&mut self.draft)?;
        let mut fields = fields(element, &["source", "target", "type"]);
        while let Some(child) = self.xml.child(element)? {
            match child.name {
                "attvalues" => self.values(&child, element, &mut attributes)?,
                "spells" | "slices" => fields.push((SPELLS, self.spells(&child)?)),
                _ => self.appearance(&child, &mut fields),
            }
        }
        self.impose(&mut attributes, fields)?;
        self.draft.edge(source, target, element.get("type").map_or(self.is_directed, is_one_way), attributes);
        Ok(())
    }

    /// Each as `start..end`, where either may be missing.
    fn spells(&mut self, list: &Element) -> Result<Value> {
        let mut spells = Vec::new();
        while let Some(spell) = self.xml.child(list)? {
            let end = |names: [&str; 3]| names.iter().find_map(|name| spell.get(name)).unwrap_or_default();
            spells.push(format!(
                "{}..{}",
                end(["start", "startopen", "timestamp"]),
                end(["end", "endopen", "timestamp"])
            ));
        }
        Ok(spells.into())
    }

    fn values(&mut self, list: &Element, owner: &Element, attributes: &mut Attributes) -> Result<()> {
        let keys = if owner.name == "edge" { &mut self.edge_keys } else { &mut self.node_keys };
        while let Some(value) = self.xml.child(list)? {
            self.has_changing_values |= has_time(&value);
            // Before version 1.1, `for` was called `id`.
            let key = value.require("for").or_else(|error| value.require("id").or(Err(error)))?;
            keys.assign(&mut self.draft, attributes, &key, &value.require("value")?)?;
        }
        Ok(())
    }

    /// Reads an element of the `viz` module. In a dynamic graph it may come again, and the last one holds.
    fn appearance(&mut self, element: &Element<'a>, fields: &mut Vec<(&'a str, Value)>) {
        self.has_changing_values |= has_time(element);
        let mut add = |name: &'a str, value: Option<Value>| {
            if let Some(value) = value {
                fields.retain(|(other, _)| *other != name);
                fields.push((name, value));
            }
        };
        match element.name {
            "position" => {
                add("x", element.number("x").map(Value::from));
                // Gephi's y points up, and a map's down.
                add("y", element.number("y").map(|y| (0.0 - y).into()));
                add("z", element.number("z").filter(|&z| z != 0.0).map(Value::from));
            }
            "color" => {
                add("color", colour(element).map(Value::from));
                add("opacity", element.number("a").or(element.number("alpha")).map(Value::from));
            }
            "size" | "thickness" => add(element.name, element.get("value").map(scalar::number)),
            "shape" => {
                add("shape", element.get("value").map(Value::from));
                add("image", element.get("uri").map(Value::from));
            }
            _ => {}
        }
    }

    fn impose(&mut self, attributes: &mut Attributes, fields: Vec<(&str, Value)>) -> Result<()> {
        fields.into_iter().try_for_each(|(name, value)| self.draft.impose(attributes, name, value))
    }

    fn finish(mut self) -> Result<Network> {
        self.draft.builder.note_declarations();
        self.node_keys.note_undeclared(&mut self.draft, "node value");
        self.edge_keys.note_undeclared(&mut self.draft, "edge value");
        if self.has_changing_values {
            let note = "the graph changes over time: each attribute has the value that is listed last";
            self.draft.builder.note(note);
        }
        self.draft.finish()
    }
}

/// The XML attributes of a node or an edge, but for those that make up the graph's structure.
fn fields<'a>(element: &Element<'a>, structural: &[&str]) -> Vec<(&'a str, Value)> {
    let given =
        element.attributes.iter().filter(|(name, text)| !structural.contains(name) && !text.is_empty());
    let value = |name: &str, text: &str| match name {
        "id" | "label" | "kind" => text.into(),
        "weight" => scalar::number(text),
        _ => cell::value(text),
    };
    let field = |&(name, ref text): &(&'a str, Cow<str>)| match name {
        "startopen" | "endopen" => (name.trim_end_matches("open"), value(name, text)),
        "timestamps" | "intervals" => (SPELLS, listed_spells(text, name == "intervals")),
        _ => (name, value(name, text)),
    };
    given.map(field).collect()
}

/// Of GEXF 1.3: `<[2001, 2004]>` are two moments, and `<[2001, 2004]; [2006, 2007]>` as intervals two spans.
fn listed_spells(text: &str, are_intervals: bool) -> Value {
    let bare = |text: &str| {
        text.trim_matches(|letter: char| "<>[]()\"'".contains(letter) || letter.is_whitespace()).to_owned()
    };
    let spell = |item: &str| {
        let (start, end) = item.split_once(',').unwrap_or((item, item));
        [start, end]
            .map(|end| Some(bare(end)).filter(|end| !end.ends_with("Infinity")).unwrap_or_default())
            .join("..")
    };
    text.split(if are_intervals { ';' } else { ',' }).map(spell).collect()
}

/// The other types are `undirected` and `mutual`.
fn is_one_way(edge_type: &str) -> bool {
    edge_type.eq_ignore_ascii_case("directed")
}

fn has_time(element: &Element) -> bool {
    element.attributes.iter().any(|(name, _)| TIMES.contains(name))
}

fn colour(element: &Element) -> Option<String> {
    if let Some(hex) = element.get("hex") {
        return Some(hex.to_owned());
    }
    let [red, green, blue] = ["r", "g", "b"].map(|channel| element.number(channel).map(|value| value as u8));
    Some(format!("#{:02x}{:02x}{:02x}", red?, green?, blue?))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::tests::{edge_attributes, edges, error, network, node_attributes, notes};

    fn gexf(content: &str) -> String {
        format!("<gexf version='1.3'><meta/><graph defaultedgetype='directed'>{content}</graph></gexf>")
    }

    #[test]
    fn attributes_have_titles_types_and_defaults() {
        let network = network(gexf(
            "<attributes class='node'>
               <attribute id='0' title='frog' type='boolean'><default>true</default></attribute>
             </attributes>
             <attributes class='edge'><attribute id='0' title='year' type='long'/></attributes>
             <nodes>
               <node id='a' label='007'/>
               <node id='b'><attvalues><attvalue for='0' value='false'/></attvalues></node>
             </nodes>
             <edges><edge source='a' target='b' weight='2.50' kind='road'>
               <attvalues><attvalue for='0' value='1999'/></attvalues>
             </edge></edges>",
        ));
        assert_eq!((&*network.format, network.directed, &*edges(&network)), ("GEXF 1.3", true, "a>b"));
        assert_eq!(node_attributes(&network), json!([{"frog": true, "label": "007"}, {"frog": false}]));
        assert_eq!(edge_attributes(&network), json!([{"year": 1999, "weight": 2.5, "kind": "road"}]));
        assert!(network.notes.is_empty());
    }

    #[test]
    fn lists_are_read_as_each_version_writes_them() {
        for list in ["[a, 'b, c']", "a|b, c", "a; b, c"] {
            let network = network(gexf(&format!(
                r#"<attributes class='node'><attribute id='cluster' type='liststring'/></attributes>
                <nodes><node id='n'><attvalues><attvalue for='cluster' value="{list}"/></attvalues></node>
                </nodes>"#
            )));
            assert_eq!(node_attributes(&network), json!([{"cluster": ["a", "b, c"]}]));
        }
    }

    #[test]
    fn the_position_is_flipped_and_the_colour_kept() {
        let network = network(gexf(
            "<nodes><node id='a'>
               <viz:position x='1' y='2' z='0.0'/><viz:color r='255' g='0' b='10'/><viz:size value='3.5'/>
             </node></nodes>",
        ));
        assert_eq!(
            node_attributes(&network),
            json!([{"x": 1.0, "y": -2.0, "color": "#ff000a", "size": 3.5}])
        );
    }

    #[test]
    fn a_parent_is_given_by_nesting_by_pid_or_by_a_list() {
        let network = network(gexf(
            "<nodes>
               <node id='a'><nodes><node id='b'/></nodes></node>
               <node id='c' pid='b'/>
               <node id='d'><parents><parent for='a'/><parent for='c'/></parents></node>
             </nodes>",
        ));
        assert_eq!(
            node_attributes(&network),
            json!([{}, {"parent": "a"}, {"parent": "b"}, {"parent": "a", "parents": ["a", "c"]}])
        );
    }

    #[test]
    fn a_dynamic_graph_is_flattened_with_a_note() {
        let network = network(gexf(
            "<attributes class='node'><attribute id='0' title='price' type='integer'/></attributes>
             <nodes><node id='a' start='2001'><attvalues>
               <attvalue for='0' value='1' end='2002'/><attvalue for='0' value='2' start='2003'/>
             </attvalues></node></nodes>",
        ));
        assert_eq!(node_attributes(&network), json!([{"price": 2, "start": 2001}]));
        assert!(notes(&network)[0].starts_with("the graph changes over time"));
    }

    #[test]
    fn spells_are_listed_in_any_of_their_forms() {
        let network = network(gexf(
            "<nodes><node id='a'><spells><spell start='2001' end='2002'/><spell start='2005'/></spells></node>
             <node id='b' intervals='&lt;[2001.0, 2002.0]; [2005.0, Infinity]>'/><node id='c' timestamps='&lt;[1, 4]>'/></nodes>",
        ));
        let spells = [["2001..2002", "2005.."], ["2001.0..2002.0", "2005.0.."], ["1..1", "4..4"]];
        assert_eq!(node_attributes(&network), json!(spells.map(|spells| json!({"spells": spells}))));
    }

    #[test]
    fn a_mutual_edge_has_no_direction() {
        assert!(!network(gexf("<edges><edge source='a' target='b' type='mutual'/></edges>")).directed);
    }

    #[test]
    fn a_node_without_an_id_is_refused_with_its_line() {
        let message = error(gexf("<nodes>\n<node label='a'/></nodes>"));
        assert_eq!(message, "file: line 2: expected the attribute id in <node>");
    }
}
