//! Tracing streets from seeds along the roads, and sowing new seeds along each street traced.

use super::town::{District, Reach, Town};
use crate::class::Class;
use crate::error::Result;
use crate::geom::{Point, line};
use crate::grow::Growth;
use crate::network::{Links, NodeId, Refusal, Rules, Tag};
use crate::queue::Queue;
use crate::random::Random;
use crate::site::Cover;

/// The length of a segment, in metres.
const STEP_M: f64 = 28.0;
/// The rank that marks a cul-de-sac, which is meant to end where it does.
pub const CUL_DE_SAC: u8 = 1;
/// Avenues need this many times the people that streets do.
const AVENUE_PEOPLE: f64 = 1.5;
/// A street yields to one alongside that is nearer than this share of the spacing.
const CROWDED: f64 = 0.5;
/// The steps into which a stage's streets are divided, for replaying their growth.
const STEPS_PER_DOUBLING: f64 = 4.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Avenue,
    Street,
}

/// A place on a road from which a street might set out.
#[derive(Clone, Copy)]
struct Seed {
    at: Point,
    heading: Point,
}

/// A street being traced.
struct Street {
    node: NodeId,
    heading: Point,
    district: Option<District>,
    long: bool,
    /// It stops short of a main road.
    shy: bool,
    /// Its own turn away from the field.
    skew: Point,
    points: Vec<Point>,
    /// Metres since its last junction.
    loose: f64,
}

pub struct Tracer<'a, 'b> {
    growth: &'b mut Growth<'a>,
    town: &'b Town<'b>,
    kind: Kind,
    random: Random,
    seeds: Vec<Seed>,
    queue: Queue,
    first_step: u32,
    traced: usize,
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

impl<'a, 'b> Tracer<'a, 'b> {
    pub fn new(growth: &'b mut Growth<'a>, town: &'b Town<'b>, kind: Kind) -> Self {
        let (random, first_step) = (growth.seed.part(kind as u64).part(growth.step.into()).stream(), growth.step + 1);
        Self { growth, town, kind, random, seeds: Vec::new(), queue: Queue::default(), first_step, traced: 0 }
    }

    /// Traces streets until there is no room for more.
    pub fn fill(mut self) -> Result<()> {
        let (network, links) = (self.growth.network(), Links::of(self.growth.network()));
        let open = |link: &&crate::network::Link| {
            links.tag(network, link).on_ground() && links.tag(network, link).class > Class::Motorway
        };
        let is_near_fresh =
            |link: &&crate::network::Link| links.nodes(link).any(|node| self.town.is_fresh(network.at(node)));
        let roads: Vec<_> = links
            .links
            .iter()
            .filter(open)
            .filter(is_near_fresh)
            .map(|link| (links.points(network, link), links.tag(network, link).class))
            .collect();
        roads.iter().for_each(|(road, class)| self.sow(road, *class));
        self.resume();
        self.drain()?;
        if self.town.frontier.is_some() {
            return Ok(());
        }
        // A settlement that no road passes starts with a street of its own.
        let site = self.growth.site;
        let starts: Vec<Point> = self.growth.starts.iter().map(|&node| self.growth.network().at(node)).collect();
        for centre in starts.into_iter().chain(site.settlements.iter().map(|settlement| settlement.at)) {
            let apart = if self.kind == Kind::Avenue { self.town.pattern(centre).avenue_spacing } else { 150.0 };
            if site.is_open(centre)
                && self.is_built(centre)
                && self.growth.network().nearest_ground(centre, apart).is_none()
            {
                let (node, along) =
                    (self.growth.gate.anchor(centre, &Rules::STREET), self.growth.first_heading(centre));
                let heading = self.town.direction(centre, along, self.town.district(centre, along).as_ref());
                self.trace(node, heading);
                self.trace(node, -heading);
                self.drain()?;
            }
        }
        Ok(())
    }

    /// Carries on the streets that had stopped where a growing town used to end, and those that
    /// were cut at the edge of ground to be grown again.
    fn resume(&mut self) {
        let (network, site, class) = (self.growth.network(), self.growth.site, self.class());
        let tip = |node: NodeId| {
            let (arm, at) = (network.arms(node).next()?, network.at(node));
            let (tag, heading) = (network[arm.segment].tag, network.at(arm.to).towards(at));
            let is_ours = tag.stage == self.growth.stage && tag.class == class && tag.rank != CUL_DE_SAC;
            let had_stopped = is_ours
                && self.town.frontier.is_some()
                && (self.kind == Kind::Avenue || self.town.is_fresh(at + heading * STEP_M));
            let was_cut = tag.is_given()
                && tag.class <= class
                && site.cover_at(at - heading * (3.0 * site.frame().cell)) == Cover::Outside;
            (tag.on_ground() && (had_stopped || was_cut)).then_some((node, heading))
        };
        for (node, heading) in
            network.nodes().filter(|&node| network.degree(node) == 1).filter_map(tip).collect::<Vec<_>>()
        {
            if self.growth.network().degree(node) == 1 {
                self.trace(node, heading);
            }
        }
    }

    fn class(&self) -> Class {
        if self.kind == Kind::Avenue { Class::Tertiary } else { Class::Residential }
    }

    fn drain(&mut self) -> Result<()> {
        while let Some((_, seed)) = self.queue.pop() {
            if let Some((node, heading)) = self.sprout(self.seeds[seed as usize]) {
                self.trace(node, heading);
                if self.traced.is_multiple_of(256) {
                    if self.town.frontier.is_none() {
                        self.growth.log.advance(seed as usize, self.seeds.len());
                    }
                    self.growth.check_size()?;
                }
            }
        }
        Ok(())
    }

    /// Whether a road of this class takes only some of the streets that would join it.
    fn is_guarded(&self, class: Class) -> bool {
        self.kind == Kind::Street && class <= Class::Tertiary
    }

    fn is_built(&self, p: Point) -> bool {
        let (reach, people) = if self.kind == Kind::Avenue { (Reach::Near, AVENUE_PEOPLE) } else { (Reach::Old, 1.0) };
        self.town.reach(p) >= reach && self.town.is_built(p, people)
    }

    /// The metres between streets that run this way, and whether they are long streets.
    fn spacing(&self, p: Point, heading: Point, district: Option<&District>) -> (f64, bool) {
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

    /// Puts seeds on both sides of a road. Long streets go before cross streets, and busy places
    /// before quiet ones.
    fn sow(&mut self, road: &[Point], class: Class) {
        let points = line::resample(road, STEP_M);
        for side in [1.0, -1.0] {
            let mut due = self.random.unit();
            for leg in points.windows(2) {
                let (at, heading) = (leg[0].lerp(leg[1], 0.5), leg[0].towards(leg[1]).left() * side);
                if !self.town.is_fresh(at + heading * 1.5 * STEP_M) || !self.is_built(at + heading * 1.5 * STEP_M) {
                    continue;
                }
                let (spacing, long) = self.spacing(at, heading, self.town.district(at, heading).as_ref());
                let access = if self.is_guarded(class) { self.town.pattern(at).access } else { 1.0 };
                due += leg[0].distance(leg[1]) * access * access / (0.6 * spacing);
                if due >= 1.0 {
                    due = 0.0;
                    let turn = if long { 0.0 } else { 100.0 } - self.town.wide.sample(at).max(1.0).ln()
                        + 0.5 * self.random.unit();
                    self.queue.push(turn as f32, self.seeds.len() as u32);
                    self.seeds.push(Seed { at, heading });
                }
            }
        }
    }

    /// If there is room for a street near a seed, slides it along its road to where it divides
    /// that room evenly, and returns the node and heading to start with.
    fn sprout(&mut self, Seed { at, heading: square }: Seed) -> Option<(NodeId, Point)> {
        let (network, pattern, district) =
            (self.growth.network(), self.town.pattern(at), self.town.district(at, square));
        let (spacing, _) = self.spacing(at, square, district.as_ref());
        let probe = at + square * (0.15 * spacing).clamp(18.0, 60.0);
        let room = |side: f64| network.alongside(probe - square.left() * side, square.left() * side, 3.2 * spacing);
        let (left, right) = (room(1.0), room(-1.0));
        let stagger = spacing * self.random.about(0.4 * pattern.uneven);
        let slide = match (left, right) {
            (Some(left), Some(right)) => {
                let parts = Some(((left + right) / spacing + 0.05).round()).filter(|&parts| parts >= 2.0)?;
                let width = (left + right) / parts;
                (right / width).round().clamp(1.0, parts - 1.0) * width - right
                    + stagger * if parts == 2.0 { 0.6 } else { 1.0 }
            }
            (Some(left), None) => left - (left / spacing).round().max(1.0) * spacing + stagger,
            (None, Some(right)) => (right / spacing).round().max(1.0) * spacing - right + stagger,
            (None, None) => 0.0,
        };
        if slide.abs() > 0.75 * spacing {
            return None;
        }
        let along = |id| {
            network[id].tag.on_ground()
                && network[id].tag.class > Class::Motorway
                && network.direction(id).dot(square).abs() < 0.6
        };
        let spot = network.nearest(at + square.left() * slide, 6.0 + 0.3 * slide.abs(), along)?;
        let square = network.direction(spot.segment).arm_nearest(square);
        let wanted = self.town.direction(spot.at + square * STEP_M, square, district.as_ref());
        let heading =
            square.lerp(wanted, district.map_or(pattern.regularity, |district| district.regularity).sqrt()).unit();

        let rules = rules(pattern.max_grade);
        let start = self.growth.gate.place_on(spot, &rules);
        let clear = (0.45 * spacing).clamp(32.0, 150.0).min(if self.kind == Kind::Street { 45.0 } else { 150.0 });
        let first = start + heading * STEP_M;
        let blocked = network.first_hit(start + heading, start + heading * clear, |_| true).is_some();
        let rise = (self.growth.site.ground.sample(first) - self.growth.site.ground.sample(start)).abs();
        if blocked
            || rise > 0.016 * pattern.max_grade * STEP_M
            || !self.is_built(start + heading * clear)
            || self.is_crowded(first, heading, 1.15 * spacing)
        {
            return None;
        }
        Some((self.growth.gate.node_on(spot, &rules), heading))
    }

    fn is_crowded(&self, p: Point, heading: Point, spacing: f64) -> bool {
        self.growth.network().is_crowded(p, heading, CROWDED * spacing)
    }

    /// Traces one street until it ends, and sows seeds along it.
    fn trace(&mut self, node: NodeId, heading: Point) {
        let start = self.growth.network().at(node);
        let (pattern, district) = (self.town.pattern(start), self.town.district(start, heading));
        self.traced += 1;
        if self.town.frontier.is_none() {
            self.growth.step = self.first_step + (STEPS_PER_DOUBLING * (1.0 + self.traced as f64 / 8.0).log2()) as u32;
        }
        let tag = self.growth.tag(self.class());
        let looseness = district.map_or(0.6, |district| (1.2 - district.regularity).min(1.0));
        let skew = Point::at_angle(self.random.about(2.0 * pattern.skew * looseness).to_radians());
        let long = self.spacing(start, heading, district.as_ref()).1;
        let mut street = Street {
            node,
            heading,
            district,
            long,
            shy: !self.random.chance(pattern.access),
            skew,
            points: vec![start],
            loose: 0.0,
        };

        // No town is so large that a street runs for this many segments; a ring might.
        for _ in 0..2000 {
            if street.loose == 0.0 && self.end_as_cul_de_sac(&mut street, tag) {
                return;
            }
            match self.advance(&mut street, tag) {
                Some(true) if !self.goes_on(&mut street) => break,
                Some(_) => {}
                None => break,
            }
        }
        if self.growth.network().degree(street.node) == 1
            && street.loose < if self.kind == Kind::Avenue { 160.0 } else { 1.6 * STEP_M }
        {
            self.growth.gate.network.retract(street.node, |laid| laid.step != tag.step || laid.stage != tag.stage);
        }
        self.sow(&street.points, tag.class);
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
        self.sow(&street.points, tag.class);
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
