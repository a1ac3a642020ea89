import type { State } from "../protocol.js";

const HOSTS = `# Which host is in use
env: prod
hosts:
  dev:
    name: localhost
    ports: [3000]
  prod:
    name: shop.example
    ports: [443, 80] # TLS first
`;

const JOBS = `{
  "limit": 10,
  "jobs": [
    { "name": "test", "minutes": 12, "image": "node:20" },
    // Fast, so it runs on every push.
    { "name": "lint", "minutes": 2, "image": "node:20" },
    { "name": "e2e", "minutes": 25, "image": "browser" }
  ]
}
`;

const SCHEMA = `type: object
required: [server, log]
properties:
  server:
    additionalProperties: false
    properties:
      port: { type: integer }
      timeout: { type: number, maximum: 60 }
      maxConnections: { type: integer }
  log:
    required: [level, format]
    properties:
      level: { enum: [debug, info, warn] }
      format: { enum: [json, text], default: json }
`;

const CONFIG = `# The shop's front end
server:
  port: "8080" # behind the proxy
  timeuot: 30
  max_connections: 200
log:
  level: WARN # quiet in production
`;

const TSCONFIG_SCHEMA = `{
  "properties": {
    "compilerOptions": {
      "properties": {
        "strict": { "type": "boolean" },
        "target": { "enum": ["es2022", "esnext"] },
        "lib": { "type": "array", "uniqueItems": true },
        "outDir": { "type": "string", "pattern": "^[^/]" }
      }
    }
  }
}
`;

const TSCONFIG = `{
  "compilerOptions": {
    "strict": "true", // no exceptions
    "target": "ES2022",
    "lib": ["dom", "es2022", "dom"],
    "outDir": "/dist",
  }
}
`;

const RULES = `version: 1
rules:
  - id: needs-a-job
    each: jobs.*.needs
    refersTo: jobs
  - id: pinned-image
    each: jobs.*.image
    assert: '!like(@, "*:latest")'
    message: \${@} is not pinned
    severity: warning
  - id: limits
    each: jobs[?@.timeout]
    message: timeout is now limits.minutes
    fix:
      - { op: move, path: "@.timeout", to: "@.limits.minutes" }
`;

const PIPELINE = `jobs:
  build:
    image: node:latest
    timeout: 10 # the cache makes it fast
  test:
    image: node:22
    needs: [biuld] # for its output
`;

const PACKAGE = `[package]
name = "shop"
edition = "2021" # for async closures

[dependencies]
serde = { version = "1.0", features = ["derive"] }

[package.metadata]
docs = true
`;

const STACK = `kind: Service
metadata: { name: shop }
---
kind: Deployment
metadata: { name: shop }
spec:
  replicas: 2 # one for each zone
`;

const LISTENERS_SCHEMA = `additionalProperties: false
properties:
  name: { type: string }
  timeout: { type: integer }
  workers: { type: integer }
  http: &listener
    additionalProperties: false
    properties:
      host: { type: string }
      port: { type: integer }
  https: *listener
`;

const LISTENERS = `# The shop's front end
name = "shop"
timeuot = 30 # seconds
workers = "4"
port = 8443
`;

const BROKEN_STACK = `name: *.shop.example
---
name: admin
http:
  host: localhost
 port: 8080
`;

/** What the page shows first. */
export const START: State = {
  mode: "explore",
  path: "hosts[env].ports[0]",
  data: HOSTS,
  dataFormat: "auto",
  edit: "none",
  value: "8443",
  schema: SCHEMA,
  config: CONFIG,
  configFormat: "auto",
  unsafe: false,
};

const explore = (path: string, data: string, more?: Partial<State>): Partial<State> => ({
  mode: "explore",
  edit: "none",
  path,
  data,
  dataFormat: "auto",
  ...more,
});

const repair = (schema: string, config: string): Partial<State> => ({
  mode: "repair",
  schema,
  config,
  configFormat: "auto",
  unsafe: false,
});

/** The examples, by title. */
export const EXAMPLES: Record<string, Partial<State>> = {
  "foo[bar]: a key from the root": explore(
    "foo[bar]",
    '{\n  "foo": { "bar": 1, "baz": 2 },\n  "bar": "baz"\n}\n',
  ),
  "Set a value, keep the comments": explore(START.path, HOSTS, { edit: "set", value: "8443" }),
  "A filter": explore("jobs[?@.minutes > limit].name", JOBS),
  "Delete at any depth": explore("**.image", JOBS, { edit: "delete" }),
  "A misspelt key": explore("hosts[env].prots", HOSTS),
  "Edit TOML": explore("package.edition", PACKAGE, { edit: "set", value: '"2024"' }),
  "A YAML stream": explore("metadata.name", STACK, { edit: "set", value: "store" }),
  "Repair YAML": repair(SCHEMA, CONFIG),
  "Choose a fix, in TOML": repair(LISTENERS_SCHEMA, LISTENERS),
  "Mend the syntax of a stream": repair(LISTENERS_SCHEMA, BROKEN_STACK),
  "Try a rule": repair(RULES, PIPELINE),
  "Repair JSON with comments": repair(TSCONFIG_SCHEMA, TSCONFIG),
};
