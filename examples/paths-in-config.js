// report.json holds paths: references into itself, a query for the rows, and a path for each column.
import { readFileSync } from "node:fs";
import { getAll, interpolate, pick } from "pathmend";

const config = interpolate(
  JSON.parse(readFileSync(new URL("report.json", import.meta.url), "utf8")),
);

const response = {
  threshold: 50,
  orders: [
    { id: 1, total: 80, customer: { name: "Acme" }, items: [{ sku: "A-1" }, { sku: "B-7" }] },
    { id: 2, total: 20, customer: { name: "Globex" }, items: [{ sku: "C-3" }] },
    { id: 3, total: 95, customer: { name: "Initech" }, items: [{ sku: "A-2" }], refunded: true },
    { id: 4, total: 50, customer: { name: "Globex" }, items: [{ sku: "D-4" }] },
  ],
};

console.log(`A report on ${config.source}`);
console.table(getAll(response, config.rows).map((order) => pick(order, config.columns)));
