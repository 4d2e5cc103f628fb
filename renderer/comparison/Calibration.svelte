<!-- @component The precision-recall curve over sensitivity, and the sensitivity that the reference would choose. -->
<script lang="ts">
  import { calibrate } from '../../core/calibration/calibrate.ts';
  import { keepToScoredTime } from '../../core/calibration/scored-time.ts';
  import { asDetected } from '../../core/calibration/study-tally.ts';
  import type { ConsensusRule } from '../../core/model/study.ts';
  import type { ResolvedSet } from '../../core/review/resolve-set.ts';
  import { sensitivityEdit } from '../../core/review/sensitivity.ts';
  import { buildConsensus } from '../../core/scoring/consensus.ts';
  import { formatCount } from '../../core/text/numbers.ts';
  import StudyDialog from '../calibration/StudyDialog.svelte';
  import Chart from '../design/Chart.svelte';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import { precisionRecallPlot } from './plots.ts';

  interface Props {
    study: OpenStudy;
    candidate: ResolvedSet;
    references: ResolvedSet[];
    rule: ConsensusRule;
  }

  const { study, candidate, references, rule }: Props = $props();
  const { sensitivity, detection } = $derived(candidate);
  const scored = $derived(references.map((set) => keepToScoredTime(set, asDetected(candidate), study.resolved)));
  const calibration = $derived(
    calibrate(asDetected(candidate), buildConsensus(scored, rule), sensitivity ?? undefined),
  );
  const verdicts = $derived(candidate.candidates.filter(({ verdict }) => verdict !== null).length);
  const differences = $derived([
    ...(verdicts > 0
      ? [
          `This is the detector alone, as a new study would get it. The F1 at the top of Compare includes your ${formatCount(verdicts, 'verdict')}.`,
        ]
      : []),
    ...scored.flatMap(({ notes }) => notes),
  ]);
  let asking = $state(false);

  /** A result takes the other channels with it, since a study has one sensitivity. */
  const apply = (value: number): unknown =>
    study.edit((now) =>
      candidate.isResult
        ? sensitivityEdit(now, value)
        : { kind: 'sensitivity', setId: candidate.id, sensitivity: value },
    );
</script>

<section class="card stack" aria-label="Sensitivity">
  <h2>Precision and recall over sensitivity</h2>
  {#if sensitivity === null || !detection}
    <p class="muted">Only the two-stage detector's spindles have a sensitivity. Choose them as the candidate.</p>
  {:else}
    <Chart
      label="Precision against recall from sensitivity 0 to 100. It is now {sensitivity}."
      height={200}
      config={(colours) => precisionRecallPlot(calibration, sensitivity, colours)}
    />
    <div class="row">
      <span class="grow">The sensitivity is {sensitivity}.</span>
      <button onclick={() => (asking = true)}>Calibrate to the reference…</button>
    </div>
    {#each differences as difference, i (i)}<small class="muted">{difference}</small>{/each}
    {#if asking}
      <StudyDialog {calibration} {differences} settings={detection.settings} {apply} onclose={() => (asking = false)} />
    {/if}
  {/if}
</section>
