//! What the streets of a site need to know: where they belong, how close, and which way.

use rayon::prelude::*;

use super::field::{self, Quarter};
use super::{Pattern, Streets};
use crate::error::{Error, Result, suggest};
use crate::geom::Point;
use crate::grid::{Grid, NO_REGION};
use crate::grow::Growth;
use crate::limits;
use crate::random::Seed;
use crate::site::Site;

/// The cell of the fields, in metres.
const FIELD_M: f64 = 60.0;
/// Streets keep this far from the water's edge.
const QUAY_M: f64 = 12.0;

/// Ground counts as having at least this share of the people round about, less so many per km².
const CITY_SHARE: f32 = 0.9;
const CITY_EDGE_PER_KM2: f32 = 700.0;
/// Nobody builds a street across a steeper slope than this.
const STEEPEST_SITE: f64 = 0.58;

/// Ground between avenues, whose streets share a plan.
#[derive(Debug, Clone, Copy)]
pub struct District {
    /// Its own grid, as a cross.
    pub grid: Point,
    /// The direction of its long streets.
    pub long: Point,
    pub regularity: f64,
    /// Its spacing, as a multiple of the usual.
    pub scale: f64,
}

pub struct Town<'a> {
    site: &'a Site,
    seed: Seed,
    patterns: Vec<&'a Pattern>,
    pattern_of: Grid<u8>,
    /// People per km² close by, which settles whether there are streets.
    pub near: Grid<f32>,
    /// People per km² in the neighbourhood, which settles how many.
    pub wide: Grid<f32>,
    /// What the ground, the flow and the town's centre ask of a street.
    imposed: Grid<Point>,
    /// Each quarter's orientation, blended across the borders.
    quarters: Grid<Point>,
    roads: Grid<Point>,
    district_of: Option<Grid<u32>>,
    districts: Vec<District>,
    /// For a town that grows by stages, how far it has come.
    pub frontier: Option<Grid<Reach>>,
}

/// Whether a growing town has reached a cell.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Reach {
    Beyond,
    /// Avenues may run out this far ahead of the streets.
    Near,
    Old,
    /// It has just been reached, or lies beside a cell that has.
    Fresh,
}

impl<'a> Town<'a> {
    /// `None` if nowhere has people enough for streets. With `even`, that many people per km² are
    /// taken to live everywhere.
    pub fn new(growth: &Growth<'a>, settings: &'a Streets, even: Option<f32>) -> Result<Option<Self>> {
        let site = growth.site;
        let frame = site.frame().coarsened(site.frame().cells_in(FIELD_M));
        let mut patterns = vec![&settings.pattern];
        patterns.extend(settings.patterns.values().take(254));
        let mut pattern_of = Grid::filled(frame, 0u8);
        for (polygon, name) in &site.given.districts {
            let names: Vec<&String> = settings.patterns.keys().take(254).collect();
            let known = names.iter().position(|known| known.eq_ignore_ascii_case(name));
            let number = known.ok_or_else(|| {
                Error::new(format!("a district has the pattern `{name}`, which is not known"))
                    .cure(suggest(name, &names))
            })?;
            frame.cells_inside(polygon).into_iter().for_each(|cell| pattern_of[cell] = number as u8 + 1);
        }
        let [near, wide, broad] = [85.0, 190.0, 450.0]
            .map(|sigma| even.map_or_else(|| site.density(sigma), |even| Grid::filled(frame, even)));
        // Within a city, shops and works have streets too, though the census finds nobody there.
        let wide = Grid::from_fn(wide.frame, |cell| {
            wide[cell].max(CITY_SHARE * broad.sample(wide.frame.centre(cell)) as f32 - CITY_EDGE_PER_KM2)
        });
        let pattern = |cell: usize| patterns[usize::from(pattern_of[cell])];
        let peopled = Grid::from_fn(frame, |cell| {
            near.sample(frame.centre(cell)).max(wide.sample(frame.centre(cell))) > 0.4 * pattern(cell).min_per_km2
        });
        if peopled.count() == 0 {
            return Ok(None);
        }
        limits::check_segments(
            if even.is_some() { 0.0 } else { peopled.count() as f64 * frame.cell_km2() * 600.0 },
            "lower the density of streets",
        )?;

        let centres =
            if patterns.iter().any(|pattern| pattern.radial > 0.0) { field::town_centres(site) } else { Vec::new() };
        let only_peopled = |value: &(dyn Fn(usize, Point) -> Point + Sync)| {
            Grid::from_fn(frame, |cell| if peopled[cell] { value(cell, frame.centre(cell)) } else { Point::ZERO })
        };
        let imposed = only_peopled(&|cell, p| {
            let centre = centres.iter().min_by(|a, b| a.distance_squared(p).total_cmp(&b.distance_squared(p)));
            let radial = centre.map_or(Point::ZERO, |&centre| {
                (p - centre).to_cross() * (pattern(cell).radial / (1.0 + (p.distance(centre) / 3000.0).powi(2)))
            });
            let flow = growth.flow.velocity(p);
            field::of_terrain(site, p) * pattern(cell).terrain
                + radial
                + flow.to_cross() * (6.0 * (4.0 * flow.length()).min(1.0))
        });

        // A quarter lines up with the main road or shore near its centre, or else as chance has it.
        let seed = growth.seed;
        let far_roads = field::of_roads(growth.network(), frame.coarsened(3), 350.0);
        let quarters = only_peopled(&|cell, p| {
            let quarter = Quarter::at(p, pattern(cell).quarter, seed);
            let chance = Point::at_angle(std::f64::consts::TAU * quarter.seed.at(0, 0));
            (far_roads.sample(quarter.centre) + site.shore_cross(quarter.centre, 1200.0) + chance * 0.15).unit()
        });
        let blended = quarters.blurred(160.0);
        let quarters =
            Grid::from_fn(frame, |cell| blended[cell].lerp(quarters[cell], pattern(cell).regularity.powi(4)));
        let roads = field::of_roads(growth.network(), frame, 110.0);
        Ok(Some(Self {
            site,
            seed,
            patterns,
            pattern_of,
            near,
            wide,
            imposed: imposed.blurred(50.0),
            quarters,
            roads,
            district_of: None,
            districts: Vec::new(),
            frontier: None,
        }))
    }

    /// Makes districts of the ground between the roads that exist now.
    pub fn divide(&mut self, growth: &Growth) {
        let (network, frame) = (growth.network(), self.site.frame());
        self.roads = field::of_roads(network, self.roads.frame, 90.0);
        let mut open = Grid::from_fn(frame, |cell| {
            self.site.land[cell]
                && self.reach(frame.centre(cell)) >= Reach::Old
                && self.near.nearest(frame.centre(cell)).max(self.wide.nearest(frame.centre(cell)))
                    > 0.3 * self.pattern(frame.centre(cell)).min_per_km2 as f32
        });
        for [a, b] in network.segments().filter(|&id| network[id].tag.on_ground()).map(|id| network.line(id)) {
            frame.cells_along(a, b).for_each(|(cell, _)| open[cell] = false);
        }
        let (mut regions, count) = open.regions();
        let mut sizes = vec![0.0; count];
        regions
            .values
            .iter()
            .filter(|&&region| region != NO_REGION)
            .for_each(|&region| sizes[region as usize] += frame.cell.powi(2));

        // Ground that no avenues have cut small is divided by quarter.
        let mut numbers = std::collections::BTreeMap::new();
        let mut sums: Vec<(Point, Point, f64)> = Vec::new();
        let plan = |cell: usize| {
            let p = frame.centre(cell);
            let pattern = self.pattern(p);
            let quarter = if sizes[regions[cell] as usize] > 2.5 * pattern.avenue_spacing.powi(2) {
                Quarter::at(p, pattern.quarter, self.seed).seed.0
            } else {
                0
            };
            let cross = self.roads.nearest(p)
                + self.quarters.nearest(p) * (0.1 + pattern.regularity.powi(4))
                + self.imposed.nearest(p) * 0.3;
            (cell, (regions[cell], quarter, self.pattern_of.nearest(p)), cross)
        };
        let cells: Vec<_> = (0..frame.len()).into_par_iter().filter(|&cell| open[cell]).map(plan).collect();
        for run in cells.chunk_by(|a, b| a.1 == b.1) {
            let number = *numbers.entry(run[0].1).or_insert(sums.len());
            sums.resize(sums.len().max(number + 1), Default::default());
            for &(cell, _, cross) in run {
                sums[number] = (sums[number].0 + cross, sums[number].1 + frame.centre(cell), sums[number].2 + 1.0);
                regions[cell] = number as u32;
            }
        }
        self.districts = sums
            .iter()
            .zip(0..)
            .map(|(&(cross, sum, count), number)| self.plan_district(cross, sum / count, number))
            .collect();
        self.district_of = Some(regions);
    }

    fn plan_district(&self, cross: Point, centre: Point, number: u64) -> District {
        let (pattern, mut random) = (self.pattern(centre), self.seed.named("district").part(number).stream());
        let arm = cross.cross_arm();
        // Long streets mostly run the same way throughout a quarter, so that they can run on.
        let usual =
            Point::at_angle(std::f64::consts::TAU * Quarter::at(centre, pattern.quarter, self.seed).seed.at(1, 0));
        let long = arm.arm_nearest(if random.chance(0.5 * pattern.mix) { usual.left() } else { usual });
        let regularity = (pattern.regularity + random.about(pattern.mix)).clamp(0.0, 1.0);
        District { grid: arm.to_cross(), long, regularity, scale: random.about(0.15 * pattern.uneven).exp() }
    }

    pub fn pattern(&self, p: Point) -> &'a Pattern {
        self.patterns[usize::from(self.pattern_of.nearest(p))]
    }

    /// The district that a street at `p` is heading into.
    pub fn district(&self, p: Point, heading: Point) -> Option<District> {
        let regions = self.district_of.as_ref()?;
        let step = heading * regions.frame.cell;
        [1.0, 1.7, 0.0, 2.5]
            .into_iter()
            .find_map(|ahead| self.districts.get(regions.nearest(p + step * ahead) as usize))
            .copied()
    }

    pub fn reach(&self, p: Point) -> Reach {
        self.frontier.as_ref().map_or(Reach::Fresh, |frontier| frontier.nearest(p))
    }

    /// Whether streets may start at `p` now.
    pub fn is_fresh(&self, p: Point) -> bool {
        self.reach(p) == Reach::Fresh
    }

    /// Whether there are people enough at `p`, given as a multiple of the pattern's least.
    pub fn is_built(&self, p: Point, multiple: f64) -> bool {
        let site = self.site;
        let dry = site.shore.sample(p) > QUAY_M + site.frame().cell / 2.0
            && (site.height.nearest(p) > site.sea_level as f32
                || site.shore.nearest(p) > 400.0
                || site.height.nearest(p) < site.sea_level as f32 - 1.0);
        dry && site.slope(p) <= STEEPEST_SITE
            && self.near.sample(p).max(0.6 * self.wide.sample(p)) >= multiple * self.pattern(p).min_per_km2
    }

    /// Of the directions that streets take at `p`, the one nearest to `heading`.
    pub fn direction(&self, p: Point, heading: Point, district: Option<&District>) -> Point {
        let pattern = self.pattern(p);
        let regularity = district.map_or(pattern.regularity, |district| district.regularity);
        let own = district.map_or_else(|| self.quarters.sample(p), |district| district.grid);
        let cross = own * (0.25 + 1.5 * regularity)
            + self.roads.sample(p) * (2.0 * (1.0 - regularity))
            + self.imposed.sample(p);
        let winding = if district.is_some() { 1.0 - regularity * regularity } else { 0.6 };
        let bend = (pattern.bend * winding).to_radians();
        cross.cross_arm().turned(1.6 * bend * self.seed.noise(p, pattern.bend_length / 2.0)).arm_nearest(heading)
    }

    /// Whether a street heading this way is a long one. On a hillside, those follow the contours.
    pub fn is_long(&self, p: Point, heading: Point, district: &District) -> bool {
        let uphill = self.site.ground.gradient(p);
        let long = if uphill.length() > 0.11 { uphill.left() } else { district.long };
        long.dot(heading).abs() >= long.cross(heading).abs()
    }
}
