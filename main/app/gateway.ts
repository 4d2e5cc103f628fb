import { ipcMain, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import { routes, type Channel, type ReplyOf, type RequestOf } from '../../core/contract/index.ts';
import { wrap, type Outcome } from '../../core/contract/outcome.ts';
import { WIRES } from '../../core/contract/wires.ts';
import { toProblem } from '../../core/model/input-error.ts';
import { WINDOW_URL } from './security.ts';
import type { Workspace } from './workspace.ts';

/** The answers to some of the contract's routes. A request has been validated before it gets here. */
export type Handlers<C extends Channel> = {
  [K in C]: (request: RequestOf<K>, workspace: Workspace) => ReplyOf<K> | Promise<ReplyOf<K>>;
};

/** The one way in from the window. */
export function openGateway(workspace: Workspace, handlers: Handlers<Channel>): void {
  const handle = (wire: string, respond: (...values: unknown[]) => Promise<Outcome<unknown>>): void =>
    ipcMain.handle(wire, async (event, ...values): Promise<Outcome<unknown>> => {
      try {
        checkSender(event, workspace);
        return await respond(...values);
      } catch (error) {
        return { problem: toProblem(error) };
      }
    });
  const dispatch = async <C extends Channel>(channel: C, request: unknown): Promise<Outcome<unknown>> => {
    const parsed = routes[channel].request.safeParse(request);
    if (!parsed.success) throw new Error(`Invalid request to ${channel}: ${z.prettifyError(parsed.error)}`);
    return wrap(channel, await handlers[channel](parsed.data as RequestOf<C>, workspace));
  };
  handle(WIRES.call, (channel, request) => {
    if (!isChannel(channel)) throw new Error(`There is no route ${String(channel)}.`);
    return dispatch(channel, request);
  });
  handle(WIRES.drop, async (paths) => ({ reply: await workspace.files.addAll(z.array(z.string()).parse(paths)) }));
}

function isChannel(value: unknown): value is Channel {
  return typeof value === 'string' && Object.hasOwn(routes, value);
}

function checkSender({ senderFrame }: IpcMainInvokeEvent, { window }: Workspace): void {
  if (senderFrame !== window.webContents.mainFrame || !senderFrame.url.startsWith(WINDOW_URL)) {
    throw new Error('Only the main window may make requests.');
  }
}
