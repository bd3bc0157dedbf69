//! The trees of a NEXUS file (Maddison, Swofford and Maddison, 1997). Its other blocks are passed over.

use netatlas_model::{Error, Network, Result};
use rustc_hash::FxHashMap;

use super::newick::{self, Parser};

pub fn is_nexus(text: &str) -> bool {
    text.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("#nexus"))
}

pub fn read(text: &str) -> Result<Network> {
    let mut parser = Parser { rest: text.trim_start().get(6..).unwrap_or_default() };
    first_tree(&mut parser).map_err(|error| error.at(newick::position(text, text.len() - parser.rest.len())))
}

fn first_tree(parser: &mut Parser) -> Result<Network> {
    let (mut names, mut first, mut further, mut is_in_trees) = (FxHashMap::default(), None, 0, false);
    let mut taxa = Vec::new();
    while let Some((command, _)) = token(parser)? {
        match &*command.to_ascii_lowercase() {
            "tree" | "utree" if is_in_trees && first.is_none() => {
                while token(parser)?.is_some_and(|(word, _)| word != "=") {}
                // These are about the whole tree, as `[&R]` is.
                parser.comments()?;
                first = Some(parser.tree()?);
            }
            ";" => {}
            command => {
                let mut words = Vec::new();
                while let Some(word) = token(parser)?.filter(|(word, is_quoted)| word != ";" || *is_quoted) {
                    // Sequences and further trees are long, and not needed.
                    words.extend(matches!(command, "begin" | "translate" | "taxlabels").then_some(word));
                }
                match command {
                    "begin" => {
                        is_in_trees =
                            words.first().is_some_and(|(block, _)| block.eq_ignore_ascii_case("trees"))
                    }
                    "tree" | "utree" => further += usize::from(is_in_trees),
                    // A tree may give a taxon by its number.
                    "taxlabels" => taxa = words,
                    "translate" if first.is_none() => {
                        let entries = words.split(|(word, is_quoted)| word == "," && !is_quoted);
                        names.extend(
                            entries
                                .filter_map(|entry| Some((entry.first()?.0.clone(), entry.get(1)?.clone()))),
                        );
                    }
                    _ => {}
                }
            }
        }
    }
    let mut clades = first.ok_or_else(|| {
        Error::new("expected a tree in this NEXUS file, found none; infer one from its data first")
    })?;
    let has_numbers = taxa.iter().any(|(name, _)| name.parse::<usize>().is_ok());
    for clade in clades.iter_mut().filter(|clade| !clade.is_inner) {
        let numbered =
            || taxa.get(clade.name.parse::<usize>().ok()?.checked_sub(1)?).filter(|_| !has_numbers).cloned();
        if let Some((name, is_quoted)) = names.remove(&*clade.name).or_else(numbered) {
            (clade.name, clade.is_quoted) = (name.into(), is_quoted);
        }
    }
    newick::network(&clades, further, "NEXUS")
}

/// The next word or punctuation mark, and whether it was in quotes.
fn token(parser: &mut Parser) -> Result<Option<(String, bool)>> {
    parser.comments()?;
    if parser.accept('\'') {
        return Ok(Some((parser.quoted()?, true)));
    }
    let end = match parser.rest.find(|c: char| c.is_whitespace() || matches!(c, ';' | ',' | '=' | '[')) {
        Some(0) => 1,
        end => end.unwrap_or(parser.rest.len()),
    };
    let (word, rest) = parser.rest.split_at(end);
    parser.rest = rest;
    Ok((!word.is_empty()).then(|| (word.to_owned(), false)))
}

#[cfg(test)]
mod tests {
    use crate::tests::{error, ids, network, notes};

    #[test]
    fn the_first_tree_is_read_with_its_names_translated() {
        let read = network(
            "#NEXUS\n[a comment; with a mark]\nbegin taxa; taxlabels a 'b; c'; end;\nBEGIN TREES;\n\
             Translate 1 Homo_sapiens, 2 'Pan, tree';\ntree * one [&lnP=-1] = [&R] (1:0.5,(2[&rate=1]:1,dog):2);\n\
             TREE two = (1,2);\nend;",
        );
        assert_eq!(ids(&read)[..3], ["Homo_sapiens", "Pan, tree", "dog"]);
        assert_eq!(
            (read.edges.len(), &*notes(&read)),
            (4, &["1 tree after the first: skipped".to_owned()][..])
        );
        let numbered =
            network("#NEXUS\nbegin taxa; taxlabels ant bee; end; begin trees; tree t = (2,1); end;");
        assert_eq!(ids(&numbered)[..2], ["bee", "ant"]);
        assert!(
            error("#NEXUS\nbegin data; matrix a ACGT; end;").contains("expected a tree in this NEXUS file")
        );
    }
}
