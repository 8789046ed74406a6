//! Square-celled rasters in the working CRS, and the image operations on them.

mod blur;
mod distance;
mod frame;
mod outline;
mod paint;
mod partition;
mod regions;

use std::ops::{Index, IndexMut};

use rayon::prelude::*;

use crate::geom::{Bounds, Point};
pub use frame::Frame;
pub use regions::NO_REGION;

/// A value for each cell of a frame, row by row from the south.
#[derive(Debug, Clone, PartialEq)]
pub struct Grid<T> {
    pub frame: Frame,
    pub values: Vec<T>,
}

impl<T: Copy + Send + Sync> Grid<T> {
    pub fn filled(frame: Frame, value: T) -> Self {
        Self { frame, values: vec![value; frame.len()] }
    }

    /// Computes every cell from its index, in parallel.
    pub fn from_fn(frame: Frame, value: impl Fn(usize) -> T + Sync + Send) -> Self {
        Self { frame, values: (0..frame.len()).into_par_iter().with_min_len(4096).map(value).collect() }
    }

    pub fn map<U: Copy + Send + Sync>(&self, change: impl Fn(T) -> U + Sync + Send) -> Grid<U> {
        Grid::from_fn(self.frame, |cell| change(self.values[cell]))
    }

    /// The value of the cell that holds `p`.
    pub fn get(&self, p: Point) -> Option<T> {
        self.frame.cell_at(p).map(|cell| self.values[cell])
    }

    /// The value of the cell nearest to `p`.
    pub fn nearest(&self, p: Point) -> T {
        self.values[self.frame.cell_nearest(p)]
    }

    /// A copy of the cells that `bounds` touches.
    pub fn within(&self, bounds: Bounds) -> Self {
        let rows: Vec<_> = self.frame.rows_within(bounds.min, bounds.max).collect();
        let origin = self.frame.centre(rows[0].start) - Point::new(0.5, 0.5) * self.frame.cell;
        let frame = Frame { origin, cell: self.frame.cell, columns: rows[0].len(), rows: rows.len() };
        Self { frame, values: rows.into_iter().flat_map(|row| &self.values[row]).copied().collect() }
    }

    /// The four cells around `p`, with their bilinear weights.
    #[inline(always)]
    fn corners(&self, p: Point) -> [(T, f64); 4] {
        let Frame { columns, rows, .. } = self.frame;
        let at = self.frame.to_cells(p);
        let (x, y) = ((at.x - 0.5).max(0.0).min((columns - 1) as f64), (at.y - 0.5).max(0.0).min((rows - 1) as f64));
        let (column, row) = (x as u32 as usize, y as u32 as usize);
        let (u, v) = (x - column as f64, y - row as f64);
        let cell = row * columns + column;
        let (east, north) = (usize::from(column + 1 < columns), if row + 1 < rows { columns } else { 0 });
        [
            (self.values[cell], (1.0 - u) * (1.0 - v)),
            (self.values[cell + east], u * (1.0 - v)),
            (self.values[cell + north], (1.0 - u) * v),
            (self.values[cell + north + east], u * v),
        ]
    }
}

impl Grid<f32> {
    /// The bilinear value at `p`; beyond the frame, the value at its edge.
    #[inline]
    pub fn sample(&self, p: Point) -> f64 {
        self.corners(p).iter().map(|&(value, weight)| f64::from(value) * weight).sum()
    }

    /// The bicubic (Catmull-Rom) value at `p`, which has no creases along the cells. It stays within the
    /// values that it is made from, so a cliff gets no rim.
    pub fn sample_smoothly(&self, p: Point) -> f64 {
        let Frame { columns, rows, .. } = self.frame;
        let at = self.frame.to_cells(p) - Point::new(0.5, 0.5);
        if !(at.x >= 1.0 && at.y >= 1.0 && at.x + 2.0 < columns as f64 && at.y + 2.0 < rows as f64) {
            return self.sample(p);
        }
        let (column, row) = (at.x as u32 as usize, at.y as u32 as usize);
        let curve = |[a, b, c, d]: [f32; 4], t: f32| {
            b + 0.5 * t * (c - a + t * (2.0 * (a - b) + 3.0 * (c - b) + (c - d) + t * (3.0 * (b - c) + d - a)))
        };
        let near: [[f32; 4]; 4] =
            std::array::from_fn(|j| std::array::from_fn(|i| self[(row + j - 1) * columns + column + i - 1]));
        let value = curve(near.map(|row| curve(row, (at.x - column as f64) as f32)), (at.y - row as f64) as f32);
        let (low, high) =
            near.as_flattened().iter().fold((f32::MAX, f32::MIN), |(low, high), &v| (low.min(v), high.max(v)));
        if value.is_finite() { value.clamp(low, high).into() } else { self.sample(p) }
    }

    /// The rise per metre eastward and northward at `p`.
    pub fn gradient(&self, p: Point) -> Point {
        let step = self.frame.cell;
        let rise = |by: Point| (self.sample(p + by) - self.sample(p - by)) / (2.0 * step);
        Point::new(rise(Point::new(step, 0.0)), rise(Point::new(0.0, step)))
    }

    /// [`Self::gradient`] at the centre of a cell.
    #[inline]
    pub fn cell_gradient(&self, cell: usize) -> Point {
        let Frame { columns, rows, cell: size, .. } = self.frame;
        let (column, row) = self.frame.column_row(cell);
        let rise = |stride: usize, back: bool, on: bool| {
            let (low, high) = (cell - stride * usize::from(back), cell + stride * usize::from(on));
            f64::from(self[high] - self[low]) / (size * if back && on { 2.0 } else { 1.0 })
        };
        Point::new(rise(1, column > 0, column + 1 < columns), rise(columns, row > 0, row + 1 < rows))
    }

    pub fn sum(&self) -> f64 {
        self.values.iter().map(|&value| f64::from(value)).sum()
    }
}

impl<T: Copy + Send + Sync + Into<f32>> Grid<T> {
    /// The sums of blocks of `factor` by `factor` cells.
    pub fn summed(&self, factor: usize) -> Grid<f32> {
        let mut sums = Grid::filled(self.frame.coarsened(factor), 0.0);
        let columns = self.frame.columns;
        sums.values.par_chunks_mut(sums.frame.columns).zip(self.values.par_chunks(columns * factor)).for_each(
            |(sums, band)| {
                for row in band.chunks(columns) {
                    sums.iter_mut()
                        .zip(row.chunks(factor))
                        .for_each(|(sum, block)| *sum += block.iter().map(|&value| value.into()).sum::<f32>());
                }
            },
        );
        sums
    }
}

impl Grid<Point> {
    /// The bilinear vector at `p`.
    #[inline]
    pub fn sample(&self, p: Point) -> Point {
        self.corners(p).iter().fold(Point::ZERO, |sum, &(value, weight)| sum + value * weight)
    }
}

impl<T> Index<usize> for Grid<T> {
    type Output = T;
    fn index(&self, cell: usize) -> &T {
        &self.values[cell]
    }
}

impl<T> IndexMut<usize> for Grid<T> {
    fn index_mut(&mut self, cell: usize) -> &mut T {
        &mut self.values[cell]
    }
}

#[cfg(test)]
mod tests;
