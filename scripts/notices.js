import { readdirSync, readFileSync } from "node:fs";

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = readFileSync(`${folder}/${file}`, "utf8").trim();
  return `## ${name} ${version} (${license})\n\n\`\`\`\n${text}\n\`\`\`\n`;
}

/** The licences of the packages that went into some esbuild bundles, as Markdown. */
export function noticesOf(title, ...metafiles) {
  const folders = metafiles
    .flatMap((metafile) => Object.values(metafile.outputs))
    .flatMap((output) => Object.keys(output.inputs))
    .flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  return [
    `# Software bundled in ${title}\n\nIt is minified, and parts are left out.\n`,
    ...[...new Set(folders)].sort().map(notice),
  ].join("\n");
}
