//! Lines of many vertices.

use super::{Point, segment};

pub fn length(line: &[Point]) -> f64 {
    line.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The distance along the line to each vertex.
pub fn chainage(line: &[Point]) -> Vec<f64> {
    let mut run = 0.0;
    let later = line.windows(2).map(|pair| {
        run += pair[0].distance(pair[1]);
        run
    });
    std::iter::once(0.0).chain(later).collect()
}

/// The point `distance` along a line of at least one vertex, or its end.
pub fn point_at(line: &[Point], mut distance: f64) -> Point {
    for pair in line.windows(2) {
        let length = pair[0].distance(pair[1]);
        if distance < length {
            return pair[0].lerp(pair[1], distance / length);
        }
        distance -= length;
    }
    line[line.len() - 1]
}

/// Evenly spaced points about `step` apart, both ends included.
pub fn resample(line: &[Point], step: f64) -> Vec<Point> {
    let at = chainage(line);
    let total = at[at.len() - 1];
    if total == 0.0 {
        return line.to_vec();
    }
    let count = (total / step).round().max(1.0) as usize;
    let mut leg = 0;
    let inner = (0..count).map(|i| {
        let wanted = total * i as f64 / count as f64;
        while at[leg + 1] <= wanted {
            leg += 1;
        }
        line[leg].lerp(line[leg + 1], (wanted - at[leg]) / (at[leg + 1] - at[leg]))
    });
    inner.chain(line.last().copied()).collect()
}

/// The points that cut `a`-`b` into equal legs of at most `step`, without `a` and with `b`.
pub fn steps(a: Point, b: Point, step: f64) -> impl Iterator<Item = Point> {
    let count = (a.distance(b) / step).ceil().max(1.0) as usize;
    (1..=count).map(move |i| if i == count { b } else { a.lerp(b, i as f64 / count as f64) })
}

/// The same line with vertices added so that no leg is longer than `step`.
pub fn densify(line: &[Point], step: f64) -> Vec<Point> {
    line.first().copied().into_iter().chain(line.windows(2).flat_map(|pair| steps(pair[0], pair[1], step))).collect()
}

/// Douglas and Peucker's choice of vertices, for any measure of how far vertex `i` strays from
/// the chord `first`-`last`. A vertex is needed when it strays by more than 1.
pub fn needed_vertices(count: usize, stray: impl Fn(usize, usize, usize) -> f64) -> Vec<usize> {
    let mut kept = vec![0];
    let mut ends = vec![count - 1];
    while let (Some(&first), Some(&last)) = (kept.last(), ends.last()) {
        match (first + 1..last).map(|i| (stray(first, last, i), i)).max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((most, i)) if most > 1.0 => ends.push(i),
            _ => kept.extend(ends.pop()),
        }
    }
    kept
}

/// The line without the vertices that lie within `tolerance` of what remains.
pub fn simplify(line: &[Point], tolerance: f64) -> Vec<Point> {
    let kept = needed_vertices(line.len(), |a, b, i| segment::distance(line[a], line[b], line[i]) / tolerance);
    kept.into_iter().map(|i| line[i]).collect()
}

/// The points of a curve that leaves `from` towards `corner` and arrives at `to` from it, with
/// both ends, turning no more than about `turn` at each.
pub fn curve(from: Point, corner: Point, to: Point, turn: f64) -> impl Iterator<Item = Point> {
    let bend = (corner - from).turn_to(to - corner).abs();
    let count = (bend / turn).ceil().max(1.0) as usize;
    // With this weight and equal legs, the rational quadratic is a circular arc.
    let weight = (bend / 2.0).cos().max(0.02);
    (0..=count).map(move |i| {
        let even = i as f64 / count as f64;
        let t = if bend < 1e-6 { even } else { 0.5 + ((even - 0.5) * bend / 2.0).tan() / (2.0 * (bend / 4.0).tan()) };
        let (a, b, c) = ((1.0 - t) * (1.0 - t), 2.0 * weight * t * (1.0 - t), t * t);
        corner + ((from - corner) * a + (to - corner) * c) / (a + b + c)
    })
}

/// The line shifted `by` metres to its left, with mitred corners.
pub fn offset(line: &[Point], by: f64) -> Vec<Point> {
    let last = line.len() - 1;
    let shifted = |i: usize| {
        let before = line[i.max(1) - 1].towards(line[i.max(1)]);
        let after = line[i.min(last - 1)].towards(line[i.min(last - 1) + 1]);
        let mitre = (before + after).unit();
        line[i] + mitre.left() * (by / mitre.dot(after).max(0.5))
    };
    (0..=last).map(shifted).collect()
}
