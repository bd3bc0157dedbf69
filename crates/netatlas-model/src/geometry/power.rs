//! Power diagrams (Aurenhammer, 1987) inside an outline: Voronoi diagrams whose sites have weights, by
//! which the cells can be given any areas.

use glam::DMat2;

use super::{Point, PointTree, Rect, centroid, signed_area, solve, tree::Branch};

const OUTSIDE: u32 = u32::MAX;
const MOST_NEWTON_STEPS: usize = 200;
/// Newton's method cannot start from a cell with less of its area than this.
const STARVED: f64 = 0.01;
const MOST_REVIVALS: usize = 6;
const MOST_HALVINGS: usize = 12;

/// Where the outline is not convex, a cell may be several pieces, joined by bridges without area.
#[derive(Clone, Default)]
pub struct Cell {
    pub corners: Vec<Point>,
    /// The site beyond the side that starts at each corner.
    across: Vec<u32>,
}

impl Cell {
    pub fn area(&self) -> f64 {
        signed_area(&self.corners)
    }

    pub fn centroid(&self) -> Option<Point> {
        centroid(&self.corners)
    }

    /// Each neighbouring site, with the side towards it as a vector.
    pub fn neighbours(&self) -> impl Iterator<Item = (usize, Point)> {
        let side = |from: usize| self.corners[(from + 1) % self.corners.len()] - self.corners[from];
        let inner = self.across.iter().enumerate().filter(|&(_, &site)| site != OUTSIDE);
        inner.map(move |(from, &site)| (site as usize, side(from)))
    }

    /// Sutherland and Hodgman's clipping: keeps where `beyond`, a linear function, is not positive.
    fn clip(&mut self, beyond: impl Fn(Point) -> f64, site: u32, spare: &mut Self) {
        if self.corners.iter().all(|&corner| beyond(corner) <= 0.0) {
            return;
        }
        spare.corners.clear();
        spare.across.clear();
        let mut add = |corner, across| {
            spare.corners.push(corner);
            spare.across.push(across);
        };
        let mut from = self.corners.len() - 1;
        let mut before = beyond(self.corners[from]);
        for (to, &corner) in self.corners.iter().enumerate() {
            let after = beyond(corner);
            if (before <= 0.0) != (after <= 0.0) {
                let cut = self.corners[from].lerp(corner, before / (before - after));
                add(cut, if before <= 0.0 { site } else { self.across[from] });
            }
            if after <= 0.0 {
                add(corner, self.across[to]);
            }
            (from, before) = (to, after);
        }
        std::mem::swap(self, spare);
    }
}

/// A plane above the weights of the sites in a box. Weights rise steadily across a crowd that is being spread out, so their
/// maximum alone would rule out few boxes, and a diagram would take quadratic time.
struct Ceiling {
    bounds: Rect,
    /// At the centre of the box.
    height: f64,
    slope: Point,
}

impl Ceiling {
    /// The slope is that of least squares.
    fn over(bounds: Rect, sites: impl Iterator<Item = (Point, f64)> + Clone) -> Self {
        let count = sites.clone().count() as f64;
        let mean = sites.clone().map(|site| site.0).sum::<Point>() / count;
        // A little spread in all directions gives sites along a line an answer too.
        let mut spread = DMat2::IDENTITY * (1e-3 * bounds.size().length_squared() + 1e-9);
        let mut trend = Point::ZERO;
        for (site, weight) in sites.clone() {
            let offset = site - mean;
            spread += DMat2::from_cols(offset * offset.x, offset * offset.y);
            trend += offset * weight;
        }
        let slope = spread.inverse() * trend;
        let heights = sites.map(|(site, weight)| weight - slope.dot(site - bounds.centre()));
        Self { bounds, height: heights.fold(f64::NEG_INFINITY, f64::max), slope }
    }

    /// No site in the box has a smaller squared distance to the point, less its weight.
    fn least_power(&self, point: Point) -> f64 {
        let Self { bounds, height, slope } = *self;
        let completed_square = bounds.distance_squared(point + slope / 2.0) - slope.length_squared() / 4.0;
        completed_square - slope.dot(point - bounds.centre()) - height
    }
}

/// The sites must differ. Without weights, the cell of a site inside the outline is never empty.
pub struct PowerDiagram<'a> {
    outline: &'a [Point],
    sites: &'a [Point],
    tree: PointTree,
}

impl<'a> PowerDiagram<'a> {
    /// The outline must have a positive area.
    pub fn new(outline: &'a [Point], sites: &'a [Point]) -> Self {
        Self { outline, sites, tree: PointTree::new(sites) }
    }

    pub fn cells(&self, weights: &[f64]) -> Vec<Cell> {
        let ceiling = |branch: &Branch| {
            Ceiling::over(branch.bounds, self.tree.members(branch).map(|at| (self.sites[at], weights[at])))
        };
        let ceilings: Vec<Ceiling> = self.tree.branches.iter().map(ceiling).collect();
        let (mut cell, mut spare) = (Cell::default(), Cell::default());
        let cell_of = |(index, (&site, &weight)): (usize, (&Point, &f64))| {
            self.outline.clone_into(&mut cell.corners);
            cell.across.clear();
            cell.across.resize(self.outline.len(), OUTSIDE);
            self.tree.descend(site, |at, branch| {
                let may_lose = |&corner: &Point| {
                    ceilings[at].least_power(corner) < corner.distance_squared(site) - weight
                };
                let may_cut = cell.corners.iter().any(may_lose);
                if may_cut && branch.children.is_none() {
                    for other in self.tree.members(branch).filter(|&other| other != index) {
                        let normal = self.sites[other] - site;
                        let limit = (normal.length_squared() + weight - weights[other]) / 2.0;
                        cell.clip(|corner| normal.dot(corner - site) - limit, other as u32, &mut spare);
                    }
                }
                may_cut
            });
            cell.clone()
        };
        self.sites.iter().zip(weights).enumerate().map(cell_of).collect()
    }

    /// Cells whose areas are in the proportions of `shares`, each to within `tolerance` of its own, by the
    /// damped Newton method of Kitagawa, Mérigot and Thibert (2019). `weights` is a first guess, and is
    /// left at the answer.
    pub fn with_areas(&self, shares: &[f64], tolerance: f64, weights: &mut Vec<f64>) -> Vec<Cell> {
        let unit = signed_area(self.outline) / shares.iter().sum::<f64>();
        let fills = |cells: &[Cell]| -> Vec<f64> {
            cells.iter().zip(shares).map(|(cell, share)| cell.area() / (share * unit)).collect()
        };
        let least = |fills: &[f64]| fills.iter().copied().fold(f64::INFINITY, f64::min);
        let mut cells = self.cells(weights);
        for revival in 0..=MOST_REVIVALS {
            let starved: Vec<usize> = (fills(&cells).iter().enumerate())
                .filter(|(_, fill)| **fill < STARVED)
                .map(|(site, _)| site)
                .collect();
            if starved.is_empty() {
                break;
            }
            match revival {
                MOST_REVIVALS => weights.fill(0.0),
                _ => starved.into_iter().for_each(|site| self.revive(site, shares[site] * unit, weights)),
            }
            cells = self.cells(weights);
        }
        let mut share = 1.0_f64;
        let mut filled = fills(&cells);
        let floor = least(&filled).min(1.0) / 3.0;
        for _ in 0..MOST_NEWTON_STEPS {
            if filled.iter().all(|fill| (fill - 1.0).abs() <= tolerance) {
                break;
            }
            let lacking = filled.iter().zip(shares).map(|(fill, share)| (1.0 - fill) * share * unit);
            let step = self.newton_step(&cells, lacking.collect());
            let attempt = |share: f64| {
                let tried: Vec<f64> =
                    weights.iter().zip(&step).map(|(weight, step)| weight + share * step).collect();
                let cells = self.cells(&tried);
                let filled = fills(&cells);
                (least(&filled) > floor).then_some((share, tried, cells, filled))
            };
            let shrinking = std::iter::successors(Some((2.0 * share).min(1.0)), |share| Some(share / 2.0));
            let Some(better) = shrinking.take(MOST_HALVINGS).find_map(attempt) else { break };
            (share, *weights, cells, filled) = better;
        }
        cells
    }

    /// Raises a site's weight until it has some ground around it.
    fn revive(&self, site: usize, area: f64, weights: &mut [f64]) {
        let rivals = (0..weights.len()).filter(|&other| other != site);
        let strongest =
            rivals.map(|other| weights[other] - self.sites[other].distance_squared(self.sites[site]));
        weights[site] = strongest.fold(weights[site], f64::max) + area / 4.0;
    }

    /// Areas answer to weights as a graph Laplacian: by a side's length over twice its sites' distance.
    fn newton_step(&self, cells: &[Cell], lacking: Vec<f64>) -> Vec<f64> {
        // The Laplacian alone is singular: a constant added to all weights changes nothing.
        const GROUNDING: f64 = 1e-6;
        let (mut couplings, mut diagonal) = (Vec::new(), vec![GROUNDING; cells.len()]);
        for (site, cell) in cells.iter().enumerate() {
            for (other, side) in cell.neighbours().filter(|&(other, _)| other > site) {
                let normal = self.sites[other] - self.sites[site];
                let coupling = normal.perp_dot(side).abs() / (2.0 * normal.length_squared());
                couplings.push((site, other, coupling));
                diagonal[site] += coupling;
                diagonal[other] += coupling;
            }
        }
        let apply = |weights: &[f64], areas: &mut [f64]| {
            areas.iter_mut().zip(weights).for_each(|(area, weight)| *area += GROUNDING * weight);
            for &(site, other, coupling) in &couplings {
                let flow = coupling * (weights[site] - weights[other]);
                areas[site] += flow;
                areas[other] -= flow;
            }
        };
        solve(apply, &diagonal, lacking, 0.03, 200)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::ring_contains;

    #[test]
    fn each_corner_belongs_to_a_site_of_least_power_under_sloping_weights() {
        let outline = Rect { min: Point::ZERO, max: Point::splat(100.0) }.corners();
        let mut rng = fastrand::Rng::with_seed(1);
        let sites = Vec::from_iter((0..300).map(|_| Point::new(rng.f64(), rng.f64()) * 20.0 + 40.0));
        let weights =
            Vec::from_iter(sites.iter().map(|site| rng.f64() - 3.0 * (*site - 50.0).length_squared()));
        let cells = PowerDiagram::new(&outline, &sites).cells(&weights);
        assert!((cells.iter().map(Cell::area).sum::<f64>() - 10_000.0).abs() < 1e-6);
        for (site, cell) in cells.iter().enumerate() {
            for corner in &cell.corners {
                let power = |site: usize| corner.distance_squared(sites[site]) - weights[site];
                assert!((0..sites.len()).all(|other| power(site) < power(other) + 1e-6));
            }
        }
    }

    #[test]
    fn cells_take_very_unequal_shares_of_an_outline_that_is_not_convex() {
        let outline = [[0, 0], [100, 0], [100, 60], [70, 60], [30, 100], [0, 100]];
        let outline = outline.map(|[x, y]| Point::new(x.into(), y.into()));
        let mut rng = fastrand::Rng::with_seed(1);
        let points = std::iter::repeat_with(|| Point::new(rng.f64(), rng.f64()) * 100.0);
        let sites: Vec<_> = points.filter(|&site| ring_contains(&outline, site)).take(60).collect();
        let shares: Vec<f64> = (0..60).map(|site| if site < 2 { 500.0 } else { 1.0 }).collect();
        let cells = PowerDiagram::new(&outline, &sites).with_areas(&shares, 0.01, &mut vec![0.0; 60]);
        for (cell, share) in cells.iter().zip(shares) {
            let wanted = signed_area(&outline) * share / 1058.0;
            assert!((cell.area() / wanted - 1.0).abs() <= 0.01);
        }
    }
}
