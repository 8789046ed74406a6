//! Main roads by least-cost search: between settlements, round in loops, out of the area, and
//! between whatever pieces other stages left apart.

mod exits;
mod job;
mod join;
mod pairs;
mod unserved;

use std::collections::VecDeque;

use rayon::prelude::*;

use super::Growth;
use crate::class::Class;
use crate::error::Result;
use crate::geom::Point;
use crate::route::{Costs, Route, Router};
use crate::settings::settings;
use job::{Job, Purpose};

settings! {
    /// A stage with `method = "connect"`.
    pub struct Connect {
        /// Build roads between the settlements; if false, only join the pieces that lie apart.
        settlements: bool = true;
        /// The people that make a settlement a village, which main roads pass through. Smaller ones get a lane.
        village: f64 = 120.0, 0.0..=1e9;
        /// The metres of lane that each person in a hamlet pays for. Given places get one regardless.
        lane_per_person: f64 = 110.0, 0.0..=1e6;
        /// Also give a lane to people who live more than this many metres from any road.
        serve_within: Option<f64> = None, 50.0..=100_000.0;
        /// Neighbouring villages may get a direct road when the way round is this many times the straight distance; towns sooner.
        detour: f64 = 2.7, 1.0..=1000.0;
        /// What such a road may cost for each metre of that detour, times the root of the places' population.
        loop_worth: f64 = 0.3, 0.0..=1000.0;
        /// Build roads out of the area where its edge is land.
        exits: bool = true;
        /// What travelling an existing road costs, beside building a new one.
        reuse: f64 = 0.25, 0.01..=1.0;
        /// What roads cost.
        costs: Costs = Costs::default();
    }
}

/// A road is searched for again this many times if the gate refuses part of it.
const TRIES: usize = 4;
/// How many jobs are searched for at once, at most.
const BATCH: usize = 64;
/// The toll on existing roads for a road that is meant to go fairly straight.
const DIRECT: f32 = 0.5;
/// A loop between places of this many people is a secondary road.
const TOWNS: f64 = 250.0;
const REGION_M: f64 = 2500.0;

struct Builder<'a, 'b> {
    growth: &'b mut Growth<'a>,
    router: Router<'b>,
    settings: &'b Connect,
}

impl Connect {
    pub fn grow(&self, growth: &mut Growth) -> Result<()> {
        if !self.settlements && self.serve_within.is_none() && join::pieces(growth.network(), growth.site).len() < 2 {
            return Ok(());
        }
        let router = Router::new(growth.site, &self.costs, growth.seed, &mut growth.gate.network);
        let mut builder = Builder { growth, router, settings: self };
        if self.settlements {
            builder.link_settlements();
        }
        builder.join_pieces();
        if let Some(reach) = self.serve_within {
            let groups = unserved::groups(builder.growth.site, builder.growth.network(), reach);
            builder.lay_lanes(groups.into_iter());
        }
        growth.check_size()
    }
}

impl Builder<'_, '_> {
    fn link_settlements(&mut self) {
        let (site, settings) = (self.growth.site, self.settings);
        let friction = &self.router.friction(site.frame().cells_in(90.0));

        let mut places: Vec<(Point, f64, bool)> =
            site.settlements.iter().map(|place| (place.at, place.people, place.given)).collect();
        places.extend(self.growth.starts.iter().map(|&node| (self.growth.network().at(node), 0.0, true)));
        // However few the people, the largest places are the villages.
        let count = places.iter().filter(|place| place.1 >= settings.village).count().max(2).min(places.len());
        let (villages, hamlets) = places.split_at(count);

        let (tree, loops) = pairs::neighbours(friction, &villages.iter().map(|village| village.0).collect::<Vec<_>>());
        let link = |pair: &pairs::Pair| {
            let purpose = Purpose::Link { to: villages[pair.a].0, estimate: pair.cost };
            Job { from: villages[pair.b].0, purpose, reuse: settings.reuse as f32, class: Class::Secondary }
        };
        // A loop serves everyone near its two ends.
        let region = site.people.summed(site.frame().cells_in(400.0)).blurred(REGION_M);
        let catchment = |village: usize| {
            region.sample(villages[village].0) * std::f64::consts::TAU * (REGION_M / region.frame.cell).powi(2)
        };
        let shortcut = |pair: &pairs::Pair| {
            // The more people there are at both ends, the less of a detour they put up with.
            let people = (villages[pair.a].1 * villages[pair.b].1).sqrt().max(1.0);
            let detour = 1.0 + (settings.detour - 1.0) * (500.0 / people).powf(0.3).clamp(0.4, 1.3);
            let people = people.max((catchment(pair.a) * catchment(pair.b)).sqrt());
            let purpose = Purpose::Shortcut {
                to: villages[pair.a].0,
                estimate: pair.cost,
                detour,
                worth: settings.loop_worth * people.sqrt(),
                friction,
            };
            Job {
                from: villages[pair.b].0,
                purpose,
                reuse: DIRECT,
                class: if people >= TOWNS { Class::Secondary } else { Class::Tertiary },
            }
        };
        let first = self.growth.network().segment_ids();
        self.run(tree.iter().map(link).collect(), 0.0, 0.4);
        self.run(loops.iter().map(shortcut).collect(), 0.4, 0.7);

        if settings.exits {
            let exits = exits::choose(site, self.growth.network(), friction, villages.first().map(|village| village.0));
            let job = |&(from, _): &(Point, f64)| {
                let to = villages
                    .iter()
                    .map(|village| village.0)
                    .min_by(|a, b| a.distance(from).total_cmp(&b.distance(from)))?;
                let purpose = Purpose::Link { to, estimate: 2.0 * from.distance(to) as f32 };
                Some(Job { from, purpose, reuse: DIRECT, class: Class::Tertiary })
            };
            self.run(exits.iter().filter_map(job).collect(), 0.7, 0.8);
            self.growth.traces.exits.extend(exits);
        }
        self.router.ease_corners(&mut self.growth.gate, first);
        self.lay_lanes(hamlets.iter().map(|&(at, people, given)| (at, if given { f64::INFINITY } else { people })));
    }

    /// Gives each group of people the lane that it can pay for.
    fn lay_lanes(&mut self, groups: impl Iterator<Item = (Point, f64)>) {
        let lane = |(from, people): (Point, f64)| {
            let budget = if people.is_finite() { people * self.settings.lane_per_person } else { people } as f32;
            Job { from, purpose: Purpose::Lane { budget }, reuse: 1.0, class: Class::Unclassified }
        };
        if !self.growth.network().is_empty() {
            self.run(groups.map(lane).collect(), 0.8, 1.0);
        }
    }

    /// Builds jobs in order. Several are searched for at once; one whose route turns out to lie
    /// near a road built meanwhile is searched for again. None of this depends on the threads.
    fn run(&mut self, jobs: Vec<Job>, progress_from: f64, progress_to: f64) {
        let total = jobs.len();
        let mut waiting: VecDeque<(Job, usize)> = jobs.into_iter().map(|job| (job, 1)).collect();
        while !waiting.is_empty() {
            let (mut batch, mut deferred) = (Vec::<(Job, usize)>::new(), Vec::new());
            let (router, network) = (&self.router, self.growth.network());
            let window: Vec<_> = waiting.drain(..BATCH.min(waiting.len())).collect();
            for next in window.into_par_iter().filter(|(job, _)| job.is_wanted(router, network)).collect::<Vec<_>>() {
                let must_wait = batch.iter().any(|(earlier, _)| next.0.is_bound_to_meet(earlier));
                if must_wait { deferred.push(next) } else { batch.push(next) }
            }
            // Jobs come cheapest first, so they are taken from the end, and no thread is left alone with a long one.
            let find = |(i, (job, _)): (usize, &(Job, usize))| (i, job.find(router, network));
            let mut routes: Vec<(usize, Option<Route>)> =
                batch.iter().enumerate().rev().par_bridge().map(find).collect();
            routes.sort_unstable_by_key(|route| route.0);
            let (first_new, mut again) = (network.segment_ids(), Vec::new());
            for ((job, tries), (_, route)) in batch.into_iter().zip(routes) {
                match route {
                    Some(route) if !route.is_new() => {}
                    Some(route) if self.router.passes_near(self.growth.network(), &route, first_new) => {
                        again.push((job, tries))
                    }
                    Some(route) => {
                        again.extend((!self.build(&route, job.class) && tries < TRIES).then_some((job, tries + 1)));
                    }
                    None if job.is_needed() => self
                        .growth
                        .log
                        .warn("some settlements cannot be reached by any road, for cliffs, water or forbidden ground"),
                    None => {}
                }
            }
            again.into_iter().chain(deferred).rev().for_each(|job| waiting.push_front(job));
            let done = total.saturating_sub(waiting.len()) as f64 / total as f64;
            self.growth.log.advance((1000.0 * (progress_from + (progress_to - progress_from) * done)) as usize, 1000);
        }
    }

    fn build(&mut self, route: &Route, class: Class) -> bool {
        self.growth.step += 1;
        let tag = self.growth.tag(class);
        self.router.build(&mut self.growth.gate, route, tag)
    }
}
