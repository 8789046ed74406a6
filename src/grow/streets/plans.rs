//! The plans of estates, each drawn on a rectangle with its long streets along `x`.

use super::pattern::{CLOSEST_M, Pattern};
use crate::geom::{Bounds, Point, line};
use crate::random::Random;

/// A dead end stops this share of a spacing short of the street ahead, which leaves room for plots.
const SHORT_OF: f64 = 0.55;
/// A turning loop's width and length, in metres.
const TURNING_M: (f64, f64) = (26.0, 34.0);
/// The chance that a street runs along a side of an estate; otherwise back gardens do.
const LAST_STREET: f64 = 0.6;
/// A curve turns by about this much at each vertex, in radians.
const CURVE_STEP: f64 = 0.25;

#[derive(Clone, Copy, PartialEq)]
pub enum Plan {
    Old,
    Grid,
    Blocks,
    Terraces,
    Loops,
    Crescents,
    Hillside,
    Flats,
}

pub struct Drawn {
    pub line: Vec<Point>,
    /// It is meant to stop at its last point.
    pub is_dead_end: bool,
}

/// A plan as it is drawn. A street must come after those that it ends on.
pub struct Draft<'a> {
    pub pattern: &'a Pattern,
    pub random: &'a mut Random,
    /// The metres between long streets.
    pub spacing: f64,
    pub streets: Vec<Drawn>,
}

impl Draft<'_> {
    fn street(&mut self, corners: &[(f64, f64)]) {
        self.streets.push(Drawn { line: corners.iter().map(|&(x, y)| Point::new(x, y)).collect(), is_dead_end: false });
    }

    /// A street with its corners rounded to this radius.
    fn curved(&mut self, corners: &[(f64, f64)], radius: f64) {
        let corners: Vec<Point> = corners.iter().map(|&(x, y)| Point::new(x, y)).collect();
        let mut line = vec![corners[0]];
        for corner in corners.windows(3) {
            let (a, b, c) = (corner[0], corner[1], corner[2]);
            let tangent = radius.min(0.48 * a.distance(b).min(b.distance(c)));
            line.extend(line::curve(b + b.towards(a) * tangent, b, b + b.towards(c) * tangent, CURVE_STEP));
        }
        line.extend(corners.last());
        self.streets.push(Drawn { line, is_dead_end: false });
    }

    /// A cul-de-sac: straight, or with a hook, a hammerhead or a turning loop.
    fn dead_end(&mut self, from: Point, to: Point) {
        let (way, length) = (from.towards(to), from.distance(to));
        let side = way.left() * self.random.sign();
        let arm = side * (self.spacing * self.random.between(0.4, 0.8));
        let lines = match self.random.below(10) {
            0 if length > 50.0 => vec![vec![from, to, to + arm]],
            2 if length > 50.0 => vec![vec![to - arm, to + arm], vec![from, to]],
            3 if length > 80.0 => {
                let (neck, wide) = (to - way * TURNING_M.1, side * TURNING_M.0);
                vec![vec![from, to, to + wide, neck + wide, neck]]
            }
            _ => vec![vec![from, to]],
        };
        self.streets.extend(lines.into_iter().map(|line| Drawn { line, is_dead_end: true }));
    }

    /// About `usual`, as unevenly as the pattern says, times `spread`.
    fn about(&mut self, usual: f64, spread: f64) -> f64 {
        (usual * self.random.about(spread * self.pattern.uneven).exp()).max(CLOSEST_M)
    }

    fn block_length(&self) -> f64 {
        self.spacing * self.pattern.block_ratio
    }

    /// Places from `from` to `to`, both included, about `step` apart.
    fn stations(&mut self, from: f64, to: f64, step: f64, spread: f64) -> Vec<f64> {
        let count = ((to - from) / step).round().max(1.0) as usize;
        let gaps: Vec<f64> = (0..count).map(|_| self.about(step, spread)).collect();
        let (scale, mut at) = ((to - from) / gaps.iter().sum::<f64>(), from);
        let later = gaps.iter().map(|gap| {
            at += gap * scale;
            at
        });
        std::iter::once(from).chain(later).collect()
    }

    /// Draws one of the plans that are drawn whole. Those that grow a street at a time draw nothing.
    pub fn draw(&mut self, plan: Plan, site: Bounds) {
        match plan {
            Plan::Grid => {
                let rows = self.stations(site.min.y, site.max.y, self.spacing, 0.0);
                let columns = self.stations(site.min.x, site.max.x, self.block_length(), 0.0);
                self.grid(&rows, &columns);
            }
            Plan::Blocks => {
                self.boundary(site);
                self.divide(site, 1.0);
            }
            Plan::Terraces => self.terraces(site),
            Plan::Loops => self.loops(site),
            Plan::Crescents => self.crescents(site),
            Plan::Flats => self.flats(site),
            Plan::Old | Plan::Hillside => {}
        }
    }

    /// Here and there two blocks are one.
    fn grid(&mut self, rows: &[f64], columns: &[f64]) {
        let (west, east) = (columns[0], columns[columns.len() - 1]);
        rows.iter().for_each(|&y| self.street(&[(west, y), (east, y)]));
        for &x in columns {
            let mut from = rows[0];
            for strip in rows.windows(2) {
                if self.random.chance(0.3 * (1.0 - self.pattern.cross_on)) {
                    self.street(&[(x, from), (x, strip[0])]);
                    from = strip[1];
                    if self.random.chance(self.pattern.cul_de_sacs) {
                        self.dead_end(Point::new(x, strip[0]), Point::new(x, (strip[0] + strip[1]) / 2.0));
                    }
                }
            }
            self.street(&[(x, from), (x, rows[rows.len() - 1])]);
        }
    }

    fn boundary(&mut self, Bounds { min, max }: Bounds) {
        let corners = [(min.x, min.y), (max.x, min.y), (max.x, max.y), (min.x, max.y), (min.x, min.y)];
        for side in corners.windows(2) {
            if self.random.chance(LAST_STREET) {
                self.street(side);
            }
        }
    }

    /// Cuts a block in two, and each part again until it is of its own `grain`.
    fn divide(&mut self, block: Bounds, grain: f64) {
        let grain = grain * self.random.about(0.55 * self.pattern.uneven).exp();
        let (size, spacing) = (block.size(), (self.spacing * grain).max(CLOSEST_M));
        let room = Point::new(size.x / (spacing * self.pattern.block_ratio), size.y / spacing);
        let is_across = room.x * self.random.between(0.6, 1.4) > room.y;
        let (way, length) = if is_across { (Point::new(1.0, 0.0), size.x) } else { (Point::new(0.0, 1.0), size.y) };
        let most = (0.5 - CLOSEST_M / length).min(0.28);
        let cut = way * (length * (0.5 + self.random.about(most)));
        let (from, to) = (block.min + cut, block.max - way * length + cut);
        let is_last = room.x.max(room.y) < 1.45;
        let stops_short = from.distance(to) > 1.1 * self.spacing
            && self.random.chance(self.pattern.cul_de_sacs * if is_last { 1.0 } else { 2.5 / (room.x * room.y) });
        if most < 0.0 {
        } else if stops_short {
            let (from, to) = if self.random.chance(0.5) { (from, to) } else { (to, from) };
            self.dead_end(from, to + to.towards(from) * (SHORT_OF * self.spacing));
        } else if !is_last {
            self.street(&[(from.x, from.y), (to.x, to.y)]);
            self.divide(Bounds { min: block.min, max: to }, grain);
            self.divide(Bounds { min: from, max: block.max }, grain);
        }
    }

    /// Cross streets are staggered, except where one runs on.
    fn terraces(&mut self, Bounds { min, max }: Bounds) {
        let rows = self.stations(min.y, max.y, 0.88 * self.spacing, 0.5);
        rows.iter().for_each(|&y| self.street(&[(min.x, y), (max.x, y)]));
        let mut crossings: Vec<f64> = Vec::new();
        for strip in rows.windows(2) {
            crossings.retain(|_| self.random.chance(self.pattern.cross_on));
            for x in self.stations(min.x, max.x, 1.35 * self.block_length(), 1.4) {
                let is_end = x == min.x || x >= max.x - 1.0;
                let is_clear = crossings.iter().all(|other| (other - x).abs() > self.spacing);
                if is_clear && !self.random.chance(self.pattern.cul_de_sacs * if is_end { 1.5 } else { 0.5 }) {
                    crossings.push(x);
                }
            }
            crossings.iter().for_each(|&x| self.street(&[(x, strip[0]), (x, strip[1])]));
        }
    }

    /// Spines run across the sheet, and the streets off them along it.
    fn loops(&mut self, Bounds { min, max }: Bounds) {
        let radius = self.spacing * (self.pattern.bend / 40.0).min(0.5) * self.random.unit() + 8.0;
        for bay in self.stations(min.x, max.x, 4.4 * self.spacing, 0.4).windows(2) {
            let spine = bay[0] + (bay[1] - bay[0]) * self.random.between(0.3, 0.7);
            self.street(&[(spine, min.y), (spine, max.y)]);
            for (edge, is_outer) in [(bay[0], bay[0] == min.x), (bay[1], bay[1] >= max.x - 1.0)] {
                let edge = if is_outer { edge } else { edge + (spine - edge).signum() * self.spacing / 2.0 };
                let stagger = if self.random.chance(self.pattern.cross_on) { 0.0 } else { 0.45 * self.spacing };
                let mut rows = self.stations(min.y + stagger, max.y, self.spacing, 0.4).into_iter().peekable();
                while let Some(y) = rows.next() {
                    let far = spine + (edge - spine) * self.random.between(0.65, 1.0);
                    match rows.next_if(|_| !self.random.chance(0.35 + self.pattern.cul_de_sacs)) {
                        Some(back) => self.curved(&[(spine, y), (edge, y), (edge, back), (spine, back)], radius),
                        None => self.dead_end(Point::new(spine, y), Point::new(far, y)),
                    }
                }
            }
        }
    }

    /// Each leaves the street on the sheet's first edge and comes back to it.
    fn crescents(&mut self, Bounds { min, max }: Bounds) {
        self.street(&[(min.x, min.y), (max.x, min.y)]);
        let (middle, mut inset) = ((min.x + max.x) / 2.0, 0.0);
        let radius = (max.y - min.y).min(middle - min.x) * self.random.between(0.4, 1.0);
        while (max.y - min.y).min(1.4 * (middle - min.x)) - inset > 0.8 * self.spacing {
            let (west, east, top) = (min.x + inset, max.x - inset, max.y - inset);
            self.curved(&[(west, min.y), (west, top), (east, top), (east, min.y)], (radius - inset).max(15.0));
            inset += self.about(self.spacing, 0.2);
        }
        let inner = if self.random.chance(0.5) { min.y } else { max.y - (inset - self.spacing).max(0.0) };
        let x = middle + self.random.about(self.spacing / 2.0);
        self.street(&[(x, inner), (x, max.y)]);
    }

    /// One road in, which turns once or twice, with short roads off it to the doors.
    fn flats(&mut self, Bounds { min, max }: Bounds) {
        let mut within = |from: f64, to: f64| {
            Point::new(min.x, min.y)
                + Point::new(
                    (max.x - min.x) * self.random.between(from, to),
                    (max.y - min.y) * self.random.between(0.45, 0.9),
                )
        };
        let (first, second) = (within(0.05, 0.35), within(0.6, 0.95));
        let end = if self.random.chance(0.6) { min.y } else { max.y };
        let radius = self.random.between(8.0, 45.0);
        self.curved(&[(first.x, min.y), (first.x, first.y), (second.x, first.y), (second.x, end)], radius);
        let doors = self.stations(first.x, second.x, 1.1 * self.spacing, 1.0);
        for &x in &doors[1..doors.len() - 1] {
            let edge = if self.random.chance(0.5) { min.y } else { max.y };
            let depth = (edge - first.y) * self.random.between(0.45, 0.85);
            self.dead_end(Point::new(x, first.y), Point::new(x, first.y + depth));
        }
    }
}
