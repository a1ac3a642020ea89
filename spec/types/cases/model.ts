export interface Host {
  port: number;
  tls?: boolean;
}

export interface Tree {
  id: number;
  parent?: Tree;
  self: Tree;
  children: Tree[];
}

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export interface Config {
  env: "prod" | "dev";
  name: string;
  index: number;
  net: { port: number; proxy?: { url: string }; note: string | null; gap: number | undefined };
  servers: Host[];
  frozen: readonly Host[];
  hosts: { prod: Host; dev: Host };
  regions: Record<string, Host>;
  codes: { 404: "lost"; "500": "broken" };
  byNumber: Record<number, string>;
  pair: [string, number];
  partial: [string, number?];
  row: [string, ...number[], boolean];
  byName: Map<string, Host>;
  byId: ReadonlyMap<number, Host>;
  bytes: Uint8Array;
  seen: Set<string>;
  when: Date;
  shape: { kind: "circle"; radius: number } | { kind: "square"; side: number };
  odd: {
    "a.b": 1;
    "x-y z": 2;
    'say "hi"': 3;
    "*": 4;
    "": 5;
    "a]b": 6;
    "line\nbreak": 7;
    "back\\slash": 8;
    " edge ": 9;
  };
  "2fa": boolean;
  pointer: { to: "env" };
  tree: Tree;
  json: Json;
  extra: unknown;
  bag: object;
}

export declare const config: Config;

type Equal<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the value's type is exactly `T`. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...proof: Equal<Actual, Expected> extends true ? [] : [actual: Actual, never]): void;
};
