// Runs the instructions of a backtracking matcher. Its stack is not the call stack, so a text may be long.

/** Acts on the machine, and returns the address of the next instruction, or else `FAIL` or `MATCH`. */
export type Instruction = (machine: Machine) => number;

/** The address that takes the machine back to its last fork. */
export const FAIL = -1;
/** The address that ends a run with success. */
export const MATCH = -2;

/** Numbers on the stack, of four bytes each. */
const MAX_STACK = 2 ** 26;

/** One search in one text. */
export class Machine {
  position = 0;
  /** Counters and positions, which go back to their old values on backtracking. -1 is "not set". */
  readonly registers: number[];
  /** Pairs: an address and a position to go back to, or `~register` and its old value. */
  #stack: number[] | Int32Array = [];
  #top = 0;

  constructor(
    private readonly program: readonly Instruction[],
    registerCount: number,
    readonly text: string,
    /** Once this is below zero, every run fails at once, and no result means anything. */
    public stepsLeft: number,
  ) {
    this.registers = new Array<number>(registerCount).fill(-1);
  }

  /** Goes on at `first`, and at `second` if that fails. */
  fork(first: number, second: number): number {
    this.#push(second, this.position);
    return first;
  }

  /** Sets a register, and goes on at `next`. */
  set(register: number, value: number, next: number): number {
    this.#push(~register, this.registers[register]!);
    this.registers[register] = value;
    return next;
  }

  /** Whether the instructions from an address on lead to a match. Its forks are then forgotten. */
  run(address: number): boolean {
    const base = this.#top;
    while (address !== MATCH) {
      if (--this.stepsLeft < 0) return false;
      if (address !== FAIL) address = this.program[address]!(this);
      else if (this.#top === base) return false;
      else address = this.#pop();
    }
    const end = this.#top;
    this.#top = base;
    for (let at = base; at < end; at += 2) {
      if (this.#stack[at]! < 0) this.#push(this.#stack[at]!, this.#stack[at + 1]!);
    }
    return true;
  }

  #pop(): number {
    const value = this.#stack[--this.#top]!;
    const target = this.#stack[--this.#top]!;
    if (target >= 0) this.position = value;
    else this.registers[~target] = value;
    return Math.max(target, FAIL);
  }

  #push(target: number, value: number): void {
    // A typed array takes half the memory of a plain one, but is slow to create.
    if (this.#top >= 1024 && this.#top === this.#stack.length) {
      if (this.#top >= MAX_STACK) return void (this.stepsLeft = -1);
      const larger = new Int32Array(this.#top * 4);
      larger.set(this.#stack);
      this.#stack = larger;
    }
    this.#stack[this.#top++] = target;
    this.#stack[this.#top++] = value;
  }
}
