//! One raster file: where its pixels lie, and what their values mean.

use gdal::Dataset;
use gdal::raster::{GdalDataType, RasterBand};

use super::crs::Crs;
use super::source::{Source, damaged, gdal_words};
use crate::error::Result;
use crate::geom::{Bounds, Point};

/// Pixel to map, in GDAL's order: x = a + b·column + c·row, y = d + e·column + f·row.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Affine(pub [f64; 6]);

impl Affine {
    /// The north-up transform that stretches an image over `bounds`.
    pub fn over(bounds: Bounds, (columns, rows): (usize, usize)) -> Self {
        Self([bounds.min.x, bounds.size().x / columns as f64, 0.0, bounds.max.y, 0.0, -bounds.size().y / rows as f64])
    }

    pub fn apply(&self, p: Point) -> Point {
        let [a, b, c, d, e, f] = self.0;
        Point::new(a + b * p.x + c * p.y, d + e * p.x + f * p.y)
    }

    pub fn invert(&self, p: Point) -> Point {
        let [a, b, c, d, e, f] = self.0;
        Point::new(f * (p.x - a) - c * (p.y - d), b * (p.y - d) - e * (p.x - a)) / (b * f - c * e)
    }

    pub fn pixel_area(&self) -> f64 {
        (self.0[1] * self.0[5] - self.0[2] * self.0[4]).abs()
    }
}

/// Values that mean "no data" in files that do not say so.
const SENTINELS: [f32; 9] = [-32768.0, -32767.0, -999.0, 9999.0, -9999.0, -99999.0, -999_999.0, 32767.0, 65535.0];

pub struct Tile {
    pub source: Source,
    pub crs: Crs,
    pub place: Affine,
    pub size: (usize, usize),
    /// It is a picture with no place of its own, and was given one.
    pub plain: bool,
    /// A value is `raw * scale + offset`.
    pub scale: f64,
    pub offset: f64,
    /// The raw value is these multiples of the first bands, added up.
    pub weights: Vec<f32>,
    /// Whether the usual sentinels are gaps even where the file does not say so.
    pub sentinels: bool,
    /// The grey level of each index, in a file with a palette.
    pub palette: Option<Vec<f32>>,
    dataset: Dataset,
}

impl Tile {
    /// The tiles of a file. `place_plain` places one that has no place, given its size in pixels.
    pub fn open(source: &Source, place_plain: &dyn Fn((usize, usize)) -> Result<(Crs, Affine)>) -> Result<Vec<Self>> {
        let tile = |dataset: Dataset| {
            let Ok(band) = dataset.rasterband(1) else {
                let cure = format!(
                    "If it holds several, choose one with '{}|layername=NAME', or save it as a GeoTIFF",
                    source.name()
                );
                return Err(source.error("it holds no single raster").cure(cure));
            };
            let (size, scale, offset) =
                (dataset.raster_size(), band.scale().unwrap_or(1.0), band.offset().unwrap_or(0.0));
            let own = dataset
                .geo_transform()
                .ok()
                .map(Affine)
                .filter(|place| place.0 != [0.0, 1.0, 0.0, 0.0, 0.0, 1.0] && place.pixel_area().is_normal());
            let (crs, place) = match own {
                Some(place) => (Crs::of(source, dataset.spatial_ref().ok())?, place),
                None => place_plain(size).map_err(|error| error.in_file(&source.file))?,
            };
            let palette = band.color_table().filter(|_| own.is_none()).map(|table| {
                let grey =
                    |i: usize| table.entry_as_rgb(i).map_or(0.0, |entry| f32::from(entry.r + entry.g + entry.b) / 3.0);
                (0..table.entry_count()).map(grey).collect()
            });
            let plain = own.is_none();
            let tile = Self {
                source: source.clone(),
                crs,
                place,
                size,
                plain,
                scale,
                offset,
                weights: vec![1.0],
                sentinels: false,
                palette,
                dataset,
            };
            let Point { x, y } = tile.bounds().centre();
            if tile.crs.in_degrees() && (x.abs() > 400.0 || y.abs() > 90.0) {
                return Err(source
                    .error(format!("its CRS is in degrees, but its coordinates are near {x:.0}, {y:.0}"))
                    .cure(source.crs_cure()));
            }
            Ok(tile)
        };
        source.rasters()?.into_iter().map(tile).collect()
    }

    pub fn pixels(&self) -> Bounds {
        Bounds::from_edges([0.0, 0.0, self.size.0 as f64, self.size.1 as f64])
    }

    /// The box round it, in its own CRS.
    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.pixels().lattice(1).into_iter().map(|corner| self.place.apply(corner)))
    }

    fn band(&self, number: usize) -> Result<RasterBand<'_>> {
        self.dataset.rasterband(number).map_err(|error| damaged(gdal_words(error)).in_file(&self.source.file))
    }

    pub fn unit(&self) -> String {
        self.band(1).map(|band| band.unit().to_lowercase()).unwrap_or_default()
    }

    pub fn is_colour(&self) -> bool {
        self.dataset.raster_count() >= 3 && self.white() == Some(255.0)
    }

    /// The raw value of white, if it holds whole numbers as pictures do.
    pub fn white(&self) -> Option<f64> {
        use gdal::Metadata;
        let band = self.band(1).ok()?;
        let bits = band
            .metadata_item("NBITS", "IMAGE_STRUCTURE")
            .and_then(|bits| bits.parse::<i32>().ok())
            .filter(|_| self.palette.is_none());
        match band.band_type() {
            GdalDataType::UInt8 => Some(2f64.powi(bits.unwrap_or(8)) - 1.0),
            GdalDataType::UInt16 => Some(65535.0),
            _ => None,
        }
    }

    /// Scales a picture's values so that black is `low` and white is `high`.
    pub fn stretch(&mut self, low: f64, high: f64) {
        (self.scale, self.offset) = ((high - low) / self.white().unwrap_or(1.0), low);
    }

    /// The raw values of one band in a window.
    pub fn read_band(&self, number: usize, corner: (usize, usize), size: (usize, usize)) -> Result<Vec<f32>> {
        self.read_from(&self.band(number)?, corner, size)
    }

    fn read_from(&self, band: &RasterBand, corner: (usize, usize), size: (usize, usize)) -> Result<Vec<f32>> {
        let mut values = vec![0.0; size.0 * size.1];
        let read = band.read_into_slice((corner.0 as isize, corner.1 as isize), size, size, &mut values, None);
        read.map(|()| values).map_err(|error| damaged(gdal_words(error)).in_file(&self.source.file))
    }

    /// The values in a window, with NaN for gaps.
    pub fn read(&self, corner: (usize, usize), size: (usize, usize)) -> Result<Vec<f32>> {
        let band = self.band(1)?;
        let mut values = self.read_from(&band, corner, size)?;
        if let Some(palette) = &self.palette {
            values.iter_mut().for_each(|value| *value = palette.get(*value as usize).copied().unwrap_or(0.0));
        }
        if self.weights.len() > 1 {
            values.iter_mut().for_each(|value| *value *= self.weights[0]);
            for (number, weight) in (2..).zip(&self.weights[1..]) {
                values
                    .iter_mut()
                    .zip(self.read_band(number, corner, size)?)
                    .for_each(|(value, part)| *value += part * weight);
            }
        }
        let nodata = band
            .no_data_value()
            .filter(|_| self.weights.len() == 1 && !self.plain)
            .map_or(f32::NAN, |nodata| nodata as f32);
        for value in &mut values {
            // In feet or tenths of a metre, 9999 is a height.
            let sentinel = self.sentinels
                && value.abs() > 900.0
                && SENTINELS.contains(value)
                && (*value != 9999.0 || self.scale == 1.0);
            let gap = *value == nodata || value.abs() > 1e30 || sentinel;
            // Without this, rounding in an offset could lift the whole sea a hair above its level.
            let scaled = Some(f64::from(*value) * self.scale + self.offset)
                .filter(|scaled| self.offset == 0.0 || scaled.abs() > 1e-3);
            *value = if gap { f32::NAN } else { scaled.unwrap_or(0.0) as f32 };
        }
        if band.mask_flags().is_ok_and(|flags| flags.is_per_dataset())
            && let Ok(mask) = band.open_mask_band()
        {
            values
                .iter_mut()
                .zip(self.read_from(&mask, corner, size)?)
                .filter(|(_, shown)| *shown == 0.0)
                .for_each(|(value, _)| *value = f32::NAN);
        }
        Ok(values)
    }
}
