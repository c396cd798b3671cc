"""A printed model that counts its evaluations against a budget, and remembers each point that was the best so far."""

from functools import lru_cache

import numpy as np

# Stands in for an undefined value: SciPy would take a constraint that is NaN as met.
HUGE = 1e100
# SciPy asks for the objective and the constraints apart, and for an infeasible population again in each generation.
# A user would remember those values, so a recent point is not charged twice.
REMEMBERED_POINTS = 4096
# Whole variables are rounded for evaluation, and this gives their two end values as much room as the others.
INTEGER_MARGIN = 0.499999


class BudgetSpent(Exception):
    pass


def _covers(front: np.ndarray, points: np.ndarray) -> np.ndarray:
    is_no_worse = np.ones((len(front), len(points)), bool)
    for own, other in zip(front.T, points.T):
        is_no_worse &= own[:, None] <= other
    return is_no_worse.any(axis=0)


class BudgetedModel:
    def __init__(self, module: dict, budget: int, target: float = -np.inf) -> None:
        """The budget ends early with a feasible point whose minimised objective reaches the target."""
        self.target = target
        self.is_on_target = False
        self.budget = budget
        self.spent = 0
        self.trail: list[list[float]] = []
        self.lower, self.upper, self.is_whole = (np.array([row[k] for row in module["VARIABLES"]]) for k in (1, 2, 3))
        self.body_lower, self.body_upper = (np.array([row[k] for row in module["CONSTRAINTS"]]) for k in (1, 2))
        self.is_equality = self.body_lower == self.body_upper
        self.has_lower = ~self.is_equality & (self.body_lower > -np.inf)
        self.has_upper = ~self.is_equality & (self.body_upper < np.inf)
        self.tolerance = module["EQUALITY_TOLERANCE"] * self.is_equality
        margin = INTEGER_MARGIN * self.is_whole
        self.gene_bounds = self.lower - margin, self.upper + margin
        self._formulas = module["evaluate"]
        self._sign = np.where(module["MAXIMIZE"], -1, 1)
        self.objectives = self._sign.size
        self._front = np.empty((0, self.objectives))
        self._best = (np.inf, np.inf)
        self._undefined_bodies = np.where(self.body_upper < np.inf, HUGE, -HUGE)
        self._remembered = lru_cache(REMEMBERED_POINTS)(self._evaluate_bytes)

    def objective(self, x: np.ndarray) -> float:
        return self._remembered(x.tobytes())[0]

    def bodies(self, x: np.ndarray) -> np.ndarray:
        return self._remembered(x.tobytes())[1]

    def violation(self, x: np.ndarray) -> float:
        return self._remembered(x.tobytes())[2]

    def evaluate_rows(self, genes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The objectives and bodies of many points at once. All are charged, but those past the budget never count."""
        self._check_budget()
        points = np.where(self.is_whole, np.rint(genes), genes)
        objectives, bodies = self._formulas(points.T)
        objectives, bodies = self._sign * objectives.T, bodies.T
        violations = self.total_violation(bodies)
        is_defined = np.isfinite(objectives.reshape(len(points), -1).sum(axis=1) + violations)
        objectives[~is_defined], violations[~is_defined], bodies[~is_defined] = HUGE, np.inf, self._undefined_bodies
        count = min(len(points), self.budget - self.spent)
        self.spent += count
        if self.objectives > 1 and (len(self._front) or (violations[:count] == 0).any()):
            is_feasible = violations[:count] == 0
            self._extend_front(points[:count][is_feasible], objectives[:count][is_feasible])
        else:
            first = objectives.reshape(len(points), -1)[:count, 0]
            best = np.lexsort([first, violations[:count]])[0]
            self._note(points[best], first[best], violations[best])
        return objectives, bodies

    def standard_form(self, bodies: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For rows of bodies, the values that must be at most 0, and those that must be 0."""
        below, above = self.body_lower - bodies, bodies - self.body_upper
        return np.hstack([below[:, self.has_lower], above[:, self.has_upper]]), above[:, self.is_equality]

    def _evaluate_bytes(self, genes: bytes) -> tuple[float, np.ndarray, float]:
        self._check_budget()
        self.spent += 1
        point = np.frombuffer(genes)
        point = np.where(self.is_whole, np.rint(point), point)
        objective, bodies = self._formulas(point)
        objective, violation = self._sign * float(objective), float(self.total_violation(bodies))
        if not abs(objective) + violation < np.inf:
            return HUGE, self._undefined_bodies, HUGE
        self._note(point, objective, violation)
        return objective, bodies, violation

    def _extend_front(self, points: np.ndarray, objectives: np.ndarray) -> None:
        """Keeps each point that no earlier one equals or dominates."""
        is_new = ~_covers(self._front, objectives)
        self.trail.extend(points[is_new].tolist())
        self._front = np.vstack([self._front[~_covers(objectives[is_new], self._front)], objectives[is_new]])

    def total_violation(self, bodies: np.ndarray) -> np.ndarray:
        distances = np.fmax(bodies - self.body_upper, self.body_lower - bodies)
        return np.where(distances <= self.tolerance, 0, distances).sum(axis=-1)

    def _check_budget(self) -> None:
        if self.spent >= self.budget:
            raise BudgetSpent

    def _note(self, point: np.ndarray, objective: float, violation: float) -> None:
        # Local methods also try points outside the bounds.
        if (violation, objective) < self._best and ((self.lower <= point) & (point <= self.upper)).all():
            self._best = (violation, objective)
            self.trail.append(point.tolist())
            if violation == 0 and objective <= self.target:
                self.budget, self.is_on_target = self.spent, True
