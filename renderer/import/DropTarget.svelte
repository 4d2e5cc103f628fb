<!-- @component Takes files that are dropped anywhere in the window. -->
<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import EmptyState from '../design/EmptyState.svelte';
  import { importing } from './importing.svelte.ts';

  let hovering = $state(false);

  /** Any dialog but the import's own has to be closed first. */
  function isWelcome({ dataTransfer }: DragEvent): boolean {
    const blocked = !importing.draft && document.querySelector('dialog:modal');
    return !blocked && dataTransfer !== null && dataTransfer.types.includes('Files');
  }

  function ondragover(event: DragEvent): void {
    hovering = isWelcome(event);
    if (hovering) event.preventDefault();
  }

  function ondrop(event: DragEvent): void {
    hovering = false;
    if (!isWelcome(event)) return;
    event.preventDefault();
    void importing.drop([...(event.dataTransfer?.files ?? [])]);
  }
</script>

<!-- A drag that is cancelled may send no dragleave, but the pointer only moves again once it is over. -->
<svelte:window
  onpointermove={() => (hovering = false)}
  {ondragover}
  ondragenter={ondragover}
  {ondrop}
  ondragleave={({ relatedTarget }) => (hovering &&= relatedTarget !== null)}
/>

{#if hovering}
  <div popover="manual" {@attach (cover) => cover.showPopover()}>
    <EmptyState icon={FileUp} title="Drop to import" text="Recordings, hypnograms, labels or a folder of them." />
  </div>
{/if}

<style>
  div {
    inset: var(--space-3);
    width: auto;
    height: auto;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: var(--accent-soft);
    color: inherit;
  }
</style>
