//! Leaving out the given tracks and paths that no road could follow.
//!
//! Every way keeps within a grade limit and shares its junctions' heights. So one path that runs
//! straight up a mountain would hoist the town at its foot onto viaducts.

use std::collections::{HashMap, HashSet};

use super::{GivenRoad, Site};
use crate::class::{Class, STEEPEST, Structure};
use crate::geom::line;
use crate::sets::Sets;

/// Cuts and fills make up for a stretch that climbs this many metres more than the limit allows.
const SLACK_M: f64 = 12.0;

impl Site {
    /// Drops the trails that are too steep, and those that only they lead to. Returns their length in metres.
    pub(crate) fn drop_steep_trails(&mut self) -> f64 {
        let roads = &self.given.roads;
        let is_trail = |road: &GivenRoad| road.class >= Class::Track;
        let steep: Vec<bool> = roads.iter().map(|road| is_trail(road) && self.is_too_steep(road)).collect();
        if !steep.contains(&true) {
            return 0.0;
        }
        let (mut before, mut after) = (pieces(roads, |_| true), pieces(roads, |i| !steep[i]));
        let broken: HashSet<usize> = (0..roads.len()).filter(|&i| steep[i]).map(|i| before.find(i)).collect();
        let with_a_road: HashSet<usize> =
            (0..roads.len()).filter(|&i| !is_trail(&roads[i])).map(|i| after.find(i)).collect();
        let mut dropped = 0.0;
        for (i, road) in std::mem::take(&mut self.given.roads).into_iter().enumerate() {
            if broken.contains(&before.find(i)) && !with_a_road.contains(&after.find(i)) {
                dropped += line::length(&road.line);
            } else {
                self.given.roads.push(road);
            }
        }
        dropped
    }

    fn is_too_steep(&self, road: &GivenRoad) -> bool {
        let frame = self.frame();
        let mut points = line::densify(&road.line, frame.cell);
        points.retain(|&point| frame.bounds().contains(point));
        // The most by which any stretch that ends here outruns the limit, uphill and downhill.
        let (mut up, mut down) = (0f64, 0f64);
        road.structure == Structure::Ground
            && points.windows(2).any(|leg| {
                let rise = self.height.sample(leg[1]) - self.height.sample(leg[0]);
                let allowed = STEEPEST / 100.0 * leg[0].distance(leg[1]);
                (up, down) = ((up + rise - allowed).max(0.0), (down - rise - allowed).max(0.0));
                up.max(down) > SLACK_M
            })
    }
}

/// Which of the `wanted` roads are joined by the vertices that they share.
fn pieces(roads: &[GivenRoad], wanted: impl Fn(usize) -> bool) -> Sets {
    let (mut pieces, mut first_at) = (Sets::new(roads.len()), HashMap::new());
    for (i, road) in roads.iter().enumerate().filter(|&(i, _)| wanted(i)) {
        for point in &road.line {
            pieces.join(i, *first_at.entry([point.x, point.y].map(f64::to_bits)).or_insert(i));
        }
    }
    pieces
}
