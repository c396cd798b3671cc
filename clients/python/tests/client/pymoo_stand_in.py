"""The public attributes of pymoo that the client reads. The same tests run on pymoo itself where it is installed."""

from types import SimpleNamespace

import numpy as np


class LoopedElementwiseEvaluation:
    def __call__(self, function, points):
        return list(map(function, points))


class Problem:
    def __init__(self, n_var=-1, n_obj=1, n_ieq_constr=0, n_eq_constr=0, xl=None, xu=None, vtype=None, vars=None,
                 elementwise=False, elementwise_runner=LoopedElementwiseEvaluation()):
        self.n_var, self.n_obj, self.n_ieq_constr, self.n_eq_constr = n_var, n_obj, n_ieq_constr, n_eq_constr
        self.xl, self.xu = (None if bound is None else np.full(n_var, bound, dtype=float) for bound in (xl, xu))
        self.vtype, self.elementwise, self.elementwise_runner = vtype, elementwise, elementwise_runner
        if vars is not None:
            self.vars, self.n_var = vars, len(vars)

    def evaluate(self, points, return_values_of, return_as_dictionary):
        def values_at(x):
            out = {}
            self._evaluate(x, out)
            return out

        outs = self.elementwise_runner(values_at, points) if self.elementwise else [values_at(points)]
        return {name: np.reshape([out[name] for out in outs], (len(points), -1)) for name in return_values_of}


class Real:
    vtype = float

    def __init__(self, bounds=(None, None)):
        self.bounds = bounds


class Integer(Real):
    vtype = int


class Binary(Real):
    vtype = bool


class Choice:
    vtype = object

    def __init__(self, options=None):
        self.options = options


class GA:
    pass


class MixedVariableGA:
    pass


class NelderMead:
    pass


class DE:
    def __init__(self, variant="DE/best/1/bin"):
        _, base, differences, _ = variant.split("/")
        self.mating = SimpleNamespace(selection=SimpleNamespace(value=base), n_diffs=int(differences))
