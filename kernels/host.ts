/** Applies a JavaScript function to the columns `a` and `b`. */
export declare function applyFunction(id: usize, result: usize, a: usize, b: usize, bytes: usize): void;

export declare function sin(x: f64): f64;
export declare function cos(x: f64): f64;
export declare function exp(x: f64): f64;
export declare function log(x: f64): f64;
export declare function power(base: f64, exponent: f64): f64;
