"""Route a road."""

import pytest
from in_qgis import drawn
from made import OLINDA_DEM, length, read, run
from shapely.geometry import Point


def test_routing_a_road(processing, project, tmp_path, out):
    ends = {"FROM": "293500,9115000 [EPSG:32725]", "TO": "296000,9117000 [EPSG:32725]"}
    files = {"OUTPUT": str(out), "REPORT": str(tmp_path / "report.html")}
    via = drawn("Point", "POINT(295500 9115500)")
    result = processing.run("macadam:route", {"DEM": str(OLINDA_DEM), **ends, "VIA": via, "MAX_GRADE": 4, **files})
    rows = read(out, local=False)
    assert result["LENGTH_KM"] == pytest.approx(length(rows) / 1000) and 0 < result["MAX_GRADE"] <= 4
    for point in [(293500, 9115000), (295500, 9115500), (296000, 9117000)]:
        assert min(line.distance(Point(point)) for line, _ in rows) < 0.5
    page = (tmp_path / "report.html").read_text()
    assert f"{result['COST']:,.0f}" in page and "data:image/png" in page
    assert [layer.name() for layer in project.mapLayers().values()] == ["roads"]


def test_the_dialog_has_the_defaults_of_route(processing):
    from macadam.route import NUMBERS

    said = " ".join(run("route", "--help").stdout.split())
    for name, _, default, *_ in NUMBERS:
        after = said.split(f"--{name.lower().replace('_', '-')} <")[1]
        assert float(after.split("[default: ")[1].split("]")[0]) == default
