//! Finds the nodes' names, where no attribute is called `label` or `name`.

use rustc_hash::FxHashSet;

use super::{
    Network, Report,
    column::{Column, Rows},
};
use crate::{Key, Note};

/// Where all ids are numbers, or codes such as `n12` or a DOI, the one attribute such as `title` or `page_name` that tells
/// most nodes apart. If there are several, the user is told.
pub fn beside_codes<'a>(
    network: &'a Network,
    names: &[&'a str],
    report: &mut Report<Note>,
) -> Option<Column<'a>> {
    let is_a_name =
        |name: &&str| ["name", "label", "title", "desc"].iter().any(|end| name.to_lowercase().ends_with(end));
    let tells_apart = |name: &&str| {
        let bearers = network.nodes.iter().filter(|node| node.attributes.get(name).is_some());
        let kinds = FxHashSet::from_iter(bearers.map(|node| node.attributes.text("type")));
        let peers = network.nodes.iter().filter(|node| kinds.contains(&node.attributes.text("type")));
        let texts = network.nodes.iter().filter_map(|node| node.attributes.get(name)?.as_str());
        2 * texts.collect::<FxHashSet<_>>().len() > peers.count()
    };
    let is_code = |id: &str| {
        // The ids of a two-mode table may start with their kinds.
        let code = id.rsplit_once(' ').filter(|_| names.contains(&"type")).map_or(id, |(_, code)| code);
        code.contains(|letter: char| letter.is_ascii_digit()) && !code.contains(' ')
    };
    let are_codes = network.nodes.iter().all(|node| is_code(&node.id));
    match Vec::from_iter(names.iter().copied().filter(|_| are_codes).filter(is_a_name).filter(tells_apart))[..]
    {
        [] => None,
        [name] => Some(Column { rows: Rows::Nodes(network), name, is_chosen: false }),
        ref several => {
            let names = Vec::from_iter(several.iter().take(4).map(|name| format!("{name:?}"))).join(" or ");
            report.notes.push(Note::guess(
                format!("the nodes show their ids, though {names} may be their names"),
                [Key::Label],
            ));
            None
        }
    }
}

/// Whether all labels are as short as Namibia's code.
pub fn are_codes(network: &Network, names: &[&str]) -> bool {
    names.iter().all(|name| {
        network.nodes.iter().filter_map(|node| node.attributes.text(name)).all(|text| text.len() <= 3)
    })
}

/// As R, pandas and Excel write a gap. `null` and `None` are left alone, as diagrams have such nodes.
pub fn stands_for_none(label: &str, is_among_codes: bool) -> bool {
    matches!(label, "NaN" | "nan" | "<NA>" | "#N/A") || (label == "NA" && !is_among_codes)
}
