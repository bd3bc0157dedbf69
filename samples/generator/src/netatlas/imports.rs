//! What a file of Rust declares and imports. It relies on rustfmt: items of the file start at the margin.

pub struct Import {
    pub path: Vec<String>,
    pub is_reexport: bool,
}

/// The modules in files of their own, without those of tests.
pub fn modules(code: &str) -> Vec<&str> {
    let before = [""].into_iter().chain(code.lines());
    let lines = before.zip(code.lines()).filter(|&(before, _)| before != "#[cfg(test)]");
    lines.filter_map(|(_, line)| without_visibility(line).strip_prefix("mod ")?.strip_suffix(';')).collect()
}

pub fn imports(code: &str) -> Vec<Import> {
    let mut imports = Vec::new();
    let mut rest = code;
    while let Some((line, after)) = rest.split_once('\n') {
        if let Some((tree, _)) =
            without_visibility(rest).strip_prefix("use ").and_then(|rest| rest.split_once(';'))
        {
            imports.extend(
                paths(tree).into_iter().map(|path| Import { path, is_reexport: line.starts_with("pub") }),
            );
        }
        rest = after;
    }
    imports
}

fn without_visibility(item: &str) -> &str {
    ["pub ", "pub(crate) ", "pub(super) "].iter().find_map(|word| item.strip_prefix(word)).unwrap_or(item)
}

/// Spells out a tree such as `a::{b, c::d}`.
fn paths(tree: &str) -> Vec<Vec<String>> {
    let (mut paths, mut path, mut stems) = (Vec::new(), Vec::new(), Vec::new());
    for piece in tree.split_inclusive(['{', ',', '}']) {
        let words = piece.trim_end_matches(['{', ',', '}']).split_whitespace().next();
        path.extend(words.iter().flat_map(|words| words.split_terminator("::")).map(str::to_owned));
        if piece.ends_with('{') {
            stems.push(path.len());
            continue;
        }
        paths.extend(words.map(|_| path.clone()));
        if piece.ends_with('}') {
            stems.pop();
        }
        path.truncate(stems.last().copied().unwrap_or(0));
    }
    paths
}

#[cfg(test)]
mod tests {
    use super::*;

    const CODE: &str = "pub mod a;\n#[cfg(test)]\nmod tests;\npub use a::B;\n\
        use crate::{\n    c::{d, E as F},\n    G,\n};\nmod inline {\n    use h::I;\n}\n";

    #[test]
    fn tests_and_inline_modules_are_left_out() {
        assert_eq!(modules(CODE), ["a"]);
    }

    #[test]
    fn a_tree_of_imports_gives_a_path_for_each_leaf() {
        let found: Vec<_> =
            imports(CODE).iter().map(|import| (import.path.join(" "), import.is_reexport)).collect();
        let expected = [("a B", true), ("crate c d", false), ("crate c E", false), ("crate G", false)];
        assert_eq!(found, expected.map(|(path, is_reexport)| (path.to_owned(), is_reexport)));
    }
}
