import itertools
import multiprocessing
from concurrent.futures import ThreadPoolExecutor

import mimosim
import numpy as np
import pytest


def qam(size):
    if size == 2:
        return np.array([1.0, -1.0])
    axis = np.arange(1 - np.sqrt(size), np.sqrt(size), 2)
    points = (axis[:, None] + 1j * axis).ravel()
    return points / np.sqrt(np.mean(np.abs(points) ** 2))


def draw(points, count, rx, tx, noise, seed=1):
    rng = np.random.default_rng(seed)
    H = rng.normal(size=(count, rx, tx, 2)) @ [1, 1j] / np.sqrt(2)
    v = rng.normal(size=(count, rx, 2)) @ [1, 1j] * np.sqrt(np.reshape(noise, (-1, 1)) / 2)
    return np.einsum("nij,nj->ni", H, rng.choice(points, (count, tx))) + v, H


def unbiased_mmse(y, H, points, noise):
    ridge = np.reshape(noise, (-1, 1, 1)) / np.mean(np.abs(points) ** 2) * np.eye(H.shape[-1])
    W = np.linalg.solve(H.conj().swapaxes(1, 2) @ H + ridge, H.conj().swapaxes(1, 2))
    estimate = np.einsum("nij,nj->ni", W, y) / np.einsum("nij,nji->ni", W, H).real
    return points[np.abs(estimate[..., None] - points).argmin(-1)]


@pytest.mark.parametrize("size, scale", [(2, 1), (4, 1), (16, 1), (16, 1e-6), (16, 37.0)])
def test_ml_is_brute_force_when_overloaded_at_any_scale_and_order(size, scale):
    points = np.random.default_rng(0).permutation(qam(size)) * scale
    y, H = draw(points, 200, 2, 3, 0.1 * scale**2)
    every = np.array(list(itertools.product(points, repeat=3)))
    best = every[(np.abs(y[:, :, None] - H @ every.T) ** 2).sum(1).argmin(1)]

    assert np.array_equal(mimosim.detect("ml", y, H, points, 0.1 * scale**2), best)


@pytest.mark.parametrize("noise", [0.2, np.tile([0.01, 0.5, 0.5], 10_000)])
def test_mmse_is_numpys_over_several_requests_with_one_noise_or_many(noise):
    points = qam(64)
    y, H = draw(points, 30_000, 5, 4, noise)

    found = mimosim.detect("mmse", y, H, points, noise)

    assert np.array_equal(found, unbiased_mmse(y, H, points, noise))


def test_any_leading_axes_a_shared_channel_and_any_layout():
    points = qam(16)
    y, H = draw(points, 12, 3, 2, 0.1)
    flat = mimosim.detect("ml", y, H, points, 0.1)

    def detect(y, H):
        return mimosim.detect("ml", y, H, points, 0.1)

    assert np.array_equal(detect(y[5], H[5]), flat[5])
    assert np.array_equal(detect(y.reshape(3, 4, 3), H.reshape(3, 4, 3, 2)), flat.reshape(3, 4, 2))
    assert np.array_equal(detect(y[::-2], np.asfortranarray(H)[::-2]), flat[::-2])
    assert np.array_equal(detect(y, H[0]), detect(y, np.repeat(H[:1], 12, 0)))
    assert np.array_equal(detect(y.reshape(3, 4, 3), H[::4, None])[:, 0], flat[::4])
    assert detect(y[:0], H[:0]).shape == (0, 2)
    single = points.astype(np.complex64)
    assert np.array_equal(mimosim.detect("ml", y, H, single, 0.1), flat.astype(np.complex64))


def test_random_detectors_follow_the_seed_and_not_the_threads():
    points = qam(16)
    y, H = draw(points, 500, 4, 6, 0.05)

    def detect(**keywords):
        return mimosim.detect("klein:k=3", y, H, points, 0.05, **keywords)

    assert np.array_equal(detect(threads=1), detect(threads=3))
    assert not np.array_equal(detect(), detect(seed=1))


def test_a_search_that_is_cut_short_warns():
    y, H = draw(qam(16), 20, 4, 8, 0.5)
    with pytest.warns(RuntimeWarning, match="unproven"):
        mimosim.detect("ml:max-nodes=5", y, H, qam(16), 0.5)


def test_bad_input_is_named_and_leaves_the_engine_usable():
    points = qam(4)
    y, H = draw(points, 40, 2, 2, 0.1)
    spoilt = H.copy()
    spoilt[33, 1, 0] = np.nan
    for message, arguments in {
        "Did you mean 'mmse'": ("mmsee", y, H, points, 0.1),
        "in this order": ("ml", H, y, points, 0.1),
        "integer box": ("dts", y, H, np.exp(2j * np.pi * np.arange(16) / 16), 0.1),
        "power of two": ("ml", y, H, points[:3], 0.1),
        "vector 33 has NaN": ("ml", y, spoilt, points, 0.1),
        "noise_var must be": ("ml", y, H, points, -1),
        "one for each": ("ml", y, H[:7], points, 0.1),
        "max-nodes": ("exhaustive:max-nodes=3", y, H, points, 0.1),
    }.items():
        with pytest.raises(mimosim.InputError, match=message):
            mimosim.detect(*arguments)
    assert np.array_equal(
        mimosim.detect("mmse", y, H, points, 0.1), unbiased_mmse(y, H, points, 0.1)
    )


def agrees(seed):
    y, H = draw(qam(16), 300, 4, 3, 0.1, seed)
    return np.array_equal(
        mimosim.detect("mmse", y, H, qam(16), 0.1), unbiased_mmse(y, H, qam(16), 0.1)
    )


@pytest.mark.filterwarnings("ignore:.*fork")
def test_threads_and_forked_children_get_their_own_answers():
    with ThreadPoolExecutor(4) as threads:
        assert all(threads.map(agrees, range(20)))
    with multiprocessing.get_context("fork").Pool(2) as children:
        assert all(children.map(agrees, range(4)))
    assert agrees(0)


def test_the_draws_of_a_sweep_give_its_counts():
    system = {"rx": 2, "tx": 3, "modulation": "16qam", "snr": 12}
    d = mimosim.generate(**system, vectors=2000, sweep_draws=True)
    row = mimosim.sweep(**system, detector="ml", errors=0, max_vectors=2000).to_pandas().iloc[0]

    found = mimosim.detect("ml", d.y, d.H, d.constellation, d.noise_var)

    assert (found != d.s).sum() == row["symbol_errors"] > 0
    assert not np.array_equal(mimosim.generate(**system, vectors=2000).H, d.H)


@pytest.mark.parametrize("labelling", ["gray", "nr"])
def test_soft_ml_is_brute_force_with_the_labels_of_generate(labelling):
    d = mimosim.generate(rx=2, tx=3, modulation="16qam", labelling=labelling, snr=8, vectors=300)
    bits_of = dict(zip(d.s.ravel(), d.bits.reshape(-1, 4), strict=True))
    every = np.array(list(itertools.product(d.constellation, repeat=3)))
    bits = np.array([np.concatenate([bits_of[s] for s in row]) for row in every])
    prior = np.random.default_rng(0).normal(0, 3, (300, 12))
    costs = (np.abs(d.y[:, :, None] - d.H @ every.T) ** 2).sum(1) / d.noise_var + prior @ bits.T
    wanted = np.array([costs[:, b == 1].min(1) - costs[:, b == 0].min(1) for b in bits.T]).T - prior

    arguments = (d.y, d.H * 3, d.constellation[::-1] / 3, d.noise_var)
    llrs = mimosim.detect("ml:clip=1e6", *arguments, soft=True, prior=prior, labelling=labelling)
    assert np.allclose(llrs, wanted, atol=1e-7)
    assert mimosim.detect("mmse", *arguments, soft=True).shape == (300, 12)
    with pytest.raises(mimosim.InputError, match="hard decisions only"):
        mimosim.detect("dts", *arguments, soft=True)
    with pytest.raises(mimosim.InputError, match="12 LLRs"):
        mimosim.detect("ml", *arguments, soft=True, prior=prior[:, :5])


PSK = np.exp(2j * np.pi * (np.arange(8) + 0.5) / 8)
RINGS = 7 * np.concatenate([PSK, 2.5 * PSK * np.exp(0.3j)])
RECTANGLE = (np.arange(-3, 4, 2)[:, None] + 1j * np.array([1, -1])).ravel() / 5
PAM = np.array([3.0, -1, 1, -3])


@pytest.mark.parametrize("points", [PSK, RINGS, RECTANGLE, PAM])
def test_any_constellation_has_its_optimum_and_its_mmse(points):
    noise = 0.05 * np.mean(np.abs(points) ** 2)
    y, H = draw(points, 200, 2, 3, noise)
    every = np.array(list(itertools.product(points, repeat=3)))
    best = every[np.linalg.norm(y[..., None] - H @ every.T, axis=1).argmin(1)]
    assert np.array_equal(mimosim.detect("ml", y, H, points, noise), best)
    for name in ("mmse", "cg:iterations=30"):
        found = mimosim.detect(name, y, H, points, noise)
        assert np.array_equal(found, unbiased_mmse(y, H, points, noise))


def complex_ep(y, H, points, noise, iterations=10, damping=0.95):
    gram, matched = H.conj().T @ H / noise, H.conj().T @ y / noise
    precision = np.full(H.shape[1], 1 / np.mean(np.abs(points) ** 2))
    pull = np.zeros(H.shape[1], complex)
    for _ in range(iterations):
        covariance = np.linalg.inv(gram + np.diag(precision))
        own = 1 / covariance.diagonal().real
        cavity = own - precision
        centre = (own * (covariance @ (matched + pull)) - pull) / cavity
        costs = cavity[:, None] * np.abs(centre[:, None] - points) ** 2
        weights = np.exp(costs.min(1, keepdims=True) - costs)
        weights /= weights.sum(1, keepdims=True)
        mean = weights @ points
        least = 5e-7 * np.mean(np.abs(points) ** 2)
        variance = np.maximum(weights @ np.abs(points) ** 2 - np.abs(mean) ** 2, least)
        step = (1 - damping) * (1 / variance > cavity)
        pull += step * (mean / variance - centre * cavity - pull)
        precision += step * (1 / variance - cavity - precision)
    return points[costs.argmin(1)]


def v_blast(y, H, points, noise):
    decided, left = np.empty(H.shape[1], complex), list(range(H.shape[1]))
    ridge = noise / np.mean(np.abs(points) ** 2)
    while left:
        inverse = np.linalg.inv(H[:, left].conj().T @ H[:, left] + ridge * np.eye(len(left)))
        k = inverse.diagonal().real.argmin()
        estimate = inverse[k] @ H[:, left].conj().T @ y / (1 - ridge * inverse[k, k].real)
        j = left.pop(k)
        decided[j] = points[np.abs(estimate - points).argmin()]
        y = y - H[:, j] * decided[j]
    return decided


@pytest.mark.parametrize("points", [PSK, RINGS])
@pytest.mark.parametrize(("name", "textbook"), [("ep", complex_ep), ("mmse-sic", v_blast)])
def test_heuristics_on_points_are_their_complex_forms(points, name, textbook):
    noise = 0.08 * np.mean(np.abs(points) ** 2)
    y, H = draw(points, 300, 4, 4, noise)
    wanted = [textbook(*problem, points, noise) for problem in zip(y, H, strict=True)]
    assert np.array_equal(mimosim.detect(name, y, H, points, noise), wanted)


def test_estimated_data_tell_both_noises():
    d = mimosim.generate(tx=2, modulation="8psk", csi="ls:pilots=4", snr=10, vectors=5)
    assert d.noise_var_true == pytest.approx([1 / 30] * 5)
    assert d.noise_var == pytest.approx(1.5 / 30)


@pytest.mark.parametrize("labelling", ["natural", "nr"])
def test_a_constellation_from_generate_keeps_its_labels(labelling):
    d = mimosim.generate(rx=4, tx=2, modulation="16qam", labelling=labelling, snr=30, vectors=50)
    scale = np.sqrt(np.mean(abs(d.constellation) ** 2))

    llrs = mimosim.detect("ml", d.y, d.H * scale, d.constellation / scale, d.noise_var, soft=True)

    assert isinstance(scale, float)
    assert np.array_equal(llrs < 0, d.bits)
