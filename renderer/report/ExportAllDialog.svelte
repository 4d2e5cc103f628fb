<script lang="ts">
  import { EXPORT_FORMAT_NAMES, EXPORT_FORMATS, type ExportFormat } from '../../core/report/export-formats.ts';
  import { call } from '../base/api.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import { countStudies } from '../../core/text/numbers.ts';
  import DisclosureChoice from './DisclosureChoice.svelte';

  const { studyIds, onclose }: { studyIds: number[]; onclose: () => void } = $props();

  let formats = $state<ExportFormat[]>(['pdf', 'spindles']);
  let disclosure = $state({ anonymous: false, freeColumns: false });
  const submission = new Submission();

  function start(): Promise<boolean> {
    return submission.run(async () => {
      const jobs = await call('report.exportAll', { studyIds, formats: [...formats], ...disclosure });
      if (jobs.length > 0) onclose();
    });
  }
</script>

<Dialog title="Export the reports of {countStudies(studyIds.length)}" {onclose} onsubmit={start}>
  <p class="muted">Each study gets a folder of its own, and the cohort’s tables are written beside them.</p>
  <fieldset class="field">
    <legend>Files for each study</legend>
    <div>
      {#each EXPORT_FORMAT_NAMES as format (format)}
        <label class="choice">
          <input type="checkbox" value={format} bind:group={formats} />{EXPORT_FORMATS[format].title}
        </label>
      {/each}
    </div>
  </fieldset>
  <DisclosureChoice bind:disclosure />
  <ProblemNotice problem={submission.problem} />
  {#snippet action()}
    <button class="primary" disabled={formats.length === 0 || submission.busy}>Choose a folder…</button>
  {/snippet}
</Dialog>
