use std::io;

use crate::{
    Layout, Map, Picture,
    geometry::{Point, Rect},
    write::invalid,
};

/// In the map's units.
const MARGIN: f64 = 12.0;

/// The part of a map that a picture shows. The drawing's own units are the map's times `scale`.
#[derive(Clone, Copy)]
pub struct Camera {
    pub view: Rect,
    pub scale: f64,
    width: f64,
}

impl Camera {
    /// Without a width of the user's, no side is longer than `longest`.
    pub fn new(map: &Map, picture: &Picture, longest: f64) -> io::Result<Self> {
        // A labelled figure's canvas is its size.
        let margin =
            if matches!(map.options.layout, Layout::Atlas | Layout::Districts) { MARGIN } else { 0.0 };
        let given =
            picture.view.map(|[x0, y0, x1, y1]| Rect { min: Point::new(x0, y0), max: Point::new(x1, y1) });
        let view = given.unwrap_or(map.bounds().grown(margin));
        if !(view.size().min_element() >= 1.0 && view.size().max_element() < 1e12 && view.size().is_finite())
        {
            return Err(invalid("the view must be x0, y0, x1, y1, and at least 1 wide and high"));
        }
        if picture.width == Some(0) || picture.scale.is_some_and(|scale| !(1e-6..=100.0).contains(&scale)) {
            return Err(invalid("a picture's width must be positive, and its scale from 0.000001 to 100"));
        }
        let natural = view.size() * picture.scale.unwrap_or(1.0);
        let width = picture
            .width
            .map_or((natural.x * (longest / natural.max_element()).min(1.0)).round().max(1.0), f64::from);
        let is_resized = picture.width.is_some() || natural.max_element() > longest;
        let scale = match map.options.layout {
            Layout::Atlas => {
                picture.scale.unwrap_or(if is_resized { (width / view.size().x).min(1.0) } else { 1.0 })
            }
            _ => 1.0,
        };
        Ok(Self { view, scale, width })
    }

    pub fn pixels(&self) -> Point {
        Point::new(self.width, (self.width * self.view.size().y / self.view.size().x).round().max(1.0))
    }

    /// To hundredths, which is finer than any eye.
    pub fn at(&self, point: impl Into<Point>) -> Point {
        crate::geometry::snap((point.into() - self.view.min) * self.scale)
    }

    /// Whether it shows any of a box that keeps its size at any scale.
    pub fn sees(&self, centre: Point, size: Point) -> bool {
        self.view.meets(Rect::centred(centre, size / 2.0 / self.scale))
    }
}
