import fastUri from "fast-uri";

/** A URI's part before the `#`, and its fragment with the percent-encoding undone. */
export function splitUri(uri: string): [address: string, fragment: string] {
  const hash = uri.indexOf("#");
  if (hash < 0) return [uri, ""];
  const [address, fragment] = [uri.slice(0, hash), uri.slice(hash + 1)];
  try {
    return [address, decodeURIComponent(fragment)];
  } catch {
    // People write a key such as "100%" into a pointer as it is.
    return [address, fragment];
  }
}

/** Resolves a reference without a fragment. Unlike `URL`, it takes a base that is relative or a URN. */
export function resolveUri(base: string, address: string): string {
  return address === "" ? base : fastUri.resolve(base, address);
}
