import { ipcMain, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import { routes, type RouteName, type ReplyOf, type RequestOf } from '../../core/contract/index.ts';
import { wrap, type Outcome } from '../../core/contract/outcome.ts';
import { IPC_CHANNELS } from '../../core/contract/ipc-channels.ts';
import { toProblem } from '../../core/model/input-error.ts';
import { WINDOW_URL } from './security.ts';
import type { Workspace } from './workspace.ts';

/** The answers to some of the contract's routes. A request has been validated before it gets here. */
export type Handlers<C extends RouteName> = {
  [K in C]: (request: RequestOf<K>, workspace: Workspace) => ReplyOf<K> | Promise<ReplyOf<K>>;
};

/** The one way in from the window. */
export function openGateway(workspace: Workspace, handlers: Handlers<RouteName>): void {
  const handle = (wire: string, respond: (...values: unknown[]) => Promise<Outcome<unknown>>): void =>
    ipcMain.handle(wire, async (event, ...values): Promise<Outcome<unknown>> => {
      try {
        checkSender(event, workspace);
        return await respond(...values);
      } catch (error) {
        return { problem: toProblem(error) };
      }
    });
  const dispatch = async <C extends RouteName>(route: C, request: unknown): Promise<Outcome<unknown>> => {
    const parsed = routes[route].request.safeParse(request);
    if (!parsed.success) throw new Error(`Invalid request to ${route}: ${z.prettifyError(parsed.error)}`);
    return wrap(route, await handlers[route](parsed.data as RequestOf<C>, workspace));
  };
  handle(IPC_CHANNELS.call, (route, request) => {
    if (!isRouteName(route)) throw new Error(`There is no route ${String(route)}.`);
    return dispatch(route, request);
  });
  handle(IPC_CHANNELS.drop, async (paths) => ({
    reply: await workspace.files.addAll(z.array(z.string()).parse(paths)),
  }));
}

function isRouteName(value: unknown): value is RouteName {
  return typeof value === 'string' && Object.hasOwn(routes, value);
}

function checkSender({ senderFrame }: IpcMainInvokeEvent, { window }: Workspace): void {
  if (senderFrame !== window.webContents.mainFrame || !senderFrame.url.startsWith(WINDOW_URL)) {
    throw new Error('Only the main window may make requests.');
  }
}
