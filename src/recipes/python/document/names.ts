import { HELPERS } from "../helpers.js";
import { PROGRAM_NAMES } from "../program-names.js";
import type { Typed } from "./code.js";

const KEYWORDS = `False None True and as assert async await break class continue def del elif else except finally for from
  global if import in is lambda nonlocal not or pass raise return try while with yield`;
const BUILTINS = `abs all any bool callable dict divmod enumerate float format getattr hasattr int isinstance iter len list
  map max min next object open pow print range repr reversed round set slice sorted str sum super tuple type zip Exception`;
const RESERVED = new Set([
  ...`${KEYWORDS} ${BUILTINS}`.split(/\s+/),
  ...Object.keys(HELPERS),
  ...PROGRAM_NAMES,
]);
/** Constants of the program around the problem, and Python's exceptions. */
const RESERVED_SHAPES = /^[A-Z][A-Z\d_]*[A-Z\d]$|Error$/;

const GREEK =
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau
  upsilon phi chi psi omega`.split(/\s+/);
const LONGEST_NAME = 40;

/** In ASCII, which Python does not normalise and no encoding can spoil. */
function spell(name: string): string {
  const spelt = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replaceAll("ß", "ss")
    .replace(/\W/gu, (character) => {
      const greek = GREEK[(character.toLowerCase().codePointAt(0) as number) - 0x3b1];
      if (!greek) return `u${character.codePointAt(0)?.toString(16)}`;
      return character === character.toLowerCase() ? greek : greek[0].toUpperCase() + greek.slice(1);
    });
  // Python keeps names such as __builtins__ and __debug__ for itself.
  return spelt
    .replace(/^__+/, "_")
    .replace(/^(?![A-Za-z_])/, "_")
    .slice(0, LONGEST_NAME);
}

/** What the document's names stand for in the code. No identifier hides another, so code can move between scopes. */
export class Names {
  private readonly bindings = new Map<string, Typed>();
  private readonly identifiers = new Set<string>();
  private readonly clashes = new Map<string, number>();

  /** `caller` is the scope in which the code will stand, if that is not `parent`. */
  constructor(
    private readonly parent?: Names,
    private readonly caller = parent,
  ) {}

  /** A new identifier, as close to the name as Python and those in use allow. */
  claim(name: string): string {
    const stem = spell(name);
    let identifier = stem;
    while (RESERVED.has(identifier) || RESERVED_SHAPES.test(identifier) || this.isTaken(identifier)) {
      const clashes = (this.clashes.get(stem) ?? 0) + 1;
      this.clashes.set(stem, clashes);
      identifier = clashes === 1 && stem !== "_" ? `${stem}_` : `${stem.replace(/^_$/, "each")}_${clashes}_`;
    }
    this.identifiers.add(identifier);
    return identifier;
  }

  bind(name: string, code: Typed): void {
    this.bindings.set(name, code);
  }

  unbind(name: string): void {
    this.bindings.delete(name);
  }

  find(name: string): Typed | undefined {
    return this.bindings.get(name) ?? this.parent?.find(name);
  }

  private isTaken(identifier: string): boolean {
    return this.identifiers.has(identifier) || this.caller?.isTaken(identifier) === true;
  }
}
