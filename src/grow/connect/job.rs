//! One road to find.

use crate::class::Class;
use crate::geom::{Bounds, Point};
use crate::grid::Grid;
use crate::network::Network;
use crate::route::{Goal, Route, Router, Stop, Tolls, surface};

/// A road that passes this near a settlement's centre serves it, in metres.
const SERVED_M: f64 = 70.0;
/// Through traffic pays at least this on a residential street, and so keeps to the avenues.
const SIDE_STREET_TOLL: f32 = 0.9;
/// A lane climbs a long way before it takes a bridge or a tunnel.
const LANE_SPAN_TOLL: f32 = 8.0;
/// The cost of a U-turn from one existing road to another, in metres.
const ROAD_TURNING: f32 = 120.0;

#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// To another place, at any cost; `estimate` is roughly what that is.
    Link { to: Point, estimate: f32 },
    /// To a place that can be reached already, if the way round is `detour` times the straight
    /// distance, at a cost of up to `worth` for each metre that it is longer. `friction` is a coarse cost of each metre.
    Shortcut { to: Point, estimate: f32, detour: f64, worth: f64, friction: &'a Grid<f32> },
    /// To the nearest road.
    Lane { budget: f32 },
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
        !matches!(self.purpose, Purpose::Shortcut { .. }) || self.case(router, network).is_some()
    }

    /// Whether failing to find it leaves a place without a road that it must have.
    pub fn is_needed(&self) -> bool {
        matches!(self.purpose, Purpose::Link { .. } | Purpose::Lane { budget: f32::INFINITY })
    }

    pub fn find(&self, router: &Router, network: &Network) -> Option<Route> {
        let stop = |p: Point| -> Stop { router.stop_at(network, p, SERVED_M) };
        let toll =
            |id| if network[id].tag.class < Class::Residential { self.reuse } else { self.reuse.max(SIDE_STREET_TOLL) };
        let tolls = Tolls { road_turning: ROAD_TURNING, ..Tolls::new(&toll, self.reuse) };
        let find = |goal: Goal, tolls: Tolls| router.find(network, &[stop(self.from)], goal, tolls);
        match self.purpose {
            Purpose::Lane { budget } => find(Goal::Node(&|_| true), Tolls { budget, bridge: LANE_SPAN_TOLL, ..tolls }),
            Purpose::Link { to, estimate } => {
                // Nearly every link lies close to its two ends, and looking only there is far quicker.
                let within = |times: f64, metres: f64| Tolls {
                    within: Some((self.from, times * self.from.distance(to) + metres)),
                    ..tolls
                };
                let near = find(Goal::Stop(stop(to)), within(1.4, 700.0));
                match near.as_ref().map(|route| route.cost) {
                    Some(cost) if cost <= 1.8 * estimate + 1000.0 => near,
                    Some(budget) => find(Goal::Stop(stop(to)), Tolls { budget, ..within(2.2, 2000.0) }).or(near),
                    None => find(Goal::Stop(stop(to)), tolls),
                }
            }
            Purpose::Shortcut { to, friction, .. } => {
                let (straight, (round, budget)) = (self.from.distance(to), self.case(router, network)?);
                let within = Some((self.from, (0.7 * round).min(1.5 * straight + 0.1 * round)));
                // It is nearly all new road, so a coarse cost surface leads the search well.
                let ground = friction.within(Bounds::of([self.from, to]).grown(0.6 * straight));
                let guide = surface::spread(&ground, &[ground.frame.cell_nearest(to)]).cost;
                find(Goal::Stop(stop(to)), Tolls { within, budget, guide: Some(&guide), ..tolls })
                    .filter(|route| router.adds_to(network, route, round))
            }
        }
    }
}
