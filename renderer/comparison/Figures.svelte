<script lang="ts">
  import type { ConsensusRule } from '../../core/model/study.ts';
  import type { ResolvedSet } from '../../core/review/resolve-set.ts';
  import { compareScorings } from '../../core/scoring/comparison.ts';
  import { buildConsensus } from '../../core/scoring/consensus.ts';
  import { edgeFigures } from '../../core/scoring/wording.ts';
  import { formatNumber } from '../../core/text/numbers.ts';
  import Chart from '../design/Chart.svelte';
  import Notice from '../design/Notice.svelte';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import AgreementTable from './AgreementTable.svelte';
  import AllPairs from './AllPairs.svelte';
  import Calibration from './Calibration.svelte';
  import Cautions from './Cautions.svelte';
  import Headline from './Headline.svelte';
  import { overlapPlot } from './plots.ts';

  interface Props {
    study: OpenStudy;
    candidate: ResolvedSet;
    references: ResolvedSet[];
    rule: ConsensusRule;
  }

  const { study, candidate, references, rule }: Props = $props();
  const reference = $derived(buildConsensus(references, rule));
  const comparison = $derived(compareScorings(reference, candidate, study.resolved.namedStages));
  const leftOut = $derived(reference.spindles.length - comparison.truePositives - comparison.falseNegatives);
  const hasCurve = $derived(candidate.detection !== null && candidate.sensitivity !== null);
  let open = $state(false);
</script>

<Cautions {study} sets={[candidate, ...references]} />

{#if comparison.comparedSeconds === 0}
  <Notice tone="warning">These sets share no scored time, so they cannot be compared. Check the time scored.</Notice>
{:else}
  <Headline {study} sets={[candidate, ...references]} {comparison} {leftOut} />

  {#if comparison.byStage.length > 1}
    <AgreementTable
      title="By stage"
      heads={['Stage']}
      rows={comparison.byStage.map((row) => ({ ...row, names: [row.stage] }))}
    />
  {/if}
{/if}

<!-- These take long with many labels, so they are worked out only when they are asked for. -->
<details bind:open>
  <summary>Details: {hasCurve ? 'calibration, ' : ''}edges and all pairs</summary>
  {#if open}
    <div class="stack">
      {#if comparison.comparedSeconds > 0}
        <div class="columns">
          {#if hasCurve}<Calibration {study} {candidate} {references} {rule} />{/if}
          <section class="card stack" aria-label="Edges">
            <h2>How well the edges agree</h2>
            <div class="beside">
              <Chart
                label="F1 against the overlap needed for a match. At {comparison.minOverlap} it is {formatNumber(
                  comparison.f1,
                  2,
                )}."
                height={210}
                config={(colours) => overlapPlot(comparison, colours)}
              />
              <dl class="stack">
                {#each edgeFigures(comparison) as [title, value] (title)}
                  <div>
                    <dt class="muted">{title}</dt>
                    <dd>{value}</dd>
                  </div>
                {/each}
              </dl>
            </div>
            <small class="muted">
              Each error is the candidate’s less the reference’s, as mean ± SD over the matches.
            </small>
          </section>
        </div>
      {/if}
      <AllPairs sets={study.resolved.sets} />
    </div>
  {/if}
</details>

<style>
  summary {
    width: fit-content;
    margin-bottom: var(--space-3);
    color: var(--accent);
  }

  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(460px, 1fr));
    gap: var(--space-3);
  }

  .beside {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: var(--space-4);
  }

  dt {
    font-size: var(--text-sm);
  }

  dd {
    font-weight: 600;
  }
</style>
