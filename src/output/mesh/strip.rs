//! A stretch of a road's middle line, and the lines beside it.

use super::part::Vertex;
use crate::geom::{Point, line};
use crate::map::{Road, flat};

/// A vertex this near the end of a stretch is left out, in metres.
const SLIVER_M: f64 = 0.3;

pub struct Strip {
    pub middle: Vec<Vertex>,
    /// The metres from the road's start to each vertex.
    pub along: Vec<f64>,
}

impl Strip {
    /// `None` for a road with no length.
    pub fn of(road: &Road) -> Option<Self> {
        let mut middle: Vec<Vertex> = road.line.iter().map(|&p| Vertex { at: flat(p), height: p[2] }).collect();
        middle.dedup_by_key(|vertex| vertex.at);
        let along = line::chainage(&middle.iter().map(|vertex| vertex.at).collect::<Vec<_>>());
        (middle.len() > 1).then_some(Self { middle, along })
    }

    pub fn start(&self) -> f64 {
        self.along[0]
    }

    pub fn end(&self) -> f64 {
        self.along[self.along.len() - 1]
    }

    /// The number of the vertex that ends the leg at `metres`.
    fn leg(&self, metres: f64) -> usize {
        self.along.partition_point(|&along| along <= metres).clamp(1, self.along.len() - 1)
    }

    pub fn at(&self, metres: f64) -> Vertex {
        let leg = self.leg(metres);
        let (from, to) = (self.along[leg - 1], self.along[leg]);
        self.middle[leg - 1].lerp(self.middle[leg], (metres - from) / (to - from))
    }

    pub fn heading(&self, metres: f64) -> Point {
        let leg = self.leg(metres);
        self.middle[leg - 1].at.towards(self.middle[leg].at)
    }

    pub fn between(&self, from: f64, to: f64) -> Self {
        let inner = self.along.iter().copied().filter(|&along| along > from + SLIVER_M && along < to - SLIVER_M);
        let along: Vec<f64> = [from].into_iter().chain(inner).chain([to]).collect();
        Self { middle: along.iter().map(|&metres| self.at(metres)).collect(), along }
    }

    /// The line so many metres to its left, at the same heights.
    pub fn beside(&self, metres: f64) -> Vec<Vertex> {
        let points: Vec<Point> = self.middle.iter().map(|vertex| vertex.at).collect();
        line::offset(&points, metres).into_iter().zip(&self.middle).map(|(at, &own)| Vertex { at, ..own }).collect()
    }

    /// Its right and left edges, straight across from each other at least every `step` metres.
    pub fn sections(&self, half_width: f64, step: f64) -> Vec<[Vertex; 2]> {
        let edges = [-half_width, half_width].map(|metres| self.beside(metres));
        let mut sections = vec![[edges[0][0], edges[1][0]]];
        for leg in 1..self.along.len() {
            let count = ((self.along[leg] - self.along[leg - 1]) / step).ceil().max(1.0);
            let section = |i: usize| edges.each_ref().map(|edge| edge[leg - 1].lerp(edge[leg], i as f64 / count));
            sections.extend((1..=count as usize).map(section));
        }
        sections
    }
}
