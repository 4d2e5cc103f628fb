<!-- @component Takes a person through the disagreements of a consensus. Each answer is saved at once. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { untrack } from 'svelte';
  import type { Verdict } from '../../core/model/edits.ts';
  import { midTime } from '../../core/model/events.ts';
  import { stageAt } from '../../core/model/stages.ts';
  import { titleStage } from '../../core/model/staging.ts';
  import { judgeEdit } from '../../core/review/corrections.ts';
  import { searchedBand, type ResolvedSet } from '../../core/review/resolve-set.ts';
  import { resultOn } from '../../core/review/resolve-study.ts';
  import { countUndecided, listDisputes } from '../../core/review/adjudication.ts';
  import { formatCount, formatNumber } from '../../core/text/numbers.ts';
  import { formatClock } from '../../core/text/times.ts';
  import Dialog from '../design/Dialog.svelte';
  import Notice from '../design/Notice.svelte';
  import { rememberedDisplay, SCALES } from '../review/display.ts';
  import { excerptSeconds, readExcerpts, type ExcerptRequest } from '../review/excerpt/excerpts.ts';
  import LoadProblem from '../review/LoadProblem.svelte';
  import { Loader } from '../review/loader.svelte.ts';
  import Choice from '../review/toolbar/Choice.svelte';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import DisputeView from './DisputeView.svelte';

  const SHOWN_SECONDS = 10;
  const ANSWERS = [
    { verdict: 'rejected', key: 'N', words: 'Not a spindle' },
    { verdict: 'accepted', key: 'Y', words: 'Spindle' },
  ] as const;

  interface Props {
    study: OpenStudy;
    set: ResolvedSet;
    members: ResolvedSet[];
    onclose: () => void;
  }

  const { study, set, members, onclose }: Props = $props();
  const { info, namedStages } = $derived(study.resolved);
  const display = rememberedDisplay();
  const excerpts = new Loader((request: ExcerptRequest) => readExcerpts(study.id, info, request), 4);
  const disputes = $derived(listDisputes(set));
  const left = $derived(countUndecided(set));
  let place = $state(untrack(() => Math.max(0, findUndecided(0))));
  let saving = $state(false);
  const dispute = $derived(disputes.at(place));
  const excerpt = $derived(excerpts.value?.[0]);

  $effect.pre(() => {
    if (!dispute) return;
    const request = {
      derivation: set.derivation,
      events: [{ onset: dispute.onset, duration: dispute.duration }],
      seconds: Math.max(SHOWN_SECONDS, excerptSeconds(dispute.duration)),
      filters: display.value.filters,
      bandHz: searchedBand(resultOn(study.resolved, set.channel)),
    };
    untrack(() => excerpts.want(request));
  });

  function findUndecided(from: number): number {
    return disputes.findIndex(({ verdict }, i) => i >= from && verdict === null);
  }

  /** No answer is taken for EEG that is not on the screen yet. */
  async function answer(verdict: Verdict): Promise<void> {
    if (!dispute || saving || excerpts.stale) return;
    saving = true;
    const applied = dispute.verdict === verdict || (await study.edit(judgeEdit(set, [dispute], verdict)));
    saving = false;
    if (applied) place = [findUndecided(place), findUndecided(0)].find((next) => next >= 0) ?? place;
  }

  function step(direction: number): void {
    if (!saving) place = Math.max(0, Math.min(disputes.length - 1, place + direction));
  }

  function onkeydowncapture({ key, repeat, target, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
    if (target instanceof HTMLSelectElement || ctrlKey || metaKey || altKey) return;
    const chosen = ANSWERS.find((one) => one.key === key.toUpperCase());
    if (chosen && !repeat) void answer(chosen.verdict);
    if (key === 'ArrowLeft' || key === 'ArrowRight') step(key === 'ArrowLeft' ? -1 : 1);
  }
</script>

<svelte:window {onkeydowncapture} />

<Dialog title="Settle the disagreements" size="full" {onclose}>
  <div class="stack settling">
    {#if dispute}
      <div class="row">
        <button type="button" class="icon" aria-label="Previous disagreement" onclick={() => step(-1)}>
          <ChevronLeft />
        </button>
        <button type="button" class="icon" aria-label="Next disagreement" onclick={() => step(1)}>
          <ChevronRight />
        </button>
        <strong class="figures">{place + 1} of {disputes.length}</strong>
        <span class="grow muted figures">
          {formatClock(info.start, dispute.onset)} · {titleStage(stageAt(namedStages, midTime(dispute)) ?? 'unscored')} ·
          {formatNumber(dispute.duration, 1)} s long · lines are 1 s apart
        </span>
        <Choice
          label="Scale"
          values={SCALES}
          value={display.value.excerptScale}
          words={(scale) => `${scale} µV/mm`}
          onchange={(excerptScale) => display.change({ excerptScale })}
        />
      </div>
      <LoadProblem loader={excerpts} />
      {#if excerpt}<DisputeView {study} sets={members} {excerpt} view={display.value} />{/if}
      <div class="row answers">
        <span>Is the shaded event a spindle?</span>
        {#each ANSWERS as { verdict, key, words } (key)}
          <button type="button" aria-pressed={dispute.verdict === verdict} onclick={() => answer(verdict)}>
            {words} <kbd>{key}</kbd>
          </button>
        {/each}
      </div>
    {:else}
      <Notice tone="success">They agree on every spindle, so there is nothing to settle.</Notice>
    {/if}
  </div>
  {#snippet aside()}
    <span role="status" class="truncate">
      {#if left > 0}
        {formatNumber(left)} left to settle. Your answers are saved, so you can go on later.
      {:else}
        <strong>All settled.</strong> The label set “{set.name}” has {formatCount(set.spindles.length, 'spindle')}.
      {/if}
    </span>
  {/snippet}
  {#snippet action()}
    <button type="button" class:primary={left === 0} onclick={onclose}>{left > 0 ? 'Stop for now' : 'Done'}</button>
  {/snippet}
</Dialog>

<style>
  .settling {
    flex: 1;
    min-height: 0;
    padding: var(--space-3) var(--space-5);
  }

  .answers {
    --control-height: 36px;
    justify-content: center;
    margin-top: auto;

    button {
      min-width: 150px;
    }
  }
</style>
