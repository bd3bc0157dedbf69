//! A layer for each block, so that most wires run down and all are short.

use super::{
    Diagram, Pin, Role, Side,
    simplex::{Constraint, minimise},
};

/// Blocks without wires make rows about so many times as long as there are rows.
const ROW_SHAPE: f64 = 0.4;

/// Inputs have the first and outputs the last, each with an empty one beside it for wires to turn in.
pub fn ranks(diagram: &Diagram) -> Vec<usize> {
    let count = diagram.blocks.len();
    let [top, bottom] = [count, count + 1];
    let variable = |block: usize| match diagram.blocks[block].role {
        Role::Input => top,
        Role::Node => block,
        Role::Output => bottom,
    };
    let arcs = arcs(&diagram.wires);
    let turn = turns(count, &arcs);
    let constraint = |from: usize, to: usize, least, weight| Constraint { from, to, least, weight };
    let mut constraints = vec![constraint(top, bottom, 2.0, 0.01)];
    for [a, b] in arcs {
        let is_back = turn[a] > turn[b] && variable(a) == a && variable(b) == b;
        // The way back is long in any case, so its ends may as well share a layer.
        constraints.push(if is_back {
            constraint(b, a, 0.0, 1.0)
        } else {
            constraint(variable(a), variable(b), 1.0, 1.0)
        });
    }
    for node in (0..count).filter(|&block| variable(block) == block) {
        constraints.extend([constraint(top, node, 2.0, 0.001), constraint(node, bottom, 2.0, 0.0)]);
    }
    let values = minimise(count + 2, constraints);
    let mut ranks: Vec<usize> =
        (0..count).map(|block| (values[variable(block)] - values[top]).max(0.0) as usize).collect();
    shelve_loose_blocks(diagram, &mut ranks);
    ranks
}

/// A wire that must run backwards and has no ports leaves by the top and enters by the bottom, and so
/// needs no turns.
pub fn flip_back_wires(count: usize, wires: &mut [[Pin; 2]]) {
    let turn = turns(count, &arcs(wires));
    for [from, to] in wires {
        if from.port.or(to.port).is_none() && turn[from.block] > turn[to.block] {
            (from.side, to.side) = (Side::Top, Side::Bottom);
        }
    }
}

/// The upper block and the lower, of each wire that could run straight down between them.
fn arcs(wires: &[[Pin; 2]]) -> Vec<[usize; 2]> {
    let opposed = wires.iter().filter(|[a, b]| a.side != b.side && a.block != b.block);
    opposed
        .map(|[a, b]| if a.side == Side::Bottom { [a.block, b.block] } else { [b.block, a.block] })
        .collect()
}

/// Eades, Lin and Smyth's order (1993), in which few arcs run backwards: each node's turn in it.
fn turns(count: usize, arcs: &[[usize; 2]]) -> Vec<usize> {
    let (mut around, mut degrees) = (vec![Vec::new(); count], vec![[0_i32; 2]; count]);
    for &[from, to] in arcs {
        around[from].push((to, 0));
        around[to].push((from, 1));
        degrees[to][0] += 1;
        degrees[from][1] += 1;
    }
    let (mut left, mut turns): (Vec<usize>, _) = ((0..count).collect(), vec![0; count]);
    let (mut first, mut last) = (0, count);
    // Sinks, then sources, then the node that gives the most more than it takes.
    let urgency = |[ins, outs]: [i32; 2]| std::cmp::Reverse((outs == 0, ins == 0, outs - ins));
    while let Some(next) = (0..left.len()).min_by_key(|&at| urgency(degrees[left[at]])) {
        let node = left.remove(next);
        if degrees[node][1] == 0 {
            last -= 1;
            turns[node] = last;
        } else {
            turns[node] = first;
            first += 1;
        }
        around[node].iter().for_each(|&(other, way)| degrees[other][way] -= 1);
    }
    turns
}

/// Nodes without wires would all share one endless layer. They go to the narrowest instead.
fn shelve_loose_blocks(diagram: &Diagram, ranks: &mut [usize]) {
    let mut is_wired = vec![false; ranks.len()];
    diagram.wires.iter().flatten().for_each(|pin| is_wired[pin.block] = true);
    let nodes = (0..ranks.len()).filter(|&block| diagram.blocks[block].role == Role::Node);
    let (wired, loose): (Vec<usize>, Vec<usize>) = nodes.partition(|&node| is_wired[node]);
    let rows = (loose.len() as f64 / ROW_SHAPE).sqrt().min(loose.len().div_ceil(2) as f64) as usize;
    let mut widths = vec![0.0; wired.iter().map(|&node| ranks[node] - 1).fold(rows.max(1), usize::max)];
    wired.iter().for_each(|&node| widths[ranks[node] - 2] += diagram.blocks[node].size.x);
    for node in loose {
        let row = (0..widths.len()).min_by(|&a, &b| widths[a].total_cmp(&widths[b])).unwrap_or(0);
        widths[row] += diagram.blocks[node].size.x;
        ranks[node] = row + 2;
    }
    (0..ranks.len())
        .filter(|&block| diagram.blocks[block].role == Role::Output)
        .for_each(|output| ranks[output] = widths.len() + 3);
}
