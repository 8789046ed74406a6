//! Any vector layer, as plain shapes and values.

use std::ffi::CStr;
use std::path::Path;

use gdal::Dataset;
use gdal::spatial_ref::SpatialRef;
use gdal::vector::{Feature, Geometry, LayerAccess};
use gdal_sys::{OGRFieldType, OGRGeometryH, OGRwkbGeometryType as Wkb};

use super::crs::{Crs, Importer};
use super::number::{Holds, read_column};
use super::source::{Source, damaged, take_failure};
use super::table::{Table, decode};
use crate::error::Result;
use crate::geom::{Bounds, Point, Polygon, Shape};
use crate::value::Value;

const EASTINGS: &[&str] = &[
    "lon",
    "long",
    "longitude",
    "lng",
    "x",
    "easting",
    "east",
    "xcoord",
    "pointx",
    "intptlong",
    "intptlon",
    "longitud",
];
const NORTHINGS: &[&str] = &["lat", "latitude", "y", "northing", "north", "ycoord", "pointy", "intptlat", "latitud"];

/// A layer in its own CRS. Row `i` of the table goes with `shapes[i]`, which is empty for a
/// feature without geometry and has several parts for a multi-part one.
pub struct Layer {
    pub source: Source,
    pub crs: Crs,
    pub table: Table,
    pub shapes: Vec<Vec<Shape>>,
    /// The heights along each feature's lines, if they have any.
    pub heights: Vec<Vec<f64>>,
}

/// What GDAL finds in a layer.
#[derive(Default)]
pub struct Contents {
    pub table: Table,
    pub shapes: Vec<Vec<Shape>>,
    heights: Vec<Vec<f64>>,
    crs: Option<SpatialRef>,
}

impl Layer {
    /// Reads a file's only layer, the one that the user chose, or else the first of the `usual` names.
    pub fn read(source: Source, usual: &[&str]) -> Result<Self> {
        let path = source.vector_path()?;
        let Contents { table, shapes, heights, crs } = match Table::read_plain(&source, &path)? {
            Some(table) => {
                let shapes = shapes_in_table(&table, &source)?;
                let degrees =
                    shapes.iter().flatten().flat_map(Shape::outline).all(|p| p.x.abs() <= 360.0 && p.y.abs() <= 180.0);
                Contents { table, shapes, heights: Vec::new(), crs: if degrees { Some(Crs::wgs84()?.0) } else { None } }
            }
            None => read_with_gdal(&source, &path, usual)?,
        };
        let layer = Self { crs: Crs::of(&source, crs)?, source, table, shapes, heights };
        let bounds = layer.bounds();
        if layer.crs.in_degrees() && !bounds.is_empty() && bounds.edges().iter().any(|edge| edge.abs() > 400.0) {
            let Point { x, y } = bounds.centre();
            return Err(layer
                .source
                .error(format!("its CRS is in degrees, but its coordinates are near {x:.0}, {y:.0}"))
                .cure(layer.source.crs_cure()));
        }
        Ok(layer)
    }

    fn points(&self) -> impl Iterator<Item = Point> + '_ {
        self.shapes.iter().flatten().flat_map(Shape::outline).copied()
    }

    /// The box round the layer. Across the antimeridian it reaches past 180.
    pub fn bounds(&self) -> Bounds {
        let plain = Bounds::of(self.points());
        if !self.crs.in_degrees() || plain.size().x < 180.0 {
            return plain;
        }
        let turned =
            |start: f64| Bounds::of(self.points().map(|p| Point::new((p.x - start).rem_euclid(360.0) + start, p.y)));
        [turned(0.0), turned(-180.0)].into_iter().find(|turned| turned.size().x < 180.0).unwrap_or(plain)
    }

    /// Swaps the axes of a layer that was saved latitude first.
    pub fn swap_axes(&mut self) {
        self.shapes.iter_mut().flatten().flat_map(Shape::points_mut).for_each(|p| *p = Point::new(p.y, p.x));
    }

    /// Each feature's shapes near the site, in the working CRS, with their share of the feature.
    pub fn import(&self, working: &Crs, site: Bounds) -> Result<Vec<(Vec<Shape>, f64)>> {
        let importer = Importer::new(&self.crs, working, site)
            .map_err(|error| error.in_file(&self.source.file).cure(self.source.crs_cure()))?;
        Ok(self.shapes.iter().map(|shapes| importer.import(shapes)).collect())
    }
}

pub fn read_with_gdal(source: &Source, path: &Path, usual: &[&str]) -> Result<Contents> {
    let (dataset, _scratch) = source.open_vector(path)?;
    let names = |spatial_only: bool| -> Vec<String> {
        dataset
            .layers()
            .filter(|layer| !spatial_only || layer.defn().geom_fields().count() > 0)
            .map(|layer| layer.name())
            .collect()
    };
    let spatial = names(true);
    let mut layer = choose_layer(source, &dataset, &if spatial.is_empty() { names(false) } else { spatial }, usual)?;
    read_layer(source, &mut layer)
}

pub fn choose_layer<'a>(
    source: &Source,
    dataset: &'a Dataset,
    names: &[String],
    usual: &[&str],
) -> Result<gdal::vector::Layer<'a>> {
    let named = |wanted: &str| names.iter().find(|name| name.eq_ignore_ascii_case(wanted));
    let name = match (&source.layer, names) {
        (_, []) => return Err(source.error("it holds no layer").cure("Check that it opens in QGIS")),
        // In a zip, the choice has already picked the file.
        (Some(_), [only]) if source.is_archive() => Some(only),
        (Some(chosen), _) => named(chosen),
        (None, [only]) => Some(only),
        (None, _) => usual.iter().find_map(|name| named(name)),
    };
    let name = name.ok_or_else(|| source.choose_among(names))?;
    dataset.layer_by_name(name).map_err(|error| damaged(error).in_file(&source.file))
}

pub fn read_layer(source: &Source, layer: &mut gdal::vector::Layer) -> Result<Contents> {
    let mut table = Table { fields: layer.defn().fields().map(|field| field.name()).collect(), rows: Vec::new() };
    let (mut shapes, mut heights) = (Vec::new(), Vec::new());
    let check = || take_failure().map_or(Ok(()), |why| Err(damaged(why).in_file(&source.file)));
    take_failure();
    for feature in layer.features() {
        check()?;
        table.rows.push((0..table.fields.len()).map(|field| field_value(&feature, field)).collect());
        let (mut parts, mut along) = (Vec::new(), Vec::new());
        // SAFETY: the feature owns its geometry, which may be null, and outlives the call.
        unsafe { collect_shapes(gdal_sys::OGR_F_GetGeometryRef(feature.c_feature()), &mut parts, &mut along) };
        shapes.push(parts);
        heights.push(along);
    }
    check()?;
    Ok(Contents { table, shapes, heights, crs: layer.spatial_ref() })
}

pub fn field_value(feature: &Feature, field: usize) -> Value {
    assert!(field < feature.field_count());
    // SAFETY: the field is one of the feature's, and its text is copied before the next call.
    unsafe {
        let (feature, field) = (feature.c_feature(), field as i32);
        match gdal_sys::OGR_Fld_GetType(gdal_sys::OGR_F_GetFieldDefnRef(feature, field)) {
            _ if gdal_sys::OGR_F_IsFieldSetAndNotNull(feature, field) == 0 => Value::Null,
            OGRFieldType::OFTInteger | OGRFieldType::OFTInteger64 => {
                Value::Integer(gdal_sys::OGR_F_GetFieldAsInteger64(feature, field))
            }
            OGRFieldType::OFTReal => Value::Real(gdal_sys::OGR_F_GetFieldAsDouble(feature, field)),
            // The bytes are read raw, since a file that names no encoding may be in Latin-1.
            _ => Value::Text(decode(CStr::from_ptr(gdal_sys::OGR_F_GetFieldAsString(feature, field)).to_bytes())),
        }
    }
}

/// Flattens any geometry to two-dimensional single parts, leaving out empty and broken ones.
///
/// # Safety
/// `geometry` is null or a valid handle.
unsafe fn collect_shapes(geometry: OGRGeometryH, shapes: &mut Vec<Shape>, heights: &mut Vec<f64>) {
    // SAFETY: every handle is the caller's or a part of it, or is made and destroyed here.
    unsafe {
        if geometry.is_null() || gdal_sys::OGR_G_IsEmpty(geometry) != 0 {
            return;
        }
        if gdal_sys::OGR_G_HasCurveGeometry(geometry, 0) != 0 {
            let straightened = gdal_sys::OGR_G_GetLinearGeometry(geometry, 0.0, std::ptr::null_mut());
            collect_shapes(straightened, shapes, heights);
            return gdal_sys::OGR_G_DestroyGeometry(straightened);
        }
        let vertices = |part: OGRGeometryH| -> Vec<Point> {
            let all = (0..gdal_sys::OGR_G_GetPointCount(part))
                .map(|i| Point::new(gdal_sys::OGR_G_GetX(part, i), gdal_sys::OGR_G_GetY(part, i)));
            all.filter(|p| p.is_finite()).collect()
        };
        let parts =
            (0..gdal_sys::OGR_G_GetGeometryCount(geometry)).map(|i| gdal_sys::OGR_G_GetGeometryRef(geometry, i));
        match gdal_sys::OGR_GT_Flatten(gdal_sys::OGR_G_GetGeometryType(geometry)) {
            Wkb::wkbPoint => shapes.extend(vertices(geometry).into_iter().map(Shape::Point)),
            Wkb::wkbLineString => {
                let Some(line) = Some(vertices(geometry)).filter(|line| line.len() > 1) else { return };
                if gdal_sys::OGR_G_Is3D(geometry) != 0 {
                    heights.extend((0..line.len() as i32).map(|i| gdal_sys::OGR_G_GetZ(geometry, i)));
                }
                shapes.push(Shape::Line(line));
            }
            Wkb::wkbPolygon | Wkb::wkbTriangle => {
                let rings: Vec<Vec<Point>> = parts
                    .map(vertices)
                    .filter(|ring| ring.len() > 2)
                    .flat_map(|ring| Polygon::new(ring).rings)
                    .collect();
                shapes.extend((!rings.is_empty()).then_some(Shape::Polygon(Polygon { rings })));
            }
            _ => parts.for_each(|part| collect_shapes(part, shapes, heights)),
        }
    }
}

/// The shapes that a table gives as two columns of coordinates, or as one of WKT.
fn shapes_in_table(table: &Table, source: &Source) -> Result<Vec<Vec<Shape>>> {
    if let (Some(east), Some(north)) = (table.find(EASTINGS), table.find(NORTHINGS)) {
        let read = |field: usize| {
            let column = read_column(table.column(field), Holds::Measures, None);
            let Some(&row) = column.unreadable.first() else { return Ok(column.numbers) };
            let cause = format!(
                "`{}` in row {} of `{}` is not a coordinate",
                table.rows[row][field],
                row + 1,
                table.fields[field]
            );
            Err(source.error(cause).cure("Write coordinates as decimal numbers, such as -8.61"))
        };
        let point = |(x, y): (Option<f64>, Option<f64>)| {
            x.zip(y).map(|(x, y)| Shape::Point(Point::new(x, y))).into_iter().collect()
        };
        return Ok(read(east)?.into_iter().zip(read(north)?).map(point).collect());
    }
    let Some(field) = table.find(&["wkt", "geometry", "geom", "thegeom"]) else {
        let cause = format!("it has no coordinates among its columns ({})", table.fields.join(", "));
        return Err(source
            .error(cause)
            .cure("Name them lon and lat, or x and y; a table of counts alone goes in --population-table"));
    };
    let parse = |(row, value): (usize, &Value)| {
        let mut shapes = Vec::new();
        if let Some(text) = value.text() {
            let geometry = Geometry::from_wkt(&text).map_err(|_| {
                source.error(format!("row {} holds no valid WKT", row + 1)).cure("Mend or delete that row")
            })?;
            // SAFETY: the geometry lives to the end of this block.
            unsafe { collect_shapes(geometry.c_geometry(), &mut shapes, &mut Vec::new()) };
        }
        Ok(shapes)
    };
    table.column(field).enumerate().map(parse).collect()
}
