//! Telling sea, lakes and voids apart in a DEM, on its own cells, before any resampling blurs them.

use crate::grid::{Grid, NO_REGION};

/// A gap at the DEM's edge is sea if the ground beside it comes this near sea level.
const COAST_M: f32 = 60.0;
/// The same for a gap small enough to be a void.
const SMALL_GAP_COAST_M: f32 = 8.0;
/// A gap at the edge that takes less than this share of the window may be a void.
const SMALL_GAP: f64 = 0.02;
/// No polder lies farther below sea level.
const DEEPEST_POLDER_M: f32 = 15.0;
/// A dead flat is taken for water from this size up.
const LEAST_LAKE_M2: f64 = 80_000.0;
/// The ground within two cells of a lake stands above it by this share of a cell, on average, and
/// by no less than this many metres.
const LAKE_BANK: (f64, f64) = (0.055, 2.0);

/// A DEM with a height in every cell.
pub struct Surface {
    /// Sea is at sea level.
    pub height: Grid<f32>,
    /// The height before that, for land that the user says lies below sea level.
    pub bed: Grid<f32>,
    pub water: Grid<bool>,
    /// Cells that no tile covers, or that were cut away from the DEM.
    pub unknown: Grid<bool>,
    pub voids: usize,
    pub lakes: usize,
}

impl Surface {
    /// The height of a dead flat that surrounds higher ground, in a DEM with no water.
    pub fn raised_sea(&self) -> Option<f32> {
        let (frame, level) = (self.height.frame, self.height[0]);
        let is_island = !self.water.values.contains(&true)
            && (0..frame.len())
                .all(|cell| self.height[cell] == level || (self.height[cell] > level - 3.0 && !frame.is_edge(cell)))
            && self.height.values.iter().any(|&height| height > level + 3.0);
        is_island.then_some(level)
    }
}

pub struct Reading<'a> {
    pub sea_level: f32,
    pub cell_m2: f64,
    pub find_lakes: bool,
    /// Whether low ground at this cell on the window's edge goes on to the open sea.
    pub opens_to_sea: &'a dyn Fn(usize) -> bool,
}

impl Reading<'_> {
    /// Sorts out a window of heights in which NaN is a gap.
    pub fn surface(&self, mut height: Grid<f32>) -> Surface {
        let (frame, sea_level) = (height.frame, self.sea_level);
        let (gap_sea, unknown, voids) = self.sort_gaps(&height);
        height
            .values
            .iter_mut()
            .zip(&gap_sea.values)
            .filter(|(_, sea)| **sea)
            .for_each(|(height, _)| *height = self.sea_level);
        height.fill_gaps();

        // Radar DEMs give water one exact height, so a wide flat at sea level is a lagoon even if
        // a bridge or a bar cuts it off.
        let least_flat = (LEAST_LAKE_M2 / self.cell_m2).max(9.0) as usize;
        let level = height.map(|height| height == sea_level).keep_regions(|_| false, |size, _| size >= least_flat);
        let low = Grid::from_fn(frame, |cell| height[cell] <= sea_level && !unknown[cell]);
        let at_edge = |cell: usize| frame.is_edge(cell) || frame.sides(cell).any(|side| unknown[side]);
        let open = |cell: usize| gap_sea[cell] || level[cell] || (at_edge(cell) && (self.opens_to_sea)(cell));
        let mut water = low.keep_regions(open, |_, open| open);
        self.spare_polders(&height, &level, &mut water, least_flat);

        let bed = height.clone();
        height
            .values
            .iter_mut()
            .zip(&water.values)
            .filter(|(_, sea)| **sea)
            .for_each(|(height, _)| *height = self.sea_level);
        let lakes = if self.find_lakes {
            add_lakes(
                &height,
                &mut water,
                sea_level,
                least_flat,
                (LAKE_BANK.0 * self.cell_m2.sqrt()).max(LAKE_BANK.1) as f32,
            )
        } else {
            0
        };
        Surface { height, bed, water, unknown, voids, lakes }
    }

    /// The gaps that are sea, those that are unknown, and how many cells are voids.
    fn sort_gaps(&self, height: &Grid<f32>) -> (Grid<bool>, Grid<bool>, usize) {
        #[derive(Clone, Copy)]
        struct Gap {
            cells: usize,
            at_edge: bool,
            lowest_rim: f32,
        }
        let (frame, sea_level) = (height.frame, self.sea_level);
        let (labels, count) = height.map(f32::is_nan).regions();
        let mut gaps = vec![Gap { cells: 0, at_edge: false, lowest_rim: f32::INFINITY }; count];
        for cell in (0..frame.len()).filter(|&cell| labels[cell] != NO_REGION) {
            let gap = &mut gaps[labels[cell] as usize];
            gap.cells += 1;
            gap.at_edge |= frame.is_edge(cell);
            gap.lowest_rim = frame.sides(cell).map(|side| height[side]).fold(gap.lowest_rim, f32::min);
        }
        let small = |gap: &Gap| (gap.cells as f64) < SMALL_GAP * frame.len() as f64;
        let sea = |gap: &Gap| {
            gap.at_edge && gap.lowest_rim <= sea_level + if small(gap) { SMALL_GAP_COAST_M } else { COAST_M }
        };
        let unknown = |gap: &Gap| gap.at_edge && !small(gap) && !sea(gap);
        let voids = gaps.iter().filter(|gap| !sea(gap) && !unknown(gap)).map(|gap| gap.cells).sum();
        (
            labels.map(|label| gaps.get(label as usize).is_some_and(sea)),
            labels.map(|label| gaps.get(label as usize).is_some_and(unknown)),
            voids,
        )
    }

    /// Where the sea is a dead flat, the DEM holds no depths, so wide ground below it is dry land
    /// behind a dyke too thin for the DEM to show. Where only some of it is, shallow ground apart
    /// from that flat still is.
    fn spare_polders(&self, height: &Grid<f32>, level: &Grid<bool>, water: &mut Grid<bool>, least: usize) {
        let (sea_level, flat) = (self.sea_level, level.count());
        let polders = if flat * 2 >= water.count() {
            let sunken = Grid::from_fn(height.frame, |cell| water[cell] && height[cell] < sea_level);
            sunken.keep_regions(|_| false, |size, _| size >= 12 * least)
        } else if let wide = level.keep_regions(|_| false, |size, _| size >= 12 * least)
            && wide.count() > 0
        {
            let is_sea = |cell: usize| wide[cell] || height[cell] < sea_level - DEEPEST_POLDER_M;
            water.keep_regions(is_sea, |size, is_sea| !is_sea && size >= 12 * least)
        } else {
            return;
        };
        water.values.iter_mut().zip(&polders.values).for_each(|(water, polder)| *water &= !polder);
    }
}

/// Adds the dead flats that lie in a basin, in terrain that is otherwise rough, and counts them.
fn add_lakes(height: &Grid<f32>, water: &mut Grid<bool>, sea_level: f32, least: usize, bank_m: f32) -> usize {
    let frame = height.frame;
    let flat = Grid::from_fn(frame, |cell| {
        height[cell] > sea_level && frame.sides(cell).all(|side| height[side] == height[cell])
    });
    if flat.count() * 6 > frame.len() - water.count() {
        return 0;
    }
    let (labels, count) = flat.regions();
    let mut flats: Vec<Vec<usize>> = vec![Vec::new(); count];
    (0..frame.len()).filter(|&cell| flat[cell]).for_each(|cell| flats[labels[cell] as usize].push(cell));
    let mut lakes = 0;
    for mut cells in flats.into_iter().filter(|cells| cells.len() * 2 >= least) {
        let surface = height[cells[0]];
        let widen = |cells: &[usize]| {
            let mut wider: Vec<usize> = cells.iter().flat_map(|&cell| frame.sides(cell)).collect();
            wider.sort_unstable();
            wider.dedup();
            wider
        };
        cells = widen(&cells);
        let bank: Vec<f32> =
            widen(&widen(&cells)).into_iter().map(|cell| height[cell] - surface).filter(|&rise| rise != 0.0).collect();
        let rising = bank.iter().filter(|&&rise| rise > 0.0).count();
        if cells.len() >= least && rising * 5 >= bank.len() * 4 && bank.iter().sum::<f32>() > bank_m * bank.len() as f32
        {
            cells.into_iter().for_each(|cell| water[cell] = true);
            lakes += 1;
        }
    }
    lakes
}
