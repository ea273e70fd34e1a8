"""Times `ml` on one thread in turns with a release, whose launcher is the argument."""

import csv
import json
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

RELEASE = sys.argv[1]
OURS = "./mimosim"
ROUNDS = 3
PROBLEMS = 40_000
HARD = "--rx 16 --tx 24 --modulation 16qam --snr 6 --errors 0 --max-vectors 200 --threads 1"

Timing = tuple[float, object]
"""Seconds per problem, and answers that both builds must agree on."""


def write_problems(file: Path, eb_n0_db: float) -> None:
    """The real form of 8 x 12 4-QAM in Rayleigh fading."""
    random = np.random.default_rng(1)
    noise_std = (10 ** (-eb_n0_db / 10) / 2) ** 0.5
    with file.open("w") as out:
        for _ in range(PROBLEMS):
            re, im = random.normal(scale=2**0.5, size=(2, 8, 12))
            a = np.block([[re, -im], [im, re]])
            y = a @ random.integers(2, size=24) + random.normal(scale=noise_std, size=16)
            box = {"lower": [0] * 24, "upper": [1] * 24, "noise_std": noise_std}
            print(json.dumps({"A": a.tolist(), "y": y.tolist(), **box}), file=out)


def solve(file: Path, launcher: str) -> Timing:
    """The first half of the problems warms the compiler up."""
    # A release with no flag for threads uses one.
    flags = subprocess.run([launcher, "solve", "--help"], check=True, capture_output=True).stdout
    command = [launcher, "solve", str(file), *(["--threads", "1"] if b"--threads" in flags else [])]
    lines = subprocess.run(command, check=True, capture_output=True).stdout.splitlines()
    answers = [json.loads(line) for line in lines]
    seconds = statistics.mean(answer["seconds"] for answer in answers[PROBLEMS // 2 :])
    return seconds, [(answer["x"], answer["optimal"]) for answer in answers]


def sweep(launcher: str) -> Timing:
    with tempfile.TemporaryDirectory() as out:
        command = [launcher, "sweep", *HARD.split(), "--detector", "ml", "--out", out]
        subprocess.run(command, check=True, capture_output=True)
        [row] = csv.DictReader(Path(out, "results.csv").read_text().splitlines())
    return float(row["mean_seconds"]), (row["bit_errors"], row["unproven"])


def compare(case: str, time: Callable[[str], Timing]) -> None:
    rounds = [(time(RELEASE), time(OURS)) for _ in range(ROUNDS)]
    if any(before[1] != now[1] for before, now in rounds):
        sys.exit(f"{case}: the two builds answer differently")
    slow, fast = (statistics.median(1e3 * pair[side][0] for pair in rounds) for side in (0, 1))
    print(f"| {case} | {slow:.3g} | {fast:.3g} | {slow / fast:.1f} |", flush=True)


def main() -> None:
    print("| case | release, ms | now, ms | ratio |\n|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "problems.jsonl")
        for snr in (20, -6):
            write_problems(file, snr)
            compare(f"`solve`, real form of 8x12 4-QAM, {snr} dB", partial(solve, file))
    compare("`sweep`, 16x24 16-QAM, 6 dB", sweep)


main()
