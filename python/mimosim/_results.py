"""The results of a sweep, and what can be made of them."""

from __future__ import annotations

import base64
import contextlib
import io
import json
import os
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from mimosim import _command
from mimosim._engine import RESIDENT
from mimosim._errors import InputError

if TYPE_CHECKING:
    import pandas as pd

PathLike = str | os.PathLike[str]
SHOWN_WIDTH = 640
FLOORS = (
    "Cooling does not exclude an error floor below about 1e-5, unless it comes from the extreme "
    "channels or symbols that are searched, down to 1e-12."
)
# A detector named "NA" or "1" stays a name.
NAMES = {"detector": str}


def frame(csv: str) -> pd.DataFrame:
    # Pandas is slow to import, and a plug-in's worker has no use for it.
    import pandas as pd

    return pd.read_csv(io.StringIO(csv), converters=NAMES)


class Figure:
    """A figure, which a notebook shows. `data` is the content of its file."""

    def __init__(self, data: bytes, kind: str) -> None:
        self.data = data
        self._kind = kind

    def __repr__(self) -> str:
        return f"<mimosim.Figure: {self._kind}, {len(self.data):,} bytes>"

    def _repr_png_(self) -> tuple[bytes, dict[str, int]] | None:
        return (self.data, {"width": SHOWN_WIDTH}) if self._kind == "png" else None

    def _repr_svg_(self) -> str | None:
        return self.data.decode() if self._kind == "svg" else None


class Style(NamedTuple):
    """The looks that a sweep was given, in an experiment file and as keywords."""

    file: bytes | None
    keywords: dict[str, Any]


class Results:
    """The curves of a sweep, as they were when it ended. A notebook shows their figure and table.

    Get one from `sweep` or `load`.
    """

    def __init__(self, stored: bytes, csv: str, png: bytes | None, style: Style) -> None:
        self._stored = stored
        self._csv = csv
        self._png = png
        self._style = style

    @property
    def finished(self) -> bool:
        """Whether the sweep ran to its end, and was not interrupted or out of time."""
        return bool(json.loads(self._stored)["finished"])

    def to_pandas(self) -> pd.DataFrame:
        """One row per point, with the columns of `results.csv`."""
        return frame(self._csv)

    def plot(self, out: PathLike | None = None, **flags: Any) -> Figure:
        """Draws the curves, and saves them if `out` names a .png, .svg, .pdf or .tex file.

        The keywords are the flags of `mimosim plot`, such as `x="tx"` or `size="column"`. They
        add to the looks that the sweep was given.
        """
        with self._folder() as folder:
            file = folder / "figure.png" if out is None else Path(out).expanduser()
            sources = [folder]
            if self._style.file is not None:
                sources.append(folder.with_name("experiment.toml"))
                sources[-1].write_bytes(self._style.file)
            given = {**self._style.keywords, **flags, "out": file}
            _command.run("plot", *map(str, sources), *_command.flags(given))
            return Figure(file.read_bytes(), file.suffix[1:].lower())

    def compare(self, **flags: Any) -> pd.DataFrame:
        """The table of `mimosim compare`, whose flags are the keywords.

        `compare(baseline="ml")` gives paired ratios, and `compare(ber=1e-3)` the SNR needed.
        """
        if "format" in flags:
            raise InputError("compare gives a frame; for other formats, use its to_latex or to_csv")
        with self._folder() as folder:
            return frame(
                _command.run("compare", str(folder), *_command.flags(flags), "--format=csv")
            )

    @contextlib.contextmanager
    def _folder(self) -> Iterator[Path]:
        with tempfile.TemporaryDirectory(prefix="mimosim-") as scratch:
            folder = Path(scratch, "results")
            folder.mkdir()
            (folder / "results.json").write_bytes(self._stored)
            yield folder

    def _summary(self) -> pd.DataFrame:
        table = self.to_pandas()
        varied = [axis["name"] for axis in json.loads(self._stored).get("vary", [])]
        varied = [f"varied_{name}" if f"varied_{name}" in table else name for name in varied]
        shown = ["snr_db", "ber", "ber_low", "ber_high", "vector_errors", "vectors", "stop"]
        shown += ["unproven"] if table["unproven"].any() else []
        shown += ["estimator"] if (table["estimator"] != "count").any() else []
        rates = {name: table[name].map("{:.2e}".format) for name in ("ber", "ber_low", "ber_high")}
        return table.assign(**rates)[["detector", *varied, *shown]]

    def __repr__(self) -> str:
        table = self._summary().to_string(index=False, max_rows=200, na_rep="-")
        return "\n".join([table, *self._caveats()])

    def _caveats(self) -> list[str]:
        return [FLOORS] if (self.to_pandas()["estimator"] == "cooling").any() else []

    def _repr_html_(self) -> str:
        if self._png is None:
            self._png = self.plot().data
        source = "data:image/png;base64," + base64.b64encode(self._png).decode()
        table = self._summary().to_html(index=False, max_rows=200, na_rep="-")
        table += "".join(f"\n<p>{caveat}</p>" for caveat in self._caveats())
        return f'<img src="{source}" width="{SHOWN_WIDTH}" alt="BER of each detector">\n{table}'


def load(path: PathLike) -> Results:
    """Reads all that the sweeps in a folder saved. `path` may also be its `results.json`."""
    place = Path(path).expanduser().absolute()
    if place.suffix == ".toml":
        raise InputError(f"{place} is an experiment; load the folder that its sweep saved")
    table = RESIDENT.ask({"table": str(place)})[0]
    for warning in table["warnings"]:
        warnings.warn(f"{place}: {warning}", stacklevel=2)
    stored = (place / "results.json" if place.is_dir() else place).read_bytes()
    return Results(stored, table["out"], None, Style(None, {}))
