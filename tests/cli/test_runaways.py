"""Settings that are each within range, but together would keep a method busy for hours."""

import pytest
from made import grow, recipe, refused, town

GRAPH = 'method = "lsystem"\nsteps = 100000\ntypes = ["tip"]\naxiom = [{ node = "tip" }]\n[[stage.rule]]\non = "tip"\n'
BRANCH = GRAPH + 'spawn = "tip"\ncount = [3, 3]\nangle = [0, 120]\n'
STRING = 'method = "lsystem"\n[stage.string]\naxiom = "F"\n'
TINY = "length = 5\nlength_deviation = 1\nmin_length = 1\nsnap = 0.5\nmin_angle = 10\ndegree = [6, 8]"


@pytest.mark.parametrize(
    "text, key",
    [
        (
            'method = "colonise"\nfirst = { segment = 2, kill = 1, influence = 20, attractors_per_km2 = 2e5 }',
            "`segment`",
        ),
        ('method = "colonise"\nfirst = { segment = 10, kill = 20 }\nsecond = { join = 5000 }', "`join`"),
        (BRANCH + "length = [0.5, 0.5]\nscale = 0.05", "`scale`"),
        (BRANCH + "length = [1, 1]", "`length`"),
        (BRANCH + 'change_to = "tip"\nlength = [200, 200]', "`steps`"),
        (STRING + 'length = 0.5\nangle = 87\niterations = 9\nrules = ["F -> F+F[-F]F"]', "`length`"),
        ('method = "parametric"\n' + TINY, "`snap`"),
        ('method = "patches"\nclearance = 1\nmax_uses = 0\n[stage.parametric]\n' + TINY, "`clearance`"),
    ],
    ids=[
        "dense attractors",
        "wide join",
        "scaled edges",
        "short edges",
        "endless retries",
        "turtle",
        "parametric",
        "patches",
    ],
)
def test_a_runaway_is_refused_with_the_key_to_change(tmp_path, out, text, key):
    message = refused("grow", recipe(tmp_path, "[[stage]]\n" + text), *town(tmp_path, side=2250), "-o", out)
    assert "runs away" in message and key in message


@pytest.mark.parametrize("kill", [0, 0.5, 60])
def test_fine_segments_come_to_an_end(tmp_path, out, kill):
    stage = recipe(tmp_path, f'[[stage]]\nmethod = "colonise"\nfirst = {{ segment = 2, kill = {kill} }}')
    assert 10_000 < grow(out, stage, *town(tmp_path, side=2250))["segments_grown"] < 100_000
