/** The worker's entry. Node has no page to keep responsive, and imports `serve` instead. */
import { toFailure } from "../core/errors.js";
import type { Reply, Request } from "./messages.js";
import { Service } from "./service.js";

/** Returns the function that takes requests. */
export function serve(reply: (reply: Reply) => void): (request: Request) => void {
  let service: Service;
  let previous = Promise.resolve();

  function perform(request: Request): unknown {
    if (request.method !== "construct")
      return (service[request.method] as (...parameters: unknown[]) => unknown)(...request.parameters);
    service = new Service(...request.parameters);
    return undefined;
  }

  return (request) => {
    previous = previous
      .then(() => perform(request))
      .then(
        (result) => reply({ result }),
        (thrown: unknown) => reply({ failure: toFailure(thrown) }),
      );
  };
}

if ("WorkerGlobalScope" in globalThis) {
  const accept = serve((reply) => postMessage(reply));
  onmessage = (event: MessageEvent<Request>) => accept(event.data);
  onmessageerror = () => {
    throw new Error("A request could not be received");
  };
}
