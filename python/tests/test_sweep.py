import functools
import importlib
import os
import pickle
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import mimosim
import numpy as np
import pandas as pd
import pytest
from mimosim import _pickling

SMALL = {"rx": 3, "tx": 2, "modulation": "16qam", "snr": np.arange(0, 9, 4), "errors": 40}
COUNTS = ["snr_db", "vectors", "bit_errors", "symbol_errors", "vector_errors"]


def zf(y, H, constellation, noise_var, gain=1.0):
    estimate = gain * (np.linalg.pinv(H) @ y[..., None])
    return constellation[np.abs(estimate - constellation).argmin(-1)]


def counts(results, detector):
    rows = results.to_pandas().query("detector == @detector")[COUNTS].to_numpy().tolist()
    assert rows
    return rows


def test_every_kind_of_callable_that_equals_zf_gets_its_counts():
    gain = 1.0

    class Network:
        def __call__(self, y, H, constellation, noise_var):
            return zf(y, H, constellation, noise_var, gain)

    def only_many(y, H, constellation, noise_var):
        assert H.ndim == 3 and len(H) <= 64
        return zf(y, H, constellation, noise_var)

    own = [zf, lambda *a: zf(*a), Network(), mimosim.batched(only_many, size=64)]
    r = mimosim.sweep(**SMALL, detector=["zf", *own, {"a partial": functools.partial(zf, gain=1)}])

    for name in ("my_zf", "lambda", "Network", "only_many", "a_partial"):
        assert counts(r, name) == counts(r, "zf")


def test_a_torch_module_gets_tensors_in_evaluation_mode():
    import torch

    class Net(torch.nn.Module):
        def __init__(self, dtype):
            super().__init__()
            self.gain = torch.nn.Parameter(torch.ones((), dtype=dtype))

        def forward(self, y, H, constellation, noise_var):
            assert not self.training and y.real.dtype == noise_var.dtype == self.gain.dtype
            estimate = self.gain * (torch.linalg.pinv(H) @ y[..., None])
            return constellation[(estimate - constellation).abs().argmin(-1)]

    nets = {"double": Net(torch.float64), "single": Net(torch.float32)}
    d = mimosim.generate(rx=3, tx=2, modulation="16qam", snr=0, vectors=5)
    example = [torch.as_tensor(a) for a in (d.y, d.H, d.constellation, d.noise_var)]
    # Recent versions of PyTorch have no TorchScript.
    if hasattr(torch.jit, "trace"):
        nets["traced"] = torch.jit.trace(Net(torch.float64).eval(), example)
    r = mimosim.sweep(**SMALL, detector=["zf", nets], threads=1)

    assert all(counts(r, name) == counts(r, "zf") for name in nets)
    assert nets["double"].training


def test_a_study_of_a_functions_option_is_drawn_compared_and_loaded():
    r = mimosim.sweep(
        **{**SMALL, "snr": -0.5},
        detector=["zf", mimosim.batched(zf)],
        vary={"gain": [0.3, 1], "rx": range(3, 5)},
        bars=False,
        ylim=(1e-3, 1),
        out="größe",
    )

    ratios = r.compare(baseline="zf")
    assert ratios.query("gain == 1")["ratio"].tolist() == [1, 1]
    assert (ratios.query("gain < 1")["ratio_low"] > 1).all()
    assert r.plot("a.pdf", x="gain", size="column").data == Path("a.pdf").read_bytes()
    assert Path("a.pdf").read_bytes().startswith(b"%PDF")
    for same in (mimosim.load("größe"), pickle.loads(pickle.dumps(r))):
        assert same.finished and same.to_pandas().equals(r.to_pandas())
        assert "data:image/png" in same._repr_html_() and "<th>gain</th>" in same._repr_html_()


def test_errors_are_exceptions_that_name_the_cause():
    lock = threading.Lock()
    for message, keywords in {
        "Did you mean '--modulation'": {"modulaton": "qpsk"},
        "rx must be": {"rx": 0},
        "Did you mean 'mmse'": {"detector": "mmsee"},
        "cannot be copied": {"detector": lambda *arguments: lock},
        "not 3": {"detector": [3]},
        "4 positional": {"detector": lambda y: y},
    }.items():
        with pytest.raises(mimosim.InputError, match=message):
            mimosim.sweep(**keywords)
    with pytest.raises(mimosim.InputError, match="nowhere"):
        mimosim.load("nowhere")
    assert not list(Path().iterdir())


def test_a_failing_function_costs_its_own_curve_only(capsys):
    def needs_many(y, H, constellation, noise_var):
        print("looking at", H.shape)
        return H[:, :, 0]

    with pytest.raises(mimosim.RunError, match="(?s)IndexError.*mimosim.batched") as failure:
        mimosim.sweep(**SMALL, detector=["zf", needs_many])

    assert len(counts(failure.value.results, "zf")) == 3
    assert "looking at (3, 2)" in capsys.readouterr().err


def test_a_new_python_carries_on_unless_the_functions_data_have_changed():
    Path("weights.py").write_text("GAIN = 0.0\n")
    script = """
import sys, mimosim, numpy as np, weights
weights.GAIN = float(sys.argv[1])
class Base:
    def slice(self, x, points): return points[abs(x - points).argmin(-1)]
class Net(Base):
    def __call__(self, y, H, points, noise_var):
        return super().slice(weights.GAIN * (np.linalg.pinv(H) @ y[..., None]), points)
r = mimosim.sweep(modulation="16qam", snr=10, errors=30, detector=["zf", Net()], out="r")
print(r.to_pandas()["bit_errors"].nunique())
"""

    def run(gain, prefix=""):
        command = [sys.executable, "-c", prefix + script, gain]
        return subprocess.run(command, capture_output=True, text=True, check=True)

    assert run("1").stdout == "1\n"
    assert "recomputed" not in run("1", prefix="\n\n").stderr
    changed = run("1.0000001")
    assert "recomputed" in changed.stderr


def test_a_worker_never_takes_an_outdated_module_from_disk(monkeypatch):
    Path("kit").mkdir()
    Path("kit/__init__.py").write_text("")
    Path("kit/settings.py").write_text("import kit\nGAIN = 0.3\n")
    Path("kit/cached.py").write_text(
        "import functools\nGAIN = 0.3\n@functools.cache\ndef gain(): return GAIN\n"
    )
    monkeypatch.syspath_prepend(".")
    settings, cached = (importlib.import_module(f"kit.{name}") for name in ("settings", "cached"))
    settings.GAIN = cached.GAIN = 1.0
    gain = cached.gain

    def imports(*arguments):
        from kit.settings import GAIN

        return zf(*arguments, GAIN)

    def caches(*arguments):
        return zf(*arguments, gain())

    def hides(*arguments):
        return zf(*arguments, importlib.import_module("kit.settings").GAIN)

    with pytest.raises(mimosim.RunError, match="your module kit could not be copied") as failure:
        mimosim.sweep(**SMALL, detector=["zf", imports, caches, hides])

    r = failure.value.results
    assert counts(r, "imports") == counts(r, "caches") == counts(r, "zf")
    assert "Replay" not in str(failure.value)


def test_an_experiment_file_gives_the_folder_and_the_looks_stay():
    Path("e.toml").write_text("snr = 3\nerrors = 20\nout = 'kept'\ntitle = 'From the file'\n")

    r = mimosim.sweep("e.toml", detector="zf", legend="From a keyword")

    assert mimosim.load("kept").to_pandas().equals(r.to_pandas())
    tex = r.plot("a.tex").data
    assert b"From the file" in tex and b"From a keyword" in tex


def test_a_call_that_ran_out_of_time_carries_on(capsys):
    for _ in range(2):
        assert not mimosim.sweep(snr=0, errors=0, max_vectors=1e13, time_limit="3s").finished
    assert "resuming" in capsys.readouterr().err


def test_a_function_with_a_prior_is_soft_in_a_coded_link():
    def matched(y, H, constellation, noise_var, prior):
        return 4 * constellation[0].real * (H[..., 0, :].conj() * y).real / noise_var

    link = {"rx": 1, "tx": 1, "modulation": "bpsk", "code": "conv:k=40", "snr": 3, "errors": 20}
    table = mimosim.sweep(**link, detector=["zf", matched, mimosim.batched(matched)]).to_pandas()

    assert list(table.decisions) == ["soft"] * 3
    assert list(table.frame_errors) == [20] * 3
    assert table.frames.nunique() == table.bit_errors.nunique() == 1


PROJECT = """
import sys
from pathlib import Path
import mimosim, numpy as np, helper
HERE = Path(__file__).parent
NAMES = {"zero", "forcing", "with", "a", "set"}
def mine(y, H, c, noise_var):
    assert "set" in NAMES and "a" in {"a", "b", "c"} and (HERE / "helper.py").is_file()
    return helper.nearest(GAIN * np.linalg.pinv(H) @ y, c)
GAIN = float(sys.argv[1])
mimosim.sweep(detector=mine, snr=4, errors=20, out=HERE / "out", progress=False)
"""


def test_a_function_resumes_in_a_copy_of_its_project_and_under_any_hash_seed():
    Path("here").mkdir()
    Path("here/run.py").write_text(PROJECT)
    Path("here/helper.py").write_text("def nearest(e, c): return c[abs(e[:, None] - c).argmin(1)]")

    def run(folder, hash_seed, gain):
        environment = {**os.environ, "PYTHONHASHSEED": hash_seed}
        command = [sys.executable, f"{folder}/run.py", gain]
        return subprocess.run(command, env=environment, capture_output=True, text=True).stderr

    run("here", "1", "1")
    shutil.copytree("here", "there")

    assert "resuming" in run("there", "2", "1")
    assert "recomputed" in run("there", "2", "1.0001")


def test_a_curve_that_was_stored_under_the_former_fingerprint_carries_on(monkeypatch, capsys):
    with monkeypatch.context() as released:
        released.setattr(_pickling, "PortableFingerprinter", _pickling.Fingerprinter)
        mimosim.sweep(**SMALL, detector=zf, out="out")

    mimosim.sweep(**SMALL, detector=zf, out="out")

    assert "resuming" in capsys.readouterr().err


def test_single_precision_means_the_number_that_was_written():
    r = mimosim.sweep(detector="zf", snr=pd.Series([0.1, 2.3], dtype="f4"), seed=np.int64(2))

    assert r.to_pandas()["snr_db"].tolist() == [0.1, 2.3]


@pytest.mark.parametrize(
    ("modulation", "labelling"), [("16qam", "nr"), ("4pam", "natural"), ("8psk", "gray")]
)
def test_a_soft_function_keeps_the_labels_of_its_sweep(modulation, labelling):
    def mine(y, H, c, noise_var, prior):
        return mimosim.detect("ml", y, H / 2, 2 * c, noise_var, soft=True, prior=prior)

    link = {"rx": 2, "tx": 2, "modulation": modulation, "labelling": labelling, "gmi": True}
    r = mimosim.sweep(**link, snr=8, errors=30, detector=["ml", mimosim.batched(mine)])

    assert counts(r, "mine") == counts(r, "ml")
