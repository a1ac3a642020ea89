// The rules for the web addresses of schemas and catalogs.

/** SchemaStore's catalog. */
export const DEFAULT_CATALOG = "https://www.schemastore.org/api/json/catalog.json";

const SCHEMASTORE = /^(?:json\.|www\.)?schemastore\.org$/;

/** Whether a name is a web address. */
export const isRemote = (name: string): boolean => /^https?:\/\//i.test(name) && URL.canParse(name);

/** A URI's part before the `#`. */
export const withoutFragment = (uri: string): string => uri.replace(/#.*/s, "");

/**
 * The one name of the file at a URI. SchemaStore's schemas name each other by two hosts and both
 * schemes, with and without `.json`, and only `www` has been dependable.
 */
export function canonical(uri: string): string {
  if (!isRemote(uri)) return withoutFragment(uri);
  const { hostname, pathname, href } = new URL(withoutFragment(uri));
  if (!SCHEMASTORE.test(hostname)) return href;
  return `https://www.schemastore.org${pathname}${/\.(?:json|ya?ml)$/.test(pathname) ? "" : ".json"}`;
}

/** Whether an address is on this machine. */
export function isLoopback(url: string): boolean {
  return /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(new URL(url).hostname);
}

/** Why an address may not be requested, if it may not. `from` is the remote file that leads to it. */
export function objectionTo(url: string, from?: string): string | undefined {
  if (!isRemote(url)) return "is not on the web, and a remote file never leads to a local one";
  const { protocol, username, password } = new URL(url);
  if (username || password) return "holds a password, which would be saved with it";
  if (!isLoopback(url)) return protocol === "https:" ? undefined : "is plain http; use https";
  const isFromOutside = from !== undefined && !isLoopback(from);
  return isFromOutside ? "is on this machine, where a remote file may not lead" : undefined;
}
