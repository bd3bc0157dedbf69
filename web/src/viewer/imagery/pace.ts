// Shares the page's one thread among frames, the patches that they paint, and chores such as unpacking tiles.

/** The milliseconds that a frame and the chores before it should take. The rest of 16 is for bad luck. */
const AIM = 9;
/** Chores that have taken this long stop for a frame, and that frame paints no patch. */
const SPELL_OF_CHORES = 1.5;
/** The weight of a quick frame against those before it. A slow one counts at once. */
const RECOVERY = 0.25;
/** The share of the aim that a frame's upkeep may take without strain. */
const STRAIN = 0.7;
/** A frame whose script has already taken this share of the aim is late, since all of that is yet to be rasterised. */
const LATE = 1 / 3;
/** Only so many late frames in a row go without a task, or a slow machine would never do one. */
const MOST_SKIPS = 2;

/** The time that chores have taken since the last frame. */
let choresTook = 0;
let nextTurn: Promise<unknown> = Promise.resolve();

/** Runs a task of a few milliseconds once it is its turn, so that a burst of them is spread over frames. */
export function chore<Result>(task: () => Result): Promise<Result> {
  const result = nextTurn.then(() => {
    const start = performance.now();
    try {
      return task();
    } finally {
      choresTook += performance.now() - start;
    }
  });
  nextTurn = result.then(makeWay, makeWay);
  return result;
}

async function makeWay(): Promise<void> {
  if (choresTook < SPELL_OF_CHORES) return;
  await new Promise<void>((resolve) => requestAnimationFrame(() => afterFrame(resolve)));
  choresTook = 0;
}

/** The browser rasterises a canvas after the script of its frame, and before the next task. */
function afterFrame(task: () => void): void {
  setTimeout(task);
}

/** Learns what a viewer's frames cost on this machine, and so how much time they have to spare. */
export class Pace {
  /** What a frame takes without the tasks that fill its spare time. */
  #upkeep = AIM / 2;
  #frame = { start: 0, filled: 0 };
  #skips = 0;

  /** Whether the last frames have had hardly any time to spare. */
  get isStrained(): boolean {
    return this.#upkeep > STRAIN * AIM;
  }

  beginFrame(): void {
    const start = performance.now();
    const frame = (this.#frame = { start, filled: 0 });
    afterFrame(() => {
      const upkeep = Math.min(performance.now() - start - frame.filled, AIM);
      this.#upkeep = Math.max(upkeep, this.#upkeep + RECOVERY * (upkeep - this.#upkeep));
    });
  }

  /**
   * Does tasks for as long as another like the slowest would end within this `share` of the spare time. Unless
   * chores have had that time or the frame is late, it does at least one.
   */
  fill<Task>(share: number, tasks: readonly Task[], run: (task: Task) => void): void {
    if (choresTook >= SPELL_OF_CHORES) return;
    const begun = performance.now();
    if (begun - this.#frame.start > LATE * AIM && this.#skips++ < MOST_SKIPS) return;
    this.#skips = 0;
    const deadline = begun + share * (AIM - this.#upkeep - choresTook);
    choresTook = 0;
    let [now, slowest] = [begun, 0];
    for (const task of tasks) {
      const start = now;
      run(task);
      now = performance.now();
      slowest = Math.max(slowest, now - start);
      if (now + slowest > deadline) break;
    }
    this.#frame.filled += now - begun;
  }
}
