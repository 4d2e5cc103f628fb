import type { z } from 'zod';

/** One request of the window. `main` validates it against `request`; `reply` exists only as a type. */
export interface Route<Request, Reply> {
  request: z.ZodType<Request>;
  reply?: Reply;
}

export function route<Reply = void>(): <Request>(request: z.ZodType<Request>) => Route<Request, Reply> {
  return (request) => ({ request });
}
