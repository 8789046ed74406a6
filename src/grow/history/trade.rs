//! Trade routes, their traffic, and the main roads that it calls for (3.2.2, 3.4.2).

use super::History;
use super::neighbours::Cities;
use super::settings::Era;
use crate::class::{Class, Structure};
use crate::geom::Point;
use crate::grid::Grid;
use crate::grow::Growth;
use crate::network::{Network, NodeId, SegmentId, Tag};
use crate::random::Random;
use crate::route::{Goal, Route, Router, Stop, Tolls};

/// A city is reached by a road that passes this near it, in metres.
const REACHED_M: f64 = 60.0;
/// A route is searched for again this many times if the gate refuses part of it.
const TRIES: usize = 3;
/// Every route must pass the last stretch to its city, however full or built up; it pays this there.
const SQUEEZE_TOLL: f32 = 12.0;

/// The rank that marks a road which trade has used or built.
const MAJOR: u8 = 9;

pub fn is_major(tag: &Tag) -> bool {
    tag.rank == MAJOR || tag.class < Class::Tertiary
}

/// A metre of width carries one unit, and the sea any amount.
fn room(tag: &Tag) -> f64 {
    if tag.structure == Structure::Ferry { f64::INFINITY } else { tag.width_m() - f64::from(tag.traffic) }
}

struct Pair {
    ends: [(Point, bool); 2],
    /// Its trade at the end of the history.
    traffic: f64,
    /// Each route's nodes, the shortest route first.
    routes: Vec<Vec<NodeId>>,
    /// Trade that found no room, and waits for a road.
    waiting: f64,
}

pub struct Trade<'a> {
    router: Router<'a>,
    pairs: Vec<Pair>,
    reuse: f32,
}

impl<'a> Trade<'a> {
    pub fn new(router: Router<'a>, cities: &Cities, settings: &History, random: &mut Random) -> Self {
        let mut pair = |&(ends, stated): &([usize; 2], Option<f64>)| {
            let traffic = settings.traffic * stated.unwrap_or_else(|| 1.0 + random.about(settings.traffic_spread));
            Pair { ends: ends.map(|city| cities.places[city]), traffic, routes: Vec::new(), waiting: 0.0 }
        };
        Self { router, pairs: cities.pairs.iter().map(&mut pair).collect(), reuse: settings.reuse as f32 }
    }

    /// Builds the first route of each pair in turn.
    pub fn open_routes(&mut self, growth: &mut Growth, era: &Era) {
        let reuse = self.reuse;
        for i in 0..self.pairs.len() {
            match self.route(growth, self.pairs[i].ends, era, &|_, _| reuse, None) {
                Some(route) => self.pairs[i].routes.push(route),
                None => growth.log.warn(
                    "two cities of the history have no route between them, for cliffs, water or forbidden ground",
                ),
            }
        }
        self.pairs.retain(|pair| !pair.routes.is_empty());
    }

    /// Gives a place a road to the nearest one, and says whether it has one.
    pub fn reach(&mut self, growth: &mut Growth, at: Point, era: &Era) -> bool {
        self.router.notice(&mut growth.gate.network);
        let start = [self.router.stop_at(growth.network(), at, REACHED_M)];
        let route = growth
            .site
            .is_open(at)
            .then(|| self.router.find(growth.network(), &start, Goal::Node(&|_| true), Tolls::new(&|_| 1.0, 1.0)))
            .flatten();
        route.is_some_and(|route| self.build(growth, &route, era))
    }

    /// Raises every pair's trade by this share, over its routes in order. The pair with the most
    /// trade left over gets another route. Says whether one was found.
    pub fn carry(&mut self, growth: &mut Growth, era: &Era, share: f64, built_up: &Grid<bool>) -> bool {
        for pair in &mut self.pairs {
            pair.waiting += share * pair.traffic;
            pair.fill_routes(&mut growth.gate.network);
        }
        let Some(i) = (0..self.pairs.len())
            .filter(|&i| self.pairs[i].waiting > 1e-6)
            .max_by(|&a, &b| self.pairs[a].waiting.total_cmp(&self.pairs[b].waiting))
        else {
            return false;
        };
        let (ends, wanted) = (self.pairs[i].ends, self.pairs[i].waiting.min(era.width / 2.0));
        let is_extendible = |network: &Network, id: SegmentId| network.line(id).iter().all(|&p| !built_up.nearest(p));
        let toll = |network: &Network, id: SegmentId| match &network[id].tag {
            tag if is_major(tag) && room(tag) >= wanted => era.major as f32,
            _ if is_extendible(network, id) => era.extendible as f32,
            tag if room(tag) >= wanted => era.minor as f32,
            _ => SQUEEZE_TOLL.max(era.minor as f32),
        };
        let Some(route) = self.route(growth, ends, era, &toll, Some(built_up)) else { return false };

        let network = &mut growth.gate.network;
        for id in segments(network, &route) {
            let (extendible, tag) = (is_extendible(network, id), network.tag_mut(id));
            // A road that cannot be widened still takes what it must, crowded as it is.
            let width =
                if extendible { era.width.max(f64::from(tag.traffic) + 2.0 * wanted) } else { 0.0 }.max(tag.width_m());
            (tag.rank, tag.width_dm, tag.traffic) =
                (MAJOR, (10.0 * width.min(100.0)).round() as u16, tag.traffic + self.pairs[i].waiting as f32);
            tag.class = if tag.is_given() {
                tag.class
            } else {
                tag.class.min(if extendible { era.highway } else { Class::Secondary.max(era.highway) })
            };
        }
        let pair = &mut self.pairs[i];
        pair.waiting = 0.0;
        pair.routes.push(route);
        pair.routes.sort_by_cached_key(|route| {
            segments(network, route).into_iter().map(|id| network.length(id)).sum::<f64>() as u64
        });
        true
    }

    /// The better of the route over existing main roads and the one that may build, built if need be.
    fn route(
        &mut self,
        growth: &mut Growth,
        ends: [(Point, bool); 2],
        era: &Era,
        toll: &(dyn Fn(&Network, SegmentId) -> f32 + Sync),
        built_up: Option<&Grid<bool>>,
    ) -> Option<Vec<NodeId>> {
        self.router.notice(&mut growth.gate.network);
        let least =
            [era.major as f32, era.extendible as f32, era.minor as f32, self.reuse].into_iter().fold(1.0, f32::min);
        let find = |router: &Router, network: &Network, building: f32, majors_only: bool, budget: f32| {
            let stop = |(at, by_sea): (Point, bool)| match network
                .nearest(at, REACHED_M, |id| by_sea && !network[id].tag.on_ground())
            {
                Some(lane) => Stop::Node(network.nearer_end(lane)),
                None => router.stop_at(network, at, if by_sea { 0.0 } else { REACHED_M }),
            };
            let reuse = |id| if majors_only && !is_major(&network[id].tag) { f32::INFINITY } else { toll(network, id) };
            let (bridge, new_harbour, old_harbour) =
                (era.bridge as f32, era.new_harbour as f32, era.old_harbour as f32);
            let tolls = Tolls {
                building,
                bridge,
                new_harbour,
                old_harbour,
                road_turning: era.turning as f32,
                built_up,
                budget,
                ..Tolls::new(&reuse, least)
            };
            router.find(network, &[stop(ends[0])], Goal::Stop(stop(ends[1])), tolls)
        };
        let existing = find(&self.router, growth.network(), f32::INFINITY, true, f32::INFINITY);
        // A new road must be clearly better to be worth the trouble.
        let budget = existing.as_ref().map_or(f32::INFINITY, |route| 0.95 * route.cost);
        for _ in 0..TRIES {
            let Some(route) = find(&self.router, growth.network(), 1.0, false, budget) else { break };
            if !route.is_new() || self.build(growth, &route, era) {
                return find(&self.router, growth.network(), f32::INFINITY, false, f32::INFINITY)
                    .as_ref()
                    .map(Router::nodes_of);
            }
        }
        existing.as_ref().map(Router::nodes_of)
    }

    fn build(&mut self, growth: &mut Growth, route: &Route, era: &Era) -> bool {
        let tag = Tag { rank: MAJOR, width_dm: (10.0 * era.width) as u16, ..growth.tag(era.highway) };
        self.router.build(&mut growth.gate, route, tag)
    }
}

impl Pair {
    fn fill_routes(&mut self, network: &mut Network) {
        for route in &self.routes {
            let segments = segments(network, route);
            let carried = segments.iter().map(|&id| room(&network[id].tag)).fold(self.waiting, f64::min).max(0.0);
            segments.into_iter().for_each(|id| network.tag_mut(id).traffic += carried as f32);
            self.waiting -= carried;
        }
    }
}

/// A route's segments now. Streets have split some of them since it was found.
fn segments(network: &Network, route: &[NodeId]) -> Vec<SegmentId> {
    let mut segments = Vec::new();
    for leg in route.windows(2) {
        let (mut node, to) = (leg[0], network.at(leg[1]));
        let onward = |node: NodeId| {
            network
                .arms(node)
                .find(|arm| network.at(node).towards(network.at(arm.to)).dot(network.at(node).towards(to)) > 0.9999)
        };
        while let Some(arm) = onward(node).filter(|arm| network.at(arm.to).distance(to) < network.at(node).distance(to))
        {
            segments.push(arm.segment);
            node = arm.to;
        }
    }
    segments
}
