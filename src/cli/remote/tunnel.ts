import { type Dispatcher, Pool, ProxyAgent } from "undici";
import { messageOf } from "../../errors.js";

/**
 * Returns a dispatcher that goes through a proxy. If a proxy closes on CONNECT, undici takes the error's
 * code for that of an idle connection, and connects again without end. So the code is taken off.
 */
export function tunnelThrough(uri: string): Dispatcher {
  function clientFactory(origin: URL, options: object): Dispatcher {
    const pool = new Pool(origin, options);
    const connect = pool.connect.bind(pool);
    return Object.assign(pool, {
      connect: (request: Dispatcher.ConnectOptions) =>
        connect(request).catch((error: unknown) => {
          throw new Error(`the proxy opened no tunnel: ${messageOf(error)}`);
        }),
    });
  }
  return new ProxyAgent({ uri, clientFactory });
}
