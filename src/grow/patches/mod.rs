//! Local streets from semantic patches (Teng and Bidarra 2017, section 3).
//!
//! The ground between the roads that exist falls into cells. Each is started from its main
//! streets and filled by propagation, on a copy of its own surroundings and so in parallel; its
//! streets then pass through the gate of the whole network.

mod cells;
mod placement;
mod propagate;
mod settings;
mod start;

use rayon::prelude::*;

use super::Growth;
use super::parametric::Demand;
use crate::error::{Error, Result, suggest};
use crate::geom::Point;
use crate::network::{Gate, Links, NodeId, Rules, Tag};
use crate::patch::{Patch, PatchLibrary};
use cells::{Cell, Cells};
use placement::Placement;
use propagate::Filler;
pub use settings::Patches;

/// The rank that marks a street ending in a connectable vertex, and one that is a patch's dead end.
const CONNECTABLE: u8 = 1;
const DEAD_END: u8 = 2;
/// Cells are grown this many at a time, to bound the memory that their copies take.
const BATCH: usize = 512;
/// A required patch is tried in this many places.
const TRIES: usize = 4000;

/// What every cell shares.
struct Shared<'a> {
    settings: &'a Patches,
    patches: &'a [Patch],
    demand: &'a Demand<'a>,
    /// The gate's rules for a patch's own streets, and for those that may snap or be clipped.
    body: Rules,
    snapping: Rules,
    tag: Tag,
}

impl Patches {
    pub fn grow(&self, growth: &mut Growth) -> Result<()> {
        let drawings = &growth.site.given.patches;
        let all = if drawings.is_empty() {
            PatchLibrary::built_in().patches()
        } else {
            drawings.iter().map(Patch::new).collect()
        }?;
        let (demand, snapping) = (self.parametric.demand(growth.site)?, self.parametric.rules());
        let body = Rules {
            max_grade: snapping.max_grade,
            earthwork: 1.5,
            may_leave_area: false,
            may_cross: false,
            ..Rules::SURVEYED
        };
        growth.step += 1;
        let shared = Shared {
            settings: self,
            patches: &all,
            demand: &demand,
            body,
            snapping,
            tag: growth.tag(self.parametric.highway),
        };
        let mut allowed = self.allowed(&all)?;
        shared.place_chosen(growth, &mut allowed)?;

        let cells = Cells::find(growth, &shared);
        let (quotas, seed) = (cells.deal(&allowed, growth.seed), growth.seed);
        for first in (0..cells.cells.len()).step_by(BATCH) {
            let grow = |i: usize| {
                Filler::new(&shared, &growth.gate, &cells, i, quotas(i), seed.part(i as u64).stream()).fill()
            };
            let grown: Vec<_> =
                (first..cells.cells.len().min(first + BATCH)).into_par_iter().with_max_len(1).map(grow).collect();
            for (streets, refusals) in grown {
                growth.gate.refusals.add(refusals);
                for (line, tag) in streets {
                    growth.gate.lay_line(&line, tag, &Rules { snap: 0.3, weld: 0.3, min_length: 0.2, ..body });
                    growth.step = growth.step.max(tag.step);
                }
            }
            growth.log.advance(first + BATCH, cells.cells.len());
            growth.check_size()?;
        }
        Ok(())
    }

    /// How often each patch may be used.
    fn allowed(&self, patches: &[Patch]) -> Result<Vec<u32>> {
        let mut known: Vec<&str> = patches
            .iter()
            .flat_map(|patch| &patch.tags)
            .map(String::as_str)
            .chain(["roundabout", "loop", "cul_de_sac", "curved", "straight", "terminal", "initial"])
            .collect();
        known.sort_unstable();
        known.dedup();
        let excluded: Vec<String> = self.exclude.iter().map(|tag| crate::patch::spelling(tag)).collect();
        if let Some((tag, _)) = self.exclude.iter().zip(&excluded).find(|(_, usual)| !known.contains(&usual.as_str())) {
            return Err(Error::new(format!("no patch has the tag `{tag}`")).cure(suggest(tag, &known)));
        }
        self.pattern.iter().try_for_each(|name| named(patches, name).map(drop))?;
        let is_excluded = |patch: &Patch| excluded.iter().any(|tag| patch.has(tag));
        Ok(patches.iter().map(|patch| if is_excluded(patch) { 0 } else { self.max_uses.unwrap_or(u32::MAX) }).collect())
    }
}

fn named(patches: &[Patch], name: &str) -> Result<usize> {
    let names: Vec<&str> = patches.iter().map(|patch| patch.name.as_str()).collect();
    names
        .iter()
        .position(|known| *known == name)
        .ok_or_else(|| Error::new(format!("the library has no patch `{name}`")).cure(suggest(name, &names)))
}

impl Shared<'_> {
    /// Lays the patches that the user pinned or required, before any other.
    fn place_chosen(&self, growth: &mut Growth, allowed: &mut [u32]) -> Result<()> {
        let (site, mut random) = (growth.site, growth.seed.named("chosen").stream());
        let pins = self.settings.pin.iter().map(|pin| (&pin.patch, Some(pin)));
        for (name, pin) in pins.chain(self.settings.require.iter().map(|name| (name, None))) {
            let number = named(self.patches, name)?;
            let patch = &self.patches[number];
            let middle = crate::geom::Bounds::of(patch.vertices.iter().map(|vertex| vertex.at)).centre();
            let pinned = pin.map(|pin| Ok::<_, Error>((pin.at.on(site)?, -pin.rotation.to_radians()))).transpose()?;
            let anywhere = (0..TRIES).filter(|_| pin.is_none()).filter_map(|i| {
                let near = site.settlements.get(i * site.settlements.len() / TRIES)?.at;
                Some((near + Point::new(random.about(700.0), random.about(700.0)), random.about(std::f64::consts::PI)))
            });
            let mut placements = pinned
                .into_iter()
                .chain(anywhere)
                .map(|(at, turn)| Placement::new(patch, middle, at, Point::at_angle(turn), Vec::new()));
            let is_wanted = |p: Point| pin.is_some() || self.demand.scale(p).is_some();
            let Some(placement) = placements.find(|placement| placement.fits(&growth.gate, self, &is_wanted)) else {
                let cure = if pin.is_some() {
                    "Move or turn it onto open, gentle ground clear of roads"
                } else {
                    "Choose a smaller one, or grow fewer main streets"
                };
                return Err(Error::new(format!("the patch `{name}` does not fit")).cure(cure));
            };
            placement.lay(&mut growth.gate, self, self.tag);
            allowed[number] -= u32::from((1..u32::MAX).contains(&allowed[number]));
        }
        Ok(())
    }
}

/// Whether a node is the loose end of a street of this stage that invites another.
fn is_connectable(gate: &Gate, node: NodeId, stage: u8) -> bool {
    gate.network.degree(node) == 1
        && gate.network.arms(node).all(|arm| {
            (gate.network[arm.segment].tag.stage, gate.network[arm.segment].tag.rank) == (stage, CONNECTABLE)
        })
}

/// The streets that a cell's copy has gained since `step`, in the order in which they grew.
fn new_streets(gate: &Gate, stage: u8, step: u32) -> Vec<(Vec<Point>, Tag)> {
    let links = Links::split_at(&gate.network, |_, a, b| a != b);
    let mut streets: Vec<_> = links
        .links
        .iter()
        .map(|link| (link, links.tag(&gate.network, link)))
        .filter(|(_, tag)| tag.stage == stage && tag.step > step)
        .collect();
    streets.sort_by_key(|(_, tag)| tag.step);
    streets.into_iter().map(|(link, tag)| (links.points(&gate.network, link), tag)).collect()
}

impl Cell {
    fn is_roadless(&self) -> bool {
        self.frontages.is_empty()
    }
}
