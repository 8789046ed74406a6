//! Straight segments, each given by its two ends.

use super::Point;

/// The point of `a`-`b` nearest to `p`.
#[inline]
pub fn nearest(a: Point, b: Point, p: Point) -> Point {
    let along = b - a;
    let (reach, full) = (along.dot(p - a), along.dot(along));
    if reach <= 0.0 {
        a
    } else if reach >= full {
        b
    } else {
        a + along * (reach / full)
    }
}

#[inline]
pub fn distance(a: Point, b: Point, p: Point) -> f64 {
    nearest(a, b, p).distance(p)
}

/// How far along `a`-`b`, from 0 to 1, it meets `c`-`d`. Parallel segments never meet.
#[inline]
pub fn crossing(a: Point, b: Point, c: Point, d: Point) -> Option<f64> {
    let (ours, theirs, between) = (b - a, d - c, c - a);
    let turn = ours.cross(theirs);
    let (t, u) = (between.cross(theirs) * turn.signum(), between.cross(ours) * turn.signum());
    let whole = turn.abs();
    // Between segments on one line those are all rounding error, so the place must be abreast of `c`-`d` too.
    let is_abreast = |&share: &f64| {
        let [from, to] = [c, d].map(|p| ours.dot(p - a) / ours.dot(ours));
        (from.min(to) - 1e-6..=from.max(to) + 1e-6).contains(&share)
    };
    (whole > 0.0 && t >= 0.0 && t <= whole && u >= 0.0 && u <= whole).then(|| t / whole).filter(is_abreast)
}

/// The radius of the widest arc that rounds the corner at `b` within half of each leg.
#[inline]
pub fn corner_radius(a: Point, b: Point, c: Point) -> f64 {
    let turn = (b - a).turn_to(c - b).abs();
    a.distance(b).min(b.distance(c)) / 2.0 / (turn / 2.0).tan()
}
