//! Polygons as the `geo` crate has them, for unions and differences. They are measured from a nearby
//! origin, to keep their precision.

use geo::Orient;

use super::{Point, Polygon, ring_area};

pub fn to_line(points: &[Point], origin: Point) -> geo::LineString {
    points.iter().map(|&p| (p - origin).to_array()).collect()
}

/// Its outer ring runs anticlockwise.
pub fn to_geo(polygon: &Polygon, origin: Point) -> geo::Polygon {
    let holes = polygon.rings[1..].iter().map(|ring| to_line(ring, origin)).collect();
    geo::Polygon::new(to_line(polygon.outer(), origin), holes).orient(geo::orient::Direction::Default)
}

pub fn from_geo(polygon: &geo::Polygon, origin: Point) -> Polygon {
    let ring = |ring: &geo::LineString| ring.coords().map(|corner| origin + Point::new(corner.x, corner.y)).collect();
    Polygon { rings: std::iter::once(polygon.exterior()).chain(polygon.interiors()).map(ring).collect() }
}

/// The polygons that an overlay gave. Where rings touch, it may have put a hole in the wrong one, so
/// each hole goes to the smallest polygon round it.
pub fn parts(all: &geo::MultiPolygon, origin: Point) -> Vec<Polygon> {
    let mut parts: Vec<Polygon> = all.iter().map(|part| from_geo(part, origin)).collect();
    let holes: Vec<Vec<Point>> = parts.iter_mut().flat_map(|part| part.rings.split_off(1)).collect();
    parts.sort_by_cached_key(|part| part.area().to_bits());
    let shells: Vec<_> = parts.iter().map(|part| (part.bounds(), part.area(), part.clone())).collect();
    for hole in holes {
        let longest = hole.windows(2).max_by(|a, b| a[0].distance(a[1]).total_cmp(&b[0].distance(b[1])));
        let (p, area) = (longest.map_or(origin, |side| side[0].lerp(side[1], 0.5)), ring_area(&hole).abs());
        if let Some(i) = shells.iter().position(|shell| shell.0.contains(p) && shell.1 > area && shell.2.contains(p)) {
            parts[i].rings.push(hole);
        }
    }
    parts
}
