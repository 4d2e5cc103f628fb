import { threadId } from 'node:worker_threads';
import { InputError } from '../../../core/model/input-error.ts';
import { serveTasks } from '../../../main/workers/threads.ts';

serveTasks((task) => {
  if (task === 'exit') process.exit(3);
  if (task === 'refuse') throw new InputError({ cause: 'It is wrong.', remedy: 'Mend it.' });
  while (task === 'hang');
  return { task, threadId };
});
