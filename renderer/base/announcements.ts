import type { Job } from '../../core/contract/jobs.ts';
import { withoutFlags } from '../../core/text/without-flags.ts';
import { describeProblem, messages, type Message } from './messages.svelte.ts';
import { newlyEnded } from './jobs.ts';

const failures = new Map<number, Message>();
/** By the job's title, so that the same work, done again, takes back what was said of it. */
const warned = new Map<string, Message>();

/** Tells of each failure, for as long as it stands, of warnings, and of exports, which change nothing on screen. */
export function announceJobs(before: readonly Job[], after: readonly Job[]): void {
  withdrawFailures(after.filter(({ state }) => state === 'failed'));
  for (const { id, title, problem, studyId } of newlyEnded(before, after, 'failed')) {
    const message: Message = {
      tone: 'danger',
      studyId,
      title: `Failed: ${title}`,
      text: problem ? describeProblem(problem) : '',
    };
    failures.set(id, message);
    messages.show(message);
  }
  for (const { kind, title, studyId, warnings = [] } of newlyEnded(before, after, 'done')) {
    messages.clear((shown) => shown === warned.get(title));
    warned.delete(title);
    if (warnings.length > 0) {
      const text = warnings.map(withoutFlags).join(' ');
      const message: Message = { tone: 'warning', title: `Done: ${title}`, text, studyId };
      warned.set(title, message);
      messages.show(message);
    } else if (kind === 'export') messages.show({ tone: 'success', text: `Done: ${title}` });
  }
}

export function withdrawFailures(except: readonly Job[] = []): void {
  for (const [id, message] of failures) {
    if (except.some((job) => job.id === id)) continue;
    messages.dismiss(message);
    failures.delete(id);
  }
}
