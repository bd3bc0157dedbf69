//! Which group each node is in. Groups that are no nodes of the network are made up, and follow its nodes.

use netatlas_model::{
    Attributes, Error, Network, Result,
    network::{Clusters, Facts, Node},
};
use rustc_hash::FxHashMap;

/// The attribute of a node that opens as another group does.
const BODY: &str = "body";

pub struct Hierarchy {
    pub made_up: Vec<Node>,
    /// For each node, and those made up. The top level counts as one more group, the last.
    pub parent: Vec<usize>,
    pub children: Vec<Vec<usize>>,
    pub depth: Vec<usize>,
    /// The group whose frame each one opens: itself, another, or none.
    pub body: Vec<Option<usize>>,
}

impl Hierarchy {
    pub fn new(network: &Network, facts: &mut Facts) -> Result<Self> {
        let mut index: FxHashMap<String, usize> =
            network.nodes.iter().map(|node| node.id.clone()).zip(0..).collect();
        let (mut parents, mut made_up) = (vec![None; network.nodes.len()], Vec::new());
        let mut make_up =
            |id: String, label: &str, parent, parents: &mut Vec<Option<usize>>, facts: &mut Facts| {
                made_up.push(Node { id, attributes: Attributes::default() });
                facts.labels.push(label.to_owned());
                parents.push(parent);
                parents.len() - 1
            };
        if let Some(role) = facts.report.roles.parent.clone() {
            for (node, name) in network
                .nodes
                .iter()
                .enumerate()
                .filter_map(|(index, node)| Some((index, node.attributes.text(&role)?)))
            {
                let group = *index
                    .entry(name.to_string())
                    .or_insert_with(|| make_up(name.to_string(), &name, None, &mut parents, facts));
                parents[node] = Some(group);
            }
        } else if let Some(clusters) = facts.clusters.take() {
            let mut groups = FxHashMap::default();
            for (node, path) in paths(&clusters).into_iter().enumerate() {
                let mut enter = |parent: Option<usize>, &cluster: &u32| {
                    let name = &clusters.names[cluster as usize];
                    Some(*groups.entry((parent, cluster)).or_insert_with(|| {
                        let id = unused_id(name, &index);
                        index.insert(id.clone(), parents.len());
                        make_up(id, name, parent, &mut parents, facts)
                    }))
                };
                parents[node] = path.iter().fold(None, &mut enter);
            }
        }

        let top = parents.len();
        let parent: Vec<usize> =
            parents.into_iter().chain([None]).map(|parent| parent.unwrap_or(top)).collect();
        let mut children = vec![Vec::new(); top + 1];
        (0..top).for_each(|node| children[parent[node]].push(node));
        let body_of = |node: usize| {
            let named = || index.get(&*network.nodes.get(node)?.attributes.text(BODY)?).copied();
            [Some(node), named()].into_iter().flatten().find(|&group| !children[group].is_empty())
        };
        let body = (0..=top).map(body_of).collect();
        let mut hierarchy = Self { made_up, parent, children, depth: vec![usize::MAX; top + 1], body };
        for node in hierarchy.downwards() {
            hierarchy.depth[node] = if node == top { 0 } else { hierarchy.depth[hierarchy.parent[node]] + 1 };
        }
        match hierarchy.depth.iter().position(|&depth| depth == usize::MAX) {
            Some(lost) => Err(hierarchy.cycle_error(network, lost)),
            None => Ok(hierarchy),
        }
    }

    pub fn top(&self) -> usize {
        self.parent.len() - 1
    }

    /// Breadth first, from the top level itself.
    pub fn downwards(&self) -> Vec<usize> {
        let (mut order, mut next) = (vec![self.top()], 0);
        while let Some(&group) = order.get(next) {
            order.extend(&self.children[group]);
            next += 1;
        }
        order
    }

    /// The groups around a node, the innermost first, without the top level.
    pub fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(self.parent[node]), |&group| Some(self.parent[group]))
            .take_while(|&group| group != self.top())
    }

    /// The top level does not reach the `lost` node, so its parents lead into a cycle.
    fn cycle_error(&self, network: &Network, lost: usize) -> Error {
        let start = self.ancestors(lost).nth(self.top()).unwrap_or(lost);
        let cycle: Vec<usize> =
            [start].into_iter().chain(self.ancestors(start).take_while(|&group| group != start)).collect();
        let name = |&node: &usize| format!("{:?}", network.nodes[node].id);
        let more = if cycle.len() > 6 { format!(" in {} more", cycle.len() - 6) } else { String::new() };
        let names: Vec<String> = cycle.iter().take(6).map(name).collect();
        let cause = format!("its parents form a cycle: {}{more} in {}", names.join(" in "), names[0]);
        Error::new(cause).at(format_args!("node {}", names[0]))
    }
}

/// Each node's list, up to a cluster that others show to be no part of the one before it. A node that is in
/// two clusters side by side thus stays in the first.
fn paths(clusters: &Clusters) -> Vec<&[u32]> {
    let mut shortest: Vec<Option<&[u32]>> = vec![None; clusters.names.len()];
    for list in &clusters.of_node {
        for (depth, &cluster) in list.iter().enumerate() {
            let known = &mut shortest[cluster as usize];
            *known = known.filter(|known| known.len() <= depth).or(Some(&list[..depth]));
        }
    }
    let is_beside = |list: &[u32], depth: usize| {
        shortest[list[depth] as usize].is_some_and(|around| around.len() < depth && list.starts_with(around))
    };
    clusters
        .of_node
        .iter()
        .map(|list| &list[..(0..list.len()).find(|&depth| is_beside(list, depth)).unwrap_or(list.len())])
        .collect()
}

fn unused_id(name: &str, taken: &FxHashMap<String, usize>) -> String {
    let numbered = (taken.len()..).map(|number| format!("{name}#{number}"));
    [name.to_owned()].into_iter().chain(numbered).find(|id| !taken.contains_key(id)).unwrap_or_default()
}
