"""`sweep`."""

from __future__ import annotations

import atexit
import contextlib
import functools
import hashlib
import os
import shutil
import sys
import tempfile
import threading
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from mimosim import _callables, _command
from mimosim._engine import RESIDENT
from mimosim._errors import Interrupted, RunError
from mimosim._results import PathLike, Results, Style

Detector = str | Callable[..., Any]

# The folders of unfinished sweeps, which outlive Python.
KEPT: set[Path] = set()


@functools.cache
def scratch(process: int) -> Path:
    """Where a process keeps the sweeps that were given no folder."""
    home = Path(tempfile.mkdtemp(prefix="mimosim-"))

    def clean() -> None:
        if os.getpid() == process:
            for folder in set(home.iterdir()) - KEPT if KEPT and home.is_dir() else {home}:
                shutil.rmtree(folder, ignore_errors=True)

    atexit.register(clean)
    return home


def sweep(
    experiment: PathLike | None = None,
    /,
    *,
    detector: Detector | Iterable[Detector] | Mapping[str, Callable[..., Any]] | None = None,
    out: PathLike | None = None,
    progress: bool = True,
    **settings: Any,
) -> Results:
    """Measures BER against SNR.

    Args:
        experiment: a TOML file of settings, which the keywords override.
        detector: one or a list. Each is a spec such as "kbest:k=8", or your own
            `f(y, H, constellation, noise_var)`, which returns the symbols of one vector. See
            `batched` for many at a time. A dict gives functions their names.
        out: a folder to save in, and to carry on from. The results then have all that it holds.
        progress: whether to show a bar.
        settings: any flag of `mimosim sweep`, with _ for -, such as `rx=4`, `snr=range(0, 21, 2)`,
            `max_vectors=1e7` or `vary={"tx": [2, 4, 6]}`.

    Raises:
        InputError: if a setting is wrong.
        RunError: if a detector fails. The other curves are in its `results`.
        Interrupted: on Ctrl-C, once the counts are saved.
    """
    files = _command.experiment_file(experiment)
    known = RESIDENT.ask({"experiment": files[0]} if files else {})[0]
    out = known.get("out") if out is None else out
    style = Style(
        Path(files[0]).read_bytes() if files else None,
        {key: value for key, value in settings.items() if key.replace("_", "-") in known["looks"]},
    )
    with tempfile.TemporaryDirectory(prefix="mimosim-") as home:
        own = _callables.Plugins(Path(home), stored_in(out))
        specs = own.name_all(detector)
        given = _command.flags({"detector": specs, **settings})
        if settings.get("python") is None:
            given.append(f"--python={sys.executable}")
        folder = choose_folder(out, files, [*given, *own.fingerprints])
        command = ["sweep", *files, *given, *_command.flags({"plugin": own.files, "out": folder})]
        stamp = last_saved(folder)
        try:
            _command.run(*command, progress=progress)
        except KeyboardInterrupt:
            KEPT.add(folder)
            stopped = Interrupted(f"the counts so far are in {folder}; the same call carries on")
            stopped.results = read(folder, style) if last_saved(folder) else None
            raise stopped from None
        except RunError as error:
            failed = RunError(own.explain(str(error)))
            failed.results = read(folder, style) if last_saved(folder) != stamp else None
            raise failed from None
    if not last_saved(folder):
        raise RunError("the time limit passed while setting up; raise time_limit")
    results = read(folder, style)
    (KEPT.discard if results.finished else KEPT.add)(folder)
    return results


def choose_folder(out: PathLike | None, files: list[str], words: list[str]) -> Path:
    """Only the same call finds a folder again, so that no result depends on an earlier call."""
    if out is not None:
        return Path(out).expanduser().absolute()
    call = hashlib.sha256(repr([os.getcwd(), threading.get_ident(), words]).encode())
    for file in filter(os.path.isfile, files):
        call.update(file.encode(errors="replace") + Path(file).read_bytes())
    folder = scratch(os.getpid()) / call.hexdigest()[:12]
    if folder not in KEPT:
        shutil.rmtree(folder, ignore_errors=True)
    return folder


def stored_in(out: PathLike | None) -> bytes:
    with contextlib.suppress(OSError):
        return b"" if out is None else Path(out, "results.json").expanduser().read_bytes()
    return b""


def last_saved(folder: Path) -> int:
    file = folder / "results.csv"
    return file.stat().st_mtime_ns if file.is_file() else 0


def read(folder: Path, style: Style) -> Results:
    figure = folder / "ber.png"
    is_current = figure.is_file() and figure.stat().st_mtime_ns >= last_saved(folder)
    return Results(
        (folder / "results.json").read_bytes(),
        (folder / "results.csv").read_text(encoding="utf-8"),
        figure.read_bytes() if is_current else None,
        style,
    )
