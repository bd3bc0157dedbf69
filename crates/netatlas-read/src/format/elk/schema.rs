//! The elements of an ELK file.

use netatlas_model::Attributes;
use serde::{Deserialize, Deserializer, de::Error};
use serde_json::Value;

use crate::format::json::or_empty;

#[derive(Deserialize)]
#[serde(expecting = "an ELK node: an object")]
pub struct Node {
    pub id: Option<Id>,
    #[serde(default, deserialize_with = "or_empty")]
    pub children: Vec<Node>,
    #[serde(default, deserialize_with = "or_empty")]
    pub ports: Vec<Port>,
    #[serde(default, deserialize_with = "or_empty")]
    pub edges: Vec<Edge>,
    #[serde(flatten)]
    pub details: Details,
}

#[derive(Deserialize)]
#[serde(expecting = "an ELK port: an object")]
pub struct Port {
    pub id: Id,
    #[serde(flatten)]
    pub details: Details,
}

/// It has either lists of ends, which are nodes or ports, or one node and perhaps a port at each end.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase", expecting = "an ELK edge: an object")]
pub struct Edge {
    #[serde(default, deserialize_with = "or_empty")]
    pub sources: Vec<Id>,
    #[serde(default, deserialize_with = "or_empty")]
    pub targets: Vec<Id>,
    pub source: Option<Id>,
    pub source_port: Option<Id>,
    pub target: Option<Id>,
    pub target_port: Option<Id>,
    #[serde(flatten)]
    pub details: Details,
}

/// What any element may have.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Details {
    #[serde(default, deserialize_with = "or_empty")]
    labels: Vec<Label>,
    #[serde(default, deserialize_with = "or_empty")]
    layout_options: Attributes,
    /// The older name of the layout options.
    #[serde(default, deserialize_with = "or_empty")]
    properties: Attributes,
    #[serde(flatten)]
    others: Attributes,
}

#[derive(Deserialize)]
#[serde(expecting = "an ELK label: an object with \"text\"")]
struct Label {
    #[serde(default)]
    text: Value,
}

impl Details {
    /// One line for each label.
    pub fn label(&self) -> Option<String> {
        let texts = self.labels.iter().map(|label| netatlas_model::network::display(&label.text));
        let lines: Vec<_> = texts.filter(|text| !text.trim().is_empty()).collect();
        (!lines.is_empty()).then(|| lines.join("\n"))
    }

    /// In capitals. An option may be named with or without its prefixes.
    pub fn option(&self, name: &str) -> Option<String> {
        let names_it = |key: &str| key.trim_start_matches("org.eclipse.").trim_start_matches("elk.") == name;
        let (_, value) =
            self.layout_options.iter().chain(self.properties.iter()).find(|(key, _)| names_it(key))?;
        value.as_str().map(str::to_ascii_uppercase)
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        self.others.get(name)?.as_f64()
    }

    /// The options, and all fields that no element has a place for.
    pub fn values(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.properties.iter().chain(self.layout_options.iter()).chain(self.others.iter())
    }
}

pub struct Id(pub String);

impl<'a> Deserialize<'a> for Id {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        match Value::deserialize(deserializer)? {
            Value::String(text) => Ok(Self(text)),
            Value::Number(number) => Ok(Self(number.to_string())),
            _ => Err(Error::custom("expected an id: a string or a number")),
        }
    }
}
