//! Polygons with holes.

use super::{Bounds, Point};

/// An outer ring and then its holes. Every ring ends on its first vertex.
#[derive(Debug, Clone, PartialEq)]
pub struct Polygon {
    pub rings: Vec<Vec<Point>>,
}

impl Polygon {
    /// A polygon without holes. The ring is closed if it is not already.
    pub fn new(mut ring: Vec<Point>) -> Self {
        if ring.first() != ring.last() {
            ring.push(ring[0]);
        }
        Self { rings: vec![ring] }
    }

    pub fn outer(&self) -> &[Point] {
        &self.rings[0]
    }

    pub fn area(&self) -> f64 {
        ring_area(self.outer()).abs() - self.rings[1..].iter().map(|hole| ring_area(hole).abs()).sum::<f64>()
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.outer().iter().copied())
    }

    pub fn contains(&self, p: Point) -> bool {
        self.rings.iter().filter(|ring| ring_contains(ring, p)).count() % 2 == 1
    }

    /// The centre of the area inside the outer ring.
    pub fn centroid(&self) -> Point {
        let origin = self.outer()[0];
        let (mut moment, mut area) = (Point::ZERO, 0.0);
        for pair in self.outer().windows(2) {
            let (a, b) = (pair[0] - origin, pair[1] - origin);
            moment += (a + b) * a.cross(b);
            area += a.cross(b);
        }
        if area.abs() > 0.0 { origin + moment / (3.0 * area) } else { origin }
    }

    /// The corners of the smallest rectangle, at any angle, that holds the polygon.
    pub fn tightest_rectangle(&self) -> Option<[Point; 4]> {
        use geo::MinimumRotatedRect;
        let origin = self.outer()[0];
        let ring: geo::LineString = self.outer().iter().map(|&p| (p - origin).to_array()).collect();
        let rectangle = ring.minimum_rotated_rect()?;
        let corners = rectangle.exterior().0.first_chunk::<4>()?;
        Some(corners.map(|corner| origin + Point::new(corner.x, corner.y)))
    }
}

impl Bounds {
    /// The rectangle with `steps` edges to a side, so that it bends when it is reprojected.
    pub fn to_polygon(self, steps: usize) -> Polygon {
        let corners = [self.min, Point::new(self.max.x, self.min.y), self.max, Point::new(self.min.x, self.max.y)];
        let side = |i: usize| (0..steps).map(move |k| corners[i].lerp(corners[(i + 1) % 4], k as f64 / steps as f64));
        Polygon::new((0..4).flat_map(side).collect())
    }
}

/// The area of a closed ring: positive when it runs anticlockwise.
pub fn ring_area(ring: &[Point]) -> f64 {
    ring.windows(2).map(|pair| (pair[0] - ring[0]).cross(pair[1] - ring[0])).sum::<f64>() / 2.0
}

fn ring_contains(ring: &[Point], p: Point) -> bool {
    let passes_right = |pair: &&[Point]| {
        let (a, b) = (pair[0], pair[1]);
        (a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x)
    };
    ring.windows(2).filter(passes_right).count() % 2 == 1
}

/// The part of a closed ring on the `inward` side of the line through `on`; empty if there is none.
pub fn keep_side(ring: &[Point], on: Point, inward: Point) -> Vec<Point> {
    let mut kept = Vec::with_capacity(ring.len() + 2);
    for pair in ring.windows(2) {
        let (from, to) = (inward.dot(pair[0] - on), inward.dot(pair[1] - on));
        if from >= 0.0 {
            kept.push(pair[0]);
        }
        if from * to < 0.0 {
            kept.push(pair[0].lerp(pair[1], from / (from - to)));
        }
    }
    kept.extend(kept.first().copied());
    kept
}
