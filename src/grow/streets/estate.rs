//! One piece of ground after another: how much to take, which way it faces, and what to build on it.

use super::Pattern;
use super::accretion::{Accretion, Habit};
use super::closes;
use super::ground::Ground;
use super::layout::Layout;
use super::pattern::{CLOSEST_M, SURVEYED_GRID};
use super::plans::{Draft, Plan};
use super::quarter::{Centre, Quarter};
use super::sheet::{Bend, Sheet};
use super::town::Town;
use crate::class::Class;
use crate::geom::{Bounds, Point, line};
use crate::grow::{Growth, LandUse, Piece};
use crate::network::{Arm, Network, Spot};
use crate::random::Random;
use crate::site::rivers::RIVER_KM2;

/// An estate starts within so many metres of a road, in each sweep over the ground. In the last,
/// ground that still has none near gets an estate all the same, for a later stage to join.
const SWEEPS: [f64; 8] = [70.0, 70.0, 70.0, 70.0, 90.0, 130.0, 220.0, 220.0];
/// The chance in which ground is built first, as a spread of the logarithm of its people.
const LUCK: f64 = 0.45;
/// An old core's radius is this many metres, and this times the root of its settlement's people, up to this.
const CORE_M: (f64, f64, f64) = (70.0, 1.7, 520.0);
/// Streets are this much closer in an old core.
const CORE_GRAIN: f64 = 0.8;
/// Nothing is built for fewer metres of street than this, in a hamlet and in a town.
const LEAST_M: (f64, f64) = (35.0, 260.0);
/// Less street than this, in metres, is not worth a plan, and comes a lane at a time.
const LEAST_PLAN_M: f64 = 420.0;
/// Nor is a piece of fewer square spacings than this.
const SCRAP: f64 = 2.5;
/// On this slope, a hillside plan is as likely as its weight says.
const HILLSIDE: f64 = 0.095;
/// The least and most ground in an open piece, in hectares.
const OPEN_HA: (f64, f64) = (1.2, 14.0);
/// An estate follows its road for this many metres each way, to within this many.
const FRONTAGE_M: (f64, f64) = (230.0, 14.0);
/// The chances that an estate's cross streets are askew of its long ones, and that it is askew of its road.
const ASKEW: (f64, f64) = (0.2, 0.1);
/// Houses stand where there are this many times the least people, and within this many metres of a road.
const HOUSED: (f64, f64) = (4.0, 55.0);
/// A radial town's pull is halved at this many metres from its centre.
const RADIAL_M: f64 = 3000.0;

struct Developer<'a, 'b> {
    growth: &'b mut Growth<'a>,
    town: &'b Town<'b>,
    ground: Ground,
    random: Random,
}

/// What is known of a place before it is built on.
struct Lot<'a> {
    at: Point,
    pattern: &'a Pattern,
    quarter: Quarter,
    road: Option<Spot>,
    /// The metres of street that its neighbourhood lacks.
    owed: f64,
    /// From 0 in a hamlet to 1 in a town.
    urbanity: f64,
    is_core: bool,
}

/// Builds on the ground round each of the `seeds`, the most peopled first.
pub fn build_all(growth: &mut Growth, town: &Town, ground: Ground, seeds: &[Point]) {
    let mut random = growth.seed.stream();
    let mut queue: Vec<(f64, Point)> = seeds.iter().map(|&p| (town.people(p).ln() + random.about(LUCK), p)).collect();
    queue.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut developer = Developer { growth, town, ground, random };
    for (sweep, reach) in SWEEPS.into_iter().enumerate() {
        queue.retain(|&(_, p)| {
            if !developer.ground.is_free(p) {
                return false;
            }
            let road = developer.growth.network().nearest_ground(p, reach);
            let must_wait = road.is_none() && sweep + 1 < SWEEPS.len();
            if !must_wait {
                developer.develop(p, road);
            }
            must_wait
        });
    }
    closes::add(developer.growth, town, &developer.ground, seeds, &mut developer.random);
    seeds.iter().for_each(|&seed| developer.house_along_roads(seed));
}

impl Developer<'_, '_> {
    fn develop(&mut self, at: Point, road: Option<Spot>) {
        let (town, owed) = (self.town, self.ground.owed(at));
        // A hamlet adds a lane at a time, and a town an estate. Only a whole one is worth a road out to it.
        let is_by_road = road.is_some_and(|road| road.at.distance(at) <= SWEEPS[0]);
        let least = if is_by_road {
            LEAST_M.0 + (LEAST_M.1 - LEAST_M.0) * (3.0 * town.urbanity(at)).min(1.0)
        } else {
            2.0 * LEAST_PLAN_M
        };
        if owed < least {
            return;
        }
        let pattern = &town.fashion(at);
        let quarter = town.quarters.at(at, pattern, town.site);
        let urbanity = town.urbanity(at);
        let lot = Lot { at, pattern, quarter, road, owed, urbanity, is_core: self.is_in_core(at) };
        let first = self.growth.network().segment_ids();
        self.growth.step += u32::from(town.frontier.is_none());
        let land_use = match self.open_use(&lot) {
            Some(land_use) => self.leave_open(&lot, land_use),
            None => self.build(&lot),
        };
        self.record(first, land_use);
    }

    fn record(&mut self, first_segment: usize, land_use: LandUse) {
        let outline = self.ground.close(self.growth.network(), first_segment, land_use);
        self.growth.traces.pieces.extend(outline.map(|outline| Piece::new(outline, land_use)));
    }

    /// Peopled ground that needed no estate has its houses along the streets that were there.
    fn house_along_roads(&mut self, at: Point) {
        let (town, network) = (self.town, self.growth.network());
        let is_housed = |p: Point| town.is_peopled(p, HOUSED.0) && network.nearest_ground(p, HOUSED.1).is_some();
        if town.frontier.is_none() && self.ground.is_free(at) && is_housed(at) {
            self.ground.take(at, true, is_housed);
            self.record(network.segment_ids(), LandUse::Residential);
        }
    }

    fn is_in_core(&self, p: Point) -> bool {
        let (place, people) = self.town.markets.nearest(p).unwrap_or((p, 0.0));
        self.town.frontier.is_none() && place.distance(p) < (CORE_M.0 + CORE_M.1 * people.sqrt()).min(CORE_M.2)
    }

    /// Open ground is likelier where the census is thinner than round about, on a steep bank and by a river.
    fn open_use(&mut self, lot: &Lot) -> Option<LandUse> {
        let thinness = (self.town.broad.sample(lot.at) / self.town.near.sample(lot.at).max(1.0)).min(3.0);
        let steepness = self.town.site.slope(lot.at) / (3.0 * HILLSIDE);
        let floods = self.town.site.rivers.near(lot.at).is_some_and(|(_, catchment_km2)| catchment_km2 >= RIVER_KM2);
        let chance = lot.pattern.open * lot.urbanity * (thinness.powf(2.5) + steepness.powi(2) + f64::from(floods));
        if lot.is_core || lot.road.is_none() || !self.random.chance(chance) {
            return None;
        }
        let level = 1.0 / (1.0 + (4.0 * steepness).powi(2));
        let uses = [
            (LandUse::Park, 1.0),
            (LandUse::School, 0.8 * level),
            (LandUse::Cemetery, 0.2),
            (LandUse::Industrial, level),
        ];
        self.random.weighted(uses.iter().map(|(_, weight)| *weight)).map(|i| uses[i].0)
    }

    fn leave_open(&mut self, lot: &Lot, land_use: LandUse) -> LandUse {
        let (sheet, area) = (self.sheet(lot), self.draw_area(OPEN_HA.0, OPEN_HA.1));
        self.take(lot, &sheet, area, false);
        if land_use == LandUse::Industrial {
            self.set_out(lot, Plan::Flats, &sheet, 2.0 * lot.pattern.spacing(self.town.wide.sample(lot.at)));
        }
        land_use
    }

    fn build(&mut self, lot: &Lot) -> LandUse {
        let (pattern, plan) = (lot.pattern, self.choose_plan(lot));
        let grain = self.random.about(0.75 * pattern.uneven).exp() * if lot.is_core { CORE_GRAIN } else { 1.0 };
        let spacing = (pattern.spacing(self.town.wide.sample(lot.at)) * grain).clamp(CLOSEST_M, pattern.max_spacing);
        let m2_per_metre = spacing / (1.0 + 1.0 / pattern.block_ratio);
        let area = self
            .draw_area(pattern.estate_ha.0, pattern.estate_ha.1)
            .min(1.3 * lot.owed.max(LEAST_PLAN_M) * m2_per_metre);
        let sheet = self.sheet(lot);
        let runs_on = matches!(plan, Plan::Grid | Plan::Blocks | Plan::Terraces) && self.random.chance(pattern.run_on);
        self.take(lot, &sheet, area, runs_on);
        let is_scrap = lot.road.is_some() && self.ground.area() < SCRAP * spacing * spacing;
        if is_scrap || matches!(plan, Plan::Old | Plan::Hillside) {
            self.accrete(lot, plan, spacing, lot.owed.min(self.ground.area() / m2_per_metre));
        } else {
            self.set_out(lot, plan, &sheet, spacing);
        }
        if lot.is_core && lot.urbanity > 0.5 { LandUse::Commercial } else { LandUse::Residential }
    }

    /// In m², evenly in the logarithm.
    fn draw_area(&mut self, least_ha: f64, most_ha: f64) -> f64 {
        1e4 * self.random.between(least_ha.ln(), most_ha.ln()).exp()
    }

    fn choose_plan(&mut self, lot: &Lot) -> Plan {
        let (pattern, weights, regularity) = (lot.pattern, &lot.pattern.plans, lot.quarter.regularity);
        let hilliness = (pattern.terrain * self.town.site.slope(lot.at) / HILLSIDE).powi(3);
        let age =
            if lot.is_core { 30.0 } else { 0.5 + 0.8 * (1.0 - lot.urbanity) } * (2.0 * (1.0 - regularity)).powi(2);
        let (grown, drawn) = match lot.road {
            _ if self.radial_pull(lot).is_some() => (0.0, 1.0),
            None => (0.0, 1.0),
            Some(_) if lot.owed < LEAST_PLAN_M && !lot.quarter.is_surveyed => (1.0, 0.02),
            Some(_) => (1.0, 1.0),
        };
        let plans = [
            (Plan::Old, grown * weights.old * age),
            (Plan::Hillside, grown * weights.hillside * hilliness),
            (Plan::Grid, drawn * weights.grid * if lot.quarter.is_surveyed { SURVEYED_GRID } else { 2.0 * regularity }),
            (Plan::Blocks, drawn * weights.blocks),
            (Plan::Terraces, drawn * weights.terraces),
            (Plan::Loops, drawn * weights.loops * pattern.cul_de_sacs / 0.2),
            (Plan::Crescents, drawn * weights.crescents * pattern.bend / 12.0),
            (Plan::Flats, drawn * weights.flats * lot.urbanity),
        ];
        self.random.weighted(plans.iter().map(|plan| plan.1)).map_or(Plan::Blocks, |i| plans[i].0)
    }

    /// The centre round which this estate's streets turn, in a radial town.
    fn radial_pull(&self, lot: &Lot) -> Option<Point> {
        let centre = Some(lot.pattern.radial)
            .filter(|&radial| radial > 0.0)
            .and_then(|_| Centre::nearest(&self.town.centres, lot.at))?;
        let pull = lot.pattern.radial / (1.0 + (centre.at.distance(lot.at) / RADIAL_M).powi(2));
        (self.growth.seed.at(lot.at.x as i64, lot.at.y as i64) < pull / 4.0).then_some(centre.at)
    }

    /// An estate faces the flow, the town's centre, its quarter's survey, the slope, or else its road.
    fn sheet(&mut self, lot: &Lot) -> Sheet {
        let (pattern, origin) = (lot.pattern, lot.road.map_or(lot.at, |road| road.at));
        let facing = |along: Point| {
            let across = if along.cross(lot.at - origin) < 0.0 { -along.left() } else { along.left() };
            Sheet { origin, along, across, bend: Bend::NONE }
        };
        let (flow, uphill) = (self.town.flow.velocity(lot.at), self.town.site.ground.gradient(lot.at));
        if flow.length() > 0.1 {
            return facing(flow.unit());
        }
        if let Some(centre) = self.radial_pull(lot).filter(|centre| centre.distance(origin) > 2.0 * CLOSEST_M) {
            let sheet = facing(origin.towards(centre).left());
            return Sheet { bend: Bend::Arc(sheet.across.dot(centre - origin)), ..sheet };
        }
        let network = self.growth.network();
        let mut sheet = match lot.road {
            Some(road) if lot.quarter.is_surveyed => {
                facing(lot.quarter.axis.arm_nearest(network.direction(road.segment)))
            }
            _ if pattern.terrain * uphill.length() > HILLSIDE => facing(uphill.left().unit()),
            None => facing(lot.quarter.axis),
            Some(road) => {
                let frontage = frontage(network, road);
                let mut sheet = facing(frontage[0].towards(frontage[frontage.len() - 1]));
                if !self.random.chance(lot.quarter.regularity.powi(2)) {
                    sheet.bend = Bend::Legs(frontage.iter().map(|&p| sheet.to_flat(p)).collect());
                }
                sheet
            }
        };
        let skew = 2.0 * pattern.skew.to_radians();
        if self.random.chance(ASKEW.0) {
            sheet.across = sheet.across.turned(self.random.about(skew));
        } else if self.random.chance(ASKEW.1) {
            sheet = facing(sheet.along.turned(self.random.about(1.5 * skew)));
        }
        if self.random.chance(pattern.curving()) {
            let radius = pattern.radius() * self.random.between(0.7, 1.6);
            sheet = Sheet { bend: Bend::Arc(radius.max(CORE_M.2 / 2.0) * self.random.sign()), ..facing(sheet.along) };
        }
        sheet
    }

    /// Takes in hand a rectangle of the sheet, as far as older roads and neighbours leave it.
    fn take(&mut self, lot: &Lot, sheet: &Sheet, area: f64, crosses_lanes: bool) {
        let width = area.sqrt() * self.random.between(0.8, 1.7);
        let (seed, share) = (sheet.to_plan(lot.at), self.random.between(0.3, 0.7));
        let top = (area / width).max(seed.y + CLOSEST_M);
        let site = Bounds::from_edges([seed.x - share * width, -top / 2.0, seed.x + (1.0 - share) * width, top]);
        let (town, district) = (self.town, self.town.district(lot.at));
        self.ground.take(lot.at, crosses_lanes, |p| {
            site.contains(sheet.to_plan(p)) && sheet.has_room_at(p) && town.district(p) == district
        });
    }

    /// Builds the piece in hand to a drawn plan.
    fn set_out(&mut self, lot: &Lot, plan: Plan, sheet: &Sheet, spacing: f64) {
        let pattern = lot.pattern;
        let piece = Bounds::of(self.ground.points().map(|p| sheet.to_plan(p)));
        // The last street has a row of plots behind it, and the first lies on the road if there is one.
        let mut site = piece.grown(-0.2 * spacing);
        site.min.y = if site.min.y.abs() < spacing && lot.road.is_some() { 0.0 } else { site.min.y };
        let is_level = pattern.terrain * self.town.site.slope(lot.at) < HILLSIDE && !matches!(sheet.bend, Bend::Arc(_));
        let is_turned =
            is_level && matches!(plan, Plan::Grid | Plan::Blocks | Plan::Terraces) && self.random.chance(0.45);
        let turn = |p: Point| if is_turned { Point::new(p.y, p.x) } else { p };
        let mut draft = Draft { pattern, random: &mut self.random, spacing, streets: Vec::new() };
        if site.size().x.min(site.size().y) > 0.6 * spacing {
            draft.draw(plan, Bounds { min: turn(site.min), max: turn(site.max) });
        }
        let mut streets = draft.streets;
        streets.iter_mut().flat_map(|street| &mut street.line).for_each(|p| *p = turn(*p));
        Layout::new(self.growth, pattern, &mut self.random, spacing).build(
            &streets,
            sheet,
            &self.ground,
            lot.road.is_none(),
        );
    }

    /// Builds so many `metres` on the piece in hand, a street at a time.
    fn accrete(&mut self, lot: &Lot, plan: Plan, spacing: f64, metres: f64) {
        let (pattern, age) = (
            lot.pattern,
            if lot.is_core {
                1.0
            } else if plan == Plan::Old {
                self.random.unit()
            } else {
                0.0
            },
        );
        let is_hillside = plan == Plan::Hillside;
        let habit = Habit {
            class: Class::Residential,
            spacing,
            leg: spacing * (1.9 - 1.2 * age),
            kink: (pattern.bend * (0.8 + 1.8 * age)).to_radians(),
            askew: (pattern.skew * (0.5 + 3.5 * age)).to_radians().min(1.1),
            back_lanes: if is_hillside { 0.6 } else { 0.4 },
            longest: spacing * if is_hillside { 5.0 } else { 3.5 },
            dead_ends: pattern.cul_de_sacs * (2.2 - 1.0 * lot.urbanity),
            run_on: 0.5 * pattern.cross_on,
            squares_up: 0.5 * (1.0 - age),
        };
        let mut places: Vec<(f64, Point)> =
            self.ground.points().map(|p| (self.town.people(p).ln() + self.random.about(LUCK), p)).collect();
        places.sort_by(|a, b| b.0.total_cmp(&a.0));
        let places: Vec<Point> = places.into_iter().map(|place| place.1).collect();
        let ground = &self.ground;
        let allows = |p: Point| ground.holds(p) || ground.is_free(p);
        Accretion { growth: self.growth, pattern, random: &mut self.random, habit, allows: &allows }
            .fill(&places, metres);
    }
}

/// The corners of a road on both sides of a spot, as far as it keeps its direction.
fn frontage(network: &Network, road: Spot) -> Vec<Point> {
    let follow = |end: usize| {
        let (mut arm, mut line) = (Arm { segment: road.segment, to: network[road.segment].ends[end] }, Vec::new());
        let way = network.direction(road.segment) * if end == 1 { 1.0 } else { -1.0 };
        loop {
            let at = network.at(arm.to);
            line.push(at);
            let onward = |next: &Arm| at.towards(network.at(next.to)).dot(way);
            let next = network.arms(arm.to).max_by(|a, b| onward(a).total_cmp(&onward(b)));
            match next.filter(|next| onward(next) > 0.85 && at.distance(road.at) < FRONTAGE_M.0) {
                Some(next) => arm = next,
                None => return line,
            }
        }
    };
    line::simplify(&follow(0).into_iter().rev().chain(follow(1)).collect::<Vec<_>>(), FRONTAGE_M.1)
}
