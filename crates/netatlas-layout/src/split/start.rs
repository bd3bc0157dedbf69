//! The drawing that a file's own positions make.

use netatlas_model::{
    Map, Note,
    geometry::{Point, Rect},
};

use crate::figure;

/// The frame's margin, for copies in the outer face, as a share of the drawing's size.
const MARGIN: f64 = 0.08;
/// To part its labels a drawing grows until they cover no less than this share of it.
const LEAST_FILL: f64 = 0.002;

/// Positions stay as they are, unless labels would overlap: then all are multiplied by one factor.
pub fn as_given(mut map: Map, points: &[Point]) -> Map {
    let sizes: Vec<Point> = map.places.iter().map(|place| place.size()).collect();
    let pairs = (0..points.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let partings: Vec<f64> = pairs
        .map(|(a, b)| ((sizes[a] + sizes[b]) / 2.0 / (points[a] - points[b]).abs()).min_element())
        .filter(|&parting| parting > 1.0)
        .collect();
    let extent = Rect::around(points.iter().copied()).size().max_element();
    let labels: f64 = sizes.iter().map(|size| size.element_product()).sum();
    let most = (labels / LEAST_FILL).sqrt() / extent.max(1e-100);
    let factor = partings
        .iter()
        .filter(|&&parting| parting <= most)
        .fold(1.0, |factor, parting| f64::max(factor, parting * 1.1));
    if factor > 1.0 {
        map.report
            .notes
            .push(Note::new(format!("positions multiplied by {factor:.2}, so that labels have room")));
    }
    let stuck = partings.iter().filter(|&&parting| parting > factor).count();
    map.report.note_count(stuck, "pair", "of nodes at almost one position: their labels overlap");

    let points: Vec<Point> = points.iter().map(|point| point * factor).collect();
    let bounds =
        Rect::union(points.iter().zip(&sizes).map(|(&point, size)| Rect::centred(point, size / 2.0)));
    let widest = sizes.iter().map(|size| size.max_element()).fold(0.0, f64::max);
    let Rect { min, max } = bounds.grown((MARGIN * bounds.size().max_element()).max(widest + 8.0));
    map.frame = [min.x.floor(), min.y.floor(), max.x.ceil(), max.y.ceil()];
    figure::arrange(&mut map, &points);
    map
}
