"""A view of a glTF model from the air, painted from back to front."""

from __future__ import annotations

import json
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageDraw

SIZE = (1200, 680)
# It is drawn this many times too large, to smooth its edges.
FINER = 3
# Metres east, up and south of the model's origin.
EYE, TARGET = np.array([520.0, 330.0, 720.0]), np.array([180.0, 20.0, 260.0])
FOCAL_WIDTHS = 1.1
NEAREST_M = 50
SUN = np.array([-0.45, 0.75, 0.48])
AMBIENT = 0.5
SKY = (214, 228, 240)
# Seen from above, these lie on each other in this order, and everything else stands on them.
FLAT = ["terrain", "water", "streets", "main_roads", "markings"]


def meshes(model: Path) -> Iterator[tuple[str, Any, Any]]:
    """Each mesh's name, the corners of its triangles, and its colour."""
    data = model.read_bytes()
    (length,) = struct.unpack_from("<I", data, 12)
    document, binary = json.loads(data[20 : 20 + length]), data[28 + length :]

    def triples(accessor: int, kind: str) -> Any:
        view = document["bufferViews"][document["accessors"][accessor]["bufferView"]]
        return np.frombuffer(binary, kind, view["byteLength"] // 4, view["byteOffset"]).reshape(-1, 3)

    for mesh in document["meshes"]:
        (part,) = mesh["primitives"]
        linear = document["materials"][part["material"]]["pbrMetallicRoughness"]["baseColorFactor"][:3]
        corners = triples(part["attributes"]["POSITION"], "<f4")[triples(part["indices"], "<u4")]
        yield mesh["name"], corners, 255 * np.array(linear) ** (1 / 2.2)


def unit(vectors: Any) -> Any:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-9)


def light_on(corners: Any) -> Any:
    """On the side of each triangle that faces the eye."""
    normals = unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    normals *= np.sign(np.sum(normals * (EYE - corners[:, 0]), axis=1, keepdims=True))
    return AMBIENT + (1.1 - AMBIENT) * np.maximum(0, normals @ unit(SUN))


def draw(model: Path) -> Image.Image:
    ahead = unit(TARGET - EYE)
    right = unit(np.cross(ahead, [0, 1, 0]))
    axes, size = np.array([right, np.cross(ahead, right), ahead]), FINER * np.array(SIZE)
    faces = []
    for name, corners, colour in meshes(model):
        seen = (corners - EYE) @ axes.T
        pixels = size / 2 + FOCAL_WIDTHS * size[0] * seen[..., :2] / np.maximum(seen[..., 2:], 1)
        shown = np.all(seen[..., 2] > NEAREST_M, axis=1)
        shown &= np.all((pixels.max(axis=1) > 0) & (pixels.min(axis=1) < size), axis=1)
        inks = np.minimum(255, light_on(corners[shown])[:, None] * colour).astype(int).tolist()
        # A roof hides the walls beneath it.
        depths = seen[shown, :, 2].mean(axis=1) - (10 if name == "building_roofs" else 0)
        layer = FLAT.index(name) if name in FLAT else len(FLAT)
        outlines = pixels[shown].reshape(-1, 6).tolist()
        faces += [(layer, -depth, outline, ink) for depth, outline, ink in zip(depths.tolist(), outlines, inks)]
    picture = Image.new("RGB", (FINER * SIZE[0], FINER * SIZE[1]), SKY)
    pen = ImageDraw.Draw(picture)
    for _, _, outline, ink in sorted(faces):
        pen.polygon(outline, tuple(ink))
    return picture.resize(SIZE, Image.Resampling.LANCZOS)
