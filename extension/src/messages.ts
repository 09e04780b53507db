/// <reference types="chrome" />
// How the extension's parts call each other. No page can send or receive any of this.

export type Sender = chrome.runtime.MessageSender;
type Part = "worker" | "listener" | "options" | "tab";
type Handlers = Record<string, (sender: Sender, ...values: never[]) => unknown>;

interface Message {
  to: Part;
  name: string;
  values: unknown[];
}

type Reply = { result: unknown } | { fault: string } | undefined;

/** A part's handlers as its callers see them. A call that nobody answers resolves with nothing. */
export type Calls<Of extends Handlers> = {
  [Name in keyof Of]: Of[Name] extends (sender: Sender, ...values: infer Values) => infer Result
    ? (...values: Values) => Promise<Awaited<Result> | undefined>
    : never;
};

/** What a handler returns to leave the answer to another frame. */
export const NOT_MINE = Symbol();

/** A content script shares a process with its page, so it may call only `forContentScripts`. */
export function handle(part: Part, handlers: Handlers, forContentScripts: Handlers = {}): void {
  const ownOrigin = `chrome-extension://${chrome.runtime.id}`;
  chrome.runtime.onMessage.addListener(({ to, name, values }: Message, sender, respond: (reply: Reply) => void) => {
    const trusted = sender.origin === ownOrigin || !sender.tab;
    const handler = forContentScripts[name] ?? (trusted ? handlers[name] : undefined);
    if (to !== part || !handler) return false;
    const result = handler(sender, ...(values as never[]));
    if (result === NOT_MINE) return false;
    Promise.resolve(result).then(
      (result) => respond({ result }),
      (error: unknown) => respond({ fault: error instanceof Error ? error.message : String(error) }),
    );
    return true;
  });
}

export function caller<Of extends Handlers>(
  to: Part,
  send: (message: Message) => Promise<unknown> = (message) => chrome.runtime.sendMessage(message),
): Calls<Of> {
  async function call(name: string, values: unknown[]): Promise<unknown> {
    let reply: Reply;
    try {
      reply = (await send({ to, name, values })) as Reply;
    } catch {
      // Nobody is there.
      return undefined;
    }
    if (reply && "fault" in reply) throw new Error(reply.fault);
    return reply?.result;
  }
  return new Proxy({} as Calls<Of>, {
    get:
      (_, name: string) =>
      (...values: unknown[]) =>
        call(name, values),
  });
}
