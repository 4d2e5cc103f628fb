import type { RouteName, Notices, ReplyOf, RequestOf } from '../../core/contract/index.ts';
import type { Bridge } from '../../core/contract/ipc-channels.ts';
import { unwrap } from '../../core/contract/outcome.ts';
import type { ChosenFile } from '../../core/contract/project.ts';

declare global {
  interface Window {
    spindlescope: Bridge<File>;
  }
}

/** Throws an `InputError` for bad input. Requests must be plain values: pass `$state.snapshot` of a proxy. */
export async function call<C extends RouteName>(
  route: C,
  ...[request]: RequestOf<C> extends undefined ? [] : [RequestOf<C>]
): Promise<ReplyOf<C>> {
  return unwrap(await window.spindlescope.call(route, request as RequestOf<C>));
}

export function listen<N extends keyof Notices>(notice: N, listener: (value: Notices[N]) => void): () => void {
  return window.spindlescope.listen(notice, listener);
}

export async function drop(files: File[]): Promise<ChosenFile[]> {
  return unwrap(await window.spindlescope.drop(files));
}
