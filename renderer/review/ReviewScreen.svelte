<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import Lock from '@lucide/svelte/icons/lock';
  import { onDestroy, untrack } from 'svelte';
  import { listen } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import { messages } from '../base/messages.svelte.ts';
  import EmptyState from '../design/EmptyState.svelte';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import { describeStep } from '../study/edit-words.ts';
  import { isTyping } from '../study/key-press.ts';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import AssignmentBar from './assignment/AssignmentBar.svelte';
  import { run } from './commands/commands.ts';
  import { commandFor } from './commands/key-map.ts';
  import { arrive, showEdit } from './commands/moving.ts';
  import BlindDialog from './dialogs/BlindDialog.svelte';
  import GoToDialog from './dialogs/GoToDialog.svelte';
  import MontageDialog from './dialogs/MontageDialog.svelte';
  import NoteDialog from './dialogs/NoteDialog.svelte';
  import { controlWants, focusPage, pageElement, returnFocusAfterMouse } from './focus.ts';
  import KeysDialog from './KeysDialog.svelte';
  import NightStrip from './night/NightStrip.svelte';
  import SidePanel from './panel/SidePanel.svelte';
  import { Review } from './review.svelte.ts';
  import { isFill } from './tiles/steps.ts';
  import StepsView from './tiles/StepsView.svelte';
  import { TileScreen } from './tiles/tile-screen.svelte.ts';
  import Toolbar from './toolbar/Toolbar.svelte';
  import WorkBar from './toolbar/WorkBar.svelte';
  import Traces from './traces/Traces.svelte';

  const { study }: { study: OpenStudy } = $props();
  // The frame mounts this screen anew for each study.
  const review = untrack(() => new Review(study, () => app.project?.settings.montages ?? []));

  const screen = new TileScreen(review);
  const { mode, step, showsEpochs, working } = $derived(review);
  const { labelSets } = $derived(study.record);
  const { locked } = $derived(study);
  /** The tiles are laid out again when this changes, but not after a verdict. */
  const results = $derived(study.resolved.results.map((set) => [set.id, set.sensitivity, set.outdated]).join());

  const DIALOGS = { goTo: GoToDialog, note: NoteDialog, montage: MontageDialog, blind: BlindDialog };

  function onkeydown(event: KeyboardEvent): void {
    const command = commandFor(event);
    if (!command || !review.showsEpochs || event.defaultPrevented || isTyping() || controlWants(event)) return;
    event.preventDefault();
    if (event.repeat && command.once) return;
    if (command.name === 'deselect' && !review.peeking && document.activeElement !== pageElement()) focusPage();
    else run(review, command.name, command.direction);
  }

  $effect.pre(() => untrack(() => arrive(review)));
  $effect.pre(() => {
    void [labelSets, results, locked];
    const fill = mode === 'tiles' && isFill(step) && step;
    if (fill) untrack(() => screen.begin(fill));
  });
  $effect(() => {
    void [mode, showsEpochs];
    focusPage();
  });
  $effect(() => listen('menu', (command) => command === 'showKeys' && run(review, 'keys')));
  $effect(() => {
    study.onStep = (kind, edit) => {
      if (showsEpochs && !review.unhinted) showEdit(review, edit);
      else if (isFill(step) && edit.edit.kind === 'verdicts')
        screen.showEvent(edit.edit.drawn === null ? undefined : edit.edit.marks.at(0));
      review.status = `${describeStep(study, kind, edit)}.`;
    };
    return () => (study.onStep = null);
  });

  onDestroy(() => {
    if (mode === 'tiles' && !study.locked && screen.hasUnsavedChange())
      messages.show({ tone: 'warning', text: 'The tiles that you changed but did not confirm are not saved.' });
  });

  const onclose = () => (review.dialog = null);
</script>

<svelte:window {onkeydown} />

{#if review.derivations.length === 0}
  <EmptyState
    icon={Activity}
    title="Nothing to draw"
    text="The header gives none of this recording’s channels a scale."
  />
{:else}
  <section aria-label="Review" {@attach returnFocusAfterMouse}>
    <div>
      {#if study.assignment}<AssignmentBar {review} assignment={study.assignment} />{/if}
      {#if study.lock}
        <p class="row lock" data-lock>
          <Lock />
          <span class="grow"><strong>Read-only.</strong> {study.lock}</span>
          <button class="link" onclick={() => navigation.show('report')}>Go to the report</button>
        </p>
      {/if}
    </div>
    {#if showsEpochs || !working}
      <Toolbar {review} />
      <div class="middle">
        <div class="night">
          <div class="page"><Traces {review} /></div>
          <NightStrip {review} />
        </div>
        {#if review.view.panelOpen && !review.unhinted}<SidePanel {review} />{/if}
      </div>
    {:else}
      <StepsView {review} {screen} />
    {/if}
    <WorkBar {review} />
  </section>
{/if}

{#if review.dialog === 'keys'}
  <KeysDialog {onclose} />
{:else if review.dialog}
  {@const Open = DIALOGS[review.dialog]}
  <Open {review} {onclose} />
{/if}

<style>
  section {
    --gutter: clamp(136px, 15vw, 260px);
    display: grid;
    flex: 1;
    grid-template: auto auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
    min-height: 0;
  }

  .lock {
    padding: var(--space-1) var(--space-3);
    border-bottom: 1px solid var(--border);
    background: var(--warning-soft);
  }

  .middle {
    display: flex;
  }

  .night {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    min-width: 0;
  }

  /* It has the focus nearly all the time, so a thin line says so in place of a ring. */
  .page {
    border-left: 2px solid var(--surface);
    contain: strict;

    &:has(:global([data-surface]:focus-visible)) {
      border-color: var(--accent);
    }
  }
</style>
