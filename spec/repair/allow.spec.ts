import { expect } from "chai";
import { check, repair } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import { errorOf } from "../errors.js";

describe("the option allow", () => {
  const server = {
    required: ["host"],
    additionalProperties: false,
    properties: { name: {}, host: {}, port: { type: "integer" } },
  };
  const schema = jsonSchema({ properties: { servers: { items: server } } });
  const data = () => ({
    main: 1,
    servers: [
      { name: "a", host: "x", port: "1" },
      { name: "b", port: "2" },
    ],
  });
  const [A, HOST, B] = ["servers[0].port", "servers[1].host", "servers[1].port"];

  const rows = [
    [{ path: "servers[0].port" }, [HOST, B]],
    [{ path: "servers[-1].port" }, [A, HOST]],
    [{ path: "servers[main].port" }, [A, HOST]],
    [{ path: "servers.*.port" }, [HOST]],
    [{ path: 'servers[?@.name == "b"].*' }, [A]],
    [{ path: "servers[?!@.host].port" }, [A, HOST]],
    [{ path: 'servers.*[?parent(@).name in ["b"]]' }, [A]],
    [{ path: "servers[?key(@) == parent(parent(@)).main].port" }, [A, HOST]],
    [{ path: "**.host" }, [A, B]],
    [{ path: ["servers", 1, /^p/] }, [A, HOST]],
    [{ path: "servers.**", kind: "type" }, [HOST]],
    [{ path: "servers" }, [A, HOST, B]],
    [{ path: "**", when: "main == 2" }, [A, HOST, B]],
  ];
  for (const [entry, left] of rows) {
    it(`${JSON.stringify(entry)} leaves ${left.join(", ")}`, () => {
      expect(
        check(data(), schema, { allow: [entry] }).map(({ path }) => String(path)),
      ).to.deep.equal(left);
    });
  }

  it("counts files only beside the option file", () => {
    const allow = [{ files: "a/*.yaml", path: "**" }];
    const counts = [undefined, "a/b.yaml", "b.yaml"].map(
      (file) => check(data(), schema, { allow, file }).length,
    );
    expect(counts).to.deep.equal([0, 0, 3]);
  });

  it("keeps a repair from a typo, and from the missing key that is the same mistake", () => {
    const root = { servers: [{ Host: "x", port: "1" }] };
    const { value, remaining } = repair(root, schema, {
      unsafe: true,
      allow: [{ path: "**.Host" }],
    });
    expect([value, remaining]).to.deep.equal([{ servers: [{ Host: "x", port: 1 }] }, []]);
  });

  it("holds when another fix changes the element's name", () => {
    const root = { servers: [{ Name: "a", host: "x", port: "1" }] };
    const { value } = repair(root, schema, { allow: [{ path: 'servers[?@.Name == "a"].port' }] });
    expect(value).to.deep.equal({ servers: [{ name: "a", host: "x", port: "1" }] });
  });

  it("is refused if it is malformed", () => {
    const errors = [{}, [{}], [{ path: "a[" }]].map((allow) =>
      errorOf(() => check(data(), schema, { allow })),
    );
    expect(errors.map(({ code }) => code)).to.deep.equal([
      "INVALID_OPTION",
      "INVALID_OPTION",
      "SYNTAX",
    ]);
    expect(errors[1].message).to.contain("in allow[0]");
  });
});
