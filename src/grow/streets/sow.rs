//! Where streets start, and in what order: seeds along the roads, and along each street traced.

use super::town::Town;
use super::trace::{CUL_DE_SAC, Kind, STEP_M, Street, rules};
use crate::class::Class;
use crate::error::Result;
use crate::geom::{Bounds, Point, line};
use crate::grow::Growth;
use crate::network::{Link, Links, NodeId, Rules, Tag};
use crate::queue::Queue;
use crate::random::Random;
use crate::site::Cover;

/// A seed may slide this far out of its tile, in metres.
const SLIDE_OUT_M: f64 = 100.0;
/// Cross streets wait this many turns, and streets that have begun jump this many.
const TURNS: (f64, f64) = (100.0, 40.0);

/// A place on a road from which a street might set out.
#[derive(Clone, Copy)]
struct Seed {
    at: Point,
    heading: Point,
    /// When its road was laid.
    step: u32,
}

enum Work {
    Seed(Seed),
    Street(Box<Street>),
}

pub struct Tracer<'a, 'b> {
    pub(super) growth: &'b mut Growth<'a>,
    pub(super) town: &'b Town<'b>,
    pub(super) kind: Kind,
    pub(super) random: Random,
    /// The ground to be filled, and the streets that have reached its edge.
    pub(super) tile: Bounds,
    pub(super) leaving: Vec<Street>,
    pub(super) first_step: u32,
    pub(super) traced: usize,
    work: Vec<Option<Work>>,
    queue: Queue,
}

impl<'a, 'b> Tracer<'a, 'b> {
    pub fn new(growth: &'b mut Growth<'a>, town: &'b Town<'b>, kind: Kind) -> Self {
        let (random, first_step) = (growth.seed.part(kind as u64).part(growth.step.into()).stream(), growth.step + 1);
        let (tile, leaving) = (growth.site.frame().bounds(), Vec::new());
        Self {
            growth,
            town,
            kind,
            random,
            tile,
            leaving,
            first_step,
            traced: 0,
            work: Vec::new(),
            queue: Queue::default(),
        }
    }

    /// Traces streets until there is no room for more.
    pub fn fill(mut self) -> Result<()> {
        self.sow_roads();
        self.resume();
        self.drain()?;
        if self.town.frontier.is_some() { Ok(()) } else { self.start_roadless() }
    }

    pub(super) fn sow_roads(&mut self) {
        let (network, links) = (self.growth.network(), Links::of(self.growth.network()));
        let open =
            |link: &&Link| links.tag(network, link).on_ground() && links.tag(network, link).class > Class::Motorway;
        let is_wanted = |p: Point| self.tile.contains(p) && self.town.is_fresh(p);
        let roads: Vec<_> = links
            .links
            .iter()
            .filter(open)
            .filter(|link| links.nodes(link).any(|node| is_wanted(network.at(node))))
            .map(|link| (links.points(network, link), links.tag(network, link)))
            .collect();
        roads.iter().for_each(|(road, tag)| self.sow(road, *tag));
    }

    /// Takes over a street from another tile.
    pub(super) fn take_over(&mut self, mut street: Street) {
        if let Some(&node) = self.growth.network().nodes_near(street.tip(), 1e-3).first() {
            street.node = node;
            self.enqueue(street.long, -TURNS.1, Work::Street(Box::new(street)));
        }
    }

    fn enqueue(&mut self, long: bool, turn: f64, work: Work) {
        self.queue.push((turn + if long { 0.0 } else { TURNS.0 }) as f32, self.work.len() as u32);
        self.work.push(Some(work));
    }

    pub(super) fn drain(&mut self) -> Result<()> {
        while let Some((_, item)) = self.queue.pop() {
            match self.work[item as usize].take() {
                Some(Work::Seed(seed)) => {
                    self.sprout(seed).into_iter().for_each(|(node, heading)| self.trace(node, heading, seed.step));
                }
                Some(Work::Street(street)) if street.is_open(self.growth.network()) => self.carry_on(*street),
                _ => {}
            }
            self.growth.check_size()?;
        }
        Ok(())
    }

    /// A settlement that no road passes starts with a street of its own.
    pub(super) fn start_roadless(&mut self) -> Result<()> {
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
                self.trace(node, heading, 0);
                self.trace(node, -heading, 0);
                self.drain()?;
            }
        }
        Ok(())
    }

    /// Carries on the streets that had stopped where a growing town used to end, and those that
    /// were cut at the edge of ground to be grown again.
    pub(super) fn resume(&mut self) {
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
                self.trace(node, heading, 0);
            }
        }
    }

    /// Puts seeds on both sides of a road. Long streets go before cross streets, and busy places
    /// before quiet ones.
    pub(super) fn sow(&mut self, road: &[Point], tag: Tag) {
        let points = line::resample(road, STEP_M);
        for side in [1.0, -1.0] {
            let mut due = self.random.unit();
            for leg in points.windows(2) {
                let (at, heading) = (leg[0].lerp(leg[1], 0.5), leg[0].towards(leg[1]).left() * side);
                let ahead = at + heading * 1.5 * STEP_M;
                if !self.tile.contains(at) || !self.town.is_fresh(ahead) || !self.is_built(ahead) {
                    continue;
                }
                let (spacing, long) = self.spacing(at, heading, self.town.district(at, heading).as_ref());
                let access = if self.is_guarded(tag.class) { self.town.pattern(at).access } else { 1.0 };
                due += leg[0].distance(leg[1]) * access * access / (0.6 * spacing);
                if due >= 1.0 {
                    due = 0.0;
                    let turn = 0.5 * self.random.unit() - self.town.wide.sample(at).max(1.0).ln();
                    self.enqueue(long, turn, Work::Seed(Seed { at, heading, step: tag.step }));
                }
            }
        }
    }

    /// If there is room for a street near a seed, slides it along its road to where it divides
    /// that room evenly, and returns the node and heading to start with.
    fn sprout(&mut self, Seed { at, heading: square, .. }: Seed) -> Option<(NodeId, Point)> {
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
            || !self.tile.grown(SLIDE_OUT_M).contains(start)
            || rise > 0.016 * pattern.max_grade * STEP_M
            || !self.is_built(start + heading * clear)
            || self.is_crowded(first, heading, 1.15 * spacing)
        {
            return None;
        }
        Some((self.growth.gate.node_on(spot, &rules), heading))
    }
}
