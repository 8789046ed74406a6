//! 3D models: road ribbons with closed junctions, on an optional terrain (Jormedal 2013, 3.4).
//!
//! Coordinates are metres from a local origin, with x east, y up and z south.

mod collada;
mod glb;
mod ribbons;
mod terrain;

use std::path::Path;

use super::style::Colour;
use crate::error::Result;
use crate::geom::Point;
use crate::lonlat::LonLat;
use crate::map::RoadMap;

/// Triangles of one colour, anticlockwise from above.
struct Part {
    name: &'static str,
    colour: Colour,
    positions: Vec<[f32; 3]>,
    triangles: Vec<[u32; 3]>,
}

impl Part {
    fn new(name: &'static str, colour: Colour) -> Self {
        Self { name, colour, positions: Vec::new(), triangles: Vec::new() }
    }

    /// Adds a vertex at a position from the origin, and returns its number.
    fn vertex(&mut self, p: Point, height: f64) -> u32 {
        self.positions.push([p.x as f32, height as f32, -p.y as f32]);
        self.positions.len() as u32 - 1
    }

    /// The sum of the normals of the triangles round each vertex, at length 1.
    fn normals(&self) -> Vec<[f32; 3]> {
        let mut normals = vec![[0.0, 1e-6, 0.0]; self.positions.len()];
        for corners in &self.triangles {
            let [a, b, c] = corners.map(|corner| self.positions[corner as usize]);
            let across = |i: usize, j: usize| (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
            let normal = [across(1, 2), across(2, 0), across(0, 1)];
            corners.iter().for_each(|&corner| (0..3).for_each(|axis| normals[corner as usize][axis] += normal[axis]));
        }
        normals
            .into_iter()
            .map(|normal: [f32; 3]| normal.map(|part| part / normal.iter().map(|part| part * part).sum::<f32>().sqrt()))
            .collect()
    }
}

struct Model {
    parts: Vec<Part>,
    /// The origin in the working CRS, the same in degrees, and that CRS as WKT.
    origin: Point,
    degrees: Point,
    crs: String,
}

impl Model {
    fn of(map: &RoadMap, with_terrain: bool) -> Result<Self> {
        let origin =
            Point::new((map.bounds().centre().x / 100.0).round(), (map.bounds().centre().y / 100.0).round()) * 100.0;
        let mut parts = ribbons::parts(map, origin);
        if with_terrain {
            parts.extend(terrain::parts(map, origin));
        }
        parts.retain(|part| !part.triangles.is_empty());
        if parts.is_empty() {
            return Err(
                crate::error::Error::new("the result has no roads to model").cure("Add --terrain for the ground alone")
            );
        }
        Ok(Self { parts, origin, degrees: LonLat::from_crs(&map.crs)?.convert(origin)?, crs: map.crs.clone() })
    }
}

pub fn write_glb(map: &RoadMap, with_terrain: bool, path: &Path) -> Result<()> {
    glb::write(&Model::of(map, with_terrain)?, path)
}

pub fn write_collada(map: &RoadMap, with_terrain: bool, path: &Path) -> Result<()> {
    collada::write(&Model::of(map, with_terrain)?, path)
}
