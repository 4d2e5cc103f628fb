<script lang="ts">
  import Dialog from '../design/Dialog.svelte';
  import { toKeyCaps } from '../study/key-press.ts';
  import { KEY_MAP, splitKeys, type Binding } from './commands/key-map.ts';

  const { onclose }: { onclose: () => void } = $props();

  const undo: Binding = { words: 'Undo, redo', keys: [['Mod+Z'], ['Mod+Shift+Z']] };
  const groups: Record<string, Record<string, Binding>> = {
    ...KEY_MAP,
    Judge: { ...KEY_MAP.Judge, undo },
    Tiles: {
      mark: { words: 'Change a tile’s answer', keys: ['Its key', 'Delete'] },
      channel: { words: 'Change it for one channel', keys: ['1 to 4'] },
      confirm: { words: 'Confirm, or take the next step', keys: ['Enter'] },
      step: { words: 'Previous, next step', keys: [['['], [']']] },
      open: { words: 'Show it in its epoch, and go back', keys: ['Space'] },
      openAny: { words: 'Show any tile in its epoch', keys: ['Shift+its key'] },
      cursor: { words: 'Go to a tile', keys: ['Arrows'] },
      turn: { words: 'Previous, next screen', keys: [['PageUp'], ['PageDown']] },
      height: { words: 'Shorter, taller traces', keys: [['-'], ['+']] },
    },
  };

  /** The first key of each direction, then the second of each. */
  function alternatives(binding: Binding): string[][] {
    const sides = splitKeys(binding);
    return sides[0].map((_, choice) => sides.map((side) => toKeyCaps(side[choice]).join(' ')));
  }
</script>

<Dialog title="Keys" size="full" {onclose}>
  <div class="groups">
    {#each Object.entries(groups) as [title, bindings] (title)}
      <section>
        <h3>{title}</h3>
        <dl>
          {#each Object.values(bindings) as binding (binding.words)}
            <div class="row">
              <dt class="grow">{binding.words}</dt>
              <dd>
                {#each alternatives(binding) as caps, choice (choice)}
                  {#if choice > 0}<small class="muted">or</small>{/if}
                  {#each caps as cap (cap)}<kbd>{cap}</kbd>{/each}
                {/each}
              </dd>
            </div>
          {/each}
        </dl>
      </section>
    {/each}
    <section>
      <h3>Mouse</h3>
      <p class="muted">
        Drag on a trace to add a spindle, or drag its edge to move that. Drag with Shift to measure and test any
        stretch. The wheel scrolls time, and with {toKeyCaps('Mod')} it zooms. Click the strip below the traces to jump.
      </p>
    </section>
  </div>
</Dialog>

<style>
  .groups {
    padding: var(--space-4) var(--space-5) 0;
    columns: 320px;
    column-gap: var(--space-6);
  }

  section {
    padding-bottom: var(--space-4);
    break-inside: avoid;
  }

  h3 {
    margin-bottom: var(--space-1);
  }

  .row {
    min-height: 26px;
    border-top: 1px solid var(--grid);
  }

  dd {
    display: flex;
    gap: var(--space-1);
    white-space: nowrap;
  }
</style>
