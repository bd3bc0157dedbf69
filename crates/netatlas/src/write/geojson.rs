//! GeoJSON by RFC 7946. Each feature's `layer` is `cluster`, `edge` or `node`, as in Gray's maps.

use std::io;

use serde_json::{Value, json};

use super::table::Table;
use crate::{
    Map, Ring,
    geometry::{Point, Rect, signed_area},
};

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
    writer.clusters(map)?;
    writer.edges(map)?;
    writer.nodes(map)?;
    writeln!(out, "\n]}}")
}

impl Writer<'_> {
    fn clusters(&mut self, map: &Map) -> io::Result<()> {
        let Some(nesting) = &map.nesting else {
            return map.regions.iter().try_for_each(|region| {
                let islets: Vec<Vec<Ring>> = region.islets.iter().map(|ring| vec![ring.clone()]).collect();
                let land = if islets.is_empty() { &region.polygons } else { &islets };
                let polygons = land.iter().map(|rings| self.polygon(rings)).collect();
                self.feature(
                    "cluster",
                    "MultiPolygon",
                    polygons,
                    json!({ "label": region.label, "colour": region.colour }),
                )
            });
        };
        nesting.frames.iter().try_for_each(|frame| {
            let [x0, y0, x1, y1] = frame.bounds;
            let polygon = self.polygon(&[vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0]]]);
            self.feature("cluster", "MultiPolygon", json!([polygon]), json!({ "label": frame.title }))
        })
    }

    fn edges(&mut self, map: &Map) -> io::Result<()> {
        for wire in map.nesting.iter().flat_map(|nesting| &nesting.wires) {
            let [source, target] = wire.places.map(|end| map.id(end));
            let line = wire.points.iter().map(|&point| self.position(point.into())).collect();
            self.feature(
                "edge",
                "LineString",
                line,
                json!({ "source": source, "target": target, "level": 1 }),
            )?;
        }
        for (link, road) in map.links.iter().filter_map(|link| Some((link, link.road?))) {
            let line =
                [link.source, link.target].map(|end| self.position(map.places[end as usize].position()));
            let (source, target) = (map.id(link.source), map.id(link.target));
            self.feature(
                "edge",
                "LineString",
                line.into(),
                json!({ "source": source, "target": target, "level": road.level, "weight": link.weight }),
            )?;
        }
        Ok(())
    }

    fn nodes(&mut self, map: &Map) -> io::Result<()> {
        let table = Table::of_nodes(map);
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
