<!-- @component Each scorer's agreement with the others and with the detector, over all of a project's studies. -->
<script lang="ts">
  import Users from '@lucide/svelte/icons/users';
  import type { Scorer } from '../../core/model/scorer.ts';
  import type { PooledAgreement, ScorerPanel, ScorerStanding } from '../../core/review/scorer-agreement.ts';
  import { AGREEMENT_HEADS, agreementCells, formatEstimate } from '../../core/scoring/wording.ts';
  import { formatNumber, NO_VALUE } from '../../core/text/numbers.ts';
  import { formatDuration } from '../../core/text/times.ts';
  import { call } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import Failure from '../base/Failure.svelte';
  import { Loaded } from '../base/loaded.svelte.ts';
  import Busy from '../design/Busy.svelte';
  import EmptyState from '../design/EmptyState.svelte';
  import Warnings from '../design/Warnings.svelte';
  import LabelSetTable from './LabelSetTable.svelte';
  import RenameDialog from './RenameDialog.svelte';

  const HEADS = ['Studies', 'Time scored', 'Spindles', 'F1 with the others', 'F1 with the detector'];

  const loaded = new Loaded<[ScorerPanel, Scorer[]]>();
  let renaming = $state.raw<ScorerStanding | null>(null);

  $effect(() => {
    if (app.studies) void loaded.load(() => Promise.all([call('scorers.compare'), call('scorers.list')]));
  });

  const formatF1 = (pooled: PooledAgreement | null) => (pooled ? formatEstimate(pooled, 'f1') : NO_VALUE);
</script>

{#snippet numbers(cells: string[])}
  {#each cells as cell, i (i)}<td class="number">{cell}</td>{/each}
{/snippet}

{#snippet heads(names: string[], figures: string[])}
  <thead>
    <tr>
      {#each names as head (head)}<th>{head}</th>{/each}
      {#each figures as head (head)}<th class="number">{head}</th>{/each}
    </tr>
  </thead>
{/snippet}

{#if loaded.problem}
  <Failure title="The scorers cannot be compared" problem={loaded.problem} retry={loaded.retry} />
{:else if !loaded.value}
  <Busy label="Comparing the scorers…" />
{:else}
  {@const [{ scorers, pairs, unassigned, assigned, warnings }, people] = loaded.value}
  {#if warnings.length > 0}<div class="warnings" tabindex="-1"><Warnings {warnings} /></div>{/if}
  {#if scorers.length > 0}
    <div class="table-card">
      <table aria-label="Scorers">
        {@render heads(['Scorer'], HEADS)}
        <tbody>
          {#each scorers as scorer (scorer.scorerId)}
            <tr>
              <th scope="row">
                <button class="link" title="Rename or merge" onclick={() => (renaming = scorer)}>{scorer.name}</button>
                {#if scorer.stoppedEarly}<span class="badge" data-tone="warning">Stopped early</span>{/if}
              </th>
              {@render numbers([
                formatNumber(scorer.studies),
                formatDuration(scorer.scoredSeconds),
                formatNumber(scorer.spindles),
                formatF1(scorer.withOthers),
                formatF1(scorer.withDetector),
              ])}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {:else if unassigned.length === 0}
    <EmptyState
      icon={Users}
      title="No scorers yet"
      text="Send a study for scoring and bring it back, or add a scorer’s labels to it. Both are in the study’s menu."
    />
  {/if}
  {#if pairs.length > 0}
    <div class="table-card">
      <table aria-label="Pairs">
        {@render heads(['Reference', 'Candidate'], ['Studies', ...AGREEMENT_HEADS])}
        <tbody>
          {#each pairs as pair (pair)}
            <tr>
              <th scope="row">{pair.reference}</th>
              <th scope="row">{pair.candidate ?? 'The detector'}</th>
              {@render numbers([formatNumber(pair.studies), ...agreementCells(pair)])}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
    <small class="muted">
      Only time that both sides scored counts. Spindles are pooled over studies and channels, with 95% intervals in
      brackets. The detector is taken as it ran, without anyone’s corrections.
    </small>
  {/if}
  {#if unassigned.length + assigned.length > 0}
    <LabelSetTable sets={[...unassigned, ...assigned]} scorers={people} onchanged={loaded.retry} />
  {/if}
  {#if renaming}
    <RenameDialog scorer={renaming} scorers={people} onrenamed={loaded.retry} onclose={() => (renaming = null)} />
  {/if}
{/if}

<style>
  .table-card,
  .warnings {
    flex: none;
  }

  .warnings {
    max-height: 160px;
    overflow: auto;
  }

  .badge {
    margin-left: var(--space-2);
  }
</style>
