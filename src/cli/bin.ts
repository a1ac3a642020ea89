#!/usr/bin/env node
import { fstatSync, writeFileSync } from "node:fs";
import { main } from "./main.js";
import type { Sink } from "./output/channel.js";

const STDOUT = 1;

/** Node's own stream takes a short write to a file for success, as on a disk that fills up. */
const redirected: Sink = {
  write(chunk, done) {
    try {
      writeFileSync(STDOUT, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  },
  on() {},
};

process.exitCode = await main(process.argv.slice(2), {
  // Opening it takes time, and most runs never read it.
  get stdin() {
    return process.stdin;
  },
  stdout: fstatSync(STDOUT).isFile() ? redirected : process.stdout,
  stderr: process.stderr,
  env: process.env,
});
