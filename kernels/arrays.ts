// Addresses that can be indexed like arrays. Nothing is allocated, and nothing is checked.

@unmanaged
export class Reals {
  @inline @operator("[]") get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + (usize(index) << 3));
  }

  @inline @operator("[]=") set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (usize(index) << 3), value);
  }

  /** The same array, starting at `index`. */
  @inline from(index: i32): Reals {
    return changetype<Reals>(changetype<usize>(this) + (usize(index) << 3));
  }
}

@unmanaged
export class Wholes {
  @inline @operator("[]") get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + (usize(index) << 2));
  }

  @inline @operator("[]=") set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (usize(index) << 2), value);
  }
}
