<!-- @component The top bar's button that shows what is running, and opens the list of jobs. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import { formatPercent } from '../../core/text/numbers.ts';
  import { call } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import { attempt } from '../base/messages.svelte.ts';
  import Popover from '../design/Popover.svelte';
  import Progress from '../design/Progress.svelte';
  import { withdrawFailures } from '../base/announcements.ts';
  import JobRow from './JobRow.svelte';
  import { byUrgency, currentJob, isActive, JOB_VERBS } from '../base/jobs.ts';

  const active = $derived(app.jobs.filter(isActive));
  const current = $derived(currentJob(app.jobs));
  const failed = $derived(app.jobs.filter(({ state }) => state === 'failed').length);

  /** The last job is cancelled first, so that no waiting job starts meanwhile. */
  const cancelAll = () =>
    attempt(() => Promise.all(active.toReversed().map(({ id }) => call('jobs.cancel', { jobId: id }))));
</script>

<Popover class="quiet" onclick={() => withdrawFailures()} align="end" padded={false}>
  {#snippet trigger()}
    <ListChecks />
    <span class={{ 'visually-hidden': current }}>Queue</span>
    {#if current}
      <span class="current">
        <small class="figures">{JOB_VERBS[current.kind]} {formatPercent(current.progress)}</small>
        <span aria-hidden="true"><Progress label={current.title} value={current.progress} /></span>
      </span>
      {#if active.length > 1}<span class="badge">{active.length - 1} more</span>{/if}
    {/if}
    {#if failed > 0}<span class="badge" data-tone="danger"><CircleAlert />{failed} failed</span>{/if}
  {/snippet}
  <section aria-label="Queue">
    <div class="row head">
      <h2 class="grow">Queue</h2>
      {#if active.length > 1}<button class="quiet" onclick={cancelAll}>Cancel all</button>{/if}
      {#if active.length < app.jobs.length}
        <button class="quiet" onclick={() => attempt(() => call('jobs.clearFinished'))}>Clear finished</button>
      {/if}
    </div>
    {#if app.jobs.length === 0}
      <p class="muted">Nothing is running. Imports, detections and exports wait here while you work.</p>
    {:else}
      <ul class="plain-list">
        {#each byUrgency(app.jobs) as job (job.id)}<JobRow {job} />{/each}
      </ul>
    {/if}
  </section>
</Popover>

<style>
  .current {
    display: grid;
    width: 92px;
    text-align: left;
  }

  section {
    width: 440px;
  }

  .head {
    height: 44px;
    padding: 0 var(--space-2) 0 var(--space-4);
  }

  p {
    padding: 0 var(--space-4) var(--space-4);
  }
</style>
