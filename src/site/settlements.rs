//! The towns, villages and hamlets that the people make.

use rayon::prelude::*;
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
    /// The people who belong to it.
    pub people: f64,
    /// Whether the user gave it, in which case it gets a road however small it is.
    pub given: bool,
}

/// The least density, in people per km², at which a hamlet is seen.
const HAMLET_PER_KM2: f32 = 25.0;
/// An unnamed peak is first supposed to hold the people of this many km² at its density.
const PEAK_KM2: f64 = 0.25;
/// People belong to one of this many nearest settlements.
const RIVALS: usize = 8;
/// Those are looked up once for each patch of this many cells a side.
const PATCH_CELLS: usize = 6;
/// A market that is not on the map is taken to lie this far off, in metres.
const BEYOND_M: f64 = 5000.0;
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
        let at = on_land(place.at, PLACE_REACH_M)?;
        Some(Settlement { at, name: place.name.clone(), people: place.people, given: true })
    };
    let mut settlements: Vec<Settlement> = places.iter().filter(in_area).filter_map(settle).collect();

    let counts = site.people.summed(frame.cells_in(90.0));
    let (mut density, km2) = (counts.blurred(160.0), counts.frame.cell_km2() as f32);
    density.combine(&counts, |around, own| if own > 0.0 { around / km2 } else { 0.0 });
    let least = HAMLET_PER_KM2.min(density.highest());
    let taken: Vec<Point> = settlements.iter().map(|settlement| settlement.at).collect();
    let peaks = spaced_peaks(&density, least, &taken, |p| if density.nearest(p) > 2000.0 { 1500.0 } else { 700.0 });
    // The skirts of a town are no hamlets.
    let stands_out = |&peak: &Point| {
        let own = density.nearest(peak);
        own > 2000.0 || density.frame.disc(peak, 250.0).all(|cell| density[cell] <= 1.3 * own)
    };
    let found = peaks.into_iter().filter(stands_out).filter_map(|peak| on_land(peak, counts.frame.cell));
    let guess = |at: Point| f64::from(density.nearest(at)) * PEAK_KM2;
    settlements.extend(found.map(|at| Settlement { at, name: None, people: guess(at), given: false }));
    count_people(&mut settlements, &counts.summed(2));
    settlements.sort_by(|a, b| b.people.total_cmp(&a.people));
    settlements
}

/// Replaces each settlement's supposed size by the people who belong to it: those on whom it has
/// more pull than any other (Reilly's law). So a city keeps the people of its outer quarters.
fn count_people(settlements: &mut [Settlement], counts: &Grid<f32>) {
    let tree = RTree::bulk_load(
        settlements.iter().enumerate().map(|(i, settlement)| GeomWithData::new(settlement.at.to_array(), i)).collect(),
    );
    let (frame, patches) = (counts.frame, counts.frame.coarsened(PATCH_CELLS));
    let owners_in = |patch: usize| {
        let (column, row) = patches.column_row(patch);
        let span = |first: usize, count: usize| first * PATCH_CELLS..count.min((first + 1) * PATCH_CELLS);
        let cells = span(row, frame.rows).flat_map(|y| span(column, frame.columns).map(move |x| y * frame.columns + x));
        let mut rivals = None;
        let mut owner = |cell: usize| {
            let rivals =
                rivals.get_or_insert_with(|| Rivals::round(patches.centre(patch), patches.cell, &tree, settlements));
            Some((rivals.strongest_at(frame.centre(cell))?, counts[cell]))
        };
        cells.filter(|&cell| counts[cell] > 0.0).filter_map(&mut owner).collect::<Vec<_>>()
    };
    let owned: Vec<_> = (0..patches.len()).into_par_iter().map(owners_in).collect();
    settlements.iter_mut().for_each(|settlement| settlement.people = 0.0);
    owned.into_iter().flatten().for_each(|(place, people)| settlements[place].people += f64::from(people));
}

/// The settlements that may be among the nearest to some point of a square: the index, place and people of each.
struct Rivals(Vec<(usize, Point, f64)>);

impl Rivals {
    fn round(middle: Point, side: f64, tree: &RTree<GeomWithData<[f64; 2], usize>>, all: &[Settlement]) -> Self {
        let (mut rivals, mut reach) = (Vec::new(), f64::INFINITY);
        for (place, squared) in tree.nearest_neighbor_iter_with_distance_2(&middle.to_array()) {
            if squared.sqrt() > reach {
                break;
            }
            rivals.push((place.data, all[place.data].at, all[place.data].people.max(1.0)));
            if rivals.len() == RIVALS {
                reach = squared.sqrt() + side * std::f64::consts::SQRT_2;
            }
        }
        Self(rivals)
    }

    /// Of the nearest few, the one with most pull.
    fn strongest_at(&self, p: Point) -> Option<usize> {
        let mut reach = f64::INFINITY;
        loop {
            let near = self.0.iter().map(|&(i, at, people)| (i, at.distance_squared(p), people));
            let stronger =
                |a: (usize, f64, f64), b: (usize, f64, f64)| if b.2 * (a.1 + 1.0) > a.2 * (b.1 + 1.0) { b } else { a };
            let (strongest, squared, _) = near.clone().filter(|rival| rival.1 < reach).reduce(stronger)?;
            if near.filter(|rival| rival.1 < squared).count() < RIVALS {
                return Some(strongest);
            }
            reach = squared;
        }
    }
}

/// The settlements to which the country's lanes lead.
pub struct Markets(RTree<GeomWithData<[f64; 2], f64>>);

impl Markets {
    pub fn of(site: &Site) -> Self {
        let market = |place: &Settlement| GeomWithData::new(place.at.to_array(), place.people);
        Self(RTree::bulk_load(site.settlements.iter().map(market).collect()))
    }

    /// The nearest to `p`, with its people.
    pub fn nearest(&self, p: Point) -> Option<(Point, f64)> {
        self.near(p).next()
    }

    fn near(&self, p: Point) -> impl Iterator<Item = (Point, f64)> + '_ {
        let markets = self.0.nearest_neighbor_iter(&p.to_array()).take(RIVALS);
        markets.map(|market| (Point::new(market.geom()[0], market.geom()[1]), market.data))
    }

    /// The market with most pull on a farm, and the best that lies the other way. Where there is
    /// none, a point that way stands for it.
    pub fn of_farm(&self, farm: Point) -> (Point, Point) {
        let best = |wanted: &dyn Fn(Point) -> bool| {
            let pull = |&(at, people): &(Point, f64)| people.sqrt() / at.distance_squared(farm);
            let others = self.near(farm).filter(|&(at, _)| at.distance(farm) > PLACE_REACH_M / 2.0 && wanted(at));
            others.max_by(|a, b| pull(a).total_cmp(&pull(b))).map(|market| market.0)
        };
        let first = best(&|_| true).unwrap_or(farm);
        let away = first.towards(farm);
        (first, best(&|at| farm.towards(at).dot(away) > 0.6).unwrap_or(farm + away * BEYOND_M))
    }
}

/// The highest cells that reach `least`, each at least its `spacing` from every higher one and
/// from the points already `taken`; the highest first.
pub fn spaced_peaks(values: &Grid<f32>, least: f32, taken: &[Point], spacing: impl Fn(Point) -> f64) -> Vec<Point> {
    let frame = values.frame;
    let mut barred = Grid::of_cells(frame, taken.iter().flat_map(|&p| frame.disc(p, 0.8 * spacing(p))));
    let high =
        (0u32..).zip(&values.values).filter(|&(cell, &value)| value >= least && value > 0.0 && !barred[cell as usize]);
    // The bits of positive numbers are in the same order as they are.
    let mut cells: Vec<u64> = high.map(|(cell, value)| u64::from(!value.to_bits()) << 32 | u64::from(cell)).collect();
    cells.par_sort_unstable();
    let mut peaks = Vec::new();
    for cell in cells.into_iter().map(|key| key as u32 as usize) {
        if !barred[cell] {
            peaks.push(frame.centre(cell));
            frame
                .disc_rows(frame.centre(cell), spacing(frame.centre(cell)))
                .for_each(|near| barred.values[near].fill(true));
        }
    }
    peaks
}
