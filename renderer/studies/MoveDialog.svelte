<script lang="ts">
  import { countStudies } from '../../core/text/numbers.ts';
  import { call } from '../base/api.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import Segmented from '../design/Segmented.svelte';
  import { navigation } from '../navigation/navigation.svelte.ts';

  const TARGETS = [
    { value: 'existing', label: 'An existing project' },
    { value: 'new', label: 'A new project' },
  ] as const;

  const { studyIds, onclose }: { studyIds: number[]; onclose: () => void } = $props();

  const submission = new Submission();
  let to = $state<'existing' | 'new'>('existing');

  async function move(): Promise<void> {
    if (navigation.studyId !== null && studyIds.includes(navigation.studyId)) await navigation.closeStudy();
    if (await submission.run(() => call('studies.move', { studyIds, to }))) onclose();
  }
</script>

<Dialog title="Move {countStudies(studyIds.length)} to another project" {onclose} onsubmit={move}>
  <p>
    A study goes whole, with its patient, verdicts and signed reports. It leaves this project only once it has been
    verified in the other, and no longer counts here as a patient’s earlier night.
  </p>
  <div class="field"><span>Move to</span><Segmented label="Move to" options={TARGETS} bind:value={to} /></div>
  <ProblemNotice problem={submission.problem} />
  {#snippet action()}<button class="primary" disabled={submission.busy}>Choose the project…</button>{/snippet}
</Dialog>
