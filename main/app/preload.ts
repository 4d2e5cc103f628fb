import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron';
import { type Bridge, IPC_CHANNELS } from '../../core/contract/ipc-channels.ts';

const bridge: Bridge<File> = {
  call: (route, request) => ipcRenderer.invoke(IPC_CHANNELS.call, route, request),
  listen(notice, listener) {
    const relay = (_: IpcRendererEvent, value: Parameters<typeof listener>[0]): void => listener(value);
    ipcRenderer.on(IPC_CHANNELS.notice + notice, relay);
    return () => void ipcRenderer.off(IPC_CHANNELS.notice + notice, relay);
  },
  // Only a file that the user dropped has a path: one that the page makes up has none.
  drop: (files) =>
    ipcRenderer.invoke(IPC_CHANNELS.drop, files.map((file) => webUtils.getPathForFile(file)).filter(Boolean)),
};

contextBridge.exposeInMainWorld('spindlescope', bridge);
