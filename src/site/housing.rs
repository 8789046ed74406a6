//! Where within each counted area its people live.
//!
//! People take the best ground first, at the density of a settlement of their number, until all
//! are housed. So a full city block stays evenly peopled, while a large parish gets a village and
//! empty hills. Every area keeps its total.

use rayon::prelude::*;
use rstar::RTree;

use super::census::Unit;
use super::rivers::RIVER_KM2;
use super::{Cover, Place, Site};
use crate::geom::Point;
use crate::grid::Grid;
use crate::random::Seed;
use crate::settings::settings;

settings! {
    /// The `[people]` table.
    pub struct Housing {
        /// Gather each area's people on its best ground; if false, spread them evenly.
        gather: bool = true;
        /// People per km² in a village of 300; larger settlements, and those of a crowded region, are denser.
        village_per_km2: f64 = 2700.0, 50.0..=50_000.0;
        /// The share of a thinly peopled area that lives outside its settlements.
        scattered: f64 = 0.08, 0.0..=1.0;
        /// With no population file: people per km² of gentle land.
        invented_per_km2: f64 = 150.0, 0.0..=50_000.0;
        /// Another number gives another, equally likely, placing of the people.
        variant: u32 = 0;
    }
}

/// The span of appeal over which ground goes from empty to full.
const EDGE: f32 = 1.5;
/// A settlement's density rises as this power of its people.
const SIZE_POWER: f64 = 0.19;
/// And as this power of one more than its region's people per this many km² of farmland. Malta and
/// Andorra, at about 2,000, build twice as densely as Kauai and Guarda, at about 100.
const CROWDING: (f64, f64) = (0.85, 1000.0);
const REGION_M: f64 = 5000.0;
/// On ground this much less appealing than the best, farms are a quarter as many.
const FARMS_FALL: f32 = 7.0;
/// A spit has, within about this many metres, less than this share of land.
const SPIT: (f64, f64) = (200.0, 0.36);
/// Its people move this many metres at most.
const ASHORE_M: f64 = 1500.0;
/// People keep near those of the next areas, within about this many metres.
const NEIGHBOURS_M: f64 = 2500.0;
/// The part of chance in appeal, each with the metres over which it varies.
const LUCK: [(f64, f64); 2] = [(0.4, 1300.0), (0.6, 420.0)];
/// A place stretches towards this many neighbours, and a metre along such a road counts as this much.
const RIBBONS: usize = 3;
const ALONG_ROAD: f64 = 0.5;
/// Scattered people live in farms and hamlets about this far apart, in metres.
const FARM_M: f64 = 260.0;

/// No settlement spreads onto ground this much less appealing than its best.
const WORST: f32 = 8.0;

/// How good each open cell is to build on, from its terrain alone. A difference of 1 is a clear preference.
pub fn terrain_appeal(site: &Site) -> Grid<f32> {
    let frame = site.frame();
    let ground = site.ground.blurred(40.0);
    let riverside = riverside(site);
    Grid::from_fn(frame, |cell| {
        if site.cover[cell] != Cover::Land {
            return f32::NEG_INFINITY;
        }
        let slope = ground.cell_gradient(cell).length() as f32;
        let coast = 0.8 / (1.0 + site.shore[cell] / 900.0);
        let tide = if site.height[cell] <= site.sea_level as f32 + 0.5 { 2.0 } else { 0.0 };
        coast + riverside.sample(frame.centre(cell)) as f32 - tide - 9.0 * slope - ground[cell] / 200.0
    })
}

/// Moves people from breakwaters and sand bars, where a coarse census may have put them, to the
/// land behind. On an atoll, which has no such land, they stay.
fn clear_spits(site: &Site, people: &mut Grid<f32>) {
    let (frame, factor) = (site.frame(), site.frame().cells_in(SPIT.0 / 3.0));
    let dry = site
        .cover
        .map(|cover| cover != Cover::Water)
        .summed(factor)
        .blurred(SPIT.0)
        .map(|dry| dry / factor.pow(2) as f32);
    let is_spit = |&cell: &usize| {
        people[cell] > 0.0 && site.shore[cell] < SPIT.0 as f32 && dry.sample(frame.centre(cell)) < SPIT.1
    };
    let ashore = |cell: usize| {
        let p = frame.centre(cell);
        let solid = dry.frame.disc(p, ASHORE_M).filter(|&near| dry[near] > 0.7).map(|near| dry.frame.centre(near));
        let nearest = solid
            .filter(|&q| site.is_open(q))
            .min_by(|a, b| a.distance_squared(p).total_cmp(&b.distance_squared(p)))?;
        Some((cell, nearest))
    };
    for (cell, landing) in (0..frame.len()).into_par_iter().filter(is_spit).filter_map(ashore).collect::<Vec<_>>() {
        let homes: Vec<usize> =
            frame.disc(landing, SPIT.0.max(frame.cell)).filter(|&home| site.cover[home] == Cover::Land).collect();
        let moved = std::mem::take(&mut people[cell]);
        homes.iter().for_each(|&home| people[home] += moved / homes.len() as f32);
    }
}

/// The pull of the rivers, which with that of the coast puts towns at their mouths.
fn riverside(site: &Site) -> Grid<f32> {
    let frame = site.frame().coarsened(site.frame().cells_in(120.0));
    let rivers = site.rivers.reaches.iter().filter(|reach| reach.catchment_km2 >= RIVER_KM2);
    let distance = Grid::of_cells(frame, rivers.flat_map(|reach| frame.cells_on(&reach.line))).distance();
    distance.map(|metres| 0.6 / (1.0 + metres / 400.0))
}

/// Adds the pull of each named place, as people per km². It reaches farther along the ways to the
/// place's nearest neighbours, where the roads will run.
fn draw_to_places(company: &mut Grid<f32>, places: &[Place]) {
    let (frame, all) = (company.frame, RTree::bulk_load(places.iter().map(|place| place.at.to_array()).collect()));
    for place in places {
        let radius = 60.0 + 3.0 * place.people.sqrt().min(400.0);
        let others = all.nearest_neighbor_iter(&place.at.to_array()).skip(1).take(RIBBONS);
        let ways: Vec<Point> = others.map(|&[x, y]| place.at.towards(Point::new(x, y))).collect();
        for cell in frame.disc(place.at, 7.0 * radius) {
            let away = frame.centre(cell) - place.at;
            let by_road = |way: &Point| ALONG_ROAD * way.dot(away) + ALONG_ROAD.recip() * way.cross(away).abs();
            let distance = ways.iter().filter(|way| way.dot(away) > 0.0).map(by_road).fold(away.length(), f64::min);
            company[cell] += (8000.0 * (-distance / radius).exp()) as f32;
        }
    }
}

/// How many times denser settlements are for the want of land round them.
fn crowding(site: &Site, people: &Grid<f32>) -> Grid<f32> {
    let factor = site.frame().cells_in(REGION_M / 5.0);
    let farmland = Grid::from_fn(site.frame(), |cell| site.farmland(cell));
    let [people, farmland] = [people, &farmland].map(|grid| grid.summed(factor).blurred(REGION_M));
    Grid::from_fn(people.frame, |cell| {
        let per_km2 = f64::from(people[cell] / farmland[cell].max(1.0)) / site.frame().cell_km2();
        (1.0 + per_km2 / CROWDING.1).powf(CROWDING.0).min(4.0) as f32
    })
}

impl Housing {
    pub fn seed(&self) -> Seed {
        Seed(self.variant.into()).named("people")
    }

    /// The people in each cell.
    pub fn house(&self, site: &Site, units: &[Unit], places: &[Place]) -> Grid<f32> {
        let frame = site.frame();
        let mut people = Grid::filled(frame, 0.0);
        for unit in units {
            unit.cells.iter().for_each(|&cell| people[cell as usize] += (unit.people / unit.cells.len() as f64) as f32);
        }
        if !self.gather {
            return people;
        }
        let (appeal, crowding) = (self.appeal(site, &people, places), crowding(site, &people));
        let mut place_at = Grid::filled(frame, u32::MAX);
        for (i, place) in places.iter().enumerate() {
            site.open_cell_near(place.at, 300.0).into_iter().for_each(|cell| place_at[cell] = i as u32);
        }
        let shares = |unit: &Unit| -> Vec<(u32, f32)> {
            let inside: Vec<&Place> =
                unit.cells.iter().filter_map(|&cell| places.get(place_at[cell as usize] as usize)).collect();
            let crowding = crowding.nearest(frame.centre(unit.cells[0] as usize)).into();
            let parts = self.share_among(unit, &inside, site, crowding);
            let fill =
                |part: &Unit, heart| self.fill(part, heart, self.settled_per_km2(part.people, crowding), &appeal, site);
            parts.iter().flat_map(|(part, heart)| part.cells.iter().copied().zip(fill(part, *heart))).collect()
        };
        let housed: Vec<_> = units.par_iter().map(shares).collect();
        people.values.fill(0.0);
        housed.into_iter().flatten().for_each(|(cell, count)| people[cell as usize] += count);
        clear_spits(site, &mut people);
        people
    }

    /// Terrain, plus the pull of named places and of people next door, plus chance.
    fn appeal(&self, site: &Site, even: &Grid<f32>, places: &[Place]) -> Grid<f32> {
        let frame = site.frame();
        let mut company = even.summed(frame.cells_in(90.0)).blurred(450.0);
        let coarse = company.frame;
        company.values.iter_mut().for_each(|people| *people /= coarse.cell_km2() as f32);
        let neighbours = company.blurred(NEIGHBOURS_M);
        draw_to_places(&mut company, places);
        let seed = self.seed();
        let pull = Grid::from_fn(coarse, |cell| {
            let p = coarse.centre(cell);
            let luck: f64 = LUCK.iter().zip(0..).map(|(&(by, metres), i)| by * seed.part(i).noise(p, metres)).sum();
            1.3 * (company[cell] + 10.0).ln() + 0.5 * (neighbours[cell] + 10.0).ln() + luck as f32
        });
        let terrain = terrain_appeal(site);
        Grid::from_fn(frame, |cell| {
            if terrain[cell].is_finite() {
                terrain[cell] + pull.sample(frame.centre(cell)) as f32
            } else {
                terrain[cell]
            }
        })
    }

    fn settled_per_km2(&self, people: f64, crowding: f64) -> f64 {
        self.village_per_km2 * (people / 300.0).max(0.1).powf(SIZE_POWER) * crowding
    }

    /// Divides a thinly peopled unit among the named places in it, by their sizes. Each part comes
    /// with the position of its place.
    fn share_among(&self, unit: &Unit, places: &[&Place], site: &Site, crowding: f64) -> Vec<(Unit, Option<Point>)> {
        let frame = site.frame();
        let thin = unit.people
            < 0.7 * self.settled_per_km2(unit.people, crowding) * unit.cells.len() as f64 * frame.cell_km2();
        if places.is_empty() || !thin {
            return vec![(Unit { people: unit.people, cells: unit.cells.clone() }, None)];
        }
        let mut parts: Vec<Unit> =
            places.iter().map(|place| Unit { people: place.people, cells: Vec::new() }).collect();
        // A larger place reaches farther.
        let reaches: Vec<(Point, f64)> = places.iter().map(|place| (place.at, place.people.powf(-0.5))).collect();
        for &cell in &unit.cells {
            let p = frame.centre(cell as usize);
            let far = |i: &usize| reaches[*i].0.distance_squared(p) * reaches[*i].1;
            let nearest = (0..places.len()).min_by(|a, b| far(a).total_cmp(&far(b))).unwrap_or(0);
            parts[nearest].cells.push(cell);
        }
        let claimed: f64 = parts.iter().filter(|part| !part.cells.is_empty()).map(|part| part.people).sum();
        parts.iter_mut().for_each(|part| part.people *= unit.people / claimed);
        parts
            .into_iter()
            .zip(places.iter().map(|place| Some(place.at)))
            .filter(|(part, _)| !part.cells.is_empty())
            .collect()
    }

    /// The people in each of a unit's cells.
    fn fill(&self, unit: &Unit, heart: Option<Point>, per_km2: f64, appeal: &Grid<f32>, site: &Site) -> Vec<f32> {
        let frame = appeal.frame;
        let needed = unit.people / per_km2 / frame.cell_km2();
        let across = 200.0 + needed.sqrt() * frame.cell / 1.5;
        let remoteness = |cell: usize| heart.map_or(0.0, |heart| (frame.centre(cell).distance(heart) / across) as f32);
        let scores: Vec<f32> =
            unit.cells.iter().map(|&cell| appeal[cell as usize] - remoteness(cell as usize)).collect();
        let full_cells = needed.min(0.85 * scores.len() as f64) as f32;
        let fullness = |score: f32, bar: f32| ((score - bar) / EDGE).clamp(0.0, 1.0);

        let best = scores.iter().copied().fold(f32::NEG_INFINITY, f32::max);
        // Where good ground is scarce, people crowd onto it sooner than climb the mountain.
        let (mut low, mut high) = ((scores.iter().copied().fold(best, f32::min) - EDGE).max(best - WORST), best);
        for _ in 0..16 {
            let bar = (low + high) / 2.0;
            if scores.iter().map(|&score| fullness(score, bar)).sum::<f32>() > full_cells {
                low = bar
            } else {
                high = bar
            }
        }
        let seed = self.seed().named("farms");
        let farm = |(&cell, &score): (&u32, &f32)| {
            let huddle = (3.0 * seed.noise(frame.centre(cell as usize), FARM_M)).exp() as f32;
            (site.farmland(cell as usize) + 1e-3) * huddle / (1.0 + ((best - score) / FARMS_FALL).powi(2)).powi(2)
        };
        let farms: Vec<f32> = unit.cells.iter().zip(&scores).map(farm).collect();
        let full: f64 = scores.iter().map(|&score| f64::from(fullness(score, low))).sum();
        let settled = (unit.people * (1.0 - self.scattered) / full) as f32;
        let scattered = (unit.people * self.scattered / farms.iter().map(|&farm| f64::from(farm)).sum::<f64>()) as f32;
        scores.iter().zip(farms).map(|(&score, farm)| settled * fullness(score, low) + scattered * farm).collect()
    }
}
