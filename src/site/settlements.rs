//! The towns, villages and hamlets that the people make.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::{Cover, Site};
use crate::geom::Point;
use crate::grid::Grid;

/// A place from the user's layer.
#[derive(Debug, Clone)]
pub struct Place {
    pub at: Point,
    pub name: Option<String>,
    /// Its stated population, or what is usual for its kind.
    pub people: f64,
}

/// A centre of population. A large town has several.
#[derive(Debug, Clone)]
pub struct Settlement {
    pub at: Point,
    pub name: Option<String>,
    /// The people who live nearer to it than to any other.
    pub people: f64,
    /// Whether the user gave it, in which case it gets a road however small it is.
    pub given: bool,
}

/// The least density, in people per km², at which a hamlet is seen.
const HAMLET_PER_KM2: f32 = 25.0;
/// A given place this far from open land is moved onto it; one farther off is left out.
const PLACE_REACH_M: f64 = 400.0;

/// The settlements on open land, the largest first.
pub fn find(site: &Site, places: &[Place]) -> Vec<Settlement> {
    let frame = site.frame();
    let on_land = |p: Point, reach: f64| {
        site.open_cell_near(p, reach).map(|cell| if site.is_open(p) { p } else { frame.centre(cell) })
    };
    let in_area = |place: &&Place| {
        !matches!(site.cover_at(place.at), Cover::Outside | Cover::Unknown)
            || site.open_cell_near(place.at, 2.0 * frame.cell).is_some()
    };
    let settle = |place: &Place| {
        Some(Settlement { at: on_land(place.at, PLACE_REACH_M)?, name: place.name.clone(), people: 0.0, given: true })
    };
    let mut settlements: Vec<Settlement> = places.iter().filter(in_area).filter_map(settle).collect();

    let counts = site.people.summed(frame.cells_in(90.0));
    let density = counts.blurred(160.0).map(|people| people / counts.frame.cell_km2() as f32);
    let density = Grid::from_fn(density.frame, |cell| if counts[cell] > 0.0 { density[cell] } else { 0.0 });
    let least = HAMLET_PER_KM2.min(density.values.iter().copied().fold(0.0, f32::max));
    let taken: Vec<Point> = settlements.iter().map(|settlement| settlement.at).collect();
    let peaks = spaced_peaks(&density, least, &taken, |per_km2| if per_km2 > 2000.0 { 1700.0 } else { 900.0 });
    let found = peaks.into_iter().filter_map(|peak| on_land(peak, counts.frame.cell));
    settlements.extend(found.map(|at| Settlement { at, name: None, people: 0.0, given: false }));

    let tree = RTree::bulk_load(
        settlements.iter().enumerate().map(|(i, settlement)| GeomWithData::new(settlement.at.to_array(), i)).collect(),
    );
    let counts = counts.summed(2);
    for cell in (0..counts.frame.len()).filter(|&cell| counts[cell] > 0.0) {
        if let Some(nearest) = tree.nearest_neighbor(&counts.frame.centre(cell).to_array()) {
            settlements[nearest.data].people += f64::from(counts[cell]);
        }
    }
    settlements.sort_by(|a, b| b.people.total_cmp(&a.people));
    settlements
}

/// The highest cells that reach `least`, each at least `spacing(value)` from every higher one and
/// from the points already `taken`; the highest first.
pub fn spaced_peaks(values: &Grid<f32>, least: f32, taken: &[Point], spacing: impl Fn(f32) -> f64) -> Vec<Point> {
    let frame = values.frame;
    let mut barred = Grid::of_cells(frame, taken.iter().flat_map(|&p| frame.disc(p, 0.8 * spacing(values.nearest(p)))));
    let mut cells: Vec<usize> = (0..frame.len()).filter(|&cell| values[cell] >= least && values[cell] > 0.0).collect();
    cells.sort_by(|&a, &b| values[b].total_cmp(&values[a]));
    let mut peaks = Vec::new();
    for cell in cells {
        if !barred[cell] {
            peaks.push(frame.centre(cell));
            frame.disc(frame.centre(cell), spacing(values[cell])).for_each(|near| barred[near] = true);
        }
    }
    peaks
}
