<!-- @component The one control of a study's sensitivity. The slider only previews, until a person applies it. -->
<script lang="ts">
  import { adviseSensitivity } from '../../../core/calibration/checked-result.ts';
  import { describeAdvice } from '../../../core/calibration/spot-check-words.ts';
  import { MAX_SENSITIVITY } from '../../../core/model/spindle.ts';
  import { listSensitivities, sensitivityEdit } from '../../../core/review/sensitivity.ts';
  import { formatList } from '../../../core/text/lists.ts';
  import Notice from '../../design/Notice.svelte';
  import { describeSensitivity } from '../../detect/detection-choices.ts';
  import type { Review } from '../review.svelte.ts';
  import ChannelTable from './ChannelTable.svelte';
  import StepCard from './StepCard.svelte';

  const { review }: { review: Review } = $props();
  const { resolved, locked } = $derived(review.study);
  const inUse = $derived(listSensitivities(resolved));
  const advice = $derived(adviseSensitivity(resolved));
  let tried = $state<number>();
  const shown = $derived(locked ? inUse[0] : (tried ?? advice?.sensitivity ?? inUse[0]));
  const changes = $derived(!locked && inUse.some((own) => own !== shown));
  const goOn = () => review.show('doubtful');

  async function apply(): Promise<void> {
    const sensitivity = shown;
    goOn();
    await review.edit((study) => sensitivityEdit(study, sensitivity), 'Your verdicts stay.');
  }
</script>

<StepCard
  title="Sensitivity"
  offers={[
    changes && { label: `Use sensitivity ${shown} and go on`, run: apply },
    { label: inUse.length === 1 ? `Keep ${inUse[0]} and go on` : 'Go on', key: 'K', run: goOn },
  ]}
>
  {#if inUse.length === 0}
    <p>What gave this result has no sensitivity to set.</p>
  {:else}
    {#if inUse.length > 1}
      <Notice tone="warning">
        The channels have different sensitivities ({formatList(inUse.map(String))}), so they cannot be compared. Using
        one sets it on all.
      </Notice>
    {/if}
    <p data-advice>{advice ? describeAdvice(advice) : 'A finished spot check would advise a sensitivity here.'}</p>
    <div class="row">
      <small class="muted">Fewer</small>
      <input
        class="grow"
        type="range"
        aria-label="Sensitivity"
        min="0"
        max={MAX_SENSITIVITY}
        disabled={locked}
        bind:value={() => shown, (value) => (tried = value)}
      />
      <small class="muted">More</small>
      <strong class="number">{shown}</strong>
    </div>
    <p class="muted">{describeSensitivity(shown)} Nothing changes until you use it. It then holds for every channel.</p>
  {/if}
  <ChannelTable study={resolved} preview={changes ? shown : undefined} />
</StepCard>

<style>
  strong {
    width: 28px;
  }
</style>
