//! One road to find.

use crate::class::Class;
use crate::geom::{Bounds, Point};
use crate::network::Network;
use crate::route::{Goal, Route, Router, Stop, Tolls};

/// A road that passes this near a settlement's centre serves it, in metres.
const SERVED_M: f64 = 70.0;
/// Through traffic pays at least this on a residential street, and so keeps to the avenues.
const SIDE_STREET_TOLL: f32 = 0.9;
/// A lane climbs a long way before it takes a bridge or a tunnel.
const LANE_SPAN_TOLL: f32 = 8.0;
/// The cost of a U-turn from one existing road to another, in metres.
const ROAD_TURNING: f32 = 120.0;

#[derive(Debug, Clone, Copy)]
pub enum Purpose {
    /// To another place, at any cost; `estimate` is roughly what that is.
    Link { to: Point, estimate: f32 },
    /// To a place that can be reached already, if the way round is `detour` times the straight
    /// distance, at a cost of up to `worth` for each metre that it is longer.
    Shortcut { to: Point, estimate: f32, detour: f64, worth: f64 },
    /// To the nearest road.
    Lane { budget: f32 },
}

#[derive(Debug, Clone, Copy)]
pub struct Job {
    pub from: Point,
    pub purpose: Purpose,
    /// The toll on existing roads.
    pub reuse: f32,
    pub class: Class,
}

impl Job {
    /// About where its road will lie.
    pub fn ground(&self) -> Bounds {
        match self.purpose {
            Purpose::Link { to, .. } | Purpose::Shortcut { to, .. } => {
                Bounds::of([self.from, to]).grown(0.3 * self.from.distance(to))
            }
            Purpose::Lane { budget } => Bounds::of([self.from]).grown(f64::from(budget).min(1600.0) / 2.0),
        }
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
                let near = Tolls {
                    within: Some((self.from, 1.6 * self.from.distance(to) + 1200.0)),
                    budget: 1.6 * estimate + 1000.0,
                    ..tolls
                };
                find(Goal::Stop(stop(to)), near).or_else(|| find(Goal::Stop(stop(to)), tolls))
            }
            Purpose::Shortcut { to, estimate, detour, worth } => {
                let straight = self.from.distance(to);
                let round = f64::from(find(Goal::Stop(stop(to)), Tolls::by_road())?.cost);
                let budget = (worth * (round - straight)) as f32;
                let within = Some((self.from, (0.7 * round).min(1.5 * straight + 0.12 * round)));
                (round >= detour * straight && budget >= 0.8 * estimate)
                    .then(|| find(Goal::Stop(stop(to)), Tolls { within, budget, ..tolls }))?
            }
        }
    }
}
