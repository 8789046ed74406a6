//! Tiles laid side by side, read a window at a time and resampled onto the working grid.
//!
//! GDAL's warper is not used, because voids must be filled and the sea told from the land between
//! reading and resampling, and because tiles may differ in CRS or lie across the antimeridian.

use super::crs::Crs;
use super::tile::Tile;
use crate::error::{Error, Result};
use crate::geom::{Bounds, Point};
use crate::grid::{Frame, Grid};
use crate::{limits, lonlat};

/// Rows are read in strips of about this many pixels.
const STRIP_PIXELS: usize = 1 << 20;

/// All the tiles share the pixel coordinates of the first, which is the finest.
pub struct Mosaic {
    pub tiles: Vec<Tile>,
}

/// How a block of pixels becomes one value.
#[derive(Clone, Copy, PartialEq)]
pub enum Blend {
    Mean,
    Sum,
}

impl Mosaic {
    pub fn new(mut tiles: Vec<Tile>) -> Self {
        let pixel_m = |tile: &Tile| (tile.place.pixel_area().sqrt() * tile.crs.unit_m() * 100.0).round();
        let finest = (0..tiles.len()).min_by(|&a, &b| pixel_m(&tiles[a]).total_cmp(&pixel_m(&tiles[b])));
        tiles[..=finest.unwrap_or(0)].rotate_right(1);
        Self { tiles }
    }

    pub fn first(&self) -> &Tile {
        &self.tiles[0]
    }

    /// Turns positions in `crs` into pixel coordinates of `tile`, all on one side of the world.
    fn to_pixels(tile: &Tile, crs: &Crs, points: &mut [Point]) -> Result<()> {
        crs.to(&tile.crs)
            .map_err(|error| error.in_file(&tile.source.file).cure(tile.source.crs_cure()))?
            .apply(points.iter_mut());
        let middle = lonlat::unwrap(points[points.len() / 2].x, tile.bounds().centre().x);
        for p in points {
            let x = if tile.crs.in_degrees() { lonlat::unwrap(p.x, middle) } else { p.x };
            *p = tile.place.invert(Point::new(x, p.y));
        }
        Ok(())
    }

    /// The box, in the mosaic's pixels, round a box in `crs`.
    pub fn pixels_of(&self, crs: &Crs, bounds: Bounds) -> Result<Bounds> {
        let mut points = bounds.lattice(10);
        Self::to_pixels(self.first(), crs, &mut points)?;
        Ok(Bounds::of(points))
    }

    /// The box round all the tiles, in the mosaic's pixels.
    pub fn pixels(&self) -> Result<Bounds> {
        let all = self.tiles[1..].iter().try_fold(self.first().pixels(), |all, tile| {
            Ok::<_, Error>(all.union(self.pixels_of(&tile.crs, tile.bounds())?))
        })?;
        Ok(Bounds::from_edges(all.edges().map(f64::round)))
    }

    /// The box, in the first tile's CRS, round a box of pixels.
    pub fn bounds_of(&self, pixels: Bounds) -> Bounds {
        Bounds::of(pixels.lattice(1).into_iter().map(|corner| self.first().place.apply(corner)))
    }

    /// The area of a pixel near `p`, a point of the working CRS.
    pub fn pixel_m2(&self, working: &Crs, p: Point) -> Result<f64> {
        let mut points = [p + Point::new(100.0, 0.0), p, p + Point::new(0.0, 100.0)];
        Self::to_pixels(self.first(), working, &mut points)?;
        let area = 1e4 / (points[0] - points[1]).cross(points[2] - points[1]).abs();
        Ok(if area.is_normal() { area } else { self.first().place.pixel_area() * self.first().crs.unit_m().powi(2) })
    }

    /// Reads what lies under a box of the working CRS, in blocks no wider than `block_m`.
    pub fn read_under(&self, working: &Crs, bounds: Bounds, block_m: f64, blend: Blend) -> Result<Option<Grid<f32>>> {
        let factor = (block_m / self.pixel_m2(working, bounds.centre())?.sqrt() + 0.01).floor().max(1.0);
        let mut wanted = self.pixels_of(working, bounds)?.grown(2.0 * factor);
        let all = self.pixels()?;
        // A map of the whole world goes on past its own edge.
        let wraps = self.turn_pixels().is_some_and(|turn| all.size().x >= turn - 1.0);
        wanted = wanted.intersection(if wraps {
            Bounds::from_edges([wanted.min.x, all.min.y, wanted.max.x, all.max.y])
        } else {
            all
        });
        if wanted.area() == 0.0 { Ok(None) } else { self.read(wanted, factor, blend).map(Some) }
    }

    /// How many columns make 360 degrees, in an upright grid of degrees.
    fn turn_pixels(&self) -> Option<f64> {
        let Tile { crs, place, .. } = self.first();
        (crs.in_degrees() && place.0[2] == 0.0).then(|| 360.0 / place.0[1].abs())
    }

    /// Reads a box of pixels in blocks `factor` pixels wide. The grid's frame is in pixel
    /// coordinates, and its gaps are NaN.
    pub fn read(&self, pixels: Bounds, factor: f64, blend: Blend) -> Result<Grid<f32>> {
        if pixels.area() / factor.powi(2) > 4.0 * limits::GRID_CELLS {
            let cause = format!(
                "the area takes {:.0} million of its pixels, which is more than can be held",
                pixels.area() / 1e6
            );
            return Err(self.first().source.error(cause).cure("Give a smaller --bbox or a coarser --resolution"));
        }
        let frame = Frame::covering(pixels, factor);
        let (mut sums, mut counts) = (Grid::filled(frame, 0f32), Grid::filled(frame, 0f32));
        let mut strangers = Vec::new();
        for (i, tile) in self.tiles.iter().enumerate() {
            let Some(corner) = self.corner_of(tile)? else {
                strangers.push(tile);
                continue;
            };
            // Neighbouring SRTM tiles share an edge, which must not count twice.
            let skip_filled = i > 0 && factor == 1.0;
            let turns = self.turn_pixels().map_or(vec![0.0], |turn| vec![0.0, turn.round(), -turn.round()]);
            for turn in turns {
                add_tile(tile, corner + Point::new(turn, 0.0), skip_filled, &mut sums, &mut counts)?;
            }
        }
        let mut values = Grid::from_fn(frame, |cell| match blend {
            Blend::Sum if counts[cell] > 0.0 => sums[cell],
            _ => sums[cell] / counts[cell],
        });
        strangers.into_iter().try_for_each(|tile| self.resample_into(tile, blend, &mut values))?;
        Ok(values)
    }

    /// Where a tile's first pixel lies, if its pixels are the mosaic's own.
    fn corner_of(&self, tile: &Tile) -> Result<Option<Point>> {
        if std::ptr::eq(tile, self.first()) {
            return Ok(Some(Point::ZERO));
        }
        let own = tile.pixels().lattice(2);
        let mut shared: Vec<Point> = own.iter().map(|&p| tile.place.apply(p)).collect();
        Self::to_pixels(self.first(), &tile.crs, &mut shared)?;
        let corner = Point::new(shared[0].x.round(), shared[0].y.round());
        Ok(own.iter().zip(&shared).all(|(&own, shared)| shared.distance(own + corner) < 0.05).then_some(corner))
    }

    /// Fills gaps from a tile that is on another grid.
    fn resample_into(&self, tile: &Tile, blend: Blend, values: &mut Grid<f32>) -> Result<()> {
        let warp = Warp::new(values.frame, 16, |points| {
            points.iter_mut().for_each(|p| *p = self.first().place.apply(*p));
            Self::to_pixels(tile, &self.first().crs, points)
        })?;
        let wanted = Bounds::of(warp.0.values.iter().copied()).grown(2.0).intersection(tile.pixels());
        if wanted.area() == 0.0 {
            return Ok(());
        }
        let frame = Frame::covering(wanted, 1.0);
        let (mut own, mut counts) = (Grid::filled(frame, 0f32), Grid::filled(frame, 0f32));
        add_tile(tile, Point::ZERO, false, &mut own, &mut counts)?;
        let step =
            |by: Point| warp.at(values.frame.centre(0) + by * values.frame.cell) - warp.at(values.frame.centre(0));
        let scale =
            if blend == Blend::Sum { step(Point::new(1.0, 0.0)).cross(step(Point::new(0.0, 1.0))).abs() } else { 1.0 };
        *values = Grid::from_fn(values.frame, |cell| {
            let p = warp.at(values.frame.centre(cell));
            let fills = values[cell].is_nan() && counts.get(p) == Some(1.0);
            if fills { (scale * own.sample(p) / counts.sample(p)) as f32 } else { values[cell] }
        });
        Ok(())
    }

    /// Where each point of a working frame falls among the mosaic's pixels.
    pub fn warp(&self, working: &Crs, frame: Frame) -> Result<Warp> {
        Warp::new(frame, frame.cells_in(800.0), |points| Self::to_pixels(self.first(), working, points))
    }
}

/// Adds the part of a tile that falls in a frame, the tile's first pixel being at `corner`.
fn add_tile(tile: &Tile, corner: Point, skip_filled: bool, sums: &mut Grid<f32>, counts: &mut Grid<f32>) -> Result<()> {
    let frame = sums.frame;
    let shared = frame.bounds().intersection(tile.pixels().shifted(corner));
    if shared.area() == 0.0 {
        return Ok(());
    }
    let whole = |p: Point| (p.x as usize, p.y as usize);
    let ((left, top), (width, height), (x, y)) =
        (whole(shared.min - corner), whole(shared.size()), whole(shared.min - frame.origin));
    let (factor, strip) = (frame.cell as usize, (STRIP_PIXELS / width).max(1));
    let blocks: Vec<usize> = (x..x + width).map(|column| column / factor).collect();
    for first in (0..height).step_by(strip) {
        let values = tile.read((left, top + first), (width, strip.min(height - first)))?;
        for (row, values) in values.chunks(width).enumerate() {
            let start = (y + first + row) / factor * frame.columns;
            for (block, &value) in blocks.iter().zip(values).filter(|(_, value)| !value.is_nan()) {
                if !(skip_filled && counts[start + block] > 0.0) {
                    sums[start + block] += value;
                    counts[start + block] += 1.0;
                }
            }
        }
    }
    Ok(())
}

/// A smooth mapping of a frame, known exactly on a coarse lattice and interpolated between.
pub struct Warp(Grid<Point>);

impl Warp {
    /// The lattice has a point every so many `cells`. Over a kilometre, a projection bends by centimetres.
    pub fn new(frame: Frame, cells: usize, map: impl FnOnce(&mut [Point]) -> Result<()>) -> Result<Self> {
        let step = frame.cell * cells.max(frame.columns.max(frame.rows) / 256) as f64;
        let coarse = Frame::covering(frame.bounds().grown(step), step);
        let mut lattice = Grid::from_fn(coarse, |cell| coarse.centre(cell));
        map(&mut lattice.values)?;
        Ok(Self(lattice))
    }

    pub fn at(&self, p: Point) -> Point {
        self.0.sample(p)
    }
}
