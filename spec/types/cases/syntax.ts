import { get } from "pathmend";
import { config, typeOf, type Config, type Host } from "./model.js";

// Names, dots and white space
typeOf(get(config, "")).is<Config>();
typeOf(get(config, "net.port")).is<number>();
typeOf(get(config, ".net.port")).is<number>();
typeOf(get(config, " net . port ")).is<number>();
typeOf(get(config, "2fa")).is<boolean>();
typeOf(get(config, "odd.x-y z")).is<2>();
typeOf(get(config, "servers [ 0 ] .port")).is<number | undefined>();

// Indices
typeOf(get(config, "servers[0].port")).is<number | undefined>();
typeOf(get(config, "servers.0.port")).is<number | undefined>();
typeOf(get(config, 'servers["0"].port')).is<number | undefined>();
typeOf(get(config, "servers.[0].port")).is<number | undefined>();
typeOf(get(config, "servers[-1].port")).is<number | undefined>();
typeOf(get(config, "servers.-1.port")).is<number | undefined>();

// Quotes and escapes
typeOf(get(config, '["net"]["port"]')).is<number>();
typeOf(get(config, "odd['a.b']")).is<1>();
typeOf(get(config, 'odd."a.b"')).is<1>();
typeOf(get(config, "odd.a\\.b")).is<1>();
typeOf(get(config, 'odd["a\\.b"]')).is<1>();
typeOf(get(config, 'odd["say \\"hi\\""]')).is<3>();
typeOf(get(config, "odd.\\*")).is<4>();
typeOf(get(config, 'odd["*"]')).is<4>();
typeOf(get(config, 'odd[""]')).is<5>();
typeOf(get(config, 'odd["a]b"]')).is<6>();
typeOf(get(config, 'odd["line\\nbreak"]')).is<7>();
typeOf(get(config, "odd.back\\\\slash")).is<8>();
typeOf(get(config, "odd.\\ edge\\ ")).is<9>();
typeOf(get(config, 'odd["\\u002a"]')).is<unknown>();

// Brackets read from the root
typeOf(get(config, "hosts[env].port")).is<number>();
typeOf(get(config, "hosts[name].port")).is<number | undefined>();
typeOf(get(config, "regions[env]")).is<Host | undefined>();
typeOf(get(config, "servers[index].port")).is<number | undefined>();
typeOf(get(config, "hosts[[pointer.to]].port")).is<number>();
typeOf(get(config, 'hosts[["env"]].port')).is<number>();
typeOf(get(config, "servers[hosts[env].port].port")).is<number | undefined>();
typeOf(get(config, "hosts[extra].port")).is<number | undefined>();
typeOf(get(config, "hosts[net.proxy.url].port")).is<number | undefined>();

// Literals
typeOf(get(config, "1")).is<1>();
typeOf(get(config, '"a"')).is<"a">();
typeOf(get(config, '"abc"[index]')).is<string | undefined>();

// Selectors
typeOf(get(config, "servers[*].port")).is<number | undefined>();
typeOf(get(config, "hosts.*.port")).is<number | undefined>();
typeOf(get(config, "byName.*.port")).is<number | undefined>();
typeOf(get(config, "servers[?regions[@.name] && !a[key(@)]].port")).is<number | undefined>();
typeOf(get(config, 'servers[?like(@.name, "[*") && length(@) > 1].port')).is<number | undefined>();
typeOf(get(config, "servers[?@.port > 1].port")).is<number | undefined>();
typeOf(get(config, 'servers[?@.a[0] == "]\\"" && @.b\\] != \'[\'].port')).is<number | undefined>();
typeOf(get(config, "tree.**.id")).is<unknown>();
typeOf(get(config, "tree[**].id")).is<unknown>();

// Holes in a template
declare const index: number;
declare const text: string;
typeOf(get(config, `servers[${index}].port`)).is<number | undefined>();
typeOf(get(config, `servers.${index}.port`)).is<number | undefined>();
typeOf(get(config, `hosts.${config.env}.port`)).is<number>();
typeOf(get(config, `regions.${text}`)).is<unknown>();
typeOf(get(config, `regions[${text}]`)).is<unknown>();
typeOf(get(config, `net${text}`)).is<unknown>();

// Array paths
typeOf(get(config, [])).is<Config>();
typeOf(get(config, ["servers", 0, "port"])).is<number | undefined>();
typeOf(get(config, ["servers", index, "port"])).is<number | undefined>();
typeOf(get(config, ["odd", "a.b"])).is<1>();
typeOf(get(config, ["odd", "*"])).is<4>();
typeOf(get(config, ["hosts", config.env, "port"])).is<number>();
typeOf(get(config, ["regions", text, "port"])).is<number | undefined>();
typeOf(get(config, ["net", ...text.split("/")])).is<unknown>();

// Syntax errors are left to the parser
typeOf(get(config, "net..port")).is<unknown>();
typeOf(get(config, "net.")).is<unknown>();
typeOf(get(config, "servers[0")).is<unknown>();
typeOf(get(config, "servers]")).is<unknown>();
typeOf(get(config, "servers[]")).is<unknown>();
typeOf(get(config, "servers[0]port")).is<unknown>();
typeOf(get(config, 'odd["a')).is<unknown>();
typeOf(get(config, "servers[?@.a")).is<unknown>();

// Past the limits of the types
typeOf(
  get(
    config,
    "tree.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.id",
  ),
).is<number>();
typeOf(
  get(
    config,
    "tree.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.self.id",
  ),
).is<unknown>();
typeOf(
  get(
    config,
    "servers[servers[servers[servers[servers[servers[servers[servers[index].port].port].port].port].port].port].port].port",
  ),
).is<number | undefined>();
typeOf(
  get(
    config,
    "servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[servers[index].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port].port",
  ),
).is<number | undefined>();
