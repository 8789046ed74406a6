//! From DEM files to heights and water on the working grid.

use std::cell::OnceCell;

use super::crs::Crs;
use super::mosaic::{Blend, Mosaic};
use super::source::Source;
use super::tile::{Affine, Tile};
use super::{Inputs, ZUnit};
use crate::error::{Error, Result};
use crate::geom::{Bounds, Point};
use crate::grid::{Frame, Grid};
use crate::progress::Log;
use crate::site::Cover;
use crate::site::water::{Reading, Surface};

const FOOT_M: f64 = 0.3048;
const METRIC: [(&str, &str, f64); 4] =
    [("mm", "millimet", 0.001), ("cm", "centimet", 0.01), ("dm", "decimet", 0.1), ("km", "kilomet", 1000.0)];
/// Heights on Earth; anything else is a void.
const EARTHLY_M: std::ops::RangeInclusive<f32> = -11_100.0..=9000.0;
/// Where a plain heightmap is put: at sea, on the equator, in the middle of a UTM zone.
const NOWHERE: (&str, Point) = ("EPSG:32631", Point::new(500_000.0, 0.0));

pub struct Dem {
    pub mosaic: Mosaic,
    sea_level: f32,
    find_lakes: bool,
}

/// The DEM on the working grid.
pub struct Terrain {
    pub height: Grid<f32>,
    /// `Land`, `Water` or `Unknown`.
    pub cover: Grid<Cover>,
}

impl Dem {
    pub fn open(inputs: &Inputs, log: &Log) -> Result<Self> {
        if inputs.dem.is_empty() {
            return Err(Error::new("no elevation model was given")
                .cure("Name one with --dem, or as `dem` under [inputs] in the recipe"));
        }
        let place_plain = |(columns, rows): (usize, usize)| {
            let (Some(pixel), Some(_)) = (inputs.pixel_size, inputs.height_range) else {
                return Err(Error::new("it is a plain image, with no place or scale")
                    .cure("Give --pixel-size METRES and --height-range LOW,HIGH"));
            };
            let bounds = Bounds { min: NOWHERE.1, max: NOWHERE.1 + Point::new(columns as f64, rows as f64) * pixel };
            Ok((Crs::parse(inputs.dem_crs.as_deref().unwrap_or(NOWHERE.0))?, Affine::over(bounds, (columns, rows))))
        };
        let mut tiles = Vec::new();
        for path in &inputs.dem {
            tiles.extend(Tile::open(&Source::new(path)?.with_crs("--dem-crs", &inputs.dem_crs), &place_plain)?);
        }
        tiles.iter_mut().try_for_each(|tile| read_as_heights(tile, inputs, log))?;
        let find_lakes = inputs.lakes.unwrap_or(inputs.land.is_none() && inputs.water.is_none() && !tiles[0].plain);
        Ok(Self { mosaic: Mosaic::new(tiles), sea_level: inputs.sea_level.unwrap_or(0.0) as f32, find_lakes })
    }

    pub fn source(&self) -> &Source {
        &self.mosaic.first().source
    }

    /// Reads the window under `bounds`, no finer than `cell` metres needs. The grids are in pixels.
    pub fn read(&self, working: &Crs, bounds: Bounds, cell: f64, log: &Log) -> Result<Surface> {
        let empty = || self.source().error("it has no heights in the area").cure("Give the tiles that cover the area");
        let mut height = self.mosaic.read_under(working, bounds, cell, Blend::Mean)?.ok_or_else(empty)?;
        let known = height.values.iter().filter(|height| !height.is_nan()).count();
        let wild = height
            .values
            .iter_mut()
            .filter(|height| !height.is_nan() && !EARTHLY_M.contains(height))
            .map(|height| *height = f32::NAN)
            .count();
        if wild * 10 > known {
            return Err(self
                .source()
                .error("its values cannot be heights in metres")
                .cure("Give --z-unit ft, or --height-range LOW,HIGH for a heightmap; if one value means no data, tag it so with gdal_edit.py -a_nodata"));
        }
        if known == 0 {
            return Err(empty());
        }
        let (frame, all) = (height.frame, self.mosaic.pixels()?);
        let far_sea = OnceCell::new();
        let opens_to_sea = |cell: usize| {
            let p = frame.centre(cell);
            !all.grown(-frame.cell).contains(p)
                || far_sea.get_or_init(|| self.far_sea(frame.bounds(), all)).as_ref().is_none_or(|sea| sea.nearest(p))
        };
        let cell_m2 = self.mosaic.pixel_m2(working, bounds.centre())? * frame.cell.powi(2);
        let surface =
            Reading { sea_level: self.sea_level, cell_m2, find_lakes: self.find_lakes, opens_to_sea: &opens_to_sea }
                .surface(height);
        if surface.voids > 0 {
            log.warn(format!(
                "{}: {} void cells were filled from the heights around them",
                self.source().name(),
                surface.voids
            ));
        }
        if let Some(level) = surface.raised_sea().filter(|_| !self.mosaic.first().plain) {
            log.warn(format!("{}: it has no sea, but is dead flat at {level} m all round. If that is the sea, give --sea-level {level}", self.source().name()));
        }
        if surface.lakes > 0 {
            log.note(format!(
                "{} dead flats in the DEM were taken for lakes; --set inputs.lakes=false makes them land",
                surface.lakes
            ));
        }
        Ok(surface)
    }

    /// The sea in a coarse view of the window's surroundings, to tell whether low ground that the
    /// window cuts through is a hollow or a bay.
    fn far_sea(&self, window: Bounds, all: Bounds) -> Option<Grid<bool>> {
        let wide = window.grown(window.size().length().max(1500.0)).intersection(all);
        let height = self.mosaic.read(wide, (wide.size().length() / 1500.0).ceil(), Blend::Mean).ok()?;
        let (frame, sea_level) = (height.frame, self.sea_level);
        let low = height.map(|height| height <= sea_level || height.is_nan());
        let hollows = low.keep_regions(|cell| frame.is_edge(cell), |_, open| !open);
        Some(hollows.distance().map(|pixels| f64::from(pixels) > 1.5 * frame.cell))
    }

    /// Resamples bilinearly. Where the user says there is `land`, depths are kept as heights.
    pub fn resample(
        &self,
        surface: &Surface,
        working: &Crs,
        frame: Frame,
        land: Option<&Grid<bool>>,
    ) -> Result<Terrain> {
        let warp = self.mosaic.warp(working, frame)?;
        let covered = surface.height.frame.bounds().intersection(self.mosaic.pixels()?);
        let (water, sea_level) = (surface.water.map(f32::from), self.sea_level);
        let cells = Grid::from_fn(frame, |cell| {
            let p = warp.at(frame.centre(cell));
            let dry = land.map_or_else(|| water.sample(p) < 0.5, |land| land[cell]);
            let height = if dry && land.is_some() { surface.bed.sample(p) } else { surface.height.sample(p) } as f32;
            let cover = match dry {
                true if covered.contains(p) && !surface.unknown.nearest(p) => Cover::Land,
                true => Cover::Unknown,
                false => Cover::Water,
            };
            (if height.is_finite() { height } else { sea_level }, cover)
        });
        Ok(Terrain { height: cells.map(|cell| cell.0), cover: cells.map(|cell| cell.1) })
    }
}

/// Settles how a tile's raw values become metres.
fn read_as_heights(tile: &mut Tile, inputs: &Inputs, log: &Log) -> Result<()> {
    let name = tile.source.name();
    if tile.is_colour() && decode_colours(tile, log)? {
        return Ok(());
    }
    if let Some([low, high]) = inputs.height_range {
        tile.stretch(low, high);
        return Ok(());
    }
    tile.sentinels = true;
    let vertical_feet =
        tile.crs.wkt()?.split_once("VERT_CS").is_some_and(|(_, vertical)| vertical.to_lowercase().contains("foot"));
    let in_feet = vertical_feet || ["ft", "foot", "feet"].iter().any(|word| tile.unit().contains(word));
    if inputs.z_unit.map_or(in_feet, |unit| unit == ZUnit::Ft) {
        (tile.scale, tile.offset) = (tile.scale * FOOT_M, tile.offset * FOOT_M);
        log.note(format!("{name}: heights were read as feet"));
    } else if let Some((unit, _, metres)) = METRIC
        .iter()
        .find(|(short, long, _)| tile.unit() == *short || tile.unit().starts_with(long))
        .filter(|_| inputs.z_unit.is_none())
    {
        (tile.scale, tile.offset) = (tile.scale * metres, tile.offset * metres);
        log.note(format!("{name}: heights were read as {unit}"));
    } else if inputs.z_unit.is_none() && tile.unit().is_empty() && (tile.crs.unit_m() - FOOT_M).abs() < 0.001 {
        log.warn(format!("{name}: its CRS is in feet, but its heights state no unit and were read as metres. Settle it with --z-unit m or --z-unit ft"));
    }
    if tile.white() == Some(255.0) && tile.scale == 1.0 && inputs.z_unit.is_none() {
        log.warn(format!("{name}: its values are bytes, and were read as 0 to 255 m. If they are grey levels, give --height-range LOW,HIGH"));
    }
    Ok(())
}

/// Recognises heights packed into red, green and blue. False for a picture that is only grey.
fn decode_colours(tile: &mut Tile, log: &Log) -> Result<bool> {
    let mut bands: [Vec<f32>; 3] = Default::default();
    for row in (0..tile.size.1).step_by(tile.size.1.div_ceil(16)) {
        for (number, band) in (1..).zip(&mut bands) {
            band.extend(tile.read_band(number, (0, row), (tile.size.0, 1))?);
        }
    }
    let [red, green, blue] = &bands;
    if red == green && green == blue {
        return Ok(false);
    }
    for (name, scale, offset) in [("Terrain-RGB", 0.1, -10_000.0), ("Terrarium", 1.0 / 256.0, -32_768.0)] {
        let packed =
            (0..red.len()).map(|i| red[i] * 65536.0 + green[i] * 256.0 + blue[i]).filter(|&packed| packed > 0.0);
        let heights: Vec<f32> = packed.map(|packed| packed * scale as f32 + offset as f32).collect();
        let jumps = heights.windows(2).filter(|pair| (pair[0] - pair[1]).abs() > 200.0).count();
        if heights.iter().all(|height| EARTHLY_M.contains(height)) && jumps * 20 < heights.len() {
            (tile.weights, tile.scale, tile.offset) = (vec![65536.0, 256.0, 1.0], scale, offset);
            log.note(format!("{}: its colours were decoded as {name} heights", tile.source.name()));
            return Ok(true);
        }
    }
    Err(tile
        .source
        .error("it is a colour picture, and not Terrain-RGB or Terrarium heights")
        .cure("Give the elevation data itself, or a grey heightmap"))
}
