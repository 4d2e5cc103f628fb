<!-- @component How far a study has come: its job in the queue, or else the state of its review and its report. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Lock from '@lucide/svelte/icons/lock';
  import type { StudySummary } from '../../core/contract/studies.ts';
  import { formatNumber, formatPercent } from '../../core/text/numbers.ts';
  import { app } from '../base/application.svelte.ts';
  import { currentJob, JOB_VERBS } from '../base/jobs.ts';
  import { STATE_LABELS, studyState } from './study-list.ts';

  const { study, blind }: { study: StudySummary; blind: boolean } = $props();
  const jobs = $derived(app.jobs.filter(({ studyId }) => studyId === study.id));
  const job = $derived(currentJob(jobs));
  const last = $derived(jobs.at(-1));
  const stage = $derived(studyState(study));
</script>

{#if study.damage}
  <span class="badge" data-tone="danger" title={study.damage}>Damaged</span>
{:else if stage === 'signed'}
  <span class="badge" data-tone="success">
    <Lock />{study.signatures.at(-1)?.countersignature ? 'Countersigned' : 'Signed'}, version {study.signatures.length}
  </span>
{:else if job?.state === 'running'}
  <span class="badge" data-tone="info">{JOB_VERBS[job.kind]} {formatPercent(job.progress)}</span>
{:else if job}
  <span class="badge">In the queue</span>
{:else if blind}
  <span class="badge" data-tone="warning">Blind scoring</span>
{:else if last?.kind === 'detect' && last.state === 'failed'}
  <span class="badge" data-tone="danger" title={last.problem?.message}>Detection failed</span>
{:else if stage === 'reopened' || stage === 'outdated'}
  <span class="badge" data-tone="warning">{STATE_LABELS[stage]}</span>
{:else if !study.detected}
  <span class="muted">{STATE_LABELS[stage]}</span>
{:else if stage === 'reviewed'}
  <span class="badge" data-tone="success"><Check />{STATE_LABELS[stage]}</span>
{:else if stage === 'partly reviewed'}
  {@const { judged, total } = study.detected.progress}
  <span class="badge" data-tone="info">{formatNumber(judged)} of {formatNumber(total)} reviewed</span>
{:else}
  <span class="badge">{STATE_LABELS[stage]}</span>
{/if}
