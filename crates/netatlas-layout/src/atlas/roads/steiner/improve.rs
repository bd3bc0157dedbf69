//! Local search on the newest level: key-path exchange and key-vertex elimination (Uchoa and
//! Werneck, 2012), both as "tear out and join again". It stops after a fixed amount of work, where
//! they use heavier data structures to bound the time.

use super::{
    Hierarchy, Level, Step,
    join::{Joiner, Member},
};

/// Tearing out all roads of a hub with more than this takes long, and gains nothing.
const BUSIEST: usize = 64;

pub(super) fn improve(
    tree: &mut Hierarchy,
    wanted: &[u8],
    stage: Level,
    deadline: usize,
    joiner: &mut Joiner,
) {
    let mut search = Search { tree, wanted, stage, joiner };
    loop {
        let (mut tried, mut improved) = (0, 0);
        for node in 0..wanted.len() {
            if search.joiner.work > deadline {
                return;
            }
            if search.tree.level[node] == stage.level
                && search.is_key(node)
                && search.tree.roads[node].len() <= BUSIEST
            {
                tried += 1;
                improved += usize::from(search.improve_at(node));
            }
        }
        // After so few changes, another pass would mostly repeat this one.
        if improved * 6 <= tried {
            return;
        }
    }
}

struct Search<'a, 'g> {
    tree: &'a mut Hierarchy,
    wanted: &'a [u8],
    stage: Level<'a>,
    joiner: &'a mut Joiner<'g>,
}

impl Search<'_, '_> {
    fn is_old(&self, node: usize) -> bool {
        (1..self.stage.level).contains(&self.tree.level[node])
    }

    fn must_stay(&self, node: usize) -> bool {
        self.wanted[node] <= self.stage.level || self.is_old(node)
    }

    /// A key path runs between two such nodes and passes no other.
    fn is_key(&self, node: usize) -> bool {
        self.must_stay(node) || self.tree.roads[node].len() > 2
    }

    fn improve_at(&mut self, node: usize) -> bool {
        let paths: Vec<_> = self.tree.roads[node]
            .iter()
            .map(|&arc| self.tree.key_path(Step { from: node as u32, arc }, |node| self.is_key(node)))
            .collect();
        let far_end = |path: &Vec<Step>| path[path.len() - 1].arc.to;
        for path in &paths {
            let is_first_look = far_end(path) as usize > node || self.is_old(far_end(path) as usize);
            if is_first_look && self.replace(path, &[node as u32, far_end(path)]) {
                return true;
            }
        }
        let ends: Vec<u32> =
            paths.iter().map(far_end).chain(self.must_stay(node).then_some(node as u32)).collect();
        paths.len() > 1 && self.replace(&paths.concat(), &ends)
    }

    /// Tears out `steps`, which leaves one piece at each of the `ends`, and keeps a cheaper way to
    /// join those if there is one.
    fn replace(&mut self, steps: &[Step], ends: &[u32]) -> bool {
        let stage = self.stage;
        let stays = |node: usize| ends.contains(&(node as u32));
        steps.iter().for_each(|&step| self.tree.remove(step, stays));
        let mut apart = self.all_but_the_largest(ends);
        let budget = stage.cost(steps) * (1.0 - 1e-9);
        let built = self.joiner.join(self.tree, &mut apart, stage, budget);
        let is_better = apart.is_empty() && stage.cost(&built) < budget;
        if !is_better {
            built.iter().for_each(|&step| self.tree.remove(step, stays));
            steps.iter().for_each(|&step| self.tree.add(step, stage.level));
        }
        is_better
    }

    /// Walks the pieces at the `ends` in step with each other, so that the largest, or the one with
    /// the earlier levels, is never walked in full.
    fn all_but_the_largest(&mut self, ends: &[u32]) -> Vec<Member> {
        struct Walk {
            /// Each with the node that it was reached from.
            found: Vec<(u32, u32)>,
            next: usize,
        }
        let mut open: Vec<Walk> = ends.iter().map(|&end| Walk { found: vec![(end, end)], next: 0 }).collect();
        let (mut members, mut fragment, mut main_is_known) = (Vec::new(), 0, false);
        let mut turn = 0;
        while open.len() > usize::from(!main_is_known) {
            turn = (turn + 1) % open.len();
            let walk = &mut open[turn];
            self.joiner.work += 1;
            match walk.found.get(walk.next) {
                Some(&(node, _)) if self.is_old(node as usize) => main_is_known = true,
                Some(&(node, from)) => {
                    let onward = self.tree.roads[node as usize].iter().filter(|arc| arc.to != from);
                    walk.found.extend(onward.map(|arc| (arc.to, node)));
                    walk.next += 1;
                    continue;
                }
                None => {
                    fragment += 1;
                    members.extend(walk.found.iter().map(|&(node, _)| Member { node, fragment }));
                }
            }
            open.swap_remove(turn);
        }
        members
    }
}
