import type * as z from 'zod/mini';

/** A choice that is kept on this computer between sessions. One that no longer fits its schema is forgotten. */
export class Remembered<Value> {
  readonly #key: string;
  #value: Value;

  constructor(key: string, schema: z.ZodMiniType<Value>, initial: Value) {
    this.#key = key;
    this.#value = $state.raw(recall(key, schema) ?? initial);
  }

  get value(): Value {
    return this.#value;
  }

  change(changes: Partial<Value>): void {
    this.#value = { ...this.#value, ...changes };
    try {
      localStorage.setItem(this.#key, JSON.stringify(this.#value));
    } catch {
      // With a full disk the choice still holds for this session.
    }
  }
}

function recall<Value>(key: string, schema: z.ZodMiniType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(localStorage.getItem(key) ?? ''));
  } catch {
    return undefined;
  }
}
