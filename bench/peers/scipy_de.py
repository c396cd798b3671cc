"""DE/rand/1/bin in SciPy. Takes the same arguments, and prints the same, as pagmo.cpp."""

import sys
import time

import numpy as np
from scipy.optimize import NonlinearConstraint, differential_evolution

POPULATION = 100


def g07():
    def objective(x):
        a, b, c, d, e, f, g, h, i, j = x
        return (a**2 + b**2 + a*b - 14*a - 16*b + (c - 10)**2 + 4*(d - 5)**2 + (e - 3)**2 + 2*(f - 1)**2
                + 5*g**2 + 7*(h - 11)**2 + 2*(i - 10)**2 + (j - 7)**2 + 45)

    def constraints(x):
        a, b, c, d, e, f, g, h, i, j = x
        return [4*a + 5*b - 3*g + 9*h - 105, 10*a - 8*b - 17*g + 2*h, -8*a + 2*b + 5*i - 2*j - 12,
                3*(a - 2)**2 + 4*(b - 3)**2 + 2*c**2 - 7*d - 120, 5*a**2 + 8*b + (c - 6)**2 - 2*d - 40,
                a**2 + 2*(b - 2)**2 - 2*a*b + 14*e - 6*f, 0.5*(a - 8)**2 + 2*(b - 4)**2 + 3*e**2 - f - 30,
                -3*a + 6*b + 12*(i - 8)**2 - 7*j]

    return 10, 10, objective, NonlinearConstraint(constraints, -np.inf, 0)


def g09():
    def objective(x):
        a, b, c, d, e, f, g = x
        return (a - 10)**2 + 5*(b - 12)**2 + c**4 + 3*(d - 11)**2 + 10*e**6 + 7*f**2 + g**4 - 4*f*g - 10*f - 8*g

    def constraints(x):
        a, b, c, d, e, f, g = x
        return [2*a**2 + 3*b**4 + c + 4*d**2 + 5*e - 127, 7*a + 3*b + 10*c**2 + d - e - 282,
                23*a + b**2 + 6*f**2 - 8*g - 196, 4*a**2 + b**2 - 3*a*b + 2*c**2 + 5*f - 11*g]

    return 7, 10, objective, NonlinearConstraint(constraints, -np.inf, 0)


def c10():
    constants = np.array(sys.argv[3:], dtype=float)
    shift, rotation = constants[:30], constants[30:].reshape(30, 30)

    def objective(x):
        u = x - shift + 1
        return np.sum(100*(u[:-1]**2 - u[1:])**2 + (u[:-1] - 1)**2)

    def equality(x):
        y = (x - shift) @ rotation
        return y @ np.sin(np.sqrt(np.abs(y)))

    return 30, 500, objective, NonlinearConstraint(equality, -1e-4, 1e-4)


size, radius, objective, constraint = {"g07": g07, "g09": g09, "C10": c10}[sys.argv[1]]()
first = np.random.default_rng(1).uniform(-radius, radius, (POPULATION, size))
start = time.perf_counter()
result = differential_evolution(
    objective, [(-radius, radius)] * size, strategy="rand1bin", maxiter=int(sys.argv[2]) // POPULATION - 1,
    init=first, mutation=0.5, recombination=0.5, tol=0, polish=False, updating="deferred",
    constraints=constraint, seed=1,
)
print(1e9 * (time.perf_counter() - start) / (POPULATION * (result.nit + 1)), *result.x)
