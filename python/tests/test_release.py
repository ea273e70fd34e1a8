"""Holds the package against what each release offered and stored."""

import json
import subprocess
import sys
from pathlib import Path

import mimosim
import pandas as pd
import pytest

RELEASED = Path(__file__).resolve().parents[2] / "cli/src/test/resources/released"


def is_positional(parameter):
    return parameter.startswith("POSITIONAL")


def is_optional(parameter):
    return "=" in parameter or parameter.startswith("VAR_")


@pytest.mark.parametrize(
    "file", sorted(RELEASED.glob("*/python.json")), ids=lambda f: f.parent.name
)
def test_every_released_call_still_fits(file):
    api = json.loads(subprocess.check_output([sys.executable, RELEASED / "python_api.py"]))

    for name, released in json.loads(file.read_text()).items():
        assert name in api
        assert set(released.get("bases", [])) <= set(api[name].get("bases", [])), name
        then, now = released.get("parameters", []), api[name].get("parameters", [])
        assert set(then) <= set(now), name
        positional = list(filter(is_positional, then))
        assert now[: len(positional)] == positional, name
        assert all(map(is_optional, set(now) - set(then))), name


@pytest.mark.parametrize(
    "file",
    sorted(RELEASED.glob("*/*/results.csv")),
    ids=lambda f: str(f.parent.relative_to(RELEASED)),
)
def test_a_released_folder_loads_whole(file):
    columns = ["detector", "snr_db", "vectors", "bit_errors", "ber", "stop"]

    loaded = mimosim.load(file.parent).to_pandas()

    pd.testing.assert_frame_equal(loaded[columns], pd.read_csv(file)[columns], atol=0)
