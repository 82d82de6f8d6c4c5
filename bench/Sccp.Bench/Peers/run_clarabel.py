"""Solves the program that Clarabel.cs wrote. With no argument, prints the version of the package."""
import sys

import clarabel
import numpy as np
from scipy import sparse

if len(sys.argv) == 1:
    print(clarabel.__version__)
    sys.exit()


def read(kind):
    return np.fromfile(file, kind, np.fromfile(file, np.int32, 1)[0])


def read_matrix(rows):
    starts, indices, values = read(np.int32), read(np.int32), read(np.float64)
    return sparse.csc_matrix((values, indices, starts), shape=(rows, len(starts) - 1))


with open(sys.argv[1], "rb") as file:
    sign, constant = read(np.float64)
    cost = read(np.float64)
    nonnegative, *second_order = read(np.int32).tolist()
    h = read(np.float64)
    G = read_matrix(len(h))
    b = read(np.float64)
    A = read_matrix(len(b))
    P = read_matrix(len(cost))

rows, sides = sparse.vstack([A, G], format="csc"), np.concatenate([b, h])
cones = [clarabel.ZeroConeT(len(b)), clarabel.NonnegativeConeT(nonnegative), *map(clarabel.SecondOrderConeT, second_order)]
settings = clarabel.DefaultSettings()
settings.verbose = False

print("solving", flush=True)
result = clarabel.DefaultSolver(P, cost, rows, sides, cones, settings).solve()

# An answer of reduced accuracy counts if it agrees with ours. The time is Clarabel's own, without Python's copying of the data.
if result.status not in (clarabel.SolverStatus.Solved, clarabel.SolverStatus.AlmostSolved):
    sys.exit(f"Clarabel ended as {result.status}.")
print(f"{result.solve_time:.6f} {sign * result.obj_val + constant:.17g}")
