//! Fields, woods and open ground, by slope, height and the distance from farms.

use crate::geom::Point;
use crate::grid::Grid;
use crate::network::Network;
use crate::random::Seed;
use crate::site::{Cover, Site};
use crate::traces::LandUse;

/// The lie of the land is judged on cells of about this many metres.
const CELL_M: f64 = 90.0;
/// Ground this far from the nearest road or home is half as likely to be worked, in metres.
const HALF_WORKED_M: f32 = 550.0;
/// A home is ground with this many people per km².
const HOME_PER_KM2: f64 = 40.0;
/// Ground that scores the first is grazed, and ground that scores the second is ploughed.
const WORKED: (f64, f64) = (0.47, 0.72);
/// The part of chance in that score: over a district, and from field to field.
const LUCK: (f64, f64) = (0.22, 0.17);
/// Chance varies over this many metres, and fields lie the same way over the second.
const DISTRICT_M: (f64, f64) = (800.0, 1300.0);
/// The length and width of a field, in metres.
const FIELD_M: (f64, f64) = (270.0, 170.0);
/// Trees grow up to this many metres in the tropics. From the first latitude that falls, to nothing at the second.
const TREE_LINE: (f64, f64, f64) = (3800.0, 25.0, 72.0);
/// Farming fades out over this many metres below the tree line, which itself wanders by the second.
const UPLAND_M: (f64, f64) = (900.0, 150.0);
/// A steeper slope is bare rock, as is ground this many metres above the tree line.
const CRAG: (f64, f64) = (0.85, 450.0);
/// Unworked ground is scrub within this many metres of the shore, and where chance exceeds the second.
const SCRUB: (f32, f64) = (90.0, 0.62);

pub struct Country<'a> {
    site: &'a Site,
    seed: Seed,
    tree_line_m: f64,
    /// How well the ground repays work, from 0 to about 1.
    worth: Grid<f32>,
    /// Smooth chance, from -1 to 1.
    luck: Grid<f32>,
}

impl<'a> Country<'a> {
    pub fn survey(site: &'a Site, network: &Network, seed: Seed) -> Self {
        let people = site.people.summed(site.frame().cells_in(CELL_M));
        let frame = people.frame;
        let mut reached = people.map(|people| f64::from(people) >= HOME_PER_KM2 * frame.cell_km2());
        for [a, b] in network.segments().filter(|&id| network[id].tag.on_ground()).map(|id| network.line(id)) {
            frame.cells_on(&[a, b]).for_each(|cell| reached[cell] = true);
        }
        let distance = reached.distance();
        let [_, south, _, north] = site.report.bounds_lonlat;
        let latitude = (south + north).abs() / 2.0;
        let tree_line_m = TREE_LINE.0 * ((TREE_LINE.2 - latitude) / (TREE_LINE.2 - TREE_LINE.1)).min(1.0);
        let luck = Grid::from_fn(frame, |cell| {
            let p = frame.centre(cell);
            (0.7 * seed.noise(p, DISTRICT_M.0) + 0.3 * seed.part(1).noise(p, DISTRICT_M.0 / 3.0)) as f32
        });
        let worth = Grid::from_fn(frame, |cell| {
            let fine = site.frame().cell_nearest(frame.centre(cell));
            let mild = ((tree_line_m - f64::from(site.ground[fine])) / UPLAND_M.0).clamp(0.0, 1.0) as f32;
            let soil = if site.land[fine] { site.farmland(fine) } else { 0.5 };
            soil * mild.sqrt() / (1.0 + (distance[cell] / HALF_WORKED_M).powi(2))
        });
        Self { site, seed, tree_line_m, worth: worth.blurred(0.7 * frame.cell), luck }
    }

    pub fn use_of(&self, cell: usize) -> LandUse {
        let (site, p) = (self.site, self.site.frame().centre(cell));
        let luck = self.luck.sample(p);
        let above_trees = f64::from(site.ground[cell]) - self.tree_line_m + UPLAND_M.1 * luck;
        if site.ground.cell_gradient(cell).length() > CRAG.0 || above_trees > CRAG.1 {
            return LandUse::Rock;
        }
        let (middle, own_luck) = self.field(p);
        let worth = self.worth.sample(middle).min(self.worth.sample(p) + LUCK.1);
        let score = worth + LUCK.0 * f64::from(self.luck.nearest(middle)) + LUCK.1 * own_luck;
        match () {
            () if above_trees > 0.0 => LandUse::Heath,
            () if score >= WORKED.1 && site.cover[cell] != Cover::Forbidden => LandUse::Farmland,
            () if score >= WORKED.0 => LandUse::Meadow,
            () if site.shore[cell] < SCRUB.0 || luck > SCRUB.1 => LandUse::Scrub,
            () => LandUse::Forest,
        }
    }

    /// The middle of the field that `p` is in, and that field's luck from -1 to 1. Fields lie like bricks.
    fn field(&self, p: Point) -> (Point, f64) {
        let district = p.times(Point::new(0.8, 0.6)) / DISTRICT_M.1;
        let turn = self.seed.at(district.x.floor() as i64, district.y.floor() as i64);
        let way = Point::new(2.0 * turn - 1.0, 1.0 - (2.0 * turn - 1.0).abs()).unit();
        let row = (way.cross(p) / FIELD_M.1).floor();
        let stagger = self.seed.at(row as i64, 0);
        let column = (way.dot(p) / FIELD_M.0 + stagger).floor();
        let middle = way * ((column + 0.5 - stagger) * FIELD_M.0) + way.left() * ((row + 0.5) * FIELD_M.1);
        (middle, 2.0 * self.seed.at(column as i64, row as i64) - 1.0)
    }
}
