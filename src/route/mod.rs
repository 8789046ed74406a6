//! Least-cost roads over the lattice of cells and the network (Galin et al. 2010; Beneš, Wilkie
//! and Křivánek 2014, 3.2.2).
//!
//! Costs are in metres of new road on flat, open ground.

mod build;
mod fords;
mod lattice;
mod price;
mod search;
pub mod surface;
mod survey;

use std::sync::{Mutex, PoisonError};

use crate::geom::Point;
use crate::grid::Grid;
use crate::network::{Network, NodeId, SegmentId};
use crate::random::Seed;
use crate::settings::settings;
use crate::site::Site;
use lattice::Lattice;
pub use lattice::Stop;
pub use search::Route;
use search::{Scratch, Search};

settings! {
    /// The `costs` of a stage that searches for roads.
    pub struct Costs {
        /// The grade, in percent, that a road holds on a long climb; it is seldom much steeper.
        ruling_grade: f64 = 7.0, 1.0..=20.0;
        /// The slope across a road, in percent, that doubles its cost.
        side_slope: f64 = 60.0, 1.0..=1000.0;
        /// The cost of a hairpin, in metres of road on the same ground; gentler turns cost less.
        turning: f64 = 130.0, 0.0..=10_000.0;
        /// How far the cost of land varies from place to place, which makes roads wander on flat ground.
        wander: f64 = 0.35, 0.0..=0.9;
        /// How much dearer a road is that passes nobody than one through a town.
        remoteness: f64 = 0.25, 0.0..=10.0;
        /// How much dearer a road is on a hilltop than on the valley floor below.
        uplands: f64 = 0.7, 0.0..=10.0;
        /// Keep to the lines of a land survey that runs at this many degrees from north.
        bearing: Option<f64> = None, -360.0..=360.0;
        /// A metre of bridge, in metres of road.
        bridge: f64 = 20.0, 1.0..=1e6;
        /// The longest bridge, in metres; 0 for none.
        max_bridge: f64 = 900.0, 0.0..=5000.0;
        /// A metre of tunnel, in metres of road.
        tunnel: f64 = 70.0, 1.0..=1e6;
        /// The longest tunnel, in metres; 0 for none.
        max_tunnel: f64 = 1500.0, 0.0..=5000.0;
        /// Whether roads may cross water by ferry.
        ferries: bool = true;
        /// A metre of ferry, in metres of road.
        ferry: f64 = 3.0, 0.05..=1e6;
        /// Each landing of a ferry, in metres of road.
        harbour: f64 = 15_000.0, 0.0..=1e7;
    }
}

/// Two roads nearer than this would rather be one, in metres.
const NEAR_M: f64 = 220.0;

/// Where a route ends.
#[derive(Clone, Copy)]
pub enum Goal<'a> {
    Stop(Stop),
    /// At the first node for which this holds.
    Node(&'a (dyn Fn(NodeId) -> bool + Sync)),
}

/// What one route pays for each kind of way, as multiples of the usual cost.
#[derive(Clone, Copy)]
pub struct Tolls<'a> {
    /// For travelling a segment that exists, beside building it anew. Infinity closes it.
    pub reuse: &'a (dyn Fn(SegmentId) -> f32 + Sync),
    /// What the search expects each remaining metre to cost. The route is the cheapest if no metre costs less.
    pub least: f32,
    /// A closer guess than that, for each place, of what it costs from there to the goal.
    pub guide: Option<&'a Grid<f32>>,
    /// For a route to any node: where its travellers are bound. It then ends where its cost, plus
    /// `least` for each metre that remains, is least.
    pub bound_for: Option<Point>,
    /// For new road on land, and new ways at sea. Infinity keeps a route to the network.
    pub building: f32,
    /// For new bridges and tunnels.
    pub bridge: f32,
    pub new_harbour: f32,
    pub old_harbour: f32,
    /// The cost of a U-turn on existing roads, in metres; gentler turns cost less.
    pub road_turning: f32,
    /// Cells through which no new road may be cut.
    pub built_up: Option<&'a Grid<bool>>,
    /// A route that would cost more is given up.
    pub budget: f32,
    /// The route keeps to where the distances to this point and to the goal add up to no more than this.
    pub within: Option<(Point, f64)>,
    /// Existing roads cost their plain length, whatever the ground.
    pub by_length: bool,
}

impl<'a> Tolls<'a> {
    pub fn new(reuse: &'a (dyn Fn(SegmentId) -> f32 + Sync), least: f32) -> Self {
        Self {
            reuse,
            least,
            guide: None,
            bound_for: None,
            building: 1.0,
            bridge: 1.0,
            new_harbour: 1.0,
            old_harbour: 0.1,
            road_turning: 0.0,
            built_up: None,
            budget: f32::INFINITY,
            within: None,
            by_length: false,
        }
    }

    /// The shortest way along existing roads; its cost is its length.
    pub fn by_road() -> Self {
        Self { building: f32::INFINITY, by_length: true, ..Self::new(&|_| 1.0, 1.0) }
    }
}

/// Finds routes and builds them. Any number of threads may search at once.
pub struct Router<'a> {
    lattice: Lattice<'a>,
    /// Working memory, kept between searches.
    spare: Mutex<Vec<Scratch>>,
}

impl<'a> Router<'a> {
    pub fn new(site: &'a Site, costs: &'a Costs, seed: Seed, network: &mut Network) -> Self {
        let mut router = Self { lattice: Lattice::new(site, costs, seed), spare: Mutex::default() };
        router.notice(network);
        router
    }

    /// Takes in the roads that were laid since the last call, giving them a node in every cell.
    pub fn notice(&mut self, network: &mut Network) {
        network.densify(self.lattice.segments_seen, 1.2 * self.lattice.frame.cell);
        self.lattice.notice(network);
    }

    /// The stop for a place: a node of a road that passes within `reach`, or else its cell.
    pub fn stop_at(&self, network: &Network, p: Point, reach: f64) -> Stop {
        network
            .nearest_access(p, reach)
            .map_or(Stop::Cell(self.lattice.frame.cell_nearest(p)), |spot| Stop::Node(network.nearer_end(spot)))
    }

    /// The cheapest route from any of `starts`.
    pub fn find(&self, network: &Network, starts: &[Stop], goal: Goal, tolls: Tolls) -> Option<Route> {
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let mut scratch = spare().pop().unwrap_or_default();
        let route = Search::new(&self.lattice, network, &mut scratch, goal, tolls).run(starts);
        spare().push(scratch);
        route
    }

    /// Whether a route's new road comes near a segment laid since [`Network::segment_ids`] was `first`.
    pub fn passes_near(&self, network: &Network, route: &Route, first: usize) -> bool {
        let is_near =
            |cell: usize| network.nearest(self.lattice.frame.centre(cell), NEAR_M, |id| id.index() >= first).is_some();
        let is_gone = |node: NodeId| network.degree(node) == 0;
        network.segment_ids() > first
            && route.stops.iter().any(|&(stop, _)| match stop {
                Stop::Cell(cell) => is_near(cell),
                Stop::Node(node) => is_gone(node),
            })
    }

    /// Whether `p` lies among houses.
    pub fn is_built_up(&self, p: Point) -> bool {
        self.lattice.is_built_up(p)
    }

    /// Roughly what a metre of new road costs round `p`.
    pub fn metre_at(&self, p: Point) -> f32 {
        let around = (0..6).map(|i| self.lattice.frame.cell_nearest(p + Point::at_angle(f64::from(i)) * 100.0));
        6.0 / around.map(|cell| self.lattice.cells[cell].weight.recip()).sum::<f32>()
    }

    /// Where a stop lies.
    pub fn position(&self, network: &Network, stop: Stop) -> Point {
        self.lattice.position(network, stop)
    }

    /// Whether a route is worth having besides a way of `round` metres: it is much shorter, or
    /// somewhat shorter and opens new ground.
    pub fn adds_to(&self, network: &Network, route: &Route, round: f64) -> bool {
        const MUCH_SHORTER: f64 = 0.62;
        const SHORTER: f64 = 0.84;
        // Beside a road means within this many metres of it, or this share of the route's length.
        const BESIDE: (f64, f64) = (250.0, 0.13);
        let at = |stop: Stop| self.lattice.position(network, stop);
        let length: f64 = route.stops.windows(2).map(|leg| at(leg[0].0).distance(at(leg[1].0))).sum();
        let new = || route.stops.iter().map(|stop| stop.0).filter(|stop| matches!(stop, Stop::Cell(_)));
        let away = || {
            new().filter(|&stop| network.nearest_ground(at(stop), BESIDE.0.max(BESIDE.1 * length)).is_none()).count()
        };
        length <= MUCH_SHORTER * round || (length <= SHORTER * round && 5 * away() > 2 * new().count())
    }

    /// The nodes of a route that lies wholly on existing roads.
    pub fn nodes_of(route: &Route) -> Vec<NodeId> {
        route.stops.iter().filter_map(|stop| if let Stop::Node(node) = stop.0 { Some(node) } else { None }).collect()
    }

    /// The cost of a metre through each block of `factor` cells, whatever the direction; infinite
    /// where no road can go.
    pub fn friction(&self, factor: usize) -> Grid<f32> {
        self.lattice.friction(factor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::class::{Class, Structure};
    use crate::site::GivenRoad;

    #[test]
    fn a_route_beside_a_road_must_save_more_than_one_away_from_it() {
        let (site, costs) = (Site::made(2000.0, 0.0, |_| 10.0), Costs::default());
        let line = vec![Point::new(10.0, 510.0), Point::new(1990.0, 510.0)];
        let road = GivenRoad::plain(line, Class::Primary);
        let mut network = Network::of_lines(&[road]);
        let router = Router::new(&site, &costs, Seed(1), &mut network);
        let adds = |y: f64, round: f64| {
            let stop = |i: u32| Stop::Cell(site.frame().cell_nearest(Point::new(10.0 + 20.0 * f64::from(i), y)));
            let route = Route { stops: (0..100).map(|i| (stop(i), Structure::Ground)).collect(), cost: 0.0 };
            router.adds_to(&network, &route, round)
        };
        assert_eq!([adds(610.0, 2400.0), adds(610.0, 3300.0)], [false, true]);
        assert_eq!([adds(910.0, 2100.0), adds(910.0, 2400.0)], [false, true]);
    }
}
