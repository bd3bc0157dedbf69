//! Words for boxes, as a reader of the program would know them.

use serde_json::Value;

use super::plan::Item;
use crate::ports::Side;

/// In characters, of a literal or a list of variables.
const LONGEST: usize = 32;

/// By the names of Python's syntax tree.
const OPERATORS: [(&str, &str); 25] = [
    ("Add", "+"),
    ("Sub", "-"),
    ("Mult", "*"),
    ("Div", "/"),
    ("FloorDiv", "//"),
    ("Mod", "%"),
    ("Pow", "**"),
    ("UAdd", "+"),
    ("USub", "-"),
    ("Eq", "=="),
    ("NotEq", "!="),
    ("Lt", "<"),
    ("LtE", "<="),
    ("Gt", ">"),
    ("GtE", ">="),
    ("And", "and"),
    ("Or", "or"),
    ("Not", "not"),
    ("In", "in"),
    ("NotIn", "not in"),
    ("BitAnd", "&"),
    ("BitOr", "|"),
    ("BitXor", "^"),
    ("LShift", "<<"),
    ("RShift", ">>"),
];

/// The `type` of a function's box. Imported functions and methods are functions too.
pub fn kind(function_type: Option<&str>) -> &'static str {
    match &*function_type.unwrap_or_default().to_ascii_uppercase() {
        "MODULE" => "module",
        "EXPRESSION" => "expression",
        "PREDICATE" => "predicate",
        "LITERAL" => "literal",
        "PRIMITIVE" | "LANGUAGE_PRIMITIVE" | "ABSTRACT" => "primitive",
        _ => "function",
    }
}

/// `body` is the outer box of what the item opens as.
pub fn of(item: &Item, body: Option<&Item>) -> String {
    let name = body.and_then(|body| body.name).or(item.name).map(plain_name);
    let variables = || item.ports[Side::Out].iter().flatten().copied().collect::<Vec<_>>().join(", ");
    let label = match (item.value, name) {
        (Some(value), _) => shortened(literal(value)),
        (None, Some(name)) => name.to_owned(),
        (None, None) if item.kind == Some("expression") => shortened(variables()),
        (None, None) => String::new(),
    };
    if label.is_empty() { item.kind.unwrap_or_default().to_owned() } else { label }
}

/// Without the serial number in `step_id4`.
fn plain_name(name: &str) -> &str {
    if let Some(operator) = name.strip_prefix("ast.") {
        return OPERATORS
            .iter()
            .find(|&&(known, _)| known == operator)
            .map_or(operator, |&(_, symbol)| symbol);
    }
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    stem.strip_suffix("_id").filter(|_| stem.len() < name.len()).unwrap_or(name)
}

fn literal(value: &Value) -> String {
    match value {
        Value::Array(items) => format!("[{}]", items.iter().map(literal).collect::<Vec<_>>().join(", ")),
        Value::Object(fields) => match (fields.get("value"), fields.get("name")) {
            // A string is a list of characters. Under another type, text spells a value such as `None`.
            (Some(Value::String(text)), _) if value["value_type"] != "List" && !text.is_empty() => {
                text.clone()
            }
            (Some(inner), _) => literal(inner),
            (None, Some(Value::String(variable))) => variable.clone(),
            (None, _) => value.to_string(),
        },
        _ => value.to_string(),
    }
}

fn shortened(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(LONGEST) {
        text.replace_range(end.., "…");
    }
    text
}
