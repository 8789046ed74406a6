//! Exact Euclidean distances (Felzenszwalb and Huttenlocher 2012), in time linear in the cells.

use rayon::prelude::*;

use super::Grid;

/// Stands for "no set cell", in cells; its square is still finite.
const FAR: f32 = 1e7;

impl Grid<bool> {
    /// Metres from each cell's centre to that of the nearest set cell; vast if none is set.
    pub fn distance(&self) -> Grid<f32> {
        let columns = self.frame.columns;
        let mut distance = self.map(|set| if set { 0.0 } else { FAR });
        let values = &mut distance.values;
        values.chunks_mut(columns).reduce(from_row_before);
        values.rchunks_mut(columns).reduce(from_row_before);
        let size = self.frame.cell;
        values.par_chunks_mut(columns).for_each_init(Vec::new, |envelope, row| along_row(row, size, envelope));
        distance
    }

    /// Fills the gaps and bays that are narrower than twice `radius` metres.
    pub fn closed(&self, radius: f64) -> Self {
        let beyond = self.distance().map(|distance| f64::from(distance) > radius);
        beyond.distance().map(|distance| f64::from(distance) > radius)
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
    row.iter_mut().zip(before).for_each(|(own, before)| *own = own.min(*before + 1.0));
    row
}

/// Turns distances within columns into true ones, by the lower envelope of their parabolas.
fn along_row(row: &mut [f32], size: f64, envelope: &mut Vec<[f64; 3]>) {
    envelope.clear();
    for (x, &rise) in row.iter().enumerate().filter(|(_, rise)| **rise < FAR) {
        let (x, lift) = (x as f64, f64::from(rise).powi(2));
        let mut from = f64::NEG_INFINITY;
        while let Some(&[last_x, last_lift, last_from]) = envelope.last() {
            from = (lift + x * x - last_lift - last_x * last_x) / (2.0 * (x - last_x));
            if from > last_from {
                break;
            }
            envelope.pop();
        }
        envelope.push([x, lift, from]);
    }
    let mut lowest = 0;
    for (x, value) in row.iter_mut().enumerate() {
        while envelope.get(lowest + 1).is_some_and(|next| next[2] < x as f64) {
            lowest += 1;
        }
        let cells = envelope.get(lowest).map_or(FAR.into(), |&[at, lift, _]| ((x as f64 - at).powi(2) + lift).sqrt());
        *value = (cells * size) as f32;
    }
}
