//! GeoJSON by RFC 7946. Each feature's `layer` is `cluster`, `edge` or `node`, as in Gray's maps, or that of one of an
//! atlas's further layers.

use std::io;

use netatlas_model::{
    Map, Ring,
    geometry::{Point, Rect, signed_area},
};
use serde_json::{Value, json};

use super::table::Table;
use crate::scene::{Joins, Layer, Scene};

/// The map's longer side, in degrees on the equator. So close to it, plain longitude and latitude are
/// nearly undistorted too.
pub const SPAN: f64 = 20.0;

struct Writer<'a> {
    frame: Rect,
    out: &'a mut dyn io::Write,
    separator: &'static str,
}

pub fn write(map: &Map, out: &mut dyn io::Write) -> io::Result<()> {
    write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    let mut writer = Writer { frame: map.bounds(), out, separator: "\n" };
    for layer in &Scene::unfiltered(map).layers {
        if let Some(name) = layer.export.and_then(|export| export.geojson) {
            writer.layer(name, layer, map)?;
        }
    }
    writer.nodes(map)?;
    writeln!(out, "\n]}}")
}

impl Writer<'_> {
    fn layer(&mut self, name: &str, layer: &Layer, map: &Map) -> io::Result<()> {
        for area in layer.areas() {
            let polygons = area.polygons.iter().map(|rings| self.polygon(rings)).collect();
            let mut properties = json!({ "label": area.label });
            if map.nesting.is_none() {
                properties["id"] = map.area(area.id).id.as_str().into();
                map.province(area.id)
                    .inspect(|province| properties["parent"] = map.area(province.parent).id.as_str().into());
            }
            area.colour.into_iter().for_each(|colour| properties["colour"] = colour.into());
            self.feature(name, "MultiPolygon", polygons, properties)?;
        }
        for line in layer.lines() {
            let points = line.course(map).iter().map(|&point| self.position(point)).collect();
            let ([source, target], level) = (
                line.ends
                    .map(|end| if layer.joins == Joins::Areas { &map.area(end).id } else { map.id(end) }),
                layer.batches[line.batch as usize].level,
            );
            let mut properties = json!({ "source": source, "target": target, "level": level });
            line.weight.into_iter().for_each(|weight| properties["weight"] = weight.into());
            self.feature(name, "LineString", points, properties)?;
        }
        Ok(())
    }

    fn nodes(&mut self, map: &Map) -> io::Result<()> {
        let table = Table::of_nodes(map, &Default::default());
        for ((place, row), _) in
            map.places.iter().zip(&table.rows).zip(0..).filter(|&(_, index)| !map.is_folded(index))
        {
            let values = table
                .used()
                .filter_map(|(index, column)| Some((column.name.clone(), table.value(row, index)?.clone())));
            let properties = values.chain([("id".to_owned(), row.ids[0].into())]).collect();
            self.feature("node", "Point", self.position(place.position()), properties)?;
        }
        Ok(())
    }

    fn feature(
        &mut self,
        layer: &str,
        kind: &str,
        coordinates: Value,
        mut properties: Value,
    ) -> io::Result<()> {
        properties["layer"] = layer.into();
        let separator = std::mem::replace(&mut self.separator, ",\n");
        write!(
            self.out,
            r#"{separator}{{"type":"Feature","geometry":{{"type":"{kind}","coordinates":{coordinates}}},"properties":{properties}}}"#
        )
    }

    /// The outer ring runs anticlockwise and the holes clockwise, with north up.
    fn polygon(&self, rings: &[Ring]) -> Value {
        let ring = |(index, ring): (usize, &Ring)| {
            let mut points: Vec<Point> = ring.iter().copied().map(Point::from).collect();
            if (signed_area(&points) > 0.0) == (index == 0) {
                points.reverse();
            }
            points.into_iter().map(|point| self.position(point)).collect::<Value>()
        };
        rings.iter().enumerate().map(ring).collect()
    }

    fn position(&self, point: Point) -> Value {
        degrees(self.frame, point).map(|degrees| (degrees * 1e8).round() / 1e8 + 0.0).into()
    }
}

/// The longitude and the latitude of a point of a map, by the inverse of the Mercator projection.
pub fn degrees(frame: Rect, point: Point) -> [f64; 2] {
    let projected = (point - frame.centre()) * SPAN.to_radians() / frame.size().max_element();
    [projected.x, libm::atan(libm::sinh(-projected.y))].map(f64::to_degrees)
}
