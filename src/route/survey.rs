//! From a path of lattice moves to a road's alignment: straights joined by curves.

use super::lattice::Lattice;
use crate::geom::{Point, line};
use crate::site::Cover;

/// A straight may cost this much more than the moves that it replaces.
const STRAIGHT_PREMIUM: f32 = 1.02;
/// And a curve than the corner that it replaces.
const CURVE_PREMIUM: f32 = 1.12;
/// A straight replaces at most this many moves.
const LONGEST_STRAIGHT: usize = 24;
/// A curve turns by about this much at each vertex, in radians.
const CURVE_STEP: f64 = 0.2;
/// The tightest curve, in metres, whatever it costs.
const HAIRPIN_RADIUS_M: f64 = 16.0;

impl Lattice<'_> {
    /// The alignment of a road over land, with the same two ends.
    pub fn align(&self, path: &[Point]) -> Vec<Point> {
        let corners = pull_straight(path, |a, b| self.line_cost(a, b));
        let mut alignment = vec![corners[0]];
        corners.windows(3).for_each(|corner| alignment.extend(self.round(corner[0], corner[1], corner[2])));
        alignment.extend(corners.last());
        alignment.dedup_by(|a, b| a.distance(*b) < 2.5);
        alignment.pop();
        alignment.extend(corners.last());
        alignment
    }

    /// The course of a ferry between two landings.
    pub fn sail(&self, path: &[Point]) -> Vec<Point> {
        let landings = [path[0], path[path.len() - 1]].map(|end| self.frame.cell_nearest(end));
        let afloat = |(cell, _): (usize, f64)| self.cells[cell].cover == Cover::Water || landings.contains(&cell);
        let cost = |a: Point, b: Point| {
            if self.frame.cells_along(a, b).all(afloat) { a.distance(b) as f32 } else { f32::INFINITY }
        };
        (0..3).fold(path.to_vec(), |course, _| pull_straight(&course, cost))
    }

    /// The widest curve round the corner `b` that the ground allows.
    fn round(&self, a: Point, b: Point, c: Point) -> Vec<Point> {
        let bend = (b - a).turn_to(c - b).abs();
        let tightest = HAIRPIN_RADIUS_M * (bend / 2.0).tan();
        let mut tangent = a.distance(b).min(b.distance(c)) / 2.0;
        while tangent > 4.0 {
            let (from, to) = (b + b.towards(a) * tangent, b + b.towards(c) * tangent);
            let step = CURVE_STEP.min(bend * 25.0 / tangent).max(0.04);
            let curve: Vec<Point> = line::curve(from, b, to, step.min(bend / 2.0).max(0.02)).collect();
            let cost: f32 =
                line::resample(&curve, self.frame.cell).windows(2).map(|leg| self.line_cost(leg[0], leg[1])).sum();
            let dry = || curve.windows(2).all(|leg| self.line_cost(leg[0], leg[1]).is_finite());
            if (cost <= CURVE_PREMIUM * (self.line_cost(from, b) + self.line_cost(b, to)) || 0.7 * tangent < tightest)
                && dry()
            {
                return curve;
            }
            tangent *= 0.7;
        }
        vec![b]
    }
}

/// Replaces runs of a path by straights wherever that costs hardly more.
fn pull_straight(path: &[Point], cost: impl Fn(Point, Point) -> f32) -> Vec<Point> {
    let legs: Vec<f32> = path.windows(2).map(|leg| cost(leg[0], leg[1])).collect();
    let (mut corners, mut from) = (vec![path[0]], 0);
    while from + 1 < path.len() {
        let pays = |&to: &usize| {
            let straight = cost(path[from], path[to]);
            straight.is_finite() && straight <= STRAIGHT_PREMIUM * legs[from..to].iter().sum::<f32>()
        };
        from = (from + 2..path.len().min(from + LONGEST_STRAIGHT)).rev().find(pays).unwrap_or(from + 1);
        corners.push(path[from]);
    }
    corners
}
