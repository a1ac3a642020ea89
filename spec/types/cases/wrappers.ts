import { chain, compile, pathOf, unchain, view } from "pathmend";
import type { Chain, Compiled, Path } from "pathmend";
import { config, typeOf, type Config, type Host } from "./model.js";

const link = chain(config);

// A link has the type that a path to its place has
typeOf(unchain(link)).is<Config>();
typeOf(unchain(link.env)).is<"prod" | "dev">();
typeOf(unchain(link.net.port)).is<number>();
typeOf(unchain(link.net.note)).is<string | null>();
typeOf(unchain(link.net.proxy.url)).is<string | undefined>();
typeOf(unchain(link.servers[0]!.port)).is<number | undefined>();
typeOf(unchain(link.servers[0]!.tls, true)).is<boolean>();
typeOf(unchain(link.servers.length)).is<number>();
typeOf(unchain(link.pair[0])).is<string>();
typeOf(unchain(link.regions.eu!.port)).is<number | undefined>();
typeOf(unchain(link.byName.eu!)).is<Host | undefined>();
typeOf(unchain(link.byNumber[3]!)).is<string | undefined>();
typeOf(unchain(link.shape.kind)).is<"circle" | "square">();
typeOf(unchain(link.shape.radius)).is<number | undefined>();
typeOf(unchain(link.tree.parent.self.id)).is<number | undefined>();
typeOf(unchain(link.when)).is<Date>();
typeOf(unchain(link.json)).is<Config["json"]>();
typeOf(unchain(link.extra.a.b)).is<unknown>();
typeOf(pathOf(link.net.port)).is<Path>();
for (const server of link.servers) typeOf(unchain(server.port)).is<number>();

declare function portOf(host: Chain<Host>): number;
portOf(link.hosts.prod);

// @ts-expect-error -- misspelt key
unchain(link.net.prot);
// @ts-expect-error -- a Date has no places inside
unchain(link.when.getTime);
// @ts-expect-error -- a property cannot name a number key of a Map
unchain(link.byId[7]);

// An assignment checks its value
link.net.port = 80;
link.net.proxy = { url: "x" };
link.when = new Date();
link.hosts.prod = link.hosts.dev;
link.servers = [{ port: 80, tls: true }];
link.servers[0]!.port = 80;
// @ts-expect-error -- a string for a number
link.net.port = "x";
// @ts-expect-error -- a link to a string for a number
link.net.port = link.name;
// @ts-expect-error -- the place may be missing, but cannot hold undefined
link.servers[0]!.port = undefined;

// Data that says nothing takes any member
chain({}).servers[0].port = 80;
link.bag.a.b = 1;

// A view takes any text
const paths = view(config, { create: true });
typeOf(paths["net.port"]).is<unknown>();
paths["net.extra"] = 1;
delete paths["net.extra"];

// Compiled paths of different texts share a type
const readers: Compiled[] = [compile("net.port"), compile(["servers", 0])];
typeOf(readers[0]!.get(config)).is<unknown>();
readers[0]!.set(config, 1);
typeOf(compile(["hosts", "dev"]).get(config)).is<Host>();
typeOf(compile("hosts[env].tls").get(config, false)).is<boolean>();
