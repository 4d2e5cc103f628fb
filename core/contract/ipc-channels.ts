import type { RouteName, Notices, ReplyOf, RequestOf } from './index.ts';
import type { Outcome } from './outcome.ts';
import type { ChosenFile } from './project.ts';
/** The IPC channels that carry the contract. This file imports only types, so the preload script loads nothing else. */
export const IPC_CHANNELS = {
  call: 'spindlescope:call',
  drop: 'spindlescope:drop',
  notice: 'spindlescope:notice:',
} as const;

/** What the preload script gives the window as `window.spindlescope`. `DroppedFile` is the DOM's `File`. */
export interface Bridge<DroppedFile> {
  call<C extends RouteName>(route: C, request: RequestOf<C>): Promise<Outcome<ReplyOf<C>>>;
  /** Returns the function that stops listening. */
  listen<N extends keyof Notices>(notice: N, listener: (value: Notices[N]) => void): () => void;
  /** Turns dropped files and folders into tokens. */
  drop(files: DroppedFile[]): Promise<Outcome<ChosenFile[]>>;
}
