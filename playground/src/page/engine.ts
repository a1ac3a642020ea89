import type { Answer, Request } from "../protocol.js";

/** The worker's bundle, which the build puts in. */
declare const WORKER_SOURCE: string;

const PATIENCE_SECONDS = 5;

/** Runs requests in a worker, one at a time. Only the newest gets an answer. */
export class Engine {
  readonly #url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  #worker: Worker | undefined;
  #waiting: Request | undefined;
  #timer: number | undefined;

  constructor(
    private readonly onAnswer: (answer: Answer) => void,
    private readonly onFailure: (message: string) => void,
  ) {}

  ask(request: Request): void {
    this.#waiting = request;
    if (this.#timer === undefined) this.#send();
  }

  #send(): void {
    this.#worker ??= this.#start();
    this.#worker.postMessage(this.#waiting);
    this.#waiting = undefined;
    const message = `This took more than ${PATIENCE_SECONDS} seconds, and was stopped. Try less text, or a simpler schema.`;
    this.#timer = setTimeout(() => this.#abandon(message), PATIENCE_SECONDS * 1000);
  }

  #start(): Worker {
    const worker = new Worker(this.#url);
    worker.onmessage = ({ data }: MessageEvent<Answer>) => this.#finish(() => this.onAnswer(data));
    worker.onerror = (event) => this.#abandon(`That could not be done: ${event.message}`);
    return worker;
  }

  #abandon(message: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish(() => this.onFailure(message));
  }

  #finish(report: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#waiting) this.#send();
    else report();
  }
}
