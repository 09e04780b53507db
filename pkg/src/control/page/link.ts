// Carries calls to a page as plain data, so that it may be this one, a frame, or another tab.

export interface Request {
  name: string;
  values: unknown[];
}

export type Reply = { result: unknown } | { fault: string };

/** Resolves with nothing if nobody is there to answer. */
export type Send = (request: unknown) => Promise<unknown>;

/** An object's methods, as they are called from elsewhere. */
export type Linked<Target> = {
  [Name in keyof Target]: Target[Name] extends (...values: infer Values) => infer Result
    ? (...values: Values) => Promise<Awaited<Result>>
    : never;
};

/** The page, or the control in question, is no longer there. Whatever was under way on it is given up. */
export class Gone extends Error {}

export function link<Target>(send: Send): Linked<Target> {
  const call = async (request: Request): Promise<unknown> => {
    const reply = (await send(request)) as Reply | null | undefined;
    if (!reply) throw new Gone();
    if ("fault" in reply) throw new Error(reply.fault);
    return reply.result;
  };
  return new Proxy({} as Linked<Target>, {
    get:
      (_, name: string) =>
      (...values: unknown[]) =>
        call({ name, values }),
  });
}

export async function answer(target: object, { name, values }: Request): Promise<Reply | undefined> {
  try {
    const method = Reflect.get(target, name) as (...values: unknown[]) => unknown;
    return { result: await method.apply(target, values) };
  } catch (error) {
    return error instanceof Gone ? undefined : { fault: String(error) };
  }
}
