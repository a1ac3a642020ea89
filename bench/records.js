/** A list of users, the same on every call. */
export function records(count) {
  const users = Array.from({ length: count }, (_, id) => ({
    id,
    name: `user${id}`,
    age: (id * 37) % 80,
    tags: ["a", "b"],
    address: { city: `city${id % 100}`, zip: String(10_000 + (id % 900)) },
  }));
  return JSON.parse(JSON.stringify({ users }));
}
