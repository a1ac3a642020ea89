// Speaks the protocol on a session's streams.
import { type Readable, Writable } from "node:stream";
import {
  type Connection,
  createConnection,
  ErrorCodes,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import type { Session } from "../session.js";

/** The time that the last messages get, as `exit` may be among them. */
const GRACE_MS = 500;

/** The protocol's exit code for an end without `shutdown`. */
const ABANDONED = 1;

/** Returns a connection that does not listen yet. The process ends with it. */
export function connect(session: Session): Connection {
  const input = session.takeStdin() as Readable;
  const output = new Writable({
    write(chunk: Buffer, _encoding, done) {
      session.out.write(chunk);
      done();
    },
  });
  const [reader, writer] = [new StreamMessageReader(input), new StreamMessageWriter(output)];
  // The library would pass over a message that is not JSON in silence.
  reader.onError(({ message }) => {
    const error = { code: ErrorCodes.ParseError, message };
    const response: ResponseMessage = { jsonrpc: "2.0", id: null, error };
    void writer.write(response);
  });
  // An editor that wants an end says `exit`. One that has crashed only closes the pipe.
  input.on("end", () => setTimeout(() => process.exit(ABANDONED), GRACE_MS));
  return createConnection(reader, writer);
}
