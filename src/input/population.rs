//! A population file of any kind, as counts with shapes in the working CRS.

use super::crs::Crs;
use super::dem::Dem;
use super::extent::Extent;
use super::mosaic::{Blend, Mosaic, Warp};
use super::source::Source;
use super::vector::Layer;
use super::{Inputs, PopulationUnit, counts, overlay};
use crate::error::Result;
use crate::geom::{Bounds, Point, Polygon, Shape};
use crate::grid::{Frame, Grid};
use crate::progress::Log;
use crate::site::census::Count;

/// People per km² at white in a plain picture, unless the user says otherwise.
const WHITE_PER_KM2: f64 = 8000.0;
/// A raster that leaves unsettled ground blank still covers gaps up to twice this wide.
const RASTER_GAP_M: f64 = 2500.0;

pub struct Population {
    pub source: Source,
    pub extent: Extent,
    unit: PopulationUnit,
    data: Data,
}

enum Data {
    Shapes(Box<Layer>, Vec<f64>),
    Raster(Mosaic),
}

/// The counts near the site.
#[derive(Default)]
pub struct Census {
    pub counts: Vec<Count>,
    /// The people in the file, or in the window of a raster.
    pub read: f64,
    /// For a raster, the window's values, in pixels.
    window: Option<Grid<f32>>,
}

impl Population {
    pub fn open(inputs: &Inputs, dem: &Dem, dem_extent: &Extent, log: &Log) -> Result<Option<Self>> {
        let Some(path) = &inputs.population else { return Ok(None) };
        let source = Source::new(path)?
            .with_crs("--population-crs", &inputs.population_crs)
            .with_layer("--population-layer", &inputs.population_layer);
        if !source.is_raster()? {
            let (layer, extent) = overlay::read_beside(source.clone(), &[], dem_extent, log)?;
            let counts = counts::read(&layer.table, &source, inputs, log)?;
            let unit = inputs.population_unit.unwrap_or(PopulationUnit::Count);
            return Ok(Some(Self { source, extent, unit, data: Data::Shapes(Box::new(layer), counts) }));
        }
        let (mut mosaic, extent) = overlay::open_raster(&source, dem, log)?;
        let dense =
            mosaic.first().plain || counts::says_density(&format!("{} {}", source.name(), mosaic.first().unit()));
        let unit =
            inputs.population_unit.unwrap_or(if dense { PopulationUnit::Density } else { PopulationUnit::Count });
        let as_picture = mosaic.first().plain || inputs.max_density.is_some();
        let white = inputs.max_density.unwrap_or(WHITE_PER_KM2);
        for tile in &mut mosaic.tiles {
            if as_picture { tile.stretch(0.0, white) } else { tile.sentinels = tile.white().is_some() }
        }
        log.note(match (as_picture, unit) {
            (true, _) => {
                format!("{}: white was read as {white} people per km²; --max-density changes that", source.name())
            }
            (_, PopulationUnit::Density) => format!(
                "{}: values were read as people per km²; for counts give --population-unit count",
                source.name()
            ),
            _ => format!(
                "{}: values were read as people per cell; for people per km² give --population-unit density",
                source.name()
            ),
        });
        Ok(Some(Self {
            source,
            extent,
            unit: if as_picture { PopulationUnit::Density } else { unit },
            data: Data::Raster(mosaic),
        }))
    }

    /// Reads the counts near `bounds`. A raster is read in blocks of about `block_m`, if it is finer.
    pub fn read(&self, working: &Crs, bounds: Bounds, block_m: f64, log: &Log) -> Result<Census> {
        let per_km2 = self.is_density();
        let km2 = |shapes: &[Shape]| shapes.iter().filter_map(Shape::as_polygon).map(Polygon::area).sum::<f64>() / 1e6;
        let mut census = Census::default();
        match &self.data {
            Data::Shapes(layer, numbers) => {
                let shapeless: f64 = numbers
                    .iter()
                    .zip(&layer.shapes)
                    .filter(|(_, shapes)| shapes.is_empty())
                    .map(|(people, _)| people)
                    .sum();
                if shapeless > 0.0 {
                    log.warn(format!(
                        "{}: {shapeless:.0} people are in features that have no shape, and were left out",
                        self.source.name()
                    ));
                }
                for ((shapes, share), number) in layer
                    .import(working, bounds)?
                    .into_iter()
                    .zip(numbers)
                    .filter(|((shapes, _), _)| !shapes.is_empty())
                {
                    census.counts.push(Count {
                        people: number * if per_km2 { km2(&shapes) / share.max(1e-9) } else { 1.0 },
                        shapes,
                        share,
                    });
                }
                census.read =
                    if per_km2 { census.counts.iter().map(|count| count.people).sum() } else { numbers.iter().sum() };
            }
            Data::Raster(mosaic) => {
                let Some(window) = mosaic.read_under(working, bounds, block_m, Blend::Sum)? else { return Ok(census) };
                let (frame, pixels) = (window.frame, mosaic.pixels()?);
                let to_working = Warp::new(frame, 4, |points| {
                    points.iter_mut().for_each(|p| *p = mosaic.first().place.apply(*p));
                    mosaic.first().crs.to(working).map(|transform| transform.apply(points))
                })?;
                for cell in (0..frame.len()).filter(|&cell| window[cell] > 0.0) {
                    let block = Bounds::of([frame.centre(cell)]).grown(frame.cell / 2.0).intersection(pixels);
                    let corners: Vec<Point> =
                        block.to_polygon(1).outer().iter().map(|&corner| to_working.at(corner)).collect();
                    if corners.iter().all(|corner| corner.is_finite()) {
                        let shapes = vec![Shape::Polygon(Polygon::new(corners))];
                        census.counts.push(Count {
                            people: f64::from(window[cell]) * if per_km2 { km2(&shapes) / block.area() } else { 1.0 },
                            shapes,
                            share: 1.0,
                        });
                    }
                }
                census.read = census.counts.iter().map(|count| count.people).sum();
                census.window = Some(window);
            }
        }
        Ok(census)
    }

    /// The ground on which a raster has values; `None` for a layer of shapes.
    pub fn raster_footprint(&self, census: &Census, working: &Crs, frame: Frame) -> Result<Option<Grid<bool>>> {
        let (Data::Raster(mosaic), Some(window)) = (&self.data, &census.window) else { return Ok(None) };
        let (warp, pixels) = (mosaic.warp(working, frame)?, mosaic.pixels()?);
        let value = |cell: usize| {
            Some(warp.at(frame.centre(cell)))
                .filter(|&p| (pixels.min.y..=pixels.max.y).contains(&p.y))
                .and_then(|p| window.get(p))
        };
        let known = Grid::from_fn(frame, |cell| value(cell).map(|value| value >= 0.0));
        let closed = known.map(|known| known == Some(true)).closed(RASTER_GAP_M);
        let beyond = closed.map(|covered| !covered).keep_regions(|cell| frame.is_edge(cell), |_, at_edge| at_edge);
        Ok(Some(Grid::from_fn(frame, |cell| !beyond[cell] && known[cell].is_some())))
    }

    pub fn is_density(&self) -> bool {
        self.unit == PopulationUnit::Density
    }

    pub fn is_raster(&self) -> bool {
        matches!(self.data, Data::Raster(_))
    }
}
