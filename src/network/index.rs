//! Which segments pass through which square of the map.

use super::{NONE, SegmentId};
use crate::geom::{Bounds, Point, line};
use crate::grid::Frame;

/// The side of a square, which suits streets; very large areas get larger ones.
const SQUARE_M: f64 = 64.0;
const MOST_SQUARES: f64 = 16e6;
/// Rounding may put a split point this far off its segment.
const SLACK_M: f64 = 1e-3;

/// Up to seven segments of one square, in half a cache line.
#[derive(Clone, Copy)]
struct Page {
    segments: [u32; 7],
    next: u32,
}

/// A uniform grid of lists. Entries are never taken out: one that has gone stale costs a test
/// but no error, because callers look at the segment as it is now.
#[derive(Clone)]
pub struct SegmentIndex {
    frame: Frame,
    /// Each square's newest page; empty until the first segment comes.
    heads: Vec<u32>,
    pages: Vec<Page>,
}

impl SegmentIndex {
    pub fn new(bounds: Bounds) -> Self {
        let frame = Frame::covering(bounds, SQUARE_M.max((bounds.area() / MOST_SQUARES).sqrt()));
        Self { frame, heads: Vec::new(), pages: Vec::new() }
    }

    pub fn insert(&mut self, id: SegmentId, a: Point, b: Point) {
        self.heads.resize(self.frame.len(), NONE);
        each_square(self.frame, a, b, SLACK_M, |square| {
            let head = &mut self.heads[square];
            let page = self.pages.get_mut(*head as usize);
            match page.and_then(|page| page.segments.iter_mut().find(|slot| **slot == NONE || **slot == id.0)) {
                Some(slot) => *slot = id.0,
                None => {
                    self.pages.push(Page { segments: [id.0, NONE, NONE, NONE, NONE, NONE, NONE], next: *head });
                    *head = self.pages.len() as u32 - 1;
                }
            }
        });
    }

    pub fn each_within(&self, bounds: Bounds, mut visit: impl FnMut(SegmentId)) {
        if !self.heads.is_empty() {
            self.frame
                .rows_within(bounds.min, bounds.max)
                .flatten()
                .for_each(|square| self.each_in(square, &mut visit));
        }
    }

    pub fn each_near(&self, a: Point, b: Point, margin: f64, mut visit: impl FnMut(SegmentId)) {
        if self.heads.is_empty() {
            return;
        }
        each_square(self.frame, a, b, margin, |square| self.each_in(square, &mut visit));
    }

    /// Whether any segment in the squares round a circle `matches`.
    pub fn any_round(&self, p: Point, radius: f64, mut matches: impl FnMut(SegmentId) -> bool) -> bool {
        let reach = Point::new(radius, radius);
        let mut rows = self.frame.rows_within(p - reach, p + reach).filter_map(|row| self.heads.get(row));
        let mut has_match = |head: u32| {
            let pages = std::iter::successors(self.pages.get(head as usize), |page| self.pages.get(page.next as usize));
            pages.flat_map(|page| page.segments.iter().take_while(|&&id| id != NONE)).any(|&id| matches(SegmentId(id)))
        };
        rows.any(|heads| heads.iter().any(|&head| head != NONE && has_match(head)))
    }

    /// Goes along `a`-`b` square by square. `visit` returns the share of the way beyond which
    /// nothing matters any more.
    pub fn each_along(&self, a: Point, b: Point, mut visit: impl FnMut(SegmentId) -> f64) {
        let bounds = self.frame.bounds();
        if !bounds.contains(a) || !bounds.contains(b) || self.heads.is_empty() {
            return self.each_near(a, b, 0.0, |id| _ = visit(id));
        }
        let mut until = f64::INFINITY;
        for (square, entered) in self.frame.cells_along(a, b) {
            if entered > until {
                break;
            }
            self.each_in(square, &mut |id| until = visit(id));
        }
    }

    #[inline]
    fn each_in(&self, square: usize, visit: &mut impl FnMut(SegmentId)) {
        let mut next = self.heads[square];
        while let Some(page) = self.pages.get(next as usize) {
            for &id in &page.segments {
                if id == NONE {
                    break;
                }
                visit(SegmentId(id));
            }
            next = page.next;
        }
    }
}

/// Visits the squares within `margin` of a segment, taking a long one a piece at a time.
fn each_square(frame: Frame, a: Point, b: Point, margin: f64, mut visit: impl FnMut(usize)) {
    let mut piece = |from: Point, to: Point| {
        let low = Point::new(from.x.min(to.x) - margin, from.y.min(to.y) - margin);
        let high = Point::new(from.x.max(to.x) + margin, from.y.max(to.y) + margin);
        for row in frame.rows_within(low, high) {
            for square in row {
                visit(square);
            }
        }
        to
    };
    let longest = 3.0 * frame.cell + margin;
    if (b.x - a.x).abs().min((b.y - a.y).abs()) <= longest {
        piece(a, b);
    } else {
        line::steps(a, b, longest).fold(a, piece);
    }
}
