<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Lock from '@lucide/svelte/icons/lock';
  import LockOpen from '@lucide/svelte/icons/lock-open';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import { formatClock, formatDuration } from '../../../core/text/times.ts';
  import Menu from '../../design/Menu.svelte';
  import type { MenuItem } from '../../design/menu.ts';
  import { run } from '../commands/commands.ts';
  import { findBinding, hintFor, type CommandName, type Direction } from '../commands/key-map.ts';
  import { setPageLength } from '../commands/moving.ts';
  import { SCALES } from '../display.ts';
  import { epochCount, epochSpan, PAGE_LENGTHS, stagesOnPage } from '../paging.ts';
  import type { Review, Tool } from '../review.svelte.ts';
  import Choice from './Choice.svelte';
  import DisplayChoices from './DisplayChoices.svelte';
  import ModeChoice from './ModeChoice.svelte';

  const { review }: { review: Review } = $props();
  const { night, epoch, page, view } = $derived(review);
  const { info, namedStages } = $derived(review.study.resolved);

  const { locked } = $derived(review.study);

  const TOOLS: Record<Tool, string> = {
    spindle: 'Spindle tool',
    artifact: 'Artifact tool',
    arousal: 'Arousal tool',
    measure: 'Ruler',
  };

  const STAGING: CommandName[] = ['stageW', 'stageN1', 'stageN2', 'stageN3', 'stageR', 'unscored'];

  function item(name: CommandName, label = findBinding(name).words, direction: Direction = 1): MenuItem {
    return {
      label,
      hint: hintFor(name, direction),
      disabled: locked || ([...STAGING, 'lights'].includes(name) && review.stagesLocked),
      run: () => run(review, name, direction),
    };
  }

  const epochMenu = $derived([
    STAGING.map((name) => item(name)),
    [item('artifact'), item('note', 'Add a note…')],
    [item('lights', 'Lights off at this epoch', -1), item('lights', 'Lights on after this epoch')],
  ]);
</script>

{#snippet turn(direction: Direction, label: string, Icon: typeof ChevronLeft)}
  <button
    class="icon"
    aria-label={label}
    title="{label} ({hintFor('page', direction)})"
    onclick={() => run(review, 'page', direction)}
  >
    <Icon />
  </button>
{/snippet}

<div class="row toolbar" role="group" aria-label="Review tools">
  {#if review.peeking}
    <button class="primary" onclick={() => run(review, 'tiles')}>Back to the tiles (Space)</button>
  {:else}
    <ModeChoice {review} />
  {/if}
  <div class="row place">
    {@render turn(-1, 'Previous page', ChevronLeft)}
    {@render turn(1, 'Next page', ChevronRight)}
    <button class="quiet where figures" title="Go to an epoch or a time (G)" onclick={() => run(review, 'goTo')}>
      <span data-epoch={epoch}>Epoch {epoch} <span class="muted">of {epochCount(night)}</span></span>
      <span class="muted">{formatClock(info.start, Math.max(0, page.start))}</span>
    </button>
  </div>
  <Menu groups={epochMenu} title="Stage and marks of this epoch" style="min-width: 64px">
    <span data-stage>{stagesOnPage(namedStages, epochSpan(night, epoch))}</span>
    <ChevronDown />
  </Menu>
  {#if review.stagesLocked || review.stagesUnlocked}
    <button
      class="icon"
      aria-label="Unlock the stages"
      title="{review.stagesLocked ? 'Unlock' : 'Lock'} the stages and lights ({hintFor('lockStages')})"
      aria-pressed={!review.stagesLocked}
      disabled={locked}
      onclick={() => run(review, 'lockStages')}
    >
      {#if review.stagesLocked}<Lock />{:else}<LockOpen />{/if}
    </button>
  {/if}
  <span class="grow"></span>
  {#if !locked}
    <Choice
      label="What a drag does"
      values={Object.keys(TOOLS) as Tool[]}
      value={review.tool}
      words={(tool) => TOOLS[tool]}
      onchange={(tool) => (review.tool = tool)}
    />
  {/if}
  {#if review.montages.length > 1}<Choice
      label="Montage"
      values={review.montages.map(({ name }) => name)}
      value={review.montage.name}
      onchange={(montage) => review.display.change({ montage })}
    />{/if}
  <Choice
    label="Page length"
    values={PAGE_LENGTHS}
    value={view.pageSeconds}
    words={formatDuration}
    onchange={(seconds) => setPageLength(review, seconds)}
  />
  <Choice
    label="Scale"
    values={SCALES}
    value={review.view.scale}
    words={(scale) => `${scale} µV/mm`}
    onchange={(scale) => review.display.change({ scale })}
  />
  <DisplayChoices {review} />
  <div class="row place">
    <button class="icon" aria-label="All keys" title="All keys (?)" onclick={() => run(review, 'keys')}>
      <Keyboard />
    </button>
    <button
      class="icon"
      aria-label="Side panel"
      title="Side panel (E)"
      aria-pressed={view.panelOpen}
      onclick={() => run(review, 'panel')}
    >
      <PanelRight />
    </button>
  </div>
</div>

<style>
  .toolbar {
    gap: 6px;
    padding: var(--space-1) var(--space-2);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }

  .toolbar > :global(select:not([aria-label='Montage'], [aria-label^='What'])) {
    flex: none;
  }

  .place {
    flex: none;
    gap: 0;
  }

  .where {
    justify-content: space-between;
    min-width: 210px;
  }

  @media (width < 1300px) {
    .where {
      min-width: 0;
    }

    .where > .muted {
      display: none;
    }
  }
</style>
