// Chooses a request's proxy from the usual environment variables, which Node's `fetch` ignores.
import { BlockList, isIP } from "node:net";
import { UserError } from "../../files/failure.js";
import { isLoopback, isRemote } from "../../files/schemas/addresses.js";
import type { Environment } from "../output/channel.js";

/** Whether a host is an IP address that an entry such as `10.0.0.0/8` or `::1` covers. */
function isInRange(hostname: string, entry: string): boolean {
  const [address, base] = [hostname, entry.replace(/\/\d+$/, "")].map((one) =>
    one.replace(/[[\]]/g, ""),
  ) as [string, string];
  const version = isIP(base);
  const [family, most] = version === 4 ? (["ipv4", 32] as const) : (["ipv6", 128] as const);
  const bits = Number(/\/(\d+)$/.exec(entry)?.[1] ?? most);
  if (version === 0 || isIP(address) !== version || bits > most) return false;
  const range = new BlockList();
  range.addSubnet(base, bits, family);
  return range.check(address, family);
}

/** Whether `NO_PROXY` names a URL's host, a domain above it, or a range that it is in. */
function isExempt({ hostname, port, protocol }: URL, list: string): boolean {
  const ownPort = port || (protocol === "https:" ? "443" : "80");
  return list.split(/[\s,]+/).some((entry) => {
    const [, host, only = ownPort] = /^\*?\.?(.*?)(?::(\d+))?$/.exec(entry.toLowerCase())!;
    return (
      entry === "*" ||
      isInRange(hostname, entry) ||
      (host !== "" && only === ownPort && `.${hostname}`.endsWith(`.${host}`))
    );
  });
}

/** Returns the URL of the proxy for an address, if it has one. */
export function proxyFor(address: string, env: Environment): string | undefined {
  const variable = (name: string): string => env[name] || env[name.toUpperCase()] || "";
  const url = new URL(address);
  const name = `${url.protocol.slice(0, -1)}_proxy`;
  const given = variable(name);
  if (given === "" || isExempt(url, variable("no_proxy"))) return undefined;
  const proxy = given.includes("://") ? given : `http://${given}`;
  // The value is not shown, as it may hold a password.
  if (!isRemote(proxy)) throw new UserError(`${name.toUpperCase()} is not an http or https URL`);
  // For a proxy on another machine, loopback would be that machine.
  return isLoopback(address) && !isLoopback(proxy) ? undefined : proxy;
}
