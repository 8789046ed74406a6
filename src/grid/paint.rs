//! The cells that a shape covers.

use std::ops::Range;

use super::{Frame, Grid};
use crate::geom::{Point, Polygon, Shape};

impl Frame {
    /// The cells whose centres lie inside a polygon, by the even-odd rule, which also makes sense
    /// of rings that cross themselves.
    pub fn cells_inside(&self, polygon: &Polygon) -> Vec<usize> {
        let runs = self.runs_inside(polygon);
        let mut cells = Vec::with_capacity(runs.iter().map(Range::len).sum());
        runs.into_iter().for_each(|run| cells.extend(run));
        cells
    }

    /// The same cells, as runs along the rows.
    pub fn runs_inside(&self, polygon: &Polygon) -> Vec<Range<usize>> {
        let first_centre_from = |at: f64, count: usize| {
            let below = ((at - 0.5) as u32).min(count as u32);
            (below as usize + usize::from(f64::from(below) < at - 0.5)).min(count)
        };
        let mut crossings = Vec::new();
        for pair in polygon.rings.iter().flat_map(|ring| ring.windows(2)) {
            let (a, b) = (self.to_cells(pair[0]), self.to_cells(pair[1]));
            for row in first_centre_from(a.y.min(b.y), self.rows)..first_centre_from(a.y.max(b.y), self.rows) {
                let x = a.x + (row as f64 + 0.5 - a.y) / (b.y - a.y) * (b.x - a.x);
                crossings.push((row, first_centre_from(x, self.columns)));
            }
        }
        crossings.sort_unstable();
        crossings
            .chunks_exact(2)
            .map(|span| span[0].0 * self.columns + span[0].1..span[0].0 * self.columns + span[1].1)
            .collect()
    }

    /// The cells that a line passes through; some more than once.
    pub fn cells_on(&self, line: &[Point]) -> impl Iterator<Item = usize> {
        let legs = line.windows(2).filter_map(|pair| self.bounds().clip(pair[0], pair[1]));
        legs.flat_map(|(a, b)| self.cells_along(a, b).map(|(cell, _)| cell))
    }

    /// The cells that a shape overlaps at all; some more than once.
    pub fn cells_touched(&self, shape: &Shape) -> Vec<usize> {
        match shape {
            Shape::Point(p) => self.cell_at(*p).into_iter().collect(),
            Shape::Line(line) => self.cells_on(line).collect(),
            Shape::Polygon(polygon) => self
                .cells_inside(polygon)
                .into_iter()
                .chain(polygon.rings.iter().flat_map(|ring| self.cells_on(ring)))
                .collect(),
        }
    }
}

impl Grid<bool> {
    /// A mask with these cells set.
    pub fn of_cells(frame: Frame, cells: impl IntoIterator<Item = usize>) -> Self {
        let mut mask = Self::filled(frame, false);
        cells.into_iter().for_each(|cell| mask[cell] = true);
        mask
    }
}
