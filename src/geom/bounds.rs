//! An upright rectangle.

use super::Point;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    pub const EMPTY: Self =
        Self { min: Point::new(f64::INFINITY, f64::INFINITY), max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY) };

    /// From west, south, east and north.
    pub fn from_edges([west, south, east, north]: [f64; 4]) -> Self {
        Self { min: Point::new(west, south), max: Point::new(east, north) }
    }

    /// The bounds of those points that are finite.
    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().filter(|p| p.is_finite()).fold(Self::EMPTY, |all, p| all.union(Self { min: p, max: p }))
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    pub fn intersection(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.max(other.min.x), self.min.y.max(other.min.y)),
            max: Point::new(self.max.x.min(other.max.x), self.max.y.min(other.max.y)),
        }
    }

    pub fn is_empty(self) -> bool {
        !(self.min.x <= self.max.x && self.min.y <= self.max.y)
    }

    pub fn overlaps(self, other: Self) -> bool {
        !self.intersection(other).is_empty()
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - Point::new(margin, margin), max: self.max + Point::new(margin, margin) }
    }

    pub fn shifted(self, by: Point) -> Self {
        Self { min: self.min + by, max: self.max + by }
    }

    pub fn contains(self, p: Point) -> bool {
        p.x >= self.min.x && p.x <= self.max.x && p.y >= self.min.y && p.y <= self.max.y
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    /// The place of `p` along a Z-order curve through the box.
    pub fn z_order(self, p: Point) -> u32 {
        let at = (p - self.min) * (65535.0 / self.size().x.max(self.size().y));
        let spread = |value: f64| {
            let steps = [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)];
            steps.into_iter().fold(u32::from(value as u16), |bits, (shift, mask)| (bits | bits << shift) & mask)
        };
        spread(at.x) | spread(at.y) << 1
    }

    pub fn area(self) -> f64 {
        if self.is_empty() { 0.0 } else { self.size().x * self.size().y }
    }

    pub fn centre(self) -> Point {
        self.min.lerp(self.max, 0.5)
    }

    pub fn edges(self) -> [f64; 4] {
        [self.min.x, self.min.y, self.max.x, self.max.y]
    }

    /// Points spread evenly over the rectangle, edges included.
    pub fn lattice(self, steps: usize) -> Vec<Point> {
        let step = self.size() / steps as f64;
        let row = |j: usize| (0..=steps).map(move |i| self.min + Point::new(step.x * i as f64, step.y * j as f64));
        (0..=steps).flat_map(row).collect()
    }

    /// The part of a segment that lies inside (Liang and Barsky).
    pub fn clip(self, a: Point, b: Point) -> Option<(Point, Point)> {
        let (mut enter, mut leave) = (0.0f64, 1.0f64);
        for (from, to, low, high) in [(a.x, b.x, self.min.x, self.max.x), (a.y, b.y, self.min.y, self.max.y)] {
            if from != to {
                let (s, t) = ((low - from) / (to - from), (high - from) / (to - from));
                (enter, leave) = (enter.max(s.min(t)), leave.min(s.max(t)));
            } else if from < low || from > high {
                return None;
            }
        }
        (enter <= leave).then(|| (a.lerp(b, enter), if leave < 1.0 { a.lerp(b, leave) } else { b }))
    }

    /// The runs of a line that lie inside.
    pub fn clip_line(self, line: &[Point]) -> Vec<Vec<Point>> {
        let mut runs: Vec<Vec<Point>> = Vec::new();
        for (a, b) in line.windows(2).filter_map(|pair| self.clip(pair[0], pair[1])) {
            match runs.last_mut() {
                Some(run) if run.last() == Some(&a) => run.push(b),
                _ => runs.push(vec![a, b]),
            }
        }
        runs
    }
}
