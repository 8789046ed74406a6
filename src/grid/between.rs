//! Values between the centres of cells, for several grids of one frame at the same point.

use super::{Frame, Grid};
use crate::geom::Point;

/// A point among the centres of four cells.
#[derive(Clone, Copy)]
pub struct Among {
    columns: [usize; 2],
    rows: [usize; 2],
    /// The share of the way from the first column to the second, and from the first row.
    shares: [f32; 2],
}

/// Of `count` cells in a line, the two whose centres lie round a position, and its share of the way between them.
#[inline(always)]
pub(super) fn between(cells: f64, count: usize) -> (usize, usize, f64) {
    let (at, last) = (cells - 0.5, f64::from(count as u32 - 1));
    let at = if at > 0.0 { at } else { 0.0 };
    let at = if at < last { at } else { last };
    let first = at as u32;
    (first as usize, (first as usize + 1).min(count - 1), at - f64::from(first))
}

/// Exact where the two values are the same, so a flat stays dead flat.
#[inline(always)]
pub(super) fn lerp(a: f32, b: f32, share: f32) -> f32 {
    a + (b - a) * share
}

/// Catmull and Rom's curve, from the second value to the third.
#[inline(always)]
fn curve([a, b, c, d]: [f32; 4], t: f32) -> f32 {
    b + 0.5 * t * (c - a + t * (2.0 * (a - b) + 3.0 * (c - b) + (c - d) + t * (3.0 * (b - c) + d - a)))
}

impl Frame {
    /// Beyond the frame, the nearest point of its edge.
    #[inline(always)]
    pub fn among(&self, p: Point) -> Among {
        let at = self.to_cells(p);
        let ((west, east, u), (south, north, v)) = (between(at.x, self.columns), between(at.y, self.rows));
        Among { columns: [west, east], rows: [south, north], shares: [u as f32, v as f32] }
    }
}

impl<T: Copy> Grid<T> {
    #[inline(always)]
    pub fn nearest_of(&self, Among { columns, rows, shares: [u, v] }: Among) -> T {
        self[rows[usize::from(v >= 0.5)] * self.frame.columns + columns[usize::from(u >= 0.5)]]
    }
}

impl Grid<f32> {
    #[inline(always)]
    pub fn bilinear(&self, Among { columns: [west, east], rows: [south, north], shares: [u, v] }: Among) -> f32 {
        let (south, north) = (south * self.frame.columns, north * self.frame.columns);
        lerp(lerp(self[south + west], self[south + east], u), lerp(self[north + west], self[north + east], u), v)
    }

    /// The rise of the bilinear surface for each cell eastward and northward.
    #[inline(always)]
    pub fn rises(&self, Among { columns: [west, east], rows: [south, north], shares: [u, v] }: Among) -> [f32; 2] {
        let (south, north) = (south * self.frame.columns, north * self.frame.columns);
        let [a, b, c, d] = [self[south + west], self[south + east], self[north + west], self[north + east]];
        [lerp(b - a, d - c, v), lerp(c - a, d - b, u)]
    }

    /// The bicubic value, which has no creases along the cells. It stays within the values that it is made from, so a
    /// cliff gets no rim.
    #[inline(always)]
    pub fn bicubic(&self, among: Among) -> f32 {
        let Among { columns: [column, _], rows: [row, _], shares: [u, v] } = among;
        let Frame { columns, rows, .. } = self.frame;
        if column == 0 || row == 0 || column + 2 >= columns || row + 2 >= rows {
            return self.bilinear(among);
        }
        let four = |row: usize| &self.values[row * columns + column - 1..][..4];
        let (a, b, c, d) = (four(row - 1), four(row), four(row + 1), four(row + 2));
        let lower = |a: f32, b: f32| if a < b { a } else { b };
        let higher = |a: f32, b: f32| if a > b { a } else { b };
        let (mut across, mut lows, mut highs) = ([0.0; 4], [0.0; 4], [0.0; 4]);
        for i in 0..4 {
            across[i] = curve([a[i], b[i], c[i], d[i]], v);
            lows[i] = lower(lower(a[i], b[i]), lower(c[i], d[i]));
            highs[i] = higher(higher(a[i], b[i]), higher(c[i], d[i]));
        }
        let low = lower(lower(lows[0], lows[1]), lower(lows[2], lows[3]));
        let high = higher(higher(highs[0], highs[1]), higher(highs[2], highs[3]));
        let value = curve(across, u);
        if value.is_finite() { lower(higher(value, low), high) } else { self.bilinear(among) }
    }
}
