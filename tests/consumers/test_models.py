"""3D models, as assimp loads them."""

import json
import struct
import xml.etree.ElementTree as ET

import numpy as np
import pytest
from made import EAST, NORTH, cone, grow, layer, read, town, villages
from scipy.spatial import cKDTree
from shapely.geometry import LineString, Point, Polygon
from shapely.ops import unary_union
from test_exports import tool


def load(model):
    """By the name of each mesh, its triangles' corners: east, north and up on the made-up ground, then u and v."""
    tool("assimp", "export", model, model.with_suffix(".obj"))
    if model.suffix == ".glb":
        data = model.read_bytes()
        origin = json.loads(data[20 : 20 + struct.unpack_from("<I", data, 12)[0]])["asset"]["extras"]["origin"]
    else:
        origin = list(map(float, ET.parse(model).find(".//{*}origin").text.split()))
    vertices, uvs, faces, part = [], [(np.nan, np.nan)], {}, None
    for kind, *words in map(str.split, filter(None, model.with_suffix(".obj").read_text().splitlines())):
        part = words[0] if kind == "usemtl" else part
        if kind == "v":
            x, up, south = map(float, words[:3])
            vertices.append((x + origin[0] - EAST, origin[1] - NORTH - south, up))
        elif kind == "vt":
            uvs.append((float(words[0]), float(words[1])))
        elif kind == "f":
            corners = [word.split("/") for word in words]
            faces.setdefault(part, []).append([vertices[int(v) - 1] + uvs[int(uv or 0)] for v, uv, _ in corners])
    return {part: np.array(triangles) for part, triangles in faces.items()}


def cover(*meshes):
    return unary_union([Polygon(triangle[:, :2]).buffer(0.02, 1) for mesh in meshes for triangle in mesh])


def cross(a, b):
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def heights_on(mesh, points):
    """The height of a mesh over each point, or NaN."""
    near = mesh[cKDTree(mesh[:, :, :2].mean(axis=1)).query(points[:, :2], 40)[1]]
    corners = near[..., :2] - points[:, None, None, :2]
    weights = cross(np.roll(corners, -1, axis=2), np.roll(corners, -2, axis=2))
    holds = (weights >= 0).all(axis=2) & (weights.sum(axis=2) > 0)
    row = np.arange(len(points)), holds.argmax(axis=1)
    return np.where(holds.any(axis=1), (weights[row] * near[row][..., 2]).sum(axis=1), np.nan) / weights[row].sum(
        axis=1
    )


@pytest.mark.parametrize("suffix", [".glb", ".dae"])
def test_junctions_are_closed_and_roads_textured(tmp_path, out, suffix):
    grow(out, *town(tmp_path, lambda x, y: 20 + x / 50, 6000, side=900), "-o", tmp_path / f"a{suffix}", "--terrain")
    parts, roads = load(tmp_path / f"a{suffix}"), read(out)
    assert cover(parts["terrain"]).area == pytest.approx(900**2, rel=0.03)
    surfaces = np.concatenate([parts[name] for name in ("main_roads", "streets") if name in parts])
    paved = cover(surfaces)
    assert unary_union([line for line, _ in roads]).difference(paved).length < 1
    assert paved.area == pytest.approx(sum(line.length * fields["width_m"] for line, fields in roads), rel=0.12)
    assert all(paved.contains(node.buffer(2)) for node, fields in read(out, "nodes") if fields["degree"] > 2)
    # A square texture is laid once across each road, and is not stretched along it.
    sides = surfaces[:, 1:] - surfaces[:, :1]
    tiles = cross(sides[:, 0, 3:], sides[:, 1, 3:]).sum() / 2
    assert tiles == pytest.approx(sum(line.length / fields["width_m"] for line, fields in roads), rel=0.12)


def test_the_ground_meets_the_roads_edges_and_buries_none(tmp_path, out):
    def rough(x, y):
        return 60 + 0.12 * x + 14 * np.sin(x / 70) * np.cos(y / 90)

    grow(out, *town(tmp_path, rough, 8000, side=1200), "-o", tmp_path / "a.glb", "--terrain")
    parts = load(tmp_path / "a.glb")
    surfaces = np.concatenate([parts["main_roads"], parts["streets"]])
    corners, middles = surfaces.reshape(-1, 5), surfaces.mean(axis=1)
    assert np.percentile(abs(corners[:, 2] - rough(*corners.T[:2])), 95) > 1
    at_edges, within = (points[:, 2] - heights_on(parts["terrain"], points) for points in (corners, middles))
    assert np.isnan(at_edges).mean() < 0.05 and np.nanpercentile(abs(at_edges), 95) < 0.2
    assert np.nanpercentile(within, 1) > 0 and np.nanmin(within) > -0.3


def test_the_shore_is_the_waters_own_outline_and_the_sea_is_level(tmp_path, out):
    grow(out, *villages(tmp_path, cone, (1500, 2100), (2700, 2100)), "-o", tmp_path / "a.glb", "--terrain")
    parts, ((sea, _),) = load(tmp_path / "a.glb"), read(out, "water")
    water = cover(parts["water"])
    (drawn,), (shore,) = ([LineString(ring.coords) for ring in shape.interiors] for shape in (water, sea))
    assert drawn.hausdorff_distance(shore) < 0.2
    assert not parts["water"][..., 2].any()


def test_a_main_road_has_edge_lines_and_a_dashed_middle(tmp_path, out):
    road = layer(tmp_path / "road.gpkg", [(LineString([(0, 450), (900, 450)]), {"highway": "primary"})])
    flags = ["--roads", road, "--set", "stage=[{method='works'}]", "-o", tmp_path / "a.glb"]
    grow(out, *town(tmp_path, side=900), *flags)
    markings = load(tmp_path / "a.glb")["markings"]
    painted = [cover(markings).intersection(LineString([(0, y), (900, y)])).length for y in (445.35, 450, 454.65, 452)]
    assert painted == pytest.approx([900, 300, 900, 0], abs=10)
    assert markings[..., 2] == pytest.approx(20.03, abs=0.005)


def test_bridges_stand_on_piers_and_tunnels_can_be_driven_into(tmp_path, out):
    def ground(x, y):
        return np.where(abs(x - 1500) < 90, 0, 25 + np.maximum(0, 500 - 3 * abs(x - 3000)))

    places = [(x, 2100) for x in (700, 2300, 3700)]
    grow(out, *villages(tmp_path, ground, *places), "-o", tmp_path / "a.glb", "--terrain")
    parts, roads = load(tmp_path / "a.glb"), read(out)
    bridge = max((line for line, f in roads if f["structure"] == "bridge"), key=lambda line: line.length)
    piers = [pier.centroid for pier in cover(parts["piers"]).geoms if pier.intersects(bridge)]
    assert len(piers) >= bridge.length // 30 - 1 > 2
    assert parts["piers"][..., 2].min() < 0 and parts["piers"][..., 2].max() > 15
    for tunnel in [line for line, fields in roads if fields["structure"] == "tunnel"] or pytest.fail("no tunnel"):
        way = np.array([tunnel.interpolate(at).coords[0] for at in np.arange(1, tunnel.length - 1, 0.5)])
        cover_m = heights_on(parts["terrain"], way) - way[:, 2]
        assert not ((cover_m > 0.1) & (cover_m < 4.5)).any() and np.nanmax(cover_m) > 100
        assert cover(parts["linings"]).contains(Point(way[0]))


def test_buildings_are_their_outlines_at_their_heights(tmp_path, out):
    grow(out, *town(tmp_path, people=9000, side=750), "--buildings", "-o", tmp_path / "a.glb")
    parts, buildings = load(tmp_path / "a.glb"), read(out, "buildings")
    roofs, walls = parts["building_roofs"], parts["buildings"]
    areas = cross(roofs[:, 1] - roofs[:, 0], roofs[:, 2] - roofs[:, 0]) / 2
    volume = sum(outline.area * fields["height_m"] for outline, fields in buildings)
    assert len(buildings) > 50 and (areas * (roofs[:, 0, 2] - 20)).sum() == pytest.approx(volume, rel=0.005)
    # By Gauss's theorem, walls that close and face outwards hold that volume too, with their 1.5 m foundations.
    eastward = np.cross(walls[:, 1, :3] - walls[:, 0, :3], walls[:, 2, :3] - walls[:, 0, :3])[:, 0] / 2
    assert (eastward * walls[..., 0].mean(axis=1)).sum() == pytest.approx(volume + 1.5 * areas.sum(), rel=0.01)
