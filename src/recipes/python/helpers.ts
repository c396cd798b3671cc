/** Python functions for what NumPy alone would do otherwise than we do. A program holds those that it calls. */
export const HELPERS = {
  look_up: `def look_up(table, index):
    """The entry at a whole index within the table, and NaN at any other."""
    known = (index >= 0) & (index < len(table)) & (index == np.floor(index))
    return np.append(table, np.nan)[np.where(known, index, -1).astype(int)]`,

  solve_or_nan: `def solve_or_nan(matrix, sides=None):
    """Solves a linear system, or without right-hand sides inverts its matrix. NaN where that is singular."""
    sides = np.eye(len(matrix)) if sides is None else sides
    try:
        return np.linalg.solve(matrix, sides)
    except np.linalg.LinAlgError:
        return np.full(np.shape(sides), np.nan)`,

  weighted_sum: `def weighted_sum(weights, values):
    """weights @ values, in which a value may be undefined if its weight is 0."""
    return np.where(weights == 0, 0.0, weights * values).sum(axis=-1)`,

  worst_of: `def worst_of(*excesses):
    """The largest amount by which any of some comparisons misses."""
    values = np.hstack([[], *excesses])
    return values.max() if values.size else 0.0`,
};
