interface Player {
  share: number;
  /** Only a quick player is given extra turns. */
  isQuick?: boolean;
}

interface Account {
  /** The evaluations of its regular turns. */
  charged: number;
  /** Its recent turns, the later ones counting more. */
  gain: number;
  cost: number;
}

/**
 * What is left of a turn's record after the player's next turn. A tactic's gains dry up quickly, so its last turn
 * counts most.
 */
const MEMORY = 0.3;
/**
 * Extra turns may spend this much for each evaluation of the regular ones, which so keep over half the budget. They
 * are worth 7 on the models.
 */
const EXTRA = 0.7;
/** A long run of extra turns would keep the others from a front that has just changed. */
const MOST_SAVED_TURNS = 5;

/** Gives each player its share of the evaluations, and extra turns to the one that has lately gained fastest. */
export class Turns<Own extends Player> {
  private readonly accounts: Map<Own, Account>;
  private credit = 0;
  private isExtra = false;

  /** A regular turn is charged at least `leastCharge`, so that one that does nothing does not come round again at once. */
  constructor(
    players: readonly Own[],
    private readonly leastCharge: number,
  ) {
    this.accounts = new Map(players.map((player) => [player, { charged: 0, gain: 0, cost: 0 }]));
  }

  /** An extra turn needs a gain of more than `leastPace` for each evaluation. */
  choose(open: readonly Own[], leastPace: number): Own {
    const paceOf = (player: Own): number => {
      const { gain, cost } = this.accountOf(player);
      return player.isQuick ? gain / (cost + 1) : 0;
    };
    const fastest = open.reduce((best, own) => (paceOf(own) > paceOf(best) ? own : best));
    this.isExtra = this.credit > 0 && paceOf(fastest) > leastPace;
    if (this.isExtra) return fastest;
    const usedBy = (player: Own): number => this.accountOf(player).charged / player.share;
    return open.reduce((best, own) => (usedBy(own) < usedBy(best) ? own : best));
  }

  note(player: Own, spent: number, gain: number): void {
    const account = this.accountOf(player);
    account.gain = MEMORY * account.gain + gain;
    account.cost = MEMORY * account.cost + spent;
    if (!this.isExtra) account.charged += Math.max(spent, this.leastCharge);
    this.credit += this.isExtra ? -Math.max(1, spent) : EXTRA * spent;
    this.credit = Math.min(this.credit, MOST_SAVED_TURNS * this.leastCharge);
  }

  private accountOf(player: Own): Account {
    return this.accounts.get(player) as Account;
  }
}
