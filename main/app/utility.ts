import { toProblem } from '../../core/model/input-error.ts';
import { explainFault } from '../storage/project/file/faults.ts';
import { Project } from '../storage/project/project.ts';
import { hasCode } from '../storage/project/file/sqlite.ts';
import type { TaskMessage, TaskRequest } from '../workers/task.ts';
import type { TaskContext } from '../studies/store.ts';
import { tasks, type Tasks } from '../studies/tasks.ts';

// The entry of a utility process. It runs one task at a time, all on one project.

let connection: Project | undefined;

function send(message: TaskMessage): void {
  process.parentPort.postMessage(message);
}

async function perform({ projectFile, name, input }: TaskRequest<keyof Tasks>): Promise<void> {
  const context: TaskContext = {
    get project() {
      if (!projectFile) throw new Error(`The task ${name} needs an open project.`);
      return (connection ??= new Project(projectFile, 'write'));
    },
    onProgress: (progress) => send({ progress }),
  };
  try {
    const task: (input: never, context: TaskContext) => unknown = tasks[name];
    send({ output: await task(input as never, context) });
  } catch (error) {
    send({ problem: toProblem(projectFile && hasCode(error, /^SQLITE/) ? explainFault(projectFile, error) : error) });
  }
}

process.parentPort.on('message', ({ data }) => void perform(data));
