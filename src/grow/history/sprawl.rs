//! Minor roads (3.3): the best-ranked nodes open the ground round them, and the era's streets fill it.

use super::History;
use super::nuclei::Nuclei;
use crate::class::Class;
use crate::error::Result;
use crate::grid::Grid;
use crate::grow::Growth;
use crate::grow::streets::{Reach, Town};
use crate::site::Site;

/// A node opens the ground within this many metres.
const OPENS_M: f64 = 190.0;
/// Ground this near a street is built up.
const BUILT_M: f64 = 55.0;
const AVENUES_AHEAD_M: f32 = 380.0;
const CELL_M: f64 = 40.0;
/// Where there is a census, the city ends up covering this share of the ground that it shows as built.
const COVERED: f64 = 0.99;
/// Without one, it takes no more than this share of the ground that it could.
const MOST_OF_LAND: f64 = 0.6;

pub struct Sprawl {
    frontier: Grid<Reach>,
    /// Where a node has spawned streets already.
    spawned: Grid<bool>,
    /// Where streets could be built.
    fit: Grid<bool>,
    /// How much a census wants each cell built on; `None` leaves the city free to go anywhere.
    census: Option<Grid<f32>>,
    area_km2: f64,
    /// The cells that earlier steps could not find.
    owed: f64,
    built_up: Grid<bool>,
}

impl Sprawl {
    pub fn new(site: &Site, settings: &History) -> Self {
        let frame = site.frame().coarsened(site.frame().cells_in(CELL_M));
        let census = (!site.invented).then(|| site.density(150.0));
        Self {
            frontier: Grid::filled(frame, Reach::Beyond),
            spawned: Grid::filled(frame, false),
            fit: Grid::filled(frame, false),
            census,
            area_km2: settings.area_km2,
            owed: 0.0,
            built_up: Grid::filled(site.frame(), false),
        }
    }

    pub fn is_free(&self) -> bool {
        self.census.is_none()
    }

    pub fn built_up(&self) -> &Grid<bool> {
        &self.built_up
    }

    /// Finds the ground that an era's streets could be built on.
    pub fn survey(&mut self, site: &Site, town: &Town) {
        let frame = self.fit.frame;
        self.fit =
            Grid::from_fn(frame, |cell| site.is_open(frame.centre(cell)) && town.is_built(frame.centre(cell), 1.0));
    }

    /// Grows the city by this share of its final size, in at most so many rounds.
    pub fn grow(
        &mut self,
        growth: &mut Growth,
        town: &mut Town,
        nuclei: &Nuclei,
        share: f64,
        rounds: usize,
    ) -> Result<()> {
        let (frame, site) = (self.frontier.frame, growth.site);
        let room = self.fit.count() as f64;
        let whole =
            if self.is_free() { (self.area_km2 / frame.cell_km2()).min(MOST_OF_LAND * room) } else { COVERED * room };
        self.owed += share * whole;
        self.frontier = self.frontier.map(|reach| if reach == Reach::Fresh { Reach::Old } else { reach });

        // Streets grown in one round bring the nodes from which the next can reach farther.
        for _ in 0..rounds {
            if self.owed <= 0.0 || !self.open_round_best(growth, nuclei) {
                break;
            }
            let ahead = self.frontier.map(|reach| reach >= Reach::Old).distance();
            self.frontier = Grid::from_fn(frame, |cell| {
                if self.frontier[cell] == Reach::Beyond && ahead[cell] < AVENUES_AHEAD_M {
                    Reach::Near
                } else {
                    self.frontier[cell]
                }
            });
            let first = growth.network().segment_ids();
            town.frontier = Some(self.frontier.clone());
            town.fill(growth)?;
            let network = growth.network();
            for id in network
                .segments_since(first)
                .filter(|&id| network[id].tag.step == growth.step && network[id].tag.class == Class::Residential)
            {
                site.frame().disc(network.line(id)[1], BUILT_M).for_each(|cell| self.built_up[cell] = true);
            }
        }
        town.frontier = Some(self.frontier.clone());
        Ok(())
    }

    /// Opens the ground round nodes in order of rank, until the step's growth is met. Says whether any was opened.
    fn open_round_best(&mut self, growth: &Growth, nuclei: &Nuclei) -> bool {
        let (network, frame) = (growth.network(), self.frontier.frame);
        let mut cells: Vec<usize> = network
            .nodes()
            .map(|node| frame.cell_nearest(network.at(node)))
            .filter(|&cell| self.fit[cell] && !self.spawned[cell])
            .collect();
        cells.sort_unstable();
        cells.dedup();
        let rank = |cell: usize| {
            nuclei.rank(frame.centre(cell))
                / self.census.as_ref().map_or(1.0, |census| census.sample(frame.centre(cell)).max(1.0).powf(0.35))
        };
        let mut ranked: Vec<(f64, usize)> = cells.into_iter().map(|cell| (rank(cell), cell)).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        // No round takes all that is owed, so that a strong nucleus spreads before a weak one starts.
        let (before, until) = (self.owed, if self.owed > 60.0 { 0.3 * self.owed } else { 0.0 });
        for (_, cell) in ranked {
            if self.owed <= until {
                break;
            }
            self.spawned[cell] = true;
            let around: Vec<usize> = frame.disc(frame.centre(cell), OPENS_M).collect();
            if around.iter().any(|&near| self.frontier[near] < Reach::Old) {
                for near in around {
                    self.owed -= f64::from(self.fit[near] && self.frontier[near] < Reach::Old);
                    self.frontier[near] = Reach::Fresh;
                }
            }
        }
        self.owed < before
    }
}
