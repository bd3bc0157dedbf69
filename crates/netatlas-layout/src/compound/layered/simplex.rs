//! The network simplex method of Gansner, Koutsofios, North and Vo (1993), which serves for both the ranks
//! and the positions within them.

/// `values[to] - values[from]` must be at least `least`, and costs `weight` for each unit.
#[derive(Clone, Copy)]
pub struct Constraint {
    pub from: usize,
    pub to: usize,
    pub least: f64,
    pub weight: f64,
}

/// After so many looks at a constraint it settles for what it has, which is feasible.
const MOST_WORK: usize = 30_000_000;

/// The values of least cost, from 0 up. The constraints must form no cycle.
pub fn minimise(count: usize, mut constraints: Vec<Constraint>) -> Vec<f64> {
    // A root below all values, at no cost, makes the longest paths one tight spanning tree.
    let root = count;
    constraints.extend((0..count).map(|to| Constraint { from: root, to, least: 0.0, weight: 0.0 }));
    let (mut values, mut tree) = longest_paths(root, &constraints);
    let mut supplies = vec![0.0; count + 1];
    for &Constraint { from, to, weight, .. } in &constraints {
        supplies[from] -= weight;
        supplies[to] += weight;
    }
    let other = |link: usize, end: usize| constraints[link].from + constraints[link].to - end;
    let mut links_at = vec![Vec::new(); count + 1];
    for &link in &tree[..count] {
        [constraints[link].from, constraints[link].to].into_iter().for_each(|end| links_at[end].push(link));
    }
    let (mut order, mut is_below) = (Vec::new(), vec![false; count + 1]);
    for pivot in 0..(MOST_WORK / constraints.len().max(1)).min(20 * count) {
        // From the root down, with `tree` as each node's link to its parent.
        order.clear();
        order.push(root);
        for next in 0..=count {
            let node = order[next];
            for &link in &links_at[node] {
                if link != tree[node] {
                    tree[other(link, node)] = link;
                    order.push(other(link, node));
                }
            }
        }
        let mut sums = supplies.clone();
        order[1..].iter().rev().for_each(|&node| sums[other(tree[node], node)] += sums[node]);
        // What it saves to lengthen a node's link, by moving its whole subtree.
        let direction = |node: usize| if constraints[tree[node]].to == node { 1.0 } else { -1.0 };
        let saving = |node: &usize| -direction(*node) * sums[*node];
        let Some(leaving) =
            (0..count).filter(|node| saving(node) > 1e-9).max_by(|a, b| saving(a).total_cmp(&saving(b)))
        else {
            break;
        };
        order[1..]
            .iter()
            .for_each(|&node| is_below[node] = node == leaving || is_below[other(tree[node], node)]);
        let (direction, slack) = (direction(leaving), |&link: &usize| {
            values[constraints[link].to] - values[constraints[link].from] - constraints[link].least
        });
        let tightens = |&link: &usize| {
            is_below[constraints[link].from] == (direction > 0.0)
                && is_below[constraints[link].to] == (direction < 0.0)
        };
        // Ties start elsewhere each time, or pivots that move nothing could go round in a circle.
        let start = pivot * 7919 % constraints.len();
        let candidates = (start..constraints.len()).chain(0..start).filter(tightens);
        let Some(entering) = candidates.min_by(|a, b| slack(a).total_cmp(&slack(b))) else { break };
        let shift = direction * slack(&entering);
        (0..count).filter(|&node| is_below[node]).for_each(|node| values[node] += shift);
        let [gone, new] =
            [tree[leaving], entering].map(|link| [constraints[link].from, constraints[link].to]);
        gone.into_iter().for_each(|end| links_at[end].retain(|&link| link != tree[leaving]));
        new.into_iter().for_each(|end| links_at[end].push(entering));
    }
    values.pop();
    let least = values.iter().copied().fold(f64::INFINITY, f64::min);
    values.into_iter().map(|value| value - least).collect()
}

/// Each node's least value, and the constraint that holds it there.
fn longest_paths(root: usize, constraints: &[Constraint]) -> (Vec<f64>, Vec<usize>) {
    let (mut onward, mut waiting) = (vec![Vec::new(); root + 1], vec![0; root + 1]);
    for (link, constraint) in constraints.iter().enumerate() {
        onward[constraint.from].push(link);
        waiting[constraint.to] += 1;
    }
    let (mut values, mut tree) = (vec![f64::NEG_INFINITY; root + 1], vec![usize::MAX; root + 1]);
    values[root] = 0.0;
    let mut ready = vec![root];
    while let Some(node) = ready.pop() {
        for &link in &onward[node] {
            let Constraint { to, least, .. } = constraints[link];
            if values[node] + least >= values[to] {
                (values[to], tree[to]) = (values[node] + least, link);
            }
            waiting[to] -= 1;
            ready.extend((waiting[to] == 0).then_some(to));
        }
    }
    (values, tree)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_the_least_cost_that_brute_force_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..50 {
            let pairs = (0..5).flat_map(|to| (0..to).map(move |from| (from, to)));
            let constraint = |(from, to)| {
                rng.bool().then(|| Constraint { from, to, least: 1.0, weight: rng.u8(..4).into() })
            };
            let constraints: Vec<_> = pairs.filter_map(constraint).collect();
            let cost = |values: &[f64]| -> f64 {
                let of = |c: &Constraint| {
                    if values[c.to] - values[c.from] < c.least {
                        1e9
                    } else {
                        c.weight * (values[c.to] - values[c.from])
                    }
                };
                constraints.iter().map(of).sum()
            };
            let all = (0..5_u32.pow(5))
                .map(|code| cost(&[1, 5, 25, 125, 625].map(|unit| f64::from(code / unit % 5))));
            assert_eq!(cost(&minimise(5, constraints.clone())), all.fold(f64::INFINITY, f64::min));
        }
    }
}
