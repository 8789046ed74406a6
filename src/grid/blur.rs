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
        let mut blurred = Self::filled(self.frame, 0.0);
        blurred.add_sampled(&coarse);
        blurred
    }

    fn convolved(&self, sigma: f64) -> Self {
        let spread = (sigma / self.frame.cell).max(0.01) as f32;
        let reach = (2.5 * spread).ceil() as usize;
        let mut weights: Vec<f32> = (0..=reach).map(|i| (-0.5 * (i as f32 / spread).powi(2)).exp()).collect();
        let total = 2.0 * weights.iter().sum::<f32>() - weights[0];
        weights.iter_mut().for_each(|weight| *weight /= total);

        let (columns, rows) = (self.frame.columns, self.frame.rows);
        let mut blurred = Self::filled(self.frame, 0.0);
        blurred.rows_mut().for_each_init(Vec::new, |padded, (row, out)| {
            padded.resize(columns + 2 * reach, 0.0);
            let rows_at = |by: usize| [self.row(row.saturating_sub(by)), self.row((row + by).min(rows - 1))];
            weigh(&mut padded[reach..reach + columns], &weights, rows_at);
            let (first, last) = (padded[reach], padded[reach + columns - 1]);
            padded[..reach].fill(first);
            padded[reach + columns..].fill(last);
            weigh(out, &weights, |by| [&padded[reach - by..], &padded[reach + by..]]);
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
        let sums = self.summed_as(2, |value| if value.is_nan() { 0.0 } else { value });
        let counts = self.summed_as(2, |value| f32::from(!value.is_nan()));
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

/// Sums a line of values and the pairs of lines on either side of it, each by the weight for its distance.
fn weigh<'a>(sums: &mut [f32], weights: &[f32], lines_at: impl Fn(usize) -> [&'a [f32]; 2]) {
    let (own, next, [before, after]) = (weights[0], weights[1], lines_at(1));
    for ((sum, middle), (a, b)) in sums.iter_mut().zip(lines_at(0)[0]).zip(before.iter().zip(after)) {
        *sum = middle * own + (a + b) * next;
    }
    for (by, &weight) in weights.iter().enumerate().skip(2) {
        let [before, after] = lines_at(by);
        sums.iter_mut().zip(before.iter().zip(after)).for_each(|(sum, (a, b))| *sum += (a + b) * weight);
    }
}

impl Grid<Point> {
    pub fn blurred(&self, sigma: f64) -> Self {
        let (x, y) = (self.map(|v| v.x as f32).blurred(sigma), self.map(|v| v.y as f32).blurred(sigma));
        Self::from_fn(self.frame, |cell| Point::new(x[cell].into(), y[cell].into()))
    }
}
