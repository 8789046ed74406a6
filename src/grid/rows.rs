//! Work on a whole grid, a row at a time. Neighbouring cells then share their arithmetic, and none needs a division
//! to find its place.

use rayon::prelude::*;

use super::between::{between, lerp};
use super::{Frame, Grid};
use crate::geom::Point;

/// A thread takes about this many cells at once.
pub(super) const BATCH: usize = 8192;

impl Frame {
    /// The centres of a row's cells, from the west.
    #[inline]
    pub fn centres_in_row(&self, row: usize) -> impl Iterator<Item = Point> + use<> {
        let frame = *self;
        (0..self.columns).map(move |column| frame.centre_of(column, row))
    }
}

impl<T: Copy + Send + Sync> Grid<T> {
    #[inline]
    pub fn row(&self, row: usize) -> &[T] {
        &self.values[row * self.frame.columns..][..self.frame.columns]
    }

    /// The rows with their numbers, to be changed in parallel.
    pub fn rows_mut(&mut self) -> impl IndexedParallelIterator<Item = (usize, &mut [T])> {
        let columns = self.frame.columns;
        self.values.par_chunks_mut(columns).enumerate().with_min_len(BATCH / columns)
    }

    /// Changes each cell by the same cell of another grid.
    pub fn combine<U: Copy + Send + Sync>(&mut self, other: &Grid<U>, change: impl Fn(T, U) -> T + Sync + Send) {
        self.rows_mut().for_each(|(row, cells)| {
            cells.iter_mut().zip(other.row(row)).for_each(|(own, &other)| *own = change(*own, other));
        });
    }
}

pub struct Rows<'a> {
    grid: &'a Grid<f32>,
    frame: Frame,
    /// For each of the frame's columns: the grid's on either side, and the share of the way between them.
    columns: Vec<(usize, usize, f32)>,
}

impl Rows<'_> {
    /// The values along a row. `line` is working memory.
    #[inline]
    pub fn along<'a>(&'a self, row: usize, line: &'a mut Vec<f32>) -> impl Iterator<Item = f32> + 'a {
        let (grid, first) = (self.grid, self.frame.centre_of(0, row));
        let (south, north, share) = between(grid.frame.to_cells(first).y, grid.frame.rows);
        line.clear();
        line.extend(grid.row(south).iter().zip(grid.row(north)).map(|(&a, &b)| lerp(a, b, share as f32)));
        let line: &[f32] = line;
        self.columns.iter().map(|&(west, east, share)| lerp(line[west], line[east], share))
    }
}

impl Grid<f32> {
    /// Adds the bilinear values of another grid.
    pub fn add_sampled(&mut self, other: &Self) {
        let sampled = other.rows_of(self.frame);
        self.rows_mut().for_each_init(Vec::new, |line, (row, cells)| {
            cells.iter_mut().zip(sampled.along(row, line)).for_each(|(own, value)| *own += value);
        });
    }

    /// Its bilinear values along the rows of another frame.
    pub fn rows_of(&self, frame: Frame) -> Rows<'_> {
        let across = |p: Point| between(self.frame.to_cells(p).x, self.frame.columns);
        let columns = frame.centres_in_row(0).map(across).map(|(west, east, share)| (west, east, share as f32));
        Rows { grid: self, frame, columns: columns.collect() }
    }

    /// The length of [`Self::cell_gradient`] at every cell.
    pub fn slopes(&self) -> Self {
        let mut slopes = Self::filled(self.frame, 0.0);
        slopes.rows_mut().for_each(|(row, out)| self.slopes_in_row(row, out));
        slopes
    }

    pub fn slopes_in_row(&self, row: usize, out: &mut [f32]) {
        let Frame { columns, rows, cell: size, .. } = self.frame;
        let (below, above) = (row.saturating_sub(1), (row + 1).min(rows - 1));
        let (per_x, per_y) = (0.5 / size as f32, 1.0 / (size as f32 * (above - below).max(1) as f32));
        let eastward = self.row(row).iter().zip(self.row(row).get(2..).unwrap_or_default());
        let northward = self.row(below)[1..].iter().zip(&self.row(above)[1..]);
        for (slope, ((west, east), (south, north))) in out[1..].iter_mut().zip(eastward.zip(northward)) {
            let (x, y) = ((east - west) * per_x, (north - south) * per_y);
            *slope = (x * x + y * y).sqrt();
        }
        for column in [0, columns - 1] {
            out[column] = self.cell_gradient(row * columns + column).length() as f32;
        }
    }

    pub fn sum(&self) -> f64 {
        const LANES: usize = 8;
        let of_batch = |values: &[f32]| {
            let (mut sums, (whole, rest)) = ([0.0; LANES], values.as_chunks::<LANES>());
            for values in whole {
                sums.iter_mut().zip(values).for_each(|(sum, &value)| *sum += f64::from(value));
            }
            sums.into_iter().chain(rest.iter().map(|&value| f64::from(value))).sum()
        };
        self.values.par_chunks(BATCH).map(of_batch).collect::<Vec<f64>>().into_iter().sum()
    }

    /// The highest value, leaving out NaN.
    pub fn highest(&self) -> f32 {
        let higher = |a: f32, b: f32| if b > a { b } else { a };
        let of_batch = |values: &[f32]| values.iter().copied().fold(f32::NEG_INFINITY, higher);
        self.values.par_chunks(BATCH).map(of_batch).reduce(|| f32::NEG_INFINITY, higher)
    }
}

impl<T: Copy + Send + Sync + Into<f32>> Grid<T> {
    /// The sums of blocks of `factor` by `factor` cells.
    pub fn summed(&self, factor: usize) -> Grid<f32> {
        self.summed_as(factor, T::into)
    }
}

impl<T: Copy + Send + Sync> Grid<T> {
    /// The sums of a number for each cell, in blocks of `factor` by `factor` cells.
    pub fn summed_as(&self, factor: usize, number: impl Fn(T) -> f32 + Sync + Send) -> Grid<f32> {
        let (mut sums, columns) = (Grid::filled(self.frame.coarsened(factor), 0.0), self.frame.columns);
        let bands = sums.rows_mut().zip(self.values.par_chunks(columns * factor));
        bands.for_each_init(Vec::new, |line, ((_, sums), band)| {
            line.clear();
            line.resize(sums.len() * factor, 0.0);
            for row in band.chunks(columns) {
                line.iter_mut().zip(row).for_each(|(sum, &value)| *sum += number(value));
            }
            sums.iter_mut().zip(line.chunks_exact(factor)).for_each(|(sum, block)| *sum = block.iter().sum());
        });
        sums
    }
}

impl Grid<Point> {
    /// The bilinear vectors at the centres of a row of another frame.
    pub fn sample_row(&self, frame: Frame, row: usize) -> impl Iterator<Item = Point> + use<> {
        let (own, first) = (self.frame, self.frame.to_cells(frame.centre_of(0, row)));
        let (south, north, share) = between(first.y, own.rows);
        let line: Vec<Point> = self.row(south).iter().zip(self.row(north)).map(|(a, &b)| a.lerp(b, share)).collect();
        let step = frame.cell / own.cell;
        (0..frame.columns as u32).map(move |column| {
            let (west, east, share) = between(first.x + f64::from(column) * step, own.columns);
            line[west].lerp(line[east], share)
        })
    }
}
