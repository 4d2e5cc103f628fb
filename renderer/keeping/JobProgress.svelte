<!-- @component The running backup, check or erasure, in the dialog that started it. -->
<script lang="ts">
  import { call } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import { currentJob } from '../base/jobs.ts';
  import { attempt } from '../base/messages.svelte.ts';
  import Progress from '../design/Progress.svelte';

  const job = $derived(currentJob(app.jobs.filter(({ kind }) => kind === 'upkeep')));
</script>

{#if job}
  <div class="row">
    <span>{job.title}</span>
    <div class="grow"><Progress label={job.title} value={job.progress} /></div>
    <button type="button" onclick={() => attempt(() => call('jobs.cancel', { jobId: job.id }))}>Stop</button>
  </div>
{/if}
