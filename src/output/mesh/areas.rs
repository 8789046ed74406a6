//! Polygons, indexed for asking about very many points.

use rstar::primitives::Line;
use rstar::{AABB, RTree};

use crate::geom::Point;

pub struct Areas(RTree<Line<[f64; 2]>>);

impl Areas {
    /// From the closed rings of polygons that do not overlap.
    pub fn new<'a>(rings: impl IntoIterator<Item = &'a Vec<Point>>) -> Self {
        let sides = rings.into_iter().flat_map(|ring| ring.windows(2));
        Self(RTree::bulk_load(sides.map(|side| Line::new(side[0].to_array(), side[1].to_array())).collect()))
    }

    pub fn contains(&self, p: Point) -> bool {
        let eastward = AABB::from_corners(p.to_array(), [f64::MAX, p.y]);
        let is_crossed = |&&Line { from: [ax, ay], to: [bx, by] }: &&Line<[f64; 2]>| {
            (ay > p.y) != (by > p.y) && p.x < ax + (p.y - ay) / (by - ay) * (bx - ax)
        };
        self.0.locate_in_envelope_intersecting(&eastward).filter(is_crossed).count() % 2 == 1
    }

    pub fn has_edge_within(&self, p: Point, metres: f64) -> bool {
        self.0.locate_within_distance(p.to_array(), metres * metres).next().is_some()
    }
}
