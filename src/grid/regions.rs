//! Connected regions of cells.

use super::Grid;
use crate::geom::Bounds;
use crate::sets::Sets;

/// The label of a cell that is in no region.
pub const NO_REGION: u32 = u32::MAX;

impl<T: Copy + PartialEq> Grid<T> {
    /// Numbers the regions of equal, `wanted` cells that are joined by their sides, and counts them.
    pub fn regions_of(&self, wanted: impl Fn(T) -> bool) -> (Grid<u32>, usize) {
        let columns = self.frame.columns;
        let mut runs: Vec<std::ops::Range<usize>> = Vec::new();
        for (row, values) in self.values.chunks(columns).enumerate() {
            let mut start = row * columns;
            for run in values.chunk_by(|a, b| a == b) {
                if wanted(run[0]) {
                    runs.push(start..start + run.len());
                }
                start += run.len();
            }
        }
        let mut sets = Sets::new(runs.len());
        let mut below = 0;
        for (i, run) in runs.iter().enumerate() {
            while runs[below].end + columns <= run.start {
                below += 1;
            }
            for j in (below..i).take_while(|&j| runs[j].start + columns < run.end) {
                if self[run.start] == self[runs[j].start] {
                    sets.join(i, j);
                }
            }
        }
        let (mut labels, mut count) = (Grid::filled(self.frame, NO_REGION), 0);
        for (i, run) in runs.iter().enumerate() {
            let first = sets.find(i);
            let label = if first == i { count } else { labels[runs[first].start] };
            count += u32::from(first == i);
            labels.values[run.clone()].fill(label);
        }
        (labels, count as usize)
    }
}

impl Grid<bool> {
    /// The regions of set cells.
    pub fn regions(&self) -> (Grid<u32>, usize) {
        self.regions_of(|set| set)
    }

    /// Keeps the regions for which `keep` holds, given their size in cells and whether any of
    /// their cells is `marked`.
    pub fn keep_regions(
        &self,
        marked: impl Fn(usize) -> bool,
        keep: impl Fn(usize, bool) -> bool + Sync + Send,
    ) -> Self {
        let (labels, count) = self.regions();
        let mut regions = vec![(0, false); count];
        for (cell, &label) in labels.values.iter().enumerate().filter(|(_, label)| **label != NO_REGION) {
            let (size, has_mark) = &mut regions[label as usize];
            *size += 1;
            *has_mark = *has_mark || marked(cell);
        }
        labels.map(|label| regions.get(label as usize).is_some_and(|&(size, has_mark)| keep(size, has_mark)))
    }

    /// The box round the centres of the set cells.
    pub fn bounds_of_centres(&self) -> Bounds {
        Bounds::of((0..self.frame.rows).flat_map(|row| {
            let columns = [self.row(row).iter().position(|&set| set), self.row(row).iter().rposition(|&set| set)];
            columns.into_iter().flatten().map(move |column| self.frame.centre_of(column, row))
        }))
    }

    pub fn count(&self) -> usize {
        // Sums of bytes take the fewest instructions.
        let of_few = |cells: &[bool]| usize::from(cells.iter().map(|&set| u8::from(set)).sum::<u8>());
        self.values.chunks(128).map(of_few).sum()
    }
}
