//! GDAL's geometries as plain shapes.

use gdal_sys::{OGRGeometryH, OGRwkbGeometryType as Wkb};

use crate::geom::{Point, Polygon, Shape};

/// Flattens any geometry to two-dimensional single parts, leaving out empty and broken ones.
///
/// # Safety
/// `geometry` is null or a valid handle.
pub unsafe fn collect_shapes(geometry: OGRGeometryH, shapes: &mut Vec<Shape>, heights: &mut Vec<f64>) {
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
