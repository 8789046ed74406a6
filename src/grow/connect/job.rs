//! One road to find.

use crate::class::{Class, Structure};
use crate::geom::{Bounds, Point};
use crate::grid::Grid;
use crate::network::{Network, SegmentId};
use crate::route::{Goal, Route, Router, Stop, Tolls, surface};

/// A road that passes this near a settlement's centre serves it, in metres.
pub const SERVED_M: f64 = 70.0;
/// Through traffic pays at least this on a residential street, and so keeps to the avenues.
const SIDE_STREET_TOLL: f32 = 0.9;
/// Among houses a road is cheap to share, so roads join at a village's edge and not in its middle.
const HIGH_STREET_TOLL: f32 = 0.3;
/// A search expects this share of the cost of new road to lie ahead: for a link, times its toll on old
/// roads. More is quicker, and misses more of the roads that it could have shared.
const LINK_GUIDE: f32 = 1.7;
const SHORTCUT_GUIDE: f32 = 1.0;
/// A lane climbs a long way before it takes a bridge or a tunnel.
const LANE_SPAN_TOLL: f32 = 8.0;
/// A shortcut is a convenience, and seldom worth a viaduct or a tunnel.
const SHORTCUT_SPAN_TOLL: f32 = 2.5;
/// What each metre from a lane's end to its market counts for. New road on easy ground costs about
/// 1.7, so a lane leans towards the market and meets its road at about 45 degrees.
const ONWARD_TOLL: f32 = 1.2;
/// Each way from a farm may cost this many times the distance at which it counts as having no road.
const FARM_BUDGET: f64 = 11.0;
/// And this many times if it is the only way.
const DEAD_END_BUDGET: f64 = 4.0;
/// A lane goes through only if its two ways part by an angle of no greater cosine: 100 degrees.
const THROUGH_COS: f64 = -0.17;
/// The cost of a U-turn from one existing road to another, in metres.
const ROAD_TURNING: f32 = 120.0;

#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// To another place, at any cost; `estimate` is roughly what that is.
    Link { to: Point, estimate: f32, friction: &'a Grid<f32> },
    /// To a place that can be reached already, if the way round is `detour` times the straight
    /// distance, at a cost of up to `worth` for each metre that it is longer. `friction` is a coarse cost of each metre.
    Shortcut { to: Point, estimate: f32, detour: f64, worth: f64, friction: &'a Grid<f32> },
    /// From a far shore to a place, by a bridge or not at all.
    Crossing { to: Point },
    /// To a road near by, on the way to a market.
    Lane { budget: f32, bound_for: Point },
    /// Past a farm that has no road within `reach` metres: to its market, and perhaps on the other way too.
    Farm { reach: f64, bound_for: Point, onward: Option<Point> },
}

#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub from: Point,
    pub purpose: Purpose<'a>,
    /// The toll on existing roads.
    pub reuse: f32,
    pub class: Class,
}

impl Job<'_> {
    /// Whether another's road is likely to change this one's, so that searching for both at once
    /// would be wasted.
    pub fn is_bound_to_meet(&self, other: &Self) -> bool {
        let ground = |from: Point, to: Point| Bounds::of([from, to]).grown(0.35 * from.distance(to));
        match (self.purpose, other.purpose) {
            (Purpose::Link { to, .. }, Purpose::Link { to: their_to, .. }) => {
                [self.from, to].iter().any(|&end| end == other.from || end == their_to)
            }
            (Purpose::Shortcut { to, .. }, Purpose::Shortcut { to: their_to, .. }) => {
                ground(self.from, to).overlaps(ground(other.from, their_to))
            }
            (Purpose::Farm { reach, .. }, Purpose::Farm { .. }) => self.from.distance(other.from) < 3.0 * reach,
            _ => false,
        }
    }

    /// For a shortcut, the metres round by road and what it may cost, unless it cannot pay.
    fn case(&self, router: &Router, network: &Network) -> Option<(f64, f32)> {
        let Purpose::Shortcut { to, estimate, detour, worth, .. } = self.purpose else { return None };
        let [from, goal] = [self.from, to].map(|p| router.stop_at(network, p, SERVED_M));
        let (straight, round) = (
            self.from.distance(to),
            f64::from(router.find(network, &[from], Goal::Stop(goal), Tolls::by_road())?.cost),
        );
        let budget = (worth * (round - straight)) as f32;
        (round >= detour * straight && budget >= estimate).then_some((round, budget))
    }

    /// Whether it is worth searching for. One that is not never will be, since roads are only added.
    pub fn is_wanted(&self, router: &Router, network: &Network) -> bool {
        match self.purpose {
            Purpose::Shortcut { .. } => self.case(router, network).is_some(),
            Purpose::Farm { reach, .. } => network.nearest_ground(self.from, reach).is_none(),
            _ => true,
        }
    }

    /// Whether failing to find it leaves a place without a road that it must have.
    pub fn is_needed(&self) -> bool {
        matches!(self.purpose, Purpose::Link { .. } | Purpose::Lane { budget: f32::INFINITY, .. })
    }

    pub fn find(&self, router: &Router, network: &Network) -> Option<Route> {
        let stop = |p: Point| -> Stop { router.stop_at(network, p, SERVED_M) };
        let toll = |id: SegmentId| match network[id].tag.class {
            class if class >= Class::Residential => self.reuse.max(SIDE_STREET_TOLL),
            _ if self.class > Class::Primary && router.is_built_up(network.line(id)[0]) => {
                self.reuse.min(HIGH_STREET_TOLL)
            }
            _ => self.reuse,
        };
        let tolls = Tolls { road_turning: ROAD_TURNING, ..Tolls::new(&toll, self.reuse) };
        let find = |goal: Goal, tolls: Tolls| router.find(network, &[stop(self.from)], goal, tolls);
        let lane = |budget: f32, bound_for: Point| {
            let tolls =
                Tolls { budget, bound_for: Some(bound_for), least: ONWARD_TOLL, bridge: LANE_SPAN_TOLL, ..tolls };
            find(Goal::Node(&|_| true), tolls)
        };
        match self.purpose {
            Purpose::Lane { budget, bound_for } => lane(budget, bound_for),
            Purpose::Farm { reach, bound_for, onward } => {
                let budget = (FARM_BUDGET * reach) as f32;
                let out = lane(budget, bound_for).filter(Route::is_new)?;
                let way =
                    |route: &Route| self.from.towards(router.position(network, route.stops[route.stops.len() / 2].0));
                let on = onward.and_then(|to| lane(budget, to)).filter(|on| way(on).dot(way(&out)) < THROUGH_COS);
                Some(match on {
                    Some(on) => out.back_and_on(on),
                    None if out.cost <= (DEAD_END_BUDGET * reach) as f32 => out,
                    None => return None,
                })
            }
            Purpose::Crossing { to } => {
                let within = Some((self.from, 1.5 * self.from.distance(to) + 1000.0));
                let mut route = find(Goal::Stop(stop(to)), Tolls { within, new_harbour: f32::INFINITY, ..tolls })?;
                // Only the bridge and its landing lie beyond the area.
                let bridge = route.stops.iter().position(|stop| stop.1 == Structure::Bridge)?;
                route.stops.drain(..bridge.saturating_sub(2));
                Some(route).filter(|route| matches!(route.stops[0].0, Stop::Cell(_)))
            }
            Purpose::Link { to, estimate, friction } => {
                // Nearly every link lies close to its two ends, and looking only there is far quicker.
                let within = |times: f64, metres: f64| Tolls {
                    within: Some((self.from, times * self.from.distance(to) + metres)),
                    ..tolls
                };
                let guide = guide(friction, self.from, to, (LINK_GUIDE * self.reuse).min(1.0));
                let near = find(Goal::Stop(stop(to)), Tolls { guide: Some(&guide), ..within(1.4, 700.0) });
                match near.as_ref().map(|route| route.cost) {
                    Some(cost) if cost <= 1.8 * estimate + 1000.0 => near,
                    Some(budget) => find(Goal::Stop(stop(to)), Tolls { budget, ..within(2.2, 2000.0) }).or(near),
                    None => find(Goal::Stop(stop(to)), tolls),
                }
            }
            Purpose::Shortcut { to, friction, .. } => {
                let (straight, (round, budget)) = (self.from.distance(to), self.case(router, network)?);
                let within = Some((self.from, (0.7 * round).min(1.5 * straight + 0.1 * round)));
                let guide = guide(friction, self.from, to, SHORTCUT_GUIDE);
                find(
                    Goal::Stop(stop(to)),
                    Tolls { within, budget, guide: Some(&guide), bridge: SHORTCUT_SPAN_TOLL, ..tolls },
                )
                .filter(|route| router.adds_to(network, route, round))
            }
        }
    }
}

/// A `share` of the coarse cost of new road from each place to `to`, which leads a search well.
fn guide(friction: &Grid<f32>, from: Point, to: Point, share: f32) -> Grid<f32> {
    let ground = friction.within(Bounds::of([from, to]).grown(0.5 * from.distance(to) + 400.0));
    surface::spread(&ground, &[ground.frame.cell_nearest(to)]).cost.map(|cost| share * cost)
}
