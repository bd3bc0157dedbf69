use std::io;

use netatlas_model::{
    Map,
    geometry::{Point, Rect, snap},
};

use crate::{
    Picture,
    scene::{
        Scene,
        style::{Afar, STYLE},
    },
    write::invalid,
};

/// In the map's units.
const MARGIN: f64 = 12.0;
/// Making room for the labels on an atlas's rim changes the scale, and so the room that they need.
const REFITS: usize = 3;

/// The part of a map that a picture shows. The drawing's own units are the map's times `scale`.
#[derive(Clone, Copy)]
pub struct Camera {
    pub view: Rect,
    pub scale: f64,
    width: f64,
}

impl Camera {
    /// Without a width of the user's, no side is longer than `longest`.
    pub fn new(map: &Map, scene: &Scene, picture: &Picture, longest: f64) -> io::Result<Self> {
        if picture.width == Some(0) || picture.scale.is_some_and(|scale| !(1e-6..=100.0).contains(&scale)) {
            return Err(invalid("a picture's width must be positive, and its scale from 0.000001 to 100"));
        }
        let on = |view| Self::on(view, map, picture, longest);
        if let Some([x0, y0, x1, y1]) = picture.view {
            let is_sound = [x1 - x0, y1 - y0].iter().all(|side| (1.0..1e12).contains(side));
            let camera = is_sound.then(|| on(Rect { min: Point::new(x0, y0), max: Point::new(x1, y1) }));
            return camera
                .ok_or_else(|| invalid("the view must be x0, y0, x1, y1, and at least 1 wide and high"));
        }
        Ok(match STYLE.look(map.options.layout).afar {
            Afar::Levels => (0..REFITS).fold(on(map.bounds().grown(MARGIN)), |camera, _| {
                let due = (0..)
                    .zip(&map.places)
                    .filter(|&(index, _)| scene.places.label_reveal(index) <= camera.scale);
                let labels = due.map(|(index, place)| {
                    let Rect { min, max } = scene.places.label_box(index, camera.scale).grown(2.0);
                    Rect {
                        min: place.position() + min / camera.scale,
                        max: place.position() + max / camera.scale,
                    }
                });
                // A picture narrower than a label cannot hold it at any scale.
                let most = map.bounds().grown(MARGIN + map.bounds().size().max_element() / 4.0);
                let Rect { min, max } = Rect::union(labels.chain([camera.view]));
                on(Rect { min: min.max(most.min), max: max.min(most.max) })
            }),
            Afar::Miniatures => on(map.bounds().grown(MARGIN)),
            Afar::Whole => on(map.bounds()),
        })
    }

    fn on(view: Rect, map: &Map, picture: &Picture, longest: f64) -> Self {
        let has_levels = STYLE.look(map.options.layout).afar == Afar::Levels;
        let size = view.size();
        let filling = |ratio: f64| {
            Rect::centred(view.centre(), size.max(Point::new(size.y * ratio, size.x / ratio)) / 2.0)
        };
        let view = picture.ratio.map_or(view, filling);
        let natural = view.size() * picture.scale.unwrap_or(1.0);
        let width = picture.width.map_or(natural.x * (longest / natural.max_element()).min(1.0), f64::from);
        let scale = if has_levels { picture.scale.unwrap_or((width / view.size().x).min(1.0)) } else { 1.0 };
        Self { view, scale, width: width.round().max(1.0) }
    }

    pub fn pixels(&self) -> Point {
        Point::new(self.width, (self.width * self.view.size().y / self.view.size().x).round().max(1.0))
    }

    /// To hundredths, which is finer than any eye.
    pub fn at(&self, point: impl Into<Point>) -> Point {
        snap((point.into() - self.view.min) * self.scale)
    }

    /// Whether it shows all of a box that keeps its size at any scale.
    pub fn holds(&self, centre: Point, size: Point) -> bool {
        Rect::union([self.view, Rect::centred(centre, size / 2.0 / self.scale)]) == self.view
    }

    /// Whether it shows any of a box that keeps its size at any scale.
    pub fn sees(&self, centre: Point, size: Point) -> bool {
        self.view.meets(Rect::centred(centre, size / 2.0 / self.scale))
    }
}
