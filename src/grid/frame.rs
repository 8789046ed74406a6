//! Where a grid lies.

use std::ops::Range;

use crate::geom::{Bounds, Point};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Frame {
    /// The south-west corner.
    pub origin: Point,
    /// The side of a cell, in metres.
    pub cell: f64,
    pub columns: usize,
    pub rows: usize,
}

impl Frame {
    /// The smallest frame over `bounds` whose edges are multiples of `cell`.
    pub fn covering(bounds: Bounds, cell: f64) -> Self {
        let origin = Point::new((bounds.min.x / cell).floor(), (bounds.min.y / cell).floor()) * cell;
        let count = |span: f64| (span / cell).ceil().max(1.0) as usize;
        Self { origin, cell, columns: count(bounds.max.x - origin.x), rows: count(bounds.max.y - origin.y) }
    }

    /// A frame of unit cells, for images that have no place yet.
    pub fn of_pixels(columns: usize, rows: usize) -> Self {
        Self { origin: Point::ZERO, cell: 1.0, columns, rows }
    }

    pub fn coarsened(self, factor: usize) -> Self {
        let (columns, rows) = (self.columns.div_ceil(factor), self.rows.div_ceil(factor));
        Self { origin: self.origin, cell: self.cell * factor as f64, columns, rows }
    }

    /// How many cells make about `metres`; at least one.
    pub fn cells_in(&self, metres: f64) -> usize {
        (metres / self.cell).round().max(1.0) as usize
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.columns * self.rows
    }

    #[inline]
    pub fn cell_km2(&self) -> f64 {
        self.cell * self.cell / 1e6
    }

    pub fn bounds(&self) -> Bounds {
        Bounds { min: self.origin, max: self.origin + Point::new(self.columns as f64, self.rows as f64) * self.cell }
    }

    /// A position counted in cells from the origin.
    #[inline]
    pub fn to_cells(self, p: Point) -> Point {
        (p - self.origin) * (1.0 / self.cell)
    }

    #[inline]
    pub fn column_row(&self, cell: usize) -> (usize, usize) {
        // Division in 32 bits is several times faster, and no frame has more cells.
        ((cell as u32 % self.columns as u32) as usize, (cell as u32 / self.columns as u32) as usize)
    }

    #[inline]
    pub fn centre(&self, cell: usize) -> Point {
        let (column, row) = self.column_row(cell);
        self.centre_of(column, row)
    }

    #[inline]
    pub fn centre_of(&self, column: usize, row: usize) -> Point {
        self.origin + Point::new(f64::from(column as u32) + 0.5, f64::from(row as u32) + 0.5) * self.cell
    }

    #[inline]
    pub fn cell_at(&self, p: Point) -> Option<usize> {
        let at = self.to_cells(p);
        let inside = at.x >= 0.0 && at.y >= 0.0 && at.x < self.columns as f64 && at.y < self.rows as f64;
        inside.then(|| at.y as u32 as usize * self.columns + at.x as u32 as usize)
    }

    #[inline]
    fn column_row_nearest(&self, p: Point) -> (usize, usize) {
        let at = self.to_cells(p);
        ((at.x as u32 as usize).min(self.columns - 1), (at.y as u32 as usize).min(self.rows - 1))
    }

    #[inline]
    pub fn cell_nearest(&self, p: Point) -> usize {
        let (column, row) = self.column_row_nearest(p);
        row * self.columns + column
    }

    pub fn is_edge(&self, cell: usize) -> bool {
        let (column, row) = self.column_row(cell);
        column == 0 || row == 0 || column + 1 == self.columns || row + 1 == self.rows
    }

    /// The cells that share a side with `cell`.
    #[inline]
    pub fn sides(&self, cell: usize) -> impl Iterator<Item = usize> + use<> {
        let (column, row) = self.column_row(cell);
        [
            (column > 0).then(|| cell - 1),
            (column + 1 < self.columns).then_some(cell + 1),
            (row > 0).then(|| cell - self.columns),
            (row + 1 < self.rows).then_some(cell + self.columns),
        ]
        .into_iter()
        .flatten()
    }

    /// Row by row, the cells that the box from `min` to `max` touches; edge cells stand for
    /// whatever lies beyond the frame.
    #[inline]
    pub fn rows_within(&self, min: Point, max: Point) -> impl Iterator<Item = Range<usize>> + use<> {
        let ((west, south), (east, north)) = (self.column_row_nearest(min), self.column_row_nearest(max));
        let columns = self.columns;
        (south..north + 1).map(move |row| row * columns + west..row * columns + east + 1)
    }

    /// The cells whose centres lie within `radius` of `p`.
    pub fn disc(&self, p: Point, radius: f64) -> impl Iterator<Item = usize> + use<> {
        self.disc_rows(p, radius).flatten()
    }

    /// The same, row by row.
    #[inline]
    pub fn disc_rows(&self, p: Point, radius: f64) -> impl Iterator<Item = Range<usize>> + use<> {
        // A centre right on the circle is within it, however it is rounded.
        const ROUNDING: f64 = 1e-9;
        let (Self { columns, rows, .. }, radius) = (*self, radius / self.cell + ROUNDING);
        let at = self.to_cells(p) - Point::new(0.5, 0.5);
        // The whole numbers from `low` to `high` that are indices of so many cells.
        let span = |low: f64, high: f64, count: usize| {
            let after = ((high + 1.0) as u32 as usize).min(count);
            (low as u32 as usize + usize::from(f64::from(low as u32) < low)).min(after)..after
        };
        span(at.y - radius, at.y + radius, rows).map(move |row| {
            let half = (radius * radius - (row as f64 - at.y).powi(2)).max(0.0).sqrt();
            let Range { start, end } = span(at.x - half, at.x + half, columns);
            row * columns + start..row * columns + end
        })
    }

    /// The cells of a row whose centres are in a convex shape, which spans about these eastings there.
    #[inline]
    pub fn run_in_row(&self, row: usize, eastings: [f64; 2], holds: impl Fn(Point) -> bool) -> Range<usize> {
        let column = |x: f64| self.column_row_nearest(Point::new(x, 0.0)).0;
        let mut run = column(eastings[0])..column(eastings[1]) + 1;
        while !run.is_empty() && !holds(self.centre_of(run.start, row)) {
            run.start += 1;
        }
        while !run.is_empty() && !holds(self.centre_of(run.end - 1, row)) {
            run.end -= 1;
        }
        row * self.columns + run.start..row * self.columns + run.end.max(run.start)
    }

    /// Every cell that a segment inside the frame passes through, in order, with the share of the
    /// way at which it enters (Amanatides and Woo).
    pub fn cells_along(&self, a: Point, b: Point) -> impl Iterator<Item = (usize, f64)> + use<> {
        let ((column, row), (last_column, last_row)) = (self.column_row_nearest(a), self.column_row_nearest(b));
        let (from, way) = (self.to_cells(a), (b - a) / self.cell);
        let first_edge = |at: f64, index: usize, way: f64| ((index + usize::from(way > 0.0)) as f64 - at) / way;
        let mut next = [first_edge(from.x, column, way.x), first_edge(from.y, row, way.y)];
        let pace = [1.0 / way.x.abs(), 1.0 / way.y.abs()];
        let stride = [way.x.signum() as isize, way.y.signum() as isize * self.columns as isize];
        let mut left = [column.abs_diff(last_column), row.abs_diff(last_row)];
        let mut cell = row * self.columns + column;
        std::iter::once((cell, 0.0)).chain(std::iter::from_fn(move || {
            let axis = usize::from(left[0] == 0 || (left[1] > 0 && next[1] < next[0]));
            left[axis] = left[axis].checked_sub(1)?;
            cell = cell.wrapping_add_signed(stride[axis]);
            let entered = next[axis];
            next[axis] += pace[axis];
            Some((cell, entered))
        }))
    }
}
