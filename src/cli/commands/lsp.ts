import { resolve } from "node:path";
import { isRemote } from "../../files/schemas/addresses.js";
import { isNone } from "../../files/schemas/find.js";
import { connect } from "../lsp/connection.js";
import type { ServerOptions } from "../lsp/project.js";
import { serve } from "../lsp/server.js";
import type { Session } from "../session.js";

/** A flag's file is named from the working folder, and used from the folder of each project. */
const absolute = (name: string | undefined): string | undefined =>
  name === undefined || isNone(name) || isRemote(name) ? name : resolve(name);

/** `pathmend lsp`: starts the language server, which then runs until the editor ends it. */
export async function run(session: Session, flags: ServerOptions): Promise<void> {
  serve(connect(session), session.env, {
    ...flags,
    schema: absolute(flags.schema),
    catalog: absolute(flags.catalog),
    config: absolute(flags.config),
    ref: flags.ref?.map((ref) => ref.replace(/[^=]+$/, (file) => resolve(file))),
  });
}
