"""Saves the same channels, and one problem, in every form that MimoSim reads."""

import os
import sys

import h5py
import numpy as np
from scipy.io import savemat

os.chdir(sys.argv[1])
random = np.random.default_rng(1)
# Multiples of 1/64 are the same in single and double precision, and in text.
H = np.round(45 * (random.normal(size=(7, 3, 2)) + 1j * random.normal(size=(7, 3, 2)))) / 64
MATLAB = H.transpose(1, 2, 0)


def save_v73(name, variables, dtype="<f8", **storage):
    with h5py.File(name, "w", userblock_size=512) as file:
        for key, value in variables.items():
            data = np.atleast_2d(value).T
            if np.iscomplexobj(data):
                parts = np.empty(data.shape, [("real", dtype), ("imag", dtype)])
                parts["real"], parts["imag"] = data.real, data.imag
                data = parts
            file.create_dataset(key, data=data, **storage).attrs["MATLAB_class"] = np.bytes_(
                "double"
            )
    with open(name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def save_text(name, rows, separator=",", unit="i", point=".", top="", end="\n", encoding="utf-8"):
    cells = ([f"{z.real}{z.imag:+}{unit}".replace(".", point) for z in row] for row in rows)
    with open(name, "w", encoding=encoding, newline="") as file:
        file.write(top + "".join(separator.join(row) + end for row in cells))


np.save("c16.npy", H)
np.save("c8.npy", H.astype(np.complex64))
np.save("fortran.npy", np.asfortranarray(H))
np.save("big.npy", H.astype(">c8"))
np.save("last.npy", MATLAB)
np.save("four.npy", H.reshape(1, 7, 3, 2).transpose(3, 0, 2, 1))
np.save("faint.npy", H / 1024)
np.savez("one.npz", H)
np.savez_compressed("two.npz", H=H, other=H.real)
savemat("v5.mat", {"H": MATLAB, "note": "text"})
savemat("v7.mat", {"H": MATLAB.astype(np.complex64), "f": 2.4}, do_compression=True)
save_v73("v73.mat", {"H": MATLAB})
save_v73("chunked.mat", {"H": MATLAB}, ">f4", chunks=(4, 1, 2), compression="gzip", shuffle=True)
with h5py.File("plain.h5", "w") as plain:
    plain["run/H"] = H

rows = H.reshape(-1, 2)
np.savetxt("numpy.csv", rows, delimiter=",", header="from numpy")
np.savetxt("spaces.txt", rows)
save_text("matlab.csv", rows)
save_text("bom.csv", rows, unit="j", encoding="utf-8-sig", end="\r\n\r\n")
save_text("utf16.csv", rows, separator="\t", unit="J", encoding="utf-16")
save_text("german.csv", rows, ";", point=",", top="Messung, Süd\nTX1;TX2\n", encoding="cp1252")
save_text("lines.csv", H.transpose(0, 2, 1).reshape(7, 6))

np.save("real.npy", np.round(4 * H[0].real).astype(">i2"))
savemat("real.mat", {"H": np.round(4 * H[0].real)})
save_v73("real73.mat", {"H": np.round(4 * H[0].real)})
np.savetxt("real.csv", np.round(4 * H[0].real), delimiter=",")

np.save("nan.npy", np.where(np.arange(7)[:, None, None] == 4, np.nan, H))
np.save("objects.npy", np.array([{}]))
np.save("psi.npy", np.array([[1, -0.5j, -0.25], [0.5j, 1, -0.5j], [-0.25, 0.5j, 1]]))
np.save("skew.npy", np.triu(np.ones((3, 3))))
np.save("indefinite.npy", np.array([[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]]))

problem = {
    "A": np.array([[1, 2.5], [0, 1], [0, 0]]),
    "y": [4.25, 1, 0],
    "lower": [0, 0],
    "upper": 3,
}
np.savez("problem.npz", **problem, noise_std=0.1)
savemat("problem.mat", problem)
save_v73("problem73.mat", problem)
