#!/usr/bin/env node
import { fstatSync, writeFileSync } from "node:fs";
// Every subcommand reads files. Named here, that code is built into one file, which loads sooner.
import "./input/read.js";
import { main } from "./main.js";
import type { Sink } from "./output/channel.js";

const STDOUT = 1;

/** Stdout as a file. Node's own stream ignores a partial write, as happens on a full disk. */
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
  // A getter, since opening stdin takes time and most runs never read it.
  get stdin() {
    return process.stdin;
  },
  stdout: fstatSync(STDOUT).isFile() ? redirected : process.stdout,
  stderr: process.stderr,
  env: process.env,
});
