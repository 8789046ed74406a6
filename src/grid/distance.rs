//! Exact Euclidean distances (Felzenszwalb and Huttenlocher 2012), in time linear in the cells.

use rayon::prelude::*;

use super::Grid;

/// Stands for "no set cell", in cells; its square is still finite.
const FAR: f32 = 1e7;

impl Grid<bool> {
    /// Metres from each cell's centre to that of the nearest set cell; vast if none is set.
    pub fn distance(&self) -> Grid<f32> {
        let (mut distance, size) = (self.within_columns(), self.frame.cell);
        distance.rows_mut().for_each_init(Vec::new, |envelope, (_, row)| along_row(row, size, envelope));
        distance
    }

    /// Fills the gaps and bays that are narrower than twice `radius` metres.
    pub fn closed(&self, radius: f64) -> Self {
        self.beyond(radius).beyond(radius)
    }

    /// The cells from each to the nearest set one of its column.
    fn within_columns(&self) -> Grid<f32> {
        let mut cells = self.map(|set| if set { 0.0 } else { FAR });
        cells.values.chunks_mut(self.frame.columns).reduce(from_row_before);
        cells.values.rchunks_mut(self.frame.columns).reduce(from_row_before);
        cells
    }

    /// The cells that are more than `radius` metres from every set one.
    fn beyond(&self, radius: f64) -> Self {
        let (rises, radius) = (self.within_columns(), radius / self.frame.cell);
        // How many cells of a row a set cell covers, from its own column on, by the rows between them.
        let covered = |rise: usize| (radius * radius - (rise * rise) as f64).sqrt() as u32 + 1;
        let covered: Vec<u32> = (0..=self.frame.rows.min(radius as usize)).map(covered).collect();
        let mut beyond = Self::filled(self.frame, true);
        beyond.rows_mut().for_each(|(row, cells)| {
            let sweep = |left: u32, (is_beyond, &rise): (&mut bool, &f32)| {
                let left = left.saturating_sub(1).max(covered.get(rise as u32 as usize).copied().unwrap_or(0));
                *is_beyond &= left == 0;
                left
            };
            cells.iter_mut().zip(rises.row(row)).fold(0, sweep);
            cells.iter_mut().zip(rises.row(row)).rfold(0, sweep);
        });
        beyond
    }
}

impl Grid<u8> {
    /// Each cell's bits together with those of all cells up to `reach` columns and rows away.
    /// Beyond the frame, every bit is set.
    pub fn bits_within(&self, reach: usize) -> Self {
        let (columns, rows) = (self.frame.columns, self.frame.rows);
        let mut near = Self::filled(self.frame, u8::MAX);
        if columns.min(rows) <= 2 * reach {
            return near;
        }
        let add = |bits: &mut [u8], more: &[u8]| bits.iter_mut().zip(more).for_each(|(bits, more)| *bits |= more);
        let inner = &mut near.values[reach * columns..(rows - reach) * columns];
        inner.par_chunks_mut(columns).enumerate().for_each(|(first_row, out)| {
            let (mut band, out) = (vec![0; columns], &mut out[reach..columns - reach]);
            self.values.chunks(columns).skip(first_row).take(2 * reach + 1).for_each(|row| add(&mut band, row));
            out.fill(0);
            (0..=2 * reach).for_each(|shift| add(out, &band[shift..]));
        });
        near
    }
}

fn from_row_before<'a>(before: &'a mut [f32], row: &'a mut [f32]) -> &'a mut [f32] {
    for (own, before) in row.iter_mut().zip(before) {
        *own = if *own < *before + 1.0 { *own } else { *before + 1.0 };
    }
    row
}

/// The squared distance from a column's nearest set cell along a row, less the square of the position.
#[derive(Clone, Copy)]
struct Parabola {
    column: f64,
    base: f64,
}

impl Parabola {
    fn at(self, x: f64) -> f64 {
        self.base - 2.0 * self.column * x
    }
}

/// Turns distances within columns into true ones, by the lower envelope of their parabolas.
fn along_row(row: &mut [f32], size: f64, envelope: &mut Vec<Parabola>) {
    // Nothing behind a set cell is nearer than it, so each stretch between two is a problem by itself.
    let mut from = 0;
    while let Some(clear) = row[from..].iter().position(|&rise| rise != 0.0).map(|clear| from + clear) {
        from = row[clear..].iter().position(|&rise| rise == 0.0).map_or(row.len(), |set| clear + set + 1);
        along_stretch(&mut row[clear.saturating_sub(1)..from], size, envelope);
    }
}

fn along_stretch(row: &mut [f32], size: f64, envelope: &mut Vec<Parabola>) {
    envelope.clear();
    for (x, &rise) in (0u32..).zip(&*row).filter(|(_, rise)| **rise < FAR) {
        let (column, rise) = (f64::from(x), f64::from(rise));
        let new = Parabola { column, base: rise * rise + column * column };
        while let &[.., a, b] = envelope.as_slice()
            && (new.base - b.base) * (b.column - a.column) <= (b.base - a.base) * (column - b.column)
        {
            envelope.pop();
        }
        envelope.push(new);
    }
    if envelope.is_empty() {
        return row.fill((f64::from(FAR) * size) as f32);
    }
    let mut lowest = 0;
    for (x, value) in (0u32..).map(f64::from).zip(row.iter_mut()) {
        while envelope.get(lowest + 1).is_some_and(|next| next.at(x) < envelope[lowest].at(x)) {
            lowest += 1;
        }
        *value = (envelope[lowest].at(x) + x * x) as f32;
    }
    row.iter_mut().for_each(|squared| *squared = squared.sqrt() * size as f32);
}
