// The entry of a worker thread that runs chunks for `detectChannels`.
import { workerData } from 'node:worker_threads';
import { openSignal } from '../../../core/model/signal.ts';
import { runChunk } from '../../../core/spindles/run-chunk.ts';
import type { ChannelTask, ThreadData } from './detect-channels.ts';
import { openSource } from './recording-source.ts';
import { serveTasks } from '../../workers/threads.ts';

const { source, derivations }: ThreadData = workerData;
const recording = await openSource(source);
process.once('exit', () => recording.close());
const signals = derivations.map((derivation) => openSignal(recording, derivation));

serveTasks(({ channel, task }: ChannelTask) => runChunk(signals[channel], task));
