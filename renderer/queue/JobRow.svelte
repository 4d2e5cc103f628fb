<script lang="ts">
  import { withoutFlags } from '../../core/text/without-flags.ts';
  import type { Job } from '../../core/contract/jobs.ts';
  import { formatPercent } from '../../core/text/numbers.ts';
  import { call } from '../base/api.ts';
  import { attempt, describeProblem } from '../base/messages.svelte.ts';
  import Progress from '../design/Progress.svelte';
  import { isActive } from '../base/jobs.ts';

  const STATES = {
    waiting: { label: 'Waiting', tone: undefined },
    done: { label: 'Done', tone: 'success' },
    failed: { label: 'Failed', tone: 'danger' },
    cancelled: { label: 'Cancelled', tone: undefined },
  };

  const { job }: { job: Job } = $props();
  const verb = $derived(isActive(job) ? 'Cancel' : 'Retry');

  const act = () => attempt(() => call(isActive(job) ? 'jobs.cancel' : 'jobs.retry', { jobId: job.id }));
</script>

<li>
  <div class="row">
    <span class="grow truncate" title={job.title}>{job.title}</span>
    {#if job.state === 'running'}
      <small class="muted figures">{formatPercent(job.progress)}</small>
    {:else}
      <span class="badge" data-tone={STATES[job.state].tone}>{STATES[job.state].label}</span>
    {/if}
    {#if job.state !== 'done'}<button aria-label="{verb}: {job.title}" onclick={act}>{verb}</button>{/if}
  </div>
  {#if job.state === 'running'}<Progress label={job.title} value={job.progress} />{/if}
  {#if job.state === 'failed' && job.problem}<small class="muted">{describeProblem(job.problem)}</small>{/if}
  {#each job.warnings ?? [] as warning, i (i)}<small class="muted">{withoutFlags(warning)}</small>{/each}
</li>

<style>
  li {
    display: grid;
    gap: 6px;
    padding: var(--space-2) var(--space-4);
    border-top: 1px solid var(--border);
    overflow-wrap: anywhere;
  }

  .row {
    min-height: 24px;
  }

  button {
    height: 24px;
    font-size: var(--text-sm);
  }
</style>
