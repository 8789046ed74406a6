//! Main roads by least-cost search: between settlements, round in loops, out of the area, and
//! between whatever pieces other stages left apart.

mod exits;
mod join;
mod pairs;

use rayon::prelude::*;

use super::Growth;
use crate::class::Class;
use crate::error::Result;
use crate::geom::{Bounds, Point};
use crate::network::Network;
use crate::route::{Costs, Goal, Route, Router, Tolls};
use crate::settings::settings;

settings! {
    /// A stage with `method = "connect"`.
    pub struct Connect {
        /// Build roads between the settlements; if false, only join the pieces that lie apart.
        settlements: bool = true;
        /// The people that make a settlement a village, which main roads pass through. Smaller ones get a lane.
        village: f64 = 120.0, 0.0..=1e9;
        /// The metres of lane that each person in a hamlet pays for. Given places get one regardless.
        lane_per_person: f64 = 60.0, 0.0..=1e6;
        /// Neighbouring villages get a direct road when the way round is this many times dearer; towns get one sooner.
        detour: f64 = 2.6, 1.0..=1000.0;
        /// Build roads out of the area where its edge is land.
        exits: bool = true;
        /// What travelling an existing road costs, beside building a new one.
        reuse: f64 = 0.25, 0.01..=1.0;
        /// What roads cost.
        costs: Costs = Costs::default();
    }
}

/// A road that passes this near a settlement's centre serves it, in metres.
const SERVED_M: f64 = 70.0;
/// A road is searched for again this many times if the gate refuses part of it.
const TRIES: usize = 4;
/// How many of the waiting jobs are looked through for some that can be searched at once.
const LOOK_AHEAD: usize = 24;

/// One road to find and build.
#[derive(Debug, Clone, Copy)]
struct Job {
    from: Point,
    /// With no destination, it goes to the nearest road.
    to: Option<Point>,
    /// About how far from its ends it may stray, in metres.
    stray: f64,
    reuse: f32,
    budget: f32,
    class: Class,
}

impl Job {
    fn ground(&self) -> Bounds {
        Bounds::of([self.from, self.to.unwrap_or(self.from)]).grown(self.stray)
    }

    fn find(&self, router: &Router, network: &Network) -> Option<Route> {
        let goal = self.to.map_or(Goal::Node(&|_| true), |to| Goal::Stop(router.stop_at(network, to, SERVED_M)));
        let reuse = |id| if network[id].tag.class.is_street() { self.reuse } else { self.reuse.max(0.8) };
        router.find(
            network,
            &[router.stop_at(network, self.from, SERVED_M)],
            goal,
            Tolls { budget: self.budget, ..Tolls::new(&reuse, self.reuse) },
        )
    }
}

struct Builder<'a, 'b> {
    growth: &'b mut Growth<'a>,
    router: Router<'b>,
    settings: &'b Connect,
}

impl Connect {
    pub fn grow(&self, growth: &mut Growth) -> Result<()> {
        if !self.settlements && join::pieces(growth.network()).len() < 2 {
            return Ok(());
        }
        let router = Router::new(growth.site, &self.costs, growth.seed, &mut growth.gate.network);
        let mut builder = Builder { growth, router, settings: self };
        if self.settlements {
            builder.link_settlements();
        }
        builder.join_pieces();
        growth.check_size()
    }
}

impl Builder<'_, '_> {
    fn link_settlements(&mut self) {
        let (site, settings) = (self.growth.site, self.settings);
        let friction = self.router.friction(site.frame().cells_in(90.0));
        let mut places: Vec<(Point, f64, bool)> =
            site.settlements.iter().map(|place| (place.at, place.people, place.given)).collect();
        places.extend(self.growth.starts.iter().map(|&node| (self.growth.network().at(node), 0.0, true)));
        // However few the people, the largest places are the villages.
        let count = places.iter().filter(|place| place.1 >= settings.village).count().max(2).min(places.len());
        let (villages, hamlets) = places.split_at(count);

        let (tree, loops) = pairs::neighbours(&friction, &villages.iter().map(|village| village.0).collect::<Vec<_>>());
        let link = |pair: &pairs::Pair, reuse: f64, budget: f32| {
            let (from, to) = (villages[pair.b].0, villages[pair.a].0);
            Job {
                from,
                to: Some(to),
                stray: 0.3 * from.distance(to),
                reuse: reuse as f32,
                budget,
                class: Class::Tertiary,
            }
        };
        let mut jobs: Vec<Job> = tree.iter().map(|pair| link(pair, settings.reuse, f32::INFINITY)).collect();
        jobs.extend(loops.iter().map(|pair| {
            // The more people there are at both ends, the less of a detour they put up with.
            let people = (villages[pair.a].1 * villages[pair.b].1).sqrt().max(1.0);
            let detour = 1.0 + (settings.detour - 1.0) * (500.0 / people).powf(0.3).clamp(0.4, 1.3);
            link(pair, 1.0 / detour, 1.5 * pair.cost + 500.0)
        }));
        self.run(jobs, 0.0, 0.7);

        if settings.exits {
            let exits =
                exits::choose(site, self.growth.network(), &friction, villages.first().map(|village| village.0));
            let nearest = |exit: Point| {
                villages.iter().map(|village| village.0).min_by(|a, b| a.distance(exit).total_cmp(&b.distance(exit)))
            };
            let job = |&exit: &Point| Job {
                from: exit,
                to: nearest(exit),
                stray: 500.0,
                reuse: 0.5,
                budget: f32::INFINITY,
                class: Class::Tertiary,
            };
            self.run(exits.iter().map(job).collect(), 0.7, 0.8);
            self.growth.traces.exits.extend(exits);
        }
        if !self.growth.network().is_empty() {
            let lane = |&(from, people, given): &(Point, f64, bool)| {
                let budget = if given { f32::INFINITY } else { (people * settings.lane_per_person) as f32 };
                Job { from, to: None, stray: 800.0, reuse: settings.reuse as f32, budget, class: Class::Unclassified }
            };
            self.run(hamlets.iter().map(lane).collect(), 0.8, 1.0);
        }
    }

    /// Builds jobs in order. Those that lie far from every earlier one still waiting are searched
    /// for at once, and which those are does not depend on the number of threads.
    fn run(&mut self, jobs: Vec<Job>, progress_from: f64, progress_to: f64) {
        let total = jobs.len();
        let mut waiting: std::collections::VecDeque<(Job, usize)> = jobs.into_iter().map(|job| (job, 1)).collect();
        while !waiting.is_empty() {
            let grounds: Vec<Bounds> = waiting.iter().take(LOOK_AHEAD).map(|(job, _)| job.ground()).collect();
            let free: Vec<usize> = (0..grounds.len())
                .filter(|&i| !grounds[..i].iter().any(|earlier| earlier.overlaps(grounds[i])))
                .collect();
            let mut batch: Vec<(Job, usize)> = free.into_iter().rev().filter_map(|i| waiting.remove(i)).collect();
            batch.reverse();
            let (router, network) = (&self.router, self.growth.network());
            let routes: Vec<Option<Route>> =
                batch.par_iter().with_max_len(1).map(|(job, _)| job.find(router, network)).collect();
            for ((job, tries), route) in batch.into_iter().zip(routes) {
                match route {
                    Some(route) if route.is_new() && !self.build(&route, job.class) && tries < TRIES => {
                        waiting.push_front((job, tries + 1))
                    }
                    None if job.budget.is_infinite() => self
                        .growth
                        .log
                        .warn("some settlements cannot be reached by any road, for cliffs, water or forbidden ground"),
                    _ => {}
                }
            }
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
