//! Tracing one street, a segment at a time.

use super::sow::Tracer;
use super::town::{District, Reach};
use crate::class::Class;
use crate::geom::Point;
use crate::network::{Network, NodeId, Refusal, Rules, Tag};

/// The length of a segment, in metres.
pub const STEP_M: f64 = 28.0;
/// The rank that marks a cul-de-sac, which is meant to end where it does.
pub const CUL_DE_SAC: u8 = 1;
/// Avenues need this many times the people that streets do.
const AVENUE_PEOPLE: f64 = 1.5;
/// A street yields to one alongside that is nearer than this share of the spacing.
const CROWDED: f64 = 0.5;
/// A stub has no more segments than this.
const STUB_SEGMENTS: usize = 8;
/// The steps into which a stage's streets are divided, for replaying their growth.
const STEPS_PER_DOUBLING: f64 = 4.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Avenue,
    Street,
}

/// A street being traced.
pub struct Street {
    pub node: NodeId,
    tag: Tag,
    heading: Point,
    district: Option<District>,
    pub long: bool,
    /// It stops short of a main road.
    shy: bool,
    /// Its own turn away from the field.
    skew: Point,
    points: Vec<Point>,
    /// Metres since its last junction.
    loose: f64,
}

pub fn rules(max_grade: f64) -> Rules {
    Rules {
        snap: 9.0,
        weld: 4.0,
        min_link: 21.0,
        min_length: 6.0,
        max_degree: 4,
        max_grade,
        earthwork: 0.8,
        ..Rules::STREET.with_min_angle(42.0)
    }
}

impl Street {
    /// Whether nothing has ended it while it waited. One that paused on a junction goes on across it.
    pub fn is_open(&self, network: &Network) -> bool {
        network.degree(self.node) == 1 || (self.loose == 0.0 && network.degree(self.node) > 0)
    }

    pub fn tip(&self) -> Point {
        self.points[self.points.len() - 1]
    }
}

impl Tracer<'_, '_> {
    pub(super) fn class(&self) -> Class {
        if self.kind == Kind::Avenue { Class::Tertiary } else { Class::Residential }
    }

    /// Whether a road of this class takes only some of the streets that would join it.
    pub(super) fn is_guarded(&self, class: Class) -> bool {
        self.kind == Kind::Street && class <= Class::Tertiary
    }

    pub(super) fn is_built(&self, p: Point) -> bool {
        let (reach, people) = if self.kind == Kind::Avenue { (Reach::Near, AVENUE_PEOPLE) } else { (Reach::Old, 1.0) };
        self.town.reach(p) >= reach && self.town.is_built(p, people)
    }

    /// The metres between streets that run this way, and whether they are long streets.
    pub(super) fn spacing(&self, p: Point, heading: Point, district: Option<&District>) -> (f64, bool) {
        let (pattern, people) = (self.town.pattern(p), self.town.wide.sample(p));
        if self.kind == Kind::Avenue {
            return (pattern.avenue_spacing * (5000.0 / people).clamp(0.4, 4.0).powf(0.25), true);
        }
        let long = district.is_some_and(|district| self.town.is_long(p, heading, district));
        (
            pattern.spacing(people)
                * district.map_or(1.0, |district| district.scale)
                * if long { 1.0 } else { pattern.block_ratio },
            long,
        )
    }

    pub(super) fn is_crowded(&self, p: Point, heading: Point, spacing: f64) -> bool {
        self.growth.network().is_crowded(p, heading, CROWDED * spacing)
    }

    /// Starts a street, at a step no earlier than `after`.
    pub(super) fn trace(&mut self, node: NodeId, heading: Point, after: u32) {
        let start = self.growth.network().at(node);
        let (pattern, district) = (self.town.pattern(start), self.town.district(start, heading));
        self.traced += 1;
        if self.town.frontier.is_none() {
            self.growth.step = self.first_step + (STEPS_PER_DOUBLING * (1.0 + self.traced as f64 / 8.0).log2()) as u32;
        }
        let tag = Tag { step: self.growth.step.max(after), ..self.growth.tag(self.class()) };
        let looseness = district.map_or(0.6, |district| (1.2 - district.regularity).min(1.0));
        let skew = Point::at_angle(self.random.about(2.0 * pattern.skew * looseness).to_radians());
        let long = self.spacing(start, heading, district.as_ref()).1;
        let shy = !self.random.chance(pattern.access);
        self.carry_on(Street { node, tag, heading, district, long, shy, skew, points: vec![start], loose: 0.0 });
    }

    /// Traces a street until it ends or leaves the tile, and sows seeds along it.
    pub(super) fn carry_on(&mut self, mut street: Street) {
        let tag = street.tag;
        // No town is so large that a street runs for this many segments; a ring might.
        for _ in 0..2000 {
            if street.points.len() > 1 && !self.tile.contains(street.tip()) {
                self.sow(&street.points, tag);
                street.points.drain(..street.points.len() - 2);
                return self.leaving.push(street);
            }
            if street.loose == 0.0 && self.end_as_cul_de_sac(&mut street, tag) {
                return;
            }
            match self.advance(&mut street, tag) {
                Some(true) if !self.goes_on(&mut street) => break,
                Some(_) => {}
                None => break,
            }
        }
        if street.loose < if self.kind == Kind::Avenue { 160.0 } else { 1.6 * STEP_M } {
            let mut count = 0;
            self.growth.gate.network.retract(street.node, |laid| {
                count += 1;
                count > STUB_SEGMENTS || laid.step != tag.step || laid.stage != tag.stage
            });
        }
        self.sow(&street.points, tag);
    }

    /// Lays one segment. `Some(true)` if it met a road, and `None` if the street can go no farther.
    fn advance(&mut self, street: &mut Street, tag: Tag) -> Option<bool> {
        let (network, here) = (self.growth.network(), self.growth.network().at(street.node));
        let pattern = self.town.pattern(here);
        let wanted = self
            .town
            .direction(here + street.heading * (STEP_M / 2.0), street.heading, street.district.as_ref())
            .times(street.skew);
        let sharpest = if self.kind == Kind::Avenue { 0.09 } else { 0.2 };
        let heading = if street.points.len() == 1 {
            street.heading
        } else {
            street.heading.turned(street.heading.turn_to(wanted).clamp(-sharpest, sharpest))
        };
        let (spacing, _) = self.spacing(here, heading, street.district.as_ref());
        let rules = Rules { may_cross: self.kind == Kind::Avenue, ..rules(pattern.max_grade) };

        // A street that would stop still goes on if a road lies close ahead, to close the block.
        let next = here + heading * STEP_M;
        let unwanted = !self.is_built(next) || self.is_crowded(next, heading, spacing);
        let look = if unwanted { (0.8 * spacing).clamp(2.2 * STEP_M, 260.0) } else { 2.2 * STEP_M };
        let ahead = network.first_hit_from(street.node, here + heading * look);
        if unwanted && (ahead.is_none() || self.is_crowded(next, heading, (0.55 * spacing).min(120.0))) {
            return None;
        }
        if street.shy
            && ahead.is_some_and(|spot| {
                self.is_guarded(network[spot.segment].tag.class) && spot.at.distance(here) < 2.2 * STEP_M
            })
        {
            return None;
        }
        let target = match ahead.map(|spot| self.growth.gate.place_on(spot, &rules)) {
            Some(meeting) if meeting.distance(here) < 1.5 * STEP_M => meeting,
            Some(meeting) if meeting.distance(here) < 2.5 * STEP_M => here.lerp(meeting, 0.5),
            _ => next,
        };
        let mut laid = self.growth.gate.propose(street.node, target, tag, &rules);
        // On a slope, try edging along it.
        let level = self.growth.site.ground.gradient(here).left();
        for turn in [0.25, 0.5] {
            if matches!(laid, Err(Refusal::Grade)) {
                let side = (heading.cross(level) * heading.dot(level)).signum();
                laid = self.growth.gate.propose(street.node, here + heading.turned(side * turn) * STEP_M, tag, &rules);
            }
        }
        let laid = laid.ok()?;
        let end = self.growth.network().at(laid.node);
        street.heading = if ahead.is_some() { heading } else { here.towards(end) };
        street.loose = if laid.met { 0.0 } else { street.loose + here.distance(end) };
        street.node = laid.node;
        street.points.push(end);
        Some(laid.met)
    }

    /// Whether a street goes on across the road that it has met.
    fn goes_on(&mut self, street: &mut Street) -> bool {
        let (network, here) = (self.growth.network(), self.growth.network().at(street.node));
        let pattern = self.town.pattern(here);
        street.district = self.town.district(here, street.heading);
        let (spacing, long) = self.spacing(here, street.heading, street.district.as_ref());
        let chance = match (self.kind, street.long, long) {
            (Kind::Avenue, ..) => 0.5 + pattern.run_on / 2.0,
            (_, true, true) => pattern.run_on,
            _ => pattern.cross_on,
        };
        let next = here + street.heading * STEP_M;
        self.random.chance(chance)
            && self.is_built(next + street.heading * STEP_M)
            && self.town.direction(next, street.heading, street.district.as_ref()).dot(street.heading) > 0.88
            && !self.is_crowded(next, street.heading, 1.2 * spacing)
            && network.first_hit_from(street.node, here + street.heading * 34.0).is_none()
    }

    /// By chance, ends a street short of the road ahead.
    fn end_as_cul_de_sac(&mut self, street: &mut Street, tag: Tag) -> bool {
        let here = self.growth.network().at(street.node);
        let pattern = self.town.pattern(here);
        if self.kind == Kind::Avenue || !self.random.chance(pattern.cul_de_sacs * if street.long { 0.4 } else { 1.0 }) {
            return false;
        }
        let Some(ahead) = self.growth.network().first_hit_from(street.node, here + street.heading * 330.0) else {
            return false;
        };
        let length = (ahead.at.distance(here) - self.random.between(24.0, 38.0)).min(self.random.between(90.0, 190.0));
        if length < 30.0 {
            return false;
        }
        self.sow(&street.points, tag);
        let count = (length / STEP_M).round();
        for _ in 0..count as usize {
            let from = self.growth.network().at(street.node);
            match self.growth.gate.propose(
                street.node,
                from + street.heading * (length / count),
                Tag { rank: CUL_DE_SAC, ..tag },
                &rules(pattern.max_grade),
            ) {
                Ok(laid) if !laid.met => street.node = laid.node,
                _ => break,
            }
            street.heading =
                street.heading.lerp(self.town.direction(from, street.heading, street.district.as_ref()), 0.5).unit();
        }
        true
    }
}
