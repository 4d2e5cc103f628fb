/** The IPC channels that carry the contract. In a file of their own, so that the preload script loads nothing else. */
export const IPC_CHANNELS = {
  call: 'spindlescope:call',
  drop: 'spindlescope:drop',
  notice: 'spindlescope:notice:',
} as const;
