// An upper bound on the work of a backtracking engine, from the structure of the expression alone.
import { isAnchored, type Term } from "./parse.js";

/** The ways in which a term may match at one position, and the steps that it takes to try them all. */
type Cost = readonly [ways: number, steps: number];

function costOf(term: Term, length: number): Cost {
  switch (term.kind) {
    case "char":
    case "boundary":
      return [1, 1];
    case "reference":
      return [1, length + 1];
    case "group":
      return costOf(term.body, length);
    case "ahead":
    case "behind":
      return [1, costOf(term.body, length)[1] + 1];
    case "repeat": {
      const [ways, steps] = costOf(term.body, length);
      // Past the minimum, each round takes a character.
      const rounds = Math.min(term.max, term.min + length + 1);
      if (ways === 1) return [rounds - term.min + 1, rounds * steps + 1];
      // The sum of the powers of `ways`, up to that many rounds.
      const paths = (count: number): number => (ways ** (count + 1) - 1) / (ways - 1);
      return [paths(rounds), paths(rounds - 1) * (steps + ways) + 1];
    }
    default: {
      const isChoice = term.kind === "choice";
      let [ways, steps] = [isChoice ? 0 : 1, 1];
      for (const each of term.terms) {
        const [ownWays, ownSteps] = costOf(each, length);
        steps += isChoice ? ownSteps : ways * ownSteps;
        ways = isChoice ? ways + ownWays : ways * ownWays;
      }
      return [ways, steps];
    }
  }
}

/** The most steps that a search in any text of that length can take. It may be `Infinity`. */
export function worstCase(term: Term, length: number): number {
  const [ways, steps] = costOf(term, length);
  return (ways + steps) * (isAnchored(term) ? 1 : length + 1) || Infinity;
}
