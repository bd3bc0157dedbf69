//! The positions that a file gives its nodes.

use super::{
    Facts, Network, Partition,
    column::{Column, Rows},
    facts::numbers,
    number,
};
use crate::{
    Key, Note, Result, Roles,
    geometry::{Point, Rect},
    message::Literal,
    phrase,
};

const FURTHEST: f64 = 1e9;
const LONGITUDES: [&str; 4] = ["longitude", "lon", "lng", "long"];
const LATITUDES: [&str; 2] = ["latitude", "lat"];
/// The axes of these embeddings end in 1 and 2, or in x and y. They are plotted with the second upwards.
const EMBEDDINGS: [&str; 3] = ["umap", "tsne", "mds"];
/// As a share of the way round the world. Longitudes with a wider gap are cut there, so that a network around the Pacific
/// stays whole.
const WIDEST_OCEAN: f64 = 1.0 / 3.0;

pub struct Positions {
    /// For each node, with y downwards.
    pub points: Vec<Option<Point>>,
    /// If x is a longitude, the way round the world.
    pub circumference: Option<f64>,
}

impl Positions {
    /// A group that lies on both sides of the date line goes whole to the side that has most of it.
    pub fn keeping_whole(&self, groups: &Partition) -> Vec<Option<Point>> {
        let mut points = self.points.clone();
        let Some(circumference) = self.circumference else { return points };
        for members in groups.members() {
            let xs = Vec::from_iter(members.iter().filter_map(|&node| Some(points[node as usize]?.x)));
            let Some(west) = western_end(xs.clone(), circumference) else { continue };
            let is_mostly_east = 2 * xs.iter().filter(|&&x| x < west).count() > xs.len();
            for &node in &members {
                if let Some(point) = &mut points[node as usize] {
                    point.x += circumference * (f64::from(point.x < west) - f64::from(is_mostly_east));
                }
            }
        }
        points
    }
}

/// The area around tiny positions would round to nothing.
fn enlarge_if_tiny(points: &mut [Option<Point>]) {
    let bounds = Rect::around(points.iter().flatten().copied());
    let side = bounds.size().max_element();
    if side > 0.0 && side < FURTHEST.recip() {
        points.iter_mut().flatten().for_each(|point| *point = (*point - bounds.min) / side);
    }
}

impl Facts {
    /// The nodes' own positions, if all have one. Only a layout that asks reports their roles.
    pub fn positions(&mut self, network: &Network, roles: &Roles) -> Result<Option<Vec<Point>>> {
        let Some(([x, y], Positions { points, .. })) =
            self.read_positions(network, roles, "all laid out afresh")?
        else {
            return Ok(None);
        };
        let points: Option<Vec<Point>> = points.into_iter().collect();
        if points.is_some() {
            (self.report.roles.x, self.report.roles.y) = (Some(x), Some(y));
        }
        Ok(points)
    }

    /// The same for an atlas, which follows positions only if the user has chosen them, and needs not all.
    pub fn chosen_positions(&mut self, network: &Network, roles: &Roles) -> Result<Option<Positions>> {
        let chosen = [&roles.x, &roles.y].map(Option::as_deref);
        if chosen == [None; 2] {
            let offer = |[x, y]: [&str; 2]| {
                let axes =
                    [(Key::X, x), (Key::Y, y)].map(|(key, name)| key.set_to(Literal::Text(name.into())));
                Note::new(phrase!["the nodes have positions, which the atlas follows with ", axes.to_vec()])
            };
            self.report.notes.extend(network.position_names().map(offer));
        }
        if chosen == [None; 2] || chosen.contains(&Some("")) {
            return Ok(None);
        }
        let Some(([x, y], points)) = self.read_positions(network, roles, "put near linked nodes")? else {
            self.report.notes.push(Note::new(
                "the positions are not used: they need an x and a y that differ between nodes",
            ));
            return Ok(None);
        };
        (self.report.roles.x, self.report.roles.y) = (Some(x), Some(y));
        Ok(Some(points))
    }

    /// With the names of their attributes, if two of them differ. `remedy` says what becomes of a node that has none.
    fn read_positions(
        &mut self,
        network: &Network,
        roles: &Roles,
        remedy: &str,
    ) -> Result<Option<([String; 2], Positions)>> {
        let names = Rows::Nodes(network).names();
        let mut axis = |chosen: &Option<String>, usual, option| {
            let column = Column::find(Rows::Nodes(network), &names, chosen.as_deref(), &[usual]);
            column
                .and_then(|column| numbers(column, option, &mut self.report))
                .map_err(|error| error.in_file(&network.name))
        };
        let ((x, xs), (y, ys)) = (axis(&roles.x, "x", Key::X)?, axis(&roles.y, "y", Key::Y)?);
        let Some((x, y)) = x.zip(y) else { return Ok(None) };
        let point = |(x, y): (Option<f64>, Option<f64>)| {
            x.zip(y).map(Point::from).filter(|point| point.abs().max_element() < FURTHEST)
        };
        let mut points: Vec<Option<Point>> = xs.into_iter().zip(ys).map(point).collect();
        let lacking = points.iter().filter(|point| point.is_none()).count();
        self.report.note_count(lacking, "node", &format!("without a usable position: {remedy}"));

        let is_latitude = is_latitude(&y);
        let mut circumference = None;
        if is_latitude
            && points.iter().flatten().all(|point| point.abs().cmple(Point::new(360.0, 90.0)).all())
        {
            circumference = Some(project(&mut points));
        }
        if is_latitude || embedding_axis(&y).is_some() {
            points.iter_mut().flatten().for_each(|point| point.y = -point.y);
        }
        enlarge_if_tiny(&mut points);
        let first = points.iter().flatten().next();
        let differ = points.iter().flatten().any(|point| Some(point) != first);
        Ok(differ.then_some(([x, y], Positions { points, circumference })))
    }
}

impl Network {
    /// Two attributes whose names say that they are positions, and that hold numbers.
    #[doc(hidden)]
    pub fn position_names(&self) -> Option<[&str; 2]> {
        let names = self.node_attribute_names();
        let has_numbers = |name: &str| {
            self.nodes
                .iter()
                .filter_map(|node| node.attributes.get(name))
                .take(20)
                .any(|value| number(value).is_some())
        };
        position_names(&names, &has_numbers)
    }
}

/// Two of the `names` that say that they are positions.
pub fn position_names<'a>(names: &[&'a str], has_numbers: &dyn Fn(&str) -> bool) -> Option<[&'a str; 2]> {
    let find =
        |fits: &dyn Fn(&str) -> bool| names.iter().copied().find(|name| fits(name) && has_numbers(name));
    let called = |known: &[&str]| find(&|name| known.contains(&&*name.trim().to_lowercase()));
    let embedded = |axis| find(&|name| embedding_axis(name) == Some(axis));
    let pairs = [
        (called(&LONGITUDES), called(&LATITUDES)),
        (called(&["x"]), called(&["y"])),
        (embedded(0), embedded(1)),
    ];
    pairs.into_iter().find_map(|(x, y)| Some([x?, y?]))
}

pub fn is_latitude(name: &str) -> bool {
    words(name).iter().any(|word| LATITUDES.contains(&&**word))
}

fn words(name: &str) -> Vec<String> {
    name.split(|letter: char| !letter.is_alphanumeric()).map(str::to_lowercase).collect()
}

/// 0 for a name such as `UMAP_1`, and 1 for one such as `tsne.y`.
fn embedding_axis(name: &str) -> Option<usize> {
    let name = words(name).concat();
    let end = EMBEDDINGS.iter().find_map(|method| name.strip_prefix(method))?;
    [["1", "x"], ["2", "y"]].iter().position(|ends| ends.contains(&end))
}

/// From degrees to the equirectangular projection that is true at the mean latitude. Returns the circumference.
fn project(points: &mut [Option<Point>]) -> f64 {
    let longitudes = Vec::from_iter(points.iter().flatten().map(|point| point.x));
    let latitude = points.iter().flatten().map(|point| point.y).sum::<f64>() / longitudes.len().max(1) as f64;
    let narrowing = libm::cos(latitude.to_radians()).max(0.2);
    let west = western_end(longitudes, 360.0).unwrap_or(f64::MIN);
    for point in points.iter_mut().flatten() {
        point.x = (point.x + if point.x < west { 360.0 } else { 0.0 }) * narrowing;
    }
    360.0 * narrowing
}

/// The first longitude after the widest ocean, unless the two ends of the range have that between them already.
fn western_end(mut longitudes: Vec<f64>, circumference: f64) -> Option<f64> {
    longitudes.sort_unstable_by(f64::total_cmp);
    let outer_gap = longitudes.first()? + circumference - longitudes.last()?;
    let gaps = longitudes.windows(2).map(|pair| (pair[1] - pair[0], pair[1]));
    let (gap, west) = gaps.max_by(|a, b| a.0.total_cmp(&b.0))?;
    (gap > outer_gap.max(WIDEST_OCEAN * circumference)).then_some(west)
}
