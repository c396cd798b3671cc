/** For each training row, the values to predict. */
export type Targets = readonly (readonly number[])[];
