//! One vector layer of a GeoPackage.

use rusqlite::types::{ToSqlOutput, ValueRef};
use rusqlite::{Connection, Result, ToSql, params};

use super::rtree;
use crate::geom::Bounds;
use crate::map::schema::{self, Field};
use crate::map::{Geometry, Table};
use crate::value::Value;

impl ToSql for Value {
    fn to_sql(&self) -> Result<ToSqlOutput<'_>> {
        Ok(ToSqlOutput::Borrowed(match self {
            Self::Null => ValueRef::Null,
            Self::Integer(whole) => ValueRef::Integer(*whole),
            Self::Real(real) => ValueRef::Real(*real),
            Self::Text(text) => ValueRef::Text(text.as_bytes()),
        }))
    }
}

/// Names come from the schemas and never from the user; values are bound.
pub fn write(database: &Connection, table: &Table, srs: i32) -> Result<()> {
    let name = table.schema.name;
    let (kind, has_z) = match table.schema.geometry {
        schema::Geometry::Point => ("POINT", false),
        schema::Geometry::PointZ => ("POINT", true),
        schema::Geometry::LineZ => ("LINESTRING", true),
        schema::Geometry::Polygon => ("POLYGON", false),
    };
    let sql_type = |field: Field| match field {
        Field::Integer => "MEDIUMINT",
        Field::Real => "REAL",
        Field::Text => "TEXT",
    };
    let columns: Vec<String> =
        table.schema.fields.iter().map(|&(column, field)| format!(", \"{column}\" {}", sql_type(field))).collect();
    database.execute_batch(&format!(
        "CREATE TABLE \"{name}\" (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {kind}{})",
        columns.concat()
    ))?;

    let mut insert =
        database.prepare(&format!("INSERT INTO \"{name}\" VALUES (NULL, ?{})", ", ?".repeat(columns.len())))?;
    let (mut blob, mut boxes, mut extent) = (Vec::new(), Vec::with_capacity(table.len), Bounds::EMPTY);
    for (row, id) in table.rows().zip(1..) {
        let bounds = row.geometry.bounds();
        encode(row.geometry, bounds, srs, &mut blob);
        insert.raw_bind_parameter(1, &blob)?;
        row.values
            .iter()
            .zip(2..)
            .try_for_each(|(value, place): (_, usize)| insert.raw_bind_parameter(place, value))?;
        insert.raw_execute()?;
        boxes.push(rtree::Entry::new(id, bounds));
        extent = extent.union(bounds);
    }

    let [west, south, east, north] = extent.edges().map(|edge| edge.is_finite().then_some(edge));
    database.execute(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id) VALUES (?1, 'features', ?1, ?2, ?3, ?4, ?5, ?6)",
        params![name, west, south, east, north, srs],
    )?;
    database
        .execute("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, ?, 0)", params![name, kind, srs, has_z])?;
    rtree::write(database, name, boxes)
}

/// A GeoPackage geometry: a header, an envelope unless it is a point, and ISO WKB.
fn encode(geometry: Geometry, bounds: Bounds, srs: i32, blob: &mut Vec<u8>) {
    let has_envelope = matches!(geometry, Geometry::LineZ(_) | Geometry::Polygon(_));
    blob.clear();
    blob.extend([b'G', b'P', 0, if has_envelope { 3 } else { 1 }]);
    blob.extend(srs.to_le_bytes());
    if has_envelope {
        [bounds.min.x, bounds.max.x, bounds.min.y, bounds.max.y]
            .iter()
            .for_each(|edge| blob.extend(edge.to_le_bytes()));
    }
    crate::output::ogr::append_wkb(geometry, blob);
}
