//! The roads as the works find them, with their traffic.

use crate::geom::Point;
use crate::grid::Grid;
use crate::grow::Growth;
use crate::network::{Link, Links, Network, SegmentId};
use crate::traffic::Traffic;

/// The density of people is averaged over about this many metres.
const NEIGHBOURHOOD_M: f64 = 200.0;
/// And over this many, to tell a town from a village.
const TOWN_M: f64 = 1200.0;

pub struct Survey {
    pub links: Links,
    /// On each link.
    pub trips: Vec<f64>,
    /// The length of all streets and roads but tracks, in metres.
    pub length: f64,
    /// The link of each segment.
    link_of: Vec<u32>,
    density: Grid<f32>,
    town_density: Grid<f32>,
}

impl Survey {
    pub fn of(growth: &Growth) -> Self {
        Self::with_densities(growth, growth.site.density(NEIGHBOURHOOD_M), growth.site.density(TOWN_M))
    }

    /// Surveys the roads again, if any has been laid or split since.
    pub fn update(&mut self, growth: &Growth) {
        if self.link_of.len() != growth.network().segment_ids() {
            *self = Self::with_densities(growth, self.density.clone(), self.town_density.clone());
        }
    }

    fn with_densities(growth: &Growth, density: Grid<f32>, town_density: Grid<f32>) -> Self {
        let (network, links) = (growth.network(), Links::of(growth.network()));
        let mut link_of = vec![0; network.segment_ids()];
        for (link, i) in links.links.iter().zip(0..) {
            links.segments(link).for_each(|id| link_of[id.index()] = i);
        }
        let is_street = |link: &&Link| links.tag(network, link).class.is_street();
        Self {
            trips: Traffic::assign(network, &links, growth.site, &growth.traces.exits).trips,
            length: links.links.iter().filter(is_street).map(|link| link.length).sum(),
            links,
            link_of,
            density,
            town_density,
        }
    }

    /// The link of a segment that was there at the time.
    pub fn link_of(&self, id: SegmentId) -> usize {
        self.link_of[id.index()] as usize
    }

    pub fn segments(&self, link: usize) -> impl Iterator<Item = SegmentId> + Clone + '_ {
        self.links.segments(&self.links.links[link])
    }

    /// People per km² round a point.
    pub fn density(&self, p: Point) -> f64 {
        self.density.sample(p)
    }

    /// The same over a whole town's width, so that no village comes to much.
    pub fn town_density(&self, p: Point) -> f64 {
        self.town_density.sample(p)
    }

    /// The way that goes straightest on from the far end of `way`, if it turns by less than `turn_cos` allows.
    pub fn straight_on(&self, network: &Network, way: u32, turn_cos: f64) -> Option<u32> {
        let heading = -self.links.heading(network, way ^ 1);
        let straightness = |next: &u32| self.links.heading(network, *next).dot(heading);
        let ways = self.links.ways(self.links.far_end(way)).iter().copied();
        ways.filter(|next| straightness(next) >= turn_cos).max_by(|a, b| straightness(a).total_cmp(&straightness(b)))
    }
}
