// The sizes and arrays of the projection. src/search/repair/projection.ts sets each by its name.
/* eslint-disable prefer-const */
import { Reals, Wholes } from "../arrays";

// Sizes.
export let variableCount: i32 = 0;
export let rowCount: i32 = 0;
export let mostActive: i32 = 0;

// The problem: the bounds of the constraints and of the variables, and the length of a unit step in each variable (0 holds it still).
export let rowLower = changetype<Reals>(0);
export let rowUpper = changetype<Reals>(0);
export let variableLower = changetype<Reals>(0);
export let variableUpper = changetype<Reals>(0);
export let scale = changetype<Reals>(0);

// The Jacobian, row by row. `prepareProjection` scales each row's entries to length 1.
export let rowStart = changetype<Wholes>(0);
export let columns = changetype<Wholes>(0);
export let entries = changetype<Reals>(0);
export let inverseLength = changetype<Reals>(0);

// The point to move, and its constraints' bodies.
export let point = changetype<Reals>(0);
export let bodies = changetype<Reals>(0);

// The scaled step, and the range that it must keep to along each row and then along each variable.
export let step = changetype<Reals>(0);
export let low = changetype<Reals>(0);
export let high = changetype<Reals>(0);

// The active rows in order, each with the side that it pushes from (1 or −1) and its multiplier.
export let activeRows = changetype<Wholes>(0);
export let activeSides = changetype<Reals>(0);
export let multipliers = changetype<Reals>(0);
export let isActive = changetype<Wholes>(0);

// For each variable: the side of the bound that holds it (0 if it is free), and that bound's multiplier.
export let heldSides = changetype<Reals>(0);
export let heldMultipliers = changetype<Reals>(0);

// The Cholesky factor, the first column of each of its rows, and a copy of the equalities' part.
export let factor = changetype<Reals>(0);
export let firstColumns = changetype<Wholes>(0);
export let equalityFactor = changetype<Reals>(0);

// Scratch, as long as the variables and as the active rows.
export let direction = changetype<Reals>(0);
export let earliestRow = changetype<Wholes>(0);
export let forward = changetype<Reals>(0);
export let backward = changetype<Reals>(0);
export let cosines = changetype<Reals>(0);
export let sines = changetype<Reals>(0);
