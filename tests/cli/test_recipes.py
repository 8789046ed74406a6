"""Recipes, flags and messages."""

import re

import pytest
from made import ROOT, grow, layer, read, recipe, refused, run, town
from shapely.geometry import box

PRESETS = [line.split()[0] for line in run("preset").stdout.splitlines()]


@pytest.mark.parametrize("preset", PRESETS)
def test_a_printed_preset_grows_what_the_preset_does(tmp_path, island, preset):
    printed = tmp_path / "printed.toml"
    printed.write_bytes(run("preset", preset).stdout.replace("\n", "\r\n").encode("utf-8-sig"))
    grow(tmp_path / "a.gpkg", "--dem", island, "--preset", preset)
    grow(tmp_path / "b.gpkg", printed, "--dem", island)
    assert read(tmp_path / "a.gpkg") == read(tmp_path / "b.gpkg") != []


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.toml")), ids=lambda path: path.stem)
def test_example(out, path):
    assert grow(out, path)["roads"] > 100


def test_paths_are_relative_to_the_recipe_and_flags_win(tmp_path, island, out):
    path = recipe(tmp_path, 'preset = "grid"\nseed = 7\n[inputs]\ndem = "island.tif"\nsea_level = 50')
    assert grow(out, path)["land_km2"] == pytest.approx(3.14, rel=0.03)
    summary = grow(out, path, "--sea-level", "0", "--seed", "2", "--preset", "parametric")
    assert summary["land_km2"] > 6.9 and summary["seed"] == 2 and "parametric" in summary["seconds"]


STAGE = '[[stage]]\nmethod = "connect"\n\n[[stage]]\n'
RULE = '[[stage]]\nmethod = "lsystem"\ntypes = ["tip"]\naxiom = [{ node = "tip" }]\n[[stage.rule]]\n'
STRING = '[[stage]]\nmethod = "lsystem"\n[stage.string]\naxiom = "F"\n'


@pytest.mark.parametrize(
    "text, parts",
    [
        ("seed = 1\n[finnish]\n", ["line 2", "Did you mean `finish`"]),
        (STAGE + 'method = "streets"\n[stage.pattern]\nblok_ratio = 2', ["line 7", "Did you mean `block_ratio`"]),
        (STAGE + 'method = "colonize"', ["line 5", "Did you mean `colonise`"]),
        (STAGE + 'method = "colonise"\nfirst.segment = 0', ["line 6", "`segment`", "from 2 to 5000"]),
        (STAGE + 'method = "colonise"\nfirst = { kill = nan }', ["line 6", "`kill`"]),
        (STAGE + 'method = "colonise"\nfirst.kill = 900', ["line 6", "less than `influence`"]),
        (STAGE + 'method = "parametric"\ndegree = [5, 3]', ["line 6", "backwards"]),
        ('\n\nseed = "one"', ["line 3", "whole number"]),
        ('[inputs]\ndem = "C:\\Users\\me\\dem.tif"', ["line 2", "single quotes"]),
        (RULE + 'on = "tip"\nspawn = "tpi"', ["line 7", "`tpi` is not declared"]),
        (RULE + 'on = "tip"\nwhen = "people >"', ["line 7", "missing at the end"]),
        (STRING + 'rules = [\n"F -> FF",\n"F -> F[F",\n]', ["line 7", "brackets"]),
        ('[[stage]]\nuse = "pariss"', ["line 2", "Did you mean `paris`"]),
    ],
)
def test_a_fault_gets_its_line_and_a_suggestion(tmp_path, text, parts):
    message = refused("inspect", recipe(tmp_path, text))
    assert all(part in message for part in ["recipe.toml", *parts]), message


def test_a_fault_in_a_rule_file_gets_that_files_line(tmp_path):
    (tmp_path / "rules.toml").write_text('method = "lsystem"\n\nstepps = 3')
    assert "rules.toml: line 3" in refused("inspect", recipe(tmp_path, '[[stage]]\nuse = "rules.toml"'))


@pytest.mark.parametrize(
    "text, cure",
    [
        ('[[stage]]\nmethod = "colonise"\npopulation_power = 4\nfirst = { attractors_per_km2 = 6e4 }', "would fit"),
        (STRING + 'iterations = 99\nrules = ["F -> FFFF"]', "12 steps would fit"),
    ],
)
def test_a_limit_says_what_would_fit(tmp_path, out, text, cure):
    assert cure in refused("grow", recipe(tmp_path, text), *town(tmp_path, people=900_000), "-o", out)


def test_a_run_that_grows_nothing_says_why(tmp_path, island, out):
    assert "nobody lives" in refused("grow", *town(tmp_path, people=0), "--population-field", "pop", "-o", out)
    assert "forbidden" in refused(
        "grow", "--dem", island, "--avoid", layer(tmp_path / "all.gpkg", [box(0, 0, 4200, 4200)]), "-o", out
    )
    assert not out.exists()


def test_usage_errors_exit_with_2(island, out):
    for words in (
        ["grow", "--dem", island],
        ["grow", "-o", out, "--bbox", "1,2"],
        ["grow", "-o", out, "--threads", "0"],
        ["plant"],
    ):
        assert run(*words, status=2).stderr.startswith("error")
    assert "Did you mean `streets`" in refused("grow", "--dem", island, "-o", out, "--set", "street.x=1")


def test_every_subcommand_has_an_example():
    commands = re.findall(r"^  (\w+)  ", run("--help").stdout.split("Options:")[0], re.M)
    assert len(commands) > 9
    for command in set(commands) - {"help"}:
        assert f"Example:\n  macadam {command}" in run(command, "--help").stdout


def test_the_demo_works_in_any_folder(tmp_path):
    run("demo", cwd=tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["roads.geojson", "roads.gpkg", "roads.png"]
