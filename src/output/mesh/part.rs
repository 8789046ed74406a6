//! One mesh of a model.

use crate::geom::Point;
use crate::output::style::Colour;

/// A triangle of less than half this many m² counts for less, as its normal is mostly rounding.
const LEAST_AREA: f32 = 1.0;

/// A position in the working CRS, with its height.
#[derive(Debug, Clone, Copy)]
pub struct Vertex {
    pub at: Point,
    pub height: f64,
}

impl Vertex {
    pub fn lerp(self, other: Self, share: f64) -> Self {
        Self { at: self.at.lerp(other.at, share), height: self.height + (other.height - self.height) * share }
    }

    pub fn raised(self, metres: f64) -> Self {
        Self { height: self.height + metres, ..self }
    }
}

/// Triangles of one colour, anticlockwise from outside.
pub struct Part {
    pub name: &'static str,
    pub colour: Colour,
    origin: Point,
    pub positions: Vec<[f32; 3]>,
    /// Texture coordinates, for every vertex or for none. As in glTF, the second runs down the image.
    pub uvs: Vec<[f32; 2]>,
    pub triangles: Vec<[u32; 3]>,
}

impl Part {
    pub fn new(name: &'static str, colour: Colour, origin: Point) -> Self {
        Self { name, colour, origin, positions: Vec::new(), uvs: Vec::new(), triangles: Vec::new() }
    }

    /// Adds a vertex, and returns its number.
    pub fn vertex(&mut self, vertex: Vertex) -> u32 {
        let p = vertex.at - self.origin;
        self.positions.push([p.x as f32, vertex.height as f32, -p.y as f32]);
        self.positions.len() as u32 - 1
    }

    pub fn textured(&mut self, vertex: Vertex, uv: [f64; 2]) -> u32 {
        self.uvs.push(uv.map(|coordinate| coordinate as f32));
        self.vertex(vertex)
    }

    /// Joins the last vertices, which came in so many pairs of right and left, into a strip.
    pub fn join_pairs(&mut self, pairs: usize) {
        let end = self.positions.len() as u32;
        for right in (end - 2 * pairs as u32..end).step_by(2).skip(1) {
            self.triangles.extend([[right - 2, right, right + 1], [right - 2, right + 1, right - 1]]);
        }
    }

    /// Adds the surface between two lines of as many vertices.
    pub fn strip(&mut self, right: &[Vertex], left: &[Vertex]) {
        right.iter().zip(left).for_each(|(&right, &left)| _ = [right, left].map(|vertex| self.vertex(vertex)));
        self.join_pairs(right.len());
    }

    /// Adds flat walls that face the right of a line, between two heights.
    pub fn walls(&mut self, line: &[Point], bottom: f64, top: f64) {
        for side in line.windows(2).filter(|side| side[0] != side[1]) {
            let [foot, head] = [bottom, top].map(|height| [side[0], side[1]].map(|at| Vertex { at, height }));
            self.strip(&foot, &head);
        }
    }

    /// The sum of the normals of the triangles round each vertex, at length 1.
    pub fn normals(&self) -> Vec<[f32; 3]> {
        let mut normals = vec![[0.0, 1e-6, 0.0]; self.positions.len()];
        for corners in &self.triangles {
            let [a, b, c] = corners.map(|corner| self.positions[corner as usize]);
            let across = |i: usize, j: usize| (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
            let normal = [across(1, 2), across(2, 0), across(0, 1)];
            // A small triangle counts as much as a large one, or the hillside would smooth every bank away.
            let area = normal.iter().map(|part| part * part).sum::<f32>().sqrt();
            let normal = normal.map(|part| part / area.max(LEAST_AREA));
            corners.iter().for_each(|&corner| (0..3).for_each(|axis| normals[corner as usize][axis] += normal[axis]));
        }
        normals
            .into_iter()
            .map(|normal: [f32; 3]| normal.map(|part| part / normal.iter().map(|part| part * part).sum::<f32>().sqrt()))
            .collect()
    }
}
