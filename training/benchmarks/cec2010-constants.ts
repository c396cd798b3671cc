import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { read as readMat } from "mat-for-js";
import { Random } from "../../src/numeric/random.js";
import { InputError } from "../../src/text/input-error.js";
import { randomMatrix } from "../generators/random-matrix.js";
import { CEC2010, type Cec2010Constants } from "./cec2010.js";

export interface SourcedConstants extends Cec2010Constants {
  /** Which of the constants are the organisers' and which were drawn from a seed. */
  origin: string;
}

const PUBLISHED_ROTATIONS = [10, 30];

/** The organisers' constants from `folder` as far as they published any; seeded ones otherwise. */
export function cec2010Constants(id: string, dimension: number, folder?: string): SourcedConstants {
  const { shiftRange, condition } = CEC2010[id];
  const file = `Function${Number(id.slice(1))}`;
  const published = folder === undefined ? [] : (readVariable(folder, `${file}.mat`, "o") as number[]);
  const hasShift = published.length >= dimension;
  const random = new Random("cec2010", id, dimension);
  const drawn = Array.from({ length: dimension }, () => random.between(...shiftRange));
  const shift = hasShift ? published.slice(0, dimension) : drawn;
  const origin = hasShift ? "organisers' shift" : "seeded shift";
  if (condition === undefined) return { shift, origin };
  if (folder === undefined || !PUBLISHED_ROTATIONS.includes(dimension)) {
    return {
      shift,
      rotation: randomMatrix(dimension, condition, random),
      origin: `${origin}, seeded rotation`,
    };
  }
  const rotation = readVariable(folder, `${file}_M_${dimension}D.mat`, "M") as number[][];
  return { shift, rotation, origin: `${origin}, organisers' rotation` };
}

function readVariable(folder: string, file: string, name: string): unknown[] {
  const path = [join(folder, file), join(folder, "constants", file)].find(existsSync);
  if (!path) throw new InputError(`${folder} does not hold the CEC 2010 file ${file}`);
  try {
    const value = readMat(Uint8Array.from(readFileSync(path)).buffer).data[name];
    if (Array.isArray(value) && value.flat().every(Number.isFinite)) return value;
  } catch (error) {
    throw new InputError(`${path} cannot be read as a MAT file: ${String(error)}`);
  }
  throw new InputError(`${path} has no numeric variable named ${name}`);
}
