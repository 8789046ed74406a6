//! Filling a town with streets on many threads.
//!
//! The ground is cut into square tiles of four colours. Tiles of one colour lie a tile apart, so
//! each is filled on an excerpt of the network, at the same time as the others. A street that
//! reaches a tile's edge is taken over by the next tile, or finished last if that one is full.

use rayon::prelude::*;

use super::sow::Tracer;
use super::town::Town;
use super::trace::{Kind, Street};
use crate::error::Result;
use crate::geom::Bounds;
use crate::grid::Frame;
use crate::grow::Growth;

/// A tile's side, in metres. It is more than two margins and the longest segment.
const TILE_M: f64 = 1800.0;
/// An excerpt reaches this far beyond its tile. No street changes anything more than 350 m beyond.
const MARGIN_M: f64 = 450.0;
const LONGEST_SEGMENT_M: f64 = 300.0;
/// Tiles are filled this many at a time, to bound the memory that their excerpts take.
const BATCH: usize = 256;

pub fn fill(growth: &mut Growth, town: &Town) -> Result<()> {
    let tiles = Frame::covering(growth.site.frame().bounds(), TILE_M);
    let colour = |tile: usize| {
        let (column, row) = tiles.column_row(tile);
        column % 2 + row % 2 * 2
    };
    let mut order: Vec<usize> = (0..tiles.len()).collect();
    order.sort_by_key(|&tile| colour(tile));
    let mut waiting: Vec<Vec<Street>> = order.iter().map(|_| Vec::new()).collect();

    growth.gate.network.densify(0, LONGEST_SEGMENT_M);
    Tracer::new(growth, town, Kind::Street).resume();
    let (mut last_step, mut done) = (growth.step, 0);
    for batch in order.chunk_by(|&a, &b| colour(a) == colour(b)).flat_map(|same| same.chunks(BATCH)) {
        let jobs: Vec<_> = batch.iter().map(|&tile| (tile, std::mem::take(&mut waiting[tile]))).collect();
        let fill_tile = |(tile, arrivals): (usize, Vec<Street>)| {
            let bounds = Bounds::of([tiles.centre(tile)]).grown(TILE_M / 2.0);
            let (mut part, originals) = growth.excerpt(bounds.grown(MARGIN_M), tile as u64);
            let mut tracer = Tracer::new(&mut part, town, Kind::Street);
            tracer.tile = bounds;
            arrivals.into_iter().for_each(|street| tracer.take_over(street));
            tracer.sow_roads();
            tracer.drain()?;
            let leaving = tracer.leaving;
            Ok((part, originals, leaving))
        };
        for (part, originals, leaving) in
            jobs.into_par_iter().with_max_len(1).map(fill_tile).collect::<Result<Vec<_>>>()?
        {
            growth.gate.absorb(&part.gate, originals);
            last_step = last_step.max(part.step);
            leaving.into_iter().for_each(|street| waiting[tiles.cell_nearest(street.tip())].push(street));
        }
        done += batch.len();
        growth.log.advance(done, order.len());
        growth.check_size()?;
    }

    let mut rest = Tracer::new(growth, town, Kind::Street);
    waiting.into_iter().flatten().for_each(|street| rest.take_over(street));
    rest.drain()?;
    rest.start_roadless()?;
    growth.step = growth.step.max(last_step);
    Ok(())
}
