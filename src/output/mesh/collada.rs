//! Collada 1.4.1.

use std::io::{Result as Written, Write};
use std::path::Path;

use super::{Model, Part};
use crate::error::Result;
use crate::output::target::write_file;
use crate::output::xml;

pub fn write(model: &Model, path: &Path) -> Result<()> {
    let Model { parts, origin, degrees, crs } = model;
    write_file(path, |file| {
        writeln!(
            file,
            "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<COLLADA xmlns=\"http://www.collada.org/2005/11/COLLADASchema\" version=\"1.4.1\">"
        )?;
        // The dates are required; fixed ones keep equal models equal.
        writeln!(
            file,
            "<asset><contributor><authoring_tool>macadam {}</authoring_tool></contributor>",
            env!("CARGO_PKG_VERSION")
        )?;
        writeln!(
            file,
            "<created>2000-01-01T00:00:00Z</created><modified>2000-01-01T00:00:00Z</modified><unit name=\"meter\" meter=\"1\"/><up_axis>Y_UP</up_axis></asset>"
        )?;
        writeln!(file, "<library_effects>")?;
        for Part { name, colour, .. } in parts {
            let [red, green, blue] = colour.parts().map(|level| f64::from(level) / 255.0);
            let lambert =
                format!("<lambert><diffuse><color>{red:.3} {green:.3} {blue:.3} 1</color></diffuse></lambert>");
            writeln!(
                file,
                "<effect id=\"{name}-effect\"><profile_COMMON><technique sid=\"common\">{lambert}</technique></profile_COMMON></effect>"
            )?;
        }
        writeln!(file, "</library_effects>\n<library_materials>")?;
        parts.iter().try_for_each(|Part { name, .. }| {
            writeln!(
                file,
                "<material id=\"{name}-material\" name=\"{name}\"><instance_effect url=\"#{name}-effect\"/></material>"
            )
        })?;
        writeln!(file, "</library_materials>\n<library_geometries>")?;
        parts.iter().try_for_each(|part| write_geometry(file, part))?;
        writeln!(file, "</library_geometries>\n<library_visual_scenes><visual_scene id=\"scene\">")?;
        for Part { name, .. } in parts {
            let material = format!(
                "<bind_material><technique_common><instance_material symbol=\"surface\" target=\"#{name}-material\"/></technique_common></bind_material>"
            );
            writeln!(
                file,
                "<node id=\"{name}\" name=\"{name}\"><instance_geometry url=\"#{name}-mesh\">{material}</instance_geometry></node>"
            )?;
        }
        writeln!(
            file,
            "</visual_scene></library_visual_scenes>\n<scene><instance_visual_scene url=\"#scene\"/></scene>"
        )?;
        let place = format!(
            "<origin>{} {} 0</origin><origin_lonlat>{} {}</origin_lonlat><crs>{}</crs>",
            origin.x,
            origin.y,
            degrees.x,
            degrees.y,
            xml(crs)
        );
        writeln!(file, "<extra><technique profile=\"macadam\">{place}</technique></extra>\n</COLLADA>")
    })
}

fn write_geometry(file: &mut dyn Write, part: &Part) -> Written<()> {
    let name = part.name;
    writeln!(file, "<geometry id=\"{name}-mesh\" name=\"{name}\"><mesh>")?;
    write_source(file, &format!("{name}-positions"), &part.positions, ["X", "Y", "Z"])?;
    write_source(file, &format!("{name}-normals"), &part.normals(), ["X", "Y", "Z"])?;
    if !part.uvs.is_empty() {
        let upward: Vec<[f32; 2]> = part.uvs.iter().map(|&[u, v]| [u, 1.0 - v]).collect();
        write_source(file, &format!("{name}-uvs"), &upward, ["S", "T"])?;
    }
    writeln!(
        file,
        "<vertices id=\"{name}-vertices\"><input semantic=\"POSITION\" source=\"#{name}-positions\"/></vertices>"
    )?;
    write!(
        file,
        "<triangles count=\"{}\" material=\"surface\"><input semantic=\"VERTEX\" source=\"#{name}-vertices\" offset=\"0\"/>",
        part.triangles.len()
    )?;
    write!(file, "<input semantic=\"NORMAL\" source=\"#{name}-normals\" offset=\"0\"/>")?;
    if !part.uvs.is_empty() {
        write!(file, "<input semantic=\"TEXCOORD\" source=\"#{name}-uvs\" offset=\"0\" set=\"0\"/>")?;
    }
    write!(file, "<p>")?;
    part.triangles.iter().try_for_each(|[a, b, c]| writeln!(file, "{a} {b} {c}"))?;
    writeln!(file, "</p></triangles></mesh></geometry>")
}

fn write_source<const N: usize>(file: &mut dyn Write, id: &str, vectors: &[[f32; N]], axes: [&str; N]) -> Written<()> {
    let count = vectors.len();
    write!(file, "<source id=\"{id}\"><float_array id=\"{id}-array\" count=\"{}\">", N * count)?;
    for vector in vectors {
        vector.iter().try_for_each(|number| write!(file, "{} ", ((f64::from(*number) * 1e5).round() / 1e5) as f32))?;
        writeln!(file)?;
    }
    write!(file, "</float_array><technique_common>")?;
    write!(file, "<accessor source=\"#{id}-array\" count=\"{count}\" stride=\"{N}\">")?;
    axes.iter().try_for_each(|axis| write!(file, "<param name=\"{axis}\" type=\"float\"/>"))?;
    writeln!(file, "</accessor></technique_common></source>")
}
