//! Trees in JSON, as d3 and org charts have them: each object lists its `children`.

use netatlas_model::{Attributes, Error, Network, Result, network::display};
use serde_json::Value;

use super::{draft::Draft, json};

pub fn read(text: &str) -> Result<Network> {
    let mut draft = Draft::new("nested JSON");
    let mut waiting: Vec<(Value, Option<u32>)> = vec![(json::parse(text)?, None)];
    let mut repeats = 0;
    while let Some((value, parent)) = waiting.pop() {
        let mut fields = match value {
            Value::Array(items) => {
                waiting.extend(items.into_iter().rev().map(|item| (item, parent)));
                continue;
            }
            Value::Null => continue,
            Value::Object(fields) => fields,
            name => [("name".to_owned(), name)].into_iter().collect(),
        };
        let children = fields.remove("children");
        let given = ["id", "name", "label", "title"]
            .iter()
            .find_map(|&key| fields.get(key).filter(|value| !value.is_null()));
        let nameless = || {
            let place =
                parent.map_or("at the top".into(), |parent| format!("under {:?}", draft.builder.id(parent)));
            Error::new(format!("expected \"id\" or \"name\" in every node of the tree, found none {place}"))
        };
        let name = display(given.ok_or_else(nameless)?).into_owned();
        // The same name may well stand in several branches.
        let node = draft.builder.distinct_node(&name);
        repeats += usize::from(draft.builder.id(node) != name);
        let mut attributes = Attributes::default();
        for (key, value) in fields.into_iter().filter(|(key, _)| key != "id") {
            draft.set(&mut attributes, &key, value)?;
        }
        if let Some(parent) = parent {
            let id = draft.builder.id(parent).to_owned();
            draft.impose(&mut attributes, "parent", id)?;
            draft.edge(parent, node, false, Attributes::default());
        }
        draft.describe(node, attributes)?;
        waiting.extend(children.map(|children| (children, Some(node))));
    }
    draft.builder.note_count(repeats, "node", "with the name of an earlier one: kept apart");
    draft.finish()
}

#[cfg(test)]
mod tests {
    use crate::tests::{edges, network};

    #[test]
    fn children_hang_from_their_parents_and_namesakes_stay_apart() {
        let tree = r#"{"name": "src", "children": [{"name": "a", "children": [{"name": "util"}]}, "util"]}"#;
        assert_eq!(edges(&network(tree)), "src>a a>util src>util#3");
        let forest = r#"[{"id": 1, "name": "Ann", "children": [{"id": 2, "children": null}]}, {"id": 3}]"#;
        assert_eq!((edges(&network(forest)), network(forest).nodes.len()), ("1>2".to_owned(), 3));
    }
}
