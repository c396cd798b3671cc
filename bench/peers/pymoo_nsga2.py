"""pymoo's NSGA-II on ZDT1 or DTLZ2. Takes the same arguments, and prints the same, as pagmo_nsga2.cpp."""

import sys
import time

from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pymoo.problems import get_problem

try:
    from pymoo.functions import is_compiled
except ImportError:  # Before 0.6.1.6.
    from pymoo.util.function_loader import is_compiled

if not is_compiled():
    sys.exit("pymoo's compiled modules are missing, so it would be slower than its users find it")

name, budget = sys.argv[1], int(sys.argv[2])
problem = get_problem("zdt1") if name == "ZDT1" else get_problem("dtlz2", n_var=12, n_obj=3)
start = time.process_time()
result = minimize(problem, NSGA2(), ("n_eval", budget), seed=1)
print(1e9 * (time.process_time() - start) / budget, *result.F.ravel())
