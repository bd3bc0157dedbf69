use rustc_hash::FxHashMap;

use crate::geometry::Point;

/// Divides nodes into parts numbered from 0.
#[derive(Clone)]
pub struct Partition {
    pub part: Vec<u32>,
    pub count: usize,
}

impl Partition {
    /// Renumbers the `labels` in order of their first use.
    pub fn new(mut labels: Vec<u32>) -> Self {
        let mut numbers = vec![None; labels.iter().max().map_or(0, |&last| last as usize + 1)];
        let mut count = 0;
        for label in &mut labels {
            *label = *numbers[*label as usize].get_or_insert_with(|| {
                count += 1;
                count - 1
            });
        }
        Self { part: labels, count: count as usize }
    }

    pub fn members(&self) -> Vec<Vec<u32>> {
        let mut members = vec![Vec::new(); self.count];
        self.part.iter().zip(0..).for_each(|(&part, node)| members[part as usize].push(node));
        members
    }

    /// For each part, the sum of its nodes' values.
    pub fn sums(&self, values: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; self.count];
        self.part.iter().zip(values).for_each(|(&part, value)| sums[part as usize] += value);
        sums
    }

    /// For each part, the weighted mean of its nodes' points.
    pub fn means(&self, points: &[Point], weights: &[f64]) -> Vec<Point> {
        let mut sums = vec![(Point::ZERO, 0.0); self.count];
        for ((&part, point), weight) in self.part.iter().zip(points).zip(weights) {
            let (moment, total) = &mut sums[part as usize];
            (*moment, *total) = (*moment + point * weight, *total + weight);
        }
        sums.into_iter().map(|(moment, total)| moment / total).collect()
    }

    /// Joins the parts as a partition of them says.
    pub fn then(&self, of_parts: &Self) -> Self {
        Self {
            part: self.part.iter().map(|&part| of_parts.part[part as usize]).collect(),
            count: of_parts.count,
        }
    }

    /// The partition of the parts that a `wider` one of the nodes makes. A part that straddles two goes with its
    /// last node.
    pub fn within(&self, wider: &Self) -> Self {
        let mut labels = vec![0; self.count];
        self.part.iter().zip(&wider.part).for_each(|(&part, &label)| labels[part as usize] = label);
        Self::new(labels)
    }

    /// Of some nodes only, which are numbered as they come.
    pub fn among(&self, nodes: &[u32]) -> Self {
        let mut numbers = FxHashMap::default();
        let number = |&node: &u32| {
            let next = numbers.len() as u32;
            *numbers.entry(self.part[node as usize]).or_insert(next)
        };
        let part = nodes.iter().map(number).collect();
        Self { part, count: numbers.len() }
    }
}

/// Sums weights by key, and forgets them again in time proportional to the keys used.
pub struct Tally {
    sums: Vec<f64>,
    keys: Vec<u32>,
}

impl Tally {
    pub fn new(key_count: usize) -> Self {
        Self { sums: vec![0.0; key_count], keys: Vec::new() }
    }

    /// The weight must be positive.
    #[inline]
    pub fn add(&mut self, key: u32, weight: f64) {
        // Without a branch on the sum, the processor can wait for several at once.
        let sum = &mut self.sums[key as usize];
        let count = self.keys.len() + usize::from(*sum == 0.0);
        self.keys.push(key);
        self.keys.truncate(count);
        *sum += weight;
    }

    #[inline]
    pub fn get(&self, key: u32) -> f64 {
        self.sums[key as usize]
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (u32, f64)> {
        self.keys.iter().map(|&key| (key, self.get(key)))
    }

    #[inline]
    pub fn clear(&mut self) {
        self.keys.drain(..).for_each(|key| self.sums[key as usize] = 0.0);
    }
}
