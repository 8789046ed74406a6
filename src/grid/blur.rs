//! Gaussian blur.

use rayon::prelude::*;

use super::Grid;
use crate::geom::Point;

/// A coarser grid keeps at least this many cells to a standard deviation.
const COARSE_SPREAD: f64 = 4.0;

impl Grid<f32> {
    /// Blurs with a standard deviation of `sigma` metres; the edge repeats outward. A wide
    /// blur is done on a coarser grid, so the cost does not grow with `sigma`.
    pub fn blurred(&self, sigma: f64) -> Self {
        let factor = (sigma / self.frame.cell / COARSE_SPREAD) as usize;
        if factor < 2 {
            return self.convolved(sigma);
        }
        let (sums, counts) = (self.summed(factor), Grid::filled(self.frame, true).summed(factor));
        let coarse = Self::from_fn(sums.frame, |cell| sums[cell] / counts[cell]).convolved(sigma);
        Self::from_fn(self.frame, |cell| coarse.sample(self.frame.centre(cell)) as f32)
    }

    fn convolved(&self, sigma: f64) -> Self {
        let spread = (sigma / self.frame.cell).max(0.01) as f32;
        let reach = (2.5 * spread).ceil() as usize;
        let mut weights: Vec<f32> =
            (0..=2 * reach).map(|i| (-0.5 * ((i as f32 - reach as f32) / spread).powi(2)).exp()).collect();
        let total: f32 = weights.iter().sum();
        weights.iter_mut().for_each(|weight| *weight /= total);

        let (columns, rows) = (self.frame.columns, self.frame.rows);
        let add = |sums: &mut [f32], values: &[f32], weight: f32| {
            sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value * weight)
        };
        let mut blurred = Self::filled(self.frame, 0.0);
        blurred.values.par_chunks_mut(columns).enumerate().for_each_init(Vec::new, |padded, (row, out)| {
            padded.clear();
            padded.resize(columns + 2 * reach, 0.0);
            for (i, &weight) in weights.iter().enumerate() {
                let source = (row + i).saturating_sub(reach).min(rows - 1);
                add(&mut padded[reach..], &self.values[source * columns..][..columns], weight);
            }
            let (first, last) = (padded[reach], padded[reach + columns - 1]);
            padded[..reach].fill(first);
            padded[reach + columns..].fill(last);
            weights.iter().enumerate().for_each(|(i, &weight)| add(out, &padded[i..], weight));
        });
        blurred
    }

    /// Gives each NaN cell a value that blends smoothly into the cells around it, by averaging
    /// down a pyramid and interpolating back up. With no value anywhere, all become 0.
    pub fn fill_gaps(&mut self) {
        if !self.values.iter().any(|value| value.is_nan()) {
            return;
        }
        if self.frame.len() == 1 {
            return self.values.fill(0.0);
        }
        let sums = self.map(|value| if value.is_nan() { 0.0 } else { value }).summed(2);
        let counts = self.map(|value| f32::from(!value.is_nan())).summed(2);
        let mut coarse = Self::from_fn(sums.frame, |cell| sums[cell] / counts[cell]);
        coarse.fill_gaps();
        let gaps: Vec<usize> = (0..self.frame.len()).filter(|&cell| self[cell].is_nan()).collect();
        for &cell in &gaps {
            self[cell] = coarse.sample(self.frame.centre(cell)) as f32;
        }
        // Relaxing towards the neighbours' mean removes the pyramid's seams. It is worth its time
        // for holes, not for an ocean.
        let rounds = if gaps.len() * 4 < self.frame.len() { 24 } else { 2 };
        for _ in 0..rounds {
            for &cell in &gaps {
                let (sum, count) =
                    self.frame.sides(cell).fold((0.0, 0.0), |(sum, count), side| (sum + self[side], count + 1.0));
                self[cell] = sum / count;
            }
        }
    }
}

impl Grid<Point> {
    pub fn blurred(&self, sigma: f64) -> Self {
        let (x, y) = (self.map(|v| v.x as f32).blurred(sigma), self.map(|v| v.y as f32).blurred(sigma));
        Self::from_fn(self.frame, |cell| Point::new(x[cell].into(), y[cell].into()))
    }
}
