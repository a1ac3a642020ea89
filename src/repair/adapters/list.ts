import { type AnyAdapter, type CompoundAdapter, findParts } from "../../validation/adapter.js";

/** The adapter for several validators that run as one, in order. */
export function listAdapter(members: readonly AnyAdapter[]): CompoundAdapter {
  const infos = members.flatMap(({ info }) => info ?? []);
  return {
    // Of two schemas, neither can tell that a key is undeclared.
    info: infos.length === 1 ? infos[0] : undefined,
    findParts(root, async) {
      const results = members.map((member) => {
        const parts = findParts(member, root, async);
        // If a later member throws, nobody will wait for this one.
        if (!Array.isArray(parts)) parts.catch(() => {});
        return parts;
      });
      return results.every(Array.isArray)
        ? (results.flat() as Awaited<(typeof results)[0]>)
        : Promise.all(results).then((parts) => parts.flat());
    },
  };
}
